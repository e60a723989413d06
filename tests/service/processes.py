"""Runs `wwrcheck serve` and `wwrcheck worker` as real processes, for tests and benchmarks.

with serve(tmp_path) as service, service.client() as http:
    http.post("/v1/submittals", json=package)
"""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Self, TypeVar
from uuid import uuid4

import httpx

T = TypeVar("T")

PATIENCE = 90
"""Seconds. It bounds a test that has already failed, so it is ample for a loaded machine."""

WWRCHECK = (sys.executable, "-c", "from wwrcheck_cli.main import main; main()")


def until(found: Callable[[], T], what: str) -> T:
    """Polls until `found` gives something true, and returns that."""
    deadline = time.monotonic() + PATIENCE
    while not (value := found()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.03)
    return value


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def environment(env: Mapping[str, str] | None = None, **settings: object) -> dict[str, str]:
    """Ours, with no setting of the service but those of `settings`, and no proxy."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if not re.fullmatch("WWRCHECK_(?!CACHE_DIR).*|.*_PROXY", name.upper())
    }
    given = {f"WWRCHECK_{name.upper()}": str(value) for name, value in settings.items()}
    return kept | given | dict(env or {})


class Process:
    """A command in a process group of its own, with its output in a file in `folder`."""

    def __init__(
        self, command: Sequence[str], folder: Path, env: Mapping[str, str], user: str | None = None
    ) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._log = folder / f"{uuid4().hex[:8]}.log"
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                command,
                cwd=folder,
                env=env,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                user=user,
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        self.kill()
        if kind:
            print(self.output[-8000:], file=sys.stderr)

    @property
    def output(self) -> str:
        return self._log.read_text(errors="replace")

    def logged(self, message: str) -> list[dict[str, Any]]:
        """The JSON log lines with this message."""
        lines = re.findall(r"^(\{.*\})\n", self.output, re.MULTILINE)
        return [line for line in map(json.loads, lines) if line["message"] == message]

    def wait_for(self, pattern: str) -> re.Match[str]:
        def seen() -> re.Match[str] | None:
            ended = self.process.poll() is not None
            match = re.search(pattern, self.output)
            assert match or not ended, f"it ended before it wrote {pattern!r}:\n{self.output}"
            return match

        try:
            match = until(seen, repr(pattern))
        except BaseException:
            self.kill()
            raise
        assert match
        return match

    def stop(self) -> int:
        """Asks it to stop, as a service manager does, and returns its exit status."""
        self.process.terminate()
        return self.process.wait(PATIENCE)

    def freeze(self) -> None:
        os.killpg(self.process.pid, signal.SIGSTOP)

    def thaw(self) -> None:
        os.killpg(self.process.pid, signal.SIGCONT)

    def kill(self) -> None:
        """Ends it and its children at once, as a power cut does."""
        if self.process.returncode is None:
            with suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()


class Served(Process):
    @property
    def url(self) -> str:
        """Waits until the service listens."""
        return self.wait_for(r"Serving on (\S+)\n")[1]

    def client(self, key: str | None = None) -> httpx.Client:
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        return httpx.Client(base_url=self.url, headers=headers, timeout=PATIENCE, trust_env=False)


def serve(folder: Path, env: Mapping[str, str] | None = None, **settings: object) -> Served:
    """Starts the service on a free loopback port, with its database in `folder / "data"`.

    Each keyword is a setting: `max_upload_mb=1` sets WWRCHECK_MAX_UPLOAD_MB.
    """
    settings = {"data": folder.resolve() / "data", "port": 0} | settings
    return Served([*WWRCHECK, "serve"], folder, environment(env, **settings))


def worker(folder: Path, env: Mapping[str, str] | None = None, **settings: object) -> Process:
    settings = {"data": folder.resolve() / "data"} | settings
    return Process([*WWRCHECK, "worker"], folder, environment(env, **settings))


def make_key(folder: Path, holder: str, role: str, organisation: str = "default") -> str:
    """A key for the service in `folder`, which may be running."""
    from wwrcheck_worker.settings import Settings
    from wwrcheck_worker.store.database import open_database
    from wwrcheck_worker.store.keys import create_key

    database = open_database(Settings(data=folder / "data", database_url=None))
    try:
        return create_key(database, holder, role, organisation)
    finally:
        database.close()
