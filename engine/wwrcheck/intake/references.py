"""Ties each row to the mat that it names, once every file has been read."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from wwrcheck.intake.extract import ONE_WAY, Extract, Record
from wwrcheck.intake.marks import Marks, listed_items
from wwrcheck.model.notation import quoted

_REFERENCES = {
    "uses": {"mat"},
    "certificates": {"mats"},
    "inspections": {"mat"},
    "flanges": {"mat", "topping_mat"},
    "fatigue": {"mat"},
}


def settle_marks(extract: Extract) -> None:
    mats = extract.records.get("mats", [])
    _part_made_up_marks(mats)
    if "laps" in extract.records:
        from wwrcheck.intake.tables.laps import apply_laps

        apply_laps(extract.records["laps"], mats, extract)
    if unstyled := [mat for mat in mats if "style" not in mat.values]:
        _join_unstyled(unstyled, mats, extract)
    if tables := [table for table in _REFERENCES if table in extract.records]:
        marks = _marks(extract.records.get("mats", []))
        if "uses" in tables:
            uses = extract.records["uses"]
            extract.records["uses"] = [each for use in uses for each in _for_each_mat(use, marks)]
        for table in tables:
            for record in extract.records[table]:
                for column in record.values.keys() & _REFERENCES[table]:
                    _retype(record, column, marks, extract)
        _drop_unmatched("uses", "mat", marks, extract)


def _for_each_mat(use: Record, marks: Marks) -> list[Record]:
    """A row of a spreadsheet may name several mats, such as `S1, S2 & S3`, that do one job."""
    written = use.key("mat") or ""
    named = re.split(r" ?[,;&] ?| and ", written)
    if not use.lenient or marks.find(written) or not all(map(marks.find, named)):
        return [use]
    name = use.values.get("id", written)
    return [replace(use, values=use.values | {"id": f"{name} ({m})", "mat": m}) for m in named]


def _marks(mats: Iterable[Record]) -> Marks:
    return Marks(filter(None, (mat.key("mark") for mat in mats)))


def _part_made_up_marks(mats: list[Record]) -> None:
    made_up = Counter(mat.values["mark"] for mat in mats if mat.unmarked)
    for mat in mats:
        if mat.unmarked and made_up[mat.values["mark"]] > 1:
            owner = " ".join(filter(None, (mat.place().file, mat.place().sheet)))
            mat.values["mark"] = f"{owner} {mat.values['mark']}"


def _join_unstyled(unstyled: list[Record], mats: list[Record], extract: Extract) -> None:
    styles = {mat.key("mark"): mat.values["style"] for mat in mats if "style" in mat.values}
    styled = Marks(filter(None, styles))
    for mat in unstyled:
        if "mark" in mat.values:
            _retype(mat, "mark", styled, extract)
    for table, column in (("mats", "mark"), ("uses", "mat")):
        for row in (row for row in extract.records.get(table, []) if ONE_WAY in row.values):
            mark = styled.find(row.key(column) or "") or str(row.values[column])
            _check_one_way(row, mark, styles.get(mark), extract)
    _drop_unmatched("mats", "mark", _marks(mat for mat in mats if not mat.adds_only), extract)


def _retype(record: Record, column: str, marks: Marks, extract: Extract) -> None:
    """A reference to a mark ignores case and punctuation, where exactly one mat fits."""

    def settled(reference: object) -> object:
        mark = marks.find(reference.strip()) if isinstance(reference, str) else None
        if not mark or mark == str(reference).strip():
            return reference
        extract.assumptions.append(f"{quoted(reference)} is taken to mean the mat {mark}.")
        return mark

    value = record.values[column]
    if column == "mats" and isinstance(value, str):
        value = listed_items(value)
    record.values[column] = list(map(settled, value)) if isinstance(value, list) else settled(value)


def _drop_unmatched(table: str, column: str, marks: Marks, extract: Extract) -> None:
    """Leaves out the rows that only add to a mat, where no file has it."""
    kept = []
    for record in extract.records.get(table, []):
        if not record.adds_only or marks.find(record.key(column) or ""):
            kept.append(record)
            continue
        written = str(record.values.get(column))
        if record.maybe_other:
            extract.leave(record.place(), " ".join(map(str, record.values.values())))
        else:
            extract.doubt(record.place(), f"no file gives a style for {quoted(written)}", written)
    if table in extract.records:
        extract.records[table] = kept


def _check_one_way(mat: Record, name: str, style: object, extract: Extract) -> None:
    """A conversion table may name only the working wires, and leave the mat to the drawings."""
    from wwrcheck.intake.one_way import directions_with

    written, place = mat.values.pop(ONE_WAY), mat.place(ONE_WAY)
    mark = quoted(name)
    if not isinstance(style, str):
        extract.doubt(place, f"{quoted(written)} gives the wires of {mark} one way only", written)
    elif not (fitting := directions_with(style, written)):
        extract.doubt(place, f"the style of {mark} has no {quoted(written)}", written)
    elif len(fitting) == 1 and "wires" not in mat.values:
        mat.put("wires", fitting[0], place)
