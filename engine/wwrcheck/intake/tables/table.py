"""A table in a grid: where it lies, what kind it is and what each column holds."""

from dataclasses import dataclass, field

from wwrcheck.intake.tables.columns import Column
from wwrcheck.intake.tables.grid import Grid

STYLE_PARTS = {"line_wire", "cross_wire", "line_gauge", "sizes", "gauges"}
WIRE_FIELDS = {"style", "counted_wires", *STYLE_PARTS}


@dataclass(slots=True)
class Table:
    kind: str
    top: int
    """The first row of the headings; `rows` starts under the last."""
    rows: range
    labels: dict[int, str]
    """Each column's heading, empty where it has none."""
    columns: dict[str, Column]
    face: str = ""
    """A schedule with top and bottom mats side by side is read as one table for each."""
    own: set[int] = field(default_factory=set)
    """The columns that belong to that face alone."""
    line_way: str = ""
    """The way that is taken for the line wires, where the headings say vertical or N-S."""
    maybe_other: bool = False
    """It has marks and no styles, and nothing shows that they are the marks of mats."""

    def gives_wires(self, grid: Grid, row: int) -> bool:
        named = self.columns.keys() & WIRE_FIELDS
        return any(grid.cell(row, self.columns[name].index) for name in named)
