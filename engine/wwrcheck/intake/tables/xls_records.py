"""The extras of an XLS workbook, read with a second library that knows its formatting."""

import io
import struct
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from wwrcheck.intake.tables.extras import Extras, affixes

# Record types of the file format.
_START, _TEXT_BOX, _CONTINUED = 0x0809, 0x01B6, 0x003C


def extras_by_tab(data: bytes) -> dict[str, Extras] | None:
    """Each tab's extras. None where the formatting cannot be read."""
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        tabs = {sheet.name: _extras(book, sheet) for sheet in book.sheets()}
        _add_text_boxes(data, list(tabs.values()))
        return tabs
    except Exception:  # On damage the library raises whatever its unpacking ran into.
        return None


def _add_text_boxes(data: bytes, tabs: list[Extras]) -> None:
    """The library gives comments, but not the text boxes that are stored in the same way."""
    for number, text in _texts(CompDoc(data, logfile=io.StringIO()).get_named_stream("Workbook")):
        tab = tabs[min(number, len(tabs) - 1)]
        if all(text != known for _, known in tab.remarks):
            tab.remarks.append(((0, 0), text))


def _texts(stream: bytes | None) -> Iterator[tuple[int, str]]:
    """Each text with the number of its tab. The first part of the stream belongs to no tab."""
    at, tab, previous = 0, -2, 0
    while stream and at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        body = stream[at + 4 : at + 4 + size]
        tab += kind == _START
        if (previous, kind) == (_TEXT_BOX, _CONTINUED) and body:
            yield tab, body[1:].decode("utf-16-le" if body[0] else "latin-1", "replace")
        at, previous = at + 4 + size, kind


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
