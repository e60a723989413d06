"""What a cell holds, by its look. A column is known by its cells before its heading."""

import re
from collections.abc import Callable
from functools import lru_cache

from wwrcheck.intake.sighting import WWR_WORD, looks_like_callout
from wwrcheck.intake.tables.grid import is_nothing
from wwrcheck.intake.topics import BAR_CALLOUT
from wwrcheck.model.notation import plain

Samples = dict[int, list[str]]
"""The first cells of each column, by its index."""

NAMES_WIRE = re.compile(r"WIRE|GAU?GE|\bGA\b|MESH|WW[RF]")
DITTOS = {'"', "''", "〃", "”", "“", "ditto", "do", "do.", "same", "same as above", '-"-', "-do-"}
DITTOS |= {"↓", "↑", "^", "as above", "idem", "s.a.a."}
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
# `3`, `b.`, `(2)`, `Note 4:`.
_NOTE_NUMBER = re.compile(r"(?:NOTE )?\(?(?:[0-9]{1,2}[.):]?|[A-Z][.)])", re.I)
_SENTENCE = re.compile(r"(?!WELDED|WIRE)(?:[A-Z]{2,},? ){3}", re.I)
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


def is_yes(cell: str) -> bool:
    return cell.upper().rstrip(".") in ("Y", "YES", "X", "TRUE", "REQ'D", "REQUIRED", *"✓✔☑•")


def is_no(cell: str) -> bool:
    return cell.upper().rstrip(".") in ("N", "NO", "NONE", "FALSE", "0", "☐")


def is_prose(cell: str) -> bool:
    return len(re.findall(r"[A-Za-z]{2,}", cell)) > 2


def is_note_row(row: list[str]) -> bool:
    """A row of one cell, or a note's number and its words."""
    cells = [cell for cell in row if cell]
    if len(cells) != 2:
        return len(cells) < 2
    number, words = cells
    return bool(_NOTE_NUMBER.fullmatch(number)) and is_prose(words) and not _starts_as_steel(words)


def _starts_as_steel(cell: str) -> bool:
    mesh = is_wwr(cell) or (len(cell) < 40 and WWR_WORD.search(cell) and not cell.endswith("."))
    return is_bars(cell) or bool(mesh and not _SENTENCE.match(cell))


def is_absent(cell: str) -> bool:
    """In place of bars or a mat: a dash, `None` or `Not req'd`."""
    return is_nothing(cell) or cell.upper().rstrip(".") in ("NONE", "NOT REQ'D", "NOT REQUIRED")
