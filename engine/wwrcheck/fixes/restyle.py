"""Changes to a style that keep its dimensions adding up."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile

from wwrcheck.calc.geometry import geometry
from wwrcheck.model.callout import CalloutError, format_style, parse_style
from wwrcheck.model.notation import MM_PER_INCH
from wwrcheck.model.numbers import same
from wwrcheck.model.si import given_in_metric
from wwrcheck.model.style import Direction, Overhangs, SpacingList, Style, Wire, Wires

Runs = tuple[tuple[int, float], ...]

# A spacing that divides the mat leaves its outer wires in place, so it may be this much closer.
_CLOSEST_FIT = {"line": 0.75, "cross": 0.85}
_CLOSEST_HALF = 0.9
# The spacings and wires of `6x6-W2.9xW2.9` or `152x152 MW18.7/MW18.7`.
_MESH = re.compile(r"\d+\s*[x×]\s*\d+[\s-]*M?[WD][\d.]+\s*[x×/]\s*M?[WD][\d.]*\d", re.I)


def is_metric(style: Style) -> bool:
    """Whether its wires or its spacings are written in metric units."""
    return bool(style.line.wire.mm2 or style.cross.wire.mm2) or has_metric_spacing(style)


def has_metric_spacing(style: Style) -> bool:
    """True for 150x150. 152x152 is only 6x6 converted."""
    spaces = (
        w.spacing_list.runs[0][1] if w.spacing_list else w.spacing or 0.0
        for w in (style.line, style.cross)
    )
    return any(not (2 * space).is_integer() and given_in_metric(space, "in") for space in spaces)


def written(style: Style, submitted: str) -> str:
    """The callout in its standard form, unless that would lose something of the submitted one.

    152x152 MW18.7/MW18.7 stays in millimeters, and a nominal sheet size stays as it was written.
    """
    line, cross = style.line, style.cross
    if line.wire.mm2 and line.spacing and cross.spacing and not has_metric_spacing(style):
        spacings = (round(each * MM_PER_INCH) for each in (line.spacing, cross.spacing))
        mesh = "{}x{} {}/{}".format(*spacings, line.wire.name, cross.wire.name)
    elif style.width or not parse_style(submitted).notes:
        return format_style(style)
    else:
        mesh = format_style(Style(line, cross))
    text = _MESH.sub(mesh, submitted, 1)
    with suppress(CalloutError):
        if replace(parse_style(text), notes=()) == replace(style, notes=()):
            return text
    return format_style(style)


def with_wires(style: Style, side: Direction, wires: Wires) -> Style:
    """The notes on how the old callout was read do not hold for the new one."""
    if side == "line":
        return replace(style, line=wires, notes=())
    return replace(style, cross=wires, notes=())


def resized(style: Style, side: Direction, wire: Wire) -> Style:
    old = style.wires(side)
    return with_wires(style, side, Wires(wire, old.spacing, old.spacing_list))


def respaced(style: Style, side: Direction, spacings: Sequence[float]) -> Style | None:
    """At the first of these spacings, or at one near it that suits the mat's size better."""
    old, extent = style.wires(side), _extent(style, side)
    if old.spacing_list and spacings[0] < geometry(style).layout(side).widest_space:
        return _relisted(style, side, old.spacing_list, spacings)
    if extent is None:
        return with_wires(style, side, Wires(old.wire, spacings[0]))
    return at_spacing(style, side, _best_fit(extent, spacings, side))


def at_spacing(style: Style, side: Direction, spacing: float) -> Style | None:
    """The mat keeps its overall size: the overhangs share what the spaces leave over."""
    extent, overhangs = _extent(style, side), geometry(style).layout(side).overhangs
    even = with_wires(style, side, Wires(style.wires(side).wire, spacing))
    nominal = not (overhangs or style.end_overhangs or style.wires(side).spacing_list)
    if extent is None or nominal:
        return even
    rest = _rest(extent, spacing)
    if rest >= extent:
        return None
    if rest:
        first, last = overhangs or (0, 0)
        overhangs = first + rest / 2, last + rest / 2
    if side == "line":
        return replace(even, width=extent - rest, side_overhangs=overhangs)
    return replace(even, length=geometry(style).length, end_overhangs=overhangs)


def _best_fit(extent: float, spacings: Sequence[float], side: Direction) -> float:
    """A whole inch goes before a half, which is taken to divide the mat only if it is close."""
    first = spacings[0]
    near = list(takewhile(lambda each: _ratio(each, first) >= _CLOSEST_FIT[side], spacings))
    near.sort(key=lambda each: each % 1 == 0.5)
    for each in near:
        if not _rest(extent, each) and (each % 1 != 0.5 or _ratio(each, first) >= _CLOSEST_HALF):
            return each
    # Long end overhangs are usual, but side overhangs are kept short.
    short = (each for each in near if side == "cross" or _rest(extent, each) <= each / 3)
    return next(short, None) or min(near, key=lambda each: _rest(extent, each))


def _ratio(one: float, other: float) -> float:
    return round(min(one, other) / max(one, other), 6)


def _rest(extent: float, spacing: float) -> float:
    """What whole spaces leave of a length."""
    spaces = extent / spacing
    return 0 if same(spaces, round(spaces)) else extent - math.floor(spaces) * spacing


def _relisted(
    style: Style, side: Direction, listed: SpacingList, spacings: Sequence[float]
) -> Style | None:
    """A list places wires for a purpose, so only its wide spaces change, and its ends stay."""
    runs: Runs = ()
    for count, space in listed.runs:
        wide = space > spacings[0] and not same(space, spacings[0])
        if not (divided := _divided(count * space, spacings) if wide else ((count, space),)):
            return None
        runs += divided
    wires = Wires(style.wires(side).wire, None, SpacingList(runs, listed.overhangs))
    return with_wires(style, side, wires)


def _divided(total: float, spacings: Sequence[float]) -> Runs:
    """In equal spaces; failing that, with one shorter space at the end."""
    fewest = math.ceil(round(total / spacings[0], 6))
    for spacing in spacings:
        count = round(total / spacing)
        if not _rest(total, spacing) and _CLOSEST_FIT["line"] * count <= fewest:
            return ((count, spacing),)
    for spacing in spacings:
        last = next((each for each in spacings if same(each, _rest(total, spacing))), None)
        if last and spacing >= _CLOSEST_FIT["line"] * spacings[0]:
            return (math.floor(total / spacing), spacing), (1, last)
    return ()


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
        widths = [layout.extent] if listed else [layout.extent + layout.spacing, layout.extent]
        widths.sort(key=lambda width: abs(width - (style.width or 0)))
        yield from (replace(style, width=width) for width in widths if width)
    elif style.length is not None and (ends := (listed and listed.overhangs) or stated):
        last = round(style.length - layout.extent - ends[0], 6)
        if last > ends[0] == ends[1] and not listed:
            yield _overhung(style, side, ((ends[0] + last) / 2,) * 2)
        elif last >= 0:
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
