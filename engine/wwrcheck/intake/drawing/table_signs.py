"""Tells from a page's text alone whether to look for tables on it, which is slow."""

import re
from functools import lru_cache

from wwrcheck.intake import certificates

# With a colon and its value, as in `QTY: 6`, the word labels one mat and heads no column.
_HEADINGS = re.compile(
    r"\b(?:MARK|MK|STYLE|DESIGNATION|ID|TAG|QTY|QUANTITY|DESCRIPTION|TYPE|LONG|TRANS)"
    r"(?!\.? ?[:=] ?[A-Z-]{0,12}[0-9])"
)
_TABLE_WORDS = re.compile(r"WIRE|SPACING|SIZE|GRADE|WWR|WWF|MESH|MAT|REINF")
_WIRE_SIZE = re.compile(r"[WD] ?[0-9]|GA|MAT|MARK")
# A table of laps, or of the wires' diameters and areas.
_WITHOUT_MARKS = re.compile(
    r"(?:LAP|SPLICE)S? (?:LENGTHS?|SCHEDULE|TABLE|\()|(?:END|SIDE) LAP(?: [A-Z]|$)"
    r"|DIA\S* (?:\S+ )?AREA"
)


def may_hold_tables(text: str) -> bool:
    """Whether this text, in capitals, may hold a schedule or a certificate."""
    lines = set(text.splitlines())
    if any(map(_is_enough, lines)):
        return True
    found = {heading for line in lines for heading in _headings(line)}
    enough = len(found) > 1 or (found and _TABLE_WORDS.search(text))
    return bool(enough and _WIRE_SIZE.search(text))


# These are kept by line, since every sheet of a set repeats its notes and its title block.
@lru_cache(maxsize=4096)
def _is_enough(line: str) -> bool:
    return bool(certificates.HINT.search(line) or _WITHOUT_MARKS.search(line))


@lru_cache(maxsize=4096)
def _headings(line: str) -> tuple[str, ...]:
    return tuple(_HEADINGS.findall(line))
