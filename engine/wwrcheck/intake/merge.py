"""Validates the records, and merges those that share a mark or an id."""

import math
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.open_items import mark_unconfirmed
from wwrcheck.intake.plausible import implausible
from wwrcheck.intake.references import settle_marks
from wwrcheck.intake.same_style import combined, stated_in
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.notation import quoted
from wwrcheck.model.package import MODELS, TABLES, Exclusion, Row, ScheduledLap, columns
from wwrcheck.model.source import Source
from wwrcheck.model.tolerances import TOLERANCE

# No rule's outcome turns on these, so two values are reported and do not stop the check.
_LABELS = {
    "name",
    "number",
    "engineer",
    "manufacturer",
    "submittal",
    "revision",
    "date",
    "quantity",
    "location",
}
# A bad value in one of these hides no fault in the steel.
_HARMLESS = {"quantity", "weight"}
_NESTED: dict[str, type[Row]] = {"excluded": Exclusion, "lap_schedule": ScheduledLap}


def merged_tables(extract: Extract) -> dict[str, Any]:
    tables: dict[str, Any] = {}
    settle_marks(extract)
    for table in MODELS:
        rows = [
            row
            for group in _groups(table, extract.records.get(table, []))
            for row in _rows(table, group, extract)
        ]
        if table == "waivers":
            rows = list({row.model_dump_json(): row for row in rows}.values())
        if rows:
            tables[table] = rows if table in TABLES else rows[0]
    if extract.scanned:
        mark_unconfirmed(tables, extract)
    return tables


def _groups(table: str, records: list[Record]) -> list[list[Record]]:
    if table not in TABLES:
        return [records] if records else []
    if table == "waivers":
        return [[record] for record in records]
    groups: dict[object, list[Record]] = {}
    column = MODELS[table].key_column
    for index, record in enumerate(records):
        groups.setdefault(record.key(column) or index, []).append(record)
    return list(groups.values())


def _rows(table: str, group: list[Record], extract: Extract) -> list[Row]:
    noted = [item for record in group for item in record.noted.items()]
    # Typed text outranks what was read from a picture.
    noted.sort(key=lambda item: bool(item[1][1].scanned))
    if len(group) > 1:
        group = sorted(group, key=lambda record: bool(record.place().scanned))
        parts = [part for record in group if (part := _normalised(table, record, group, extract))]
        variants = _by_style(parts) if table == "mats" else [parts]
        group = [_merged(table, variant, extract) for variant in variants if variant]
    if noted:
        for record in group:
            _fill(table, record, noted, extract)
    return [row for record in group if (row := _validated(table, record, extract))]


def _fill(
    table: str, record: Record, noted: list[tuple[str, tuple[Any, Source]]], extract: Extract
) -> None:
    """A mat's own row or callout wins over a general note. Two files' notes must agree."""
    style = record.values.get("style")
    own = {*record.values, *(stated_in(style) if isinstance(style, str) else ())}
    for column, (value, source) in noted:
        if column in own:
            if column == "style" and isinstance(style, str) and not combined(style, value):
                extract.skip(source, f"{quoted(value)} differs from {record.place(column)}")
        elif column not in record.values:
            record.put(column, value, source)
        elif table == "mats" and not _same(record.values[column], value):
            cause = f"{column} is {_shown(value)} here, but {_shown(record.values[column])}"
            extract.doubt(source, f"{cause} in {record.place(column)}", _shown(value))


def _normalised(table: str, record: Record, group: list[Record], extract: Extract) -> Record | None:
    """A record may leave a required column, such as a use's mat, to another of its group."""
    lent = {
        name: "-"
        for name in ("mat",)
        if name not in record.values and any(name in other.values for other in group)
    }
    row = _validated(table, replace(record, values=record.values | lent), extract)
    if row is None:
        return None
    values = row.model_dump(exclude_none=True, exclude=set(lent))
    return Record(values, record.sources, lenient=record.lenient)


def _by_style(parts: list[Record]) -> list[list[Record]]:
    """One list for each really different style. Records with no style go to every list."""
    styles: list[tuple[str, Source, list[Record]]] = []
    styled = [part for part in parts if "style" in part.values]
    # The fullest first, so that a short form cannot join two styles that differ.
    for part in sorted(styled, key=lambda part: -len(part.values["style"])):
        style = part.values["style"]
        # Past a few dozen styles the mark has failed anyway; comparing them all would be slow.
        for index, (known, source, members) in enumerate(styles[:30]):
            if both := combined(known, style):
                styles[index] = (
                    both,
                    part.place("style") if both == style != known else source,
                    members,
                )
                members.append(part)
                break
        else:
            styles.append((style, part.place("style"), [part]))
    order = {id(part): index for index, part in enumerate(parts)}
    shared = [part for part in parts if "style" not in part.values]
    variants = []
    for style, source, members in sorted(styles, key=lambda s: min(order[id(m)] for m in s[2])):
        members.sort(key=lambda member: member.place("style") != source)
        rows = [replace(member, values=member.values | {"style": style}) for member in members]
        variants.append(rows + shared)
    return variants or [shared]


