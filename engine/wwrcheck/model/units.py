"""Reads a quantity, with or without its unit, into the unit that the package holds."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from wwrcheck.model import notation, si
from wwrcheck.model.notation import MM_PER_INCH, quoted

_LB_PER_KG = 1 / si.KG_PER_LB
_LB_PER_N = _LB_PER_KG / 9.80665
_PSI_PER_MPA = _LB_PER_N * MM_PER_INCH**2

# `80,000`, `80 000`, `1.234,5`.
_GROUPED = re.compile(
    r"(?<![\d.,])[1-9]\d{0,2}(?:(?:,\d{3})+(?:\.\d+)?|(?: \d{3})+(?:[.,]\d+)?|(?:\.\d{3})+,\d+)"
    r"(?![\d,/])"
)
_AMOUNT = re.compile(rf"([-+]?) ?({notation.NUMBER}(?:E[-+]?[0-9]{{1,3}})?) ?(.*)")
_GRADE = re.compile(r"^(?:GRADE|GR\.?|G|FY ?=?|F'?C ?=?)[ -]?")
# A grade under both of its names: `80 [550]`, `550 MPA (80 KSI)`.
_TWO_NAMES = re.compile(r"([^\[(]+?) ?[\[(]([^\])]+)[\])]")


@dataclass(frozen=True, slots=True)
class Measure:
    """One kind of quantity. `read` takes a number or text, or raises ValueError."""

    name: str
    unit: str
    units: Mapping[str, float]
    """Each accepted unit, with no spaces or full stops, and its size in `unit`."""
    least: float
    most: float
    bare: Callable[[float], float] | None = None
    """Converts a bare number whose size shows its unit, as 60000 does for steel."""
    hint: str = ""

    def read(self, given: object) -> float:
        if isinstance(given, str):
            value, has_unit = self._read(given)
        elif isinstance(given, int | float) and not isinstance(given, bool) and abs(given) < 1e15:
            value, has_unit = float(given), False
        else:
            raise ValueError(f"expected {self.name}")
        if self.bare and not has_unit:
            value = self.bare(value)
        if not (math.isfinite(value) and self.least <= value <= self.most):
            least = "above 0 and up" if 0 < self.least < 0.01 else f"{self.least:,g}"
            span = f"{least} to {self.most:,.0f} {self.unit}".strip()
            raise ValueError(f"{quoted(given)} is out of range for {self.name} ({span}){self.hint}")
        return value + 0.0

    def _read(self, given: str) -> tuple[float, bool]:
        if len(given) <= 80:
            if given.isascii() and given.replace(".", "", 1).isdigit():
                return float(given), False
            text = self._with_point(notation.plain(given))
            if "KSI" in self.units:
                text = _GRADE.sub("", text)
            if found := _AMOUNT.fullmatch(text):
                sign, amount, unit = found.groups()
                value = notation.number(amount) * (-1 if sign == "-" else 1)
                if not (unit := unit_key(unit)):
                    return value, False
                if unit in self.units:
                    return value * self.units[unit], True
            if self.unit == "in." and re.fullmatch(notation.LENGTH, text):
                return notation.inches(text), True
        raise ValueError(f"{quoted(given)} is not {self.name}")

    def _with_point(self, text: str) -> str:
        """Takes out thousands separators, and turns a decimal comma into a point."""
        if grouped := _GROUPED.search(text):
            figure = grouped[0]
            if re.fullmatch(r"\d+,\d+", figure):
                # 1,125 in. is a likely length both ways; 1,125 mm and 4,000 psi are not.
                if self.unit in ("in.", "in²/ft", "lb/ft", "kip-ft/ft") and "MM" not in text:
                    raise ValueError(
                        f"{quoted(text)} has two readings; write {figure.replace(',', '.')} "
                        f"or {figure.replace(',', '')}"
                    )
                return text.replace(",", "")
            marks = r"[ .]" if re.search(r"[ .].*,", figure) else "[ ,]"
            text = text.replace(figure, re.sub(marks, "", figure))
        return text.replace(",", ".")


def unit_key(unit: str) -> str:
    """One spelling for `in²/ft`, `sq. in. per ft` and `in^2/ft`."""
    key = re.sub(r"[ .^]", "", unit.replace("PER ", "/"))
    key = re.sub(r"SQ(IN|MM|CM|FT)", r"\g<1>2", key)
    return key.replace("FOOT", "FT").replace("LBS", "LB")


_INCHES = (
    dict.fromkeys(('"', "IN", "INS", "INCH", "INCHES"), 1.0)
    | dict.fromkeys(("'", "FT", "FEET"), 12.0)
    | {"MM": 1 / MM_PER_INCH, "CM": 10 / MM_PER_INCH, "M": 1000 / MM_PER_INCH}
)
_PSI = {"PSI": 1.0, "KSI": 1000.0, "MPA": _PSI_PER_MPA, "N/MM2": _PSI_PER_MPA}
_KSI = {unit: size / 1000 for unit, size in _PSI.items()}
_POUNDS = {"LB": 1.0, "#": 1.0, "POUNDS": 1.0, "KG": _LB_PER_KG}
_FORCES = _POUNDS | dict.fromkeys(("K", "KIP", "KIPS"), 1000.0)
_FORCES |= {"LBF": 1.0, "N": _LB_PER_N, "KN": 1000 * _LB_PER_N}
_MM2_PER_M = si.M_PER_FT / MM_PER_INCH**2
_AREAS = {"IN2/FT": 1.0, "IN2": 1.0, "MM2/M": _MM2_PER_M, "CM2/M": 100 * _MM2_PER_M}
_KPA = 144 * _PSI_PER_MPA / 1000
_MOMENTS = {
    f"{first}{joint}{second}{strip}": size
    for force, arm, size, strips in (
        ("K", "FT", 1.0, ("", "/FT")),
        ("KIP", "FT", 1.0, ("", "/FT")),
        ("KIP", "IN", 1 / 12, ("", "/FT")),
        ("K", "IN", 1 / 12, ("", "/FT")),
        ("LB", "FT", 0.001, ("", "/FT")),
        ("KN", "M", _LB_PER_N, ("/M",)),
    )
    for first, second in ((force, arm), (arm, force))
    for joint in ("-", "", "·")
    for strip in strips
}
_METRIC_GRADES = {*si.GRADES.values(), 400, 520}
_TINY = 1e-6
_MPA = "; write the unit if it is in MPa"


def _ksi(value: float) -> float:
    return value / 1000 if abs(value) > 1000 else value


def _grade(value: float) -> float:
    """No steel has 420 ksi or 420 psi, so a bare metric grade has one reading."""
    return value / si.MPA_PER_KSI if value in _METRIC_GRADES else _ksi(value)


def _psi(value: float) -> float:
    return value * 1000 if value < 20 else value


LENGTH = Measure("a length", "in.", _INCHES, _TINY, 100_000)
DISTANCE = Measure("a length", "in.", _INCHES, 0, 100_000)
DIAMETER = Measure("a wire diameter", "in.", _INCHES, _TINY, 2, hint="; write the unit if it is mm")
AREA_PER_FOOT = Measure("an area per foot", "in²/ft", _AREAS, 0, 50)
WEIGHT = Measure("a weight", "lb", _POUNDS, _TINY, 1e7)
UNIT_WEIGHT = Measure(
    "a weight per foot",
    "lb/ft",
    {"LB/FT": 1.0, "PLF": 1.0, "KG/M": _LB_PER_KG * si.M_PER_FT},
    _TINY,
    100,
)
FORCE = Measure("a force", "lb", _FORCES, 0, 1e7)
AREA_LOAD = Measure(
    "a load", "psf", {"PSF": 1.0, "LB/FT2": 1.0, "KSF": 1000.0, "KPA": _KPA, "KN/M2": _KPA}, 0, 1e5
)
MOMENT = Measure("a moment", "kip-ft/ft", _MOMENTS, -1e5, 1e5)
PERCENT = Measure("a percentage", "%", {"%": 1.0}, 0, 100)
# The ranges keep a bare metric number, such as 612 for steel or 28 for concrete, from passing.
STEEL_STRENGTH = Measure("a steel strength", "ksi", _KSI, 10, 200, _ksi, _MPA)
_STEEL_GRADE = Measure("a steel strength", "ksi", _KSI, 10, 200, _grade, _MPA)
STEEL_STRESS = Measure("a steel stress", "ksi", _KSI, -200, 200, _ksi, _MPA)
CONCRETE_STRENGTH = Measure("a concrete strength", "psi", _PSI, 500, 40_000, _psi, _MPA)
COUNT = Measure(
    "a count",
    "",
    dict.fromkeys(("EA", "EACH", "PC", "PCS", "SHEETS", "MATS", "ROLLS"), 1.0),
    0,
    1e9,
)


def read_grade(given: object) -> float:
    """A grade or a design strength, in ksi. `Grade 550`, `550 MPa` and `80 [550]` are all 80."""
    both = isinstance(given, str) and len(given) <= 80 and _TWO_NAMES.fullmatch(given.strip())
    if not both:
        return si.named_grade(_STEEL_GRADE.read(given))
    first, second = (si.named_grade(_STEEL_GRADE.read(name)) for name in both.groups())
    if first != second:
        raise ValueError(f"{quoted(given)} names two different grades")
    return first
