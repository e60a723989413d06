"""Lists a package's subjects, each with the facts that the rules will judge."""

from collections import ChainMap
from collections.abc import Iterator

from wwrcheck.checking import facts
from wwrcheck.checking.facts import Values
from wwrcheck.checking.linked import Linked, LinkedRows, named_marks
from wwrcheck.checking.scopes import Scopes
from wwrcheck.checking.sheet import Sheet, Sheets
from wwrcheck.checking.subject import Job, Subject
from wwrcheck.model.package import Certificate, Fatigue, Flange, Package, Row
from wwrcheck.model.style import DIRECTIONS, Direction
from wwrcheck.rulebook.book import Rulebook, Scope
from wwrcheck.rulebook.logic import any_of, missing

_RELIANCE_UNSTATED = missing("uses.welds_relied_on")


class Survey:
    def __init__(self, package: Package, book: Rulebook) -> None:
        self.package = package
        self.scopes = Scopes(book, package.project, package.project.scope or _scope(package))
        self.sheets = Sheets(package.defaults, self.scopes.blanks["mat"])
        self.marks: dict[str, list[Sheet]] = {}
        for mat in package.mats:
            self.marks.setdefault(mat.mark, []).append(self.sheets.sheet(mat))
        self.usable = {
            mark: usable
            for mark, sheets in self.marks.items()
            if (usable := [sheet for sheet in sheets if sheet.make.facts])
        }
        self.jobs: dict[str, list[Job]] = {}
        for use in package.uses:
            values = facts.stated(use)
            del values["id"], values["mat"]
            self.jobs.setdefault(use.mat, []).append(Job(use.id, use, values))
        for mark, sheets in self.marks.items():
            if mark not in self.jobs and any("member" in s.use or "usage" in s.use for s in sheets):
                self.jobs[mark] = [Job(mark, None, {})]
        self._rows: list[Linked] = [
            *package.certificates,
            *package.inspections,
            *package.flanges,
            *package.fatigue,
        ]
        self.linked: dict[str, list[Linked]] = {}
        for row in self._rows:
            for mark in named_marks(row):
                self.linked.setdefault(mark, []).append(row)
        self._for_any_mat = {c.wire for c in package.certificates if not c.mats}
        having: dict[str, list[str]] = {}
        for mark, sheets in self.usable.items() if self._for_any_mat else ():
            for wire in {_wire(sheet, side) for sheet in sheets for side in DIRECTIONS}:
                having.setdefault(wire, []).append(mark)
        self._relied: dict[int, Values] = {}
        self._linked = LinkedRows(book, self.scopes, having, self._reliance)

    def subjects(self) -> Iterator[Subject]:
        for mark in self.marks:
            yield self._mark(mark)
            if mark in self.usable:
                yield from self._mat(mark, self.usable[mark], self.jobs.get(mark, []))
        for mark in self.jobs | self.linked:
            if mark not in self.marks:
                yield self._mark(mark)
        for row in self._rows:
            yield from self._linked.subjects(row, self.usable)
        for tee in self.package.tees:
            yield Subject("tee", tee.id, [self.scopes.scope("tee", facts.stated(tee))], tee, [])

    def subjects_of(self, mark: str, sheet: Sheet, jobs: list[Job]) -> list[Subject]:
        """Every subject that this mat has a bearing on, were it this sheet with these uses."""
        subjects = self._mat(mark, [sheet], jobs)
        for row in self.linked.get(mark, ()):
            subjects += self._linked.subjects(row, ChainMap({mark: [sheet]}, self.usable))
        wires = {_wire(sheet, side) for side in DIRECTIONS}
        for row in self.package.certificates if wires & self._for_any_mat else ():
            if not row.mats and row.wire in wires:
                subjects.append(self._linked.certificate(row, [sheet], [mark]))
        return subjects

    def project(self, unused_waivers: tuple[str, ...]) -> Subject:
        texts = {
            (sheet.use | job.values).get("specified")
            for mark, sheets in self.marks.items()
            for sheet in sheets
            for job in self.jobs.get(mark, ())
        }
        values = {
            "replaces_bars": any(facts.specified_facts(t, "line")["bars"] for t in texts if t),
            "has_waivers": bool(self.package.waivers),
            "unused_waivers": unused_waivers,
        }
        scope = self.scopes.scope("project", values)
        return Subject("project", "project", [scope], self.package.project, [])

    def notes(self) -> Values:
        """The project's values in force, as a package file would give them."""
        return self.scopes.project | self.package.project.model_dump(exclude_none=True)

    def left_out(self) -> list[str]:
        """The mats with no usable style, and the rows that could not be checked without them."""
        keys = [mark for mark in self.marks if mark not in self.usable]
        for mark in (self.jobs | self.linked).keys() - self.usable.keys():
            keys += [row.id for row in (*self.jobs.get(mark, ()), *self.linked.get(mark, ()))]
        return sorted(set(keys))

    def _mark(self, mark: str) -> Subject:
        sheets = self.marks.get(mark, [])
        styles = tuple([s.make.values["style"] for s in sheets if "style" in s.make.values])
        faults = tuple([fault for sheet in sheets for fault in sheet.make.faults])
        values = {
            "exists": bool(sheets),
            "conflicting": len(sheets) > 1,
            "styles": styles,
            "style_faults": faults if styles else missing("mats.style"),
        }
        row: Row | None = None
        if not sheets:
            row = self.jobs[mark][0].row if mark in self.jobs else self.linked[mark][0]
        return Subject("mark", mark, [self.scopes.shared("mark", values)], row, sheets, mark)

    def _mat(self, mark: str, sheets: list[Sheet], jobs: list[Job]) -> list[Subject]:
        uses = self.uses(mark, sheets, jobs)
        rows = self.linked.get(mark, ())
        scopes = []
        for sheet in sheets:
            values = self._welds(sheet, uses)
            values["has_other_job"] = any(isinstance(row, Flange | Fatigue) for row in rows)
            values["certified"] = bool(self.package.certificates) or missing("certificates")
            values["uncertified_wires"] = self._uncertified(mark, sheet)
            scopes.append(self.scopes.shared("mat", values, sheet.make))
        return [Subject("mat", mark, scopes, None, sheets, mark), *uses]

    def uses(self, mark: str, sheets: list[Sheet], jobs: list[Job]) -> list[Subject]:
        subjects = []
        for job in jobs:
            scopes: dict[Direction, list[Scope]] = {}
            for sheet in sheets:
                values = sheet.use | job.values
                wires = values.get("wires", "both")
                for side in sheet.make.working() if wires == "both" else (wires,):
                    scopes.setdefault(side, []).append(self.scopes.use(sheet.make, side, values))
            for side, each in scopes.items():
                subjects.append(Subject("use", job.id, each, job.row, sheets, mark, side))
        return subjects

    def _welds(self, sheet: Sheet, uses: list[Subject]) -> Values:
        relied = [scope["welds_relied_on"] for use in uses for scope in use.scopes]
        return {
            "has_uses": bool(uses),
            "relied_on_in_use": any_of(*relied),
            "welds_relied_on": sheet.use.get("welds_relied_on", _RELIANCE_UNSTATED),
        }

    def _uncertified(self, mark: str, sheet: Sheet) -> tuple[str, ...]:
        if not self.package.certificates:
            return ()
        named = {row.wire for row in self.linked.get(mark, ()) if isinstance(row, Certificate)}
        wires = dict.fromkeys(_wire(sheet, side) for side in sheet.make.working())
        return tuple(wire for wire in wires if wire not in named and wire not in self._for_any_mat)

    def _reliance(self, sheet: Sheet) -> Values:
        """Whether a mat relies on its welds. Kept for the package's own sheets, not for drafts."""
        if id(sheet) in self._relied:
            return self._relied[id(sheet)]
        mark = sheet.row.mark
        welds = self._welds(sheet, self.uses(mark, [sheet], self.jobs.get(mark, [])))
        if any(sheet is own for own in self.marks[mark]):
            self._relied[id(sheet)] = welds
        return welds


def _scope(package: Package) -> str:
    rows = (package.defaults, *package.mats, *package.uses)
    stated = any(row.specified or row.required_area is not None for row in rows)
    return "design" if stated or package.requirements or package.reading.design_inputs else "code"


def _wire(sheet: Sheet, side: Direction) -> str:
    name: str = (sheet.make.facts or {})[side]["name"]
    return name
