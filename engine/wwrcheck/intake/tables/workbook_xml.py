"""The extras of an XLSX workbook, taken from its XML before the library loads it."""

import posixpath
import re
from dataclasses import dataclass, field
from functools import lru_cache

from wwrcheck.intake.tables.extras import (
    Extras,
    Run,
    affixes,
    check_extent,
    parse_xml,
    unprefixed,
    whole,
)
from wwrcheck.intake.tables.grid import Cell
from wwrcheck.model.source import Source

__all__ = ["Extras", "check_extent", "extras_by_tab"]

_TRUE = ("1", "true")
_PERCENT_FORMATS = {"9": "0%", "10": "0%"}
_DIGITS = "0123456789"


def extras_by_tab(name: str, parts: dict[str, bytes]) -> dict[str, Extras]:
    """Refuses a tab that is too large, and returns each tab's extras."""
    book = _Book(name, parts)
    targets = book.links("xl/workbook.xml")
    found = {}
    for tab in book.elements("xl/workbook.xml", "sheet"):
        title, (_, path) = tab.get("name", ""), targets.get(tab.get("id", ""), ("", ""))
        sheet = _Sheet(book)
        parse_xml(book.part(path), book.place, sheet.start, sheet.end, sheet.text)
        check_extent(Source(name, sheet=title), sheet.height, sheet.width)
        for kind, linked in book.links(path).values():
            if kind in ("comments", "drawing"):
                remarks = _Remarks(sheet.extras)
                parse_xml(book.part(linked), book.place, remarks.start, remarks.end, remarks.text)
        found[title] = sheet.extras
    return found


class _Book:
    def __init__(self, name: str, parts: dict[str, bytes]) -> None:
        self.place = Source(name)
        self.parts = {path.lower(): data for path, data in parts.items()}
        self.styles = _Styles()
        parse_xml(self.part("xl/styles.xml"), self.place, self.styles.start, self.styles.end)
        self.strings = _RichText()
        xml = self.part("xl/sharedStrings.xml")
        # Most workbooks strike nothing out, and their strings need not be parsed twice.
        if self.styles.struck or b"strike" in xml.replace(b"\x00", b""):
            parse_xml(xml, self.place, self.strings.start, self.strings.end, self.strings.text)

    def part(self, path: str) -> bytes:
        return self.parts.get(path.lower(), b"")

    def elements(self, path: str, tag: str) -> list[dict[str, str]]:
        found: list[dict[str, str]] = []

        def start(name: str, attributes: dict[str, str]) -> None:
            found.extend([unprefixed(attributes)] if name == tag else [])

        parse_xml(self.part(path), self.place, start)
        return found

    def links(self, path: str) -> dict[str, tuple[str, str]]:
        """By id, the kind and the path of each part that this one refers to."""
        folder, name = posixpath.split(path)
        return {
            link.get("Id", ""): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in self.elements(f"{folder}/_rels/{name}.rels", "Relationship")
        }


class _Styles:
    """By style number: which are struck out, and which show a number with text."""

    def __init__(self) -> None:
        self.struck: set[str] = set()
        self.formats: dict[str, tuple[str, str]] = {}
        self.codes = dict(_PERCENT_FORMATS)
        self.fonts: list[bool] = []
        self.section = ""
        self.count = 0

    def start(self, name: str, attributes: dict[str, str]) -> None:
        match self.section, name:
            case _, "fonts" | "cellXfs" | "numFmts":
                self.section = name
            case "numFmts", "numFmt":
                self.codes[attributes.get("numFmtId", "")] = attributes.get("formatCode", "")
            case "fonts", "font":
                self.fonts.append(False)
            case "fonts", "strike" if self.fonts:
                self.fonts[-1] = attributes.get("val", "1") in _TRUE
            case "cellXfs", "xf":
                self.add(str(self.count), attributes)
                self.count += 1

    def add(self, number: str, attributes: dict[str, str]) -> None:
        font = whole(attributes.get("fontId"), 0)
        if font < len(self.fonts) and self.fonts[font]:
            self.struck.add(number)
        if shown := affixes(self.codes.get(attributes.get("numFmtId", ""), "")):
            self.formats[number] = shown

    def end(self, name: str) -> None:
        if name == self.section:
            self.section = ""


@dataclass(slots=True)
class _Run:
    text: str = ""
    struck: bool | None = None
    """None where the run has no font of its own, and takes the cell's."""


