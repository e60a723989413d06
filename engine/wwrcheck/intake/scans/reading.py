"""From pixels to lines of words and ruled lines, in the page's own points."""

from collections import Counter
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import partial

import cv2
import numpy as np

from wwrcheck.intake.drawing.page import Box, Segment
from wwrcheck.intake.scans.finding import FAINT, find_cores
from wwrcheck.intake.scans.lines import ReadLine, Strip, read_strip
from wwrcheck.intake.scans.missed import missed_lettering
from wwrcheck.intake.scans.models import Array, Image
from wwrcheck.intake.scans.raster import Raster
from wwrcheck.intake.scans.rules import ruled_lines
from wwrcheck.intake.scans.straighten import deepen, even_light, moved, straightening
from wwrcheck.intake.scans.strips import strips_of

# A score tells lettering from what is not. It does not tell a right digit from a wrong one.
_LEGIBLE, _CLEAR = 0.6, 0.9
_VOTERS = 3
_SHRINK = 2
"""Lines are found at 150 dpi, and read at 300."""

Reader = Callable[[Strip], ReadLine]


@dataclass(slots=True)
class ReadWord:
    text: str
    x: float
    y: float
    """With `x`, its middle on the page once that is straightened."""
    length: float
    height: float
    """Of its capitals."""
    angle: int
    box: Box
    """Where it really is on the page."""


@dataclass(slots=True)
class PageReading:
    lines: list[list[ReadWord]] = field(default_factory=list)
    segments: list[Segment] = field(default_factory=list)
    smudged: list[ReadWord] = field(default_factory=list)
    """Where there is a line of lettering that could not be made out."""
    illegible: float = 0
    """The share of its lettering that could not be made out."""
    inked: float = 0
    """The share of the page that is ink."""


def read_raster(raster: Raster, pool: Executor) -> PageReading:
    if raster.scanned:
        even_light(raster.pixels)
        deepen(raster.pixels)
    small = cv2.resize(
        raster.pixels, None, fx=1 / _SHRINK, fy=1 / _SHRINK, interpolation=cv2.INTER_AREA
    )
    cores = find_cores(small, pool)
    inked = float(np.count_nonzero(small < FAINT) / small.size)
    if not cores:
        return PageReading(inked=inked)
    matrix, straight = _straightened(small, straightening(small, cores) if raster.scanned else None)
    enlarging = np.array([[_SHRINK, 0, 0.5], [0, _SHRINK, 0.5], [0, 0, 1]])
    read = partial(read_strip, raster.pixels, enlarging @ np.linalg.inv(matrix))
    tried = _read_all(strips_of(cores, matrix), read, pool)
    lines = [line for line in tried if line.score > _LEGIBLE]
    more, smudged = _second_look(straight, lines, read, pool)
    lines += more
    smudged += [line.strip for line in tried if line.score <= _LEGIBLE and _is_long(line)]
    rules = ruled_lines(straight, [_bounds(s.corners()) for line in lines for _, s in line.words])
    page = _Placing(raster, matrix, small, straight)
    return PageReading(
        [[page.word(text, strip) for text, strip in line.words] for line in lines],
        [page.segment(rule) for rule in rules],
        [page.word("", strip) for strip in smudged],
        _illegible(tried),
        inked,
    )


def _straightened(image: Image, matrix: Array | None) -> tuple[Array, Image]:
    """The straight picture is made larger where it must be, so that no corner is lost."""
    if matrix is None:
        return np.eye(3), image
    height, width = image.shape
    corners = moved(matrix, np.array([(0, 0), (width, 0), (width, height), (0, height)]))
    middle = np.array([width, height]) / 2
    half = np.minimum(np.abs(corners - middle).max(0), 1.5 * middle).round()
    matrix = (
        np.array([[1, 0, half[0] - middle[0]], [0, 1, half[1] - middle[1]], [0, 0, 1]]) @ matrix
    )
    size = int(2 * half[0]), int(2 * half[1])
    return matrix, cv2.warpPerspective(image, matrix, size, borderValue=(255,))


