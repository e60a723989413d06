"""Words and lines of text, each in its own frame: turned so that it reads left to right."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from wwrcheck.intake.sighting import Sighting, sightings
from wwrcheck.model.source import Source

Box = tuple[float, float, float, float]
Rule = tuple[float, float, float]
"""A ruled line: where it lies, then where it starts and ends."""
Rules = tuple[list[Rule], list[Rule]]
"""Those along the text, and those across it."""

_LINE_PITCH = 2.4
_LABEL = re.compile(
    r"(?:(?:PIECE |MAT )?MARK|STYLE|QTY\.?|QUANTITY|WEIGHT|WT\.?|GRADE|COATING|MATERIAL):?", re.I
)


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
            touching = not word.spaced and word.left - last.right < 0.12 * word.size
            text += word.text if touching else f" {word.text}"
            last = word
        return cls(words, text, first.left, last.right, first.level, first.size)


@dataclass(slots=True)
class Page:
    name: str
    """Starts the mark of a mat that has none."""
    words: list[Word]
    place: Callable[[Sequence[Word]], Source]
    rules: Callable[[int], Rules]
    """In the frame of text at this angle."""
    spot: Callable[[str], list[Sighting]] = sightings


def by_angle(words: Iterable[Word]) -> dict[int, list[Word]]:
    frames: dict[int, list[Word]] = {}
    for word in words:
        frames.setdefault(word.angle, []).append(word)
    return frames


def rows_of(words: Iterable[Word]) -> list[list[Word]]:
    """Words on one level, from the top down and from left to right."""
    rows: list[list[Word]] = []
    for word in sorted(words, key=lambda word: -word.level):
        if rows and rows[-1][0].level - word.level < 0.35 * min(word.size, rows[-1][0].size):
            rows[-1].append(word)
        else:
            rows.append([word])
    for row in rows:
        row.sort(key=lambda word: word.left)
    return rows


def lines_of(row: list[Word], gap: float) -> list[Line]:
    """Parts a row wherever words are more than `gap` text heights apart, or lie over each other."""
    runs: list[list[Word]] = []
    for word in row:
        for run in reversed(runs[-3:]):
            last = run[-1]
            if word.text == last.text and word.left - last.left < 0.1 * word.size:
                break  # drawn twice, to look bold
            near = -0.5 * word.size < word.left - last.right < gap * max(word.size, last.size)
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


def _labelled(row: list[Line]) -> list[Line]:
    """In a form, a label and its value stand apart, and are one line."""
    lines = row[:1]
    for line in row[1:]:
        label = lines[-1]
        near = line.left - label.right < 10 * label.size
        if near and _LABEL.fullmatch(label.text) and not _LABEL.fullmatch(line.text):
            label.text, label.right = f"{label.text.rstrip(':')}: {line.text}", line.right
            label.words += line.words
        else:
            lines.append(line)
    return lines


class Lines:
    """The lines of one frame, from the top down, and their neighbours."""

    def __init__(self, words: list[Word]) -> None:
        self.all = [line for row in rows_of(words) for line in _labelled(lines_of(row, 1.3))]
        self._sorted = sorted(self.all, key=lambda line: line.level)
        self._levels = [line.level for line in self._sorted]

    def between(self, low: float, high: float) -> list[Line]:
        return self._sorted[bisect_left(self._levels, low) : bisect_right(self._levels, high)]

    def next_to(self, line: Line, up: bool) -> Line | None:
        """The line just above or below, in the same block of text."""
        sign = 1 if up else -1
        near, far = (line.level + sign * n * line.size for n in (0.5, 2 * _LINE_PITCH))
        best, least = None, (0.0, 0.0)
        for other in self.between(min(near, far), max(near, far)):
            if other.left < line.right + line.size and line.left < other.right + line.size:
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
