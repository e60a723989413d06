"""Reads one line of text, and measures where its words are from their ink."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import cv2
import numpy as np

from wwrcheck.intake.scans.models import LINE_HEIGHT, Array, Image, Letter, read_line

_LONGEST = 4000
_PITCH = 20
"""The least pixels from one letter to the next that the reader takes well."""
_SPACE = 0.62
"""In heights of a capital. A wider gap is a space, even where the reader saw none."""


@dataclass(frozen=True, slots=True)
class Strip:
    """A turned rectangle in the straightened picture, where y runs down."""

    x: float
    y: float
    length: float
    height: float
    angle: int
    """In which the text runs, in degrees counterclockwise."""

    def flipped(self) -> "Strip":
        return replace(self, angle=(self.angle + 180) % 360)

    def point(self, along: float, down: float) -> tuple[float, float]:
        """From its middle."""
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return self.x + along * cos + down * sin, self.y - along * sin + down * cos

    def corners(self) -> Array:
        signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
        return np.array([self.point(a * self.length / 2, b * self.height / 2) for a, b in signs])


@dataclass(slots=True)
class ReadLine:
    words: list[tuple[str, Strip]]
    """Each strip is as high as the line's capitals."""
    score: float
    strip: Strip

    @property
    def text(self) -> str:
        return " ".join(text for text, _ in self.words)


def read_strip(pixels: Image, to_pixels: Array, strip: Strip) -> ReadLine:
    """`to_pixels` takes the straightened picture's points to those of `pixels`."""
    image = _widened(_without_rules(_cut(pixels, to_pixels, strip)))
    letters = read_line(image)
    shown = [letter for letter in letters if letter.text != " "]
    if not shown:
        return ReadLine([], 0, strip)
    marks = _marks(image)
    top, bottom = _capitals(marks, "".join(letter.text for letter in shown))
    letters = _without_specks(letters, marks, top, bottom)
    if not any(letter.text != " " for letter in letters):
        return ReadLine([], 0, strip)
    inked = np.zeros(image.shape[1], bool)
    for left, upper, width, height in marks:
        if upper < bottom + 2 and upper + height > top - 2:
            inked[left : left + width] = True
    along, down = strip.length / image.shape[1], strip.height / LINE_HEIGHT
    words = []
    for text, start, end in _words(letters, inked, bottom - top):
        x, y = strip.point(
            (start + end - image.shape[1]) / 2 * along, (top + bottom - LINE_HEIGHT) / 2 * down
        )
        words.append((text, Strip(x, y, (end - start) * along, (bottom - top) * down, strip.angle)))
    return ReadLine(words, sum(letter.score for letter in shown) / len(shown), strip)


def _cut(pixels: Image, to_pixels: Array, strip: Strip) -> Image:
    width = min(max(round(LINE_HEIGHT * strip.length / strip.height), 16), _LONGEST)
    corners = cv2.perspectiveTransform(strip.corners()[None], to_pixels)[0]
    # Large letters are cut out large and then shrunk, so that no thin stroke is skipped.
    times = max(1, round(math.dist(corners[0], corners[3]) / LINE_HEIGHT + 0.3))
    size = times * width, times * LINE_HEIGHT
    target = np.array([(0, 0), (size[0], 0), size, (0, size[1])], np.float32) - 0.5
    matrix = cv2.getPerspectiveTransform(corners.astype(np.float32), target)
    image = cv2.warpPerspective(pixels, matrix, size, borderValue=(255,))
    image = cv2.resize(image, (width, LINE_HEIGHT), interpolation=cv2.INTER_AREA)
    # A heading may be white on black, or black on gray.
    paper, darkest = float(np.median(image)), float(image.min())
    if paper - darkest < image.max() - paper:
        image = 255 - image
        paper, darkest = 255 - paper, float(image.min())
    stretched = (image - np.float32(darkest)) * (255 / max(paper - darkest, 20))
    return np.asarray(stretched.clip(0, 255), np.uint8)


def _without_rules(image: Image) -> Image:
    """A cell's wall would be read as a 1. Only one that touches no letter is taken out."""
    ink = _ink(image, 190)
    _, labels, stats, _ = cv2.connectedComponentsWithStats(ink)
    for index, (left, _, width, height, _) in enumerate(stats[1:], 1):
        if height >= LINE_HEIGHT - 1 and width < 12:
            wall = cv2.dilate((labels == index).astype(np.uint8), np.ones((3, 3), np.uint8))
            image[:, max(left - 1, 0) :][wall[:, max(left - 1, 0) :] > 0] = 255
    return image


