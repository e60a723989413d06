"""Runs one job: claim it, do it in the sandbox, store how it ended."""

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from wwrcheck.model.source import InputError
from wwrcheck_worker import checking
from wwrcheck_worker.logs import log_context
from wwrcheck_worker.sandbox import Crash, Sandbox
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.database import UNREACHABLE
from wwrcheck_worker.store.jobs import Claim, Jobs

log = logging.getLogger(__name__)
T = TypeVar("T")

_OUTAGE_SECONDS = 300


class Runner:
    def __init__(
        self, settings: Settings, jobs: Jobs, sandbox: Sandbox, requeued: Callable[[], None]
    ) -> None:
        self._settings = settings
        self._jobs = jobs
        self._sandbox = sandbox
        self._requeued = requeued
        self._changed = threading.Condition()
        self._busy = 0
        self._claims: set[Claim] = set()
        self._steps: dict[Claim, tuple[str, int, int]] = {}
        self._stopping = False
        self.last_active = 0.0
        """When a job last started or ended, by the monotonic clock."""

    @property
    def full(self) -> bool:
        return self._busy >= self._settings.concurrency

    def run(self, job_id: str) -> None:
        """If the database stays away, the lease runs out and the sweep retries the job."""
        with self._changed:
            # A consumer that was replaced may still have jobs running.
            self._changed.wait_for(lambda: not self.full)
            self._busy += 1
        try:
            if claim := None if self._stopping else self._outlasting(self._jobs.claim, job_id):
                self._run_claimed(claim)
            else:
                log.info("job skipped", extra={"job_id": job_id})
        except UNREACHABLE as error:
            log.error("job abandoned", extra={"job_id": job_id, "cause": str(error)})
        finally:
            with self._changed:
                self._busy -= 1
                self._changed.notify_all()

    def _run_claimed(self, claim: Claim) -> None:
        self._claims.add(claim)
        self.last_active = time.monotonic()
        try:
            with log_context(
                job_id=claim.job_id, submittal_id=claim.submittal_id, request_id=claim.request_id
            ):
                self._attempt(claim)
        finally:
            self._claims.remove(claim)
            self.last_active = time.monotonic()

    def _attempt(self, claim: Claim) -> None:
        log.info("job started", extra={"attempt": claim.attempt})
        try:
            stored = self._check(claim) if claim.submittal_id else self._read_design(claim)
        except InputError as error:
            self._outlasting(self._jobs.fail, claim, error.problems)
            log.info("job failed", extra={"problems": len(error.problems)})
        except Crash as crash:
            if self._sandbox.closed:
                self._jobs.release(claim)
                log.info("job handed back")
            else:
                self._outlasting(self._jobs.retry, claim, str(crash))
                log.warning("job crashed", extra={"attempt": claim.attempt, "cause": str(crash)})
            self._requeued()
        else:
            log.info("job done" if stored else "job had already ended")
        if not claim.submittal_id:
            self._requeued()  # the checks that waited for the design

    def _check(self, claim: Claim) -> bool:
        material, rules = self._outlasting(self._jobs.material, claim), self._settings.rules
        progress = partial(self._note_step, claim)
        checked = self._sandbox.call(checking.check, material, rules, progress=progress)
        if checked.lacks_fixes and checked.snapshot:
            self._outlasting(self._jobs.store_findings, claim, checked)
            progress("Finding fixes", 0, 1)
            material = replace(material, origin=checked.snapshot, old_snapshot=None)
            whole = self._sandbox.call(checking.check, material, rules)
            checked = replace(whole, snapshot=checked.snapshot)
        return self._outlasting(self._jobs.finish, claim, checked)

    def _read_design(self, claim: Claim) -> bool:
        files = self._outlasting(self._jobs.design_files, claim)
        progress, rules = partial(self._note_step, claim), self._settings.rules
        snapshot = self._sandbox.call(checking.read_design, files, rules, progress=progress)
        return self._outlasting(self._jobs.finish_design, claim, snapshot)

    def _outlasting(self, call: Callable[..., T], *arguments: Any) -> T:
        """Waits out an outage of the database, which must not use up a package's tries."""
        give_up = time.monotonic() + _OUTAGE_SECONDS
        while True:
            try:
                return call(*arguments)
            except UNREACHABLE:
                if self._sandbox.closed or time.monotonic() > give_up:
                    raise
                time.sleep(min(self._settings.sweep_seconds, 1))

    def _note_step(self, claim: Claim, label: str, done: int, total: int) -> None:
        self._steps[claim] = label, done, total

    def store_progress(self) -> None:
        """From a thread of its own, so that a slow database does not hold up the reading."""
        for claim in list(self._steps):
            step = self._steps.pop(claim)
            if claim in self._claims:
                self._jobs.note_progress(claim, *step)

    def renew_leases(self) -> None:
        self._jobs.renew(self._claims.copy())

    def drain(self, seconds: float) -> None:
        """Takes no more jobs, and waits for those under way."""
        with self._changed:
            self._stopping = True
            self._changed.wait_for(lambda: not self._busy, seconds)
