"""Rewrites what a form or a title draws in two dimensions, so that it reads as lines of text."""

import re
from dataclasses import replace

from wwrcheck.intake import accounting
from wwrcheck.intake.drawing.label_words import is_mat_label
from wwrcheck.intake.drawing.page import Line, Page, Word, around, by_angle, lines_of, rows_of
from wwrcheck.intake.drawing.ruled import CELL_GAP
from wwrcheck.intake.extract import Extract

# A cell's label is lettered this much smaller than its value, at least.
_SMALLER = 0.85
# In text heights of the value.
_UNDER_ITS_LABEL = 2.2
_NEXT_CELL = 3.5
# The detail's number in a title's bubble, and the sheet under it: `3` over `WWR-2`.
_DETAIL_NUMBER = re.compile(r"[0-9]{1,2}|[A-Z]")
_SHEET_NUMBER = re.compile(r"[A-Z]{1,4}[-.]?[0-9][0-9.]{0,4}[A-Z]?")
_MOST_TRIED = 200


def join_boxed_labels(page: Page) -> None:
    """A box with a small `WIDTH` in its corner and `96"` under that becomes `WIDTH: 96"`.

    One row of such boxes is a table, and is left as one.
    """
    for turned in by_angle(word for word in page.words if not word.struck).values():
        pieces = [piece for row in rows_of(turned) for piece in lines_of(row, CELL_GAP)]
        labels = [piece for piece in pieces if is_mat_label(piece.text)][:_MOST_TRIED]
        boxes = {label: value for label in labels if (value := _value_under(label, pieces))}
        if any(_is_under(label, value, _NEXT_CELL) for value in boxes.values() for label in boxes):
            page.take(word for box in boxes.items() for piece in box for word in piece.words)
            page.words += [_joined(*box) for box in boxes.items()]


def _value_under(label: Line, pieces: list[Line]) -> Line | None:
    under = (
        piece
        for piece in pieces
        if label.size < _SMALLER * piece.size and _is_under(piece, label, _UNDER_ITS_LABEL)
    )
    return next(under, None)


def _is_under(lower: Line, upper: Line, reach: float) -> bool:
    size = max(lower.size, upper.size)
    in_line = lower.left < upper.right + size and upper.left < lower.right
    return in_line and 0.5 < (upper.level - lower.level) / size < reach


def _joined(label: Line, value: Line) -> Word:
    words = label.words + value.words
    return replace(
        value.words[0],
        text=f"{label.text.rstrip(' :')}: {value.text}",
        left=min(label.left, value.left),
        right=max(label.right, value.right),
        box=around(word.box for word in words),
        scanned=any(word.scanned for word in words),
    )


def set_bubbles_aside(page: Page, extract: Extract) -> None:
    """The circle before a detail's title names the sheet, and that looks like a mat's mark."""
    numbers = [w for w in page.words if len(w.text) < 3 and _DETAIL_NUMBER.fullmatch(w.text)]
    sheets = [word for word in page.words if _SHEET_NUMBER.fullmatch(word.text)] if numbers else []
    for number in numbers[:_MOST_TRIED]:
        sheet = next((word for word in sheets if _is_centered_under(word, number)), None)
        if sheet and any(_is_title_of(word, number, sheet) for word in page.words):
            bubble = page.take([number, sheet])
            text = f"{number.text}/{sheet.text}"
            extract.set_aside(page.place(bubble), text, accounting.UNRELATED)


def _is_centered_under(lower: Word, upper: Word) -> bool:
    off_center = abs(lower.left + lower.right - upper.left - upper.right) / 2
    return (
        lower.angle == upper.angle
        and lower.size < 1.05 * upper.size
        and off_center < 0.3 * upper.size
        and 0.7 < (upper.level - lower.level) / upper.size < 2
    )


def _is_title_of(word: Word, number: Word, sheet: Word) -> bool:
    return (
        word.angle == number.angle
        and word.size > 1.15 * sheet.size
        and 0 < word.left - number.right < 4 * word.size
        and abs(word.level - number.level) < word.size
        and word.text[0].isalpha()
    )
