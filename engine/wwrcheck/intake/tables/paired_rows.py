"""Conversions that set the specified steel against the mat: on two rows, or in two columns.

Each is rearranged into a table with one row for each mat, under headings such as `Specified Size`.
"""

import re
from collections.abc import Iterator
from itertools import takewhile

from wwrcheck.intake.tables.columns import meanings
from wwrcheck.intake.tables.contents import is_wwr
from wwrcheck.intake.tables.grid import Cell, Grid, is_nothing
from wwrcheck.intake.tables.kinds import tables_under
from wwrcheck.intake.tables.qualifiers import PROPOSED, SPECIFIED, side_of, without_side
from wwrcheck.intake.tables.table import WIRE_FIELDS, Table
from wwrcheck.model.notation import plain
from wwrcheck.model.source import Source

_STEEL = re.compile(r"(?:\b(?:AS|WWR|WWF|MESH|MATS?|WIRE|STEEL|REINF\w*)\b|[ .:])*")
_LONGEST_LABEL = 30
_LONGEST_BLOCK = 30
_MOST_ROWS = 2000

Pair = tuple[int, int]
"""The row of the specified steel, and that of the mat."""


def joined_pairs(grid: Grid, table: Table) -> tuple[Grid, list[Table]] | None:
    """The table again with one row for each pair, whose cells are taken. None for any other."""
    if table.kind != "mats" or len(table.rows) > _MOST_ROWS:
        return None
    found = ((index, _pairs(grid, table, index)) for index in table.labels)
    index, pairs = next((each for each in found if each[1]), (0, []))
    if not pairs:
        return None
    labels, spots = _columns(grid, table, index, pairs)
    rows = [labels, *([grid.cell(*at) for at in row] for row in spots)]
    places = [[(table.top, column) for _, column in spots[0]], *spots]
    made = grid.rearranged(rows, lambda row, column: grid.place(*places[row][column]))
    for row in (*range(table.top, table.rows.start), *(row for pair in pairs for row in pair)):
        for column in table.labels:
            grid.take(row, column)
    return made, tables_under(made, 0, range(1, len(rows)), dict(enumerate(labels)), None)


def from_comparisons(grid: Grid) -> tuple[Grid, list[Table]] | None:
    """Blocks with Size, Spacing and so on down the side, under Specified and Proposed."""
    blocks = list(_comparisons(grid))
    labels = list(dict.fromkeys(label for block in blocks for label in block))
    if not blocks:
        return None
    spots = [[block.get(label) for label in labels] for block in (blocks[0], *blocks)]
    rows = [labels, *([grid.cell(*at) if at else "" for at in row] for row in spots[1:])]

    def place(row: int, column: int) -> Source:
        return grid.place(*(spots[row][column] or next(filter(None, spots[row]))))

    made = grid.rearranged(rows, place)
    tables = tables_under(made, 0, range(1, len(rows)), dict(enumerate(labels)), None)
    if not any(table.columns.keys() & WIRE_FIELDS for table in tables):
        return None
    for block in blocks:
        for label, (row, column) in block.items():
            grid.take(row, column)
            if label.startswith("Specified"):
                grid.take(row, column - 1)
    return made, tables


def _comparisons(grid: Grid) -> Iterator[dict[str, Cell]]:
    """Each block's cells, by the heading that they are to have."""
    for top, cells in enumerate(grid.rows[:_MOST_ROWS]):
        sides = [_side(cell) for cell in cells] if 1 < sum(map(bool, cells)) < 5 else []
        for at in range(1, len(sides) - 1):
            if sides[at : at + 2] == [SPECIFIED, PROPOSED] and (block := _block(grid, top, at)):
                yield block


def _block(grid: Grid, top: int, at: int) -> dict[str, Cell]:
    """`at` is the column of the specified steel. Empty unless headings run down beside it."""
    below = range(top + 1, len(grid.rows))
    rows = list(takewhile(lambda row: grid.cell(row, at - 1), below))
    names = {row: grid.cell(row, at - 1) for row in rows}
    fields = {each.field for name in names.values() for each in meanings("mats", name)}
    if len(rows) > _LONGEST_BLOCK or not fields & {"sizes", "style", "line_wire", "spacings"}:
        return {}
    # `Slab | #4 @ 12 | 6x6 D10/D10` over `Wall | ...` is an ordinary table.
    if sum(is_wwr(grid.cell(row, at + 1)) for row in rows) == len(rows):
        return {}
    return {
        f"{side} {name}": (row, column)
        for side, column in (("Specified", at), ("Proposed", at + 1))
        for row, name in names.items()
        if not _side(grid.cell(row, at))
    }


def _side(cell: str) -> str:
    """Of a cell that says no more than `Specified`, `Rebar`, `WWR provided` or `WWR`."""
    words = plain(cell) if len(cell) < _LONGEST_LABEL else ""
    if not words or not _STEEL.fullmatch(without_side(words).removeprefix("AREA")):
        return ""
    return SPECIFIED if side_of(words) not in ("", PROPOSED) else PROPOSED


def _pairs(grid: Grid, table: Table, index: int) -> list[Pair]:
    """Empty unless the column's cells go Specified, Proposed, Specified, Proposed."""
    rows = [row for row in table.rows if sum(map(bool, grid.rows[row])) > 1]
    sides = [(row, side) for row in rows if (side := _side(grid.cell(row, index)))]
    if [side for _, side in sides] != [SPECIFIED, PROPOSED] * (len(sides) // 2):
        return []
    return [(first, second) for (first, _), (second, _) in zip(*[iter(sides)] * 2, strict=True)]


def _columns(
    grid: Grid, table: Table, skipped: int, pairs: list[Pair]
) -> tuple[list[str], list[list[Cell]]]:
    """The headings, and each row's cells. A column that both rows of a pair fill becomes two."""
    kept = [index for index in table.labels if index != skipped]
    split = [i for i in kept if any(_differ(grid, pair, i) for pair in pairs)]
    shared = [i for i in kept if i not in split]
    labels = [table.labels[i] for i in shared]
    labels += [f"{side} {table.labels[i]}" for side in ("Specified", "Proposed") for i in split]
    spots = [
        [(first if is_nothing(grid.cell(second, i)) else second, i) for i in shared]
        + [(row, i) for row in (first, second) for i in split]
        for first, second in pairs
    ]
    return labels, spots


def _differ(grid: Grid, pair: Pair, index: int) -> bool:
    first, second = (grid.cell(row, index) for row in pair)
    # Equal steel on the two rows is still the steel of each.
    same_name = first == second and not re.search(r"[0-9\"] ?[@Xx×]|^[0-9.\"]+$", first)
    return not (is_nothing(first) or is_nothing(second) or same_name)
