"""The size of a sheet or roll: `72" (+4",+21") x 20'-2" (18,8)`, `5'x10'` or `5x150`."""

import re
from dataclasses import dataclass

from wwrcheck.model.grammar.remainder import Remainder
from wwrcheck.model.notation import FOOT, LENGTH, inches, is_bare, is_metric, quoted
from wwrcheck.model.style import CalloutError, Overhangs

_OVERHANG = rf"\+? ?({LENGTH})(?: ?O\.?H\.?)?"
_OVERHANGS = rf"\( ?{_OVERHANG} ?(?:[,;]|(?=\+)) ?{_OVERHANG} ?\)"
# What follows the wires: `96" (+1",+1") X 20'-0" (6,6)`.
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
    if not (sides or ends or _is_a_size(width, length, rest.text[found.end() :])):
        return None
    if sides and not (width or length or "+" in found[0]):
        return None
    rest.strike(*found.span())
    return _designated(width, sides, length, ends)


def _is_a_size(width: str | None, length: str | None, after: str) -> bool:
    """With no overhangs to show it, the figures must have the units of a designation."""
    if not length:
        return bool(width and not is_bare(width) and not after.strip(" |.,;"))
    if is_metric(length) or (is_bare(length) and is_bare(width or "")):
        return False
    return not (width and _is_grid(width, length))


def _designated(
    width: str | None, sides: Overhangs | None, length: str | None, ends: Overhangs | None
) -> SheetSize:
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
    if not is_bare(width) and not is_bare(length):
        return inches(width), inches(length)
    if is_bare(width) and is_bare(length):
        size = _both_bare(width, length)
    else:
        size = _bare_width(width, length) if is_bare(width) else _bare_length(width, length)
    if not size:
        shown = quoted(f"{width} x {length}")
        raise CalloutError(f"{shown} could be feet or inches; write both units")
    return size


def _both_bare(width: str, length: str) -> tuple[float, float] | None:
    across, along = inches(width), inches(length)
    if across <= _WIDEST_IN_FEET:
        return across * 12, along * 12
    if across > 200:
        return inches(width + "MM"), inches(length + "MM")
    return (across, along) if along > 40 else None


def _bare_width(width: str, length: str) -> tuple[float, float] | None:
    across, along = inches(width), inches(length)
    if is_metric(length):
        return inches(width + re.sub("[^A-Z]", "", length)), along
    if across >= _WIDEST_IN_FEET or not re.search(FOOT, length):
        return across, along
    return (across * 12, along) if across <= 10 else None


def _bare_length(width: str, length: str) -> tuple[float, float] | None:
    across, along = inches(width), inches(length)
    if re.search(FOOT, width):
        return across, along * 12
    if is_metric(width):
        return across, inches(length + re.sub("[^A-Z]", "", width))
    return (across, along) if along > 40 else None
