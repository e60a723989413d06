"""`wwrcheck extract` and `wwrcheck template`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from wwrcheck.model.source import InputError
from wwrcheck_cli import options
from wwrcheck_cli.inputs import Inputs

_WORKBOOK, _PROJECT = "submittal.xlsx", "project.yaml"


def register(app: typer.Typer) -> None:
    app.command()(extract)
    app.command()(template)


def extract(
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[FILE...]", help="The submittal's files.")
    ] = None,
    output: options.Output = None,
    design: options.Design = None,
) -> None:
    """Write what is read from the files as YAML, to look over, edit and check.

    With --design alone, it writes the notes and requirements, which --design takes back.
    """
    inputs = Inputs(design or [])
    package = inputs.package(files) if files else inputs.design
    if package is None:
        raise InputError("name a submittal's files, or the engineer's with --design")
    read = [*(files or ()), *inputs.design_files]
    options.emit(options.package_bytes(package, output), output, read)
    for item in package.reading.not_read:
        if item.blocking or not files:
            level = "warning" if item.blocking else "note"
            options.say(f"{level}: {item.source}: {item.reason}", sys.stderr)


def template(
    target: Annotated[
        Path | None,
        typer.Argument(
            metavar="[PATH]",
            help="A .xlsx or .yaml file, - for the YAML on standard output, or a folder for both.",
        ),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="PATH", help="The same as PATH.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace files that exist.")] = False,
) -> None:
    """Write a workbook with every tab, and a commented project file, to fill in."""
    from wwrcheck.intake.template import template_project, template_workbook

    target = output or target or Path()
    if str(target) == "-":
        options.emit(template_project().encode(), None, [])
        return
    if target.is_dir() or not target.suffix:
        paths = [target / _WORKBOOK, target / _PROJECT]
    elif target.suffix.lower() in (".xlsx", ".yaml", ".yml"):
        paths = [target]
    else:
        raise InputError(f"{target}: a template is written as .xlsx or .yaml, or into a folder")
    for path in paths:
        if path.exists() and not force:
            raise InputError(f"{path} exists; add --force to replace it")
    for path in paths:
        data = (
            template_workbook() if path.suffix.lower() == ".xlsx" else template_project().encode()
        )
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        except OSError as error:
            raise InputError(f"{path} cannot be written: {error.strerror}") from None
        print(path)
