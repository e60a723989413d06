"""SI units. A package holds inch-pound numbers, whatever units its files were written in."""

import math
from collections.abc import Iterable

from wwrcheck.model.notation import MM_PER_INCH

KG_PER_LB = 0.45359237
N_PER_LB = KG_PER_LB * 9.80665
M_PER_FT = 0.3048
MM2_PER_IN2 = MM_PER_INCH**2
MPA_PER_KSI = 1000 * N_PER_LB / MM2_PER_IN2

# Each of the package's units: the SI unit that stands for it, and how many of those it holds.
UNITS = {
    "in": ("mm", MM_PER_INCH),
    "in²": ("mm²", MM2_PER_IN2),
    "in/ft": ("mm/m", MM_PER_INCH / M_PER_FT),
    "in²/ft": ("mm²/m", MM2_PER_IN2 / M_PER_FT),
    "ft": ("m", M_PER_FT),
    "ksi": ("MPa", MPA_PER_KSI),
    "psi": ("MPa", MPA_PER_KSI / 1000),
    "psf": ("kPa", N_PER_LB / M_PER_FT**2 / 1000),
    "lb": ("kg", KG_PER_LB),
    "lbf": ("N", N_PER_LB),
    "lb/ft": ("kg/m", KG_PER_LB / M_PER_FT),
    "kip-ft/ft": ("kN·m/m", N_PER_LB),
}
# One grade of steel has two names, in ksi and in MPa, which are not exact conversions.
GRADES = {40: 280, 60: 420, 65: 450, 70: 485, 72.5: 500, 75: 515, 80: 550, 100: 690}
# The columns whose pounds are a force. All others are a weight.
_FORCES = frozenset({"weld_shear", "load"})


def convert(value: float, unit: str) -> tuple[float, str]:
    """The number and its unit in SI. A grade takes its metric name: 60 ksi is 420 MPa."""
    if unit == "ksi" and value in GRADES:
        return float(GRADES[value]), "MPa"
    name, factor = UNITS.get(unit, (unit, 1.0))
    return value * factor, name


def force_or_weight(unit: str, names: Iterable[str]) -> str:
    """`lbf` in place of `lb` where these columns or facts are about a force."""
    return "lbf" if unit == "lb" and not _FORCES.isdisjoint(names) else unit


def named_grade(ksi: float) -> float:
    """A grade given in MPa is its inch-pound namesake: 420 MPa, or 414, is Grade 60."""
    if given_in_metric(ksi, "ksi"):
        megapascals = round(ksi * MPA_PER_KSI, 6)
        for grade, name in GRADES.items():
            exact = grade * MPA_PER_KSI
            if min(name, exact, round(exact)) <= megapascals <= max(name, exact, round(exact)):
                return float(grade)
    return ksi


def given_in_metric(value: float, unit: str) -> bool:
    """Whether a number was converted from SI: it is round there, and not in the package's unit.

    75 mm is held as 2.952755905511811 in., which nobody types. So a package needs no record of
    the units it was written in, and the answer is the same once it is stored and read again.
    """
    if unit not in UNITS or not math.isfinite(value):
        return False
    return _has_decimals(value * UNITS[unit][1], 2) and not _has_decimals(value, 5)


def _has_decimals(value: float, decimals: int) -> bool:
    return math.isclose(value, round(value, decimals), rel_tol=1e-10)
