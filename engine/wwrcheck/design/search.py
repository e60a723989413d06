"""Finds the first of an ordered run of candidates that the rules accept."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")


def first(candidates: Sequence[T], accepted: Callable[[T], bool]) -> T | None:
    """Strides double from the start, so an answer near it takes few trials.

    Whatever is returned was itself accepted, even under a rule that is not monotonic.
    """
    low, index = 0, 0
    while low < len(candidates):
        index = min(index, len(candidates) - 1)
        if accepted(candidates[index]):
            return candidates[bisect_left(candidates, True, low, index, key=accepted)]
        low, index = index + 1, 2 * index + 1
    return None
