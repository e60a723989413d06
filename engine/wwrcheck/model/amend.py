"""Answers, corrections and fixes, applied to a package that has been read."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cache
from itertools import chain
from typing import Any, Literal, TypeVar

from pydantic import ValidationError

from wwrcheck.model.firm_columns import is_stored, stored_name
from wwrcheck.model.package import MODELS, TABLES, Package, Row, Use, columns
from wwrcheck.model.source import InputError, Problem, Source

R = TypeVar("R", bound=Row)
Action = Literal["set", "add", "remove", "split"]


@dataclass(frozen=True, slots=True)
class Change:
    """A new value for one column. None clears it. A new `mark` renames the mat everywhere."""

    table: str
    """`project`, `defaults` or a table's name."""
    field: str
    value: Any
    subjects: tuple[str, ...] | None = None
    """The marks or ids of the rows to change; all rows when left out."""
    action: Action = "set"
    """`add` and `remove` act on whole rows, and `split` makes a use into one for each direction.

    These three need `subjects`, and take no notice of `field` and `value`.
    """


def amend(package: Package, changes: Iterable[Change], origin: str = "amendment") -> Package:
    """Returns the changed package. `origin` is named as the source of each new value."""
    draft = Draft(package)
    for change in changes:
        draft.apply(change, Source(origin))
    return draft.package()


def stated_values(package: Package, changes: Iterable[Change]) -> list[set[str]]:
    """For each change, the values that the package gives in the cells that it sets."""
    draft = Draft(package)
    return [{repr(value) for value in draft.stated(change)} for change in changes]


def changed(row: R, change: Change, source: Source) -> R:
    """One row with one new value, read as it would be from a file."""
    column = _column_for(type(row), change)
    try:
        return _rebuilt(row, {column: change.value}, {column: source})
    except ValidationError as error:
        raise ValueError(_causes(error)[0][1]) from None


def split_ids(key: str) -> dict[str, str]:
    """The ids that a split gives to a use's two directions."""
    return {wires: f"{key} {wires}" for wires in ("line", "cross")}


@dataclass(eq=False, slots=True)
class _Entry:
    """A row as it was given, and what has been entered over it."""

    row: Row
    values: dict[str, Any] = field(default_factory=dict)
    sources: dict[str, Source] = field(default_factory=dict)

    def get(self, column: str) -> Any:
        return self.values[column] if column in self.values else _value(self.row, column)

    def put(self, column: str, value: Any, source: Source) -> None:
        self.values[column], self.sources[column] = value, source

    def rename(self, old: str, new: str, source: Source) -> None:
        """Follows a mat's new mark, wherever this row names it."""
        for column in ("mark", "mat", "topping_mat"):
            if self.get(column) == old:
                # The new mark stands for the same callout, so it keeps its place.
                self.put(column, new, replace(self.row.sources.get(column, source), scanned=None))
        for column in ("mats", "subjects"):
            if old in (marks := self.get(column) or ()):
                self.values[column] = [new if mark == old else mark for mark in marks]

    @property
    def key(self) -> str:
        return str(self.get(self.row.key_column))


