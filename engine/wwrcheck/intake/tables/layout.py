"""Finds the tables in a grid: under titles, stacked or side by side, with 1 to 3 heading rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from wwrcheck.intake.tables.columns import Meaning, meanings
from wwrcheck.intake.tables.contents import is_bars, is_wwr, share
from wwrcheck.intake.tables.grid import Grid
from wwrcheck.intake.tables.headings import as_unit, readings, words_of
from wwrcheck.intake.tables.kinds import NEEDS, meets, sample, tables_under
from wwrcheck.intake.tables.qualifiers import GRADE_IN_HEADING, qualified
from wwrcheck.intake.tables.table import STYLE_PARTS, Table
from wwrcheck.model.notation import plain

__all__ = ["STYLE_PARTS", "Table", "find_tables", "is_heading"]

_TAB_NAMES = {
    "uses": r"\buses?\b",
    "certificates": r"\bcert|\bmill\b|\bmtr",
    "inspections": r"\binspect",
    "waivers": r"\bwaiver",
    "flanges": r"\bflange",
    "fatigue": r"\bfatigue",
    "tees": r"\btees\b",
    "excluded": r"^exclu",
    "requirements": r"^requirements$",
    "dismissed": r"^dismissed$",
    "confirmed": r"^confirmed$",
}
_QUALIFIERS = {"total", "specified", "original", "bar", "existing", "required", "old", "previous"}
_OF_STEEL = {"size", "spacing", "and", "area", "steel", "reinforcement", "wwr", "quantity"}
_OF_STEEL |= {"diameter"}
_VALUE = re.compile(r"[-+(#≤<]?\.?[0-9][0-9.,]*(?:$|[ xX×/'\"@-]|\) *[#A-Z])")
_OF_A_WIRE = [
    words_of(part) for part in ("spacing", "wire spacing", "size", "wire size", "qty", "no")
]


@dataclass(frozen=True, slots=True)
class _Band:
    top: int
    bottom: int
    labels: dict[int, str]


def find_tables(grid: Grid) -> list[Table]:
    name = grid.name.lower().replace("_", " ")
    named = next((kind for kind, words in _TAB_NAMES.items() if re.search(words, name)), None)
    bands = list(_bands(grid, named))
    width = max(map(len, grid.rows), default=0)
    tables: list[Table] = []
    for band, below in pairwise([*bands, _Band(len(grid.rows), 0, {})]):
        rows = range(band.bottom + 1, below.top)
        for block in _blocks({index: band.labels.get(index, "") for index in range(width)}):
            tables += tables_under(grid, band.top, rows, block, named)
    return tables if bands else _without_headings(grid, width)


@lru_cache(maxsize=16384)
def is_heading(label: str, named: str | None = None) -> bool:
    kinds = [kind for kind in (*NEEDS, named) if kind]
    if any(meanings(kind, label) for kind in kinds):
        return True
    heading = qualified(label)
    if not (heading.side or heading.face or heading.way):
        return False
    return not heading.rest or bool(meanings("mats", heading.rest)) or _is_of_steel(heading.rest)


def _is_of_steel(label: str) -> bool:
    return any(heading.words and heading.words <= _OF_STEEL for heading in readings(label))


def _holds_values(cells: list[str]) -> bool:
    return any(map(_VALUE.match, cells)) or any(map(is_wwr, cells))


def _bands(grid: Grid, named: str | None) -> Iterator[_Band]:
    spans = {(top, left): right for top, left, _, right in grid.merged}
    floor = 0
    for row, cells in enumerate(grid.rows):
        if row < floor or not _has_a_heading(cells, named):
            continue
        options = (
            _Band(top, bottom, _labels(grid, top, bottom, spans, named))
            for top, bottom in _extents(grid, row, floor)
        )
        band = max(options, key=lambda band: _score(band, named))
        # A title above the headings scores best in a band that reaches them; they come next.
        is_title = band.bottom > row and sum(map(bool, cells)) == 1
        if not is_title and _heads_a_table(grid, band, named, floor):
            floor = band.bottom + 1
            yield band


def _has_a_heading(cells: list[str], named: str | None) -> bool:
    if _holds_values(cells):
        return False
    return any(is_heading(cell, named) and not cell.endswith(":") for cell in cells if cell)


def _extents(grid: Grid, row: int, floor: int) -> Iterator[tuple[int, int]]:
    """The first and last rows of each band of up to three that holds this row."""
    for top in range(row, max(floor, row - 2) - 1, -1):
        for bottom in range(row, min(top + 3, len(grid.rows))):
            if any(not any(r) or _holds_values(r) for r in grid.rows[top : bottom + 1]):
                break
            yield top, bottom


def _score(band: _Band, named: str | None) -> tuple[int, int, int]:
    known = [label for label in band.labels.values() if is_heading(label, named)]
    with_unit = sum(label.endswith(")") for label in known)
    # Weight alone, over Total and Each, would be taken from the wrong one.
    each = sum(label.lower().endswith((" each", " ea", " ea.")) for label in known)
    # So would Grade, under Specified and under Proposed.
    graded = any(map(GRADE_IN_HEADING.search, known))
    return len(known), with_unit + each + graded + len(set(known)), band.top - band.bottom


def _heads_a_table(grid: Grid, band: _Band, named: str | None, floor: int) -> bool:
    """A row of words such as `U1, M1, wall, line` inside a table is not a new heading."""
    known = [label for label in band.labels.values() if is_heading(label, named)]
    width = len(band.labels)
    if len(known) < min(2, width) or (floor and len(known) * 2 <= width and len(known) < 3):
        return False
    if any(_names_kind(kind, known, width, floor, named) for kind in (*NEEDS, named) if kind):
        return True
    return width > 1 and _stands_over_steel(grid, band, floor)


def _stands_over_steel(grid: Grid, band: _Band, floor: int) -> bool:
    below = grid.rows[band.bottom + 1 : band.bottom + 4]
    apart = not floor or sum(map(bool, grid.rows[band.top - 1])) < 2
    return apart and any(is_wwr(cell) or is_bars(cell) for cells in below for cell in cells)


def _names_kind(kind: str, known: list[str], width: int, floor: int, named: str | None) -> bool:
    found = [meanings(kind, label) or _faced(kind, label) for label in known]
    fields = {meaning.field for options in found for meaning in options}
    if kind == "mats" and (len(known) < 3 or floor):
        fields -= {"line_wire", "cross_wire"}
    if kind == named and sum(map(bool, found)) * 2 > width:
        return True
    return meets(kind, fields) and (width > 1 or "style" in fields)


def _faced(kind: str, label: str) -> tuple[Meaning, ...]:
    heading = qualified(label)
    return meanings(kind, heading.rest) if heading.face or heading.way else ()


def _labels(
    grid: Grid, top: int, bottom: int, spans: dict[tuple[int, int], int], named: str | None
) -> dict[int, str]:
    width = max(map(len, grid.rows[top : bottom + 1]))
    stacks: list[list[str]] = [[] for _ in range(width)]
    for row in range(top, bottom + 1):
        cells = [" ".join(grid.cell(row, index).split()) for index in range(width)]
        cells = _spelled_out(cells) if row > top else cells
        for stack, cell in zip(stacks, _spread(grid, row, bottom, cells, spans), strict=True):
            if cell and cell not in stack:
                stack.append(f"({cell})" if stack and _is_unit(cell) else cell)
    return _sided({index: _label(stack, named) for index, stack in enumerate(stacks) if stack})


def _is_unit(cell: str) -> bool:
    """Under a group's heading, `t` is a thickness more often than tons."""
    return cell.upper() != "T" and bool(as_unit(plain(cell)))


