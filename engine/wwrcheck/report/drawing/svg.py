"""Draws a mat's plan as SVG: its length across the page, its width down it.

Only numbers and fixed words are drawn, never a user's text. Presentation attributes stand in for
CSS, so that browsers under a strict content policy and the PDF writer draw the same thing.
"""

from dataclasses import dataclass

from wwrcheck.calc.geometry import Layout, geometry
from wwrcheck.model.style import DIRECTIONS, Direction, Style
from wwrcheck.report.drawing.sides import Dimension, Labels, Side, across, along

_WIDTH, _PLAN_WIDTH, _PLAN_HEIGHT, _TYPICAL_HEIGHT = 720, 460, 220, 110
_TOP, _ROW, _LETTER, _LINE = 28, 27, 6.7, 16
_LONGEST = 5  # A longer mat than this many widths, such as a roll, is drawn with a break.
_INK, _GRAY, _RED = "#1d2733", "#55606e", "#b3261e"
_COLORS: dict[Direction, str] = {"line": "#1f4e79", "cross": "#5d6b7a"}
_FONT = "DejaVu Sans Mono,Menlo,Consolas,monospace"
_WIRE_FACTS = ("size", "area", "area_per_ft", "count")


@dataclass(frozen=True, slots=True)
class Drawing:
    body: str
    height: int
    description: str
    """For a reader who cannot see it."""

    @property
    def view_box(self) -> str:
        return f"0 0 {_WIDTH} {self.height}"

    @property
    def svg(self) -> str:
        root = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{self.view_box}">'
        return f"{root}{self.body}</svg>"


@dataclass(frozen=True, slots=True)
class _Axis:
    """Inches to page units. `cut` inches are left out from `cut_at` on."""

    origin: float
    scale: float
    cut_at: float = 0
    cut: float = 0

    def __call__(self, position: float) -> float:
        left_out = min(max(position - self.cut_at, 0), self.cut)
        return round(self.origin + (position - left_out) * self.scale, 1)


def draw(
    style: Style, holding: Direction | None, marked: frozenset[str], metric: bool = False
) -> Drawing:
    mat, labels = geometry(style), Labels(marked, metric)
    width, length = across(mat, labels), along(mat, labels)
    shown = min(length.reach, _LONGEST * width.reach)
    tallest = _TYPICAL_HEIGHT if mat.width is None and mat.length is None else _PLAN_HEIGHT
    scale = min(_PLAN_WIDTH / shown, tallest / width.reach)
    x = _Axis(170 + (_PLAN_WIDTH - shown * scale) / 2, scale, shown / 2, length.reach - shown)
    y = _Axis(_TOP, scale)
    left, right, bottom = x(0), x(length.reach), y(width.reach)

    parts = _misfits(width, length, x, y)
    cross = "".join(f"M{at} {_TOP}V{y(width.tip)}" for at in _apart(length, x))
    line = "".join(f"M{left} {at}H{x(length.tip)}" for at in _apart(width, y))
    parts.append(_wires(cross, "cross", mat.cross, holding, scale))
    parts.append(_wires(line, "line", mat.line, holding, scale))
    if x.cut:
        parts.append(_break(x(x.cut_at), bottom))
    for row, string in enumerate(length.strings):
        parts += _below(string, x, bottom + 14 + row * _ROW)
    parts += _beside(width.strings[0], y, left - 14)
    for row, (dimension,) in enumerate(width.strings[1:]):
        parts += _upright(dimension, y, right + 16 + row * _ROW)

    lines = _legend(mat.line, mat.cross, holding, labels)
    lines += [(text, True) for text in _closure(width, length, labels)]
    lines += [(side.note, False) for side in (width, length) if side.note]
    at = max(bottom + 30 + len(length.strings) * _ROW, _TOP + len(width.strings[0]) * 14 + 20)
    for number, (text, faulty) in enumerate(lines):
        if number < 2:
            direction = DIRECTIONS[number]
            sample = f"M14 {at - 4:.1f}h26"
            parts.append(_wires(sample, direction, mat.layout(direction), holding, 0))
        parts.append(_text(48, at, text, faulty, "start", _INK if number < 2 else _GRAY))
        at += _LINE
    body = f'<g font-family="{_FONT}" font-size="11">{"".join(parts)}</g>'
    return Drawing(body, round(at - 6), _description(lines, width, length))


def _description(lines: list[tuple[str, bool]], *sides: Side) -> str:
    dimensions = (d for side in sides for row in side.strings for d in row)
    faults = [f"At fault: {d.label}" for d in dimensions if d.faulty]
    return ". ".join(["Plan of the mat", *(text for text, _ in lines), *faults])


def _apart(side: Side, axis: _Axis) -> list[float]:
    """Wires too close to tell apart at this scale are drawn once."""
    return list({round(at): at for at in map(axis, side.wires)}.values())


def _wires(
    path: str, direction: Direction, layout: Layout, holding: Direction | None, scale: float
) -> str:
    weight = min(max(layout.wire.diameter * scale, 0.8), 3) if scale else 2
    dashes = ' stroke-dasharray="6 4"' if holding == direction else ""
    return f'<path d="{path}" stroke="{_COLORS[direction]}" stroke-width="{weight:.1f}"{dashes}/>'


def _break(at: float, bottom: float) -> str:
    half = (bottom - _TOP) / 2
    path = f"M{at} {_TOP - 8}v{half:.1f}l-7 4l14 8l-7 4v{half:.1f}"
    return (
        f'<path d="{path}" fill="none" stroke="#fff" stroke-width="9"/>'
        f'<path d="{path}" fill="none" stroke="{_INK}"/>'
    )


