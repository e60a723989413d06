"""Gives each failing mat one fix for all its failures, and each failure a fix of its own."""

from collections.abc import Hashable

from wwrcheck.checking.checklist import Checklist
from wwrcheck.checking.finding import FreshFinding
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.fixes.members import Members
from wwrcheck.fixes.moves import Stage
from wwrcheck.fixes.search import CORRECTABLE, Search
from wwrcheck.fixes.stock import steel
from wwrcheck.fixes.trial import AREA, FailingMat, Target, Trial
from wwrcheck.fixes.wording import Wording
from wwrcheck.model.report import Fix, MatSummary
from wwrcheck.rulebook.mill import Mill

_KEEP_BARS = Fix("Keep the bars here. No wire size or spacing that the mill makes corrects this.")
# A style that leaves the rows of `uses` as they are is worth this much more steel.
_WORTH_FOR_ONE_ROW = 1.1

Offer = tuple[list[Fix | None], Fix | None]
"""A fix for each of a mat's failures, and the one for the mat."""


def offer_fixes(mill: Mill, takeoff: Takeoff, checklist: Checklist, mats: list[MatSummary]) -> None:
    failures: dict[str, list[FreshFinding]] = {}
    for finding in checklist.findings:
        if finding.outcome == "fail" and finding.mat and finding.about.kind in CORRECTABLE:
            failures.setdefault(finding.mat, []).append(finding)
    summaries = {mat.mark: mat for mat in mats}
    offers: dict[Hashable, Offer] = {}
    members = Members(takeoff)
    for mark, findings in failures.items():
        key = _likeness(members, mark, findings)
        if key not in offers:
            with takeoff.scopes.on_trial():
                offers[key] = _offer(mill, members, mark, findings)
        fixes, summaries[mark].fix = offers[key]
        for finding, fix in zip(findings, fixes, strict=True):
            finding.fix = fix


def _likeness(members: Members, mark: str, findings: list[FreshFinding]) -> Hashable:
    """Equal for mats that have the same fixes. A fix may name the rows of `uses` by their ids."""
    takeoff = members.takeoff
    sheet, *others = takeoff.marks[mark]
    placements = takeoff.placements.get(mark, [])
    linked = mark in takeoff.linked or members.fellows(sheet, placements)
    if others or linked or any(each.row for each in placements):
        return mark
    places = {placement.id: place for place, placement in enumerate(placements)}
    uses = [(frozenset(takeoff.columns(sheet, each).items()), each.setting) for each in placements]
    failing = [(f.rule, places.get(f.subject), f.wires) for f in findings]
    return sheet.mat_type, sheet.use.get("welds_relied_on"), *uses, *failing


def _offer(mill: Mill, members: Members, mark: str, findings: list[FreshFinding]) -> Offer:
    sheet, *others = members.takeoff.marks[mark]
    advice = [Fix(f.ruling.rule.keep_bars) if f.ruling.rule.keep_bars else None for f in findings]
    # Of two styles under one mark, nobody can say which to correct.
    if others or not sheet.mat_type.style:
        return advice, None
    mat = FailingMat(members, mill, sheet, sheet.mat_type.style)
    targets = {
        Target((f.about.kind, f.subject, f.wires), f.rule): fix
        for f, fix in zip(findings, advice, strict=True)
    }
    engineers = [t for t, f in zip(targets, findings, strict=True) if f.addressed_to == "engineer"]
    planner = _Planner(mat, [target for target, fix in targets.items() if not _keeps_bars(fix)])
    wording = Wording(mat, targets, engineers)
    fixes = [planner.fix_for(target, wording) or fix for target, fix in targets.items()]
    # No change of wires is worth making to a mat that may not be used at all.
    barred = {t.place[1]: fix for t, fix in zip(targets, fixes, strict=True) if _keeps_bars(fix)}
    if mat.placements and barred.keys() >= mat.placements.keys():
        return fixes, next(iter(barred.values()))
    whole = planner.whole()
    return fixes, wording.for_mat(whole) if whole else None


def _keeps_bars(fix: Fix | None) -> bool:
    """A rule's own advice may also be of another kind, such as to supply a second layer."""
    return fix is not None and fix.text.startswith("Keep the bars")


class _Planner:
    """All the failures that call for a new style get the same one, since a mat has only one."""

    def __init__(self, mat: FailingMat, targets: list[Target]) -> None:
        self._mat, self._search = mat, Search(mat)
        stages = {t: stage for t in targets if (stage := self._search.stage(t)) is not None}
        ordered = sorted(stages, key=stages.__getitem__)
        self._of_style = [target for target in ordered if stages[target] < Stage.COLUMN]
        self._of_columns = ordered[len(self._of_style) :]
        short = (Target(t.place, AREA) for t in ordered if stages[t] == Stage.SIZE)
        self._to_approve = [t for t in short if mat.submitted.verdict(t) == "needs_approval"]
        """Wires that must grow anyway may as well reach the area on the drawings."""
        self._found: dict[Hashable, Trial | None] = {}
        self._restyled = self._restyle()

    def whole(self) -> Trial | None:
        start = self._restyled
        kept = list(filter(start.passes, self._to_approve + self._of_style)) if start else []
        return self._most(self._of_columns, kept, start) or start

    def fix_for(self, target: Target, wording: Wording) -> Fix | None:
        if target not in (*self._of_style, *self._of_columns):
            return None
        mat, found = self._mat, self._restyled
        # A finding's fix can set only its mat's columns, and those of one use.
        rows = frozenset(filter(None, [mat.row_of(target) or mat.own_row]))
        usable = found and found.passes(target) and found.draft.uses.keys() <= rows
        if target in self._of_columns:
            # One column may hold for both directions, and then one value must do for both.
            alike = [t for t in self._of_columns if t.is_like(target)]
            found = self._correct(alike, rows=rows) or self._correct([target], rows=rows)
        elif not usable:
            found = self._search.correct([target], rows=rows)
            if not found and self._search.exhausted and self._has_bars_to_keep(target):
                return _KEEP_BARS
        return wording.for_finding(found, target) if found else None

    def _has_bars_to_keep(self, target: Target) -> bool:
        if self._search.stage(target) not in (Stage.SPACING, Stage.SIZE):
            return False
        subject = self._mat.submitted.results[target.place].subject
        in_sheets = subject.kind == "use" and self._mat.form != "roll"
        return in_sheets and subject.scopes[0]["specified"]["bars"] is True

    def _restyle(self) -> Trial | None:
        found = self._correct(self._to_approve + self._of_style) if self._to_approve else None
        found = found or self._most(self._of_style, [], None)
        own = self._mat.own_row
        if found and found.draft.uses.keys() - {own}:
            targets = list(filter(found.passes, self._to_approve + self._of_style))
            other = self._search.correct(targets, rows=[])
            if other and steel(other.draft.style) <= _WORTH_FOR_ONE_ROW * steel(found.draft.style):
                return other
        return found

    def _most(self, targets: list[Target], kept: list[Target], start: Trial | None) -> Trial | None:
        """A trial that corrects as many of the targets as it can, and all of `kept`."""
        if not targets:
            return None
        if found := self._correct(kept + targets, start=start):
            return found
        for target in targets if targets[1:] else ():
            if more := self._correct([*kept, target], start=start):
                found, kept = more, [*kept, target]
        return found

    def _correct(
        self, targets: list[Target], start: Trial | None = None, rows: frozenset[str] | None = None
    ) -> Trial | None:
        key = (None if self._mat.own_row else rows, start, *targets)
        if key not in self._found:
            self._found[key] = self._search.correct(targets, start, rows)
        return self._found[key]
