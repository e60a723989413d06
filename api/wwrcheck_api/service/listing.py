"""Stored submittals and checks, as the service shows them."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session, aliased

from wwrcheck.report.standing import headline
from wwrcheck_api.service.views import Check, Fault, StoredFile, Submittal
from wwrcheck_worker.store.designs import design_ids
from wwrcheck_worker.store.tables import (
    DesignFileRow,
    DesignRow,
    FileRow,
    JobRow,
    ProjectRow,
    SubmittalRow,
    Work,
)

LATEST_JOB = (JobRow.submittal_id == SubmittalRow.id) & (JobRow.number == SubmittalRow.latest)
_NEXT = aliased(SubmittalRow)
_LISTING = (
    select(SubmittalRow, JobRow, _NEXT.id, ProjectRow)
    .join_from(SubmittalRow, JobRow, LATEST_JOB)
    .outerjoin(_NEXT, _NEXT.supersedes == SubmittalRow.id)
    .outerjoin(ProjectRow, ProjectRow.id == SubmittalRow.project_id)
    .order_by(SubmittalRow.created_at.desc(), SubmittalRow.id.desc())
)


def check_of(job: JobRow) -> Check:
    return Check.model_validate(_check_fields(job))


def error_fields(work: Work) -> dict[str, Any]:
    errors = [Fault.model_validate(error) for error in work.errors or ()]
    return {"error": "\n".join(str(error.problem()) for error in errors) or None, "errors": errors}


def _check_fields(job: JobRow) -> dict[str, Any]:
    summary = job.summary or {}
    return error_fields(job) | {
        "report_number": job.number,
        "status": job.status,
        "attempts": job.attempts,
        "progress": job.progress,
        "disposition": job.disposition,
        "scope": job.scope,
        "headline": job.disposition and headline(job.disposition, job.scope).label,
        "coverage": summary.get("coverage", []),
        "counts": summary.get("counts", {}),
        "response": job.response,
        "checked_for": job.created_by,
        "queued_at": job.created_at,
        "finished_at": job.finished_at,
        "findings_ready": job.findings_ready,
    }


def submittal_views(
    session: Session, *where: ColumnElement[bool], limit: int | None = None
) -> list[Submittal]:
    """Newest first. `where` may name the submittal and its latest job."""
    rows = session.execute(_LISTING.where(*where).limit(limit)).all()
    jobs = [job for _, job, _, _ in rows]
    files = _files(session, [job.submittal_id for job in jobs])
    designs, responses = _designs(session, jobs), _earlier_responses(session, jobs)
    return [
        Submittal(
            **_check_fields(job) | designs[job.id],
            id=row.id,
            reference=row.reference,
            project=row.project_id,
            heading=job.summary["heading"] if job.summary else {},
            submitted_by=row.owner_name or row.owner,
            created_at=row.created_at,
            supersedes=row.supersedes,
            superseded_by=successor,
            files=files[row.id],
            design_outdated=_outdated(job, project),
            earlier_response=responses.get(row.id),
        )
        for row, job, successor, project in rows
    ]


def _outdated(job: JobRow, project: ProjectRow | None) -> bool:
    used = job.project_design_id, job.corrections
    return project is not None and used != (project.design_id, project.corrections)


def _files(session: Session, ids: Sequence[str]) -> dict[str, list[StoredFile]]:
    files = defaultdict(list)
    query = select(FileRow).where(FileRow.submittal_id.in_(ids)).order_by(FileRow.number)
    for row in session.scalars(query):
        files[row.submittal_id].append(StoredFile.model_validate(row))
    return files


def _designs(session: Session, jobs: Sequence[JobRow]) -> dict[str, dict[str, Any]]:
    """Each job's design files. One that waits for them to be read shows that progress."""
    files, progress = defaultdict(list), {}
    if ids := {each for job in jobs for each in design_ids(job)}:
        query = select(DesignFileRow, DesignRow.progress).join(DesignRow)
        query = query.where(DesignRow.id.in_(ids)).order_by(DesignFileRow.number)
        for row, reading in session.execute(query):
            files[row.design_id].append(StoredFile.model_validate(row))
            progress[row.design_id] = reading

    def fields(job: JobRow) -> dict[str, Any]:
        own = [file for each in design_ids(job) for file in files[each]]
        numbered = [file.model_copy(update={"number": n}) for n, file in enumerate(own, 1)]
        awaited = (progress.get(each) for each in design_ids(job) if job.status == "queued")
        return {"design_files": numbered, "progress": next(filter(None, awaited), job.progress)}

    return {job.id: fields(job) for job in jobs}


def _earlier_responses(session: Session, jobs: Sequence[JobRow]) -> dict[str, Any]:
    ids = [job.submittal_id for job in jobs if job.number > 1 and not job.response]
    if not ids:
        return {}
    signed = select(JobRow.submittal_id, JobRow.response).where(JobRow.response.is_not(None))
    rows = session.execute(signed.where(JobRow.submittal_id.in_(ids)).order_by(JobRow.number))
    return dict(rows.all())
