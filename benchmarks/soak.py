"""Kills and freezes the workers, the API, Redis and PostgreSQL at random while packages arrive.

    python -m benchmarks.soak [PACKAGES [SEED]]

Every server is started here, on loopback, with the default timeouts. What the soak kills it starts
again, as a service manager would. It never touches a part that merely stalls.
"""

import json
import random
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass, field
from pathlib import Path

import httpx
from sqlalchemy import func, select

from benchmarks import packages
from benchmarks.timing import Row
from tests.service.processes import Process, free_port, serve, until, worker
from tests.service.receiver import Receiver
from tests.service.servers import Postgres, Redis
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.database import UNREACHABLE, Database
from wwrcheck_worker.store.tables import UNFINISHED, DeliveryRow, JobRow, SubmittalRow

_SENDERS = 4
_SECONDS_BETWEEN_PACKAGES = 0.4
_SECONDS_BETWEEN_FAULTS = (3, 12)
_FAULT_SECONDS = (1, 25)  # the longer ones outlast a lease and the database's timeout
_PATIENCE = 900
_DESIGN = "project: {bar_grade: 60}"


class Managed:
    """The API or a worker, which a service manager would start again."""

    def __init__(self, start: Callable[[], Process], ready: str) -> None:
        self._start, self._ready = start, ready
        self._killed = False
        self.runs = [start()]
        self.crashes = 0

    def start(self) -> None:
        self._killed = False
        self.runs.append(self._start())

    def kill(self) -> None:
        self._killed = True
        self.runs[-1].kill()

    def freeze(self) -> None:
        with suppress(ProcessLookupError):
            self.runs[-1].freeze()

    def thaw(self) -> None:
        with suppress(ProcessLookupError):
            self.runs[-1].thaw()

    def is_ready(self) -> bool:
        return self._ready in self.runs[-1].output

    def tend(self) -> None:
        """A start with no database ends at once, by design. Any other end is a crash."""
        last = self.runs[-1]
        if not self._killed and last.process.poll() is not None:
            self.crashes += self.is_ready() or "cannot use the database" not in last.output
            self.start()

    def logged(self, message: str) -> list[dict]:
        return [line for run in self.runs for line in run.logged(message)]


@dataclass
class Tally:
    accepted: dict[int, str] = field(default_factory=dict)
    answers: list[tuple[int, float]] = field(default_factory=list)
    """The status and the seconds of each request that was answered."""
    faults: Counter[str] = field(default_factory=Counter)


