"""Three-valued logic, and arithmetic on numbers that may be missing."""

import math
import operator
from collections.abc import Callable
from functools import cache
from typing import Any

from wwrcheck.model.numbers import same


class Unknown:
    """A value that missing fields leave open. A number may still be known to lie within bounds.

    Bounds let `space <= min(18, 3 * thickness)` fail at 20 with no thickness. Arithmetic keeps
    them only where both are finite, so no verdict rests on an absurd extreme.
    """

    __slots__ = ("fields", "high", "low")

    def __init__(
        self, fields: frozenset[str], low: float = -math.inf, high: float = math.inf
    ) -> None:
        self.fields = fields
        """As `table.column`."""
        self.low = low
        self.high = high

    def __repr__(self) -> str:
        return f"Unknown({sorted(self.fields)}, {self.low}, {self.high})"

    # Compiled rules try the plain comparison first, and call the functions below when it is false.
    def __le__(self, other: object) -> bool:
        return False

    __ge__ = __le__

    def __add__(self, other: "Number") -> "Unknown":
        return _corners(operator.add, self, other)

    __radd__ = __add__

    def __mul__(self, other: "Number") -> "Unknown":
        return _corners(operator.mul, self, other)

    __rmul__ = __mul__

    def __sub__(self, other: "Number") -> "Unknown":
        return _corners(operator.sub, self, other)

    def __rsub__(self, other: "Number") -> "Unknown":
        return _corners(operator.sub, other, self)

    def __truediv__(self, other: "Number") -> "Unknown":
        return _divide(self, other)

    def __rtruediv__(self, other: "Number") -> "Unknown":
        return _divide(other, self)

    def __neg__(self) -> "Unknown":
        return Unknown(self.fields, -self.high, -self.low)

    def __getitem__(self, index: int) -> "Unknown":
        return self

    __iter__ = None


Number = float | Unknown
Truth = bool | Unknown


@cache
def lacking(fields: frozenset[str]) -> Unknown:
    """One object for each set of fields, so that tuples of categories can be memoised."""
    return Unknown(fields)


def missing(*fields: str) -> Unknown:
    return lacking(frozenset(fields))


def open_fields(*values: object) -> frozenset[str]:
    fields: frozenset[str] = frozenset()
    for value in values:
        if type(value) is Unknown:
            fields = fields | value.fields if fields else value.fields
    return fields


def undecided(*values: object) -> Unknown:
    return lacking(open_fields(*values))


def bounds(value: Number) -> tuple[float, float]:
    return (value.low, value.high) if isinstance(value, Unknown) else (value, value)


def _corners(operation: Callable[[float, float], float], a: Number, b: Number) -> Unknown:
    a_low, a_high = bounds(a)
    b_low, b_high = bounds(b)
    if not math.isfinite(a_low + a_high + b_low + b_high):
        return undecided(a, b)
    results = [operation(x, y) for x in (a_low, a_high) for y in (b_low, b_high)]
    return Unknown(open_fields(a, b), min(results), max(results))


def _divide(a: Number, b: Number) -> Unknown:
    low, high = bounds(b)
    return undecided(a, b) if low <= 0 <= high else _corners(operator.truediv, a, b)


def at_most(a: Number, b: Number) -> Truth:
    if not isinstance(b, Unknown):
        if not isinstance(a, Unknown):
            return a <= b or same(a, b)
        if a.low == -math.inf < b < math.inf == a.high:
            return lacking(a.fields)
    a_low, a_high = bounds(a)
    b_low, b_high = bounds(b)
    if a_high <= b_low or same(a_high, b_low):
        return True
    if a_low > b_high and not same(a_low, b_high):
        return False
    return undecided(a, b)


def both(a: Truth, b: Truth) -> Truth:
    if a is False or b is False:
        return False
    return True if a is True and b is True else lacking(open_fields(a, b))


def any_of(*values: Truth) -> Truth:
    if True in values:
        return True
    fields = open_fields(*values)
    return lacking(fields) if fields else False


def equal(a: Any, b: Any) -> Truth:
    if type(a) is Unknown or type(b) is Unknown:
        return undecided(a, b)
    return same(a, b) if type(a) is float else bool(a == b)


def among(value: Any, items: Any) -> Truth:
    if type(items) is Unknown:
        return undecided(value, items)
    return any_of(*(equal(value, item) for item in items))


def either(test: Unknown, a: Any, b: Any) -> Any:
    """The value of a choice whose test is unknown: whatever holds on both branches."""
    if equal(a, b) is True:
        return a
    if not isinstance(a, Number) or not isinstance(b, Number):
        return undecided(test, a, b)
    (a_low, a_high), (b_low, b_high) = bounds(a), bounds(b)
    return within(open_fields(test, a, b), min(a_low, b_low), max(a_high, b_high))


def within(fields: frozenset[str], low: float, high: float) -> Number:
    if low == high:
        return low
    return lacking(fields) if (low, high) == (-math.inf, math.inf) else Unknown(fields, low, high)


def _extreme(pick: Callable[..., float], values: tuple[Any, ...]) -> Number:
    if len(values) == 1:
        if type(values[0]) is Unknown:
            return values[0]
        values = values[0]
    fields = open_fields(*values)
    if not fields:
        return pick(values)
    lows, highs = zip(*map(bounds, values), strict=True)
    return within(fields, pick(lows), pick(highs))


def least(*values: Any) -> Number:
    return _extreme(min, values)


def greatest(*values: Any) -> Number:
    return _extreme(max, values)
