"""Tells the broker of stored jobs, and sweeps up those that a broker or a worker has lost.

Every API and worker process runs one. Requests never talk to the broker themselves, so a package
is accepted just as quickly while Redis is down or frozen.
"""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager

from wwrcheck_worker.broker import Broker
from wwrcheck_worker.loop import Loop
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.database import UNREACHABLE
from wwrcheck_worker.store.jobs import Jobs

log = logging.getLogger(__name__)


class _BrokerAway(Exception):
    pass


class Dispatcher(Loop):
    def __init__(self, settings: Settings, jobs: Jobs, broker: Broker) -> None:
        super().__init__("dispatch", self._dispatch, settings.sweep_seconds)
        self._jobs = jobs
        self._broker = broker
        self._next_sweep = 0.0
        self._lease_seconds = settings.lease_seconds
        self._grace_ends = 0.0
        self.broker_up: bool | None = None

    def stop(self) -> None:
        super().stop()
        self._broker.disconnect()

    def _dispatch(self) -> None:
        try:
            if time.monotonic() >= self._next_sweep:
                self._next_sweep = time.monotonic() + self._seconds
                self._sweep()
            while self.broker_up and (ids := self._jobs.take_unpublished()):
                self._publish(ids)
        except _BrokerAway as away:
            self._broker.disconnect()
            if self.broker_up is not False:
                log.warning("the broker is away; jobs will wait", extra={"cause": str(away)})
            self.broker_up = False
        except UNREACHABLE:
            # No worker could renew its lease either, so they get time to do that.
            self._grace_ends = time.monotonic() + self._lease_seconds
            raise

    def _sweep(self) -> None:
        if time.monotonic() >= self._grace_ends:
            for claim in self._jobs.recover_expired():
                log.warning("a lease ran out", extra={"job_id": claim.job_id})
        with _broker_errors():
            depth = self._broker.depth()
        if self.broker_up is False:
            log.info("the broker is back")
        self.broker_up = True
        if lost := self._jobs.unpublish_lost(depth, older_than=self._seconds):
            log.warning("sending jobs to the broker again", extra={"jobs": lost})

    def _publish(self, ids: list[str]) -> None:
        try:
            with _broker_errors():
                self._broker.publish(ids)
        except _BrokerAway:
            self._jobs.unpublish(ids)
            raise


@contextmanager
def _broker_errors() -> Iterator[None]:
    # Celery, kombu, redis-py and the socket each raise their own kinds.
    try:
        yield
    except Exception as error:
        raise _BrokerAway(repr(error)) from error
