"""Groups unconfirmed values by where they stand, so that one picture shows a whole row's."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from wwrcheck.model.source import Source, Unconfirmed

_WIDEST = 130
"""Points across the shorter side of a group: a row of a table, a column, or a mat's callout."""
# By a sheet's turn: the edge of a box that runs along a line of text, and which way.
_READING_ORDER = {0: (0, 1), 90: (1, 1), 180: (0, -1), 270: (1, -1)}


@dataclass(slots=True)
class ScannedRow:
    source: Source
    """Its box holds all the values."""
    subjects: list[str]
    """More than one for a note that speaks of several mats."""
    values: list[Unconfirmed]
    """One for each id."""

    @property
    def left_to_right(self) -> list[Unconfirmed]:
        """As they stand once the sheet is upright."""
        edge, sign = _READING_ORDER[self.source.turn or 0]
        return sorted(self.values, key=lambda v: sign * v.source.box[edge] if v.source.box else 0)


def scanned_rows(unconfirmed: Sequence[Unconfirmed]) -> list[ScannedRow]:
    uses = Counter(value.id for value in unconfirmed)
    groups: dict[object, list[ScannedRow]] = {}
    for value in unconfirmed:
        source = value.source
        owner = source.box if uses[value.id] > 1 else (value.table, value.subject)
        rows = groups.setdefault((source.file, source.page, owner), [])
        if not any(_takes(row, value) for row in rows):
            rows.append(ScannedRow(source, [value.subject], [value]))
    return [row for rows in groups.values() for row in rows]


def _takes(row: ScannedRow, value: Unconfirmed) -> bool:
    """Adds the value to the row if it stands near enough."""
    own, its = row.source.box, value.source.box
    if own and its and own != its:
        box = min(own[0], its[0]), min(own[1], its[1]), max(own[2], its[2]), max(own[3], its[3])
        if min(box[2] - box[0], box[3] - box[1]) > _WIDEST:
            return False
        row.source = replace(row.source, box=box)
    if value.subject not in row.subjects:
        row.subjects.append(value.subject)
    if all(value.id != other.id for other in row.values):
        row.values.append(value)
    return True
