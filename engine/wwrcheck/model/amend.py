"""Answers, corrections and fixes, applied to a package that has been read."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice
from typing import Any, TypeVar

from pydantic import ValidationError

from wwrcheck.model.package import TABLES, Package, Row, columns
from wwrcheck.model.source import InputError, Problem, Source

R = TypeVar("R", bound=Row)


@dataclass(frozen=True, slots=True)
class Change:
    """A new value for one column. None clears it."""

    table: str
    """`project`, `defaults` or a table's name."""
    field: str
    value: Any
    subjects: tuple[str, ...] | None = None
    """The marks or ids of the rows to change; all rows when left out."""


def amend(package: Package, changes: Iterable[Change], origin: str = "amendment") -> Package:
    """Returns the changed package. `origin` is named as the source of each new value."""
    source = Source(origin)
    tables = _tables(package)
    places = _places(tables)
    problems = []
    for change in changes:
        try:
            for table, index in _targets(change, tables, places):
                tables[table][index] = changed(tables[table][index], change, source)
        except ValueError as error:
            problems.append(Problem(source, str(error)))
    if problems:
        raise InputError(problems)
    singles = {name: tables[name][0] for name in ("project", "defaults")}
    return package.model_copy(update={**tables, **singles})


def stated_values(package: Package, changes: Iterable[Change]) -> list[set[str]]:
    """For each change, the values that the package gives in the cells that it sets."""
    tables = _tables(package)
    places = _places(tables)
    mats = {mat.mark: mat for mat in package.mats}
    found = []
    for change in changes:
        values: set[str] = set()
        for table, index in _targets(change, tables, places):
            row = tables[table][index]
            rows = [row, mats.get(getattr(row, "mat", ""))] if table == "uses" else [row]
            rows += [package.defaults] if table in ("mats", "uses") else []
            given = (each.model_dump().get(change.field) for each in rows if each)
            values.update(islice((repr(value) for value in given if value is not None), 1))
        found.append(values)
    return found


def _tables(package: Package) -> dict[str, list[Row]]:
    tables: dict[str, list[Row]] = {name: list(getattr(package, name)) for name in TABLES}
    return tables | {"project": [package.project], "defaults": [package.defaults]}


def changed(row: R, change: Change, source: Source) -> R:
    """One row with one new value, read as it would be from a file."""
    known = columns(type(row))
    if change.field not in known:
        hint = "".join(f"; did you mean {n}?" for n in get_close_matches(change.field, known, 1))
        raise ValueError(f"{change.table} has no column {change.field}{hint}")
    values = row.model_dump(exclude_none=True) | {change.field: change.value}
    try:
        return row.model_validate(values | {"sources": {**row.sources, change.field: source}})
    except ValidationError as error:
        cause = error.errors()[0]["msg"].removeprefix("Value error, ")
        raise ValueError(f"{change.field}: {cause}") from None


Places = dict[tuple[str, str], list[tuple[str, int]]]


def _places(tables: dict[str, list[Row]]) -> Places:
    places: Places = {}
    for name in TABLES:
        for index, row in enumerate(tables[name]):
            places.setdefault((name, row.key), []).append((name, index))
    # A mat that no row of `uses` names holds its own use.
    named = {getattr(use, "mat", None) for use in tables["uses"]}
    for mat in tables["mats"]:
        if mat.key not in named:
            places.setdefault(("uses", mat.key), places["mats", mat.key])
    return places


def _targets(change: Change, tables: dict[str, list[Row]], places: Places) -> list[tuple[str, int]]:
    if change.table not in tables:
        raise ValueError(f"there is no table {change.table}")
    if change.table not in TABLES:
        return [(change.table, 0)]
    subjects = change.subjects
    if subjects is None:
        subjects = tuple(key for table, key in places if table == change.table)
    for subject in subjects:
        if (change.table, subject) not in places:
            raise ValueError(f"{change.table} has no row {subject}")
    return [place for subject in subjects for place in places[change.table, subject]]
