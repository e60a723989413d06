"""Spots what looks like a mat's callout among other text. The grammar then reads or refuses it."""

import re
from dataclasses import dataclass
from functools import lru_cache

from wwrcheck.model.callout import parse_style
from wwrcheck.model.grammar.designation import FOREIGN
from wwrcheck.model.style import CalloutError, Style

_SAME_LENGTH = str.maketrans(
    dict.fromkeys("×✕✖⨯хХ", "x")
    | dict.fromkeys("‐‑‒–—―−\u00ad", "-")
    | dict.fromkeys("″“”„ʺ", '"')
    | dict.fromkeys("′‘’´`ʹ", "'")
    | dict.fromkeys("\u00a0\u2009\u202f\t", " ")
)
_WWR = r"(?<![A-Z])(?:W\.? ?W\.? ?[FMR](?![A-Z])\.?|WELDED[ -]WIRE|(?:RE)?MESH|FABRIC(?![A-Z]))"
WWR_WORD = re.compile(_WWR, re.I)
_SPACING = (
    r"(?:V(?:[12]|AR(?:IES|IABLE|\.)?)?|[0-9]{1,3}(?:[.,][0-9]{1,5})?"
    r"(?:[ -][0-9]/[0-9]{1,2}| ?[½¼¾])?(?: ?(?:\"|''|IN(?:CH(?:ES)?)?\b\.?|MM))?)"
)
_PAIR = rf"(?:(?<![A-Z0-9.'/#])|(?<=WW[FMR]))(?<!'-){_SPACING} {{0,2}}(?:X|BY|\*) {{0,2}}{_SPACING}"
_GAP = rf"(?:[ ,:;/(X_-]|{_WWR}){{0,8}}"
_SIZE = r"M?[WD][ -]?[0-9]{1,3}(?:[.,][0-9]{1,3})?"
_TWO_SIZES = rf"{_SIZE}(?: ?(?:[X/,*-]|BY) ?| ){_SIZE}"
_GAUGE = r"(?:1[0-46]|[0-9])(?![0-9])"
# `6x6-W2.9xW2.9`, `6x6 10/10`, `66-1010`.
_SIGHTING = re.compile(
    rf"(?=[0-9V])(?:{_PAIR}{_GAP}(?:"
    rf"(?P<sure>{_TWO_SIZES}|{_SIZE} ?/ ?[0-9][0-9.]*|M?[WD] ?[0-9]{{1,3}}\.[0-9]+|M[WD] ?[0-9]+"
    rf"|(?P<twin>10|[468])/(?P=twin)(?![0-9/]))"
    rf"|(?P<likely>[WD][0-9]{{1,2}}(?![0-9A-Z]| ?X ?[0-9])|{_GAUGE}[ -]?GA(?:U?GE)?\b"
    rf"|(?<=[ -])(?:10 ?[X-] ?10|(?<=-)[468]X[468])(?![0-9'])))"
    r"|(?<![A-Z0-9.-])(?P<old>(?:66|44)[-/](?:1010|88|66|44))(?![0-9A-Z.-]))",
    re.I,
)
_ANY_PAIR = re.compile(rf"{_PAIR}|(?<![A-Z0-9.-])(?:66|44|6[-/]6|4[-/]4)[ /-]{{1,3}}[0-9]", re.I)
_SIZE_FIRST = re.compile(
    rf"(?<![A-Z0-9.-])(?:{_TWO_SIZES}|W[0-9]\.[0-9]|{_GAUGE}(?:[ -]?GA|/{_GAUGE})|#10)", re.I
)
_SMALL_PAIR = r"(?<![0-9.'-])(?:1[0-8]|[2-9]|10[02]|15[02])\"? ?X ?[0-9]{1,3}(?![0-9'])\"?"
# Half of a callout: `WWF 6x6`, `D10/D8`.
_PART = re.compile(
    rf"{_WWR}[ :,-]{{0,3}}{_SMALL_PAIR}|{_SMALL_PAIR}[ ,-]{{0,3}}(?:WIRE )?{_WWR}"
    # Not the standards AWS D1.4/D1.4M and ASTM D1751/D1752.
    r"|(?<![A-Z0-9])(?<!AWS )(?<!ASTM )M?[WD][0-9]{1,3}(?:\.[0-9]{1,2})? ?[X/] ?M?[WD]"
    r"(?:[0-9]{1,3}\.[0-9]{1,2}|[0-9]{2,3})(?![0-9M]|\.[0-9])"
    r"|(?<![A-Z0-9./-])(?:D(?:[4-9]|[1-4][0-9]) ?[X/] ?D(?:[4-9]|[1-4][0-9])"
    r"|W[0-9]{1,2} ?X ?W[0-9])(?![0-9A-Z])"
    rf"|{_PAIR}[ -]{{1,3}}M?[WD][0-9IOL.,?_]{{1,5}} ?[X/] ?(?:M?[WD]|$)",
    re.I,
)
# What every sighting holds, and is quick to look for in a whole page.
_HINT = re.compile(
    r"[0-9V\"'½¼¾NMHS.R]\s{0,3}(?:X|BY|\*)\s{0,3}[0-9V]|[0-9] ?[X/] ?M?[WD][0-9]|WW|W\.W"
    r"|MESH|FABRIC|WELDED|(?:66|44)[-/]|V[12]? ?="
)


