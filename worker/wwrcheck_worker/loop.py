"""A thread that repeats one step."""

import logging
import threading
from collections.abc import Callable

from wwrcheck_worker.store.database import UNREACHABLE

log = logging.getLogger(__name__)


class Loop:
    """Runs `step` every `seconds`, and at once when woken. An error does not end it."""

    def __init__(self, name: str, step: Callable[[], object], seconds: float) -> None:
        self._step = step
        self._seconds = seconds
        self._woken = threading.Event()
        self._stopped = False
        self._thread = threading.Thread(target=self._run, name=name, daemon=True)

    def start(self) -> None:
        self._thread.start()

    def wake(self) -> None:
        self._woken.set()

    def stop(self) -> None:
        self._stopped = True
        self.wake()
        if self._thread.is_alive():
            self._thread.join(timeout=5)

    def _run(self) -> None:
        while True:
            self._woken.clear()
            if self._stopped:
                return
            try:
                self._step()
            except UNREACHABLE as error:
                log.warning("%s needs the database", self._thread.name, extra={"cause": str(error)})
            except Exception:
                log.exception("%s failed", self._thread.name)
            self._woken.wait(self._seconds)
