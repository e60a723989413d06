"""Turns what the finder marked into strips to read, and looks for letters that it passed over."""

import math
from statistics import median

import cv2
import numpy as np

from wwrcheck.intake.scans.finding import INK, Core
from wwrcheck.intake.scans.lines import ReadLine, Strip
from wwrcheck.intake.scans.models import Array, Image
from wwrcheck.intake.scans.straighten import moved

_GROWTH = 1.6
"""A core lies inside its line by this much of its area over its perimeter, as it was trained."""
_SQUARE = 4
"""Degrees within which a line counts as level or plumb."""
_LONGEST = 50
"""Heights in the length of a joined line."""
_MOST_MISSED = 200


def strips_of(cores: list[Core], matrix: Array) -> list[Strip]:
    """Each runs at under 180 degrees; which way up it is has yet to be found."""
    if not cores:
        return []
    outlines = [moved(matrix, core.outline) for core in cores]
    spans = np.array([np.ptp(outline, axis=0) for outline in outlines])
    usual = 0 if (spans[:, 0] - spans[:, 1]).sum() >= 0 else 90
    thickness = median(core.thickness for core in cores)
    frames: dict[int, list[Array]] = {}
    for outline in outlines:
        frames.setdefault(_angle(outline, usual, thickness), []).append(outline)
    return [
        strip
        for angle, own in frames.items()
        for strip in _joined([_strip(outline, angle) for outline in own], angle)
    ]


def _joined(strips: list[Strip], angle: int) -> list[Strip]:
    """The finder breaks a widely spaced line into pieces that overlap, and are misread apart."""
    back = Strip(0, 0, 0, 0, -angle)
    lines: list[list[Strip]] = []
    level = [Strip(*back.point(s.x, s.y), s.length, s.height, 0) for s in strips]
    for strip in sorted(level, key=lambda strip: strip.x - strip.length / 2):
        line = next((line for line in reversed(lines) if _continues(line, strip)), None)
        if line:
            line.append(strip)
        else:
            lines.append([strip])
    joined = []
    for line in lines:
        main = max(line, key=lambda strip: strip.length)
        left, right = line[0].x - line[0].length / 2, max(s.x + s.length / 2 for s in line)
        x, y = Strip(0, 0, 0, 0, angle).point((left + right) / 2, main.y)
        joined.append(Strip(x, y, right - left, main.height, angle))
    return joined


def _continues(line: list[Strip], strip: Strip) -> bool:
    if abs(strip.y - line[0].y) > line[0].height:
        return False
    main = max(*line, strip, key=lambda each: each.length)
    gap = strip.x - strip.length / 2 - max(each.x + each.length / 2 for each in line)
    return (
        gap < 0.35 * main.height
        and strip.x + strip.length / 2 - line[0].x < _LONGEST * main.height
        and all(abs(each.y - main.y) < 0.28 * main.height for each in (line[-1], strip))
        and all(each.height < 1.35 * main.height for each in (line[-1], strip))
    )


def _angle(outline: Array, usual: int, thickness: float) -> int:
    """A core as short as one or two figures shows no direction, and runs as most do."""
    corners = cv2.boxPoints(cv2.minAreaRect(outline.astype(np.float32)))
    short, long = sorted(np.diff(corners[:3], axis=0), key=lambda side: math.hypot(*side))
    length, width = math.hypot(*long), math.hypot(*short)
    if length < 1.5 * width or length < 1.8 * thickness:
        return usual
    angle = round(math.degrees(math.atan2(-long[1], long[0]))) % 180
    square = round(angle / 90) * 90
    # The shorter it is, the less its slant means.
    return square % 180 if abs(angle - square) <= max(_SQUARE, 40 * width / length) else angle


def _strip(outline: Array, angle: int) -> Strip:
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    turned = outline @ np.array([[cos, sin], [-sin, cos]])
    low, high = turned.min(0), turned.max(0)
    length, height = high - low
    margin = _GROWTH * length * height / (2 * (length + height))
    x, y = Strip(0, 0, 0, 0, angle).point(*(low + high) / 2)
    return Strip(x, y, length + 2 * margin + 0.3 * height, height + 2 * margin, angle)


def missed_strips(image: Image, read: list[ReadLine], angle: int) -> list[Strip]:
    """Runs of marks as high as the page's capitals, such as a lone digit in a cell."""
    heights = [strip.height for line in read for _, strip in line.words if strip.angle == angle]
    if not heights or angle % 90:
        return []
    capital = median(heights)
    ink = (image < INK).astype(np.uint8)
    for line in read:
        cv2.fillConvexPoly(ink, line.strip.corners().round().astype(np.int32), (0,))
    ink = np.ascontiguousarray(ink.T) if angle % 180 else ink
    letters = np.zeros_like(ink)
    for outline in cv2.findContours(ink, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, height = cv2.boundingRect(outline)
        if 0.75 < height / capital < 1.4 and 0.15 < width / capital < 2.5:
            letters[top : top + height, left : left + width] = 1
    runs = cv2.morphologyEx(letters, cv2.MORPH_CLOSE, np.ones((1, round(capital) | 1), np.uint8))
    strips = []
    for outline in cv2.findContours(runs, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, height = cv2.boundingRect(outline)
        if height < 1.6 * capital and _stands_clear(ink, left, top, width, height):
            x, y = left + width / 2 - 0.5, top + height / 2 - 0.5
            x, y = (y, x) if angle % 180 else (x, y)
            strips.append(Strip(x, y, width + capital, 1.6 * height, angle))
    return sorted(strips, key=lambda strip: -strip.length)[:_MOST_MISSED]


def _stands_clear(ink: Image, left: int, top: int, width: int, height: int) -> bool:
    """Hatching and the parts of a drawing have more ink around them than letters do."""
    gap = max(round(0.3 * height), 2)
    own = ink[top : top + height, left : left + width]
    near = ink[max(top - gap, 0) : top + height + gap, max(left - gap, 0) : left + width + gap]
    return bool(near.sum() < 1.15 * own.sum() and (own.mean() < 0.75 or width < 0.5 * height))
