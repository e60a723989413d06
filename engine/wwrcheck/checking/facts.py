"""The values of the facts that `rulebook.vocabulary` names. What is not stated is Unknown."""

from typing import Any

from wwrcheck.calc.geometry import Geometry, geometry
from wwrcheck.model.callout import parse_reinforcement, parse_wire
from wwrcheck.model.package import Project, Row
from wwrcheck.model.style import BARS, Direction, Style, Wire

Values = dict[str, Any]


def stated(row: Row) -> Values:
    """The columns that a row fills in."""
    held = row.__dict__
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
    return values


def wire_facts(wire: Wire) -> Values:
    return {
        "name": str(wire),
        "deformed": wire.deformed,
        "size": wire.size,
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
        label=style.wires(direction).spacing,
        listed=listed is not None,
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
    specified = parse_reinforcement(text).calls[0].steel
    wire, spacing, per_foot = specified.wire, specified.spacing, specified.area_per_ft
    if specified.style:
        layout = geometry(specified.style).layout(direction)
        wire, spacing, per_foot = layout.wire, layout.widest_space, layout.area_per_ft
    area = wire.area if wire else specified.area
    if per_foot is None and area and spacing:
        per_foot = area * 12 / spacing
    return known(
        text=text,
        bars=bool(specified.bar or specified.metric_bar),
        size=wire and wire.size,
        area=area,
        count=specified.count,
        spacing=spacing,
        area_per_ft=per_foot,
        grade=specified.grade or (specified.style and specified.style.grade),
    )


def bar_facts(name: str) -> Values:
    number = int(name.removeprefix("#"))
    return {"size": number, "diameter": BARS[number][1]}
