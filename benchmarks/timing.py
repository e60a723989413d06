"""Medians of alternating runs, so that a busy moment slows both sides alike."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

WWRCHECK = str(Path(sys.executable).with_name("wwrcheck"))


class Row(NamedTuple):
    measure: str
    ours: str
    against: str
    target: str
    met: bool


def medians(*jobs: Callable[[], object], runs: int = 5) -> list[float]:
    """Seconds for each job, after one run that is not counted."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(runs + 1):
        for job, taken in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken[1:]) for taken in times]


def run(*command: object) -> float:
    """Runs a command to its end, and returns its peak memory in MB."""
    # Bytecode is cached, as it is for any installed program.
    env = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(list(map(str, command)), stdout=quiet, stderr=quiet, env=env)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1, 3):
        raise RuntimeError(f"{command} ended with status {process.returncode}")
    return usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