def _widened(image: Image) -> Image:
    """The reader drops the spaces and points of narrow lettering, for want of room."""
    marks = _marks(image)
    starts = np.sort(marks[marks[:, 3] > LINE_HEIGHT / 4, 0])
    pitch = float(np.median(np.diff(starts))) if len(starts) > 5 else _PITCH
    if pitch >= _PITCH:
        return image
    return cv2.resize(image, None, fx=_PITCH / max(pitch, 0.65 * _PITCH), fy=1)


def _ink(image: Image, darker_than: int) -> Image:
    """Without level lines, which would join the letters on them into one mark."""
    ink = (image < darker_than).astype(np.uint8)
    return cv2.morphologyEx(ink, cv2.MORPH_TOPHAT, np.ones((1, 2 * LINE_HEIGHT + 1), np.uint8))


def _marks(image: Image) -> Array:
    """The left, top, width and height of each letter or point."""
    stats: Array = cv2.connectedComponentsWithStats(_ink(image, 150))[2][1:]
    return stats[stats[:, 4] > 3, :4]


def _capitals(marks: Array, text: str) -> tuple[float, float]:
    """The top of the capitals, and the baseline."""
    tops, bottoms = marks[:, 1], marks[:, 1] + marks[:, 3]
    middle = (tops < LINE_HEIGHT / 2) & (bottoms > LINE_HEIGHT / 2)
    letters = middle & (marks[:, 3] > LINE_HEIGHT / 4) & (marks[:, 3] < LINE_HEIGHT - 1)
    if not letters.any():
        return 0.2 * LINE_HEIGHT, 0.8 * LINE_HEIGHT
    tall = sum(each.isupper() or each in "0123456789bdfhkl" for each in text) / len(text)
    top, bottom = np.percentile(tops[letters], 50 * tall), np.percentile(bottoms[letters], 35)
    return float(top), float(bottom)


def _without_specks(letters: list[Letter], marks: Array, top: float, bottom: float) -> list[Letter]:
    """A point or dash that starts a word must have a mark of its shape, as `.433` has."""
    height = bottom - top
    left, upper, width, tall = marks.T
    small = tall < 0.4 * height
    before_letter = np.abs((left + width)[:, None] - left[~small]).min(1, initial=99) < 0.5 * height
    shapes = {
        ".": small & (np.abs(upper + tall - bottom) < 0.1 * height) & before_letter,
        "-": small & (width > 1.4 * tall) & (width > 0.2 * height),
    }
    return [
        letter
        for before, letter in pairwise([Letter(" ", 0, 1), *letters])
        if letter.text not in shapes
        or before.text != " "
        or (shapes[letter.text] & (np.abs(left + width / 2 - letter.at) < 0.6 * height)).any()
    ]


def _words(letters: list[Letter], inked: Array, height: float) -> list[tuple[str, float, float]]:
    """Each with its two ends."""
    columns = np.flatnonzero(inked)
    gaps = [(a + 1, b) for a, b in pairwise(columns) if b - a > 1]
    shown = [(index, letter) for index, letter in enumerate(letters) if letter.text != " "]
    first, last = shown[0][1], shown[-1][1]
    near = columns[(columns > first.at - 0.8 * height) & (columns < last.at + 0.8 * height)]
    start, end = (near[0], near[-1] + 1) if len(near) else (first.at - 4, last.at + 4)
    words, text = [], first.text
    for (index, before), (after, letter) in pairwise(shown):
        between = [gap for gap in gaps if before.at < sum(gap) / 2 < letter.at]
        middle = (before.at + letter.at) / 2
        left, right = max(between, key=lambda gap: gap[1] - gap[0], default=(middle, middle))
        # Narrow letters stand far apart in a typewriter's font.
        narrow = sum(each.text in ".,:;'\"()1Iil|-" for each in (before, letter))
        if after > index + 1 or right - left > (_SPACE + 0.3 * narrow) * height:
            words.append((text, float(start), float(max(left, start + 1))))
            text, start = "", right
        text += letter.text
    return [*words, (text, float(start), float(max(end, start + 1)))]
