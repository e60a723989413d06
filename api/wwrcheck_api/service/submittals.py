"""Finding, listing and deleting submittals."""

import re
from datetime import UTC, datetime, timedelta
from functools import partial

import anyio
from sqlalchemy import ColumnElement, delete, or_, select, update
from sqlalchemy.orm import Session

from wwrcheck.model.report import Disposition, ReviewScope
from wwrcheck.model.source import InputError, InputFile
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.context import Context, find_submittal, record
from wwrcheck_api.service.listing import LATEST_JOB, check_of, submittal_views
from wwrcheck_api.service.refusals import Conflict, Forbidden, NotFound
from wwrcheck_api.service.views import Event, Submittal, SubmittalPage
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.designs import drop_unused
from wwrcheck_worker.store.keys import ACCESS_HISTORY
from wwrcheck_worker.store.tables import (
    UNFINISHED,
    EventRow,
    FileRow,
    JobRow,
    Status,
    SubmittalRow,
)

__all__ = ["CURSOR", "MAX_NUMBER", "MAX_PAGE", "Submittals", "check_of", "events_of", "view_of"]

CURSOR = r"^[0-9]{1,16}-[0-9a-f]{24}$"
MAX_PAGE = 200
MAX_NUMBER = 1_000_000
"""Of a file or a report. Far larger numbers would overflow the database's integers."""

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)


class Submittals:
    def __init__(self, context: Context) -> None:
        self._database = context.database
        self._settings = context.settings
        self._waiting = context.waiting

    def get(self, who: Principal, submittal_id: str) -> Submittal:
        with self._database.read() as session:
            return view_of(session, who, submittal_id)

    async def wait(
        self, who: Principal, submittal_id: str, seconds: float, *, or_findings: bool = False
    ) -> Submittal:
        """The submittal once its check has ended, or as it stands after `seconds`.

        With `or_findings`, the wait also ends once it is `findings_ready`.
        """
        await self._waiting.until(partial(self._ended, who, submittal_id, or_findings), seconds)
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
        scope: ReviewScope | None = None,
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
        exact = [
            (JobRow.status, status),
            (JobRow.disposition, disposition),
            (JobRow.scope, scope),
            (SubmittalRow.reference, reference),
        ]
        where += [column == value for column, value in exact if value]
        if cursor:
            where.append(_after(cursor))
        limit = min(max(limit, 1), MAX_PAGE)
        with self._database.read() as session:
            items = submittal_views(session, *where, limit=limit + 1)
        more = _cursor(items[limit - 1]) if len(items) > limit else None
        return SubmittalPage(items=items[:limit], next_cursor=more)

    def revisions(self, who: Principal, submittal_id: str) -> list[Submittal]:
        """This submittal with those before and after it, oldest first."""
        with self._database.read() as session:
            family = find_submittal(session, who, submittal_id).family
            return submittal_views(session, who.sees(SubmittalRow), SubmittalRow.family == family)[
                ::-1
            ]

    def history(self, who: Principal, submittal_id: str) -> list[Event]:
        """Who did what, oldest first. A reviewer can read it after a deletion too."""
        with self._database.read() as session:
            if not who.sees_all or who.projects is not None or submittal_id == ACCESS_HISTORY:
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
            self._require_deletable(who, events_of(session, who, row.id))
            designs = set(session.scalars(select(JobRow.design_id).filter_by(submittal_id=row.id)))
            session.execute(delete(SubmittalRow).filter_by(id=row.id))
            drop_unused(session, filter(None, designs | {row.design_id}))
            session.execute(
                update(SubmittalRow).filter_by(supersedes=row.id).values(supersedes=row.supersedes)
            )
            session.execute(update(EventRow).filter_by(subject_id=row.id).values(detail=None))
            record(session, who, row.id, "deleted")

    def _require_deletable(self, who: Principal, events: list[Event]) -> None:
        others = (e for e in events if e.by != who.name or e.role in ("reviewer", "admin"))
        if not who.reviewer and any(others):
            raise Forbidden("A reviewer has worked on this submittal; only one may delete it.")
        if signed := [event.at for event in events if event.action == "responded"]:
            kept_until = signed[-1] + timedelta(days=self._settings.retention_days)
            if self._settings.retention_days and kept_until > now():
                raise Conflict(f"This review is signed, and is kept until {kept_until:%Y-%m-%d}.")

    def _ended(self, who: Principal, submittal_id: str, or_findings: bool) -> bool:
        with self._database.read() as session:
            job = session.scalar(
                select(JobRow)
                .join(SubmittalRow, LATEST_JOB)
                .where(SubmittalRow.id == submittal_id, who.sees(SubmittalRow))
            )
        return job is None or job.status not in UNFINISHED or (or_findings and job.findings_ready)


def view_of(session: Session, who: Principal, submittal_id: str) -> Submittal:
    for view in submittal_views(session, SubmittalRow.id == submittal_id, who.sees(SubmittalRow)):
        return view
    raise NotFound("There is no such submittal.")


def events_of(session: Session, who: Principal, subject_id: str) -> list[Event]:
    query = select(EventRow).filter_by(subject_id=subject_id, organisation=who.organisation)
    return [Event.model_validate(row) for row in session.scalars(query.order_by(EventRow.id))]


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