class Draft:
    """A package being changed. Each row is read again only once, however many changes it takes."""

    def __init__(self, package: Package) -> None:
        self._given = package
        self._tables = {name: [_Entry(row) for row in getattr(package, name)] for name in TABLES}
        self._tables |= {name: [_Entry(getattr(package, name))] for name in ("project", "defaults")}
        self._problems: list[Problem] = []
        self._index()

    def has(self, table: str, key: str) -> bool:
        return (table, key) in self._places

    def keys(self, table: str) -> tuple[str, ...]:
        return tuple(key for name, key in self._places if name == table)

    def stated(self, change: Change) -> list[Any]:
        """What the package as given holds in the cells that the change sets, or hands down."""
        found = []
        for entry in self._targets(change):
            givers = [entry]
            if isinstance(entry.row, Use):
                givers += self._places.get(("mats", entry.get("mat")), ())
            if change.table in ("mats", "uses"):
                givers += self._tables["defaults"]
            values = (_value(giver.row, change.field) for giver in givers)
            found += [value for value in values if value is not None][:1]
        return found

    def apply(self, change: Change, source: Source) -> None:
        """A change that cannot be made is told of by `package`."""
        actions = {"set": self._set, "add": self._add, "remove": self._remove, "split": self._split}
        try:
            if change.table not in self._tables:
                raise ValueError(f"there is no table {change.table}")
            if change.action != "set" and not (change.table in TABLES and change.subjects):
                raise ValueError(f"name the rows of a table to {change.action}")
            actions[change.action](change, source)
        except ValueError as error:
            self._problems.append(Problem(source, str(error)))

    def package(self) -> Package:
        """Raises InputError with every change that could not be made."""
        tables = {name: list(map(self._row, entries)) for name, entries in self._tables.items()}
        if self._problems:
            raise InputError(dict.fromkeys(self._problems))
        singles = {name: tables[name][0] for name in ("project", "defaults")}
        return self._given.model_copy(update={**tables, **singles})

    def _row(self, entry: _Entry) -> Row:
        if not entry.values:
            return entry.row
        try:
            return _rebuilt(entry.row, entry.values, entry.sources)
        except ValidationError as error:
            self._problems += (Problem(entry.sources.get(c), why) for c, why in _causes(error))
            return entry.row

    def _index(self) -> None:
        self._places: dict[tuple[str, str], list[_Entry]] = {}
        for name in TABLES:
            for entry in self._tables[name]:
                self._places.setdefault((name, entry.key), []).append(entry)
        # A mat that no row of `uses` names holds its own use.
        named = {use.get("mat") for use in self._tables["uses"]}
        for mat in self._tables["mats"]:
            if mat.key not in named:
                self._places.setdefault(("uses", mat.key), self._places["mats", mat.key])

    def _targets(self, change: Change) -> list[_Entry]:
        if change.table not in self._tables:
            raise ValueError(f"there is no table {change.table}")
        if change.table not in TABLES:
            return self._tables[change.table]
        subjects = self.keys(change.table) if change.subjects is None else change.subjects
        for subject in subjects:
            if not self.has(change.table, subject):
                raise ValueError(f"{change.table} has no row {subject}")
        return [entry for subject in subjects for entry in self._places[change.table, subject]]

    def _set(self, change: Change, source: Source) -> None:
        for entry in self._targets(change):
            column = _column_for(type(entry.row), change)
            if change.field == "mark" and isinstance(change.value, str) and change.value.strip():
                self._rename(entry.key, change.value.strip(), source)
            else:
                entry.put(column, change.value, source)

    def _rename(self, old: str, new: str, source: Source) -> None:
        if new != old and self.has("mats", new):
            raise ValueError(f"there is already a mat {new}")
        for entry in chain.from_iterable(self._tables[name] for name in TABLES):
            entry.rename(old, new, source)
        self._index()

    def _add(self, change: Change, source: Source) -> None:
        model = MODELS[change.table]
        for key in change.subjects or ():
            if self.has(change.table, key):
                raise ValueError(f"{change.table} already has a row {key}")
            entry = _Entry(model.model_construct(), sources={"": source})
            entry.put(model.key_column, key, source)
            self._tables[change.table].append(entry)
            self._index()

    def _remove(self, change: Change, _: Source) -> None:
        gone = set(self._targets(change))
        marks = {entry.key for entry in self._tables["mats"] if entry in gone}
        gone |= set(self._orphans(marks))
        for name in TABLES:
            self._tables[name] = [entry for entry in self._tables[name] if entry not in gone]
        self._index()

    def _orphans(self, marks: set[str]) -> Iterator[_Entry]:
        """The rows that go with these mats. A certificate that covers others stays."""
        for name in ("uses", "inspections"):
            yield from (entry for entry in self._tables[name] if entry.get("mat") in marks)
        for certificate in self._tables["certificates"]:
            if marks.intersection(named := certificate.get("mats") or ()):
                certificate.values["mats"] = [mark for mark in named if mark not in marks]
                if not certificate.values["mats"]:  # it would then stand for every mat
                    yield certificate

    def _split(self, change: Change, source: Source) -> None:
        if change.table != "uses":
            raise ValueError("only a use can be split by direction")
        uses = self._tables["uses"]
        for entry in {entry.key: entry for entry in self._targets(change)}.values():
            halves = [_half(entry, *each, source) for each in split_ids(entry.key).items()]
            if taken := [half.key for half in halves if self.has("uses", half.key)]:
                raise ValueError(f"uses already has a row {taken[0]}")
            place = uses.index(entry) if entry in uses else len(uses)
            uses[place : place + 1] = halves
        self._index()


def _half(whole: _Entry, wires: str, key: str, source: Source) -> _Entry:
    if isinstance(whole.row, Use):
        half = replace(whole, values=dict(whole.values), sources=dict(whole.sources))
    else:
        half = _Entry(Use(id=key, mat=whole.key))
    half.put("id", key, source)
    half.put("wires", wires, source)
    return half


def _value(row: Row, column: str) -> Any:
    held = row.model_extra if is_stored(column) else row.__dict__
    return (held or {}).get("yield_" if column == "yield" else column)


@cache
def _columns(model: type[Row]) -> frozenset[str]:
    return frozenset(columns(model))


def _column_for(model: type[Row], change: Change) -> str:
    known = _columns(model)
    if change.field in known:
        return change.field
    if firms := stored_name(change.field, change.table):
        return firms
    hint = "".join(f"; did you mean {n}?" for n in get_close_matches(change.field, known, 1))
    raise ValueError(f"{change.table} has no column {change.field}{hint}")


def _rebuilt(row: R, values: Mapping[str, Any], sources: Mapping[str, Source]) -> R:
    given = row.model_dump(exclude_none=True)
    return row.model_validate({**given, **values, "sources": {**row.sources, **sources}})


def _causes(error: ValidationError) -> list[tuple[str, str]]:
    """The first complaint of each column, with the column."""
    causes: dict[str, str] = {}
    for item in error.errors():
        column = str(item["loc"][0]) if item["loc"] else ""
        cause = item["msg"].removeprefix("Value error, ")
        causes.setdefault(column, f"{column}: {cause}" if column else cause)
    return list(causes.items())
