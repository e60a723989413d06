"""One change for each failing mat. Every format leads with these."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from wwrcheck.model.report import Finding, Fix, Report
from wwrcheck.report import words

TITLE = "Fixes: one change for each mat"
# "That is 38% more steel."
_COST = re.compile(r"\d+% (?:more|less) steel")


class Row(NamedTuple):
    marks: str
    text: str


def by_mark(report: Report) -> dict[str, Fix]:
    """A mat's combined fix, or else the one fix that all its failures share."""
    offered: dict[str, dict[str, Fix]] = {}
    for finding in report.findings:
        if finding.outcome == "fail" and finding.mat and (fix := finding.fix) and fix.set:
            offered.setdefault(finding.mat, {})[fix.text] = fix
    only = {mark: next(iter(fixes.values())) for mark, fixes in offered.items() if len(fixes) == 1}
    return {mat.mark: fix for mat in report.mats if (fix := mat.fix or only.get(mat.mark))}


def covers(changes: Mapping[str, Fix], finding: Finding) -> bool:
    """True where the mat's change stands in for the finding's own fix."""
    change, own = changes.get(finding.mat or ""), finding.fix
    if not (change and own and own.set):
        return False
    same_row = finding.subject == finding.mat or "style" in own.set
    return change.text == own.text or (same_row and own.set.keys() <= change.set.keys())


def rows(report: Report) -> list[Row]:
    """Mats that take the same change share a row."""
    marks: dict[str, list[str]] = {}
    for mark, fix in by_mark(report).items():
        marks.setdefault(fix.text, []).append(mark)
    return [Row(words.listed(alike), text) for text, alike in marks.items()]


def cost(fix: Fix) -> str:
    """`38% more steel`. Empty where the weight stays."""
    found = _COST.search(fix.text)
    return found[0] if found else ""
