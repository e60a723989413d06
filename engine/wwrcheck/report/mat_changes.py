"""One change for each failing mat. Every format leads with these."""

import re
from typing import NamedTuple

from wwrcheck.model.report import Finding, Fix, Report
from wwrcheck.report import words

TITLE = "Fixes: one change for each mat"
# "That is 38% more steel: 93 lb a sheet instead of 67."
_COST = re.compile(r" ?(?:That is (\d+% (?:more|less) steel)[^.]*|The mat takes no more steel)\.")
# "This corrects 4 of the mat's 6 failures."
_SHARE = re.compile(r" This \w+ \d+ of the mat's \d+ failures\.")


class Row(NamedTuple):
    marks: str
    text: str


def by_mark(report: Report) -> dict[str, Fix]:
    return {mat.mark: mat.fix for mat in report.mats if mat.fix}


def covers(change: Fix | None, finding: Finding) -> bool:
    """True where its mat's change stands in for the finding's own fix.

    The two can differ: a lap's own fix is for the submitted wires, and the mat's for the new ones.
    """
    if not (change and (own := finding.fix)):
        return False
    columns = set(change.set).union(*(change.uses or {}).values())
    return change.text == own.text or (bool(own.set) and own.set.keys() <= columns)


def rows(report: Report) -> list[Row]:
    """Mats that take the same change share a row."""
    marks: dict[str, list[str]] = {}
    for mark, fix in by_mark(report).items():
        marks.setdefault(fix.text, []).append(mark)
    return [Row(words.listed(alike), text) for text, alike in marks.items()]


def cost(fix: Fix) -> str:
    """`38% more steel`. Empty where the weight stays."""
    found = _COST.search(fix.text)
    return (found and found[1]) or ""


def without_cost(text: str) -> str:
    """Also without the count of failures. Both differ between mats that take the same change."""
    return _SHARE.sub("", _COST.sub("", text))


def in_brief(fix: Fix) -> str:
    """For a comment: the new style where that is the whole change, its cost, and any caveat."""
    added = cost(fix)
    if set(fix.set) != {"style"} or fix.uses:
        return _SHARE.sub("", _COST.sub(f" That is {added}." if added else "", fix.text))
    caveats = without_cost(fix.text).rpartition(str(fix.set["style"]))[2].removeprefix(".")
    return f"Use {fix.set['style']}{f', which is {added}' if added else ''}.{caveats}"
