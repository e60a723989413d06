"""Schedules that give a row to each direction, and cells that give the wires way by way."""

import re

from wwrcheck.intake.extract import ONE_WAY, Extract, Record
from wwrcheck.intake.one_way import SPACED_WIRE
from wwrcheck.intake.tables import qualifiers
from wwrcheck.intake.tables.bars import with_words
from wwrcheck.intake.tables.contents import is_spaced_wires
from wwrcheck.intake.tables.qualifiers import EACH_FACE, EACH_WAY, LONG, PAIRS, TRANS, VERT
from wwrcheck.model.notation import plain

_SIDES = ("line", "cross")
_WIRES = {LONG: "line", TRANS: "cross"}
_SHARED = {"sizes": "wire", "spacings": "spacing", "wire_type": "type", "gauges": "gauge"}
_CROSSING = {frozenset(pair): pair for pair in PAIRS}
_OF_ONE_ROW = {"specified", "location", "direction", "wires", ONE_WAY, *_SHARED}


def read_wire_cells(record: Record, extract: Extract) -> None:
    """`D20 @ 12 E.W.`, or `D20 @ 12 VERT., D8 @ 12 HORIZ.`, where a style might stand."""
    values = record.values
    for field in values.keys() & {"style", "sizes", "line_wire", "cross_wire"}:
        if not is_spaced_wires(values[field]):
            continue
        text, place = plain(values.pop(field)), record.place(field)
        if EACH_FACE.search(text):
            text = EACH_FACE.sub("", text).strip(" ,")
            values.setdefault("layers", "2")
            record.sources.setdefault("layers", place)
        calls = [] if field.endswith("_wire") else _calls(text)
        if field.endswith("_wire"):
            values[field] = text
        elif len(calls) == 1 and EACH_WAY.fullmatch(calls[0][1]):
            record.put("sizes", calls[0][0], place)
        elif not _put_both_ways(record, calls, field, extract):
            record.put(ONE_WAY, text, place)


def _calls(text: str) -> list[tuple[str, str]]:
    """Each callout, with the words after it; or before it, where the cell starts with words."""
    found = list(SPACED_WIRE.finditer(text))
    between = [words.strip(" ,;:/()&").removesuffix("X") for words in SPACED_WIRE.split(text)[::3]]
    words = between[:-1] if between[0] else between[1:]
    if between[0] and between[-1]:
        return []
    return [(f"{call[1]} @ {call[2]}", said) for call, said in zip(found, words, strict=True)]


def _put_both_ways(
    record: Record, calls: list[tuple[str, str]], field: str, extract: Extract
) -> bool:
    ways = [qualifiers.take_way(words) for _, words in calls]
    if len(calls) != 2 or any(rest for _, rest in ways):
        return False
    names = ways[0][0], ways[1][0]
    if names[::-1] in PAIRS:
        calls, names = calls[::-1], names[::-1]
    if names not in PAIRS and any(names):
        return False
    for side, (call, _) in zip(_SIDES, calls, strict=True):
        record.put(f"{side}_wire", call, record.place(field))
    take_for_line_wires(record, names[0], extract)
    return True


def take_for_line_wires(record: Record, way: str, extract: Extract) -> None:
    """Says which wires were taken for the line wires, and names the bars' ways to match."""
    if way == LONG:
        return
    place = record.place("line_wire")
    name = {VERT: "vertical", "": "first", "N-S": "N-S"}.get(way, way.lower())
    extract.assumptions.append(f"{place.file}: the {name} wires are taken for the line wires.")
    if way == VERT:
        crossing = record.values.get("wires") == "cross"
        record.put("direction", "horizontal" if crossing else "vertical", place)
    elif way and "specified" in record.values:
        pair = next(pair for pair in PAIRS if pair[0] == way)
        for own, named in zip(pair, (LONG, TRANS), strict=True):
            record.values["specified"] = record.values["specified"].replace(own, named)


def joined_directions(records: list[Record], key: str, extract: Extract) -> list[Record]:
    """Rows for the two directions of one mark, or of one location with no mark, make one mat."""
    ways = [_way(record) for record in records]
    if not any(ways):
        return records
    joined: list[list[Record]] = []
    waiting: dict[tuple[str, ...], tuple[int, str]] = {}
    owner: tuple[str, ...] = ()
    for record, way in zip(records, ways, strict=True):
        owner = _owner(record, key) or owner
        at, other = waiting.pop(owner, (0, ""))
        if pair := _CROSSING.get(frozenset((way, other))):
            (first,) = joined[at]
            rows = (first, record) if pair[0] == other else (record, first)
            _lend(first, record)
            joined[at] = _joined(rows, pair, extract)
        else:
            waiting[owner] = len(joined), way
            joined.append([record])
    for at, way in waiting.values():
        if way:
            _alone(joined[at][0], way)
    return [record for group in joined for record in group]


