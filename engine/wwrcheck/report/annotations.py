"""Standard PDF annotations, each with its own appearance so that every viewer draws it alike."""

import io
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.errors import PyPdfError
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

from wwrcheck.model.report import Outcome
from wwrcheck.model.source import InputError
from wwrcheck.report import words
from wwrcheck.report.upright import Box, Frame

_COLORS: dict[Outcome, tuple[float, float, float]] = {
    "fail": (0.78, 0.1, 0.08),
    "needs_approval": (0.7, 0.38, 0.0),
    "needs_info": (0.08, 0.35, 0.61),
    "advisory": (0.39, 0.27, 0.61),
    "waived": (0.29, 0.33, 0.39),
}
_PRINT = 4
# Undoes the page's rotation, so that a label reads upright on screen.
_UPRIGHT = {0: (1, 0, 0, 1), 90: (0, 1, -1, 0), 180: (-1, 0, 0, -1), 270: (0, -1, 1, 0)}


@dataclass(frozen=True, slots=True)
class Markup:
    label: str
    """Drawn on the page, in a standard font: fixed words and numbers only."""
    comment: str
    author: str
    outcome: Outcome


def append_pdf(writer: PdfWriter, name: str, data: bytes) -> range:
    """Returns the places of its pages."""
    first = len(writer.pages)
    try:
        writer.append(PdfReader(io.BytesIO(data)), outline_item=words.printable(name))
    except (PyPdfError, ValueError, LookupError, TypeError, AttributeError) as error:
        # A damaged file that PDFium could read may still raise almost anything in pypdf.
        raise InputError(f"{name} cannot be marked up: {error}") from error
    return range(first, len(writer.pages))


def add_cloud(writer: PdfWriter, page: int, box: Box, markup: Markup, gap: float) -> None:
    """A revision cloud that holds the comment. `gap` is both its clearance and its bulge."""
    reach = 2.5 * gap
    frame = (box[0] - reach, box[1] - reach, box[2] + reach, box[3] + reach)
    width, height = frame[2] - frame[0], frame[3] - frame[1]
    edge = reach - gap / 2
    path = " ".join(_scallops((edge, edge, width - edge, height - edge), 4 * gap))
    color = " ".join(map(str, _COLORS[markup.outcome]))
    drawn = f"{color} RG 1 j {gap / 2.2:.2f} w {path} s"
    cloud = _annotation("Square", frame, markup) | {
        "BS": {"W": gap / 2.2},
        "BE": {"S": "C", "I": 1},
        "RD": (edge,) * 4,
        "AP": {"N": _appearance(writer, drawn, width, height)},
    }
    writer.add_annotation(page, _object(cloud))


def _scallops(box: Box, chord: float) -> Iterator[str]:
    left, bottom, right, top = box
    corners = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
    yield f"{left:.2f} {bottom:.2f} m"
    for (x, y), end in pairwise(corners):
        count = max(1, round(math.dist((x, y), end) / chord))
        dx, dy = (end[0] - x) / count, (end[1] - y) / count
        out_x, out_y = 0.45 * dy, -0.45 * dx
        for _ in range(count):
            points = (x + out_x, y + out_y, x + dx + out_x, y + dy + out_y, x + dx, y + dy)
            yield " ".join(f"{at:.2f}" for at in points) + " c"
            x, y = x + dx, y + dy


def print_on(
    writer: PdfWriter, page: int, frame: Frame, pieces: Sequence[tuple[PageObject, Box]]
) -> None:
    """Draws small pages into boxes of the upright sheet, as part of its own content."""
    sheet = writer.pages[page]
    # Copied, since pages may share them.
    resources = DictionaryObject(sheet.get("/Resources", DictionaryObject()).get_object())
    forms = DictionaryObject(resources.get("/XObject", DictionaryObject()).get_object())
    drawn = ["Q q", *(f"{term:.3f}" for term in frame.matrix), "cm"]
    for piece, (left, _, right, bottom) in pieces:
        # A sheet that was stamped before has such names already.
        names = (f"/Review{n}" for n in range(len(forms) + 1))
        name = NameObject(next(name for name in names if name not in forms))
        forms[name] = _form(writer, piece)
        scale = (right - left) / float(piece.mediabox.width)
        drawn.append(f"q {scale:.4f} 0 0 {-scale:.4f} {left:.2f} {bottom:.2f} cm {name} Do Q")
    resources[NameObject("/XObject")] = forms
    own = sheet.raw_get("/Contents") if "/Contents" in sheet else ArrayObject()
    streams = listed if isinstance(listed := own.get_object(), ArrayObject) else [own]
    before, after = _stream(writer, b"q\n"), _stream(writer, f"\n{' '.join(drawn)} Q".encode())
    sheet[NameObject("/Contents")] = ArrayObject([before, *streams, after])
    sheet[NameObject("/Resources")] = resources
    sheet.rotation = frame.turn