def _misfits(width: Side, length: Side, x: _Axis, y: _Axis) -> list[str]:
    """A band between where the spaces end and where the stated dimension does."""
    bands = []
    if width.misfit:
        low, high = sorted(map(y, width.misfit))
        bands.append((x(0), low, x(length.tip) - x(0), max(high - low, 3)))
    if length.misfit:
        low, high = sorted(map(x, length.misfit))
        bands.append((low, y(0), max(high - low, 3), y(width.tip) - y(0)))
    return [
        f'<rect x="{a}" y="{b}" width="{c:.1f}" height="{d:.1f}" fill="#f6b9b3" '
        f'stroke="{_RED}" stroke-width="1.5" stroke-dasharray="4 2"/>'
        for a, b, c, d in bands
    ]


def _closure(width: Side, length: Side, labels: Labels) -> list[str]:
    lines = []
    for name, side in (("width", width), ("length", length)):
        if side.misfit:
            reached, stated = side.misfit
            how = "stop {} short of it" if reached < stated else "run {} past it"
            gap = labels.size(round(abs(stated - reached), 6))
            lines.append(f"The {name} does not close: the spaces {how.format(gap)} (shaded)")
    return lines


def _legend(
    line: Layout, cross: Layout, holding: Direction | None, labels: Labels
) -> list[tuple[str, bool]]:
    lines = []
    for direction, layout in zip(DIRECTIONS, (line, cross), strict=True):
        count = f"({layout.count}) " if layout.count else ""
        even = layout.least_space == layout.widest_space
        spacing = f"at {labels.size(layout.spacing)}" if even else "at varying spaces"
        job = "holding only" if holding == direction else labels.area(layout.area_per_ft)
        text = f"{direction.title()} wires: {count}{layout.wire.name} {spacing}, {job}"
        lines.append((text, any(f"{direction}.{fact}" in labels.marked for fact in _WIRE_FACTS)))
    return lines


def _below(string: list[Dimension], x: _Axis, at: float) -> list[str]:
    middles = [(x(d.start) + x(d.end)) / 2 for d in string]
    places = _spread(middles, [(len(d.label) + 1.5 + 2 * d.faulty) * _LETTER for d in string])
    parts = []
    for d, middle, place in zip(string, middles, places, strict=True):
        ticks = "".join(f"M{x(end) - 3:.1f} {at + 3:.1f}l6 -6m-3 -3v10" for end in (d.start, d.end))
        leader = f"M{middle:.1f} {at:.1f}L{place:.1f} {at + 6:.1f}" * (abs(place - middle) > 12)
        parts.append(_rule(f"M{x(d.start)} {at:.1f}H{x(d.end)}{ticks}{leader}", d.faulty))
        parts.append(_text(place, at + 16, d.label, d.faulty))
    return parts


def _beside(string: list[Dimension], y: _Axis, at: float) -> list[str]:
    middles = [(y(d.start) + y(d.end)) / 2 for d in string]
    places = _spread(middles, [14] * len(string))
    lift = max(0, 10 - min(places, default=10))
    parts = []
    for d, middle, place in zip(string, middles, places, strict=True):
        leader = f"M{at - 3:.1f} {middle:.1f}L{at - 13:.1f} {place + lift:.1f}"
        parts.append(_rule(_vertical(d, y, at) + leader, d.faulty))
        parts.append(_text(at - 16, place + lift + 4, d.label, d.faulty, "end"))
    return parts


def _upright(d: Dimension, y: _Axis, at: float) -> list[str]:
    middle = max((y(d.start) + y(d.end)) / 2, (len(d.label) + 3) * _LETTER / 2)
    turn = f"translate({at + 15:.1f} {middle:.1f}) rotate(-90)"
    label = f'<g transform="{turn}">{_text(0, 0, d.label, d.faulty)}</g>'
    return [_rule(_vertical(d, y, at), d.faulty), label]


def _vertical(d: Dimension, y: _Axis, at: float) -> str:
    ticks = "".join(f"M{at - 3:.1f} {y(end) + 3:.1f}l6 -6m-8 3h10" for end in (d.start, d.end))
    return f"M{at:.1f} {y(d.start)}V{y(d.end)}{ticks}"


def _spread(wanted: list[float], sizes: list[float]) -> list[float]:
    """Moves labels apart until none overlap, keeping each crowd centered on what it labels."""
    crowds: list[tuple[float, float, list[int]]] = []  # start, size, members
    for index, (place, size) in enumerate(zip(wanted, sizes, strict=True)):
        start, members = place - size / 2, [index]
        while crowds and crowds[-1][0] + crowds[-1][1] > start:
            before, room, earlier = crowds.pop()
            start = (before * len(earlier) + (start - room) * len(members)) / len(earlier + members)
            size, members = room + size, earlier + members
        crowds.append((start, size, members))
    places = []
    for start, _, members in crowds:
        for index in members:
            places.append(start + sizes[index] / 2)
            start += sizes[index]
    return places


def _rule(path: str, faulty: bool) -> str:
    color, weight = (_RED, 1.8) if faulty else (_GRAY, 0.7)
    return f'<path d="{path}" fill="none" stroke="{color}" stroke-width="{weight}"/>'


def _text(
    x: float, y: float, text: str, faulty: bool, anchor: str = "middle", color: str = _INK
) -> str:
    look = f'fill="{_RED}" font-weight="bold"' if faulty else f'fill="{color}"'
    sign = "✕ " if faulty else ""
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {look}>{sign}{text}</text>'
