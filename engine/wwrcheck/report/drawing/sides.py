"""What is to be drawn and dimensioned along each side of a mat, in inches from one tip."""

import math
from dataclasses import dataclass, field

from wwrcheck.calc.geometry import Geometry, Layout
from wwrcheck.model.style import Direction
from wwrcheck.report.numbers import feet_and_inches, plain

_CLOSES_WITHIN = 1 / 16 + 1e-9
_TYPICAL_SPACES = 4
_MOST_RUNS = 7


@dataclass(frozen=True, slots=True)
class Dimension:
    start: float
    end: float
    label: str
    faulty: bool = False


@dataclass(slots=True)
class Side:
    wires: list[float]
    """Where the wires spaced along this side lie."""
    tip: float
    """Where the other direction's wires end, going by the stated dimension."""
    strings: list[list[Dimension]] = field(default_factory=list)
    """Rows of dimensions, nearest the mat first."""
    misfit: tuple[float, float] | None = None
    """Where the spaces end, and where the stated dimension wants the last wire."""
    note: str = ""

    @property
    def reach(self) -> float:
        return max(self.tip, self.wires[-1], 1.0)


def inches(value: float) -> str:
    return f'{plain(value, 7)}"'


def across(mat: Geometry, marked: frozenset[str]) -> Side:
    """The width: the line wires, with the side overhangs outside them."""
    layout = mat.line
    if layout.runs is None or mat.width is None:
        return _typical(layout, "line", marked, "Width not given")
    first, last = layout.overhangs or (0.0, 0.0)
    side = _spaced(layout, "line", marked, first, first + mat.width, last)
    faulty = "mat.width" in marked or side.misfit is not None
    side.strings.append([Dimension(first, first + mat.width, f"{inches(mat.width)} wide", faulty)])
    if first or last or "mat.overall_width" in marked:
        label = f"{inches(side.tip)} overall"
        side.strings.append([Dimension(0, side.tip, label, "mat.overall_width" in marked)])
    return side


def along(mat: Geometry, marked: frozenset[str]) -> Side:
    """The length: the cross wires, with the end overhangs inside it."""
    layout, length = mat.cross, mat.length
    if length is None and layout.extent is not None:
        side = _spaced(layout, "cross", marked, 0, layout.extent, 0)
        side.note = "Length not given"
        return side
    if length is None:
        return _typical(layout, "cross", marked, "Length not given")
    if layout.runs is None or layout.overhangs is None:
        side = _centered(layout, length, marked)
    else:
        first, last = layout.overhangs
        side = _spaced(layout, "cross", marked, first, length - last, last)
    label = f"{feet_and_inches(length) or inches(length)} long"
    side.strings.append(
        [Dimension(0, length, label, "mat.length" in marked or side.misfit is not None)]
    )
    return side


def _spaced(
    layout: Layout,
    direction: Direction,
    marked: frozenset[str],
    first: float,
    stated_end: float,
    last: float,
) -> Side:
    side = Side([first + position for position in layout.positions()], stated_end + last)
    string = _runs(layout, direction, marked, first)
    if abs(stated_end - side.wires[-1]) > _CLOSES_WITHIN:
        side.misfit = (side.wires[-1], stated_end)
    flagged = not marked.isdisjoint((f"{direction}.overhangs", f"{direction}.list_overhangs"))
    for start, overhang in ((0, first), (stated_end, last)):
        if overhang or (flagged and layout.overhangs):
            string.append(Dimension(start, start + overhang, f"{inches(overhang)} OH", flagged))
    side.strings.append(sorted(string, key=lambda dimension: dimension.start + dimension.end))
    return side


def _runs(
    layout: Layout, direction: Direction, marked: frozenset[str], start: float
) -> list[Dimension]:
    runs = [run for run in layout.runs or () if run[0]]
    if len(runs) > _MOST_RUNS:
        label = f"varies, {inches(layout.least_space)} to {inches(layout.widest_space)}"
        faulty = any(_at_fault(layout, direction, space, marked) for _, space in runs)
        return [Dimension(start, start + (layout.extent or 0), label, faulty)]
    string = []
    for number, space in runs:
        label = inches(space)
        if number > 1:
            label = f"{number} @ {label} = {inches(number * space)}"
        faulty = _at_fault(layout, direction, space, marked)
        string.append(Dimension(start, start + number * space, label, faulty))
        start += number * space
    return string


def _at_fault(layout: Layout, direction: Direction, space: float, marked: frozenset[str]) -> bool:
    return (
        f"{direction}.spacing" in marked
        or (f"{direction}.widest_space" in marked and space == layout.widest_space)
        or (f"{direction}.least_space" in marked and space == layout.least_space)
    )


def _centered(layout: Layout, length: float, marked: frozenset[str]) -> Side:
    spaces = max(0, math.ceil(length / layout.spacing - 1e-9) - 1)
    positions = layout.positions() or [n * layout.spacing for n in range(spaces + 1)]
    first = max(0, (length - positions[-1]) / 2)
    string = _runs(layout, "cross", marked, first) or [_one_space(layout, "cross", marked, first)]
    wires = [first + position for position in positions]
    return Side(wires, length, [string], note="End overhangs not given: wires drawn centered")


def _typical(layout: Layout, direction: Direction, marked: frozenset[str], note: str) -> Side:
    space = layout.spacing
    wires = [(n + 0.5) * space for n in range(_TYPICAL_SPACES + 1)]
    string = [_one_space(layout, direction, marked, wires[2])]
    return Side(wires, len(wires) * space, [string], note=f"{note}: typical spaces drawn")


def _one_space(
    layout: Layout, direction: Direction, marked: frozenset[str], start: float
) -> Dimension:
    space = layout.spacing
    faulty = _at_fault(layout, direction, space, marked)
    return Dimension(start, start + space, f"{inches(space)} typ.", faulty)
