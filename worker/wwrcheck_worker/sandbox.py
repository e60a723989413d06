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
import time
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
_SECRETS = (
    "WWRCHECK_DATABASE_URL",
    "WWRCHECK_REDIS_URL",
    "WWRCHECK_OIDC_CLIENT_SECRET",
    "PGPASSWORD",
)


class Crash(Exception):
    """The call gave no result. The message says why, in words fit for the caller."""


class _TimeLimit:
    """Calls `stop` after `seconds` with no restart, or after `longest` in all."""

    def __init__(self, seconds: float, longest: float, stop: Callable[[], None]) -> None:
        self._seconds, self._longest, self._stop = seconds, longest, stop
        self._started = self._restarted = time.monotonic()
        self._cancelled = threading.Event()
        self.passed: float | None = None
        """The limit that was passed."""
        threading.Thread(target=self._watch, name="time limit", daemon=True).start()

    def restart(self) -> None:
        self._restarted = time.monotonic()

    def cancel(self) -> None:
        self._cancelled.set()

    def _watch(self) -> None:
        while True:
            ends, limit = min(
                (self._restarted + self._seconds, self._seconds),
                (self._started + self._longest, self._longest),
            )
            if self._cancelled.wait(ends - time.monotonic()):
                return None
            if limit == self._longest or time.monotonic() >= self._restarted + self._seconds:
                self.passed = limit
                return self._stop()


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
        longest: float | None = None,
    ) -> tuple[str, Any]:
        """How the call ended, with its result or its details."""
        assert self.process.stdin and self.process.stdout
        call = pickle.dumps((function, arguments, seconds, progress is not None))
        self.calls += 1
        self.sound = False
        limit = _TimeLimit(seconds, longest or seconds, self.process.kill)
        try:
            self.process.stdin.write(call)
            self.process.stdin.flush()
            while (reply := pickle.load(self.process.stdout))[0] == "progress":
                limit.restart()
                if progress:
                    progress(*reply[1])
        except (EOFError, OSError, pickle.UnpicklingError):
            return "late" if limit.passed else "died", limit.passed
        finally:
            limit.cancel()
        self.sound = reply[0] in ("result", "refused") and not limit.passed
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
            self._call(os.getpid, (), _START_SECONDS)
        except Crash as crash:
            raise InputError(f"a trial check failed: {crash}") from None

    def call(
        self, function: Callable[..., T], *arguments: Any, progress: Progress | None = None
    ) -> T:
        """Returns the result, or raises the function's InputError, or Crash.

        The function must be importable. It gets `progress`, if given, as its last argument, and
        each new step that it reports starts the time limit again.
        """
        return self._call(function, arguments, self._settings.time_limit_seconds, progress)

    def _call(
        self,
        function: Callable[..., T],
        arguments: tuple[Any, ...],
        seconds: float,
        progress: Progress | None = None,
    ) -> T:
        longest = self._settings.longest_job_seconds
        child = self._take()
        kind = "result"
        try:
            if child.calls == 0:
                # Starting up is no part of the package's time.
                kind, value = child.exchange(warm_up, (self._settings.rules,), _START_SECONDS)
            if kind == "result":
                kind, value = child.exchange(function, arguments, seconds, progress, longest)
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
