"""Reads the members, uses and bar sizes that WWR may not replace."""

import re
from typing import get_args

from wwrcheck.intake.engineer import bar_sizes, places
from wwrcheck.intake.engineer.found import Found, Note
from wwrcheck.intake.engineer.passages import Sentence
from wwrcheck.model import values

_SYSTEMS = {
    "special_moment_frame": re.compile(
        r"SPECIAL (?:\w+ ){0,2}MOMENT|\bSMR?F\b|MOMENT[ -](?:RESISTING )?FRAME"
    ),
    "special_wall": re.compile(
        r"SPECIAL (?:[\w()]+ ){0,3}WALL|COUPLING BEAM|BOUNDARY (?:ELEMENT|ZONE)"
    ),
}
_USAGES = {
    r"LONGITUDINAL|FLEXURAL": ("flexure",),
    r"STIRRUP|SHEAR REINF": ("shear",),
    r"\bTIES\b|HOOPS|CONFINEMENT": ("confinement",),
}
_MEMBERS: tuple[str, ...] = get_args(get_args(values.Member)[0])
_OF_KIND = {
    "slab": ("one_way_slab", "two_way_slab", "slab_on_ground", "deck_slab", "topping"),
    "elevated": ("one_way_slab", "two_way_slab"),
    "wall": ("wall", "retaining_wall"),
}

Excluded = tuple[tuple[str, str], ...]
# The `OR` of `SPECIAL MOMENT FRAMES OR FOOTINGS`; not the `AND` of `BEAMS AND COLUMNS`.
_BETWEEN_SYSTEMS = re.compile(r";|,(?! AND COLUMNS)| (?:AND|OR) (?=(?:IN )?SPECIAL|FOOT|SLAB|IN )")
# The `AND` of `FOOTINGS AND WALLS`; not that of `#6 AND LARGER`.
_BETWEEN_MEMBERS = re.compile(
    r"[;,]| (?:AND|N?OR) (?!HORIZ|VERT|TIES|STIRRUPS|HOOPS|LARGER|GREATER|SMALLER|UP\b)"
)


def exclude(sentence: Sentence, words: str, found: Found) -> None:
    items = [(item, sentence.passage, sentence.source) for item in _items(words)]
    if re.search(r":$|FOLLOW", words):
        listed = sentence.passage.children
        items += [
            (item, each, each.place(0, len(each.text)))
            for each in listed
            for item in _items(each.text)
        ]
    for item, passage, source in items:
        if bar_sizes.LIMIT.search(item):
            limit_sizes(sentence, item, True, found)
            continue
        entries = _exclusions(item)
        found.notes += [Note("excluded", entry, source, item) for entry in entries]
        if not entries and not re.search(r"FOLLOW|^\W*$", item):
            why = "is an exception to WWR in place of bars, and is not checked"
            found.show(source, passage.as_written(item.strip(" .")), why)


def _items(words: str) -> list[str]:
    """In SPECIAL MOMENT FRAME BEAMS AND COLUMNS, the columns are the frame's."""
    if systems_in(words):
        return _BETWEEN_SYSTEMS.split(words)
    return _BETWEEN_MEMBERS.split(words)


def systems_in(text: str) -> list[str]:
    return [system for system, words in _SYSTEMS.items() if words.search(text)]


def _exclusions(item: str) -> list[Excluded]:
    usages = [
        usage for words, named in _USAGES.items() if re.search(words, item) for usage in named
    ]
    if systems := systems_in(item):
        places_of: list[Excluded] = [(("system", system),) for system in systems]
        usages = usages if systems == ["special_moment_frame"] else []
    else:
        # Only some walls are shear walls, and excluding all of them would fail the rest.
        whole = [p for p in places.places_in(item) if not p.narrowed or p.narrowed == {"shear"}]
        places_of = [
            (("member", member), *((("system", "special_wall"),) if place.narrowed else ()))
            for place in whole
            for member in _members(place.kind)[: 1 if place.narrowed else None]
        ]
    if usages and not places_of and not places.kinds_in(item):
        places_of = [()]
    narrowed: list[Excluded] = [(("usage", usage),) for usage in usages] or [()]
    return [place + usage for place in places_of for usage in narrowed]


def _members(kind: str | None) -> tuple[str, ...]:
    return _OF_KIND.get(kind or "", (kind,) if kind in _MEMBERS else ())


def allow_only(sentence: Sentence, main: str, field: str, found: Found) -> None:
    """Permission for slabs and walls does not extend to footings."""
    listed = sentence.passage.children if main.endswith(":") else []
    kinds = places.kinds_in(" ".join([main, *(each.text for each in listed)]))
    allowed = {member for kind in kinds for member in _members(kind)}
    if allowed and not re.search(r"(?<!TO AND )INCLUDING|SUCH AS", main):
        found.notes += [
            Note(field, (("member", member),), sentence.source, sentence.text)
            for member in _MEMBERS
            if member not in allowed
        ]


def limit_sizes(sentence: Sentence, words: str, refused: bool, found: Found) -> None:
    """A size that is refused in only some members sets no limit for the job."""
    named = bar_sizes.sizes_in(words)
    largest = named and bar_sizes.largest_allowed(named, refused)
    if largest and not (refused and places.kinds_in(words)):
        found.notes.append(Note("largest_replaced_bar", largest, sentence.source, sentence.text))
    elif bar_sizes.LIMIT.search(words):
        found.show(sentence.source, sentence.written, "names bar sizes, which are not checked")
