"""A finding whose words are worked out when first read. Most passes are never read."""

from dataclasses import fields
from typing import Any

from wwrcheck.checking.duties import LAP_OF
from wwrcheck.checking.explain import Explainer
from wwrcheck.checking.subject import Doubt, Subject
from wwrcheck.model.package import Row
from wwrcheck.model.source import Source
from wwrcheck.report.model import Basis, Finding, Outcome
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
    mats = (
        [sheet.row for sheet in subject.sheets[-1:]]
        if subject.kind == "mark"
        else [sheet.row for sheet in subject.sheets[:1]]
    )
    own = [subject.row] if subject.row else []
    for field in columns:
        table, _, column = field.partition(".")
        rows: list[Row] = own if table == SUBJECTS[subject.kind] and table != "mats" else []
        if table in ("mats", "uses"):
            rows = [*rows, *mats, defaults]
        if table == "uses" and subject.job and subject.wires:
            # A finding is pinned to the submittal, where only `quoted` has the design's columns.
            outranked = column in subject.job.setting.engineers and column != "specified"
            rows = [] if outranked else rows
            if column == "lap" and any(LAP_OF[subject.wires] in row.sources for row in rows):
                column = LAP_OF[subject.wires]
        for row in rows:
            if column in row.sources:
                return row.sources[column]
    for row in (*own, *mats):
        first = "specified" if subject.kind == "requirement" else "style"
        if found := row.sources.get(first) or row.sources.get(""):
            return found
    return None
