"""Searches for the mats that the rules accept in place of one layout of bars."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from wwrcheck.checking.facts import stated
from wwrcheck.design.catalog import CATALOG, is_stock
from wwrcheck.design.inputs import Bars
from wwrcheck.design.layouts import Demand, Pattern, order
from wwrcheck.design.search import first
from wwrcheck.design.trial import APPROVAL, FAIL, Trial, Values
from wwrcheck.model.callout import format_style, parse_reinforcement, parse_specified
from wwrcheck.model.package import Project
from wwrcheck.model.reinforcement import EACH
from wwrcheck.model.style import Style, Wire
from wwrcheck.model.tolerances import TOLERANCE
from wwrcheck.rulebook.book import Rulebook

MARK = "WWR-1"

_MOST_MATS = 4


@dataclass(frozen=True, slots=True)
class Candidate:
    pattern: Pattern
    style: Style
    trial: Trial
    two_way: bool
    stock: bool

    @property
    def steel(self) -> float:
        return self.pattern.steel(self.style.line.wire)

    @property
    def order(self) -> tuple[float, bool, float]:
        return order(self.pattern, self.style.line.wire)

    @property
    def gravity(self) -> int:
        """The rank of its worst unmet rule. Missing data is left out: every candidate lacks it."""
        ranks = self.trial.ranks.values()
        return 0 if self.trial.clean else 1 if self.trial.passes else max(ranks)


class Substitution:
    def __init__(self, book: Rulebook, project: Project, bars: Bars) -> None:
        self._book, self._step = book, bars.size_step or 0.1
        self.demand, self.assumptions = Demand(bars, project.code), list[str]()
        self.catalog = self.demand.catalog
        self.project = project.model_dump(exclude_none=True)
        self._use = stated(bars)
        self._use.pop("size_step", None)
        self.mat = {n: self._use.pop(n) for n in ("grade", "coating") if n in self._use}
        specified = parse_specified(bars.specified)
        self.bar_grade = bars.specified_grade or specified.grade or project.bar_grade
        each_way = parse_reinforcement(bars.specified).calls[0].way == EACH
        self.each_way = bars.wires == "both" if bars.wires else each_way
        self._mats = [bars.side_by_side] if bars.side_by_side else range(1, _MOST_MATS + 1)
        self._tried = cache(self._try)
        self._assume(project, bars)

    def _assume(self, project: Project, bars: Bars) -> None:
        """Fills in what was left out, and says so."""
        if "grade" not in self.mat:
            self.mat["grade"] = max(CATALOG.grade, project.wwr_grade or 0)
            self.assumptions.append(f"The WWR is {self.catalog.grade_name(self.mat['grade'])}.")
        if project.method is None:
            self.project["method"] = "pre_approved_equal"
            self.assumptions.append("The engineer's notes let WWR replace bars.")
        if not (bars.wires or self.each_way):
            self.assumptions.append("The bars run one way; the cross wires only hold the mat.")
        if self.demand.count and self.demand.band is None and not self.demand.spacing:
            apart = f"{self.catalog.show(self.catalog.counted_spacing, 'in')} apart"
            self.assumptions.append(f"With no spacing and no `width`, the wires are {apart}.")
        elif self.demand.count and not self.demand.spacing and bars.cover is None:
            self.assumptions.append("With no `cover`, the mat takes up the member's whole width.")

    def ranked(self, only_first: bool = False) -> list[Candidate]:
        """The candidates with least against them, lightest first. Cross wires are not yet sized.

        More mats go side by side only where the mat itself is at fault, as when too wide to ship.
        """
        found: list[Candidate] = []
        for mats in self._mats if self.demand.count else [1]:
            for pattern in self.demand.patterns(mats):
                best = min((each.order for each in found if not each.gravity), default=None)
                if only_first and best and best <= order(pattern, pattern.sizes[0]):
                    break
                found.append(self._sized(pattern))
            if any(not each.trial.unmet("mats") for each in found):
                break
        least = min((each.gravity for each in found), default=0)
        return sorted((e for e in found if e.gravity == least), key=lambda each: each.order)

    @property
    def trials(self) -> int:
        """How many candidates the rulebook has judged."""
        return self._tried.cache_info().misses

    def stock(self) -> Iterator[Candidate]:
        """The stock styles with enough steel that do not fail, lightest first."""
        found = []
        for style in () if self.demand.count or self.catalog.metric else self._book.mill.inch.stock:
            spacing = style.line.spacing or 0
            pattern = Pattern(spacing, (), not (self.demand.spacing or 1) % spacing)
            if pattern.steel(style.line.wire) >= self.demand.steel - TOLERANCE:
                trial = self._tried(style, 1, self.each_way)
                found.append(Candidate(pattern, style, trial, self.each_way, stock=True))
        yield from sorted((e for e in found if e.gravity < FAIL), key=lambda each: each.order)

    def finished(self, rough: Candidate) -> Candidate:
        """With the widest spacing of the smallest cross wire that makes no finding worse."""
        if rough.two_way or rough.stock or rough.gravity > APPROVAL:
            return rough
        line, pattern = rough.style.line.wire, rough.pattern

        def serves(cross: Wire, spacing: float) -> bool:
            return not self._candidate(pattern, line, cross, spacing).trial.worse_than(rough.trial)

        spacings = self.catalog.cross_spacings
        spacing = next(each for each in reversed(spacings) if serves(line, each))
        sizes = [wire for wire in self.catalog.wires(True, self._step) if wire.size <= line.size]
        cross = first(sizes, lambda wire: serves(wire, spacing)) or line
        return self._candidate(pattern, line, cross, spacing)

    def _sized(self, pattern: Pattern) -> Candidate:
        """The equal area, unless a larger wire meets another rule, such as minimum steel."""

        def at(wire: Wire) -> Candidate:
            return self._candidate(pattern, wire, wire, self.catalog.cross_spacings[0])

        equal = at(pattern.sizes[0])
        if equal.trial.clean:
            return equal
        largest = at(pattern.sizes[-1]).trial
        if not equal.trial.worse_than(largest):
            return equal
        wire = first(pattern.sizes, lambda wire: not at(wire).trial.worse_than(largest))
        # Of two that are as good, `min` keeps the lighter.
        return min(equal, at(wire or pattern.sizes[-1]), key=lambda each: each.gravity)

    def _candidate(self, pattern: Pattern, line: Wire, cross: Wire, spacing: float) -> Candidate:
        # Mats that lie side by side work one way, and a second set crosses them.
        two_way = self.each_way and pattern.side_by_side == 1
        style = pattern.style(line, cross, pattern.spacing if two_way else spacing, two_way)
        trial = self._tried(style, pattern.side_by_side, two_way)
        return Candidate(pattern, style, trial, two_way, is_stock(style, self._book))

    def _try(self, style: Style, mats: int, two_way: bool) -> Trial:
        use: Values = self._use | {"mat": MARK, "wires": "both" if two_way else "line"}
        if self.demand.count:
            use["side_by_side"] = mats
        if self.each_way and not two_way:
            use.setdefault("other_direction", "other_mat")
        mat = {"mark": MARK, "style": format_style(style)} | self.mat
        return Trial(self._book, self.project, mats=[mat], uses=[use])
