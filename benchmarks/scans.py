"""OCR: how much it reads correctly, and its time and memory against RapidOCR as it comes."""

import os
import random
import re
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import wwrcheck
from benchmarks import made_up_scans as made_up
from benchmarks.timing import Row
from wwrcheck.checking.unconfirmed import settled
from wwrcheck.intake.sighting import readable
from wwrcheck.model.source import InputError, InputFile

_KINDS = (made_up.schedule, made_up.drawing, made_up.certificate)
_PAGES_A_SCANNER = 12
_SEED = 3
"""Not one of those that the corrections were worked out on."""


def pages(scanner: made_up.Scanner, seed: int) -> Iterator[tuple[str, made_up.Original, bytes]]:
    offset = made_up.SCANNERS.index(scanner) + seed
    for index in range(_PAGES_A_SCANNER):
        rng = random.Random(f"{seed} {scanner.name} {index}")
        kind, font = _KINDS[(index + offset) % 3], made_up.FONTS[index % len(made_up.FONTS)]
        original = kind(rng, font)
        yield f"{kind.__name__} in {font}", original, made_up.scan(original.pdf, scanner, rng)


def _comparable(column: str, value: object) -> object:
    style = readable(str(value)) if column == "style" else None
    return replace(style, notes=()) if style else value


def outcomes(original: made_up.Original, scan: bytes) -> Iterator[tuple[str, str, object, object]]:
    """For each value on the page: its column, how it came out, what it is, and what was read."""
    other = InputFile("other.yaml", b"project: {name: Trial}")
    try:
        package = settled(wwrcheck.read_package([InputFile("scan", scan), other]))
    except InputError:
        package = wwrcheck.Package()
    doubted = any(each.blocking for each in package.reading.not_read)
    wanted = [{"mark": mark} | mat for mark, mat in original.mats.items()] + original.certificates
    rows = [(row, row.model_dump()) for row in (*package.mats, *package.certificates)]
    for right in wanted:
        fits = [
            sum(_comparable(n, v) == _comparable(n, values.get(n)) for n, v in right.items())
            for _, values in rows
        ]
        row, values = rows.pop(fits.index(max(fits))) if max(fits, default=0) > 1 else (None, {})
        for name, value in right.items():
            # A mat whose mark was not found is named after its page.
            if row is None or values.get(name) is None or str(values[name]).startswith("p1-"):
                outcome = "in doubt" if doubted else "left empty" if row else "lost"
            else:
                same = _comparable(name, value) == _comparable(name, values[name])
                state = "unconfirmed" if row.sources[name].scanned else "confirmed"
                outcome = f"{'right' if same else 'wrong'}, {state}"
            yield name, outcome, value, values.get(name)


def rates(_: Path) -> Iterator[Row]:
    for scanner in made_up.SCANNERS:
        found = [each for _, *page in pages(scanner, _SEED) for each in outcomes(*page)]
        count = Counter(outcome for _, outcome, *_ in found)
        styles = Counter(outcome for name, outcome, *_ in found if name == "style")
        right = count["right, confirmed"] + count["right, unconfirmed"]
        yield Row(
            f"Values read correctly: {scanner.name}",
            f"{right} of {len(found)}; {count['wrong, unconfirmed']} wrong, "
            f"{count['in doubt']} in doubt, {count['left empty']} empty, {count['lost']} lost",
            f"styles: {styles['right, confirmed'] + styles['right, unconfirmed']} of "
            f"{styles.total()} right, {styles['right, confirmed']} confirmed by weight",
            f"no wrong value confirmed: {count['wrong, confirmed']}",
            not count["wrong, confirmed"],
        )


_OURS = "import sys, wwrcheck; print(*(m.style for m in wwrcheck.read_package(sys.argv[1:]).mats))"
_STOCK = """
import sys
from rapidocr import RapidOCR
one_thread = {f"EngineConfig.onnxruntime.{k}_op_num_threads": 1 for k in ("intra", "inter")}
print(*RapidOCR(params=one_thread | {"Global.log_level": "error"})(sys.argv[1]).txts or ())
"""


