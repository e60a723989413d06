"""What a PDF page holds beside its text: drawn lines, pictures and annotations."""

import ctypes
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import chain, compress, repeat
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from wwrcheck.intake.drawing.page import Box, Segment, around

Matrix = tuple[float, float, float, float, float, float]
Point = tuple[float, float]

_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
_THIN = 2.5
_THICKEST_RULE = 6
_THICKEST_STRIKE = 4
_STEPS_IN_A_STRIKE = 40
_STEPS_IN_A_RECTANGLE = (4, 5)
_WHITE = [[255], [255], [255]]
_CROWDED = 2000
_RUN = 100
_SAMPLED_ONE_IN = 25
_SHORTEST = 4
_FORM_DEPTH = 6
_INKED = b"1" * 235 + b"0" * 21
ADDRESS, INT = ctypes.c_void_p, ctypes.c_int


def by_address(function: Any, result: Any, *arguments: Any) -> Any:
    """A PDFium function that takes and gives bare addresses.

    A CAD plot has tens of thousands of objects, and a pointer object for each would double the
    time that it takes to read.
    """
    return ctypes.PYFUNCTYPE(result, *arguments)(ctypes.cast(function, ADDRESS).value or 0)


_page_object = by_address(pdfium.FPDFPage_GetObject, ADDRESS, ADDRESS, INT)
_form_object = by_address(pdfium.FPDFFormObj_GetObject, ADDRESS, ADDRESS, ctypes.c_ulong)
_form_size = by_address(pdfium.FPDFFormObj_CountObjects, INT, ADDRESS)
_kind = by_address(pdfium.FPDFPageObj_GetType, INT, ADDRESS)
_bounds = by_address(pdfium.FPDFPageObj_GetBounds, INT, *[ADDRESS] * 5)
_matrix = by_address(pdfium.FPDFPageObj_GetMatrix, INT, ADDRESS, ADDRESS)
_step_count = by_address(pdfium.FPDFPath_CountSegments, INT, ADDRESS)
_step = by_address(pdfium.FPDFPath_GetPathSegment, ADDRESS, ADDRESS, INT)
_step_point = by_address(pdfium.FPDFPathSegment_GetPoint, INT, *[ADDRESS] * 3)
_step_kind = by_address(pdfium.FPDFPathSegment_GetType, INT, ADDRESS)
_draw_mode = by_address(pdfium.FPDFPath_GetDrawMode, INT, *[ADDRESS] * 3)
_fill_color = by_address(pdfium.FPDFPageObj_GetFillColor, INT, *[ADDRESS] * 5)
_step_closes = by_address(pdfium.FPDFPathSegment_GetClose, INT, ADDRESS)


def _point(matrix: Matrix, x: float, y: float) -> Point:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def _within(item: int, outer: Matrix) -> Matrix:
    own = (ctypes.c_float * 6)()
    _matrix(item, ctypes.addressof(own))
    a, b, c, d, e, f = own
    turn: Matrix = (*outer[:4], 0, 0)
    return (*_point(turn, a, b), *_point(turn, c, d), *_point(outer, e, f))


def _numbers(
    function: Any, items: list[int], count: int, kind: Any = ctypes.c_float
) -> list[list[float]]:
    """Calls a function that writes `count` numbers for each item. Returns a list for each."""
    values = (kind * (count * len(items)))()
    start, size = ctypes.addressof(values), ctypes.sizeof(values)
    slots = (range(start + 4 * slot, start + size, 4 * count) for slot in range(count))
    deque(map(function, items, *slots), maxlen=0)
    return [values[slot::count] for slot in range(count)]


def _boxes(items: list[int], outer: Matrix) -> list[Box]:
    if not items:
        return []
    boxes = list(zip(*_numbers(_bounds, items, 4), strict=True))
    return boxes if outer == _IDENTITY else [_moved(box, outer) for box in boxes]


def _moved(box: Box, matrix: Matrix) -> Box:
    (x0, y0), (x1, y1) = _point(matrix, *box[:2]), _point(matrix, *box[2:])
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


