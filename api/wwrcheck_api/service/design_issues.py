"""Finding an issue of a project's design files, and showing it."""

from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from wwrcheck.model.package import Package, Requirement
from wwrcheck.model.source import InputError
from wwrcheck_api.service.design_views import Design, DesignIssue, StandingCorrection
from wwrcheck_api.service.listing import error_fields
from wwrcheck_api.service.refusals import NotFound, NotReady
from wwrcheck_api.service.submittals import MAX_NUMBER
from wwrcheck_api.service.views import StoredFile
from wwrcheck_worker.corrections import corrected, corrections_in
from wwrcheck_worker.snapshot import thaw
from wwrcheck_worker.store.tables import DesignFileRow, DesignRow, ProjectRow


def find_issue(session: Session, project: ProjectRow, number: int | None) -> DesignRow:
    """The latest where `number` is None."""
    if project.design_id is None:
        raise NotFound("The project has no design files.")
    which = {"id": project.design_id} if number is None else {"number": min(number, MAX_NUMBER)}
    row = session.scalar(select(DesignRow).filter_by(project_id=project.id, **which))
    if row is None:
        raise NotFound("The project's design files have no such issue.")
    return row


def as_read(session: Session, row: DesignRow) -> Package:
    if row.status == "failed":
        raise InputError(fault.problem() for fault in error_fields(row)["errors"])
    snapshot = session.scalar(select(DesignRow.snapshot).filter_by(id=row.id))
    if snapshot is None:
        raise NotReady("The design files are still being read.")
    return thaw(snapshot)


def issue_view(session: Session, row: DesignRow) -> DesignIssue:
    files = select(DesignFileRow).filter_by(design_id=row.id).order_by(DesignFileRow.number)
    return DesignIssue.model_validate(
        error_fields(row)
        | {
            "number": row.number,
            "status": row.status,
            "progress": row.progress,
            "files": [StoredFile.model_validate(file) for file in session.scalars(files)],
            "issued_by": row.created_by,
            "issued_at": row.created_at,
        }
    )


def design_view(session: Session, project: ProjectRow, row: DesignRow) -> Design:
    issue = dict(issue_view(session, row))
    if row.status != "done":
        return Design(**issue)
    read, corrections = as_read(session, row), corrections_in(project.corrections)
    design = corrected(read, corrections)
    notes = design.project.model_dump(exclude_none=True)
    dismissed = {each.id for each in design.dismissed if not each.requested}
    return Design(
        **issue,
        notes=notes,
        note_sources={n: source for n, source in design.project.sources.items() if n in notes},
        requirements=[_row(requirement) for requirement in design.requirements],
        not_read=[each for each in design.reading.not_read if each.id not in dismissed],
        assumptions=list(design.reading.assumptions),
        corrections=[
            StandingCorrection(correction=each, outdated=each.outdated(read))
            for each in corrections
        ],
    )


def _row(requirement: Requirement) -> dict[str, Any]:
    sources = dict(requirement.sources)
    values = requirement.model_dump(exclude_none=True)
    return {"id": requirement.id} | values | {"source": sources.pop("", None), "sources": sources}
