"""Judges a drawn table: whether it is a schedule of mats, and where it ends."""

import re
from dataclasses import replace

from wwrcheck.intake.drawing.labels import mark_in
from wwrcheck.intake.drawing.page import rows_of, text_of
from wwrcheck.intake.drawing.ruled import Cells
from wwrcheck.intake.sighting import looks_like_callout, sightings
from wwrcheck.intake.tables.grid import Grid
from wwrcheck.intake.tables.laps import LAP_FIELDS
from wwrcheck.intake.tables.table import STYLE_PARTS, WIRE_FIELDS, Table

# The headings, the body and a total.
_ROWS_RULED_TOGETHER = 4
_WIRE_PROPERTY = re.compile(r"^(?:NOM\w*\.? |UNIT |WIRE )?(?:DIA|AREA|WT|WEIGHT)", re.I)
_WIRE_SIZE = re.compile(r"M?[WD] ?[0-9.]+", re.I)
# The headings of a revision block, whose Description may quote a callout.
_REVISIONS = re.compile(r"\bDATE\b", re.I)


def trim(grid: Grid, tables: list[Table], ruled: bool, titled: bool) -> tuple[int, int]:
    """Empties the rows above and below the schedule, which are the sheet's own text."""
    last = tables[-1].rows
    start = 0 if titled else max(0, tables[0].top - 2) if ruled else tables[0].top
    end = last.stop if ruled else _end(grid, tables[-1])
    tables[:] = [replace(t, rows=range(last.start, end)) if t.rows == last else t for t in tables]
    for row in (*range(start), *range(end, len(grid.rows))):
        grid.rows[row] = []
    return start, end


def rows_run_together(cells: Cells) -> bool:
    """Some tables rule their columns and not their rows."""
    if len(cells.rows) > _ROWS_RULED_TOGETHER:
        return False
    for row in cells.rows[1:]:
        columns = [list(map(text_of, rows_of(cell))) for cell in row if cell]
        if len(columns) > 1 and all(len(lines) > 1 for lines in columns):
            return True
        if any(len(lines) > 1 and all(map(mark_in, lines)) for lines in columns):
            return True
    return False


def is_schedule(table: Table, grid: Grid) -> bool:
    """A schedule of footings or beams has marks too, but no styles."""
    if table.top == table.rows.start or not table.rows:
        return False
    if "mark" not in table.columns and _REVISIONS.search(" ".join(table.labels.values())):
        return False
    fields = table.columns.keys()
    if table.kind != "mats" or fields & WIRE_FIELDS:
        return True
    # The bars that each mat replaces, its laps or its quantity may be listed apart from its style.
    listed = fields & {"specified", "quantity", *LAP_FIELDS}
    if "mark" not in fields or not listed or table.maybe_other:
        return False
    marks = (grid.cell(row, table.columns["mark"].index) for row in table.rows)
    return "specified" in fields or any(mark.isdigit() or mark_in(mark) for mark in marks)


def lists_wires(grid: Grid) -> bool:
    """A table of each wire's diameter, area and weight is for reference, and has no mats."""
    headings, *rows = grid.rows
    return (
        len(rows) > 1
        and all(_WIRE_SIZE.fullmatch(row[0]) for row in rows)
        and all(_WIRE_PROPERTY.search(heading) for heading in headings[1:])
    )


def fits_headings(grid: Grid, table: Table) -> bool:
    """Whether the first row under another page's headings is a row of that table."""
    named = [table.columns[name].index for name in STYLE_PARTS | {"style"} if name in table.columns]
    first = grid.rows[table.rows.start : table.rows.start + 3]
    return (
        any(
            looks_like_callout(row[index]) or _WIRE_SIZE.fullmatch(row[index])
            for row in first
            for index in named
        )
        or not named
    )


def _end(grid: Grid, table: Table) -> int:
    """With no line under it, a table ends at its last full row, or at what carries that on."""
    style = table.columns.get("style")
    end = table.rows.start
    for row in table.rows:
        filled = [cell for cell in grid.rows[row] if cell]
        cell = grid.cell(row, style.index) if style else ""
        if len(filled) > 1 or looks_like_callout(cell) or (cell and row == end):
            end = row + 1
        elif filled and sightings(filled[0]):
            break
    return end
