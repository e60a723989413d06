"""What a detailer may change, and which of those changes bear on a given fact."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import get_args

from wwrcheck.calc.geometry import geometry
from wwrcheck.checking.assignment import OTHER
from wwrcheck.checking.duties import LAP_OF
from wwrcheck.fixes import restyle
from wwrcheck.fixes.bench import Bench, Draft, Target
from wwrcheck.model.notation import MM_PER_INCH
from wwrcheck.model.style import DIRECTIONS, Coating, Direction, Form, Style

# The range of wire and spacing that mills make. Whether a use may have them is for the rules.
SIZES = (1.0, 45.0)
_SPACES = (restyle.LEAST_SPACE, 48.0)
# Longer than this, in inches, a mat cannot travel flat.
_LONGEST_SHEET = 480
# column: step, least, greatest
_MAT_NUMBERS = {
    "bend_diameter": (0.125, 0.125, 12.0),
    "bend_to_weld": (0.125, 0.0, 24.0),
    "grade": (5.0, 55.0, 100.0),
}
_USE_NUMBERS = {
    "lap": (0.25, 0.25, 240.0),
    "cross_wire_overlap": (0.25, 0.25, 240.0),
    "embedment": (0.25, 0.25, 240.0),
    "cover": (0.125, 0.125, 6.0),
    "anchor_wire_gap": (0.125, 0.125, 12.0),
    "anchor_wire_depth": (0.125, 0.5, 48.0),
    "support_spacing": (1.0, 1.0, 96.0),
}
# For each step in inches, the step in millimeters.
_METRIC_STEPS = {0.125: 1, 0.25: 5, 1.0: 25}
_SCHEDULED = ("line_wires", "cross_wires", "line_area", "cross_area", "weight")
_CHOICES = {
    "anchorage": ("hook", "seismic_hook"),
    "form": get_args(Form),
    "coating": get_args(Coating),
}
_OF_SIZE = ("size", "area", "diameter", "unit_weight", "area_per_ft")
_OF_SPACING = {"spacing": 1, "widest_space": 1, "least_space": 1, "area_per_ft": -1, "count": -1}
_OF_CLOSING = ("extent", "overhangs", "list_overhangs", "stated_overhangs")
_OF_SHEET: dict[str, tuple[Direction, ...]] = {
    "width": ("line",),
    "overall_width": ("line",),
    "length": ("cross",),
    "computed_weight": ("cross", "line"),
}


@dataclass(frozen=True, slots=True)
class Dial:
    """A number that can be turned either way, in steps."""

    value: float
    step: float
    least: float
    greatest: float
    turn: Callable[[float], Draft | None]
    sense: int = 1
    """-1 where the fact falls as the number rises, as area does with spacing."""


Change = Dial | list[Draft]
Option = tuple[tuple[str, str], Callable[[], Change]]
"""What is changed, and how to make the change."""


def changes(
    bench: Bench, draft: Draft, target: Target, facts: Iterable[str], required: float | None
) -> Iterator[Change]:
    """The changes that bear on these facts, in the facts' order."""
    seen: set[tuple[str, str]] = set()
    for fact in facts:
        for key, mat_type in _Dials(bench, draft, target, required).of(fact):
            if key not in seen:
                seen.add(key)
                yield mat_type()


