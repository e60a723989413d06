"""Finds the headings at which a schedule may start."""

import re
from dataclasses import replace
from itertools import takewhile
from math import inf
from statistics import median

from wwrcheck.intake.drawing.labels import mark_in
from wwrcheck.intake.drawing.page import FORM_REACH, Line, Page, Word, around, lines_of, rows_of
from wwrcheck.intake.sighting import sightings
from wwrcheck.intake.tables.columns import meanings
from wwrcheck.intake.tables.layout import is_heading

_FEWEST_TURNED = 3
# In text heights.
_NEXT_ROW = 3
_NOTES_REACH = 8
_NOTES = re.compile(r"(?:\w+ )?NOTES:?", re.I)


def _may_head(text: str) -> bool:
    return (
        len(text) < 40 and text[:1].isalpha() and text[-1] not in ":0123456789" and is_heading(text)
    )


def heads(text: str, *columns: str) -> bool:
    """Whether the text is a heading for one of these columns of `mats`."""
    return any(meaning.field in columns for meaning in meanings("mats", text))


def anchors(rows: list[list[Line]]) -> list[Line]:
    """Headings for a mark, a style, a location or a wire that have another heading beside them."""
    found = [(line, row) for row in rows for line in row if _may_head(line.text)][:2000]
    starts = [
        line
        for line, row in found
        if heads(line.text, "mark", "style", "location", "sizes")
        and not _has_value(line, row)
        and any(_beside(line, other) for other, _ in found)
    ]
    # A mark's heading shows best where the table starts.
    return sorted(starts, key=lambda line: not heads(line.text, "mark"))


def _has_value(line: Line, row: list[Line]) -> bool:
    """Then it is a label in a form, and heads no column."""
    after = [other for other in row[row.index(line) + 1 :] if other.text not in (":", "=")]
    if not after or after[0].left - line.right > FORM_REACH * line.size or _may_head(after[0].text):
        return False
    return bool(mark_in(after[0].text) or sightings(after[0].text))


def _beside(line: Line, other: Line) -> bool:
    apart = other.left > line.right or other.right < line.left
    return apart and abs(other.level - line.level) < 2 * line.size


def stand_headings_up(page: Page) -> None:
    """Headings may be turned on end over narrow columns. They are set level, as their cells are."""
    turned = [word for word in page.words if word.angle == 90]
    rows = (
        [lines_of(row, 1) for row in rows_of(turned)] if len(turned) < len(page.words) / 2 else []
    )
    # In a table that is turned whole, values follow each heading.
    alone = [row[0] for row in rows if len(row) == 1]
    known = [line for line in alone if _may_head(line.text)]
    if len(known) < _FEWEST_TURNED or not any(heads(n.text, "mark", "style") for n in known):
        return
    middle = median((line.left + line.right) / 2 for line in known)
    headings = [line for line in alone if line.left - line.size < middle < line.right + line.size]
    foot = min((line.left for line in headings), default=0)
    for line in headings:
        box = around(word.box for word in page.take(line.words))
        word = Word(line.text, box[0], box[2], foot + line.size / 2, line.size, 0, box)
        page.words.append(replace(word, scanned=line.words[0].scanned))


def notes_beside(anchor: Line, rows: list[list[Line]]) -> float:
    """Where a block of numbered notes starts, to the right of a table with no lines."""
    near = [
        line
        for row in rows
        if abs(row[0].level - anchor.level) < _NOTES_REACH * anchor.size
        for line in row
        if line.left > anchor.right
    ]
    firsts = [line for line in near if re.match(r"1[.)](?: |$)", line.text)]
    starts = (
        min(line.left, first.left) - line.size / 2
        for line in near
        for first in firsts
        if _NOTES.fullmatch(line.text) and abs(first.left - line.left) < 2 * line.size
    )
    return min(starts, default=inf)


def stands_under_its_rows(anchor: Line, rows: list[list[Line]]) -> bool:
    """Whether a mark and a callout are in the row just over this heading, and none under it."""

    def has_a_mat(side: int) -> bool:
        return any(
            any(mark_in(n.text) and n.left < anchor.right and anchor.left < n.right for n in row)
            and any(sightings(line.text) for line in row)
            for row in rows
            if 0.5 < side * (row[0].level - anchor.level) / anchor.size < _NEXT_ROW
        )

    return has_a_mat(1) and not has_a_mat(-1)


def name_the_corner(rows: list[list[Line]]) -> list[Word]:
    """A table on its side may have only marks along its top. Returns a `MARK` to head them."""
    added = []
    for top, below, third in zip(rows, rows[1:], rows[2:], strict=False):
        label = below[0]
        marks = [line for line in top if line.left > label.right]
        if len(marks) > 1 and len(marks) == len(top) == len(below) - 1 == len(third) - 1:
            stacked = top[0].level - label.level < _NEXT_ROW * label.size
            if (
                stacked
                and _may_head(label.text)
                and _may_head(third[0].text)
                and all(mark_in(line.text) for line in marks)
            ):
                level, box = top[0].level, top[0].words[0].box
                added.append(replace(label.words[0], text="MARK", level=level, box=box))
    return added


def sideways_anchors(rows: list[list[Line]]) -> list[tuple[Line, list[Line]]]:
    """A heading for marks with two or more marks after it, and those."""
    found = []
    for row in rows:
        for index, line in enumerate(row[:-2]):
            if _may_head(label := line.text.rstrip(":")) and heads(label, "mark"):
                marks = list(takewhile(lambda other: mark_in(other.text), row[index + 1 :]))
                found += [(line, [line, *marks])] if len(marks) > 1 else []
    return found
