"""Tables with headings along the top, and one sample in each row."""

import re
from dataclasses import replace
from itertools import pairwise

from wwrcheck.intake.certificates.cells import (
    Cell,
    Entry,
    Row,
    Sample,
    columns_of,
    nearest,
    single_values,
)
from wwrcheck.intake.certificates.headings import headings
from wwrcheck.intake.certificates.labels import IDENTITY, RESULTS, Label, side_in

_HEADING_LINES = 5
_DITTO = re.compile(r'["”″〃]|\'\'|DO\.?|DITTO|SAME', re.I)
# `1`, `#2`, `0.35%` and `180°` may stand in a heading; other figures are values.
_IN_HEADINGS = re.compile(
    r"#?[1-9](?: \(.*)?|\(?0?\.[235][05]? ?%.*|180°?|\(?(?:8|10) ?(?:IN\.?|\")\)?", re.I
)


def read_tables(rows: list[Row]) -> tuple[list[Sample], list[Row]]:
    """Returns the samples, and the rows that are in no table."""
    samples: list[Sample] = []
    rest: list[Row] = []
    index = floor = 0
    while index < len(rows):
        above = _heading_rows(rows[floor:index], rows[index]) if _is_data(rows[index]) else []
        body, between = _body(rows[index:]) if above else ([], [])
        if body and (found := _samples(above, body)) is not None:
            samples += found
            rest[-len(above) :] = between
            index = floor = index + len(body) + len(between)
        else:
            rest.append(rows[index])
            index += 1
    return samples, rest


def _is_data(row: Row) -> bool:
    cells = [part for cell in row for part in single_values(cell)]
    values = [cell for cell in cells if cell.is_value and not _IN_HEADINGS.fullmatch(cell.text)]
    named = any(c.label.name in RESULTS or c.text.endswith(":") for c in cells if not c.is_value)
    return len(cells) > 1 and 3 * len(values) >= len(cells) and not named


def _heading_rows(before: list[Row], first: Row) -> list[Row]:
    rows: list[Row] = []
    below = first[0]
    for row in reversed(before[-_HEADING_LINES:]):
        apart = row[0].level - below.level > (2.4 if rows else 4.5) * below.size
        if apart or _is_data(row) or any(map(_holds_value, row)):
            break
        rows.insert(0, row)
        below = row[0]
    return rows


def _holds_value(cell: Cell) -> bool:
    """A label with its value, such as `Heat: H103`, is no heading."""
    return bool(re.search(r": ?\S|[0-9]{2},?[0-9]{3}|\b[WD][0-9]", cell.text)) and not (
        cell.label.limit and cell.label.name in ("", *RESULTS) and ":" not in cell.text
    )


def _body(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The table's rows, and the single lines among them, such as one that names a style."""
    body, between = [rows[0]], []
    pending: list[Row] = []
    for above, row in pairwise(rows):
        if above[0].level - row[0].level > 5 * row[0].size:
            break
        if _is_data(row):
            body.append(row)
            between += pending
            pending = []
        elif len(row) > 2 or pending[1:] or any(cell.label.name in RESULTS for cell in row):
            break
        else:
            pending.append(row)
    return body, between


def _samples(above: list[Row], body: list[Row]) -> list[Sample] | None:
    """None where the headings are not a certificate's."""
    tested = [
        [part for cell in row for part in single_values(cell)] for row in body if _is_sample(row)
    ]
    columns = columns_of(tested or body)
    labels = headings(above, columns)
    names = {label.name for label in labels}
    if not (names & {"weld_shear"} or len(names & {*RESULTS, *IDENTITY}) > 1):
        return None
    samples: list[Sample] = []
    for row in tested:
        entries = [Entry(labels[nearest(cell, columns)], cell) for cell in row]
        if samples:
            entries = _continued(entries, samples[-1])
        samples.append(Sample(_sided(entries), listed=len(tested) > 1))
    return samples


def _is_sample(row: Row) -> bool:
    """Not the row of the standard's minimums, nor that of the averages."""
    words = [cell.label for cell in row[:2] if not cell.is_value or cell.text.startswith("A1064")]
    return not any(
        label.average or (label.limit and (row[0].label is label or "MIN" in label.text.upper()))
        for label in words
    )


def _continued(entries: list[Entry], before: Sample) -> list[Entry]:
    """A blank or a ditto under a heat, wire or style repeats the row above."""
    entries = [entry for entry in entries if not _DITTO.fullmatch(entry.cell.text)]
    given = {entry.label.name for entry in entries}
    kept = [name for name in ("style", "mats", "heat", "wire") if name not in given]
    if "heat" in given or "style" in given or any(_side(entry) for entry in entries):
        kept = [name for name in kept if name != "wire"]
    if "style" in given:
        kept = []
    return entries + before.named(*kept)


def _side(entry: Entry) -> Label | None:
    side = side_in(entry.cell.text) if entry.label.name in ("", "wire", "lot") else None
    return Label(entry.cell.text, side=side) if side and len(entry.cell.words) < 4 else None


def _sided(entries: list[Entry]) -> list[Entry]:
    """A cell that says `Longitudinal` or `Transverse` tells which wire the row is of."""
    said = next(filter(None, map(_side, entries)), None)
    if said is None:
        return entries
    return [
        Entry(replace(entry.label, side=said.side), entry.cell)
        for entry in entries
        if not _side(entry) or any(map(str.isdigit, entry.cell.text))
    ]
