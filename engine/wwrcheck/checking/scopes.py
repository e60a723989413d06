"""Builds each subject's scope. Subjects with the same facts share one, and so are judged once."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import Any

from wwrcheck.checking import facts
from wwrcheck.checking.assignment import OTHER
from wwrcheck.checking.duties import bearing_on_duties, duties_of
from wwrcheck.checking.facts import Values
from wwrcheck.checking.sheet import MatType
from wwrcheck.checking.subject import Duty, Setting
from wwrcheck.model.package import Project
from wwrcheck.model.style import Direction
from wwrcheck.rulebook.book import EDITION_ASSUMED, Rulebook, Scope
from wwrcheck.rulebook.vocabulary import SUBJECTS

Duties = dict[Direction, tuple[Duty, Scope]]

GIVEN = "(given)"
"""The key in a scope of the columns that its row gives. No fact can be named so."""


class Scopes:
    """Builds the facts of each subject over the project's and the assumed ones."""

    def __init__(self, book: Rulebook, project: Project, scope: str = "code") -> None:
        self._rule_sets = book.rule_sets
        self._assumed: dict[str, Values] = {table: {} for table in SUBJECTS.values()}
        for field, assumed in book.assumed_in(project.code).items():
            table, _, column = field.partition(".")
            self._assumed[table][column] = assumed.value
        self.project: Values = (
            self._assumed["project"] | facts.project_facts(project) | {"scope": scope}
        )
        self._edition_assumed = project.code is None
        self.blanks = {kind: self._blank(kind) for kind in SUBJECTS}
        self._shared: dict[Hashable, Any] = {}

    def _blank(self, kind: str) -> Values:
        blank = self._rule_sets[kind].blank.copy()
        blank["project"] = blank["project"] | self.project
        blank["code"] = self.project["code"]
        if self._edition_assumed:
            blank[EDITION_ASSUMED] = True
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
        return self._rule_sets[kind].open(known)

    def shared(self, kind: str, values: Values, mat_type: MatType | None = None) -> Scope:
        key = (kind, mat_type, *values.values())
        scope: Scope | None = self._shared.get(key)
        if scope is None:
            scope = self._shared[key] = self.scope(
                kind, values, mat_type.facts if mat_type else None
            )
        return scope

    def duties(self, mat_type: MatType, values: Values, setting: Setting) -> Duties:
        """Each working direction of a use, with its scope."""
        own = self.unscoped(mat_type, values, setting)
        key = (mat_type, *own.values())
        found: Duties | None = self._shared.get(key)
        if found is None:
            found = {side: (duty, self.use(mat_type, side, duty)) for side, duty in own.items()}
            self._shared[key] = found
        return found

    def unscoped(
        self, mat_type: MatType, values: Values, setting: Setting
    ) -> dict[Direction, Duty]:
        key = (bearing_on_duties(mat_type, values), frozenset(values.items()), setting)
        found: dict[Direction, Duty] | None = self._shared.get(key)
        if found is None:
            found = self._shared[key] = duties_of(mat_type, values, setting)
        return found

    def use(self, mat_type: MatType, side: Direction, duty: Duty) -> Scope:
        sheet, blank = mat_type.facts or {}, self.blanks["use"]
        groups = duty.facts | {
            "mat": sheet["mat"],
            "wire": sheet[side],
            "other_wire": sheet[OTHER[side]],
        }
        for name in ("specified", "quoted"):
            groups[name] = blank[name] | own if (own := groups.get(name)) else blank[name]
        return self.scope("use", duty.values, groups | self.enclosed_bar(duty.values))

    @staticmethod
    def enclosed_bar(values: Values) -> Values:
        bar = values.get("enclosed_bar")
        return {"enclosed_bar": facts.bar_facts(bar)} if bar else {}

    @contextmanager
    def on_trial(self) -> Iterator[None]:
        """The scopes that are made inside this are dropped after it."""
        kept = len(self._shared)
        try:
            yield
        finally:
            while len(self._shared) > kept:
                self._shared.popitem()
