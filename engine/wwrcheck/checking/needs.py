"""What one direction's wires must give, and how near a mat comes to it."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from wwrcheck.calc.geometry import Layout, geometry
from wwrcheck.model.grammar.wire import GAUGES, gauge_note
from wwrcheck.model.reinforcement import Call
from wwrcheck.model.style import Direction, Style, Wire
from wwrcheck.model.tolerances import TOLERANCE

_SLACK = 1 + TOLERANCE
_METRIC_ROUNDING = 1 / 1.005
_TWO_MEANINGS = {gauge_note(number): sizes for number, sizes in GAUGES.items() if sizes[1:]}


@dataclass(frozen=True, slots=True)
class Need:
    """One call, as it bears on one direction."""

    call: Call
    wire: Wire | None
    area: float | None
    """Of one bar or wire."""
    spacing: float | None
    area_per_ft: float | None

    @property
    def total(self) -> float | None:
        """Of a count of bars."""
        count = self.call.steel.count
        return count * self.area if count and self.area else None

    def amounts(self, layout: Layout, side_by_side: int) -> tuple[float | None, float | None]:
        """Provided and required, in in² for a count of bars and otherwise in in²/ft."""
        if self.total is None:
            return layout.area_per_ft, self.area_per_ft
        return layout.count and layout.count * side_by_side * layout.wire.area, self.total

    def ratio(self, layout: Layout, side_by_side: int) -> float:
        """The lesser of the ratios of area and of spacing; 0 where the wires cannot be counted."""
        provided, required = self.amounts(layout, side_by_side)
        by_area = provided / required if provided and required else 0
        by_spacing = self.spacing / layout.widest_space if self.spacing else math.inf
        return _SLACK * (min(by_area, by_spacing) if by_spacing * _SLACK < 1 else by_area)


@lru_cache(maxsize=4096)
def need_of(call: Call, side: Direction, text: str = "") -> Need:
    """`text` only keeps calls that read alike, but are written differently, apart in the cache."""
    steel = call.steel
    if steel.style:
        layout = geometry(steel.style).layout(side)
        return Need(call, layout.wire, layout.wire.area, layout.widest_space, layout.area_per_ft)
    per_foot = steel.area * 12 / steel.spacing if steel.area and steel.spacing else None
    return Need(call, steel.wire, steel.area, steel.spacing, steel.area_per_ft or per_foot)


def need_for(call: Call, side: Direction, style: Style) -> Need:
    """Where the mat's wire is the specified size under another name, the need takes its area."""
    need, wire = need_of(call, side, call.text), style.wires(side).wire
    if need.wire and need.area and _same_wire(wire, need.wire, style, call):
        return _scaled(need, wire.area / need.area, replace(wire, deformed=need.wire.deformed))
    if wire.mm2 and call.steel.bar:
        # MD129 is D20 to within 0.5%, and so meets the bars that D20 does.
        rounding = 100 * wire.area / wire.size
        return _scaled(need, rounding, None) if _METRIC_ROUNDING <= rounding < 1 else need
    return need


def _scaled(need: Need, factor: float, wire: Wire | None) -> Need:
    area, per_foot = (each and each * factor for each in (need.area, need.area_per_ft))
    return replace(need, wire=wire, area=area, area_per_ft=per_foot)


def _same_wire(wire: Wire, specified: Wire, style: Style, call: Call) -> bool:
    if wire.mm2 and not specified.mm2:
        return wire.rated_size == specified.size
    notes = style.notes + (call.steel.style.notes if call.steel.style else ())
    return not (wire.deformed or specified.deformed) and any(
        {wire.size, specified.size} <= set(_TWO_MEANINGS.get(note, ())) for note in notes
    )
