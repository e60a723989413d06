"""Waiting for a job to end. The worker may be on another host, so this polls the database."""

import time
from collections.abc import Callable

import anyio


class Waiting:
    def __init__(self, longest_seconds: float) -> None:
        self._longest = longest_seconds
        self._waiters = 0
        self.stopping = False
        """Set at shutdown, to end every wait."""

    async def until(self, ended: Callable[[], bool], seconds: float) -> None:
        started = time.monotonic()
        seconds = min(seconds, self._longest)
        # Quickly at first, then ever slower. Many waiters poll less often each, or they would
        # starve the checks that they wait for.
        self._waiters += 1
        try:
            while (waited := time.monotonic() - started) < seconds and not self.stopping:
                if await anyio.to_thread.run_sync(ended):
                    break
                await anyio.sleep(min(max(waited / 10, 0.01 * self._waiters), 1))
        finally:
            self._waiters -= 1
