"""Words and lines of text, each in its own frame: turned so that it reads left to right."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain, pairwise
from operator import attrgetter

from wwrcheck.intake.drawing.label_words import is_label, is_mat_label, with_a_colon
from wwrcheck.intake.sighting import Sighting, sightings
from wwrcheck.model.source import Source

Box = tuple[float, float, float, float]
Segment = tuple[float, float, float, float]
"""A straight line that is drawn on the page, from one x and y to another."""
RuledLine = tuple[float, float, float]
"""A ruled line: where it lies, then where it starts and ends."""
RuledLines = tuple[list[RuledLine], list[RuledLine]]
"""Those along the text, and those across it."""

_LEVEL, _LEFT = attrgetter("level"), attrgetter("left")
# In text heights.
WORD_GAP = 0.12
"""In text heights. Pieces of text that are nearer than this are one word."""
_LINE_PITCH = 2.4
_WORD_GAP = 1.3
_LABEL_GAP = 0.7
_LABEL_REACH = 14
FORM_REACH = 30

_UNITS = {"IN", "IN.", "FT", "FT.", "MM", "LB", "LBS", "KSI", "PSI", "MPA"}


@dataclass(slots=True, eq=False)
class Word:
    """One word, or a run of words that was drawn as one."""

    text: str
    left: float
    right: float
    level: float
    """Of its middle; higher is further up."""
    size: float
    angle: int
    box: Box
    """On the page."""
    spaced: bool = False
    """The file has a space before it, however narrow."""
    struck: bool = False
    """A line is drawn through it."""
    scanned: bool = False
    """It was read from a picture."""


@dataclass(slots=True, eq=False)
class Line:
    words: list[Word]
    text: str
    left: float
    right: float
    level: float
    size: float

    @classmethod
    def of(cls, words: list[Word]) -> "Line":
        first = last = words[0]
        text = first.text
        for word in words[1:]:
            touching = not word.spaced and word.left - last.right < WORD_GAP * word.size
            text += word.text if touching else f" {word.text}"
            last = word
        return cls(words, text, first.left, last.right, first.level, first.size)

    @property
    def angle(self) -> int:
        return self.words[0].angle

    def take(self) -> str:
        """Empties the line. Whoever takes its text must use it or hand it over."""
        text, self.text = self.text, ""
        return text

    def absorb(self, *others: "Line") -> None:
        for other in others:
            self.text, self.words = f"{self.text} {other.take()}", self.words + other.words


@dataclass(slots=True)
class Page:
    name: str
    """Starts the mark of a mat that has none."""
    words: list[Word]
    place: Callable[[Sequence[Word]], Source]
    rules: Callable[[int], RuledLines]
    """In the frame of text at this angle."""
    spot: Callable[[str], list[Sighting]] = sightings
    unit: str = ""
    """Of its bare lengths, where a note says that they are metric."""
    crosses: Sequence[Box] = ()
    """Where a large X is drawn."""

    def take(self, words: Iterable[Word]) -> list[Word]:
        """Removes these words, which whoever takes them must use or hand over."""
        taken = dict.fromkeys(words)
        if taken:
            self.words = [word for word in self.words if word not in taken]
        return list(taken)


def page_of(
    source: Source, words: list[Word], segments: Callable[[], list[Segment]] = list
) -> Page:
    """A page whose places are boxes. `segments` is asked only if its drawn lines are needed."""

    def place(found: Sequence[Word]) -> Source:
        box, scanned = around(word.box for word in found), any(word.scanned for word in found)
        if not scanned:
            return Source(source.file, page=source.page, box=rounded(box))
        turn = round(found[0].angle / 90) % 4 * 90 or None
        return Source(source.file, page=source.page, box=rounded(box), scanned=True, turn=turn)

    drawn = cache(segments)
    return Page(f"p{source.page}", words, place, cache(lambda angle: rules_at(angle, drawn())))


def around(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return min(lefts), min(bottoms), max(rights), max(tops)


def overlap(first: Box, second: Box) -> float:
    """The area that two boxes share."""
    across = min(first[2], second[2]) - max(first[0], second[0])
    return max(across, 0) * max(min(first[3], second[3]) - max(first[1], second[1]), 0)


def area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def rounded(box: Box) -> Box:
    return round(box[0], 1), round(box[1], 1), round(box[2], 1), round(box[3], 1)


def frame(angle: int) -> tuple[float, float]:
    return round(math.cos(math.radians(angle)), 9), round(math.sin(math.radians(angle)), 9)


def placed(text: str, first: Box, last: Box, angle: int, size: float = 0) -> Word:
    """A run from its end characters' boxes. Slanted text has upright boxes, so it needs `size`."""
    box = first if first is last else _both(first, last)
    if angle == 0:
        height = first[3] - first[1]
        return Word(text, first[0], last[2], first[1] + height / 2, max(height, 0.01), 0, box)
    cos, sin = frame(angle)
    ends = []
    for left, bottom, right, top in (first, last):
        x, y, across, up = (left + right) / 2, (bottom + top) / 2, right - left, top - bottom
        along, height = (up, across) if angle % 180 else (across, up)
        if angle % 90:
            along, height = 0.55 * size, size
        ends.append((x * cos + y * sin, y * cos - x * sin, along / 2, height))
    (start, level, lead, height), (end, _, trail, _) = ends
    return Word(text, start - lead, end + trail, level, max(height, 0.01), angle, box)