class Artwork:
    """The paths and pictures of an open page, in the order that they are drawn.

    Looking at each object of a crowded plot takes longer than all the rest of its reading. So a
    `sample` has only runs of them, spread through the page.
    """

    def __init__(self, page: Any, sample: bool = False, paths: bool = True) -> None:
        self.paths: list[Box] = []
        self.pictures: list[Box] = []
        self.whole = True
        """False for a sample that left objects out."""
        self._sample, self._with_paths = sample, paths
        self._handles: list[int] = []
        self._segments: dict[int, list[Segment]] = {}
        self._outer: list[Matrix] = []
        holder, count = ctypes.cast(page, ADDRESS).value, pdfium.FPDFPage_CountObjects(page)
        self._gather(list(map(_page_object, repeat(holder), self._places(count))), _IDENTITY, 0)

    def _places(self, count: int) -> Iterable[int]:
        if not self._sample or count <= _CROWDED:
            return range(count)
        self.whole = False
        starts = [*range(0, count - 2 * _RUN, _RUN * _SAMPLED_ONE_IN), count - _RUN]
        return chain(*(range(start, start + _RUN) for start in starts))

    def _gather(self, items: list[int], outer: Matrix, depth: int) -> None:
        kinds = list(map(_kind, items))

        def those(kind: int) -> list[int]:
            return list(compress(items, map(kind.__eq__, kinds))) if kind in kinds else []

        if self._with_paths:
            paths = those(pdfium.FPDF_PAGEOBJ_PATH)
            self._handles += paths
            self._outer += [outer] * len(paths)
            self.paths += _boxes(paths, outer)
        self.pictures += _boxes(those(pdfium.FPDF_PAGEOBJ_IMAGE), outer)
        for form in those(pdfium.FPDF_PAGEOBJ_FORM) if depth < _FORM_DEPTH else ():
            inside = list(map(_form_object, repeat(form), self._places(_form_size(form))))
            self._gather(inside, _within(form, outer), depth + 1)

    def step_count(self, index: int) -> int:
        """The number of moves, lines and curve points in a path."""
        return int(_step_count(self._handles[index]))

    def _steps(self, index: int, most: int) -> tuple[list[int], list[int], list[Point]]:
        path = self._handles[index]
        steps = list(map(_step, repeat(path), range(min(_step_count(path), most))))
        a, b, c, d, e, f = _within(path, self._outer[index])
        points = zip(*_numbers(_step_point, steps, 2), strict=True)
        moved = [(a * x + c * y + e, b * x + d * y + f) for x, y in points]
        return steps, list(map(_step_kind, steps)), moved

    def pieces(self, index: int, most: int) -> list[Box]:
        """A box for each stroke of the pen in the first `most` steps of a path."""
        _, kinds, points = self._steps(index, most)
        starts = [at for at, kind in enumerate(kinds) if kind == pdfium.FPDF_SEGMENT_MOVETO]
        spans = zip(starts, [*starts[1:], len(points)], strict=False)
        return [around((*point, *point) for point in points[a:b]) for a, b in spans]

    def segments_of(self, index: int) -> list[Segment]:
        """A path's straight lines. A thin filled bar counts as the line along its middle."""
        left, bottom, right, top = self.paths[index]
        if self._is_mask(index):
            return []
        if min(top - bottom, right - left) < _THIN and self.step_count(index) <= 5:
            return [_middle_line(self.paths[index])]
        if index in self._segments:
            return self._segments[index]
        found = self._segments[index] = []
        start = last = (0.0, 0.0)
        for step, kind, point in zip(*self._steps(index, 200_000), strict=True):
            if kind == pdfium.FPDF_SEGMENT_MOVETO:
                start = point
            elif kind == pdfium.FPDF_SEGMENT_LINETO:
                found.append((*last, *point))
                if last != start and _step_closes(step):
                    found.append((*point, *start))
            last = point
        return found

    def _is_mask(self, index: int) -> bool:
        """Revit puts a white rectangle with no outline behind each word. Its sides are no lines."""
        if self.step_count(index) not in _STEPS_IN_A_RECTANGLE:
            return False
        path = [self._handles[index]]
        _, (stroked,) = _numbers(_draw_mode, path, 2, INT)
        return not stroked and _numbers(_fill_color, path, 4, INT)[:3] == _WHITE

    def segments(self) -> list[Segment]:
        """The lines that may rule a table. One that slants, as hatching does, cannot."""
        found: list[Segment] = []
        for index, (left, bottom, right, top) in enumerate(self.paths):
            short, long = sorted((right - left, top - bottom))
            if long >= _SHORTEST and (short < _THICKEST_RULE or self.step_count(index) > 2):
                found += self.segments_of(index)
        return found

    def strokes(self) -> list[Segment]:
        """The lines that may strike text out. On a crowded page, only those drawn singly."""
        found: list[Segment] = []
        crowded = len(self.paths) > _CROWDED
        for index, (left, bottom, right, top) in enumerate(self.paths):
            if top - bottom < _THICKEST_STRIKE < right - left:
                found.append((left, (bottom + top) / 2, right, (bottom + top) / 2))
            elif right - left < _THICKEST_STRIKE < top - bottom:
                found.append(((left + right) / 2, bottom, (left + right) / 2, top))
            elif not crowded and self.step_count(index) <= _STEPS_IN_A_STRIKE:
                found += self.segments_of(index)
        return found


