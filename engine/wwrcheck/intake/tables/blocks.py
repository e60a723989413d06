"""Mats that are given down the page and not across it: blocks of labels and values."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import chain, zip_longest

from wwrcheck.intake.tables.columns import meanings
from wwrcheck.intake.tables.grid import Cell, Grid
from wwrcheck.intake.tables.headings import as_unit, words_of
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
    turned = grid.rearranged(rows, lambda row, column: grid.place(column, row))
    tables = [t for t in find_tables(turned) if t.top < t.rows.start and _gives_mats(t)]
    mats = sum(table.gives_wires(turned, row) for table in tables for row in table.rows)
    return (turned, tables) if mats > 1 and not _has_blocks(rows) else None


def _has_blocks(columns: list[list[str]]) -> bool:
    """Blocks side by side have two columns of labels; one under another, the same label twice."""
    labels = [[cell for cell in cells if cell and is_heading(cell)] for cells in columns]
    labeled = [found for found in labels if len(set(found)) > 1]
    return len(labeled) > 1 or any(len(set(found)) < len(found) for found in labeled)


def _gives_mats(table: Table) -> bool:
    return table.kind == "mats" and bool(table.columns.keys() & WIRE_FIELDS)


def from_blocks(grid: Grid, stop: int) -> tuple[Grid, list[Table]] | None:
    """The blocks above row `stop`, as a table with a row for each. Their cells are taken."""
    pairs = [pair for row in range(min(stop, _MOST_ROWS)) for pair in _pairs(grid, row)]
    blocks = [block for zone in _zones(pairs) for block in _blocks(zone)]
    if not blocks or not (made := _as_rows(grid, blocks)):
        return None
    found = tables_under(made, 0, range(1, len(made.rows)), dict(enumerate(made.rows[0])), None)
    if not any(map(_gives_mats, found)):
        return None
    for pair in chain.from_iterable(map(dict.values, blocks)):
        for at in pair.cells:
            grid.take(*at)
    return made, found


def _as_rows(grid: Grid, blocks: list[dict[str, _Pair]]) -> Grid | None:
    heads = {label: pair for block in blocks for label, pair in block.items()}
    if len(heads) > _MOST_TURNED:
        return None
    labels = list(heads)

    def place(row: int, column: int) -> Source:
        if not row:
            return grid.place(*heads[labels[column]].cells[0])
        block = blocks[row - 1]
        return grid.place(*block.get(labels[column], next(iter(block.values()))).cells[-1])

    rows = [[block[label].value if label in block else "" for label in labels] for block in blocks]
    return grid.rearranged([[pair.label for pair in heads.values()], *rows], place)


def _pairs(grid: Grid, row: int) -> list[_Pair]:
    cells = [(index, cell) for index, cell in enumerate(grid.rows[row]) if cell]
    pairs: list[_Pair] = []
    while cells:
        pair = _next_pair(cells, row)
        if pair.value and _LABEL.fullmatch(pair.label) and not is_job_label(pair.label):
            pairs.append(_of_same_wires(pair, pairs[-1]) if pairs else pair)
    return pairs


def _of_same_wires(pair: _Pair, before: _Pair) -> _Pair:
    """In `Line wire: D10, Spacing: 6` the spacing is the line wires'."""
    sides = words_of(before.label) & {"line", "cross"}
    if len(sides) == 1 and words_of(pair.label) in ({"spacing"}, {"quantity"}):
        return replace(pair, label=f"{min(sides).title()} {pair.label}")
    return pair


def _next_pair(cells: list[tuple[int, str]], row: int) -> _Pair:
    """Takes a label, its value and the value's unit from the front: one, two or three cells."""
    first, cell = cells.pop(0)
    if title := _TITLE.fullmatch(cell):
        return _Pair("Mark", title[1], ((row, first),))
    label, _, value = (part.strip() for part in cell.replace(" = ", ":").partition(":"))
    if value or not cells or cells[0][1].endswith(":"):
        return _Pair(label, value, ((row, first),))
    last, value = cells.pop(0)
    if cells and value[-1].isdigit() and as_unit(plain(cells[0][1])):
        beside, unit = cells.pop(0)
        return _Pair(label, f"{value} {unit}", ((row, first), (row, beside), (row, last)))
    return _Pair(label, value, ((row, first), (row, last)))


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
    again = _first_repeated(label for label in labels if meanings("mats", label))
    blocks: list[dict[str, _Pair]] = [] if again else [{}]
    for label, pair in zip(labels, pairs, strict=True):
        if label == again:
            blocks.append({})
        if blocks:
            blocks[-1].setdefault(label, pair)
    if len(blocks) > 1:
        blocks[-1] = _without_footer(blocks[-1], set().union(*blocks[:-1]))
    return list(filter(_names_a_mat, blocks))


def _names_a_mat(block: dict[str, _Pair]) -> bool:
    fields = {meaning.field for label in block for meaning in meanings("mats", label)}
    return len(block) > 1 and bool(fields & {"mark", *WIRE_FIELDS})


def _first_repeated(labels: Iterable[str]) -> str | None:
    seen = set()
    for label in labels:
        if label in seen:
            return label
        seen.add(label)
    return None


def _without_footer(block: dict[str, _Pair], usual: set[str]) -> dict[str, _Pair]:
    """After a gap, a label that no other block has belongs to the sheet."""
    kept: dict[str, _Pair] = {}
    last = None
    for label, pair in block.items():
        if last is not None and pair.cells[0][0] > last + 1 and label not in usual:
            break
        kept[label], last = pair, pair.cells[0][0]
    return kept
