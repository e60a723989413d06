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
    "code": ("code",),
    "contents": ("list of the submittal's contents",),
    "cover": ("clear cover", "in", "cover"),
    "critical_section": ("the wires cross a critical section of the slab",),
    "cross_area": ("stated area of the cross wires", "in²/ft"),
    "cross_diameter": ("measured cross wire diameter", "in"),
    "cross_spacings": ("measured cross wire spaces", "in"),
    "cross_unit_weight": ("measured cross wire weight", "lb/ft"),
    "cross_wire_at": ("distance from the critical section to the first cross wire", "in"),
    "cross_wire_overlap": ("overlap of the outermost cross wires", "in"),
    "cross_wires": ("stated number of cross wires",),
    "crossties_alternate": ("the crossties alternate end for end",),
    "deformed_grade": ("grade of deformed WWR in the notes", "ksi"),
    "lap_by_wire": ("the notes give plain and deformed wire each a lap",),
    "deformed_only": ("the notes ask for deformed WWR only",),
    "depth": ("effective depth", "in", "d"),
    "direction": ("direction of the wires in the wall",),
    "distribution_width": ("distribution width", "in"),
    "draped": ("the wires are draped",),
    "elongation": ("elongation across a weld", "%"),
    "elsewhere": ("another submittal supplies it",),
    "embedment": ("embedment", "in"),
    "enclosed_bar": ("smallest enclosed main bar",),
    "enclosed_bar_grade": ("grade of the enclosed bars", "ksi"),
    "end_lap": ("end lap", "in"),
    "end_lap_extra": ("length that the notes add to the end lap's wire spaces", "in"),
    "end_lap_spaces": ("number of wire spaces in the notes' end lap",),
    "excluded": ("list of places where substitution is forbidden",),
    "far_cover": ("clear cover at the other face", "in"),
    "fc": ("concrete strength", "psi", "f'c"),
    "flanges.depth": ("height of the flange mat above the soffit", "in", "d1"),
    "flanges.load": ("concentrated load", "lb", "P"),
    "flanges.thickness": ("flange thickness, with any topping", "in", "h"),
    "form": ("form (sheet or roll)",),
    "fy": ("yield strength used in design", "ksi", "fy"),
    "grade": ("grade", "ksi"),
    "high_shear": ("the shear is high enough to halve the stirrup spacing",),
    "hinge": ("it is in a hinge region",),
    "holding": ("direction of the holding wires",),
    "hook_embedment": ("embedment to the outside of the hook", "in"),
    "hoop_perimeter": ("hoop perimeter", "in", "ph"),
    "identical_curtailment": ("the notes ask for identical curtailment",),
    "inspections.length": ("measured length", "in"),
    "inspections.line_wires": ("number of line wires counted",),
    "inspections.width": ("measured width", "in"),
    "joints": ("joint design",),
    "lap": ("lap", "in"),
    "largest_replaced_bar": ("largest bar that the notes let WWR replace",),
    "lap_extra": ("length that the notes add to the lap's wire spaces", "in"),
    "lap_spaces": ("number of wire spaces in the notes' lap",),
    "layers": ("number of layers", "", "layers"),
    "legs": ("number of stirrup legs", "", "legs"),
    "lightweight": ("the concrete is lightweight",),
    "line_area": ("stated area of the line wires", "in²/ft"),
    "line_diameter": ("measured line wire diameter", "in"),
    "line_spacings": ("measured line wire spaces", "in"),
    "line_unit_weight": ("measured line wire weight", "lb/ft"),
    "line_wires": ("stated number of line wires",),
    "load_sharing": ("neighboring flanges share the load",),
    "location": ("location in the building",),
    "mats": ("list of the mats covered",),
    "max_moment": ("greatest moment", "kip-ft/ft", "Mmax"),
    "max_spacing": ("greatest spacing in the notes", "in"),
    "max_stress": ("greatest stress", "ksi"),
    "method": ("way that the drawings admit WWR",),
    "min_end_lap": ("least end lap in the notes", "in"),
    "min_lap": ("least lap in the notes", "in"),
    "min_side_lap": ("least side lap in the notes", "in"),
    "min_moment": ("least moment", "kip-ft/ft", "Mmin"),
    "min_spacing": ("least spacing in the notes", "in"),
    "min_stress": ("least stress", "ksi"),
    "no_over_steeling": ("the notes forbid over-steeling",),
    "other_direction": ("steel that runs across these wires",),
    "overall_width": ("measured overall width", "in"),
    "parallel_to_joints": ("these are diaphragm wires along the precast joints",),
    "precast": ("the member is precast",),
    "prestressed": ("the member is prestressed",),
    "project.coating": ("coating that the notes ask for",),
    "reduction_of_area": ("reduction of area", "%"),
    "refined_laps": ("the notes accept calculated laps",),
    "release_strength": ("release strength", "psi"),
    "replaced": ("the submittal says that it replaces these bars",),
    "required_area": ("area that analysis needs", "in²/ft"),
    "requirement": ("schedule mark or note on the drawings that the mat serves",),
    "restrained": ("the member is tied crosswise, or bends across its width",),
    "scope": ("scope of the check",),
    "sdc": ("seismic design category",),
    "sheets_only": ("the notes ask for sheets only",),
    "side_by_side": ("number of mats side by side", "", "mats side by side"),
    "side_cover": ("side cover at the hook", "in"),
    "side_lap": ("side lap", "in"),
    "side_lap_extra": ("length that the notes add to the side lap's wire spaces", "in"),
    "side_lap_spaces": ("number of wire spaces in the notes' side lap",),
    "side_overhangs": ("measured side overhangs", "in"),
    "span": ("span", "in"),
    "specified": ("reinforcement on the drawings",),
    "specified_anchorage": ("anchorage on the drawings",),
    "specified_grade": ("grade on the drawings", "ksi"),
    "strands": ("number of strands",),
    "structural": ("the concrete is structural",),
    "style": ("full style, with sheet size and overhangs",),
    "support_spacing": ("spacing of the supports", "in"),
    "supported_bar_spacing": ("widest spacing of the laterally supported bars", "in", "hx"),
    "system": ("seismic system",),
    "tees.depth": ("overall depth", "in", "H"),
    "tees.form": ("tee form",),
    "tees.load": ("superimposed load", "psf", "W"),
    "tees.width": ("flange width", "in", "B"),
    "tensile": ("tensile strength", "ksi"),
    "thickness": ("member thickness", "in", "h"),
    "top": ("more than 12 in. (300 mm) of fresh concrete lies below the wires",),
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

