"""Runs a function in a child process, under time and memory caps.

A thread cannot be stopped, and Celery's thread pool ignores time limits. A crash inside a PDF
library would also take its process down. Children are kept between calls, with the rules compiled.
"""

import logging
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from wwrcheck.model.source import InputError
from wwrcheck_worker.checking import Progress, warm_up
from wwrcheck_worker.settings import MEGABYTE, Settings

log = logging.getLogger(__name__)
T = TypeVar("T")

# A fresh child now and then gives back the memory of the largest package.
_CALLS_PER_CHILD = 1000


class Crash(Exception):
    """The call gave no result. The message says why, in words fit for the caller."""


class _Child:
    def __init__(self, settings: Settings) -> None:
        caps = (str(settings.memory_limit_mb * MEGABYTE), str(settings.time_limit_seconds))
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "wwrcheck_worker.child", *caps],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # It has no use for the passwords of the database and the broker.
            env={k: v for k, v in os.environ.items() if not k.upper().startswith("WWRCHECK_")},
        )
        self.calls = 0

    def exchange(self, call: bytes, progress: Progress | None) -> tuple[str, Any]:
        assert self.process.stdin and self.process.stdout
        self.calls += 1
        try:
            self.process.stdin.write(call)
            self.process.stdin.flush()
            while (reply := pickle.load(self.process.stdout))[0] == "progress":
                if progress:
                    progress(*reply[1])
        except (EOFError, OSError, pickle.UnpicklingError):
            return "died", None
        return reply[0], reply[1]

    def end(self) -> None:
        self.process.kill()
        with suppress(OSError), self.process:  # closes the pipes
            pass
        self.process.wait()


class Sandbox:
    """Thread-safe. Each call has a child to itself, so callers bound how many there are."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._lock = threading.Lock()
        self._idle: list[_Child] = []
        self._busy: set[_Child] = set()
        self.closed = False

    def warm_up(self) -> None:
        """Starts the first child. Raises InputError if the firm's rules cannot be loaded."""
        try:
            self.call(warm_up, self._settings.rules)
        except Crash as crash:
            raise InputError(f"a trial check failed: {crash}") from None

    def call(
        self, function: Callable[..., T], *arguments: Any, progress: Progress | None = None
    ) -> T:
        """Returns the result, or raises the function's InputError, or Crash.

        The function must be importable. It gets `progress`, if given, as its last argument.
        """
        call = pickle.dumps((function, arguments, progress is not None))
        child = self._take()
        late = threading.Event()

        def stop() -> None:
            late.set()
            child.process.kill()

        timer = threading.Timer(self._settings.time_limit_seconds, stop)
        timer.daemon = True
        timer.start()
        kind = "died"
        try:
            kind, value = child.exchange(call, progress)
        finally:
            timer.cancel()
            self._give_back(child, kind in ("result", "refused") and not late.is_set())
        if kind == "result":
            result: T = value
            return result
        if kind == "refused":
            raise InputError(value)
        raise Crash(self._cause("late" if late.is_set() else kind, value, child))

    def close(self) -> None:
        """Kills every child. Calls under way raise Crash."""
        with self._lock:
            self.closed = True
            idle, self._idle = self._idle, []
            for child in self._busy:
                child.process.kill()
        for child in idle:
            child.end()

    def _take(self) -> _Child:
        with self._lock:
            if self.closed:
                raise Crash("the service is shutting down")
            while self._idle and self._idle[-1].process.poll() is not None:
                self._idle.pop().end()
            child = self._idle.pop() if self._idle else _Child(self._settings)
            self._busy.add(child)
            return child

    def _give_back(self, child: _Child, sound: bool) -> None:
        with self._lock:
            self._busy.discard(child)
            if sound and not self.closed and child.calls < _CALLS_PER_CHILD:
                self._idle.append(child)
                return
        child.end()

    def _cause(self, kind: str, detail: Any, child: _Child) -> str:
        if kind == "late":
            return f"it took longer than {self._settings.time_limit_seconds:g} s"
        if kind == "memory":
            return f"it needed more than {self._settings.memory_limit_mb} MB of memory"
        if kind == "raised":
            log.error("the checker raised", extra={"traceback": detail})
            return "the checker met an internal error, which is in the service's log"
        return f"the checking process crashed (status {child.process.returncode})"
