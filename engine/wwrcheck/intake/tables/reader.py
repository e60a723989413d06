"""Reads a grid: its tables, then the labels and notes around them. The rest goes to the pass."""

import re
from collections.abc import Iterable
from itertools import groupby, takewhile

from wwrcheck.intake.accounting import topic
from wwrcheck.intake.extract import Extract, Leftover, Record
from wwrcheck.intake.notes import (
    Note,
    apply_notes,
    leave_note,
    read_notes,
    read_table_notes,
    read_title,
)
from wwrcheck.intake.tables.blocks import from_blocks, on_its_side
from wwrcheck.intake.tables.contents import is_prose, is_wwr
from wwrcheck.intake.tables.conversion import read_side_by_side
from wwrcheck.intake.tables.firm_headings import add_firm_columns
from wwrcheck.intake.tables.grid import ERROR, Grid
from wwrcheck.intake.tables.layout import find_tables
from wwrcheck.intake.tables.paired_rows import from_comparisons, joined_pairs
from wwrcheck.intake.tables.pairs import pairs_kind, read_labels, read_pairs
from wwrcheck.intake.tables.records import add_records
from wwrcheck.intake.tables.rows import TOTAL, read_rows
from wwrcheck.intake.tables.table import Table
from wwrcheck.intake.tables.unread import leave_columns, leave_other_table, row_text
from wwrcheck.intake.tables.withdrawn import withdraw
from wwrcheck.intake.topics import COATING, LAYERS, topic_beside_mat

# `All dimensions in mm`, `dimensions are in millimeters`, `Units: mm`.
_METRIC = re.compile(
    r"\b(?:DIM(?:ENSION)?S?|MEASUREMENTS|SIZES|LENGTHS|UNITS?)\b[A-Z :.,(]{0,30}?"
    r"\b(?:(MM|MILLIMET)|CM\b|CENTIMET)",
    re.I,
)
_UNIT_NOTE = 45


def read_grids(grids: list[Grid], extract: Extract, outside: Iterable[Note] = ()) -> None:
    """The tabs of one file. A note on a tab with no mats speaks for the other tabs."""
    tables = [find_tables(grid) for grid in grids]
    bare = (grid for grid, found in zip(grids, tables, strict=True) if not found)
    unit = next(filter(None, map(stated_unit, bare)), "")
    mats: list[Record] = []
    shared = list(outside)
    for grid, found in zip(grids, tables, strict=True):
        grid.unit = grid.unit or unit
        own, notes = read_grid(grid, extract, found)
        apply_notes(notes if own else [], own, extract)
        mats += own
        shared += [] if own else notes
    apply_notes(shared, mats, extract)


def read_grid(
    grid: Grid, extract: Extract, tables: list[Table] | None = None
) -> tuple[list[Record], list[Note]]:
    """Returns its mats and its general notes, which may speak for other grids' mats too."""
    grid.fill_merged_down()
    withdraw(grid, extract)
    grid.unit = stated_unit(grid) or grid.unit
    for (row, column), text in grid.remarks:
        extract.leave(grid.place(row, column), " ".join(text.split()), near_mat=True)
    kind = pairs_kind(grid)
    if kind == "defaults" or (kind and not _lists_mats(grid)):
        read_pairs(grid, kind, extract)
        return [], _read_around(grid, set(), [], extract)
    return _read_schedules(grid, find_tables(grid) if tables is None else tables, extract)


def _lists_mats(grid: Grid) -> bool:
    """A schedule may be saved under the name `project`."""
    return any(is_wwr(cell) for cells in grid.rows for cell in cells[:2]) or any(
        table.columns.keys() >= {"mark", "style"} for table in find_tables(grid)
    )


def _read_schedules(
    grid: Grid, tables: list[Table], extract: Extract
) -> tuple[list[Record], list[Note]]:
    """Whether they run across the page, down it, or in blocks."""
    if compared := from_comparisons(grid):
        mats, notes = _read_tables(*compared, extract)
        others = [table for table in tables if not _is_taken(grid, table)]
        more, said = _read_tables(grid, others, extract, beside_mats=True)
        return mats + more, notes + said
    headed = [table.top for table in tables if table.top < table.rows.start]
    if not headed and (turned := on_its_side(grid)):
        return _read_tables(*turned, extract)
    parts = []
    if blocks := from_blocks(grid, min(headed, default=len(grid.rows))):
        parts.append(blocks)
        tables = tables if headed else []
    elif not tables and any(map(any, grid.rows)):
        reason = "no table was found; a schedule needs headings such as Mark and Style"
        extract.explain_if_empty(grid.place(0, 0), reason)
    joined = [joined_pairs(grid, table) for table in tables]
    rest = [table for table, pairs in zip(tables, joined, strict=True) if not pairs]
    mats, notes = list[Record](), list[Note]()
    for part in (*parts, *filter(None, joined), (grid, rest)):
        more, said = _read_tables(*part, extract, beside_mats=bool(mats))
        mats += more
        notes += said
    return mats, notes


