"""Pairs two kinds of text, such as callouts and titles, by one layout for the whole sheet.

On a tight sheet a callout is nearer to the next detail's title than to its own. But a drafter puts
every title on the same side, so the side that pairs the most is the right one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import hypot
from typing import Generic, TypeVar

from wwrcheck.intake.drawing.page import Line, around

A = TypeVar("A")
B = TypeVar("B")
T = TypeVar("T")

# Where the second kind stands, to the right and up. A tie goes to the earlier.
_SIDES = {
    "above": (0, 1),
    "to the left of": (-1, 0),
    "below": (0, -1),
    "to the right of": (1, 0),
    "above and to the left of": (-1, 1),
    "below and to the left of": (-1, -1),
    "above and to the right of": (1, 1),
    "below and to the right of": (1, -1),
}
# In text heights.
NEXT_LINE = 6
ACROSS_A_PICTURE = 80
_ALONG_A_ROW = 30
_MOST_PAIRS = 40_000


@dataclass(frozen=True, slots=True, eq=False)
class Spot(Generic[T]):
    """Where an item stands."""

    item: T
    left: float
    right: float
    level: float
    size: float
    reach: float = ACROSS_A_PICTURE
    """How far from it its partner may be, in text heights."""
    sure: bool = True


def spot(item: T, line: Line, upright: bool, reach: float, sure: bool = True) -> Spot[T]:
    """In the line's own frame, or `upright` on the page, to compare it with turned lines."""
    if not upright:
        return Spot(item, line.left, line.right, line.level, line.size, reach, sure)
    left, bottom, right, top = around(word.box for word in line.words)
    return Spot(item, left, right, (bottom + top) / 2, line.size, reach, sure)


@dataclass(frozen=True, slots=True)
class Pair(Generic[A, B]):
    first: Spot[A]
    second: Spot[B]
    distance: float
    close: bool
    """They stand in one block of text, or in one row of a list."""


@dataclass(frozen=True, slots=True)
class Layout(Generic[A, B]):
    side: str
    pairs: list[Pair[A, B]]

    @property
    def merit(self) -> tuple[int, int]:
        return len(self.pairs), sum(pair.close + pair.second.sure for pair in self.pairs)

    @property
    def distance(self) -> float:
        return sum(pair.distance for pair in self.pairs) / len(self.pairs)


@dataclass(frozen=True, slots=True)
class Choice(Generic[A, B]):
    layout: Layout[A, B]
    rival: Layout[A, B] | None
    """Another that fits as well, and pairs them differently."""


def choose(firsts: Sequence[Spot[A]], seconds: Sequence[Spot[B]]) -> Iterator[Choice[A, B]]:
    """The layout that fits best, then the best for what that leaves, and so on."""
    while firsts and seconds:
        if not (choice := _best(firsts, seconds)):
            return
        yield choice
        paired = {end for pair in choice.layout.pairs for end in (pair.first, pair.second)}
        firsts = [each for each in firsts if each not in paired]
        seconds = [each for each in seconds if each not in paired]


def _best(firsts: Sequence[Spot[A]], seconds: Sequence[Spot[B]]) -> Choice[A, B] | None:
    usual = _pairs(firsts, seconds, "above")
    if len(usual) == len(firsts) == len(seconds) and all(pair.close for pair in usual):
        return Choice(Layout("above", usual), None)
    layouts = [Layout(side, pairs) for side in _SIDES if (pairs := _pairs(firsts, seconds, side))]
    if not layouts:
        return None
    merit = max(layout.merit for layout in layouts)
    best = min((layout for layout in layouts if layout.merit == merit), key=_awkwardness)
    return Choice(best, next((other for other in layouts if _rivals(other, best)), None))


def _awkwardness(layout: Layout[A, B]) -> float:
    return layout.distance * (1 + 0.05 * list(_SIDES).index(layout.side))


def _rivals(other: Layout[A, B], best: Layout[A, B]) -> bool:
    if len(other.pairs) < len(best.pairs) or not conflicts(other, best):
        return False
    if sum(p.second.sure for p in other.pairs) < sum(p.second.sure for p in best.pairs):
        return False
    # A title just under a callout may as well head the next detail, whose picture follows it.
    if (best.side, other.side) == ("below", "above"):
        return True
    close = all(pair.close for pair in best.pairs)
    return other.distance < (1.25 if close else 1.5) * best.distance


def conflicts(other: Layout[A, B], best: Layout[A, B]) -> list[Pair[A, B]]:
    """The pairs of `best` that the other layout would break up."""
    partners = {pair.first: pair.second for pair in other.pairs}
    taken = set(partners.values())
    return [
        pair
        for pair in best.pairs
        if partners.get(pair.first) is not pair.second
        and (pair.first in partners or pair.second in taken)
    ]


def _pairs(firsts: Sequence[Spot[A]], seconds: Sequence[Spot[B]], side: str) -> list[Pair[A, B]]:
    """Those that are each other's nearest on this side."""
    across, up = _SIDES[side]
    ahead: dict[Spot[A], Pair[A, B]] = {}
    back: dict[Spot[B], Pair[A, B]] = {}
    for first, second in _candidates(firsts, seconds):
        if pair := _placed(first, second, across, up):
            if first not in ahead or pair.distance < ahead[first].distance:
                ahead[first] = pair
            if second not in back or pair.distance < back[second].distance:
                back[second] = pair
    return [pair for pair in ahead.values() if back[pair.second] is pair]


def _candidates(
    firsts: Sequence[Spot[A]], seconds: Sequence[Spot[B]]
) -> Iterator[tuple[Spot[A], Spot[B]]]:
    """Every pair; but in a very long list, only those in neighboring lines."""
    if len(firsts) * len(seconds) <= _MOST_PAIRS:
        yield from ((first, second) for first in firsts for second in seconds)
        return
    height, bands = 3 * firsts[0].size, dict[int, list[Spot[B]]]()
    for second in seconds:
        bands.setdefault(int(second.level // height), []).append(second)
    for first in firsts:
        at = int(first.level // height)
        yield from ((first, s) for band in (at - 1, at, at + 1) for s in bands.get(band, [])[:200])


def _placed(first: Spot[A], second: Spot[B], across: int, up: int) -> Pair[A, B] | None:
    """The pair, if the second stands on that side of the first and within reach."""
    size = max(first.size, second.size)
    rise = (second.level - first.level) / size
    to_right, to_left = (second.left - first.right) / size, (first.left - second.right) / size
    gap, reach = max(to_right, to_left, 0), min(first.reach, second.reach)
    if up:
        # Straight above or below, it may be a little to one side.
        behind = gap - 3 if not across else to_left if across > 0 else to_right
        fits, close = up * rise > 0.5 and behind <= 0, abs(rise) < 2.5 and gap < 1
    else:
        fits = (to_right if across > 0 else to_left) > 0 and abs(rise) < 4
        close = abs(rise) < 0.4 and gap < _ALONG_A_ROW
    if not fits or not (close or hypot(gap, rise) < reach):
        return None
    return Pair(first, second, _distance(first, second, gap * size, bool(up)), close)


def _distance(first: Spot[A], second: Spot[B], gap: float, stacked: bool) -> float:
    rise = second.level - first.level
    if not stacked:
        return hypot(gap, 10 * rise)
    # Of several in one row, the one that lines up with it is the nearest.
    off_center = abs(second.left + second.right - first.left - first.right) / 2
    return hypot(gap, rise) + 0.02 * min(abs(second.left - first.left), off_center)
