"""Runs one job: claim it, check it in the sandbox, store how it ended."""

import logging
import threading
from collections.abc import Callable
from functools import partial

from wwrcheck.model.source import InputError
from wwrcheck_worker import checking
from wwrcheck_worker.logs import labelled
from wwrcheck_worker.sandbox import Crash, Sandbox
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.jobs import Claim, Jobs

log = logging.getLogger(__name__)


class Runner:
    def __init__(
        self, settings: Settings, jobs: Jobs, sandbox: Sandbox, requeued: Callable[[], None]
    ) -> None:
        self._settings = settings
        self._jobs = jobs
        self._sandbox = sandbox
        self._requeued = requeued
        self._changed = threading.Condition()
        self._claims: set[Claim] = set()
        self._stopping = False

    def run(self, job_id: str) -> None:
        """If the database fails here, the lease runs out and the sweep retries the job."""
        with self._changed:
            claim = None if self._stopping else self._jobs.claim(job_id)
            if claim is None:
                log.info("job skipped", extra={"job_id": job_id})
                return
            self._claims.add(claim)
        try:
            with labelled(
                job_id=job_id, submittal_id=claim.submittal_id, request_id=claim.request_id
            ):
                self._attempt(claim)
        finally:
            with self._changed:
                self._claims.remove(claim)
                self._changed.notify_all()

    def _attempt(self, claim: Claim) -> None:
        log.info("job started", extra={"attempt": claim.attempt})
        try:
            stored = self._check(claim) if claim.submittal_id else self._read_design(claim)
        except InputError as error:
            self._jobs.fail(claim, error.problems)
            log.info("job failed", extra={"problems": len(error.problems)})
        except Crash as crash:
            if self._sandbox.closed:
                self._jobs.release(claim)
                log.info("job handed back")
            else:
                self._jobs.retry(claim, str(crash))
                log.warning("job crashed", extra={"attempt": claim.attempt, "cause": str(crash)})
            self._requeued()
        else:
            log.info("job done" if stored else "job had already ended")
        if not claim.submittal_id:
            self._requeued()  # the checks that waited for the design

    def _check(self, claim: Claim) -> bool:
        material, rules = self._jobs.material(claim), self._settings.rules
        progress = partial(self._jobs.note_progress, claim)
        checked = self._sandbox.call(checking.check, material, rules, progress=progress)
        return self._jobs.finish(claim, checked)

    def _read_design(self, claim: Claim) -> bool:
        files, progress = self._jobs.design_files(claim), partial(self._jobs.note_progress, claim)
        snapshot = self._sandbox.call(checking.read_design, files, progress=progress)
        return self._jobs.finish_design(claim, snapshot)

    def renew_leases(self) -> None:
        self._jobs.renew(self._claims.copy())

    def drain(self, seconds: float) -> None:
        """Takes no more jobs, and waits for those under way."""
        with self._changed:
            self._stopping = True
            self._changed.wait_for(lambda: not self._claims, seconds)
