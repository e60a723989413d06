"""What was read from the files, for the accounting pass to compare with what was not."""

import math
from collections.abc import Iterable, Mapping
from functools import cache, cached_property
from itertools import islice
from typing import Any

from wwrcheck.intake.extract import Extract
from wwrcheck.intake.marks import Marks
from wwrcheck.intake.same_style import stated_in
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.reinforcement import Call
from wwrcheck.model.source import Source
from wwrcheck.model.tolerances import CONVERSION_TOLERANCE

_STYLES_COMPARED = 300


class AsRead:
    def __init__(self, extract: Extract, marks: Iterable[str], tables: Mapping[str, Any]) -> None:
        self.extract = extract
        self.given_marks = marks
        self.mats = tables.get("mats", [])
        self.rows = [*self.mats, *tables.get("uses", [])]
        self.shared = [tables[name] for name in ("defaults", "project") if name in tables]
        self.values: dict[str, set[Any]] = {}
        # Each goes through a whole tab, and may be asked once for each of its rows.
        self.coatings = cache(self._coatings)
        self.all_in_faces = cache(self._all_in_faces)
        self.counts_on_layers = cache(self._counts_on_layers)

    @cached_property
    def files(self) -> set[str]:
        """Those that gave a row. A job's name does not make a file one about WWR."""
        tables = (rows for name, rows in self.extract.records.items() if name != "project")
        return {record.place().file for rows in tables for record in rows}

    @cached_property
    def marks(self) -> Marks:
        return Marks([*self.given_marks, *(mat.mark for mat in self.mats)])

    @cached_property
    def conversions(self) -> set[tuple[str, str]]:
        """Each style, with the steel that it replaces."""
        styles = {mat.mark: mat.style or "" for mat in self.mats}
        pairs = ((styles.get(getattr(r, "mat", r.key), ""), r.specified or "") for r in self.rows)
        return set(islice(dict.fromkeys(pairs), _STYLES_COMPARED))

    def stated(self, column: str) -> set[Any]:
        """Each value that the column has. A mat's callout may give it too."""
        if column not in self.values:
            names = (column, "end_lap", "side_lap") if column == "lap" else (column,)
            found = {getattr(row, name, None) for row in self.rows + self.shared for name in names}
            found |= {stated_in(style).get(column) for style in {m.style or "" for m in self.mats}}
            self.values[column] = found - {None}
        return self.values[column]

    def _coatings(self, tab: Source, subject: str) -> set[object]:
        """Of that mat, or else of all in that tab. None stands for one that states none."""
        own = self._by_mark.get(subject)
        return {
            stated_in(mat.style or "").get("coating") or self._own_or_default(mat, "coating")
            for mat in ([own] if own else _of_tab(self.mats, tab))
        }

    def _all_in_faces(self, tab: Source) -> bool:
        """Whether each use there has two layers, or names its face."""
        return all(
            (self._own_or_default(row, "layers") or 1) > 1
            or any(call.layers > 1 or set(call.faces) - {"middle"} for call in _calls(row))
            for row in _of_tab(self._uses, tab)
        )

    def _counts_on_layers(self, tab: Source, subject: str) -> bool:
        """Whether a use there, or that mat, has two layers only because its callout does."""
        own = self._uses_by_name.get(subject)
        return any(
            not self._own_or_default(row, "layers") and any(c.layers > 1 for c in _calls(row))
            for row in own or _of_tab(self._uses, tab)
        )

    @cached_property
    def _by_mark(self) -> dict[str, Any]:
        return {mat.mark: mat for mat in self.mats}

    @cached_property
    def _uses_by_name(self) -> dict[str, list[Any]]:
        found: dict[str, list[Any]] = {}
        for row in self._uses:
            for name in {row.key, getattr(row, "mat", row.key)}:
                found.setdefault(name, []).append(row)
        return found

    @cached_property
    def _uses(self) -> list[Any]:
        """A mat that no use names is its own."""
        named = {use.mat for use in self.rows[len(self.mats) :]}
        return [row for row in self.rows if getattr(row, "mark", None) not in named]

    def _own_or_default(self, row: Any, column: str) -> Any:
        values = (getattr(each, column, None) for each in (row, *self.shared))
        return next(filter(None, values), None)

    def agrees(self, column: str, value: object, at_least: bool) -> bool:
        stated = self.stated(column)
        # A standard or a bare finish that no mat contradicts changes no result.
        if not stated:
            return value in ("ASTM A1064", "none")
        if at_least and isinstance(value, float):
            stated = {other for other in stated if other < value}
        return all(_equal(value, other) for other in stated)


def _calls(row: Any) -> tuple[Call, ...]:
    return parse_reinforcement(row.specified).calls if row.specified else ()


def _of_tab(rows: list[Any], tab: Source) -> list[Any]:
    """The rows that were read from the same tab, or else all of them."""
    where = tab.file, tab.sheet
    own = [row for row in rows if any((s.file, s.sheet) == where for s in row.sources.values())]
    return own or rows


def _equal(first: object, second: object) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=CONVERSION_TOLERANCE)
    return first == second
