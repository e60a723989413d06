"""Tries changed versions of one mat on the rulebook, in all of its uses."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from wwrcheck.calc.geometry import Geometry, geometry
from wwrcheck.checking.checklist import verdicts_of
from wwrcheck.checking.facts import Values
from wwrcheck.checking.sheet import Sheet
from wwrcheck.checking.subject import Placement, Subject
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.fixes import stock
from wwrcheck.model.callout import format_style
from wwrcheck.model.editions import is_metric
from wwrcheck.model.package import MAT_COLUMNS
from wwrcheck.model.si import given_in_metric
from wwrcheck.model.style import DIRECTIONS, Direction, Style
from wwrcheck.rulebook.book import guarded
from wwrcheck.rulebook.rule import Rule
from wwrcheck.rulebook.verdict import Skipped, Verdict, severity

_ADVISORY, _APPROVAL = severity("advisory"), severity("needs_approval")


class Target(NamedTuple):
    """One rule on one subject, named so that it can be found again on a changed mat."""

    kind: str
    key: str
    wires: Direction | None
    rule: str


@dataclass(frozen=True)
class Draft:
    style: Style
    columns: Values = field(default_factory=dict)
    """New values for other columns, of the mat or of the one use being mended."""

    def restyled(self, style: Style | None) -> "Draft | None":
        return Draft(style, self.columns) if style else None

    def setting(self, **columns: object) -> "Draft":
        # A callout that gives the grade or the form must go on agreeing with its column.
        own = {name: v for name, v in columns.items() if getattr(self.style, name, None)}
        return Draft(replace(self.style, **own), self.columns | columns)  # type: ignore[arg-type]


class Result(NamedTuple):
    subject: Subject
    rule: Rule
    verdict: Verdict


class Bench:
    def __init__(self, takeoff: Takeoff, sheet: Sheet, style: Style, shape: Geometry) -> None:
        self.takeoff = takeoff
        self.sheet = sheet
        self.shape = shape
        self.start = Draft(style)
        self.mark = sheet.row.mark
        self.placements = takeoff.placements.get(self.mark, [])
        self.use: str | None = None
        """The use whose columns a draft may change."""

    @cached_property
    def before(self) -> dict[Target, Result]:
        return self._judge(self.takeoff.subjects_of(self.mark, self.sheet, self.placements))

    @cached_property
    def floors(self) -> dict[Direction, float]:
        """The area per foot that each direction must keep.

        Where no drawing says what is needed, the submitted area is the design, and no rule
        would notice its loss.
        """
        floors = {}
        for side in DIRECTIONS:
            uses = {t.key for t in self.before if t.kind == "use" and t.wires == side}
            watched = {
                target.key
                for target, (_, rule, verdict) in self.before.items()
                if target.wires == side and isinstance(verdict, str) and _compares_areas(rule)
            }
            floors[side] = 0 if uses and uses <= watched else self.shape.layout(side).area_per_ft
        return floors

    @cached_property
    def ready_made(self) -> list[Draft]:
        subjects = dict.fromkeys(result.subject for result in self.before.values())
        needs = [subject.duty.need for subject in subjects if subject.duty]
        specified = [need.call.steel.style for need in needs if need and need.call.steel.style]
        return [
            Draft(each) for each in stock.ready_made(self.start.style, dict.fromkeys(specified))
        ]

    def decided(self, rule: str) -> bool:
        """Whether the rule has a result for the use that is being mended."""
        own = [r for t, r in self.before.items() if t.rule == rule and t.key == self.use]
        return bool(own) and all(isinstance(result.verdict, str) for result in own)

    def working_wires(self, target: Target) -> Direction:
        """Of a flange or a fatigue row."""
        return getattr(self.before[target].subject.row, "wires", None) or "line"

    def stated(self, draft: Draft, column: str) -> object:
        """The submittal's own value. One that a requirement gave is not the fix's to change."""
        placement = next(
            (placement for placement in self.placements if placement.id == self.use), None
        )
        if placement and column in placement.setting.engineers:
            return None
        own = placement.values if placement else {}
        for values in (draft.columns, self.sheet.mat_type.values, own, self.sheet.use):
            if column in values:
                return values[column]
        return None

    def in_metric(self, column: str) -> bool:
        """Whether a length is changed, and spoken of, in millimeters."""
        value = self.stated(self.start, column)
        written_so = isinstance(value, float) and given_in_metric(value, "in")
        return written_so or is_metric(self.takeoff.scopes.project["code"])

    def may_set(self, draft: Draft) -> bool:
        return self.use is not None or draft.columns.keys() <= MAT_COLUMNS

    def probe(self, draft: Draft, target: Target, check: int | None) -> Verdict:
        """The verdict of one check alone, which is all that a search needs."""
        for subject in self._subjects(draft, draft.columns, target):
            if (subject.kind, subject.key, subject.wires) == target[:3]:
                scope = subject.scopes[0]
                for rule, (_, applies) in zip(scope.plan.rules, scope.plan.steps, strict=True):
                    if rule.id == target.rule:
                        return guarded(scope.rule_set.judge_for(rule, check), scope, applies)
        return None

    def trial(self, draft: Draft) -> dict[Target, Result]:
        """Every verdict, from the very text and values that the fix would set."""
        return self._judge(self._subjects(draft, self.settings(draft), None))

    def worsened(self, results: dict[Target, Result]) -> tuple[list[Target], list[Target]]:
        """What a change newly fails or needs approval for; and what else it newly leaves open."""
        grave: list[Target] = []
        slight: list[Target] = []
        for target, result in results.items():
            if result.verdict != "pass" and (rank := severity(result.verdict)) >= _ADVISORY:
                old = self.before.get(target)
                if old is None or rank > severity(old.verdict):
                    (grave if rank >= _APPROVAL else slight).append(target)
        return grave, slight

    def settings(self, draft: Draft) -> Values:
        """The columns to change. Stated counts, areas and weight follow the new style."""
        if draft.style == self.start.style:
            return draft.columns
        old, new = _scheduled(self.shape), _scheduled(geometry(draft.style))
        stated = self.sheet.mat_type.values
        followed = {n: v for n, v in new.items() if n in stated and v is not None and v != old[n]}
        return {"style": format_style(draft.style)} | draft.columns | followed

    def _subjects(self, draft: Draft, settings: Values, only: Target | None) -> list[Subject]:
        own = {name: value for name, value in settings.items() if name in MAT_COLUMNS}
        sheet = self.sheet
        if own or draft.style is not self.start.style:
            sheet = self.takeoff.sheets.changed(sheet, own, draft.style if only else None)
        if not sheet.mat_type.facts or len(sheet.mat_type.faults) > len(self.sheet.mat_type.faults):
            return []
        placements = self._with(
            {name: value for name, value in settings.items() if name not in own}
        )
        if only and only.kind == "use":
            return self.takeoff.uses(
                self.mark, [sheet], [j for j in placements if j.id == only.key]
            )
        return self.takeoff.subjects_of(self.mark, sheet, placements)

    def _with(self, values: Values) -> list[Placement]:
        """A row that serves several requirements has several uses, and they change together."""
        row = next(
            (placement.key(self.mark) for placement in self.placements if placement.id == self.use),
            None,
        )
        return [
            placement._replace(values=placement.values | values)
            if placement.key(self.mark) == row
            else placement
            for placement in self.placements
        ]

    @staticmethod
    def _judge(subjects: list[Subject]) -> dict[Target, Result]:
        results = {}
        mat_type = tuple.__new__  # A named tuple's own constructor takes longer than a rule does.
        for subject in subjects:
            kind, key, wires = subject.kind, subject.key, subject.wires
            for rule, verdict in zip(*verdicts_of(subject), strict=True):
                if type(verdict) is not Skipped and verdict is not None:
                    target = mat_type(Target, (kind, key, wires, rule.id))
                    results[target] = mat_type(Result, (subject, rule, verdict))
        return results


def _compares_areas(rule: Rule) -> bool:
    nodes = (node for check in rule.checks for node in check.require.walk())
    names = {node.value for node in nodes if node.op == "fact"}
    return names >= {"specified.area_per_ft", "wire.area_per_ft"}


def _scheduled(shape: Geometry) -> dict[str, float | None]:
    return {
        "line_wires": shape.line.count,
        "cross_wires": shape.cross.count,
        "line_area": round(shape.line.area_per_ft, 4),
        "cross_area": round(shape.cross.area_per_ft, 4),
        "weight": shape.weight and round(shape.weight, 2),
    }