@dataclass(frozen=True, slots=True)
class Sighting:
    start: int
    end: int
    sure: bool
    """False where other things are written the same way: `12x12 D4`, `2x2 12 GA`."""


def levelled(text: str) -> str:
    """One spelling for dashes, quotes and times signs, with every character in its place."""
    return text if text.isascii() else text.translate(_SAME_LENGTH)


def may_hold_callouts(text: str) -> bool:
    return bool(_HINT.search(levelled(text).upper()))


def sightings(line: str) -> list[Sighting]:
    """Where each callout starts in a line: at its spacings, or at what there is of it."""
    return _sightings(levelled(line)) if len(line) > 4 and _may_hold_one(line) else []


@lru_cache(maxsize=4096)
def _may_hold_one(line: str) -> bool:
    """Kept, since every sheet of a set repeats its notes and its title block."""
    return may_hold_callouts(line)


def _sightings(line: str) -> list[Sighting]:
    named = bool(WWR_WORD.search(line))
    found = [Sighting(*m.span(), named or bool(m["sure"])) for m in _SIGHTING.finditer(line)]
    if found:
        return found
    if named and (other := _other_spelling(line)):
        return other
    if part := _PART.search(line):
        return [Sighting(*part.span(), True)]
    if named and (foreign := FOREIGN.search(line)):
        return [Sighting(*foreign.span(), True)]
    return []


def listed_sightings(line: str) -> list[Sighting]:
    """For a line of a list of callouts, where any spelling may be tried and little else is."""
    if found := sightings(line):
        return [Sighting(each.start, each.end, True) for each in found]
    line = levelled(line)
    if other := _other_spelling(line):
        return other
    part = FOREIGN.search(line) or re.search(rf"{_SMALL_PAIR}$", line, re.I)
    return [Sighting(*part.span(), True)] if part and len(line) < 40 else []


def _other_spelling(line: str) -> list[Sighting]:
    pair = _ANY_PAIR.search(line)
    for start in (_SIZE_FIRST.search(line, 0, pair.start()), pair) if pair else ():
        if start and readable(line[start.start() :]):
            return [Sighting(*start.span(), True)]
    return []


def looks_like_callout(cell: str) -> bool:
    """For a table's cell, where a callout stands alone and any spelling may be tried."""
    if len(cell) < 5 or cell.replace(".", "").isdigit():
        return False
    return bool(sightings(cell) or (_ANY_PAIR.search(levelled(cell)) and readable(cell)))


def readable(text: str) -> Style | None:
    try:
        return parse_style(text)
    except CalloutError:
        return None
