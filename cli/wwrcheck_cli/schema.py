"""`wwrcheck schema`."""

from enum import StrEnum
from importlib.resources import files

import typer

from wwrcheck_cli import options


class Kind(StrEnum):
    package = "package"
    rule = "rule"
    report = "report"


def register(app: typer.Typer) -> None:
    app.command()(schema)


def schema(kind: Kind, output: options.Output = None) -> None:
    """Write the JSON Schema of a package, a rule file or a report."""
    options.emit((files("wwrcheck") / "schemas" / f"{kind}.json").read_bytes(), output)