def _run(program: str, path: Path, threads: int = 1, cache: str = "") -> tuple[str, float, float]:
    """What a fresh process printed, its CPU seconds, and its peak megabytes."""
    settings = {"WWRCHECK_OCR_THREADS": str(threads), "WWRCHECK_CACHE_DIR": cache}
    settings |= {"ORT_DISABLE_TELEMETRY": "1", "OPENBLAS_NUM_THREADS": "1"}
    # The peak of a child starts at its parent's, so the process itself reports its own.
    program += "\nprint(open('/proc/self/status').read())"
    before = os.times()
    done = subprocess.run(
        [sys.executable, "-c", program, str(path)],
        env=os.environ | settings,
        capture_output=True,
        text=True,
        check=True,
    )
    seconds = sum(os.times()[2:4]) - sum(before[2:4])
    return done.stdout, seconds, int(done.stdout.split("VmHWM:")[1].split()[0]) / 1024


def _callouts_in(printed: str, original: made_up.Original) -> int:
    text = re.sub(r"\s", "", printed).replace("×", "x").upper()
    return sum(str(mat["style"]).replace(" ", "").upper() in text for mat in original.mats.values())


def _sheet(folder: Path, paper: tuple[int, int]) -> tuple[made_up.Original, Path]:
    rng, path = random.Random(1), folder / "sheet.tif"
    original = made_up.drawing(rng, "Liberation Sans", paper)
    path.write_bytes(made_up.scan(original.pdf, made_up.SCANNERS[0], rng))
    return original, path


def speed(folder: Path) -> Iterator[Row]:
    for paper, repeats in (((17, 11), 3), ((34, 22), 1)):
        original, path = _sheet(folder, paper)
        runs = [(_run(_OURS, path), _run(_STOCK, path)) for _ in range(repeats)]
        ours, stock = (
            sorted(each, key=lambda run: run[1])[repeats // 2] for each in zip(*runs, strict=True)
        )
        read = [_callouts_in(run[0], original) for run in (ours, stock)]
        small = paper == (17, 11)
        yield Row(
            f"A scanned {paper[1]} by {paper[0]} in. sheet with {len(original.mats)} callouts",
            f"{read[0]} exact, {ours[1]:.1f} CPU s, {ours[2]:,.0f} MB",
            f"RapidOCR {read[1]} exact, {stock[1]:.1f} CPU s, {stock[2]:,.0f} MB",
            "no slower, and more read" if small else "under 1 GB",
            ours[1] <= stock[1] and read[0] > read[1] if small else ours[2] < 1000,
        )
    yield _cores_and_cache(folder)
    yield _no_cost(folder)


def _cores_and_cache(folder: Path) -> Row:
    from PIL import Image

    rng, path, cores = random.Random(1), folder / "pages.tif", os.cpu_count() or 1
    originals = [made_up.schedule(rng, "Liberation Sans") for _ in range(8)]
    first, *others = (Image.fromarray(made_up.pixels(each.pdf, 200) > 150) for each in originals)
    first.save(path, save_all=True, append_images=others, compression="group4", dpi=(200, 200))
    times = []
    for threads, cache in ((1, ""), (cores, str(folder)), (cores, str(folder))):
        start = time.perf_counter()
        _run(_OURS, path, threads, cache)
        times.append(time.perf_counter() - start)
    return Row(
        f"Eight scanned schedules on {cores} cores",
        f"{times[1]:.1f} s; again, from the cache, {times[2]:.1f} s",
        f"one thread {times[0]:.1f} s",
        "faster",
        times[2] < times[1] < times[0],
    )


def _no_cost(folder: Path) -> Row:
    path = folder / "typed.pdf"
    path.write_bytes(made_up.drawing(random.Random(1), "Liberation Sans").pdf)
    loaded = _run(f"{_OURS}; print(*sys.modules)", path)[0].split()
    found = sorted({"cv2", "numpy", "onnxruntime", "wwrcheck.intake.scans.pages"} & set(loaded))
    return Row(
        "OCR modules loaded for a PDF with text", ", ".join(found) or "none", "", "none", not found
    )
