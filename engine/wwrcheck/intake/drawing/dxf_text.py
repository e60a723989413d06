"""Lays out a DXF's TEXT and MTEXT as lines of Helvetica, since its own fonts are not at hand."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.tools.text import MTextParser, TokenType, plain_text

from wwrcheck.model.tolerances import CONVERSION_TOLERANCE

CAP_HEIGHT = 0.718
"""Of Helvetica, in ems. A DXF's text height is that of its capitals."""

# Near enough to Helvetica's widths, in ems. Other capitals are 0.69, and the rest 0.556.
_WIDTHS = (
    dict.fromkeys(" ,./:;!|\\[]Ifijlt", 0.278)
    | dict.fromkeys('()-r"', 0.34)
    | dict.fromkeys("MWmw@%", 0.89)
    | {"'": 0.19, "x": 0.5}
)
_LINE_PITCH = 5 / 3
# Another font may fit a line that Helvetica would wrap.
_WRAP_SLACK = 1.15
_TAB = "\t"
# In text heights, past the stops that a paragraph sets.
_TAB_WIDTH = 4

Piece = tuple[str, bool]
"""Some text, and whether it is struck through."""


@dataclass(frozen=True, slots=True)
class Label:
    """One line, from the left end of its baseline."""

    pieces: tuple[Piece, ...]
    x: float
    y: float
    height: float
    angle: float
    """In radians."""
    stretch: float = 1

    @property
    def text(self) -> str:
        return "".join(text for text, _ in self.pieces)

    def width_of(self, text: str) -> float:
        ems = sum(_WIDTHS.get(c) or (0.69 if c.isupper() else 0.556) for c in text)
        return ems * self.stretch * self.height / CAP_HEIGHT

    def point(self, along: float, up: float) -> tuple[float, float]:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return self.x + along * cos - up * sin, self.y + along * sin + up * cos

    def moved(self, along: float, up: float) -> "Label":
        x, y = self.point(along, up)
        return replace(self, x=x, y=y)


@dataclass(slots=True)
class _Paragraph:
    words: list[Piece] = field(default_factory=list)
    tab_stops: list[float] = field(default_factory=list)
    """In text heights."""


def text_label(entity: Any) -> Label:
    """A TEXT or an attribute."""
    dxf, ocs = entity.dxf, entity.ocs()
    parts = re.split("%%[Kk]", decode_dxf_unicode(dxf.text))
    pieces = tuple((plain_text(part), bool(index % 2)) for index, part in enumerate(parts))
    alignment, first, second = entity.get_placement()
    at, turn = ocs.to_wcs(first), math.radians(dxf.rotation)
    way = ocs.to_wcs((math.cos(turn), math.sin(turn), 0))
    stretch = dxf.width * _narrowing(entity)
    label = Label(pieces, at.x, at.y, dxf.height, way.angle, stretch)
    width, name = label.width_of(label.text), alignment.name
    if second is not None and width:
        span = ocs.to_wcs(second) - at
        return replace(label, angle=span.angle, stretch=stretch * span.magnitude / width)
    along = 1 if "RIGHT" in name else 0.5 if "CENTER" in name or name == "MIDDLE" else 0
    down = 1 if "TOP" in name else 0.5 if "MIDDLE" in name else -0.3 if "BOTTOM" in name else 0
    return label.moved(-along * width, -down * label.height)


def mtext_labels(entity: Any) -> Iterator[Label]:
    dxf = entity.dxf
    angle = entity.get_text_direction().angle
    blank = Label((), dxf.insert.x, dxf.insert.y, dxf.char_height, angle, _narrowing(entity))
    limit = dxf.get("width", 0) * _WRAP_SLACK or math.inf
    lines = [
        (line, paragraph.tab_stops)
        for paragraph in _paragraphs(decode_dxf_unicode(entity.text))
        for line in _wrapped(paragraph.words, blank, limit)
    ]
    pitch = _LINE_PITCH * blank.height * dxf.line_spacing_factor
    # Attachment points run from the top left, 1, to the bottom right, 9.
    row, column = divmod(dxf.attachment_point - 1, 3)
    top = row / 2 * (blank.height + pitch * (len(lines) - 1))
    for number, (pieces, stops) in enumerate(lines):
        cells = list(_at_tab_stops(pieces, stops, blank))
        width = max((at + cell.width_of(cell.text.rstrip()) for at, cell in cells), default=0)
        for at, cell in cells:
            yield cell.moved(at - column / 2 * width, top - blank.height - number * pitch)


def _at_tab_stops(
    pieces: list[Piece], stops: list[float], font: Label
) -> Iterator[tuple[float, Label]]:
    """The text between tabs, each with how far along the line it starts."""
    at = 0.0
    for is_tab, run in groupby(pieces, lambda piece: piece[0] == _TAB):
        if is_tab:
            for _ in run:
                heights = at / font.height if font.height else 0
                usual = (heights // _TAB_WIDTH + 1) * _TAB_WIDTH
                at = font.height * next(
                    (s for s in stops if s > heights + CONVERSION_TOLERANCE), usual
                )
        else:
            label = replace(font, pieces=tuple(run))
            yield at, label
            at += label.width_of(label.text)


def _narrowing(entity: Any) -> float:
    styles = entity.doc.styles if entity.doc else None
    style = styles.get(entity.dxf.style) if styles and entity.dxf.style in styles else None
    if style is None:
        return 1
    narrow = 0.82 if re.search("narrow|arialn|cond|isocp", style.dxf.font, re.I) else 1
    return narrow * float(style.dxf.width or 1) if entity.dxftype() == "MTEXT" else narrow


def _paragraphs(content: str) -> list[_Paragraph]:
    """The words and spaces of each, without the codes: `\\W0.8;` sets a width, and is no wire."""
    paragraphs = [_Paragraph()]
    for token in MTextParser(content):
        kind, data, words = token.type, token.data, paragraphs[-1].words
        if kind in (TokenType.NEW_PARAGRAPH, TokenType.NEW_COLUMN):
            paragraphs.append(_Paragraph())
            continue
        if kind == TokenType.STACK:
            whole = words and words[-1][0][-1:].isdigit()
            text = (" " if whole else "") + "/".join(filter(None, data[:2]))
        else:
            text = data if kind == TokenType.WORD else _TAB if kind == TokenType.TABULATOR else " "
        if kind == TokenType.TABULATOR:
            # A centered or right-hand stop is written `c32` or `r40`.
            stops = token.ctx.paragraph.tab_stops
            paragraphs[-1].tab_stops = [float(str(stop).lstrip("cr")) for stop in stops]
        words.append((text, token.ctx.strike_through))
    return paragraphs


def _wrapped(words: list[Piece], font: Label, limit: float) -> Iterator[list[Piece]]:
    line: list[Piece] = []
    width = 0.0
    for word in words:
        own = font.width_of(word[0])
        if line and line[-1][0].isspace() and word[0].strip() and width + own > limit:
            yield line
            line, width = [], 0
        line.append(word)
        width += own
    yield line
