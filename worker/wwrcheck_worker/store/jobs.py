"""A job's life: queued, claimed under a lease, and finished exactly once.

No Celery setting prevents a message from being lost or delivered twice, so each step here is a
conditional update that only one process can win.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import asdict, dataclass
from datetime import timedelta
from typing import Any

from sqlalchemy import ColumnElement, func, select, update
from sqlalchemy.orm import Session

from wwrcheck.model.source import InputFile, Problem
from wwrcheck_worker.material import Checked, Material
from wwrcheck_worker.overlay import Overlay
from wwrcheck_worker.store.columns import new_id, now
from wwrcheck_worker.store.database import Database
from wwrcheck_worker.store.deliveries import announce
from wwrcheck_worker.store.tables import UNFINISHED, FileRow, JobRow, SubmittalRow

MAX_ATTEMPTS = 3
_UNLEASED: dict[str, Any] = {"lease": None, "lease_ends": None, "progress": None}
_QUEUED = _UNLEASED | {"status": "queued", "published_at": None}


@dataclass(frozen=True, slots=True)
class Claim:
    job_id: str
    submittal_id: str
    request_id: str
    lease: str
    attempt: int


def error_list(problems: Iterable[Problem]) -> list[dict[str, Any]]:
    """Each problem as its file, line or cell, and cause."""
    places = ((asdict(p.source) if p.source else {}, p.cause) for p in problems)
    return [
        {name: value for name, value in place.items() if value is not None} | {"cause": cause}
        for place, cause in places
    ]


def original_files(session: Session, submittal_id: str) -> list[InputFile]:
    rows = session.execute(
        select(FileRow.name, FileRow.data)
        .filter_by(submittal_id=submittal_id)
        .order_by(FileRow.number)
    )
    return [InputFile(name, data) for name, data in rows]


def material(session: Session, submittal_id: str, overlay: Overlay) -> Material:
    snapshot = session.scalar(select(SubmittalRow.snapshot).filter_by(id=submittal_id))
    return Material(snapshot or original_files(session, submittal_id), overlay)


class Jobs:
    def __init__(self, database: Database, lease_seconds: float) -> None:
        self._database = database
        self._lease = timedelta(seconds=lease_seconds)

    def take_unpublished(self, limit: int = 200) -> list[str]:
        """Marks the oldest jobs that the broker has not been told of, and returns their ids."""
        waiting = (JobRow.status == "queued", JobRow.published_at.is_(None))
        with self._database.read() as session:
            oldest = select(JobRow.id).where(*waiting).order_by(JobRow.created_at).limit(limit)
            ids = list(session.scalars(oldest))
        if not ids:
            return []
        taken = set(self._update(JobRow.id.in_(ids), *waiting, published_at=now()))
        return [job_id for job_id in ids if job_id in taken]

    def unpublish(self, ids: Collection[str]) -> None:
        self._update(JobRow.id.in_(ids), published_at=None)

    def unpublish_lost(self, broker_depth: int, older_than: float) -> int:
        """Sends waiting jobs again if the broker holds fewer messages than there are jobs.

        Going by age alone would flood the broker with copies whenever there is a backlog.
        """
        cutoff = now() - timedelta(seconds=older_than)
        stale = (JobRow.status == "queued", JobRow.published_at < cutoff)
        with self._database.read() as session:
            count = session.execute(select(func.count()).where(*stale)).scalar_one()
        return len(self._update(*stale, published_at=None)) if count > broker_depth else 0

    def claim(self, job_id: str) -> Claim | None:
        """None if the job is taken, finished or deleted."""
        with self._database.write() as session:
            row = session.execute(
                update(JobRow)
                .where(JobRow.id == job_id, JobRow.status == "queued")
                .values(
                    status="running",
                    attempts=JobRow.attempts + 1,
                    lease=new_id(),
                    lease_ends=now() + self._lease,
                )
                .returning(
                    JobRow.id, JobRow.submittal_id, JobRow.request_id, JobRow.lease, JobRow.attempts
                )
            ).first()
        return Claim(*row._asdict().values()) if row else None

    def material(self, claim: Claim) -> Material:
        with self._database.read() as session:
            overlay = session.scalar(select(JobRow.overlay).filter_by(id=claim.job_id))
            return material(session, claim.submittal_id, Overlay.model_validate(overlay or {}))

    def renew(self, claims: Iterable[Claim]) -> None:
        for claim in claims:
            self._update(*_held(claim), lease_ends=now() + self._lease)

    def note_progress(self, claim: Claim, label: str, done: int, total: int) -> None:
        self._update(*_held(claim), progress={"label": label, "done": done, "total": total})

    def finish(self, claim: Claim, checked: Checked) -> bool:
        """Stores the report unless the job has ended. It counts even if the lease has run out."""
        with self._database.write() as session:
            submittal = _lock_submittal(session, claim)
            ended = submittal is not None and _end(
                session,
                submittal,
                claim,
                JobRow.status.in_(UNFINISHED),
                status="done",
                report=checked.report,
                disposition=checked.disposition,
                summary={"counts": checked.counts, "heading": checked.heading},
            )
            if submittal and ended:
                submittal.project_name = checked.heading.get("name")
                if checked.snapshot:
                    submittal.snapshot = checked.snapshot
                known = submittal.search_text.split("\n")
                found = (text.casefold() for text in (*checked.heading.values(), *checked.marks))
                submittal.search_text = "\n".join(dict.fromkeys([*known, *found]))
            return ended

    def fail(self, claim: Claim, problems: Sequence[Problem]) -> bool:
        with self._database.write() as session:
            submittal = _lock_submittal(session, claim)
            held = JobRow.lease == claim.lease
            return submittal is not None and _end(
                session, submittal, claim, held, status="failed", errors=error_list(problems)
            )

    def retry(self, claim: Claim, cause: str) -> None:
        """Puts the job at the back of the queue, or fails it after its last attempt."""
        if claim.attempt < MAX_ATTEMPTS:
            self._update(*_held(claim), **_QUEUED)
        else:
            self.fail(claim, [Problem(None, f"gave up after {claim.attempt} tries: {cause}")])

    def release(self, claim: Claim) -> None:
        """Hands a job back at shutdown, which is no fault of the package's."""
        self._update(*_held(claim), **_QUEUED, attempts=JobRow.attempts - 1)

    def recover_expired(self) -> list[Claim]:
        """Retries the jobs whose workers have stopped renewing their leases."""
        with self._database.read() as session:
            rows = session.scalars(
                select(JobRow).where(JobRow.status == "running", JobRow.lease_ends < now())
            )
            claims = [
                Claim(row.id, row.submittal_id, row.request_id, str(row.lease), row.attempts)
                for row in rows
            ]
        for claim in claims:
            self.retry(claim, "the worker stopped while checking it")
        return claims

    def _update(self, *where: ColumnElement[bool], **values: Any) -> Sequence[str]:
        with self._database.write() as session:
            statement = update(JobRow).where(*where).values(values).returning(JobRow.id)
            return session.scalars(statement).all()


def _held(claim: Claim) -> tuple[ColumnElement[bool], ...]:
    return JobRow.id == claim.job_id, JobRow.lease == claim.lease


def _lock_submittal(session: Session, claim: Claim) -> SubmittalRow | None:
    # The submittal before its job, in the order that a deletion locks them.
    return session.get(SubmittalRow, claim.submittal_id, with_for_update=True)


def _end(
    session: Session,
    submittal: SubmittalRow,
    claim: Claim,
    condition: ColumnElement[bool],
    **values: Any,
) -> bool:
    job = session.scalar(
        update(JobRow)
        .where(JobRow.id == claim.job_id, condition)
        .values(_UNLEASED | values | {"finished_at": now()})
        .returning(JobRow)
    )
    if job:
        announce(session, submittal, job)
    return job is not None
