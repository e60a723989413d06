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


def run(*command: object) -> bytes:
    # Bytecode is cached, as it is for any installed program.
    env = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    done = subprocess.run(list(map(str, command)), capture_output=True, env=env, check=False)
    if done.returncode not in (0, 1, 3) or b"Traceback" in done.stderr:
        raise RuntimeError(f"{command} ended with status {done.returncode}: {done.stderr!r}")
    return done.stdout


def peak_megabytes(*command: object) -> float:
    """Started from a small process, since a child's peak includes its parent's size at the fork."""
    script = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    peak = int(run(sys.executable, "-c", script, *command))
    return peak / (1e6 if sys.platform == "darwin" else 1e3)
