"""A Celery worker on a thread, the same for the in-memory broker and for Redis."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from celery.concurrency.thread import TaskPool
from celery.exceptions import WorkerShutdown
from kombu.asynchronous import set_event_loop

from wwrcheck_worker.broker import TASK, Broker


class _Pool(TaskPool):  # type: ignore[misc]
    def on_start(self) -> None:
        # A pool thread looks for its task in the thread's current app, and silently drops it
        # if that is another. A global app would not do: a process may hold several services.
        self.executor = ThreadPoolExecutor(self.limit, "job", initializer=self.app.set_current)


class Consumer:
    def __init__(self, broker: Broker, run: Callable[[str], None], concurrency: int) -> None:
        @broker.app.task(name=TASK, shared=False, lazy=False)  # type: ignore[untyped-decorator]
        def check(job_id: str) -> None:
            run(job_id)

        set_event_loop(None)  # or it would share the loop of a consumer that it replaces
        # Threads suffice: each one only waits for its child in the sandbox.
        self._worker = broker.app.WorkController(
            pool_cls=_Pool,
            concurrency=concurrency,
            without_heartbeat=True,
            without_mingle=True,
            without_gossip=True,
        )
        self._thread = threading.Thread(target=self._worker.start, name="celery", daemon=True)

    @property
    def alive(self) -> bool:
        return self._thread.is_alive()

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        """Asks the worker to stop from its own thread, which owns the connection."""
        if self.alive:
            self._worker.consumer.call_soon(_shut_down)

    def join(self, seconds: float) -> None:
        self._thread.join(seconds)


def _shut_down() -> None:
    raise WorkerShutdown(0)
