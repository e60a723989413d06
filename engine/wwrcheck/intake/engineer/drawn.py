"""Cuts the tables on a page into cells: along their ruled lines, or else under their headings."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, takewhile

from wwrcheck.intake.drawing.page import Line, Page, Word, lines_of, rows_of
from wwrcheck.intake.drawing.ruled import ruled_cells
from wwrcheck.intake.engineer import tables
from wwrcheck.intake.engineer.passages import is_title
from wwrcheck.intake.engineer.places import kinds_in
from wwrcheck.intake.engineer.schedule_steel import FOOTNOTE
from wwrcheck.intake.engineer.unruled import (
    Cells,
    body_cells,
    column_headings,
    is_prose,
    join_wrapped,
    lowest_headings,
    split_by_level,
)
from wwrcheck.intake.tables.grid import Grid, Span
from wwrcheck.model.notation import plain
from wwrcheck.model.source import Source

# Distances are in text heights.
_CELL_GAP = 0.7
_WIDEST_COLUMN = 32
_TALLEST_ROW = 5
_DEEPEST_NOTES = 30
_MOST_HEADINGS_TRIED = 400
_FIRST_HEADING = re.compile(
    r"(?:WALL|PANEL|FOOTING|FTG\.?|SLAB)(?: (?:MARK|TYPE|ID))?|TYPE|TAG|ID|SYMBOL"
)
_KEY_COLUMN = re.compile(r"MARK|TAG|ID|AREA|LEVEL|LOCATION")
_MARKS_HEADING = re.compile(r"(?:WALL |PANEL |FOOTING |SLAB )?(?:MARK|TYPE)")


@dataclass(slots=True)
class Drawn:
    grid: Grid
    cells: Cells
    left: float
    bottom: float


class Tables:
    """Of the words that read in one direction."""

    def __init__(self, page: Page, words: list[Word]) -> None:
        self.page = page
        self.words = words
        self.rows = [lines_of(row, _CELL_GAP) for row in rows_of(words)]
        for piece in (piece for row in self.rows for piece in row):
            piece.text = plain(piece.text)
        self._depths = [-row[0].level for row in self.rows]

    def found(self) -> Iterator[Drawn]:
        seen: set[Word] = set()
        anchors = [(piece, row) for row in self.rows for piece in row if _is_anchor(piece.text)]
        for anchor, row in anchors[:_MOST_HEADINGS_TRIED]:
            if anchor.words[0] in seen or self._is_a_title(anchor):
                continue
            on_side = _MARKS_HEADING.fullmatch(anchor.text)
            headings = _marks_beside(anchor, row) if on_side else self._beside(anchor)
            if headings and (drawn := self._ruled(anchor) or self._aligned(headings)):
                seen.update(word for row in drawn.cells for cell in row for word in cell)
                yield drawn

    def _within(self, low: float, high: float) -> list[list[Line]]:
        return self.rows[bisect_left(self._depths, -high) : bisect_right(self._depths, -low)]

    def _is_a_title(self, piece: Line) -> bool:
        """SLAB REINFORCEMENT is no heading where it stands over the first column, or is larger."""
        if not kinds_in(piece.text):
            return False
        rows = self._within(piece.level - _TALLEST_ROW * piece.size, piece.level - 0.5 * piece.size)
        under = (p for row in rows for p in row if p.left < piece.right and piece.left < p.right)
        first = next(under, None)
        return bool(first and (piece.size > 1.1 * first.size or _KEY_COLUMN.fullmatch(first.text)))

    def _beside(self, anchor: Line) -> list[Line]:
        """The headings in line with this one, if one of them could head the marks."""
        reach = 3.3 * anchor.size
        near = [p for row in self._within(anchor.level - reach, anchor.level + reach) for p in row]
        near = [p for p in near if 0.7 < p.size / anchor.size < 1.3 and "SCHEDULE" not in p.text]
        level = [p for p in near if abs(p.level - anchor.level) < 0.9 * anchor.size]
        lower = [p for p in near if p.level < anchor.level and tables.DEPENDENT.fullmatch(p.text)]
        for others in (lower, [p for p in near if tables.is_heading(p.text)]):
            band = sorted({*level, *others}, key=lambda piece: (piece.left, piece.level))
            at = band.index(anchor)
            sides = _run(anchor, band[:at][::-1])[::-1], _run(anchor, band[at + 1 :])
            keys = (p.text for p in chain(*sides) if p not in lower and p.text.count(" ") < 4)
            if any(map(tables.KEY_HEADING.search, keys)):
                return [*sides[0], anchor, *sides[1]]
        return []

    def _ruled(self, anchor: Line) -> Drawn | None:
        cut = ruled_cells(anchor, self.words, self.page.rules(anchor.words[0].angle))
        if not cut or len(cut.rows) < 2:
            return None
        own = next((cell for row in cut.rows for cell in row if anchor.words[0] in cell), [])
        if not own or len(own) > 12:
            return None
        rows, merged = cut.rows, cut.merged
        if _overlapping(merged):
            # Boxes drawn around single words were taken for the table's lines.
            return None
        if len(rows_of(rows[-1][0])) > 2 and len(rows) <= 3:
            # The columns are ruled, and the rows are not.
            rows = [*rows[:-1], *join_wrapped(split_by_level(rows[-1]))]
        return self._drawn(rows, merged, cut.edges[0], cut.edges[-1])

    def _aligned(self, headings: list[Line]) -> Drawn | None:
        size = headings[0].size
        left, right = headings[0].left - 6 * size, max(p.right for p in headings) + 3 * size
        top = max(piece.level for piece in headings)
        under: list[list[Line]] = []
        for row in self._within(float("-inf"), top + 2.6 * size):
            pieces = [p for p in row if p.right > left + 4 * size and p.left < right]
            if under and under[-1][0].level - row[0].level > _TALLEST_ROW * size:
                break
            if pieces and (
                row[0].level <= top + 0.1 * size or _is_upper_heading_row(pieces, headings)
            ):
                under.append(pieces)
        count = next(
            (n for n, row in enumerate(under) if not _are_headings(row, headings)), len(under)
        )
        heads = [piece for row in under[:count] for piece in row]
        leaves = lowest_headings(heads)
        if len(leaves) < 2 or not (body := body_cells(under[count:], leaves)):
            return None
        if is_prose(body) or any(map(tables.is_sentence, (piece.text for piece in heads))):
            return None
        used = [at for at in range(len(leaves)) if any(row[at] for row in body)]
        leaves = [leaves[at] for at in used]
        if not any(tables.KEY_HEADING.search(p.text) and p.text.count(" ") < 4 for p in heads):
            return None
        body = join_wrapped([[row[at] for at in used] for row in body])
        return self._drawn([column_headings(leaves, heads), *body], [], left, right)

    def _drawn(self, cells: Cells, merged: list[Span], left: float, right: float) -> Drawn | None:
        words = [word for row in cells for cell in row for word in cell]
        if not words:
            return None

        def place(row: int, column: int) -> Source:
            return self.page.place(cells[row][column] or [*chain(*cells[row])] or words[:1])

        top, bottom = max(w.level for w in words), min(w.level for w in words)
        title = self._title(top, bottom, left, right, words[0].size)
        texts = [[_text(cell) for cell in row] for row in cells]
        if any(FOOTNOTE.search(text.upper()) or "NOTES" in text for text in chain(*texts)):
            notes = self._notes(bottom, left, right, words[0].size)
            blank: list[list[Word]] = [[] for _ in cells[0][1:]]
            cells = [*cells, *([note, *blank] for note in notes)]
            texts = [[_text(cell) for cell in row] for row in cells]
        grid = Grid(title, texts, place, merged)
        grid.fill_merged_down()
        return Drawn(grid, cells, min(word.left for word in words), bottom)

    def _notes(self, bottom: float, left: float, right: float, size: float) -> list[list[Word]]:
        """The lines right under the table, to which its cells may point."""
        notes = []
        for row in self._within(bottom - _DEEPEST_NOTES * size, bottom - 0.5 * size):
            pieces = [piece for piece in row if left - size < piece.left < right]
            if not pieces:
                continue
            if bottom - pieces[0].level > _TALLEST_ROW * size or pieces[0].size > 1.1 * size:
                break
            if pieces[0].text.endswith("SCHEDULE"):
                break
            notes.append([word for piece in pieces for word in piece.words])
            bottom = pieces[0].level
        return notes

    def _title(self, top: float, bottom: float, left: float, right: float, size: float) -> str:
        """Over the table, where it may take two lines, or else under it."""

        def texts(low: float, high: float) -> list[str]:
            near = self._within(low * size, high * size)
            lines = ([p.text for p in row if left < (p.left + p.right) / 2 < right] for row in near)
            return [text for line in lines if (text := " ".join(line))]

        over = texts(top / size + 0.5, top / size + 7)[::-1]
        for at, text in enumerate(over[:3]):
            if "SCHEDULE" in text and "NOTES" not in text:
                return " ".join(over[at : at + 2][::-1]) if text == "SCHEDULE" else text
        if over and (is_title(over[0]) or over[0].endswith(":")):
            return over[0]
        under = texts(bottom / size - 7, bottom / size - 0.5)
        return next((text for text in under if "SCHEDULE" in text), "")


def _overlapping(spans: list[Span]) -> bool:
    cells = [
        (row, column)
        for top, left, bottom, right in spans
        for row in range(top, bottom + 1)
        for column in range(left, right + 1)
    ]
    return len(set(cells)) < len(cells)


def _is_anchor(text: str) -> bool:
    """A heading that a table is looked for around."""
    if len(text) > 45 or "SCHEDULE" in text:
        return False
    named = tables.VALUE_HEADING.search(text) or _MARKS_HEADING.fullmatch(text)
    return bool(named) and tables.is_heading(text)


def _marks_beside(anchor: Line, row: list[Line]) -> list[Line]:
    """The first row of a table that lies on its side."""
    marks = [*takewhile(lambda piece: _is_mark(piece.text), row[row.index(anchor) + 1 :])]
    near = marks and marks[0].left - anchor.right < _WIDEST_COLUMN * anchor.size
    return [anchor, *marks] if near else []


def _run(anchor: Line, pieces: list[Line]) -> list[Line]:
    """Headings one after another, as far as a mark's column, which starts a table."""
    run = [anchor]
    for piece in pieces:
        last = run[-1]
        gap = max(piece.left - last.right, last.left - piece.right)
        if gap > _WIDEST_COLUMN * anchor.size or (
            gap > 0 and _is_table_edge(*sorted((last, piece), key=_left))
        ):
            break
        if tables.is_heading(piece.text) or _is_label(piece.text):
            run.append(piece)
        elif abs(piece.level - anchor.level) < 0.4 * anchor.size and gap > 0:
            break
    while len(run) > 1 and not tables.is_heading(run[-1].text) and run[-1].left < anchor.left:
        run.pop()
    return run[1:]


