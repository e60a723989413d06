"""Plain words, units and choices for the package's columns."""

from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, get_args, get_origin

from wwrcheck.model.package import MODELS, Defaults, Project

# column, or table.column where the meaning differs: label, unit, symbol
_WORDS: dict[str, tuple[str, ...]] = {
    "anchor_wire_depth": ("depth of the inner anchor wire", "in"),
    "anchor_wire_gap": ("gap between the anchor wires", "in"),
    "bar_grade": ("grade of the bars on the drawings", "ksi"),
    "basement": ("it is a basement wall",),
    "bend": ("bend test result",),
    "bend_diameter": ("inside bend diameter", "in"),
    "bend_to_weld": ("distance from the bend to a weld", "in"),
    "bent": ("direction of the bent wires",),
    "bonded_minimum": ("it is the minimum bonded steel of a post-tensioned slab",),
    "bridge_code": ("AASHTO edition",),
    "broken_welds": ("number of broken welds",),
    "cantilever": ("cantilever", "in"),
    "code": ("ACI 318 edition",),
    "contents": ("list of the submittal's contents",),
    "cover": ("clear cover", "in", "cover"),
    "cross_area": ("stated area of the cross wires", "in²/ft"),
    "cross_diameter": ("measured cross wire diameter", "in"),
    "cross_spacings": ("measured cross wire spaces", "in"),
    "cross_unit_weight": ("measured cross wire weight", "lb/ft"),
    "cross_wire_at": ("distance from the critical section to the first cross wire", "in"),
    "cross_wire_overlap": ("overlap of the outermost cross wires", "in"),
    "cross_wires": ("stated number of cross wires",),
    "crossties_alternate": ("the crossties alternate end for end",),
    "depth": ("effective depth", "in", "d"),
    "direction": ("direction of the wires in the wall",),
    "distribution_width": ("distribution width", "in"),
    "draped": ("the wires are draped",),
    "embedment": ("embedment", "in"),
    "enclosed_bar": ("smallest enclosed main bar",),
    "enclosed_bar_grade": ("grade of the enclosed bars", "ksi"),
    "excluded": ("list of places where substitution is forbidden",),
    "fc": ("concrete strength", "psi", "f'c"),
    "flanges.depth": ("height of the flange mat above the soffit", "in", "d1"),
    "flanges.load": ("concentrated load", "lb", "P"),
    "flanges.thickness": ("flange thickness, with any topping", "in", "h"),
    "form": ("form (sheet or roll)",),
    "fy": ("yield strength used in design", "ksi", "fy"),
    "grade": ("grade", "ksi"),
    "hinge": ("it is in a hinge region",),
    "holding": ("direction of the holding wires",),
    "hoop_perimeter": ("hoop perimeter", "in", "ph"),
    "identical_curtailment": ("the notes ask for identical curtailment",),
    "inspections.length": ("measured length", "in"),
    "inspections.line_wires": ("number of line wires counted",),
    "inspections.width": ("measured width", "in"),
    "joints": ("joint design",),
    "lap": ("lap", "in"),
    "layers": ("number of layers", "", "layers"),
    "legs": ("number of stirrup legs", "", "legs"),
    "lightweight": ("the concrete is lightweight",),
    "line_area": ("stated area of the line wires", "in²/ft"),
    "line_diameter": ("measured line wire diameter", "in"),
    "line_spacings": ("measured line wire spaces", "in"),
    "line_unit_weight": ("measured line wire weight", "lb/ft"),
    "line_wires": ("stated number of line wires",),
    "load_sharing": ("neighboring flanges share the load",),
    "mats": ("list of the mats covered",),
    "max_moment": ("greatest moment", "kip-ft/ft", "Mmax"),
    "max_spacing": ("greatest spacing in the notes", "in"),
    "max_stress": ("greatest stress", "ksi"),
    "method": ("way that the drawings admit WWR",),
    "min_moment": ("least moment", "kip-ft/ft", "Mmin"),
    "min_spacing": ("least spacing in the notes", "in"),
    "min_stress": ("least stress", "ksi"),
    "no_over_steeling": ("the notes forbid over-steeling",),
    "overall_width": ("measured overall width", "in"),
    "parallel_to_joints": ("these are diaphragm wires along the precast joints",),
    "precast": ("the member is precast",),
    "prestressed": ("the member is prestressed",),
    "reduction_of_area": ("reduction of area", "%"),
    "refined_laps": ("the notes accept calculated laps",),
    "release_strength": ("release strength", "psi"),
    "required_area": ("area that analysis needs", "in²/ft"),
    "sheets_only": ("the notes ask for sheets only",),
    "side_by_side": ("number of mats side by side", "", "mats side by side"),
    "side_overhangs": ("measured side overhangs", "in"),
    "span": ("span", "in"),
    "specified": ("reinforcement on the drawings",),
    "specified_anchorage": ("anchorage on the drawings",),
    "specified_grade": ("grade on the drawings", "ksi"),
    "strands": ("number of strands",),
    "style": ("full style, with sheet size and overhangs",),
    "support_spacing": ("spacing of the supports", "in"),
    "system": ("seismic system",),
    "tees.depth": ("overall depth", "in", "H"),
    "tees.form": ("tee form",),
    "tees.load": ("superimposed load", "psf", "W"),
    "tees.width": ("flange width", "in", "B"),
    "tensile": ("tensile strength", "ksi"),
    "thickness": ("member thickness", "in", "h"),
    "top": ("more than 12 in. of fresh concrete lies below the wires",),
    "topping_depth": ("height of the topping mat above the soffit", "in", "d2"),
    "usage": ("job of the wires",),
    "weight": ("stated weight", "lb"),
    "weld_shear": ("weld shear results", "lb"),
    "welds_in_high_stress": ("a cross weld lies in the high-stress region",),
    "welds_relied_on": ("the design relies on the welds",),
    "width": ("member width", "in", "bw"),
    "wires": ("direction of the working wires",),
    "wwr_grade": ("WWR grade in the notes", "ksi"),
    "yield": ("yield strength", "ksi"),
    "yield_strain": ("strain at which yield was measured", "%"),
}


@dataclass(frozen=True, slots=True)
class Term:
    label: str
    ask: str
    unit: str = ""
    choices: tuple[str, ...] = ()
    symbol: str = ""
    type: str = "text"
    """number, flag, text, numbers or texts."""


@cache
def describe(field: str, table: str = "uses") -> Term:
    """Words for a column. A flag's label is a statement, such as "the member is precast"."""
    words = _WORDS.get(f"{table}.{field}") or _WORDS.get(field) or (field.replace("_", " "),)
    label, unit, symbol = (*words, "", "")[:3]
    kind, choices = _shape(_annotation(field, table))
    if kind == "flag":
        return Term(label, f"Is it true that {label}?", choices=("true", "false"), type=kind)
    return Term(label, f"What is the {label}?", unit, choices, symbol, kind)


def _annotation(field: str, table: str) -> Any:
    for model in (MODELS.get(table, Defaults), Defaults, Project):
        for name, info in model.model_fields.items():
            if (info.alias or name) == field:
                return info.annotation
    return str


def _shape(annotation: Any) -> tuple[str, tuple[str, ...]]:
    origin, args = get_origin(annotation), get_args(annotation)
    if origin is Literal:
        return "text", args
    if origin is list:
        kind, choices = _shape(args[0])
        return kind + "s", choices
    if args:
        return _shape(args[0])
    return {bool: "flag", int: "number", float: "number"}.get(annotation, "text"), ()
