"""The type of each kind of column. Numbers are held in inches, in², lb, ksi and psi.

Each type reads what people write (`1'-4"`, `Gr 80`, `S&T`), and reads its own output unchanged.
"""

import datetime
import math
import re
import unicodedata
from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, Field

from wwrcheck.model import choices, style, units
from wwrcheck.model.callout import parse_reinforcement, parse_wire
from wwrcheck.model.grammar.material import read_standard
from wwrcheck.model.grammar.wire import parse_bar
from wwrcheck.model.notation import digits, quoted

MAX_TEXT = 10_000
MAX_ITEMS = 50_000
_UNSEEN = re.compile("[\x00-\x08\x0e-\x1b\x7f\u200b-\u200d\u2060\ufeff\ud800-\udfff\ufffe\uffff]")


def text(given: object) -> str:
    """Text as typed, apart from spaces and characters that cannot be seen."""
    if isinstance(given, datetime.date):
        return given.isoformat().removesuffix("T00:00:00")
    if isinstance(given, float) and math.isfinite(given):
        return digits(given)
    if isinstance(given, bool) or not isinstance(given, str | int):
        raise ValueError("expected text")
    value = str(given)
    if len(value) > MAX_TEXT:
        raise ValueError(f"the text is longer than {MAX_TEXT:,} characters")
    if not (value.isascii() and value.isprintable()):
        value = unicodedata.normalize("NFC", _UNSEEN.sub("", value))
    if not (value := " ".join(value.split())):
        raise ValueError("the text is empty")
    return value


def _count(given: object) -> int:
    value = units.COUNT.read(given.strip("()") if isinstance(given, str) else given)
    if not value.is_integer():
        raise ValueError(f"{quoted(given)} is not a whole number")
    return int(value)


def _strain(given: object) -> float:
    return _not_a_fraction(units.PERCENT.read(given), 0.05)


def _reduction(given: object) -> float:
    return _not_a_fraction(units.PERCENT.read(given), 1)


def _not_a_fraction(percent: float, least: float) -> float:
    if 0 < percent < least:
        raise ValueError(
            f"{percent:g} looks like a fraction; give it in percent ({percent * 100:g})"
        )
    return percent


def _specified(given: object) -> str:
    parse_reinforcement(value := text(given))
    return value


def _items(given: object) -> object:
    """A list may be written in one cell, between commas, semicolons or line breaks."""
    if isinstance(given, str):
        separator = "[;\n]" if ";" in given else "[,\n]"
        given = [item for item in re.split(separator, given.strip().strip("[]")) if item.strip()]
    elif isinstance(given, int | float):
        given = [given]
    if isinstance(given, list) and len(given) > MAX_ITEMS:
        raise ValueError(f"the list has more than {MAX_ITEMS:,} items")
    return given


def _numbers(given: object) -> object:
    """In `7,000, 7,500` only a comma followed by a space separates items."""
    if isinstance(given, str) and ";" not in given:
        if re.search(r",\s", given):
            given = re.sub(r",\s", ";", given)
        elif re.fullmatch(r"\s*\d{1,3}(,\d{3})+\s*", given):
            raise ValueError(
                f"{quoted(given)} has two readings; separate the items with semicolons"
            )
        elif re.fullmatch(r"[\d.\s]+", given):
            given = ";".join(given.split())
    return _items(given)


def _loosely(literal: Any) -> BeforeValidator:
    return BeforeValidator(choices.chooser(get_args(literal)))


