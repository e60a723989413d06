"""Finds the lines of text in a picture, tile by tile, so that a large sheet is never shrunk."""

import math
from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import product

import cv2
import numpy as np

from wwrcheck.intake.scans.models import Array, Image, heat_map

_TILE, _MARGIN = 800, 32
_WARM, _SURE = 0.3 * 255, 0.5 * 255
INK = 170
"""Darker than this is ink."""
FAINT = 243
"""Darker than this may be ink, as a hairline in yellow is."""


@dataclass(slots=True)
class Core:
    """The middle band of a line of text, as the finder marks it."""

    outline: Array
    center: Array
    angle: float
    """Of its long axis, in radians."""
    length: float
    thickness: float


def find_cores(image: Image, pool: Executor) -> list[Core]:
    heat = np.zeros_like(image)

    def heat_tile(rows: slice, columns: slice) -> None:
        top, left = max(rows.start - _MARGIN, 0), max(columns.start - _MARGIN, 0)
        tile = heat_map(image[top : rows.stop + _MARGIN, left : columns.stop + _MARGIN])
        own = heat[rows, columns]
        own[:] = tile[rows.start - top :, columns.start - left :][: own.shape[0], : own.shape[1]]

    for job in [pool.submit(heat_tile, *tile) for tile in _inked_tiles(image)]:
        job.result()
    return list(_cores(heat))


def _inked_tiles(image: Image) -> Iterator[tuple[slice, slice]]:
    """Each is cut down to the part that holds more than specks."""
    ink = cv2.blur((image < FAINT).astype(np.uint8) * np.uint8(255), (12, 12)) > 45
    for rows, columns in product(*map(_spans, image.shape)):
        left, top, width, height = cv2.boundingRect(ink[rows, columns].astype(np.uint8))
        if width:
            yield _around(rows, top, height), _around(columns, left, width)


def _spans(length: int) -> list[slice]:
    step = math.ceil(length / math.ceil(length / _TILE))
    return [slice(start, min(start + step, length)) for start in range(0, length, step)]


def _around(span: slice, start: int, length: int) -> slice:
    start += span.start
    return slice(max(start - 16, span.start), min(start + length + 16, span.stop))


def _cores(heat: Image) -> Iterator[Core]:
    warm = cv2.dilate((heat > _WARM).astype(np.uint8), np.ones((2, 2), np.uint8))
    outlines, _ = cv2.findContours(warm, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    for outline in outlines:
        left, top, width, height = cv2.boundingRect(outline)
        mask = np.zeros((height, width), np.uint8)
        cv2.drawContours(mask, [outline], 0, (1,), cv2.FILLED, offset=(-left, -top))
        own = heat[top : top + height, left : left + width] * mask
        thickness, length = sorted(cv2.minAreaRect(outline)[1])
        if thickness < 2 or own.sum() / mask.sum() < _SURE:
            continue
        mass = cv2.moments(own)
        center = np.array([left + mass["m10"] / mass["m00"], top + mass["m01"] / mass["m00"]])
        angle = 0.5 * math.atan2(2 * mass["mu11"], mass["mu20"] - mass["mu02"])
        yield Core(outline.reshape(-1, 2).astype(np.float64), center, angle, length, thickness)
