"""Input columns that a firm's rule file declares.

A package holds such a column under its name with `firm_` in front, and as it was typed. So it
can be stored, merged and amended without the rule files. Only the check needs them, to know the
column's type, and only a reader, to know the column by its bare name.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator
from pydantic_core import PydanticCustomError

from wwrcheck.model import choices, units, values

PREFIX = "firm_"
_STORED = re.compile(rf"{PREFIX}[a-z][a-z0-9_]{{0,60}}")
_MEASURES = {
    "in": units.DISTANCE,
    "in²/ft": units.AREA_PER_FOOT,
    "ksi": units.STEEL_STRESS,
    "psi": units.CONCRETE_STRENGTH,
    "lb": units.FORCE,
    "psf": units.AREA_LOAD,
    "%": units.PERCENT,
}
_TABLES = ("project", "defaults", "mats", "uses", "certificates")
# The tables in whose rows a column of each table may stand.
_HOLDERS = {"mats": ("mats", "defaults"), "uses": ("uses", "mats", "defaults")}


@dataclass(frozen=True, slots=True)
class FirmColumn:
    name: str
    table: str
    type: str
    """flag, number or text."""
    label: str
    ask: str
    unit: str = ""
    choices: tuple[str, ...] = ()
    headings: tuple[str, ...] = ()

    @property
    def stored(self) -> str:
        return PREFIX + self.name

    def stands_in(self, table: str) -> bool:
        return table in _HOLDERS.get(self.table, (self.table,))

    def read(self, given: object) -> bool | float | str:
        """Raises ValueError, with the cause, for a value that is not of the column's type."""
        if self.type == "flag":
            return choices.flag(given)
        if self.type == "number":
            other = units.Measure("a number", self.unit, _own_unit(self.unit), -1e12, 1e12)
            return _MEASURES.get(self.unit, other).read(given)
        read: Callable[[object], str] = (
            choices.chooser(self.choices) if self.choices else values.text
        )
        return read(given)


def is_stored(name: object) -> bool:
    return isinstance(name, str) and _STORED.fullmatch(name) is not None


_DECLARED: ContextVar[tuple[FirmColumn, ...]] = ContextVar("firm_columns", default=())


@contextmanager
def declared(columns: Iterable[FirmColumn]) -> Iterator[None]:
    """Files that are read inside this, and changes that are made, may use the bare names."""
    token = _DECLARED.set(tuple(columns))
    try:
        yield
    finally:
        _DECLARED.reset(token)


def _column_named(written: str, table: str) -> FirmColumn | None:
    """The declared column that this key or heading stands for in a row of this table."""
    for column in _DECLARED.get():
        names = (column.name, column.stored, *column.headings)
        if column.stands_in(table) and _bare(written) in map(_bare, names):
            return column
    return None


def stored_name(written: str, table: str) -> str | None:
    """The name under which a package holds this key or heading, if it is a firm's column."""
    if column := _column_named(written, table):
        return column.stored
    return written if is_stored(written) and table in _TABLES else None


def is_of_mats(name: str) -> bool:
    """Whether a stored name is a declared column of the mat itself, and not of its uses."""
    return any(column.stored == name and column.table == "mats" for column in _DECLARED.get())


def _bare(name: str) -> str:
    return choices.squeezed(name[:200]).rstrip("?:")


def _own_unit(unit: str) -> dict[str, float]:
    return {units.unit_key(unit.upper()): 1.0}


def _key(name: str) -> str:
    if not is_stored(name):
        raise PydanticCustomError("extra_forbidden", "Extra inputs are not permitted")
    return name


def _cell(given: object) -> object:
    return given if given is None or isinstance(given, bool) else values.text(given)


def in_schema(schema: dict[str, Any]) -> None:
    """Lets a row's JSON Schema take stored firm columns, and still no other unknown key."""
    schema.pop("propertyNames", None)
    schema["additionalProperties"] = False
    schema["patternProperties"] = {f"^{_STORED.pattern}$": {}}


def declared_as(field: str, columns: Iterable[FirmColumn]) -> FirmColumn | None:
    """The column that a missing field, such as `uses.firm_barrier`, stands for."""
    return next((each for each in columns if f"{each.table}.{each.stored}" == field), None)


Key = Annotated[str, AfterValidator(_key)]
Cell = Annotated[Any, BeforeValidator(_cell)]
