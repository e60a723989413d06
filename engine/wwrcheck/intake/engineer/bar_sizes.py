"""Reads the sizes of bar that a sentence is limited to: #5 AND SMALLER."""

import re
from typing import NamedTuple

from wwrcheck.intake.engineer.steel import callouts_in

SMALLEST, LARGEST = 3, 18
_SIZE = r"(?:# ?|NO\.? ?)(1[0148]|[3-9])(?!\d)"
# #5 AND SMALLER; UP TO AND INCLUDING NO. 6; LARGER THAN #6; #3, #4 AND #5
LIMIT = re.compile(
    r"(?:(?P<negated>NOT? )?(?:(?P<over>(?:LARGER|GREATER|HEAVIER) THAN|OVER|ABOVE|EXCEEDING)"
    r"|(?P<under>(?:SMALLER|LESS) THAN|UNDER|BELOW)) |(?:UP TO|THROUGH)(?: AND INCLUDING)? )?"
    rf"(?:SIZES? |A )?{_SIZE}(?:(?:,? (?:AND|OR|&|TO|THROUGH|THRU) |, | ?- ?){_SIZE})*"
    r"(?: (?:RE)?BARS?)?(?: (?:AND|OR|&) (?:(?P<up>LARGER|GREATER|UP|ABOVE|OVER)"
    r"|SMALLER|LESS|UNDER|BELOW)\b)?"
)


class Sizes(NamedTuple):
    """Bar numbers, both included."""

    least: int
    most: int


def sizes_in(text: str) -> Sizes | None:
    """None where the text has no size, several limits, or a callout of particular bars."""
    limits = list(LIMIT.finditer(text))
    if len(limits) != 1 or callouts_in(text):
        return None
    [limit] = limits
    named = [int(size) for size in re.findall(_SIZE, limit[0])]
    if limit["over"]:
        return Sizes(SMALLEST, named[0]) if limit["negated"] else Sizes(named[0] + 1, LARGEST)
    if limit["under"]:
        return Sizes(named[0], LARGEST) if limit["negated"] else Sizes(SMALLEST, named[0] - 1)
    return Sizes(min(named), LARGEST) if limit["up"] else Sizes(SMALLEST, max(named))


def largest_allowed(sizes: Sizes, refused: bool) -> str | None:
    """The largest bar that is left, if all the smaller ones are too."""
    if refused != (sizes.most == LARGEST):
        return None
    largest = sizes.least - 1 if refused else sizes.most
    # There is no bar between #11 and #14.
    return f"#{min(largest, 11)}" if largest >= SMALLEST else None
