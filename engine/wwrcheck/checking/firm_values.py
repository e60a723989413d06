"""Reads the values of a firm's own columns by their declared types."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from wwrcheck.model.firm_columns import FirmColumn
from wwrcheck.model.package import Package, Row
from wwrcheck.model.source import NotRead, Source

R = TypeVar("R", bound=Row)


def with_firm_values(package: Package, columns: Sequence[FirmColumn]) -> Package:
    """The package with each such value as a flag, a number or a choice, or else left out."""
    rows = (package.project, package.defaults, *package.mats, *package.uses, *package.certificates)
    if not any(row.model_extra for row in rows):
        return package
    reader = _Reader(columns)
    tables = {
        "project": reader.read("project", package.project),
        "defaults": reader.read("defaults", package.defaults),
    } | {
        table: [reader.read(table, row) for row in getattr(package, table)]
        for table in ("mats", "uses", "certificates")
    }
    not_read = (*package.reading.not_read, *reader.not_read.values())
    reading = replace(package.reading, not_read=not_read)
    return package.model_copy(update={**tables, "reading": reading})


class _Reader:
    """Turns the text in a firm's own columns into values of the declared types."""

    def __init__(self, columns: Sequence[FirmColumn]) -> None:
        self._columns = {column.stored: column for column in columns}
        self.not_read: dict[str, NotRead] = {}

    def read(self, table: str, row: R) -> R:
        given = row.model_extra or {}
        values = {name: self._value(table, row, name, given[name]) for name in given}
        return row.model_copy(update=values) if values else row

    def _value(self, table: str, row: Row, name: str, given: object) -> object:
        if given is None:
            return None
        column, source = self._columns.get(name), row.sources.get(name) or Source("package")
        if column is None or not column.stands_in(table):
            reason = f"no rule file in use declares a column {name} of {table}, so it is not read"
            self.not_read.setdefault(reason, NotRead(source, reason, False))
            return None
        try:
            return column.read(given)
        except ValueError as error:
            key = f"{source} {name} {given}"
            id = hashlib.sha256(key.encode()).hexdigest()[:12]
            doubt = NotRead(source, f"{column.name}: {error}", True, id=id, text=str(given))
            self.not_read[key] = doubt
            return None
