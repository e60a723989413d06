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


class _Late:
    """A field that is worked out when first read, unless a value was written to it before."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, finding: "FreshFinding | None", owner: type) -> Any:
        if finding is None:
            return self
        finding.__dict__ = finding.late_fields() | finding.__dict__
        return finding.__dict__[self._name]


def _late() -> Any:
    return _Late()


class FreshFinding(Finding):
    __slots__ = ("__dict__", "about", "ruling")

    message, provided, required, relation, unit = _late(), _late(), _late(), _late(), _late()
    working, missing, facts, source, metric = _late(), _late(), _late(), _late(), _late()

    def __init__(self, *origin: Any, **fields: Any) -> None:
        """Takes a subject and a ruling; or every field, as `dataclasses.replace` gives them."""
        if fields:
            super().__init__(**fields)
            return
        about, ruling = origin
        self.about: Subject = about
        self.ruling: Ruling = ruling
        self.rule, self.title = ruling.rule.id, ruling.rule.title
        self.subject, self.wires, self.mat = about.key, about.wires, about.mat
        self.outcome, self.heading = ruling.outcome, ruling.heading
        self.clause, self.basis, self.table = ruling.clause, ruling.basis, ruling.table
        self.fix = self.waiver = None
        self.addressed_to = "submitter"

    def late_fields(self) -> dict[str, Any]:
        ruling = self.ruling
        told = ruling.explainer.explain(ruling.rule, self.about.scopes, ruling.verdict)
        return {
            "message": f"{told.message} {ruling.doubt.text}" if ruling.doubt else told.message,
            "provided": told.provided,
            "required": told.required,
            "relation": told.relation,
            "unit": told.unit,
            "working": told.working,
            "missing": ruling.missing,
            "facts": told.facts,
            "source": _source(self.about, told.columns, ruling.defaults),
            "metric": told.metric,
        }

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Finding) and _values(self) == _values(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return Finding, _values(self)


def findings_of(subject: Subject, rulings: list[Ruling]) -> list[FreshFinding]:
    return [FreshFinding(subject, ruling) for ruling in rulings]


def _values(finding: Finding) -> tuple[Any, ...]:
    return tuple(getattr(finding, name) for name in _FIELDS)


def _source(subject: Subject, columns: tuple[str, ...], defaults: Row) -> Source | None:
    """Where the submitted value was read; failing that, the subject's own row."""
    sheets = subject.sheets[-1:] if subject.kind == "mark" else subject.sheets[:1]
    own: list[Row] = [subject.row] if subject.row else []
    mats = [sheets[0].row] if sheets else []
    own_table = SUBJECTS[subject.kind]
    for field in columns:
        table, _, column = field.partition(".")
        rows = own if table == own_table != "mats" else []
        if table in ("mats", "uses"):
            rows = [*rows, *mats, defaults]
        for name in _as_submitted(column, subject) if table == "uses" else (column,):
            for row in rows:
                if name in row.sources:
                    return row.sources[name]
    first = "specified" if subject.kind == "requirement" else "style"
    for row in (*own, *mats):
        if found := row.sources.get(first) or row.sources.get(""):
            return found
    return None


def _as_submitted(column: str, subject: Subject) -> tuple[str, ...]:
    """The names under which the submittal may give a use's column; none if the design gave it."""
    if not (subject.placement and subject.wires):
        return (column,)
    if column in subject.placement.setting.engineers and column != "specified":
        return ()
    return (LAP_OF[subject.wires], column) if column == "lap" else (column,)
