"""Mats in one member share out its layers and directions, so a new style may shift the shares."""

from collections.abc import Hashable, Iterable
from functools import partial

from wwrcheck.checking.checklist import verdicts_of
from wwrcheck.checking.peers import member_of, with_peers
from wwrcheck.checking.sheet import Sheet
from wwrcheck.checking.subject import Placement, Subject
from wwrcheck.checking.takeoff import Takeoff

# Among more uses than this, one mat's style does not decide what the others do for the member.
_MOST_USES = 16


class Members:
    def __init__(self, takeoff: Takeoff) -> None:
        self.takeoff = takeoff
        self._uses: dict[Hashable, list[tuple[str, Placement]]] = {}
        for mark, (sheet, *_) in takeoff.usable.items():
            for placement in takeoff.placements.get(mark, ()):
                if member := member_of(sheet, placement):
                    self._uses.setdefault(member, []).append((mark, placement))

    def fellows(self, sheet: Sheet, placements: list[Placement]) -> list[tuple[str, Placement]]:
        """Every use, with its mark, in the members that this mat shares. Empty if too many."""
        members = dict.fromkeys(member_of(sheet, placement) for placement in placements)
        shared = [uses for member in members if len(uses := self._uses.get(member, [])) > 1]
        if sum(map(len, shared)) > _MOST_USES:
            return []
        return [use for uses in shared for use in uses]

    def placed_anew(self, sheet: Sheet, placements: list[Placement]) -> dict[str, list[Placement]]:
        """By mark, the uses of a changed mat and its fellows, each told what the others now do."""
        own = sheet.row.mark
        if not (fellows := self.fellows(sheet, placements)):
            return {own: placements}
        uses = [(own, each) for each in placements] + [use for use in fellows if use[0] != own]
        by_mark: dict[str, list[Placement]] = {}
        for mark, placement in uses:
            alone = placement._replace(setting=placement.setting._replace(peers=()))
            by_mark.setdefault(mark, []).append(alone)
        sheets = {mark: self.takeoff.usable[mark] for mark in by_mark} | {own: [sheet]}
        return with_peers(by_mark, sheets, self.takeoff.duties)

    def newly_fails(self, mark: str, placements: list[Placement]) -> bool:
        """Whether an unchanged mat fails a rule only once it is placed anew."""
        uses = partial(self.takeoff.uses, mark, self.takeoff.usable[mark])
        return not failures(uses(placements)) <= failures(uses(self.takeoff.placements[mark]))


def failures(subjects: Iterable[Subject]) -> set[Hashable]:
    """Without those that are put as questions, because an unstated column may undo them."""
    return {
        (subject.key, subject.wires, rule.id)
        for subject in subjects
        for rule, verdict in zip(*verdicts_of(subject), strict=True)
        if verdict == "fail"
        if not (subject.duty and any(each.undoes(rule, verdict) for each in subject.duty.doubts))
    }
