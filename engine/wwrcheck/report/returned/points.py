"""A report's unmet findings, gathered into the points that a reviewer would make."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from wwrcheck.model.package import UseColumns, columns
from wwrcheck.model.report import Finding, Fix, Report
from wwrcheck.report import actions, mat_changes, words

_OF_A_USE = frozenset(columns(UseColumns))


@dataclass(slots=True)
class Point:
    """One fault of one mat in both directions, or all that one new style corrects."""

    keys: list[str]
    """One for each rule. They stay the same from report to report."""
    findings: list[Finding]
    indexes: list[int]
    """Places in the report's `findings`."""
    fixes: list[Fix] = field(default_factory=list)

    @property
    def style(self) -> str | None:
        return next((str(fix.set["style"]) for fix in self.fixes if "style" in fix.set), None)

    @property
    def lines(self) -> tuple[str, ...]:
        """Each message once, led by its use or direction where it does not hold for them all."""
        lines = []
        for rule in dict.fromkeys(finding.rule for finding in self.findings):
            found = [finding for finding in self.findings if finding.rule == rule]
            alike = len(found) > 1 and len({finding.message for finding in found}) == 1
            lines += [found[0].message] if alike else list(map(_line, found))
        return tuple(dict.fromkeys(lines))


def points_of(report: Report) -> list[Point]:
    """Most urgent first, then in the order of the mats."""
    changes = mat_changes.by_mark(report)
    merged: dict[object, Point] = {}
    for point in _by_rule(report):
        first = point.findings[0]
        point.fixes = _fixes(point.findings, changes.get(first.mat or ""))
        shared = (first.mat, first.outcome, first.addressed_to, point.style)
        into = merged.setdefault(shared if point.style and not first.waiver else id(point), point)
        if into is not point:
            into.keys += point.keys
            into.findings += point.findings
            into.indexes += point.indexes
            into.fixes += [fix for fix in point.fixes if "style" not in fix.set]
    urgency = list(words.OUTCOMES)
    return sorted(
        merged.values(), key=lambda p: (urgency.index(p.findings[0].outcome), min(p.indexes))
    )


def remedies(points: Sequence[Point]) -> list[str]:
    """For mats with one fault: the style to use, or where their styles differ, the change."""
    fixes = points[0].fixes
    if any(point.style != points[0].style for point in points):
        costs = {mat_changes.cost(fix) for point in points for fix in point.fixes} - {""}
        cost = f" That is {costs.pop()}." if len(costs) == 1 else ""
        return [actions.gist(fix) + cost * ("style" in fix.set) for fix in fixes]
    return list(map(mat_changes.in_brief, fixes))


def _is_a_question(finding: Finding, asked: set[str]) -> bool:
    """What waits on the reviewer's own answer does not go back. A missing mat does."""
    if finding.outcome != "needs_info":
        return False
    if "confirmed" in finding.missing or not _OF_A_USE.isdisjoint(finding.missing):
        return True
    answerable = bool(finding.missing) and asked.issuperset(finding.missing)
    return answerable and finding.table != "requirements" and finding.missing != ("contents",)


def _by_rule(report: Report) -> list[Point]:
    asked = {question.field for question in report.questions}
    points: dict[str, Point] = {}
    for index, finding in enumerate(report.findings):
        if finding.outcome != "pass" and not _is_a_question(finding, asked):
            parts = (finding.rule, finding.outcome, finding.addressed_to)
            key = " ".join((*parts, finding.mat or f"{finding.table} {finding.subject}"))
            point = points.setdefault(key, Point([key], [], []))
            point.findings.append(finding)
            point.indexes.append(index)
    # A mat that misses both the design and the code is headed by the design.
    return sorted(points.values(), key=lambda point: not point.keys[0].startswith("project."))


def _fixes(findings: Sequence[Finding], change: Fix | None) -> list[Fix]:
    """A mat's new style stands in for every fix that goes with it, so that none contradicts it."""
    restyled = change if change and "style" in change.set else None
    fixes = (restyled if mat_changes.covers(restyled, f) else f.fix for f in findings)
    return list({fix.text: fix for fix in fixes if fix}.values())


def _line(finding: Finding) -> str:
    where = "" if finding.mat is None else words.within_mat(finding)
    if finding.wires and finding.subject == f"{finding.mat} {finding.wires}":
        where = f"{finding.wires} wires"
    told = finding.message
    if not where or where in told.lower():
        return told
    if where == f"{finding.wires} wires" and told.startswith("The wires "):
        return f"The {where} {told.removeprefix('The wires ')}"
    return f"{words.capitalised(where)}: {told}"
