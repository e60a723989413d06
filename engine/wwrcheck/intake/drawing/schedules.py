"""Finds the schedules on a page, and reads them as it would a spreadsheet's."""

import re
from dataclasses import dataclass
from itertools import dropwhile, takewhile
from math import inf

from wwrcheck.intake.drawing.aligned import aligned_cells
from wwrcheck.intake.drawing.anchors import (
    anchors,
    name_the_corner,
    notes_beside,
    sideways_anchors,
    stand_headings_up,
    stands_under_its_rows,
)
from wwrcheck.intake.drawing.grids import grid_of, words_in
from wwrcheck.intake.drawing.page import Line, Page, Word, by_angle, lines_of, rows_of
from wwrcheck.intake.drawing.ruled import CELL_GAP, Cells, ruled_cells, ruled_cells_above
from wwrcheck.intake.drawing.status import schedule_kind
from wwrcheck.intake.drawing.table_kinds import (
    fits_headings,
    is_schedule,
    lists_wires,
    rows_run_together,
    trim,
)
from wwrcheck.intake.drawing.unruled import cells_under, headings_at
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.notes import Note
from wwrcheck.intake.tables.grid import Grid
from wwrcheck.intake.tables.layout import find_tables
from wwrcheck.intake.tables.reader import read_grid
from wwrcheck.intake.tables.table import Table

_TRIES = 40
# In text heights. A wrapped cell of a row may start this far above the others.
_FIRST_ROW = 3
_TITLE_REACH = 4
# It names mats, and their grade, coating or quantities; a note or a detail's title does not.
_TELLING_TITLE = re.compile(
    r"(?=.*\b(?:MATS?|WW[RF]|MESH)\b)(?=.*(?:\bGR|EPOXY|GALV|QUANTITIES|LIST|SUMMARY|SCHEDULE))"
    r"(?!.*(?:\bALL\b|SHALL|[0-9] ?X ?[0-9]|[A-Z][0-9]\b))[A-Z].{5,60}(?<!\.)",
    re.I,
)
_REFERENCE = "a table of wire sizes"


@dataclass(frozen=True, slots=True)
class _Carried:
    """A schedule's headings, for a next page that does not repeat them."""

    angle: int
    edges: list[float]
    labels: list[str]
    headings: list[Line]


