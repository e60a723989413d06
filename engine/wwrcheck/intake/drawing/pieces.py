"""Joins the pieces of a callout or a lap that say nothing apart, such as `#5` and `12" O.C.`.

They come from tables that were not understood, and from leaders with a word or two to a line.
"""

import re
from functools import lru_cache

from wwrcheck.intake import accounting
from wwrcheck.intake.drawing.page import Line, Lines

_STARTS_SOMETHING = re.compile(
    r"# ?[0-9]|NO\. ?(?:[0-9]|$)|\b[WD][0-9]|LAP|SPLICE|COVER|\bCLR", re.I
)
_ENDS_IN_A_BAR = re.compile(r"(?:^|BARS? |REPLACES )#[0-9]{1,2}$", re.I)
_SPACING_ALONE = re.compile(r"[0-9]{1,2}(?:\"| IN\.?)?(?: O\.?C\.?)?", re.I)
_OWN_LABEL = re.compile(r"(?!LENGTH).*(?::|SCALE)", re.I)
_LONGEST_PIECE = 40
_MOST_PIECES = 5
# In text heights.
_NEXT_CELL = 15


def join_pieces(lines: Lines) -> None:
    for line in lines.all:
        if _is_a_piece(line.text):
            for parts in _candidates(line, lines):
                if accounting.topic(text := _text_of(parts), near_mat=True):
                    first, *others = parts
                    first.absorb(*others)
                    first.text = text
                    break


@lru_cache(maxsize=4096)
def _is_a_piece(text: str) -> bool:
    short = len(text) < _LONGEST_PIECE and _STARTS_SOMETHING.search(text)
    return bool(short) and not _is_whole(text)


def _is_whole(text: str) -> bool:
    ended = bool(re.search(r"[A-Za-z]{4}\.$", text))
    return ended or bool(accounting.topic(text, near_mat=True))


def _candidates(line: Line, lines: Lines) -> list[list[Line]]:
    """The line with what follows it in its row or under it, or with the figure before it."""
    row = list(lines.beside(line, _NEXT_CELL))
    right = [other for other in row if other.left > line.left][:1]
    left = [other for other in row if other.left < line.left][:1]
    column = _column(line, lines)
    before = [*left, *filter(None, [lines.next_to(line, up=True)])]
    found = [[line, *right], *(column[:count] for count in range(2, len(column) + 1))]
    found += [[other, line] for other in before if re.fullmatch(r"\([0-9]+\)|[0-9]+\"", other.text)]
    # In a list of bars, `#4` over `#5` is not four of the second.
    found = [parts for parts in found if sum(part.text.startswith("#") for part in parts) < 2]
    return [
        parts
        for parts in found
        if len(parts) > 1 and all(part.text and not _is_whole(part.text) for part in parts)
    ]


def _column(line: Line, lines: Lines) -> list[Line]:
    """The line and those under it, down to one with a label of its own, such as `SCALE:`."""
    column = [line]
    while len(column) < _MOST_PIECES and (below := lines.next_to(column[-1], up=False)):
        if _OWN_LABEL.match(below.text):
            break
        column.append(below)
    return [part for part in column if part.text]


def _text_of(parts: list[Line]) -> str:
    """In a row, a bar and a figure after it are its size and its spacing."""
    first, second = parts[0].text, parts[1].text
    spaced = _ENDS_IN_A_BAR.search(first) and _SPACING_ALONE.fullmatch(second)
    return (" @ " if spaced and len(parts) == 2 else " ").join(part.text for part in parts)
