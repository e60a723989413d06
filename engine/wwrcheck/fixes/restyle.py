"""Changes to a style that keep its geometry closing."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from wwrcheck.calc.geometry import geometry
from wwrcheck.model.callout import is_metric_style
from wwrcheck.model.notation import MM_PER_INCH
from wwrcheck.model.si import MM2_PER_IN2
from wwrcheck.model.style import Direction, Overhangs, SpacingList, Style, Wire, Wires

Runs = tuple[tuple[int, float], ...]

FIVE_MM = 5 / MM_PER_INCH
LEAST_SPACE = 2.0
_SLACK = 1e-9
# An even spacing is easier to make and to place than a list, so it is worth a few more wires.
_WORTH_FOR_EVEN = 1.25


def with_wires(style: Style, side: Direction, wires: Wires) -> Style:
    return replace(style, line=wires) if side == "line" else replace(style, cross=wires)


def space_step(style: Style) -> float:
    return FIVE_MM if is_metric_style(style) else 0.5


def size_step(style: Style, side: Direction) -> float:
    """From one wire size to the next: 0.1, or 1 mm² for metric wire."""
    return 100 / MM2_PER_IN2 if _is_metric(style, side) else 0.1


def _is_metric(style: Style, side: Direction) -> bool:
    return bool(style.wires(side).wire.mm2) and is_metric_style(style)


def true_size(wire: Wire) -> float:
    return 100 * wire.area if wire.mm2 else wire.size


def resized(style: Style, side: Direction, size: float, deformed: bool | None = None) -> Style:
    old = style.wires(side)
    deformed = old.wire.deformed if deformed is None else deformed
    wire = Wire(deformed, round(size, 1))
    if _is_metric(style, side):
        wire = Wire.metric(deformed, round(size * MM2_PER_IN2 / 100, 1))
    return with_wires(style, side, Wires(wire, old.spacing, old.spacing_list))


def respaced(style: Style, side: Direction, space: float, closer: bool) -> Style | None:
    """No space wider than `space`, or none narrower. The outer wires stay where they are."""
    old = style.wires(side)
    listed = old.spacing_list
    divided = partial(_divided, step=space_step(style))
    if listed and closer:
        runs = tuple(
            run
            for count, each in listed.runs
            for run in (divided(count * each, space, True) if each > space else [(count, each)])
        )
    elif (extent := _extent(style, side)) is not None:
        runs = divided(extent, space, closer)
    else:
        return with_wires(style, side, Wires(old.wire, space))
    if not runs:
        return None
    if len(runs) == 1 and not listed:
        return with_wires(style, side, Wires(old.wire, runs[0][1]))
    overhangs = listed.overhangs if listed else _stated_overhangs(style, side)
    return with_wires(style, side, Wires(old.wire, None, SpacingList(runs, overhangs)))


def closings(style: Style, side: Direction) -> Iterator[Style]:
    """Ways to make a direction's dimensions agree, those that keep the mat's size first."""
    wires, layout = style.wires(side), geometry(style).layout(side)
    listed, stated = wires.spacing_list, _stated_overhangs(style, side)
    if listed and listed.overhangs and stated and listed.overhangs != stated:
        yield _overhung(style, side, listed.overhangs)
        yield _overhung(style, side, stated)
    if layout.extent is None:
        return
    if side == "line":
        if layout.extent:
            yield replace(style, width=layout.extent)
        if not listed:
            yield replace(style, width=layout.extent + layout.spacing)
    elif style.length is not None and (ends := (listed and listed.overhangs) or stated):
        last = round(style.length - layout.extent - ends[0], 6)
        if last >= 0:
            yield _overhung(style, side, (ends[0], last))
        yield replace(_overhung(style, side, ends), length=round(sum(ends) + layout.extent, 6))


def cut(style: Style, side: Direction, spaces: int) -> Style | None:
    """The mat with some spaces taken off its width or its length."""
    wires = style.wires(side)
    size = style.width if side == "line" else style.length
    if wires.spacing is None or wires.spacing_list or size is None:
        return None
    less = spaces * wires.spacing
    if (_extent(style, side) or size) - less < wires.spacing:
        return None
    return (
        replace(style, width=size - less) if side == "line" else replace(style, length=size - less)
    )


def _stated_overhangs(style: Style, side: Direction) -> Overhangs | None:
    return style.side_overhangs if side == "line" else style.end_overhangs


def _overhung(style: Style, side: Direction, overhangs: Overhangs) -> Style:
    wires = style.wires(side)
    if wires.spacing_list and wires.spacing_list.overhangs:
        listed = replace(wires.spacing_list, overhangs=overhangs)
        style = with_wires(style, side, replace(wires, spacing_list=listed))
    if _stated_overhangs(style, side) is None:
        return style
    if side == "line":
        return replace(style, side_overhangs=overhangs)
    return replace(style, end_overhangs=overhangs)


def _extent(style: Style, side: Direction) -> float | None:
    if listed := style.wires(side).spacing_list:
        return sum(count * space for count, space in listed.runs)
    if side == "line":
        return style.width
    if style.length is None or style.end_overhangs is None:
        return None
    return style.length - sum(style.end_overhangs)


def _divided(total: float, space: float, closer: bool, step: float) -> Runs:
    """`total` in equal spaces of whole steps; failing that, with one odd space at the end."""
    count = math.ceil(total / space - _SLACK) if closer else math.floor(total / space + _SLACK)
    if count < 1:
        return ()
    last = count * _WORTH_FOR_EVEN if closer else count / _WORTH_FOR_EVEN
    for number in range(count, int(last) + 1) if closer else range(count, math.ceil(last) - 1, -1):
        even = total / number / step
        if abs(even - round(even)) < _SLACK:
            return ((number, round(even) * step),)
    odd = round(total - (count - 1) * space, 6)
    runs: Runs = ((count - 1, space), (1, odd))
    if odd < LEAST_SPACE and count > 1:
        # Too narrow to weld, so the last two spaces share it.
        runs = ((count - 2, space), (2, (space + odd) / 2))
    return tuple(run for run in runs if run[0])
