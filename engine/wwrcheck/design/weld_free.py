"""Where cross welds must be left out of a simple span, for fatigue."""

import math
from typing import Any

from wwrcheck.design.answer import Answer, Table
from wwrcheck.design.catalog import CATALOG
from wwrcheck.design.inputs import FatigueRequest
from wwrcheck.design.search import first
from wwrcheck.design.trial import Folders, Trial, lacking, stated, steps, told, working
from wwrcheck.model.callout import parse_style
from wwrcheck.model.source import InputError
from wwrcheck.report.numbers import plain
from wwrcheck.rulebook import load_rulebook

_STRESSES = ("min_stress", "max_stress")
_MOMENTS = ("min_moment", "max_moment")
_STEPS = 1_000_000


class WeldFreeZone(Answer):
    """Distances are in inches from each support. Welds may stay that far and no further."""

    stress_range: float
    """At midspan, ksi."""
    needed: bool
    """False where welds pass at midspan."""
    by_one_third_rule: float | None
    by_calculation: float | None
    package: dict[str, Any]
    """Midspan and the last welded section. With a style, `wwrcheck check` takes it."""


def weld_free_zone(request: FatigueRequest, rules: Folders = ()) -> WeldFreeZone:
    """Raises InputError, naming the field, where one that is needed was left out."""
    book, values = load_rulebook(rules), request.stated()
    loads, span = _loads(values), request.span
    if span is None:
        raise lacking(["span"])
    assumed = ["The span is simple, and both stresses fall from midspan as a parabola."]
    row, mats = stated(values, ("span", "depth", "fc")), []
    if request.style:
        mats = [{"mark": "WWR-1"} | stated(values, ("style", "grade"))]
        row |= {"mat": "WWR-1", "wires": request.wires or "line"}
        assumed += [] if request.wires else ["The line wires work."]
        if not (request.grade or parse_style(request.style).grade):
            mats[0]["grade"] = CATALOG.grade
            assumed.append(f"The WWR is Grade {CATALOG.grade:g}.")

    def section(name: str, welded: bool, share: float = 1) -> dict[str, Any]:
        scaled = {column: share * value for column, value in loads.items()}
        return {"id": name, "welds_in_high_stress": welded} | row | scaled

    def tried(*sections: dict[str, Any]) -> Trial:
        project = stated(values, ("code", "bridge_code"))
        trial = Trial(book, project, mats=mats, fatigue=list(sections))
        names = {name for each in trial.about("fatigue") for name in each.missing}
        if names:
            raise lacking(sorted({"style" if n in ("mat", "wires") else n for n in names}))
        return trial

    def passes(each: dict[str, Any]) -> bool:
        return all(found.outcome == "pass" for found in tried(each).about("fatigue"))

    needed = not passes(section("midspan", True))
    sections = [section("midspan", not needed)]
    feasible = passes(sections[0])
    midspan = tried(section("midspan", True))
    scope = midspan.scope("fatigue")
    lines = working(midspan.about("fatigue"), "Midspan, with welds: ")
    if needed:
        lines += working(tried(sections[0]).about("fatigue"), "Midspan, with no weld: ")
    third = calculated = None
    summary = "Cross welds may stay over the whole span."
    if not feasible:
        summary = "The stress range is too great even with no cross welds. Add steel or depth."
    elif needed:
        drop = first(range(_STEPS + 1), lambda n: passes(section("end", True, 1 - n / _STEPS)))
        if drop is None:
            raise InputError("the rules allow no cross weld at any stress")
        share = 1 - drop / _STEPS
        calculated = span / 2 * (1 - math.sqrt(1 - share))
        third = max(0.0, span / 2 - scope["high_stress_reach"])
        sections.append(section("last weld", True, share))
        lines += working(tried(sections[1]).about("fatigue"), "At the last weld: ")
        lines += [
            f"  The stresses there are t = {plain(share)} of those at midspan.",
            f"  x = L / 2 × (1 − √(1 − t)) = {_feet(span)} / 2 × (1 − √(1 − {plain(share)})) "
            f"= {_feet(calculated)}",
            "The one-third rule (PCI Journal paper on fatigue of WWR)",
            *steps(scope, "high_stress_reach"),
            f"  x = L / 2 − that reach = {_feet(third)}",
        ]
        summary = (
            f"Stop the cross welds {_feet(calculated)} from each support by calculation, "
            f"or {_feet(third)} by the one-third rule."
        )
    trial = tried(*sections)
    warnings = [told(each) for each in trial.unmet()]
    tables = []
    if calculated is not None and third is not None:
        found = {"Calculation": calculated, "One-third rule": third}
        rows = [[name, _feet(x), _feet(span - 2 * x)] for name, x in found.items()]
        headings = ["By", "Welded, from each support", "No welds, in the middle"]
        tables.append(Table(title="Cross welds", headings=headings, rows=rows))
        warnings.append("Replace the cross wires that are left out with loose wires or bars.")
        if calculated < third:
            warnings.append("Here the one-third rule is not enough; keep to the calculation.")
    return WeldFreeZone(
        summary=summary,
        passes=feasible,
        tables=tables,
        working=lines,
        warnings=warnings,
        assumptions=assumed + trial.assumptions(("bridge_code", "style")),
        stress_range=scope["stress_range"],
        needed=needed,
        by_one_third_rule=third,
        by_calculation=calculated,
        package=trial.data,
    )


def _loads(values: dict[str, Any]) -> dict[str, float]:
    stresses, moments = stated(values, _STRESSES), stated(values, _MOMENTS)
    if stresses and moments:
        raise InputError("give `min_stress` and `max_stress`, or the two moments, but not both")
    if absent := [name for name in (_MOMENTS if moments else _STRESSES) if name not in values]:
        raise lacking(absent, "" if stresses or moments else ", or `min_moment` and `max_moment`")
    return stresses or moments


def _feet(inches: float) -> str:
    return f"{inches / 12:.2f} ft"