def _is_taken(grid: Grid, table: Table) -> bool:
    return any(grid.unread[row] != grid.rows[row] for row in table.rows)


def stated_unit(grid: Grid) -> str:
    """The unit of the bare lengths, where a title or a note gives one."""
    cells = (cell for row in grid.rows if sum(map(bool, row)) < 4 for cell in [" ".join(row)])
    found = next(filter(None, map(_METRIC.search, cells)), None)
    return "" if not found else "MM" if found[1] else "CM"


def _read_tables(
    grid: Grid, tables: list[Table], extract: Extract, beside_mats: bool = False
) -> tuple[list[Record], list[Note]]:
    found: dict[str, list[Record]] = {"mats": [], "uses": []}
    among: set[int] = set()
    # The tables of two faces lie on the same cells.
    for _, group in groupby(tables, _position):
        faces, read, mats = list(group), dict[int, Record](), list[Record]()
        for table in faces:
            add_firm_columns(table)
            rows = read_rows(grid, table, extract)
            records = add_records(grid, table, rows, extract)
            found.setdefault(table.kind, []).extend(records)
            mats += records if table.kind == "mats" else []
            read |= rows
        leave_columns(grid, faces, dict(sorted(read.items())), extract)
        among.update(range(faces[0].rows.start, max(read, default=0) + 1))
        if mats and faces[0].top and faces[0].top - 1 not in among:
            _read_title(grid, faces[0].top - 1, mats, tables[0].top == tables[-1].top, extract)
    grid.has_mats = beside_mats or bool(found["mats"] or found["uses"])
    if found["mats"] and topic_beside_mat(grid.name) in (COATING, LAYERS):
        extract.leftovers.append(Leftover(grid.place(0, 0), grid.name, by_table=True))
    return found["mats"], _read_around(grid, among, found["uses"], extract)


def _read_title(grid: Grid, row: int, mats: list[Record], alone: bool, extract: Extract) -> None:
    filled = [index for index, cell in enumerate(grid.unread[row]) if cell]
    if len(filled) != 1:
        return
    if notes := read_title(grid.cell(row, filled[0]), grid.place(row, filled[0]), alone):
        apply_notes(notes, mats, extract)
        grid.take(row, filled[0])


def _position(table: Table) -> tuple[int, int]:
    return table.top, 0 if table.face else min(table.labels, default=0)


def _read_around(grid: Grid, among: set[int], uses: list[Record], extract: Extract) -> list[Note]:
    """Titles, labels and notes. `among` holds the rows from each table's first to its last."""
    notes: list[Note] = []
    for row in range(len(grid.rows)):
        if not any(grid.unread[row]):
            continue
        if row not in among and (body := _other_table(grid, row)):
            leave_other_table(grid, row, body, extract)
            continue
        read_side_by_side(grid, row, uses)
        said = read_labels(grid, row, extract) + _read_line(grid, row, extract)
        # A row such as `Grade 80 mats` between others may head a group, or end one.
        for note in said if row in among else ():
            leave_note(note, "it stands between rows, and may not be for every mat", extract)
        notes += [] if row in among else said
    return notes


def _read_line(grid: Grid, row: int, extract: Extract) -> list[Note]:
    cells = grid.unread[row]
    if not (text := row_text(cells)):
        return []
    place = grid.place(row, next(index for index, cell in enumerate(cells) if cell))
    # A sum that was never worked out hides no mat.
    if any(map(ERROR.fullmatch, cells)) and not TOTAL.match(text):
        extract.doubt(place, "the row holds a spreadsheet error, and may have held a mat", text)
        return []
    if _METRIC.search(text) and len(text) < _UNIT_NOTE and not topic(text, near_mat=True):
        return []
    lines = (
        [text]
        if "\n" not in text
        else re.split(r"\n(?=[0-9]+[.)] |[-•*] |[A-Z][a-z]|[A-Z ]+:)", text)
    )
    read = read_table_notes if grid.has_mats else read_notes
    return [note for line in lines for note in read(line, place, extract, unit=grid.unit)]


def _other_table(grid: Grid, row: int) -> list[int]:
    """The rows under this one, if it is a row of headings that gave no table."""
    heads = [re.sub(r"\(.*\)", "", cell) for cell in grid.unread[row] if cell]
    if len(heads) < 2 or re.search("[0-9:@]", " ".join(heads)):
        return []
    below = range(row + 1, len(grid.rows))
    return list(takewhile(lambda lower: _is_of_a_table(grid.unread[lower]), below))


def _is_of_a_table(row: list[str]) -> bool:
    cells = [cell for cell in row if cell]
    is_note = len(cells) == 2 and is_prose(cells[1])
    return len(cells) > 1 and not cells[0].endswith(":") and not is_note
