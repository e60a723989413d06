"""A picture of the part of a drawing sheet that a value was read from."""

import io
from collections.abc import Sequence

import pypdfium2
from PIL import ImageDraw

from wwrcheck.intake import PDFIUM_LOCK
from wwrcheck.model.source import InputError, InputFile, Source
from wwrcheck.report.originals import pdfs_among

_MARGIN = 45
_LONGEST_SIDE = 1400


def crop(originals: Sequence[InputFile], source: Source) -> bytes:
    """A PNG of the source's box, outlined, with some of the sheet around it."""
    pdf = pdfs_among(originals).get(source.file)
    if pdf is None or source.page is None or source.box is None:
        raise InputError(f"{source} is not a place on a submitted drawing")
    x0, y0, x1, y1 = source.box
    if x1 < x0 or y1 < y0:
        raise InputError(f"{source} has a box that is inside out")
    with PDFIUM_LOCK:
        try:
            with pypdfium2.PdfDocument(pdf) as document:
                page = document[source.page - 1]
                turn = page.get_rotation()
                # Boxes are in the unrotated page's points: cut there, then turn the picture.
                page.set_rotation(0)
                sheet = page.get_bbox()
                left, bottom = (max(source.box[i] - _MARGIN, sheet[i]) for i in (0, 1))
                right, top = (min(source.box[i] + _MARGIN, sheet[i]) for i in (2, 3))
                scale = min(3, _LONGEST_SIDE / max(right - left, top - bottom, 1))
                cut = (left - sheet[0], bottom - sheet[1], sheet[2] - right, sheet[3] - top)
                bitmap = page.render(scale=scale, crop=cut)
                picture = bitmap.to_pil().convert("RGB")
                # Closed here, since the garbage collector would do it outside the lock.
                bitmap.close()
        except (pypdfium2.PdfiumError, ValueError) as error:
            raise InputError(f"{source} cannot be drawn: {error}") from error
    frame = (x0 - left - 3, top - y1 - 3, x1 - left + 3, top - y0 + 3)
    ImageDraw.Draw(picture).rectangle([edge * scale for edge in frame], outline="#b3261e", width=3)
    out = io.BytesIO()
    picture.rotate(-turn, expand=True).save(out, "PNG")
    return out.getvalue()
