"""`wwrcheck fix` and `wwrcheck diff`: from one revision of a submittal to the next."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wwrcheck_cli import options
from wwrcheck_cli.check import EXIT_STATUS
from wwrcheck_cli.inputs import Inputs

if TYPE_CHECKING:
    from wwrcheck.model.report import Finding, Report
    from wwrcheck.report.diff import Diff

Revision = Annotated[Path, typer.Argument(help="A package, a ZIP, or a JSON report.")]
Shared = Annotated[
    list[Path] | None,
    typer.Option(
        "--with", metavar="FILE", help="A file for both revisions, such as the project's."
    ),
]


def register(app: typer.Typer) -> None:
    app.command()(fix)
    app.command()(diff)


def fix(
    files: options.Files,
    output: options.Output = None,
    code: options.Code = None,
    packs: options.Packs = None,
    rules: options.Rules = None,
    defaults: options.Defaults = None,
    design: options.Design = None,
    scope: options.Scope = None,
    trust_scans: options.TrustScans = False,
) -> None:
    """Apply the fixes, and write the package as YAML, or as JSON or XLSX to a file so named.

    The exit status is that of checking the fixed package.
    """
    from wwrcheck.fixes.mend import mend

    options.warn_of_rules(rules)
    inputs = Inputs(design or [], code, scope, options.pairs(defaults), trust_scans, rules or [])
    fixed = mend(inputs.package(files), rules=rules or (), packs=options.pack_names(packs))
    written = options.package_bytes(fixed.package, output)
    options.emit(written, output, [*files, *inputs.design_files])
    lines = [f"{mark}: {each.text}" for mark, each in fixed.applied] or ["No fix was applied."]
    for finding in fixed.report.findings:
        if finding.outcome == "fail":
            lines.append(f"Still fails: {_line(finding)} {finding.fix.text if finding.fix else ''}")
    for each in fixed.report.not_read:
        if each.blocking or not each.reason.startswith("set aside"):
            head = "Still in doubt" if each.blocking else "Not carried over"
            lines.append(f"{head}: {each.source}: {each.reason}")
    lines.append(f"The fixed package: {_standing(fixed.report)}")
    options.say("\n".join(lines), sys.stderr)
    raise typer.Exit(EXIT_STATUS[fixed.report.disposition])


def diff(
    old: Revision,
    new: Revision,
    shared: Shared = None,
    format: options.PlainFormat = options.Plain.text,
    code: options.Code = None,
    rules: options.Rules = None,
    defaults: options.Defaults = None,
    design: options.Design = None,
    scope: options.Scope = None,
    trust_scans: options.TrustScans = False,
) -> None:
    """Compare two revisions: findings corrected, remaining and new, and mats changed unasked.

    The exit status is that of checking the new revision.
    """
    import wwrcheck
    from wwrcheck.report.diff import Diff, diff_reports

    inputs = Inputs(design or [], code, scope, options.pairs(defaults), trust_scans, rules or [])
    first, second = (
        _saved_report(path)
        or wwrcheck.check(inputs.package([path, *(shared or ())]), rules=rules or ())
        for path in (old, new)
    )
    found = diff_reports(first, second)
    if format is options.Plain.json:
        options.emit_json(found, Diff)
    else:
        verdicts = [f"Was: {_standing(first)}", f"Now: {_standing(second)}"]
        options.say("\n".join([*verdicts, *_lines(found)]))
    raise typer.Exit(EXIT_STATUS[second.disposition])


def _saved_report(path: Path) -> "Report | None":
    """Whatever is not a report is read as a package, which gives the fuller error."""
    from wwrcheck.intake.limits import FILE_BYTES
    from wwrcheck.model.report import Report

    try:
        if path.suffix.lower() == ".json" and path.is_file() and path.stat().st_size <= FILE_BYTES:
            return Report.model_validate_json(path.read_bytes().removeprefix(b"\xef\xbb\xbf"))
    except (OSError, ValueError):
        pass
    return None


def _standing(report: "Report") -> str:
    from wwrcheck.report.standing import coverage, headline_of

    return f"{headline_of(report).label}. {coverage(report.coverage)}".rstrip()


def _words(name: str) -> str:
    return name.replace("_", " ")


def _line(finding: "Finding") -> str:
    wires = f", {finding.wires} wires" if finding.wires else ""
    return f"{finding.subject}{wires} ({finding.rule}): {finding.message}"


def _lines(found: "Diff") -> Iterator[str]:
    def now(finding: "Finding") -> str:
        return f"{_words(finding.outcome).capitalize()}: {_line(finding)}"

    yield from found.notes
    mats = [(each.commented, f"{each.mark}: {'; '.join(each.changes)}") for each in found.mats]
    sections = {
        "New": [now(finding) for finding in found.new],
        "Remaining": [now(pair.new or pair.old) for pair in found.remaining],
        "Changed without a comment": [text for commented, text in mats if not commented],
        "Gone with their mat or data, not corrected": [now(pair.old) for pair in found.dropped],
        "Waived": [_line(pair.new or pair.old) for pair in found.waived],
        "Corrected": [_line(pair.new or pair.old) for pair in found.mended],
        "Changed after a comment": [text for commented, text in mats if commented],
    }
    for title, lines in sections.items():
        if lines:
            yield f"\n{title} ({len(lines)})"
            yield from (f"- {line}" for line in lines)
    if not any(sections.values()):
        yield "No finding and no mat changed."
