"""The grid: a row for each mat or use, with every open question as an empty cell."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from wwrcheck.model.amend import Change
from wwrcheck.model.editions import is_metric
from wwrcheck.model.firm_columns import is_stored
from wwrcheck.model.package import MAT_COLUMNS, TABLES, Mat, columns
from wwrcheck.model.report import Question
from wwrcheck.model.source import Source
from wwrcheck.report import words
from wwrcheck_api.web.cells import Address, Cell, Column, column
from wwrcheck_api.web.results import Result, Results
from wwrcheck_worker.glance import Glance, Values

# With no design file the reviewer gives the design, so its columns are there before they are asked.
_FIRST = ("member", "usage", "thickness", "fc", "cover", "lap", "grade", "wires")
ADDABLE = tuple(dict.fromkeys([*_FIRST, *sorted(set(columns(Mat)) - {"mark", "style"})]))
# These are asked with crops, or need a form of several rows.
_NOT_CELLS = ("confirmed", "lap_schedule", "excluded")


@dataclass(frozen=True)
class GridRow:
    key: str
    mark: str
    use: str
    """Which of the mat's uses it is, where the mat has a row for each."""
    leading: list[Cell | None]
    """Under the columns before the result. A mat's own cells are on its first row only."""
    trailing: list[Cell | None]
    result: Result
    splits: bool
    place: Source | None
    location: str
    """Where the submittal says that it goes, while it is not linked to the design."""

    @cached_property
    def digest(self) -> str:
        """Changes whenever the row would be drawn differently."""
        cells = [cell and (cell.name, cell.column.unit, *cell[3:]) for cell in self.cells]
        told = ascii((cells, self.use, self.result, self.splits, self.place, self.location))
        return hashlib.sha256(told.encode()).hexdigest()[:12]

    @property
    def cells(self) -> list[Cell | None]:
        return self.leading + self.trailing


class Unserved(NamedTuple):
    requirement: str
    specified: str
    design_place: Source | None
    cell: Cell
    """Whether another submittal supplies it."""


@dataclass(frozen=True, slots=True)
class SmallGrid:
    """Questions about something other than a mat: the project, a requirement, a certificate."""

    title: str
    columns: list[Column]
    rows: list[tuple[str, list[Cell]]]


