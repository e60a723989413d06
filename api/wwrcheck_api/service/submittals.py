"""Finding, listing and deleting submittals."""

import re
import time
from collections import defaultdict
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from typing import Any

import anyio
from sqlalchemy import ColumnElement, delete, or_, select, update
from sqlalchemy.orm import Session, aliased

from wwrcheck.model.source import InputError, InputFile
from wwrcheck.report.model import Disposition
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.context import Context, find_submittal, record
from wwrcheck_api.service.refusals import Forbidden, NotFound
from wwrcheck_api.service.views import Check, Event, Fault, StoredFile, Submittal, SubmittalPage
from wwrcheck_worker.store.tables import (
    UNFINISHED,
    EventRow,
    FileRow,
    JobRow,
    Status,
    SubmittalRow,
)

CURSOR = r"^[0-9]{1,16}-[0-9a-f]{24}$"
MAX_PAGE = 200
MAX_NUMBER = 1_000_000
"""Of a file or a report. Far larger numbers would overflow the database's integers."""

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)
_LATEST_JOB = (JobRow.submittal_id == SubmittalRow.id) & (JobRow.number == SubmittalRow.latest)
_NEXT = aliased(SubmittalRow)
_LISTING = (
    select(SubmittalRow, JobRow, _NEXT.id)
    .join_from(SubmittalRow, JobRow, _LATEST_JOB)
    .outerjoin(_NEXT, _NEXT.supersedes == SubmittalRow.id)
    .order_by(SubmittalRow.created_at.desc(), SubmittalRow.id.desc())
)


class Submittals:
    def __init__(self, context: Context) -> None:
        self._database = context.database
        self._settings = context.settings
        self._waiters = 0
        self.stopping = False
        """Set at shutdown, to end every wait."""

    def get(self, who: Principal, submittal_id: str) -> Submittal:
        with self._database.read() as session:
            return view_of(session, who, submittal_id)

    async def wait(self, who: Principal, submittal_id: str, seconds: float) -> Submittal:
        """The submittal once its check has ended, or as it stands after `seconds`."""
        started = time.monotonic()
        seconds = min(seconds, self._settings.max_wait_seconds)
        # The worker may be on another host, so this polls: quickly at first, then ever slower.
        # Many waiters poll less often each, or they would starve the checks that they wait for.
        self._waiters += 1
        try:
            while (waited := time.monotonic() - started) < seconds and not self.stopping:
                status = await anyio.to_thread.run_sync(self._status, who, submittal_id)
                if status not in UNFINISHED:
                    break
                await anyio.sleep(min(max(waited / 10, 0.01 * self._waiters), 1))
        finally:
            self._waiters -= 1
        return await anyio.to_thread.run_sync(self.get, who, submittal_id)

    def search(
        self,
        who: Principal,
        *,
        text: str | None = None,
        project: str | None = None,
        status: Status | None = None,
        disposition: Disposition | None = None,
        reference: str | None = None,
        cursor: str | None = None,
        limit: int = 50,
    ) -> SubmittalPage:
        """Newest first. `project` is a saved project's id, or the name on the report.

        Each word of `text` must be in the reference, a file name, the heading or a mark.
        """
        where = [who.sees(SubmittalRow)]
        for word in (text or "")[:200].casefold().split():
            where.append(SubmittalRow.search_text.contains(word, autoescape=True))
        if project:
            where.append(
                or_(SubmittalRow.project_id == project, SubmittalRow.project_name == project)
            )
        if status:
            where.append(JobRow.status == status)
        if disposition:
            where.append(JobRow.disposition == disposition)
        if reference:
            where.append(SubmittalRow.reference == reference)
        if cursor:
            where.append(_after(cursor))
        limit = min(max(limit, 1), MAX_PAGE)
        with self._database.read() as session:
            items = _views(session, *where, limit=limit + 1)
        more = _cursor(items[limit - 1]) if len(items) > limit else None
        return SubmittalPage(items=items[:limit], next_cursor=more)

    def revisions(self, who: Principal, submittal_id: str) -> list[Submittal]:
        """This submittal with those before and after it, oldest first."""
        with self._database.read() as session:
            family = find_submittal(session, who, submittal_id).family
            return _views(session, who.sees(SubmittalRow), SubmittalRow.family == family)[::-1]

    def history(self, who: Principal, submittal_id: str) -> list[Event]:
        """Who did what, oldest first. A reviewer can read it after a deletion too."""
        with self._database.read() as session:
            if not who.reviewer:
                find_submittal(session, who, submittal_id)
            events = events_of(session, who, submittal_id)
        if not events:
            raise NotFound("There is no such submittal.")
        return events

    def file(self, who: Principal, submittal_id: str, number: int) -> InputFile:
        """One of the original files, counted from 1."""
        with self._database.read() as session:
            find_submittal(session, who, submittal_id)
            row = session.get(FileRow, (submittal_id, number)) if 0 < number <= MAX_NUMBER else None
            if row is None:
                raise NotFound("The submittal has no such file.")
            return InputFile(row.name, row.data)

    def delete(self, who: Principal, submittal_id: str) -> None:
        """Removes the files and the reports. The history keeps only names, actions and times."""
        with self._database.write() as session:
            row = find_submittal(session, who, submittal_id, lock=True)
            if not who.reviewer and any(e.by != who.name for e in events_of(session, who, row.id)):
                raise Forbidden("A reviewer has worked on this submittal; only one may delete it.")
            session.execute(delete(SubmittalRow).filter_by(id=row.id))
            session.execute(
                update(SubmittalRow).filter_by(supersedes=row.id).values(supersedes=row.supersedes)
            )
            session.execute(update(EventRow).filter_by(subject_id=row.id).values(detail=None))
            record(session, who, row.id, "deleted")

    def _status(self, who: Principal, submittal_id: str) -> Status | None:
        with self._database.read() as session:
            return session.scalar(
                select(JobRow.status)
                .join(SubmittalRow, _LATEST_JOB)
                .where(SubmittalRow.id == submittal_id, who.sees(SubmittalRow))
            )


