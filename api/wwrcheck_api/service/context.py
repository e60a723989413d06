"""What the parts of the service share: the database, the sandbox and the queue."""

import threading
from collections.abc import Callable
from typing import Any, TypeVar

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from wwrcheck.model.source import InputError
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.refusals import Busy, NotFound
from wwrcheck_worker.logs import request_id
from wwrcheck_worker.overlay import Overlay
from wwrcheck_worker.runtime import Runtime
from wwrcheck_worker.sandbox import Crash
from wwrcheck_worker.store.tables import UNFINISHED, EventRow, JobRow, ProjectRow, SubmittalRow

T = TypeVar("T")
_SANDBOX_WAIT_SECONDS = 30


class Context:
    def __init__(self, runtime: Runtime) -> None:
        self.settings = runtime.settings
        self.database = runtime.database
        self.dispatch = runtime.dispatcher.wake
        self._sandbox = runtime.sandbox
        self._slots = threading.Semaphore(runtime.settings.concurrency)

    def sandboxed(self, function: Callable[..., T], *arguments: Any) -> T:
        """Runs an importable function on a caller's input, under the time and memory caps."""
        if not self._slots.acquire(timeout=_SANDBOX_WAIT_SECONDS):
            raise Busy("The service is busy.", 10)
        try:
            return self._sandbox.call(function, *arguments)
        except Crash as crash:
            if self._sandbox.closed:
                raise Busy("The service is shutting down.", 10) from None
            raise InputError(str(crash)) from None
        finally:
            self._slots.release()

    def add_job(
        self, session: Session, who: Principal, submittal: SubmittalRow, overlay: Overlay
    ) -> None:
        """Queues check number `submittal.latest`. Call `dispatch` once it is committed."""
        waiting = session.execute(
            select(func.count())
            .join_from(JobRow, SubmittalRow)
            .where(JobRow.status.in_(UNFINISHED), SubmittalRow.organisation == who.organisation)
        ).scalar_one()
        if waiting >= self.settings.max_queued:
            raise Busy(f"Your organisation already has {waiting} packages waiting.", 10)
        if submittal.project_id:
            project = find_project(session, who, submittal.project_id)
            overlay = overlay.model_copy(
                update={"project_name": project.name, "notes": project.notes}
            )
        session.add(
            JobRow(
                submittal_id=submittal.id,
                number=submittal.latest,
                created_by=who.name,
                request_id=request_id(),
                overlay=overlay.model_dump(),
            )
        )


def find_submittal(
    session: Session, who: Principal, submittal_id: str, *, lock: bool = False
) -> SubmittalRow:
    query = select(SubmittalRow).where(SubmittalRow.id == submittal_id, who.sees(SubmittalRow))
    row = session.scalar(query.with_for_update() if lock else query)
    if row is None:
        raise NotFound("There is no such submittal.")
    return row


def find_project(
    session: Session, who: Principal, project_id: str, *, lock: bool = False
) -> ProjectRow:
    query = select(ProjectRow).filter_by(id=project_id, organisation=who.organisation)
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
            action=action,
            report=report,
            detail=detail,
        )
    )
