"""A drawn table as a grid of text, which is what the reader of spreadsheets takes."""

import re

from wwrcheck.intake import accounting
from wwrcheck.intake.drawing.page import Page, Word, text_of
from wwrcheck.intake.drawing.ruled import Cells, Row
from wwrcheck.intake.tables.grid import Grid
from wwrcheck.model.source import Source

# `A-3:`, `S1.`: a list may punctuate its marks, and in a scan a speck looks the same.
_PUNCTUATED_MARK = re.compile(r"([A-Za-z][\w-]*[0-9][A-Za-z]?)[:;,.]")


def words_in(rows: list[Row]) -> list[Word]:
    return [word for row in rows for cell in row for word in cell]


def grid_of(page: Page, cells: Cells, labels: list[str] | None) -> Grid:
    """`labels` are an earlier page's headings, which then make the first row."""
    lead = 1 if labels else 0

    def place(row: int, column: int) -> Source:
        found = cells.rows[max(row - lead, 0)]
        return page.place(found[column] or words_in([found]) or words_in(cells.rows))

    rows = [list(map(_text, row)) for row in cells.rows]
    merged = [(top + lead, left, bottom + lead, right) for top, left, bottom, right in cells.merged]
    grid = Grid("", [list(labels), *rows] if labels else rows, place, merged, unit=page.unit)
    for number, row in enumerate(cells.rows, lead):
        _mark_strikes(grid, number, row)
    return grid


def _text(cell: list[Word]) -> str:
    text = text_of([word for word in cell if not word.struck] or cell)
    return coded[1] if (coded := _PUNCTUATED_MARK.fullmatch(text)) else text


def _mark_strikes(grid: Grid, number: int, row: Row) -> None:
    for column, cell in enumerate(row):
        struck = [word for word in cell if word.struck]
        if struck and struck == cell:
            grid.withdrawn[number, column] = accounting.STRUCK
        elif struck:
            grid.corrected[number, column] = text_of(struck)
