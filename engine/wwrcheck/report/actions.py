"""The action list: unmet findings, with the same fault on many mats as one numbered item."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from wwrcheck.model.held import is_held, would_pass
from wwrcheck.model.report import Addressee, Basis, Finding, Fix, Outcome, Report
from wwrcheck.report import mat_changes, words

FAILURES = "Failures"
WAITING = "Waiting for information"
FOR_THE_ENGINEER = "For the engineer: the design itself misses a limit"
_BY_OUTCOME: dict[Outcome, str] = {
    "fail": FAILURES,
    "needs_approval": "For the engineer's approval",
    "needs_info": WAITING,
    "advisory": "Advisories",
    "waived": "Waived",
    "pass": "Passes",
}
GROUPS = tuple(dict.fromkeys([FAILURES, FOR_THE_ENGINEER, *_BY_OUTCOME.values()]))
"""The parts of the action list, in order."""


class Row(NamedTuple):
    """A case in words, as a table prints it."""

    number: str
    subjects: str
    message: str
    provided: str
    required: str
    fix: str
    waiver: str


@dataclass
class Case:
    """The findings of one item that have the same message, numbers and remedy."""

    number: str
    findings: list[Finding]
    covered: bool = False
    """True where each mat's one change stands in for the findings' own fixes."""

    @property
    def first(self) -> Finding:
        return self.findings[0]

    @cached_property
    def fix(self) -> Fix | None:
        """The first finding's, in words that hold for them all."""
        fix = self.first.fix
        if fix is None or all(f.fix and f.fix.text == fix.text for f in self.findings):
            return fix
        return replace(fix, text=gist(fix))

    def subjects(self, most: int | None = None) -> str:
        return words.subjects(self.findings, most)

    def row(self) -> Row:
        finding = self.first
        fix = self.fix.text if self.fix and not self.covered else ""
        waiver = words.waiver(finding.waiver) if finding.waiver else ""
        alike = all(
            (f.provided, f.required) == (finding.provided, finding.required) for f in self.findings
        )
        figures = words.numbers(finding) if alike else ("", "")
        return Row(self.number, self.subjects(), finding.message, *figures, fix, waiver)


@dataclass
class Item:
    """One rule with one outcome. Every format gives it the same number."""

    number: int
    outcome: Outcome
    rule: str
    title: str
    clause: str
    basis: Basis
    findings: list[Finding]
    asked: frozenset[str] = frozenset()
    """The fields that the report's questions ask for."""
    changes: Mapping[str, Fix] = field(default_factory=dict)
    """Each mat's one change, by mark."""

    @property
    def heading(self) -> str:
        return words.heading(self.findings[0])

    @property
    def addressed_to(self) -> Addressee:
        return self.findings[0].addressed_to

    @property
    def group(self) -> str:
        """One of GROUPS."""
        return _group(self.findings[0])

    @cached_property
    def cases(self) -> list[Case]:
        # Worked out on request, because reading a fresh finding's message takes time.
        alike: dict[tuple[bool, object], list[Finding]] = {}
        for finding in self.findings:
            covered = mat_changes.covers(self.changes.get(finding.mat or ""), finding)
            fix = None if covered else finding.fix and gist(finding.fix)
            figures = () if self.only_asks else (finding.provided, finding.required)
            key = (finding.message, figures, fix, finding.waiver)
            alike.setdefault((covered, key), []).append(finding)
        return [
            Case(f"{self.number}.{n}" if len(alike) > 1 else str(self.number), found, covered)
            for n, ((covered, _), found) in enumerate(alike.items(), 1)
        ]

    def rows(self) -> list[Row]:
        return [case.row() for case in self.cases]

    @property
    def only_asks(self) -> bool:
        """True where the report's questions already say all that the cases would.

        No question can ask for a missing certificate, or say which documents a submittal lacks.
        """
        first = self.findings[0]
        if self.outcome != "needs_info" or first.table == "project" or is_held(first):
            return False
        return bool(first.missing) and self.asked.issuperset(first.missing)

    @property
    def citation(self) -> str:
        return words.citation(self.clause, self.basis)

    @property
    def comment_citation(self) -> str:
        return words.comment_citation(self.clause, self.basis)

    def subjects(self, most: int | None = None) -> str:
        return words.subjects(self.findings, most)

    def marks(self, most: int | None = None) -> str:
        return words.listed((f.mat or words.subject(f) for f in self.findings), most)


def gist(fix: Fix) -> str:
    """Without the new style and its cost, which differ from mat to mat."""
    text = mat_changes.without_cost(fix.text)
    before, style, after = text.partition(str(fix.set.get("style", "\n")))
    change, stop, _ = before.rpartition(". ")
    return f"{change}.{after.removeprefix('.')}" if style and stop else text


def action_list(report: Report) -> list[Item]:
    """Everything but passes, most urgent first. One question stands for what passes as scanned."""
    asked = frozenset(question.field for question in report.questions)
    unmet = (f for f in report.findings if f.outcome != "pass" and not would_pass(f))
    return _grouped(unmet, asked, mat_changes.by_mark(report))


def passes(report: Report) -> list[Item]:
    return _grouped((f for f in report.findings if f.outcome == "pass"), frozenset(), {})


def _group(finding: Finding) -> str:
    unmet = finding.outcome in ("fail", "needs_approval", "advisory")
    if unmet and finding.addressed_to == "engineer":
        return FOR_THE_ENGINEER
    return _BY_OUTCOME[finding.outcome]


def _grouped(
    findings: Iterable[Finding], asked: frozenset[str], changes: Mapping[str, Fix]
) -> list[Item]:
    alike: dict[object, list[Finding]] = {}
    for f in findings:
        key = f.outcome, f.rule, f.title, f.clause, f.basis, _group(f), is_held(f)
        alike.setdefault(key, []).append(f)
    urgency = list(words.OUTCOMES)

    def rank(found: list[Finding]) -> tuple[int, int, bool]:
        # A miss of the design stands before a miss of the code, as a reviewer would put it.
        first = found[0]
        of_the_code = not first.rule.startswith("project.")
        return GROUPS.index(_group(first)), urgency.index(first.outcome), of_the_code

    ordered = sorted(alike.values(), key=rank)
    return [
        Item(number, f.outcome, f.rule, f.title, f.clause, f.basis, found, asked, changes)
        for number, found in enumerate(ordered, 1)
        for f in found[:1]
    ]


def numbering(items: Iterable[Item]) -> Callable[[Finding], int | None]:
    """Looks up the number of a finding's item."""
    numbers = {id(finding): item.number for item in items for finding in item.findings}
    return lambda finding: numbers.get(id(finding))
