"""Pairs measured spaces with the ordered ones."""

from collections.abc import Sequence


def worst_space(measured: Sequence[float], ordered: Sequence[float]) -> tuple[float, float]:
    """The measured space that is furthest off, and the ordered space that it should be.

    A full set of measurements is compared in order. A sample does not say which space each
    figure belongs to, so each is compared with the nearest ordered space.
    """
    if len(measured) == len(ordered):
        pairs = list(zip(measured, ordered, strict=True))
    else:
        sizes = sorted(set(ordered))
        pairs = [
            (space, min((abs(size - space), size) for size in sizes)[1])
            for space in sorted(set(measured))
        ]
    return max(pairs, key=lambda pair: abs(pair[0] - pair[1]))
