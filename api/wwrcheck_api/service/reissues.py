"""What reissued drawings changed, and which submittals that touches."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import groupby
from typing import Any

from sqlalchemy import exists, select
from sqlalchemy.orm import Session, aliased

from wwrcheck.intake.engineer.changes import DesignChange, requirement_changes
from wwrcheck.model.package import Package
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.design_issues import as_read
from wwrcheck_api.service.design_views import DesignChanges, TouchedSubmittal
from wwrcheck_worker.overlay import DESCRIPTIVE
from wwrcheck_worker.store.tables import DesignRow, JobRow, SubmittalRow

_NEVER_COMPARED = "It was checked before the project had design files that could be read"


def changes_at(session: Session, who: Principal, issue: DesignRow) -> DesignChanges:
    """Each submittal is judged from the issue that it was checked against, however long ago."""
    new = as_read(session, issue)
    readable = select(DesignRow).filter_by(project_id=issue.project_id, status="done")
    issues = session.scalars(readable.order_by(DesignRow.number)).all()
    earlier = {row.id: row for row in issues if row.number < issue.number}
    since = {row.id for row in issues} - earlier.keys()

    @cache
    def changed_from(design_id: str | None) -> list[DesignChange] | None:
        old = earlier.get(design_id or "")
        return requirement_changes(as_read(session, old), new) if old else None

    last = next(reversed(earlier.values()), None)
    return DesignChanges(
        number=issue.number,
        against=last.number if last else None,
        changes=requirement_changes(as_read(session, last) if last else Package(), new),
        submittals=list(_all_touched(_reports(session, who, issue), since, changed_from)),
    )


def _all_touched(
    reports: list[tuple[SubmittalRow, list[JobRow]]],
    since: set[str],
    changed_from: Callable[[str | None], list[DesignChange] | None],
) -> Iterator[TouchedSubmittal]:
    """`since` holds the ids of this issue and the later ones."""
    for submittal, jobs in reports:
        if before := [job for job in jobs if job.project_design_id not in since]:
            job = before[-1]
            signed = next((each.response for each in reversed(before) if each.response), None)
            touched = _touched(submittal, job, changed_from(job.project_design_id))
            if touched["reasons"]:
                yield TouchedSubmittal.model_validate(
                    touched | {"response": signed, "rechecked": job is not jobs[-1]}
                )


def _reports(
    session: Session, who: Principal, issue: DesignRow
) -> list[tuple[SubmittalRow, list[JobRow]]]:
    """The project's current revisions, each with its reports, oldest first."""
    rows = session.execute(
        select(SubmittalRow, JobRow)
        .join(JobRow)
        .where(
            who.sees(SubmittalRow),
            SubmittalRow.project_id == issue.project_id,
            ~exists().where(aliased(SubmittalRow).supersedes == SubmittalRow.id),
            JobRow.status == "done",
        )
        .order_by(SubmittalRow.created_at, SubmittalRow.id, JobRow.number)
    )
    return [(row, [job for _, job in own]) for row, own in groupby(rows, lambda pair: pair[0])]


def _touched(
    submittal: SubmittalRow, job: JobRow, changes: Sequence[DesignChange] | None
) -> dict[str, Any]:
    served: dict[str, list[str]] = (job.summary or {}).get("served", {})
    bearing = [change for change in changes or () if _bears(change, served)]
    ids = [each for each in served if any(each in _ids(change) for change in bearing)]
    return {
        "id": submittal.id,
        "reference": submittal.reference,
        "requirements": ids,
        "mats": list(dict.fromkeys(mark for each in ids for mark in served[each])),
        "reasons": [_NEVER_COMPARED] if changes is None else list(map(str, bearing)),
    }


def _ids(change: DesignChange) -> set[str | None]:
    return {change.requirement, change.old if change.field == "id" else None}


def _bears(change: DesignChange, served: dict[str, list[str]]) -> bool:
    """A note binds every mat, and any submittal may lack the mat for a new requirement.

    Where no mat was matched, nothing shows that a change does not bear on it.
    """
    if change.requirement is None:
        return change.field not in DESCRIPTIVE
    return change.kind == "added" or not served or not _ids(change).isdisjoint(served)
