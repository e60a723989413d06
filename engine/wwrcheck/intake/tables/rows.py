"""Reads a table's rows into records, and accounts for each row and column that it leaves."""

import re
from collections import Counter
from dataclasses import replace

from wwrcheck.intake.harvest import Harvest, Record
from wwrcheck.intake.sighting import WWR_WORD, listed_sightings, looks_like_callout, readable
from wwrcheck.intake.tables import conversion
from wwrcheck.intake.tables.cells import read_cells
from wwrcheck.intake.tables.columns import USE_COLUMNS, accepts, meanings
from wwrcheck.intake.tables.grid import ERROR, Grid, is_nothing, letters
from wwrcheck.intake.tables.headings import words_of
from wwrcheck.intake.tables.layout import STYLE_PARTS, Table
from wwrcheck.intake.tables.spread_style import PARTS, styles_of
from wwrcheck.model.grammar.lists import LIST_START
from wwrcheck.model.notation import plain, quoted

_TOTAL = re.compile(r"(?:[\w ]{0,20} )?(?:sub[ -]?)?(?:totals?|sum)\b(?![-_]\w)", re.I)
_MARK = re.compile(r"(?!LEVEL|FLOOR|AREA|POUR|PHASE|ZONE)(?=.*[0-9-])\S{1,24}", re.I)
_CARRIED_ON = re.compile(
    r"V[12]? ?[=:]|\(? ?\+|\([0-9. /\"]+,|X ?[0-9]+ ?'|[0-9. /]+\"? ?(?:\(|X ?[0-9]+ ?'|OH|,|@)"
)
# A member's schedule may give bars in one row and a mat in the next.
_BARS = re.compile(
    r"(?:\(?[0-9]+\)?[ -]*)?#[0-9]{1,2}(?:(?![WD][0-9]|WW|[0-9] ?X)[^#]){0,40}", re.I
)
_PROGRESS_ROWS = 2000
_WITHOUT_ID = ("waivers", "excluded", "lap_schedule")


def read_rows(grid: Grid, table: Table, harvest: Harvest) -> tuple[list[Record], list[int]]:
    """The records, and the rows that hold none: groups, totals and notes."""
    records: list[Record] = []
    read: list[int] = []
    read_too: list[int] = []
    left: list[int] = []
    key = "mark" if table.kind == "mats" else "id"
    first, last = min(table.labels), max(table.labels)
    for row in table.rows:
        if row % _PROGRESS_ROWS == _PROGRESS_ROWS - 1:
            harvest.step(grid.place(row, 0).file, row, len(grid.rows))
        filled = [
            cell for cell in grid.rows[row][first : last + 1] if cell and not is_nothing(cell)
        ]
        if not filled or not any(map(str.isalnum, "".join(filled))):
            continue
        above = records[-1] if records else None
        if above and _carries_on(grid, row, table, filled, above):
            continue
        if _is_aside(grid, row, table, filled):
            left.append(row)
            continue
        record = read_cells(grid, row, table.kind, table.columns, above, harvest)
        if "sizes" in record.values and _joins_other_way(record, above):
            read_too.append(row)
        elif _is_record(table, record, key):
            _read_remark(record)
            records.append(record)
            read.append(row)
        else:
            left.append(row)
    _list_columns(grid, table, read + read_too, harvest)
    for record in records:
        conversion.read_bars(record)
    conversion.read_titles(grid, table, records)
    if table.kind == "mats":
        return _mats(table, records, read, harvest), left
    if table.kind not in _WITHOUT_ID:
        _name_rows(table, records, read)
    return records, left


def _carries_on(grid: Grid, row: int, table: Table, filled: list[str], above: Record) -> bool:
    """A spacing list, or the rest of a long style, on a row of its own."""
    if table.kind != "mats" or len(filled) > 3:
        return False
    filled = [cell for cell in filled if cell != above.values.get("mark")]
    if not filled or not all(_CARRIED_ON.match(plain(cell)) for cell in filled):
        return False
    if any(map(looks_like_callout, filled)):
        return False
    if "style" in above.values:
        style = table.columns["style"].index
        if not LIST_START.match(plain(filled[0])) and filled != [grid.cell(row, style)]:
            return False
        above.values["style"] = " ".join([above.values["style"], *filled])
    else:
        listed = " ".join([above.values.get("lists", ""), *filled]).strip()
        above.put("lists", listed, above.place())
    return True


