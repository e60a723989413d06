"""The work that touches a caller's files. These functions run in the sandbox."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import wwrcheck
from wwrcheck import intake
from wwrcheck.checking.firm_rules import load_tested_rulebook
from wwrcheck.intake import engineer
from wwrcheck.model.package import Package
from wwrcheck.model.report import Report
from wwrcheck.model.source import InputError, InputFile, NotRead, Problem, Source
from wwrcheck.report.formats import render
from wwrcheck.report.response import ReviewResponse
from wwrcheck.rulebook import Rulebook
from wwrcheck_worker.corrections import corrected
from wwrcheck_worker.material import Checked, Material
from wwrcheck_worker.overlay import Overlay
from wwrcheck_worker.snapshot import freeze, thaw
from wwrcheck_worker.startup import loading

Progress = Callable[[str, int, int], None]

# With fewer, the fixes take less time than a second pass of the rules would save.
MANY_MATS = 50

_SAMPLE = InputFile(
    "sample.json",
    b'{"mats": [{"mark": "A", "style": "4x12 D20/D6", "member": "wall", "usage": "flexure"}]}',
)


def _as_read(material: Material, progress: Progress | None = None) -> Package:
    if isinstance(material.origin, bytes):
        return thaw(material.origin)
    return intake.read_package(material.origin, progress)


def _read_again(material: Material, old_snapshot: bytes, progress: Progress | None) -> Package:
    """The first release could leave out a value in silence, so its reading cannot conform."""
    with suppress(InputError):
        package = _as_read(material, progress)
        _require_mats(_laid_over(package, material))
        return package
    old = thaw(old_snapshot)
    reason = (
        "these files were read by an earlier version, which could miss values, and its review "
        "does not fit a new reading of them; send them again as a revision"
    )
    doubt = NotRead(Source("package"), reason, True, "earlier-reading")
    return old.model_copy(
        update={"reading": replace(old.reading, not_read=(*old.reading.not_read, doubt))}
    )


def _laid_over(package: Package, material: Material) -> Package:
    """The design outranks the submittal, and what was entered in the service outranks both."""
    designs = [corrected(thaw(each.snapshot), each.corrections) for each in material.designs]
    for design in designs:
        bare = design.model_copy(update={"dismissed": [], "confirmed": []})
        package = engineer.with_design(package, bare)
    package = material.overlay.apply(package)
    assumptions = (*package.reading.assumptions, *material.remarks)
    # A design's dismissals and confirmations are a reviewer's. They join last, since the overlay
    # would take them for a submitter's and make them requests.
    return package.model_copy(
        update={
            "dismissed": [*(row for d in designs for row in d.dismissed), *package.dismissed],
            "confirmed": [*(row for d in designs for row in d.confirmed), *package.confirmed],
            "reading": replace(package.reading, assumptions=assumptions),
        }
    )


def assemble(material: Material) -> Package:
    return _laid_over(_as_read(material), material)


def read_design(
    files: Sequence[InputFile], rules: Sequence[Path], progress: Progress | None = None
) -> bytes:
    with _sound_rules(rules).reading():
        return freeze(engineer.read_design(files, progress))


def validate(material: Material, rules: Sequence[Path] = ()) -> None:
    """Raises InputError for what would fail a check, without running the rules."""
    try:
        book = load_tested_rulebook(rules)
    except InputError:
        return  # no fault of the package's, as its check will say
    with book.reading():
        _require_mats(assemble(material))


def _require_mats(package: Package) -> None:
    if not (package.mats or package.tees):
        raise InputError("the package has no mats and no tees")


def _sound_rules(rules: Sequence[Path]) -> Rulebook:
    """The files can be edited while the service runs. A slip in them is not the package's fault."""
    try:
        return load_tested_rulebook(rules)
    except InputError as error:
        blame = Problem(None, "the service's rule files are faulty; its operator must correct them")
        raise InputError([blame, *error.problems]) from None


def check(material: Material, rules: Sequence[Path], progress: Progress | None = None) -> Checked:
    with _sound_rules(rules).reading():
        if material.old_snapshot:
            package = _read_again(material, material.old_snapshot, progress)
        else:
            package = _as_read(material, progress)
    if progress:
        progress("Checking", 0, 1)
    overlay, just_read = material.overlay, not isinstance(material.origin, bytes)
    fixes_later = overlay.findings_first and just_read and len(package.mats) >= MANY_MATS
    report = wwrcheck.check(
        _laid_over(package, material),
        rules=rules,
        fixes=not fixes_later,
        trust_scans=overlay.trust_scans,
    )
    return Checked(
        report.model_dump_json().encode(),
        report.disposition,
        dict(report.counts),
        dict(report.project),
        [mat.mark for mat in report.mats],
        freeze(package) if just_read else None,
        report.scope,
        report.coverage,
        {row["id"]: list(row["mats"]) for row in report.requirements if row.get("mats")},
        lacks_fixes=fixes_later and "fail" in report.counts,
    )


def write(
    report: bytes, name: str, originals: Sequence[InputFile], response: ReviewResponse | None
) -> bytes:
    return render(Report.model_validate_json(report), name, originals=originals, response=response)


def warm_up(rules: Sequence[Path]) -> None:
    """Compiles the rules and builds the schemas, so that the first package does not wait."""
    with loading():
        check(Material([_SAMPLE], Overlay()), rules)
