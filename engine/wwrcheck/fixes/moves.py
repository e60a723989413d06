"""A move is one thing that a detailer may change, with the values that it may take."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum

from wwrcheck.fixes.trial import Draft, Trial


class Stage(IntEnum):
    """The order in which things are settled. Each may unsettle those after it."""

    SHEET = 0
    SPACING = 1
    SIZE = 2
    WELD = 3
    COLUMN = 4


@dataclass(slots=True)
class Scale:
    """A number that can take any of a rising list of values."""

    values: Sequence[float]
    now: float
    draft_at: Callable[[int], Draft | None]
    """Takes an index into `values`."""
    inverse: bool = False
    """True where the fact falls as the number rises, as area does with spacing."""
    proportional: bool = True
    """False where the figures of the unmet rule give only a rough idea of the value."""
    accepts: Callable[[Trial, int], bool] | None = None
    """A last test of the value that was found, given the way that it moved: 1 or -1."""


@dataclass(slots=True)
class Move:
    name: str
    """What is changed, such as `line size` or `lap`."""
    stage: Stage
    options: Callable[[], Iterable[Scale | Draft]]
    """In the order in which they are tried."""
