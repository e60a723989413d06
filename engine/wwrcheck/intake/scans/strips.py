"""Turns what the finder marked into strips to read."""

import math
from statistics import median

import cv2
import numpy as np

from wwrcheck.intake.scans.finding import Core
from wwrcheck.intake.scans.lines import Strip
from wwrcheck.intake.scans.models import Array
from wwrcheck.intake.scans.straighten import moved

_GROWTH = 1.6
"""A core lies inside its line by this much of its area over its perimeter, as it was trained."""
_SQUARE = 4
"""Degrees within which a line counts as level or plumb."""
_LONGEST = 50
"""Heights in the length of a joined line."""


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
        and all(_is_like(each, main) for each in (line[-1], strip))
    )


def _is_like(piece: Strip, main: Strip) -> bool:
    """Of the same size of lettering, or so short that it may be a dash or an inch mark."""
    short = piece.length < 1.5 * piece.height and main.height < 3 * piece.height
    return piece.height < 1.35 * main.height and (piece.height > 0.6 * main.height or short)


def _angle(outline: Array, usual: int, thickness: float) -> int:
    """A core as short as one or two figures shows no direction, and runs as most do."""
    corners = cv2.boxPoints(cv2.minAreaRect(outline.astype(np.float32)))
    short, long = sorted(np.diff(corners[:3], axis=0), key=lambda side: math.hypot(*side))
    length, width = math.hypot(*long), math.hypot(*short)
    if length < 2 * width or length < 2.4 * thickness:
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
