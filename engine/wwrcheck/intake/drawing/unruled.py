"""The headings of a table with no lines between its columns. They may take several rows."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, takewhile

from wwrcheck.intake.drawing.aligned import aligned_cells
from wwrcheck.intake.drawing.page import Line, Word, share_a_column, text_of
from wwrcheck.intake.drawing.ruled import Cells, Row
from wwrcheck.intake.tables.layout import is_heading

# A figure, a mark or a callout, and not a unit such as `(IN2/FT)` or a label such as `OH 1`.
_VALUE = re.compile(r"^[#(]?[0-9]|^[A-Z-]{1,6}[0-9]{1,4}[A-Z]?$|[0-9] ?[Xx@]")
_NUMBERED = re.compile(r"(?:LEVEL|FLOOR|AREA|POUR|ZONE) [0-9]", re.I)
# Set flush left, these stand over the columns that follow too.
_GROUP = re.compile(
    r"\b(?:LINE|CROSS|LONG\w*|TRANS\w*|VERT\w*|HORIZ\w*|SPECIFIED|ORIGINAL|PROVIDED|PROPOSED"
    r"|OVERHANGS?)\b",
    re.I,
)
# `ORIGINAL` over `REBAR` is one heading. It takes in only columns that describe those bars.
_BARS = re.compile(r"(?:RE)?BARS?|REINF\w*\.?|DESIGN|STEEL", re.I)
_OF_BARS = re.compile(r"GR|SIZE|SPA|AREA|AS\b|FY", re.I)
# In text heights.
_HEADING_PITCH = 2.2
_NEXT_HEADING = 12
_FIRST_HEADING = 5
_WIDEST_GROUP = 5


@dataclass(frozen=True, slots=True)
class Headings:
    columns: list[Line]
    """The lowest heading of each column."""
    above: list[list[Line]]
    """The rows of headings over those, from the top down."""


def headings_at(anchor: Line, rows: list[list[Line]]) -> Headings | None:
    """`rows` are those of the anchor's frame, from the top down."""
    at = next(index for index, row in enumerate(rows) if anchor in row)
    close = chain(*(row for row in rows[max(at - 4, 0) : at + 5] if _near(row[0], anchor)))
    known = [line for line in close if is_heading(line.text)]
    own = _extended([line for line in known if line in rows[at]] or [anchor], rows[at])
    band = _band(rows, at, own, known)
    if sum(is_heading(line.text) for line in chain(*band)) < 2:
        return None
    below = chain(*rows[at + 1 : at + 12])
    return _stacked(band, [line for line in below if line.level < band[-1][0].level - 1e-3])


def _stacked(band: list[list[Line]], data: list[Line]) -> Headings:
    columns = _lowest(band, data)
    above = ([line for line in row if line not in columns] for row in band)
    return Headings(columns, list(filter(None, above)))


def _near(line: Line, anchor: Line) -> bool:
    return abs(line.level - anchor.level) < _HEADING_PITCH * anchor.size


def _extended(known: list[Line], row: list[Line]) -> list[Line]:
    """From the first known heading to the last, and the short ones close by on either side."""
    found = row[row.index(known[0]) : row.index(known[-1]) + 1]
    for line in row[row.index(known[-1]) + 1 :]:
        if line.left - found[-1].right < _NEXT_HEADING * line.size and len(line.text) < 25:
            found.append(line)
    for line in reversed(row[: row.index(known[0])]):
        if found[0].left - line.right < _FIRST_HEADING * line.size and len(line.text) < 12:
            found.insert(0, line)
    return found


def _band(rows: list[list[Line]], at: int, own: list[Line], known: list[Line]) -> list[list[Line]]:
    """The anchor's row, and the rows of headings just over and under it."""
    size = own[0].size
    ends = [line for line in known if line.right > own[0].left - 40 * size] + own
    left, right = min(e.left for e in ends) - size, max(e.right for e in ends) + 4 * size
    above = _more_headings(reversed(rows[max(at - 4, 0) : at]), own[0], left, right)
    below = _more_headings(rows[at + 1 : at + 5], own[0], left, right)
    following = (line for line in chain(*rows[at + 1 : at + 9]) if left < line.left < right)
    return [*reversed(above), own, *_without_values(own, below, list(following))]


def _without_values(
    own: list[Line], below: list[list[Line]], following: list[Line]
) -> list[list[Line]]:
    """The first row's wrapped cell may start just under the headings, but is nearer to its row."""
    while below:
        level, upper = below[-1][0].level, [own, *below][-2][0].level
        lower = next(
            (line.level for line in following if line.level < level - 0.3 * line.size), None
        )
        known = all(is_heading(line.text) and not _NUMBERED.search(line.text) for line in below[-1])
        if lower is None or (known and len(below[-1]) > 1) or upper - level < 1.1 * (level - lower):
            break
        below = below[:-1]
    return below