def _joins_other_way(record: Record, above: Record | None) -> bool:
    """Some schedules give a mat two rows, one for the wires that run each way."""
    values = record.values
    column = "direction" if "direction" in values else "wires"
    words = words_of(values.get(column, "")) - {"wire"}
    if words not in ({"line"}, {"cross"}) or len(re.findall("[WD]", values["sizes"].upper())) > 1:
        return False
    (side,) = words
    del values[column]
    for shared, part in (("sizes", "wire"), ("spacings", "spacing"), ("wire_type", "type")):
        if shared in values:
            record.put(f"{side}_{part}", values.pop(shared), record.place(shared))
    if not above or f"{side}_wire" in above.values or not above.values.keys() & STYLE_PARTS:
        return False
    if any(above.values.get(name, value) != value for name, value in values.items()):
        return False
    above.values |= values
    above.sources = record.sources | above.sources
    return True


def _is_aside(grid: Grid, row: int, table: Table, filled: list[str]) -> bool:
    style = table.columns.get("style")
    if style and (cell := grid.cell(row, style.index)):
        if len(filled) > 1 and cell[0].isdigit() and not cell.isdigit():
            return False
        if looks_like_callout(cell):
            return False
    if any(len(cell) < 50 and _TOTAL.match(cell) for cell in filled[:2]):
        return True
    if len(filled) > 1 or table.kind == "excluded":
        return bool(re.fullmatch(r"notes?:?|[0-9]{1,2}[.)]|[\w ]+:", filled[0], re.I))
    # Alone in its row, `S-4` is a mat that lacks its style, and `Level 2` names a group.
    mark = table.columns.get("mark")
    if mark and grid.cell(row, mark.index) == filled[0]:
        return not _MARK.fullmatch(filled[0]) or any(span[0] == row for span in grid.merged[:500])
    return True


def _is_record(table: Table, record: Record, key: str) -> bool:
    values = record.values
    if table.kind == "mats":
        style = values.get("style", "")
        if style and _is_order_list(table) and not _may_be_wire(style):
            return False
        if _BARS.fullmatch(style) and words_of(table.columns["style"].label) == {"reinforcement"}:
            return False
        return key in values or bool(values.keys() & STYLE_PARTS) or looks_like_callout(style)
    # In a conversion summary, `(0) EW T` says that a layer has no bars.
    return bool(values) and not values.get("specified", "").startswith("(0)")


def _is_order_list(table: Table) -> bool:
    """Numbered items with a Description may be bars, chairs and freight as well as mats."""
    mark, style = table.columns.get("mark"), table.columns["style"]
    numbered = mark and words_of(mark.label) <= {"item", "number", "sku"} and mark.label
    return bool(numbered) and words_of(style.label) <= {"item", "product", "description"}


def _may_be_wire(cell: str) -> bool:
    return bool(looks_like_callout(cell) or WWR_WORD.search(cell) or listed_sightings(cell))


def _read_remark(record: Record) -> None:
    """A remark that is only `epoxy coated`, `Grade 80` or a spacing list is read as that."""
    if "remarks" not in record.values:
        return
    remark, place = record.values.pop("remarks"), record.place("remarks")
    if LIST_START.match(plain(remark)) and "lists" not in record.values:
        record.put("lists", remark, place)
        return
    for piece in re.split(r"[,;]", remark[:200]):
        piece = piece.strip(" .")
        fields = ("grade",) if piece[:2].upper() == "GR" else ("coating", "form")
        for field in fields if len(piece) > 3 and piece.lower() not in ("none", "plain") else ():
            if field not in record.values and accepts("mats", field, piece):
                record.noted[field] = piece, place


