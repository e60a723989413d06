"""An edit in the desk's grid, timed in Chromium against a service that the benchmark starts."""

import json
import shutil
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

import wwrcheck
from benchmarks import packages
from benchmarks.timing import Row
from tests.service.processes import PATIENCE, serve
from wwrcheck.model.source import InputFile

_MATS = 200
_RUNS = 7
# Presses Enter in a cell, and waits for the frames that show its row's result and the comments.
_EDIT = """async ([input, value]) => {
  const until = async (done) => {
    while (!done()) await new Promise(requestAnimationFrame);
    await new Promise((painted) => setTimeout(painted));
    return (performance.now() - start) / 1000;
  };
  const result = () => document.querySelector("tr[data-key='M-0'] .result").textContent;
  const before = result();
  input.value = value;
  const start = performance.now();
  input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
  const row = await until(() => result() !== before);
  return [row, await until(() => document.getElementById("desk").ariaBusy === "false")];
}"""


def edit(folder: Path) -> Iterator[Row]:
    data = packages.package(_MATS)
    data["defaults"]["other_direction"] = "bars"
    file = InputFile("mats.json", json.dumps(data).encode())
    # One callout that the first mat misses, and the one that it meets.
    callouts = ["#8 @ 4", data["mats"][0]["specified"]]
    times = []
    with serve(folder) as service, service.client() as http, sync_playwright() as playwright:
        sent = http.post("/v1/submittals", json=data, headers={"Prefer": "wait=60"})
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.set_default_timeout(PATIENCE * 1000)
        page.goto(f"{service.url}/submittals/{sent.raise_for_status().json()['id']}")
        for run in range(_RUNS + 1):
            start = time.perf_counter()
            wwrcheck.check(file, fixes=False)
            times.append((time.perf_counter() - start, *_timed(page, callouts[run % 2])))
    direct, row, whole = map(statistics.median, zip(*times[1:], strict=True))
    yield Row(
        f"An edit among {_MATS} mats, until its result is on screen",
        f"{row * 1000:.0f} ms; comments and fixes {whole * 1000:.0f} ms",
        f"in process, no fixes, {direct * 1000:.0f} ms",
        "at most 1.5× + 200 ms",
        row <= 1.5 * direct + 0.2,
    )


def _timed(page: Page, callout: str) -> list[float]:
    cell = page.locator("""tr[data-key="M-0"] input[name*=specified]""")
    cell.focus()
    page.wait_for_timeout(500)
    return page.evaluate(_EDIT, [cell.element_handle(), callout])
