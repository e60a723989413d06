"""A finding whose words are worked out when first read. Most passes are never read."""

from dataclasses import fields
from typing import Any

from wwrcheck.checking.duties import LAP_OF
from wwrcheck.checking.explain import Explainer
from wwrcheck.checking.subject import Doubt, Subject
from wwrcheck.model.package import Row
from wwrcheck.model.report import Basis, Finding, Outcome
from wwrcheck.model.source import Source
from wwrcheck.rulebook.logic import Unknown
from wwrcheck.rulebook.rule import Rule
from wwrcheck.rulebook.verdict import Verdict
from wwrcheck.rulebook.vocabulary import SUBJECTS

_FIELDS = tuple(field.name for field in fields(Finding))


class Ruling:
    """What the findings of one rule with one verdict have in common."""

    __slots__ = (
        *("basis", "clause", "defaults", "doubt", "explainer", "fields", "heading", "missing"),
        *("outcome", "rule", "table", "verdict"),
    )

    def __init__(
        self,
        rule: Rule,
        verdict: Verdict,
        citation: tuple[str, Basis],
        explainer: Explainer,
        defaults: Row,
        doubt: Doubt | None = None,
    ) -> None:
        self.rule, self.verdict, self.explainer, self.defaults = rule, verdict, explainer, defaults
        self.clause, self.basis = citation
        self.table = SUBJECTS[rule.subject]
        self.doubt = doubt
        lacked = verdict.fields if isinstance(verdict, Unknown) else frozenset()
        self.fields = frozenset({doubt.field}) if doubt else lacked
        """What would settle it, as `table.column`."""
        self.missing = tuple(sorted({field.rpartition(".")[2] for field in self.fields}))
        decided = isinstance(verdict, str) and not doubt
        self.outcome: Outcome = verdict if decided else "needs_info"  # type: ignore[assignment]
        # A rule whose worst outcome is a question is unmet when it asks its own.
        unmet = verdict != "pass" if decided else any(lacked == c.ask for c in rule.checks if c.ask)
        self.heading = rule.fault if unmet and rule.fault else rule.title


class FreshFinding(Finding):
    __slots__ = ("about", "ruling")

    about: Subject
    ruling: Ruling

    def __getattr__(self, name: str) -> Any:
        if name not in _FIELDS:
            raise AttributeError(name)
        ruling = self.ruling
        told = ruling.explainer.explain(ruling.rule, self.about.scopes, ruling.verdict)
        self.message, self.provided, self.required, self.relation = told[:4]
        self.unit, self.working, self.facts, columns = told[4:8]
        if ruling.doubt:
            self.message = f"{self.message} {ruling.doubt.text}"
        self.metric = told.metric
        self.missing = ruling.missing
        self.source = _source(self.about, columns, ruling.defaults)
        return object.__getattribute__(self, name)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Finding) and _values(self) == _values(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return Finding, _values(self)


def findings_of(subject: Subject, rulings: list[Ruling]) -> list[FreshFinding]:
    key, wires, mat, new = subject.key, subject.wires, subject.mat, object.__new__
    findings = []
    for ruling in rulings:
        finding = new(FreshFinding)
        rule = ruling.rule
        finding.rule = rule.id
        finding.title = rule.title
        finding.subject = key
        finding.wires = wires
        finding.mat = mat
        finding.outcome = ruling.outcome
        finding.clause = ruling.clause
        finding.basis = ruling.basis
        finding.table = ruling.table
        finding.fix = finding.waiver = None
        finding.addressed_to = "submitter"
        finding.heading = ruling.heading
        finding.about = subject
        finding.ruling = ruling
        findings.append(finding)
    return findings


def _values(finding: Finding) -> tuple[Any, ...]:
    return tuple(getattr(finding, name) for name in _FIELDS)


def _source(subject: Subject, columns: tuple[str, ...], defaults: Row) -> Source | None:
    """Where the submitted value was read; failing that, the subject's own row."""
    sheets = subject.sheets[-1:] if subject.kind == "mark" else subject.sheets[:1]
    own = [subject.row] if subject.row else []
    mats: list[Row] = [sheet.row for sheet in sheets]
    places = [
        (row, name)
        for field in columns
        for name in _as_submitted(field, subject)
        for row in _holding(field.partition(".")[0], subject, own, [*mats, defaults])
    ]
    first = "specified" if subject.kind == "requirement" else "style"
    places += [(row, name) for row in (*own, *mats) for name in (first, "")]
    return next((row.sources[name] for row, name in places if name in row.sources), None)


def _holding(table: str, subject: Subject, own: list[Row], inherited: list[Row]) -> list[Row]:
    """The rows that may hold a column of that table, the nearest first."""
    rows = own if table == SUBJECTS[subject.kind] != "mats" else []
    return rows + inherited if table in ("mats", "uses") else rows


def _as_submitted(field: str, subject: Subject) -> tuple[str, ...]:
    """The names under which the submittal may give a column. None, where the design gave it."""
    table, _, column = field.partition(".")
    if table != "uses" or not (subject.placement and subject.wires):
        return (column,)
    if column in subject.placement.setting.engineers and column != "specified":
        return ()
    return (LAP_OF[subject.wires], column) if column == "lap" else (column,)
