"""Opens a DXF, and flattens its blocks, leaders, dimensions and tables to text and lines."""

import io
import logging
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.path import make_path

from wwrcheck.intake import limits
from wwrcheck.intake.drawing.dxf_signature import BINARY
from wwrcheck.intake.drawing.dxf_text import Label, mtext_labels, text_label
from wwrcheck.intake.drawing.dxf_viewports import Point, Viewport, viewports_of
from wwrcheck.intake.extract import refusal
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import InputError, InputFile, Source

# Without a handler, what ezdxf repairs would be printed among the command's own messages.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())

MOST_ENTITIES = 500_000
"""With each block counted wherever it is inserted."""

_CURVES = {"LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID", "TRACE"}
_COMPOSITES = {"DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "MLEADER", "MLINE"}
_NOT_READ = {
    "IMAGE": "a picture",
    "PDFUNDERLAY": "an attached PDF",
    "PDFREFERENCE": "an attached PDF",
    "DWFUNDERLAY": "an attached DWF",
    "OLE2FRAME": "a pasted object, such as a spreadsheet",
    "OLEFRAME": "a pasted object, such as a spreadsheet",
}
# These carry their own drawing, unless the program that saved them left it out.
_PROXIES = {"ACAD_TABLE": "a table", "ACAD_PROXY_ENTITY": "another program's object"}
# A share of the model's text.
_MOST_UNSEEN = 0.2
# A POLYLINE with one of these is a surface.
_MESH_FLAGS = 16 | 64


@dataclass(slots=True)
class DxfLayout:
    """The model, or a layout, in the drawing's own units."""

    labels: list[Label] = field(default_factory=list)
    lines: list[list[Point]] = field(default_factory=list)
    hidden: list[str] = field(default_factory=list)
    """Text that a plot would not show."""
    unread: list[str] = field(default_factory=list)


def sheets_of(file: InputFile) -> list[DxfLayout]:
    """The model, then each layout that has something of its own."""
    place = Source(file.name)
    if len(file.data) > limits.TEXT_BYTES:
        raise refusal(place, f"a DXF may be up to {limits.TEXT_BYTES // limits.MB} MB")
    if b"EOF" not in file.data[-1024:]:
        raise refusal(place, "the DXF is cut off")
    try:
        binary = file.data.startswith(BINARY)
        stream = io.BytesIO(file.data)
        drawing = Drawing.load(binary_tags_loader(file.data)) if binary else recover.read(stream)[0]
        plotter = _Plotter(drawing, place)
        layouts = list(map(drawing.layout, drawing.layout_names_in_taborder()))
        sizes: dict[str, int] = {}
        if sum(_size(layout, sizes, place, 0) for layout in layouts) > MOST_ENTITIES:
            raise refusal(place, f"the DXF has more than {MOST_ENTITIES:,} entities")
        sheets = [plotter.sheet(layout) for layout in layouts]
        _show_model(sheets, list(map(viewports_of, layouts)))
    except InputError:
        raise
    # ezdxf raises errors of many kinds for a damaged file.
    except Exception as error:
        raise refusal(place, f"the DXF is damaged: {quoted(error)}") from None
    return [sheet for sheet in sheets if sheet != DxfLayout()] or [DxfLayout()]


def _show_model(sheets: list[DxfLayout], viewports: list[list[Viewport]]) -> None:
    """Moves the model's text onto the layouts, where they show nearly all of it.

    Otherwise the model stays a page by itself, so that no table or detail is cut in two.
    """
    model = sheets[0]
    views = [
        (sheet, view)
        for sheet, own in zip(sheets[1:], viewports[1:], strict=True)
        for view in own
        if sheet.labels
    ]
    if not views or len(views) * (len(model.labels) + len(model.lines)) > MOST_ENTITIES:
        return
    unseen = [label for label in model.labels if not any(view.shows(label) for _, view in views)]
    if len(unseen) >= _MOST_UNSEEN * len(model.labels):
        return
    for sheet, view in views:
        sheet.labels += map(view.label, filter(view.shows, model.labels))
        sheet.lines += view.lines(model.lines)
    model.labels = unseen
    if not unseen:
        sheets[0], first = DxfLayout(), views[0][0]
        first.hidden += model.hidden
        first.unread += model.unread


def _size(layout: Any, sizes: dict[str, int], place: Source, depth: int) -> int:
    """Its entities, counted before any block is copied. `sizes` keeps each block's."""
    if depth > limits.DEPTH:
        raise refusal(place, f"the DXF's blocks are nested over {limits.DEPTH} deep")
    total = len(layout)
    for insert in layout.query("INSERT"):
        name, block = insert.dxf.name, insert.block()
        if name not in sizes:
            sizes[name] = 0 if block is None else _size(block, sizes, place, depth + 1)
        total += (sizes[name] + 1) * insert.mcount
    return total


class _Plotter:
    def __init__(self, drawing: Any, place: Source) -> None:
        self.place = place
        self.count = 0
        self.current = DxfLayout()
        self.frozen = {each.dxf.name.upper() for each in drawing.layers if each.is_frozen()}
        self.unseen = self.frozen | {
            each.dxf.name.upper() for each in drawing.layers if each.is_off() or not each.dxf.plot
        }

    def sheet(self, layout: Any) -> DxfLayout:
        self.current = DxfLayout()
        self.add_all(layout, "0", hidden=False, depth=0)
        return self.current

    def add_all(self, entities: Iterable[Any], layer: str, hidden: bool, depth: int) -> None:
        """What a block has on layer 0 is on the layer that the block is inserted on."""
        for entity in entities:
            self.count += 1
            # Dimensions and tables have blocks too, which were not counted.
            if self.count > 4 * MOST_ENTITIES or depth > 3 * limits.DEPTH:
                raise refusal(self.place, "the DXF's dimensions or tables hold too many entities")
            if entity.dxf.is_supported("layer"):
                own = layer if entity.dxf.layer == "0" else entity.dxf.layer.upper()
                self.add(entity, own, hidden or bool(entity.dxf.get("invisible")), depth)

    def add(self, entity: Any, layer: str, hidden: bool, depth: int) -> None:
        kind, shown = entity.dxftype(), not hidden and layer not in self.unseen
        if kind == "INSERT":
            self.add_block(entity, layer, hidden or layer in self.frozen, depth)
        elif kind in _COMPOSITES:
            self.add_all(entity.virtual_entities(), layer, not shown, depth + 1)
        elif kind in _PROXIES:
            before = self.count
            self.add_all(entity.virtual_entities(), layer, not shown, depth + 1)
            self.current.unread += [_PROXIES[kind]] if shown and self.count == before else []
        elif kind in ("TEXT", "MTEXT", "ATTRIB", "ATTDEF"):
            self.add_text(entity, shown)
        elif shown:
            self.add_shape(entity)

    def add_block(self, entity: Any, layer: str, hidden: bool, depth: int) -> None:
        definition = entity.block()
        if definition is None or (definition.block.is_xref and not len(definition)):
            name = quoted(entity.dxf.name)
            self.current.unread += [] if hidden else [f"a reference to the drawing {name}"]
            return
        if entity.mcount > 1:
            self.add_all(entity.multi_insert(), layer, hidden, depth + 1)
            return
        self.add_all(entity.attribs, layer, hidden, depth + 1)
        constant = (each for each in definition.attdefs() if each.is_const)
        self.add_all(
            (c.copy().transform(entity.matrix44()) for c in constant), layer, hidden, depth + 1
        )
        self.add_all(entity.virtual_entities(), layer, hidden, depth + 1)

    def add_text(self, entity: Any, shown: bool) -> None:
        if entity.dxftype() in ("ATTRIB", "ATTDEF"):
            shown = shown and not entity.is_invisible
            entity = entity.virtual_mtext_entity() if entity.has_embedded_mtext_entity else entity
        found = mtext_labels(entity) if entity.dxftype() == "MTEXT" else [text_label(entity)]
        for label in found:
            placed = label.height > 0 and math.isfinite(label.x + label.y + label.height)
            if label.text.strip() and shown and placed:
                self.current.labels.append(label)
            elif label.text.strip():
                self.current.hidden.append(label.text)

    def add_shape(self, entity: Any) -> None:
        kind = entity.dxftype()
        if kind in _NOT_READ:
            self.current.unread.append(_NOT_READ[kind])
        elif kind == "LINE":
            self.current.lines.append([(p.x, p.y) for p in (entity.dxf.start, entity.dxf.end)])
        elif kind in _CURVES and not (kind == "POLYLINE" and entity.dxf.flags & _MESH_FLAGS):
            path = make_path(entity)
            if len(path):
                self.current.lines.append([(p.x, p.y) for p in path.approximate(6)])