def _merged(table: str, parts: list[Record], extract: Extract) -> Record:
    whole = Record({}, {"": parts[0].place()}, lenient=all(part.lenient for part in parts))
    typed_in: set[str] = set()
    for part in parts:
        for column, value in part.values.items():
            if column not in whole.values:
                whole.put(column, value, part.place(column))
                typed_in |= set() if part.lenient else {column}
            elif column == "contents":
                whole.values[column] = list(dict.fromkeys(whole.values[column] + value))
            elif not (_same_bars if column == "specified" else _same)(whole.values[column], value):
                _disagree(table, column, whole, part, column in typed_in, extract)
    return whole


def _disagree(
    table: str, column: str, whole: Record, part: Record, typed_in: bool, extract: Extract
) -> None:
    """Whoever typed a package file can correct it. A slip in a submitted file is a doubt."""
    owner = whole.values.get(MODELS[table].key_column) if table in TABLES else table
    value, place, first = part.values[column], part.place(column), whole.place(column)
    cause = f"{column} of {owner} is {_shown(value)} here, but {_shown(whole.values[column])}"
    if column == "location" and _one_holds_the_other(value, whole.values[column]):
        return
    if column in _LABELS:
        extract.skip(place, f"{cause} in {first}, which is the one shown")
    elif place.scanned or first.scanned or (part.lenient and not typed_in):
        extract.doubt(place, f"{cause} in {first}, which is the one checked", _shown(value))
    else:
        extract.problem(place, f"{cause} in {first}")


def _one_holds_the_other(first: str, second: str) -> bool:
    return first.upper() in second.upper() or second.upper() in first.upper()


def _same(first: object, second: object) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=TOLERANCE)
    return first == second


def _same_bars(first: str, second: str) -> bool:
    if first == second:
        return True
    ours, theirs = parse_reinforcement(first), parse_reinforcement(second)
    return (ours.alternatives, ours.unread) == (theirs.alternatives, theirs.unread)


def _shown(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else quoted(value)


def _validated(table: str, record: Record, extract: Extract) -> Row | None:
    """The row. One from a spreadsheet or a drawing goes on without its bad values."""
    try:
        row = MODELS[table].model_validate(record.values | {"sources": record.sources})
    except ValidationError as error:
        faults = [(str(e["loc"][0]) if e["loc"] else "", _cause(e)) for e in error.errors()]
    else:
        if not (faults := implausible(row) if record.lenient else []):
            return row
    _report(table, record, faults, extract)
    bad = {column for column, _ in faults}
    if not record.lenient or not bad <= record.values.keys() - {"mark", "id", "mat"}:
        return None
    rest = {column: value for column, value in record.values.items() if column not in bad}
    return _validated(table, replace(record, values=rest), extract)


def _report(table: str, record: Record, faults: list[tuple[str, str]], extract: Extract) -> None:
    key = record.values.get(MODELS[table].key_column)
    owner = f"{table} {quoted(key)}" if table in TABLES and isinstance(key, str) else table
    for column, cause in faults:
        if not record.lenient:
            extract.problem(record.place(column), f"{owner}: {cause}")
        elif column in _HARMLESS and column in record.values:
            extract.leave(record.place(column), str(record.values[column]), near_mat=True)
        else:
            written = record.values.get(column) or " ".join(map(str, record.values.values()))
            extract.doubt(record.place(column), f"{owner}: {cause}", str(written))


def _cause(error: ErrorDetails) -> str:
    path = error["loc"]
    column = ", ".join(f"item {p + 1}" if isinstance(p, int) else p for p in path)
    if error["type"] == "missing":
        return f"{column} is missing"
    if error["type"] == "model_type":
        return f"{column}: expected keys with values"
    if error["type"] == "extra_forbidden" and path[0] in _NESTED:
        close = get_close_matches(str(path[-1]), columns(_NESTED[str(path[0])]), 1)
        return f"{column}: no such key" + "".join(f"; did you mean {c}?" for c in close)
    return f"{column}: {error['msg'].removeprefix('Value error, ')}"