def _is_one_way(record: Record) -> bool:
    values = record.values
    single = "sizes" in values and len(re.findall("[WD]", values["sizes"].upper())) < 2
    return ONE_WAY in values or (single and not re.search("[Xx×]", values.get("spacings", "")))


def _way(record: Record) -> str:
    values = record.values
    if "direction" in values and "wires" in values:
        return ""
    way, rest = qualifiers.take_way(values.get("direction") or values.get("wires", ""))
    if way and rest in ("", "WIRE", "WIRES", "BARS"):
        return way if "direction" in values or _is_one_way(record) else ""
    named = (values.get(name, "") for name in (ONE_WAY, "location", "mark", "specified"))
    ways = (qualifiers.take_way(text)[0] for text in named if _is_one_way(record))
    return next(filter(None, ways), "")


def _owner(record: Record, key: str) -> tuple[str, ...]:
    """What the two rows have in common. Empty for a row that goes on from the one above."""
    names = (record.values.get(name, "") for name in (key, "location", "id", "position"))
    owner = tuple(qualifiers.without_way(name) for name in names)
    return owner if any(owner) else ()


def _lend(first: Record, second: Record) -> None:
    """What holds for both directions may be written once."""
    for giver, taker in ((first, second), (second, first)):
        for column in giver.values.keys() - taker.values.keys() - (_OF_ONE_ROW - {"location"}):
            if column not in ("required_area", "usage") or taker is second:
                taker.put(column, giver.values[column], giver.place(column))
    for record in (first, second):
        for column in record.values.keys() & {"mark", "location"}:
            if _is_one_way(record) or column == "location":
                record.values[column] = qualifiers.without_way(record.values[column]) or "-"


def _joined(rows: tuple[Record, Record], pair: tuple[str, str], extract: Extract) -> list[Record]:
    """One row where only the steel differs; else one use for each direction."""
    builds = all(map(_is_one_way, rows))
    # A count of wires, with no spacing, makes no style.
    if builds and not all("@" in row.values.get(ONE_WAY, "@") for row in rows):
        return list(rows)
    for row in rows:
        row.values.pop("direction", None)
        row.values.pop("wires", None)
    if builds:
        _share_wires(rows)
    left = _as_one(rows, pair) or [
        _apart(*each, builds) for each in zip(rows, pair, _SIDES, strict=True)
    ]
    for row in left if builds else ():
        take_for_line_wires(row, pair[0], extract)
    return left


def _as_one(rows: tuple[Record, Record], pair: tuple[str, str]) -> list[Record]:
    """Empty where the two differ in more than their bars."""
    line, cross = rows
    if line.values.keys() != cross.values.keys():
        return []
    if any(cross.values[name] != line.values[name] for name in line.values.keys() - {"specified"}):
        return []
    if "specified" in line.values:
        named = (
            with_words(row.values["specified"], way) for row, way in zip(rows, pair, strict=True)
        )
        line.values["specified"] = ", ".join(named)
    return [line]


def _share_wires(rows: tuple[Record, Record]) -> None:
    parts = Record({}, {})
    for side, row in zip(_SIDES, rows, strict=True):
        if ONE_WAY in row.values:
            call = qualifiers.take_way(row.values.pop(ONE_WAY))[1]
            parts.put(f"{side}_wire", call, row.place(ONE_WAY))
        for shared in row.values.keys() & _SHARED.keys():
            parts.put(f"{side}_{_SHARED[shared]}", row.values.pop(shared), row.place(shared))
    # Where each row has its wires' length, the cross wires' is the mat's overall width.
    lengths = [row.values.get("sheet_length") for row in rows]
    if all(lengths) and lengths[0] != lengths[1]:
        for name, row in zip(("sheet_length", "overall_width"), rows, strict=True):
            parts.put(name, row.values["sheet_length"], row.place("sheet_length"))
    for row in rows:
        row.values |= parts.values
        row.sources |= parts.sources


def _apart(record: Record, way: str, side: str, builds: bool) -> Record:
    if builds or way in _WIRES:
        record.put("wires", side, record.place("direction"))
    elif "specified" in record.values:
        record.values["specified"] = with_words(record.values["specified"], way)
    return record


def _alone(record: Record, way: str) -> None:
    """A row whose other direction is not in the table."""
    values = record.values
    if "sizes" in values and _is_one_way(record):
        call = " @ ".join(filter(None, (values.pop("sizes"), values.pop("spacings", ""))))
        record.put(ONE_WAY, call, record.place("sizes"))
    if "direction" not in values or way in (VERT, qualifiers.HORIZ):
        return
    del values["direction"]
    if way in _WIRES:
        record.put("wires", _WIRES[way], record.place("direction"))
    elif "specified" in values:
        values["specified"] = with_words(values["specified"], way)
    else:
        values["direction"] = way
