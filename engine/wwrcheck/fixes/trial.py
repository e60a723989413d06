"""Tries changed versions of one mat on the rulebook, in all of its uses."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from wwrcheck.calc.geometry import Geometry, geometry
from wwrcheck.checking.checklist import verdicts_of
from wwrcheck.checking.duties import LAP_OF
from wwrcheck.checking.facts import Values
from wwrcheck.checking.scopes import GIVEN
from wwrcheck.checking.sheet import MatType, Sheet
from wwrcheck.checking.subject import Placement, Subject
from wwrcheck.fixes import stock
from wwrcheck.fixes.members import Members, failures
from wwrcheck.fixes.restyle import is_metric, written
from wwrcheck.model import editions
from wwrcheck.model.callout import parse_style
from wwrcheck.model.si import given_in_metric
from wwrcheck.model.style import DIRECTIONS, Direction, Style
from wwrcheck.rulebook.book import Scope
from wwrcheck.rulebook.logic import at_most
from wwrcheck.rulebook.mill import Mill
from wwrcheck.rulebook.rule import Rule
from wwrcheck.rulebook.verdict import Skipped, Verdict, severity

AREA = "project.area"
"""The rule that compares the steel with the drawings."""
_ADVISORY, _APPROVAL = severity("advisory"), severity("needs_approval")

Place = tuple[str, str, Direction | None]
"""A subject's kind, key and wires, by which it is found again on a changed mat."""


class Target(NamedTuple):
    """One rule on one subject."""

    place: Place
    rule: str

    def is_like(self, other: "Target") -> bool:
        """Whether the two differ in their direction at most."""
        return self.rule == other.rule and self.place[:2] == other.place[:2]


@dataclass(frozen=True, slots=True)
class Draft:
    """A mat as it might be resubmitted."""

    style: Style
    columns: Values = field(default_factory=dict)
    """New values for the mat's other columns."""
    uses: dict[str, Values] = field(default_factory=dict)
    """New values for its uses' columns, by the key of the row that holds them."""

    @property
    def directions(self) -> list[str]:
        """Those that it newly states for a wall. They decide which callout each wire must meet."""
        return [values["direction"] for values in self.uses.values() if "direction" in values]

    def restyled(self, style: Style | None) -> "Draft | None":
        return Draft(style, self.columns, self.uses) if style else None

    def with_columns(self, **columns: object) -> "Draft":
        # A callout that gives the grade or the form must go on agreeing with its column.
        own = {name: v for name, v in columns.items() if getattr(self.style, name, None)}
        style = replace(self.style, **own) if own else self.style  # type: ignore[arg-type]
        return Draft(style, self.columns | columns, self.uses)

    def with_use(self, row: str, **columns: object) -> "Draft":
        return Draft(self.style, self.columns, self.uses | {row: self.uses.get(row, {}) | columns})


class Result(NamedTuple):
    subject: Subject
    rules: tuple[Rule, ...]
    verdicts: list[Verdict]

    def verdict(self, rule: str) -> Verdict:
        for index, each in enumerate(self.rules):
            if each.id == rule:
                return self.verdicts[index]
        return None


