"""The work that touches a caller's files. These functions run in the sandbox."""

from collections.abc import Callable, Sequence
from pathlib import Path

import wwrcheck
from wwrcheck import intake
from wwrcheck.model.package import Package
from wwrcheck.model.source import InputError, InputFile, Problem
from wwrcheck.report.formats import render
from wwrcheck.report.model import Report
from wwrcheck.report.response import ReviewResponse
from wwrcheck.rulebook import load_rulebook
from wwrcheck_worker.material import Checked, Material
from wwrcheck_worker.overlay import Overlay
from wwrcheck_worker.snapshot import freeze, thaw
from wwrcheck_worker.startup import loading

Progress = Callable[[str, int, int], None]

_SAMPLE = InputFile(
    "sample.json",
    b'{"mats": [{"mark": "A", "style": "4x12 D20/D6", "member": "wall", "usage": "flexure"}]}',
)


def _as_read(material: Material, progress: Progress | None = None) -> Package:
    if isinstance(material.origin, bytes):
        return thaw(material.origin)
    return intake.read_package(material.origin, progress)


def assemble(material: Material) -> Package:
    return material.overlay.apply(_as_read(material))


def validate(material: Material) -> None:
    """Raises InputError for what would fail a check, without running the rules."""
    package = assemble(material)
    if not (package.mats or package.tees):
        raise InputError("the package has no mats and no tees")


def _require_sound(rules: Sequence[Path]) -> None:
    """The files can be edited while the service runs. A slip in them is not the package's fault."""
    try:
        load_rulebook(rules)
    except InputError as error:
        blame = Problem(None, "the service's rule files are faulty; its operator must mend them")
        raise InputError([blame, *error.problems]) from None


def check(material: Material, rules: Sequence[Path], progress: Progress | None = None) -> Checked:
    _require_sound(rules)
    package = _as_read(material, progress)
    if progress:
        progress("Checking", 0, 1)
    report = wwrcheck.check(material.overlay.apply(package), rules=rules)
    return Checked(
        report.model_dump_json().encode(),
        report.disposition,
        dict(report.counts),
        dict(report.project),
        [mat.mark for mat in report.mats],
        None if isinstance(material.origin, bytes) else freeze(package),
    )


def write(
    report: bytes, name: str, originals: Sequence[InputFile], response: ReviewResponse | None
) -> bytes:
    return render(Report.model_validate_json(report), name, originals=originals, response=response)


def warm_up(rules: Sequence[Path]) -> None:
    """Compiles the rules and builds the schemas, so that the first package does not wait."""
    with loading():
        check(Material([_SAMPLE], Overlay()), rules)
