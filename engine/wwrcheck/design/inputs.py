"""What each aid is asked. Names and units are those of the package's columns."""

from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from wwrcheck.design.catalog import CATALOG
from wwrcheck.model import units
from wwrcheck.model import values as v
from wwrcheck.model.callout import parse_specified, parse_style, parse_wire
from wwrcheck.model.package import Project, UseColumns
from wwrcheck.rulebook.glossary import describe

MAX_BARS = 500

_AV_S = units.Measure(
    "an area per length",
    "in²/in.",
    {"IN2/IN": 1.0, "IN2/FT": 1 / 12, "MM2/MM": 1 / 25.4, "MM2/M": 1 / 25_400},
    1e-6,
    4,
)
_GRADE = f"Taken as {CATALOG.grade} if left out."


def _style(text: str) -> str:
    parse_style(text)
    return text


def _one_callout(text: str) -> str:
    parse_specified(text)
    return text


def _wire(given: object) -> str:
    return parse_wire(v.text(given)).name


def _size_step(step: float) -> float:
    if step not in (0.1, 0.5, 1):
        raise ValueError("choose from 0.1, 0.5 and 1")
    return step


StyleText = Annotated[v.Text, AfterValidator(_style)]
OneCallout = Annotated[v.SpecifiedText, AfterValidator(_one_callout)]
WireSize = Annotated[str, BeforeValidator(_wire)]
Spacing = Annotated[float, Field(ge=1, le=96), BeforeValidator(units.LENGTH.read)]
SizeStep = Annotated[float, AfterValidator(_size_step)]
AreaPerInch = Annotated[float, BeforeValidator(_AV_S.read)]


def asked(title: str, about: str = "", unit: str = "", *, default: Any = None) -> Any:
    unit = "in." if unit == "in" else unit
    title = title[0].upper() + title[1:] + (f" ({unit})" if unit else "")
    return Field(default, title=title, description=about or None)


def column(name: str, about: str = "", table: str = "uses", *, default: Any = None) -> Any:
    term = describe(name, table)
    return asked(term.label, about, term.unit, default=default)


def _example(**values: Any) -> ConfigDict:
    return ConfigDict(json_schema_extra={"examples": [values]})


