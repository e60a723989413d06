"""The options that several commands share, and how a command writes its result."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TextIO

import typer

from wwrcheck.model.source import InputError, Problem, Source

if TYPE_CHECKING:
    from rich.console import Console

    from wwrcheck.intake import Progress
    from wwrcheck.model.package import Package

_NOT_FOR_PACKAGES = (".csv", ".tsv", ".xls", ".xlsm", ".ods", ".pdf", ".html", ".zip", ".dxf")


class Plain(StrEnum):
    text = "text"
    json = "json"


PlainFormat = Annotated[Plain, typer.Option("--format", "-f", help="How to write the result.")]
Files = Annotated[
    list[Path],
    typer.Argument(
        metavar="FILE...", help="Drawings, schedules, package files or ZIPs; they merge."
    ),
]
Output = Annotated[Path | None, typer.Option("--output", "-o", help="Write to this file.")]
Code = Annotated[
    str | None, typer.Option(help="ACI 318-08, -14, -19 or -25, ACI 318M-19, or AASHTO LRFD.")
]
Design = Annotated[
    list[Path] | None,
    typer.Option(
        "--design",
        metavar="FILE",
        help="The engineer's drawings, specification or schedules. Repeat it for each file.",
    ),
]
Scope = Annotated[
    str | None,
    typer.Option(
        metavar="design|code",
        help="A review against the design, or a screening against the code alone. "
        "By default, a review where there is anything to compare with.",
    ),
]
TrustScans = Annotated[
    bool, typer.Option("--trust-scans", help="Take values read from pictures as confirmed.")
]
Packs = Annotated[
    list[str] | None, typer.Option(help="Run only these shipped packs, such as drawing,a1064.")
]
Rules = Annotated[
    list[Path] | None, typer.Option(metavar="DIR", help="A folder of the firm's own rule files.")
]
Defaults = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="FIELD=VALUE",
        help="A value for every row that leaves it empty. "
        "MARK.FIELD sets one row's, and project.FIELD the project's.",
    ),
]


def pack_names(packs: list[str] | None) -> list[str] | None:
    return " ".join(packs).replace(",", " ").split() if packs else None


def pairs(settings: list[str] | None) -> dict[str, str]:
    found = {}
    for setting in settings or ():
        name, equals, value = setting.partition("=")
        if not (equals and name.strip() and value.strip()):
            raise InputError(f"--set takes FIELD=VALUE, such as fc=4000, not {setting!r}")
        row, dot, column = name.strip().rpartition(".")
        found[row + dot + column.replace("-", "_")] = value.strip()
    return found


def console() -> "Console":
    from rich.console import Console

    return Console(highlight=False, markup=False, emoji=False)


def say(text: str, stream: TextIO | None = None) -> None:
    """Prints text that may hold a user's: no control codes, in whatever the terminal can encode."""
    stream = stream or sys.stdout
    encoding = stream.encoding or "utf-8"
    safe = "".join(c if c == "\n" or c.isprintable() else " " for c in text)
    print(safe.encode(encoding, "replace").decode(encoding), file=stream)


def warn_of_rules(folders: list[Path] | None) -> None:
    if folders:
        from wwrcheck.checking.firm_rules import load_tested_rulebook

        for problem in load_tested_rulebook(folders).warnings:
            say(f"warning: {problem}", sys.stderr)


def emit(data: bytes, output: Path | None = None, inputs: list[Path] | None = None) -> None:
    if output is None or str(output) == "-":
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
        return
    try:
        if output.exists() and any(
            each.exists() and output.samefile(each) for each in inputs or ()
        ):
            raise InputError([Problem(Source(str(output)), "is an input; name another file")])
        output.write_bytes(data)
    except OSError as error:
        cause = f"cannot be written: {error.strerror}"
        raise InputError([Problem(Source(str(output)), cause)]) from None


def package_bytes(package: "Package", output: Path | None) -> bytes:
    """The package in the format that the file's name says. YAML unless it says another."""
    suffix = output.suffix.lower() if output else ""
    if suffix == ".json":
        from wwrcheck.intake.write import package_to_json

        return package_to_json(package).encode()
    if suffix == ".xlsx":
        from wwrcheck.intake.write_workbook import package_to_workbook

        return package_to_workbook(package)
    if suffix in _NOT_FOR_PACKAGES:
        cause = "a package is written as .yaml, .json or .xlsx"
        raise InputError([Problem(Source(str(output)), cause)])
    from wwrcheck.intake.write import package_to_yaml

    return package_to_yaml(package).encode()


def emit_json(value: Any, kind: Any, **options: Any) -> None:
    from pydantic import TypeAdapter

    emit(TypeAdapter(kind).dump_json(value, indent=2, **options) + b"\n")


@contextmanager
def progress() -> "Iterator[Progress | None]":
    """One line on a terminal, wiped when the reading ends."""
    if not sys.stderr.isatty():
        yield None
        return
    shown = 0

    def show(label: str, done: int, total: int) -> None:
        nonlocal shown
        line = "".join(filter(str.isprintable, f"{label[:55]}: {done:,} of {total:,}"))
        print(f"\r{line:{shown}}", end="", file=sys.stderr, flush=True)
        shown = max(shown, len(line))

    try:
        yield show
    finally:
        if shown:
            print(f"\r{'':{shown}}\r", end="", file=sys.stderr, flush=True)
