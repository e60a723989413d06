"""Numbers as an engineer writes them."""

import math
from functools import lru_cache
from typing import TYPE_CHECKING

from wwrcheck.model import si
from wwrcheck.model.tolerances import TOLERANCE

if TYPE_CHECKING:
    from wwrcheck.model.report import Finding

_DIGITS = 4
# Spacings, laps and member sizes are spoken of in inches; sheets and spans in feet and inches.
_FEET_FROM = 120
# These are written to two decimals at least, as tables of bars give them: 0.20 beside 0.31.
_STEEL_AREAS = ("in²", "in²/ft")


def same(a: float, b: float) -> bool:
    """Two numbers within one part in 10⁹ are equal, so a value exactly at its limit passes."""
    return math.isclose(a, b, rel_tol=TOLERANCE, abs_tol=1e-12)


@lru_cache(maxsize=65536)
def plain(value: float, digits: int = _DIGITS) -> str:
    """Significant digits with no exponent. Whole numbers and sixteenths are written exactly."""
    if not math.isfinite(value):
        return str(value)
    if same(value, 0):
        return "0"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    if abs(value) < 1000 and (value * 16.0).is_integer():
        decimals = 4
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def feet_and_inches(inches: float) -> str | None:
    """`28'-8 1/2"`, or None where sixteenths cannot hold the value."""
    sixteenths = round(inches * 16) if math.isfinite(inches) else 0
    if inches < 0 or not same(sixteenths, inches * 16):
        return None
    feet, rest = divmod(sixteenths, 192)
    whole, part = divmod(rest, 16)
    common = math.gcd(part, 16)
    fraction = f" {part // common}/{16 // common}" if part else ""
    return f"{feet}'-{whole}{fraction}\""


@lru_cache(maxsize=65536)
def show(value: float, unit: str = "", digits: int = _DIGITS, metric: bool = False) -> str:
    """A number in the package's unit, written with that unit or, if `metric`, in SI."""
    if metric:
        value, unit = si.convert(value, unit)
    if unit == "in":
        long = _FEET_FROM <= value < math.inf and feet_and_inches(value)
        return long or f"{plain(value, digits)} in."
    unit = "lb" if unit == "lbf" else unit
    text = plain(value, digits)
    if unit in _STEEL_AREAS and 0 < value < math.inf:
        whole, _, decimals = text.partition(".")
        text = f"{whole}.{decimals:0<2}"
    if unit in ("psi", "lb", "N") and 1000 <= abs(value) < math.inf:
        whole, point, decimals = text.partition(".")
        text = f"{int(whole):,}{point}{decimals}"
    return text + unit if unit in ("", "%") else f"{text} {unit}"


def digits_to_tell_apart(a: float, b: float) -> int:
    """Three significant figures, or more where those would make two numbers look equal."""
    digits = 3
    while digits < 12 and plain(a, digits) == plain(b, digits) and not same(a, b):
        digits += 1
    return digits


def show_pair(
    provided: float, required: float, unit: str = "", metric: bool = False
) -> tuple[str, str]:
    """Both numbers, with digits enough that a near miss never looks equal to its limit."""
    if metric:
        provided, required, unit = _si_pair(provided, required, unit)
    digits = digits_to_tell_apart(provided, required)
    if unit == "in" and not all(
        n >= _FEET_FROM and feet_and_inches(n) for n in (provided, required)
    ):
        return f"{plain(provided, digits)} in.", f"{plain(required, digits)} in."
    return show(provided, unit, digits), show(required, unit, digits)


def finding_unit(finding: "Finding") -> str:
    """The unit to give `show` for a finding's numbers. It tells a force from a weight."""
    return si.force_or_weight(finding.unit, finding.facts)


def _si_pair(a: float, b: float, unit: str) -> tuple[float, float, str]:
    (first, name), (second, _) = si.convert(a, unit), si.convert(b, unit)
    # Grade 80 is called 550 MPa, but is more than 79.9 ksi, which is 550.9 MPa.
    if not same(a, b) and ((first < second) != (a < b) or same(first, second)):
        first, second = a * si.UNITS[unit][1], b * si.UNITS[unit][1]
    return first, second, name
