"""Rows of text cells, each of which knows its place."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from wwrcheck.model.source import Source

Cell = tuple[int, int]
"""A row and a column."""
Span = tuple[int, int, int, int]
"""The first row and column of a merged cell, then the last."""

_NOTHING = {"-", "--", "---", "–", "—", "n/a", "na", "n.a.", "null", "nan"}
_PENDING = {"tbd", "tbc", "tba", "?", "??", "???", "varies", "unknown", "by others"}
_UNSEEN = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u2060\ufeff"))
_COMMA_DECIMAL = re.compile(r"-?[0-9.]+,(?:[0-9]{1,2}|[0-9]{4,})|0,[0-9]+|[WDwd][0-9]+,[0-9]")
_POINT_DECIMAL = re.compile(r"-?[0-9,]+\.(?:[0-9]{1,2}|[0-9]{4,})|0\.[0-9]+")
_OVERHANG = re.compile(r"OVERHANG|\b[SE]?O\.?H\b", re.I)
_HEADING_ROWS = 30
ERROR = re.compile(
    r"#(?:REF!|VALUE!|DIV/0!|NAME\?|N/A|NUM!|NULL!|SPILL!|CALC!|FORMULA!|#+)|Err:[0-9]{3}"
)


@dataclass
class Grid:
    name: str
    """The tab's name or the file's, which may say what the table is."""
    rows: list[list[str]]
    place: Callable[[int, int], Source]
    merged: list[Span] = field(default_factory=list)
    separator: str = ""
    """Of a delimited file. Its numbers are text, and may have decimal commas."""
    withdrawn: dict[Cell, str] = field(default_factory=dict)
    """The cells that are struck out or hidden, with that kind from `accounting`."""
    corrected: dict[Cell, str] = field(default_factory=dict)
    """The part of a cell that was struck out, where `rows` holds the rest."""
    remarks: list[tuple[Cell, str]] = field(default_factory=list)
    """Comments on cells, and text boxes."""
    unit: str = ""
    """Of a bare length, where a note says `All dimensions in mm`."""
    has_mats: bool = False
    """Its tables gave mats or uses, so its titles and notes may be about them."""

    def rearranged(self, rows: list[list[str]], place: Callable[[int, int], Source]) -> "Grid":
        """A grid of the same tab, with its cells in other places."""
        return Grid(self.name, rows, place, separator=self.separator, unit=self.unit)

    def cell(self, row: int, column: int) -> str:
        cells = self.rows[row] if row < len(self.rows) else ()
        return cells[column] if column < len(cells) else ""

    @cached_property
    def unread(self) -> list[list[str]]:
        """The rows, less each cell that has been taken."""
        return [list(cells) for cells in self.rows]

    def take(self, row: int, column: int) -> None:
        """Whoever reads a cell takes it. What nobody takes goes to the accounting pass."""
        if row < len(self.rows) and column < len(cells := self.unread[row]):
            cells[column] = ""

    @cached_property
    def decimal_mark(self) -> str | None:
        """The mark that the file's plainer numbers show, which settles 1,125 and 1.250."""
        if not self.separator:
            return "."
        pairs = self._overhang_columns() if self.separator == "," else set()
        cells = {cell for row in self.rows for at, cell in enumerate(row) if at not in pairs}
        comma = any(map(_COMMA_DECIMAL.fullmatch, cells))
        point = any(map(_POINT_DECIMAL.fullmatch, cells))
        if comma != point:
            return "," if comma else "."
        return None if comma or self.separator == ";" else "."

    def _overhang_columns(self) -> set[int]:
        """There `1,1` is two overhangs."""
        heads = (enumerate(row) for row in self.rows[:_HEADING_ROWS])
        return {at for row in heads for at, cell in row if _OVERHANG.search(cell)}

    def fill_merged_down(self) -> None:
        """A value merged over several rows holds for each of them."""
        for top, left, bottom, _ in self.merged:
            if top < len(self.rows) and (value := self.cell(top, left)):
                for cells in self.rows[top + 1 : bottom + 1]:
                    if left < len(cells) and not cells[left] and any(cells):
                        cells[left] = value


def tidy(cell: str) -> str:
    """Also unwraps `="007"`, which exports use to keep Excel from making a number of it."""
    cell = (cell if cell.isascii() else cell.translate(_UNSEEN)).strip()
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def is_nothing(cell: str) -> bool:
    return not cell or (len(cell) < 5 and cell.lower() in _NOTHING)


@lru_cache(maxsize=4096)
def is_pending(cell: str) -> bool:
    """A value that is put off or given elsewhere: TBD, `see plan`, `Note #1`."""
    words = cell[:12].lower()
    return words in _PENDING or words.startswith(("see ", "per ", "note ", "as noted", "as req"))


def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)
