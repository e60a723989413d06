"""A reviewer's corrections of what was read from a project's design files.

They outlive a reissue. Each remembers what the files said when it was made, so that one which now
hides a change in the drawings raises a doubt, and does not pass the old steel in silence.
"""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from wwrcheck.model.amend import Change, amend
from wwrcheck.model.package import Confirmation, Dismissal, Package, Requirement
from wwrcheck.model.source import InputError, NotRead, Source

Action = Literal["set", "add", "remove", "dismiss", "confirm"]


class Correction(BaseModel):
    model_config = ConfigDict(use_attribute_docstrings=True)

    id: str
    by: str
    at: datetime
    action: Action
    subject: str | None
    """The id of the requirement, the doubt or the scanned value. Null for one of the notes."""
    field: str | None = None
    value: Any = None
    """The new value, the added row, or the reason for a dismissal."""
    was: Any = None
    """What the files said there when it was made."""

    def place(self) -> tuple[str, str | None, str | None]:
        """A later correction of the same place takes over from it."""
        return (
            ("row" if self.action in ("add", "remove") else self.action),
            self.subject,
            self.field,
        )

    def value_in(self, design: Package) -> Any:
        """The value, or the whole row, that a design has at its place."""
        rows = [row for row in design.requirements if row.id == self.subject]
        row = design.project if self.subject is None else next(iter(rows), None)
        if row is None or self.action in ("dismiss", "confirm"):
            return None
        values = row.model_dump(mode="json", exclude_none=True)
        return values.get(self.field) if self.field else values

    def outdated(self, as_read: Package) -> bool:
        """Whether the files now say something else than both it and the issue that it corrected."""
        known = self.subject is None or any(row.id == self.subject for row in as_read.requirements)
        return known and self.value_in(as_read) not in (self.was, self.value)


def corrections_in(stored: list[dict[str, Any]] | None) -> list[Correction]:
    return [Correction.model_validate(each) for each in stored or ()]


def corrected(as_read: Package, corrections: Iterable[Correction]) -> Package:
    design, doubts, remarks = as_read, [], []
    for correction in corrections:
        design = applied(design, correction)
        remarks += _remark(correction)
        if correction.outdated(as_read):
            doubts.append(_doubt(correction))
    reading = replace(
        design.reading,
        not_read=(*design.reading.not_read, *doubts),
        assumptions=(*design.reading.assumptions, *remarks),
    )
    return design.model_copy(update={"reading": reading})


def applied(design: Package, correction: Correction) -> Package:
    """Raises InputError for a value that cannot be read."""
    origin, subject = f"corrected by {correction.by}", correction.subject
    others = [row for row in design.requirements if row.id != subject]
    row = {"id": subject, "by": correction.by, "sources": {"": Source(origin)}}
    match correction.action:
        case "add":
            added = _requirement(correction, Source(origin))
            return design.model_copy(update={"requirements": [*others, added]})
        case "remove":
            return design.model_copy(update={"requirements": others})
        case "dismiss":
            dismissal = Dismissal.model_validate(row | {"reason": correction.value})
            return design.model_copy(update={"dismissed": [*design.dismissed, dismissal]})
        case "confirm":
            confirmation = Confirmation.model_validate(row)
            return design.model_copy(update={"confirmed": [*design.confirmed, confirmation]})
    if subject and len(others) == len(design.requirements):
        return design  # a reissue has dropped the requirement
    table, subjects = ("requirements", (subject,)) if subject else ("project", None)
    return amend(design, [Change(table, str(correction.field), correction.value, subjects)], origin)


def _requirement(correction: Correction, source: Source) -> Requirement:
    try:
        bare = Requirement.model_validate({"id": correction.subject, "sources": {"": source}})
    except ValidationError:
        raise InputError("a new requirement needs an `id`") from None
    changes = [Change("requirements", name, value) for name, value in correction.value.items()]
    return amend(Package(requirements=[bare]), changes, source.file).requirements[0]


def _what(correction: Correction) -> str:
    field = (correction.field or "").replace("_", " ")
    if correction.subject is None:
        return f"the note on {field}"
    return f"{field} of {correction.subject}" if field else f"requirement {correction.subject}"


def _remark(correction: Correction) -> list[str]:
    did = {"set": "corrected", "add": "added", "remove": "removed"}.get(correction.action)
    return [f"{correction.by} {did} {_what(correction)} in the project's design."] if did else []


def _doubt(correction: Correction) -> NotRead:
    reason = (
        f"the reissued design files changed {_what(correction)} after {correction.by} corrected "
        "it; the correction was used, so enter it again or withdraw it in the saved project"
    )
    return NotRead(Source("saved project"), reason, True, f"correction-{correction.id}")
