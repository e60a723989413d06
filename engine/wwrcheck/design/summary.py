"""The conversion summary of a submittal: each layout of bars beside the WWR that replaces it."""

import math
from typing import Any, Literal

from wwrcheck.design.answer import Answer, Record, Table
from wwrcheck.design.catalog import Catalog, catalog_for
from wwrcheck.design.conversion import Option, option, remarks, why_not
from wwrcheck.design.inputs import Bars, Schedule
from wwrcheck.design.substitution import Candidate, Substitution
from wwrcheck.design.trial import APPROVAL, Folders, Values, unique, working
from wwrcheck.model import si
from wwrcheck.model.numbers import plain
from wwrcheck.model.source import InputError
from wwrcheck.rulebook import load_rulebook

Status = Literal["converted", "needs_approval", "keep_bars"]

_HEADINGS = [
    *("Location", "Specified", "As", "As × fy, {}"),
    *("WWR ID", "WWR", "As provided", "As × grade, {}", "Notes"),
]
_NAMED = 5


class Substitute(Record):
    id: str
    specified: str
    specified_steel: float
    unit: str
    status: Status
    mark: str | None
    wwr: Option | None


class ConversionSummary(Answer):
    rows: list[Substitute]
    package: dict[str, Any]
    """Every mat and use, as a package that `wwrcheck check` takes. Kept bars are left out."""


def convert_schedule(
    schedule: Schedule, rules: Folders = (), most_trials: float = math.inf
) -> ConversionSummary:
    """Each row takes the first custom style that `convert` offers. Equal mats share a mark.

    A service bounds its work with `most_trials`, a number of candidates to judge.
    """
    book, ids = load_rulebook(rules), [bars.id for bars in schedule.bars]
    if twice := [name for name in unique(ids) if ids.count(name) > 1]:
        raise InputError(f"the schedule has more than one row named {twice[0]}")
    sheet = _Sheet(catalog_for(schedule.project.code))
    solved: dict[str, tuple[Substitution, Candidate | None]] = {}
    for bars in schedule.bars:
        key = bars.model_dump_json(exclude={"id"})
        if key not in solved:
            if sum(substitution.trials for substitution, _ in solved.values()) > most_trials:
                raise InputError(f"too much work at once; send the rows from {bars.id} on apart")
            substitution = Substitution(book, schedule.project, bars)
            ranked = substitution.ranked(only_first=True)
            solved[key] = substitution, substitution.finished(ranked[0]) if ranked else None
        sheet.add(bars, *solved[key])
    return _summary(sheet, schedule)


def _summary(sheet: "_Sheet", schedule: Schedule) -> ConversionSummary:
    ids = [row.id for row in sheet.rows]
    headings = [heading.format("kN" if sheet.catalog.metric else "kips") for heading in _HEADINGS]
    statuses: list[str] = [row.status for row in sheet.rows]
    parts = [f"Converted: {statuses.count('converted')} of {len(ids)} rows."]
    for status, words in (("needs_approval", "Needing approval"), ("keep_bars", "Kept as bars")):
        parts += [f"{words}: {statuses.count(status)}."] * (status in statuses)
    named = schedule.project.model_dump(include={"name", "number", "engineer", "manufacturer"})
    heading = [[name.capitalize(), value] for name, value in named.items() if value]
    tables = [
        Table(title="Project", headings=["Item", "Value"], rows=heading),
        Table(title="Conversion summary", headings=headings, rows=sheet.cells),
        Table(title="Mats", headings=["WWR ID", "Style", "Grade", "Type"], rows=sheet.mat_cells),
    ]
    return ConversionSummary(
        summary=" ".join(parts),
        tables=[table for table in tables if table.rows],
        passes=set(statuses) == {"converted"},
        working=sheet.working,
        warnings=_for_rows(sheet.warnings, len(ids)),
        assumptions=_for_rows(sheet.assumptions, len(ids)),
        rows=sheet.rows,
        package={"project": sheet.project, "mats": list(sheet.mats.values()), "uses": sheet.uses},
    )


class _Sheet:
    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self.rows: list[Substitute] = []
        self.cells: list[list[str]] = []
        self.mat_cells: list[list[str]] = []
        self.working: list[str] = []
        self.warnings: dict[str, list[str]] = {}
        self.assumptions: dict[str, list[str]] = {}
        self.project: Values = {}
        self.mats: dict[tuple[Any, ...], Values] = {}
        self.uses: list[Values] = []

    def add(self, bars: Bars, substitution: Substitution, found: Candidate | None) -> None:
        self.project, demand = substitution.project, substitution.demand
        cells = [bars.id, bars.specified, self.catalog.show(demand.steel, demand.unit)]
        cells.append(self._force(demand.steel, substitution.bar_grade, demand.unit))
        status: Status = "keep_bars"
        mark = chosen = None
        if found is None or found.gravity > APPROVAL:
            cells += ["", "keep the bars", "", "", why_not(found, substitution.catalog)]
        else:
            status = "converted" if found.trial.passes else "needs_approval"
            mark, chosen = self._mark(found), option(found)
            self.uses.append(found.trial.data["uses"][0] | {"id": bars.id, "mat": mark})
            cells += [mark, chosen.callout, self.catalog.show(chosen.steel, demand.unit)]
            cells += [
                self._force(chosen.steel, substitution.mat["grade"], demand.unit),
                remarks(found, substitution),
            ]
            self._explain(bars.id, substitution, found)
        self.cells.append(cells)
        self.rows.append(
            Substitute(
                id=bars.id,
                specified=bars.specified,
                specified_steel=demand.steel,
                unit=demand.unit,
                status=status,
                mark=mark,
                wwr=chosen,
            )
        )

    def _mark(self, found: Candidate) -> str:
        mat = found.trial.data["mats"][0]
        key = (found.two_way, *mat.values())
        if key not in self.mats:
            self.mats[key] = mat = mat | {"mark": f"WWR-{len(self.mats) + 1}"}
            kind = "two-way" if found.two_way else "one-way"
            grade = self.catalog.figure(mat["grade"], "ksi")
            self.mat_cells.append([mat["mark"], mat["style"], grade, kind])
        return str(self.mats[key]["mark"])

    def _explain(self, name: str, substitution: Substitution, found: Candidate) -> None:
        trial = found.trial
        # The comparisons with the drawings; `convert` shows every rule for a single row.
        compared = [
            each
            for each in trial.findings
            if each.required is not None and any(f.startswith("specified.") for f in each.facts)
        ]
        self.working += working(compared + trial.unmet(), f"{name}: ")
        for text in trial.warnings():
            self.warnings.setdefault(text, []).append(name)
        for text in substitution.assumptions + trial.assumptions():
            self.assumptions.setdefault(text, []).append(name)

    def _force(self, steel: float, grade: float | None, unit: str) -> str:
        if not grade:
            return "no grade given"
        if not self.catalog.metric:
            return plain(steel * grade) + " per ft" * unit.endswith("/ft")
        newtons = si.convert(steel, unit)[0] * si.convert(grade, "ksi")[0]
        return plain(newtons / 1000) + " per m" * unit.endswith("/ft")


def _for_rows(notes: dict[str, list[str]], rows: int) -> list[str]:
    found = []
    for text, names in notes.items():
        more = f" and {len(names) - _NAMED} more" if names[_NAMED:] else ""
        found.append(text if len(names) == rows else f"{', '.join(names[:_NAMED])}{more}: {text}")
    return found
