"""Finds the ruled lines of a picture that has been straightened."""

import cv2
import numpy as np

from wwrcheck.intake.drawing.page import Box, Segment
from wwrcheck.intake.scans.models import Image

# In pixels at 150 dpi.
_PIECE = 17
_BREAK = 15
_SHORTEST = 22
_THICKEST = 9
_STRIKE = 61
_FAINT, _DARK = 205, 150


def ruled_lines(image: Image, words: list[Box]) -> list[Segment]:
    """`words` are the boxes of what was read, whose strokes are no rules."""
    turned, boxes = np.ascontiguousarray(image.T), _exchanged(words)
    level, plumb = _level_lines(image, words), _level_lines(turned, boxes)
    upright = _met(plumb, level) + _strikes(turned, boxes)
    return _met(level, plumb) + _strikes(image, words) + _exchanged(upright)


def _exchanged(shapes: list[Box]) -> list[Box]:
    return [(x0, y0, x1, y1) for y0, x0, y1, x1 in shapes]


def _strikes(image: Image, words: list[Box]) -> list[Segment]:
    """Unbroken lines through words. No letters run together for so long in so thin a line."""
    dark = cv2.dilate((image < _DARK).astype(np.uint8), np.ones((2, 1), np.uint8))
    runs = cv2.morphologyEx(dark, cv2.MORPH_OPEN, np.ones((1, _STRIKE), np.uint8))
    lefts, tops, rights, bottoms = np.reshape(words, (-1, 4)).T
    middles = (tops + bottoms) / 2
    lines: list[Segment] = []
    for outline in cv2.findContours(runs, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, height = cv2.boundingRect(outline)
        crossed = np.abs(top + height / 2 - 1 - middles) < 0.35 * (bottoms - tops)
        crossed &= (lefts > left - 5) & (rights < left + width + 5) & (rights - lefts > _SHORTEST)
        if height < _THICKEST and crossed.any():
            # A pen strays from the middle of the letters, where a strike is looked for.
            at = float(np.median(middles[crossed]))
            lines.append((left, at, left + width, at))
    return lines


def _level_lines(image: Image, words: list[Box]) -> list[Segment]:
    ink = (image < _FAINT).astype(np.uint8)
    for left, top, right, bottom in words:
        ink[max(round(top), 0) : round(bottom) + 1, max(round(left), 0) : round(right) + 1] = 0
    # A thin line that is scanned at a slant steps from one row of pixels to the next.
    thick = cv2.dilate(ink, np.ones((3, 1), np.uint8))
    thick = cv2.morphologyEx(thick, cv2.MORPH_CLOSE, np.ones((1, 3), np.uint8))
    pieces = cv2.morphologyEx(thick, cv2.MORPH_OPEN, np.ones((1, _PIECE), np.uint8))
    pieces = cv2.morphologyEx(pieces, cv2.MORPH_CLOSE, np.ones((1, _BREAK), np.uint8))
    outlines, _ = cv2.findContours(pieces, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)
    lines = []
    for outline in outlines:
        left, top, width, height = cv2.boundingRect(outline)
        thin = cv2.contourArea(outline) < _THICKEST * width and height < _THICKEST + 0.02 * width
        if width >= _SHORTEST and thin:
            lines.append((left + 0.0, top + height / 2, left + width + 0.0, top + height / 2))
    return _rejoined(lines)


def _rejoined(lines: list[Segment]) -> list[Segment]:
    """A faint line comes in pieces, a little out of line."""
    bands: list[list[Segment]] = []
    for line in sorted(lines, key=lambda line: line[1]):
        if bands and line[1] - bands[-1][0][1] <= 4:
            bands[-1].append(line)
        else:
            bands.append([line])
    joined: list[Segment] = []
    for band in bands:
        at = max(band, key=lambda line: line[2] - line[0])[1]
        for index, (start, _, end, _) in enumerate(sorted(band)):
            if index and start - joined[-1][2] < min(3 * _BREAK, (end - joined[-1][0]) / 4):
                start, end = joined[-1][0], max(end, joined.pop()[2])
            joined.append((start, at, end, at))
    return joined


def _met(lines: list[Segment], crossing: list[Segment]) -> list[Segment]:
    """Carries each end on to a line that it nearly meets. `crossing` has x and y exchanged."""
    if not crossing:
        return lines
    starts, places, ends, _ = np.array(crossing).T
    met = []
    for start, at, end, _ in lines:
        walls = places[(starts - _BREAK < at) & (at < ends + _BREAK)]
        first, last = (walls[np.abs(walls - tip) < _BREAK] for tip in (start, end))
        met.append((float(min(first, default=start)), at, float(max(last, default=end)), at))
    return met
