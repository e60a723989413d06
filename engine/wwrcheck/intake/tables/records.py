"""From a table's rows to the package's: mats, their uses, and bars that no mat replaces."""

from collections import Counter
from dataclasses import replace
from itertools import chain

from wwrcheck.intake.accounting import SUPERSEDED
from wwrcheck.intake.extract import ONE_WAY, Extract, Record
from wwrcheck.intake.sighting import looks_like_callout
from wwrcheck.intake.tables import conversion, directions, remarks
from wwrcheck.intake.tables.bars import join_bars, with_words
from wwrcheck.intake.tables.columns import PROJECT_LISTS, USE_COLUMNS
from wwrcheck.intake.tables.grid import Grid, letters
from wwrcheck.intake.tables.headings import words_of
from wwrcheck.intake.tables.qualifiers import EACH_FACE, EACH_WAY, ONE_LAYER, take_face
from wwrcheck.intake.tables.spread_style import PARTS, styles_of
from wwrcheck.intake.tables.table import WIRE_FIELDS, Table
from wwrcheck.model.firm_columns import is_of_mats, is_stored
from wwrcheck.model.notation import plain, quoted
from wwrcheck.model.package import DesignColumns, columns

_DESIGN_COLUMNS = frozenset(columns(DesignColumns))
_OF_A_USE = USE_COLUMNS | {ONE_WAY}
_OF_A_STYLE = sorted({ONE_WAY, *PARTS, *WIRE_FIELDS})
_COUNTED = {"counted_wires", "average_spacing", "area_provided"}
_WITHOUT_ID = ("waivers", "excluded", "lap_schedule", "laps")


def add_records(
    grid: Grid, table: Table, rows: dict[int, Record], extract: Extract
) -> list[Record]:
    """Adds the rows to the extract, and returns those of the table's own kind."""
    records = list(rows.values())
    lines = {id(record): row + 1 for row, record in rows.items()}
    if table.kind in ("mats", "uses", "requirements"):
        records = _with_their_steel(grid, table, records, extract)
    if table.kind in ("mats", "uses"):
        records = [r for r in records if not _lacks_a_mat(table, r, lines[id(r)], extract)]
    if table.kind == "mats":
        _name_mats(table, records, lines, extract)
        records = _mats(grid, table, [*chain(*map(_by_required_area, records))], extract)
    elif table.kind not in _WITHOUT_ID:
        _name_rows(table, records, lines)
    if table.kind in PROJECT_LISTS and records:
        items = {table.kind: [record.values for record in records]}
        extract.add("project", Record(items, {"": records[0].place()}, lenient=True))
        return []
    for record in records:
        _finish(grid, table, record, extract)
        extract.add(table.kind, record)
    return records


def _finish(grid: Grid, table: Table, record: Record, extract: Extract) -> None:
    if table.kind in ("uses", "requirements"):
        remarks.read_remarks(record, grid.unit, extract)
    if table.kind == "uses" and {"mat", "location"} <= table.columns.keys():
        # Under a plain Mark may stand the marks of footings, and not of mats.
        record.adds_only = words_of(table.columns["mat"].label) == {"mark"}
    if table.kind == "certificates" and looks_like_callout(record.values.get("mats", "")):
        record.values["mats"] = [record.values["mats"]]


def _with_their_steel(
    grid: Grid, table: Table, records: list[Record], extract: Extract
) -> list[Record]:
    for record in records:
        _revise(record, extract)
        join_bars(record, table.columns, table.face)
        conversion.read_bars(record)
        if table.kind == "mats":
            directions.read_wire_cells(record, extract)
            remarks.part_remark_from_style(record, extract)
        if table.line_way and "line_wire" in record.values:
            directions.take_for_line_wires(record, table.line_way, extract)
    conversion.read_titles(grid, table, records)
    records = directions.joined_directions(
        records, "mark" if table.kind == "mats" else "mat", extract
    )
    for record in records:
        _settle_direction(record, extract)
    _place_in_faces(table, records)
    return records


