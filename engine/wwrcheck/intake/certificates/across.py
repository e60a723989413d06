"""Tables with headings along the top, and one sample in each row."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from wwrcheck.intake.certificates import values
from wwrcheck.intake.certificates.cells import (
    Cell,
    Entry,
    Row,
    Sample,
    columns_of,
    nearest,
    overlap,
    single_values,
)
from wwrcheck.intake.certificates.headings import headings, under_weld_shear
from wwrcheck.intake.certificates.labels import (
    IDENTITY,
    LIMIT_FIGURE,
    RESULTS,
    STRENGTHS,
    UNIT,
    Label,
    side_in,
)
from wwrcheck.intake.certificates.minimums import is_measured
from wwrcheck.intake.drawing.page import RuledLine

_HEADING_LINES = 9
"""Headings of two to five lines that are centered on each other stand at nine levels."""
_DITTO = re.compile(r'["”″〃]|\'\'|DO\.?|DITTO|SAME', re.I)
# `1`, `#2 (lb)`, `0.35%`, `(1000 psi)` and `180°` may stand in a heading; other figures are values.
_IN_HEADINGS = re.compile(
    r"#?[1-9](?: \(.*)?|\(?0?\.[235][05]? ?%.*|180°?|\(?(?:8|10) ?(?:IN\.?|\")\)?|[PF]"
    rf"|\(?{UNIT.pattern}\)?",
    re.I,
)
_WIRE_SIZE = re.compile(r"M?[WD]-?[0-9]{1,2}(?:\.[0-9]\b|(?= \())")
"""`W2.9` or `D20 (0.505")`, which is a wire under any heading."""
_LABELED = re.compile(r"[A-Za-z#.]:")
_HOLDS_VALUE = re.compile(r": ?\S|[0-9]{2},?[0-9]{3}|\b[WD][0-9]|\b(?i:HEAT) ?#? ?[A-Z]?[0-9]{2}")


@dataclass(frozen=True, slots=True)
class Layout:
    """A table's columns and their headings, which hold for its rows on the next page too."""

    labels: list[Label]
    columns: list[Cell]
    last: Sample | None = None


@dataclass(slots=True)
class Tables:
    samples: list[Sample]
    rest: list[Row]
    """The rows that are in no table."""
    layout: Layout | None = None
    """Of the last table."""


def read_tables(rows: list[Row], along: list[RuledLine], carried: Layout | None = None) -> Tables:
    """`carried` is the last table of the page before."""
    found = Tables([], [])
    index = floor = 0
    while index < len(rows):
        # A line such as `Style: 6x6-W2.9xW2.9` may come between the headings and the first row.
        group = [row for row in rows[floor:index][-1:] if not row[1:] and _holds_value(row[0])]
        top = index - len(group)
        body, between = _body(rows[index:]) if _is_data(rows[index]) else ([], [])
        above = _heading_rows(rows[floor:top], rows[top]) if body else []
        layout = _layout(above, body, rows[floor:top]) if above else None
        if not layout and body and carried and not found.layout:
            layout, above = _run_on(body, carried), []
        if layout:
            samples = _samples(layout, body, along)
            found.samples += samples
            found.layout = replace(layout, last=samples[-1] if samples else None)
            found.rest[len(found.rest) - len(above + group) :] = group + between
            index = floor = index + len(body) + len(between)
        else:
            found.rest.append(rows[index])
            index += 1
    return found


def _run_on(body: list[Row], layout: Layout) -> Layout | None:
    """The layout of rows with no headings, if they go on with the last page's table."""
    cells = [part for cell in body[0] for part in single_values(cell)]
    places = {nearest(cell, layout.columns): cell for cell in cells}
    inside = all(overlap(cell, layout.columns[index]) > 0 for index, cell in places.items())
    if inside and len(places) == len(cells) > max(len(layout.columns) / 2, 1):
        return layout
    # A scanned page may lie further to one side than the last.
    wires = [label.name == "wire" for label in layout.labels]
    if any(wires) and wires == [bool(values.wire_in(cell.text)) for cell in cells]:
        return replace(layout, columns=cells)
    return None