class Soak:
    def __init__(self, stack: ExitStack, folder: Path) -> None:
        redis, postgres = Redis(folder), stack.enter_context(closing(Postgres()))
        stack.callback(redis.kill)
        self.receiver = stack.enter_context(Receiver())
        stack.callback(self.receiver.shutdown)
        self.database = Database(Settings(database_url=postgres.url))
        stack.callback(self.database.close)
        port = free_port()
        settings = {
            "database_url": postgres.url,
            "redis_url": redis.url,
            "concurrency": 2,
            "webhook_networks": "127.0.0.1/32",
        }
        self.api = Managed(lambda: serve(folder, port=port, **settings), "Serving on")
        self.workers = [Managed(lambda: worker(folder, **settings), "worker ready") for _ in "12"]
        self.managed = [self.api, *self.workers]
        for part in self.managed:
            stack.callback(part.kill)
        self.parts = {"API": self.api, "Redis": redis, "PostgreSQL": postgres}
        self.parts |= {f"worker {n}": each for n, each in enumerate(self.workers, 1)}
        client = httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=90, trust_env=False)
        self.http = stack.enter_context(client)
        self.tally = Tally()
        self._give_up = time.monotonic() + 4 * _PATIENCE

    def run(self, count: int, rng: random.Random) -> None:
        until(lambda: all(part.is_ready() for part in self.managed), "the service")
        self.http.post("/v1/webhooks", json={"url": self.receiver.url}).raise_for_status()
        with ThreadPoolExecutor(_SENDERS) as pool:
            sent = [pool.submit(self.send, number) for number in range(count)]
            try:
                self._harass(rng, lambda: all(each.done() for each in sent))
            finally:
                self._give_up = 0
        for each in sent:
            each.result()

    def send(self, number: int) -> None:
        """As a careful client does: again with the same key, until it is accepted."""
        package = packages.package(10, number) | {"project": {"name": f"package {number}"}}
        files = [("files", ("mats.json", json.dumps(package)))]
        files += [("design", ("notes.yaml", _DESIGN))] if number % 10 == 0 else []
        headers = {"Idempotency-Key": str(number)}
        while number not in self.tally.accepted and time.monotonic() < self._give_up:
            time.sleep(_SECONDS_BETWEEN_PACKAGES)
            with suppress(httpx.TransportError):
                reply = self.http.post("/v1/submittals", files=files, headers=headers)
                self.tally.answers.append((reply.status_code, reply.elapsed.total_seconds()))
                if reply.status_code == 202:
                    self.tally.accepted[number] = reply.json()["id"]

    def _harass(self, rng: random.Random, over: Callable[[], bool]) -> None:
        """Faults overlap, but each part has one at a time."""
        cures: dict[str, tuple[float, Callable[[], None]]] = {}
        next_fault = 0.0
        while cures or not over():
            for name in [name for name, (at, _) in cures.items() if at <= time.monotonic()]:
                cures.pop(name)[1]()
            if time.monotonic() >= next_fault and not over():
                name, kill = rng.choice(list(self.parts)), rng.random() < 0.5
                ends = time.monotonic() + rng.uniform(*_FAULT_SECONDS)
                next_fault = time.monotonic() + rng.uniform(*_SECONDS_BETWEEN_FAULTS)
                if name not in cures:
                    part = self.parts[name]
                    (part.kill if kill else part.freeze)()
                    cures[name] = ends, part.start if kill else part.thaw
                    self.tally.faults[f"{name.split()[0]} {'killed' if kill else 'frozen'}"] += 1
            self._tend()

    def _tend(self) -> None:
        for part in self.managed:
            part.tend()
        time.sleep(0.2)

    def drain(self) -> float:
        """Seconds until no job and no message is left."""
        jobs = select(func.count()).where(JobRow.status.in_(UNFINISHED))
        messages = select(func.count()).where(DeliveryRow.next_at.is_not(None))
        started = time.monotonic()
        while time.monotonic() - started < _PATIENCE:
            self._tend()
            with suppress(*UNREACHABLE), self.database.read() as session:
                if not (session.scalar(jobs) or session.scalar(messages)):
                    break
        return time.monotonic() - started

    def finished_once(self) -> int:
        """Those with one submittal, one report that is their own, and one message of it."""
        heard: dict[str, set[str]] = {}
        for _, headers, payload in self.receiver.received:
            heard.setdefault(json.loads(payload)["data"]["id"], set()).add(headers["webhook-id"])
        stores = Counter(
            line["submittal_id"] for w in self.workers for line in w.logged("job done")
        )
        with self.database.read() as session:
            rows = session.execute(select(SubmittalRow.idempotency_key, JobRow).join(JobRow)).all()
        copies = Counter(key for key, _ in rows)
        return sum(
            self.tally.accepted.get(int(key)) == job.submittal_id
            and (job.status, copies[key], len(heard.get(job.submittal_id, ()))) == ("done", 1, 1)
            and job.summary["heading"]["name"] == f"package {key}"
            and stores[job.submittal_id] <= 1  # a kill may come between the commit and its line
            for key, job in rows
        )

    def idle_workers(self) -> int:
        """Those that take no new job. One worker that works would hide another that does not."""
        before = [len(each.logged("job done")) for each in self.workers]
        give_up = time.monotonic() + 90
        while True:
            counts = zip(self.workers, before, strict=True)
            idle = sum(len(each.logged("job done")) == count for each, count in counts)
            if not idle or time.monotonic() > give_up:
                return idle
            with suppress(httpx.TransportError):
                self.http.post("/v1/submittals", json=packages.package(10))
            self._tend()


def soak(folder: Path, count: int = 1000, seed: int = 1) -> Iterator[Row]:
    with ExitStack() as stack:
        service, started = Soak(stack, folder), time.monotonic()
        service.run(count, random.Random(seed))
        seconds, drained = time.monotonic() - started, service.drain()
        once, tally = service.finished_once(), service.tally
        stuck = service.idle_workers() + sum(part.crashes for part in service.managed)
        stall = "the worker stalled; starting a new consumer"
        renewed = sum(len(each.logged(stall)) for each in service.workers)
    errors = sum(status not in (202, 503) for status, _ in tally.answers)
    yield Row(
        f"Soak: {count:,} packages in {seconds:.0f} s of faults, seed {seed}",
        f"{once:,} finished exactly once, {drained:.0f} s after the last fault; "
        f"{stuck} parts needed a restart; {renewed} consumers replaced themselves; "
        f"{errors} answers other than 202 and 503, the slowest in "
        f"{max(seconds for _, seconds in tally.answers):.0f} s",
        ", ".join(f"{fault} {times}×" for fault, times in sorted(tally.faults.items())),
        "all, with no manual restart",
        (once, stuck, errors) == (count, 0, 0),
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        (row,) = soak(Path(name), *map(int, sys.argv[1:]))
    print(*row[:3], sep="\n")
    sys.exit(not row.met)