def _both(a: Box, b: Box) -> Box:
    """As `around`, but quicker, since it is done for every word."""
    return (
        a[0] if a[0] < b[0] else b[0],
        a[1] if a[1] < b[1] else b[1],
        a[2] if a[2] > b[2] else b[2],
        a[3] if a[3] > b[3] else b[3],
    )


def word_in(text: str, box: Box, angle: int = 0) -> Word:
    """A run of text from its upright box. `angle` is counterclockwise, in degrees."""
    if angle % 90 == 0:
        return placed(text, box, box, angle % 360)
    cos, sin = frame(angle)
    x, y = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
    # The box holds a slanted rectangle, whose shape follows from the number of characters.
    aspect = 0.55 * len(text)
    size = (box[2] - box[0] + box[3] - box[1]) / ((abs(cos) + abs(sin)) * (aspect + 1))
    middle, half = x * cos + y * sin, aspect * size / 2
    return Word(text, middle - half, middle + half, y * cos - x * sin, size, angle % 360, box)


def rules_at(angle: int, lines: list[Segment]) -> RuledLines:
    cos, sin = frame(angle)
    along: list[RuledLine] = []
    across: list[RuledLine] = []
    for x0, y0, x1, y1 in set(lines):
        u0, v0, u1, v1 = (
            x0 * cos + y0 * sin,
            y0 * cos - x0 * sin,
            x1 * cos + y1 * sin,
            y1 * cos - x1 * sin,
        )
        if abs(v0 - v1) < 0.5 < abs(u0 - u1):
            along.append((v0, min(u0, u1), max(u0, u1)))
        elif abs(u0 - u1) < 0.5 < abs(v0 - v1):
            across.append((u0, min(v0, v1), max(v0, v1)))
    return _joined(along), _joined(across)


def _joined(pieces: list[RuledLine]) -> list[RuledLine]:
    """Tables are often drawn cell by cell, with each line twice."""
    at, snapped = float("-inf"), []
    for where, start, end in sorted(set(pieces)):
        at = where if where - at > 1.5 else at
        snapped.append((at, start, end))
    rules: list[RuledLine] = []
    for where, start, end in sorted(snapped):
        if rules and rules[-1][0] == where and start <= rules[-1][2] + 2:
            rules[-1] = where, rules[-1][1], max(end, rules[-1][2])
        else:
            rules.append((where, start, end))
    return rules


def by_angle(words: Iterable[Word]) -> dict[int, list[Word]]:
    frames: dict[int, list[Word]] = {}
    for word in words:
        frames.setdefault(word.angle, []).append(word)
    return frames


def share_a_column(first: Line, second: Line) -> bool:
    return first.left < second.right and second.left < first.right


def rows_of(words: Iterable[Word]) -> list[list[Word]]:
    """Words on one level, from the top down and from left to right."""
    rows: list[list[Word]] = []
    for word in sorted(words, key=_LEVEL, reverse=True):
        if rows and rows[-1][0].level - word.level < 0.35 * min(word.size, rows[-1][0].size):
            rows[-1].append(word)
        else:
            rows.append([word])
    for row in rows:
        row.sort(key=_LEFT)
    return rows


def lines_of(row: list[Word], gap: float) -> list[Line]:
    """Parts a row wherever words are more than `gap` text heights apart, or lie over each other."""
    runs: list[list[Word]] = []
    for word in row:
        for run in reversed(runs[-3:]):
            last = run[-1]
            if word.text == last.text and word.left - last.left < 0.1 * word.size:
                break  # drawn twice, to look bold
            space = word.left - last.right
            near = -0.5 * word.size < space < gap * max(word.size, last.size)
            if not near and word.spaced:
                # A typewriter font's space is as wide as its letters.
                near = 0 < space < 1.05 * (word.right - word.left) / len(word.text) < word.size
            if near and 0.5 < word.size / last.size < 2:
                run.append(word)
                break
        else:
            runs.append([word])
    return [Line.of(run) for run in runs]


