"""Finds the headings at which a schedule may start."""

from itertools import takewhile

from wwrcheck.intake.drawing.labels import mark_in
from wwrcheck.intake.drawing.page import Line
from wwrcheck.intake.sighting import sightings
from wwrcheck.intake.tables.columns import meanings
from wwrcheck.intake.tables.layout import is_heading


def _may_head(text: str) -> bool:
    return (
        len(text) < 40 and text[0].isalpha() and text[-1] not in ":0123456789" and is_heading(text)
    )


def _heads(text: str, *columns: str) -> bool:
    return any(meaning.field in columns for meaning in meanings("mats", text))


def anchors(rows: list[list[Line]]) -> list[tuple[Line, list[Line]]]:
    """Headings for a mark, a style or a location that have another heading beside them."""
    heads = [(line, row) for row in rows for line in row if _may_head(line.text)][:2000]
    return [
        (line, row)
        for line, row in heads
        if _heads(line.text, "mark", "style", "location")
        and not _has_value(line, row)
        and any(_beside(line, other) for other, _ in heads)
    ]


def _has_value(line: Line, row: list[Line]) -> bool:
    """Then it is a label in a form, and heads no column."""
    after = row[row.index(line) + 1 :]
    if not after or after[0].left - line.right > 14 * line.size or _may_head(after[0].text):
        return False
    return bool(mark_in(after[0].text) or sightings(after[0].text))


def _beside(line: Line, other: Line) -> bool:
    apart = other.left > line.right or other.right < line.left
    return apart and abs(other.level - line.level) < 2 * line.size


def sideways_anchors(rows: list[list[Line]]) -> list[tuple[Line, list[Line]]]:
    """A heading for marks with two or more marks after it, and those."""
    found = []
    for row in rows:
        for index, line in enumerate(row[:-2]):
            if _may_head(label := line.text.rstrip(":")) and _heads(label, "mark"):
                marks = list(takewhile(lambda other: mark_in(other.text), row[index + 1 :]))
                found += [(line, [line, *marks])] if len(marks) > 1 else []
    return found
