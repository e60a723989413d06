"""Standard PDF annotations, each with its own appearance so that every viewer draws it alike."""

from dataclasses import dataclass
from typing import Any

from pypdf import PdfWriter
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

from wwrcheck.report import words
from wwrcheck.report.model import Outcome

Box = tuple[float, float, float, float]

_COLOURS: dict[Outcome, tuple[float, float, float]] = {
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


def add_markup(writer: PdfWriter, page: int, box: Box, markup: Markup) -> None:
    """A rectangle that holds the comment, and a label beside it for the printed sheet."""
    sheet = writer.pages[page]
    size = min(max(float(max(sheet.cropbox.width, sheet.cropbox.height)) / 170, 7), 16)
    gap, pen = size / 3, size / 7
    frame = (box[0] - gap, box[1] - gap, box[2] + gap, box[3] + gap)
    width, height = frame[2] - frame[0], frame[3] - frame[1]
    colour = " ".join(map(str, _COLOURS[markup.outcome]))
    outline = f"{pen / 2:.2f} {pen / 2:.2f} {width - pen:.2f} {height - pen:.2f} re"
    rectangle = _annotation("Square", frame, markup) | {
        "BS": {"W": pen},
        "AP": {"N": _appearance(writer, f"{colour} RG {pen:.2f} w {outline} S", width, height)},
    }
    added = writer.add_annotation(page, _object(rectangle))

    turn = sheet.rotation % 360 // 90 * 90
    width, height = size * (0.6 * len(markup.label) + 0.8), size * 1.4
    drawn = (
        f"{colour} rg 0 0 {width:.2f} {height:.2f} re f 1 g "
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
        "C": _COLOURS[markup.outcome],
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
    stream = DecodedStreamObject()
    stream.update(_object(form))
    stream.set_data(drawn.encode("ascii"))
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
