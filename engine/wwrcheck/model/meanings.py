"""What each table and column of a package means, for the manual and the template workbook."""

from functools import cache
from typing import Annotated, Any, Literal, get_args, get_origin, get_type_hints

from wwrcheck.model import values as v
from wwrcheck.model.package import MODELS

TABLE_MEANINGS = {
    "project": "The job, and what the engineer's notes say",
    "defaults": "Any column of `mats` or `uses`, for every row that leaves it empty",
    "mats": "One row for each piece mark",
    "uses": "One row for each job that a mat's wires do",
    "requirements": "What the engineer calls for in each place",
    "certificates": "One row for each mill test",
    "inspections": "Measurements of a delivered sheet",
    "waivers": "Findings that the engineer accepts",
    "flanges": "Double-tee flanges, checked for strength",
    "fatigue": "Wires checked for AASHTO fatigue",
    "tees": "Double tees, compared with a published predictor of strands and release strength",
    "dismissed": "Doubts that a reviewer has cleared",
    "confirmed": "Values from a scan that a reviewer has confirmed",
}

# A name with its table stands before the bare name.
_COLUMNS = {
    "name": "The project's name",
    "number": "The project's number",
    "engineer": "The engineer of record",
    "manufacturer": "Who makes the mats",
    "submittal": "The submittal's number",
    "revision": "The submittal's revision",
    "project.date": "The submittal's date",
    "code": "The design code and its edition",
    "bridge_code": "The edition of AASHTO LRFD, for fatigue",
    "method": "Whether the engineer specified WWR (direct), or the notes let it replace bars",
    "bar_grade": "The grade of the bars on the drawings",
    "wwr_grade": "The least grade that the notes ask of WWR",
    "deformed_grade": "The least grade of deformed WWR, where the notes allow plain WWR less",
    "sheets_only": "The notes forbid rolls",
    "identical_curtailment": "The notes ask that wires end as the bars do",
    "no_over_steeling": "The notes forbid more steel than was specified",
    "min_spacing": "The notes' least wire spacing",
    "max_spacing": "The notes' greatest wire spacing",
    "excluded": "Where substitution is forbidden, such as `member: column; usage: shear`",
    "lap_schedule": "The lap for wires up to each size, such as `D11: 16; D20: 24`",
    "refined_laps": "The notes accept a calculated lap in place of the schedule's",
    "contents": "What the submittal holds",
    "scope": "Whether to compare each mat with the design, or only screen it against the code",
    "sdc": "The seismic design category",
    "deformed_only": "The notes ask for deformed wire",
    "project.coating": "The coating that the notes ask of WWR",
    "min_lap": "The notes' least lap",
    "lap_spaces": "The notes' lap in wire spaces: 1 for `one square`",
    "lap_extra": "What the notes add to those spaces",
    "min_end_lap": "As `min_lap`, for only the ends of a sheet, where its line wires lap",
    "end_lap_spaces": "As `lap_spaces`, for only the ends",
    "end_lap_extra": "As `lap_extra`, for only the ends",
    "min_side_lap": "As `min_lap`, for only the sides of a sheet, where its cross wires lap",
    "side_lap_spaces": "As `lap_spaces`, for only the sides",
    "side_lap_extra": "As `lap_extra`, for only the sides",
    "largest_replaced_bar": "The largest bar that the notes let WWR replace",
    "lap_by_wire": "The lap in spaces is for plain wire only, and `min_lap` for deformed wire only",
    "id": "A name for the row",
    "mark": "The piece mark",
    "style": "The designation, with its spacing lists",
    "grade": "The wire's specified yield strength",
    "standard": "The material standard, such as `ASTM A1064`",
    "coating": "The wire's coating",
    "form": "How it is shipped",
    "holding": "The wires that only hold the mat in shape",
    "quantity": "How many mats",
    "weight": "The stated weight of one mat",
    "line_wires": "The stated number of line wires",
    "cross_wires": "The stated number of cross wires",
    "line_area": "The stated area of the line wires",
    "cross_area": "The stated area of the cross wires",
    "bent": "Which wires are bent",
    "bend_diameter": "The inside diameter of the bend",
    "bend_to_weld": "From the bend to the nearest weld",
    "mat": "The mat's mark",
    "wires": "Which wires do this job. Left out, both do, except holding wires",
    "member": "The kind of member",
    "usage": "What the steel is there for",
    "system": "The special seismic system that the member is part of",
    "precast": "The member is precast",
    "prestressed": "The member is prestressed",
    "lightweight": "The concrete is lightweight",
    "basement": "The wall is a basement wall",
    "bonded_minimum": "The steel is the minimum bonded steel of a post-tensioned slab",
    "draped": "The mat is draped from the top at supports to the bottom at midspan",
    "parallel_to_joints": "The wires are a topping's diaphragm steel along the precast joints",
    "direction": "Which way the wires run in a wall; where both work, the line wires",
    "fy": "The yield strength used in design",
    "fc": "The specified concrete strength",
    "thickness": "The member's thickness, h. For a deck, the concrete above it",
    "depth": "The effective depth, d",
    "width": "The member's width, or a beam's web width, bw",
    "span": "The member's span. Write `60 ft` with its unit",
    "cover": "The clear cover",
    "exposure": "Cast against earth (ground); exposed, or formed and backfilled (weather)",
    "top": "More than 12 in. of fresh concrete lies below the wires",
    "layers": "The number of layers in the section",
    "side_by_side": "The number of mats that lie side by side across the member",
    "legs": "The number of stirrup legs",
    "specified": "What the drawings call for: `#5 @ 12 E.F.`, `(7) #6 E.W.` or `0.36 in2/ft`",
    "specified_grade": "The grade of the specified steel, where it is not `bar_grade`",
    "specified_anchorage": "How the specified bars end",
    "required_area": "The area that analysis needs",
    "anchorage": "How the wires end",
    "welds_relied_on": "The design counts on the welds",
    "embedment": "The length past the critical section; for plain wire, to the last cross wire",
    "cross_wire_at": "From the critical section to the first cross wire",
    "lap": "The lap between the ends of two sheets",
    "end_lap": "The line wires' lap, where it differs from the side lap",
    "side_lap": "The cross wires' lap, where it differs from the end lap",
    "cross_wire_overlap": "The lap between the outermost cross wires of two sheets",
    "anchor_wire_gap": "Between a welded stirrup's two anchor wires",
    "anchor_wire_depth": "From the compression face to the inner anchor wire",
    "hinge": "The ties or hoops are in a hinge region",
    "enclosed_bar": "The smallest main bar inside the ties",
    "enclosed_bar_grade": "That bar's grade",
    "crossties_alternate": "Consecutive crossties have their 90° hooks at opposite ends",
    "hoop_perimeter": "The perimeter of a torsion stirrup's centerline",
    "supported_bar_spacing": "Between the column bars that a hoop or crosstie holds, hx",
    "joints": "How a slab on ground is jointed",
    "support_spacing": "The spacing of the chairs",
    "location": "Where in the building",
    "requirement": "The id of the requirement that it serves",
    "other_direction": "What reinforces the direction that these wires do not",
    "structural": "No for a wearing topping, which ACI 318 does not cover",
    "far_cover": "The clear cover at the other face",
    "side_cover": "The clear cover beside a hook",
    "hook_embedment": "From the critical section to the outside of the hook",
    "critical_section": "A two-way slab's steel is at a critical section",
    "restrained": "A precast member is tied crosswise, or bends across its width",
    "high_shear": "The stirrups carry more than 4√f'c bw d; under AASHTO, vu reaches 0.125 f'c",
    "requirements.id": "The mark on the structural drawings, such as `F7`, or a name of your own",
    "elsewhere": "Another submittal supplies it",
    "replaced": "The submittal means to replace these bars, so they need a mat",
    "mats": "The marks that it covers",
    "wire": "The wire that was tested",
    "heat": "The heat number",
    "yield": "The tested yield strength",
    "yield_strain": "The strain at which the yield strength was taken",
    "tensile": "The tested tensile strength",
    "reduction_of_area": "The tested reduction of area",
    "bend": "The result of the bend test",
    "weld_shear": "The result of each weld shear test",
    "elongation": "The tested elongation across a weld",
    "inspections.width": "Between the outer line wires",
    "overall_width": "From tip to tip of the cross wires",
    "length": "From tip to tip of the line wires",
    "side_overhangs": "Both side overhangs",
    "line_spacings": "Each measured space between line wires",
    "cross_spacings": "Each measured space between cross wires",
    "inspections.line_wires": "The counted line wires",
    "broken_welds": "The counted broken welds",
    "line_diameter": "The measured diameter of a plain line wire",
    "cross_diameter": "The measured diameter of a plain cross wire",
    "line_unit_weight": "The measured weight of a deformed line wire",
    "cross_unit_weight": "The measured weight of a deformed cross wire",
    "rule": "The id of the rule that is waived",
    "subjects": "The marks or ids that it covers; all when left out",
    "by": "Who decided",
    "reason": "Why",
    "date": "When",
    "requested": "It is only asked for: the report shows it, and it has no effect",
    "waivers.wires": "The direction that it covers; both when left out",
    "provided": "The finding's provided value when waived. A worse one is not covered",
    "required": "The finding's limit when waived. A stricter one is not covered",
    "message": "The finding's words when waived, where it has no numbers",
    "cantilever": "From the flange's tip to the middle of the stem's chamfer",
    "flanges.thickness": "The flange's thickness",
    "load_sharing": "The next flange takes half of the wheel load",
    "flanges.load": "The wheel load",
    "distribution_width": "The width over which the wheel load spreads",
    "flanges.depth": "From the soffit to the line wires",
    "topping_mat": "The mark of the mat in the topping",
    "topping_depth": "From the soffit to the topping mat's line wires",
    "fatigue.wires": "The wires that carry the stress",
    "welds_in_high_stress": "A cross weld lies in the high-stress region",
    "min_stress": "The least stress in the wires, tension positive",
    "max_stress": "The greatest stress in the wires",
    "min_moment": "The least moment, given with `depth` and `fc` in place of the stresses",
    "max_moment": "The greatest moment",
    "tees.form": "The section",
    "tees.load": "The superimposed load",
    "tees.width": "The flange's width",
    "tees.depth": "The overall depth",
    "strands": "The number of strands",
    "release_strength": "The concrete strength at release",
    "dismissed.id": "The doubt's id, from the report",
    "confirmed.id": "The value's id, from the report",
}

