"""The ways to lay wires out in place of bars, before any rule has judged them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from wwrcheck.checking.facts import specified_facts
from wwrcheck.design.catalog import CATALOG, grid, wires
from wwrcheck.design.inputs import Bars
from wwrcheck.model.style import Style, Wire

_COUNTS_TRIED = 10
_MOST_WIRES = 400
_WIRES_FOR_A_BAR = range(1, 7)


@dataclass(frozen=True, slots=True)
class Pattern:
    """Where the working wires lie, and the sizes that give at least the bars' area there."""

    spacing: float
    sizes: tuple[Wire, ...]
    on_bars: bool
    """A wire lies wherever a bar did, so dowels and laps still line up."""
    count: int | None = None
    """In one mat."""
    side_by_side: int = 1

    def steel(self, wire: Wire) -> float:
        """In² for a count of wires, otherwise in²/ft."""
        return wire.area * (self.count * self.side_by_side if self.count else 12 / self.spacing)

    def style(self, line: Wire, cross: Wire, cross_spacing: float, square: bool) -> Style:
        style = grid(line, self.spacing, cross, cross_spacing)
        if self.count is None:
            return style
        width, ends = (self.count - 1) * self.spacing, (CATALOG.overhang, CATALOG.overhang)
        style = replace(style, width=width, side_overhangs=ends)
        return replace(style, length=width + sum(ends), end_overhangs=ends) if square else style


class Demand:
    """What the drawings call for: a count of bars, or an area in each foot."""

    def __init__(self, bars: Bars) -> None:
        facts = specified_facts(bars.specified, "line")
        self.count: int | None = facts.get("count")
        self.spacing: float | None = facts.get("spacing")
        self.steel: float = self.count * facts["area"] if self.count else facts["area_per_ft"]
        self.unit = "in²" if self.count else "in²/ft"
        self._step = bars.size_step or 0.1
        self.band: float | None = None
        """From the first bar of a count to the last."""
        if self.count and self.count > 1 and self.spacing:
            self.band = (self.count - 1) * self.spacing
        elif self.count and bars.width:
            self.band = bars.width - 2 * ((bars.cover or 0) + CATALOG.overhang)

    def patterns(self, side_by_side: int = 1) -> list[Pattern]:
        """Lightest first. Of equal ones, those on the bars' lines, then those with fewest wires."""
        found = self._spaced()
        if self.count:
            found = islice(self._counted(self.count, side_by_side), _COUNTS_TRIED)
        usable = [pattern for pattern in found if pattern.sizes]
        return sorted(usable, key=lambda pattern: order(pattern, pattern.sizes[0]))

    def _spaced(self) -> Iterator[Pattern]:
        # A fraction of the bars' spacing is offered where it comes to a quarter inch.
        parts = [self.spacing / n for n in _WIRES_FOR_A_BAR if self.spacing]
        on_bars = {s for s in parts if s == self.spacing or (4 * s).is_integer()}
        for spacing in sorted(on_bars | set(CATALOG.spacings)):
            if CATALOG.spacings[0] <= spacing <= (self.spacing or math.inf):
                yield Pattern(spacing, self._sizes(self.steel * spacing / 12), spacing in on_bars)

    def _counted(self, bars: int, mats: int) -> Iterator[Pattern]:
        fewest = max(bars, math.ceil(self.steel / wires(True)[-1].area - 1e-9))
        least = max(2, math.ceil(fewest / mats))
        for count in range(least, _MOST_WIRES):
            total, spacing = count * mats, self.spacing or CATALOG.counted_spacing
            if self.band is not None:
                # Drawings are dimensioned to 1/16 in.
                spacing = math.floor(16 * self.band / (total - 1) + 1e-9) / 16
            if CATALOG.spacings[0] <= spacing <= CATALOG.spacings[-1] or spacing == self.spacing:
                yield Pattern(spacing, self._sizes(self.steel / total), total == bars, count, mats)

    def _sizes(self, area: float) -> tuple[Wire, ...]:
        return tuple(wires(True, self._step, 100 * area))


def order(pattern: Pattern, wire: Wire) -> tuple[float, bool, float]:
    return round(pattern.steel(wire), 9), not pattern.on_bars, -wire.size
