"""Finds the schedules on a page, and reads them as it would a spreadsheet's."""

import re
from dataclasses import dataclass, replace
from itertools import dropwhile

from wwrcheck.intake.drawing.page import Line, Page, Word, by_angle, lines_of, rows_of, text_of
from wwrcheck.intake.drawing.ruled import CELL_GAP, Cells, aligned_cells, ruled_cells
from wwrcheck.intake.harvest import Harvest, Record
from wwrcheck.intake.notes import Note
from wwrcheck.intake.sighting import looks_like_callout, sightings
from wwrcheck.intake.tables.columns import meanings
from wwrcheck.intake.tables.grid import Grid
from wwrcheck.intake.tables.layout import STYLE_PARTS, Table, find_tables, is_heading
from wwrcheck.intake.tables.reader import read_grid
from wwrcheck.model.source import Source

_TRIES = 40


@dataclass(frozen=True, slots=True)
class _Carried:
    """A schedule's headings, for a next page that does not repeat them."""

    angle: int
    edges: list[float]
    labels: list[str]
    headings: list[Line]


class Schedules:
    def __init__(self, harvest: Harvest) -> None:
        self.harvest = harvest
        self.carried: _Carried | None = None
        self.mats: list[Record] = []
        self.notes: list[Note] = []

    def read(self, page: Page) -> tuple[list[Record], list[Note], list[Word]]:
        """The page's scheduled mats, the notes inside its schedules, and the words left over."""
        self.mats, self.notes = [], []
        carried, self.carried = self.carried, None
        left = []
        for angle, words in by_angle(page.words).items():
            rows = [lines_of(row, CELL_GAP) for row in rows_of(words)]
            taken: set[Word] = set()
            for anchor, row in _anchors(rows)[:_TRIES]:
                if anchor.words[0] not in taken:
                    free = [word for word in words if word not in taken]
                    taken |= self.read_at(page, angle, anchor, row, free)
            words = [word for word in words if word not in taken]
            if carried and carried.angle == angle and words:
                taken = self.carry_on(page, carried, words)
            left += [word for word in words if word not in taken]
        return self.mats, self.notes, left

    def read_at(
        self, page: Page, angle: int, anchor: Line, row: list[Line], words: list[Word]
    ) -> set[Word]:
        cells = ruled_cells(anchor, words, page.rules(angle))
        usable = cells and not _rows_run_together(cells)
        if cells and usable and (taken := self.read_cells(page, angle, cells, [])):
            return taken
        if cells:
            row = [line for line in row if cells.edges[0] < line.left < cells.edges[-1]]
        known = [index for index, line in enumerate(row) if is_heading(line.text)]
        if len(known) < 2:
            return set()
        headings = row[known[0] : known[-1] + 1]
        for line in row[known[-1] + 1 :]:
            if line.left - headings[-1].right < 12 * line.size and len(line.text) < 25:
                headings.append(line)
        cells = aligned_cells(headings, words, anchor.level + anchor.size / 2)
        return self.read_cells(page, angle, cells, headings)

    def carry_on(self, page: Page, carried: _Carried, words: list[Word]) -> set[Word]:
        """Rows with no headings go on with the last page's table if their columns line up."""
        edges, cells = carried.edges, None
        first = [w for w in words if edges[0] <= w.left and w.right <= edges[1]]
        if carried.headings:
            cells = aligned_cells(carried.headings, words, float("inf"))
            # The page's own header comes first, and fills few columns.
            cells.rows = list(
                dropwhile(lambda row: sum(map(bool, row)) <= len(row) / 2, cells.rows)
            )
        for word in [] if carried.headings else sorted(first, key=lambda w: -w.level)[:5]:
            cells = ruled_cells(Line.of([word]), words, page.rules(carried.angle))
            if cells and _same_columns(cells.edges, edges):
                break
            cells = None
        if not cells:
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
        grid = _grid(page, cells, labels)
        tables = [table for table in find_tables(grid) if _is_schedule(table)] if grid else []
        if not grid or not tables or (labels and not _fits_headings(grid, tables[0])):
            return set()
        # What lies above and below the schedule is left to be read as the sheet's own text.
        lead = 1 if labels else 0
        end = _end(grid, tables[-1]) if not cells.ruled else tables[-1].rows.stop
        start = max(0, tables[0].top - 2) if cells.ruled else tables[0].top
        tables[-1] = replace(tables[-1], rows=range(tables[-1].rows.start, end))
        for row in (*range(start), *range(end, len(grid.rows))):
            grid.rows[row] = []
        mats, notes = read_grid(grid, self.harvest, tables)
        self.mats += mats
        self.notes += notes
        last = [tables[-1].labels.get(index, "") for index in range(len(cells.edges) - 1)]
        self.carried = _Carried(angle, cells.edges, last, headings)
        rows = cells.rows[max(start - lead, 0) : end - lead]
        return {word for row in rows for cell in row for word in cell}


