"""VOID stamps, and the details or the sheet that each one cancels."""

import re
from math import hypot
from statistics import median

from wwrcheck.intake.drawing.details import Detail
from wwrcheck.intake.drawing.page import Box, Line, Lines, Word, around, by_angle
from wwrcheck.intake.drawing.status import VOID, VOID_LABEL

# `VOID`, `THIS SHEET IS SUPERSEDED`.
_STAMP = re.compile(rf"\W*(?:(?:THIS )?(SHEET|DRAWING) (?:IS )?)?({VOID_LABEL})\W*")
_ANY_VOID = re.compile(VOID)
# Times the sheet's usual lettering.
_STAMP_SIZE = 1.5
# A share of the sheet's longer side.
_ACROSS_THE_SHEET = 0.25
# In text heights.
_STAMP_REACH = 15


def find_stamps(words: list[Word], text: str) -> list[Line]:
    """VOID and its like in large lettering. At the usual size it may be a hole in the slab."""
    if not _ANY_VOID.search(text):
        return []
    usual = median(word.size for word in words)
    return [
        line
        for turned in by_angle(words).values()
        for line in Lines(turned).all
        if (found := _STAMP.fullmatch(line.text.upper()))
        and (found[1] or line.size >= _STAMP_SIZE * usual)
    ]


def voids_the_sheet(stamp: Line, words: list[Word]) -> bool:
    """A stamp does if it says so, or if it runs across much of the sheet."""
    left, bottom, right, top = around(word.box for word in words)
    named = re.match(r"\W*(?:THIS )?(?:SHEET|DRAWING)", stamp.text.upper())
    return bool(named) or stamp.right - stamp.left > _ACROSS_THE_SHEET * max(
        right - left, top - bottom
    )


def under(stamp: Box, details: list[Detail]) -> list[Detail]:
    """The details that a stamp lies on, or else the one that it is clearly nearest."""
    gaps = {detail: _gap(stamp, _extent(detail)) for detail in details}
    if covered := [detail for detail, gap in gaps.items() if not gap]:
        return covered
    first, *others = sorted(gaps, key=gaps.__getitem__)
    clear = not others or gaps[others[0]] > 2 * gaps[first]
    return [first] if clear and gaps[first] < _STAMP_REACH * first.line.size else []


def _extent(detail: Detail) -> Box:
    lines = [detail.line, *detail.neighbors, *([detail.title.line] if detail.title else [])]
    return around(word.box for line in lines for word in line.words)


def _gap(a: Box, b: Box) -> float:
    return hypot(max(a[0] - b[2], b[0] - a[2], 0), max(a[1] - b[3], b[1] - a[3], 0))
