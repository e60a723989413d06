"""What is to be drawn and dimensioned along each side of a mat, in inches from one tip."""

import math
from dataclasses import dataclass, field

from wwrcheck.calc.geometry import Geometry, Layout
from wwrcheck.model.numbers import feet_and_inches, plain, show
from wwrcheck.model.style import Direction
from wwrcheck.model.tolerances import DRAFTING_TOLERANCE, TOLERANCE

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


@dataclass(frozen=True, slots=True)
class Labels:
    """How dimensions are written, and which of the mat's facts are at fault."""

    marked: frozenset[str]
    metric: bool = False

    def size(self, inches: float) -> str:
        return show(inches, "in", metric=True) if self.metric else f'{plain(inches, 7)}"'

    def length(self, inches: float) -> str:
        return (None if self.metric else feet_and_inches(inches)) or self.size(inches)

    def area(self, per_foot: float) -> str:
        return show(per_foot, "in²/ft", 3, True) if self.metric else f"{per_foot:.3f} in²/ft"


def across(mat: Geometry, labels: Labels) -> Side:
    """The width: the line wires, with the side overhangs outside them."""
    layout = mat.line
    if layout.runs is None or mat.width is None:
        return _typical(layout, "line", labels, "Width not given")
    first, last = layout.overhangs or (0.0, 0.0)
    side = _spaced(layout, "line", labels, first, first + mat.width, last)
    faulty = "mat.width" in labels.marked or side.misfit is not None
    side.strings.append(
        [Dimension(first, first + mat.width, f"{labels.size(mat.width)} wide", faulty)]
    )
    if first or last or "mat.overall_width" in labels.marked:
        label = f"{labels.size(side.tip)} overall"
        side.strings.append([Dimension(0, side.tip, label, "mat.overall_width" in labels.marked)])
    return side


def along(mat: Geometry, labels: Labels) -> Side:
    """The length: the cross wires, with the end overhangs inside it."""
    layout, length = mat.cross, mat.length
    if length is None and layout.extent is not None:
        side = _spaced(layout, "cross", labels, 0, layout.extent, 0)
        side.note = "Length not given"
        return side
    if length is None:
        return _typical(layout, "cross", labels, "Length not given")
    if layout.runs is None or layout.overhangs is None:
        side = _centered(layout, length, labels)
    else:
        first, last = layout.overhangs
        side = _spaced(layout, "cross", labels, first, length - last, last)
    label = f"{labels.length(length)} long"
    side.strings.append(
        [Dimension(0, length, label, "mat.length" in labels.marked or side.misfit is not None)]
    )
    return side


def _spaced(
    layout: Layout,
    direction: Direction,
    labels: Labels,
    first: float,
    stated_end: float,
    last: float,
) -> Side:
    side = Side([first + position for position in layout.positions()], stated_end + last)
    string = _runs(layout, direction, labels, first)
    if abs(stated_end - side.wires[-1]) > DRAFTING_TOLERANCE:
        side.misfit = (side.wires[-1], stated_end)
    flagged = not labels.marked.isdisjoint(
        (f"{direction}.overhangs", f"{direction}.list_overhangs")
    )
    for start, overhang in ((0, first), (stated_end, last)):
        if overhang or (flagged and layout.overhangs):
            string.append(
                Dimension(start, start + overhang, f"{labels.size(overhang)} OH", flagged)
            )
    side.strings.append(sorted(string, key=lambda dimension: dimension.start + dimension.end))
    return side


def _runs(layout: Layout, direction: Direction, labels: Labels, start: float) -> list[Dimension]:
    runs = [run for run in layout.runs or () if run[0]]
    if len(runs) > _MOST_RUNS:
        label = f"varies, {labels.size(layout.least_space)} to {labels.size(layout.widest_space)}"
        faulty = any(_at_fault(layout, direction, space, labels) for _, space in runs)
        return [Dimension(start, start + (layout.extent or 0), label, faulty)]
    string = []
    for number, space in runs:
        label = labels.size(space)
        if number > 1:
            label = f"{number} @ {label} = {labels.size(number * space)}"
        faulty = _at_fault(layout, direction, space, labels)
        string.append(Dimension(start, start + number * space, label, faulty))
        start += number * space
    return string


def _at_fault(layout: Layout, direction: Direction, space: float, labels: Labels) -> bool:
    return (
        f"{direction}.spacing" in labels.marked
        or (f"{direction}.widest_space" in labels.marked and space == layout.widest_space)
        or (f"{direction}.least_space" in labels.marked and space == layout.least_space)
    )


def _centered(layout: Layout, length: float, labels: Labels) -> Side:
    spaces = max(0, math.ceil(length / layout.spacing - TOLERANCE) - 1)
    positions = layout.positions() or [n * layout.spacing for n in range(spaces + 1)]
    first = max(0, (length - positions[-1]) / 2)
    string = _runs(layout, "cross", labels, first) or [_one_space(layout, "cross", labels, first)]
    wires = [first + position for position in positions]
    return Side(wires, length, [string], note="End overhangs not given: wires drawn centered")


def _typical(layout: Layout, direction: Direction, labels: Labels, note: str) -> Side:
    space = layout.spacing
    wires = [(n + 0.5) * space for n in range(_TYPICAL_SPACES + 1)]
    string = [_one_space(layout, direction, labels, wires[2])]
    return Side(wires, len(wires) * space, [string], note=f"{note}: typical spaces drawn")


def _one_space(layout: Layout, direction: Direction, labels: Labels, start: float) -> Dimension:
    space = layout.spacing
    faulty = _at_fault(layout, direction, space, labels)
    return Dimension(start, start + space, f"{labels.size(space)} typ.", faulty)
