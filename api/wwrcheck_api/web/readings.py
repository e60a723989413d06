"""What was read from the engineer's files, arranged beside the crops that it came from."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from starlette.datastructures import FormData

from wwrcheck.model.amend import Change
from wwrcheck.model.package import Package, Row
from wwrcheck.model.source import InputError, Source
from wwrcheck_api.web.cells import Address, Cell, changes_of, column
from wwrcheck_api.web.session import text
from wwrcheck_worker.overlay import DESCRIPTIVE

_ALWAYS = ("specified", "member", "thickness", "fc", "cover")
# These have a form of their own, or are not the engineer's.
_LEFT_OUT = DESCRIPTIVE | {"id", "scope", "lap_schedule", "excluded", "replaced"}


@dataclass(slots=True)
class Reading:
    """The values that stand together on a sheet, as one row of a schedule does."""

    place: Source | None
    cells: list[Cell] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class Readings:
    notes: list[Reading]
    requirements: dict[str, list[Reading]]
    metric: bool

    def changes(self, form: FormData) -> list[Change]:
        """The cells that the form has altered, and the requirement that it adds or removes."""
        if removed := text(form, "remove"):
            return [Change("requirements", "id", None, (removed,), "remove")]
        groups = [self.notes, *self.requirements.values()]
        cells = [cell for group in groups for reading in group for cell in reading.cells]
        altered = [c for c in cells if c.name in form and text(form, c.name) != c.value]
        values = [(Address.named(c.name), c.column.read(text(form, c.name))) for c in altered]
        return [*self._added(form), *changes_of((at, value) for at, value in values if at)]

    @property
    def new(self) -> list[Cell]:
        blank = (column("requirements", name, self.metric) for name in _ALWAYS)
        return [Cell(f"new:{each.field}", each, each.title) for each in blank]

    def _added(self, form: FormData) -> list[Change]:
        key = text(form, "new:id")
        given = {c.column.field: v for c in self.new if (v := c.column.read(text(form, c.name)))}
        if given and not key:
            raise InputError("a new design item needs its mark on the drawings")
        values = [Change("requirements", name, value, (key,)) for name, value in given.items()]
        return [Change("requirements", "id", None, (key,), "add"), *values] if key else []


def readings_of(package: Package, metric: bool) -> Readings:
    return Readings(
        _grouped("project", "", package.project, (), metric),
        {r.id: _grouped("requirements", r.id, r, _ALWAYS, metric) for r in package.requirements},
        metric,
    )


def _grouped(table: str, key: str, row: Row, always: Sequence[str], metric: bool) -> list[Reading]:
    values = row.model_dump(exclude_none=True)
    readings: list[Reading] = []
    for name in (name for name in dict.fromkeys([*always, *values]) if name not in _LEFT_OUT):
        each = column(table, name, metric)
        label = f"{each.title}, {key}" if key else each.title
        cell = Cell(Address(table, key, name).name, each, label, each.shown(values.get(name)))
        if name in values or not readings:
            _reading_at(readings, row.sources.get(name)).cells.append(cell)
        else:
            readings[0].cells.append(cell)  # an empty cell needs no crop of its own
    return sorted(readings, key=lambda reading: reading.place is None)


def _reading_at(readings: list[Reading], place: Source | None) -> Reading:
    for reading in readings:
        if reading.place == place:
            return reading
        if reading.place and place and (joined := _joined(reading.place, place)):
            reading.place = joined
            return reading
    readings.append(Reading(place))
    return readings[-1]


def _joined(first: Source, second: Source) -> Source | None:
    """One place for two that are side by side on a line."""
    if not (first.box and second.box and (first.file, first.page) == (second.file, second.page)):
        return None
    left, bottom, right, top = zip(first.box, second.box, strict=True)
    box = (min(left), min(bottom), max(right), max(top))
    tallest = max(high - low for low, high in zip(bottom, top, strict=True))
    in_line = box[3] - box[1] < 1.6 * tallest and box[2] - box[0] < 60 * tallest
    return replace(first, box=box) if in_line else None
