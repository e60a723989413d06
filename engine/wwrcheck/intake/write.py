"""Writes a package as YAML that a person can edit, or as JSON. It reads back the same."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

import yaml

from wwrcheck.intake.open_items import HOW_TO_CLOSE, OPEN_ITEMS, open_items, printable
from wwrcheck.intake.tree import column_names
from wwrcheck.model import si
from wwrcheck.model.meanings import unit_of
from wwrcheck.model.notation import digits
from wwrcheck.model.package import MODELS, TABLES, Package, Row

_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
_COLUMN = re.compile(r"[- ] (\w+):")
_FIRST = ("mark", "id", "rule", "mat")
# Readers that are older than these tables refuse their names, so an empty one is left out.
_LATER_TABLES = ("requirements", "dismissed", "confirmed")


def package_to_yaml(package: Package) -> str:
    """What was assumed, what was not read and what is still open lead the file, as comments."""
    document: dict[str, Any] = {"format": package.format}
    document |= {"project": _row("project", package.project)}
    document |= {"defaults": _row("defaults", package.defaults)}
    document |= {table: [_row(table, row) for row in getattr(package, table)] for table in TABLES}
    sections = []
    for key, value in document.items():
        text = _dumped({key: value}) if value else ""
        if text and key in ("project", "requirements") and package.reading.design_inputs:
            text = _with_sources(
                text, [package.project] if key == "project" else package.requirements
            )
        sections += [text] if text else []
    comments = "".join(f"# {printable(line)}\n" for line in _comments(package))
    return comments + "\n".join(sections)


def package_to_json(package: Package) -> str:
    """JSON has no comments, so what is still open has a key of its own, where there is any."""
    empty = {table for table in _LATER_TABLES if not getattr(package, table)}
    document = package.model_dump(mode="json", exclude_none=True, exclude=empty)
    if lines := open_items(package):
        document[OPEN_ITEMS] = lines
    return json.dumps(document, indent=2, ensure_ascii=False)


def _dumped(section: dict[str, Any]) -> str:
    text: str = yaml.dump(
        section, Dumper=_DUMPER, sort_keys=False, allow_unicode=True, width=100_000
    )
    return text


def _comments(package: Package) -> Iterator[str]:
    reading = package.reading
    yield from (f"Read from {file.name}" for file in (*reading.inputs, *reading.design_inputs))
    yield from (f"Assumed: {assumption}" for assumption in reading.assumptions)
    quiet = (item for item in reading.not_read if not item.blocking)
    yield from (f"Not read: {item.source}: {item.reason}" for item in quiet)
    if lines := open_items(package):
        yield from (HOW_TO_CLOSE, *lines)


def _with_sources(section: str, rows: Sequence[Row]) -> str:
    """Says after each of the engineer's values where it was read, for a person to compare."""
    lines, waiting = section.splitlines(), iter(rows)
    row = rows[0]
    for number, line in enumerate(lines):
        row = next(waiting) if line.startswith("- ") else row
        column = _COLUMN.match(line)
        if column and (source := row.sources.get(column[1])):
            lines[number] = f"{line}  # {printable(str(source))}"
    return "".join(f"{line}\n" for line in lines)


def written_values(table: str, row: Row) -> dict[str, Any]:
    """The row's values, with one that was given in SI written so again: `300 mm`, not 11.811."""
    values = row.model_dump(exclude_none=True)
    for column, value in values.items():
        # Only a converted value has so many decimals, and this test is the quicker.
        if isinstance(value, float) and value != round(value, 5) and table in MODELS:
            declared = unit_of(table, column) if column in column_names(table) else None
            unit = (declared or "").rstrip(".")
            if unit in ("in", "psi", "ksi") and si.given_in_metric(value, unit):
                figure, name = si.convert(value, unit)
                values[column] = f"{digits(round(figure, 2))} {name}"
    return values


def _row(table: str, row: Row) -> dict[str, Any]:
    values = written_values(table, row)
    ordered = {name: values[name] for name in _FIRST if name in values} | values
    return {name: _short(value) for name, value in ordered.items()}


def _short(value: Any) -> Any:
    if isinstance(value, list):
        return [_short(item) for item in value]
    if isinstance(value, dict):
        return {name: _short(item) for name, item in value.items()}
    return int(value) if isinstance(value, float) and value.is_integer() else value