def text_of(words: list[Word]) -> str:
    """A cell's text. A line that ends in a dash goes on with no space."""
    text = ""
    for row in rows_of(words):
        broken = text.endswith("-") and not text.endswith(" -")
        text += ("" if broken or not text else " ") + Line.of(row).text
    return text


def _labeled(rows: list[list[Line]]) -> list[Line]:
    """In a form, a label and its value stand apart, and are one line."""
    rows = [_with_signs(list(chain.from_iterable(map(_parted_at_labels, row)))) for row in rows]
    labels = {line: after for row in rows for line, after in pairwise(row) if is_label(line.text)}
    # In a column of labels, a short one may be far from its value.
    margins = Counter(round(label.left) for label in labels if is_mat_label(label.text))
    values = set()
    for label, line in labels.items():
        reach = FORM_REACH if margins[round(label.left)] > 2 else _LABEL_REACH
        if line.left - label.right < reach * label.size and not is_label(line.text):
            label.text = f"{label.text.rstrip(' :=')}: {line.text.lstrip(' :=')}"
            label.words, label.right = label.words + line.words, line.right
            values.add(line)
    return [line for row in rows for line in row if line not in values]


def _with_signs(row: list[Line]) -> list[Line]:
    """A form may have a column of colons before its values, and one of units after them."""
    lines = row[:1]
    for line in row[1:]:
        last = lines[-1]
        is_unit = len(lines) > 1 and line.text.upper() in _UNITS and last.text[-1:].isdigit()
        if is_unit or (line.text == ":" and last.text[-1:].isalpha()):
            last.text += f" {line.text}" if is_unit else ":"
            last.words, last.right = last.words + line.words, line.right
        else:
            lines.append(line)
    return lines


def _parted_at_labels(line: Line) -> list[Line]:
    """In a tight form, a label stands close to its value, and to the value before it."""
    words = line.words
    if (text := with_a_colon(line.text)) != line.text:
        line.text = text
        return [line]
    if len(words) < 2:
        return [line]
    cuts = [
        index
        for index, (before, word) in enumerate(pairwise(words), 1)
        if word.left - before.right > _LABEL_GAP * word.size
    ]
    parts = [Line.of(words[a:b]) for a, b in pairwise([0, *cuts, len(words)])] if cuts else []
    return parts if any(is_mat_label(part.text) for part in parts) else [line]


class Lines:
    """The lines of one frame, from the top down, and their neighbors."""

    def __init__(self, words: list[Word]) -> None:
        self.all = _labeled([lines_of(row, _WORD_GAP) for row in rows_of(words)])
        self._sorted = sorted(self.all, key=_LEVEL)
        self._levels = [line.level for line in self._sorted]

    def between(self, low: float, high: float) -> list[Line]:
        return self._sorted[bisect_left(self._levels, low) : bisect_right(self._levels, high)]

    def next_to(self, line: Line, up: bool) -> Line | None:
        """The line just above or below, in the same block of text."""
        step = line.size if up else -line.size
        near, far = line.level + 0.5 * step, line.level + 2 * _LINE_PITCH * step
        best, least = None, (0.0, 0.0)
        left, right = line.left - line.size, line.right + line.size
        for other in self.between(min(near, far), max(near, far)):
            if other.left < right and left < other.right:
                pitch = abs(other.level - line.level)
                distance = round(pitch / line.size, 1), abs(other.left - line.left)
                if pitch <= _LINE_PITCH * max(line.size, other.size) and (
                    best is None or distance < least
                ):
                    best, least = other, distance
        return best

    def beside(self, line: Line, reach: float) -> Iterator[Line]:
        """Lines on its level within `reach` text heights, nearest first."""
        row = self.between(line.level - 0.4 * line.size, line.level + 0.4 * line.size)
        for other in sorted(row, key=lambda other: gap_between(line, other)):
            if other is not line and gap_between(line, other) < reach * line.size:
                yield other


def gap_between(first: Line, second: Line) -> float:
    across = max(first.left - second.right, second.left - first.right, 0)
    return float((across**2 + (first.level - second.level) ** 2) ** 0.5)
