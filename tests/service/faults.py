"""Packages that crash, hang or wait inside the reader. See `injected/sitecustomize.py`."""

import os
from pathlib import Path
from uuid import uuid4

from sqlalchemy import make_url

from tests.service.calls import SCHEDULE
from tests.service.processes import until

_PATH = (str(Path(__file__).with_name("injected")), os.environ.get("PYTHONPATH"))
_POSTGRES = os.environ.get("WWRCHECK_TEST_POSTGRES")
INJECTED = {
    "PYTHONPATH": os.pathsep.join(filter(None, _PATH)),
    "TEST_DATABASE_HOST": (_POSTGRES and make_url(_POSTGRES).host) or "",
}
QUICK = {"lease_seconds": 3, "sweep_seconds": 0.2}
"""Settings under which a loss is soon noticed."""


def poisoned(fault: str) -> str:
    return f"# fault {fault}\n{SCHEDULE}"


class Gate:
    """Holds each check of `package` in the middle of its job until it is opened."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder / f"gate-{uuid4().hex[:8]}"
        self._folder.mkdir()
        (self._folder / "arrivals").touch()
        self.package = self.holding(SCHEDULE)

    def holding(self, text: str) -> str:
        return f"# fault hold {self._folder}\n{text}"

    @property
    def arrivals(self) -> list[int]:
        """For each start of the job, the process id of the service or worker that took it."""
        return [int(line) for line in (self._folder / "arrivals").read_text().split()]

    def wait_for(self, starts: int = 1) -> None:
        until(lambda: len(self.arrivals) >= starts, f"start {starts} of the held job")

    def open(self) -> None:
        (self._folder / "open").touch()