def _form(writer: PdfWriter, piece: PageObject) -> PdfObject:
    content = piece.get_contents()
    described = {
        "Type": "XObject",
        "Subtype": "Form",
        "BBox": tuple(map(float, piece.mediabox)),
        "Resources": piece.raw_get("/Resources").clone(writer),
    }
    return _stream(writer, b"" if content is None else content.get_data(), described)


def add_markup(writer: PdfWriter, page: int, box: Box, markup: Markup) -> None:
    """A rectangle that holds the comment, and a label beside it for the printed sheet."""
    sheet = writer.pages[page]
    size = min(max(float(max(sheet.cropbox.width, sheet.cropbox.height)) / 170, 7), 16)
    gap, pen = size / 3, size / 7
    frame = (box[0] - gap, box[1] - gap, box[2] + gap, box[3] + gap)
    width, height = frame[2] - frame[0], frame[3] - frame[1]
    color = " ".join(map(str, _COLORS[markup.outcome]))
    outline = f"{pen / 2:.2f} {pen / 2:.2f} {width - pen:.2f} {height - pen:.2f} re"
    rectangle = _annotation("Square", frame, markup) | {
        "BS": {"W": pen},
        "AP": {"N": _appearance(writer, f"{color} RG {pen:.2f} w {outline} S", width, height)},
    }
    added = writer.add_annotation(page, _object(rectangle))

    turn = sheet.rotation % 360 // 90 * 90
    width, height = size * (0.6 * len(markup.label) + 0.8), size * 1.4
    drawn = (
        f"{color} rg 0 0 {width:.2f} {height:.2f} re f 1 g "
        f"BT /Cour {size:.2f} Tf {size * 0.4:.2f} {size * 0.42:.2f} Td ({markup.label}) Tj ET"
    )
    place = _beside(frame, width, height, turn, tuple(map(float, sheet.cropbox)))
    label = _annotation("FreeText", place, markup) | {
        "Contents": TextStringObject(markup.label),
        "DA": TextStringObject(f"/Cour {size:.2f} Tf 1 g"),
        "Rotate": turn,
        # Grouped with the rectangle, so that the two are one entry in a viewer's comment list.
        "IRT": added.indirect_reference,
        "RT": "Group",
        "AP": {"N": _appearance(writer, drawn, width, height, turn)},
    }
    writer.add_annotation(page, _object(label))


def add_page_note(writer: PdfWriter, page: int, markup: Markup) -> None:
    """A frame round the whole page."""
    left, bottom, right, top = map(float, writer.pages[page].cropbox)
    inset = min(right - left, top - bottom) / 20
    add_markup(writer, page, (left + inset, bottom + inset, right - inset, top - inset), markup)


def _beside(frame: Box, width: float, height: float, turn: int, page: tuple[float, ...]) -> Box:
    """At the frame's top right corner as the reader sees it, clear of the mark above a callout."""
    left, bottom, right, top = frame
    if turn in (90, 270):
        width, height = height, width
    x, y = {
        0: (right - width, top),
        90: (left - width, top - height),
        180: (left, bottom - height),
        270: (right, bottom),
    }[turn]
    x = max(page[0], min(x, page[2] - width))
    y = max(page[1], min(y, page[3] - height))
    return x, y, x + width, y + height


def _annotation(kind: str, box: Box, markup: Markup) -> dict[str, Any]:
    return {
        "Type": "Annot",
        "Subtype": kind,
        "Rect": box,
        "F": _PRINT,
        "C": _COLORS[markup.outcome],
        "T": TextStringObject(words.printable(markup.author)),
        "Subj": TextStringObject(markup.label),
        "Contents": TextStringObject(words.printable(markup.comment).replace("\n", "\r")),
    }


def _appearance(
    writer: PdfWriter, drawn: str, width: float, height: float, turn: int = 0
) -> PdfObject:
    font = {"Type": "Font", "Subtype": "Type1", "BaseFont": "Courier-Bold"}
    form = {
        "Type": "XObject",
        "Subtype": "Form",
        "BBox": (0, 0, width, height),
        "Matrix": (*_UPRIGHT[turn], 0, 0),
        "Resources": {"Font": {"Cour": font}},
    }
    return _stream(writer, drawn.encode("ascii"), form)


def _stream(writer: PdfWriter, data: bytes, described: dict[str, Any] | None = None) -> PdfObject:
    stream = DecodedStreamObject()
    stream.update(_object(described or {}))
    stream.set_data(data)
    # A stream must be an indirect object, and pypdf has no public call that makes one.
    return writer._add_object(stream)


def _object(value: Any) -> Any:
    """Plain Python as PDF objects. A `str` is a name."""
    if isinstance(value, PdfObject):
        return value
    if isinstance(value, dict):
        return DictionaryObject({_object(key): _object(item) for key, item in value.items()})
    if isinstance(value, tuple):
        return ArrayObject(map(_object, value))
    if isinstance(value, str):
        return NameObject(f"/{value}")
    return NumberObject(value) if isinstance(value, int) else FloatObject(value)
