"""Mats that are given down the page and not across it: blocks of labels and values."""

import re
from dataclasses import dataclass, replace
from itertools import zip_longest

from wwrcheck.intake.tables.columns import meanings
from wwrcheck.intake.tables.grid import Cell, Grid
from wwrcheck.intake.tables.headings import as_unit
from wwrcheck.intake.tables.kinds import tables_under
from wwrcheck.intake.tables.layout import find_tables, is_heading
from wwrcheck.intake.tables.pairs import is_job_label
from wwrcheck.intake.tables.table import WIRE_FIELDS, Table
from wwrcheck.model.notation import plain
from wwrcheck.model.source import Source

_TITLE = re.compile(r"(?:WWR )?(?:MAT|MARK) ((?=\S*[0-9])[A-Z][\w-]{0,15})", re.I)
_LABEL = re.compile(r"[^\W\d][^0-9:=#@]{0,39}[12]?")
_MOST_ROWS = 20_000
_MOST_TURNED = 200


@dataclass(frozen=True, slots=True)
class _Pair:
    label: str
    value: str
    cells: tuple[Cell, ...]
    """The label's, then the value's."""


def on_its_side(grid: Grid) -> tuple[Grid, list[Table]] | None:
    """Some schedules have their headings down the side, and a column for each mat."""
    if len(grid.rows) > _MOST_TURNED:
        return None
    rows = [list(cells) for cells in zip_longest(*grid.rows, fillvalue="")]
    turned = replace(
        grid, rows=rows, place=lambda row, column: grid.place(column, row), merged=[], withdrawn={}
    )
    tables = [t for t in find_tables(turned) if t.top < t.rows.start and _gives_mats(t)]
    if sum(table.gives_wires(turned, row) for table in tables for row in table.rows) < 2:
        return None
    # Blocks side by side repeat their labels, and one under another their headings.
    marks = [sum(is_heading(cell) for cell in cells if cell) > 1 for cells in rows]
    labels = [label for table in tables for label in table.labels.values() if is_heading(label)]
    return (turned, tables) if sum(marks) < 2 and len(set(labels)) == len(labels) else None


def _gives_mats(table: Table) -> bool:
    return table.kind == "mats" and bool(table.columns.keys() & WIRE_FIELDS)


def from_blocks(grid: Grid, stop: int) -> tuple[Grid, list[Table]] | None:
    """The blocks above row `stop`, as a table with a row for each. Their cells are taken."""
    pairs = [pair for row in range(min(stop, _MOST_ROWS)) for pair in _pairs(grid, row)]
    blocks = [block for zone in _zones(pairs) for block in _blocks(zone)]
    labels = list(dict.fromkeys(label for block in blocks for label in block))
    if not blocks or len(labels) > _MOST_TURNED:
        return None

    def place(row: int, column: int) -> Source:
        holders = blocks if row == 0 else [blocks[row - 1]]
        pair = next((b[labels[column]] for b in holders if labels[column] in b), None)
        return grid.place(*(pair or next(iter(holders[0].values()))).cells[-1 if row else 0])

    shown = {label: block[label].label for block in blocks for label in block}
    rows = [[block[label].value if label in block else "" for label in labels] for block in blocks]
    made = replace(grid, rows=[[shown[label] for label in labels], *rows], place=place)
    made.merged, made.withdrawn, made.remarks = [], {}, []
    found = tables_under(made, 0, range(1, len(made.rows)), dict(enumerate(made.rows[0])), None)
    if not any(map(_gives_mats, found)):
        return None
    for at in (at for block in blocks for pair in block.values() for at in pair.cells):
        grid.take(*at)
    return made, found


def _pairs(grid: Grid, row: int) -> list[_Pair]:
    cells = [(index, cell) for index, cell in enumerate(grid.rows[row]) if cell]
    pairs = []
    while cells:
        index, cell = cells.pop(0)
        label, _, value = (part.strip() for part in cell.replace(" = ", ":").partition(":"))
        spots = [(row, index)]
        if title := _TITLE.fullmatch(cell):
            label, value = "Mark", title[1]
        elif not value and cells and not cells[0][1].endswith(":"):
            index, value = cells.pop(0)
            spots.append((row, index))
            if cells and value[-1].isdigit() and as_unit(plain(cells[0][1])):
                spots.insert(1, (row, cells[0][0]))
                value += f" {cells.pop(0)[1]}"
        if value and _LABEL.fullmatch(label) and not is_job_label(label):
            pairs.append(_Pair(label, value, tuple(spots)))
    return pairs


def _zones(pairs: list[_Pair]) -> list[list[_Pair]]:
    """Blocks stand side by side where one row has the same label twice."""
    columns: dict[tuple[int, str], list[int]] = {}
    for pair in pairs:
        columns.setdefault((pair.cells[0][0], plain(pair.label)), []).append(pair.cells[0][1])
    edges = next((found for found in columns.values() if len(found) > 1), [0])
    zones: list[list[_Pair]] = [[] for _ in edges]
    for pair in pairs:
        zones[sum(edge <= pair.cells[0][1] for edge in edges[1:])].append(pair)
    return zones


def _blocks(pairs: list[_Pair]) -> list[dict[str, _Pair]]:
    """Each block starts with the label that is the first to come again."""
    labels = [plain(pair.label) for pair in pairs]
    known = [label for label in labels if meanings("mats", label)]
    again = next((label for at, label in enumerate(known) if label in known[:at]), None)
    blocks: list[dict[str, _Pair]] = [] if again else [{}]
    for label, pair in zip(labels, pairs, strict=True):
        if label == again:
            blocks.append({})
        if blocks:
            blocks[-1].setdefault(label, pair)
    if len(blocks) > 1:
        blocks[-1] = _without_footer(blocks[-1], {label for b in blocks[:-1] for label in b})
    return [block for block in blocks if len(block) > 1]


def _without_footer(block: dict[str, _Pair], usual: set[str]) -> dict[str, _Pair]:
    """After a gap, a label that no other block has belongs to the sheet."""
    kept: dict[str, _Pair] = {}
    last = None
    for label, pair in block.items():
        if last is not None and pair.cells[0][0] > last + 1 and label not in usual:
            break
        kept[label], last = pair, pair.cells[0][0]
    return kept
