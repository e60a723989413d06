"""Writes a package as YAML that a person can edit, and that reads back the same."""

import re
from typing import Any

import yaml

from wwrcheck.model.package import TABLES, Package, Row

_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
_FIRST = ("mark", "id", "rule", "mat")


def package_to_yaml(package: Package) -> str:
    """What was assumed and what was not read lead the file, as comments."""
    reading = package.reading
    comments = [f"Read from {file.name}" for file in reading.inputs]
    comments += [f"Assumed: {assumption}" for assumption in reading.assumptions]
    comments += [
        f"{'NOT READ, and may hold mats' if item.blocking else 'Not read'}: "
        f"{item.source}: {item.reason}"
        for item in reading.not_read
    ]
    document: dict[str, Any] = {"format": package.format}
    document |= {"project": _row(package.project), "defaults": _row(package.defaults)}
    document |= {table: [_row(row) for row in getattr(package, table)] for table in TABLES}
    body: str = yaml.dump(
        {key: value for key, value in document.items() if value},
        Dumper=_DUMPER,
        sort_keys=False,
        allow_unicode=True,
        width=100_000,
    )
    printable = ("".join(c if c.isprintable() else " " for c in line) for line in comments)
    return "".join(f"# {line}\n" for line in printable) + re.sub(r"(?m)^(?=\w+:$)", "\n", body)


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
