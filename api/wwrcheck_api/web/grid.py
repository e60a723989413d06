"""The grid: a row for each mat or use, with every open question as an empty cell."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from wwrcheck.model import si
from wwrcheck.model.editions import is_metric
from wwrcheck.model.firm_columns import is_stored
from wwrcheck.model.package import MAT_COLUMNS, TABLES, Mat, columns
from wwrcheck.model.source import Source
from wwrcheck.report import words
from wwrcheck.report.model import DesignComparison, Outcome
from wwrcheck_api.web.cells import Address, Cell, Column, column
from wwrcheck_worker.glance import Glance, Unmet, Values

# With no design file the reviewer gives the design, so its columns are there before they are asked.
_FIRST = ("member", "usage", "thickness", "fc", "cover", "lap", "grade")
ADDABLE = tuple(dict.fromkeys([*_FIRST, *sorted(set(columns(Mat)) - {"mark", "style"})]))
# These are asked with crops, or need a form of several rows.
_NOT_CELLS = ("confirmed", "lap_schedule", "excluded")


class Line(NamedTuple):
    """One direction's comparison with the design, or both where they agree."""

    specified: str
    provided: str
    required: str
    wires: str

    @property
    def figures(self) -> str:
        """`0.2 / 0.31 in²/ft`"""
        number = self.provided.partition(" ")[0]
        return f"{number} / {self.required}" if self.required else self.provided


@dataclass(frozen=True)
class GridRow:
    key: str
    mark: str
    use: str
    """Which of the mat's uses it is, where the mat has a row for each."""
    leading: list[Cell | None]
    """Under the columns before the result. A mat's own cells are on its first row only."""
    trailing: list[Cell | None]
    lines: list[Line]
    outcome: Outcome
    result: str
    splits: bool
    place: Source | None
    design_place: Source | None
    location: str = ""
    """Where the submittal says that it goes, while it is not linked to the design."""

    @cached_property
    def digest(self) -> str:
        """Changes whenever the row would be drawn differently."""
        cells = [cell and (cell.name, cell.column.unit, *cell[3:]) for cell in self.cells]
        rest = (self.use, self.lines, self.outcome, self.result, self.splits, self.location)
        told = ascii((cells, rest, self.place, self.design_place))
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
    rows: list[tuple[str, list[Cell | None]]]