def _list_columns(grid: Grid, table: Table, read: list[int], harvest: Harvest) -> None:
    used = {column.index: field for field, column in table.columns.items()}
    used |= {c.inches: field for field, c in table.columns.items() if c.inches is not None}
    for index, label in table.labels.items():
        field = used.get(index)
        if field and field != "remarks":
            continue
        cells = {cell: row for row in read if not is_nothing(cell := grid.cell(row, index))}
        if not cells:
            continue
        place = grid.place(max(table.rows.start - 1, table.top), index)
        name = f"the column {quoted(label) if label else letters(index)}"
        twin = next((c for c in table.columns.values() if c.label == label != ""), None)
        differs = twin and any(grid.cell(r, twin.index) != c for c, r in cells.items())
        if twin and differs and used[twin.index] != "remarks":
            harvest.problem(place, f"{name} is there twice, with different values")
        blocking = False
        if table.kind == "mats" and field is None:
            blocking = any(_another_style(grid, table, row, cell) for cell, row in cells.items())
        reason = f"{name} holds callouts, and is not read" if blocking else f"{name} is not read"
        if field:
            reason += ", but for a coating, form, grade or spacing list that stands alone"
        harvest.skip(place, reason, blocking)


def _another_style(grid: Grid, table: Table, row: int, cell: str) -> bool:
    if not looks_like_callout(cell):
        return bool(LIST_START.match(cell))
    style = table.columns.get("style")
    ours, theirs = readable(grid.cell(row, style.index)) if style else None, readable(cell)
    return not (ours and theirs and (ours.line, ours.cross) == (theirs.line, theirs.cross))


def _mats(table: Table, records: list[Record], rows: list[int], harvest: Harvest) -> list[Record]:
    mats = []
    styled = bool(table.columns.keys() & {"style", "counted_wires", *STYLE_PARTS})
    for record, row in zip(records, rows, strict=True):
        if "mark" not in record.values:
            place = record.place()
            where = f"p{place.page}-row{row + 1}" if place.page else f"row {place.line or row + 1}"
            record.put("mark", where, place)
            record.unmarked = True
            harvest.assumptions.append(f"{place.file}: a mat with no mark is named by its row.")
        record.adds_only = not styled
        if record.values.keys() & {"counted_wires", "average_spacing", "area_provided"}:
            conversion.read_counted_wires(record, harvest)
        styles = styles_of(record, harvest) if not PARTS.isdisjoint(record.values) else []
        mats += [replace(record, values=record.values | {"style": s}) for s in styles] or [record]
    mark = table.columns.get("mark")
    if mark and mark.vague and records:
        place = records[0].place()
        harvest.assumptions.append(f"{place.file}: column {letters(mark.index)} holds the marks.")
    _split_uses(mats, harvest)
    return mats


def _split_uses(mats: list[Record], harvest: Harvest) -> None:
    """A mark on several rows, with different use columns, is one mat with several uses."""
    jobs: dict[str, dict[tuple[tuple[str, str], ...], Record]] = {}
    for mat in mats:
        if job := tuple(item for item in mat.values.items() if item[0] in USE_COLUMNS):
            jobs.setdefault(mat.values["mark"], {}).setdefault(job, mat)
    for mark, distinct in jobs.items():
        for number, (job, mat) in enumerate(distinct.items() if len(distinct) > 1 else (), 1):
            values = {"id": f"{mark} ({number})", "mat": mark, **dict(job)}
            harvest.add("uses", Record(values, dict(mat.sources)))
    for mat in mats:
        if len(jobs.get(mat.values["mark"], ())) > 1:
            mat.values = {name: v for name, v in mat.values.items() if name not in USE_COLUMNS}


def _name_rows(table: Table, records: list[Record], rows: list[int]) -> None:
    """A table with no ids of its own: a row is named after its member, mat or heat."""
    own = "id" in table.columns and meanings(table.kind, table.columns["id"].label)[0].rank == 0
    if own:
        return
    names: list[str] = []
    for record, row in zip(records, rows, strict=True):
        above = names[-1] if names and "id" in table.columns else None
        given = (record.values.get(name) for name in ("mat", "heat"))
        names.append(
            record.values.get("id") or above or next(filter(None, given), f"row {row + 1}")
        )
    counts, seen = Counter(names), Counter[str]()
    for record, name in zip(records, names, strict=True):
        seen[name] += 1
        record.put("id", f"{name} ({seen[name]})" if counts[name] > 1 else name, record.place("id"))


def holds_mats(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    # A sum that was never worked out hides no mat.
    total = filled and len(filled[0]) < 50 and _TOTAL.match(filled[0])
    return any(looks_like_callout(cell) or (not total and ERROR.fullmatch(cell)) for cell in filled)
