"""The submittal package: a project, defaults and flat tables. None always means "not stated"."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal

from pydantic import BaseModel, ConfigDict, Field, SkipValidation
from pydantic.json_schema import SkipJsonSchema

from wwrcheck.model import firm_columns
from wwrcheck.model import values as v
from wwrcheck.model.source import InputDigest, NotRead, Source, Unconfirmed

# Schemas are built on first use, so a check pays only for the tables it has.
_CONFIG = ConfigDict(
    extra="forbid", frozen=True, defer_build=True, validate_by_name=True, serialize_by_alias=True
)


class Row(BaseModel):
    model_config = _CONFIG

    key_column: ClassVar[str] = "id"

    sources: Annotated[Mapping[str, Source], SkipValidation, SkipJsonSchema()] = Field(
        default={}, exclude=True, repr=False
    )
    """Where each column's value was read, and under "" the row itself. Not a column."""

    @property
    def key(self) -> str:
        return str(getattr(self, self.key_column))


class OpenRow(Row):
    """A row that may also hold a firm's own columns, each under its stored name."""

    model_config = ConfigDict(extra="allow", json_schema_extra=firm_columns.in_schema)

    __pydantic_extra__: dict[firm_columns.Key, firm_columns.Cell] = Field(init=False)


class Exclusion(Row):
    system: v.System | None = None
    usage: v.Usage | None = None
    member: v.Member | None = None


class ScheduledLap(Row):
    up_to: v.WireName
    lap: v.Length


class Project(OpenRow):
    key_column = "name"

    name: v.Text | None = None
    number: v.Text | None = None
    engineer: v.Text | None = None
    manufacturer: v.Text | None = None
    submittal: v.Text | None = None
    revision: v.Text | None = None
    date: v.Text | None = None
    code: v.Code | None = None
    bridge_code: v.BridgeCode | None = None
    method: v.Method | None = None
    bar_grade: v.SteelStrength | None = None
    wwr_grade: v.SteelStrength | None = None
    sheets_only: v.Flag | None = None
    identical_curtailment: v.Flag | None = None
    no_over_steeling: v.Flag | None = None
    min_spacing: v.Length | None = None
    max_spacing: v.Length | None = None
    excluded: list[Exclusion] | None = None
    lap_schedule: list[ScheduledLap] | None = None
    refined_laps: v.Flag | None = None
    contents: v.Contents | None = None
    scope: v.Scope | None = None
    sdc: v.SeismicCategory | None = None
    deformed_only: v.Flag | None = None
    coating: v.Coating | None = None
    min_lap: v.Length | None = None
    lap_spaces: v.PositiveCount | None = None
    lap_extra: v.Distance | None = None
    lap_by_wire: v.Flag | None = None
    """True where the lap in spaces is plain wire's, and `min_lap` is deformed wire's."""
    deformed_grade: v.SteelStrength | None = None
    """The least grade of deformed WWR, where the notes leave plain WWR at a lower one."""
    min_end_lap: v.Length | None = None
    end_lap_spaces: v.PositiveCount | None = None
    end_lap_extra: v.Distance | None = None
    min_side_lap: v.Length | None = None
    side_lap_spaces: v.PositiveCount | None = None
    side_lap_extra: v.Distance | None = None
    largest_replaced_bar: v.BarName | None = None


class MatColumns(Row):
    style: v.Text | None = None
    grade: v.SteelStrength | None = None
    standard: v.Standard | None = None
    coating: v.Coating | None = None
    form: v.Form | None = None
    holding: v.Direction | None = None
    quantity: v.Count | None = None
    weight: v.Weight | None = None
    line_wires: v.Count | None = None
    cross_wires: v.Count | None = None
    line_area: v.AreaPerFoot | None = None
    cross_area: v.AreaPerFoot | None = None
    bent: v.Direction | None = None
    bend_diameter: v.Length | None = None
    bend_to_weld: v.Distance | None = None


