"""Names with their values: the project and defaults tabs, and `Job:` labels above a schedule."""

import re

from wwrcheck.intake.harvest import Harvest, Record
from wwrcheck.intake.tables.cells import read_cell
from wwrcheck.intake.tables.columns import PROJECT_LISTS, Column, Meaning, meanings
from wwrcheck.intake.tables.grid import Grid, is_nothing
from wwrcheck.model.notation import quoted

_TABS = {"project": r"project(?: info\w*| data)?", "defaults": r"defaults?"}
_HEADINGS = {"field", "key", "setting", "column", "parameter", "property"}
_LABELS = {"name", "number", "engineer", "manufacturer", "submittal", "revision", "date"}


def pairs_kind(grid: Grid) -> str | None:
    name = grid.name.strip().lower()
    return next((kind for kind, words in _TABS.items() if re.fullmatch(words, name)), None)


def _meaning(kind: str, label: str) -> Meaning | None:
    return min(meanings(kind, label), key=lambda meaning: meaning.rank, default=None)


def read_pairs(grid: Grid, kind: str, harvest: Harvest) -> list[int]:
    """Names down a column or along a row. Returns the rows that it did not read."""
    filled = [row for row, cells in enumerate(grid.rows) if any(cells)]
    spots: list[tuple[int, int, int, int]] = []
    left = []
    heads = [cell for cell in grid.rows[filled[0]] if cell]
    if len(filled) <= 2 and len(heads) > 1 and all(_meaning(kind, cell) for cell in heads[:2]):
        for index, cell in enumerate(grid.rows[filled[0]] if len(filled) == 2 else ()):
            spots += [(filled[0], index, filled[1], index)] if cell else []
    else:
        for row in filled:
            index = next(index for index, cell in enumerate(grid.rows[row]) if cell)
            if _meaning(kind, grid.cell(row, index)):
                spots.append((row, index, row, index + 1))
            elif grid.cell(row, index).lower() not in _HEADINGS:
                left.append(row)
    for row, index, *at in spots:
        label, cell, place = grid.cell(row, index), grid.cell(*at), grid.place(*at)
        meaning = _meaning(kind, label)
        if not meaning:
            harvest.skip(grid.place(row, index), f"the column {quoted(label)} is not read")
        elif not is_nothing(cell):
            column = Column(index, label, meaning.unit)
            value: object = read_cell(grid, cell, kind, meaning.field, column, place, harvest)
            if meaning.field in PROJECT_LISTS:
                value = _listed(meaning.field, cell)
            if value:
                harvest.add(kind, Record({meaning.field: value}, {"": place}))
    return left


def _listed(field: str, cell: str) -> list[dict[str, str]] | str:
    """`D11: 16; D20: 24`, or `system: SMF, usage: shear; member: column`."""
    items = []
    for item in filter(None, (part.strip("[]{} ,") for part in re.split(r"[;\n}]", cell))):
        pairs = [re.split(r" ?[:=] ?", pair.strip(), maxsplit=1) for pair in item.split(",")]
        if any(len(pair) != 2 for pair in pairs):
            return cell
        if field == "lap_schedule" and pairs[0][0] not in ("up_to", "lap"):
            items += [{"up_to": wire, "lap": lap} for wire, lap in pairs]
        else:
            items.append(dict(pairs))
    return items


def read_labels(grid: Grid, row: int, harvest: Harvest) -> bool:
    """`Job: Warehouse` in one cell or two. True where that is all that the row holds."""
    cells = [(index, cell) for index, cell in enumerate(grid.rows[row]) if cell]
    whole = True
    while cells:
        index, cell = cells.pop(0)
        label, colon, value = cell.partition(":")
        meaning = _meaning("project", label) if colon else None
        if meaning and not value and cells and not cells[0][1].endswith(":"):
            index, value = cells.pop(0)
        if meaning and meaning.field in _LABELS and value.strip():
            place = grid.place(row, index)
            harvest.add("project", Record({}, {"": place}, {meaning.field: (value[:200], place)}))
        else:
            whole = False
    return whole
