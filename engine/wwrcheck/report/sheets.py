"""A report's findings, mat by mat."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from wwrcheck.model.numbers import feet_and_inches, show
from wwrcheck.model.report import Finding, Fix, MatSummary, Outcome, Report
from wwrcheck.report import mat_changes, words
from wwrcheck.report.drawing import Drawing, draw_mat

OTHER_ROWS = "The package and its other rows"
CONDENSED = (
    "This is a large package, so passes are counted by rule and only some mats are drawn. "
    "Every unmet check is listed. The JSON report holds every finding with its working."
)
# Past this many findings, a section for each mat makes a document that nobody can open or read.
_MOST_IN_FULL = 3000
_MOST_DRAWINGS = 40
_URGENCY = {outcome: rank for rank, outcome in enumerate(words.OUTCOMES)}


class Listed(NamedTuple):
    finding: Finding
    each_way: bool
    """True where it stands for both directions."""


@dataclass
class MatSection:
    number: int
    mat: MatSummary | None
    """None for the findings that belong to no mat."""
    findings: list[Finding] = field(default_factory=list)
    metric: bool = False

    @property
    def title(self) -> str:
        return self.mat.mark if self.mat else OTHER_ROWS

    @cached_property
    def unmet(self) -> list[Finding]:
        unmet = [finding for finding in self.findings if finding.outcome != "pass"]
        return sorted(unmet, key=lambda finding: _URGENCY[finding.outcome])

    @property
    def passes(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.outcome == "pass"]

    @property
    def worst(self) -> Outcome | None:
        if self.unmet:
            return self.unmet[0].outcome
        return "pass" if self.findings else None

    def own_fix(self, finding: Finding) -> Fix | None:
        """None where the mat's one change stands in for it."""
        return (
            None if mat_changes.covers(self.mat.fix if self.mat else None, finding) else finding.fix
        )

    def comments(self, number_of: Callable[[Finding], int | None]) -> str:
        return ", ".join(map(str, sorted(set(filter(None, map(number_of, self.unmet))))))

    @cached_property
    def drawing(self) -> Drawing | None:
        return draw_mat(self.mat, self.unmet, self.metric) if self.mat else None

    @property
    def facts(self) -> list[tuple[str, str]]:
        mat = self.mat
        if mat is None:
            return []
        sides = [side for side in (mat.overall_width, mat.length) if side]
        grade = mat.grade and (
            show(mat.grade, "ksi", metric=True) if self.metric else show(mat.grade)
        )
        facts = [
            ("Grade", grade),
            ("Overall size", " × ".join(map(self._side, sides)) if sides[1:] else ""),
            ("Computed weight", mat.weight and show(mat.weight, "lb", metric=self.metric)),
            ("Quantity", mat.quantity and f"{mat.quantity:,}"),
            ("Read from", mat.source and str(mat.source)),
        ]
        return [(label, str(value)) for label, value in facts if value]

    def _side(self, inches: float) -> str:
        in_feet = None if self.metric else feet_and_inches(inches)
        return in_feet or show(inches, "in", metric=self.metric)


def each_way_once(findings: list[Finding]) -> list[Listed]:
    """A check that comes out the same in both directions is listed once."""
    alike: dict[object, list[Finding]] = {}
    for f in findings:
        told = (f.rule, f.subject, f.outcome, f.message, f.working, f.fix and f.fix.text, f.waiver)
        alike.setdefault(told if f.wires else id(f), []).append(f)
    return [Listed(first, bool(others)) for first, *others in alike.values()]


def sheets(report: Report) -> list[MatSection]:
    made = [MatSection(number, mat, [], report.metric) for number, mat in enumerate(report.mats, 1)]
    others = MatSection(len(made) + 1, None)
    # A mark that has two styles keeps its findings with the first.
    by_mark: dict[str | None, MatSection] = {sheet.title: sheet for sheet in reversed(made)}
    for finding in report.findings:
        by_mark.get(finding.mat, others).findings.append(finding)
    return [*made, others] if others.findings else made


def is_large(report: Report) -> bool:
    return len(report.findings) > _MOST_IN_FULL


def worth_drawing(all_sheets: list[MatSection]) -> list[list[MatSection]]:
    """For a large report: the first failing mats, with those that fail alike put together."""
    alike: dict[object, list[MatSection]] = {}
    for sheet in all_sheets:
        if sheet.mat and not sheet.mat.error and sheet.worst == "fail":
            faults = tuple((f.rule, f.wires) for f in sheet.unmet if f.outcome == "fail")
            alike.setdefault((sheet.mat.text, sheet.mat.holding, faults), []).append(sheet)
    # A fault of the mat itself shows in its drawing more plainly than a fault of its use.
    order = sorted(alike.values(), key=lambda group: group[0].unmet[0].table != "mats")
    return order[:_MOST_DRAWINGS]
