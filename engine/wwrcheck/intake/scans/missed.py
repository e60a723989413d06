"""Looks for lettering that the finder passed over: a lone digit, or a line under a stamp."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import median

import cv2
import numpy as np

from wwrcheck.intake.scans.finding import INK
from wwrcheck.intake.scans.lines import ReadLine, Strip
from wwrcheck.intake.scans.models import Array, Image

_MOST = 200
_LETTERS_IN_A_LINE = 6


@dataclass(frozen=True, slots=True)
class Missed:
    strip: Strip
    is_line: bool
    """It has so many letter-sized marks in a row that it can be little else."""


def missed_lettering(image: Image, read: list[ReadLine], angle: int) -> list[Missed]:
    """Runs of marks that are as high as the page's capitals, and in no line that was read."""
    heights = [strip.height for line in read for _, strip in line.words if strip.angle == angle]
    if not heights or angle % 90:
        return []
    capital = median(heights)
    ink = (image < INK).astype(np.uint8)
    for line in read:
        # A stamp's large letters may lie over small ones.
        if line.strip.height < 4.5 * capital:
            cv2.fillConvexPoly(ink, line.strip.corners().round().astype(np.int32), (0,))
    ink = np.ascontiguousarray(ink.T) if angle % 180 else ink
    found = []
    for (left, top, width, height), is_line in _runs(ink, capital):
        x, y = left + width / 2 - 0.5, top + height / 2 - 0.5
        x, y = (y, x) if angle % 180 else (x, y)
        found.append(Missed(Strip(x, y, width + capital, 1.6 * height, angle), is_line))
    return sorted(found, key=lambda each: -each.strip.length)[:_MOST]


def _runs(ink: Image, capital: float) -> Iterator[tuple[tuple[int, int, int, int], bool]]:
    marks = np.asarray(cv2.connectedComponentsWithStats(ink)[2][1:, :4])
    widths, heights = marks[:, 2] / capital, marks[:, 3] / capital
    marks = marks[(heights > 0.75) & (heights < 1.4) & (widths > 0.15) & (widths < 2.5)]
    for run in _in_rows(marks, 12 * capital):
        # A fence or a hatch repeats one mark; letters differ in width.
        if len(run) >= _LETTERS_IN_A_LINE and len(set(run[:, 2])) > 2:
            yield _around(run), True
            continue
        for word in _in_rows(run, capital):
            if _stands_clear(ink, *_around(word)):
                yield _around(word), False


def _in_rows(marks: Array, gap: float) -> list[Array]:
    """Marks on one level, each within `gap` of the one before."""
    rows: list[list[Array]] = []
    last: dict[int, list[Array]] = {}
    for mark in marks[np.argsort(marks[:, 0])]:
        middle = int(mark[1] + mark[3] // 2)
        near = (last[level] for level in range(middle - 2, middle + 3) if level in last)
        row = next((row for row in near if mark[0] - row[-1][0] - row[-1][2] < gap), None)
        if row is None:
            rows.append(row := [])
            last[middle] = row
        row.append(mark)
    return [np.array(row) for row in rows]


def _around(marks: Array) -> tuple[int, int, int, int]:
    left, right = int(marks[:, 0].min()), int((marks[:, 0] + marks[:, 2]).max())
    return left, int(np.median(marks[:, 1])), right - left, int(np.median(marks[:, 3]))


def _stands_clear(ink: Image, left: int, top: int, width: int, height: int) -> bool:
    """Hatching and the parts of a drawing have more ink around them than letters do."""
    gap = max(round(0.3 * height), 2)
    own = ink[top : top + height, left : left + width]
    near = ink[max(top - gap, 0) : top + height + gap, max(left - gap, 0) : left + width + gap]
    return bool(near.sum() < 1.15 * own.sum() and (own.mean() < 0.75 or width < 0.5 * height))