_UNITS: list[tuple[str, tuple[Any, ...]]] = [
    ("in.", (v.Length, v.Distance, v.Diameter, v.Lengths, v.Distances)),
    ("in²/ft", (v.AreaPerFoot,)),
    ("lb", (v.Weight, v.Force, v.Forces)),
    ("lb/ft", (v.UnitWeight,)),
    ("psf", (v.AreaLoad,)),
    ("kip-ft/ft", (v.Moment,)),
    ("%", (v.Percent, v.Reduction)),
    ("ksi", (v.SteelStrength, v.TestedStrength, v.SteelStress)),
    ("psi", (v.ConcreteStrength,)),
]


def meaning(table: str, column: str) -> str:
    return _COLUMNS.get(f"{table}.{column}") or _COLUMNS[column]


def unit_of(table: str, column: str) -> str | None:
    """The unit of a bare number in this column."""
    # A column may add bounds of its own after those of its kind.
    written = get_args(_declared(table, column))
    for unit, kinds in _UNITS:
        if any(written[: len(parts)] == parts for parts in map(get_args, kinds)):
            return unit
    return None


def choices_of(table: str, column: str) -> list[str]:
    kind = plain_type(table, column)
    if get_origin(kind) is list:
        kind = _unwrapped(get_args(kind)[0])
    if kind is bool:
        return ["yes", "no"]
    return list(get_args(kind)) if get_origin(kind) is Literal else []


def plain_type(table: str, column: str) -> Any:
    return _unwrapped(_declared(table, column))


def _declared(table: str, column: str) -> Any:
    """The column's type, without its `| None`."""
    hints = _hints(table)
    kind = hints.get(column) or hints[f"{column}_"]
    return get_args(kind)[0] if type(None) in get_args(kind) else kind


@cache
def _hints(table: str) -> dict[str, Any]:
    return get_type_hints(MODELS[table], include_extras=True)


def _unwrapped(kind: Any) -> Any:
    return get_args(kind)[0] if get_origin(kind) is Annotated else kind
