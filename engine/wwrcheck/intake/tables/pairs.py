"""Names with their values: the project and defaults tabs, and `Job:` labels above a schedule."""

import re
from collections.abc import Iterator

from wwrcheck.intake.accounting import topic
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.notes import Note
from wwrcheck.intake.tables.cells import read_cell
from wwrcheck.intake.tables.columns import PROJECT_LISTS, Column, Meaning, meanings, value_of
from wwrcheck.intake.tables.grid import Cell, Grid, is_nothing
from wwrcheck.model.firm_columns import stored_name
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
    if stored := stored_name(label, kind):
        return Meaning(stored, 0, "", frozenset())
    return min(meanings(kind, label), key=lambda meaning: meaning.rank, default=None)


def read_pairs(grid: Grid, kind: str, extract: Extract) -> None:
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
        value: object = read_cell(grid, cell, kind, meaning.field, column, place, extract)
        if meaning.field in PROJECT_LISTS:
            value = _listed(meaning.field, cell)
        if value:
            extract.add(kind, Record({meaning.field: value}, {"": place}, lenient=True))


def _spots(grid: Grid, kind: str) -> list[tuple[Cell, Cell]]:
    """Where each name stands, and where its value does."""
    filled = {row: [i for i, c in enumerate(cells) if c] for row, cells in enumerate(grid.rows)}
    rows = [row for row in filled if filled[row]]
    if not rows:
        return []
    top, heads = rows[0], [grid.cell(rows[0], index) for index in filled[rows[0]]]
    if len(rows) <= 2 and _are_names(kind, heads):
        below = [*rows, len(grid.rows)][1]
        return [((top, index), (below, index)) for index in filled[top]]
    if heads[0].lower() in _HEADINGS:
        _take_headings(grid, top)
    return [((row, filled[row][0]), (row, filled[row][0] + 1)) for row in rows]


def _are_names(kind: str, cells: list[str]) -> bool:
    return len(cells) > 1 and all(_meaning(kind, cell) for cell in cells[:2])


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


def read_labels(grid: Grid, row: int, extract: Extract) -> list[Note]:
    """`Job: Warehouse` or `Slab thickness: 6`, in one cell or two. The second is a note."""
    notes: list[Note] = []
    for label, value, first, last in list(_labeled(grid.unread[row])):
        place = grid.place(row, last)
        if label.endswith(":") and (meaning := _meaning("project", label)) and is_job_label(label):
            extract.add("project", Record({}, {"": place}, {meaning.field: (value[:200], place)}))
            used = not topic(value, near_mat=True)
        else:
            note = _for_all_mats(grid, label.rstrip(":"), value, place)
            notes += [note] if note else []
            used = bool(note)
        for index in (first, last) if used else ():
            grid.take(row, index)
    return notes


def _labeled(row: list[str]) -> Iterator[tuple[str, str, int, int]]:
    """Each label with its value, and the columns of the two. A row's last label needs no colon."""
    cells = [(index, cell) for index, cell in enumerate(row) if cell]
    while cells:
        first, cell = cells.pop(0)
        label, colon, value = (part.strip() for part in cell.partition(":"))
        last = first
        if not value and cells and not cells[0][1].endswith(":") and (colon or len(cells) == 1):
            last, value = cells.pop(0)
        if value:
            yield label + colon, value, first, last


def _for_all_mats(grid: Grid, label: str, cell: str, place: Source) -> Note | None:
    for meaning in meanings("defaults", label):
        if meaning.field in _FOR_ALL_MATS:
            column = Column(0, label, meaning.unit)
            written = read_cell(grid, cell, "defaults", meaning.field, column, place, Extract())
            if (value := value_of(meaning.field, written or "")) is not None:
                return Note(meaning.field, value, place, text=f"{label}: {cell}")
    return None