def _revise(record: Record, extract: Extract) -> None:
    if revised := record.values.pop("revised_style", None):
        if "style" in record.values:
            extract.set_aside(record.place("style"), record.values["style"], SUPERSEDED)
        record.put("style", revised, record.place("revised_style"))


def _settle_direction(record: Record, extract: Extract) -> None:
    """`N-S` or `each way` is true enough on a schedule, but none of the column's choices."""
    cell = record.values.get("direction", "")
    if cell and plain(cell)[0] not in "VH":
        del record.values["direction"]
        if "specified" in record.values and EACH_WAY.fullmatch(plain(cell)):
            record.values["specified"] = with_words(record.values["specified"], "E.W.")
        else:
            extract.skip(record.place("direction"), f"{quoted(cell)} gives no direction")
            extract.leave(record.place("direction"), cell, near_mat=True)


def _place_in_faces(table: Table, records: list[Record]) -> None:
    """Top and bottom mats that share one mark are told apart by their face."""
    mark = table.columns.get("mark")
    if table.face:
        for record in records:
            _name_by_face(record, table.face, bool(mark and mark.index not in table.own))
    elif "position" in table.columns:
        styles = _styles_by("mark", records)
        for record in records:
            _read_position(record, len(styles[record.values.get("mark", "")]) > 1)


def _styles_by(column: str, records: list[Record]) -> dict[str, set[object]]:
    styles: dict[str, set[object]] = {}
    for record in records:
        style = tuple(record.values.get(field) for field in _OF_A_STYLE)
        styles.setdefault(record.values.get(column, ""), set()).add(style)
    return styles


def _read_position(record: Record, shares_mark: bool) -> None:
    position = plain(record.values.pop("position", ""))
    face = "" if EACH_FACE.search(position) else take_face(position)[0]
    if face:
        # The mat is one of two layers, and the check adds those up by location.
        if EACH_FACE.search(plain(record.values.get("specified", ""))):
            record.values.setdefault("location", "Unnamed")
        _name_by_face(record, face, shares_mark)
    if ONE_LAYER.fullmatch(position) and "layers" not in record.values:
        record.put("layers", 1, record.place("position"))
    words = "E.F." if EACH_FACE.search(position) else face.upper()
    if "specified" in record.values:
        record.values["specified"] = with_words(record.values["specified"], words)
    elif words == "E.F." and "layers" not in record.values:
        record.put("layers", 2, record.place("position"))


def _name_by_face(record: Record, face: str, shares_mark: bool) -> None:
    for name in record.values.keys() & {"location", "id", *(["mark"] if shares_mark else [])}:
        record.values[name] += f" {face}"
    # Alone, `inside` is a place in the building.
    if face in ("inside", "outside") and "location" in record.values:
        record.values["location"] += " face"


def _lacks_a_mat(table: Table, record: Record, line: int, extract: Extract) -> bool:
    """A row that names bars to replace and no mat becomes a requirement, which is asked about."""
    values = record.values
    if values.keys() & {"mark", "mat", ONE_WAY, *WIRE_FIELDS} or "specified" not in values:
        return False
    name = values.get("id") or values.get("location") or f"row {record.place().line or line}"
    if any(known.values.get("id") == name for known in extract.records.get("requirements", [])):
        name = f"{name} (row {record.place().line or line})"
    remarks.read_remarks(record, "", extract)
    kept = {column: value for column, value in values.items() if column in _DESIGN_COLUMNS}
    extract.add("requirements", replace(record, values=kept | {"id": name, "replaced": True}))
    return True


