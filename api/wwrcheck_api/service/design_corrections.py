"""Turns what a reviewer enters for a project's design into stored corrections."""

from collections.abc import Mapping, Sequence
from typing import Any

from wwrcheck.model.amend import Change
from wwrcheck.model.package import Package
from wwrcheck.model.source import InputError
from wwrcheck_api.service.access import Principal
from wwrcheck_worker.corrections import Action, Correction, applied, corrected
from wwrcheck_worker.store.columns import new_id, now

MAX_CORRECTIONS = 2000


def asked(
    who: Principal,
    changes: Sequence[Change],
    add: Sequence[Mapping[str, Any]],
    remove: Sequence[str],
    dismiss: Mapping[str, str],
    confirm: Sequence[str],
) -> list[Correction]:
    def one(action: Action, subject: str | None, **more: Any) -> Correction:
        return Correction(
            id=new_id(), by=who.name, at=now(), action=action, subject=subject, **more
        )

    entered = [one("add", str(row.get("id") or "").strip(), value=dict(row)) for row in add]
    for change in changes:
        entered += [one("set", s, field=change.field, value=change.value) for s in _rows(change)]
    entered += [one("remove", subject) for subject in remove]
    entered += [one("dismiss", doubt, value=reason.strip()) for doubt, reason in dismiss.items()]
    entered += [one("confirm", value.strip()) for value in confirm]
    if not entered:
        raise InputError("there is nothing to correct")
    return entered


def _rows(change: Change) -> Sequence[str | None]:
    if change.table == "project":
        return [None]
    if change.table != "requirements":
        raise InputError("a design has the tables `project` and `requirements`")
    if change.field == "id":
        raise InputError("to rename a requirement, add the new one and remove the old")
    if not change.subjects:
        raise InputError("name the requirements to correct, in `subjects`")
    return change.subjects


def merged(
    as_read: Package, kept: Sequence[Correction], new: Sequence[Correction]
) -> list[Correction]:
    """The corrections that stand once the new ones are in. Raises InputError for a bad one."""
    if len(kept) + len(new) > MAX_CORRECTIONS:
        raise InputError(f"a design may have at most {MAX_CORRECTIONS} corrections")
    standing, design = list(kept), corrected(as_read, kept)
    for correction in new:
        _require_target(as_read, design, correction)
        design = applied(design, correction)
        correction.was = correction.value_in(as_read)
        if correction.action in ("set", "add"):
            correction.value = correction.value_in(design)  # in the package's units
        standing = [*(old for old in standing if not _replaced(old, correction)), correction]
    return standing


def _replaced(old: Correction, new: Correction) -> bool:
    """A whole row, added or removed, also takes over from the corrections of its values."""
    whole_row = new.action in ("add", "remove") and (old.action, old.subject) == (
        "set",
        new.subject,
    )
    return whole_row or old.place() == new.place()


def _require_target(as_read: Package, design: Package, correction: Correction) -> None:
    subject = correction.subject
    if correction.action == "dismiss":
        _require_doubt(as_read, correction)
    elif correction.action == "confirm" and not subject:
        raise InputError("a confirmation needs the id of a scanned value")
    elif correction.action in ("set", "remove") and subject is not None:
        # A row that is already removed can be removed again, to settle an outdated removal.
        rows = [*design.requirements, *(as_read.requirements if correction.field is None else ())]
        if subject not in {row.id for row in rows}:
            raise InputError(f"the design has no requirement {subject}")


def _require_doubt(as_read: Package, dismissal: Correction) -> None:
    if not any(each.blocking and each.id == dismissal.subject for each in as_read.reading.not_read):
        raise InputError(f"the design files have no doubt {dismissal.subject}")
    if not dismissal.value:
        raise InputError("a dismissal needs a reason")