@dataclass(slots=True)
class _RichText:
    """Strings that are made of runs, by their number."""

    runs: dict[int, list[_Run]] = field(default_factory=dict)
    number: int = -1
    run: _Run | None = None
    in_text: bool = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name in ("si", "is"):
            self.number += 1
        elif name == "r":
            self.run = _Run()
            self.runs.setdefault(self.number, []).append(self.run)
        elif self.run and name in ("rPr", "strike"):
            self.run.struck = name == "strike" and attributes.get("val", "1") in _TRUE
        self.in_text = name == "t"

    def text(self, data: str) -> None:
        if self.run and self.in_text:
            self.run.text += data

    def end(self, name: str) -> None:
        self.in_text = False
        if name == "r":
            self.run = None

    def get(self, number: int, cell_struck: bool) -> list[Run]:
        runs = self.runs.get(number) or [_Run("whole")]
        return [(run.text, cell_struck if run.struck is None else run.struck) for run in runs]


@lru_cache(maxsize=2048)
def _column(letters: str) -> int | None:
    if not re.fullmatch("[A-Za-z]{1,7}", letters):
        return None
    return sum(26**place * (ord(c) - 64) for place, c in enumerate(letters.upper()[::-1])) - 1


def _address(reference: str, otherwise: Cell) -> Cell:
    letters = reference.rstrip(_DIGITS)
    column, row = _column(letters), whole(reference[len(letters) :], 0)
    return (row - 1, column) if row and column is not None else otherwise


class _Sheet:
    """A row or a cell with no address follows the one before it."""

    def __init__(self, book: _Book) -> None:
        self.book = book
        self.extras = Extras()
        self.inline = _RichText()
        self.at = -1, -1
        self.height = self.width = 0
        self.cell: dict[str, str] = {}
        self.value = self.inside = ""
        self.formula = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "c":
            self.at = _address(attributes.get("r", ""), (self.at[0], self.at[1] + 1))
            self.cell, self.value, self.formula = attributes, "", False
        elif name in ("v", "is"):
            self.inside = name
        elif name == "f":
            self.formula = True
        elif not self.inside:
            self.start_other(name, attributes)
        if self.inside == "is":
            self.inline.start(name, attributes)

    def start_other(self, name: str, attributes: dict[str, str]) -> None:
        size = attributes.get("ht") or attributes.get("width")
        hidden = attributes.get("hidden") in _TRUE or size in ("0", "0.0")
        if name == "row":
            row = max(whole(attributes.get("r"), self.at[0] + 2), 1) - 1
            self.at = row, -1
            self.extras.hidden_rows += [range(row, row + 1)] if hidden else []
        elif name == "col" and hidden:
            first = max(whole(attributes.get("min"), 1), 1)
            self.extras.hidden_columns.append(range(first - 1, whole(attributes.get("max"), first)))
        elif name in ("filters", "customFilters", "top10", "dynamicFilter", "colorFilter"):
            self.extras.filtered = True

    def text(self, data: str) -> None:
        if self.inside:
            self.value += data
            self.inline.text(data)

    def end(self, name: str) -> None:
        if self.inside == "is":
            self.inline.end(name)
        if name == self.inside:
            self.inside = ""
        elif name == "c" and (self.value or self.formula or self.cell.get("t") == "e"):
            self.height = max(self.height, self.at[0] + 1)
            self.width = max(self.width, self.at[1] + 1)
            self.note_cell(self.cell.get("t", "n"), self.cell.get("s", "0"))

    def note_cell(self, kind: str, style: str) -> None:
        styles = self.book.styles
        if kind == "e":
            self.extras.errors[self.at] = self.value.strip() or "#VALUE!"
        elif not self.value and kind != "str":
            self.extras.errors[self.at] = "#FORMULA!"
        elif kind == "n" and style in styles.formats:
            self.extras.formats[self.at] = styles.formats[style]
        strings, number = self.book.strings, -1
        if kind == "inlineStr":
            strings, number = self.inline, self.inline.number
        elif kind == "s" and strings.runs:
            number = whole(self.value.strip(), -1)
        if style in styles.struck or number in strings.runs:
            self.extras.mark_struck(self.at, strings.get(number, style in styles.struck))


class _Remarks:
    """The comments on cells, or the text boxes and pictures that float over them."""

    def __init__(self, extras: Extras) -> None:
        self.extras = extras
        self.at: Cell = 0, 0
        self.words = self.inside = ""
        self.corner = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self.inside = name
        if name == "comment":
            self.at = _address(attributes.get("ref", ""), (0, 0))
        elif name in ("from", "to"):
            self.corner = name == "from"
        elif name == "pic":
            self.extras.pictures = True

    def text(self, data: str) -> None:
        if self.inside == "t":
            self.words += data
        elif self.corner and self.inside == "row":
            self.at = whole(data.strip(), 0), self.at[1]
        elif self.corner and self.inside == "col":
            self.at = self.at[0], whole(data.strip(), 0)

    def end(self, name: str) -> None:
        self.inside = ""
        if name in ("comment", "p"):
            self.extras.remarks += [(self.at, self.words)] if self.words.strip() else []
            self.words = ""
