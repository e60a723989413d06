"""The extras of an XLS workbook, read with a second library that knows its formatting."""

import io
from itertools import pairwise
from typing import Any

import xlrd

from wwrcheck.intake.tables.extras import Extras, affixes


def extras_by_tab(data: bytes) -> dict[str, Extras] | None:
    """Each tab's extras. None where the formatting cannot be read."""
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        return {sheet.name: _extras(book, sheet) for sheet in book.sheets()}
    except Exception:  # On damage the library raises whatever its unpacking ran into.
        return None


def _extras(book: Any, sheet: Any) -> Extras:
    extras = Extras()
    extras.hidden_rows = [range(r, r + 1) for r, info in sheet.rowinfo_map.items() if info.hidden]
    extras.hidden_columns = [range(c, c + 1) for c, i in sheet.colinfo_map.items() if i.hidden]
    extras.remarks = [(at, note.text) for at, note in sheet.cell_note_map.items()]
    # The library does not tell whether a filter is in use, only that the tab has one.
    filters = book.name_map.get("_filterdatabase", [])
    extras.filtered = any(name.scope == sheet.number for name in filters)
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            if cell.value != "":
                _note_cell(book, sheet, (row, column), cell, extras)
    return extras


def _note_cell(book: Any, sheet: Any, at: tuple[int, int], cell: Any, extras: Extras) -> None:
    style = book.xf_list[cell.xf_index]
    if cell.ctype == xlrd.XL_CELL_ERROR:
        extras.errors[at] = xlrd.error_text_from_code.get(cell.value, "#VALUE!")
    elif cell.ctype == xlrd.XL_CELL_NUMBER:
        code = book.format_map.get(style.format_key)
        if shown := affixes(code.format_str or "" if code else ""):
            extras.formats[at] = shown
    text = str(cell.value)
    fonts = [(0, style.font_index), *sheet.rich_text_runlist_map.get(at, ()), (len(text), 0)]
    runs = [
        (text[start:end], bool(book.font_list[font].struck_out))
        for (start, font), (end, _) in pairwise(fonts)
    ]
    extras.mark_struck(at, runs)
