"""Finds the faults that are the engineer's: the specified steel itself would miss the limit."""

from collections.abc import Iterable

from wwrcheck.calc.geometry import geometry
from wwrcheck.checking import facts
from wwrcheck.checking.assignment import OTHER
from wwrcheck.checking.coverage import compares_area
from wwrcheck.checking.facts import Values
from wwrcheck.checking.finding import FreshFinding
from wwrcheck.checking.needs import Need
from wwrcheck.checking.placements import DETAILING
from wwrcheck.checking.scopes import Scopes
from wwrcheck.checking.subject import Duty, Subject
from wwrcheck.model.report import UNMET
from wwrcheck.model.style import BARS, Direction, Wire
from wwrcheck.rulebook.book import Scope, guarded
from wwrcheck.rulebook.rule import Rule

_HIGHEST_GRADE = 100.0
_WORKED_WITH = {"cover", "depth"}
_OF_AMOUNT = {"wire.area_per_ft", "wire.widest_space", "wire.least_space"}
# Bars have no welds and no wire size, so only a rule about these can be put to them.
_OF_BARS = _OF_AMOUNT | {"wire.area", "layers", "cover"}


def address(findings: Iterable[FreshFinding], scopes: Scopes) -> None:
    known: dict[tuple[Scope, str], bool] = {}
    for finding in findings:
        if finding.outcome in UNMET and (duty := finding.about.duty) and duty.need:
            key = finding.about.scopes[0], finding.rule
            if key not in known:
                known[key] = _also_unmet(finding.ruling.rule, finding.about, duty, scopes)
            if known[key]:
                finding.addressed_to = "engineer"


def _also_unmet(rule: Rule, subject: Subject, duty: Duty, scopes: Scopes) -> bool:
    need, placement, side = duty.need, subject.placement, subject.wires
    if not (need and placement and side):
        return False
    if not _can_judge(rule, need):
        return False
    # A limit on the amount of steel is worked at the submitted figures, whoever chose them.
    kept = placement.setting.engineers | (_WORKED_WITH if rule.reads & _OF_AMOUNT else set())
    left_out = (DETAILING | _WORKED_WITH | {"fy"}) - kept
    values = {name: value for name, value in duty.values.items() if name not in left_out}
    values |= facts.known(layers=duty.layers, cover=duty.facts["specified"].get("cover"))
    blank = scopes.blanks["use"]
    specified = {"specified": blank["specified"] | duty.facts["specified"]}
    for grade in _grades_drawn(need, subject.scopes[0]):
        groups = {name: blank[name] | own for name, own in _as_drawn(need, side, grade).items()}
        scope = scopes.scope("use", values, groups | specified | scopes.enclosed_bar(values))
        if not _is_unmet(rule, scope):
            return False
    return True


def _grades_drawn(need: Need, scope: Scope) -> tuple[object, ...]:
    """Where the drawings give no grade, a fault that a higher one cures is the submitter's."""
    if need.call.bars or need.call.steel.grade:
        return (scope["specified_grade"],)
    return scope["mat"]["grade"], _HIGHEST_GRADE


def _is_unmet(rule: Rule, scope: Scope) -> bool:
    for each, (judge, applies) in zip(scope.plan.rules, scope.plan.steps, strict=True):
        if each is rule:
            return guarded(judge, scope, applies) in UNMET
    return False


def _can_judge(rule: Rule, need: Need) -> bool:
    """Whether the rule means anything for the steel on the drawings. The lap is never theirs."""
    if rule.pack == "project" or compares_area(rule):
        return need.call.wwr and "lap" not in rule.reads
    return need.call.wwr or not rule.reads.isdisjoint(_OF_BARS)


def _as_drawn(need: Need, side: Direction, grade: object) -> dict[str, Values]:
    """The facts of a mat, had it just the specified steel."""
    steel = need.call.steel
    mat = {"grade": grade, "has_holding": False}
    if steel.style:
        shape = geometry(steel.style)
        wires = (facts.layout_facts(steel.style, shape, each) for each in (side, OTHER[side]))
        return dict(zip(("wire", "other_wire", "mat"), (*wires, mat), strict=True))
    wire = facts.wire_facts(need.wire or Wire(True, 100 * need.area)) if need.area else {}
    wire |= facts.known(
        diameter=BARS[steel.bar][1] if steel.bar else None,
        count=steel.count,
        area_per_ft=need.area_per_ft,
        **dict.fromkeys(("spacing", "widest_space", "least_space"), need.spacing),
    )
    return {"wire": wire, "mat": mat}
