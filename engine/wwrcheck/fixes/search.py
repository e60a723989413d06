"""Finds the smallest change that mends a failure, and mends in turn what that change breaks."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import islice
from typing import NamedTuple

from wwrcheck.calc.geometry import geometry
from wwrcheck.checking.duties import LAP_OF
from wwrcheck.checking.explain import Explainer, Explanation
from wwrcheck.fixes import dials, restyle
from wwrcheck.fixes.bench import Bench, Draft, Result, Target
from wwrcheck.fixes.dials import Dial
from wwrcheck.fixes.stock import weight
from wwrcheck.model.style import DIRECTIONS
from wwrcheck.rulebook.logic import Unknown

_KNOCK_ONS = 3
"""How many failures in a row a change may cause and then mend."""
_TRIALS = 60
"""Whole trials of the mat for one fix. It bounds the search where no fix exists."""
_WORTH_A_NEW_SIZE = 0.95
"""Wires that were moved closer keep their size, unless a smaller one saves a twentieth."""
_OF_THE_MESH = ("wire.area_per_ft", "wire.widest_space")


class Mended(NamedTuple):
    draft: Draft
    results: dict[Target, Result]
    opened: list[Target]
    """Advice and questions that the change brings with it."""


class Search:
    def __init__(self, bench: Bench, explainer: Explainer) -> None:
        self._bench = bench
        self._explainer = explainer
        self._trials = 0
        self.exhausted = False
        """True after a search that had something to change, and lacked no data."""

    def smallest(self, target: Target) -> Mended | None:
        self._trials = _TRIALS
        start = Mended(self._bench.start, self._bench.before, [])
        self.exhausted = True
        if ready := self._ready_made([target]):
            return ready
        found = []
        for mended in self._mendings(start, target, [target], _KNOCK_ONS):
            # The first change is to the very thing that failed; a clean one cannot be bettered.
            if not mended.opened and self._extent(mended.draft) == 1:
                return mended
            found.append(mended)
        self.exhausted &= self._trials > 0
        return min(found, key=self._cost, default=None)

    def lightest(self, targets: list[Target], hints: Mapping[Target, Mended]) -> Mended:
        """One style for as many of the failures as it can mend. `hints` are their own fixes."""
        if ready := self._ready_made(targets):
            return ready
        self._trials = _TRIALS * 2
        start = best = Mended(self._bench.start, self._bench.before, [])
        kept: list[Target] = []
        for target in targets:
            if passes(best.results, target):
                kept.append(target)
                continue
            hint = hints[target]
            at_hand = self._bench.may_set(hint.draft)
            found: Mended | None = hint
            if best is not start or not at_hand:
                # A style seldom mends a lap or an embedment, so that search is kept short.
                found = self._first(best, target, kept, _KNOCK_ONS if at_hand else 0)
            if found:
                best = found
                kept.append(target)
        trimmed = self._trimmed(best, kept)
        saves = weight(trimmed.draft.style) <= _WORTH_A_NEW_SIZE * weight(best.draft.style)
        return trimmed if saves else best

    def _ready_made(self, targets: list[Target]) -> Mended | None:
        """A stock sheet is replaced by another, where one has steel enough for these failures."""
        bench = self._bench
        if any(bench.before[target].rule.reads.isdisjoint(_OF_THE_MESH) for target in targets):
            return None
        for draft in bench.ready_made:
            if bench.probe(draft, targets[0], None) == "pass" and self._keeps_area(draft):
                results = bench.trial(draft)
                grave, slight = bench.worsened(results)
                if not grave and all(passes(results, target) for target in targets):
                    return Mended(draft, results, slight)
        return None

    def _first(self, now: Mended, target: Target, kept: list[Target], depth: int) -> Mended | None:
        found = []
        for mended in islice(self._mendings(now, target, [*kept, target], depth), 2):
            if len(mended.opened) <= len(now.opened):
                return mended
            found.append(mended)
        return min(found, key=self._cost, default=None)

    def _mendings(
        self, now: Mended, target: Target, keep: list[Target], depth: int
    ) -> Iterator[Mended]:
        """Drafts in which all of `keep` pass and nothing has newly failed."""
        for draft in self._candidates(now, target):
            if self._trials <= 0:
                return
            self._trials -= 1
            results = self._bench.trial(draft)
            grave, slight = self._bench.worsened(results)
            if target not in results or not self._keeps_area(draft):
                continue
            broken = [*(each for each in keep if not passes(results, each)), *grave]
            mended = Mended(draft, results, slight)
            if not broken:
                yield mended
            elif depth and broken[0] in results and isinstance(results[broken[0]].verdict, str):
                yield from islice(
                    self._mendings(mended, broken[0], [*keep, broken[0]], depth - 1), 1
                )

    def _candidates(self, now: Mended, target: Target) -> Iterator[Draft]:
        subject, rule, verdict = now.results[target]
        told = self._explainer.explain(rule, subject.scopes, verdict)
        # Of two wires that are compared, the smaller is the one to change.
        facts = list(told.facts)
        if {"line.area", "cross.area"} <= set(facts):
            style = now.draft.style
            facts.insert(0, f"{min(DIRECTIONS, key=lambda s: style.wires(s).wire.size)}.area")
        # A heavier wire at the mat's own spacing is a smaller change than more wires.
        if "wire.count" in facts and "wire.area" in facts:
            facts.insert(facts.index("wire.count"), "wire.area")
        facts += sorted(name for name in rule.reads if name.endswith(".deformed"))
        changes = list(dials.changes(self._bench, now.draft, target, facts[:1], told.required))
        self.exhausted &= any(changes)
        for change in dials.changes(self._bench, now.draft, target, facts, told.required):
            if not isinstance(change, Dial):
                yield from (draft for draft in change if self._mends(draft, target, told))
            elif draft := self._turned(change, target, told):
                yield draft

    def _turned(self, dial: Dial, target: Target, told: Explanation) -> Draft | None:
        ratio = told.required / told.provided if told.provided and told.required else 0
        guess = dial.value * ratio**dial.sense if ratio > 0 else None
        first = -1 if guess is not None and guess < dial.value else 1
        mends = partial(self._mends, target=target, told=told)
        for way in (first, -first):
            if found := self._nearest(dial, way, mends, guess if way == first else None):
                return found
        return None

    def _nearest(
        self, dial: Dial, way: int, mends: Callable[[Draft], bool], guess: float | None
    ) -> Draft | None:
        """The first step in one direction at which the rule passes: strides out, then bisects."""
        origin = math.floor(way * dial.value / dial.step + 1e-9)
        last = (
            math.floor(way * (dial.greatest if way > 0 else dial.least) / dial.step + 1e-9) - origin
        )

        def at(steps: int) -> Draft | None:
            draft = dial.turn(round(way * (origin + steps) * dial.step, 12))
            return draft if draft and mends(draft) else None

        failing, stride = 0, 1
        steps = max(1, math.ceil(way * guess / dial.step - 1e-9) - origin) if guess else 1
        while failing < last:
            steps = min(steps, last)
            if found := at(steps):
                break
            failing, steps, stride = steps, steps + stride, stride * 3
        else:
            return None
        middle = steps - 1
        while middle > failing:
            if nearer := at(middle):
                found, steps = nearer, middle
            else:
                failing = middle
            middle = (failing + steps) // 2
        return found

    def _mends(self, draft: Draft, target: Target, told: Explanation) -> bool:
        verdict = self._bench.probe(draft, target, told.check)
        self.exhausted &= not isinstance(verdict, Unknown)
        return verdict == "pass"

    def _keeps_area(self, draft: Draft) -> bool:
        if draft.style is self._bench.start.style:
            return True
        shape, old = geometry(draft.style), self._bench.shape
        for side in DIRECTIONS:
            area = shape.layout(side).area_per_ft * (1 + 1e-9)
            if area < old.layout(side).area_per_ft and area < self._bench.floors[side]:
                return False
        return True

    def _trimmed(self, mended: Mended, keep: list[Target]) -> Mended:
        """Wires that were moved closer may be smaller."""
        for side in DIRECTIONS:
            style, old = mended.draft.style, self._bench.shape.layout(side)
            spacing = geometry(style).layout(side).spacing
            if spacing >= old.spacing:
                continue
            step = restyle.size_step(style, side)
            high = round(restyle.true_size(style.wires(side).wire) / step)
            least = max(self._bench.floors[side] * spacing / 0.12, dials.SIZES[0])
            low = math.ceil(least / step - 1e-9) - 1
            guess = math.ceil(old.area_per_ft * spacing / 0.12 / step - 1e-9)
            middle = min(max(low + 1, guess), high - 1)
            while low < middle < high:
                draft = Draft(restyle.resized(style, side, middle * step), mended.draft.columns)
                results = self._bench.trial(draft)
                grave, slight = self._bench.worsened(results)
                sound = not grave and len(slight) <= len(mended.opened)
                if sound and all(passes(results, target) for target in keep):
                    mended, high = Mended(draft, results, slight), middle
                else:
                    low = middle
                # The area that was submitted is often just what the drawings ask for.
                middle = high - 1 if middle == high == guess else (low + high) // 2
        return mended

    def _extent(self, draft: Draft) -> int:
        """How many things a draft changes."""
        count = len(
            draft.columns.keys()
            - ({"lap", *LAP_OF.values()} if "cross_wire_overlap" in draft.columns else set())
        )
        old, new = self._bench.start.style, draft.style
        for side in DIRECTIONS:
            first, second = old.wires(side), new.wires(side)
            count += first.wire != second.wire
            count += (first.spacing, first.spacing_list) != (second.spacing, second.spacing_list)
        return max(count, 1)

    def _cost(self, mended: Mended) -> tuple[int, int, float, int]:
        """An even spacing is worth more than a little steel."""
        style = mended.draft.style
        lists = sum(style.wires(side).spacing_list is not None for side in DIRECTIONS)
        return len(mended.opened), lists, round(weight(style), 6), self._extent(mended.draft)


def passes(results: dict[Target, Result], target: Target) -> bool:
    return target in results and results[target].verdict == "pass"
