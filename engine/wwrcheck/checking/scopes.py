"""Builds each subject's scope. Subjects with the same facts share one, and so are judged once."""

from collections.abc import Hashable
from typing import Any

from wwrcheck.checking import facts
from wwrcheck.checking.facts import Values
from wwrcheck.checking.sheet import Make
from wwrcheck.model.package import Project
from wwrcheck.model.style import Direction
from wwrcheck.rulebook.book import Rulebook, Scope
from wwrcheck.rulebook.vocabulary import SUBJECTS

GIVEN = "(given)"
"""The key in a scope of the columns that its row gives. No fact can be named so."""


class Scopes:
    def __init__(self, book: Rulebook, project: Project, scope: str = "code") -> None:
        self._chapters = book.chapters
        self._assumed: dict[str, Values] = {table: {} for table in SUBJECTS.values()}
        for field, assumed in book.compiled.assumed.items():
            table, _, column = field.partition(".")
            self._assumed[table][column] = assumed.value
        self.project: Values = (
            self._assumed["project"] | facts.project_facts(project) | {"scope": scope}
        )
        self.blanks = {kind: self._blank(kind) for kind in SUBJECTS}
        self._shared: dict[Hashable, Any] = {}

    def _blank(self, kind: str) -> Values:
        blank = self._chapters[kind].blank.copy()
        blank["project"] = blank["project"] | self.project
        blank["code"] = self.project["code"]
        if "mat" in blank:
            blank["mat"] = blank["mat"] | self._assumed["mats"]
        return blank | facts.known(**self._own_assumed(kind))

    def _own_assumed(self, kind: str) -> Values:
        table = SUBJECTS[kind]
        return {} if table in ("mats", "project") else self._assumed[table]

    def scope(self, kind: str, values: Values, groups: Values | None = None) -> Scope:
        known = self.blanks[kind] | values
        if groups:
            known.update(groups)
        known[GIVEN] = values
        return self._chapters[kind].open(known)

    def shared(self, kind: str, values: Values, make: Make | None = None) -> Scope:
        key = (kind, make, *values.values())
        scope: Scope | None = self._shared.get(key)
        if scope is None:
            scope = self._shared[key] = self.scope(kind, values, make.facts if make else None)
        return scope

    def use(self, make: Make, side: Direction, values: Values) -> Scope:
        key = (make, side, frozenset(values.items()))
        scope: Scope | None = self._shared.get(key)
        if scope is None:
            sheet = make.facts or {}
            groups = {
                "mat": sheet["mat"],
                "wire": sheet[side],
                "other_wire": sheet["cross" if side == "line" else "line"],
            }
            if "specified" in values:
                groups["specified"] = self._specified(values["specified"], side)
            if "enclosed_bar" in values:
                groups["enclosed_bar"] = facts.bar_facts(values["enclosed_bar"])
            scope = self._shared[key] = self.scope("use", values, groups)
        return scope

    def forget(self) -> None:
        self._shared.clear()

    def _specified(self, text: str, side: Direction) -> Any:
        if (text, side) not in self._shared:
            blank = self.blanks["use"]["specified"]
            self._shared[text, side] = blank | facts.specified_facts(text, side)
        return self._shared[text, side]