def _read_all(strips: list[Strip], read: Reader, pool: Executor) -> list[ReadLine]:
    angles = sorted({strip.angle for strip in strips})
    frames = ([strip for strip in strips if strip.angle == angle] for angle in angles)
    flipped = dict(zip(angles, pool.map(partial(_is_upside_down, read), frames), strict=True))

    def read_either_way(strip: Strip) -> ReadLine:
        line = read(strip.flipped() if flipped[strip.angle] else strip)
        if line.score < _CLEAR and strip.length > 2.5 * strip.height:
            other = read(line.strip.flipped())
            return other if other.score > max(line.score + 0.05, _CLEAR) else line
        return line

    return list(pool.map(read_either_way, strips))


def _is_upside_down(read: Reader, strips: list[Strip]) -> bool:
    """The longest lines are read both ways up, until their scores leave no doubt."""
    lead = 0.0
    for strip in sorted(strips, key=lambda strip: -strip.length / strip.height)[:_VOTERS]:
        part = replace(strip, length=min(strip.length, 8 * strip.height))
        lead += read(part.flipped()).score - read(part).score
        if abs(lead) > 0.25:
            break
    return lead > 0


def _second_look(
    image: Image, lines: list[ReadLine], read: Reader, pool: Executor
) -> tuple[list[ReadLine], list[Strip]]:
    """More lines, and the places of those that are there but cannot be read."""
    angles = Counter(line.strip.angle for line in lines for _ in line.text)
    missed = missed_lettering(image, lines, angles.most_common(1)[0][0]) if angles else []
    more, smudged = [], []
    for each, line in zip(missed, pool.map(read, [each.strip for each in missed]), strict=True):
        if line.score > _CLEAR and _is_lettering(line.text):
            more.append(_without_known(line, lines))
        elif each.is_line:
            smudged.append(each.strip)
    return [line for line in more if line.words], smudged


def _without_known(line: ReadLine, known: list[ReadLine]) -> ReadLine:
    """A run of missed letters may reach across words that were read."""
    level = [each.strip for each in known if each.strip.height < 2 * line.strip.height]
    outlines = [strip.corners().astype(np.float32) for strip in level]
    words = [
        (text, strip)
        for text, strip in line.words
        if all(cv2.pointPolygonTest(each, (strip.x, strip.y), False) < 0 for each in outlines)
    ]
    return ReadLine(words, line.score, line.strip)


def _is_long(line: ReadLine) -> bool:
    return line.strip.length > 4 * line.strip.height


def _is_lettering(text: str) -> bool:
    """A lone letter or zero that the finder passed over is more likely a tick, a cross or a bar."""
    return len(set(filter(str.isalnum, text))) > 1 or any(each in "123456789" for each in text)


def _illegible(lines: list[ReadLine]) -> float:
    long = list(filter(_is_long, lines))
    poor = [line for line in long if line.score < 0.8]
    # A signature or two is no fault of the scan.
    return len(poor) / len(long) if len(poor) > 2 else 0


def _bounds(corners: Array) -> Box:
    (left, low), (right, high) = corners.min(0), corners.max(0)
    return float(left), float(low), float(right), float(high)


class _Placing:
    """Takes the straightened picture's pixels to the page's points."""

    def __init__(self, raster: Raster, matrix: Array, small: Image, straight: Image) -> None:
        self.scale = _SHRINK / raster.zoom
        left, top = raster.left + self.scale / 2, raster.top - self.scale / 2
        to_page = np.array([[self.scale, 0, left], [0, -self.scale, top], [0, 0, 1]])
        down, across = np.subtract(small.shape, straight.shape) / 2
        self.straight = to_page @ np.array([[1, 0, across], [0, 1, down], [0, 0, 1]])
        self.true = to_page @ np.linalg.inv(matrix)

    def word(self, text: str, strip: Strip) -> ReadWord:
        x, y = moved(self.straight, np.array([(strip.x, strip.y)]))[0].tolist()
        roomy = replace(strip, length=strip.length + 1, height=1.4 * strip.height)
        box = _bounds(moved(self.true, roomy.corners()))
        length, height = self.scale * strip.length, self.scale * strip.height
        return ReadWord(text, x, y, float(length), float(height), strip.angle, box)

    def segment(self, rule: Segment) -> Segment:
        x0, y0, x1, y1 = moved(self.straight, np.reshape(rule, (2, 2))).ravel().tolist()
        return x0, y0, x1, y1