def _more_headings(
    rows: Iterable[list[Line]], first: Line, left: float, right: float
) -> list[list[Line]]:
    found, last = [], first
    for row in rows:
        if row := [line for line in row if left < line.right and line.left < right]:
            if not (_near(row[0], last) and _are_headings(row, first)):
                break
            found.append(row)
            last = row[0]
    return found


def _are_headings(row: list[Line], anchor: Line) -> bool:
    """Not the table's title, nor the name of a group of its rows."""
    if any(_VALUE.search(line.text) or line.size > 1.15 * anchor.size for line in row):
        return False
    alone = len(row) == 1 and (row[0].left < anchor.right or "SCHEDULE" in row[0].text.upper())
    # Half a line from the anchor, it is part of a heading that wraps.
    wraps = abs(row[0].level - anchor.level) < anchor.size
    alone = alone and not wraps and not is_heading(row[0].text)
    return not alone and all(len(line.text) < 30 for line in row)


def _lowest(band: list[list[Line]], data: list[Line]) -> list[Line]:
    """A heading in an upper row is a column's own if values, and no heading, stand under it."""
    columns = list(band[-1])
    for row in reversed(band[:-1]):
        for line in row:
            between = any(c.right < line.left for c in columns) and any(
                c.left > line.right for c in columns
            )
            values = (value for value in data if share_a_column(line, value))
            by_itself = is_heading(line.text) and not _GROUP.search(line.text)
            if _is_free(line, columns) and (
                not between or by_itself or any(_is_free(v, columns) for v in values)
            ):
                columns.append(line)
    return sorted(columns, key=lambda line: line.left)


def _is_free(line: Line, columns: list[Line]) -> bool:
    return not any(share_a_column(line, column) for column in columns)


def cells_under(headings: Headings, words: list[Word]) -> Cells:
    columns = headings.columns
    lowest = min(columns, key=lambda line: line.level)
    if not headings.above and all(n.level - lowest.level < 0.3 * n.size for n in columns):
        return aligned_cells(columns, words, lowest.level + lowest.size / 2)
    cells = aligned_cells(columns, words, lowest.level - lowest.size / 2)
    heads: list[Row] = [[list(line.words) for line in columns]]
    groups = []
    for row in reversed(headings.above):
        upper: Row = [[] for _ in columns]
        for line, (first, last) in zip(row, _spans(row, columns), strict=True):
            # `LAP SPLICE` over `LENGTH` is one heading, and not the sheet's length.
            if first == last and is_heading(text_of(line.words + heads[-1][first])):
                heads[-1][first] += line.words
            else:
                upper[first] += line.words
                groups.append((len(heads), first, last))
        heads[:0] = [upper] if any(upper) else []
    for height, first, last in groups:
        cells.merged.append((len(heads) - 1 - height, first, len(heads) - 1 - height, last))
    cells.rows[:0] = heads
    return cells


def _spans(row: list[Line], columns: list[Line]) -> list[tuple[int, int]]:
    """The first and last column that each heading of an upper row stands over."""
    spans = [_span(line, columns) for line in row]
    starts = [first for first, _ in spans[1:]] + [len(columns)]
    for index, (line, (first, last)) in enumerate(zip(row, spans, strict=True)):
        if abs(line.left - columns[first].left) < 0.2 * line.size and _GROUP.search(line.text):
            earlier = spans[index - 1] if index else (0, 1)
            usual = (
                first + max(earlier[1] - earlier[0], 1) if index == len(row) - 1 else len(columns)
            )
            end = min(starts[index] - 1, usual)
            if _BARS.fullmatch(columns[first].text):
                following = (column.text for column in columns[first + 1 : end + 1])
                end = first + len(list(takewhile(_OF_BARS.match, following)))
            spans[index] = first, max(last, end)
    return spans


def _span(line: Line, columns: list[Line]) -> tuple[int, int]:
    def misfit(span: tuple[int, int]) -> float:
        left, right = columns[span[0]].left, columns[span[1]].right
        centered = abs(left + right - line.left - line.right) / 2
        flush = abs(left - line.left) if span[0] == span[1] else centered
        return min(centered, flush) + 0.3 * line.size * (span[1] - span[0])

    count = len(columns)
    spans = [(a, b) for a in range(count) for b in range(a, min(a + _WIDEST_GROUP, count))]
    return min(spans, key=misfit)
