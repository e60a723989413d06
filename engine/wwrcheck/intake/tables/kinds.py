"""What the cells under a band of headings are: mats, uses, certificates, or no concern of ours."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import islice

from wwrcheck.intake import topics
from wwrcheck.intake.sighting import listed_sightings, looks_like_callout, sightings
from wwrcheck.intake.tables import faces
from wwrcheck.intake.tables.bars import find_bars, with_faces_of
from wwrcheck.intake.tables.columns import A_LIMIT, USE_COLUMNS, Column, accepts, assign
from wwrcheck.intake.tables.contents import Samples, is_ditto, is_note_row, is_wires, is_wwr, share
from wwrcheck.intake.tables.grid import Grid, is_nothing, is_pending
from wwrcheck.intake.tables.headings import readings, words_of
from wwrcheck.intake.tables.laps import LAP_FIELDS
from wwrcheck.intake.tables.qualifiers import (
    MAYBE_SPECIFIED,
    PROPOSED,
    SPECIFIED,
    qualified,
    take_way,
)
from wwrcheck.intake.tables.table import WIRE_FIELDS, Table
from wwrcheck.model.notation import plain

# A table is of a kind if it has one column from each set.
NEEDS: dict[str, tuple[set[str], ...]] = {
    "mats": ({"mark", *WIRE_FIELDS} - {"counted_wires"},),
    "uses": ({"mat"}, {"member", "usage", "specified", "required_area"}),
    "certificates": ({"yield", "tensile", "weld_shear"}, {"heat", "tensile", "weld_shear", "wire"}),
    "inspections": ({"mat"}, {"broken_welds", "line_diameter", "line_unit_weight"}),
    "waivers": ({"rule"}, {"reason"}),
    "flanges": ({"cantilever"},),
    "fatigue": ({"min_stress", "max_stress", "min_moment", "max_moment"},),
    "tees": ({"strands", "release_strength"},),
    "lap_schedule": ({"up_to"}, {"lap"}),
}
_NEED_AN_ID = ("requirements", "dismissed", "confirmed")
_SAMPLE = 40
_TITLE_ROWS = 2
_OF_CONCRETE = (USE_COLUMNS | {"grade", "holding"}) - {"location", "width", "thickness", "depth"}
_SPACINGS = {"spacings", "line_spacing", "cross_spacing"}
# `6`, `12" o.c.`, `150 mm`; not an area such as `0.24`.
_A_SPACING = re.compile(
    r"@? ?(?:(?:[2-9]|1[0-8]|24)(?:\.[0-9]+| [0-9]/[0-9])?|[1-6]?[0257][05])(?: ?(?:\"|in\.?|mm))?"
    r"(?: ?o\.?c\.?)?",
    re.I,
)
# `S-1`, `WWR-F7`, `M12A`.
_A_MARK = re.compile(r"(?:[A-Z]{1,4}[ -]?){1,2}[0-9]{1,3}[A-Z]?", re.I)
_NAME_LIKE = re.compile(r"[^\W\d].*\d|\w-\w|^MAT \w$", re.I)
_AN_AREA = re.compile(r"[0-2]?\.[0-9]+")
_TELLING = {
    "grade": re.compile(r"GR(?:ADE|\.)? ?[0-9]{2,3}", re.I),
    "fc": re.compile(r"[2-9],?[0-9]00 ?PSI", re.I),
    "member": re.compile(r"\D{3,}"),
    "usage": re.compile(r"\D{3,}"),
}


def meets(kind: str, fields: Collection[str]) -> bool:
    return kind in NEEDS and all(not needed.isdisjoint(fields) for needed in NEEDS[kind])


def sample(grid: Grid, rows: Iterable[int], index: int) -> list[str]:
    """The column's first cells that say something by themselves."""
    cells = (grid.cell(row, index) for row in rows)
    said = (c for c in cells if not (is_nothing(c) or is_ditto(c) or is_pending(c)))
    return list(islice(said, _SAMPLE))


def tables_under(
    grid: Grid, top: int, rows: range, labels: dict[int, str], named: str | None
) -> list[Table]:
    """`named` is the kind that the tab's name suggests."""
    body = _body(grid, rows)
    samples = {index: sample(grid, body, index) for index in labels}
    titles = [cell for cells in grid.rows[max(top - _TITLE_ROWS, 0) : top] for cell in cells]
    context = plain(" ".join([grid.name.replace("_", " "), *titles, *labels.values()])[:5000])
    tables = []
    for face, own, headings in faces.parted(labels, samples):
        shown = {index: labels[index] for index in headings}
        table = _table(Table("mats", top, rows, shown, {}, face, own), headings, samples, named)
        if table and _is_of_laps(table, context):
            kept = table.columns.keys() & {"style", "sizes", *LAP_FIELDS}
            tables.append(replace(table, kind="laps", columns={f: table.columns[f] for f in kept}))
        elif table and _is_ours(table, samples, context):
            tables += [*_schedule_beside_tests(table, headings, samples), table]
    return tables


