"""Tells each use what the other uses of its mat, and of its requirement, already do."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

from wwrcheck.checking.assignment import OTHER
from wwrcheck.checking.duties import working_wires
from wwrcheck.checking.places import without_placing
from wwrcheck.checking.sheet import Sheet
from wwrcheck.checking.subject import Duty, Peers, Placement
from wwrcheck.model.style import Direction

# More mats of one kind than this add nothing to a member's layers or directions.
_ALIKE = 8

_Found = dict[tuple[str, str, Direction], Peers]
"""By mark, use and direction."""


class _Work(NamedTuple):
    """One direction of one use."""

    mark: str
    use: str
    side: Direction
    way: str | None
    alone: bool
    """Whether the use has only this direction."""
    each_way: bool
    faces: frozenset[str]
    layers: int
    meets_all: bool
    too_light: bool
    """Whether it meets only the lighter of two directions."""


def with_peers(
    placements: dict[str, list[Placement]],
    usable: dict[str, list[Sheet]],
    duties: Callable[[Sheet, Placement], dict[Direction, Duty]],
) -> dict[str, list[Placement]]:
    members: dict[Hashable, list[tuple[Sheet, Placement]]] = {}
    for mark, (sheet, *_) in usable.items():
        for placement in placements.get(mark, ()):
            if key := member_of(sheet, placement):
                members.setdefault(key, []).append((sheet, placement))
    found: _Found = {}
    for together in members.values():
        if len(together) > 1:
            found |= _among([work for pair in together for work in _work(*pair, duties(*pair))])
    return {
        mark: _with_own_peers(own, usable[mark][0], found)
        if mark in usable and (found or own[1:])
        else own
        for mark, own in placements.items()
    }


def member_of(sheet: Sheet, placement: Placement) -> Hashable:
    """Equal for the uses that meet one callout in one place."""
    if placement.requirement:
        return placement.requirement.id
    values = sheet.use | placement.values
    if "requirement" in values or "location" in values:
        place = values.get("requirement") or without_placing(values["location"])
        return place, values.get("member")
    return None


def _work(sheet: Sheet, placement: Placement, duties: dict[Direction, Duty]) -> list[_Work]:
    faces = placement.setting.faces if placement.setting.one_face else frozenset()
    alone = len(duties) == 1
    return [
        _Work(
            mark=sheet.row.mark,
            use=placement.id,
            side=side,
            way=duty.way or (duty.lighter if alone else None),
            alone=alone,
            each_way=duty.two_way,
            faces=faces,
            layers=duty.own_layers,
            meets_all=duty.meets_all,
            too_light=alone and duty.lighter is not None,
        )
        for side, duty in duties.items()
    ]


def _among(works: list[_Work]) -> _Found:
    kinds: dict[Hashable, list[_Work]] = {}
    for work in works:
        kinds.setdefault(work[2:], []).append(work)
    sample = [work for alike in kinds.values() for work in alike[:_ALIKE]]
    return {
        work[:3]: _peers(work, [other for other in sample if other[:2] != work[:2]])
        for work in works
    }


def _peers(work: _Work, others: list[_Work]) -> Peers:
    along = [other for other in others if _may_run_along(work, other)]
    across = [other for other in others if work.alone and _may_run_across(work, other)]
    heavier = any(other.meets_all for other in (across if work.too_light else along))
    return Peers(work.side, bool(across), _layers_of([work, *along]), heavier)


def _layers_of(works: list[_Work]) -> int:
    """Mats that name the same face make one layer."""
    faces = {face for each in works for face in each.faces}
    layers = int(len(faces) + sum(_layers(each) for each in works if not each.faces))
    if all(_either_way(each) and each.faces for each in works):
        return min(layers, len(works) // 2)
    return layers


def _layers(work: _Work) -> float:
    return work.layers / 2 if _either_way(work) else work.layers


def _either_way(work: _Work) -> bool:
    """One-way mats for an each-way callout: half of them run in each direction."""
    return work.alone and work.each_way and not work.way


def _may_run_along(work: _Work, other: _Work) -> bool:
    if work.mark == other.mark and work.side != other.side:
        return False
    if work.way and other.way:
        return work.way == other.way
    if work.alone:
        return other.alone or work.side == other.side
    # A one-way mat of unknown direction may add a layer to either, so it counts for neither.
    return not other.alone and work.side == other.side


def _may_run_across(work: _Work, other: _Work) -> bool:
    if work.faces and other.faces and work.faces != other.faces:
        return False
    if work.way and other.way:
        return work.way != other.way
    return not other.alone or (work.each_way and other.each_way)


def _with_own_peers(
    placements: list[Placement], sheet: Sheet, found: dict[tuple[str, str, Direction], Peers]
) -> list[Placement]:
    mark = sheet.row.mark
    sides = [
        working_wires(sheet.mat_type, sheet.use | placement.values) for placement in placements
    ]
    worked = {side for own in sides for side in own}
    told = []
    for placement, own in zip(placements, sides, strict=True):
        peers = [found.get((mark, placement.id, side), Peers(side)) for side in own]
        if len(own) == 1 and OTHER[own[0]] in worked:
            peers = [peers[0]._replace(across=True, other_wires=True)]
        told.append(placement._replace(setting=placement.setting._replace(peers=tuple(peers))))
    return told
