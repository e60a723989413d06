"""The functions that a rule may call. Each takes bounded time."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from wwrcheck.calc import flexure, measured
from wwrcheck.model import si
from wwrcheck.model.tolerances import TOLERANCE
from wwrcheck.rulebook import logic
from wwrcheck.rulebook.logic import Number, Truth, Unknown


@dataclass(frozen=True, slots=True)
class Function:
    """A function that a rule may call."""

    call: Callable[..., Any]
    signatures: tuple[str, ...]
    """Types of the arguments and the result. A final `...` repeats the argument before it."""
    about: str
    takes_unit: bool = False
    """Its argument's unit is passed after the argument."""


def _strict(function: Callable[..., Any]) -> Callable[..., Any]:
    """Unknown wherever an argument is."""

    def call(*args: Any) -> Any:
        if len(args) == 1 and type(args[0]) is float:
            return function(args[0])
        fields = logic.open_fields(*args)
        if not fields:
            fields = logic.open_fields(*(x for arg in args if type(arg) is tuple for x in arg))
        return logic.lacking(fields) if fields else function(*args)

    return call


def _near(a: Number, b: Number, tolerance: Number) -> Truth:
    return logic.both(logic.at_most(b - tolerance, a), logic.at_most(a, b + tolerance))


def _at_least(value: Number, floor: Number) -> Number:
    if not isinstance(value, Unknown):
        return value
    return Unknown(value.fields, max(value.low, logic.bounds(floor)[0]), value.high)


def _at_most(value: Number, ceiling: Number) -> Number:
    if not isinstance(value, Unknown):
        return value
    return Unknown(value.fields, value.low, min(value.high, logic.bounds(ceiling)[1]))


def _bound(value: Number, end: int) -> Number:
    bound = logic.bounds(value)[end]
    return bound if math.isfinite(bound) else value


def _round(value: float, step: float = 1.0) -> float:
    """Halves go away from zero, as on a drawing. Python's own `round` takes 2.5 to 2."""
    steps = math.floor(abs(value / step) + 0.5 + TOLERANCE)
    return round(math.copysign(steps * abs(step), value), 12) + 0.0


def _si_figure(value: Number, unit: str) -> Number:
    if not isinstance(value, Unknown):
        return si.convert(value, unit)[0]
    return logic.within(value.fields, *(si.convert(end, unit)[0] for end in logic.bounds(value)))


def _was_metric(value: Number, unit: str) -> bool:
    return not isinstance(value, Unknown) and si.given_in_metric(value, unit)


def _scheduled_lap(schedule: tuple[tuple[float, float], ...], size: float) -> Number:
    covering = [(up_to, -lap) for up_to, lap in schedule if logic.at_most(size, up_to)]
    return -min(covering)[1] if covering else logic.missing("project.lap_schedule")


def _excluded(entries: Any, *use: Any) -> Truth:
    if type(entries) is Unknown:
        return False
    matches = []
    for entry in entries:
        match: Truth = True
        for wanted, value in zip(entry, use, strict=True):
            if wanted is not None:
                match = logic.both(match, logic.equal(value, wanted))
        matches.append(match)
    return logic.any_of(*matches)


def _absent(wanted: tuple[str, ...], held: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(item for item in wanted if item not in held)


_ONE = ("number -> number",)
_SOME = ("number number ... -> number", "numbers -> number")
_LIST = ("numbers -> number",)
_TWO = ("number number -> number",)
_TWO_LISTS = ("numbers numbers -> number",)

FUNCTIONS = {
    "min": Function(logic.least, _SOME, "the least of some numbers, or of a list"),
    "max": Function(logic.greatest, _SOME, "the greatest of some numbers, or of a list"),
    "abs": Function(_strict(abs), _ONE, "the size of a number"),
    "sqrt": Function(_strict(math.sqrt), _ONE, "the square root"),
    "pow": Function(_strict(math.pow), _TWO, "the same as `a ** b`"),
    "round": Function(
        _strict(_round),
        (*_ONE, *_TWO),
        "the nearest whole number; `round(a, 0.25)` is the nearest multiple of 0.25",
    ),
    "sum": Function(_strict(math.fsum), _LIST, "the total of a list"),
    "mean": Function(_strict(lambda items: math.fsum(items) / len(items)), _LIST, "a list's mean"),
    "count": Function(
        _strict(lambda items: float(len(items))),
        ("numbers -> number", "texts -> number"),
        "how many items a list has",
    ),
    "empty": Function(
        _strict(lambda items: not items),
        ("texts -> flag", "numbers -> flag"),
        "whether a list has no items",
    ),
    "near": Function(
        _near, ("number number number -> flag",), "`near(a, b, t)`: a is within t of b"
    ),
    "given": Function(
        lambda value: type(value) is not Unknown,
        ("any -> flag",),
        "whether a value is known; never unknown itself",
    ),
    "surely": Function(
        lambda value: value is True, ("flag -> flag",), "true if true; false if false or unknown"
    ),
    "at_least": Function(_at_least, _TWO, "`at_least(a, b)`: a; if unknown, no less than b"),
    "at_most": Function(_at_most, _TWO, "`at_most(a, b)`: a; if unknown, no more than b"),
    "lowest": Function(lambda a: _bound(a, 0), _ONE, "a number; if unknown, the least it can be"),
    "highest": Function(lambda a: _bound(a, 1), _ONE, "a number; if unknown, the most it can be"),
    "mm": Function(_si_figure, _ONE, "a length's figure in millimeters, for an SI formula", True),
    "MPa": Function(
        _si_figure, _ONE, "a strength's figure in MPa, for an SI formula; Grade 60 gives 420", True
    ),
    "si_grade": Function(
        lambda grade: _si_figure(grade, "ksi") / si.MPA_PER_KSI,
        _ONE,
        "the stress that a grade's metric name stands for; Grade 80 gives 550 MPa, or 79.77 ksi",
    ),
    "metric": Function(
        _was_metric, ("number -> flag",), "whether a value was given in metric units", True
    ),
    "absent": Function(
        _strict(_absent), ("texts texts -> texts",), "the first list's items that the second lacks"
    ),
    "worst_space": Function(
        _strict(lambda spaces, ordered: measured.worst_space(spaces, ordered)[0]),
        _TWO_LISTS,
        "`worst_space(measured, ordered)`: the measured space that is furthest off",
    ),
    "ordered_space": Function(
        _strict(lambda spaces, ordered: measured.worst_space(spaces, ordered)[1]),
        _TWO_LISTS,
        "the ordered space that `worst_space` was measured against",
    ),
    "scheduled_lap": Function(
        _strict(_scheduled_lap),
        ("schedule number -> number",),
        "the lap in the smallest row of a lap schedule that covers a wire size",
    ),
    "excluded": Function(
        _excluded,
        ("exclusions text text text -> flag",),
        "whether an entry of the notes' exclusions matches a system, usage and member",
    ),
    "neutral_axis": Function(
        _strict(flexure.neutral_axis),
        ("number number number numbers numbers numbers -> number",),
        "`neutral_axis(force per inch of depth, concrete strain, Es, areas, depths, grades)`",
    ),
    "cracked_lever_arm": Function(
        _strict(flexure.cracked_lever_arm),
        ("number number number -> number",),
        "`cracked_lever_arm(area per foot, d, modular ratio)`: jd of an elastic cracked slab",
    ),
}
