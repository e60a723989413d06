"""Decides which part of a callout each direction of a mat must provide.

In `#5 @ 12 vert. E.F., #4 @ 12 horiz.` each half is a call, and `vertical` is a way: a direction in
the member, as opposed to the mat's line and cross wires. A callout may also offer alternatives.
Where the package does not say how the mat lies, the choice is disclosed or asked about.
"""

from typing import NamedTuple

from wwrcheck.calc.geometry import Geometry
from wwrcheck.checking.facts import Values
from wwrcheck.checking.needs import Need, need_for
from wwrcheck.checking.subject import Doubt, Note, Setting
from wwrcheck.model.reinforcement import ACROSS, EACH, Call
from wwrcheck.model.style import Direction, Style

OTHER: dict[Direction, Direction] = {"line": "cross", "cross": "line"}
IN_A_WALL = ("vertical", "horizontal")

Ways = dict[Direction, str | None]
Rated = list[tuple[float, Need]]
"""Each need, after the ratio to which the wires meet it."""
Faces = tuple[Rated, int, Doubt | None]
"""The needs that a mat serves, and the layers that it and its peers must make up."""

# A mat whose sides differ by less than this is square, and has no long way.
_SQUARE = 6
_AMOUNTS = frozenset({"specified.area_per_ft", "specified.spacing", "specified.size"})


class Share(NamedTuple):
    """One direction's part of the callout."""

    way: str | None
    needs: tuple[Need, ...]
    """One for each face that these wires serve, the hardest to meet first."""
    layers: int
    """How many the drawings call for in this direction."""
    ratio: float
    meets_all: bool = False
    doubt: Doubt | None = None


class Assignment(NamedTuple):
    """Which steel of a callout each direction of a mat must provide."""

    shares: dict[Direction, Share]
    """For both directions, though only one may work."""
    calls: tuple[Call, ...]
    notes: tuple[Note, ...] = ()
    placed: bool = True
    """False where the ways were only tried, and tell nothing of how the mat lies."""
    lighter: str | None = None
    """The lighter way, where it is the only one that the first working wires meet."""


