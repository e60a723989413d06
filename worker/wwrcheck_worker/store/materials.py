"""Gathers from the database all that one check rests on."""

from dataclasses import replace

from sqlalchemy import select
from sqlalchemy.orm import Session, undefer

from wwrcheck.model.source import InputError, InputFile, Problem, Source
from wwrcheck_worker.corrections import corrections_in
from wwrcheck_worker.material import DesignAsRead, Material
from wwrcheck_worker.overlay import Overlay
from wwrcheck_worker.store.designs import design_ids
from wwrcheck_worker.store.tables import DesignRow, FileRow, JobRow, SubmittalRow

_PLACE = ("file", "line", "sheet", "cell", "page")


def original_files(session: Session, submittal_id: str) -> list[InputFile]:
    rows = session.execute(
        select(FileRow.name, FileRow.data)
        .filter_by(submittal_id=submittal_id)
        .order_by(FileRow.number)
    )
    return [InputFile(name, data) for name, data in rows]


def material(
    session: Session, submittal_id: str, overlay: Overlay, job: JobRow | None = None
) -> Material:
    """The design is that of `job`, or else of the last job that was done."""
    job = job or session.scalar(
        select(JobRow)
        .filter_by(submittal_id=submittal_id, status="done")
        .order_by(JobRow.number.desc())
        .limit(1)
    )
    designs, remarks = [], [_whose_notes(overlay)]
    for design_id in design_ids(job) if job else ():
        row = session.get(DesignRow, design_id, options=[undefer(DesignRow.snapshot)])
        if row is None or row.snapshot is None:
            raise InputError(_why_unread(row))
        corrections = corrections_in(job.corrections if job and row.project_id else None)
        designs.append(DesignAsRead(row.snapshot, corrections))
        remarks += _whose_design(row)
    snapshot = session.scalar(select(SubmittalRow.snapshot).filter_by(id=submittal_id))
    return Material(snapshot or original_files(session, submittal_id), overlay, designs, remarks)


def to_check(session: Session, submittal_id: str, job: JobRow | None) -> Material:
    """As `material`, for a worker. Files that only the first release has read are read again."""
    overlay = Overlay.model_validate(job.overlay if job else {})
    parts = material(session, submittal_id, overlay, job)
    done = select(JobRow.scope).filter_by(submittal_id=submittal_id, status="done")
    # Only that release's reports have no scope.
    if isinstance(parts.origin, bytes) and set(session.scalars(done)) == {None}:
        files = original_files(session, submittal_id)
        return replace(parts, origin=files, old_snapshot=parts.origin)
    return parts


def _whose_notes(overlay: Overlay) -> str:
    if overlay.project_name is None:
        return "No saved project's notes were applied."
    return f"The notes of the saved project {overlay.project_name} were applied."


def _whose_design(row: DesignRow) -> list[str]:
    if row.project_id:
        return [f"The design is issue {row.number} of the saved project's design files."]
    if row.owner_role == "submitter":
        return [f"The design files came from the submitter, {row.created_by}."]
    return []


def _why_unread(row: DesignRow | None) -> list[Problem]:
    problems = [Problem(None, "the design files could not be read")]
    for error in (row.errors if row else None) or ():
        place = {name: error[name] for name in _PLACE if name in error}
        problems.append(Problem(Source(**place) if place else None, error["cause"]))
    return problems
