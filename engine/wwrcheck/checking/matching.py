"""Finds the requirements that a mat serves."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from wwrcheck.checking.facts import Values
from wwrcheck.checking.marks import marks_in, spelled_out
from wwrcheck.checking.places import VAGUE, Place, place_of, tokens
from wwrcheck.model.package import Requirement

NO_REQUIREMENT = "none"
"""As `requirement`: the drawings' schedules and notes do not cover this mat."""

_ANY_MARK = "*"
_LONGEST_ID = 12
_SHORTEST_STEM = 3
# These do not set a floor apart from the typical one.
_THE_MAIN_FLOOR = {"1", "MAIN"}
_OF_THE_TYPICAL = {*_THE_MAIN_FLOOR, "INTERIOR", "BUILDING"}
_THICKNESS_SLACK = 0.1
# Before an id that is a bare number or letter, these show that it is one: `TYPE 2`, not `LEVEL 2`.
_BEFORE_AN_ID = ("TYPE", "MARK", "WALL", "FOOTING", "FTG", "SLAB", "PANEL", "WWR", "RW")
# F7, SOG2, F4.5
_SCHEDULE_MARK = re.compile(r"([A-Z]{1,4})[0-9][A-Z0-9.]*")
_A_MARK = re.compile(r"\b(?!L[0-9])[A-Z]{1,4}-?[0-9][A-Z0-9.]*")
# These look like schedule marks, and name a place: GRID B2, AREA A1, L3, 6X6
_NOT_A_MARK = re.compile(
    r"\b(?:(?:GRIDS?|LINES?|COL(?:UMN)?S?|AREA|ZONE|BLDG|BUILDING|ROOM|LEVEL|POUR|PHASE|SHEET)\W+"
    r"|L(?=[0-9])|[A-Z]\S*(?=/))\S+"
)
# The `1` of `1 - STEM`, as a conversion table names wall type 1.
_LEADING_ID = re.compile(r"\W*\w{1,2} ?[-–—:] ?[A-Za-z]{3}")

Placed = list[tuple[Requirement, Place]]


class Link(NamedTuple):
    requirements: tuple[Requirement, ...] = ()
    because: str = ""
    """Why the link was inferred. Empty where it was stated."""


