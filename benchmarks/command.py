"""The whole process, from its start to the written report."""

import json
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import wwrcheck
from benchmarks import by_hand, job, packages
from benchmarks.timing import WWRCHECK, Row, medians, peak_megabytes, run


def _command(path: Path) -> tuple[object, ...]:
    return WWRCHECK, "check", path, "-o", path.with_suffix(".html")


def _to_html(path: Path) -> None:
    run(*_command(path))


def against_ifctester(folder: Path) -> Iterator[Row]:
    from benchmarks import ifc  # Only this benchmark needs ifctester installed.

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


def against_hand_written(folder: Path) -> Iterator[Row]:
    """The hard case: nearly every mat fails, and JSON spells out every pass."""
    path, ours = packages.write_yaml(folder, 2000, failing=True), folder / "report.json"
    floor, bare, fixed = medians(
        lambda: run(sys.executable, by_hand.__file__, path, folder / "by-hand.json"),
        lambda: run(WWRCHECK, "check", path, "--no-fixes", "-o", ours),
        lambda: run(WWRCHECK, "check", path, "-o", ours),
    )
    report = json.loads(ours.read_bytes())
    if _outcomes(report["findings"]) != _outcomes(by_hand.findings(path)):
        raise RuntimeError("the hand-written checks and wwrcheck disagree")
    failing = {each["mat"] for each in report["findings"] if each["outcome"] == "fail"}
    fixes = sum(mat["fix"] is not None for mat in report["mats"])
    for how, seconds, limit in (("no fixes", bare, 10), (f"{fixes:,} with a fix", fixed, 20)):
        yield Row(
            f"2,000 mats to JSON, {len(failing):,} failing, {how}",
            f"{seconds:.1f} s ({seconds / floor:.1f}×)",
            f"the same {len(report['findings']):,} checks by hand {floor:.2f} s",
            f"at most {limit}×",
            seconds <= limit * floor,
        )


def _outcomes(findings: list[dict[str, Any]]) -> list[tuple[str, str, str]]:
    return sorted((each["rule"], each["subject"], each["outcome"]) for each in findings)


def ordinary_job(folder: Path) -> Iterator[Row]:
    """A 50-mat PDF against its structural drawings."""
    submittal, design = job.write(folder)
    command = (WWRCHECK, "check", submittal, "--design", design, "-o")
    formats = ("html", "pdf", "json")
    times = medians(*(partial(run, *command, folder / f"report.{name}") for name in formats))
    report = json.loads((folder / "report.json").read_bytes())
    compared = next(each["checked"] for each in report["coverage"] if each["topic"] == "design")
    fixed = [mat["mark"] for mat in report["mats"] if mat["fix"]]
    if compared != job.MATS or fixed != job.slips():
        raise RuntimeError(f"{compared} mats were compared, and these have a fix: {fixed}")
    for name, seconds in zip(formats, times, strict=True):
        yield Row(
            f"A PDF of {job.MATS} mats against {job.SHEETS} structural sheets, to {name.upper()}",
            f"{seconds:.2f} s ({len(report['findings']):,} findings, {len(fixed)} mats fixed)",
            "",
            "none",
            True,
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
