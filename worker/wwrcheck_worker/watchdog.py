"""Notices a worker that idles while jobs wait, whatever the cause, and replaces its consumer."""

import logging
import time
from collections.abc import Callable
from datetime import timedelta

from wwrcheck_worker.consumer import Consumer
from wwrcheck_worker.runner import Runner
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.jobs import Jobs

log = logging.getLogger(__name__)


class Watchdog:
    """After half of `stall_seconds` it is unhealthy, and after all of them it starts afresh."""

    def __init__(
        self, jobs: Jobs, runner: Runner, new_consumer: Callable[[], Consumer], stall_seconds: float
    ) -> None:
        self._jobs = jobs
        self._runner = runner
        self._new_consumer = new_consumer
        self._seconds = stall_seconds
        self._idle_since: float | None = None
        self._replaced_at = 0.0
        self._stopped = False
        self.consumer = new_consumer()

    @property
    def healthy(self) -> bool:
        return self.consumer.alive and self._idle_for() < self._seconds / 2

    def look(self, broker_up: bool) -> None:
        if not self._jobs_wait_for_us():
            self._idle_since = None
        elif self._idle_since is None:
            self._idle_since = time.monotonic()
        stalled = self._idle_for() >= self._seconds or not self.consumer.alive
        rested = time.monotonic() - self._replaced_at >= self._seconds
        if stalled and rested and broker_up and not self._stopped:
            log.error("the worker stalled; starting a new consumer")
            self._replaced_at = time.monotonic()
            self.consumer.stop()
            self.consumer = self._new_consumer()
            self.consumer.start()

    def stop(self) -> None:
        self._stopped = True
        self.consumer.stop()

    def _jobs_wait_for_us(self) -> bool:
        """A job that has only just come may be on its way to another worker."""
        if self._runner.full:
            return False
        since = self._jobs.waiting_since()
        return since is not None and now() - since > timedelta(seconds=self._seconds / 10)

    def _idle_for(self) -> float:
        if (since := self._idle_since) is None:
            return 0
        return time.monotonic() - max(since, self._runner.last_active)
