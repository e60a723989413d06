"""XLSX, XLS and ODS workbooks."""

import datetime
import io

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from wwrcheck.intake import limits
from wwrcheck.intake.accounting import HIDDEN, SUPERSEDED
from wwrcheck.intake.extract import Extract, Leftover, refusal
from wwrcheck.intake.open_items import HOW_TO_CLOSE, OPEN_ITEMS, read_open_item
from wwrcheck.intake.tables import ods_xml, workbook_xml
from wwrcheck.intake.tables.extras import Extras, check_extent
from wwrcheck.intake.tables.grid import Grid, letters, tidy
from wwrcheck.intake.tables.layout import find_tables
from wwrcheck.intake.tables.reader import read_grids
from wwrcheck.intake.tables.withdrawn import later_revision, tab_status, withdraw
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import InputFile, Source

_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_PASSWORD = "the workbook is encrypted; send it without a password"
_LIBRARY = ("python_calamine", "pyo3_runtime", "_python_calamine")


def read_workbook(file: InputFile, extract: Extract, parts: dict[str, bytes] | None = None) -> None:
    """`parts` holds the members of a workbook that is a ZIP."""
    read_grids(workbook_grids(file, extract, parts), extract)


def workbook_grids(
    file: InputFile, extract: Extract, parts: dict[str, bytes] | None = None
) -> list[Grid]:
    """The tabs that count. What is struck out, hidden or superseded is already set aside."""
    # The XML is surveyed first, since it tells whether a tab is too large to load.
    reader = ods_xml if parts and "content.xml" in parts else workbook_xml
    extras = reader.extras_by_tab(file.name, parts) if parts else {}
    tabs = _load(file)
    if not parts or "xl/workbook.bin" in parts:
        extras = _binary_extras(file, bool(parts), extract)
    if not any(any(map(any, grid.rows)) for grid, _ in tabs):
        extract.skip(Source(file.name), "the workbook is empty")
    grids = [g for g, hidden in tabs if _counts(g, hidden, extras.get(g.name, Extras()), extract)]
    return _latest(grids, extract)


def _counts(grid: Grid, hidden: bool, extras: Extras, extract: Extract) -> bool:
    """Sets aside the tab, or those of its cells that do not count."""
    if grid.name == OPEN_ITEMS:
        _read_open_items(grid, extract)
    extras.apply(grid)
    if kind := HIDDEN if hidden else tab_status(grid):
        _set_aside(grid, kind, extract)
        return False
    if extras.pictures and sum(map(any, grid.rows)) < 3:
        tab = Source(grid.place(0, 0).file, sheet=grid.name)
        extract.doubt(tab, "the tab holds a picture, which has no text")
    grid.fill_merged_down()
    withdraw(grid, extract)
    return True


def _read_open_items(grid: Grid, extract: Extract) -> None:
    for row, cells in enumerate(grid.rows):
        line = grid.cell(row, 0)
        if line == HOW_TO_CLOSE or read_open_item(line, grid.place(row, 0), extract):
            cells[0] = ""


def _latest(grids: list[Grid], extract: Extract) -> list[Grid]:
    return [grid for grid in grids if not _superseded(grid, grids, extract)]


def _binary_extras(file: InputFile, zipped: bool, extract: Extract) -> dict[str, Extras]:
    from wwrcheck.intake.tables import xls_records

    extras = None if zipped else xls_records.extras_by_tab(file.data)
    if extras is None:
        reason = "error cells, and what is struck out or hidden, cannot be seen; save it as XLSX"
        extract.doubt(Source(file.name), reason)
    return extras or {}


def _set_aside(grid: Grid, kind: str, extract: Extract) -> None:
    tab = Source(grid.place(0, 0).file, sheet=grid.name)
    for cells in filter(any, grid.rows):
        text = " ".join(filter(None, cells))
        extract.leftovers.append(Leftover(tab, text, f"the tab {quoted(grid.name)}", kind=kind))


def _superseded(grid: Grid, grids: list[Grid], extract: Extract) -> bool:
    """A later revision may list only what changed, so a mark that it lacks is asked about."""
    if not (later := later_revision(grid, grids)) or not (marks := _marks(later)):
        return False
    if dropped := ", ".join(sorted(_marks(grid) - marks)):
        reason = f"the tab {later.name} supersedes this one, but does not list {dropped[:200]}"
        extract.doubt(grid.place(0, 0), reason, dropped)
    _set_aside(grid, SUPERSEDED, extract)
    return True


def _marks(grid: Grid) -> set[str]:
    return {
        grid.cell(row, table.columns["mark"].index)
        for table in find_tables(grid)
        if "mark" in table.columns
        for row in table.rows
        if table.gives_wires(grid, row)
    } - {""}


def _load(file: InputFile) -> list[tuple[Grid, bool]]:
    """Each tab, and whether it is hidden."""
    if _ENCRYPTED in file.data and not file.data.startswith(b"PK"):
        raise refusal(Source(file.name), _PASSWORD)
    grids = []
    cells = 0
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(file.data))
        for tab in (tab for tab in book.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet):
            sheet = book.get_sheet_by_name(tab.name)
            last_row, last_column = sheet.end or (0, 0)
            check_extent(Source(file.name, sheet=tab.name), last_row + 1, last_column + 1)
            if (cells := cells + (last_row + 1) * (last_column + 1)) > limits.CELLS:
                raise refusal(Source(file.name), f"the tabs span more than {limits.CELLS:,} cells")
            grids.append(
                (_grid(file.name, tab.name, sheet), tab.visible != SheetVisibleEnum.Visible)
            )
    except PasswordError:
        raise refusal(Source(file.name), _PASSWORD) from None
    except BaseException as error:
        # The library panics on some damage, and a panic is not an Exception.
        if type(error).__module__ not in _LIBRARY:
            raise
        raise refusal(Source(file.name), "the file is damaged, or is not a workbook") from None
    return grids


def _grid(name: str, tab: str, sheet: CalamineSheet) -> Grid:
    def place(row: int, column: int) -> Source:
        return Source(name, sheet=tab, cell=f"{letters(column)}{row + 1}")

    values = sheet.to_python(skip_empty_area=False) if sheet.end else []
    merged = [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
    return Grid(tab, [list(map(_text, row)) for row in values], place, merged)


def _text(value: object) -> str:
    if isinstance(value, str):
        return value and tidy(value)
    if isinstance(value, float):
        # Excel keeps 15 digits; the rest is noise from binary arithmetic.
        return f"{value:.15g}"
    if isinstance(value, datetime.date):
        return value.isoformat().removesuffix("T00:00:00")
    return str(value).lower()
