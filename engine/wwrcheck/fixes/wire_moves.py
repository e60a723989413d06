"""The changes to a mat's style that a mill can make, and which of them bear on a given fact."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from wwrcheck.calc.geometry import geometry
from wwrcheck.fixes import restyle
from wwrcheck.fixes.diagnosis import Diagnosis
from wwrcheck.fixes.moves import Move, Scale, Stage
from wwrcheck.fixes.trial import Draft, FailingMat
from wwrcheck.model.style import DIRECTIONS, Direction, Style, Wire
from wwrcheck.model.tolerances import TOLERANCE

_INCHES_PER_FOOT = 12
_OF_SIZE = ("size", "area", "diameter", "unit_weight")
_OF_AMOUNT = ("area_per_ft", "count")
_OF_SPACING = ("spacing", "widest_space", "least_space")
_OF_CLOSING = ("extent", "overhangs", "list_overhangs", "stated_overhangs")
_OF_SHEET: dict[str, tuple[Direction, ...]] = {
    "width": ("line",),
    "overall_width": ("line",),
    "length": ("cross",),
    "computed_weight": ("cross", "line"),
}
# Unless a rule limits the spacing itself, no fix more than triples the number of wires.
_MOST_WIRES_FOR_ONE = 3
# Wires that were moved closer keep their size, unless a smaller one saves a tenth.
_WORTH_A_NEW_SIZE = 0.9


@dataclass(slots=True)
class WireMoves:
    """For one direction's wires, from one draft."""

    mat: FailingMat
    draft: Draft
    side: Direction

    def bearing_on(self, fact: str, told: Diagnosis, of_the_weld: bool) -> Iterator[Move]:
        side = self.side
        if fact in _OF_SIZE or fact in _OF_AMOUNT:
            stage = Stage.WELD if of_the_weld else Stage.SIZE
            yield Move(f"{side} size", stage, lambda: [self._sizes(self.draft.style)])
        if fact in _OF_AMOUNT and self.mat.form != "roll":
            yield Move(f"{side} size and spacing", Stage.SIZE, partial(self._heavier, told.ratio))
            yield Move(f"{side} spacing", Stage.SIZE, lambda: [self._spacings(None)])
        if fact in _OF_SPACING:
            yield Move(f"{side} spacing", Stage.SPACING, partial(self._spacings_to_meet, fact))
        if fact in _OF_CLOSING:
            yield Move(f"{side} closing", Stage.SHEET, self._closings)
        if fact == "deformed":
            yield Move(f"{side} letter", Stage.SHEET, self._deformed)

    def _wires(self, deformed: bool | None = None) -> Sequence[Wire]:
        """The mill's sizes, and any that the drawings name."""
        mat, wire = self.mat, self.draft.style.wires(self.side).wire
        deformed = wire.deformed if deformed is None else deformed
        products = mat.mill.metric if wire.mm2 else mat.mill.inch
        wires: Sequence[Wire] = products.deformed if deformed else products.plain
        named = [
            each
            for each in mat.named_wires
            if each.deformed == deformed and bool(each.mm2) == bool(wire.mm2) and each not in wires
        ]
        if named:
            wires = sorted([*wires, *named], key=lambda each: each.area)
        if (self.draft.columns.get("form") or mat.form) == "roll":
            largest = max(mat.mill.largest_roll_wire, wire.size)
            wires = [each for each in wires if each.size <= largest]
        return wires

    def _wire_for(self, area_per_ft: float, spacing: float) -> Wire | None:
        area = area_per_ft * spacing / _INCHES_PER_FOOT * (1 - TOLERANCE)
        return next((wire for wire in self._wires() if wire.area >= area), None)

    def _mill_spacings(self, limited: bool) -> Sequence[float]:
        mat = self.mat
        spacings = (mat.mill.metric if restyle.is_metric(mat.style) else mat.mill.inch).spacings
        closest = mat.shape.layout(self.side).spacing / _MOST_WIRES_FOR_ONE * (1 - TOLERANCE)
        return spacings[bisect_left(spacings, closest) :] if limited else spacings

    def _closer(self, style: Style, widest: float) -> Style | None:
        spacings = self._mill_spacings(limited=True)
        usable = spacings[: bisect_right(spacings, widest * (1 + TOLERANCE))]
        return restyle.respaced(style, self.side, usable[::-1]) if usable else None

    def _sizes(self, style: Style) -> Scale:
        wires, side = self._wires(), self.side
        now = style.wires(side).wire

        def draft_at(index: int) -> Draft | None:
            wire = wires[index]
            changed = restyle.resized(style, side, wire)
            if wire.area < now.area and (floor := self.mat.floor(side)):
                widest = wire.area * _INCHES_PER_FOOT / floor
                if widest * (1 + TOLERANCE) < geometry(style).layout(side).spacing:
                    return self.draft.restyled(self._closer(changed, widest))
            return self.draft.restyled(changed)

        return Scale([wire.area for wire in wires], now.area, draft_at)

    def _heavier(self, ratio: float | None) -> Iterator[Scale]:
        """Where the largest wire falls short: the widest spacing at which it would not."""
        layout, wires = geometry(self.draft.style).layout(self.side), self._wires()
        if not (ratio and wires) or wires[-1].area <= layout.wire.area:
            return
        widest = layout.spacing * wires[-1].area / layout.wire.area / ratio
        if widest < layout.spacing and (style := self._closer(self.draft.style, widest)):
            scale = self._sizes(style)
            scale.proportional = False
            yield scale

    def _spacings_to_meet(self, fact: str) -> Iterator[Scale]:
        if not self.mat.floor(self.side):
            yield self._spacings(fact, lighter=True)
        yield self._spacings(fact)

    def _spacings(self, fact: str | None, lighter: bool = False) -> Scale:
        """`fact` is the space that a rule limits; None where it asks for more steel."""
        style, side = self.draft.style, self.side
        layout, spacings = geometry(style).layout(side), self._mill_spacings(limited=not fact)
        now = layout.least_space if fact == "least_space" else layout.widest_space

        def draft_at(index: int) -> Draft | None:
            if spacings[index] < now:
                closer = restyle.respaced(style, side, spacings[index::-1])
                # In a list, the commonest space may have grown, and it sets the area per foot.
                resize = self._lighter if lighter else self._with_its_steel
                return self.draft.restyled(closer and resize(closer))
            wider = restyle.respaced(style, side, spacings[index:])
            return self.draft.restyled(wider and self._with_its_steel(wider))

        return Scale(spacings, now, draft_at, inverse=not fact)

    def _lighter(self, closer: Style) -> Style:
        """Wires that were moved closer, at the least size that gives the steel they had."""
        mat, side, layout = self.mat, self.side, geometry(closer).layout(self.side)
        area = max(mat.shape.layout(side).area_per_ft, mat.called_for(side))
        smaller = self._wire_for(area, layout.spacing)
        if smaller and smaller.area <= _WORTH_A_NEW_SIZE * layout.wire.area:
            return restyle.resized(closer, side, smaller)
        return closer

    def _with_its_steel(self, style: Style) -> Style | None:
        layout = geometry(style).layout(self.side)
        floor = self.mat.floor(self.side)
        if layout.area_per_ft * (1 + TOLERANCE) >= floor:
            return style
        wire = self._wire_for(floor, layout.spacing)
        return restyle.resized(style, self.side, wire) if wire else None

    def _closings(self) -> Iterator[Draft]:
        styles = restyle.closings(self.draft.style, self.side)
        return filter(None, map(self.draft.restyled, styles))

    def _deformed(self) -> Iterator[Draft]:
        """Both directions change, since a mill feeds one kind of wire."""
        style = self.draft.style
        if style.wires(self.side).wire.deformed:
            return
        for side in DIRECTIONS:
            old = style.wires(side).wire
            sizes = WireMoves(self.mat, self.draft, side)._wires(deformed=True)
            wire = old if old.deformed else next((w for w in sizes if w.area >= old.area), None)
            if wire is None:
                return
            style = restyle.resized(style, side, wire)
        yield Draft(style, self.draft.columns, self.draft.uses)


def sheet_moves(draft: Draft, fact: str) -> Iterator[Move]:
    """Whole spaces taken off the mat's width or length."""
    for side in _OF_SHEET.get(fact, ()):
        yield Move(f"{side} spaces", Stage.SHEET, partial(_cuts, draft, side))


def _cuts(draft: Draft, side: Direction) -> list[Scale]:
    spaces = (geometry(draft.style).layout(side).count or 1) - 1

    def draft_at(index: int) -> Draft | None:
        return draft.restyled(restyle.cut(draft.style, side, spaces - index))

    return [Scale(range(spaces + 1), spaces, draft_at, proportional=False)]
