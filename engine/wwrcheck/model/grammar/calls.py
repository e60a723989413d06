"""Gives each callout in a `specified` text the words that belong to it."""

from bisect import bisect_right
from dataclasses import replace
from itertools import combinations
from typing import Any

from wwrcheck.model.grammar.placing import Word
from wwrcheck.model.grammar.steel import Found
from wwrcheck.model.reinforcement import ACROSS, EACH, Call

Meanings = dict[str, list[Any]]
"""Of one callout's words, by kind."""

# Said once, these hold for every callout in the text.
_OF_THE_WHOLE = ("coating", "wire", "sheets", "lap")
_FACES = {EACH: "each face", "middle": "centered", "top": "top", "bottom": "bottom"}


def calls_of(
    found: list[Found], words: list[Word], text: str
) -> tuple[tuple[Call, ...], list[str]]:
    """The calls, and the text of any that contradicts itself or lies where another does."""
    if not found:
        return (), []
    meanings = _attached(found, words, text)
    calls = [_call(each, own) for each, own in zip(found, meanings, strict=True)]
    unclear = [text for own in meanings if _contradicts(own)]
    if len(calls) > 1 and "+" not in text and "PLUS" not in text:
        calls = _with_ways(calls, ["along" in own for own in meanings])
    calls = _with_last_words(calls)
    kept: list[Call] = []
    for call in calls:
        ways = {each.way for each in (*kept, call)} - {None, EACH}
        if len(ways) > 2 or any(_overlap(call, other) for other in kept):
            unclear.append(call.text)
        else:
            kept.append(replace(call, text=_described(call)))
    return tuple(kept), unclear


def _attached(found: list[Found], words: list[Word], text: str) -> list[Meanings]:
    """A word follows its callout, unless its kind leads the text, as in `VERT: #5 @ 12`."""
    starts = [each.start for each in found]
    leading = {word.kind for word in words if word.start < starts[0]}
    meanings: list[Meanings] = [{} for _ in found]
    for word in words:
        place = bisect_right(starts, word.start)
        ahead = place < len(found) and _leads(word, text, starts[place], word.kind in leading)
        own = meanings[place if ahead else max(place - 1, 0)]
        own.setdefault(word.kind, []).append(word.meaning)
    for kind in _OF_THE_WHOLE:
        stated = {meaning for own in meanings for meaning in own.get(kind, ())}
        if len(stated) == 1:
            meanings = [own | {kind: list(stated)} for own in meanings]
    return meanings


def _leads(word: Word, text: str, next_steel: int, kind_leads: bool) -> bool:
    between = text[word.end : next_steel]
    if any(mark in between for mark in ",;") and not kind_leads:
        return False
    after_break = text[: word.start].rstrip().endswith((",", ";")) and word.kind != "face"
    return kind_leads or ":" in between or after_break


def _contradicts(own: Meanings) -> bool:
    if "ends" in own and "hook" not in own:
        return True
    return any(len(set(own.get(kind, ()))) > 1 for kind in ("coating", "layers", "cover", "lap"))


def _call(found: Found, own: Meanings) -> Call:
    ways = set(own.get("way", ()))
    if len(ways) > 1:
        ways -= {"ties", "main", "temperature"} if ways - {"main", "temperature"} else set()
    way = EACH if len(ways) > 1 or found.each_way else next(iter(ways), None)
    faces = tuple(dict.fromkeys(own.get("face", ())))
    layers = max(2 if EACH in faces else len(set(faces) - {"middle"}), *own.get("layers", ()), 1)
    return Call(
        found.steel,
        way,
        faces,
        int(layers),
        found.hooked or "hook" in own,
        own.get("coating", [None])[0],
        "deformed" in own.get("wire", ()),
        "sheets" in own,
        own.get("cover", [None])[0],
        own.get("lap", [None])[0],
        found.length,
        found.text,
    )


def _with_ways(calls: list[Call], continuous: list[bool]) -> list[Call]:
    """In `(3) #5 CONT., #4 @ 12` and `#5 @ 8, #4 @ 18 TEMP.` the two run at right angles."""
    if not any(_overlap(*pair) for pair in combinations(calls, 2)):
        return calls
    named = {call.way for call in calls} - {None}
    if named <= {"transverse"} and any(continuous) and not all(continuous):
        calls = [
            replace(call, way=call.way or "longitudinal") if along else call
            for call, along in zip(calls, continuous, strict=True)
        ]
        named = {"longitudinal"}
    if len(named) != 1 or (across := ACROSS.get(named.pop() or "")) is None:
        return calls
    return [replace(call, way=call.way or across) for call in calls]


def _with_last_words(calls: list[Call]) -> list[Call]:
    """In `#5 @ 12 VERT, #4 @ 12 HORIZ, E.F.` the last words hold for both."""
    *others, last = calls
    if any(call.faces or call.layers > 1 for call in others):
        shared: dict[str, Any] = {} if any(call.way for call in others) else {"way": last.way}
        shared = shared if last.way == EACH else {}
    else:
        apart = all(call.way and call.way != last.way for call in others)
        shared = {"faces": last.faces, "layers": last.layers} if apart else {}
    return [*(replace(call, **shared) for call in others), last]


def _overlap(first: Call, second: Call) -> bool:
    ways = {first.way, second.way}
    if len(ways) > 1 and not ways & {None, EACH}:
        return False
    faces = set(first.faces), set(second.faces)
    return not all(faces) or EACH in faces[0] | faces[1] or bool(faces[0] & faces[1])


def _described(call: Call) -> str:
    way = "" if call.steel.style else "each way" if call.way == EACH else call.way
    faces = " and ".join(_FACES.get(face, f"{face} face") for face in call.faces)
    layers = f"{call.layers} layers" if call.layers > 1 and not faces else ""
    return " ".join(filter(None, (call.text, ", ".join(filter(None, (way, faces, layers))))))


def with_shared_words(alternatives: list[tuple[Call, ...]]) -> tuple[tuple[Call, ...], ...]:
    """In `#4 @ 12 or #5 @ 18 E.W. E.F., epoxy` the last words hold for each alternative."""
    *others, last = alternatives
    if len(last) > 1:
        return tuple(alternatives)
    return (*(tuple(_completed(call, last[0]) for call in calls) for calls in others), last)


def _completed(call: Call, last: Call) -> Call:
    placed = call if call.faces or call.layers > 1 else last
    return replace(
        call,
        way=call.way or (EACH if last.way == EACH else None),
        faces=placed.faces,
        layers=placed.layers,
        coating=call.coating or last.coating,
    )