def _left(piece: Line) -> float:
    return piece.left


def _is_table_edge(first: Line, second: Line) -> bool:
    """Whether one table ends with the first heading, and the next begins with the second."""
    ends = tables.VALUE_HEADING.search(first.text) or re.match("REMARK|NOTE|COMMENT", first.text)
    return second.text == "MARK" or bool(ends and _FIRST_HEADING.fullmatch(second.text))


def _is_label(text: str) -> bool:
    short = len(text) < 22 and not text.endswith(":") and is_title(text.strip('".'))
    return text.startswith("F'C") or (short and not tables.is_value(text) and not _is_mark(text))


def _is_mark(text: str) -> bool:
    return len(text) < 8 and text[-1].isdigit()


def _is_upper_heading_row(pieces: list[Line], headings: list[Line]) -> bool:
    """An upper row of headings, and not the title, which starts at the left or is larger."""
    if any("SCHEDULE" in p.text or p.size > 1.1 * headings[0].size for p in pieces):
        return False
    return all(tables.is_heading(p.text) for p in pieces) and pieces[-1].left > headings[0].right


def _are_headings(row: list[Line], headings: list[Line]) -> bool:
    if any(piece in headings for piece in row):
        return not any(tables.is_value(piece.text) for piece in row)
    return all(tables.is_heading(p.text) or _is_label(p.text) for p in row) and (
        any(tables.is_heading(p.text) or p.text.startswith("(") for p in row)
    )


def _text(words: list[Word]) -> str:
    return "\n".join(Line.of(row).text for row in rows_of(words))