def _schedule_beside_tests(tests: Table, headings: dict[int, str], samples: Samples) -> list[Table]:
    """A conversion may give each mat's test results on the mat's own row."""
    if tests.kind != "certificates":
        return []
    results = {i for field, c in tests.columns.items() if field != "mats" for i in c.indexes}
    rest = {index: label for index, label in headings.items() if index not in results}
    mats = _table(replace(tests), rest, samples, None)
    if not mats or not mats.columns.keys() >= {"mark", "style", "specified"}:
        return []
    tests.columns["mats"] = mats.columns["mark"]
    return [mats]


def _body(grid: Grid, rows: range) -> list[int]:
    """Without the notes and the names of groups, which say nothing of what a column holds."""
    return [row for row in rows if not is_note_row(grid.rows[row])] or list(rows)


def _table(
    table: Table, headings: dict[int, str], samples: Samples, named: str | None
) -> Table | None:
    bars = with_faces_of(find_bars(headings, samples), table.face, table.own)
    claimed = {column.index for column in bars.values()}
    free = {index: label for index, label in headings.items() if index not in claimed}
    table.line_way, free = faces.as_line_and_cross(free, samples)
    options = {}
    for kind in dict.fromkeys(filter(None, (named, *NEEDS))):
        of_design = kind in ("mats", "uses", "requirements")
        found = assign(kind, free if of_design else headings, samples.__getitem__)
        options[kind] = found | bars if of_design else found
    _by_cells(options["mats"], free, samples)
    if bars and not options["mats"].keys() & WIRE_FIELDS:
        _find_mat_named(options, free, samples)
    if not (best := _best_kind(options, named)):
        return None
    columns = options[best]
    if best == "certificates" and "style" in options["mats"]:
        columns.setdefault("mats", options["mats"]["style"])
    table.kind = best
    table.columns = {f: replace(c, label=table.labels[c.index]) for f, c in columns.items()}
    return table


def _find_mat_named(
    options: dict[str, dict[str, Column]], labels: dict[int, str], samples: Samples
) -> None:
    """Beside bars, marks under `Use Mat` or `Replace with` name the mats of another table."""
    uses = options["uses"]
    if "mat" in uses and words_of(uses["mat"].label) != {"mark"}:
        return
    for index, label in labels.items():
        named = words_of(label) & {"mat", "wwr", "with"} or qualified(label).side == PROPOSED
        if named and share(samples[index], _A_MARK.fullmatch) > 0.5:
            kept = {field: column for field, column in uses.items() if column.index != index}
            if place := kept.get("mat"):
                kept.setdefault("location", place)
                kept["id"] = place
            options["uses"], options["mats"] = kept | {"mat": Column(index, label)}, {}
            return


def _best_kind(options: dict[str, dict[str, Column]], named: str | None) -> str | None:
    mats = options["mats"]
    has_styles = bool(mats.keys() & WIRE_FIELDS)

    def fits(kind: str) -> bool:
        if kind in _NEED_AN_ID:
            return "id" in options[kind] and not has_styles
        return meets(kind, options[kind]) or (kind == named and bool(options[kind]))

    def merit(kind: str) -> tuple[bool, bool, int, bool]:
        fields = options[kind]
        by_name = kind == named and len(fields) + (not has_styles) >= len(mats)
        # Without an id, a row of use columns is a mat's own; with one it is a use.
        specific = kind != "mats" and (kind != "uses" or ("id" in fields and not has_styles))
        if kind == "uses" and has_styles:
            return False, False, 0, False
        return by_name, specific and len(fields) >= len(mats) - 1, len(fields), kind == "mats"

    return max(filter(fits, options), key=merit, default=None)


def _by_cells(mats: dict[str, Column], labels: dict[int, str], samples: Samples) -> None:
    """Gives a field to each column whose heading is not known, where its cells tell."""
    if not mats.keys() & WIRE_FIELDS:
        _guess_style(mats, labels, samples)
    _revised_style(mats, labels, samples)
    if not mats.keys() & WIRE_FIELDS:
        return
    _spacings_by_place(mats, labels, samples)
    used = {column.index for column in mats.values()}
    for index in sorted(labels.keys() - used):
        # `One-way` under Mat Type is the mat's kind, and no member.
        field = _told(samples[index])
        if field == "member" and "mat" in words_of(labels[index]):
            continue
        if field and field not in mats:
            mats[field] = Column(index, labels[index], vague=field != "direction")
    _least_area(mats, labels, samples)
    if "mark" not in mats:
        guess_marks(mats, labels, samples)


