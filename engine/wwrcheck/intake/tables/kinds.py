"""What the cells under a band of headings are: mats, uses, certificates, or no concern of ours."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import islice

from wwrcheck.intake.tables import faces
from wwrcheck.intake.tables.bars import find_bars, with_faces_of
from wwrcheck.intake.tables.by_cells import by_cells
from wwrcheck.intake.tables.columns import Column, assign
from wwrcheck.intake.tables.contents import Samples, is_ditto, is_note_row, share
from wwrcheck.intake.tables.grid import Grid, is_nothing, is_pending
from wwrcheck.intake.tables.headings import words_of
from wwrcheck.intake.tables.laps import LAP_FIELDS
from wwrcheck.intake.tables.ours import is_ours
from wwrcheck.intake.tables.qualifiers import (
    PROPOSED,
    qualified,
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
# `S-1`, `WWR-F7`, `M12A`.
_A_MARK = re.compile(r"(?:[A-Z]{1,4}[ -]?){1,2}[0-9]{1,3}[A-Z]?", re.I)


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
    for face, own, headings in faces.split_by_face(labels, samples):
        shown = {index: labels[index] for index in headings}
        table = _table(Table("mats", top, rows, shown, {}, face, own), headings, samples, named)
        if table and _is_of_laps(table, context):
            kept = table.columns.keys() & {"style", "sizes", *LAP_FIELDS}
            tables.append(replace(table, kind="laps", columns={f: table.columns[f] for f in kept}))
        elif table and is_ours(table, samples, context):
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
    by_cells(options["mats"], free, samples)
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


def _is_of_laps(table: Table, context: str) -> bool:
    fields = table.columns.keys() - {"remarks"}
    by_style = "style" in fields and re.search(r"\b(?:LAP|SPLICE)S? (?:SCHEDULE|TABLE)", context)
    keyed = fields - LAP_FIELDS == {"style" if by_style else "sizes"}
    return table.kind == "mats" and keyed and bool(fields & LAP_FIELDS)
