"""Writes a package as a workbook with a tab for each table, which reads back the same."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

from xlsxwriter import Workbook

from wwrcheck.intake.open_items import HOW_TO_CLOSE, OPEN_ITEMS, open_items
from wwrcheck.intake.write import written_values
from wwrcheck.model.notation import digits
from wwrcheck.model.package import TABLES, Package, Row, columns

_FIRST = ("mark", "id", "rule", "mat")
_WIDEST_COLUMN = 60

Cells = list[list[str]]


def package_to_workbook(package: Package) -> bytes:
    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True}) as book:
        # Cells are text, so that Excel makes no date of 10/10 and runs no formula.
        text = book.add_format({"num_format": "@"})
        heading = book.add_format({"bold": True, "bg_color": "#DDE5EE", "bottom": 1})
        for name, rows in _tabs(package):
            tab = book.add_worksheet(name)
            tab.freeze_panes(1, 0)
            for column, cells in enumerate(zip(*rows, strict=True)):
                tab.set_column(column, column, min(max(map(len, cells)) + 3, _WIDEST_COLUMN), text)
                for row, cell in enumerate(cells):
                    tab.write_string(row, column, _as_text(cell), text if row else heading)
    return stream.getvalue()


def _tabs(package: Package) -> Iterator[tuple[str, Cells]]:
    project = package.project
    lists: dict[str, Sequence[Row]] = {
        "excluded": project.excluded or [],
        "lap_schedule": project.lap_schedule or [],
    }
    for name, row in (("project", project), ("defaults", package.defaults)):
        if values := {k: v for k, v in written_values(name, row).items() if k not in lists}:
            pairs = [[field, _cell(value)] for field, value in values.items()]
            yield name, [["field", "value"], *pairs]
    for name, rows in (lists | {table: getattr(package, table) for table in TABLES}).items():
        if rows:
            yield name, _table(name, rows)
    if lines := open_items(package):
        yield OPEN_ITEMS, [[line] for line in (HOW_TO_CLOSE, *lines)]


def _table(table: str, rows: Sequence[Row]) -> Cells:
    values = [written_values(table, row) for row in rows]
    filled = set().union(*values)
    ordered = dict.fromkeys([*_FIRST, *columns(type(rows[0])), *sorted(filled)])
    names = [name for name in ordered if name in filled]
    return [names, *([_cell(row.get(name, "")) for name in names] for row in values)]


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return "; ".join(map(_cell, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    return digits(value) if isinstance(value, float) else str(value)


def _as_text(cell: str) -> str:
    # XlsxWriter takes a string of this shape for its own rich-text XML, and does not escape it.
    return f"{cell} " if cell.startswith("<r>") and cell.endswith("</r>") else cell
