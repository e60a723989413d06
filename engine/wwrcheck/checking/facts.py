"""The values of the facts that `rulebook.vocabulary` names. What is not stated is Unknown."""

import re
from typing import Any

from wwrcheck.calc.geometry import Geometry
from wwrcheck.checking.needs import Need, need_of
from wwrcheck.model.callout import parse_reinforcement, parse_wire
from wwrcheck.model.notation import digits
from wwrcheck.model.package import Project, Row
from wwrcheck.model.style import BARS, Direction, Style, Wire

Values = dict[str, Any]

_AASHTO_TWINS = {"336": "ASTM A1064", "55": "ASTM A185", "221": "ASTM A497"}


def stated(row: Row) -> Values:
    """The columns that a row fills in."""
    held = row.__dict__ | row.__pydantic_extra__ if row.__pydantic_extra__ else row.__dict__
    values = {name: held[name] for name in row.model_fields_set if held[name] is not None}
    values.pop("sources", None)
    return values


def frozen(values: Values) -> Values:
    return {name: tuple(v) if type(v) is list else v for name, v in values.items()}


def known(**values: Any) -> Values:
    return {name: value for name, value in values.items() if value is not None}


def project_facts(project: Project) -> Values:
    values = frozen(stated(project))
    if project.excluded is not None:
        values["excluded"] = tuple((e.system, e.usage, e.member) for e in project.excluded)
    if project.lap_schedule is not None:
        rows = project.lap_schedule
        values["lap_schedule"] = tuple((parse_wire(row.up_to).size, row.lap) for row in rows)
        values["plain_laps_scheduled"] = not all(parse_wire(row.up_to).deformed for row in rows)
    if bar := project.largest_replaced_bar:
        values["largest_replaced_area"] = BARS[bar_facts(bar)["size"]][0]
    return values


def wire_facts(wire: Wire) -> Values:
    return {
        "name": wire.name,
        "nominal_name": str(wire),
        "deformed": wire.deformed,
        "size": wire.rated_size,
        "area": wire.area,
        "diameter": wire.diameter,
        "unit_weight": wire.unit_weight,
    }


def layout_facts(style: Style, shape: Geometry, direction: Direction) -> Values:
    layout, listed = shape.layout(direction), style.wires(direction).spacing_list
    return wire_facts(layout.wire) | known(
        spacing=layout.spacing,
        widest_space=layout.widest_space,
        least_space=layout.least_space,
        spaces=tuple(layout.spaces()) if listed else (layout.spacing,),
        area_per_ft=layout.area_per_ft,
        count=layout.count,
        extent=layout.extent,
        length=shape.length if direction == "line" else shape.overall_width,
        label=style.wires(direction).spacing,
        listed=listed is not None,
        lengthwise=direction == "line",
        overhangs=layout.overhangs,
        stated_overhangs=style.side_overhangs if direction == "line" else style.end_overhangs,
        list_overhangs=listed and listed.overhangs,
    )


def size_facts(style: Style, shape: Geometry) -> Values:
    return known(
        width=shape.width,
        overall_width=shape.overall_width,
        length=shape.length,
        computed_weight=shape.weight,
        stated_width=style.width,
        stated_length=style.length,
    )


def specified_facts(text: str, direction: Direction) -> Values:
    """Of the text's first callout."""
    call = parse_reinforcement(text).calls[0]
    return need_facts(need_of(call, direction, call.text))


def need_facts(need: Need) -> Values:
    call = need.call
    return known(
        text=call.text,
        bars=call.bars,
        bar_area=need.area if call.bars else None,
        size=need.wire and need.wire.rated_size,
        area=need.area,
        count=call.steel.count,
        spacing=need.spacing,
        area_per_ft=need.area_per_ft,
        grade=call.steel.grade,
    )


def rounding(printed: float) -> float:
    """Half of the last digit of a figure, as far as its digits show."""
    return 0.5 * 10.0 ** -len(digits(printed).partition(".")[2])


def astm_name(standard: str) -> str:
    """AASHTO publishes three of ASTM's standards under its own numbers."""
    found = re.fullmatch(r"(?:AASHTO ?)?M[ -]?(336|55|221)M?(?:[ /-].*)?", standard.upper())
    return _AASHTO_TWINS[found[1]] if found else standard


def bar_facts(name: str) -> Values:
    number = int(name.removeprefix("#"))
    return {"size": number, "diameter": BARS[number][1]}
