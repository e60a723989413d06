"""Finds room on a sheet, so that a comment or a stamp covers nothing that was drawn."""

import math

from PIL import Image, ImageChops, ImageFilter

from wwrcheck.report.upright import Box

CELLS = 240
"""Along the sheet's longer side."""
PIXELS = 4
"""Along a cell's side, in the picture of the sheet."""
# Darker than this is ink. A scan's paper is gray, and a hairline is faint at this scale.
_INK = 225
# Cells between a cloud and its number.
_FARTHEST = 45
# A speck is ink with fewer pixels than this around it, within the radius. A hairline has more.
_SPECK_PIXELS = 11
_SPECK_RADIUS = 6
# With this many pixels in specks, a sheet is a dirty scan. Fewer may be dots that were drawn.
_DIRTY = 150


class ClearSpace:
    """A coarse map of an upright sheet. Each row is a number whose bits are its clear cells."""

    def __init__(self, picture: Image.Image, size: tuple[float, float]) -> None:
        self._cell = max(size) / CELLS
        gray = picture.convert("L")
        shades = gray.histogram()
        paper = shades.index(max(shades))
        inked = gray.point(lambda shade: 255 * (shade < paper * _INK / 255))
        cells = _without_specks(inked).filter(ImageFilter.MaxFilter(3)).reduce(PIXELS)
        data, width = cells.tobytes(), cells.width
        # The edge is left out, since a printer cannot reach it.
        self._rows = [
            sum(1 << x for x in range(3, width - 3) if not data[y * width + x])
            if 3 <= y < cells.height - 3
            else 0
            for y in range(cells.height)
        ]

    def take(self, box: Box) -> None:
        left, top = (max(0, math.floor(edge / self._cell)) for edge in box[:2])
        right, bottom = (math.ceil(edge / self._cell) for edge in box[2:])
        bits = ((1 << max(0, right - left)) - 1) << left
        for y in range(top, min(bottom, len(self._rows))):
            self._rows[y] &= ~bits

    def find(self, size: tuple[float, float], near: tuple[float, float]) -> Box | None:
        """The clear box whose top left corner is nearest to `near`. It is then taken."""
        wide, tall = (math.ceil(side / self._cell) + 1 for side in size)
        x0, y0 = (at / self._cell for at in near)
        starts = [_runs(row, wide) for row in self._rows]
        best = (math.inf, 0, 0)
        for y in sorted(range(len(starts) - tall + 1), key=lambda y: abs(y - y0)):
            if abs(y - y0) >= best[0]:
                break
            fits = -1
            for row in starts[y : y + tall]:
                fits &= row
            xs = (x for x in range(fits.bit_length()) if fits >> x & 1)
            best = min([best, *((math.hypot(x - x0, y - y0), x, y) for x in xs)])
        if best[0] == math.inf:
            return None
        left, top = best[1] * self._cell, best[2] * self._cell
        self.take(box := (left, top, left + size[0], top + size[1]))
        return box

    def in_line(
        self, size: tuple[float, float], top: float, beside: tuple[float, float]
    ) -> Box | None:
        """A clear box at this height, just left or right of the span `beside`.

        In a schedule that is at the end of the row, where it cannot be taken for another row's.
        """
        fits, middle = -1, math.floor((top + size[1] / 2) / self._cell)
        for row in self._rows[max(middle - 1, 0) : middle + 2] or [0]:
            fits &= _runs(row, math.ceil(size[0] / self._cell))
        lefts = [x * self._cell for x in range(fits.bit_length()) if fits >> x & 1]
        away = {left: max(beside[0] - left - size[0], left - beside[1]) for left in lefts}
        left = min(away, key=away.__getitem__, default=None)
        if left is None or away[left] > _FARTHEST * self._cell:
            return None
        return left, top, left + size[0], top + size[1]


def _without_specks(inked: Image.Image) -> Image.Image:
    least = 255 * _SPECK_PIXELS / (2 * _SPECK_RADIUS + 1) ** 2
    crowded = inked.filter(ImageFilter.BoxBlur(_SPECK_RADIUS)).point(lambda n: 255 * (n >= least))
    cleaned = ImageChops.darker(inked, crowded)
    removed = inked.histogram()[255] - cleaned.histogram()[255]
    return cleaned if removed >= _DIRTY else inked


def _runs(row: int, length: int) -> int:
    """The bits at which a run of at least `length` set bits starts."""
    covered = 1
    while covered < length:
        step = min(covered, length - covered)
        row &= row >> step
        covered += step
    return row