class Schedules:
    def __init__(self, extract: Extract) -> None:
        self.extract = extract
        self.carried: _Carried | None = None
        self.mats: list[Record] = []
        self.notes: list[Note] = []
        self.nameless: dict[Line, Record] = {}
        """The mat of each table on this page that has one mat and no mark, by where it stands."""
        self.rows: list[list[Line]] = []
        """The pieces of text in the frame that is being read."""

    def read(self, page: Page) -> tuple[list[Record], list[Note], list[Word]]:
        """The page's scheduled mats, the notes inside its schedules, and the words left over."""
        self.mats, self.notes, self.nameless = [], [], {}
        carried, self.carried = self.carried, None
        left = []
        stand_headings_up(page)
        for angle, words in by_angle(page.words).items():
            words = self.read_frame(page, angle, words)
            if carried and carried.angle == angle and words:
                words = _without(words, self.carry_on(page, carried, words))
            left += words
        return self.mats, self.notes, left

    def read_frame(self, page: Page, angle: int, words: list[Word]) -> list[Word]:
        self.rows = [lines_of(row, CELL_GAP) for row in rows_of(words)]
        if corners := name_the_corner(self.rows):
            words = words + corners
            self.rows = [lines_of(row, CELL_GAP) for row in rows_of(words)]
        taken: set[Word] = set()
        for anchor, row in sideways_anchors(self.rows)[:_TRIES]:
            if anchor.words[0] not in taken:
                taken |= self.read_sideways(page, angle, anchor, row, _without(words, taken))
        # Ruled tables go first, so that one with no lines cannot run on into them.
        tried: dict[Line, Cells | None] = {}
        for anchor in anchors(self.rows)[:_TRIES]:
            if anchor.words[0] not in taken:
                cut = ruled_cells_above if stands_under_its_rows(anchor, self.rows) else ruled_cells
                cells = cut(anchor, _without(words, taken), page.rules(angle))
                if cells and not rows_run_together(cells):
                    taken |= self.read_cells(page, angle, cells, [])
                tried[anchor] = cells
        boxed = [set(words_in(cells.rows)) for cells in tried.values() if cells]
        for anchor, cells in tried.items():
            if anchor.words[0] not in taken:
                others = taken.union(*(box for box in boxed if anchor.words[0] not in box))
                taken |= self.read_unruled(page, anchor, cells, _without(words, others))
        return _without(words, taken)

    def read_unruled(
        self, page: Page, anchor: Line, cells: Cells | None, words: list[Word]
    ) -> set[Word]:
        """`cells` show where the table's sides are, if it has any lines."""
        left, right = (cells.edges[0], cells.edges[-1]) if cells else (-inf, inf)
        notes = inf if cells else notes_beside(anchor, self.rows)
        words = [word for word in words if word.left < notes]
        free = set(words)
        rows = [[p for p in r if left < p.left < right and p.words[0] in free] for r in self.rows]
        if not left < anchor.left or not (
            headings := headings_at(anchor, list(filter(None, rows)))
        ):
            return set()
        return self.read_cells(page, anchor.angle, cells_under(headings, words), headings.columns)

    def read_sideways(
        self, page: Page, angle: int, anchor: Line, row: list[Line], words: list[Word]
    ) -> set[Word]:
        """A table with its headings down the side, and a column for each mat."""
        cells = ruled_cells(anchor, words, page.rules(angle))
        if not cells or len(cells.edges) < 4:
            cells = aligned_cells(row, words, anchor.level + anchor.size / 2)
            cells.rows = list(takewhile(lambda each: sum(map(bool, each)) > 1, cells.rows))
        cells.rows = list(dropwhile(lambda each: not any(each[1:]), cells.rows))
        cells.merged = []
        taken = self.read_cells(page, angle, cells.transposed(), [])
        self.carried = None
        return taken

    def carry_on(self, page: Page, carried: _Carried, words: list[Word]) -> set[Word]:
        """Rows with no headings go on with the last page's table if their columns line up."""
        cells: Cells | None
        if carried.headings:
            # The page's own header comes first, and fills few columns.
            full = (row[0] for row in self.rows if len(row) > len(carried.headings) / 2)
            top = next((line.level + _FIRST_ROW * line.size for line in full), inf)
            cells = aligned_cells(carried.headings, words, top)
            cells.rows = list(dropwhile(lambda r: sum(map(bool, r)) <= len(r) / 2, cells.rows))
        elif not (cells := _ruled_like(carried, page, words)):
            return set()
        return self.read_cells(page, carried.angle, cells, carried.headings, carried.labels)

    def read_cells(
        self,
        page: Page,
        angle: int,
        cells: Cells,
        headings: list[Line],
        labels: list[str] | None = None,
    ) -> set[Word]:
        if not words_in(cells.rows):
            return set()
        grid = grid_of(page, cells, labels)
        if lists_wires(grid):
            self.set_aside(grid, _REFERENCE)
            return set(words_in(cells.rows))
        if title := None if labels else self.title_over(words_in(cells.rows)):
            cells = cells.under(title)
            grid = grid_of(page, cells, labels)
        tables = [table for table in find_tables(grid) if is_schedule(table, grid)]
        if not tables or (labels and not fits_headings(grid, tables[0])):
            return set()
        start, end = trim(grid, tables, cells.ruled, bool(title))
        lead = 1 if labels else 0
        taken = words_in(cells.rows[max(start - lead, 0) : end - lead])
        if kind := self.withdrawn(taken):
            self.set_aside(grid, kind)
        else:
            self.read_rows(grid, tables, taken)
            last = [tables[-1].labels.get(index, "") for index in range(len(cells.edges) - 1)]
            self.carried = _Carried(angle, cells.edges, last, headings)
        return set(taken)

    def set_aside(self, grid: Grid, kind: str) -> None:
        for number, row in enumerate(grid.rows):
            if any(row):
                self.extract.set_aside(grid.place(number, 0), " ".join(filter(None, row)), kind)

    def read_rows(self, grid: Grid, tables: list[Table], words: list[Word]) -> None:
        mats, notes = read_grid(grid, self.extract, tables)
        if len(mats) == 1 and mats[0].unmarked:
            self.nameless[_outline(words)] = mats[0]
        self.mats += mats
        self.notes += notes

    def withdrawn(self, words: list[Word]) -> str:
        """The kind of a schedule whose title calls it void, existing or an example."""
        return next(filter(None, (schedule_kind(line.text) for line in self.at_top(words))), "")

    def title_over(self, words: list[Word]) -> Line | None:
        """A title that says something of the table's mats, such as `WALL MATS - GRADE 80`."""
        own = set(words)
        above = [line for line in self.at_top(words) if line.words[0] not in own]
        return above[0] if len(above) == 1 and _TELLING_TITLE.fullmatch(above[0].text) else None

    def at_top(self, words: list[Word]) -> list[Line]:
        """A table's first line, and those just over it."""
        top = _outline(words)
        near = (r for r in self.rows if -0.5 < (r[0].level - top.level) / top.size < _TITLE_REACH)
        return [n for row in near for n in row if top.left < n.right and n.left < top.right]


def _outline(words: list[Word]) -> Line:
    """A table, as a line with no text along its top."""
    top = max(words, key=lambda word: word.level)
    left, right = min(word.left for word in words), max(word.right for word in words)
    return Line(words, "", left, right, top.level, top.size)


def _without(words: list[Word], taken: set[Word]) -> list[Word]:
    return [word for word in words if word not in taken] if taken else words


def _ruled_like(carried: _Carried, page: Page, words: list[Word]) -> Cells | None:
    edges = carried.edges
    first = [word for word in words if edges[0] <= word.left and word.right <= edges[1]]
    for word in sorted(first, key=lambda word: -word.level)[:5]:
        cells = ruled_cells(Line.of([word]), words, page.rules(carried.angle))
        if cells and _same_columns(cells.edges, edges):
            return cells
    return None


def _same_columns(first: list[float], second: list[float]) -> bool:
    """A typesetter may fit the columns to each page's text, but keeps their number."""
    return len(first) == len(second) and abs(first[0] - second[0]) < (first[-1] - first[0]) / 10
