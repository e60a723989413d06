"""A job's life: queued, claimed under a lease, and finished exactly once.

No Celery setting prevents a message from being lost or delivered twice, so each step here is a
conditional update that only one process can win.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import ColumnElement, exists, func, select, update
from sqlalchemy.orm import Session, undefer

from wwrcheck.model.source import InputFile, Problem
from wwrcheck_worker.material import Checked, Material
from wwrcheck_worker.store.columns import new_id, now
from wwrcheck_worker.store.database import Database
from wwrcheck_worker.store.deliveries import announce
from wwrcheck_worker.store.designs import design_files
from wwrcheck_worker.store.materials import material, original_files, to_check
from wwrcheck_worker.store.tables import UNFINISHED, DesignRow, JobRow, SubmittalRow, Work

__all__ = ["MAX_ATTEMPTS", "Claim", "Jobs", "error_list", "material", "original_files"]

MAX_ATTEMPTS = 3
_UNLEASED: dict[str, Any] = {"lease": None, "lease_ends": None, "progress": None}
_QUEUED = _UNLEASED | {"status": "queued", "published_at": None}

_AWAITS_DESIGN = exists().where(
    DesignRow.status.in_(UNFINISHED),
    DesignRow.id.in_([JobRow.design_id, JobRow.project_design_id]),
)
# What a worker could start now. Designs come first, since checks wait for them.
_READY: dict[type[Work], ColumnElement[bool]] = {
    DesignRow: DesignRow.status == "queued",
    JobRow: (JobRow.status == "queued") & ~_AWAITS_DESIGN,
}


@dataclass(frozen=True, slots=True)
class Claim:
    job_id: str
    submittal_id: str
    """Empty for the reading of a design."""
    request_id: str
    lease: str
    attempt: int

    @property
    def table(self) -> type[Work]:
        return JobRow if self.submittal_id else DesignRow


def error_list(problems: Iterable[Problem]) -> list[dict[str, Any]]:
    """Each problem as its file, line or cell, and cause."""
    places = ((asdict(p.source) if p.source else {}, p.cause) for p in problems)
    return [
        {name: value for name, value in place.items() if value is not None} | {"cause": cause}
        for place, cause in places
    ]


class Jobs:
    def __init__(self, database: Database, lease_seconds: float) -> None:
        self._database = database
        self._lease = timedelta(seconds=lease_seconds)

    def take_unpublished(self, limit: int = 200) -> list[str]:
        """Marks the oldest jobs that the broker has not been told of, and returns their ids."""
        found = []
        for table, ready in _READY.items():
            waiting = ready & table.published_at.is_(None)
            with self._database.read() as session:
                oldest = select(table.id).where(waiting).order_by(table.created_at).limit(limit)
                ids = list(session.scalars(oldest))
            if ids:
                taken = set(self._update(table, table.id.in_(ids), waiting, published_at=now()))
                found += [job_id for job_id in ids if job_id in taken]
        return found

    def unpublish(self, ids: Collection[str]) -> None:
        for table in _READY:
            self._update(table, table.id.in_(ids), published_at=None)

    def unpublish_lost(self, broker_depth: int, older_than: float) -> int:
        """Sends waiting jobs again if the broker holds fewer messages than there are jobs.

        Going by age alone would flood the broker with copies whenever there is a backlog.
        """
        cutoff = now() - timedelta(seconds=older_than)
        stale = {t: (t.status == "queued") & (t.published_at < cutoff) for t in _READY}
        with self._database.read() as session:
            counts = (session.execute(select(func.count()).where(w)) for w in stale.values())
            if sum(count.scalar_one() for count in counts) <= broker_depth:
                return 0
        return sum(len(self._update(t, where, published_at=None)) for t, where in stale.items())

    def waiting_since(self) -> datetime | None:
        """When the oldest of the jobs that a worker could start now was made."""
        with self._database.read() as session:
            times = [
                session.scalar(select(func.min(t.created_at)).where(w)) for t, w in _READY.items()
            ]
        return min(filter(None, times), default=None)

    def stalled(self, seconds: float) -> bool:
        """Whether a job has waited that long while no worker, on any host, has done anything."""
        cutoff = now() - timedelta(seconds=seconds)
        if (since := self.waiting_since()) is None or since > cutoff:
            return False
        with self._database.read() as session:
            return not any(
                session.scalar(select(t.id).where(sign).limit(1))
                for t in _READY
                for sign in (t.status == "running", t.finished_at > cutoff)
            )

    def claim(self, job_id: str) -> Claim | None:
        """None if the job is taken, finished or deleted."""
        with self._database.write() as session:
            for table in reversed(_READY):
                row = session.scalar(
                    update(table)
                    .where(table.id == job_id, _READY[table])
                    .values(
                        status="running",
                        attempts=table.attempts + 1,
                        lease=new_id(),
                        lease_ends=now() + self._lease,
                    )
                    .returning(table)
                )
                if row:
                    return _claim_of(row)
        return None

    def material(self, claim: Claim) -> Material:
        """Raises InputError if design files that the check needs could not be read."""
        with self._database.read() as session:
            job = session.get(JobRow, claim.job_id, options=[undefer(JobRow.overlay)])
            return to_check(session, claim.submittal_id, job)

    def design_files(self, claim: Claim) -> list[InputFile]:
        with self._database.read() as session:
            return design_files(session, claim.job_id)

    def renew(self, claims: Iterable[Claim]) -> None:
        for claim in claims:
            self._update_held(claim, lease_ends=now() + self._lease)

    def note_progress(self, claim: Claim, label: str, done: int, total: int) -> None:
        self._update_held(claim, progress={"label": label, "done": done, "total": total})

    def store_findings(self, claim: Claim, checked: Checked) -> None:
        """Stores a report without fixes, for the page to show while the job goes on."""
        held = update(JobRow).filter_by(id=claim.job_id, lease=claim.lease).returning(JobRow.id)
        with self._database.write() as session:
            submittal = _lock_submittal(session, claim)
            findings = held.values(report=checked.report, summary=_summary(checked))
            if submittal and session.scalar(findings):
                submittal.snapshot = checked.snapshot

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
                scope=checked.scope,
                summary=_summary(checked),
            )
            if submittal and ended:
                submittal.project_name = checked.heading.get("name")
                if checked.snapshot:
                    submittal.snapshot = checked.snapshot
                known = submittal.search_text.split("\n")
                found = (text.casefold() for text in (*checked.heading.values(), *checked.marks))
                submittal.search_text = "\n".join(dict.fromkeys([*known, *found]))
            return ended

    def finish_design(self, claim: Claim, snapshot: bytes) -> bool:
        unfinished = (DesignRow.id == claim.job_id) & DesignRow.status.in_(UNFINISHED)
        values = _UNLEASED | {"status": "done", "finished_at": now(), "snapshot": snapshot}
        return bool(self._update(DesignRow, unfinished, **values))

    def fail(self, claim: Claim, problems: Sequence[Problem]) -> bool:
        failed: dict[str, Any] = {"status": "failed", "errors": error_list(problems)}
        if claim.table is DesignRow:
            return self._update_held(claim, **_UNLEASED, **failed, finished_at=now())
        with self._database.write() as session:
            submittal = _lock_submittal(session, claim)
            held = JobRow.lease == claim.lease
            failed |= {"report": None, "summary": None}  # those of `store_findings`
            return submittal is not None and _end(session, submittal, claim, held, **failed)

    def retry(self, claim: Claim, cause: str) -> None:
        """Puts the job at the back of the queue, or fails it after its last attempt."""
        if claim.attempt < MAX_ATTEMPTS:
            self._update_held(claim, **_QUEUED)
        else:
            self.fail(claim, [Problem(None, f"gave up after {claim.attempt} tries: {cause}")])

    def release(self, claim: Claim) -> None:
        """Hands a job back, as at shutdown, which is no fault of the package's."""
        self._update_held(claim, **_QUEUED, attempts=claim.table.attempts - 1)

    def recover_expired(self) -> list[Claim]:
        """Retries the jobs whose workers have stopped renewing their leases."""
        with self._database.read() as session:
            claims = [
                _claim_of(row)
                for table in _READY
                for row in session.scalars(
                    select(table).where(table.status == "running", table.lease_ends < now())
                )
            ]
        for claim in claims:
            self.retry(claim, "the worker stopped while checking it")
        return claims

    def _update_held(self, claim: Claim, **values: Any) -> bool:
        table = claim.table
        held = (table.id == claim.job_id) & (table.lease == claim.lease)
        return bool(self._update(table, held, **values))

    def _update(
        self, table: type[Work], *where: ColumnElement[bool], **values: Any
    ) -> Sequence[str]:
        with self._database.write() as session:
            statement = update(table).where(*where).values(values).returning(table.id)
            return session.scalars(statement).all()


def _summary(checked: Checked) -> dict[str, Any]:
    return {
        "counts": checked.counts,
        "heading": checked.heading,
        "coverage": [asdict(topic) for topic in checked.coverage],
        "served": checked.served,
    }


def _claim_of(row: Work) -> Claim:
    submittal_id = row.submittal_id if isinstance(row, JobRow) else ""
    return Claim(row.id, submittal_id, row.request_id, str(row.lease), row.attempts)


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
