"""Where cross welds must be left out of a simple span, for fatigue."""

import math
from typing import Any

from wwrcheck.design.answer import Answer, Table
from wwrcheck.design.catalog import CATALOG, catalog_for
from wwrcheck.design.inputs import FatigueRequest
from wwrcheck.design.search import first
from wwrcheck.design.trial import Folders, Trial, lacking, stated, steps, told, working
from wwrcheck.model.callout import parse_style
from wwrcheck.model.numbers import plain
from wwrcheck.model.si import M_PER_FT
from wwrcheck.model.source import InputError
from wwrcheck.rulebook import load_rulebook
from wwrcheck.rulebook.book import Rulebook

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
    span = _Span(load_rulebook(rules), request)
    needed = not span.passes(span.section("midspan", True))
    sections = [span.section("midspan", not needed)]
    feasible = span.passes(sections[0])
    midspan = span.tried(span.section("midspan", True))
    scope = midspan.scope("fatigue")
    lines = working(midspan.about("fatigue"), "Midspan, with welds: ")
    if needed:
        lines += working(span.tried(sections[0]).about("fatigue"), "Midspan, with no weld: ")
    third = calculated = None
    tables, advice = [], []
    summary = "Cross welds may stay over the whole span."
    if not feasible:
        summary = "The stress range is too great even with no cross welds. Add steel or depth."
    elif needed:
        share = span.share_at_last_weld()
        calculated = span.length / 2 * (1 - math.sqrt(1 - share))
        third = max(0.0, span.length / 2 - scope["high_stress_reach"])
        sections.append(span.section("last weld", True, share))
        lines += working(span.tried(sections[1]).about("fatigue"), "At the last weld: ")
        lines += [
            f"  The stresses there are t = {plain(share)} of those at midspan.",
            f"  x = L / 2 × (1 − √(1 − t)) = {span.along(span.length)} / 2 × "
            f"(1 − √(1 − {plain(share)})) = {span.along(calculated)}",
            "The one-third rule (PCI Journal paper on fatigue of WWR)",
            *steps(scope, "high_stress_reach"),
            f"  x = L / 2 − that reach = {span.along(third)}",
        ]
        summary = (
            f"Stop the cross welds {span.along(calculated)} from each support by calculation, "
            f"or {span.along(third)} by the one-third rule."
        )
        tables.append(span.table({"Calculation": calculated, "One-third rule": third}))
        advice.append("Replace the cross wires that are left out with loose wires or bars.")
        if calculated < third:
            advice.append("Here the one-third rule is not enough; keep to the calculation.")
    trial = span.tried(*sections)
    return WeldFreeZone(
        summary=summary,
        passes=feasible,
        tables=tables,
        working=lines,
        warnings=[*map(told, trial.unmet()), *advice],
        assumptions=span.assumed + trial.assumptions(("bridge_code", "style", "factored_range")),
        stress_range=scope["stress_range"],
        needed=needed,
        by_one_third_rule=third,
        by_calculation=calculated,
        package=trial.data,
    )


class _Span:
    def __init__(self, book: Rulebook, request: FatigueRequest) -> None:
        values = request.stated()
        self._book, self._loads = book, _loads(values)
        if request.span is None:
            raise lacking(["span"])
        self.length, self._catalog = request.span, catalog_for(request.code)
        self.assumed = ["The span is simple, and both stresses fall from midspan as a parabola."]
        self._project = stated(values, ("code", "bridge_code"))
        self._row, self._mats = stated(values, ("span", "depth", "fc")), []
        if request.style:
            self._mats = [{"mark": "WWR-1"} | stated(values, ("style", "grade"))]
            self._row |= {"mat": "WWR-1", "wires": request.wires or "line"}
            self.assumed += [] if request.wires else ["The line wires work."]
            if not (request.grade or parse_style(request.style).grade):
                self._mats[0]["grade"] = CATALOG.grade
                self.assumed.append(f"The WWR is {self._catalog.grade_name(CATALOG.grade)}.")

    def section(self, name: str, welded: bool, share: float = 1) -> dict[str, Any]:
        scaled = {column: share * value for column, value in self._loads.items()}
        return {"id": name, "welds_in_high_stress": welded} | self._row | scaled

    def tried(self, *sections: dict[str, Any]) -> Trial:
        trial = Trial(self._book, self._project, mats=self._mats, fatigue=list(sections))
        names = {name for each in trial.about("fatigue") for name in each.missing}
        if names:
            raise lacking(sorted({"style" if n in ("mat", "wires") else n for n in names}))
        return trial

    def passes(self, section: dict[str, Any]) -> bool:
        return all(found.outcome == "pass" for found in self.tried(section).about("fatigue"))

    def share_at_last_weld(self) -> float:
        """The greatest share of the midspan stresses at which a weld passes."""
        drops = range(_STEPS + 1)
        drop = first(drops, lambda n: self.passes(self.section("end", True, 1 - n / _STEPS)))
        if drop is None:
            raise InputError("the rules allow no cross weld at any stress")
        return 1 - drop / _STEPS

    def along(self, inches: float) -> str:
        feet = inches / 12
        return f"{feet * M_PER_FT:.2f} m" if self._catalog.metric else f"{feet:.2f} ft"

    def table(self, welded: dict[str, float]) -> Table:
        rows = [[by, self.along(x), self.along(self.length - 2 * x)] for by, x in welded.items()]
        headings = ["By", "Welded, from each support", "No welds, in the middle"]
        return Table(title="Cross welds", headings=headings, rows=rows)


def _loads(values: dict[str, Any]) -> dict[str, float]:
    stresses, moments = stated(values, _STRESSES), stated(values, _MOMENTS)
    if stresses and moments:
        raise InputError("give `min_stress` and `max_stress`, or the two moments, but not both")
    if absent := [name for name in (_MOMENTS if moments else _STRESSES) if name not in values]:
        raise lacking(absent, "" if stresses or moments else ", or `min_moment` and `max_moment`")
    return stresses or moments
