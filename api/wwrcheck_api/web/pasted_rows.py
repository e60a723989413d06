"""Rows copied from a spreadsheet into the grid."""

import csv
import io
from collections.abc import Sequence

from wwrcheck.intake.tables.columns import meanings
from wwrcheck.model.source import InputError
from wwrcheck_api.web.cells import column
from wwrcheck_api.web.grid import ADDABLE

FIELDS = ("mark", "style", *ADDABLE)
_MOST_ROWS = 2000

Typed = dict[str, tuple[str, str]]
"""A mat's row: for each column its text, and the unit that its heading gave."""


def pasted_rows(text: str, order: Sequence[str], metric: bool) -> tuple[list[Typed], list[str]]:
    """The rows, and the headings of the columns that were not used.

    A first row of headings says what each column is. Without one, `order` does.
    """
    rows = _cells(text)
    if not rows:
        return [], []
    named = [_named(heading, metric) for heading in rows[0]]
    if ("mark", "") in named and len(set(named) - {("", "")}) > 1:
        headings, *rows = rows
    else:
        width = max(map(len, rows))
        named = [(name if name in FIELDS else "", "") for name in [*order, *[""] * width][:width]]
        headings = [f"column {number}" for number in range(1, width + 1)]
    unused = [heading for heading, (name, _) in zip(headings, named, strict=True) if not name]
    return [_typed(headings, named, row) for row in rows], list(filter(None, unused))


def _cells(text: str) -> list[list[str]]:
    try:
        lines = list(csv.reader(io.StringIO(text), "excel-tab"))
    except csv.Error as error:
        raise InputError(f"the pasted text is not a table: {error}") from None
    rows = [cells for line in lines if any(cells := [" ".join(cell.split()) for cell in line])]
    if len(rows) > _MOST_ROWS:
        raise InputError(f"paste at most {_MOST_ROWS:,} rows at a time")
    return rows


def _named(heading: str, metric: bool) -> tuple[str, str]:
    """The column that a heading names, and its unit."""
    for name in FIELDS:
        each = column("uses", name, metric)
        if heading.casefold() in (name, each.title.casefold(), each.heading.casefold()):
            return name, ""
    ranked = sorted(meanings("mats", heading), key=lambda meaning: meaning.rank)
    return next(((m.field, m.unit) for m in ranked if m.field in FIELDS), ("", ""))


def _typed(headings: Sequence[str], named: Sequence[tuple[str, str]], row: Sequence[str]) -> Typed:
    typed: Typed = {}
    for heading, (name, unit), cell in zip(headings, named, row, strict=False):
        if name and cell not in ("", "-", "–", "—"):
            if name in typed:
                raise InputError(f"two pasted columns give the same thing; the second is {heading}")
            typed[name] = (cell, unit)
    return typed
