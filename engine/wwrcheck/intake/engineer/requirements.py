"""Settles what the schedules and notes call for into requirements, each with its concrete."""

import re
from collections import Counter
from dataclasses import replace

from wwrcheck.intake.engineer import places
from wwrcheck.intake.engineer.found import ByMember, Called, Found
from wwrcheck.intake.engineer.locations import A_FLOOR, OVER_GIRDERS
from wwrcheck.intake.engineer.slabs import completed
from wwrcheck.intake.engineer.values import one_of, same, shown
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.package import Disagreement
from wwrcheck.model.style import CalloutError

_NAMES = {
    "slab_on_ground": "slab on ground",
    "one_way_slab": "one-way slab",
    "two_way_slab": "two-way slab",
    "elevated": "elevated slab",
    None: "WWR",
}
_LOCATIONS = {"slab_on_ground": "SLAB ON GRADE", "deck_slab": "SLAB ON DECK"}
# In inches. Past these, the figure is more likely a height, a width or the depth of a base.
_THICKNESSES: dict[str | None, tuple[float, float]] = {
    "footing": (6, 120),
    "wall": (3, 48),
    "retaining_wall": (4, 48),
    "deck_slab": (1.5, 10),
    "topping": (1, 10),
}
_SLAB_THICKNESS = (2, 48)
# With this much cover, it is not taken for granted that a slab is indoors.
_COVER_OUTDOORS = 1.5
_TIMES = re.compile(r"(?<![A-Z])X(?= ?M?[WD]?\d)")


def settle_requirements(found: Found, disagreements: list[Disagreement]) -> list[Called]:
    """One for each mark or place. Its `values` and `sources` are those of a row."""
    groups = _groups([_readable(called, found) for called in completed(found)])
    settled = []
    for name, group in zip(_names(groups), groups, strict=True):
        called = _merged(name, group, disagreements)
        _add_strength(called, found.by_member, disagreements)
        _add_cover(called, found.by_member, disagreements)
        if called.values.get("exposure") == "interior" and "INTERIOR" not in called.words:
            found.assumptions.append(
                "A slab takes the notes' cover for interior work, unless it is called exterior."
            )
        special = any(note.field == "special_walls" for note in found.notes)
        if special and called.kind == "wall" and "shear" in places.qualifiers_in(called.words):
            called.put("system", "special_wall", called.source)
        settled.append(called)
    return settled


def _readable(called: Called, found: Found) -> Called:
    """Drops a callout that the grammar refuses, and a thickness that no such member has."""
    least, most = _THICKNESSES.get(called.kind, _SLAB_THICKNESS)
    if not least <= (thickness := called.values.get("thickness", least)) <= most:
        why = f"is not taken as the thickness of {called.mark or 'a ' + _kind_name(called)}"
        found.show(called.sources["thickness"], shown("thickness", thickness), why)
        del called.values["thickness"]
    if text := called.values.get("specified"):
        try:
            parse_reinforcement(text)
        except CalloutError as error:
            found.show(called.sources["specified"], text, f"could not be read: {error}")
            del called.values["specified"]
        else:
            called.values["specified"] = _TIMES.sub("x", text)
    return called


def _groups(found: list[Called]) -> list[list[Called]]:
    """Those with marks come first, then the fullest notes, so that a bare repeat joins them."""
    marked: dict[tuple[str, str], list[Called]] = {}
    for called in (each for each in found if each.mark):
        family = "slab" if called.kind in places.SLABS or not called.kind else called.kind
        marked.setdefault((re.sub(r"[ -]", "", called.mark), family), []).append(called)
    groups = [part for group in marked.values() for part in _by_location(group)]
    notes = [each for each in found if not each.mark]
    for called in sorted(
        notes, key=lambda c: (c.kind in (None, "slab"), "thickness" not in c.values)
    ):
        repeated = (group for group in groups if _repeats(called, group[0]))
        rival = (group for group in groups if _contradicts(called, group[0]))
        if group := next(repeated, None) or next(rival, None):
            group.append(called)
        else:
            groups.append([called])
    return groups