class _Dials:
    def __init__(self, bench: Bench, draft: Draft, target: Target, required: float | None) -> None:
        self._bench, self._draft, self._target, self._required = bench, draft, target, required

    def of(self, fact: str) -> Iterator[Option]:
        group, _, name = fact.rpartition(".")
        if side := self._side(group):
            if name in _OF_SIZE:
                yield ("size", side), lambda: self._size(side)
            if name in _OF_SPACING:
                yield ("spacing", side), lambda: self._spacing(side, _OF_SPACING[name])
            if name in _OF_CLOSING:
                yield ("closing", side), lambda: self._closings(side)
            if name == "deformed":
                yield ("letter", side), lambda: self._deformed(side)
        elif group == "mat" and name in _OF_SHEET:
            for each in _OF_SHEET[name]:
                yield ("cut", each), partial(self._cut, each)
        elif group == "mat" or (
            not group and self._target.key == self._bench.use and self._target.kind == "use"
        ):
            yield from self._of_column(name.removeprefix("stated_"), bool(group))

    def _of_column(self, name: str, of_mat: bool) -> Iterator[Option]:
        numbers = _MAT_NUMBERS if of_mat else _USE_NUMBERS
        if name in numbers:
            yield ("column", name), lambda: self._number(name, *numbers[name])
        elif name in _CHOICES or (of_mat and name in _SCHEDULED):
            yield ("column", name), lambda: self._choices(name)

    def _side(self, group: str) -> Direction | None:
        if group not in ("wire", "other_wire"):
            return next((side for side in DIRECTIONS if side == group), None)
        own = self._target.wires or self._bench.working_wires(self._target)
        return own if group == "wire" else next(side for side in DIRECTIONS if side != own)

    def _size(self, side: Direction) -> Dial:
        style = self._draft.style
        size, space_step = restyle.true_size(style.wires(side).wire), restyle.space_step(style)

        def turn(to: float) -> Draft | None:
            changed: Style | None = restyle.resized(style, side, to)
            if to < size and (floor := self._bench.floors[side]) and changed:
                widest = math.floor(to * 0.12 / floor / space_step + 1e-9) * space_step
                if widest < geometry(style).layout(side).spacing:
                    fits = widest >= _SPACES[0]
                    changed = restyle.respaced(changed, side, widest, True) if fits else None
            return self._draft.restyled(changed)

        return Dial(size, restyle.size_step(style, side), *SIZES, turn)

    def _spacing(self, side: Direction, sense: int) -> Dial:
        style = self._draft.style
        layout = geometry(style).layout(side)
        wants_wider = sense > 0 and (self._required or 0) > layout.least_space
        widest = layout.widest_space
        now = (
            layout.least_space if wants_wider and (self._required or 0) > widest - 1e-9 else widest
        )

        def turn(to: float) -> Draft | None:
            changed = restyle.respaced(style, side, to, to < now)
            if changed and to > now:
                spacing = geometry(changed).layout(side).spacing
                step = restyle.size_step(style, side)
                size = math.ceil(self._bench.floors[side] * spacing / 0.12 / step - 1e-9) * step
                if size > SIZES[1]:
                    return None
                changed = restyle.resized(changed, side, max(size, restyle.true_size(layout.wire)))
            return self._draft.restyled(changed)

        return Dial(now, restyle.space_step(style), *_SPACES, turn, sense)

    def _closings(self, side: Direction) -> list[Draft]:
        return [Draft(s, self._draft.columns) for s in restyle.closings(self._draft.style, side)]

    def _deformed(self, side: Direction) -> list[Draft]:
        style = self._draft.style
        wire = style.wires(side).wire
        deformed = restyle.resized(style, side, restyle.true_size(wire), True)
        return [] if wire.deformed else [Draft(deformed, self._draft.columns)]

    def _cut(self, side: Direction) -> Dial:
        spaces = (geometry(self._draft.style).layout(side).count or 1) - 1

        def turn(to: float) -> Draft | None:
            return self._draft.restyled(restyle.cut(self._draft.style, side, round(spaces - to)))

        return Dial(spaces, 1, 1, spaces, turn)

    def _number(self, name: str, step: float, least: float, greatest: float) -> Change:
        lap_column = LAP_OF[self._target.wires or "line"]
        if self._bench.stated(self._draft, lap_column) is None:
            lap_column = "lap"
        name = lap_column if name == "lap" else name
        stated = self._bench.stated(self._draft, name)
        lap = self._bench.stated(self._draft, lap_column)
        if name != "grade" and self._bench.in_metric(name):
            step = _METRIC_STEPS[step] / MM_PER_INCH
        if name == "cross_wire_overlap" and isinstance(lap, float):
            return self._overlap(stated, lap_column, lap, (step, least, greatest))
        if not isinstance(stated, float) or (name == "cover" and self._target.rule[:4] == "fit."):
            return []
        if name == "cover" and not self._bench.decided("aci318.cover"):
            least = stated
        return Dial(stated, step, least, greatest, lambda to: self._draft.setting(**{name: to}))

    def _overlap(
        self, stated: object, lap_column: str, lap: float, steps: tuple[float, float, float]
    ) -> Dial:
        """The sheets slide as one, so the lap grows with the overlap of their cross wires."""
        ends = geometry(self._draft.style).layout(OTHER[self._target.wires or "cross"]).overhangs
        beyond = lap - stated if isinstance(stated, float) else sum(ends or ())

        def slide(to: float) -> Draft:
            longer = {lap_column: max(lap, to + max(beyond, 0))}
            return self._draft.setting(cross_wire_overlap=to, **longer)

        return Dial(stated if isinstance(stated, float) else 0, *steps, slide)

    def _choices(self, name: str) -> list[Draft]:
        values: Iterable[object] = _CHOICES.get(name, ())
        if name == "form" and (self._bench.shape.length or 0) > _LONGEST_SHEET:
            return []
        if name in _SCHEDULED:
            wanted = self._required
            values = (
                [] if wanted is None else [round(wanted) if "wires" in name else round(wanted, 4)]
            )
        return [self._draft.setting(**{name: value}) for value in values]
