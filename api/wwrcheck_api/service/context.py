"""What the parts of the service share: the database, the sandbox and the queue."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from wwrcheck.model.source import InputError
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.refusals import Busy, NotFound
from wwrcheck_api.service.waiting import Waiting
from wwrcheck_worker.logs import request_id
from wwrcheck_worker.overlay import Overlay
from wwrcheck_worker.runtime import Runtime
from wwrcheck_worker.sandbox import Crash
from wwrcheck_worker.store.designs import design_ids, read_again_if_failed
from wwrcheck_worker.store.tables import (
    UNFINISHED,
    DesignRow,
    EventRow,
    JobRow,
    ProjectRow,
    SubmittalRow,
)

T = TypeVar("T")
_SANDBOX_WAIT_SECONDS = 30
SANDBOX_CALLERS = 100
"""The most requests that may be in the sandbox or waiting for it. Each holds a thread."""


class Context:
    def __init__(self, runtime: Runtime) -> None:
        self.settings = runtime.settings
        self.database = runtime.database
        self.dispatch = runtime.dispatcher.wake
        self.waiting = Waiting(runtime.settings.max_wait_seconds)
        self._sandbox = runtime.sandbox
        self._slots = threading.Semaphore(runtime.settings.concurrency)
        self._callers = threading.Semaphore(SANDBOX_CALLERS)

    def sandboxed(self, function: Callable[..., T], *arguments: Any) -> T:
        """Runs an importable function on a caller's input, under the time and memory caps."""
        try:
            with _one_of(self._callers, 0), _one_of(self._slots, _SANDBOX_WAIT_SECONDS):
                return self._sandbox.call(function, *arguments)
        except Crash as crash:
            if self._sandbox.closed:
                raise Busy("The service is shutting down.", 10) from None
            raise InputError(str(crash)) from None

    def add_job(
        self, session: Session, who: Principal, submittal: SubmittalRow, overlay: Overlay
    ) -> None:
        """Queues check number `submittal.latest`. Call `dispatch` once it is committed."""
        who.require_writer()
        waiting = session.execute(
            select(func.count())
            .join_from(JobRow, SubmittalRow)
            .where(JobRow.status.in_(UNFINISHED), SubmittalRow.organisation == who.organisation)
        ).scalar_one()
        if waiting >= self.settings.max_queued:
            raise Busy(f"Your organization already has {waiting} packages waiting.", 10)
        job = JobRow(
            submittal_id=submittal.id,
            number=submittal.latest,
            created_by=who.name,
            request_id=request_id(),
            design_id=submittal.design_id,
        )
        overlay = overlay.model_copy()
        if submittal.project_id:
            project = find_project(session, who, submittal.project_id)
            overlay.project_name, overlay.notes = project.name, project.notes
            job.project_design_id, job.corrections = project.design_id, project.corrections
        if job.project_design_id and not _from_reviewer(session, job.design_id):
            job.design_id = None  # a submitter's design files yield to the project's
        if not overlay.from_reviewer and has_reviewers_design(session, submittal):
            overlay.scope = "design"  # whatever the submitter's files say
        if designs := design_ids(job):
            read_again_if_failed(session, designs)
        job.overlay = overlay.model_dump()
        session.add(job)


@contextmanager
def _one_of(places: threading.Semaphore, wait_seconds: float) -> Iterator[None]:
    if not places.acquire(timeout=wait_seconds):
        raise Busy("The service is busy.", 10)
    try:
        yield
    finally:
        places.release()


def has_reviewers_design(session: Session, submittal: SubmittalRow) -> bool:
    project = session.get(ProjectRow, submittal.project_id) if submittal.project_id else None
    return bool(project and project.design_id) or _from_reviewer(session, submittal.design_id)


def _from_reviewer(session: Session, design_id: str | None) -> bool:
    design = session.get(DesignRow, design_id) if design_id else None
    return design is not None and design.owner_role != "submitter"


def find_submittal(
    session: Session, who: Principal, submittal_id: str, *, lock: bool = False
) -> SubmittalRow:
    query = select(SubmittalRow).where(SubmittalRow.id == submittal_id, who.sees(SubmittalRow))
    row = session.scalar(query.with_for_update() if lock else query)
    if row is None:
        raise NotFound("There is no such submittal.")
    if lock:  # only a change takes the lock
        who.require_writer()
    return row


def find_project(
    session: Session, who: Principal, project_id: str, *, lock: bool = False
) -> ProjectRow:
    query = select(ProjectRow).where(ProjectRow.id == project_id, who.sees(ProjectRow))
    row = session.scalar(query.with_for_update() if lock else query)
    if row is None:
        raise NotFound("There is no such saved project.")
    return row


def record(
    session: Session,
    who: Principal,
    subject_id: str,
    action: str,
    report: int | None = None,
    **detail: Any,
) -> None:
    session.add(
        EventRow(
            subject_id=subject_id,
            organisation=who.organisation,
            by=who.name,
            role=who.role,
            account=who.account,
            action=action,
            report=report,
            detail=detail,
        )
    )
