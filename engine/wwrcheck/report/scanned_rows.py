"""Groups unconfirmed values by where they stand, so that one picture shows a whole row's."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from wwrcheck.model.source import Source, Unconfirmed

_WIDEST = 130
"""Points across the shorter side of a group: a row of a table, a column, or a mat's callout."""


@dataclass(slots=True)
class ScannedRow:
    source: Source
    """Its box holds all the values."""
    subjects: list[str]
    """More than one for a note that speaks of several mats."""
    values: list[Unconfirmed]
    """One for each id."""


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