def _is_data(row: Row) -> bool:
    cells = [part for cell in row for part in single_values(cell)]
    figures = [cell for cell in cells if cell.is_value and not _IN_HEADINGS.fullmatch(cell.text)]
    labels = [cell for cell in cells if not cell.is_value]
    named = any(cell.label.name in RESULTS or _LABELED.search(cell.text) for cell in labels)
    leads = cells[0] in labels and cells[0].label.name in ("heat", "wire", "style", "diameter")
    strengths = [cell for cell in figures if values.STRENGTH.fullmatch(cell.text)]
    enough = 3 * len(figures) >= len(cells) and not (leads and not cells[0].label.side)
    return (enough or len(strengths) > 1) and not named


def _heading_rows(before: list[Row], first: Row) -> list[Row]:
    """Those above the first row of values, up to a gap, a title or a label with its value."""
    rows: list[Row] = []
    below = first[0]
    for row in reversed(before[-_HEADING_LINES:]):
        apart = row[0].level - below.level > (2.4 if rows else 4.5) * below.size
        if apart or _is_data(row) or any(map(_holds_value, row)) or (rows and _is_title(row)):
            break
        rows.insert(0, row)
        below = row[0]
    return rows


def _is_title(row: Row) -> bool:
    return len(row) == 1 and len(row[0].words) > (5 if row[0].label.name in RESULTS else 3)


def _holds_value(cell: Cell) -> bool:
    """`Heat: H103` is no heading, but `Min. 80,000` may be part of one."""
    return bool(_HOLDS_VALUE.search(cell.text)) and not LIMIT_FIGURE.search(cell.text.upper())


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


def _layout(above: list[Row], body: list[Row], before: list[Row]) -> Layout | None:
    """None where the headings are not a certificate's. `before` ends with them."""
    tested = [
        [part for cell in row for part in single_values(cell)] for row in body if _is_sample(row)
    ]
    columns = columns_of(tested or body)
    captions = [row[0] for row in before[-len(above) - 1 :] if not row[1:]]
    labels = under_weld_shear(headings(above, columns), captions)
    names = {label.name for label in labels}
    if not (names & {"weld_shear", "bend", "heat"} or len(names & {*RESULTS, *IDENTITY}) > 1):
        return None
    if "mats" in names and not names & {*RESULTS, "heat"} - {"bend"}:
        return None  # a schedule of mats
    return Layout(labels, columns)


def _samples(layout: Layout, body: list[Row], along: list[RuledLine]) -> list[Sample]:
    lines = [(row, list(_entries(row, layout))) for row in body]
    plain = {entry.cell.text for row, entries in lines if _is_sample(row) for entry in entries}
    rows = [entries for row, entries in lines if _is_sample(row) or _adds_a_test(entries, plain)]
    samples = []
    for left, right in pairwise(_seams(layout)):
        parts = ([entry for entry in row if left < entry.cell.middle < right] for row in rows)
        found = [Sample(_sided(part)) for part in parts if part]
        samples += _gathered(_without_restatements(found), along)
    for before, sample in zip([layout.last, *samples], samples, strict=False):
        sample.listed = len(samples) > 1 or bool(before)
        if before:
            _continue(sample, before)
    return samples


def _seams(layout: Layout) -> list[float]:
    """Where each table starts and ends, since two with the same headings may stand side by side."""
    labels, columns = layout.labels, layout.columns
    repeats = [
        (columns[index - 1].right + columns[index].left) / 2
        for index in range(2, len(labels) - 1)
        if labels[index : index + 2] == labels[:2] and labels[0].name not in RESULTS
    ]
    return [-math.inf, *(repeats if labels[0].text else ()), math.inf]


def _entries(row: Row, layout: Layout) -> Iterator[Entry]:
    """Figures that stand close together share a heading, unless each has its own."""
    for parts in map(single_values, row):
        own = [layout.labels[nearest(part, layout.columns)] for part in parts]
        shared = next((label for label in own if label.text), own[0])
        for part, label in zip(parts, own, strict=True):
            entry = Entry(label if label.text else shared, part)
            if entry.label.name in ("", "diameter") and _WIRE_SIZE.match(part.text):
                entry.label = replace(entry.label, name="wire")
            yield entry


