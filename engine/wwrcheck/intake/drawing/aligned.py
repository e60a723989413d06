"""Cuts a table with no ruled columns into cells, along its headings."""

import re
from itertools import chain, pairwise

from wwrcheck.intake.drawing.anchors import heads
from wwrcheck.intake.drawing.page import Line, Word, lines_of, rows_of, text_of
from wwrcheck.intake.drawing.ruled import CELL_GAP, Cells, Row

# A cell that cannot start a row: `96" x 20'-0"`, `V1 = 1 OH, ...`, `AND ROOF`.
_GOES_ON = re.compile(
    r"[0-9][0-9.' -]*[\"'] ?(?:\(\+|X ?[0-9]+')|X ?[0-9]+'|\(\+|V[12]? ?=|&|AND\b|E\.?[WF]\b", re.I
)
# In text heights.
_OFF_CENTER = 0.2
_WIDE_GAP = 4.5


def aligned_cells(headings: list[Line], words: list[Word], top: float) -> Cells:
    """The rows from `top` down to a wide gap, with each piece under its heading."""
    size = headings[0].size
    edges = [(a.right + b.left) / 2 for a, b in pairwise(headings)]
    left, right = headings[0].left - 6 * size, headings[-1].right + 12 * size
    cells = Cells([left, *edges, right], ruled=False)
    levels: list[float] = []
    for row in rows_of(word for word in words if word.level < top):
        pieces = [p for p in lines_of(row, CELL_GAP) if p.right > left and p.left < right]
        if not pieces:
            continue
        if levels and levels[-1] - pieces[0].level > _WIDE_GAP * size:
            break
        if len(levels) > 1 and _heads_another_table(pieces):
            break
        levels.append(pieces[0].level)
        cells.rows.append(_under(headings, pieces))
    cells.rows = _unwrapped(cells.rows, levels, headings)
    return cells


def _heads_another_table(pieces: list[Line]) -> bool:
    texts = [piece.text for piece in pieces]
    if len(texts) < 2 or any(character.isdigit() for text in texts for character in text):
        return False
    return all(any(heads(text, column) for text in texts) for column in ("mark", "style"))


def _under(headings: list[Line], pieces: list[Line]) -> Row:
    row: Row = [[] for _ in headings]
    for piece in pieces:
        for part in _parted(piece, headings):
            row[_column(part, headings)] += part.words
    return row


def _unwrapped(rows: list[Row], levels: list[float], headings: list[Line]) -> list[Row]:
    """Joins the lines of a wrapped cell, which lie closer together than rows do."""
    key = next((index for index, line in enumerate(headings) if heads(line.text, "mark")), 0)
    heading = headings[key]
    # The rows are told apart by their marks, so that column is looked at first.
    keyed = [[row[key], *row[:key], *row[key + 1 :]] for row in rows]
    first = int(bool(rows) and heading.words[0] in keyed[0][0])
    cuts = _centered_starts(keyed, levels, first, heading.size) or _row_starts(
        keyed, levels, heading.size
    )
    if len(cuts) == len(rows) - 1:
        cuts = _row_starts_by_words(keyed, first)
    # A note under the table runs across its columns.
    cuts = sorted({*cuts, *(i for i, row in enumerate(rows) if i and _spans(row, headings))})
    joined: list[Row] = []
    for start, end in pairwise([0, *cuts, len(rows)]):
        group = rows[start:end]
        if sum(bool(row[key]) for row in group) == 1 and heading.words[0] not in group[0][key]:
            group = [[list(chain(*column)) for column in zip(*group, strict=True)]]
        joined += group
    return joined


def _centered_starts(rows: list[Row], levels: list[float], first: int, size: float) -> list[int]:
    """For cells that are centered on their row's mark. Empty where they are not."""
    starts, at, wrapped = [], first, False
    for mark in (index for index in range(first, len(rows)) if rows[index][0]):
        bottom = 2 * levels[mark] - levels[at]
        end = 1 + sum(level > bottom - _OFF_CENTER * size for level in levels[1:])
        if end <= mark or not _are_centered(rows[at:end], levels[mark], size):
            return []
        starts.append(at)
        at, wrapped = end, wrapped or at < mark
        if at == len(rows):
            break
    return [start for start in (*starts, at) if 0 < start < len(rows)] if wrapped else []


def _are_centered(lines: list[Row], level: float, size: float) -> bool:
    columns = ([cell[0].level for cell in column if cell] for column in zip(*lines, strict=True))
    return all(abs((own[0] + own[-1]) / 2 - level) < _OFF_CENTER * size for own in columns if own)


def _row_starts(rows: list[Row], levels: list[float], size: float) -> list[int]:
    gaps = [upper - lower for upper, lower in pairwise(levels)]
    full = [index for index, row in enumerate(rows) if row[0] and sum(map(bool, row)) > 1]
    between = min((max(gaps[a:b]) for a, b in pairwise(full)), default=1.6 * size)
    return [index for index, gap in enumerate(gaps, 1) if gap > 0.95 * between]


def _row_starts_by_words(rows: list[Row], first: int) -> list[int]:
    """Where the lines are evenly spaced. `first` is the first that is not the headings."""
    going_on = [any(_GOES_ON.match(text_of(cell)) for cell in row) for row in rows]
    # Cells that are set at the bottom of their rows have the mark on their last line.
    at_bottom = rows[first:] and not rows[first][0] and going_on[first + 1 : first + 2] == [True]
    return [
        index
        for index in range(1, len(rows))
        if not going_on[index] or rows[index - 1 if at_bottom else index][0]
    ]


def _spans(row: Row, headings: list[Line]) -> bool:
    return any(
        sum(cell[0].left < h.right and h.left < cell[-1].right for h in headings) > 1
        for cell in row
        if cell
    )


def _parted(piece: Line, headings: list[Line]) -> list[Line]:
    """A full cell may run up to the next, which starts right under its heading."""
    starts = [
        index
        for index, word in enumerate(piece.words)
        if index
        and word.left - piece.words[index - 1].right > 0.4 * word.size
        and any(
            abs(word.left - heading.left) < 0.05 * word.size and piece.left < before.right
            for before, heading in pairwise(headings)
        )
    ]
    return [Line.of(piece.words[a:b]) for a, b in pairwise([0, *starts, len(piece.words)])]


def _column(piece: Line, headings: list[Line]) -> int:
    def misfit(index: int) -> float:
        left, right = piece.left - headings[index].left, piece.right - headings[index].right
        return min(abs(left), abs(right) + 0.1, abs(left + right) / 2 + 0.1)

    under = [i for i, h in enumerate(headings) if h.left < piece.right and piece.left < h.right]
    return min(under or range(len(headings)), key=misfit)
