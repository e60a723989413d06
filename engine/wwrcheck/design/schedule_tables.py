"""The rows of a bar schedule in a CSV file or a workbook, under the headings that `uses` takes."""

import csv
import io
import zipfile

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from wwrcheck.intake.archive import unpacked
from wwrcheck.intake.extract import Extract, Record, refusal
from wwrcheck.intake.tables.cells import read_cells
from wwrcheck.intake.tables.columns import Column, assign, meanings
from wwrcheck.intake.tables.conversion import read_bars
from wwrcheck.intake.tables.grid import Grid, letters, tidy
from wwrcheck.intake.tables.workbook_xml import extras_by_tab
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import InputFile, Source
from wwrcheck.syntax.decoding import decode

_TITLE_ROWS = 30


def read_tables(file: InputFile, extract: Extract) -> list[Record]:
    """What is left out goes to `extract.not_read`."""
    grids = _tabs(file, extract) if file.data.startswith(b"PK") else [_delimited(file, extract)]
    records = []
    for grid in grids:
        if (top := _heading_row(grid)) is not None:
            records += _records(grid, top, extract)
        elif any(map(any, grid.rows)):
            place = Source(file.name, sheet=grid.place(0, 0).sheet)
            extract.skip(place, "no column is headed Specified or Bars")
    return records


def _heading_row(grid: Grid) -> int | None:
    for row, cells in enumerate(grid.rows[:_TITLE_ROWS]):
        if any(each.field == "specified" for cell in cells for each in meanings("uses", cell)):
            return row
    return None


def _columns(grid: Grid, top: int, rows: list[int], extract: Extract) -> dict[str, Column]:
    labels = {index: label for index, label in enumerate(grid.rows[top]) if label}
    columns = assign("uses", labels, lambda index: [grid.cell(row, index) for row in rows[:40]])
    # A schedule of bars has no mats yet, so its Mark or its Location names the row.
    if "mat" in columns:
        columns.setdefault("id", columns.pop("mat"))
    if "location" in columns and "id" not in columns:
        columns["id"] = columns.pop("location")
    for index in sorted(labels.keys() - {column.index for column in columns.values()}):
        found = next(iter(meanings("mats", labels[index])), None)
        # A column headed only Grade could be the bars' or the WWR's, so it is not read.
        if found and found.field == "grade" and found.words & {"wwr", "wire"}:
            columns["grade"] = Column(index, labels[index], found.unit)
        else:
            extract.skip(grid.place(top, index), f"the column {quoted(labels[index])} is not known")
    return columns


def _records(grid: Grid, top: int, extract: Extract) -> list[Record]:
    rows = [row for row in range(top + 1, len(grid.rows)) if any(grid.rows[row])]
    columns = _columns(grid, top, rows, extract)
    records: list[Record] = []
    for row in rows:
        if any(grid.rows[row][len(grid.rows[top]) :]):
            extract.problem(grid.place(row, 0), "the row has more cells than there are headings")
        record = read_cells(grid, row, "uses", columns, records[-1] if records else None, extract)
        read_bars(record)
        if "specified" in record.values:
            records.append(record)
        else:
            extract.skip(grid.place(row, 0), "the row gives no bars")
    return records


def _delimited(file: InputFile, extract: Extract) -> Grid:
    text = decode(file.name, file.data, extract.assumptions)

    def split_by(separator: str) -> Grid:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        rows = [list(map(tidy, cells)) for cells in reader]

        def place(row: int, column: int) -> Source:
            return Source(file.name, cell=f"{letters(column)}{row + 1}")

        return Grid(file.name, rows, place, separator=separator)

    def headings(grid: Grid) -> int:
        return 0 if (top := _heading_row(grid)) is None else len(grid.rows[top])

    try:
        return max(map(split_by, ",;\t"), key=headings)
    except csv.Error:
        raise refusal(Source(file.name), "the file is not CSV, or a quote is not closed") from None


def _tabs(file: InputFile, extract: Extract) -> list[Grid]:
    whole = Source(file.name)
    try:
        archive = zipfile.ZipFile(io.BytesIO(file.data))
        members = archive.infolist()
        extract.unpack(file.name, sum(member.file_size for member in members))
        extras = extras_by_tab(
            file.name, {m.filename: unpacked(archive, m, whole) for m in members}
        )
        book = CalamineWorkbook.from_filelike(io.BytesIO(file.data))
        grids = []
        for tab in book.sheets_metadata:
            if tab.visible != SheetVisibleEnum.Visible:
                extract.skip(Source(file.name, sheet=tab.name), "the tab is hidden")
                continue
            grids.append(_tab(file.name, tab.name, book))
            if tab.name in extras:
                extras[tab.name].restore(grids[-1].rows)
            grids[-1].fill_merged_down()
    except (zipfile.BadZipFile, CalamineError):
        raise refusal(whole, "the file is damaged, or is not a workbook") from None
    return grids


def _tab(name: str, tab: str, book: CalamineWorkbook) -> Grid:
    def place(row: int, column: int) -> Source:
        return Source(name, sheet=tab, cell=f"{letters(column)}{row + 1}")

    sheet = book.get_sheet_by_name(tab)
    values = sheet.to_python(skip_empty_area=False) if sheet.end else []
    rows = [[f"{v:.15g}" if isinstance(v, float) else tidy(str(v)) for v in row] for row in values]
    merged = [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
    return Grid(tab, rows, place, merged)
