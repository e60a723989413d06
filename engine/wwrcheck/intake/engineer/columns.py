"""Sorts a sheet's words into columns of lines, and finds the title of each plan and detail."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

from wwrcheck.intake.drawing.page import Line, Page, Word, lines_of
from wwrcheck.intake.engineer.flow import Column
from wwrcheck.intake.engineer.outline import marker_of
from wwrcheck.intake.engineer.passages import TextLine, is_title
from wwrcheck.model.notation import plain

Placed = TypeVar("Placed", Word, Line)

# Distances are in text heights.
_WORD_GAP = 1.2
_JUSTIFIED_GAP = 12
_COLUMN_BREAK = 5.0
_MARKER_REACH = 8
_VALUE_REACH = 45
_NOTES_REACH = 12
# In characters.
_LONGEST_LABEL = 7
_SHORTEST_NOTE = 20

# A note's number or a legend's mark with no period: 3, B, SOG-1
_BARE_MARKER = re.compile(r"\d{1,2}|[A-Z]|[A-Z]{1,4}-?\d{1,2}[A-Z]?")
_LEGEND_MARK = re.compile(r"[A-Z]{1,4}-?\d{1,2}[A-Z]?")
_SMALL_MARKER = re.compile(r"(?:[a-z]\.|\([a-z]\))(?= |$)")
# What stands to the right of a label in a list: 4,000 PSI; 1 1/2"; ASTM A615; IBC 2021; D
_VALUE = re.compile(
    r"[=:] ?\S|\.{3}|(?:F'?[CY] ?= ?)?\d[\d,.]* ?(?:PSI|KSI|MPA)\b|ASTM |GRADE \d|ACI 318"
    r"|(?:20\d\d )?(?:IBC|INTERNATIONAL B)|\"?[A-F]\"?$"
    r"|[1-6][\d /.-]{0,5}(?:\"| ?IN(?:CH(?:ES)?)?\.?)(?: CL[A-Z.]+| MIN\.?| FROM TOP)?$|\d\d ?MM$"
)
_SCALE = re.compile(r"\d\" ?= ?1' ?-? ?0|^SCALE\b|^N\.?T\.?S\b|NO SCALE|NOT TO SCALE")
# SECOND FLOOR FRAMING PLAN, but not SEE FRAMING PLAN
_A_PLAN = re.compile(r"(?!SEE|REF|PER |KEY )(?:[A-Z0-9]+ ){1,4}PLAN(?=$| -| AND | NOTES)")
_DRAWN = re.compile(r"\b(?:PLAN|DETAIL|SECTION|ELEVATION)(?: ?-.*)?$")


def spelled(text: str) -> str:
    """Upper case, but for a clause's small letter, which is another level than its capital."""
    small = _SMALL_MARKER.match(text := text.strip())
    return small[0] + plain(text)[small.end() :] if small else plain(text)


