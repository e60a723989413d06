"""A drawing sheet, turned the way that its lettering reads."""

import math
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import pypdfium2
from PIL import Image

from wwrcheck.intake import PDFIUM_LOCK
from wwrcheck.model.report import Report
from wwrcheck.model.source import InputError, Source

Box = tuple[float, float, float, float]

_SAMPLED = 200
_MOST_OF_THEM = 0.7


@dataclass(frozen=True, slots=True)
class Frame:
    """Maps a page's own points to the upright sheet's, whose origin is at its top left."""

    bounds: Box
    turn: int
    """Degrees clockwise."""

    @property
    def size(self) -> tuple[float, float]:
        left, bottom, right, top = self.bounds
        return (top - bottom, right - left) if self.turn % 180 else (right - left, top - bottom)

    @property
    def matrix(self) -> tuple[float, float, float, float, float, float]:
        """A PDF matrix that takes a point of the upright sheet to the page."""
        left, bottom, right, top = self.bounds
        return {
            0: (1, 0, 0, -1, left, top),
            90: (0, 1, 1, 0, left, bottom),
            180: (-1, 0, 0, 1, right, bottom),
            270: (0, -1, -1, 0, right, top),
        }[self.turn]

    def upright(self, box: Box) -> Box:
        """Left, top, right and bottom."""
        a, b, c, d, e, f = self.matrix
        corners = [(x - e, y - f) for x, y in (box[:2], box[2:])]
        xs, ys = (sorted(p * x + q * y for x, y in corners) for p, q in ((a, b), (c, d)))
        return xs[0], ys[0], xs[1], ys[1]


@contextmanager
def opened_pdf(pdf: bytes, name: object) -> Iterator[pypdfium2.PdfDocument]:
    with PDFIUM_LOCK:
        try:
            with pypdfium2.PdfDocument(pdf) as document:
                yield document
        except (pypdfium2.PdfiumError, ValueError) as error:
            raise InputError(f"{name} cannot be drawn: {error}") from error


def scanned_turns(report: Report) -> dict[tuple[str, int | None], int]:
    """By file and page, the turn that rights a scan. Only what was read from it can tell."""
    places = [mat.source for mat in report.mats] + [value.source for value in report.unconfirmed]
    places += [each.design_source for each in report.comparison]
    turns: dict[tuple[str, int | None], Counter[int | None]] = {}
    for place in filter(None, places):
        turns.setdefault((place.file, place.page), Counter())[turn_of(place)] += 1
    usual = {page: counts.most_common(1)[0][0] for page, counts in turns.items()}
    return {page: turn for page, turn in usual.items() if turn is not None}


def turn_of(place: Source) -> int | None:
    """The turn that rights scanned text, whatever rotation its page states. None for other text."""
    return (place.turn or 0) if place.scanned else place.turn


def frame_of(page: pypdfium2.PdfPage, scanned_turn: int | None = None) -> Frame:
    """A sheet plotted on its side is turned, whatever the file says of it."""
    if scanned_turn is not None:
        return Frame(page.get_bbox(), scanned_turn)
    text = page.get_textpage()
    count, matrix = text.count_chars(), pypdfium2.raw.FS_MATRIX()
    turns: Counter[int] = Counter()
    for index in range(0, count, max(1, count // _SAMPLED)):
        is_letter = chr(pypdfium2.raw.FPDFText_GetUnicode(text, index) & 0xFFFF).isalnum()
        if is_letter and pypdfium2.raw.FPDFText_GetMatrix(text, index, matrix):
            turns[round(math.degrees(math.atan2(matrix.b, matrix.a)) / 90) % 4 * 90] += 1
    text.close()
    agreed = [turn for turn, n in turns.items() if n >= max(10, _MOST_OF_THEM * turns.total())]
    return Frame(page.get_bbox(), agreed[0] if agreed else page.get_rotation())


def picture_of(
    page: pypdfium2.PdfPage, frame: Frame, scale: float, part: Box | None = None
) -> Image.Image:
    """The upright sheet, or a part of it, at `scale` pixels to the point."""
    width, height = frame.size
    left, top, right, bottom = part or (0, 0, width, height)
    page.set_rotation(frame.turn)
    cut = (max(left, 0), max(height - bottom, 0), max(width - right, 0), max(top, 0))
    bitmap = page.render(scale=scale, crop=cut)
    picture: Image.Image = bitmap.to_pil().convert("RGB")
    # Closed here, since the garbage collector would do it outside the lock.
    bitmap.close()
    return picture