class Grid:
    def __init__(self, seen: Glance, added: Sequence[str] = ()) -> None:
        """`added` names columns that the reviewer wants although nothing asks for them."""
        self._seen, report = seen, seen.report
        self.metric = is_metric(report.code)
        self._requirements = {row["id"]: row for row in seen.tables["requirements"]}
        self.design_items = {id: row.get("specified", "") for id, row in self._requirements.items()}
        self._asked = dict.fromkeys(_asked(report.questions))
        self._entered = list(_entered(seen.entered))
        self._results = Results(seen)
        firms = (at for at in (*self._asked, *self._entered) if is_stored(at.field))
        self._of_the_mat = {"mark", *MAT_COLUMNS, *(at.field for at in firms if at.table == "mats")}
        link = "requirement" if self._requirements else "location"
        self.leading = [self._column(field) for field in ("mark", "style", link, "specified")]
        self.trailing = [self._column(field) for field in self._fields(added)]
        self.rows = self._rows()

    @property
    def columns(self) -> list[Column]:
        return self.leading + self.trailing

    @property
    def addable(self) -> list[Column]:
        shown = {each.field for each in self.columns}
        return [self._column(field) for field in ADDABLE if field not in shown]

    @property
    def with_choices(self) -> list[Column]:
        every = [*self.columns, *(each for grid in self.others for each in grid.columns)]
        every += (row.cell.column for row in self.unserved)
        return list({each.field: each for each in every if each.choices}.values())

    @cached_property
    def unserved(self) -> list[Unserved]:
        """What the drawings call for, and no mat gives."""
        places = self._results.without_a_mat
        each = column("requirements", "elsewhere", self.metric)
        rows = []
        for key, row in self._requirements.items():
            if key in places or row.get("elsewhere"):
                at = Address("requirements", key, "elsewhere")
                cell = self._cell(at, each, row.get("elsewhere"))
                rows.append(Unserved(key, row.get("specified", ""), places.get(key), cell))
        return rows

    @cached_property
    def others(self) -> list[SmallGrid]:
        """What was answered stays, so that a cell does not vanish from under the cursor."""
        answered = (at for at in self._entered if at.table not in ("mats", "uses"))
        shown = {cell.name for cell in self._main_cells()}
        tables: dict[str, list[Address]] = {}
        for at in sorted({*self._asked, *answered}):
            if at.name not in shown:
                tables.setdefault(at.table, []).append(at)
        grids = (self._small(table, addresses) for table, addresses in tables.items())
        return [grid for grid in grids if grid.rows]

    def cells(self) -> dict[str, Cell]:
        others = (cell for grid in self.others for _, cells in grid.rows for cell in cells)
        return {cell.name: cell for cell in (*self._main_cells(), *others)}

    def _main_cells(self) -> Iterator[Cell]:
        yield from (cell for row in self.rows for cell in row.cells if cell)
        yield from (row.cell for row in self.unserved)

    def _column(self, field: str, table: str = "uses") -> Column:
        each = column(table, field, self.metric)
        asked = (q for q in self._seen.report.questions if q.field == field and is_stored(field))
        if question := next(asked, None):  # only its question knows a firm's own column
            unit = question.unit
            return replace(
                each, ask=question.ask, choices=question.choices, unit=unit, own_unit=unit
            )
        return each

    def _fields(self, added: Sequence[str]) -> list[str]:
        wanted = {a.field for a in (*self._asked, *self._entered) if a.table in ("mats", "uses")}
        wanted |= set(added)
        report = self._seen.report
        asks_the_design = any(at.field == "specified" for at in self._asked)
        lacking = asks_the_design or "member" in wanted or not report.comparison
        if lacking and report.scope == "design" and not self._requirements:
            wanted |= set(_FIRST)
        shown = {each.field for each in self.leading}
        firms = sorted(field for field in wanted if is_stored(field))
        return [field for field in (*ADDABLE, *firms) if field in wanted - shown]

    def _rows(self) -> list[GridRow]:
        uses: dict[str, list[Values]] = {}
        for use in self._seen.tables["uses"]:
            uses.setdefault(use["mat"], []).append(use)
        places = {mat.mark: mat.source for mat in reversed(self._seen.report.mats)}
        # A mark that stands twice has a finding of its own, and one row here.
        mats = {mat["mark"]: mat for mat in self._seen.tables["mats"]}
        return [
            self._row(mat, use, index == 0, places.get(mark))
            for mark, mat in mats.items()
            for index, use in enumerate(uses.get(mark) or [None])
        ]

    def _row(self, mat: Values, use: Values | None, first: bool, place: Source | None) -> GridRow:
        mark = mat["mark"]
        own, key = (use, use["id"]) if use else (mat, mark)
        result = self._results.of(mark, key if use else None)
        inherited = self._inherited(result.linked) | (mat if use else {})

        def cell(each: Column) -> Cell | None:
            of_the_mat = each.field in self._of_the_mat
            if (of_the_mat and not first) or (each.field == "specified" and result.linked):
                return None
            at = Address(*(("mats", mark) if of_the_mat else ("uses", key)), each.field)
            value = (mat if of_the_mat else own).get(each.field)
            return self._cell(at, each, value, inherited.get(each.field))

        in_force = inherited | own
        unlinked = self._requirements and not result.linked
        return GridRow(
            key,
            mark,
            _use_label(mark, use),
            list(map(cell, self.leading)),
            list(map(cell, self.trailing)),
            result,
            splits=in_force.get("wires", "both") == "both",
            place=place,
            location=in_force.get("location", "") if unlinked else "",
        )

    def _inherited(self, linked: Sequence[str]) -> Values:
        required = self._requirements.get(linked[0], {}) if len(linked) == 1 else {}
        return {"requirement": ", ".join(linked)} | required | self._seen.tables["defaults"][0]

    def _cell(self, at: Address, each: Column, value: object, inherited: object = None) -> Cell:
        label = f"{each.title}, {at.key}" if at.key else each.title
        shown = "" if value is None else each.shown(value)
        fallback = "" if inherited is None else each.shown(inherited)
        return Cell(at.name, each, label, shown, fallback, at in self._asked)

    def _small(self, table: str, addresses: Sequence[Address]) -> SmallGrid:
        model = TABLES.get(table)
        stated = self._seen.tables.get(table, ())
        values = {row[model.key_column] if model else "": row for row in stated}
        shown = [self._column(f, table) for f in dict.fromkeys(a.field for a in addresses)]
        rows = []
        for key in (key for key in dict.fromkeys(a.key for a in addresses) if key in values):
            places = ((Address(table, key, each.field), each) for each in shown)
            cells = [self._cell(at, each, values[key].get(at.field)) for at, each in places]
            rows.append((key, cells))
        titles = {"project": "Project", "defaults": "Every mat", "requirements": "Design item"}
        return SmallGrid(titles.get(table) or words.choice(table), shown, rows)


def _asked(questions: Iterable[Question]) -> Iterator[Address]:
    for question in questions:
        keys = question.subjects if question.table in TABLES else ("",)
        if question.field not in _NOT_CELLS:
            yield from (Address(question.table, key, question.field) for key in keys)


def _entered(changes: Iterable[Change]) -> Iterator[Address]:
    for change in changes:
        if change.action == "set" and change.field not in _NOT_CELLS:
            yield from (Address(change.table, key, change.field) for key in change.subjects or [""])


def _use_label(mark: str, use: Values | None) -> str:
    if use is None or use["id"] == mark:
        return ""
    wires = use.get("wires")
    return f"{wires} wires" if use["id"] == f"{mark} {wires}" else str(use["id"])