Text = Annotated[str, BeforeValidator(text)]
Texts = Annotated[list[Text], BeforeValidator(_items)]
Flag = Annotated[bool, BeforeValidator(choices.flag)]
Count = Annotated[int, Field(ge=0), BeforeValidator(_count)]
PositiveCount = Annotated[int, Field(ge=1), BeforeValidator(_count)]
Length = Annotated[float, BeforeValidator(units.LENGTH.read)]  # more than 0
Distance = Annotated[float, BeforeValidator(units.DISTANCE.read)]  # 0 or more
Lengths = Annotated[list[Length], Field(min_length=1), BeforeValidator(_numbers)]
Distances = Annotated[list[Distance], BeforeValidator(_numbers)]
Diameter = Annotated[float, BeforeValidator(units.DIAMETER.read)]  # of a wire
AreaPerFoot = Annotated[float, BeforeValidator(units.AREA_PER_FOOT.read)]
Weight = Annotated[float, BeforeValidator(units.WEIGHT.read)]
UnitWeight = Annotated[float, BeforeValidator(units.UNIT_WEIGHT.read)]
Force = Annotated[float, BeforeValidator(units.FORCE.read)]
Forces = Annotated[list[Force], Field(min_length=1), BeforeValidator(_numbers)]
AreaLoad = Annotated[float, BeforeValidator(units.AREA_LOAD.read)]
Moment = Annotated[float, BeforeValidator(units.MOMENT.read)]
Percent = Annotated[float, BeforeValidator(_strain)]
Reduction = Annotated[float, BeforeValidator(_reduction)]
SteelStrength = Annotated[float, BeforeValidator(units.read_grade)]  # a grade, or fy
TestedStrength = Annotated[float, BeforeValidator(units.STEEL_STRENGTH.read)]  # a test's result
SteelStress = Annotated[float, BeforeValidator(units.STEEL_STRESS.read)]  # may be 0 or negative
ConcreteStrength = Annotated[float, BeforeValidator(units.CONCRETE_STRENGTH.read)]
WireName = Annotated[str, BeforeValidator(lambda given: str(parse_wire(text(given))))]
BarName = Annotated[str, BeforeValidator(lambda given: f"#{parse_bar(text(given))}")]
SpecifiedText = Annotated[str, BeforeValidator(_specified)]  # text that holds a callout
Standard = Annotated[str, BeforeValidator(lambda given: read_standard(text(given)))]

_Code = Literal[
    "ACI 318-08", "ACI 318-14", "ACI 318-19", "ACI 318-25", "ACI 318M-19", "AASHTO LRFD"
]
_BridgeCode = Literal["AASHTO 2007", "AASHTO 2017"]
_Method = Literal["direct", "pre_approved_equal"]
_Content = Literal[
    "material_properties",
    "placement_plans",
    "details",
    "piece_marks",
    "quantities",
    "conversion_summary",
    "mill_reports",
]
_WiresChoice = Literal["line", "cross", "both"]
_Member = Literal[
    "one_way_slab",
    "two_way_slab",
    "slab_on_ground",
    "deck_slab",
    "topping",
    "wall",
    "retaining_wall",
    "footing",
    "beam",
    "column",
]
_Usage = Literal[
    "flexure",
    "axial",
    "shrinkage",
    "confinement",
    "shear",
    "shear_friction",
    "torsion",
    "spiral",
    "anchor",
    "strut_tie_longitudinal",
    "strut_tie_other",
]
_System = Literal["none", "special_moment_frame", "special_wall"]
_WallDirection = Literal["vertical", "horizontal"]
_Exposure = Literal["ground", "weather", "interior"]
_Anchorage = Literal["straight", "hook", "seismic_hook", "welded"]
_Joints = Literal["jointed", "jointless", "interlock"]
_TestResult = Literal["pass", "fail"]
_TeeForm = Literal["12DT", "15DT"]
_Scope = Literal["design", "code"]
_SeismicCategory = Literal["A", "B", "C", "D", "E", "F"]
_OtherDirection = Literal["bars", "other_mat", "none"]

Code = Annotated[_Code, BeforeValidator(choices.edition(get_args(_Code)))]
BridgeCode = Annotated[_BridgeCode, _loosely(_BridgeCode)]
Method = Annotated[_Method, _loosely(_Method)]
Content = Annotated[_Content, _loosely(_Content)]
Contents = Annotated[list[Content], BeforeValidator(_items)]
Coating = Annotated[style.Coating, _loosely(style.Coating)]
Form = Annotated[style.Form, _loosely(style.Form)]
Direction = Annotated[style.Direction, _loosely(style.Direction)]
WiresChoice = Annotated[_WiresChoice, _loosely(_WiresChoice)]
Member = Annotated[_Member, _loosely(_Member)]
Usage = Annotated[_Usage, _loosely(_Usage)]
System = Annotated[_System, _loosely(_System)]
WallDirection = Annotated[_WallDirection, _loosely(_WallDirection)]
Exposure = Annotated[_Exposure, _loosely(_Exposure)]
Anchorage = Annotated[_Anchorage, _loosely(_Anchorage)]
Joints = Annotated[_Joints, _loosely(_Joints)]
TestResult = Annotated[_TestResult, _loosely(_TestResult)]
TeeForm = Annotated[_TeeForm, _loosely(_TeeForm)]
Scope = Annotated[_Scope, _loosely(_Scope)]
SeismicCategory = Annotated[_SeismicCategory, _loosely(_SeismicCategory)]
OtherDirection = Annotated[_OtherDirection, _loosely(_OtherDirection)]
