"""The extras of an ODS workbook, taken from its XML before the library loads it."""

import re

from wwrcheck.intake import limits
from wwrcheck.intake.extract import refusal
from wwrcheck.intake.tables.extras import Extras, Run, check_extent, parse_xml, unprefixed, whole
from wwrcheck.intake.tables.grid import ERROR
from wwrcheck.model.source import Source

_LINE_THROUGH = ("text-line-through-style", "text-line-through-type")
# A number as its format shows it, with a letter or a unit: `D4.0`, `20 ft`, `96"`.
_AROUND_NUMBER = re.compile(r"(?=.*[A-Za-z#\"'])([A-Za-z# ]*)[0-9][0-9.,/ ]*?( ?[A-Za-z\"']*\.?)")
_CELLS = ("table-cell", "covered-table-cell")


def extras_by_tab(name: str, parts: dict[str, bytes]) -> dict[str, Extras]:
    """Refuses a tab that is too large, and returns each tab's extras."""
    content = _Content(name)
    for path in ("styles.xml", "content.xml"):
        parse_xml(parts.get(path, b""), Source(name), content.start, content.end, content.text)
    return content.tabs


class _Content:
    """ODS writes a run of equal rows, columns or cells once, with a count."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.tabs: dict[str, Extras] = {}
        self.struck_styles: set[str] = set()
        self.style = ""
        self.spanned = 0
        self.start_tab(None)

    def start_tab(self, tab: str | None) -> None:
        self.tab, self.extras = tab, Extras()
        self.rows = self.columns = range(0)
        self.column_styles: list[tuple[range, str]] = []
        self.row_style = ""
        self.height = self.width = 0
        self.cell: dict[str, str] | None = None
        self.runs: list[Run] = []
        self.struck = [False]
        self.remark: str | None = None
        self.paragraphs = 0
        if tab is not None:
            self.tabs[tab] = self.extras

    def start(self, name: str, attributes: dict[str, str]) -> None:
        given = unprefixed(attributes)
        if name == "style":
            self.style = given.get("name", "")
            if given.get("parent-style-name") in self.struck_styles:
                self.struck_styles.add(self.style)
        elif name == "text-properties":
            self.note_style({given[key] for key in _LINE_THROUGH if key in given})
        elif name == "table":
            self.start_tab(given.get("name", ""))
        elif name in ("table-row", "table-column"):
            self.start_line(name, given)
        elif name in _CELLS:
            self.start_cell(given | ({"error": ""} if "error" in attributes.values() else {}))
        else:
            self.start_inside(name, given)

    def note_style(self, lines: set[str]) -> None:
        if "none" in lines:
            self.struck_styles.discard(self.style)
        elif lines:
            self.struck_styles.add(self.style)

    def start_line(self, name: str, given: dict[str, str]) -> None:
        style = given.get("default-cell-style-name", "")
        hidden = given.get("visibility") == "collapse"
        if name == "table-row":
            self.rows = _next(self.rows, given.get("number-rows-repeated"))
            self.columns, self.row_style = range(0), style
            self.extras.hidden_rows += [self.rows] if hidden else []
        else:
            self.columns = _next(self.columns, given.get("number-columns-repeated"))
            self.column_styles += [(self.columns, style)] if style in self.struck_styles else []
            self.extras.hidden_columns += [self.columns] if hidden else []

    def start_cell(self, given: dict[str, str]) -> None:
        self.columns = _next(self.columns, given.get("number-columns-repeated"))
        of_column = (style for span, style in self.column_styles if self.columns.start in span)
        style = given.get("style-name") or self.row_style or next(of_column, "")
        self.cell, self.runs, self.struck = given, [], [style in self.struck_styles]

    def start_inside(self, name: str, given: dict[str, str]) -> None:
        if name == "span":
            self.struck.append(self.struck[-1] or given.get("style-name") in self.struck_styles)
        elif name in ("annotation", "custom-shape", "text-box"):
            self.remark = ""
        elif name == "image":
            self.extras.pictures = True
        elif name in ("p", "s", "line-break"):
            self.paragraphs += name == "p"
            self.text(" ")

    def text(self, data: str) -> None:
        if self.paragraphs and self.remark is not None:
            self.remark += data
        elif self.paragraphs and self.cell is not None:
            self.runs.append((data, self.struck[-1]))

    def end(self, name: str) -> None:
        if name == "p":
            self.paragraphs -= 1
        elif name == "span" and len(self.struck) > 1:
            self.struck.pop()
        elif name in ("annotation", "custom-shape", "text-box"):
            if self.remark:
                self.extras.remarks.append(((self.rows.start, self.columns.start), self.remark))
            self.remark = None
        elif name in _CELLS and self.cell is not None:
            if self.runs or self.cell.keys() & {"value-type", "formula", "value"}:
                self.check_size()
                self.note_cell(self.cell)
            self.cell = None

    def check_size(self) -> None:
        before = self.height * self.width
        self.height, self.width = self.rows.stop, max(self.width, self.columns.stop)
        check_extent(Source(self.name, sheet=self.tab), self.height, self.width)
        self.spanned += self.height * self.width - before
        if self.spanned > limits.CELLS:
            raise refusal(Source(self.name), f"the tabs span more than {limits.CELLS:,} cells")

    def note_cell(self, cell: dict[str, str]) -> None:
        shown = "".join(text for text, _ in self.runs).strip()
        error = _error(cell, shown)
        for at in ((row, column) for row in self.rows for column in self.columns):
            if error:
                self.extras.errors[at] = error
            elif cell.get("value-type") == "percentage":
                self.extras.formats[at] = "", "%"
            elif cell.get("value-type") == "float" and (around := _AROUND_NUMBER.fullmatch(shown)):
                self.extras.formats[at] = around[1], around[2]
            self.extras.mark_struck(at, self.runs)


def _error(cell: dict[str, str], shown: str) -> str | None:
    if ERROR.fullmatch(shown):
        return shown
    if "error" in cell:
        return "#VALUE!"
    unsaved = "formula" in cell and "value-type" not in cell and not shown
    return "#FORMULA!" if unsaved else None


def _next(last: range, repeated: str | None) -> range:
    return range(last.stop, last.stop + whole(repeated, 1))
