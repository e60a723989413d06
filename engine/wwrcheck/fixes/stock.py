"""Styles that need no sizing: the one on the drawings, and a mill's stock."""

from collections.abc import Iterable, Iterator

from wwrcheck.calc.geometry import geometry
from wwrcheck.fixes import restyle
from wwrcheck.model.si import MM2_PER_IN2
from wwrcheck.model.style import DIRECTIONS, Style, Wire, Wires
from wwrcheck.rulebook.mill import Mill, read_mill

# One stock wire goes by sizes this far apart: 8 gauge is sold as W2.0 and as W2.1.
_SAME_WIRE = 0.06


def steel(style: Style) -> float:
    """The area per foot of both directions together."""
    shape = geometry(style)
    return shape.line.area_per_ft + shape.cross.area_per_ft


def is_stock(style: Style, mill: Mill) -> bool:
    """Whether this mill, or the trade in general, keeps the style on the shelf."""
    mills = (mill,) if mill is read_mill() else (mill, read_mill())
    metric = restyle.has_metric_spacing(style)
    return any(
        _alike(style.line, each.line) and _alike(style.cross, each.cross)
        for one in mills
        for each in (one.metric if metric else one.inch).stock
        if each.line.spacing == style.line.spacing
    )


def heavier_stock(own: Style, mill: Mill) -> list[Style]:
    """The lightest first."""
    products, least = mill.metric if restyle.has_metric_spacing(own) else mill.inch, steel(own)
    return sorted((each for each in products.stock if steel(each) >= least), key=steel)


def in_meshes(own: Style, meshes: Iterable[Style]) -> Iterator[Style]:
    """The mat's own sheet, in each other mesh."""
    if own.line.spacing_list or own.cross.spacing_list:
        return
    for mesh in meshes:
        if (mesh.line, mesh.cross) != (own.line, own.cross) and (style := _in_mesh(own, mesh)):
            yield style


def _alike(one: Wires, other: Wires) -> bool:
    return (
        one.spacing == other.spacing
        and one.wire.deformed == other.wire.deformed
        and abs(one.wire.area / other.wire.area - 1) <= _SAME_WIRE
    )


def _in_mesh(sheet: Style, mesh: Style) -> Style | None:
    style: Style | None = sheet
    for side in DIRECTIONS:
        old, new = sheet.wires(side), mesh.wires(side)
        if not (style and new.spacing) or new.spacing_list:
            return None
        wire = new.wire
        if old.wire.mm2 and not wire.mm2:
            wire = Wire.metric(wire.deformed, round(wire.area * MM2_PER_IN2, 1))
        style = restyle.resized(style, side, wire)
        if new.spacing != old.spacing:
            style = restyle.at_spacing(style, side, new.spacing)
    return style