def _is_sample(row: Row) -> bool:
    """Not the row of the standard's minimums, nor that of the averages."""
    first = row[0].label if not row[0].is_value or row[0].text.startswith("A1064") else None
    if first and (first.limit or first.average or LIMIT_FIGURE.search(first.text.upper())):
        return False
    return not any(re.fullmatch(r"MIN\w*\.?|REQ\S*|AVG\.?|AVERAGE", c.text, re.I) for c in row[:3])


def _adds_a_test(entries: list[Entry], plain: set[str]) -> bool:
    """A row that starts like one of limits or averages may be a test all the same.

    `plain` is the text of the other rows' cells.
    """
    measured = [entry.cell.text for entry in entries if is_measured(entry)]
    heats = {
        entry.cell.text for entry in entries if entry.label.name == "heat" and entry.has_figure
    }
    summary = any(e.cell.label.average or "MAX" in e.cell.text.upper() for e in entries)
    return bool(measured and (heats - plain if summary else set(measured) - plain))


def _without_restatements(lines: list[Sample]) -> list[Sample]:
    """A line that gives the strengths above it in another unit joins that line."""
    kept: list[Sample] = []
    test = None
    for line in lines:
        units = _strength_units(line)
        if test and units and units.isdisjoint(_strength_units(test)) and not line.named("heat"):
            test.entries += line.entries
        else:
            kept.append(line)
            test = line if units else test
    return kept


def _strength_units(line: Sample) -> set[str]:
    return {figure.unit for figure in values.readable_figures(line.named(*STRENGTHS))}


def _gathered(lines: list[Sample], along: list[RuledLine]) -> list[Sample]:
    """A wrapped cell's other lines join its row, and a cell over several rows joins each."""
    samples = [line for line in lines if line.named(*STRENGTHS)] or lines
    extra = [(entry, line) for line in lines for entry in line.entries]
    for entry, line in extra:
        if entry.label.name in IDENTITY or entry.label.name == "weld_shear":
            owners = [each for each in samples if _shares_cell(entry.cell, each, along)]
        else:
            owners = []
        if not owners and not any(line is each for each in samples):
            gaps = [abs(each.named(*STRENGTHS)[0].cell.level - line.level) for each in samples]
            reach = min(gaps) + (0.3 * entry.cell.size if entry.label.name in IDENTITY else 0)
            owners = [each for each, gap in zip(samples, gaps, strict=True) if gap <= reach]
        for owner in owners:
            if entry not in owner.entries:
                owner.entries.append(entry)
    return samples


def _shares_cell(cell: Cell, sample: Sample, along: list[RuledLine]) -> bool:
    """A rule separates the two rows elsewhere, and none does in this cell's column."""
    anchor = (sample.named(*STRENGTHS) or sample.entries)[0].cell
    low, high = sorted((cell.level, anchor.level))
    between = [rule for rule in along if low < rule[0] < high]
    separated = any(start < anchor.middle < end for _, start, end in between)
    return separated and not any(start < cell.middle < end for _, start, end in between)


def _continue(sample: Sample, before: Sample) -> None:
    """A ditto repeats the row above, and so does a blank under a heat, wire or style."""
    dittos = [each for each in sample.entries if _DITTO.fullmatch(each.cell.text)]
    sample.entries = [each for each in sample.entries if each not in dittos]
    sample.entries += [e for e in before.entries if any(e.label == d.label for d in dittos)]
    if sample.named("style"):
        return
    kept = ["style", "mats", "heat"]
    if not sample.named("heat") and not any(entry.label.side for entry in sample.entries):
        kept.append("wire")
    side = sample.entries[0].label.side if sample.entries else None
    sample.entries += [
        replace(entry, label=replace(entry.label, side=side or entry.label.side))
        for entry in before.named(*(name for name in kept if not sample.named(name)))
    ]


def _sided(entries: list[Entry]) -> list[Entry]:
    """A cell that says `Longitudinal` or `Transverse` tells which wire the row is of."""
    said = [
        entry
        for entry in entries
        if entry.label.name in ("", "wire", "lot") and side_in(entry.cell.text)
    ]
    if not said:
        return entries
    side = side_in(said[0].cell.text)
    return [
        Entry(replace(entry.label, side=side), entry.cell)
        for entry in entries
        if entry not in said or any(map(str.isdigit, entry.cell.text))
    ]
