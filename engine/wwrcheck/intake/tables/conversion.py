"""The conversion summary, which pairs the specified bars with the mats that replace them."""

import re
from itertools import product

from wwrcheck.intake.accounting import topic
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.notes import stated
from wwrcheck.intake.tables.columns import accepts
from wwrcheck.intake.tables.grid import Grid
from wwrcheck.intake.tables.headings import words_of
from wwrcheck.intake.tables.qualifiers import GRADE_IN_HEADING, qualified
from wwrcheck.intake.tables.table import WIRE_FIELDS, Table
from wwrcheck.intake.topics import GRADE
from wwrcheck.model.notation import LENGTH, plain, quoted
from wwrcheck.model.style import CalloutError

_WIRES = r"\(([0-9]{1,4})\) ?(M?[WD] ?[0-9.]+)"
_COUNTED = re.compile(rf"{_WIRES} ?/ ?{_WIRES}")
_SPACINGS = re.compile(rf"({LENGTH})(?: ?/ ?({LENGTH}))?")
_NUMBERS = {"TWO": "2", "THREE": "3", "FOUR": "4", "FIVE": "5", "SIX": "6"}
_SIDE_BY_SIDE = re.compile(
    rf"(?:\(([0-9]{{1,2}})\)|\b({'|'.join(_NUMBERS)}|[0-9])) (\S+) MATS,? SIDE.BY.SIDE"
)


def read_bars(record: Record) -> None:
    """Joins the bars' spacing to their callout, and reads Hooked termination's Y or N."""
    values = record.values
    spacing = values.pop("bar_spacing", "").lstrip("±~ ")
    bars = values.get("specified", "")
    if spacing and bars and not re.search(r"@|\bAT\b", bars.upper()):
        values["specified"] = f"{bars} @ {spacing}"
    hooked = values.get("specified_anchorage", "").upper()
    if hooked in ("Y", "YES", "N", "NO"):
        values["specified_anchorage"] = "hook" if hooked[0] == "Y" else "straight"


def read_counted_wires(record: Record, extract: Extract) -> None:
    """`(16) D30.0/ (5) W6.0` gives the counts. The style itself is on the drawings."""
    wires, spacing, areas = (
        plain(record.values.pop(name, ""))
        for name in ("counted_wires", "average_spacing", "area_provided")
    )
    holding = [bool(re.fullmatch(r"N\.?S\.?", area.strip())) for area in areas.split("/")]
    if holding in ([False, True], [True, False]):
        record.put("holding", "cross" if holding[1] else "line", record.place("area_provided"))
    if not wires:
        return
    place = record.place("counted_wires")
    if not (found := _COUNTED.fullmatch(wires)):
        extract.doubt(place, f"{quoted(wires)} is not two counts with their wire sizes", wires)
        return
    record.put("line_wires", found[1], place)
    record.put("cross_wires", found[3], place)
    if (exact := _SPACINGS.fullmatch(spacing)) and (exact[2] or not any(holding)):
        style = f"{exact[1]} x {exact[2] or exact[1]} {found[2]}/{found[4]}"
        record.noted["style"] = style, place


def read_titles(grid: Grid, table: Table, records: list[Record]) -> None:
    """Takes what the rows just above the headings say, such as `Specified Rebar - fy = 80 ksi`."""
    _read_member(grid, table, records)
    _read_heading_grades(grid, table, records)
    if table.kind == "uses":
        column, about = "specified_grade", r"\b(?:RE)?BARS?\b"
    elif "counted_wires" in table.columns:
        column, about = "grade", r"\bWW[RF]\b"
    else:
        return
    for row in range(max(0, table.top - 2), table.rows.start):
        for index, cell in enumerate(grid.rows[row]):
            try:
                grade = stated(cell).get("grade") if re.search(about, cell.upper()) else None
            except CalloutError:
                continue
            for record in records if grade else ():
                record.noted[column] = grade, grid.place(row, index)
            if grade and topic(cell, near_mat=True) == GRADE:
                grid.take(row, index)


def _read_heading_grades(grid: Grid, table: Table, records: list[Record]) -> None:
    """`Rebar (Gr. 60)` and `WWR (Gr. 80)`, as a column's heading or a group's."""
    fields = {column.index: field.split()[0] for field, column in table.columns.items()}
    for row, index in product(range(table.top, table.rows.start), table.labels):
        cell = grid.cell(row, index)
        if not (found := GRADE_IN_HEADING.search(cell)) or "area" in words_of(qualified(cell).rest):
            continue
        if fields.get(index) in ("specified", "bar_count") or "bar" in words_of(cell):
            column = "specified_grade"
        elif table.kind == "mats" and (
            fields.get(index) in ("mark", *WIRE_FIELDS) or "wwr" in words_of(cell)
        ):
            column = "grade"
        else:
            continue
        for record in records:
            record.noted[column] = found[1] or found[2], grid.place(row, index)
        if not topic(GRADE_IN_HEADING.sub("", cell), near_mat=True):
            grid.take(row, index)


def _read_member(grid: Grid, table: Table, records: list[Record]) -> None:
    """The rows under a heading of Footing are footings."""
    named = table.columns.get("id" if table.kind == "uses" else "location")
    member = re.sub(r"(?i) (?:mark|type)$", "", named.label) if named else ""
    if named and table.kind in ("mats", "uses") and accepts("uses", "member", member):
        for record in records:
            record.noted["member"] = member, grid.place(table.rows.start - 1, named.index)


def read_side_by_side(grid: Grid, row: int, uses: list[Record]) -> None:
    """A note such as `Provide two (2) WWR-F150 mats side-by-side`."""
    for index, cell in enumerate(grid.rows[row] if uses else ()):
        for found in _SIDE_BY_SIDE.finditer(plain(cell)):
            count = found[1] or _NUMBERS.get(found[2], found[2])
            for use in (use for use in uses if plain(use.values.get("mat", "")) == found[3]):
                use.noted["side_by_side"] = count, grid.place(row, index)
                if not topic(cell, near_mat=True):
                    grid.take(row, index)
