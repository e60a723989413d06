"""Wire counts, positions, areas and weight, worked out from a style."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

from wwrcheck.model.style import Direction, Overhangs, Style, Wire, Wires
from wwrcheck.model.tolerances import DRAFTING_TOLERANCE


@dataclass(frozen=True, slots=True)
class Layout:
    """One direction's wires as they lie in the mat."""

    wire: Wire
    spacing: float
    """The spacing for area per foot: the commonest space or the mean, whichever is wider."""
    widest_space: float
    least_space: float
    runs: tuple[tuple[int, float], ...] | None
    """(number of spaces, space) from the first wire on; None where the mat's size is unknown."""
    overhangs: Overhangs | None
    """How far the other direction's wires reach past the first and last of these."""

    @property
    def area_per_ft(self) -> float:
        return self.wire.area * 12 / self.spacing

    @property
    def count(self) -> int | None:
        return None if self.runs is None else sum(number for number, _ in self.runs) + 1

    @property
    def extent(self) -> float | None:
        """From the first wire to the last, as the spaces add up."""
        return None if self.runs is None else sum(number * space for number, space in self.runs)

    def spaces(self) -> list[float]:
        return [space for number, space in self.runs or () for _ in range(number)]

    def positions(self) -> list[float]:
        """Each wire's distance from the first."""
        return [] if self.runs is None else list(accumulate(self.spaces(), initial=0.0))


@dataclass(frozen=True, slots=True)
class Geometry:
    line: Layout
    cross: Layout
    width: float | None
    overall_width: float | None
    length: float | None
    weight: float | None

    def layout(self, direction: Direction) -> Layout:
        return self.line if direction == "line" else self.cross


def geometry(style: Style) -> Geometry:
    """Lays out both directions. A dimension that the designation omits is taken from its list."""
    # The areas are in the cache key, since MD130 and D20.2 compare as equal but differ in area.
    return _geometry(style, style.line.wire.area, style.cross.wire.area)


@lru_cache(maxsize=256)
def _geometry(style: Style, *_areas: float) -> Geometry:
    line = _lay_out(style.line, style.width, style.side_overhangs)
    between_ends = None
    if style.length is not None and style.end_overhangs is not None:
        between_ends = style.length - sum(style.end_overhangs)
    cross = _lay_out(style.cross, between_ends, style.end_overhangs)

    width = line.extent if style.width is None else style.width
    overall_width = None if width is None else width + sum(line.overhangs or ())
    length = style.length
    if length is None and cross.extent is not None and cross.overhangs is not None:
        length = cross.extent + sum(cross.overhangs)

    weight = None
    if line.count is not None and overall_width is not None and length is not None:
        # With no end overhangs given, the usual half space at each end is taken, for weight only.
        cross_count = cross.count or math.ceil((length - DRAFTING_TOLERANCE) / cross.spacing)
        weight = (
            line.count * length * line.wire.unit_weight
            + cross_count * overall_width * cross.wire.unit_weight
        ) / 12
    return Geometry(line, cross, width, overall_width, length, weight)


def _lay_out(wires: Wires, extent: float | None, overhangs: Overhangs | None) -> Layout:
    listed = wires.spacing_list
    if listed is None:
        spacing = wires.spacing
        if spacing is None:
            raise ValueError("wires need a spacing or a spacing list")
        runs = None
        if extent is not None:
            runs = ((max(0, math.floor((extent + DRAFTING_TOLERANCE) / spacing)), spacing),)
        return Layout(wires.wire, spacing, spacing, spacing, runs, overhangs)

    tally: Counter[float] = Counter()
    for number, space in listed.runs:
        tally[space] += number
    commonest = max(tally, key=lambda space: (tally[space], space))
    mean = sum(space * number for space, number in tally.items()) / tally.total()
    return Layout(
        wires.wire,
        max(commonest, mean),
        max(tally),
        min(tally),
        listed.runs,
        overhangs or listed.overhangs,
    )
