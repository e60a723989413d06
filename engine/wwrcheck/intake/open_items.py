"""What is still open in a package that is written out: doubts, and values read from pictures.

Each is one line of text, so that it fits in a YAML comment, which older readers pass over. The
lines are read back with the file, and a package cannot come to conform by being written out.
"""

import hashlib
import re
from collections.abc import Iterator
from typing import Any

from wwrcheck.intake.extract import Extract, Scanned
from wwrcheck.model.package import MODELS, TABLES, Package, Row
from wwrcheck.model.source import NotRead, Source

OPEN_ITEMS = "open_items"
"""The key in JSON, and the tab in a workbook."""
HOW_TO_CLOSE = "Open items are read back with this file. Delete a line once it is dealt with."

# `IN DOUBT (d-5f3a09c1): mats.csv, line 4: ...`
_DOUBT = re.compile(r"IN DOUBT(?: \(([\w-]+)\))?: (.+)")
# `UNCONFIRMED (7d1e02-b44c91a0): style of S1, read from scan.pdf, page 2`
_UNCONFIRMED = re.compile(r"UNCONFIRMED \((\w+)-(\w+)\): .*?, read from (.+?)(?:, page ([0-9]+))?")


def open_items(package: Package) -> list[str]:
    lines = [
        f"IN DOUBT{f' ({item.id})' if item.id else ''}: {_told(item)}"
        for item in package.reading.not_read
        if item.blocking
    ]
    lines += _disagreements(package)
    tables = {table: getattr(package, table) for table in MODELS}
    for table, row in _rows(tables):
        owner = row.key if table in TABLES else table
        for column, source in row.sources.items():
            if source.scanned and (value := _value_digest(table, row, column)):
                place = Source(source.file, page=source.page)
                name = f"{_row_digest(table, row)}-{value}"
                lines.append(f"UNCONFIRMED ({name}): {column} of {owner}, read from {place}")
    return [printable(line) for line in lines]


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def _told(item: NotRead) -> str:
    """A doubt that was read back already starts with its first place."""
    return item.reason if item.text == item.reason else f"{item.source}: {item.reason}"


def _disagreements(package: Package) -> Iterator[str]:
    """The field is left empty, and without its question some rules would not apply."""
    for each in package.reading.disagreements:
        said = (f"{v} ({source})" for v, source in zip(each.values, each.sources, strict=False))
        yield (
            f"IN DOUBT (d-{_digest(each.subject, each.field, *each.values)}): "
            f"The documents disagree on {each.field} of {each.subject}: {'; '.join(said)}"
        )


def read_open_item(line: str, place: Source, extract: Extract) -> bool:
    """False for a line that is no open item."""
    if doubt := _DOUBT.fullmatch(line.strip()):
        extract.not_read.append(NotRead(place, doubt[2], True, doubt[1] or "", doubt[2]))
    elif found := _UNCONFIRMED.fullmatch(line.strip()):
        picture = Source(found[3], page=int(found[4][:9]) if found[4] else None, scanned=True)
        extract.scanned.append(Scanned(place.file, found[1], found[2], picture))
    else:
        return False
    return True


def mark_unconfirmed(tables: dict[str, Any], extract: Extract) -> None:
    """Gives each value its picture again. One that a person has since retyped is confirmed."""
    keys = {_row_digest(table, row) for table, row in _rows(tables)}
    # A row that was renamed, as `p1-1` to `M1`, is still found by its values.
    pictures = {
        (each.file, each.row if each.row in keys else "", each.value): each.picture
        for each in extract.scanned
    }

    def marked(table: str, row: Row) -> Row:
        sources = dict(row.sources)
        for column, source in row.sources.items():
            value = _value_digest(table, row, column)
            own, renamed = ((source.file, key, value) for key in (_row_digest(table, row), ""))
            sources[column] = pictures.get(own) or pictures.get(renamed) or source
        return row.model_copy(update={"sources": sources})

    for table, held in tables.items():
        tables[table] = [marked(table, r) for r in held] if table in TABLES else marked(table, held)


def _rows(tables: dict[str, Any]) -> Iterator[tuple[str, Row]]:
    for table, held in tables.items():
        yield from ((table, row) for row in (held if table in TABLES else [held]))


def _row_digest(table: str, row: Row) -> str:
    return _digest(table, row.key if table in TABLES else "")


def _value_digest(table: str, row: Row, column: str) -> str:
    """Empty where the column has no value."""
    value = row.model_dump(exclude_none=True).get(column)
    # A number may lose its last digit on the way through another unit.
    value = f"{value:.9g}" if isinstance(value, float) else value
    return "" if value is None else _digest(table, column, repr(value))


def _digest(*parts: str) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:8]