# Where "What is the …?" or "Is it true that …?" is not how a reviewer would ask.
_QUESTIONS = {
    "anchorage": "How do the wires end: straight, hooked, or anchored by their welds?",
    "bar_grade": "What grade are the bars on the drawings?",
    "direction": "Do the working wires (of a two-way mat, the line wires) run vertically or "
    "horizontally in the wall?",
    "elsewhere": "The submittal has no mat for this. Does another submittal supply it?",
    "exposure": "Is the concrete cast against earth, exposed to weather, or interior?",
    "holding": "Which wires only hold the mat in shape?",
    "layers": "How many layers of this mat are placed in the member?",
    "mats.coating": "What coating does the mat have?",
    "mats.grade": "What grade is the mat?",
    "member": "What kind of member is the mat in?",
    "method": "Do the drawings specify WWR directly, or do their notes let it replace bars?",
    "other_direction": "What reinforces the other direction: bars, another mat, or nothing?",
    "quantity": "How many of the mat are supplied?",
    "requirement": "Which schedule mark or note on the drawings does the mat serve?",
    "specified": "What reinforcement do the drawings call for here?",
    "system": "Is the member part of a special seismic system?",
    "usage": "What job do the wires do?",
    "welds_relied_on": "Does the design rely on the welds for anchorage or laps?",
    "wires": "Which wires take the place of the reinforcement on the drawings?",
}


@dataclass(frozen=True, slots=True)
class Term:
    """How a column is named, and asked for, in a report."""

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
    ask = _QUESTIONS.get(f"{table}.{field}") or _QUESTIONS.get(field)
    if kind == "flag":
        ask = ask or f"Is it true that {label}?"
        return Term(label, ask, choices=("true", "false"), type=kind)
    return Term(label, ask or f"What is the {label}?", unit, choices, symbol, kind)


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
