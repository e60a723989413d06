"""What the workbook library does not tell about a tab, whatever the file's format.

It gives an error as an empty cell, drops a unit that only the number format shows, and knows
nothing of what is struck out or hidden.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat

from wwrcheck.intake import limits
from wwrcheck.intake.accounting import HIDDEN, STRUCK
from wwrcheck.intake.extract import refusal
from wwrcheck.intake.tables.grid import Cell, Grid, tidy
from wwrcheck.model.source import Source

_LITERAL = r'(?:"[^"]*"|\\.|[%\' ])*'
# A number between two literals: `0" ft"`, `"D"0.0`, `0%`.
_FORMAT = re.compile(rf"({_LITERAL})(General|[#0?][#0?,./ ]*?)({_LITERAL})")

Run = tuple[str, bool]
"""A stretch of a cell's text, and whether it is struck out."""


@dataclass(slots=True)
class Extras:
    errors: dict[Cell, str] = field(default_factory=dict)
    formats: dict[Cell, tuple[str, str]] = field(default_factory=dict)
    """The text that a number is shown between."""
    struck: set[Cell] = field(default_factory=set)
    runs: dict[Cell, list[Run]] = field(default_factory=dict)
    """Of the cells whose text is struck out only in part."""
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    filtered: bool = False
    """A filter is on, so a hidden row may only be out of view."""
    remarks: list[tuple[Cell, str]] = field(default_factory=list)
    """Comments on cells, and text boxes."""
    pictures: bool = False

    def mark_struck(self, cell: Cell, runs: list[Run]) -> None:
        states = {struck for text, struck in runs if text.strip()}
        if states == {True}:
            self.struck.add(cell)
        elif True in states:
            self.runs[cell] = runs

    def restore(self, rows: list[list[str]]) -> None:
        """Puts back the errors and the units."""
        for (row, column), error in self.errors.items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = error
        for (row, column), (before, after) in self.formats.items():
            cell = rows[row][column] if row < len(rows) and column < len(rows[row]) else ""
            if re.fullmatch(r"-?[0-9.]+(?:e-[0-9]+)?", cell):
                cell = f"{float(cell) * 100:.12g}" if after == "%" else cell
                rows[row][column] = f"{before}{cell}{after}".strip()

    def apply(self, grid: Grid) -> None:
        self.restore(grid.rows)
        grid.remarks = self.remarks
        for (row, column), runs in self.runs.items():
            if grid.cell(row, column):
                grid.rows[row][column] = tidy("".join(text for text, struck in runs if not struck))
                grid.corrected[row, column] = " ".join(text for text, struck in runs if struck)
        grid.withdrawn |= dict.fromkeys(self.struck, STRUCK)
        self._hide(grid)

    def _hide(self, grid: Grid) -> None:
        height, width = len(grid.rows), max(map(len, grid.rows), default=0)
        # A filter hides rows that still count.
        rows = set() if self.filtered else _within(self.hidden_rows, height)
        columns = _within(self.hidden_columns, width)
        for row in range(height) if columns else rows:
            spots = ((row, column) for column in (range(width) if row in rows else columns))
            grid.withdrawn |= dict.fromkeys((at for at in spots if grid.cell(*at)), HIDDEN)


def _within(spans: list[range], count: int) -> set[int]:
    return {number for span in spans for number in range(span.start, min(span.stop, count))}


def affixes(code: str) -> tuple[str, str] | None:
    """The text that a number format puts before and after its number, if it has any."""
    if not (found := _FORMAT.fullmatch(code[:100].split(";")[0])):
        return None
    before, after = (re.sub(r'\\(.)|"', r"\1", found[side]) for side in (1, 3))
    return (before, after.rstrip()) if (before + after).strip() else None


def check_extent(source: Source, rows: int, columns: int) -> None:
    """The library fills the rectangle up to the farthest cell, which could exhaust the memory."""
    if rows > limits.LINES or columns > limits.COLUMNS or rows * columns > limits.CELLS:
        raise refusal(
            source,
            f"the cells reach row {rows:,} and column {columns:,}; a tab may have "
            f"{limits.LINES:,} rows, {limits.COLUMNS:,} columns and {limits.CELLS:,} cells",
        )


class _LocalNames(dict[str, str]):
    def __missing__(self, name: str) -> str:
        return self.setdefault(name, name.rpartition(":")[2])


def parse_xml(
    xml: bytes,
    place: Source,
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    """Streams a part of a workbook to the handlers. Element names come without their prefix."""

    def refuse_entities(*_: object) -> None:
        raise refusal(place, "the workbook's XML declares entities, which no spreadsheet does")

    if not xml:
        return
    local = _LocalNames()
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse_entities
    parser.StartElementHandler = lambda name, attributes: start(local[name], attributes)
    if end:
        parser.EndElementHandler = lambda name: end(local[name])
    parser.CharacterDataHandler = text
    try:
        parser.Parse(xml.lstrip(), True)
    except (expat.ExpatError, LookupError):
        raise refusal(place, "the file is damaged, or is not a workbook") from None


def unprefixed(attributes: dict[str, str]) -> dict[str, str]:
    return {name.rpartition(":")[2]: value for name, value in attributes.items()}


def whole(text: str | None, default: int) -> int:
    """An attribute that should hold a count or a position."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 19 else default