class FailingMat:
    """A mat as it was submitted, with its uses and its results."""

    def __init__(self, members: Members, mill: Mill, sheet: Sheet, style: Style) -> None:
        self.members, self.mill, self.sheet, self.style = members, mill, sheet, style
        self.takeoff = takeoff = members.takeoff
        self.shape = geometry(style)
        self.mark = sheet.row.mark
        self.placements = {each.id: each for each in takeoff.placements.get(self.mark, ())}
        self.own_row = self.mark if any(not e.row for e in self.placements.values()) else None
        """The mat's mark, where its own row describes its use."""
        too_long = (self.shape.length or 0) > mill.longest_sheet
        self.form = sheet.mat_type.values.get("form") or ("roll" if too_long else "sheet")
        self.submitted = Trial(self, Draft(style))
        duties = ((place[2], each.subject.duty) for place, each in self.submitted.results.items())
        self._needs = [(side, duty.need) for side, duty in duties if duty and duty.need]
        self.named_wires = list(dict.fromkeys(need.wire for _, need in self._needs if need.wire))
        """The wire sizes that the drawings call for."""
        self.is_stock = stock.is_stock(style, mill)

    @property
    def ready_made(self) -> Iterator[Style]:
        """The sheet in the style that the drawings call for; then, if stock, in heavier stock."""
        meshes = [need.call.steel.style for _, need in self._needs if need.call.steel.style]
        if self.is_stock:
            meshes += stock.heavier_stock(self.style, self.mill)
        return stock.in_meshes(self.style, dict.fromkeys(meshes))

    def floor(self, side: Direction) -> float:
        """The area per foot that a direction must keep.

        Where no drawing says what is needed, the submitted area is the only record of the design,
        and no rule would notice its loss.
        """
        uses = [r for p, r in self.submitted.results.items() if p[0] == "use" and p[2] == side]
        compared = uses and all(map(_is_compared, uses))
        return 0 if compared else self.shape.layout(side).area_per_ft

    def called_for(self, side: Direction) -> float:
        """The greatest area per foot that the drawings give for a direction."""
        return max((need.area_per_ft or 0 for own, need in self._needs if own == side), default=0)

    def row_of(self, target: Target) -> str | None:
        """The key of the row that holds a use's columns. Several uses may share one row."""
        kind, key, _ = target.place
        return self.placements[key].key(self.mark) if kind == "use" else None

    def stated(self, column: str, use: str | None = None) -> object:
        """The submittal's own value. None where it gives none, or a requirement gave it."""
        placement = self.placements[use] if use else None
        if placement and column in placement.setting.engineers:
            return None
        own = placement.values if placement else {}
        for values in (self.sheet.mat_type.values, own, self.sheet.use):
            if column in values:
                return values[column]
        return None

    def in_metric(self, value: object) -> bool:
        """Whether a length with this submitted value is changed, and spoken of, in millimeters."""
        if editions.is_metric(self.takeoff.scopes.project["code"]):
            return True
        return given_in_metric(value, "in") if isinstance(value, float) else is_metric(self.style)

    def restated(self, style: Style) -> Values:
        """The stated counts, areas and weight, as they must read for a new style."""
        stated = self.sheet.mat_type.values
        if style is self.style or stated.keys().isdisjoint(SCHEDULED):
            return {}
        old, new = _scheduled(self.shape), _scheduled(geometry(style))
        return {n: v for n, v in new.items() if n in stated and v is not None and v != old[n]}


