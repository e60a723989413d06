"""Reads everything in one grid, and lists what it leaves."""

from dataclasses import replace
from itertools import zip_longest

from wwrcheck.intake.harvest import Harvest, Record
from wwrcheck.intake.notes import Note, apply_notes, read_notes
from wwrcheck.intake.tables.columns import PROJECT_LISTS
from wwrcheck.intake.tables.conversion import read_side_by_side
from wwrcheck.intake.tables.grid import Grid
from wwrcheck.intake.tables.layout import Table, find_tables
from wwrcheck.intake.tables.pairs import pairs_kind, read_labels, read_pairs
from wwrcheck.intake.tables.rows import holds_mats, read_rows
from wwrcheck.intake.tables.withdrawn import withdraw
from wwrcheck.model.notation import quoted

_ROWS_NAMED = 200


def read_grid(
    grid: Grid, harvest: Harvest, tables: list[Table] | None = None
) -> tuple[list[Record], list[Note]]:
    """Returns its mats and its general notes, which may speak for other grids' mats too."""
    if not any(map(any, grid.rows)):
        return [], []
    grid.fill_merged_down()
    withdraw(grid, harvest)
    kind = pairs_kind(grid)
    if kind == "defaults" or (kind and not any(map(holds_mats, grid.rows))):
        _list_rows(grid, read_pairs(grid, kind, harvest), "gives no known field", harvest)
        return [], []
    tables = find_tables(grid) if tables is None else tables
    if not any(table.top < table.rows.start for table in tables):
        grid, tables = _on_its_side(grid) or (grid, tables)
    found: dict[str, list[Record]] = {}
    covered: set[int] = set()
    aside: set[int] = set()
    among: set[int] = set()
    for table in tables:
        records, left = read_rows(grid, table, harvest)
        found.setdefault(table.kind, []).extend(records)
        covered.update(range(table.top, table.rows.stop))
        aside.update(left)
        rest = [row for row in set(table.rows) - set(left) if any(grid.rows[row])]
        among.update(range(table.rows.start, max(rest, default=0)))
    for name, records in found.items():
        if name in PROJECT_LISTS and records:
            items = [record.values for record in records]
            harvest.add("project", Record({name: items}, {"": records[0].place()}))
        else:
            for record in records:
                harvest.add(name, record)

    notes: list[Note] = []
    unread = []
    for row, cells in enumerate(grid.rows):
        if any(cells) and (row in aside or row not in covered):
            # A row such as `Grade 80 mats` between others heads a group, and is not for all.
            general = row not in among and not holds_mats(cells)
            place = grid.place(row, next(index for index, cell in enumerate(cells) if cell))
            said = read_notes(" ".join(filter(None, cells)), place, harvest) if general else []
            notes += said
            used = read_side_by_side(grid, row, found.get("uses", []))
            if not (general and read_labels(grid, row, harvest)) and not said and not used:
                unread.append(row)
    if tables or not unread:
        _list_rows(grid, unread, "is not a row of a table", harvest)
    else:
        _list_grid(grid, unread, harvest)
    return found.get("mats", []), notes


def _on_its_side(grid: Grid) -> tuple[Grid, list[Table]] | None:
    """Some schedules have their headings down the side, and a column for each mat."""
    if len(grid.rows) > _ROWS_NAMED:
        return None
    rows = [list(cells) for cells in zip_longest(*grid.rows, fillvalue="")]
    turned = replace(grid, rows=rows, place=lambda row, column: grid.place(column, row), merged=[])
    tables = [t for t in find_tables(turned) if t.top < t.rows.start and "style" in t.columns]
    return (turned, tables) if tables else None


def _list_rows(grid: Grid, rows: list[int], why: str, harvest: Harvest) -> None:
    suspects = {row for row in rows if holds_mats(grid.rows[row])}
    for blocking in (False, True):
        members = [row for row in rows if (row in suspects) == blocking]
        for row in members[:_ROWS_NAMED]:
            cells = grid.rows[row]
            place = grid.place(row, next(index for index, cell in enumerate(cells) if cell))
            harvest.skip(place, f"{quoted(' '.join(filter(None, cells)))} {why}", blocking)
        if more := members[_ROWS_NAMED:]:
            reason = f"nor are {len(more):,} more rows, from this one on"
            harvest.skip(grid.place(more[0], 0), reason, blocking)


def _list_grid(grid: Grid, rows: list[int], harvest: Harvest) -> None:
    suspect = next((row for row in rows if holds_mats(grid.rows[row])), None)
    reason = "no table was found; a schedule needs headings such as Mark and Style"
    row = rows[0] if suspect is None else suspect
    # Rows of figures under unknown headings may be a schedule with its styles spread out.
    figures = sum(sum(cell[:1].isdigit() for cell in grid.rows[r]) >= 2 for r in rows)
    wires = any(_is_wire(cell) for r in rows for cell in grid.rows[r])
    harvest.skip(grid.place(row, 0), reason, suspect is not None or bool(figures and wires))


def _is_wire(cell: str) -> bool:
    return 1 < len(cell) < 7 and cell[0] in "WDwd" and cell[1].isdigit()


def read_grids(grids: list[Grid], harvest: Harvest) -> None:
    """The tabs of one file. A note on a tab with no mats speaks for the other tabs."""
    mats: list[Record] = []
    shared: list[Note] = []
    for grid in grids:
        found, notes = read_grid(grid, harvest)
        apply_notes(notes, found, harvest)
        mats += found
        shared += [] if found else notes
    apply_notes(shared, mats, harvest)
