"""What a PDF page holds beside its text: ruled lines, pictures and annotations."""

import ctypes
from collections.abc import Iterator
from typing import Any

import pypdfium2.raw as pdfium

from wwrcheck.intake.drawing.page import Box, Rule, Rules
from wwrcheck.intake.drawing.pdf_text import frame

Matrix = tuple[float, float, float, float, float, float]
Segment = tuple[float, float, float, float]

_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
_THIN = 2.5
_SHORTEST = 4
_FORM_DEPTH = 6


def _point(matrix: Matrix, x: float, y: float) -> tuple[float, float]:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def _within(item: Any, outer: Matrix) -> Matrix:
    own = pdfium.FS_MATRIX()
    pdfium.FPDFPageObj_GetMatrix(item, own)
    turn: Matrix = (*outer[:4], 0, 0)
    return (*_point(turn, own.a, own.b), *_point(turn, own.c, own.d), *_point(outer, own.e, own.f))


def _objects(
    holder: Any, kind: int, outer: Matrix = _IDENTITY, depth: int = 0, ends_only: bool = False
) -> Iterator[tuple[Any, Matrix]]:
    count = (pdfium.FPDFFormObj_CountObjects if depth else pdfium.FPDFPage_CountObjects)(holder)
    get = pdfium.FPDFFormObj_GetObject if depth else pdfium.FPDFPage_GetObject
    for index in (0, 1, count - 2, count - 1) if ends_only and count > 12 else range(count):
        item = get(holder, index)
        found = pdfium.FPDFPageObj_GetType(item)
        if found == kind:
            yield item, outer
        elif found == pdfium.FPDF_PAGEOBJ_FORM and depth < _FORM_DEPTH:
            yield from _objects(item, kind, _within(item, outer), depth + 1, ends_only)


def _bounds(item: Any, outer: Matrix) -> Box:
    sides = [ctypes.c_float() for _ in range(4)]
    pdfium.FPDFPageObj_GetBounds(item, *sides)
    x0, y0 = _point(outer, sides[0].value, sides[1].value)
    x1, y1 = _point(outer, sides[2].value, sides[3].value)
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def pictured_area(page: Any, quickly: bool) -> float:
    """A scan lies first or last among a page's objects, so `quickly` looks only there."""
    images = _objects(page, pdfium.FPDF_PAGEOBJ_IMAGE, ends_only=quickly)
    return sum((b[2] - b[0]) * (b[3] - b[1]) for b in (_bounds(*image) for image in images))


def segments(page: Any) -> list[Segment]:
    found: list[Segment] = []
    x, y = ctypes.c_float(), ctypes.c_float()
    for path, outer in _objects(page, pdfium.FPDF_PAGEOBJ_PATH):
        left, bottom, right, top = _bounds(path, outer)
        if max(right - left, top - bottom) < _SHORTEST:
            continue
        count = pdfium.FPDFPath_CountSegments(path)
        if count <= 5 and top - bottom < _THIN:
            found.append((left, (bottom + top) / 2, right, (bottom + top) / 2))
        elif count <= 5 and right - left < _THIN:
            found.append(((left + right) / 2, bottom, (left + right) / 2, top))
        else:
            matrix, start, last = _within(path, outer), (0.0, 0.0), (0.0, 0.0)
            for index in range(count):
                step = pdfium.FPDFPath_GetPathSegment(path, index)
                pdfium.FPDFPathSegment_GetPoint(step, x, y)
                point, kind = _point(matrix, x.value, y.value), pdfium.FPDFPathSegment_GetType(step)
                if kind == pdfium.FPDF_SEGMENT_MOVETO:
                    start = point
                elif kind == pdfium.FPDF_SEGMENT_LINETO:
                    found.append((*last, *point))
                    if count > 2 and pdfium.FPDFPathSegment_GetClose(step):
                        found.append((*point, *start))
                last = point
    return found


def rules_at(angle: int, lines: list[Segment]) -> Rules:
    cos, sin = frame(angle)
    along: list[Rule] = []
    across: list[Rule] = []
    for x0, y0, x1, y1 in lines:
        u0, v0, u1, v1 = (
            x0 * cos + y0 * sin,
            y0 * cos - x0 * sin,
            x1 * cos + y1 * sin,
            y1 * cos - x1 * sin,
        )
        if abs(v0 - v1) < 0.5 < abs(u0 - u1):
            along.append((v0, min(u0, u1), max(u0, u1)))
        elif abs(u0 - u1) < 0.5 < abs(v0 - v1):
            across.append((u0, min(v0, v1), max(v0, v1)))
    return _joined(along), _joined(across)


def _joined(pieces: list[Rule]) -> list[Rule]:
    """Tables are often drawn cell by cell, with each line twice."""
    at, snapped = float("-inf"), []
    for where, start, end in sorted(pieces):
        at = where if where - at > 1.5 else at
        snapped.append((at, start, end))
    rules: list[Rule] = []
    for where, start, end in sorted(snapped):
        if rules and rules[-1][0] == where and start <= rules[-1][2] + 2:
            rules[-1] = where, rules[-1][1], max(end, rules[-1][2])
        else:
            rules.append((where, start, end))
    return rules


def annotations(page: Any) -> Iterator[tuple[str, str, Box]]:
    """The author, text and box of each annotation that has text."""
    for index in range(pdfium.FPDFPage_GetAnnotCount(page)):
        annotation = pdfium.FPDFPage_GetAnnot(page, index)
        try:
            if text := _entry(annotation, b"Contents") or _entry(annotation, b"V"):
                rect = pdfium.FS_RECTF()
                pdfium.FPDFAnnot_GetRect(annotation, rect)
                xs, ys = sorted((rect.left, rect.right)), sorted((rect.bottom, rect.top))
                yield _entry(annotation, b"T"), text, (xs[0], ys[0], xs[1], ys[1])
        finally:
            pdfium.FPDFPage_CloseAnnot(annotation)


def _entry(annotation: Any, key: bytes) -> str:
    size = pdfium.FPDFAnnot_GetStringValue(annotation, key, None, 0)
    buffer = (ctypes.c_ushort * (size // 2 + 1))()
    pdfium.FPDFAnnot_GetStringValue(annotation, key, buffer, size)
    return ctypes.string_at(buffer, max(size - 2, 0)).decode("utf-16-le", "replace").strip()
