"""HTML and Excel 2003 XML tables, which many systems export under the name .xls."""

from html.parser import HTMLParser

from wwrcheck.intake import limits
from wwrcheck.intake.accounting import HIDDEN, STRUCK
from wwrcheck.intake.extract import Extract, refusal
from wwrcheck.intake.notes import read_notes
from wwrcheck.intake.tables.grid import Grid, Span, letters, tidy
from wwrcheck.intake.tables.reader import read_grids
from wwrcheck.model.source import Source

_BLOCKS = {"p", "div", "li", "table", "caption", "title", "h1", "h2", "h3", "h4", "h5", "h6"}
_CODE = "code"


def read_markup(name: str, text: str, extract: Extract) -> None:
    if text.count("<") > limits.VALUES:
        raise refusal(Source(name), f"the file has more than {limits.VALUES:,} tags")
    parser = _Tables(name, extract)
    try:
        parser.feed(text)
        parser.close()
    except AssertionError:
        raise refusal(Source(name), "the markup is damaged") from None
    if not parser.grids:
        extract.doubt(Source(name), "this HTML or XML holds no table")
    elif parser.open_tables:
        raise refusal(Source(name), "the file is cut off inside a table")
    for grid in parser.grids:
        grid.rows[:] = [[tidy(" ".join(cell.split())) for cell in row] for row in grid.rows]
    parser.end_paragraph()
    notes = [
        note
        for line, words in parser.prose
        for note in read_notes(words, Source(name, line), extract)
    ]
    read_grids(parser.grids, extract, notes)


def _withdrawal(tag: str, given: dict[str, str]) -> str:
    style = given.get("style", "").replace(" ", "").lower()
    if tag in ("style", "script"):
        return _CODE
    if tag in ("s", "strike", "del") or "line-through" in style:
        return STRUCK
    hidden = "display:none" in style or given.get("hidden", "0") != "0"
    return HIDDEN if hidden and tag in ("tr", "row", "td", "span") else ""


def _counts(given: dict[str, str]) -> dict[str, int]:
    return {key: int(text) for key, text in given.items() if text.isdecimal() and len(text) < 5}


class _Tables(HTMLParser):
    def __init__(self, name: str, extract: Extract) -> None:
        super().__init__()
        self.name = name
        self.extract = extract
        self.grids: list[Grid] = []
        self.tab: str | None = None
        self.open_tables = 0
        self.cells = 0
        self.column: int | None = None
        self.reaching: list[Span] = []
        self.prose: list[tuple[int, str]] = []
        """The paragraphs outside the tables, each with its line."""
        self.paragraph = ""
        self.withdrawn: list[tuple[str, str]] = []
        """The open elements whose text does not count, each with its kind."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {key.removeprefix("ss:"): value or "" for key, value in attrs}
        if kind := _withdrawal(tag, given):
            self.withdrawn.append((tag, kind))
        if tag in _BLOCKS:
            self.end_paragraph()
        self.start_part(tag, given)

    def start_part(self, tag: str, given: dict[str, str]) -> None:
        if tag == "worksheet":
            self.tab = given.get("name")
        elif tag == "table":
            self.open_tables += 1
            self.start_table(self.tab or f"table {len(self.grids) + 1}")
        elif tag in ("tr", "row") and self.grids:
            self.grids[-1].rows.append([])
            self.column = None
        elif tag in ("td", "th", "cell") and self.grids and self.grids[-1].rows:
            self.start_cell(_counts(given))
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def start_table(self, tab: str) -> None:
        def place(row: int, column: int) -> Source:
            return Source(self.name, sheet=tab, cell=f"{letters(column)}{row + 1}")

        self.grids.append(Grid(tab, [], place))
        self.column, self.reaching = None, []

    def start_cell(self, given: dict[str, int]) -> None:
        grid = self.grids[-1]
        row, cells = len(grid.rows) - 1, grid.rows[-1]
        self.reaching = sorted((s for s in self.reaching if s[2] >= row), key=lambda s: s[1])
        column = max(len(cells), given.get("index", 1) - 1)
        for _, left, _, right in self.reaching:
            column = right + 1 if left <= column <= right else column
        right = column + max(given.get("colspan", 1) - 1, given.get("mergeacross", 0))
        bottom = row + max(given.get("rowspan", 1) - 1, given.get("mergedown", 0))
        self.cells += right + 1 - len(cells)
        if right >= limits.COLUMNS or self.cells > limits.CELLS:
            raise refusal(grid.place(row, 0), "the table has too many cells")
        cells += [""] * (right + 1 - len(cells))
        if (bottom, right) != (row, column):
            grid.merged.append((row, column, bottom, right))
            self.reaching.append(grid.merged[-1])
        self.column = column

    def end_paragraph(self) -> None:
        if self.paragraph.strip():
            self.prose.append((self.getpos()[0], self.paragraph))
        self.paragraph = ""

    def handle_endtag(self, tag: str) -> None:
        if self.withdrawn and tag in (self.withdrawn[-1][0], "tr", "table"):
            self.withdrawn = self.withdrawn[:-1] if tag not in ("tr", "table") else []
        if tag in _BLOCKS:
            self.end_paragraph()
        if tag in ("td", "th", "cell", "table"):
            self.column = None
        if tag == "table":
            self.open_tables = max(0, self.open_tables - 1)

    def handle_data(self, data: str) -> None:
        if self.withdrawn:
            if (kind := self.withdrawn[-1][1]) != _CODE and data.strip():
                self.extract.set_aside(Source(self.name, self.getpos()[0]), data.strip(), kind)
        elif self.column is not None:
            self.grids[-1].rows[-1][self.column] += data
        else:
            self.paragraph += data
