"""Finds the least change that corrects some failures, and in turn whatever that change breaks."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from wwrcheck.checking.assignment import OTHER
from wwrcheck.fixes.column_moves import ColumnMoves, is_judged_by
from wwrcheck.fixes.diagnosis import Diagnosis, diagnose
from wwrcheck.fixes.moves import Move, Scale, Stage
from wwrcheck.fixes.trial import Draft, FailingMat, Target, Trial
from wwrcheck.fixes.wire_moves import WireMoves, sheet_moves
from wwrcheck.model.style import DIRECTIONS, Direction
from wwrcheck.model.tolerances import TOLERANCE
from wwrcheck.rulebook.logic import Unknown

CORRECTABLE = ("mat", "use", "flange", "fatigue")
"""Certificates and inspections are evidence. A fix never changes them, or a mat to suit them."""
# How many changes a fix may make beyond one for each failure.
_KNOCK_ONS = 4
# How many drafts one search may try. It bounds the time spent where no fix exists.
_DRAFTS = 400
_OF_THE_MESH = (Stage.SPACING, Stage.SIZE, Stage.WELD)
_BOTH_SIZES = {"line.area", "cross.area"}


class _Path(NamedTuple):
    """What the changes so far leave open."""

    changes_left: int
    lowered: frozenset[str] = frozenset()
    """The moves that went down. To take one up again would go round in a circle."""
    columns_only: bool = False


class Search:
    def __init__(self, mat: FailingMat) -> None:
        self._mat = mat
        self._diagnoses: dict[tuple[Trial, Target], Diagnosis] = {}
        self._rows: Collection[str] | None = None
        self._drafts_left = 0
        self._lacked_data = False

    @property
    def exhausted(self) -> bool:
        """Whether the last search tried all that it could, and lacked no data."""
        return self._drafts_left > 0 and not self._lacked_data

    def stage(self, target: Target) -> Stage | None:
        """That of the first thing to change for a failure; None if nothing bears on it."""
        self._rows = None
        move = next(self._moves(self._mat.submitted, target), None)
        return move.stage if move else None

    def correct(
        self, targets: list[Target], start: Trial | None = None, rows: Collection[str] | None = None
    ) -> Trial | None:
        """A trial in which all the targets pass and nothing has newly failed.

        `rows` are the keys of the uses whose columns may change; by default, all.
        """
        of_the_mesh = not start and any(self.stage(each) in _OF_THE_MESH for each in targets)
        self._rows, self._drafts_left, self._lacked_data = rows, _DRAFTS, False
        path, submitted = _Path(len(targets) + _KNOCK_ONS), self._mat.submitted
        for style in self._mat.ready_made if of_the_mesh else ():
            trial = submitted.of(Draft(style))
            if found := self._settle(trial, targets, path._replace(columns_only=True)):
                return found
        return self._settle(start or submitted, targets, path)

    def _settle(self, trial: Trial, targets: list[Target], path: _Path) -> Trial | None:
        broken = self._broken_at_a_glance(trial, targets) or self._broken(trial, targets)
        if broken is None:
            return trial if trial.does_no_harm() else None
        verdict = trial.verdict(broken)
        self._lacked_data |= isinstance(verdict, Unknown)
        if not (path.changes_left and isinstance(verdict, str) and broken.place[0] in CORRECTABLE):
            return None
        kept = targets if broken in targets else [*targets, broken]
        for changed, lowered in self._changes(trial, broken, path):
            onward = _Path(path.changes_left - 1, path.lowered | lowered, path.columns_only)
            if found := self._settle(changed, kept, onward):
                return found
        return None

    def _broken_at_a_glance(self, trial: Trial, targets: list[Target]) -> Target | None:
        for target in targets:
            if trial.verdict(target) != "pass":
                return target
        return next(iter(trial.worsened_mat()), None)

    @staticmethod
    def _broken(trial: Trial, targets: list[Target]) -> Target | None:
        unmet = (target for target in targets if not trial.passes(target))
        return next(chain(unmet, trial.worsened()[0]), None)

    def _changes(
        self, trial: Trial, target: Target, path: _Path
    ) -> Iterator[tuple[Trial, set[str]]]:
        """Trials in which the unmet check passes, each with the move that it lowered, if any."""
        told = self._diagnosis(trial, target)

        def tried(draft: Draft | None) -> Trial | None:
            self._drafts_left -= 1
            if draft is None or self._drafts_left <= 0:
                return None
            verdict = (changed := trial.of(draft)).verdict(target, told.check)
            self._lacked_data |= isinstance(verdict, Unknown)
            return changed if verdict == "pass" else None

        for move in self._moves(trial, target):
            if path.columns_only and move.stage != Stage.COLUMN:
                continue
            may_rise = move.name.removesuffix(" and spacing") not in path.lowered
            for option in move.options():
                if isinstance(option, Scale):
                    found, way = _least_change(option, told, tried, may_rise)
                else:
                    found, way = tried(option), 0
                if found:
                    yield found, {move.name} if way < 0 else set()

    def _diagnosis(self, trial: Trial, target: Target) -> Diagnosis:
        if (trial, target) not in self._diagnoses:
            scope = trial.scopes(target.place)[0]
            self._diagnoses[trial, target] = diagnose(trial.rule(target), scope)
        return self._diagnoses[trial, target]

    def _moves(self, trial: Trial, target: Target) -> Iterator[Move]:
        """Those that bear on the value at fault come first."""
        told = self._diagnosis(trial, target)
        seen: set[str] = set()
        for fact in self._facts(trial, target, told):
            for move in self._bearing_on(fact, trial, target, told):
                if move.name not in seen:
                    seen.add(move.name)
                    yield move

    @staticmethod
    def _facts(trial: Trial, target: Target, told: Diagnosis) -> Iterator[str]:
        if trial.hangs_on_direction(target):
            yield "direction"
        if _BOTH_SIZES.issubset(told.at_fault):
            # Two wires are compared. The smaller one grows, and the larger keeps its steel.
            style = trial.draft.style
            yield f"{min(DIRECTIONS, key=lambda side: style.wires(side).wire.area)}.area"
        yield from told.at_fault
        for fact in told.others():
            group, _, name = fact.rpartition(".")
            if group not in ("", "mat") or is_judged_by(name, target.rule):
                yield fact

    def _bearing_on(
        self, fact: str, trial: Trial, target: Target, told: Diagnosis
    ) -> Iterator[Move]:
        group, _, name = fact.rpartition(".")
        if side := self._side(group, target):
            of_the_weld = target.place[0] == "mat"
            yield from WireMoves(self._mat, trial.draft, side).bearing_on(name, told, of_the_weld)
        elif group in ("", "mat"):
            row = self._mat.row_of(target)
            if self._rows is not None and row not in self._rows:
                row = None
            yield from sheet_moves(trial.draft, name) if group else ()
            column = name.removeprefix("stated_")
            yield from ColumnMoves(trial, target, row).bearing_on(column, told.required)

    def _side(self, group: str, target: Target) -> Direction | None:
        if group not in ("wire", "other_wire"):
            return next((side for side in DIRECTIONS if side == group), None)
        # A flange or a fatigue row has no direction of its own, but may name one.
        result = self._mat.submitted.results.get(target.place)
        named = getattr(result.subject.row, "wires", None) if result else None
        own: Direction = target.place[2] or named or "line"
        return own if group == "wire" else OTHER[own]


def _least_change(
    scale: Scale, told: Diagnosis, tried: Callable[[Draft | None], Trial | None], may_rise: bool
) -> tuple[Trial | None, int]:
    """The nearest value that passes, and the way to it. The figures say where to look first."""
    values, guess = scale.values, None
    if told.ratio and scale.now:
        guess = scale.now / told.ratio if scale.inverse else scale.now * told.ratio
    first_way = -1 if guess and guess < scale.now else 1
    sure = told.direct and scale.proportional
    for way in (first_way,) if sure and guess else (first_way, -first_way):
        if way > 0 and not may_rise:
            continue
        indexes = _beyond(values, scale.now * (1 + way * TOLERANCE), way)
        start = 0
        if guess and way == first_way:
            start = len(indexes) - len(_beyond(values, guess * (1 - way * TOLERANCE), way))
        found = _first(indexes, start, sure, lambda index: tried(scale.draft_at(index)))
        if found and (scale.accepts is None or scale.accepts(found, way)):
            return found, way
    return None, 0


def _beyond(values: Sequence[float], value: float, way: int) -> range:
    """The indexes of the values on one side of this one, the nearest first."""
    if way > 0:
        return range(bisect_right(values, value), len(values))
    return range(bisect_left(values, value) - 1, -1, -1)


def _first(
    indexes: range, start: int, sure: bool, passing: Callable[[int], Trial | None]
) -> Trial | None:
    """Strides out from `start` until one passes, then bisects back.

    With `sure`, nothing before `start` can pass.
    """
    failing, at, stride = start - 1 if sure else -1, start, 1
    while failing < len(indexes) - 1:
        at = min(at, len(indexes) - 1)
        if found := passing(indexes[at]):
            break
        failing, at, stride = at, at + stride, stride * 3
    else:
        return None
    middle = at - 1
    while middle > failing:
        if nearer := passing(indexes[middle]):
            found, at = nearer, middle
        else:
            failing = middle
        middle = (failing + at) // 2
    return found
