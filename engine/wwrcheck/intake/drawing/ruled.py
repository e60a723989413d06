"""Cuts a table into cells along its ruled lines."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field, replace
from itertools import pairwise

from wwrcheck.intake.drawing.page import Line, RuledLine, RuledLines, Word
from wwrcheck.intake.tables.grid import Cell, Span

Row = list[list[Word]]

CELL_GAP = 0.7
_SLACK = 2.0
_TALLEST_ROW = 16


@dataclass(slots=True)
class Cells:
    edges: list[float]
    """Between the columns, with the table's two sides."""
    rows: list[Row] = field(default_factory=list)
    merged: list[Span] = field(default_factory=list)
    ruled: bool = True

    def under(self, title: Line) -> "Cells":
        """With a first row that holds only this title."""
        row: Row = [list(title.words), *([] for _ in self.rows[0][1:])]
        merged = [(top + 1, left, bottom + 1, right) for top, left, bottom, right in self.merged]
        return Cells(self.edges, [row, *self.rows], merged, self.ruled)

    def transposed(self) -> "Cells":
        rows = [list(column) for column in zip(*self.rows, strict=True)]
        merged = [(left, top, right, bottom) for top, left, bottom, right in self.merged]
        return Cells(list(range(len(self.rows) + 1)), rows, merged)


def _crossing(rules: list[RuledLine], at: float) -> list[RuledLine]:
    return [rule for rule in rules if rule[1] <= at <= rule[2]]


def ruled_cells(anchor: Line, words: list[Word], rules: RuledLines) -> Cells | None:
    """The table around `anchor`, which is one of its headings or a cell of its first row."""
    along, across = rules
    middle = (anchor.left + anchor.right) / 2
    if not (under := _floor(anchor, _crossing(along, middle), across)):
        return None
    floor, left, right = under
    across = [rule for rule in across if left - _SLACK <= rule[0] <= right + _SLACK]
    along = [rule for rule in along if min(rule[2], right) - max(rule[1], left) > anchor.size]
    within = [rule for rule in across if left + _SLACK < rule[0] < right - _SLACK]
    heads = _places(within, anchor.level, floor + _SLACK)
    if not heads:
        return None
    inner = [rule for rule in within if rule[0] in heads]
    own = sorted({rule[0] for rule in _crossing(along, middle)}, reverse=True)
    top, bottom = _top_and_bottom(anchor, own, own.index(floor), inner)
    sides = heads | _places(within, floor - _SLACK - 1)
    cells = Cells([left, *sorted(sides), right])
    return _fill(cells, _levels(along, top, bottom), words, along, across)


def _places(rules: list[RuledLine], *crossing: float) -> set[float]:
    return {rule[0] for at in crossing for rule in _crossing(rules, at)}


def _floor(anchor: Line, beneath: list[RuledLine], across: list[RuledLine]) -> RuledLine | None:
    """The line under the headings. One under a group's heading spans only that group."""
    reach = _TALLEST_ROW * anchor.size / 3
    under = sorted((rule for rule in beneath if rule[0] < anchor.level), reverse=True)
    if not under or anchor.level - under[0][0] > reach:
        return None
    first = under[0]
    wider = (r for r in under[1:3] if first[0] - r[0] < reach and _widens(r, first, anchor, across))
    return next(wider, first)


def _widens(lower: RuledLine, first: RuledLine, anchor: Line, across: list[RuledLine]) -> bool:
    """Whether columns beyond the first line's ends run from the headings down past the lower."""
    walls = _places(across, anchor.level) & _places(across, lower[0] - _SLACK - 1)
    return any(
        lower[1] - _SLACK < x < lower[2] + _SLACK and not first[1] - _SLACK < x < first[2] + _SLACK
        for x in walls
    )


def _top_and_bottom(
    anchor: Line, own: list[float], start: int, inner: list[RuledLine]
) -> tuple[float, float]:
    """`own` has the lines above and below the anchor, and `inner` those between the columns."""

    def joins(upper: int) -> bool:
        if not 0 <= upper < len(own) - 1:
            return False
        low = own[upper] - own[upper + 1] < _TALLEST_ROW * anchor.size
        return low and bool(_crossing(inner, (own[upper] + own[upper + 1]) / 2))

    first = last = start
    while start - first < 3 and joins(first - 1):
        first -= 1
    # A group's name may take a whole row, with no lines across it.
    while joins(last) or (joins(last + 1) and own[last] - own[last + 1] <= 3 * anchor.size):
        last += 1
    top = max(own[first], anchor.level + anchor.size) if first == start else own[first]
    ends = [rule[1] for rule in _crossing(inner, own[last] - _SLACK - 1)]
    return top, max(ends) if ends and last == start else own[last]


def _levels(along: list[RuledLine], top: float, bottom: float) -> list[float]:
    levels = sorted({top, bottom, *(r[0] for r in along if bottom < r[0] < top)}, reverse=True)
    return [level for above, level in pairwise([top + 99, *levels]) if above - level > _SLACK]


def _fill(
    cells: Cells,
    levels: list[float],
    words: list[Word],
    along: list[RuledLine],
    across: list[RuledLine],
) -> Cells:
    """Where a line is missing between two cells they are one, and its words go to the first."""
    edges, depths = cells.edges, [-level for level in levels]
    owners = _owners(edges, levels, along, across)
    reach = {owner: at for at, owner in owners.items()}
    cells.rows = [[[] for _ in edges[1:]] for _ in levels[1:]]
    cells.merged = [(*owner, *end) for owner, end in reach.items() if owner != end]
    inside = [w for w in words if levels[-1] < w.level < levels[0] and edges[0] < w.right]
    for word in inside:
        at = (
            bisect_left(depths, -word.level) - 1,
            bisect_right(edges, (word.left + word.right) / 2) - 1,
        )
        if at in owners:
            row, column = owners[at]
            cells.rows[row][column].append(word)
    return cells


def _owners(
    edges: list[float], levels: list[float], along: list[RuledLine], across: list[RuledLine]
) -> dict[Cell, Cell]:
    """For each cell, the first of those that it is merged with."""
    upright: dict[float, list[RuledLine]] = {}
    flat: dict[float, list[RuledLine]] = {}
    for rules, index in ((across, upright), (along, flat)):
        for rule in rules:
            index.setdefault(rule[0], []).append(rule)
    owners: dict[Cell, Cell] = {}
    for row, (upper, lower) in enumerate(pairwise(levels)):
        for column, (left, right) in enumerate(pairwise(edges)):
            owner = row, column
            if column and not _crossing(upright[left], (upper + lower) / 2):
                owner = owners[row, column - 1]
            elif row and not _crossing(flat.get(upper, []), (left + right) / 2):
                owner = owners[row - 1, column]
            owners[row, column] = owner
    return owners


def ruled_cells_above(anchor: Line, words: list[Word], rules: RuledLines) -> Cells | None:
    """For a parts list that grows upward from its headings. They come first in the result."""
    mirrored = {replace(word, level=-word.level): word for word in words}
    along = [(-level, start, end) for level, start, end in rules[0]]
    across = [(at, -end, -start) for at, start, end in rules[1]]
    cells = ruled_cells(replace(anchor, level=-anchor.level), list(mirrored), (along, across))
    if cells:
        cells.rows = [[[mirrored[word] for word in cell] for cell in row] for row in cells.rows]
    return cells