def view_of(session: Session, who: Principal, submittal_id: str) -> Submittal:
    for view in _views(session, SubmittalRow.id == submittal_id, who.sees(SubmittalRow)):
        return view
    raise NotFound("There is no such submittal.")


def events_of(session: Session, who: Principal, subject_id: str) -> list[Event]:
    query = select(EventRow).filter_by(subject_id=subject_id, organisation=who.organisation)
    return [Event.model_validate(row) for row in session.scalars(query.order_by(EventRow.id))]


def check_of(job: JobRow) -> Check:
    return Check.model_validate(_check_fields(job))


def _check_fields(job: JobRow) -> dict[str, Any]:
    errors = [Fault.model_validate(error) for error in job.errors or ()]
    return {
        "report_number": job.number,
        "status": job.status,
        "attempts": job.attempts,
        "progress": job.progress,
        "disposition": job.disposition,
        "counts": job.summary["counts"] if job.summary else {},
        "error": "\n".join(str(error.problem()) for error in errors) or None,
        "errors": errors,
        "response": job.response,
        "checked_for": job.created_by,
        "queued_at": job.created_at,
        "finished_at": job.finished_at,
    }


def _views(
    session: Session, *where: ColumnElement[bool], limit: int | None = None
) -> list[Submittal]:
    rows = session.execute(_LISTING.where(*where).limit(limit)).all()
    files = _files(session, [row.id for row, _, _ in rows])
    return [
        Submittal(
            **_check_fields(job),
            id=row.id,
            reference=row.reference,
            project=row.project_id,
            heading=job.summary["heading"] if job.summary else {},
            submitted_by=row.owner,
            created_at=row.created_at,
            supersedes=row.supersedes,
            superseded_by=successor,
            files=files[row.id],
        )
        for row, job, successor in rows
    ]


def _files(session: Session, ids: Sequence[str]) -> dict[str, list[StoredFile]]:
    files = defaultdict(list)
    query = select(FileRow).where(FileRow.submittal_id.in_(ids)).order_by(FileRow.number)
    for row in session.scalars(query):
        files[row.submittal_id].append(StoredFile.model_validate(row))
    return files


def _cursor(last: Submittal) -> str:
    """A place in the order, not a row, so it outlives a deletion."""
    return f"{(last.created_at - _EPOCH) // _MICROSECOND}-{last.id}"


def _after(cursor: str) -> ColumnElement[bool]:
    if not re.fullmatch(CURSOR, cursor):
        raise InputError("the cursor is not one that this service gave out")
    ticks, last_id = cursor.split("-")
    moment = _EPOCH + int(ticks) * _MICROSECOND
    tied = (SubmittalRow.created_at == moment) & (SubmittalRow.id < last_id)
    return (SubmittalRow.created_at < moment) | tied
