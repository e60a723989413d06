"""The size of a sheet or roll: `72" (+4",+21") x 20'-2" (18,8)`, `5'x10'` or `5x150`."""

import re
from dataclasses import dataclass

from wwrcheck.model.grammar.remainder import Remainder
from wwrcheck.model.notation import FOOT, LENGTH, inches, is_bare, is_metric, quoted
from wwrcheck.model.style import CalloutError, Overhangs

_OVERHANG = rf"\+? ?({LENGTH})(?: ?O\.?H\.?)?"
_OVERHANGS = rf"\( ?{_OVERHANG} ?(?:[,;]|(?=\+)) ?{_OVERHANG} ?\)"
_DESIGNATED = re.compile(
    rf"[ ,:;-]{{0,4}}(?:({LENGTH})(?: ?(?:WIDE|W)(?![A-Z0-9])\.?)?)?(?: ?{_OVERHANGS})?"
    rf"(?: ?(?:X|BY|\*) ?({LENGTH})(?: ?(?:LONG|LG|L)(?![A-Z0-9])\.?)?(?: ?{_OVERHANGS})?)?"
)
_WIDEST_IN_FEET = 16


@dataclass(frozen=True, slots=True)
class SheetSize:
    width: float | None = None
    side_overhangs: Overhangs | None = None
    length: float | None = None
    end_overhangs: Overhangs | None = None


def take_designated(rest: Remainder, at: int) -> SheetSize | None:
    """The dimensions that follow the wire sizes, where they are written as a designation's."""
    found = _DESIGNATED.match(rest.text, at)
    if not found:
        return None
    width, side_a, side_b, length, end_a, end_b = found.groups()
    sides = (inches(side_a), inches(side_b)) if side_a else None
    ends = (inches(end_a), inches(end_b)) if end_a else None
    after = rest.text[found.end() :]
    if not (sides or ends):
        if not length and (not width or is_bare(width) or after.strip(" |.,;")):
            return None
        if length and (is_metric(length) or (is_bare(length) and is_bare(width or ""))):
            return None
        if width and length and _is_grid(width, length):
            return None
    if sides and not (width or length or "+" in found[0]):
        return None
    rest.strike(*found.span())
    if width and length and not sides:
        across, along = dimensions(width, length)
        return SheetSize(across, None, along, ends)
    if length and is_bare(length) and inches(length) <= 40:
        raise CalloutError(f"the length {length} could be feet or inches; write its unit")
    return SheetSize(
        inches(width) if width else None, sides, inches(length) if length else None, ends
    )


def _is_grid(width: str, length: str) -> bool:
    """`6" x 6"` after the wire sizes is the spacing, written second."""
    return not re.search(FOOT, width + length) and max(inches(width), inches(length)) <= 18


def dimensions(width: str, length: str) -> tuple[float, float]:
    """Width and length in inches, where one unit or none may stand for both."""
    across, along = inches(width), inches(length)
    if not is_bare(width) and not is_bare(length):
        return across, along
    if is_bare(width) and is_metric(length):
        return inches(width + re.sub("[^A-Z]", "", length)), along
    if is_bare(width) and is_bare(length):
        if across <= _WIDEST_IN_FEET:
            return across * 12, along * 12
        if across > 200:
            return inches(width + "MM"), inches(length + "MM")
        if along > 40:
            return across, along
    elif is_bare(length):
        if re.search(FOOT, width):
            return across, along * 12
        if is_metric(width):
            return across, inches(length + re.sub("[^A-Z]", "", width))
        if along > 40:
            return across, along
    elif across >= _WIDEST_IN_FEET or not re.search(FOOT, length):
        return across, along
    elif across <= 10:
        return across * 12, along
    raise CalloutError(f"{quoted(f'{width} x {length}')} could be feet or inches; write both units")