def _by_location(group: list[Called]) -> list[list[Called]]:
    """A schedule may give one mark a row for each range of levels."""
    parts: dict[str, list[Called]] = {}
    for called in group:
        parts.setdefault(called.where, []).append(called)
    if len(parts) < 2 or "" in parts or not all(each.scheduled for each in group):
        return [group]
    return [
        [replace(each, mark=f"{each.mark} {where.lower()}") for each in part]
        for where, part in parts.items()
    ]


def _repeats(called: Called, other: Called) -> bool:
    kind = called.kind in (None, other.kind) or (
        called.kind == "slab" and other.kind in places.SLABS
    )
    agree = all(same(f, v, other.values[f]) for f, v in called.values.items() if f in other.values)
    outdoors = {"exterior" in places.qualifiers_in(each.words) for each in (called, other)}
    added = OVER_GIRDERS in (called.where, other.where) and called.where != other.where
    # Rows of a schedule are for different places, however alike.
    rows = called.scheduled and other.scheduled and called.where != other.where
    return (
        kind
        and agree
        and not rows
        and "specified" in other.values
        and len(outdoors) == 1
        and not added
    )


def _contradicts(called: Called, other: Called) -> bool:
    """Two notes on one member in one place, whose steel differs."""
    floors = [set(A_FLOOR.findall(each.title)) for each in (called, other)]
    thickness = called.values.get("thickness")
    return (
        not other.mark
        and called.kind == other.kind
        and called.kind in places.SLABS - {"pad", "stair"}
        and (called.where, thickness) == (other.where, other.values.get("thickness"))
        and (floors[0] == floors[1] or (called.kind == "slab_on_ground" and not all(floors)))
    )


def _names(groups: list[list[Called]]) -> list[str]:
    names = [group[0].mark or _name(group[0]) for group in groups]
    counts = Counter(names)
    names = [
        _told_apart(name, group[0]) if counts[name] > 1 else name
        for name, group in zip(names, groups, strict=True)
    ]
    seen: Counter[str] = Counter()
    for at, name in enumerate(names):
        seen[name] += 1
        names[at] = name if seen[name] == 1 else f"{name} {seen[name]}"
    return names


def _told_apart(name: str, called: Called) -> str:
    """Two schedules may both number their rows from 1."""
    if called.mark or not called.title:
        return f"{_kind_name(called).capitalize()} {name}" if called.mark else name
    return f"{name} ({called.title.lower()})"


def _kind_name(called: Called) -> str:
    return _NAMES.get(called.kind) or str(called.kind).replace("_", " ")


def _name(called: Called) -> str:
    """5 in. slab on ground, loading dock"""
    thickness = called.values.get("thickness")
    size = f"{shown('thickness', round(thickness, 2))} " if thickness else ""
    if called.kind in ("pad", "stair") and places.kinds_in(called.where or called.title):
        return size + re.sub(r"^TYP\w*\.? ", "", called.where or called.title).lower()
    return size + ", ".join(filter(None, (_kind_name(called), called.where.lower())))


def _merged(name: str, group: list[Called], disagreements: list[Disagreement]) -> Called:
    first = group[0]
    kind = next((each.kind for each in group if places.member_of(each.kind)), first.kind)
    where = ", ".join(dict.fromkeys(each.where for each in group if each.where))
    called = replace(first, kind=kind, where=where, values={}, sources={"": first.source})
    called.put("id", name, first.source)
    called.put("member", places.member_of(kind), first.source)
    called.put("location", _location(called, group) or None, first.source)
    for field in dict.fromkeys(field for each in group for field in each.values):
        stated = [
            (each.values[field], each.sources[field]) for each in group if field in each.values
        ]
        if chosen := one_of("requirements", name, field, stated, disagreements):
            called.put(field, *chosen)
    return called