def level_rows(parts: Iterable[Placed]) -> list[list[Placed]]:
    """Each part follows the nearest one to its left on its own level.

    The lines of neighboring columns lie at every offset, so levels cannot be banded across a sheet.
    """
    rows: list[list[Placed]] = []
    ends: dict[int, list[list[Placed]]] = {}
    parts = sorted(parts, key=lambda part: part.left)
    step = min((part.size for part in parts if part.size > 0.5), default=1.0)
    for part in parts:
        reach = 0.35 * part.size
        bands = range(int((part.level - reach) // step), int((part.level + reach) // step) + 1)
        level = [
            row
            for band in bands
            for row in ends.get(band, ())
            if abs(row[-1].level - part.level) < min(reach, 0.35 * row[-1].size)
        ]
        if row := max(level, key=lambda row: row[-1].right, default=[]):
            band = ends[int(row[-1].level // step)]
            band[:] = [other for other in band if other is not row]
        else:
            rows.append(row)
        row.append(part)
        ends.setdefault(int(part.level // step), []).append(row)
    return rows


class PageLines:
    """The lines of the words that read in one direction."""

    def __init__(self, page: Page, words: list[Word]) -> None:
        self.page = page
        self.paired: set[Line] = set()
        self._index([line for row in level_rows(words) for line in lines_of(row, _WORD_GAP)])
        for line in self.lines:
            line.text = spelled(line.text)
        self._align_legends()
        self._index([line for row in level_rows(self.lines) for line in self._joined(row)])

    def _index(self, lines: list[Line]) -> None:
        self.lines = sorted(lines, key=lambda line: line.level)
        self._levels = [line.level for line in self.lines]

    def _between(self, low: float, high: float) -> list[Line]:
        return self.lines[bisect_left(self._levels, low) : bisect_right(self._levels, high)]

    def _align_legends(self) -> None:
        """A legend's marks stand one under another, each a little below the start of its text."""
        beside: dict[int, list[tuple[Line, Line]]] = {}
        for mark in (line for line in self.lines if _LEGEND_MARK.fullmatch(line.text)):
            texts = [
                line
                for line in self._between(mark.level, mark.level + 1.6 * mark.size)
                if 0 < line.left - mark.right < _MARKER_REACH * mark.size
                and len(line.text) >= _SHORTEST_NOTE
            ]
            if texts:
                beside.setdefault(round(texts[-1].left), []).append((mark, texts[-1]))
        for mark, text in (pair for pairs in beside.values() if pairs[1:] for pair in pairs):
            mark.level = text.level

    def _joined(self, row: list[Line]) -> list[Line]:
        """A note's number and its text are one line, and so are a label and its value."""
        lines = row[:1]
        for line, following in zip(row[1:], [*row[2:], None], strict=False):
            last = lines[-1]
            gap = (line.left - last.right) / line.size
            if gap < _MARKER_REACH and (marker := _as_marker(last, line)):
                lines[-1] = _together(last, line, marker)
            elif gap < _VALUE_REACH and self._is_value(last, line, following):
                lines[-1] = _together(last, line, last.text)
                self.paired.add(lines[-1])
            elif gap < _JUSTIFIED_GAP and line.words[0].spaced and not marker_of(line.text):
                lines[-1] = _together(last, line, last.text)
            else:
                lines.append(line)
        return lines

    def _is_value(self, label: Line, line: Line, following: Line | None) -> bool:
        if not re.search(r"[A-Z]{3}|#\d", label.text) or not 0.8 < label.size / line.size < 1.25:
            return False
        if following and len(line.text) == 1 and following.left - line.right < 4 * line.size:
            return False
        near = label.text.endswith(":") and line.left - label.right < 14 * line.size
        if not (_VALUE.match(line.text) or near) or marker_of(line.text):
            return False
        # The next column's line may happen to start with a value, under a line of its own note.
        return not any(
            other.left - line.size < line.left < other.left + 4 * line.size
            and len(other.text) > 25
            and not _VALUE.match(other.text)
            and other.left > label.right
            and not near
            for other in self._between(line.level + 0.5 * line.size, line.level + 2 * line.size)
        )

    def columns(self) -> list[Column]:
        """Lines that stand one under another, from left to right."""
        below: dict[Line, Line] = {}
        for line in reversed(self.lines):
            upper = self._above(line)
            if upper and (
                upper not in below or _misfit(upper, line) < _misfit(upper, below[upper])
            ):
                below[upper] = line
        followers = set(below.values())
        columns = [[line] for line in self.lines if line not in followers]
        for column in columns:
            while column[-1] in below:
                column.append(below[column[-1]])
        # Indents differ, so columns are ordered by their middles.
        columns.sort(key=lambda column: min(line.left for line in column) + _right(column))
        return [
            Column(
                self._text_lines(column),
                self._title_over(column[0]) or self.title_under(column[0].left, column[-1].level),
                _right(column),
                column[0].level,
            )
            for column in columns
            # Most of a plan is labels, too short to say anything.
            if sum(len(line.text) for line in column) > _LONGEST_LABEL or len(column) > 3
        ]

    def _above(self, line: Line) -> Line | None:
        near = self._between(line.level + 0.5 * line.size, line.level + _COLUMN_BREAK * line.size)
        over = [
            other
            for other in near
            if other.left < line.right + line.size
            and line.left < max(other.right, other.left + 5 * line.size)
        ]
        return min(over, key=lambda other: _misfit(other, line), default=None)

    def _text_lines(self, column: list[Line]) -> list[TextLine]:
        pitches = [upper.level - lower.level for upper, lower in pairwise(column)]
        usual = min((pitch for pitch in pitches if pitch > 0), default=0)
        return [
            TextLine(
                line.text,
                self.page.place(line.words),
                line.left,
                line.size,
                apart=pitch > min(max(1.3 * usual, 1.45 * line.size), 2.7 * line.size),
                paired=line in self.paired,
                written=Line.of(line.words).text,
            )
            for line, pitch in zip(column, [0, *pitches], strict=True)
        ]

    def _title_over(self, first: Line) -> str:
        """A plan's notes often stand right under its title."""
        over = [
            title
            for title in self._titles
            if 0 <= title.level - first.level < _NOTES_REACH * first.size
            and abs(title.left - first.left) < _NOTES_REACH * first.size
            and "PLAN" in title.text
        ]
        return _title_text(over[0]) if over and (first is over[0] or "NOTES" in first.text) else ""

    def title_under(self, left: float, level: float) -> str:
        """A plan's or a detail's title stands under it, and starts at its left."""
        under = [t for t in self._titles if t.level < level and t.left - 8 * t.size < left]
        if not under:
            return self._only_plan
        top = max(title.level for title in under)
        row = [title for title in under if top - title.level < 4 * title.size]
        return _title_text(max(row, key=lambda title: title.left))

    @cached_property
    def _only_plan(self) -> str:
        """Of a sheet that has one, whose title may be only in the title block."""
        named = (_A_PLAN.match(line.text) for line in self.lines)
        plans = {plan[0] for plan in named if plan}
        return plans.pop() if len(plans) == 1 else ""

    @cached_property
    def _titles(self) -> list[Line]:
        titles = []
        for scale in (line for line in self.lines if _SCALE.search(line.text)):
            near = self._between(scale.level + 0.5 * scale.size, scale.level + 4 * scale.size)
            over = [t for t in near if abs(t.left - scale.left) < 6 * t.size and len(t.text) > 5]
            titles += over[:1]
        usual = sorted(line.size for line in self.lines)[len(self.lines) // 2] if self.lines else 0
        return titles + [
            line
            for line in self.lines
            if line.size > 1.15 * usual and _DRAWN.search(line.text) and is_title(line.text)
        ]


def _title_text(title: Line) -> str:
    return _SCALE.split(re.sub(r"^\w{1,2}\. ", "", title.text))[0].strip()


def _as_marker(first: Line, line: Line) -> str | None:
    if marker_of(line.text) or len(first.text) > 7:
        return None
    if (marker := marker_of(first.text)) and marker.end() == len(first.text):
        return first.text
    if len(line.text) < _SHORTEST_NOTE or not _BARE_MARKER.fullmatch(first.text):
        return None
    # A keyed note's number or a legend's mark stands in a symbol, with no period.
    return f"{first.text}." if first.text.isdigit() or len(first.text) == 1 else f"{first.text}:"


def _together(first: Line, second: Line, lead: str) -> Line:
    words, text = first.words + second.words, f"{lead} {second.text}"
    return Line(words, text, first.left, second.right, second.level, second.size)


def _right(column: list[Line]) -> float:
    return max(line.right for line in column)


def _misfit(upper: Line, lower: Line) -> tuple[float, float]:
    return round((upper.level - lower.level) / upper.size), abs(upper.left - lower.left)
