"""Pictures of drawing sheets: the part that a value was read from, or a tile for the viewer."""

import io
from collections.abc import Sequence
from dataclasses import dataclass

import pypdfium2
from PIL import Image, ImageDraw

from wwrcheck.model.source import InputError, InputFile, Source
from wwrcheck.report.originals import pdfs_among
from wwrcheck.report.upright import Frame, frame_of, opened_pdf, picture_of, turn_of

TILE = 1400
"""Pixels along a tile's side. At level 0 one tile holds the sheet; each level doubles the scale."""
_MARGIN = 45
# A crop is at least this many times as wide as its lettering is tall.
_LEAST_LINES_WIDE = 28
_TALLEST_LINE = 14


@dataclass(frozen=True, slots=True)
class LooseSheet:
    """One page taken out of its set, so that drawing it does not need the rest."""

    pdf: bytes
    frame: Frame


def page_counts(originals: Sequence[InputFile]) -> dict[str, int]:
    """The files that can be shown as sheets, with how many each has."""
    counts = {}
    for name, pdf in pdfs_among(originals).items():
        try:
            with opened_pdf(pdf, name) as document:
                counts[name] = len(document)
        except InputError:
            continue  # the report says why it could not be read
    return counts


def loose_sheet(originals: Sequence[InputFile], source: Source) -> LooseSheet:
    # A member of an archive is named after the archive.
    holders = [file for file in originals if source.file.startswith(file.name)]
    pdf = pdfs_among(holders or originals).get(source.file)
    if pdf is None or source.page is None:
        raise InputError(f"{source} is not a place on a submitted drawing")
    with opened_pdf(pdf, source) as document:
        frame = frame_of(document[source.page - 1], turn_of(source))
        if len(document) == 1:
            return LooseSheet(pdf, frame)
        out = io.BytesIO()
        with pypdfium2.PdfDocument.new() as single:
            single.import_pages(document, [source.page - 1])
            single.save(out)
    return LooseSheet(out.getvalue(), frame)


def tile(sheet: LooseSheet, level: int, column: int, row: int) -> bytes:
    side = max(sheet.frame.size) / 2**level
    part = (column * side, row * side, (column + 1) * side, (row + 1) * side)
    with opened_pdf(sheet.pdf, "that part of the sheet") as document:
        return _png(picture_of(document[0], sheet.frame, TILE / side, part))


def crop(originals: Sequence[InputFile], source: Source) -> bytes:
    """A PNG of the source's box, outlined, with some of the sheet around it."""
    return crop_of(loose_sheet(originals, source), source)


def crop_of(sheet: LooseSheet, source: Source, margin: float = _MARGIN) -> bytes:
    if source.box is None:
        raise InputError(f"{source} is not a place on a submitted drawing")
    if source.box[2] < source.box[0] or source.box[3] < source.box[1]:
        raise InputError(f"{source} has a box that is inside out")
    x0, y0, x1, y1 = sheet.frame.upright(source.box)
    width, height = sheet.frame.size
    # A lone number says nothing without the words beside it.
    beside = max(margin, (_LEAST_LINES_WIDE * min(y1 - y0, _TALLEST_LINE) - (x1 - x0)) / 2)
    left, top = max(x0 - beside, 0), max(y0 - margin, 0)
    right, bottom = min(x1 + beside, width), min(y1 + margin, height)
    scale = min(3, TILE / max(right - left, bottom - top, 1))
    with opened_pdf(sheet.pdf, source) as document:
        picture = picture_of(document[0], sheet.frame, scale, (left, top, right, bottom))
    outline = (x0 - left - 3, y0 - top - 3, x1 - left + 3, y1 - top + 3)
    ImageDraw.Draw(picture).rectangle([at * scale for at in outline], outline="#b3261e", width=3)
    return _png(picture)


def _png(picture: Image.Image) -> bytes:
    out = io.BytesIO()
    picture.save(out, "PNG", compress_level=2)
    return out.getvalue()
