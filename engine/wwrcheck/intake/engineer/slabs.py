"""Puts together what separate notes say of one slab: its steel, its thickness and its kind."""

import re
from dataclasses import replace

from wwrcheck.intake.engineer import places
from wwrcheck.intake.engineer.found import Called, Found
from wwrcheck.intake.engineer.locations import A_FLOOR
from wwrcheck.intake.engineer.values import wires_of

_ON_GROUND = (
    "A slab that is not said to be on ground or on deck is taken to be on ground, "
    "as all the other slabs of its plan or its job are."
)


def completed(found: Found) -> list[Called]:
    """All that was called for, with the gaps filled that other notes can fill."""
    called = [*found.called, *_with_the_usual_style(found)]
    for each in called:
        _add_thickness(each, found.without_steel)
    kinds: dict[str, set[str | None]] = {}
    for each in (*called, *found.without_steel):
        if each.kind in places.SLABS - {"slab", "pad", "stair"}:
            for plan in (each.title, ""):
                kinds.setdefault(plan, set()).add(each.kind)
    for each in (each for each in called if each.kind == "slab"):
        upstairs = A_FLOOR.search(re.sub(r"FIRST|1ST|LEVEL 1\b", "", each.words))
        if kind := _kind_by_thickness(each, found.without_steel):
            each.kind = kind
        elif kinds.get(each.title, kinds.get("")) == {"slab_on_ground"} and not upstairs:
            each.kind = "slab_on_ground"
            found.assumptions.append(_ON_GROUND)
    return called


def _with_the_usual_style(found: Found) -> list[Called]:
    """4" SLAB WITH WWF takes the style that a general note gives for all WWR."""
    usual = [
        each
        for each in found.called
        if each.kind in (None, "slab")
        and not (each.mark or each.where or "thickness" in each.values)
        and wires_of(each.values.get("specified"))
    ]
    if len({each.values["specified"] for each in usual}) != 1:
        return []
    return [
        replace(slab, values=usual[0].values | slab.values, sources=usual[0].sources | slab.sources)
        for slab in found.without_style
        if not any(_is_same_slab(slab, each) for each in found.called)
    ]


def _add_thickness(called: Called, others: list[Called]) -> None:
    """From the notes on the same slab that give no steel, if they agree."""
    if "thickness" in called.values:
        return
    stated = {o.values["thickness"]: o.source for o in others if _is_same_slab(o, called)}
    if len(stated) == 1:
        called.put("thickness", *stated.popitem())


def _is_same_slab(first: Called, second: Called) -> bool:
    if first.mark or second.mark:
        return first.mark == second.mark
    floors = [A_FLOOR.findall(each.title) for each in (first, second)]
    one_floor = floors[0] == floors[1] or not all(floors)
    return one_floor and (first.kind, first.where) == (second.kind, second.where)


def _kind_by_thickness(called: Called, others: list[Called]) -> str | None:
    """A table may give the steel for each thickness, and the plans say which slab is that thick."""
    thickness = called.values.get("thickness")
    kinds = {other.kind for other in others if other.values["thickness"] == thickness} - {"slab"}
    return kinds.pop() if len(kinds) == 1 and not (called.mark or called.where) else None
