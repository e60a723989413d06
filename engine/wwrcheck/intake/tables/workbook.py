"""XLSX, XLS and ODS workbooks."""

import datetime
import io

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from wwrcheck.intake import limits
from wwrcheck.intake.harvest import Harvest, Record, refusal
from wwrcheck.intake.notes import Note, apply_notes
from wwrcheck.intake.tables.grid import Grid, letters, tidy
from wwrcheck.intake.tables.layout import find_tables
from wwrcheck.intake.tables.reader import read_grid
from wwrcheck.intake.tables.workbook_xml import Extras, check_extent, survey
from wwrcheck.model.source import InputFile, Source

_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_PASSWORD = "the workbook is encrypted; send it without a password"


def read_workbook(file: InputFile, harvest: Harvest, parts: dict[str, bytes] | None = None) -> None:
    """`parts` holds the members of a workbook that is a ZIP."""
    if parts is None and _ENCRYPTED in file.data:
        raise refusal(Source(file.name), _PASSWORD)
    extras = survey(file.name, parts) if parts else {}
    mats: list[Record] = []
    shared: list[Note] = []
    for grid, hidden in _grids(file, extras, harvest):
        tab = Source(file.name, sheet=grid.name)
        if grid.name in extras and extras[grid.name].pictures and sum(map(any, grid.rows)) < 3:
            harvest.skip(tab, "the tab holds a picture, which has no text", blocking=True)
        if hidden:
            schedule = any({"mark"} < table.columns.keys() for table in find_tables(grid))
            harvest.skip(tab, "the tab is hidden; show it or delete it", blocking=schedule)
            continue
        found, notes = read_grid(grid, harvest)
        apply_notes(notes, found, harvest)
        mats += found
        shared += [] if found else notes
    apply_notes(shared, mats, harvest)


def _grids(file: InputFile, extras: dict[str, Extras], harvest: Harvest) -> list[tuple[Grid, bool]]:
    grids = []
    cells = 0
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(file.data))
        tabs = [tab for tab in book.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
        for tab in tabs:
            sheet = book.get_sheet_by_name(tab.name)
            last_row, last_column = sheet.end or (0, 0)
            check_extent(Source(file.name, sheet=tab.name), last_row + 1, last_column + 1)
            if (cells := cells + (last_row + 1) * (last_column + 1)) > limits.CELLS:
                raise refusal(Source(file.name), f"the tabs span more than {limits.CELLS:,} cells")
            values = sheet.to_python(skip_empty_area=False) if sheet.end else []
            rows = [[_text(value) if value != "" else "" for value in row] for row in values]
            if tab.name in extras:
                extras[tab.name].restore(rows)
            grid = _grid(file.name, tab.name, rows)
            grid.merged = [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
            grids.append((grid, tab.visible != SheetVisibleEnum.Visible))
    except PasswordError:
        raise refusal(Source(file.name), _PASSWORD) from None
    except BaseException as error:
        # The library panics on some damage, and a panic is not an Exception.
        if type(error).__module__ not in ("python_calamine", "pyo3_runtime", "_python_calamine"):
            raise
        raise refusal(Source(file.name), "the file is damaged, or is not a workbook") from None
    if not any(any(map(any, grid.rows)) for grid, _ in grids):
        harvest.skip(Source(file.name), "the workbook is empty")
    return grids


def _grid(name: str, tab: str, rows: list[list[str]]) -> Grid:
    def place(row: int, column: int) -> Source:
        return Source(name, sheet=tab, cell=f"{letters(column)}{row + 1}")

    return Grid(tab, rows, place)


def _text(value: object) -> str:
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, float):
        # Excel keeps 15 digits; the rest is noise from binary arithmetic.
        return f"{value:.15g}"
    if isinstance(value, datetime.date):
        return value.isoformat().removesuffix("T00:00:00")
    return str(value).lower()
