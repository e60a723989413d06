"""Writes a package as YAML that a person can edit, and that reads back the same."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import yaml

from wwrcheck.model.package import TABLES, Package, Reading, Row

_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
_COLUMN = re.compile(r"[- ] (\w+):")
_FIRST = ("mark", "id", "rule", "mat")


def package_to_yaml(package: Package) -> str:
    """What was assumed and what was not read lead the file, as comments."""
    document: dict[str, Any] = {"format": package.format}
    document |= {"project": _row(package.project), "defaults": _row(package.defaults)}
    document |= {table: [_row(row) for row in getattr(package, table)] for table in TABLES}
    sections = []
    for key, value in document.items():
        text = _dumped({key: value}) if value else ""
        if text and key in ("project", "requirements") and package.reading.design_inputs:
            text = _with_sources(
                text, [package.project] if key == "project" else package.requirements
            )
        sections += [text] if text else []
    comments = "".join(f"# {_printable(line)}\n" for line in _comments(package.reading))
    return comments + "\n".join(sections)


def _dumped(section: dict[str, Any]) -> str:
    text: str = yaml.dump(
        section, Dumper=_DUMPER, sort_keys=False, allow_unicode=True, width=100_000
    )
    return text


def _comments(reading: Reading) -> Iterator[str]:
    yield from (f"Read from {file.name}" for file in (*reading.inputs, *reading.design_inputs))
    yield from (f"Assumed: {assumption}" for assumption in reading.assumptions)
    for each in reading.disagreements:
        said = (
            f"{value} ({source})" for value, source in zip(each.values, each.sources, strict=False)
        )
        yield f"The documents disagree on {each.field} of {each.subject}: {'; '.join(said)}"
    for item in reading.not_read:
        state = f"IN DOUBT ({item.id})" if item.blocking else "Not read"
        yield f"{state}: {item.source}: {item.reason}"


def _with_sources(section: str, rows: Sequence[Row]) -> str:
    """Says after each of the engineer's values where it was read, for a person to compare."""
    lines, waiting = section.splitlines(), iter(rows)
    row = rows[0]
    for number, line in enumerate(lines):
        row = next(waiting) if line.startswith("- ") else row
        column = _COLUMN.match(line)
        if column and (source := row.sources.get(column[1])):
            lines[number] = f"{line}  # {_printable(str(source))}"
    return "".join(f"{line}\n" for line in lines)


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def _row(row: Row) -> dict[str, Any]:
    values = row.model_dump(exclude_none=True)
    ordered = {name: values[name] for name in _FIRST if name in values} | values
    return {name: _short(value) for name, value in ordered.items()}


def _short(value: Any) -> Any:
    if isinstance(value, list):
        return [_short(item) for item in value]
    if isinstance(value, dict):
        return {name: _short(item) for name, item in value.items()}
    return int(value) if isinstance(value, float) and value.is_integer() else value
