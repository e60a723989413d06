"""Joins a schedule row's cells of steel into one `specified` text, with their headings' words."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from wwrcheck.intake.engineer import steel
from wwrcheck.intake.engineer.schedule_headings import (
    DIRECTION,
    EACH_WAY,
    FACE,
    LETTERED,
    PLACING,
    REMARKS,
    is_blank,
    words_of,
)
from wwrcheck.intake.engineer.tables import Cell, Table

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
# *; (SEE NOTES 1 & 2)
FOOTNOTE = re.compile(
    r"[*†]+|,? ?\(?(?:SEE |PER )?NOTES? #?\d+(?:(?:,| &| AND) ?\d+\b(?![ -]*#))*\)?"
)
_SAME_AS = re.compile(r"(?:SAME AS|MATCH) (\w{3}).*")
_ALTERNATIVE = re.compile(r"\bALT(?:ERNAT\w+)?\b|OPTION|EQUIV|IN LIEU|^OR\b|SUBSTITUT")
_NEW_LINE = re.compile(rf"(?:{steel.DIRECTION}|{steel.FACE})(?: BARS)? ?[:=]")
_ITS_OWN_WORDS = re.compile(rf"{FACE.pattern}|LAYERS|CURTAINS|HOOK")
# Steel that may lie at any depth, though another column is for the top.
_IN_NO_FACE = re.compile(r"TEMP|SHRINK|[ST] ?& ?[ST]\b|CENTER|MID|LAYERS|CONT|LONG(?:\.|IT)|[WD]\d")
_ROWS_SAMPLED = 30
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
    placings = [frozenset(PLACING.findall(_EACH_FACE.sub("", each.text))) for each in steels]
    faced = [placing for placing in placings if not all(map(DIRECTION.match, placing))]
    return all(placings) and len(set(faced)) == len(faced)


def kept_apart(callouts: list[str]) -> list[str]:
    """Of a row's columns. Joined as they stand, the last one's face would hold for them all."""
    if any(re.search(r"\bTOP\b(?! ?(?:&|AND))", text) for text in callouts):
        callouts = [
            text
            if FACE.search(text) or _IN_NO_FACE.search(text)
            else for_each_callout(text, "BOTTOM")
            for text in callouts
        ]
    return sorted(callouts, key=lambda text: not _ITS_OWN_WORDS.search(text))


def placing_in(title: str, steel_text: str) -> list[str]:
    """The direction and the face that a title gives, as far as the steel names none."""
    return [
        words
        for pattern in (DIRECTION, FACE)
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
        if _NOT_STEEL.search(FOOTNOTE.sub("", heading)):
            continue
        text = _tidy(_copied(table, row, cell.text))
        if not steel.has_steel(text):
            text = _from_parts(table, row, heading, text)
        if text:
            found.append(Steel(heading, for_each_callout(text, words_of(heading, text)), cell))
    # A cell that spans columns is there once for each.
    found = [each for at, each in enumerate(found) if not (at and _repeats(each, found[at - 1]))]
    bars = [each for each in found if not steel.styles_in(each.text)]
    if any(re.search(r"TEMP|SHRINK|S ?& ?T\b|T ?& ?S\b", each.heading) for each in bars):
        # Beside temperature bars, those of the other columns span the slab.
        return [
            each if DIRECTION.search(each.text) else replace(each, text=f"{each.text} MAIN")
            for each in found
        ]
    return found


def _repeats(each: Steel, before: Steel) -> bool:
    placed = each.heading == before.heading or (
        EACH_WAY.search(each.cell.text) and DIRECTION.search(each.heading)
    )
    return each.text == before.text and bool(placed)


def unread_beside(table: Table, row: list[Cell], steels: list[Steel]) -> list[str]:
    """What stands in place of a callout, in a column of steel: SEE PLAN under TOP BARS."""
    taken = [each.cell.text for each in steels]
    return [
        f"{heading}: {cell.text}"
        for at, (heading, cell) in enumerate(zip(table.headings, row, strict=True))
        if not (cell.text in taken or is_blank(cell.text) or _NOT_STEEL.search(heading))
        and not (_PART.search(heading) or "FIBER" in cell.text or is_alternative(heading))
        and not re.search(r"DESCRIPTION|TYPE|COVER|CLR|LAP|LENGTH$|FACE$(?<!. FACE)", heading)
        and (
            (PLACING.search(heading) and re.search(r"BARS|REINF|STEEL|MAT", heading))
            or any(steel.has_steel(other[at].text) for other in table.rows[:_ROWS_SAMPLED])
        )
    ]


def is_alternative(heading: str) -> bool:
    return bool(_ALTERNATIVE.search(heading))


def _copied(table: Table, row: list[Cell], text: str) -> str:
    """SAME AS BOTTOM stands for the one cell under that heading."""
    if not (same := _SAME_AS.fullmatch(text)):
        return text
    cells = [row[at].text for at in table.columns(rf"\b{same[1]}")]
    return FACE.sub("", cells[0]) if len(cells) == 1 and steel.has_steel(cells[0]) else text


def _tidy(cell: str) -> str:
    """A line that starts a callout of its own gets a comma before it."""
    text = ""
    for line in _LABEL.sub("", FOOTNOTE.sub("", cell)).split("\n"):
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
    return PLACING.findall(heading) or [each[0] for each in LETTERED.finditer(heading)]


def for_each_callout(text: str, added: str) -> str:
    callouts = steel.callouts_in(text)
    if not added or " OR " in text or len(callouts) < 2:
        return f"{text} {added}".strip()
    cuts = [0, *(callout.start for callout in callouts[1:]), len(text)]
    parts = (text[start:end].strip(" ,;") for start, end in pairwise(cuts))
    return ", ".join(f"{part} {added}" for part in parts)
