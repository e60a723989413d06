"""Reads a bar schedule, with the engineer's notes, from CSV, XLSX, YAML and JSON files."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from wwrcheck.design.aid import problems
from wwrcheck.design.conversion import split
from wwrcheck.design.inputs import MAX_BARS, Bars, Schedule
from wwrcheck.intake.extract import Extract, Record, refusal
from wwrcheck.intake.limits import MB
from wwrcheck.model.notation import quoted
from wwrcheck.model.package import MAT_COLUMNS, Project, columns
from wwrcheck.model.source import File, InputError, InputFile, NotRead, Problem, Source
from wwrcheck.syntax.decoding import decode
from wwrcheck.syntax.yaml_tree import read_documents

_TREES = (".yaml", ".yml", ".json")
_SUFFIXES = (*_TREES, ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".ods")
_MOST_BYTES = 10 * MB
_NO_BEARING = MAT_COLUMNS - set(columns(Bars))


def read_schedule(
    files: Iterable[File], defaults: Mapping[str, Any] | None = None
) -> tuple[Schedule, list[NotRead]]:
    """The schedule, and what was left out of it. InputError lists every problem.

    `defaults` holds columns of `uses` or `project`. It wins over the files' own, not over a row.
    """
    extract = Extract()
    shared: dict[str, dict[str, Any]] = {"project": {}, "defaults": {}}
    records: list[Record] = []
    for file in map(_opened, files):
        if file.name.lower().endswith(_TREES):
            records += _read_tree(file, shared, extract)
        else:
            # The workbook library is loaded only when it is needed.
            from wwrcheck.design.schedule_tables import read_tables

            records += read_tables(file, extract)
    found = extract.problems + [Problem(e.source, e.reason) for e in extract.not_read if e.blocking]
    if not 0 < len(records) <= MAX_BARS:
        found += [Problem(each.source, each.reason) for each in extract.not_read[:5]]
        raise InputError([*found, Problem(None, f"a schedule needs 1 to {MAX_BARS} rows of bars")])
    notes, common = split(defaults or {})
    common = {n: v for n, v in shared["defaults"].items() if n not in _NO_BEARING} | common
    project = Project()
    try:
        project = Project.model_validate(shared["project"] | notes)
    except ValidationError as error:
        found += problems(error)
    bars = _bars(records, common, found)
    if found:
        raise InputError(dict.fromkeys(found))
    return Schedule(project=project, bars=bars), extract.not_read


def _bars(records: list[Record], common: dict[str, Any], found: list[Problem]) -> list[Bars]:
    """The rows that can be read. The problems of the others are added to `found`."""
    bars = []
    for number, record in enumerate(records, 1):
        try:
            bars.append(Bars.model_validate({"id": f"Row {number}"} | common | record.values))
        except ValidationError as error:
            for item, problem in zip(error.errors(), problems(error), strict=True):
                name = str(item["loc"][0])
                if name in record.values or name not in common:
                    problem = Problem(record.place(name), problem.cause.replace("`", ""))
                found.append(problem)
    return bars


def _opened(file: File) -> InputFile:
    if not isinstance(file, InputFile):
        path = Path(file)
        try:
            with path.open("rb") as stream:
                name = path.name.encode(errors="replace").decode()
                file = InputFile(name, stream.read(_MOST_BYTES + 1))
        except OSError as error:
            raise refusal(Source(str(path)), f"cannot be opened: {error.strerror}") from None
    if len(file.data) > _MOST_BYTES:
        raise refusal(Source(file.name), f"a bar schedule may be up to {_MOST_BYTES // MB} MB")
    if not file.name.lower().endswith(_SUFFIXES):
        raise refusal(Source(file.name), "a bar schedule is read from CSV, XLSX, YAML or JSON")
    return file


def _read_tree(
    file: InputFile, shared: dict[str, dict[str, Any]], extract: Extract
) -> list[Record]:
    records = []
    text = decode(file.name, file.data, extract.assumptions)
    for tree in read_documents(file.name, text, extract.problems):
        for key, value in tree.items() if isinstance(tree, Mapping) else [("bars", tree)]:
            place = Source(file.name, getattr(tree, "lines", {}).get(key))
            if key in shared and isinstance(value, Mapping):
                shared[key] |= value
            elif key == "bars" and isinstance(value, list):
                records += [_record(row, place) for row in value]
            elif key != "format":
                shape = "a schedule holds project, defaults and a list of bars"
                extract.problem(place, f"{quoted(key)} cannot be read: {shape}")
    return records


def _record(row: object, place: Source) -> Record:
    """A row may be its callout alone."""
    values = dict(row) if isinstance(row, Mapping) else {"specified": row}
    sources = {name: Source(place.file, n) for name, n in getattr(row, "lines", {}).items()}
    sources[""] = Source(place.file, getattr(row, "line", place.line))
    return Record({name: value for name, value in values.items() if value is not None}, sources)
