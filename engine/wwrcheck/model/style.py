"""Wires, bars and the style of a mat, in inches."""

import math
from dataclasses import dataclass, field
from typing import Literal

from wwrcheck.model.si import MM2_PER_IN2

Direction = Literal["line", "cross"]
Coating = Literal["none", "epoxy", "galvanized", "stainless"]
Form = Literal["sheet", "roll"]
Overhangs = tuple[float, float]

DIRECTIONS: tuple[Direction, Direction] = ("line", "cross")
STEEL_LB_PER_FT_PER_IN2 = 3.4

# Bar number: nominal area and diameter.
BARS = {
    3: (0.11, 0.375),
    4: (0.20, 0.5),
    5: (0.31, 0.625),
    6: (0.44, 0.75),
    7: (0.60, 0.875),
    8: (0.79, 1.0),
    9: (1.00, 1.128),
    10: (1.27, 1.27),
    11: (1.56, 1.41),
    14: (2.25, 1.693),
    18: (4.00, 2.257),
}
# Canadian bar size, as in 15M: nominal area in mm².
METRIC_BARS = {10: 100, 15: 200, 20: 300, 25: 500, 30: 700, 35: 1000}


@dataclass(frozen=True, slots=True)
class Wire:
    """W wire is plain and D wire deformed; the size is the area in 0.01 in²."""

    deformed: bool
    size: float
    mm2: float | None = field(default=None, compare=False)
    """The true area of an MW or MD wire. Its `size` is then the nearest 0.1."""

    @classmethod
    def metric(cls, deformed: bool, mm2: float) -> "Wire":
        return cls(deformed, round(100 * mm2 / MM2_PER_IN2, 1), mm2)

    @property
    def area(self) -> float:
        return self.size / 100 if self.mm2 is None else self.mm2 / MM2_PER_IN2

    @property
    def rated_size(self) -> float:
        """The W or D size that it meets: for a metric wire, one within 0.5%. MD25 meets D4."""
        if self.mm2 is None:
            return self.size
        if self.deformed and 25 <= self.mm2 < 26:
            return 4.0
        return self.size if self.size <= 100.5 * self.area else 100 * self.area

    @property
    def name(self) -> str:
        """`MD130` for a metric wire, where `str` gives its nearest D size."""
        return str(self) if self.mm2 is None else f"M{'D' if self.deformed else 'W'}{self.mm2:g}"

    @property
    def diameter(self) -> float:
        return math.sqrt(4 * self.area / math.pi)

    @property
    def unit_weight(self) -> float:
        """Pounds a foot."""
        return self.area * STEEL_LB_PER_FT_PER_IN2

    def __str__(self) -> str:
        size = f"{self.size:.1f}" if round(self.size, 1) == self.size else f"{self.size:g}"
        return ("D" if self.deformed else "W") + size


@dataclass(frozen=True, slots=True)
class SpacingList:
    """`12 OH, 3@68, 12 OH` is one run of three 68 in. spaces, with two overhangs."""

    runs: tuple[tuple[int, float], ...]
    overhangs: Overhangs | None = None


@dataclass(frozen=True, slots=True)
class Wires:
    """One direction's wires. At least one of `spacing` and `spacing_list` is set."""

    wire: Wire
    spacing: float | None
    """The spacing in the designation; None where it says V."""
    spacing_list: SpacingList | None = None


@dataclass(frozen=True, slots=True)
class Style:
    """A style designation, and whatever else its callout says of the mat."""

    line: Wires
    cross: Wires
    width: float | None = None
    """Between the outer line wires; the side overhangs lie outside it."""
    side_overhangs: Overhangs | None = None
    length: float | None = None
    """Tip to tip, with the end overhangs."""
    end_overhangs: Overhangs | None = None
    grade: float | None = None
    standard: str | None = None
    coating: Coating | None = None
    form: Form | None = None
    notes: tuple[str, ...] = ()
    """Readings that the report must disclose, such as gauge 8 taken as W2.0."""

    def wires(self, direction: Direction) -> Wires:
        return self.line if direction == "line" else self.cross


@dataclass(frozen=True, slots=True)
class Specified:
    """What the drawings call for in one layer: bars, a wire, a style, or an area per foot."""

    bar: int | None = None
    wire: Wire | None = None
    count: int | None = None
    spacing: float | None = None
    style: Style | None = None
    area_per_ft: float | None = None
    grade: float | None = None
    metric_bar: int | None = None

    @property
    def area(self) -> float | None:
        """Of one bar or wire."""
        if self.metric_bar:
            return METRIC_BARS[self.metric_bar] / 25.4**2
        return BARS[self.bar][0] if self.bar else self.wire.area if self.wire else None


class CalloutError(ValueError):
    """A callout that cannot be read without guessing. The message is the cause."""