class Matcher:
    def __init__(self, requirements: Sequence[Requirement], mats: int) -> None:
        self._exact = {row.id: row for row in requirements}
        self._by_id: dict[str, list[Requirement]] = {}
        for row in requirements:
            self._by_id.setdefault(_squashed(tokens(row.id)), []).append(row)
        for row in requirements:
            for key in _other_names(row):
                if row not in (known := self._by_id.setdefault(key, [])):
                    known.append(row)
        # A row of the submittal that has no mat is not what some other mat is for.
        self._places = [(row, _place(row)) for row in requirements if not row.replaced]
        self._only = (
            requirements[0] if len(requirements) == len(self._places) == mats == 1 else None
        )
        self._parts: dict[str, Placed] = {}
        for row, place in self._places:
            head, _, rest = row.id.partition(" ")
            if rest and (head in self._exact or _SCHEDULE_MARK.fullmatch(_squashed(tokens(head)))):
                self._parts.setdefault(_squashed(tokens(head)), []).append((row, place))
        self._words = {word for _, place in self._places for word in place.words}
        self._spellings: dict[str, str] = {}
        self._fit = cache(self._fit_by_place)

    def link(self, names: Sequence[str], values: Values) -> Link:
        """`names` are the use's id and the mat's mark, and `values` the use's columns."""
        if stated := values.get("requirement"):
            exact = self._exact.get(stated)
            return Link((exact,) if exact else tuple(self._named(stated, True)))
        location, thickness = values.get("location", ""), values.get("thickness")
        place = self._place_at(location, values)
        # A row with no mat is for other steel than a row that names its own.
        own_row = "specified" in values
        if named := [row for row in self._named(location) if not (row.replaced and own_row)]:
            return Link(tuple(self._part(row, place) for row in named), "its location names it")
        if named := self._in_marks(names, place):
            return self._by_mark(named, place)
        if parts := self._parts_named(*names, location):
            place = self._place_at(_A_MARK.sub(" ", f"{location} {names[0]}".upper()), values)
            return _by_words(place, _sharing_words(place, parts))
        marks = frozenset(_schedule_marks(*names, location))
        if any(_schedule_marks(_NOT_A_MARK.sub("", location.upper()))):
            marks |= {_ANY_MARK}
        link = self._fit(place, bool(location), thickness, marks)
        if link.requirements or location:
            return link
        place = self._place_at(" ".join(re.findall("[A-Za-z]{3,}", names[-1])), values)
        return self._fit(place, False, thickness, marks)._replace(because="its mark fits no other")

    def _place_at(self, location: str, values: Values) -> Place:
        place = place_of(location)
        place = place._replace(words=frozenset(map(self._spelled_out, place.words)))
        member = values.get("member")
        return place._replace(members=frozenset({member})) if member else place

    def _by_mark(self, named: list[Requirement], place: Place) -> Link:
        """A piece mark may be a schedule's by chance, as its location then shows."""
        rivals = _sharing_words(place, self._possible(place, frozenset()))
        if not rivals or any(row in named for row, _ in rivals):
            return Link(tuple(named), "its mark names it")
        by_chance = all(_is_bare(_squashed(tokens(row.id))) for row in named)
        return _by_words(place, rivals) if by_chance else Link()

    def _possible(self, place: Place, marks: frozenset[str]) -> Placed:
        return [(row, other) for row, other in self._places if _may_be(place, marks, row, other)]

    def _spelled_out(self, word: str) -> str:
        """The drawings' word for it: `GYM` is `GYMNASIUM`, and `WALK` is `SIDEWALK`."""
        if word in self._words or len(word) < _SHORTEST_STEM or not word.isalpha():
            return word
        if word not in self._spellings:
            alike = [each for each in self._words if _abbreviates(word, each)]
            self._spellings[word] = alike[0] if len(alike) == 1 else word
        return self._spellings[word]

    def _in_marks(self, names: Sequence[str], place: Place) -> list[Requirement]:
        for name in names:
            parts = (self._part(row, place) for row in self._named(name) if not row.replaced)
            if named := [row for row in parts if not _other_member(place, row.member)]:
                return named
        return []

    def _named(self, text: str, surely_ids: bool = False) -> list[Requirement]:
        """Each id in the text, the longest first: `RW1 footing` before `RW1`."""
        words, found, at = tokens(text if text in self._exact else spelled_out(text)), {}, 0
        while at < len(words):
            for end in range(min(len(words), at + _LONGEST_ID), at, -1):
                key = _squashed(words[at:end])
                rows = self._by_id.get(key, ())
                bare = _is_bare(key) and len(words) > 1 and not surely_ids
                shown = words[at - 1] in _BEFORE_AN_ID if at else _LEADING_ID.match(text)
                if len(rows) == 1 and (not bare or shown):
                    found[rows[0].id], at = rows[0], end - 1
                    break
            at += 1
        return list(found.values())

    def _part(self, row: Requirement, place: Place) -> Requirement:
        """A footing mat at `RW1` serves `RW1 footing`, and not the wall."""
        for part, _ in self._parts.get(_squashed(tokens(row.id)), ()):
            words = place_of(part.id.removeprefix(row.id)).words
            of_its_member = _other_member(place, row.member) and part.member in place.members
            if (words and words <= place.words) or (of_its_member and not words):
                return part
        return row

    def _parts_named(self, *texts: str) -> Placed:
        """Of a mark that has a row for each range of levels, and none of its own."""
        marks = {word for word in _unhyphenated(*texts) if word not in self._by_id}
        return [pair for mark in sorted(marks) for pair in self._parts.get(mark, ())]

    def _fit_by_place(
        self, place: Place, located: bool, thickness: float | None, marks: frozenset[str]
    ) -> Link:
        possible = self._possible(place, marks)
        # The location's words outweigh a piece mark that only looks like a schedule's.
        by_words = possible if _ANY_MARK in marks else self._possible(place, frozenset())
        if best := _sharing_words(place, by_words):
            return _by_words(place, _as_thick(best, thickness) or best)
        if not (place.members or place.thickness):
            alone = [pair for pair in possible if pair[0] is self._only and not located]
            return _linked(alone, "there is one mat and one requirement")
        fitting = [pair for pair in possible if pair[1].members or place.thickness]
        fitting = _as_thick(fitting, thickness) or fitting
        likeliest = [pair for pair in fitting if place.likeliest in pair[1].members]
        if likeliest and any(len(other.members) == 1 for _, other in likeliest):
            place, fitting = place._replace(members=likeliest[0][1].members), likeliest
        return self._by_member(place, located, fitting)

    def _by_member(self, place: Place, located: bool, fitting: Placed) -> Link:
        if _one_for_each_direction(fitting):
            return _linked(fitting, "no other is for such a member")
        kin = [other for _, other in self._places if other.members & place.members]
        # Of several places, one that names another place than the mat's is not the mat's.
        if len(fitting) == 1 and not (kin[1:] and place.words and fitting[0][1].words):
            return _linked(fitting, "no other is for such a member")
        typical = [pair for pair in fitting if pair[1].words <= _THE_MAIN_FLOOR] or [
            pair for pair in fitting if "TYPICAL" in (pair[0].location or "").split(", ")
        ]
        one_kind = len({other.members for _, other in fitting}) == 1
        if located and len(typical) == 1 and (one_kind or place.words <= _OF_THE_TYPICAL):
            return _linked(typical, "the others of its kind are for other places")
        return Link()


