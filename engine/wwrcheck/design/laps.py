"""Development and lap lengths of a style, found as the least lengths that the rules accept."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from wwrcheck.design.answer import Answer, Record, Table
from wwrcheck.design.catalog import CATALOG, Catalog, catalog_for
from wwrcheck.design.inputs import LapRequest
from wwrcheck.design.search import first
from wwrcheck.design.trial import Folders, Trial, Values, stated, told, unique, working
from wwrcheck.model.callout import parse_style
from wwrcheck.model.notation import MM_PER_INCH
from wwrcheck.model.source import InputError
from wwrcheck.model.style import DIRECTIONS, Direction
from wwrcheck.model.tolerances import CONVERSION_TOLERANCE, TOLERANCE
from wwrcheck.rulebook import load_rulebook
from wwrcheck.rulebook.book import Rulebook

# Inches. A finding that is unmet at this length, and met at a longer one, depends on the length.
_AMPLE = 600
_USE = ("fc", "cover", "fy", "top", "lightweight", "required_area", "member", "direction")
_HEADINGS = ["Wires", "Welds", "Development", "Lap", "Cross wires overlap", "Overhang"]


class Lengths(Record):
    """In inches, rounded up to 0.01; under a metric code, to a whole millimeter."""

    wires: Direction
    wire: str
    weld_credit: bool
    treated_as_plain: bool
    development: float
    """Past the critical section; for plain wire, to the last cross wire."""
    cross_wire_at: float | None
    """The least distance from the critical section to a cross wire inside that length."""
    lap: float
    """Between the sheet ends. For plain wire it counts the style's overhangs, if it has any."""
    cross_wire_overlap: float | None
    """The least overlap of the outermost cross wires."""
    overhang: float | None
    """With weld credit, the overhang on each sheet that gives both the lap and the overlap.
    Without, the overhang on one sheet that keeps its cross wires out of the lap."""
    package: dict[str, Any]
    """These lengths as a package that `wwrcheck check` takes."""


class Laps(Answer):
    lengths: list[Lengths]


class _Found(NamedTuple):
    length: float
    rules: list[str]
    """Those that a shorter length would break."""
    shorter: Trial


def lap(request: LapRequest, rules: Folders = ()) -> Laps:
    """Raises InputError, naming the field, where a length needs one that was left out."""
    mesh = _Mesh(load_rulebook(rules), request)
    sides = DIRECTIONS if request.wires in (None, "both") else (request.wires,)
    lengths = [each for side in sides for each in mesh.lengths(side)]
    catalog = mesh.catalog
    told_once = unique(_sentence(each, catalog) for each in lengths)
    title = f"Least lengths, {'mm' if catalog.metric else 'in.'}"
    if not mesh.passes:
        told_once.append("The mat does not pass for other reasons: see the warnings.")
    return Laps(
        summary=" ".join(told_once),
        tables=[Table(title=title, headings=_HEADINGS, rows=[_row(e, catalog) for e in lengths])],
        passes=mesh.passes,
        working=mesh.working,
        warnings=unique(mesh.warnings),
        assumptions=unique(mesh.assumptions),
        lengths=lengths,
    )


