"""Lines and tables of the text report. They wrap on a terminal, and stay whole in a pipe."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from textwrap import wrap
from typing import Any, NamedTuple

from wwrcheck.report import words

_GAP = "  "
_NARROWEST_LINE = 30
_NARROWEST_CELL = 8
# In a pipe, one long cell does not widen its whole column.
_WIDEST_CELL = 48
# The space in `0.31 in²/ft` or `5 of 7`, where a line should not break.
_WITHIN_A_FIGURE = re.compile(r"(?<=\d) (?=(?:in|mm|ksi|psi|MPa|lb|of)\b|(?:in|mm)²)|(?<=\d of) ")
_NO_BREAK = "\N{NO-BREAK SPACE}"


class Line(NamedTuple):
    text: str = ""
    indent: int = 0
    style: str = ""


def lay_out(line: Line, width: int | None) -> str:
    text, margin = _one_line(line.text), " " * line.indent
    if width is None or line.indent + len(text) <= width:
        return margin + text
    hanging = margin + ("  " if text.startswith("- ") else "")
    options = {"initial_indent": margin, "subsequent_indent": hanging, "break_long_words": False}
    return "\n".join(_wrapped(text, max(width, _NARROWEST_LINE), **options))


class Columns:
    """Aligns rows. Given a width, it narrows the widest columns and wraps their cells."""

    def __init__(self, rows: Sequence[Sequence[str]], width: int | None) -> None:
        self._wraps = width is not None
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        if width is None:
            widths = [min(each, _WIDEST_CELL) for each in widths]
        else:
            room = width - len(_GAP) * (len(widths) - 1)
            widths = [min(each, width) for each in widths]
            while sum(widths) > room and max(widths) > _NARROWEST_CELL:
                widths[widths.index(max(widths))] -= 1
        self._widths = widths

    def lines(self, row: Sequence[str], style: str = "") -> Iterator[Line]:
        cells = [
            _wrapped(_one_line(cell), max(width, 1)) if self._wraps else [cell]
            for cell, width in zip(row, self._widths, strict=True)
        ]
        for pieces in zip_longest(*cells, fillvalue=""):
            padded = map(str.ljust, pieces, self._widths)
            yield Line(_GAP.join(padded).rstrip(), style=style)


def _wrapped(text: str, width: int, **options: Any) -> list[str]:
    bound = _WITHIN_A_FIGURE.sub(_NO_BREAK, text)
    pieces = wrap(bound, width, break_on_hyphens=False, **options)
    return [piece.replace(_NO_BREAK, " ") for piece in pieces]


def _one_line(text: str) -> str:
    # A line break in a mark must not be able to pass for a line of the report.
    return words.printable(text).replace("\n", " ").replace("\t", " ")