def _name_mats(table: Table, mats: list[Record], lines: dict[int, int], extract: Extract) -> None:
    """A mat with no mark is named by its location, or else by its row."""
    unmarked = [mat for mat in mats if "mark" not in mat.values]
    wires = _styles_by("location", unmarked)
    for mat in unmarked:
        place, name, by = mat.place(), mat.values.get("location", ""), "its location"
        if not name or len(wires[name]) > 1:
            line, by = place.line or lines[id(mat)], "its row"
            name = f"p{place.page}-row{line}" if place.page else f"row {line}"
            name = f"{name} {table.face}".strip()
            mat.unmarked = True
        mat.put("mark", name, place)
        extract.assumptions.append(f"{place.file}: a mat with no mark is named by {by}.")
    mark = table.columns.get("mark")
    if mark and mark.vague and mats:
        file = mats[0].place().file
        extract.assumptions.append(f"{file}: column {letters(mark.index)} holds the marks.")


def _by_required_area(mat: Record) -> list[Record]:
    """An area that is required of each direction makes a use of each, unless bars are named."""
    areas = {side: mat.values.pop(f"{side}_required", None) for side in ("line", "cross")}
    if not any(areas.values()) or mat.values.keys() & {"specified", "required_area"}:
        return [mat]
    rows = []
    for side in filter(areas.get, areas):
        rows.append(replace(mat, values=dict(mat.values), sources=dict(mat.sources)))
        rows[-1].put("required_area", areas[side], mat.place(f"{side}_required"))
        rows[-1].put("wires", side, mat.place(f"{side}_required"))
    return rows


def _mats(grid: Grid, table: Table, records: list[Record], extract: Extract) -> list[Record]:
    mats = []
    styled = bool(table.columns.keys() & WIRE_FIELDS)
    for record in records:
        record.adds_only, record.maybe_other = not styled, table.maybe_other
        if record.values.keys() & _COUNTED:
            conversion.read_counted_wires(record, extract)
        remarks.read_lists(record)
        styles = styles_of(record, extract) if not PARTS.isdisjoint(record.values) else []
        record.values |= {"style": styles[0]} if styles else {}
        remarks.read_remarks(record, grid.unit, extract)
        mats += [
            record,
            *(replace(record, values=record.values | {"style": s}) for s in styles[1:]),
        ]
    _split_uses(mats, extract)
    return mats


def _is_of_uses(name: str) -> bool:
    return name in _OF_A_USE or (is_stored(name) and not is_of_mats(name))


def _split_uses(mats: list[Record], extract: Extract) -> None:
    """A mark on several rows, with different use columns, is one mat with several uses."""
    jobs: dict[str, dict[tuple[tuple[str, str], ...], Record]] = {}
    for mat in mats:
        if job := tuple(sorted(item for item in mat.values.items() if _is_of_uses(item[0]))):
            jobs.setdefault(mat.values["mark"], {}).setdefault(job, mat)
    for mark, distinct in jobs.items():
        for number, (job, mat) in enumerate(distinct.items() if len(distinct) > 1 else (), 1):
            values = {"id": f"{mark} ({number})", "mat": mark, **dict(job)}
            extract.add("uses", replace(mat, values=values, noted={}, unmarked=False))
    for mat in mats:
        if len(jobs.get(mat.values["mark"], ())) > 1:
            mat.values = {name: v for name, v in mat.values.items() if not _is_of_uses(name)}


def _name_rows(table: Table, records: list[Record], lines: dict[int, int]) -> None:
    """A table with no ids of its own: a row is named after its member, mat or heat."""
    named = table.columns.get("id")
    if named and words_of(named.label) == {"id"}:
        return
    names: list[str] = []
    for record in records:
        above = names[-1] if names and named else None
        given = (record.values.get(name) for name in ("mat", "heat"))
        names.append(
            record.values.get("id")
            or above
            or next(filter(None, given), f"row {lines[id(record)]}")
        )
    counts, seen = Counter(names), Counter[str]()
    for record, name in zip(records, names, strict=True):
        seen[name] += 1
        record.put("id", f"{name} ({seen[name]})" if counts[name] > 1 else name, record.place("id"))
