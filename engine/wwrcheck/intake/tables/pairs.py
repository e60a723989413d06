"""Names with their values: the project and defaults tabs, and `Job:` labels above a schedule."""

import re

from wwrcheck.intake.accounting import topic
from wwrcheck.intake.harvest import Harvest, Record
from wwrcheck.intake.notes import Note
from wwrcheck.intake.tables.cells import read_cell
from wwrcheck.intake.tables.columns import PROJECT_LISTS, Column, Meaning, meanings, value_of
from wwrcheck.intake.tables.grid import Cell, Grid, is_nothing
from wwrcheck.model.source import Source

_TABS = {"project": r"project(?: info\w*| data)?", "defaults": r"defaults?"}
_HEADINGS = {"field", "key", "setting", "column", "parameter", "property"}
_FOR_ALL_MATS = {"member", "usage", "thickness", "exposure", "fc", "cover", "grade", "coating"}
_FOR_ALL_MATS |= {"lap", "end_lap", "side_lap", "specified"}
_LABELS = {"name", "number", "engineer", "manufacturer", "submittal", "revision", "date"}


def pairs_kind(grid: Grid) -> str | None:
    name = grid.name.strip().lower()
    return next((kind for kind, words in _TABS.items() if re.fullmatch(words, name)), None)


def _meaning(kind: str, label: str) -> Meaning | None:
    return min(meanings(kind, label), key=lambda meaning: meaning.rank, default=None)


def read_pairs(grid: Grid, kind: str, harvest: Harvest) -> None:
    """Names down a column, or along a row."""
    for label_at, at in _spots(grid, kind):
        label, cell, place = grid.cell(*label_at), grid.cell(*at), grid.place(*at)
        if not (meaning := _meaning(kind, label)):
            continue
        grid.take(*label_at)
        grid.take(*at)
        if is_nothing(cell):
            continue
        column = Column(label_at[1], label, meaning.unit)
        value: object = read_cell(grid, cell, kind, meaning.field, column, place, harvest)
        if meaning.field in PROJECT_LISTS:
            value = _listed(meaning.field, cell)
        if value:
            harvest.add(kind, Record({meaning.field: value}, {"": place}, lenient=True))


def _spots(grid: Grid, kind: str) -> list[tuple[Cell, Cell]]:
    """Where each name stands, and where its value does."""
    filled = [row for row, cells in enumerate(grid.rows) if any(cells)]
    heads = [cell for cell in grid.rows[filled[0]] if cell] if filled else []
    if len(filled) <= 2 and len(heads) > 1 and all(_meaning(kind, cell) for cell in heads[:2]):
        top, below = filled[0], filled[-1] if filled[1:] else len(grid.rows)
        return [((top, index), (below, index)) for index, cell in enumerate(grid.rows[top]) if cell]
    firsts = [(row, next(i for i, cell in enumerate(grid.rows[row]) if cell)) for row in filled]
    if heads and heads[0].lower() in _HEADINGS:
        _take_headings(grid, filled[0])
    return [((row, index), (row, index + 1)) for row, index in firsts]


def _take_headings(grid: Grid, top: int) -> None:
    """The template explains each field in a column of its own."""
    for index, cell in enumerate(grid.rows[top]):
        for row in range(top, len(grid.rows)) if cell.lower() == "meaning" else (top,):
            grid.take(row, index)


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


def is_job_label(label: str) -> bool:
    meaning = _meaning("project", label)
    return bool(meaning and meaning.field in _LABELS)


def read_labels(grid: Grid, row: int, harvest: Harvest) -> list[Note]:
    """`Job: Warehouse` or `Slab thickness: 6`, in one cell or two. The second is a note."""
    cells = [(index, cell) for index, cell in enumerate(grid.unread[row]) if cell]
    notes: list[Note] = []
    while cells:
        first, cell = cells.pop(0)
        label, colon, value = (part.strip() for part in cell.partition(":"))
        last = first
        if not value and cells and not cells[0][1].endswith(":") and (colon or len(cells) == 1):
            last, value = cells.pop(0)
        place = grid.place(row, last)
        if not value:
            continue
        if colon and (meaning := _meaning("project", label)) and meaning.field in _LABELS:
            harvest.add("project", Record({}, {"": place}, {meaning.field: (value[:200], place)}))
            if topic(value, near_mat=True):
                continue
        elif note := _for_all_mats(grid, label, value, place):
            notes.append(note)
        else:
            continue
        grid.take(row, first)
        grid.take(row, last)
    return notes


def _for_all_mats(grid: Grid, label: str, cell: str, place: Source) -> Note | None:
    for meaning in meanings("defaults", label):
        if meaning.field in _FOR_ALL_MATS:
            column = Column(0, label, meaning.unit)
            written = read_cell(grid, cell, "defaults", meaning.field, column, place, Harvest())
            if (value := value_of(meaning.field, written or "")) is not None:
                return Note(meaning.field, value, place, text=f"{label}: {cell}")
    return None
