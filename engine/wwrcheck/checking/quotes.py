"""Compares what the submittal says of the drawings with what the drawings say."""

import math
from collections.abc import Iterator, Sequence

from wwrcheck.checking.assignment import OTHER, Assignment
from wwrcheck.checking.facts import Values, known
from wwrcheck.checking.needs import Need, need_of
from wwrcheck.checking.subject import Duty, Setting
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.reinforcement import EACH, Call
from wwrcheck.model.style import Direction
from wwrcheck.rulebook.glossary import describe
from wwrcheck.rulebook.phrasing import shown

# Steel this far from the middle of a member, in inches, is no longer centered.
_OFF_CENTER = 1


def only_face(quoted: str, specified: str) -> frozenset[str]:
    """Where a quote gives both directions and only one face has both, the mat is in that face."""
    ways = {call.way for call in parse_reinforcement(quoted).calls}
    by_face: dict[tuple[str, ...], set[str | None]] = {}
    for call in parse_reinforcement(specified).calls:
        by_face.setdefault(call.faces, set()).add(call.way)
    fitting = [faces for faces, drawn in by_face.items() if EACH in drawn or ways <= drawn]
    alone = len(ways) == 2 and len(by_face) > 1 and len(fitting) == 1 and len(fitting[0]) == 1
    return frozenset(fitting[0]) - {EACH} if alone else frozenset()


def column_differences(own: Values, design: Values) -> Iterator[str]:
    for name in sorted(own.keys() & design.keys()):
        ours, theirs = own[name], design[name]
        if not (_close(ours, theirs) if isinstance(ours, float) else ours == theirs):
            yield _differs(name, ours, theirs)


def _differs(name: str, ours: object, theirs: object) -> str:
    term = describe(name)
    given, drawn = shown(ours, term.unit), shown(theirs, term.unit)
    about = f"whether {term.label}" if term.type == "flag" else f"the {term.label}"
    return f"it gives {about} as {given}, and the drawings as {drawn}"


def _close(ours: float | None, theirs: float | None) -> bool:
    """Within a conversion's rounding, as 150 mm is of 5.9 in."""
    return ours == theirs or bool(ours and theirs and math.isclose(ours, theirs, rel_tol=0.005))


def quoted_facts(duty: Duty, side: Direction, assignment: Assignment, setting: Setting) -> Values:
    differences = [*setting.differences, *_of_position(duty)]
    facts: Values = {}
    if duty.need and (quote := _quote(duty.need, side, assignment, setting)):
        facts = _amounts(quote, duty, setting)
        differences += _of_callout(quote, duty.need, setting.quoted or "")
    has_cover = "cover" in duty.facts["specified"].keys() & duty.values.keys() - setting.engineers
    if facts or differences or has_cover:
        facts |= {"differences": tuple(differences), "has_cover": has_cover}
    return facts


def _of_position(duty: Duty) -> Iterator[str]:
    values, drawn = duty.values, duty.facts["specified"].get("cover")
    if drawn and values.get("cover", 0) > drawn and not _close(values["cover"], drawn):
        yield _differs("cover", values["cover"], drawn)
    centered = duty.need and duty.need.call.faces == ("middle",)
    if centered and "depth" in values and "thickness" in values:
        middle = values["thickness"] / 2
        if abs(values["depth"] - middle) > _OFF_CENTER:
            yield _differs("depth", values["depth"], middle)


def _quote(need: Need, side: Direction, assignment: Assignment, setting: Setting) -> Need | None:
    """The part of the quoted callout that speaks of these wires."""
    if setting.quoted is None:
        return None
    calls = _running_along(parse_reinforcement(setting.quoted).calls, side, assignment)
    calls = [call for call in calls if set(call.faces) & set(need.call.faces)] or calls
    quotes = sorted((need_of(call, side, call.text) for call in calls), key=_weight)
    if len(parse_reinforcement(setting.quoted).alternatives) > 1:
        return min(quotes, key=lambda quote: abs(_weight(quote) - _weight(need)), default=None)
    # Where the two name their directions differently, the heavier is set against the heavier.
    across = assignment.shares[OTHER[side]].needs
    heavier = not across or _weight(need) > _weight(across[0])
    same_way = len({quote.call.way for quote in quotes}) == 1
    return quotes[-1 if heavier or same_way else 0] if quotes else None


def _running_along(
    calls: Sequence[Call], side: Direction, assignment: Assignment
) -> Sequence[Call]:
    way = assignment.shares[side].way
    drawn_ways = {call.way for call in assignment.calls} - {None, EACH}
    if way and drawn_ways & {call.way for call in calls}:
        return [call for call in calls if call.way in (None, EACH, way)]
    return calls


def _weight(need: Need) -> float:
    return need.total or need.area_per_ft or 0


def _amounts(quote: Need, duty: Duty, setting: Setting) -> Values:
    drawn = need_of(duty.need.call, "line") if duty.need else quote
    by_count = bool(quote.total and drawn.total)
    alike = quote.call.steel == drawn.call.steel
    calls = parse_reinforcement(setting.quoted or "").calls
    quoted_layers = sum(call.layers for call in calls if call.way == quote.call.way)
    # A row may quote one layer, where its own columns or another mat make up the rest.
    made_up = duty.facts["layers_supplied"] if "layers" in duty.values else 1
    return known(
        text=setting.quoted,
        total=quote.total if by_count and not alike else None,
        area_per_ft=None if by_count or alike or not drawn.area_per_ft else quote.area_per_ft,
        layers=duty.layers if setting.one_face else max(quoted_layers, made_up),
    )


def _of_callout(quote: Need, need: Need, text: str) -> Iterator[str]:
    if not (_same_steel(quote, need) and _same_words(quote.call, need.call)):
        yield f"it quotes {text}, and the drawings call for {need.call.text}"
    for words in parse_reinforcement(text).unread:
        yield f"it adds {words}, which could not be read"


def _same_steel(quote: Need, need: Need) -> bool:
    ours, theirs = quote.call.steel, need.call.steel
    if ours == theirs:
        return True
    if not (ours.area or ours.style):
        return bool(need.area_per_ft and abs(_weight(quote) - need.area_per_ft) <= 0.005)
    # The submittal may add the spacing that a count works out to, or leave it out.
    spaced = _close(quote.spacing, need.spacing) or not (quote.spacing and need.spacing)
    return ours.count == theirs.count and _close(quote.area, need.area) and spaced


def _same_words(quote: Call, call: Call) -> bool:
    """A word that the submittal leaves out is no difference: the other rules still check it."""
    pairs = (
        (quote.coating, call.coating),
        (quote.steel.grade, call.steel.grade),
        (set(quote.faces) & {"top", "bottom"}, set(call.faces) & {"top", "bottom"}),
    )
    (coating, grade, faces) = (not (ours and theirs) or ours == theirs for ours, theirs in pairs)
    return coating and grade and (faces or set(quote.faces) < set(call.faces))
