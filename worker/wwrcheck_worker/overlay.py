"""What the service lays over a package as read: answers, waivers and a saved project's notes."""

from dataclasses import replace
from itertools import groupby
from typing import Any

from pydantic import BaseModel

from wwrcheck.model.amend import Change, amend, stated_values
from wwrcheck.model.package import Package, Project, Waiver, columns
from wwrcheck.model.source import NOT_AS_SUBMITTED, Source
from wwrcheck.report.words import listed

# These describe the submittal. Every other column of `project` is one of the engineer's notes.
DESCRIPTIVE = frozenset(
    {"name", "number", "engineer", "manufacturer", "submittal", "revision", "date", "contents"}
)


class Answer(BaseModel):
    change: Change
    by: str
    by_reviewer: bool


class Overlay(BaseModel):
    """Each job stores all of it, so a later change to a project never alters an old report."""

    from_reviewer: bool = False
    """Whether a reviewer sent the files, so that the waivers in them count."""
    answers: list[Answer] = []
    waivers: list[dict[str, Any]] = []
    project_name: str | None = None
    notes: dict[str, Any] = {}

    def apply(self, package: Package) -> Package:
        submitted = package
        for by, answers in groupby(self.answers, lambda answer: answer.by):
            package = amend(package, [answer.change for answer in answers], f"entered by {by}")
        package = _remarked(package, self._entered(submitted, package))
        own = package.waivers
        if not self.from_reviewer:
            own = [waiver.model_copy(update={"requested": True}) for waiver in own]
        added = [
            Waiver.model_validate(waiver | {"sources": {"": Source("entered in review")}})
            for waiver in reversed(self.waivers)
        ]
        # A granted waiver comes before the request that it grants.
        waivers = sorted([*added, *own], key=lambda waiver: bool(waiver.requested))
        package = package.model_copy(update={"waivers": waivers})
        return package if self.project_name is None else self._with_notes(package)

    def _entered(self, submitted: Package, amended: Package) -> list[str]:
        """A report must not pass off an entered value as the manufacturer's."""
        changes = [answer.change for answer in self.answers]
        if not changes:
            return []
        before, after = stated_values(submitted, changes), stated_values(amended, changes)
        remarks = []
        for answer, old, new in zip(self.answers, before, after, strict=True):
            change = answer.change
            label = change.field.replace("_", " ")
            did = (
                f"cleared {label}"
                if change.value is None
                else f"entered {label} as {_words(change.value)}"
            )
            rows = f" for {listed(change.subjects, 12)}" if change.subjects else ""
            lead = NOT_AS_SUBMITTED if old - new and change.field not in DESCRIPTIVE else ""
            remarks.append(f"{lead}{answer.by} {did}{rows}.")
        return remarks

    def _with_notes(self, package: Package) -> Package:
        notes: dict[str, Any] = {} if package.project.name else {"name": self.project_name}
        notes |= self.notes
        if "lap_schedule" in notes and package.project.refined_laps and not self.from_reviewer:
            notes.setdefault("refined_laps", False)  # it would set the saved schedule aside
        changes = [Change("project", name, value) for name, value in notes.items()]
        noted = amend(package, changes, f"saved project {self.project_name}")
        own, final = (p.project.model_dump(exclude_none=True) for p in (package, noted))
        remarks = []
        for name in columns(Project):
            label = name.replace("_", " ")
            if name in own and own[name] != final.get(name):
                remarks.append(
                    f"The package gives {label} as {_words(own[name])}; "
                    f"the saved project's value, {_words(final.get(name))}, was used."
                )
            elif name in own and name not in notes and name not in DESCRIPTIVE:
                remarks.append(
                    f"The saved project does not give {label}; "
                    f"the package's value, {_words(own[name])}, was used."
                )
        return _remarked(noted, remarks)


def _remarked(package: Package, remarks: list[str]) -> Package:
    reading = replace(package.reading, assumptions=(*package.reading.assumptions, *remarks))
    return package.model_copy(update={"reading": reading})


def _words(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:g}"
    if isinstance(value, list):
        return "; ".join(map(_words, value)) or "none"
    if isinstance(value, dict):
        return ", ".join(f"{name.replace('_', ' ')} {_words(item)}" for name, item in value.items())
    return str(value)
