"""The ways to lay wires out in place of bars, before any rule has judged them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from wwrcheck.calc.geometry import geometry
from wwrcheck.design.catalog import CATALOG, METRIC_CATALOG, Catalog, catalog_for, grid
from wwrcheck.design.inputs import Bars
from wwrcheck.model.callout import parse_specified
from wwrcheck.model.notation import MM_PER_INCH, whole_inch
from wwrcheck.model.si import given_in_metric
from wwrcheck.model.style import Specified, Style, Wire
from wwrcheck.model.tolerances import TOLERANCE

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
    overhang: float = CATALOG.overhang

    def steel(self, wire: Wire) -> float:
        """In² for a count of wires, otherwise in²/ft."""
        return wire.area * (self.count * self.side_by_side if self.count else 12 / self.spacing)

    def style(self, line: Wire, cross: Wire, cross_spacing: float, square: bool) -> Style:
        style = grid(line, self.spacing, cross, cross_spacing)
        if self.count is None:
            return style
        width, ends = (self.count - 1) * self.spacing, (self.overhang, self.overhang)
        style = replace(style, width=width, side_overhangs=ends)
        return replace(style, length=width + sum(ends), end_overhangs=ends) if square else style


class Demand:
    """What the drawings call for: a count of bars, or an area in each foot."""

    def __init__(self, bars: Bars, code: str | None = None) -> None:
        specified = parse_specified(bars.specified)
        self.count = specified.count
        self.spacing, self.steel = _spacing_and_steel(specified)
        # Metric bars are replaced by metric wire, whatever the edition.
        metric = specified.metric_bar or given_in_metric(self.spacing or 0, "in")
        self.catalog: Catalog = METRIC_CATALOG if metric else catalog_for(code)
        self.unit = "in²" if self.count else "in²/ft"
        self._step = bars.size_step or 0.1
        self.band: float | None = None
        """From the first bar of a count to the last."""
        if self.count and self.count > 1 and self.spacing:
            self.band = (self.count - 1) * self.spacing
        elif self.count and bars.width:
            self.band = bars.width - 2 * ((bars.cover or 0) + self.catalog.overhang)

    def patterns(self, side_by_side: int = 1) -> list[Pattern]:
        """Lightest first. Of equal ones, those on the bars' lines, then those with fewest wires."""
        found = self._spaced()
        if self.count:
            found = islice(self._counted(self.count, side_by_side), _COUNTS_TRIED)
        usable = [pattern for pattern in found if pattern.sizes]
        return sorted(usable, key=lambda pattern: order(pattern, pattern.sizes[0]))

    def _spaced(self) -> Iterator[Pattern]:
        # A fraction of the bars' spacing is offered where it comes to a quarter inch, or to 5 mm.
        step = 5 / MM_PER_INCH if self.catalog.metric else 0.25
        parts = [self.spacing / n for n in _WIRES_FOR_A_BAR if self.spacing]
        on_bars = {round(s, 12) for s in parts if s == self.spacing or _is_whole(s / step)}
        usual = [round(spacing, 12) for spacing in self.catalog.spacings]
        for spacing in sorted({*on_bars, *usual}):
            if usual[0] <= spacing <= round(self.spacing or math.inf, 12):
                yield Pattern(spacing, self._sizes(self.steel * spacing / 12), spacing in on_bars)

    def _counted(self, bars: int, mats: int) -> Iterator[Pattern]:
        fewest = max(bars, math.ceil(self.steel / self.catalog.wires(True)[-1].area - TOLERANCE))
        least = max(2, math.ceil(fewest / mats))
        # Drawings are dimensioned to 1/16 in., or to 1 mm.
        step = 1 / MM_PER_INCH if self.catalog.metric else 1 / 16
        for count in range(least, _MOST_WIRES):
            total, spacing = count * mats, self.spacing or self.catalog.counted_spacing
            if self.band is not None:
                spacing = math.floor(self.band / (total - 1) / step + TOLERANCE) * step
                if self.catalog.metric and whole_inch(spacing) != spacing:
                    spacing -= step  # 152 mm would read back as 6 in.
            if (
                self.catalog.spacings[0] <= spacing <= self.catalog.spacings[-1]
                or spacing == self.spacing
            ):
                sizes = self._sizes(self.steel / total)
                yield Pattern(spacing, sizes, total == bars, count, mats, self.catalog.overhang)

    def _sizes(self, area: float) -> tuple[Wire, ...]:
        return tuple(self.catalog.wires(True, self._step, 100 * area))


def _spacing_and_steel(specified: Specified) -> tuple[float | None, float]:
    """The steel is in in² for a count, and otherwise in in²/ft."""
    if specified.style:
        layout = geometry(specified.style).line
        return layout.widest_space, layout.area_per_ft
    if specified.area is None:
        return None, specified.area_per_ft or 0.0
    return specified.spacing, specified.area * (specified.count or 12 / (specified.spacing or 12))


def _is_whole(number: float) -> bool:
    return abs(number - round(number)) < TOLERANCE


def order(pattern: Pattern, wire: Wire) -> tuple[float, bool, float]:
    return round(pattern.steel(wire), 9), not pattern.on_bars, -wire.size
