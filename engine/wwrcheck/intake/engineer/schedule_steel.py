"""Joins a schedule row's cells of steel into one `specified` text, with their headings' words."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from wwrcheck.intake.engineer import steel
from wwrcheck.intake.engineer.tables import Cell, Table

_PLACING = re.compile(rf"\b(?:{steel.DIRECTION}|{steel.FACE})(?![A-Z])")
# As on a retaining wall's section: V1 BARS, FT BARS.
_LETTERS = {"V": "VERT.", "H": "HORIZ.", "FT": "TRANS.", "FL": "LONG."}
_NUMBERED_WAY = re.compile(r"DIR\w*\.? ([12XY])\b")
_AXES = {"1": "X", "2": "Y", "X": "X", "Y": "Y"}
_LETTERED = re.compile(r"(?:^|REINFORCEMENT )\W?(V|H|FT|FL)\d?\W? (?:BARS|REINF)")
_DIRECTION = re.compile(rf"\b(?:{steel.DIRECTION})(?![A-Z])")
_FACE = re.compile(rf"\b(?:{steel.FACE})(?![A-Z])")
_EACH_FACE = re.compile(r"\b(?:E\.?F|(?:EACH|EA\.?) FACE)\b")
# The heading of a column that holds one part of a callout.
_PART = re.compile(
    r"\b(?:(?P<count>NO\.?|NUMBER|QTY\.?|QUANTITY)(?: OF)?|(?P<spacing>SPACING|SPA\.?|SPCG\.?)"
    r"|(?P<size>SIZE))(?![A-Z])(?: \([\w.]+\))?"
)
_SIZE = re.compile(r"#\d{1,2}H?|[1-3][05]M|D\d{1,2}(?:\.\d)?")
_WIRE_SIZES = re.compile(r"[WD][\d.]+(?: ?[X/] ?[WD][\d.]+)?")
# The V1 of V1 #7 @ 12
_LABEL = re.compile(r"^(?![WD]\d)[A-Z]{1,2}\d (?=[#(])", re.M)
_FOOTNOTE = re.compile(r"[*†]+|,? ?\(?(?:SEE )?NOTES? \d+\)?")
_NEW_LINE = re.compile(rf"(?:{steel.DIRECTION}|{steel.FACE})(?: BARS)? ?[:=]")
REMARKS = r"REMARK|NOTES?$|COMMENT"
_NOT_STEEL = re.compile(rf"{steel.ACCESSORY.pattern}|{REMARKS}|\bK[TL]\b")


@dataclass(frozen=True, slots=True)
class Steel:
    heading: str
    text: str
    cell: Cell


def are_placed(steels: list[Steel]) -> bool:
    """Whether each column's steel is told from the others' by its direction or its face.

    Two columns of EACH FACE may be the two directions, or two parts of one panel. Two of TOP may
    be the two ends of a span.
    """
    placings = [frozenset(_PLACING.findall(_EACH_FACE.sub("", each.text))) for each in steels]
    faced = [placing for placing in placings if not all(map(_DIRECTION.match, placing))]
    return all(placings) and len(set(faced)) == len(faced)


def placing_in(title: str, steel_text: str) -> list[str]:
    """The direction and the face that a title gives, as far as the steel names none."""
    return [
        words
        for pattern in (_DIRECTION, _FACE)
        if not pattern.search(steel_text)
        for words in pattern.findall(title)
    ]


def dowels_of(table: Table, row: list[Cell]) -> list[Steel]:
    return [
        Steel(heading, for_each_callout(_tidy(cell.text), "VERT."), cell)
        for heading, cell in zip(table.headings, row, strict=True)
        if "DOWEL" in heading and steel.has_steel(cell.text)
    ][:1]


def steel_of(table: Table, row: list[Cell]) -> list[Steel]:
    found = []
    for heading, cell in zip(table.headings, row, strict=True):
        if _NOT_STEEL.search(heading):
            continue
        text = _tidy(cell.text)
        if not steel.has_steel(text):
            text = _from_parts(table, row, heading, text)
        if text:
            found.append(Steel(heading, _with_heading(text, heading), cell))
    if any(re.search(r"TEMP|SHRINK|S ?& ?T\b|T ?& ?S\b", each.heading) for each in found):
        # Beside temperature bars, those of the other columns span the slab.
        return [
            each if _DIRECTION.search(each.text) else replace(each, text=f"{each.text} MAIN")
            for each in found
        ]
    return found


def _tidy(cell: str) -> str:
    """A line that starts a callout of its own gets a comma before it."""
    text = ""
    for line in _LABEL.sub("", _FOOTNOTE.sub("", cell)).split("\n"):
        starts = _NEW_LINE.match(line) or any(c.start == 0 for c in steel.callouts_in(line)[:1])
        joined = re.search(r"(?:[,;&:+]|\b(?:AND|WITH|OR|PLUS|W/|LAYERS?(?: OF)?))$", text)
        text += (", " if starts and steel.has_steel(text) and not joined else " ") + line
    return re.sub(r" (?:WITH|W/) (?=[#(]|\d+ ?-?#)", ", ", text.strip())


def _from_parts(table: Table, row: list[Cell], heading: str, size: str) -> str:
    """Size, spacing and count may each have a column."""
    if (
        re.fullmatch(r"[3-9]|1[01]", size)
        and re.search(r"BAR|REINF", heading)
        and "SIZE" in heading
    ):
        size = f"#{size}"
    if not _SIZE.fullmatch(size) and not _WIRE_SIZES.fullmatch(size):
        return ""
    parts = {
        str(part.lastgroup): cell.text + (" MM" if "(MM)" in other else "")
        for other, cell in zip(table.headings, row, strict=True)
        if (part := _PART.search(other))
        and _group(other) == _group(heading)
        and re.search(r"\d", cell.text)
    }
    count, spacing = parts.get("count", "").strip("()"), parts.get("spacing", "").lstrip("@ ")
    if "X" in spacing:
        return f"{spacing} {size}"
    text = " ".join(filter(None, (count and f"({count})", size, spacing and f"@ {spacing}")))
    return text if count or spacing else ""


def _group(heading: str) -> list[str]:
    return _PLACING.findall(heading) or [each[0] for each in _LETTERED.finditer(heading)]


def _with_heading(text: str, heading: str) -> str:
    if not (_DIRECTION.search(text) or steel.styles_in(text)):
        heading = _NUMBERED_WAY.sub(lambda way: f"{_AXES[way[1]]} DIRECTION", heading)
    words = [each[0] for each in _PLACING.finditer(re.sub(r"\(.\)", "", heading))]
    if lettered := _LETTERED.search(heading):
        words.append(_LETTERS[lettered[1]])
    if re.search(r"\bCONT(?:INUOUS)?\b", heading) and not _DIRECTION.search(f"{heading} {text}"):
        words.append("LONG.")
    words += steel.words_of_style(heading).split() if not words else []
    added = " ".join(word for word in dict.fromkeys(words) if word not in text.split())
    return for_each_callout(text, added)


def for_each_callout(text: str, added: str) -> str:
    callouts = steel.callouts_in(text)
    if not added or " OR " in text or len(callouts) < 2:
        return f"{text} {added}".strip()
    cuts = [0, *(callout.start for callout in callouts[1:]), len(text)]
    parts = (text[start:end].strip(" ,;") for start, end in pairwise(cuts))
    return ", ".join(f"{part} {added}" for part in parts)