def _other_names(row: Requirement) -> Iterator[str]:
    """Each mark of a row that is for several. `P-3` is also `PANEL 3`."""
    several = marks_in(row.id)
    for mark in several or [row.id]:
        key = _squashed(tokens(mark))
        if several:
            yield key
        if row.member == "wall" and (panel := re.fullmatch("P0*([0-9]+)", key)):
            yield f"PANEL{panel[1]}"


def _is_bare(key: str) -> bool:
    return key.isdigit() or len(key) == 1


def _abbreviates(first: str, second: str) -> bool:
    short, long = sorted((first, second), key=len)
    starts = len(short) >= _SHORTEST_STEM and long.startswith(short)
    return long.isalpha() and (starts or (len(short) > _SHORTEST_STEM and long.endswith(short)))


def _by_words(place: Place, best: Placed) -> Link:
    """`DOCK AND OFFICE` serves both. Two that fit one place are a question."""
    shared = [place.words & other.words for _, other in best]
    apart = sum(map(len, shared)) == len(frozenset().union(*shared))
    apart = (apart and (place.several or len(best) == 1)) or _one_for_each_direction(best)
    return _linked(best if apart else [], "its location fits no other")


def _one_for_each_direction(placed: Placed) -> bool:
    if len(placed) != 2 or placed[0][1] != placed[1][1]:
        return False
    (first, _), (second, _) = placed
    return {first.wires, second.wires} == {"line", "cross"} or are_across(first, second)


def are_across(first: Requirement, second: Requirement) -> bool:
    """Whether two rows give the vertical and the horizontal steel of one wall."""
    directions = {row.direction for row in (first, second) if row.specified and not row.wires}
    return first.member == second.member and directions == {"vertical", "horizontal"}


def _linked(placed: Placed, because: str) -> Link:
    return Link(tuple(row for row, _ in placed), because)


def _place(row: Requirement) -> Place:
    is_mark = (
        _SCHEDULE_MARK.fullmatch(_squashed(tokens(row.id))) or len(row.id) < 3 or marks_in(row.id)
    )
    place = place_of(f"{'' if is_mark else row.id}, {row.location or ''}")
    members = frozenset({row.member}) if row.member else place.members
    return Place(members, row.thickness or place.thickness, place.words)


def _may_be(place: Place, marks: frozenset[str], row: Requirement, other: Place) -> bool:
    """False where the two name different members, thicknesses, levels or schedule marks.

    A mat's own mark rules out only those with its letters. One in its location rules out any.
    """
    pairs = ((place.members, other.members), (place.numbers, other.numbers))
    if any(ours and theirs and ours.isdisjoint(theirs) for ours, theirs in pairs):
        return False
    if (
        place.thickness
        and abs(place.thickness - (other.thickness or place.thickness)) > _THICKNESS_SLACK
    ):
        return False
    own = set(_schedule_marks(row.id))
    return not own or marks.isdisjoint({_ANY_MARK, *own})


def _schedule_marks(*texts: str) -> Iterator[str]:
    """The letters of each: a mat for F8 is not for F7, though that is the only footing."""
    for word in _unhyphenated(*texts):
        if found := _SCHEDULE_MARK.fullmatch(word):
            yield found[1]


def _unhyphenated(*texts: str) -> list[str]:
    return tokens(re.sub(r"(?<=[A-Za-z])-(?=[0-9])", "", " ".join(texts)))


def _sharing_words(place: Place, possible: Placed) -> Placed:
    """Those that share most words with the place, and of them, those with no others.

    A list of places also fits those that share only its other words.
    """
    scored = []
    for row, other in possible:
        shared = place.words & other.words
        if shared - VAGUE or (shared and shared in (place.words, other.words)):
            scored.append(((len(shared), shared == place.words == other.words), (row, other)))
    most = max((score for score, _ in scored), default=None)
    best = [pair for score, pair in scored if score == most]
    taken = frozenset().union(*(other.words for _, other in best))
    rest = [pair for _, pair in scored if pair[1].words.isdisjoint(taken & place.words)]
    return best + rest if place.several else best


def _as_thick(placed: Placed, thickness: float | None) -> Placed:
    return [
        (row, place)
        for row, place in placed
        if thickness and place.thickness and abs(place.thickness - thickness) <= _THICKNESS_SLACK
    ]


def _other_member(place: Place, member: str | None) -> bool:
    return bool(place.members and member and member not in place.members)


def _squashed(words: list[str]) -> str:
    """`F-7` is `F7`, but `1-2` is not `12`."""
    return re.sub(r"(?<![0-9]) | (?![0-9])", "", " ".join(words))
