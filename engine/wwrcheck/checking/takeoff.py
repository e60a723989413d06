"""Lists a package's subjects, each with the facts that the rules will judge."""

from collections import ChainMap
from collections.abc import Iterator

from wwrcheck.checking import facts
from wwrcheck.checking.certified import Certified
from wwrcheck.checking.duties import working_wires
from wwrcheck.checking.elongation import elongation_facts
from wwrcheck.checking.facts import Values
from wwrcheck.checking.linked import Linked, LinkedRows, named_marks
from wwrcheck.checking.peers import with_peers
from wwrcheck.checking.placements import placements_of
from wwrcheck.checking.scopes import Duties, Scopes
from wwrcheck.checking.sheet import Sheet, Sheets
from wwrcheck.checking.subject import Duty, Placement, Subject
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.editions import AASHTO
from wwrcheck.model.package import Fatigue, Flange, Package, Requirement, Row
from wwrcheck.model.report import ReviewScope
from wwrcheck.model.style import DIRECTIONS, Direction
from wwrcheck.rulebook.book import Rulebook
from wwrcheck.rulebook.logic import any_of, missing

_RELIANCE_UNSTATED = missing("uses.welds_relied_on")


class Takeoff:
    """Everything in a package that rules judge: its mats, their uses and the rows about them."""

    def __init__(self, package: Package, book: Rulebook) -> None:
        self.package = package
        self.firm_columns = book.columns
        self.scope = package.project.scope or _scope(package, book)
        self.scopes = Scopes(book, package.project, self.scope)
        self.sheets = Sheets(package.defaults, self.scopes.blanks["mat"])
        self.marks: dict[str, list[Sheet]] = {}
        for mat in package.mats:
            self.marks.setdefault(mat.mark, []).append(self.sheets.sheet(mat))
        self.usable = {
            mark: usable
            for mark, sheets in self.marks.items()
            if (usable := [sheet for sheet in sheets if sheet.mat_type.facts])
        }
        # Uses that differ only in where they are can share their verdicts.
        read = {name for rule in book.rule_sets["use"].rules for name in rule.reads}
        self._unread = {"location", "requirement"} - read
        self.placements = with_peers(
            placements_of(package, self.marks, self.scope), self.usable, self.duties
        )
        self.served = self._served()
        """For each requirement, the marks of its mats."""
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
        self._certified = Certified(package.certificates)
        self._relied: dict[int, Values] = {}
        having = self._certified.marks_by_wire(self.usable)
        self._linked = LinkedRows(book, self.scopes, having, self._reliance)

    def _served(self) -> dict[str, dict[str, None]]:
        served: dict[str, dict[str, None]] = {row.id: {} for row in self.package.requirements}
        for mark, placements in self.placements.items() if served else ():
            for placement in placements:
                for row in filter(None, (placement.requirement, placement.across)):
                    served[row.id][mark] = None
        return served

    def subjects(self) -> Iterator[Subject]:
        for mark in self.marks:
            yield self._mark(mark)
            if mark in self.usable:
                yield from self._mat(mark, self.usable[mark], self.placements.get(mark, []))
        for mark in self.placements | self.linked:
            if mark not in self.marks:
                yield self._mark(mark)
        yield from map(self._requirement, self.package.requirements)
        for row in self._rows:
            yield from self._linked.subjects(row, self.usable)
        for tee in self.package.tees:
            yield Subject("tee", tee.id, [self.scopes.scope("tee", facts.stated(tee))], tee, [])

    def subjects_of(self, mark: str, sheet: Sheet, placements: list[Placement]) -> list[Subject]:
        """Every subject that this mat has a bearing on, were it this sheet with these uses."""
        subjects = self._mat(mark, [sheet], placements)
        for row in self.linked.get(mark, ()):
            subjects += self._linked.subjects(row, ChainMap({mark: [sheet]}, self.usable))
        for test in self._certified.by_wire(sheet):
            subjects.append(self._linked.certificate(test, [sheet], [mark]))
        return subjects

    def project(self, unused_waivers: tuple[str, ...]) -> Subject:
        texts = {
            (sheet.use | placement.values).get("specified")
            for mark, sheets in self.marks.items()
            for sheet in sheets
            for placement in self.placements.get(mark, ())
        }
        values = {
            "replaces_bars": any(map(_only_bars, filter(None, texts))),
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
        for mark in (self.placements | self.linked).keys() - self.usable.keys():
            keys += [row.id for row in (*self.placements.get(mark, ()), *self.linked.get(mark, ()))]
        return sorted(set(keys))

    def _mark(self, mark: str) -> Subject:
        sheets = self.marks.get(mark, [])
        styles = tuple([s.mat_type.values["style"] for s in sheets if "style" in s.mat_type.values])
        faults = tuple([fault for sheet in sheets for fault in sheet.mat_type.faults])
        values = {
            "exists": bool(sheets),
            "conflicting": len(sheets) > 1,
            "styles": styles,
            "style_faults": faults if styles else missing("mats.style"),
        }
        row: Row | None = None
        if not sheets:
            row = self.placements[mark][0].row if mark in self.placements else self.linked[mark][0]
        return Subject("mark", mark, [self.scopes.shared("mark", values)], row, sheets, mark)

    def _mat(self, mark: str, sheets: list[Sheet], placements: list[Placement]) -> list[Subject]:
        uses = self.uses(mark, sheets, placements)
        rows = self.linked.get(mark, ())
        scopes = []
        for sheet in sheets:
            values = self._welds(sheet, uses)
            values["has_other_job"] = any(isinstance(row, Flange | Fatigue) for row in rows)
            values |= self._certified.facts(sheet, rows)
            scopes.append(self.scopes.shared("mat", values, sheet.mat_type))
        return [Subject("mat", mark, scopes, None, sheets, mark), *uses]

    def uses(self, mark: str, sheets: list[Sheet], placements: list[Placement]) -> list[Subject]:
        subjects: list[Subject] = []
        for placement in placements:
            sides: dict[Direction, Subject] = {}
            for sheet in sheets:
                for side, (duty, scope) in self._scoped(sheet, placement).items():
                    if side in sides:
                        sides[side].scopes.append(scope)
                    else:
                        about = (placement.row, sheets, mark, side, placement, duty)
                        sides[side] = Subject("use", placement.id, [scope], *about)
            subjects += sides.values()
        return subjects

    def columns(self, sheet: Sheet, placement: Placement) -> Values:
        """A use's own and inherited columns, as far as a rule reads them."""
        values = sheet.use | placement.values
        for name in self._unread:
            values.pop(name, None)
        return values

    def _scoped(self, sheet: Sheet, placement: Placement) -> Duties:
        values = self.columns(sheet, placement)
        if self.package.project.code != AASHTO:
            return self.scopes.duties(sheet.mat_type, values, placement.setting)
        tested = {side: elongation_facts(self.package, sheet, side, values) for side in DIRECTIONS}
        return {
            side: self.scopes.duties(sheet.mat_type, values | tested[side], placement.setting)[side]
            for side in working_wires(sheet.mat_type, values)
        }

    def duties(self, sheet: Sheet, placement: Placement) -> dict[Direction, Duty]:
        return self.scopes.unscoped(
            sheet.mat_type, self.columns(sheet, placement), placement.setting
        )

    def _requirement(self, row: Requirement) -> Subject:
        callout = parse_reinforcement(row.specified) if row.specified else None
        values = facts.known(
            callout=row.specified,
            needs_wwr=bool(callout and callout.needs_wwr),
            replaced=bool(row.replaced),
            elsewhere=bool(row.elsewhere),
            has_mat=bool(self.served[row.id]),
            name=_requirement_name(row),
        )
        return Subject("requirement", row.id, [self.scopes.scope("requirement", values)], row, [])

    def _welds(self, sheet: Sheet, uses: list[Subject]) -> Values:
        described = [use for use in uses if use.placement and use.placement.setting.described]
        relied = [scope["welds_relied_on"] for use in described for scope in use.scopes]
        return {
            "has_uses": bool(described),
            "relied_on_in_use": any_of(*relied),
            "welds_relied_on": sheet.use.get("welds_relied_on", _RELIANCE_UNSTATED),
        }

    def _reliance(self, sheet: Sheet) -> Values:
        """Whether a mat relies on its welds. Kept for the package's own sheets, not for drafts."""
        if id(sheet) in self._relied:
            return self._relied[id(sheet)]
        mark = sheet.row.mark
        welds = self._welds(sheet, self.uses(mark, [sheet], self.placements.get(mark, [])))
        if any(sheet is own for own in self.marks[mark]):
            self._relied[id(sheet)] = welds
        return welds


def _scope(package: Package, book: Rulebook) -> ReviewScope:
    """A review where there is something to compare with, and the rules to compare it."""
    if "project.area" not in book.rules:
        return "code"
    rows = (package.defaults, *package.mats, *package.uses)
    stated = any(row.specified or row.required_area is not None for row in rows)
    return "design" if stated or package.requirements or package.reading.design_inputs else "code"


def _only_bars(specified: str) -> bool:
    return all(call.bars for call in parse_reinforcement(specified).calls)


def _requirement_name(row: Requirement) -> str:
    """A mark such as `F7` needs its location. An id made from a note already says where."""
    is_mark = " " not in row.id and row.location not in (None, row.id)
    return f"{row.id} ({row.location})" if is_mark else row.id