def has_line_through(page: Any, box: Box) -> bool:
    """Whether a long line shows in the middle of this text. PDFium draws faster than we search."""
    size = [round(2 * side) for side in page.get_size()]
    x, y = ctypes.c_int(), ctypes.c_int()
    corners = []
    for corner in (box[:2], box[2:]):
        pdfium.FPDF_PageToDevice(page.raw, 0, 0, *size, 0, *corner, x, y)
        corners.append((x.value, y.value) * 2)
    left, top, right, bottom = map(int, around(corners))
    width, height = max(right - left, 1), max(bottom - top, 1)
    bitmap = pypdfium2.PdfBitmap.new_native(width, height, pdfium.FPDFBitmap_Gray)
    with closing(bitmap):
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, width, height)
        pdfium.FPDF_RenderPageBitmap(bitmap.raw, page.raw, -left, -top, *size, 0, 0)
        dots, stride = bytes(bitmap.buffer).translate(_INKED), bitmap.stride
    short = min(width, height)
    middle = range(short // 4, short - short // 4)
    lines = (
        dots[n * stride : n * stride + width] if width > height else dots[n::stride] for n in middle
    )
    return any(b"1" * round(1.2 * short) in line for line in lines)


@dataclass(frozen=True, slots=True)
class Annotation:
    author: str
    text: str
    box: Box
    strikes: list[Segment]
    """The lines that it draws, if it is of a kind that strikes text out."""


def annotations(page: Any) -> Iterator[Annotation]:
    for index in range(pdfium.FPDFPage_GetAnnotCount(page)):
        annotation = pdfium.FPDFPage_GetAnnot(page, index)
        try:
            text = _entry(annotation, b"Contents") or _entry(annotation, b"V")
            rect = pdfium.FS_RECTF()
            pdfium.FPDFAnnot_GetRect(annotation, rect)
            xs, ys = sorted((rect.left, rect.right)), sorted((rect.bottom, rect.top))
            box = xs[0], ys[0], xs[1], ys[1]
            author = _entry(annotation, b"T")
            yield Annotation(author, " ".join(text.split()), box, _strikes(annotation, box))
        finally:
            pdfium.FPDFPage_CloseAnnot(annotation)


def _strikes(annotation: Any, box: Box) -> list[Segment]:
    kind = pdfium.FPDFAnnot_GetSubtype(annotation)
    if kind == pdfium.FPDF_ANNOT_LINE:
        start, end = pdfium.FS_POINTF(), pdfium.FS_POINTF()
        pdfium.FPDFAnnot_GetLine(annotation, start, end)
        return [(start.x, start.y, end.x, end.y)]
    if kind != pdfium.FPDF_ANNOT_STRIKEOUT:
        return []
    boxes, q = [], pdfium.FS_QUADPOINTSF()
    for index in range(pdfium.FPDFAnnot_CountAttachmentPoints(annotation)):
        pdfium.FPDFAnnot_GetAttachmentPoints(annotation, index, q)
        corners = (q.x1, q.y1), (q.x2, q.y2), (q.x3, q.y3), (q.x4, q.y4)
        boxes.append(around((*corner, *corner) for corner in corners))
    return [_middle_line(each) for each in boxes or [box]]


def _middle_line(box: Box) -> Segment:
    left, bottom, right, top = box
    x, y = (left + right) / 2, (bottom + top) / 2
    return (left, y, right, y) if right - left >= top - bottom else (x, bottom, x, top)


def _entry(annotation: Any, key: bytes) -> str:
    size = pdfium.FPDFAnnot_GetStringValue(annotation, key, None, 0)
    buffer = (ctypes.c_ushort * (size // 2 + 1))()
    pdfium.FPDFAnnot_GetStringValue(annotation, key, buffer, size)
    return ctypes.string_at(buffer, max(size - 2, 0)).decode("utf-16-le", "replace").strip()