def _location(called: Called, group: list[Called]) -> str:
    if called.mark:
        return called.where
    named = called.kind in ("pad", "stair") and places.kinds_in(called.words)
    kind = "" if named else _LOCATIONS.get(called.kind or "") or _kind_name(called).upper()
    titles = [
        each.title
        for each in group
        if (named and "PLAN" not in each.title) or A_FLOOR.search(each.title)
    ]
    anywhere = any(each.typical or not (each.where or each.title) for each in group)
    typical = "TYPICAL" if called.where and anywhere and not named else ""
    return ", ".join(dict.fromkeys(filter(None, (kind, typical, called.where, *titles))))


def _best(entries: list[ByMember], called: Called, traits: frozenset[str]) -> list[ByMember]:
    """Those that name it most closely. None if one that may or may not fit gives another value."""
    fitting = [entry for entry in entries if entry.place.fit(called.kind)]
    sure = [entry for entry in fitting if entry.place.narrowed <= traits]

    def closeness(entry: ByMember) -> tuple[int, int, int]:
        narrowed = entry.place.narrowed
        return len(narrowed - {"interior"}), entry.place.fit(called.kind), len(narrowed)

    top = max(map(closeness, sure), default=None)
    best = [entry for entry in sure if closeness(entry) == top]
    if called.kind in places.WALLS and best and best[0].place.fit(called.kind) < 3 and not traits:
        rivals = {e.value for e in fitting if e.place.kind == called.kind and e not in sure}
        return [] if rivals - {best[0].value} else best
    return best


def _add_strength(
    called: Called, entries: list[ByMember], disagreements: list[Disagreement]
) -> None:
    traits = places.traits(called.kind, called.words)
    traits |= {"lightweight"} if called.values.get("lightweight") else set()
    best = _best([entry for entry in entries if entry.field == "fc"], called, traits)
    if _is_open(called, "fc", disagreements) and called.kind:
        stated = [(entry.value, entry.source) for entry in best]
        if chosen := one_of("requirements", called.values["id"], "fc", stated, disagreements):
            called.put("fc", *chosen)
    if best and all(entry.lightweight and entry.place.kind for entry in best):
        called.put("lightweight", True, called.sources.get("lightweight", best[0].source))


def _is_open(called: Called, field: str, disagreements: list[Disagreement]) -> bool:
    asked = any(
        (each.subject, each.field) == (called.values["id"], field) for each in disagreements
    )
    return field not in called.values and not asked


def _exposure(called: Called, traits: frozenset[str]) -> str | None:
    if called.kind == "footing":
        only_top = re.fullmatch(
            r"(?!.*(?:BOT|BTM|& ?B)).*\bTOP\b.*", called.values.get("specified", "")
        )
        return None if only_top else "ground"
    if called.kind == "retaining_wall" or traits & {"exterior", "basement"}:
        return "weather"
    return "interior" if "interior" in traits else None


def _add_cover(called: Called, entries: list[ByMember], disagreements: list[Disagreement]) -> None:
    """A slab on ground takes only a cover that names it: ACI 318's list is not written for it."""
    traits = places.traits(called.kind, called.words)
    exposure = _exposure(called, traits)
    covers = [e for e in entries if e.field == "cover" and e.exposure in (None, exposure)]
    if places.member_of(called.kind) in ("slab_on_ground", None):
        covers = [entry for entry in covers if entry.place.fit(called.kind) == 3]
    elif exposure != "interior":
        # The cover for a kind of member is the least; that for its exposure may be more.
        covers = [entry for entry in covers if entry.exposure] or covers
    if _is_open(called, "cover", disagreements) and (exposure or called.kind != "footing"):
        stated = [(entry.value, entry.source) for entry in _best(covers, called, traits)]
        if chosen := one_of("requirements", called.values["id"], "cover", stated, disagreements):
            called.put("cover", *chosen)
    thick = exposure == "interior" and called.values.get("cover", 0) >= _COVER_OUTDOORS
    if "cover" in called.values and called.kind != "slab_on_ground" and not thick:
        called.put("exposure", exposure, called.sources["cover"])
