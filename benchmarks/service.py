"""The service, as processes on loopback that the benchmark starts."""

import io
import json
import random
import time
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

import httpx
from PIL import Image

import wwrcheck
from benchmarks import packages
from benchmarks.timing import Row, medians
from tests.service.processes import serve, worker
from tests.service.servers import Redis, database_url
from wwrcheck.model.source import InputFile

_PACKAGES = 1000
_SCANNED_PAGES = 40
_PATIENCE = 900
_UNLIMITED = {"requests_per_minute": 1_000_000, "max_queued": 10 * _PACKAGES}


def latency(folder: Path) -> Iterator[Row]:
    # Each run has mats of its own, so that neither side has read its callouts before.
    bodies = [json.dumps(packages.package(50, seed)).encode() for seed in range(21)]
    for_library, for_service = iter(bodies), iter(bodies)
    headers = {"Content-Type": "application/json", "Prefer": "wait=20"}

    def in_process() -> None:
        wwrcheck.check(InputFile("mats.json", next(for_library))).model_dump_json()

    with serve(folder, **_UNLIMITED) as service, service.client() as http:

        def posted() -> None:
            reply = http.post("/v1/submittals", content=next(for_service), headers=headers)
            http.get(f"/v1/submittals/{reply.json()['id']}/report").raise_for_status()

        direct, served = medians(in_process, posted, runs=len(bodies) - 1)
    yield Row(
        "50 mats posted, until the JSON report is fetched",
        f"{served * 1000:.0f} ms",
        f"in process {direct * 1000:.0f} ms",
        "at most 2× + 100 ms",
        served <= 2 * direct + 0.1,
    )


def workers(folder: Path) -> Iterator[Row]:
    (one, done_by_one), (two, done_by_two) = (_drain(folder / str(n), n) for n in (1, 2))
    lost = 2 * _PACKAGES - done_by_one - done_by_two
    yield Row(
        f"{_PACKAGES:,} packages of 10 mats through Redis",
        f"2 workers {two:.0f} s ({one / two:.2f}× the rate), {lost} lost",
        f"1 worker {one:.0f} s",
        "none lost",
        lost == 0,
    )


def long_scan(folder: Path) -> Iterator[Row]:
    from benchmarks import made_up_scans as made_up

    rng, scan = random.Random(1), io.BytesIO()
    originals = (made_up.schedule(rng, "Liberation Sans") for _ in range(_SCANNED_PAGES))
    first, *others = (Image.fromarray(made_up.pixels(each.pdf, 200) > 150) for each in originals)
    first.save(scan, "PDF", save_all=True, append_images=others, resolution=200)
    # One thread, so that the reading outlasts the time limit as it would on a busy worker.
    settings = {"cache_dir": folder / "cache", "ocr_threads": 1}
    with serve(folder, **settings) as service, service.client() as http:
        first_time, again = (_until_ended(http, scan.getvalue()) for _ in range(2))
    yield Row(
        f"A {_SCANNED_PAGES}-page scan, in the service, on one thread",
        f"{first_time[0]} after {first_time[1]:.0f} s; sent again, {again[1]:.0f} s",
        "a time limit of 120 s",
        "done at the first try",
        first_time[0] == again[0] == "done at try 1",
    )


def _until_ended(http: httpx.Client, pdf: bytes) -> tuple[str, float]:
    start = time.perf_counter()
    state = http.post("/v1/submittals", files={"files": ("scan.pdf", pdf)}).json()
    while state["status"] in ("queued", "running"):
        state = http.get(f"/v1/submittals/{state['id']}", headers={"Prefer": "wait=30"}).json()
    return f"{state['status']} at try {state['attempts']}", time.perf_counter() - start


def _drain(folder: Path, count: int) -> tuple[float, int]:
    """Queues every package, then starts the workers and times them to the last report."""
    folder.mkdir()
    with ExitStack() as stack:
        redis = Redis(folder)
        stack.callback(redis.kill)
        url = stack.enter_context(database_url("either", folder))
        settings = {"redis_url": redis.url, "database_url": url, "concurrency": 1, **_UNLIMITED}
        http = stack.enter_context(stack.enter_context(serve(folder, **settings)).client())
        for seed in range(_PACKAGES):
            http.post("/v1/submittals", json=packages.package(10, seed)).raise_for_status()
        start = time.perf_counter()
        for _ in range(count):
            stack.enter_context(worker(folder, **settings))
        while any(_page(http, status, 1)["items"] for status in ("queued", "running")):
            if time.perf_counter() - start > _PATIENCE:
                break
            time.sleep(0.25)
        seconds = time.perf_counter() - start
        page = _page(http, "done", 100)
        done = len(page["items"])
        while page["next_cursor"]:
            page = _page(http, "done", 100, cursor=page["next_cursor"])
            done += len(page["items"])
    return seconds, done


def _page(http: httpx.Client, status: str, limit: int, **more: str) -> dict:
    query = {"status": status, "limit": limit, **more}
    return http.get("/v1/submittals", params=query).raise_for_status().json()
