"""What a cell holds, by its look. A column is known by its cells before its heading."""

import re
from collections.abc import Callable
from functools import lru_cache

from wwrcheck.intake.sighting import looks_like_callout
from wwrcheck.intake.topics import BAR_CALLOUT
from wwrcheck.model.notation import plain

DITTOS = {'"', "''", "〃", "”", "“", "ditto", "do", "do.", "same", "same as above", '-"-', "-do-"}
# `Replaces`, `in lieu of`, `sub. for`: what follows is the steel on the drawings.
REPLACES = re.compile(
    r"(?<![A-Z])(?:(?:TO )?REPLAC(?:ES?|ING)|REPLACEMENT FOR|IN (?:LIEU|PLACE) OF|INSTEAD OF"
    r"|I\.?L\.?O|SUB(?:STITUT(?:ES?|ED|ION)|S?\.?) FOR|EQUIV(?:ALENT|\.)? (?:TO|OF)"
    r"|CONVERTED FROM)(?![A-Z])[ .:]*",
    re.I,
)
# What stands between the bars and their mat in one cell: `#4 @ 12 -> 6x6 D8/D8`.
CONVERTED = re.compile(
    r" ?(?:-+>|=>?|→|\b(?:TO|USE|BECOMES|(?:REPLACED|CONVERTED) (?:BY|WITH|TO))\b) ?"
    r"(?=(?:WW[RF] )?[0-9]+\"? ?[X×] ?[0-9])",
    re.I,
)
BAR_SIZE = re.compile(r"(?:#|NO\.?) ?(?:[3-9]|1[0148])|[123][05] ?M", re.I)
_SIZE = r"M?[WD][ -]?[0-9]{1,3}(?:[.,][0-9]{1,2})?"
# `D8`, `W2.9xW2.9`, `W2.9/2.9`, `D8 @ 4`, `(3) D20`; not the beam `W8x31`.
_WIRES = re.compile(
    rf"(?:\([0-9]+\) ?)?{_SIZE}(?: ?[X/] ?(?:{_SIZE}|[0-9]+\.[0-9]|(?<=/)[0-9]+)| ?(?:@|AT ).*)?"
)
_SPACED_WIRES = re.compile(rf"(?:[A-Z.]+:? )?{_SIZE}(?: WIRES?)? ?(?:@|AT )|\([0-9]+\) ?{_SIZE}$")
_LEAD = re.compile(r"(?:\(?[0-9]\)? LAYERS? (?:OF )?|(?:[A-Z.&/-]{1,12}:? ){1,2}(?<!ADD )(?=#))?")


def share(cells: list[str], test: Callable[[str], object]) -> float:
    return sum(bool(test(cell)) for cell in cells) / len(cells) if cells else 0


@lru_cache(maxsize=4096)
def is_bars(cell: str) -> bool:
    """`#5 @ 12`, `(7) #6 E.W.`, `T: #5 @ 12`, `replaces #4 @ 12`; not prose with bars in it."""
    words = plain(REPLACES.sub("", cell[:200], count=1))
    if CONVERTED.search(words):
        return False
    lead = _LEAD.match(words)
    return bool(BAR_CALLOUT.match(words, lead.end() if lead else 0) and "/FT" not in words[:14])


def is_wires(cell: str) -> bool:
    return len(cell) < 60 and bool(_WIRES.fullmatch(plain(cell)))


@lru_cache(maxsize=4096)
def is_spaced_wires(cell: str) -> bool:
    """`D22 @ 4` or `(3) D20`: the wires that run one way."""
    return len(cell) < 100 and bool(_SPACED_WIRES.match(plain(cell)))


@lru_cache(maxsize=4096)
def is_wwr(cell: str) -> bool:
    return looks_like_callout(cell) or is_spaced_wires(cell)


def is_ditto(cell: str) -> bool:
    return len(cell) < 14 and cell.lower() in DITTOS
