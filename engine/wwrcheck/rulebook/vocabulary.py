"""The facts that the engine supplies for each kind of subject. `checking` gives their values."""

from dataclasses import replace

from wwrcheck.model.package import MODELS, MatColumns, UseColumns, columns
from wwrcheck.rulebook.glossary import describe
from wwrcheck.rulebook.rule import Fact

# subject: the table that holds its rows
SUBJECTS = {
    "project": "project",
    "mark": "mats",
    "mat": "mats",
    "use": "uses",
    "requirement": "requirements",
    "certificate": "certificates",
    "inspection": "inspections",
    "flange": "flanges",
    "fatigue": "fatigue",
    "tee": "tees",
}

_WIRE = {
    "name": Fact("{}", "text"),
    "deformed": Fact("the {} is deformed", "flag"),
    "size": Fact("{} size"),
    "area": Fact("{} area", unit="in²", symbol="Aw"),
    "diameter": Fact("{} diameter", unit="in", symbol="db"),
    "unit_weight": Fact("nominal {} weight", unit="lb/ft"),
}
_LAYOUT = _WIRE | {
    "spacing": Fact("{} spacing", unit="in"),
    "widest_space": Fact("widest {} space", unit="in"),
    "least_space": Fact("least {} space", unit="in", symbol="s"),
    "spaces": Fact("ordered {} spaces", "numbers", "in"),
    "area_per_ft": Fact("{} area per foot", unit="in²/ft", symbol="As"),
    "count": Fact("number of {}s"),
    "extent": Fact("sum of the {} spaces", unit="in"),
    "length": Fact("length of the {}s", unit="in"),
    "stated_rounding": Fact("half of the last digit of the stated {} area", unit="in²/ft"),
    "label": Fact("{} spacing in the designation", unit="in"),
    "lengthwise": Fact("the {}s run the length of the sheet", "flag"),
    "listed": Fact("the {}s have a spacing list", "flag"),
    "overhangs": Fact("overhangs past the outer {}s", "numbers", "in"),
    "stated_overhangs": Fact("designation's overhangs past the {}s", "numbers", "in"),
    "list_overhangs": Fact("overhangs in the {} list", "numbers", "in"),
    "holding": Fact("the {}s only hold the mat in shape", "flag", column="mats.holding"),
    "bent": Fact("the {}s are bent", "flag", column="mats.bent"),
}
_MAT = {
    "width": Fact("width", unit="in"),
    "overall_width": Fact("overall width", unit="in"),
    "length": Fact("length", unit="in"),
    "computed_weight": Fact("computed weight", unit="lb"),
    "has_holding": Fact("the mat has holding wires", "flag", column="mats.holding"),
    "stated_width": Fact("designation's width", unit="in"),
    "stated_length": Fact("designation's length", unit="in"),
    "stated_coating": Fact("stated coating", "text", column="mats.coating"),
    "weight_rounding": Fact("half of the last digit of the stated weight", unit="lb"),
    "astm_standard": Fact("standard, by its ASTM name", "text", column="mats.standard"),
}
_SPECIFIED = {
    "text": Fact("reinforcement on the drawings", "text"),
    "bars": Fact("the drawings call for bars", "flag"),
    "size": Fact("specified wire size"),
    "area": Fact("area of one specified bar or wire", unit="in²"),
    "count": Fact("specified number"),
    "spacing": Fact("specified spacing", unit="in"),
    "area_per_ft": Fact("specified area", unit="in²/ft"),
    "grade": Fact("grade in the callout", unit="ksi"),
    "whole": Fact("whole callout, with each direction and face", "text"),
    "bar_area": Fact("area of one specified bar", unit="in²"),
    "layers": Fact("number of layers on the drawings"),
    "deformed": Fact("the callout asks for deformed WWR", "flag"),
    "coating": Fact("coating in the callout", "text"),
    "cover": Fact("cover on the drawings", unit="in"),
    "lap": Fact("lap on the drawings", unit="in"),
}
_QUOTED = {
    "text": Fact("reinforcement that the submittal quotes", "text"),
    "total": Fact("area of the quoted bars", unit="in²"),
    "area_per_ft": Fact("quoted area", unit="in²/ft"),
    "layers": Fact("number of layers quoted"),
    "has_cover": Fact("both the submittal and the drawings give a cover", "flag"),
    "differences": Fact("differences from the drawings", "texts"),
}
_AGAINST_THE_DESIGN = {
    "matched": Fact("the use has the requirement that it needs", "flag", column="uses.requirement"),
    "queries": Fact("parts of the callout that are not settled", "texts", column="uses.specified"),
    "across_checked": Fact("the steel across these wires is checked", "flag"),
    "layers_supplied": Fact("number of layers supplied", column="uses.layers"),
}
_REQUIREMENT = {
    "name": Fact("place on the drawings", "text"),
    "callout": Fact("reinforcement on the drawings", "text", column="requirements.specified"),
    "needs_wwr": Fact("the drawings call for WWR", "flag"),
    "has_mat": Fact("a mat serves it", "flag"),
}
_BAR = {"size": Fact("main bar number"), "diameter": Fact("main bar diameter", unit="in")}
_RELIED = Fact("a use of the mat relies on its welds", "flag", column="uses.welds_relied_on")
_HAS_USES = Fact("the mat has a use", "flag", column="uses.member")


