"""Finds the tables in a grid of cells, each with its title and one heading for each column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from wwrcheck.intake.engineer import places, steel
from wwrcheck.intake.engineer.passages import is_title
from wwrcheck.intake.tables.grid import Grid
from wwrcheck.model.notation import plain
from wwrcheck.model.source import Source

# `MARK`, `LOCATION`, `THICKNESS`.
KEY_HEADING = re.compile(
    r"\b(?:MARK|MK|TYPE|ID|TAG|PANELS?|DESIG(?:NATION)?|LABEL|SYMBOL|NAME|LOCATION|AREA|USE|USAGE|ELEMENT"
    r"|MEMBER|ITEM|APPLICATION|CONDITION|EXPOSURE|DESCRIPTION|LEVEL|FLOOR|SIZE|THICK\w*|THK|DEPTH"
    r"|WIDTH|WIRE|BAR|CLASS|STRUCTURE|COMPONENT|HEIGHT)\b|^\W?[THD]\W?(?: \(\w+\.?\))?$"
    r"|^(?:SLAB|WALL|FOOTING|FTG\.?)$"
)
# `REINFORCING`, `F'C`, `COVER`.
VALUE_HEADING = re.compile(
    rf"\bREINF|\bREBAR|\bSTEEL\b|\bBARS\b|{steel.WWR.pattern}|FABRIC|STYLE|STRENGTH"
    r"|\bF ?'? ?C\b|\bPSI\b|\b(?:UPPER|LOWER) (?:MAT|LAYER)|^BAR$|^MATS?$"
    rf"|\bCOVER|\bLAP\b|SPLICE|SPACING|DESCRIPTION|\b(?:{steel.DIRECTION}|{steel.FACE})(?![A-Z])"
)
_OTHER_HEADING = re.compile(
    r"REMARKS|NOTES?$|COMMENTS|LENGTH|DECK|DIMENSION|GEOMETRY|DOWEL|OTHER|TOTAL|LAYERS$|CURTAINS$"
    r"|PLACEMENT|POSITION|^NO\.$"
)
# What a heading such as TOP BARS may stand over.
DEPENDENT = re.compile(
    rf"(?:(?:BAR |WIRE )?(?:SIZE|SPACING|SPA\.?|SPCG\.?|NO\.?|NUMBER|QTY\.?|QUANTITY|OTHERS?"
    r"|LENGTH)"
    rf"|(?:(?:{steel.DIRECTION}|{steel.FACE}) ?)+(?:BARS|[A-Z]{{1,2}}\d?)?)(?: \(\w+\.?\))?"
)
# Signs of running text: a verb, a note's number, or a line that breaks off.
_SENTENCE = re.compile(
    r"\b(?:SHALL|ARE|IS|MUST|MAY|BE|THE|PROVIDE|WITH)\b|(?<!\()\bSEE\b|^\(?(?:\d{1,2}"
    r"|[A-Z])[.)] \w{3}"
    r"|[,;]$|[A-Z]{7}\.$|\b(?:AND|OR|TO|IN|ON|FOR|AT)$|\d INCHES|(?:\w+ ){4}OF$"
)
PLACINGS = re.compile(rf"(?:(?:{steel.DIRECTION}|{steel.FACE}|AND|&),? ?)+")
_A_STRENGTH = re.compile(r"(?:F'C ?= ?)?\d,?\d00(?: ?PSI)?")
# At the start of a line: *; 2.; (2); NOTE 2:
_NOTE_LABEL = re.compile(r"(?m)^(?:NOTES?:? ?)?\(?([*†]+|\d{1,2}(?=[.):] | - ))[.):]*(?: -)?")
_MOST_HEADING_ROWS = 4
_LONGEST_TITLE = 80


class Cell(NamedTuple):
    text: str
    """Upper case. The lines of a wrapped cell are separated by line feeds."""
    source: Source


@dataclass(slots=True)
class Table:
    title: str
    headings: list[str]
    rows: list[list[Cell]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    """The rows of the grid that it takes up."""
    drawn_in: str = ""
    """The title of the plan or detail that it stands in."""
    notes: list[str] = field(default_factory=list)
    """The lines that stand under it."""

    def footnotes(self) -> dict[str, str]:
        """By their number or their sign."""
        parts = _NOTE_LABEL.split("\n".join(self.notes))[1:]
        return {
            label: " ".join(text.split())
            for label, text in zip(parts[::2], parts[1::2], strict=True)
        }

    def columns(self, pattern: str) -> list[int]:
        return [at for at, heading in enumerate(self.headings) if re.search(pattern, heading)]


def is_heading(text: str) -> bool:
    if len(text) > 70 or _SENTENCE.search(text) or is_value(text):
        return False
    return any(words.search(text) for words in (KEY_HEADING, VALUE_HEADING, _OTHER_HEADING))


def is_sentence(text: str) -> bool:
    return bool(_SENTENCE.search(text))


def is_value(text: str) -> bool:
    """A figure or a callout. 28-DAY STRENGTH and 60 KSI BAR are headings."""
    figure = re.match(r"[<>=≤≥( ]*[#\d](?!8[ -]DAY|\d KSI)|[WD]\d", text)
    return bool(figure) or steel.has_steel(text)


def tables_in(grid: Grid) -> Iterator[Table]:
    rows = [[_spelled(cell) for cell in row] for row in grid.rows]
    width = max(map(len, rows), default=0)
    rows = [row + [""] * (width - len(row)) for row in rows]
    for top, left, _, right in grid.merged:
        row = rows[top] if top < len(rows) else []
        if left < len(row) and sum(map(bool, row)) > 1 and _holds_across(row[left]):
            row[left : right + 1] = [row[left]] * len(row[left : right + 1])
    for start, end in _side_by_side(rows):
        cells = [
            [
                Cell(text, grid.place(number, column))
                for column, text in enumerate(row[start:end], start)
            ]
            if any(row[start:end])
            else []
            for number, row in enumerate(rows)
        ]
        for table in list(_stacked(cells, plain(grid.name.replace("_", " ")))):
            if table.rows:
                yield _on_its_side(table) or table


def _holds_across(merged: str) -> bool:
    """A heading holds for each column that it spans, and so does a callout."""
    return not is_value(merged) or steel.has_steel(merged)


def _spelled(cell: str) -> str:
    return "\n".join(filter(None, map(plain, cell.split("\n")))) if cell else ""


def _side_by_side(rows: list[list[str]]) -> list[tuple[int, int]]:
    """Two schedules on one tab stand either side of an empty column, each with its marks."""
    columns = list(zip(*rows, strict=True))
    marks = [at for at, column in enumerate(columns) if "MARK" in column]
    starts = [0, *(at for at in marks[1:] if not any(columns[at - 1]))]
    return list(zip(starts, [*starts[1:], len(columns)], strict=True))


def _stacked(rows: list[list[Cell]], name: str) -> Iterator[Table]:
    table: Table | None = None
    heads: list[list[str]] = []
    title = name
    for number, row in enumerate(rows):
        texts = [cell.text.replace("\n", " ") for cell in row]
        filled = [text for text in texts if text]
        if _heads(texts, bool(heads), table is not None):
            heads.append(texts)
            table = None
        elif heads and (len(filled) > 1 or _is_a_section(texts)):
            table = Table(title, _headings(heads), lines=[*range(number - len(heads), number)])
            heads = []
            yield table
        if table and _is_a_section(texts):
            title = filled[0]
            yield (table := Table(title, table.headings, lines=table.lines))
        elif not (table and _takes(table, row, number)) and not (heads and heads[-1] is texts):
            title = _title_after(title, filled, table is not None)


def _takes(table: Table, row: list[Cell], number: int) -> bool:
    """Adds a row to the table. A note under it is kept too, and left to be read as a note."""
    texts = [cell.text.replace("\n", " ") for cell in row]
    filled = [text for text in texts if text]
    if _is_a_row(texts, filled):
        table.rows.append(row)
        table.lines.append(number)
        return True
    if filled and (table.notes or filled[0].startswith("NOTE") or _NOTE_LABEL.match(filled[0])):
        table.notes += [cell.text for cell in row if cell.text]
    return False


def _is_a_section(texts: list[str]) -> bool:
    """COLUMN FOOTINGS, over some of the rows of a schedule that has walls too."""
    alone = bool(texts and texts[0]) and not any(texts[1:])
    return (
        alone
        and is_title(texts[0])
        and not texts[0].endswith(":")
        and bool(places.kinds_in(texts[0]))
    )


def _title_after(title: str, filled: list[str], after_a_table: bool) -> str:
    if len(filled) != 1 or not _may_be_title(filled[0]) or filled[0].startswith("NOTE"):
        return title
    named = "SCHEDULE" in filled[0] or "SCHEDULE" not in title or after_a_table
    return filled[0] if named else title


def _is_a_row(texts: list[str], filled: list[str]) -> bool:
    """One cell by itself is a row if it goes on from the one above, or leads a group of rows."""
    if len(filled) != 1:
        return bool(filled)
    return is_group_label(filled[0]) if texts[0] else is_value(filled[0])


def is_group_label(text: str) -> bool:
    """SLAB ON GRADE:, over the rows INTERIOR and EXTERIOR"""
    return text.endswith(":") and not re.search("NOTE|SCHEDULE", text)


def _may_be_title(text: str) -> bool:
    """It may have a note after it: FOOTING SCHEDULE (ALL BARS ARE EACH WAY)"""
    name = re.sub(r"(?<=SCHEDULE) \(.*", "", text)
    return len(name) < _LONGEST_TITLE and not _SENTENCE.search(name)


def _heads(texts: list[str], under_headings: bool, in_table: bool) -> bool:
    filled = [text for text in texts if text]
    if len(filled) > 2 and all(map(_A_STRENGTH.fullmatch, filled[1:])):
        return is_heading(filled[0]) or (under_headings and not texts[0])
    known = sum(map(is_heading, filled))
    # Columns may be numbered after a detail's bars, from 1.
    numbers = [str(n) for n in range(1, len(filled) - known + 1)] if known > 1 else []
    values = [text for text in filled if is_value(text)]
    if not filled or (values and (values != numbers or len(values) < 2)):
        return False
    if under_headings:
        return known * 2 >= len(filled) and (len(filled) > 1 or not texts[0])
    if in_table:
        # BOTTOM, BOTTOM, TOP is a row of a table that lies on its side.
        placings = all(PLACINGS.fullmatch(text) for text in filled[1:])
        return known > 1 and known * 2 > len(filled) and not placings
    return known > 0 and (len(filled) > 1 or (not texts[0] and "SCHEDULE" not in filled[0]))


def _headings(heads: list[list[str]]) -> list[str]:
    """A heading in a spreadsheet's first column of a group stands for those to its right."""
    *upper, last = heads[-_MOST_HEADING_ROWS:]
    for row in upper:
        for at in range(1, len(row)):
            if not row[at] and last[at - 1] and DEPENDENT.fullmatch(last[at]):
                row[at] = row[at - 1]
    return [
        " ".join(dict.fromkeys(filter(None, words))) for words in zip(*upper, last, strict=True)
    ]


def _on_its_side(table: Table) -> Table | None:
    """A column for each mark, and the headings down the side."""
    labels = [row[0].text for row in table.rows]
    marked = all(re.fullmatch(r"[A-Z]{1,4}-?\d\w*", mark) for mark in table.headings[1:] if mark)
    known = sum(map(is_heading, labels))
    if known < (len(labels) / 2 if marked else len(labels)) or not any(
        map(VALUE_HEADING.search, labels)
    ):
        return None
    if any(map(VALUE_HEADING.search, table.headings[1:])):
        return None
    columns = list(zip(*table.rows, strict=True))[1:]
    rows = [
        [Cell(mark, column[0].source), *column]
        for mark, column in zip(table.headings[1:], columns, strict=True)
        if mark
    ]
    return Table(table.title, ["MARK", *labels], rows, table.lines, notes=table.notes)