class Trial:
    """One draft on the rulebook. Each part is worked out when first asked for.

    `verdict` is the quick way to one rule's answer: it takes the callouts to bear on the draft as
    they bore on the trial that it came from. `results` takes nothing for granted, and only it
    can accept a fix.
    """

    def __init__(self, mat: FailingMat, draft: Draft, parent: "Trial | None" = None) -> None:
        self.mat, self.draft, self._parent = mat, draft, parent
        self._scopes: dict[Place, list[Scope]] = {}
        self._results: dict[Place, Result] | None = None
        self._fellows: dict[str, list[Placement]] = {}
        self._sheet: Sheet | None = None if parent else mat.sheet
        if parent and draft.style is parent.draft.style and draft.columns is parent.draft.columns:
            self._sheet = parent.sheet

    def of(self, draft: Draft) -> "Trial":
        return Trial(self.mat, draft, self)

    @property
    def sheet(self) -> Sheet:
        if self._sheet is None:
            mat, style = self.mat, self.draft.style
            changes = self.draft.columns | mat.restated(style)
            if style is not mat.style and is_metric(style):
                # Printing rounds a metric figure, so the rules are given the style as printed.
                style = parse_style(written(style, mat.sheet.mat_type.values["style"]))
            self._sheet = mat.takeoff.sheets.changed(mat.sheet, changes, style)
        return self._sheet

    @property
    def results(self) -> dict[Place, Result]:
        """Every verdict that the mat has a bearing on."""
        if self._results is None:
            mat = self.mat
            placements = list(map(self._placement, mat.placements.values()))
            if self._parent:
                self._fellows = mat.members.placed_anew(self.sheet, placements)
                placements = self._fellows.pop(mat.mark)
            self._results = {
                (subject.kind, subject.key, subject.wires): Result(subject, *verdicts_of(subject))
                for subject in mat.takeoff.subjects_of(mat.mark, self.sheet, placements)
            }
            self._scopes.clear()
        return self._results

    def scopes(self, place: Place) -> list[Scope]:
        if place not in self._scopes:
            self._scopes[place] = self._scopes_of(place)
        return self._scopes[place]

    def verdict(self, target: Target, check: int | None = None) -> Verdict:
        """Of a whole rule, or of one of its checks."""
        scopes = self.scopes(target.place)
        return scopes[0].rule_set.judge_one(scopes[0], target.rule, check) if scopes else None

    def rule(self, target: Target) -> Rule:
        plan = self.scopes(target.place)[0].plan
        return plan.rules[plan.places[target.rule]]

    def passes(self, target: Target) -> bool:
        result = self.results.get(target.place)
        return result is not None and result.verdict(target.rule) == "pass"

    def hangs_on_direction(self, target: Target) -> bool:
        """Whether a wall's mat would pass if the submittal said which way its wires run."""
        result = self._results and self._results.get(target.place)
        duty = result.subject.duty if result else None
        return bool(duty and any(doubt.field == "uses.direction" for doubt in duty.doubts))

    def worsened(self) -> tuple[list[Target], list[Target]]:
        """What newly fails or needs approval; and the new questions and advisories."""
        grave: list[Target] = []
        slight: list[Target] = []
        for place, (_, rules, verdicts) in self.results.items():
            for target, rank in self._worse(place, rules, verdicts):
                (grave if rank >= _APPROVAL else slight).append(target)
        return grave, slight

    def worsened_mat(self) -> list[Target]:
        """The same faults for the mat's own rules alone, which are few and quickly judged."""
        place = ("mat", self.mat.mark, None)
        [scope] = self.scopes(place)
        worse = self._worse(place, scope.plan.rules, scope.rule_set.judge(scope))
        return [target for target, rank in worse if rank >= _APPROVAL]

    def _worse(
        self, place: Place, rules: tuple[Rule, ...], verdicts: list[Verdict]
    ) -> list[tuple[Target, int]]:
        old = self.mat.submitted.results.get(place)
        return [
            (Target(place, rule.id), rank)
            for rule, verdict in zip(rules, verdicts, strict=True)
            if verdict != "pass" and verdict is not None and type(verdict) is not Skipped
            if (rank := severity(verdict)) > severity(old and old.verdict(rule.id))
            if rank >= _ADVISORY
        ]

    def _placement(self, placement: Placement) -> Placement:
        changed = self.draft.uses.get(placement.key(self.mat.mark))
        return placement._replace(values=placement.values | changed) if changed else placement

    def _scopes_of(self, place: Place) -> list[Scope]:
        judged: Trial = self
        while judged._results is None and judged._parent:
            judged = judged._parent
        alike = place[0] in ("mat", "use") and place in judged.results
        if judged is self or not alike or self.draft.directions != judged.draft.directions:
            return self.results[place].subject.scopes if place in self.results else []
        return [self._like(judged.results[place].subject, self.sheet.mat_type)]

    def _like(self, subject: Subject, mat_type: MatType) -> Scope:
        """A subject's scope, with this draft's wires and columns in place of its own."""
        scopes, duty, side = self.mat.takeoff.scopes, subject.duty, subject.wires
        if not (duty and side and subject.placement):
            return scopes.shared("mat", subject.scopes[0].facts[GIVEN], mat_type)
        if changed := self.draft.uses.get(subject.placement.key(self.mat.mark)):
            values = duty.values | changed
            if LAP_OF[side] in values:
                values["lap"] = values[LAP_OF[side]]
            duty = replace(duty, values=values)
        return scopes.use(mat_type, side, duty)

    def does_no_harm(self) -> bool:
        """Of the kinds that verdicts do not show: lost steel, or a failure in another mat."""
        harms_fellow = (self.mat.members.newly_fails(*each) for each in self._fellows.items())
        return self._keeps_area() and not any(harms_fellow) and not self._hardens_a_question()

    def _hardens_a_question(self) -> bool:
        """Whether a failure that was only asked about is now a plain one."""
        old = [each.subject for each in self.mat.submitted.results.values()]
        if not any(subject.duty and subject.duty.doubts for subject in old):
            return False
        return not failures(each.subject for each in self.results.values()) <= failures(old)

    def _keeps_area(self) -> bool:
        old, new = self.mat.shape, geometry(self.draft.style)
        for side in DIRECTIONS:
            area = new.layout(side).area_per_ft
            if area < old.layout(side).area_per_ft and not at_most(self.mat.floor(side), area):
                return False
        return True


SCHEDULED = ("line_wires", "cross_wires", "line_area", "cross_area", "weight")
"""The columns that a schedule states beside the style, and that follow from it."""


def _scheduled(shape: Geometry) -> dict[str, float | None]:
    areas = (round(shape.layout(side).area_per_ft, 4) for side in DIRECTIONS)
    figures = (shape.line.count, shape.cross.count, *areas, shape.weight and round(shape.weight, 2))
    return dict(zip(SCHEDULED, figures, strict=True))


def _is_compared(result: Result) -> bool:
    pairs = zip(result.rules, result.verdicts, strict=True)
    return any(rule.id == AREA and isinstance(verdict, str) for rule, verdict in pairs)
