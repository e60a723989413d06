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
from wwrcheck_worker.watchdog import Watchdog
from wwrcheck_worker.webhooks import Sender

log = logging.getLogger(__name__)


class Runtime:
    """The database, the sandbox and the dispatcher; with `work`, a Celery worker too."""

    def __init__(self, settings: Settings, *, work: bool) -> None:
        self.settings = settings
        self.database = open_database(settings)
        self.sandbox = Sandbox(settings)
        self.jobs = Jobs(self.database, settings.lease_seconds)
        self._broker = Broker(settings)
        self.dispatcher = Dispatcher(settings, self.jobs, self._broker)
        self._runner = Runner(settings, self.jobs, self.sandbox, self.dispatcher.wake)
        self._watchdog: Watchdog | None = None
        self._loops: list[Loop] = [self.dispatcher]
        if work:
            self._add_worker()

    def _add_worker(self) -> None:
        settings, often = self.settings, min(self.settings.sweep_seconds, 0.5)
        watchdog = Watchdog(self.jobs, self._runner, self._new_consumer, settings.stall_seconds)
        self._watchdog = watchdog

        def look() -> None:
            watchdog.look(bool(self.dispatcher.broker_up))

        self._loops += [
            Loop("watchdog", look, settings.stall_seconds / 20),
            Loop("heartbeat", self._beat, settings.lease_seconds / 4),
            Loop("progress", self._runner.store_progress, often),
        ]
        if settings.send_webhooks:
            sender = Sender(self.database, settings, lambda: sending.wake())
            sending: Loop = Loop("webhooks", sender.start_due, often)
            self._loops.append(sending)

    def _new_consumer(self) -> Consumer:
        broker = Broker(self.settings, self._broker.queue)
        return Consumer(broker, self._runner.run, self.settings.concurrency)

    @property
    def healthy(self) -> bool:
        return self._watchdog is None or self._watchdog.healthy

    def queue_stalled(self) -> bool:
        """Whether jobs wait while no worker on any host works. It asks the database."""
        return self.jobs.stalled(self.settings.stall_seconds / 2)

    def start(self) -> None:
        self.sandbox.warm_up()
        if self._watchdog:
            self._watchdog.consumer.start()
        for loop in self._loops:
            loop.start()

    def stop(self) -> None:
        """Lets running jobs finish for a while, then hands them back to the queue."""
        log.info("stopping")
        if self._watchdog:
            self._watchdog.stop()
        self._runner.drain(self.settings.shutdown_seconds)
        self.sandbox.close()
        self._runner.drain(5)
        for loop in self._loops:
            loop.stop()
        if self._watchdog and not self.settings.embedded:
            self._watchdog.consumer.join(5)  # it returns its unstarted messages to Redis
        self.database.close()

    def _beat(self) -> None:
        self._runner.renew_leases()
        if file := self.settings.heartbeat_file:
            if self.healthy:
                file.touch()
            else:
                file.unlink(missing_ok=True)


def run_worker(settings: Settings) -> bool:
    """Works until SIGINT or SIGTERM, and then returns True."""
    told_to_stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: told_to_stop.set())
    runtime = Runtime(settings, work=True)
    runtime.start()
    log.info("worker ready", extra={"concurrency": settings.concurrency})
    while not told_to_stop.wait(1):
        pass
    runtime.stop()
    log.info("worker stopped")
    return True
