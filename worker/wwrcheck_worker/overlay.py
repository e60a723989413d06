"""What the service lays over a package as read: answers, waivers and a saved project's notes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, TypeVar

from pydantic import BaseModel

from wwrcheck.model.amend import Change, amend
from wwrcheck.model.package import Confirmation, Dismissal, Package, Project, Row, Waiver, columns
from wwrcheck.model.report import ReviewScope
from wwrcheck.model.source import Source
from wwrcheck_worker.answers import DESCRIPTIVE, Answer, answered, in_words, label_of

__all__ = ["DESCRIPTIVE", "Answer", "Overlay"]

R = TypeVar("R", bound=Row)

_IN_REVIEW = {"sources": {"": Source("entered in review")}}


class Overlay(BaseModel):
    """Each job stores all of it, so a later change to a project never alters an old report."""

    from_reviewer: bool = False
    """Whether a reviewer sent the files, so that the waivers in them count."""
    waivers_requested: bool = False
    """True where the files' own waivers are only requests, even though a reviewer sent them."""
    answers: list[Answer] = []
    waivers: list[dict[str, Any]] = []
    """Rows of `waivers`. Under `covers`, one may list the findings that it was given for."""
    dismissed: list[dict[str, Any]] = []
    confirmed: list[dict[str, Any]] = []
    scope: ReviewScope | None = None
    trust_scans: bool = False
    findings_first: bool = False
    """True to store a large package's findings before its fixes are searched for."""
    project_name: str | None = None
    notes: dict[str, Any] = {}

    def apply(self, package: Package) -> Package:
        package = _remarked(*answered(package, self.answers))
        package = _remarked(package, list(self._signed_for_others()))
        granted = [row for waiver in reversed(self.waivers) for row in _waiver_rows(waiver)]
        package = package.model_copy(
            update={
                "waivers": self._joined(Waiver, granted, package.waivers),
                "dismissed": self._joined(Dismissal, self.dismissed, package.dismissed),
                "confirmed": self._joined(Confirmation, self.confirmed, package.confirmed),
            }
        )
        if self.project_name is not None:
            package = self._with_notes(package)
        entered = {a.change.field for a in self.answers if not a.yields_to_design(package)}
        if self.scope and "scope" not in {*self.notes, *entered}:
            package = amend(package, [Change("project", "scope", self.scope)], "options")
        return package

    def _signed_for_others(self) -> Iterator[str]:
        for waiver in self.waivers:
            if waiver.get("entered_by"):
                yield f"{waiver['entered_by']} entered the waiver in the name of {waiver['by']}."

    def _joined(self, model: type[R], entered: list[dict[str, Any]], own: list[R]) -> list[R]:
        """The rows entered in review, and those of the files. What is granted comes first."""
        if self.waivers_requested or not self.from_reviewer:
            own = [row.model_copy(update={"requested": True}) for row in own]
        rows = [*(model.model_validate(row | _IN_REVIEW) for row in entered), *own]
        return sorted(rows, key=lambda row: bool(getattr(row, "requested", False)))

    def _with_notes(self, package: Package) -> Package:
        notes: dict[str, Any] = {} if package.project.name else {"name": self.project_name}
        notes |= self.notes
        if "lap_schedule" in notes and package.project.refined_laps and not self.from_reviewer:
            notes.setdefault("refined_laps", False)  # it would set the saved schedule aside
        changes = [Change("project", name, value) for name, value in notes.items()]
        noted = amend(package, changes, f"saved project {self.project_name}")
        return _remarked(noted, list(_differences(package, noted, notes)))


def _differences(package: Package, noted: Package, notes: dict[str, Any]) -> Iterator[str]:
    own, final = (p.project.model_dump(exclude_none=True) for p in (package, noted))
    submitted = ("entered by", *(file.name for file in package.reading.inputs))
    for name in (name for name in columns(Project) if name in own):
        label = label_of("project", name)
        source = package.project.sources.get(name)
        from_design = source is not None and not source.file.startswith(submitted)
        if own[name] != final.get(name):
            yield (
                f"The {'design' if from_design else 'package'} gives the {label} as "
                f"{in_words(own[name])}; "
                f"the saved project's value, {in_words(final.get(name))}, was used."
            )
        elif name not in notes and name not in DESCRIPTIVE and not from_design:
            yield (
                f"The saved project does not give the {label}; "
                f"the package's value, {in_words(own[name])}, was used."
            )


def _waiver_rows(waiver: dict[str, Any]) -> list[dict[str, Any]]:
    shared = {name: value for name, value in waiver.items() if name not in ("covers", "entered_by")}
    return [shared | finding for finding in waiver.get("covers", [{}])]


def _remarked(package: Package, remarks: list[str]) -> Package:
    reading = replace(package.reading, assumptions=(*package.reading.assumptions, *remarks))
    return package.model_copy(update={"reading": reading})