class DesignColumns(Row):
    """What both a use and a requirement can say of a member and its steel."""

    wires: v.WiresChoice | None = None
    member: v.Member | None = None
    usage: v.Usage | None = None
    system: v.System | None = None
    precast: v.Flag | None = None
    prestressed: v.Flag | None = None
    lightweight: v.Flag | None = None
    basement: v.Flag | None = None
    bonded_minimum: v.Flag | None = None
    draped: v.Flag | None = None
    parallel_to_joints: v.Flag | None = None
    direction: v.WallDirection | None = None
    fy: v.SteelStrength | None = None
    fc: v.ConcreteStrength | None = None
    thickness: v.Length | None = None
    depth: v.Length | None = None
    width: v.Length | None = None
    span: v.Length | None = None
    cover: v.Distance | None = None
    exposure: v.Exposure | None = None
    top: v.Flag | None = None
    layers: v.PositiveCount | None = None
    side_by_side: v.PositiveCount | None = None
    legs: v.PositiveCount | None = None
    specified: v.SpecifiedText | None = None
    specified_grade: v.SteelStrength | None = None
    specified_anchorage: v.Anchorage | None = None
    required_area: v.AreaPerFoot | None = None
    anchorage: v.Anchorage | None = None
    welds_relied_on: v.Flag | None = None
    embedment: v.Distance | None = None
    cross_wire_at: v.Distance | None = None
    lap: v.Distance | None = None
    cross_wire_overlap: v.Distance | None = None
    anchor_wire_gap: v.Distance | None = None
    anchor_wire_depth: v.Distance | None = None
    hinge: v.Flag | None = None
    enclosed_bar: v.BarName | None = None
    enclosed_bar_grade: v.SteelStrength | None = None
    crossties_alternate: v.Flag | None = None
    hoop_perimeter: v.Length | None = None
    joints: v.Joints | None = None
    support_spacing: v.Length | None = None
    location: v.Text | None = None
    other_direction: v.OtherDirection | None = None
    structural: v.Flag | None = None
    far_cover: v.Distance | None = None
    side_cover: v.Distance | None = None
    hook_embedment: v.Distance | None = None
    critical_section: v.Flag | None = None
    restrained: v.Flag | None = None
    high_shear: v.Flag | None = None
    supported_bar_spacing: v.Length | None = None


class UseColumns(DesignColumns, OpenRow):
    requirement: v.Text | None = None
    end_lap: v.Distance | None = None
    """The line wires' lap, where it is not the cross wires' too."""
    side_lap: v.Distance | None = None
    """The cross wires' lap, where it is not the line wires' too."""


class Defaults(UseColumns, MatColumns):
    """Any column of `mats` or `uses`, for every row that leaves it empty."""

    model_config = OpenRow.model_config


class Mat(UseColumns, MatColumns):
    """One piece mark. Its use columns hold for each of its uses that leaves them empty."""

    model_config = OpenRow.model_config
    key_column = "mark"

    mark: v.Text


class Use(UseColumns):
    """One job that a mat's wires do."""

    id: v.Text
    mat: v.Text


class Requirement(DesignColumns):
    """What the engineer calls for in one place. `specified` may give both directions and faces."""

    id: v.Text
    elsewhere: v.Flag | None = None
    """True where another submittal supplies it."""
    replaced: v.Flag | None = None
    """True for a row of the submittal that names bars to replace. It needs a mat, as WWR does."""


class Certificate(OpenRow):
    id: v.Text
    mats: v.Texts | None = None
    wire: v.WireName | None = None
    heat: v.Text | None = None
    yield_: v.TestedStrength | None = Field(default=None, alias="yield")
    yield_strain: v.Percent | None = None
    tensile: v.TestedStrength | None = None
    reduction_of_area: v.Reduction | None = None
    bend: v.TestResult | None = None
    weld_shear: v.Forces | None = None
    elongation: v.Percent | None = None


class Inspection(Row):
    id: v.Text
    mat: v.Text
    width: v.Length | None = None
    overall_width: v.Length | None = None
    length: v.Length | None = None
    side_overhangs: Annotated[v.Distances, Field(min_length=2, max_length=2)] | None = None
    line_spacings: v.Lengths | None = None
    cross_spacings: v.Lengths | None = None
    line_wires: v.Count | None = None
    broken_welds: v.Count | None = None
    line_diameter: v.Diameter | None = None
    cross_diameter: v.Diameter | None = None
    line_unit_weight: v.UnitWeight | None = None
    cross_unit_weight: v.UnitWeight | None = None


