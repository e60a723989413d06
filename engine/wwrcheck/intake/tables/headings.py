"""The trade's column headings. A heading is a set of words, so their order does not matter."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache

from wwrcheck.model import units
from wwrcheck.model.notation import plain

_SHORT_FORMS = {
    "line": "longitudinal longitudinals long longit lw main major primary",
    "cross": "transverse transversal trans transv cw tw secondary minor distribution temp "
    "temperature",
    "spacing": "spacings spc spcg spa sp space spaces pitch centers centres ctrs crs",
    "wire": "wires",
    "mat": "mats sheet sheets sht shts panel panels piece pieces pc pcs",
    "number": "no nos num nbr nr",
    "quantity": "qty quant qnty quan count",
    "weight": "wt wgt wght mass",
    "grade": "gr grd",
    "mark": "mk marks",
    "size": "sizes",
    "gauge": "ga gage gauges",
    "overhang": "overhangs oh",
    "diameter": "dia diam",
    "description": "desc descr",
    "thickness": "thick thk",
    "clear": "clr",
    "length": "len lgth lg",
    "required": "req reqd",
    "reinforcement": "reinf reinforcing",
    "bar": "bars rebar rebars",
    "standard": "std spec specification",
    "wwr": "wwf wwm mesh fabric",
    "area": "as",
    "direction": "dir",
    "cover": "cvr",
    "footing": "ftg",
    "position": "pos",
    "concrete": "conc",
    "lap": "laps splice splices overlap",
    "end": "ends",
    "side": "sides",
    "min": "minimum",
    "max": "maximum",
    "1": "left first front lead a",
    "2": "right last back rear tail trail b",
}
_WORD = {short: word for word, shorts in _SHORT_FORMS.items() for short in shorts.split()}
_NOISE = {"of", "the", "oc", "optional"}

# Beside each column's own name. Earlier headings win where a table has several for one column.
_MARK = (
    "mat mark, mark, type mark, wwr mark, wwr mat mark, mark number, mat mark number, mat id, "
    "wwr id, wwr mat id, mark id, mat number, wwr number, mat tag, mat name, mat label, "
    "mat ref, mat designation, tag, mat, "
    "wwr mat, id, label, item mark, ref, reference, name, mat type, wwr type, type, designation, "
    "item code, product code, part number, sku, code, item number, item id, item, position, number"
)
_STYLE = (
    "style, wwr style, mat style, wwr mat style, style designation, wire style, wwr designation, "
    "mat designation, callout, call out, wwr callout, style description, designation, wwr, "
    "welded wire reinforcement, welded wire wwr, welded wire, wwr description, mat description, "
    "description, wwr size, wwr type, wire wwr, mat type, type, type name, family and type, "
    "product, product description, item description, item, size, reinforcement, wwr reinforcement, "
    "proposed wwr, wwr provided, wwr substitution, proposed, provided, material, standard, mat"
)
_EACH_WAY = {
    "wire": "{0} wire size, {0} size, {0} wire, {0}, {0} wire designation, {0} reinforcement, "
    "{0} wire type, {0} wire size spacing, {0} size spacing, {0} wire size and spacing, "
    "{0} size and spacing",
    "gauge": "{0} gauge, {0} wire gauge",
    "spacing": "{0} spacing, {0} wire spacing",
    "type": "{0} type, {0} wire type",
    "wires": "{0} wire number, {0} number, {0} wire quantity, {0} quantity, {0} wire",
    "area": "{0} wire area, {0} steel area, {0} area provided",
    "list": "{0} spacing list, {0} variable spacing, {0} wire spacing list",
}
_USES = {
    "member": "member type, element, element type, structural element, application, use, used for",
    "usage": "use, purpose, function, application, reinforcement type",
    "system": "seismic system, lateral system, sfrs",
    "wires": "wire direction, working wire, structural wire",
    "fy": "design yield, design fy, design yield strength",
    "fc": "concrete strength, concrete, concrete fc, compressive strength",
    "thickness": "h, slab thickness, wall thickness, member thickness, t, mat thickness, "
    "topping thickness, footing thickness, concrete thickness, slab depth, slab, wall, "
    "concrete above deck, thickness above deck, depth above deck, overall depth, overall thickness",
    "depth": "d, effective depth, depth to steel, depth to wire, depth to reinforcement",
    "width": "bw, web width, beam width, member width",
    "cover": "clear cover, concrete cover, clear, cover to top, cover to wire, cover from top",
    "lap": "lap length, lap end side",
    "end_lap": "end lap length, lap at end, line lap, line lap length, line wire lap",
    "side_lap": "side lap length, lap at side, cross lap, cross lap length, "
    "cross wire lap, edge lap",
    "layers": "layer, curtains, curtain, quantity layers, quantity curtains, faces, layers mat, "
    "quantity layers mat, quantity faces, mat in section, quantity mat in section, "
    "mat per wall, mat per section",
    "location": "where used, used at, used in, placement, placement location, mat location, area, "
    "level, floor, zone, pour, building area, area used, location area, location use, "
    "location description, member location, where",
    "direction": "orientation, way, bar direction",
    "requirement": "requirement id, schedule mark",
    "position": "layer, face, mat position, mat layer, mat, placement, location, layer position",
    "remarks": "remark, notes, note, comments, comment, remarks notes, notes comments, description",
    "embedment": "embedment length",
    "specified": "specified bar, specified reinforcement, bar specified, original reinforcement, "
    "original design, specified wwr, original wwr, as specified, in lieu, "
    "original bar, replaces, bar replaced, replaces bar, design reinforcement, bar",
    "specified_grade": "bar grade, specified bar grade",
    "specified_anchorage": "hooked termination",
    "required_area": "required steel area, design area, design steel area",
    "bar_spacing": "bar spacing, specified spacing, approximate bar spacing, "
    "approximate bar spacing based on edge cover",
}
_MATS = {
    "mark": _MARK,
    "style": _STYLE,
    "quantity": "mat quantity, quantity required, total quantity, "
    "total mat, mat required, required, order quantity, quantity ordered, mat, number",
    "weight": "weight each, weight ea, unit weight, mat weight, weight per mat, mat weight each, "
    "weight per each, weight per ea, lbs ea, lb ea, lbs each, lbs mat, lbs per mat, lb mat",
    "grade": "steel strength, wire strength, "
    "steel grade, wire grade, wwr grade, material grade, yield, yield strength, min yield",
    "standard": "astm, astm standard, material standard, material",
    "coating": "finish, coat",
    "is_epoxy": "epoxy, epoxy coated, epoxy coating",
    "is_hooked": "hook, hooks, hooked, hooked end, hooked wire",
    "is_galvanized": "galvanized, galvanised, galv",
    "form": "mat or roll, mat roll, supplied area, product form, type, mat type",
    "holding": "holding wire, non structural wire",
    "spacings": "spacing, wire spacing, wwr spacing, grid, grid size, line cross spacing, opening, "
    "line x cross spacing, "
    "wwr, wwr size, size",
    "sizes": "wire size, line cross wire size, line cross size, wire, size, wire designation, "
    "line x cross wire size, diameter, wire diameter, wwr size, wwr wire, wwr wire size",
    "gauges": "gauge, wire gauge, wire gauge size, gauge size",
    "wire_type": "wire type, surface, type",
    "sheet_width": "mat width, wwr width, roll width, width, w",
    "overall_width": "overall width, total width, overall mat width",
    "sheet_length": "mat length, wwr length, roll length, length, overall length, l",
    "sheet_size": "mat size, mat dimensions, dimensions, roll size, width x length, w x l, size, "
    "size w x l, mat size w x l, size width x length, mat size width x length, "
    "mat",
    "side_overhangs": "side overhang, soh, cross overhang, cross wire overhang",
    "side_1": "side overhang 1, soh 1, overhang s 1, side overhang l, so 1, side overhang s 1",
    "side_2": "side overhang 2, soh 2, overhang s 2, side overhang r, so 2, side overhang s 2",
    "end_overhangs": "end overhang, eoh, line overhang, line wire overhang",
    "end_1": "end overhang 1, eoh 1, overhang e 1, end overhang l, eo 1, end overhang e 1",
    "end_2": "end overhang 2, eoh 2, overhang e 2, end overhang r, eo 2, end overhang e 2",
    "lists": "spacing list, spacing lists, variable spacing, v",
    "counted_wires": "wire in x y directions, wire x y",
    "average_spacing": "average wire spacing, average spacing",
    "area_provided": "reinforcement area provided x y",
    "location": f"{_USES['location']}, footing, footing mark, footing type, member mark, "
    "member id, wall mark, wall type, slab mark, slab type, wall, slab, beam, use, usage, "
    "application, for, used for, member, element, purpose, serves, eor mark, struct mark, "
    "structural mark",
    **{
        f"{side}_{part}": headings.format(side)
        for side in ("line", "cross")
        for part, headings in _EACH_WAY.items()
    },
}
for _number, _side in enumerate(("line", "cross"), 1):
    _MATS[f"{_side}_list"] += f", v {_number}"
    _MATS[f"{_side}_wire"] += f", wire {_number}, wire size {_number}"
    _MATS[f"{_side}_spacing"] += f", spacing {_number}"
for _side, _letter in (("line", "l"), ("cross", "c"), ("cross", "t")):
    _MATS[f"{_side}_wire"] += f", {_letter} wire, {_letter} wire size"
    _MATS[f"{_side}_spacing"] += f", {_letter} spacing, {_letter} wire spacing"
_MAT = "mat mark, mark, mat id, wwr id, wwr mark, wwr id utilized, wwr id used, wwr mat, wwr"
SYNONYMS: dict[str, dict[str, str]] = {
    "mats": _USES | _MATS | {"width": _USES["width"]},
    "uses": _USES
    | {
        "id": "use id, member id, member mark, footing, footing mark, wall, slab, beam",
        "mat": _MAT,
    },
    "certificates": {
        "id": "certificate, certificate number, cert, cert number, test number, sample, sample id",
        "mats": "mat mark, mark, mat id",
        "wire": "wire size, size",
        "heat": "heat number, heat lot, coil, coil number, lot, lot number",
        "yield": "yield strength, fy, ys, yield point",
        "yield_strain": "strain, eul",
        "tensile": "tensile strength, ultimate, ultimate strength, fu, uts, ts",
        "reduction_of_area": "roa, ra, reduction, red area, reduction in area, area reduction",
        "elongation": "elong, elongation in 8",
        "bend": "bend test",
        "weld_shear": "weld shear strength, weld shear test, weld strength",
    },
    "requirements": {
        name: _USES[name] for name in _USES.keys() - {"end_lap", "side_lap", "requirement"}
    },
    "inspections": {"id": "inspection, inspection number", "mat": _MAT},
    "waivers": {"rule": "rule id", "subjects": "subject", "by": "waived by, approved by"},
    "flanges": {"mat": _MAT},
    "fatigue": {"mat": _MAT},
    "project": {
        "name": "project, project name, job, job name",
        "number": "project number, job number",
        "engineer": "engineer record, eor, structural engineer, structural eor",
        "manufacturer": "fabricator, supplier",
        "submittal": "submittal number",
        "revision": "rev",
        "code": "building code, design code",
    },
}

_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_COMMENT = re.compile(
    r"Y ?/ ?N|YES ?/ ?NO|EA\.?|EACH|REQUIRED|OPTIONAL|SEE .*|FOR .*|NOTE.*|[0-9]"
    r"|L ?[X/] ?[TC]|[TC] ?[X/] ?L"
)
_CENTERS = re.compile(r"\bc/c\b|@ *$|^ *oc\.? *$")
_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_AT_END = re.compile(r"(.*?[^ ,_-])[ ,_-]+(?:IN )?((?:SQ\.? ?)?[A-Z\"'%][A-Z2/.^-]{0,9})")
# The `IN` of `IN FEET`, and the `/MAT` of `LB/MAT`.
_AROUND_A_UNIT = re.compile(r"^IN (?=FEET|INCH|MM|FT)|(?: ?/ ?| )(?:EA\.?|EACH|MAT|SHEET)$")


@dataclass(frozen=True, slots=True)
class Heading:
    words: frozenset[str]
    unit: str = ""


@cache
def _units() -> frozenset[str]:
    measures = [value for value in vars(units).values() if isinstance(value, units.Measure)]
    known = {unit for measure in measures if measure.unit for unit in measure.units}
    return frozenset(known - {"#"} | {"FT-IN", "TON", "TONS", "T"})


def as_unit(text: str) -> str | None:
    key = units.unit_key(_AROUND_A_UNIT.sub("", text))
    return key if key in _units() else None


def words_of(text: str) -> frozenset[str]:
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z])(?=[0-9])", " ", text)
    text = unicodedata.normalize("NFKD", text).lower().replace("#", " number ")
    text = re.sub(r"['’′\u0300-\u036f]|(?<=\b[a-z])\.(?=[a-z]\b)", "", text)
    text = _CENTERS.sub(" spacing ", text).replace("o/h", "oh")
    text = re.sub(r"\bf[ _]([cy])\b", r"f\1", text)
    words = [_WORD.get(word, word) for word in re.findall(r"[^\W_]+", text)]
    # The one place where order counts: No. of mats is a quantity, and Mat no. is a mark.
    if words[:1] == ["number"] and len(words) > 1:
        words[0] = "quantity"
    return frozenset(words) - _NOISE - ({"direction"} if {"line", "cross"} & {*words} else set())


def _with_edge(label: str) -> str:
    """Left and right overhangs are at the sides, and front and back ones at the ends."""
    words = set(re.findall("[a-z]+", label.lower().replace("o.h", "oh")))
    if not words & {"oh", "overhang", "overhangs"} or words & {"side", "end"}:
        return label
    if words & {"left", "right"}:
        return f"side {label}"
    return f"end {label}" if words & {"front", "back", "rear", "lead", "tail"} else label


@lru_cache(maxsize=8192)
def readings(label: str) -> tuple[Heading, ...]:
    """The heading as it stands, then without what may be its unit or a comment."""
    if len(label) > 200:
        return ()
    label, unit = _with_edge(" ".join(label.split())), ""
    for bracket in _BRACKETS.findall(label):
        inside = plain(bracket[1:-1])
        if (found := as_unit(inside)) or _COMMENT.fullmatch(inside):
            label, unit = label.replace(bracket, " "), found or unit
    result = [Heading(words_of(label), unit)]
    end = None if unit else _AT_END.fullmatch(plain(_HUMP.sub(" ", label)))
    # In `Wall t` the letter is the thickness, and no ton.
    if end and (found := as_unit(end[2])) and (found != "T" or "weight" in result[0].words):
        result.append(Heading(words_of(end[1]), found))
    return tuple(result)
