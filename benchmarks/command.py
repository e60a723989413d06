"""The whole process, from its start to the written report."""

import sys
from collections.abc import Iterator
from pathlib import Path

import wwrcheck
from benchmarks import ifc, packages
from benchmarks.timing import WWRCHECK, Row, medians, peak_megabytes, run


def _command(path: Path) -> tuple[object, ...]:
    return WWRCHECK, "check", path, "-o", path.with_suffix(".html")


def _to_html(path: Path) -> None:
    run(*_command(path))


def against_ifctester(folder: Path) -> Iterator[Row]:
    path = packages.write_yaml(folder, 2000)
    model, specification = ifc.write(folder, packages.package(2000))
    theirs = (sys.executable, "-m", "ifctester", specification, model, "-r", "Html", "-o")
    ours, peer = medians(lambda: _to_html(path), lambda: run(*theirs, folder / "ifc.html"))
    if not (folder / "ifc.html").exists():
        raise RuntimeError("ifctester wrote no report")
    findings = wwrcheck.check(path).findings
    fixed = sum(finding.fix is not None for finding in findings)
    yield Row(
        "2,000 mats to an HTML report",
        f"{ours:.2f} s ({len(findings):,} findings, {fixed} fixes)",
        f"ifctester {peer:.2f} s (20,000 checks)",
        "faster",
        ours < peer,
    )


def cold_start(folder: Path) -> Iterator[Row]:
    path = packages.write_yaml(folder, 50)
    # `import pydantic` alone loads almost nothing: the package defers its parts.
    imports = "from pydantic import BaseModel; import typer, rich.console"
    ours, floor = medians(
        lambda: run(WWRCHECK, "check", path), lambda: run(sys.executable, "-c", imports), runs=15
    )
    yield Row(
        "50 mats from a cold start",
        f"{ours * 1000:.0f} ms ({ours / floor:.1f}×)",
        f"importing pydantic, Typer and Rich {floor * 1000:.0f} ms",
        "at most 2×",
        ours <= 2 * floor,
    )


def scale(folder: Path) -> Iterator[Row]:
    small, large = (packages.write_yaml(folder, mats) for mats in (2000, 20_000))
    short, long = medians(lambda: _to_html(small), lambda: _to_html(large), runs=3)
    less, more = (peak_megabytes(*_command(path)) for path in (small, large))
    yield Row(
        "20,000 mats: time",
        f"{long:.1f} s ({long / short:.1f}×)",
        f"2,000 mats {short:.2f} s",
        "at most 11×",
        long <= 11 * short,
    )
    yield Row(
        "20,000 mats: peak memory",
        f"{more:.0f} MB ({more / less:.1f}×)",
        f"2,000 mats {less:.0f} MB",
        "at most 11×, under 1 GB",
        more <= min(11 * less, 1000),
    )