def _column(table: str, name: str) -> Fact:
    term = describe(name, table)
    choices = () if term.type == "flag" else term.choices
    return Fact(term.label, term.type, term.unit, term.symbol, choices, f"{table}.{name}")


def _columns(table: str, names: list[str] | None = None, prefix: str = "") -> dict[str, Fact]:
    names = names or columns(MODELS[table])
    links = ("id", "mat", "mats", "topping_mat", "wire", "specified", "enclosed_bar", "yield")
    return {prefix + name: _column(table, name) for name in names if name not in links}


def _group(prefix: str, facts: dict[str, Fact], column: str, noun: str = "") -> dict[str, Fact]:
    return {
        f"{prefix}.{name}": replace(
            fact,
            label=fact.label.format(noun),
            symbol=fact.symbol if prefix == "wire" else "",
            column=fact.column or column,
        )
        for name, fact in facts.items()
    }


def _wires(**nouns: str) -> dict[str, Fact]:
    groups = (_group(prefix, _LAYOUT, "mats.style", noun) for prefix, noun in nouns.items())
    return {name: fact for group in groups for name, fact in group.items()}


def supplied_facts() -> dict[str, dict[str, Fact]]:
    project = _columns("project", prefix="project.") | {"code": _column("project", "code")}
    project["project.largest_replaced_area"] = Fact(
        "area of the largest bar that WWR may replace",
        unit="in²",
        column="project.largest_replaced_bar",
    )
    project["project.plain_laps_scheduled"] = Fact(
        "the lap schedule names plain wire", "flag", column="project.lap_schedule"
    )
    project["project.excluded"].type = "exclusions"
    project["project.lap_schedule"].type = "schedule"
    mat = _columns("mats", columns(MatColumns), "mat.") | _group("mat", _MAT, "mats.style")
    sheet = mat | _wires(line="line wire", cross="cross wire")
    welds = {
        "relied_on_in_use": _RELIED,
        "has_uses": _HAS_USES,
        "welds_relied_on": _column("uses", "welds_relied_on"),
    }
    own = {
        "project": {
            "replaces_bars": Fact("WWR replaces bars", "flag", column="uses.specified"),
            "has_waivers": Fact("the package has waivers", "flag"),
            "unused_waivers": Fact("waivers that cover nothing", "texts"),
        },
        "mark": {
            "exists": Fact("a mat has this mark", "flag"),
            "conflicting": Fact("the mark has more than one style", "flag", column="mats.style"),
            "styles": Fact("styles under this mark", "texts", column="mats.style"),
            "style_faults": Fact("faults in the style", "texts", column="mats.style"),
        },
        "mat": sheet
        | welds
        | {
            "has_other_job": Fact("a flange or fatigue row names the mat", "flag"),
            "certified": Fact("a mill certificate", "flag"),
            "uncertified_wires": Fact("working wires with no certificate", "texts"),
            "weld_shear_tested": Fact("a certificate of the mat has a weld shear result", "flag"),
        },
        "use": _columns("uses", columns(UseColumns))
        | mat
        | _wires(wire="wire", other_wire="crossing wire")
        | _group("specified", _SPECIFIED, "uses.specified")
        | _group("quoted", _QUOTED, "uses.specified")
        | _AGAINST_THE_DESIGN
        | {"certified_elongation": _column("certificates", "elongation")}
        | _group("enclosed_bar", _BAR, "uses.enclosed_bar"),
        "requirement": _REQUIREMENT | _columns("requirements", ["elsewhere", "replaced"]),
        "certificate": _columns("certificates")
        | sheet
        | welds
        | _group("wire", _WIRE, "certificates.wire", "wire")
        | {"yield_strength": _column("certificates", "yield")},
        "inspection": _columns("inspections") | sheet,
        "flange": _columns("flanges")
        | mat
        | _wires(wire="wire", topping_wire="topping wire")
        | {
            "topped": Fact("the flange has a topping mat", "flag", column="flanges.topping_mat"),
            "topping_grade": Fact("grade of the topping mat", unit="ksi", column="mats.grade"),
        },
        "fatigue": _columns("fatigue") | mat | _wires(wire="wire"),
        "tee": _columns("tees"),
    }
    return {subject: project | facts for subject, facts in own.items()}
