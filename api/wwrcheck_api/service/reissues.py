"""What reissued drawings changed, and which submittals that touches."""

from collections.abc import Sequence
from functools import cache
from itertools import groupby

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
    issues = {row.id: row for row in session.scalars(readable.order_by(DesignRow.number))}
    earlier = [row for row in issues.values() if row.number < issue.number]
    since = {row.id for row in issues.values() if row.number >= issue.number}

    @cache
    def changed_from(design_id: str | None) -> list[DesignChange]:
        old = as_read(session, issues[design_id]) if design_id else Package()
        return requirement_changes(old, new)

    touched = []
    for submittal, jobs in _reports(session, who, issue):
        if before := [job for job in jobs if job.project_design_id not in since]:
            basis = before[-1].project_design_id
            changes = changed_from(basis) if basis in issues else None
            touched.append(_touched(submittal, before[-1], changes, before[-1] is not jobs[-1]))
    return DesignChanges(
        number=issue.number,
        against=earlier[-1].number if earlier else None,
        changes=changed_from(earlier[-1].id if earlier else None),
        submittals=[each for each in touched if each.reasons],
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
    submittal: SubmittalRow, job: JobRow, changes: Sequence[DesignChange] | None, rechecked: bool
) -> TouchedSubmittal:
    served: dict[str, list[str]] = (job.summary or {}).get("served", {})
    bearing = [change for change in changes or () if _bears(change, served)]
    ids = [each for each in served if any(each in _ids(change) for change in bearing)]
    return TouchedSubmittal.model_validate(
        {
            "id": submittal.id,
            "reference": submittal.reference,
            "requirements": ids,
            "mats": list(dict.fromkeys(mark for each in ids for mark in served[each])),
            "reasons": [_NEVER_COMPARED] if changes is None else [str(c) for c in bearing],
            "response": job.response,
            "rechecked": rechecked,
        }
    )


def _ids(change: DesignChange) -> set[str | None]:
    return {change.requirement, change.old if change.field == "id" else None}


def _bears(change: DesignChange, served: dict[str, list[str]]) -> bool:
    """A note binds every mat, and any submittal may lack the mat for a new requirement.

    Where no mat was matched, nothing shows that a change does not bear on it.
    """
    if change.requirement is None:
        return change.field not in DESCRIPTIVE
    return change.kind == "added" or not served or not _ids(change).isdisjoint(served)
