"""Values read from pictures: confirms those that can be, and lists the others.

Such a value is known by `scanned` in its source. Confirming it takes that flag off.
"""

import hashlib
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from typing import Any

from wwrcheck.checking import scanned_styles
from wwrcheck.model.package import MODELS, TABLES, Certificate, Mat, Package, Row
from wwrcheck.model.source import Source, Unconfirmed

TRUSTED = "Values read from pictures are taken as read, with no confirmation (--trust-scans)."
_NAMES_SHOWN = 12

Confirmer = Callable[[str, Row], Collection[str]]
"""Gives the columns that are confirmed in a row of a table."""


def scanned_columns(row: Row) -> list[str]:
    return [name for name, source in row.sources.items() if source.scanned and name]


def trusting(package: Package) -> Package:
    """The package with every value from a picture taken as read."""
    if not _has_scans(package):
        return package
    return _assuming(_cleared(package, lambda _, row: row.sources), TRUSTED)


def settled(package: Package) -> Package:
    """Confirms what arithmetic, another file or a person can. `reading` lists what is left."""
    if not _has_scans(package):
        return package
    package = _by_arithmetic(_by_other_files(_cleared(package, _made_up)))
    given = {each.id: each.by for each in package.confirmed if not each.requested}
    seen = [each for each in _listed(package) if each.id in given]
    places = {(each.table, each.subject, each.field, each.source) for each in seen}
    package = _cleared(
        package,
        lambda table, row: [
            name
            for name in scanned_columns(row)
            if (table, _key(table, row), name, row.sources[name]) in places
        ],
    )
    if seen:
        people = ", ".join(sorted({given[each.id] for each in seen}))
        count = len({each.id for each in seen})
        package = _assuming(package, f"Values read from pictures, confirmed by {people}: {count}.")
    reading = replace(package.reading, unconfirmed=tuple(_listed(package)))
    return package.model_copy(update={"reading": reading})


def _rows(package: Package) -> Iterator[tuple[str, Row]]:
    for table in MODELS:
        held = getattr(package, table)
        yield from ((table, row) for row in (held if table in TABLES else [held]))


def _has_scans(package: Package) -> bool:
    return any(source.scanned for _, row in _rows(package) for source in row.sources.values())


def _key(table: str, row: Row) -> str:
    return row.key if table in TABLES else table


def _cleared(package: Package, confirmed: Confirmer) -> Package:
    tables: dict[str, Any] = {table: [] for table in TABLES}
    for table, row in _rows(package):
        if scanned_columns(row) and (names := confirmed(table, row)):
            sources = {n: replace(s, scanned=None) for n, s in row.sources.items() if n in names}
            row = row.model_copy(update={"sources": {**row.sources, **sources}})
        if table in TABLES:
            tables[table].append(row)
        else:
            tables[table] = row
    return package.model_copy(update=tables)


def _assuming(package: Package, text: str) -> Package:
    assumptions = tuple(dict.fromkeys((*package.reading.assumptions, text)))
    return package.model_copy(update={"reading": replace(package.reading, assumptions=assumptions)})


def _value(row: Row, column: str) -> object:
    return getattr(row, "yield_" if column == "yield" else column, None)


def _made_up(table: str, row: Row) -> list[str]:
    """A name that a reader gave to a row was not read from the picture. Nor was an empty cell."""
    names = [name for name in scanned_columns(row) if _value(row, name) is None]
    if isinstance(row, Mat):
        page = row.sources.get("mark", Source("")).page
        return [*names, "mark"] if row.mark.split()[-1].startswith(f"p{page}-") else names
    return names if table == "requirements" else [*names, "id", "mat"]


def _by_other_files(package: Package) -> Package:
    """Rows that share a mark are merged already, with the typed value's source kept."""
    named = {use.mat for use in package.uses if _is_typed(use, "mat")}
    named |= {row.mat for row in package.inspections if _is_typed(row, "mat")}
    tests: dict[object, list[Certificate]] = {}
    for test in package.certificates:
        if test.heat and _is_typed(test, "heat"):
            tests.setdefault((test.heat, test.wire), []).append(test)

    def confirmed(_: str, row: Row) -> list[str]:
        if not isinstance(row, Certificate):
            return ["mark"] if isinstance(row, Mat) and row.mark in named else []
        return [
            name
            for other in tests.get((row.heat, row.wire), ())
            for name in scanned_columns(row)
            if _is_typed(other, name) and _value(other, name) == _value(row, name)
        ]

    return _cleared(package, confirmed)


def _is_typed(row: Row, column: str) -> bool:
    source = row.sources.get(column) or row.sources.get("")
    return not (source and source.scanned)


def _by_arithmetic(package: Package) -> Package:
    proven = []

    def confirmed(_: str, row: Row) -> list[str]:
        if not isinstance(row, Mat):
            return []
        figures = scanned_styles.agreeing_figures(row)
        if _is_typed(row, "style"):
            return figures
        if not scanned_styles.is_proven(row, figures):
            return []
        proven.append(row.mark)
        return ["style", *figures]

    package = _cleared(package, confirmed)
    if not proven:
        return package
    more = len(proven) - _NAMES_SHOWN
    marks = ", ".join(proven[:_NAMES_SHOWN]) + (f" and {more} more" if more > 0 else "")
    return _assuming(
        package,
        f"The scanned style of {marks} is confirmed by arithmetic: the stated weight, areas or "
        "counts fit it, and fit no style that is one misread character away.",
    )


def _listed(package: Package) -> list[Unconfirmed]:
    """Values from one place, such as a note for six mats, share an id."""
    found, ids = [], dict[object, str]()
    for table, row in _rows(package):
        for name in scanned_columns(row):
            key, source, text = _key(table, row), row.sources[name], _shown(_value(row, name))
            # Without the box, so that the id outlives a reading that is a point to one side.
            digest = hashlib.sha256(ascii((source.file, source.page, key, name, text)).encode())
            id = ids.setdefault((source, name, text), f"u-{digest.hexdigest()[:8]}")
            found.append(Unconfirmed(id, table, key, name, text, source))
    return found


def _shown(value: object) -> str:
    if isinstance(value, list):
        return "; ".join(map(_shown, value))
    if isinstance(value, Row):
        return ", ".join(map(_shown, value.model_dump(exclude_none=True).values()))
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:g}" if isinstance(value, float) else str(value)
