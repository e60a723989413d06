"""The small table beside a mat's picture that has a row, or a column, for each direction's wires.

Each direction is rewritten as the label `LINE WIRES: D10 @ 6"`, which `spelled` then reads.
"""

import re
from dataclasses import replace
from itertools import chain

from wwrcheck.intake.drawing.page import Line, Page, Word, around, by_angle, lines_of, rows_of
from wwrcheck.intake.drawing.patterns import compiled_later
from wwrcheck.intake.drawing.spelled import WAY
from wwrcheck.intake.extract import Extract
from wwrcheck.model.notation import LENGTH, plain

_DIRECTION = re.compile(rf"{WAY}(?: WIRES?)?:?")
_WIRE = re.compile(r"M?[WD] ?[0-9]{1,3}(?:\.[0-9]{1,2})?")
_SPACING_HEADING = re.compile(r"(?:WIRE )?(?:SPACING|SPA?C?G?\.?|C/C)(?: \(?(?:IN\.?|\")\)?)?:?")
_SPACING = compiled_later(rf"@? ?({LENGTH})(?: ?O\.?C\.?)?")
_MARK_HEADING = re.compile(r"\b(?:MARK|MK|MAT|ID|LOCATION)\b")
# In text heights.
_CELL_GAP = 0.7
_NEXT_ROW = 3
_NEXT_COLUMN = 16
_MOST_ROWS = 7


def rewrite_wire_tables(page: Page, text: str, extract: Extract) -> None:
    """`text` is all of the page's, in capitals."""
    if "SP" not in text or not re.search("CROSS|TRANS", text):
        return
    for turned in by_angle(word for word in page.words if not word.struck).values():
        pieces = list(chain(*(lines_of(row, _CELL_GAP) for row in rows_of(turned))))
        ways = [piece for piece in pieces if _DIRECTION.fullmatch(plain(piece.text))][:200]
        for first in ways:
            if labels := _labels(table := _table_at(first, ways, pieces)):
                _replace(page, table, labels, extract)


Table = list[list[Line | None]]
"""The headings, then each direction's cells under them. The first cell names the direction."""


def _table_at(first: Line, ways: list[Line], pieces: list[Line]) -> Table:
    for second in ways:
        if second.text[0] == first.text[0]:
            continue
        if _in_column(first, second) and 0 < first.level - second.level < _NEXT_ROW * first.size:
            return _with_rows(first, second, pieces)
        if _in_row(first, second) and 0 < second.left - first.right < _NEXT_COLUMN * first.size:
            return _with_columns(first, second, pieces)
    return []


def _with_rows(first: Line, second: Line, pieces: list[Line]) -> Table:
    above = [p for p in pieces if 0.5 < (p.level - first.level) / first.size < _NEXT_ROW]
    if _follows_a_mark(first, above):
        return []
    headings, end = [], first.right
    for piece in sorted((p for p in above if p.left > first.right), key=lambda p: p.left):
        if piece.left - end < _NEXT_COLUMN * first.size and _cell(first, piece, pieces):
            headings.append(piece)
            end = piece.right
    corner = next((piece for piece in above if _in_column(piece, first)), None)
    rows = ([way, *(_cell(way, each, pieces) for each in headings)] for way in (first, second))
    return [[corner, *headings], *rows]


def _follows_a_mark(first: Line, above: list[Line]) -> bool:
    """Then the table is a schedule with two rows for each mat."""
    before = (p for p in above if 0 < first.left - p.right < _NEXT_COLUMN * first.size)
    return any(_MARK_HEADING.search(piece.text.upper()) for piece in before)


def _with_columns(first: Line, second: Line, pieces: list[Line]) -> Table:
    headings: list[Line] = []
    level = first.level
    for piece in pieces:
        beside = 0 < first.left - piece.right < _NEXT_COLUMN * first.size
        follows = 0.5 < (level - piece.level) / first.size < _NEXT_ROW
        if beside and follows and _cell(piece, first, pieces) and len(headings) < _MOST_ROWS:
            headings.append(piece)
            level = piece.level
    rows = ([way, *(_cell(each, way, pieces) for each in headings)] for way in (first, second))
    return [[None, *headings], *rows]


def _cell(row: Line, column: Line, pieces: list[Line]) -> Line | None:
    return next((p for p in pieces if _in_row(p, row) and _in_column(p, column)), None)


def _in_row(first: Line, second: Line) -> bool:
    return abs(first.level - second.level) < 0.4 * first.size


def _in_column(first: Line, second: Line) -> bool:
    return first.left < second.right + first.size and second.left < first.right + first.size


def _labels(table: Table) -> list[Word]:
    """One for each direction, or none."""
    headings = [plain(cell.text) if cell else "" for cell in table[0]] if table else []
    if any(map(_MARK_HEADING.search, headings)):
        return []
    at = next((n for n, text in enumerate(headings) if _SPACING_HEADING.fullmatch(text)), 0)
    labels = [label for row in table[1:] if at and (label := _label(row, at))]
    return labels if len(labels) == 2 else []


def _label(row: list[Line | None], spacing_at: int) -> Word | None:
    texts = [plain(cell.text) if cell else "" for cell in row]
    wires, spacing = list(filter(_WIRE.fullmatch, texts)), _SPACING().fullmatch(texts[spacing_at])
    if len(wires) != 1 or not spacing or not (way := row[0]):
        return None
    words = [word for cell in row if cell for word in cell.words]
    return replace(
        way.words[0],
        text=f"{'LINE' if texts[0][0] == 'L' else 'CROSS'} WIRES: {wires[0]} @ {spacing[1]}",
        right=way.right,
        box=around(word.box for word in words),
        scanned=any(word.scanned for word in words),
    )


def _replace(page: Page, table: Table, labels: list[Word], extract: Extract) -> None:
    """The other cells, such as each wire's length, are handed over."""
    page.take(word for cell in filter(None, chain(*table)) for word in cell.words)
    page.words += labels
    for row in table[1:]:
        for heading, cell in list(zip(table[0], row, strict=True))[1:]:
            used = heading and _SPACING_HEADING.fullmatch(plain(heading.text))
            if heading and cell and not used and not _WIRE.fullmatch(plain(cell.text)):
                extract.leave(page.place(cell.words), cell.text, heading.text, near_mat=True)
