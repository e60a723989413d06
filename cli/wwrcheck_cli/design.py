"""`wwrcheck convert`, `lap`, `flange`, `tee` and `fatigue`. Their options are the aids' fields."""

import inspect
import re
import shutil
import textwrap
from collections.abc import Callable, Collection, Iterator
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, get_args

import typer

from wwrcheck.model.source import InputError, Problem
from wwrcheck_cli import options

if TYPE_CHECKING:
    from pydantic.fields import FieldInfo

    from wwrcheck.design import Aid, Answer, Table


class Format(StrEnum):
    text = "text"
    json = "json"
    csv = "csv"
    xlsx = "xlsx"


_COMMON = {
    "format": Annotated[
        Format | None,
        typer.Option("--format", "-f", help="By default the output's extension, or text."),
    ],
    "output": options.Output,
    "rules": options.Rules,
    "brief": Annotated[bool, typer.Option("--brief", help="Leave the working out of the text.")],
}
_CALLOUT_OR_FILES = Annotated[
    list[str],
    typer.Argument(
        metavar="CALLOUT | FILE...",
        help='Bars such as "#6 @ 10", or a bar schedule in CSV, XLSX or YAML.',
    ),
]
_STYLE = Annotated[str, typer.Argument(metavar="STYLE", help='Such as "8x8 D24/D24".')]
_ARGUMENTS = {"convert": ("specified", _CALLOUT_OR_FILES), "lap": ("style", _STYLE)}
_EXIT_STATUS = "Exit status: 0 answered, 1 nothing passes as it stands, 2 unusable input."


def register(app: typer.Typer) -> None:
    from wwrcheck.design import AIDS

    for name, aid in AIDS.items():
        about = f"{aid.about}\n\n{_EXIT_STATUS}"
        app.command(name, help=about)(_command(name, aid))


def _command(name: str, aid: "Aid") -> Callable[..., None]:
    argument, kind = _ARGUMENTS.get(name, ("", None))
    fields = {key: each for key, each in aid.request.model_fields.items() if key != argument}

    def command(
        format: Format | None, output: Path | None, rules: list[Path], brief: bool, **given: Any
    ) -> None:
        values = {key: value for key, value in given.items() if value is not None}
        files = _files(values[argument]) if name == "convert" else []
        try:
            if name == "convert":
                answer = _convert(aid, values, files, rules or [])
            else:
                answer = aid.run(values, rules or ())
        except InputError as error:
            found = (Problem(p.source, _as_options(p.cause, fields)) for p in error.problems)
            raise InputError(found) from None
        _write(answer, format, output, files, brief, fields)
        raise typer.Exit(0 if answer.passes else 1)

    kinds: dict[str, Any] = {argument: kind} if argument else {}
    kinds |= {key: _option(key, each) for key, each in fields.items()}
    kinds |= ({"more": options.Defaults} if name == "convert" else {}) | _COMMON
    _declare(command, kinds, argument)
    return command


def _declare(command: Callable[..., None], kinds: dict[str, Any], argument: str) -> None:
    """Gives the function the signature from which Typer makes its options."""
    defaults = {argument: inspect.Parameter.empty, "brief": False}
    keyword = inspect.Parameter.KEYWORD_ONLY
    command.__annotations__ = kinds
    command.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [inspect.Parameter(k, keyword, default=defaults.get(k), annotation=kinds[k]) for k in kinds]
    )


def _option(name: str, field: "FieldInfo") -> Any:
    """Values go to the aid as typed, so `4 ksi` and `60 ft` mean what they would in a file."""
    leaves = list(_leaves(field.annotation))
    choices = [leaf for leaf in leaves if isinstance(leaf, str)]
    words = [f"{field.title}{': ' if choices else ''}{', '.join(choices)}.", field.description]
    text = " ".join(filter(None, [*words, "Needed." * field.is_required()]))
    flag = f"--{name.replace('_', '-')}"
    if bool in leaves:
        return Annotated[bool | None, typer.Option(f"{flag}/--no{flag[1:]}", help=text)]
    return Annotated[str | None, typer.Option(flag, metavar="VALUE", help=text)]


def _leaves(annotation: Any) -> Iterator[Any]:
    for argument in get_args(annotation):
        yield from _leaves(argument)
    yield annotation


def _files(arguments: list[str]) -> list[Path]:
    """Empty where the argument is a callout."""
    named = [re.search(r"\.[A-Za-z]{3,4}$", each) for each in arguments]
    if all(named):
        return list(map(Path, arguments))
    if arguments[1:]:
        raise InputError('give one callout in quotes, such as "#6 @ 10", or the schedule\'s files')
    return []


def _convert(aid: "Aid", values: dict[str, Any], files: list[Path], rules: list[Path]) -> "Answer":
    from wwrcheck import design

    more, (callout, *_) = options.pairs(values.pop("more", None)), values.pop("specified")
    if not files:
        request = aid.read(values | {"specified": callout})
        assert isinstance(request, design.ConvertRequest)
        return design.convert(request, rules, more)
    schedule, not_read = design.read_schedule(files, more | values)
    summary = design.convert_schedule(schedule, rules)
    left = [f"Not read: {each.source}: {each.reason}." for each in not_read]
    return summary.model_copy(update={"warnings": left + summary.warnings})


def _as_options(text: str, fields: Collection[str]) -> str:
    """The aids write a field as `max_stress`; here it is --max-stress."""
    return re.sub(
        r"`([a-z_]+)`", lambda m: f"--{m[1].replace('_', '-')}" if m[1] in fields else m[1], text
    )


def _write(
    answer: "Answer",
    format: Format | None,
    output: Path | None,
    inputs: list[Path],
    brief: bool,
    fields: Collection[str],
) -> None:
    from wwrcheck.design.sheets import write_csv, write_xlsx

    suffix = output.suffix[1:].lower() if output else ""
    format = format or Format.__members__.get(suffix, Format.text)
    if format is Format.xlsx and output is None:
        raise InputError("a workbook needs a file: add -o summary.xlsx")
    if format is Format.json:
        options.emit(answer.model_dump_json(indent=2).encode() + b"\n", output, inputs)
    elif format is not Format.text:
        options.emit((write_csv if format is Format.csv else write_xlsx)(answer), output, inputs)
    elif output is None:
        options.say("\n".join(_lines(answer, brief, fields)))
    else:
        text = "".join(f"{line}\n" for line in _lines(answer, brief, fields))
        options.emit(text.encode(), output, inputs)


def _lines(answer: "Answer", brief: bool, fields: Collection[str]) -> Iterator[str]:
    width = max(60, shutil.get_terminal_size((100, 24)).columns)
    yield from textwrap.wrap(answer.summary, width, break_on_hyphens=False)
    for table in answer.tables:
        yield from ("", table.title, *_aligned(table))
    sections = {"Warnings": answer.warnings, "Assumed": answer.assumptions}
    for title, lines in (sections | ({} if brief else {"Working": answer.working})).items():
        yield from ("", title) if lines else ()
        for line in lines:
            hanging = " " * (6 if line.startswith(" ") else 4)
            text = f"  {_as_options(line, fields)}"
            yield from textwrap.wrap(text, width, subsequent_indent=hanging, break_on_hyphens=False)


def _aligned(table: "Table") -> Iterator[str]:
    """Rows are never wrapped, so a style can be copied whole. Empty columns are dropped."""
    columns = [c for c in zip(table.headings, *table.rows, strict=True) if any(c[1:])]
    padded = [[cell.ljust(max(map(len, column))) for cell in column] for column in columns]
    for row in zip(*padded, strict=True):
        yield f"  {'  '.join(row)}".rstrip()