class Request(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    def stated(self) -> dict[str, Any]:
        return {name: value for name, value in self if value is not None}


class ConvertRequest(Request):
    model_config = _example(specified="#6 @ 10", member="footing", usage="flexure", thickness=16)

    specified: OneCallout = asked(
        "bars on the drawings", "Such as #6 @ 10, (7) #6 @ 15 EW or 0.36 in2/ft.", default=...
    )
    member: v.Member | None = column("member")
    usage: v.Usage | None = column("usage")
    thickness: v.Length | None = column("thickness")
    fc: v.ConcreteStrength | None = column("fc")
    cover: v.Distance | None = column("cover")
    exposure: v.Exposure | None = column("exposure")
    grade: v.SteelStrength | None = asked("grade of the WWR", _GRADE, "ksi")
    bar_grade: v.SteelStrength | None = column("bar_grade", table="project")
    wires: v.WiresChoice | None = column(
        "wires", "Both for bars each way, which EW in the callout also says. Otherwise line."
    )
    width: v.Length | None = column("width", "Spreads a count of bars that has no spacing.")
    system: v.System | None = column("system")
    direction: v.WallDirection | None = column("direction")
    layers: v.PositiveCount | None = column("layers")
    depth: v.Length | None = column("depth")
    welds_relied_on: v.Flag | None = column(
        "welds_relied_on", "If left out, the cross wires are sized to serve either way."
    )
    method: v.Method | None = column("method", "Taken as pre_approved_equal.", "project")
    size_step: SizeStep | None = asked("step between wire sizes", "0.1 (the default), 0.5 or 1.")
    code: v.Code | None = column("code", table="project")


class Bars(UseColumns):
    """One row of a bar schedule. It may carry any column of `uses`."""

    id: v.Text
    specified: OneCallout
    grade: v.SteelStrength | None = None
    coating: v.Coating | None = None
    size_step: SizeStep | None = None


class Schedule(Request):
    model_config = _example(
        project={"method": "pre_approved_equal", "bar_grade": 60},
        bars=[{"id": "Stem", "specified": "#5 @ 10", "member": "wall", "usage": "flexure"}],
    )

    project: Project = Field(default_factory=Project)
    bars: list[Bars] = Field(min_length=1, max_length=MAX_BARS)


class LapRequest(Request):
    model_config = _example(style="8x8 D24/D24", fy=70, fc=4000, cover=1.5)

    style: StyleText = asked("style", "Such as 8x8 D24/D24.", default=...)
    fc: v.ConcreteStrength = column("fc", default=...)
    cover: v.Distance | None = column("cover", "Needed for deformed wire.")
    fy: v.SteelStrength | None = column("fy", "Taken as the grade if left out.")
    grade: v.SteelStrength | None = asked("grade of the WWR", _GRADE, "ksi")
    top: v.Flag | None = column("top", "Taken as no unless the member shows otherwise.")
    lightweight: v.Flag | None = column("lightweight")
    coating: v.Coating | None = column("coating", table="mats")
    wires: v.WiresChoice | None = column("wires", "Both if left out.")
    required_area: v.AreaPerFoot | None = column(
        "required_area", "Plain wire with area to spare has a shorter lap."
    )
    member: v.Member | None = column("member", "Taken as a one-way slab.")
    direction: v.WallDirection | None = column("direction")
    code: v.Code | None = column("code", table="project")


class FlangeRequest(Request):
    model_config = _example(cantilever=30.625, thickness=4, fc=5000, load_sharing=True, depth=2)

    cantilever: v.Length = column("cantilever", "From the tip to mid-chamfer.", default=...)
    thickness: v.Length = column("thickness", table="flanges", default=...)
    fc: v.ConcreteStrength = column("fc", default=...)
    load_sharing: v.Flag = column("load_sharing", table="flanges", default=...)
    depth: v.Length = column("depth", table="flanges", default=...)
    topping_depth: v.Length | None = column("topping_depth", "For a field-topped tee.", "flanges")
    load: v.Force | None = column("load", table="flanges")
    distribution_width: v.Length | None = column("distribution_width", table="flanges")
    grade: v.SteelStrength | None = asked("grade of the WWR", _GRADE, "ksi")
    spacing: Spacing | None = asked("spacing of the line wires", "Chosen if left out.", "in")
    deformed: v.Flag | None = asked("the wire is deformed", "Plain if left out.")
    code: v.Code | None = column("code", table="project")


class TeeRequest(Request):
    model_config = _example(form="12DT", span="60 ft", load=50, width=133, depth=28)

    form: v.TeeForm = column("form", table="tees", default=...)
    span: v.Length = column("span", "Write the unit, as in 60 ft.", "tees", default=...)
    load: v.AreaLoad = column("load", table="tees", default=...)
    width: v.Length = column("width", table="tees", default=...)
    depth: v.Length = column("depth", table="tees", default=...)
    code: v.Code | None = column("code", table="project")


class FatigueRequest(Request):
    model_config = _example(span="20 ft", min_stress=7.669, max_stress=25.658)

    span: v.Length | None = column("span", "Write the unit, as in 20 ft.", "fatigue")
    min_stress: v.SteelStress | None = column("min_stress", "At midspan.", "fatigue")
    max_stress: v.SteelStress | None = column("max_stress", "At midspan.", "fatigue")
    min_moment: v.Moment | None = column("min_moment", "In place of the stresses.", "fatigue")
    max_moment: v.Moment | None = column("max_moment", "In place of the stresses.", "fatigue")
    style: StyleText | None = asked("style", "Needed with moments, or under AASHTO 2017.")
    wires: v.Direction | None = column("wires", "Line if left out.", "fatigue")
    depth: v.Length | None = column("depth", "Needed with moments. Also caps stirrup spacing.")
    fc: v.ConcreteStrength | None = column("fc", "Needed with moments.")
    grade: v.SteelStrength | None = asked("grade of the WWR", _GRADE, "ksi")
    av_s: AreaPerInch | None = asked("required Av/s", "For stirrups.", "in²/in.")
    wire: WireSize | None = asked("stirrup wire", "Such as D22.")
    legs: v.PositiveCount | None = column("legs", "Taken as 2.")
    bridge_code: v.BridgeCode | None = column("bridge_code", table="project")
    code: v.Code | None = column("code", table="project")
    thickness: v.Length | None = column("thickness", "For AASHTO's limit on stirrup spacing.")
    width: v.Length | None = column("width", "For the stirrups' minimum area.")
    high_shear: v.Flag | None = column("high_shear")
