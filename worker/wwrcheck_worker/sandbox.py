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
_START_SECONDS = 120
_SECRETS = ("WWRCHECK_DATABASE_URL", "WWRCHECK_REDIS_URL", "PGPASSWORD")


class Crash(Exception):
    """The call gave no result. The message says why, in words fit for the caller."""


class _Child:
    def __init__(self, settings: Settings) -> None:
        memory = str(settings.memory_limit_mb * MEGABYTE)
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "wwrcheck_worker.child", memory],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={name: value for name, value in os.environ.items() if name.upper() not in _SECRETS},
        )
        self.calls = 0
        self.sound = True
        """Whether its last call ended in good order, so that it can take another."""

    def exchange(
        self,
        function: Callable[..., Any],
        arguments: tuple[Any, ...],
        seconds: float,
        progress: Progress | None = None,
    ) -> tuple[str, Any]:
        """How the call ended, with its result or its details."""
        assert self.process.stdin and self.process.stdout
        call = pickle.dumps((function, arguments, seconds, progress is not None))
        self.calls += 1
        self.sound = False
        late = threading.Event()

        def stop() -> None:
            late.set()
            self.process.kill()

        timer = threading.Timer(seconds, stop)
        timer.daemon = True
        timer.start()
        try:
            self.process.stdin.write(call)
            self.process.stdin.flush()
            while (reply := pickle.load(self.process.stdout))[0] == "progress":
                if progress:
                    progress(*reply[1])
        except (EOFError, OSError, pickle.UnpicklingError):
            return "late" if late.is_set() else "died", seconds
        finally:
            timer.cancel()
        self.sound = reply[0] in ("result", "refused") and not late.is_set()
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
            self.call(os.getpid)
        except Crash as crash:
            raise InputError(f"a trial check failed: {crash}") from None

    def call(
        self, function: Callable[..., T], *arguments: Any, progress: Progress | None = None
    ) -> T:
        """Returns the result, or raises the function's InputError, or Crash.

        The function must be importable. It gets `progress`, if given, as its last argument.
        """
        seconds = self._settings.time_limit_seconds
        child = self._take()
        kind = "result"
        try:
            if child.calls == 0:
                # Starting up is no part of the package's time.
                kind, value = child.exchange(warm_up, (self._settings.rules,), _START_SECONDS)
            if kind == "result":
                kind, value = child.exchange(function, arguments, seconds, progress)
        finally:
            self._give_back(child)
        if kind == "result":
            result: T = value
            return result
        if kind == "refused":
            raise InputError(value)
        raise Crash(self._cause(kind, value, child))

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

    def _give_back(self, child: _Child) -> None:
        with self._lock:
            self._busy.discard(child)
            if child.sound and not self.closed and child.calls < _CALLS_PER_CHILD:
                self._idle.append(child)
                return
        child.end()

    def _cause(self, kind: str, detail: Any, child: _Child) -> str:
        if kind == "late":
            return f"it took longer than {detail:g} s"
        if kind == "memory":
            return f"it needed more than {self._settings.memory_limit_mb} MB of memory"
        if kind == "raised":
            log.error("the checker raised", extra={"traceback": detail})
            return "the checker met an internal error, which is in the service's log"
        return f"the checking process crashed (status {child.process.returncode})"