class _Mesh:
    def __init__(self, book: Rulebook, request: LapRequest) -> None:
        values = request.stated()
        self.working, self.warnings, self.assumptions = list[str](), list[str](), list[str]()
        self.passes = True
        self.catalog = catalog_for(request.code)
        self._per_inch = MM_PER_INCH if self.catalog.metric else 100
        """How many of the steps that lengths are rounded up to make an inch."""
        self._book, self._project = book, stated(values, ["code"])
        self._mat = {"mark": "WWR-1"} | stated(values, ("style", "grade", "coating"))
        self._use = {"id": "lap", "mat": "WWR-1", "usage": "axial"} | stated(values, _USE)
        grade = request.grade or parse_style(request.style).grade
        if grade is None:
            grade = self._mat["grade"] = CATALOG.grade
            self.assumptions.append(f"The WWR is {self.catalog.grade_name(grade)}.")
        if request.fy is None:
            self._use["fy"] = grade
            full = self.catalog.show(grade, "ksi")
            self.assumptions.append(f"The design uses the full grade: fy = {full}.")
        if request.member is None:
            self._use["member"] = "one_way_slab"
            self.assumptions.append("The member is a one-way slab.")
        self.assumptions.append("The wires are main steel, in tension.")
        probe = self._trial("line", {})
        if not isinstance(probe.scope("use")["top"], bool):
            self._use["top"] = False
            depth = "300 mm" if self.catalog.metric else "12 in."
            self.assumptions.append(f"No more than {depth} of fresh concrete lies below the wires.")

    def lengths(self, side: Direction) -> list[Lengths]:
        unwelded = self._trial(side, {"welds_relied_on": False})
        scope = unwelded.scope("use")
        if scope["treated_as_plain"]:
            overhangs = scope["other_wire"]["overhangs"]
            return [self._plain(side, sum(overhangs) if isinstance(overhangs, tuple) else None)]
        found = [self._without_credit(side)]
        welded = self._trial(side, {"welds_relied_on": True})
        if barred := [each for each in welded.unmet() if each.rule in welded.worse_than(unwelded)]:
            self.warnings += [f"No weld credit for the {side} wires. {told(e)}" for e in barred]
        else:
            found.append(self._with_credit(side))
        return found

    def _without_credit(self, side: Direction) -> Lengths:
        base: Values = {"welds_relied_on": False}
        ld = self._least(side, lambda x: base | {"embedment": x})
        splice = self._least(side, lambda x: base | {"lap": x})
        columns = base | {"embedment": ld.length, "lap": splice.length}
        return self._result(side, columns, [ld, splice], splice.length)

    def _with_credit(self, side: Direction) -> Lengths:
        """Finds the lengths with the cross wire at the far end, then how near it may lie."""
        base: Values = {"welds_relied_on": True}
        ld = self._least(side, lambda x: base | {"embedment": x, "cross_wire_at": x})
        splice = self._least(side, lambda x: base | {"lap": x, "cross_wire_overlap": x})
        columns = base | {"embedment": ld.length, "lap": splice.length}
        for name, found in (("cross_wire_at", ld), ("cross_wire_overlap", splice)):
            columns[name] = self._nearest(side, columns, name, found.length)
        each_end = (splice.length - columns["cross_wire_overlap"]) / 2
        overhang = math.ceil(self._per_inch * each_end - CONVERSION_TOLERANCE) / self._per_inch
        return self._result(side, columns, [ld, splice], overhang)

    def _plain(self, side: Direction, overhangs: float | None) -> Lengths:
        def lapped(overlap: float) -> Values:
            return {"cross_wire_overlap": overlap, "lap": round(overlap + (overhangs or 0), 12)}

        ld = self._least(side, lambda x: {"embedment": x})
        splice = self._least(side, lapped)
        if overhangs is None:
            self.warnings.append(
                "Wire that is treated as plain laps between the outermost cross wires. The style "
                "gives no overhangs, so add both sheets' to the lap."
            )
        columns = {"embedment": ld.length} | lapped(splice.length)
        return self._result(side, columns, [ld, splice], None)

    def _nearest(self, side: Direction, columns: Values, name: str, most: float) -> float:
        furthest = self._trial(side, columns | {name: most})
        found = self._shortest(
            lambda x: not self._trial(side, columns | {name: x}).worse_than(furthest)
        )
        return most if found is None else min(found, most)

    def _least(self, side: Direction, columns: Callable[[float], Values]) -> _Found:
        ample = self._trial(side, columns(_AMPLE))
        length = self._shortest(lambda x: not self._trial(side, columns(x)).worse_than(ample)) or 0
        less = max(0, length - 1 / self._per_inch)
        trial, shorter = (self._trial(side, columns(x)) for x in (length, less))
        rules = shorter.worse_than(trial)
        trial.require(trial.of(rules))
        if not rules or any(rule in trial.ranks for rule in rules):
            causes = " ".join(unique(map(told, ample.unmet())))
            raise InputError(f"the rules settle no length up to {_AMPLE} in. {causes}".strip())
        return _Found(length, rules, shorter)

    def _result(
        self, side: Direction, columns: Values, found: list[_Found], overhang: float | None
    ) -> Lengths:
        trial = self._trial(side, columns)
        scope = trial.scope("use")
        credit = bool(scope["welds_relied_on"])
        about = f"{side.capitalize()} wires, {'with' if credit else 'without'} weld credit: "
        for each in found:
            deciding = trial.of(each.rules)
            self.working += working(deciding, about)
            # A rule that a firm has tightened shows only its first check when it passes.
            if any(abs((e.required or 0) - each.length) > 1.1 / self._per_inch for e in deciding):
                self.working += [f"  Any shorter: {e.message}" for e in each.shorter.of(each.rules)]
        self.passes &= trial.passes
        self.warnings += map(told, trial.unmet())
        self.assumptions += trial.assumptions(("code", "coating", "lightweight", "top", "style"))
        return Lengths(
            wires=side,
            wire=scope["wire"]["name"],
            weld_credit=credit,
            treated_as_plain=scope["treated_as_plain"],
            development=columns["embedment"],
            cross_wire_at=columns.get("cross_wire_at"),
            lap=columns["lap"],
            cross_wire_overlap=columns.get("cross_wire_overlap"),
            overhang=overhang,
            package=trial.data,
        )

    def _trial(self, side: Direction, columns: Values) -> Trial:
        use = self._use | {"wires": side} | columns
        return Trial(self._book, self._project, mats=[self._mat], uses=[use])

    def _shortest(self, accepted: Callable[[float], bool]) -> float | None:
        """Coarse steps, then the fine ones inside the last."""
        coarse = round(self._per_inch)
        whole = first(range(_AMPLE + 1), lambda n: accepted(n * coarse / self._per_inch))
        if not whole:
            return whole
        steps = range(coarse * (whole - 1) + 1, coarse * whole + 1)
        return first([n / self._per_inch for n in steps], accepted)


def _sentence(each: Lengths, catalog: Catalog) -> str:
    def up(length: float) -> str:
        """To the inch, or to 10 mm."""
        if catalog.metric:
            return f"{10 * math.ceil(length * MM_PER_INCH / 10 - TOLERANCE)} mm"
        return f"{math.ceil(length)} in."

    credit = (
        "" if each.treated_as_plain else f" with{'' if each.weld_credit else 'out'} weld credit"
    )
    if each.treated_as_plain:
        splice = f"its cross wires overlap by {up(each.cross_wire_overlap or 0)}"
    else:
        splice = f"laps {up(each.lap)}"
    return f"{each.wire}{credit} develops in {up(each.development)} and {splice.rstrip('.')}."


def _row(each: Lengths, catalog: Catalog) -> list[str]:
    plain = partial(catalog.figure, digits=5)
    development = plain(each.development)
    if each.cross_wire_at:
        development += f", a cross wire {plain(each.cross_wire_at)} or more along"
    overhang = "any"
    if each.overhang is not None:
        ends = "on each sheet" if each.weld_credit else "on one sheet"
        overhang = f"{plain(each.overhang)} {ends}"
    return [
        f"{each.wires}, {each.wire}",
        "relied on" if each.weld_credit else "ignored",
        development,
        plain(each.lap),
        plain(each.cross_wire_overlap) if each.cross_wire_overlap else "not needed",
        overhang,
    ]
