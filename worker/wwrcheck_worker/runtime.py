"""The parts that one process runs, and the order in which they start and stop."""

import logging
import signal
import threading

from wwrcheck_worker.broker import Broker
from wwrcheck_worker.consumer import Consumer
from wwrcheck_worker.dispatcher import Dispatcher
from wwrcheck_worker.loop import Loop
from wwrcheck_worker.runner import Runner
from wwrcheck_worker.sandbox import Sandbox
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.database import open_database
from wwrcheck_worker.store.jobs import Jobs
from wwrcheck_worker.webhooks import send_due

log = logging.getLogger(__name__)


class Runtime:
    """The database, the sandbox and the dispatcher; with `work`, a Celery worker too."""

    def __init__(self, settings: Settings, *, work: bool) -> None:
        self.settings = settings
        self.database = open_database(settings)
        self.sandbox = Sandbox(settings)
        jobs = Jobs(self.database, settings.lease_seconds)
        broker = Broker(settings)
        self.dispatcher = Dispatcher(settings, jobs, broker)
        self._runner = Runner(settings, jobs, self.sandbox, self.dispatcher.wake)
        self._consumer = Consumer(broker, self._runner.run, settings.concurrency) if work else None
        self._loops: list[Loop] = [self.dispatcher]
        if work:
            self._loops.append(Loop("heartbeat", self._beat, settings.lease_seconds / 4))
        if work and settings.send_webhooks:
            seconds = min(settings.sweep_seconds, 0.5)
            self._loops.append(Loop("webhooks", lambda: send_due(self.database, settings), seconds))

    @property
    def healthy(self) -> bool:
        return self._consumer is None or self._consumer.alive

    def start(self) -> None:
        self.sandbox.warm_up()
        if self._consumer:
            self._consumer.start()
        for loop in self._loops:
            loop.start()

    def stop(self) -> None:
        """Lets running jobs finish for a while, then hands them back to the queue."""
        log.info("stopping")
        if self._consumer:
            self._consumer.stop()
        self._runner.drain(self.settings.shutdown_seconds)
        self.sandbox.close()
        self._runner.drain(5)
        for loop in self._loops:
            loop.stop()
        if self._consumer and not self.settings.embedded:
            self._consumer.join(5)  # it returns its unstarted messages to Redis
        self.database.close()

    def _beat(self) -> None:
        self._runner.renew_leases()
        if self.settings.heartbeat_file and self.healthy:
            self.settings.heartbeat_file.touch()


def run_worker(settings: Settings) -> bool:
    """Works until SIGINT or SIGTERM. False if Celery stopped by itself."""
    told_to_stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: told_to_stop.set())
    runtime = Runtime(settings, work=True)
    runtime.start()
    log.info("worker ready", extra={"concurrency": settings.concurrency})
    while runtime.healthy and not told_to_stop.wait(1):
        pass
    runtime.stop()
    log.info("worker stopped")
    return told_to_stop.is_set()