class Grid:
    def __init__(self, seen: Glance, added: Sequence[str] = ()) -> None:
        """`added` names columns that the reviewer wants although nothing asks for them."""
        self._seen, report = seen, seen.report
        self.metric = is_metric(report.code)
        self._requirements = {row["id"]: row for row in seen.tables["requirements"]}
        self.requirement_ids = list(self._requirements)
        self._asked = dict.fromkeys(
            Address(question.table, key if question.table in TABLES else "", question.field)
            for question in report.questions
            for key in question.subjects or ("",)
            if question.field not in _NOT_CELLS
        )
        self._compared: dict[str, list[DesignComparison]] = {}
        for each in report.comparison:
            self._compared.setdefault(each.mat or "", []).append(each)
        self._of_the_mat = {"mark", *MAT_COLUMNS}
        self._of_the_mat |= {
            at.field
            for at in (*self._asked, *self._entered())
            if at.table == "mats" and is_stored(at.field)
        }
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
        compared = {each.requirement: each for each in self._compared.get("", ())}
        each = column("requirements", "elsewhere", self.metric)
        rows = []
        for key, row in self._requirements.items():
            if key in compared or row.get("elsewhere"):
                at = Address("requirements", key, "elsewhere")
                place = compared[key].design_source if key in compared else None
                cell = self._cell(at, each, row.get("elsewhere"))
                rows.append(Unserved(key, row.get("specified", ""), place, cell))
        return rows

    @cached_property
    def others(self) -> list[SmallGrid]:
        """What was answered stays, so that a cell does not vanish from under the cursor."""
        in_rows = {cell.name for row in self.rows for cell in row.cells if cell}
        in_rows |= {row.cell.name for row in self.unserved}
        answered = (a for a in self._entered() if a.table not in ("mats", "uses"))
        wanted = [a for a in (*self._asked, *answered) if a.name not in in_rows]
        tables: dict[str, list[Address]] = {}
        for address in sorted(set(wanted)):
            tables.setdefault(address.table, []).append(address)
        grids = (self._small(table, addresses) for table, addresses in tables.items())
        return [grid for grid in grids if grid.rows]

    def cells(self) -> dict[str, Cell]:
        rows = [row.cells for row in self.rows] + [c for g in self.others for _, c in g.rows]
        rows += ([row.cell] for row in self.unserved)
        return {cell.name: cell for row in rows for cell in row if cell}

    def _column(self, field: str, table: str = "uses") -> Column:
        each = column(table, field, self.metric)
        asked = (q for q in self._seen.report.questions if q.field == field and is_stored(field))
        if question := next(asked, None):  # only its question knows a firm's own column
            unit = question.unit
            return replace(
                each, ask=question.ask, choices=question.choices, unit=unit, own_unit=unit
            )
        return each

    def _entered(self) -> Iterable[Address]:
        for change in self._seen.entered:
            if change.action == "set" and change.field not in _NOT_CELLS:
                yield from (Address(change.table, k, change.field) for k in change.subjects or [""])

    def _fields(self, added: Sequence[str]) -> list[str]:
        wanted = {a.field for a in (*self._asked, *self._entered()) if a.table in ("mats", "uses")}
        wanted |= set(added)
        report = self._seen.report
        lacking = {"specified", "member"} & wanted or not report.comparison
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
        key = use["id"] if use else mark
        compared = [c for c in self._compared.get(mark, ()) if not use or _is_of(c.use, key)]
        linked = list(dict.fromkeys(c.requirement for c in compared if c.requirement))
        required = self._requirements.get(linked[0], {}) if len(linked) == 1 else {}
        inherited = self._seen.tables["defaults"][0] | (mat if use else {})
        inherited = {"requirement": ", ".join(linked)} | required | inherited

        def cell(each: Column) -> Cell | None:
            of_the_mat = each.field in self._of_the_mat
            if (of_the_mat and not first) or (each.field == "specified" and linked):
                return None
            at = Address(*(("mats", mark) if of_the_mat else ("uses", key)), each.field)
            value = (mat if of_the_mat else use or mat).get(each.field)
            return self._cell(at, each, value, inherited.get(each.field))

        unmet = self._seen.unmet.get(mark, [])
        unmet = [u for u in unmet if not use or u.table != "uses" or _is_of(u.subject, key)]
        return GridRow(
            key,
            mark,
            _use_label(mark, use),
            list(map(cell, self.leading)),
            list(map(cell, self.trailing)),
            self._lines(compared),
            *self._result(unmet, compared),
            splits=(inherited | (use or mat)).get("wires", "both") == "both",
            place=place,
            design_place=next((c.design_source for c in compared if c.requirement), None),
            location=(mat | (use or {})).get("location", "")
            if self._requirements and not linked
            else "",
        )

    def _cell(self, at: Address, each: Column, value: object, inherited: object = None) -> Cell:
        label = f"{each.title}, {at.key}" if at.key else each.title
        shown = "" if value is None else each.shown(value)
        fallback = "" if inherited is None else each.shown(inherited)
        return Cell(at.name, each, label, shown, fallback, at in self._asked)

    def _lines(self, compared: Sequence[DesignComparison]) -> list[Line]:
        wires: dict[tuple[str, str, str], list[str]] = {}
        for each in compared:
            factor, unit = si.convert(1, each.unit) if self.metric else (1, each.unit)
            provided, required = (n and n * factor for n in (each.provided, each.required))
            figures = words.figures(provided, required, unit)
            wires.setdefault((each.specified or "", *figures), []).append(each.wires or "")
        if len(wires) > 1 and not any(specified or required for specified, _, required in wires):
            *first, last = (provided for _, provided, _ in wires)
            return [
                Line("", ", ".join([*(each.partition(" ")[0] for each in first), last]), "", "")
            ]
        return [Line(*told, sides[0] if len(wires) > 1 else "") for told, sides in wires.items()]

    def _result(
        self, unmet: Sequence[Unmet], compared: Sequence[DesignComparison]
    ) -> tuple[Outcome, str]:
        """Green only for a mat that was compared with the design, and met it."""
        if unmet and unmet[0].outcome in ("fail", "needs_approval"):
            return unmet[0].outcome, unmet[0].heading
        reviewing = self._seen.report.scope == "design"
        if reviewing and not any(each.ratio is not None for each in compared):
            return "needs_info", "Not compared"
        if unmet:
            told: dict[Outcome, str] = {"needs_info": "Open question", "waived": "Waived"}
            return unmet[0].outcome, told.get(unmet[0].outcome, unmet[0].heading)
        return ("pass", "Meets") if reviewing else ("waived", "No code violation")

    def _small(self, table: str, addresses: Sequence[Address]) -> SmallGrid:
        model = TABLES.get(table)
        stated = self._seen.tables.get(table, ())
        values = {row[model.key_column] if model else "": row for row in stated}
        shown = [self._column(f, table) for f in dict.fromkeys(a.field for a in addresses)]
        rows = []
        for key in (key for key in dict.fromkeys(a.key for a in addresses) if key in values):
            places = ((Address(table, key, each.field), each) for each in shown)
            cells = [self._cell(at, each, values[key].get(at.field)) for at, each in places]
            rows.append((key, list[Cell | None](cells)))
        titles = {"project": "Project", "defaults": "Every mat", "requirements": "Design item"}
        return SmallGrid(titles.get(table) or words.choice(table), shown, rows)


def _is_of(subject: str | None, use: str) -> bool:
    """A use that serves several requirements is checked for each, as `use → requirement`."""
    return subject is None or subject.partition(" → ")[0] == use


def _use_label(mark: str, use: Values | None) -> str:
    if use is None or use["id"] == mark:
        return ""
    wires = use.get("wires")
    return f"{wires} wires" if use["id"] == f"{mark} {wires}" else str(use["id"])