def _least_area(mats: dict[str, Column], labels: dict[int, str], samples: Samples) -> None:
    """`Min. As per EOR`, however it is worded, is the area that is required."""
    if mats.keys() & {"required_area", "line_required", "cross_required", "specified 2"}:
        return
    for index in sorted(labels.keys() - {column.index for column in mats.values()}):
        heading, words = qualified(labels[index]), words_of(labels[index])
        asked = heading.side in (SPECIFIED, MAYBE_SPECIFIED) or "min" in words
        whole = not (heading.way or heading.face or words & {"bar", "total"})
        if "area" in words and asked and whole and share(samples[index], _AN_AREA.fullmatch) > 0.5:
            mats["required_area"] = Column(index, labels[index])
            return


def _revised_style(mats: dict[str, Column], labels: dict[int, str], samples: Samples) -> None:
    """A second column of styles that is the live one, in every row or in some."""
    if not (style := mats.get("style")):
        return
    used = {column.index for column in mats.values()}
    for index in (i for i in labels if i not in used and share(samples[i], is_wwr) > 0.5):
        if not samples[style.index]:
            mats["style"] = Column(index, labels[index])
        elif (
            words_of(labels[index]) & {"revised", "corrected", "updated"}
            or _revision(labels[index]) > _revision(style.label) >= 0
        ):
            mats["revised_style"] = Column(index, labels[index])
        return


def _revision(label: str) -> int:
    """Of `Style (Rev 1)` or `Style, Rev. B`; -1 where there is none."""
    found = re.search(r"\bREV(?:ISION)?\.? ?([0-9A-Z])\b", plain(label))
    return ord(found[1]) if found else -1


def _spacings_by_place(mats: dict[str, Column], labels: dict[int, str], samples: Samples) -> None:
    """Small numbers just after a column of wire sizes are their spacings."""
    owners = {column.index: field for field, column in mats.items()}
    for side in ("line", "cross") if {"line_wire", "cross_wire"} <= mats.keys() else ():
        wire = mats[f"{side}_wire"]
        if f"{side}_spacing" in mats or any(map(is_wwr, samples[wire.index])):
            continue
        index = wire.index + 1
        # One Spacing after the two wires holds for both.
        free = (None, "spacings") if side == "line" or "spacings" not in mats else (None,)
        if index in labels and owners.get(index) in free and _are_spacings(samples[index]):
            mats.pop(owners.get(index, ""), None)
            mats[f"{side}_spacing"] = Column(index, labels[index], _unit_of(labels[index]))


def _are_spacings(cells: list[str]) -> bool:
    return share(cells, _A_SPACING.fullmatch) > 0.5


def _unit_of(label: str) -> str:
    return next((heading.unit for heading in readings(label) if heading.unit), "")


def _told(cells: list[str]) -> str | None:
    """The column that these cells name, whatever its heading."""
    ways = [take_way(cell) for cell in cells]
    if len(set(ways)) > 1 and all(way and not rest for way, rest in ways):
        return "direction"
    for field, looks in _TELLING.items() if cells else ():
        if all(looks.fullmatch(cell) and accepts("mats", field, cell) for cell in cells):
            return field
    return None


def _guess_style(mats: dict[str, Column], labels: dict[int, str], samples: Samples) -> None:
    """The heading may be one that is not known, or in another language."""
    for index in labels:
        held = [field for field, column in mats.items() if column.index == index]
        if (
            set(held) <= {"remarks", "mark", "location", "top"}
            and share(samples[index], is_wwr) >= 0.5
        ):
            for field in held:
                del mats[field]
            mats["style"] = Column(index, labels[index])
            return


def guess_marks(mats: dict[str, Column], labels: dict[int, str], samples: Samples) -> None:
    """The first column that nothing else claims, if it holds short names that all differ."""
    used = {column.index for column in mats.values()}
    for index in (index for index in labels if index not in used):
        cells = samples[index]
        named = share(
            cells,
            lambda cell: len(cell) <= 20 and _NAME_LIKE.search(cell),
        )
        if named > 0.5 and len(set(cells)) > 0.7 * len(cells):
            if not any(topics.topic(cell, near_mat=True) for cell in cells):
                mats["mark"] = Column(index, labels[index], vague=True)
            return


def _is_of_laps(table: Table, context: str) -> bool:
    fields = table.columns.keys() - {"remarks"}
    by_style = "style" in fields and re.search(r"\b(?:LAP|SPLICE)S? (?:SCHEDULE|TABLE)", context)
    keyed = fields - LAP_FIELDS == {"style" if by_style else "sizes"}
    return table.kind == "mats" and keyed and bool(fields & LAP_FIELDS)


