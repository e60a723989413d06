"""Rows of the package as the report lists them."""

from dataclasses import asdict

from wwrcheck.checking.facts import Values
from wwrcheck.model.package import Row


def as_read(row: Row) -> Values:
    """The stated columns, and where the row was read. It is the same after a trip through JSON."""
    values = row.model_dump(exclude_none=True)
    if source := row.sources.get("specified") or row.sources.get(""):
        values["source"] = {
            name: list(part) if isinstance(part, tuple) else part
            for name, part in asdict(source).items()
            if part
        }
    return values
