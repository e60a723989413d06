"""Draws a PDF's page as pixels, unless it is too large, or too coarse to be read safely."""

from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium

from wwrcheck.intake.drawing.lettering import Unread
from wwrcheck.intake.drawing.page import Box, area, around, overlap
from wwrcheck.intake.scans.models import Image
from wwrcheck.intake.scans.pictures import PIXELS, too_many_pixels

DPI = 300
# At 110 dpi in black and white, W2.9 is read as W29 with full confidence. A fine fax has 196.
_LEAST_BLACK_AND_WHITE = 190
_LEAST_GRAY = 90
_FORM_DEPTH = 6
_BAND = 512


class Unreadable(Exception):
    """The message says why, to the reviewer."""


@dataclass(slots=True)
class Raster:
    pixels: Image
    left: float
    top: float
    """With `left`, where the first pixel is on the page."""
    zoom: float
    """Pixels to a point."""
    scanned: bool
    """It comes from paper, and so may be skewed, shaded or specked."""


@dataclass(slots=True)
class _Picture:
    item: Any
    box: Box
    pixels: tuple[int, int]
    dpi: float


def render(page: Any, unread: Unread) -> Raster:
    """The caller holds PDFium's lock. The page is changed, so it must not be saved."""
    page.set_rotation(0)
    sheet = page.get_bbox()
    left, bottom, right, top = region = _within(around(unread.boxes), sheet)
    pictures = _pictures(page, region, hide_text=unread.kind != "garbled")
    main = [each for each in pictures if area(each.box) > 0.1 * area(region)]
    zoom = _zoom(main, region)
    faults = [fault for picture in main if (fault := _too_coarse(picture, zoom))]
    if faults and len(faults) == len(main) and unread.kind != "outlines":
        # Mixed-raster scans lay a sharp layer of text over a coarse one of background.
        raise Unreadable(faults[0])
    if area(region) * zoom**2 > PIXELS:
        size = f"{(right - left) / 72:.0f} by {(top - bottom) / 72:.0f} in."
        raise Unreadable(f"the page is {size}, too large for OCR; plot it at 36 by 48 in. or less")
    cut = (left - sheet[0], bottom - sheet[1], sheet[2] - right, sheet[3] - top)
    scanned = sum(area(picture.box) for picture in pictures) > 0.5 * area(region)
    bitmap = page.render(zoom, crop=cut, grayscale=scanned, draw_annots=False, may_draw_forms=False)
    pixels = _gray(bitmap.to_numpy().reshape(bitmap.height, bitmap.width, -1))
    bitmap.close()
    return Raster(pixels, left, top, zoom, scanned)


def _gray(colors: Image) -> Image:
    """Darkens bright colors, since a plot may keep the yellow and cyan of its layers."""
    if colors.shape[2] == 1:
        return colors[:, :, 0].copy()
    pixels = np.empty(colors.shape[:2], np.uint8)
    for top in range(0, len(colors), _BAND):
        blue, green, red = cv2.split(colors[top : top + _BAND])[:3]
        darkest = cv2.min(cv2.min(blue, green), red)
        pixels[top : top + _BAND] = cv2.addWeighted(darkest, 0.6, green, 0.4, 0)
    return pixels


def _within(box: Box, sheet: Box) -> Box:
    inside = (*map(max, box[:2], sheet[:2]), *map(min, box[2:], sheet[2:]))
    if min(inside[2] - inside[0], inside[3] - inside[1]) < 8:
        raise Unreadable("the page is too small to be read")
    return inside[0], inside[1], inside[2], inside[3]


def _pictures(page: Any, region: Box, hide_text: bool) -> list[_Picture]:
    """Real text is hidden on the way: it is known, and a typed stamp may cover lettering."""
    found = []
    kinds = [pdfium.FPDF_PAGEOBJ_IMAGE, *([pdfium.FPDF_PAGEOBJ_TEXT] if hide_text else [])]
    for item in page.get_objects(kinds, max_depth=_FORM_DEPTH):
        if item.type == pdfium.FPDF_PAGEOBJ_TEXT:
            pdfium.FPDFPageObj_SetIsActive(item.raw, False)
            continue
        matrix, holder = item.get_matrix(), item.container
        while holder is not None:
            matrix, holder = matrix.multiply(holder.get_matrix()), holder.container
        box, (width, height) = matrix.on_rect(0, 0, 1, 1), item.get_px_size()
        if cause := too_many_pixels(width, height):
            raise Unreadable(cause)
        if overlap(box, region):
            sides = np.hypot(matrix.a, matrix.b), np.hypot(matrix.c, matrix.d)
            dpi = 72 * min(width / sides[0], height / sides[1])
            found.append(_Picture(item, box, (width, height), float(dpi)))
    return found


def _zoom(main: list[_Picture], region: Box) -> float:
    """Phones make pages of one point to a pixel. Those are taken to hold 300 dpi."""
    if len(main) == 1 and area(main[0].box) > 0.8 * area(region):
        [picture] = main
        if round(picture.dpi) in (72, 96) and max(picture.pixels) >= 2000:
            return picture.dpi / 72 * max(1, 3300 / max(picture.pixels))
    return DPI / 72


def _too_coarse(picture: _Picture, zoom: float) -> str:
    dpi = picture.dpi * DPI / 72 / zoom
    if dpi < _LEAST_GRAY:
        kind = ""
    elif dpi < _LEAST_BLACK_AND_WHITE and _is_black_and_white(picture):
        kind = " in black and white"
    else:
        return ""
    return (
        f"the page is a picture of {dpi:.0f} dpi{kind}, in which digits and decimal points "
        "cannot be trusted; ask for the original, or for a scan at 300 dpi"
    )


def _is_black_and_white(picture: _Picture) -> bool:
    try:
        bitmap = picture.item.get_bitmap()
    except pypdfium2.PdfiumError:
        raise Unreadable("the page's picture is damaged") from None
    levels = np.unique(bitmap.to_numpy()[::7])
    return len(levels) <= 2