def _spelled_out(cells: list[str]) -> list[str]:
    """In a group, L beside T or C stands for the line wires, and V beside H for vertical."""
    for index in range(len(cells) - 1):
        if cells[index] == "L" and cells[index + 1] in ("T", "C"):
            cells[index : index + 2] = "Line", "Cross"
        elif cells[index : index + 2] == ["V", "H"]:
            cells[index : index + 2] = "Vertical", "Horizontal"
    return cells


def _spread(
    grid: Grid, row: int, bottom: int, cells: list[str], spans: dict[tuple[int, int], int]
) -> Iterator[str]:
    """A group's heading over each of its columns. In a CSV it is its text and then empty cells."""
    group, reach = "", -1
    for index, cell in enumerate(cells):
        below = any(grid.cell(lower, index) for lower in range(row + 1, bottom + 1))
        if cell:
            group, reach = cell, spans.get((row, index), len(cells) if below else index)
        yield group if cell or (below and index <= reach) else ""


def _sided(labels: dict[int, str]) -> dict[int, str]:
    """In `Line Wire, Spacing, Cross Wire, Spacing` each Spacing is the wire's before it."""
    found: dict[str, dict[int, str]] = {}
    side = ""
    for index, label in labels.items():
        words = readings(label)[-1].words if readings(label) else frozenset()
        if sides := words & {"line", "cross"}:
            side = min(sides) if len(sides) == 1 else ""
        elif side and (label == "@" or words in _OF_A_WIRE):
            part = "Spacing" if label == "@" else label
            found.setdefault(label, {})[index] = f"{side.title()} {part}"
    for named in found.values():
        if len(set(named.values())) == 2:
            labels |= named
    return labels


def _label(stack: list[str], named: str | None) -> str:
    """Drops a group's name where it adds nothing. `Total` over `Weight` adds something."""
    for start in range(len(stack)):
        if is_heading(label := " ".join(stack[start:]), named):
            unit = re.search(r"\([^()]*\)$", stack[start - 1]) if start else None
            return f"{label} {unit[0]}" if unit and as_unit(plain(unit[0][1:-1])) else label
        words, group = words_of(stack[start]), qualified(stack[start])
        if (group.side or group.face or group.way) and len(words) < 6:
            break
        if words & {*_QUALIFIERS, "line", "cross", "overhang", "weight"} and len(words) < 4:
            break
    return " ".join(stack)


def _blocks(labels: dict[int, str]) -> list[dict[int, str]]:
    """Tables side by side repeat their first two headings."""
    headed = [(index, label.lower()) for index, label in labels.items() if label]
    first = [label for _, label in headed[:2]]
    starts = [a for (a, x), (_, y) in pairwise(headed) if [x, y] == first][1:]
    edges = [0, *starts, len(labels)]
    return [{index: labels[index] for index in range(*edge)} for edge in pairwise(edges)]


def _without_headings(grid: Grid, width: int) -> list[Table]:
    """A bare list, or headings that are all unknown: the styles show where the table is."""
    hits = (
        (row, index)
        for row, cells in enumerate(grid.rows[:200])
        for index, cell in enumerate(cells)
        if is_wwr(cell) and len(re.findall("[A-Za-z]{4,}", cell)) < 4
    )
    if not (first := next(hits, None)):
        return []
    row, index = first
    rows, labels, top = range(row, len(grid.rows)), dict.fromkeys(range(width), ""), row
    if share(sample(grid, rows, index), is_wwr) <= 0.5:
        return []
    above = grid.rows[row - 1] if row else []
    words_only = not any(re.search(r"[0-9:]", cell) for cell in above)
    if sum(map(bool, above)) > 1 and grid.cell(row - 1, index) and words_only:
        labels, top = labels | dict(enumerate(above)), row - 1
    return tables_under(grid, top, rows, labels, None)
