"""`wwrcheck check`."""

import io
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wwrcheck.model.source import InputError, InputFile
from wwrcheck_cli import options
from wwrcheck_cli.inputs import Inputs

if TYPE_CHECKING:
    from wwrcheck.model.report import Report

EXIT_STATUS = {"conforms": 0, "conforms_as_noted": 0, "revise_and_resubmit": 1, "incomplete": 3}
# What goes back to the submitter, and the kind of file that each is.
_RETURNED = {"returned-pdf": "pdf", "short-csv": "csv", "short-xlsx": "xlsx"}
_BINARY = ("pdf", "marked-pdf", "xlsx", "returned-pdf", "short-xlsx")

Format = Annotated[
    str | None,
    typer.Option(
        "--format",
        "-f",
        help="The report as text, json, html, pdf, marked-pdf, csv or xlsx; or only the comments, "
        "as returned-pdf, short-csv or short-xlsx. By default, the output's extension.",
    ),
]


def register(app: typer.Typer) -> None:
    app.command()(check)


def check(
    files: options.Files,
    format: Format = None,
    output: options.Output = None,
    code: options.Code = None,
    packs: options.Packs = None,
    rules: options.Rules = None,
    defaults: options.Defaults = None,
    passes: Annotated[bool, typer.Option(help="List the passes in the text report.")] = False,
    fixes: Annotated[bool, typer.Option(help="Look for a fix for each failure.")] = True,
    design: options.Design = None,
    scope: options.Scope = None,
    trust_scans: options.TrustScans = False,
) -> None:
    """Check a submittal and write the compliance report.

    Exit status: 0 conforms, 1 revise and resubmit, 2 unreadable input, 3 incomplete.
    """
    import wwrcheck
    from wwrcheck.report.standing import coverage, headline_of

    format = _format(format, output)
    options.warn_of_rules(rules)
    inputs = Inputs(design or [], code, scope, options.pairs(defaults), trust_scans, rules or [])
    report = wwrcheck.check(
        inputs.package(files), packs=options.pack_names(packs), rules=rules or (), fixes=fixes
    )
    read = [*files, *inputs.design_files]
    if format == "text":
        _write_text(report, output, read, passes)
    else:
        options.emit(_rendered(report, format, files), output, read)
    if output and str(output) != "-":
        options.say(f"{headline_of(report).label}: {output}", sys.stderr)
        options.say(coverage(report.coverage), sys.stderr)
    raise typer.Exit(EXIT_STATUS[report.disposition])


def _format(named: str | None, output: Path | None) -> str:
    from wwrcheck.report.formats import FORMATS

    if named is None:
        name = output.name.lower() if output else ""
        fitting = [key for key, each in FORMATS.items() if name.endswith(f".{each.extension}")]
        return fitting[-1] if fitting else "text"
    extensions = {name: each.extension for name, each in FORMATS.items()} | _RETURNED
    if (named := named.lower()) not in extensions:
        raise InputError(
            f"there is no report format {named!r}; choose from {', '.join(extensions)}"
        )
    if named in _BINARY and output is None and sys.stdout.isatty():
        raise InputError(f"a {named} report needs a file: add -o report.{extensions[named]}")
    return named


def _rendered(report: "Report", format: str, files: list[Path]) -> bytes:
    originals = _originals(files) if format in ("marked-pdf", "returned-pdf") else []
    if format not in _RETURNED:
        from wwrcheck.report.formats import render

        return render(report, format, originals=originals)
    from wwrcheck.report.returned import write_returned
    from wwrcheck.report.returned.comments import comments_of
    from wwrcheck.report.returned.transmittal import Transmittal

    return write_returned(Transmittal(report, comments_of(report)), _RETURNED[format], originals)


def _write_text(report: "Report", output: Path | None, files: list[Path], passes: bool) -> None:
    from rich.console import Console

    from wwrcheck.report.text import print_report

    if output is None:
        print_report(report, options.console(), passes=passes)
        return
    text = io.StringIO()
    print_report(report, Console(file=text, force_terminal=False, color_system=None), passes=passes)
    options.emit(text.getvalue().encode(), output, files)


def _originals(files: list[Path]) -> list[InputFile]:
    names = [file.name for file in set(files)]
    return [
        InputFile(file.name if names.count(file.name) == 1 else str(file), file.read_bytes())
        for file in dict.fromkeys(files)
    ]