def _is_ours(table: Table, samples: Samples, context: str) -> bool:
    wired = table.columns.keys() & WIRE_FIELDS and _has_wire_columns(table, samples)
    if table.kind in ("mats", "uses") and topics.MASONRY.search(context) and not wired:
        return "style" in table.columns and _is_of_mats(table, samples, context)
    if table.kind == "certificates" and not table.columns.keys() & {"yield", "tensile", "heat"}:
        return not any(A_LIMIT.search(plain(label)) for label in table.labels.values())
    return table.kind != "mats" or _is_of_mats(table, samples, context)


def _is_of_mats(table: Table, samples: Samples, context: str) -> bool:
    """A table makes mats only if it is about WWR. Carpets have styles too, and studs gauges."""
    if topics.OTHER_MESH.search(context) and not re.search(r"WW[RF]|A ?1064|SLAB|WALL", context):
        return False
    if _lists_revisions(table) or _lists_wire_sizes(table):
        return False
    cells = _cells(table, WIRE_FIELDS, samples)
    if _has_wire_columns(table, samples) or any(s.sure for c in cells for s in sightings(c)):
        return True
    if _is_another_trades(table, context):
        return False
    named = bool(topics.NAMES_WWR.search(context) or topics.MAY_NAME_WWR.search(context))
    if table.columns.keys() & WIRE_FIELDS:
        return _may_give_wires(table, samples, named)
    table.maybe_other = not named and not table.columns.keys() & _OF_CONCRETE
    return not (_lists_bars(table) or _lists_notes(table))


def _cells(table: Table, fields: set[str], samples: Samples) -> list[str]:
    return [cell for f in table.columns.keys() & fields for cell in samples[table.columns[f].index]]


def _is_another_trades(table: Table, context: str) -> bool:
    """A word such as Door counts for less where the columns are those of concrete."""
    named = topics.OTHER_TRADE.search(context) and not table.columns.keys() & _OF_CONCRETE
    return bool(named or topics.OTHER_COLUMNS.search(context)) and not topics.NAMES_WWR.search(
        context
    )


def _has_wire_columns(table: Table, samples: Samples) -> bool:
    """Sizes with their W or D, and spacings for them."""
    cells = _cells(table, WIRE_FIELDS, samples)
    spaced = table.columns.keys() & _SPACINGS or any(map(is_wwr, cells))
    return bool(spaced) and share(cells, is_wires) >= 0.5


def _may_give_wires(table: Table, samples: Samples, named: bool) -> bool:
    """For a table whose cells are not plainly callouts. `named` says that it speaks of mats."""
    fields = table.columns.keys()
    if "style" in fields:
        cells = _cells(table, {"style"}, samples)
        return named or bool(fields & _OF_CONCRETE) or not cells or any(map(_may_be_style, cells))
    if "counted_wires" in fields or {"line_spacing", "cross_spacing"} <= fields:
        return True
    spacings = " ".join(_cells(table, _SPACINGS, samples))
    # A table of wire sizes and their areas has no spacings.
    return bool(
        re.search(r"[0-9\"] ?[Xx×] ?[0-9]", spacings) or (named and fields & {*_SPACINGS, "mark"})
    )


def _may_be_style(cell: str) -> bool:
    return bool(is_wwr(cell) or looks_like_callout(cell) or listed_sightings(cell))


def _lists_bars(table: Table) -> bool:
    """A bar list has marks too, and they are not mats that lack a style."""
    bars = table.columns.get("specified")
    sizes_only = bars is not None and words_of(bars.label) - {"bar"} == {"size"}
    return sizes_only and not table.columns.keys() & {"member", "usage", "bar_spacing"}


def _lists_wire_sizes(table: Table) -> bool:
    """Sizes with their diameters and areas, and no spacing or mark."""
    words = set().union(*map(words_of, table.labels.values()))
    placed = table.columns.keys() & {"style", "specified", *_SPACINGS} or "mark" in words
    return {"diameter", "area"} <= words and not placed


def _lists_revisions(table: Table) -> bool:
    words = set().union(*map(words_of, table.labels.values()))
    dated = "date" in words and words & {"rev", "revision", "issue", "by"}
    return bool(dated) and not words & {"mark", "mat", "style", "wwr", "quantity"}


def _lists_notes(table: Table) -> bool:
    mark = table.columns.get("mark")
    numbered = mark is not None and words_of(mark.label) <= {"item", "number"}
    return numbered and table.columns.keys() <= {"mark", "remarks"}