class Waiver(Row):
    key_column = "rule"

    rule: v.Text
    subjects: v.Texts | None = None
    by: v.Text
    reason: v.Text
    date: v.Text | None = None
    requested: v.Flag | None = None
    """True for a waiver that is only asked for: it is shown, and waives nothing."""
    wires: v.Direction | None = None
    provided: float | None = None
    required: float | None = None
    message: v.Text | None = None
    """With `provided` and `required`, the finding as waived. A worse one is not covered."""


class Dismissal(Row):
    """Clears the doubt with this id."""

    id: v.Text
    by: v.Text
    reason: v.Text
    requested: v.Flag | None = None
    """True for one that is only asked for: it is shown, and clears nothing."""


class Confirmation(Row):
    """Says that the value with this id was read rightly from its picture."""

    id: v.Text
    by: v.Text
    requested: v.Flag | None = None
    """True for one that is only asked for: it confirms nothing."""


class Flange(Row):
    id: v.Text
    cantilever: v.Length | None = None
    thickness: v.Length | None = None
    fc: v.ConcreteStrength | None = None
    load_sharing: v.Flag | None = None
    load: v.Force | None = None
    distribution_width: v.Length | None = None
    mat: v.Text
    depth: v.Length | None = None
    topping_mat: v.Text | None = None
    topping_depth: v.Length | None = None


class Fatigue(Row):
    id: v.Text
    mat: v.Text | None = None
    wires: v.Direction | None = None
    welds_in_high_stress: v.Flag | None = None
    span: v.Length | None = None
    min_stress: v.SteelStress | None = None
    max_stress: v.SteelStress | None = None
    depth: v.Length | None = None
    fc: v.ConcreteStrength | None = None
    min_moment: v.Moment | None = None
    max_moment: v.Moment | None = None


class Tee(Row):
    id: v.Text
    form: v.TeeForm | None = None
    span: v.Length | None = None
    load: v.AreaLoad | None = None
    width: v.Length | None = None
    depth: v.Length | None = None
    strands: v.Count | None = None
    release_strength: v.ConcreteStrength | None = None


@dataclass(frozen=True, slots=True)
class Disagreement:
    """Values that the engineer's documents give for one field. It is left empty, and asked."""

    table: str
    """`project` or `requirements`."""
    subject: str
    """`project`, or the requirement's id."""
    field: str
    values: tuple[str, ...]
    sources: tuple[Source, ...]


@dataclass(frozen=True, slots=True)
class Reading:
    """What the readers have to tell the report."""

    inputs: tuple[InputDigest, ...] = ()
    not_read: tuple[NotRead, ...] = ()
    assumptions: tuple[str, ...] = ()
    design_inputs: tuple[InputDigest, ...] = ()
    unconfirmed: tuple[Unconfirmed, ...] = ()
    disagreements: tuple[Disagreement, ...] = ()


class Package(BaseModel):
    """A whole submittal. A mark stands twice in `mats` only where it has two styles."""

    model_config = _CONFIG

    format: Literal[1] = 1
    # Pydantic inspects a factory's signature, which is slow for a class; it copies a bare list.
    project: Project = Field(default_factory=lambda: Project())
    defaults: Defaults = Field(default_factory=lambda: Defaults())
    mats: list[Mat] = []
    uses: list[Use] = []
    certificates: list[Certificate] = []
    inspections: list[Inspection] = []
    waivers: list[Waiver] = []
    flanges: list[Flange] = []
    fatigue: list[Fatigue] = []
    tees: list[Tee] = []
    requirements: list[Requirement] = []
    dismissed: list[Dismissal] = []
    confirmed: list[Confirmation] = []
    reading: Annotated[Reading, SkipValidation, SkipJsonSchema()] = Field(
        default=Reading(), exclude=True, repr=False
    )


TABLES: dict[str, type[Row]] = {
    "mats": Mat,
    "uses": Use,
    "certificates": Certificate,
    "inspections": Inspection,
    "waivers": Waiver,
    "flanges": Flange,
    "fatigue": Fatigue,
    "tees": Tee,
    "requirements": Requirement,
    "dismissed": Dismissal,
    "confirmed": Confirmation,
}
MODELS: dict[str, type[Row]] = {"project": Project, "defaults": Defaults, **TABLES}


def columns(model: type[Row]) -> list[str]:
    """A table's column names, as they are written in files."""
    return [field.alias or name for name, field in model.model_fields.items() if name != "sources"]


MAT_COLUMNS = frozenset(columns(MatColumns))
