"""Plots a DXF as a PDF: a page for the model, and one for each layout with something of its own."""

import io
import math
import unicodedata
from collections.abc import Iterator
from itertools import groupby
from statistics import median

from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from wwrcheck.intake.drawing.dxf_sheets import DxfLayout, sheets_of
from wwrcheck.intake.drawing.dxf_text import CAP_HEIGHT, Label
from wwrcheck.intake.drawing.dxf_viewports import Point
from wwrcheck.intake.drawing.page import Box, around
from wwrcheck.intake.sighting import levelled
from wwrcheck.model.source import InputFile

# In points. The usual text is plotted at one height, whatever the drawing's units.
_TEXT_HEIGHT = 6.5
_MARGIN = 24
_SHEET_WIDTH = 1728
_WIDEST_PAGE = 200_000
_FONT = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}


def as_pdf(data: bytes) -> bytes:
    """The pages and points that the places of values in this DXF refer to. Raises InputError."""
    return write_pdf(sheets_of(InputFile("drawing.dxf", data)))


def write_pdf(sheets: list[DxfLayout]) -> bytes:
    writer, stream = PdfWriter(), io.BytesIO()
    names = _FONT | {"/Encoding": "/WinAnsiEncoding"}
    font = DictionaryObject({NameObject(key): NameObject(name) for key, name in names.items()})
    fonts = DictionaryObject({NameObject("/Font"): DictionaryObject({NameObject("/F"): font})})
    for sheet in sheets:
        plot, content = _Plot(sheet), DecodedStreamObject()
        content.set_data("\n".join(plot.commands()).encode())
        page = writer.add_blank_page(*plot.size)
        page[NameObject("/Resources")] = fonts
        page.replace_contents(content.flate_encode())
    writer.write(stream)
    return stream.getvalue()


class _Plot:
    def __init__(self, sheet: DxfLayout) -> None:
        self.sheet = sheet
        self.left, self.bottom, right, top = _extent(sheet)
        longest = max(right - self.left, top - self.bottom) or 1
        heights = [label.height for label in sheet.labels]
        scale = _TEXT_HEIGHT / median(heights) if heights else _SHEET_WIDTH / longest
        self.scale = min(scale, _WIDEST_PAGE / longest)
        self.size = tuple(value + _MARGIN for value in self.on_page((right, top)))

    def on_page(self, point: Point) -> Point:
        x, y = point[0] - self.left, point[1] - self.bottom
        return x * self.scale + _MARGIN, y * self.scale + _MARGIN

    def commands(self) -> Iterator[str]:
        yield "0.35 w"
        yield from map(self.line, self.sheet.lines)
        for label in self.sheet.labels:
            yield self.text(label)
            yield from map(self.line, _strikes(label))

    def line(self, points: list[Point]) -> str:
        placed = [self.on_page(point) for point in points]
        if not all(abs(x) + abs(y) < 10 * _WIDEST_PAGE for x, y in placed):
            return ""
        first, *rest = (f"{x:.2f} {y:.2f}" for x, y in placed)
        return f"{first} m {' l '.join(rest)} l S"

    def text(self, label: Label) -> str:
        size = label.height * self.scale / CAP_HEIGHT
        cos, sin = math.cos(label.angle), math.sin(label.angle)
        turn = label.stretch * cos, label.stretch * sin, -sin, cos
        matrix = " ".join(f"{n:.5f}" for n in (*turn, *self.on_page((label.x, label.y))))
        return f"BT /F {size:.4f} Tf {matrix} Tm <{_encoded(label.text).hex()}> Tj ET"


def _encoded(text: str) -> bytes:
    """Helvetica has no eighths, so they are spelled out. What else it lacks becomes `?`."""
    spelled = (
        " " + unicodedata.normalize("NFKC", c).replace("⁄", "/") if c in "⅛⅜⅝⅞" else c
        for c in levelled(text).replace("⌀", "Ø")
    )
    return "".join(spelled).encode("cp1252", "replace")


def _strikes(label: Label) -> Iterator[list[Point]]:
    at = 0.0
    for struck, pieces in groupby(label.pieces, lambda piece: piece[1]):
        start, at = at, at + label.width_of("".join(text for text, _ in pieces))
        if struck:
            yield [label.point(along, label.height / 2) for along in (start, at)]


def _extent(sheet: DxfLayout) -> Box:
    """The text, and the lines near it. A stray line far away would dwarf the rest."""
    corners = [
        label.point(along, up)
        for label in sheet.labels
        for along in (0, label.width_of(label.text))
        for up in (0, label.height)
    ]
    points = [p for line in sheet.lines for p in line if math.isfinite(p[0] + p[1])]
    if corners:
        left, bottom, right, top = around((*corner, *corner) for corner in corners)
        reach = max(right - left, top - bottom, 300 * sheet.labels[0].height)
        xs, ys = (left - reach, right + reach), (bottom - reach, top + reach)
        points = [(x, y) for x, y in points if xs[0] < x < xs[1] and ys[0] < y < ys[1]]
    return around((*point, *point) for point in corners + points or [(0, 0)])
