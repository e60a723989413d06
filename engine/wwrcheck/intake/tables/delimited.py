"""CSV and its kin: cells between commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections import Counter
from pathlib import PurePosixPath

from wwrcheck.intake import limits
from wwrcheck.intake.extract import Extract, refusal
from wwrcheck.intake.notes import apply_notes
from wwrcheck.intake.sighting import looks_like_callout
from wwrcheck.intake.tables.grid import Grid, letters, tidy
from wwrcheck.intake.tables.layout import Table, find_tables, is_heading
from wwrcheck.intake.tables.pairs import pairs_kind
from wwrcheck.intake.tables.reader import read_grid
from wwrcheck.model.source import Source

_SEPARATORS = "\t;,|"
_OUTSIDE_BRACKETS = re.compile(r"\([^()]*\)|V[12]? ?=.*")


def read_delimited(name: str, text: str, extract: Extract) -> bool:
    """False where no separator parts the text into cells."""
    if not (grid := delimited_grid(name, text)):
        return False
    tables = find_tables(grid)
    for table in () if pairs_kind(grid) else tables:
        _check_widths(grid, table, text.endswith("\n"), extract)
    mats, notes = read_grid(grid, extract, tables)
    apply_notes(notes, mats, extract)
    return True


def delimited_grid(name: str, text: str) -> Grid | None:
    if text.count("\n") > limits.LINES:
        raise refusal(Source(name), f"the file has more than {limits.LINES:,} lines")
    if declared := re.match(r'"?sep=(.)"?[,;\t]*(?=\n)', text):
        text = text[declared.end() :]
    separator = declared[1] if declared and declared[1] in _SEPARATORS else _separator(name, text)
    if not separator:
        return None
    if text.count(separator) > limits.CELLS:
        raise refusal(Source(name), f"the file has more than {limits.CELLS:,} cells")
    rows, lines = _rows(name, text, separator)

    def place(row: int, column: int) -> Source:
        return Source(name, lines[row], cell=f"{letters(column)}{row + 1}")

    return Grid(PurePosixPath(name).stem, rows, place, separator=separator)


def _separator(name: str, text: str) -> str | None:
    """The one that parts a row into most headings, or else most rows into as many cells."""
    lines = [line[:5000] for line in text[:200_000].split("\n") if line.strip()][:200]
    scores = {each: (_headings(lines, each), _regular_rows(lines, each)) for each in _SEPARATORS}
    best = max(scores, key=scores.__getitem__)
    headings, regular = scores[best]
    is_csv = name.lower().endswith((".csv", ".tsv"))
    if headings or (regular * 2 > len(lines) and (is_csv or best != ",")):
        return best
    return "," if is_csv and any(map(_is_quoted_callout, lines)) else None


def _headings(lines: list[str], separator: str) -> int:
    """The most that one row has, if that is two or more."""
    rows = [line.split(separator) for line in lines if separator in line][:60]
    most = max((sum(is_heading(cell.strip(" \"'")) for cell in row) for row in rows), default=0)
    return most if most > 1 else 0


def _regular_rows(lines: list[str], separator: str) -> int:
    counts = Counter(_OUTSIDE_BRACKETS.sub("", line).count(separator) for line in lines)
    return max((rows for count, rows in counts.items() if count), default=0)


def _is_quoted_callout(line: str) -> bool:
    return line[0] == '"' and looks_like_callout(line)


def _rows(name: str, text: str, separator: str) -> tuple[list[list[str]], list[int]]:
    # Aligned columns put spaces after a closing quote, which the library refuses.
    if separator != "\t":
        text = re.sub(rf'(?m)(?<=[^"\s]") +(?=[{separator}](?: *"| {{2}})|$)', "", text)
    unquoted = separator == "|" and '|"' not in text
    reader = csv.reader(
        io.StringIO(text),
        delimiter=separator,
        skipinitialspace=True,
        strict=True,
        quoting=csv.QUOTE_NONE if unquoted else csv.QUOTE_MINIMAL,
    )
    rows, lines, line = [], [], 1
    try:
        for cells in reader:
            if len(cells) > limits.COLUMNS:
                cells = cells[: max((i + 1 for i, cell in enumerate(cells) if cell), default=0)]
            if len(cells) > limits.COLUMNS:
                raise refusal(Source(name, line), f"a row may have {limits.COLUMNS:,} cells")
            rows.append([tidy(cell) for cell in (_rejoined(cells) if separator == "," else cells)])
            lines.append(line)
            line = reader.line_num + 1
    except csv.Error as error:
        cause = 'a quote is not closed, or is not doubled inside its cell (write 96"" for 96")'
        if "field limit" in str(error):
            cause = f"a cell is longer than {csv.field_size_limit():,} characters, or {cause}"
        raise refusal(Source(name, line), cause) from None
    return rows, lines


def _rejoined(cells: list[str]) -> list[str]:
    """Typed without quotes, the overhangs `(+1,+1)` fall into two cells."""
    joined: list[str] = []
    for cell in cells:
        if joined and ")" in cell and re.search(r"\([-+0-9. /\"]+$", joined[-1][-20:]):
            joined[-1] += f",{cell}"
        else:
            joined.append(cell)
    return joined


def _check_widths(grid: Grid, table: Table, ends_a_line: bool, extract: Extract) -> None:
    width = max(map(len, grid.rows[table.top : table.rows.start]), default=0)
    rows = [row for row in table.rows if sum(map(bool, grid.rows[row])) > 1]
    if len(rows) > 1 and rows[-1] == len(grid.rows) - 1 and not ends_a_line:
        *others, last = (len(grid.rows[row]) for row in rows)
        if last < width == min(others):
            reason = "the last row is short and unfinished, so the file may be cut off"
            extract.doubt(grid.place(rows[-1], last - 1), reason)
    for row in rows if width else ():
        _check_wide_row(grid, row, width, extract)


def _check_wide_row(grid: Grid, row: int, width: int, extract: Extract) -> None:
    """A row wider than its headings has a stray separator, so its values have moved."""
    cells = grid.rows[row]
    if not any(cells[width:]) or not looks_like_callout(" ".join(cells)):
        return
    cause = f"the row has {len(cells)} cells under {width} headings"
    reason = f"{cause}; quote a value that holds `{grid.separator}`"
    extract.doubt(grid.place(row, width), reason, grid.separator.join(cells))
    # Only what stands up to the style is surely in its own column.
    del cells[next((at + 1 for at, cell in enumerate(cells) if looks_like_callout(cell)), 1) :]