def _anchors(rows: list[list[Line]]) -> list[tuple[Line, list[Line]]]:
    """Headings for a mark or a style that have another heading beside them."""
    heads = [
        (line, row)
        for row in rows
        for line in row
        if len(line.text) < 40 and line.text[0].isalpha() and line.text[-1] != ":"
        and not line.text[-1].isdigit() and is_heading(line.text)
    ][:2000]  # fmt: skip
    return [
        (line, row)
        for line, row in heads
        if any(meaning.field in ("mark", "style") for meaning in meanings("mats", line.text))
        and any(
            abs(other.level - line.level) < 2 * line.size
            and (other.left > line.right or other.right < line.left)
            for other, _ in heads
        )
    ]


def _same_columns(first: list[float], second: list[float]) -> bool:
    """A typesetter may fit the columns to each page's text, but keeps their number."""
    return len(first) == len(second) and abs(first[0] - second[0]) < (first[-1] - first[0]) / 10


def _rows_run_together(cells: Cells) -> bool:
    """Some tables rule their columns and not their rows."""
    if len(cells.rows) > 4:
        return False
    return any(len(rows_of(row[0])) > 1 and all(len(rows_of(c)) > 1 for c in row if c)
               for row in cells.rows[1:])  # fmt: skip


def _grid(page: Page, cells: Cells, labels: list[str] | None) -> Grid | None:
    words = [word for row in cells.rows for cell in row for word in cell]
    if not words:
        return None
    lead = 1 if labels else 0

    def place(row: int, column: int) -> Source:
        found = cells.rows[max(row - lead, 0)]
        return page.place(found[column] or [word for cell in found for word in cell] or words)

    rows = [[text_of(cell) if cell else "" for cell in row] for row in cells.rows]
    merged = [(top + lead, left, bottom + lead, right) for top, left, bottom, right in cells.merged]
    return Grid("", [list(labels), *rows] if labels else rows, place, merged)


def _is_schedule(table: Table) -> bool:
    """A schedule of footings or beams has marks too, but no styles."""
    if table.top == table.rows.start or not table.rows:
        return False
    return table.kind != "mats" or bool(
        table.columns.keys() & {"style", "counted_wires", *STYLE_PARTS}
    )


def _fits_headings(grid: Grid, table: Table) -> bool:
    """Whether the first row under another page's headings is a row of that table."""
    named = [table.columns[name].index for name in STYLE_PARTS | {"style"} if name in table.columns]
    first = grid.rows[table.rows.start : table.rows.start + 3]
    return (
        any(
            looks_like_callout(row[index]) or re.fullmatch(r"M?[WD] ?[0-9.]+", row[index], re.I)
            for row in first
            for index in named
        )
        or not named
    )


def _end(grid: Grid, table: Table) -> int:
    """With no line under it, a table ends at its last full row, or at what carries that on."""
    style = table.columns.get("style")
    end = table.rows.start
    for row in table.rows:
        filled = [cell for cell in grid.rows[row] if cell]
        cell = grid.cell(row, style.index) if style else ""
        if len(filled) > 1 or looks_like_callout(cell) or (cell and row == end):
            end = row + 1
        elif filled and sightings(filled[0]):
            break
    return end