class Assigner:
    """Tries each alternative of a callout, and each way round, on one mat."""

    def __init__(
        self,
        style: Style,
        shape: Geometry,
        holding: bool,
        working: tuple[Direction, ...],
        values: Values,
        setting: Setting,
    ) -> None:
        self._style, self._shape, self._working = style, shape, working
        self._holding, self._values, self._setting = holding, values, setting

    def best(self, alternatives: tuple[tuple[Call, ...], ...]) -> Assignment:
        tried = [self._assigned(calls) for calls in alternatives]
        if len(tried) == 1:
            return tried[0]
        chosen = max(tried, key=self._merit)
        texts = ", ".join(call.text for call in chosen.calls)
        note = (f"Of the alternatives on the drawings, the mat is held to {texts}.", "specified")
        return chosen._replace(notes=(*chosen.notes, note))

    def _merit(self, tried: Assignment) -> tuple[bool, bool, int, float]:
        """Prefers an alternative that is met, then one of WWR, which needs no substitution."""
        shares = [tried.shares[side] for side in self._working]
        layers, ratio = max(share.layers for share in shares), self._least(tried.shares)
        plain = not all(self._style.wires(side).wire.deformed for side in self._working)
        wrong_wire = plain and any(asks_deformed(need) for s in shares for need in s.needs)
        met = ratio >= 1 and layers <= self._values.get("layers", layers) and not wrong_wire
        return met, all(call.wwr for call in tried.calls), -layers, ratio

    def _least(self, shares: dict[Direction, Share]) -> float:
        return min(shares[side].ratio for side in self._working)

    def _assigned(self, calls: tuple[Call, ...]) -> Assignment:
        named = [way for way in dict.fromkeys(call.way for call in calls) if way and way != EACH]
        if ways := self._stated(named) or self._by_shape(named, calls):
            return Assignment(self._shares(calls, ways), calls)
        if len(named) == 2:
            return self._tried_both_ways(calls, *named)
        if len(self._working) == 1 and named:
            return Assignment(self._shares(calls, self._turned(named[0], named)), calls)
        way = named[0] if named else None
        return Assignment(self._shares(calls, {"line": way, "cross": way}), calls, placed=False)

    def _turned(self, way: str, named: list[str]) -> Ways:
        """With the first working wires running that way."""
        across = next((other for other in named if other != way), ACROSS[way])
        return {self._working[0]: way, OTHER[self._working[0]]: across}

    def _stated(self, named: list[str]) -> Ways | None:
        direction = self._values.get("direction")
        if direction and set(named) <= set(IN_A_WALL):
            return self._turned(direction, named)
        hinted = self._setting.ways
        if len(self._working) == len(hinted) == 1 and (not named or hinted <= set(named)):
            return self._turned(next(iter(hinted)), named)
        # On a mat's own row these words mean its wires. On the drawings they mean the member.
        if set(named) == {"longitudinal", "transverse"} and not self._setting.linked:
            return {"line": "longitudinal", "cross": "transverse"}
        return None

    def _by_shape(self, named: list[str], calls: tuple[Call, ...]) -> Ways | None:
        counted = any(call.steel.count for call in calls)
        # The shape of a mat that works one way does not tell which way it is laid.
        along_it = {"long way": len(self._working) == 2, "longitudinal": counted}
        long = next((way for way in named if along_it.get(way)), "")
        length, width = self._shape.length, self._shape.overall_width
        if not (long and named[1:] and length and width) or abs(length - width) < _SQUARE:
            return None
        along: Direction = "line" if length > width else "cross"
        return {along: long, OTHER[along]: next(way for way in named if way != long)}

    def _tried_both_ways(self, calls: tuple[Call, ...], first: str, second: str) -> Assignment:
        tried = [
            self._shares(calls, {"line": line, "cross": cross})
            for line, cross in ((first, second), (second, first))
        ]
        better, worse = sorted(tried, key=self._least, reverse=True)
        side, peers = self._working[0], self._setting.peers_of(self._working[0])
        alone = len(self._working) == 1
        if self._least(worse) < 1 <= self._least(better) and first in IN_A_WALL:
            return _in_doubt(calls, side, better, worse, "uses.direction")
        both_meet = not self._holding and max(map(_of_both, tried)) >= 1
        if alone and (peers.other_wires or both_meet):
            better = max(tried, key=_of_both)
        elif alone and self._least(worse) >= 1:
            # Wires that would do for either direction are taken for the heavier.
            better = worse
        elif alone and self._least(better) >= 1 and not peers.heavier:
            return _in_doubt(calls, side, better, worse, "uses.location")
        elif self._least(worse) >= 1:
            return Assignment(better, calls, placed=False)
        note = f"The {side} wires are taken as the {better[side].way} steel, which they fit best."
        return Assignment(better, calls, ((note, "wires"),), placed=first not in IN_A_WALL)

    def _shares(self, calls: tuple[Call, ...], ways: Ways) -> dict[Direction, Share]:
        return {side: self._share(calls, side, way) for side, way in ways.items()}

    def _share(self, calls: tuple[Call, ...], side: Direction, way: str | None) -> Share:
        running = [call for call in calls if call.way in (None, EACH, way)]
        if not running:
            return Share(way, (), 1, 1)
        layout, mats = self._shape.layout(side), self._values.get("side_by_side", 1)
        needs = [need_for(call, side, self._style) for call in running]
        rated = sorted(((need.ratio(layout, mats), need) for need in needs), key=lambda r: r[0])
        meets_all, doubt = rated[0][0] >= 1, None
        layers = sum(call.layers for call in running)
        if len(rated) > 1:
            rated, layers, doubt = self._faces(rated, layers, side)
        return Share(way, tuple(need for _, need in rated), layers, rated[0][0], meets_all, doubt)

    def _faces(self, rated: Rated, layers: int, side: Direction) -> Faces:
        """Of faces with different steel, those that this mat is for."""
        named = [pair for pair in rated if self._setting.faces & set(pair[1].call.faces)]
        wwr = [pair for pair in rated if pair[1].call.wwr]
        too_few = self._values.get("layers", 0) < layers
        if wwr and too_few and all(need.call.wwr for _, need in named):
            # The bars in the other face stay bars.
            rated, layers = wwr, sum(need.call.layers for _, need in wwr)
        if named:
            return named, layers, None
        return self._unnamed_faces(rated, layers, side)

    def _unnamed_faces(self, rated: Rated, layers: int, side: Direction) -> Faces:
        stated = self._values.get("layers")
        met = [pair for pair in rated if pair[0] >= 1]
        if not (met and self._setting.peers_of(side).heavier):
            return rated, layers, None
        if stated is None:
            text = "That is so only if this mat is in both faces; another may be in the heavier."
            return rated, layers, Doubt("uses.layers", text, _AMOUNTS)
        return met if stated < layers else rated, layers, None


def _of_both(shares: dict[Direction, Share]) -> float:
    return min(share.ratio for share in shares.values())


def _in_doubt(
    calls: tuple[Call, ...],
    side: Direction,
    better: dict[Direction, Share],
    worse: dict[Direction, Share],
    field: str,
) -> Assignment:
    """The mat is judged the worse way round, and what fails is asked about."""
    text = (
        f"That is so only if the {side} wires are the {worse[side].way} steel; "
        f"as the {better[side].way} steel they meet the drawings."
    )
    if field == "uses.location":
        text += " Name their direction in the mat's location."
    doubt = Doubt(field, text, _AMOUNTS)
    shares = {each: share._replace(doubt=doubt) for each, share in worse.items()}
    return Assignment(shares, calls, placed=False, lighter=better[side].way)


def asks_deformed(need: Need) -> bool:
    return not need.call.bars and (need.call.deformed or bool(need.wire and need.wire.deformed))
