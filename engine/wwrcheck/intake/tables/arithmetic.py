"""Columns that hold the submitter's own arithmetic: steel areas, and the laps that are required.

The rules work these out for themselves, so the columns are set aside unless they contradict a row.
"""

import re

from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.sighting import readable
from wwrcheck.intake.tables.columns import value_of
from wwrcheck.intake.tables.grid import Grid
from wwrcheck.intake.tables.headings import readings, words_of
from wwrcheck.intake.tables.laps import LAP_FIELDS
from wwrcheck.intake.tables.qualifiers import EACH_FACE, qualified
from wwrcheck.intake.tables.table import Table
from wwrcheck.model.notation import is_bare, plain, quoted

WORKING = "the submitter's own arithmetic"
# `Required lap`, `Min. tensile`: a limit that a column which is read was compared with.
_LIMIT = re.compile(
    r"\b(?:REQ\w*|REQ'D|MIN(?:IMUM)?|CALC\w*|CODE|ACI|ASTM|SPEC|SPECIFIED|LIMIT|CLASS)\b"
)
_LIMITED = {
    "LAP|SPLICE": {"lap", "end_lap", "side_lap"},
    "COVER": {"cover"},
    "TENSILE|YIELD|SHEAR|AREA|ELONG|F[UY]": {"tensile", "yield", "weld_shear"},
}
_PROVIDED = re.compile(r"(?!.*(?:TOTAL|EQUIV|ADJ|KSI|GR|MM|%)).*\b(?:PROV|FURN|SUPPLIED|ACTUAL)")
_AREA_PER_FOOT = re.compile(r"[0-2]?\.[0-9]+")
_OF_A_WIRE = {"diameter", "wire", "line", "cross", "nominal", "in"}
_DIAMETER = re.compile(r"0?\.[0-9]{2,}")
# Wire is drawn to within 0.008 in., and its diameter may be rounded to two places.
_DIAMETER_SLACK = 0.013
# An area is often rounded to two places.
_ROUNDING, _TOLERANCE = 0.005, 1.01


def is_working(label: str, table: Table) -> bool:
    """Steel areas and required values, beside the columns from which they are worked out."""
    words = plain(label)
    if "area" in words_of(qualified(label).rest) and table.kind != "certificates":
        return True
    return bool(_LIMIT.search(words)) and any(
        re.search(subject, words) and fields & table.columns.keys()
        for subject, fields in _LIMITED.items()
    )


def check_column(
    grid: Grid, table: Table, index: int, rows: dict[int, Record], extract: Extract
) -> None:
    """Raises a doubt for each row that this column, which is not read, contradicts."""
    if all(column.index != index for column in table.columns.values()):
        _compare_with_limit(grid, table, index, list(rows), extract)
        label = table.labels.get(index, "")
        _compare_with_style(grid, label, index, rows, extract)
        _compare_with_wires(grid, label, index, rows, extract)


def _compare_with_wires(
    grid: Grid, label: str, index: int, rows: dict[int, Record], extract: Extract
) -> None:
    """A wire's diameter in inches must be that of one of the style's wires."""
    words = words_of(label)
    if "diameter" not in words or not words <= _OF_A_WIRE:
        return
    for row, record in rows.items():
        cell, style = grid.cell(row, index).rstrip('"'), readable(record.values.get("style", ""))
        if not style or not _DIAMETER.fullmatch(cell):
            continue
        wires = (style.line.wire, style.cross.wire)
        if all(abs(wire.diameter - float(cell)) > _DIAMETER_SLACK for wire in wires):
            sizes = " and ".join(dict.fromkeys(f"{wire.diameter:.3f}" for wire in wires))
            reason = f"{label} is {cell}, but the style's wire is {sizes} in. in diameter"
            extract.doubt(grid.place(row, index), reason, cell)


def _compare_with_style(
    grid: Grid, label: str, index: int, rows: dict[int, Record], extract: Extract
) -> None:
    """`As provided` names no direction, but it cannot be more than the heavier one has."""
    if "area" not in words_of(label) or not _PROVIDED.match(plain(label)):
        return
    for row, record in rows.items():
        cell, style = grid.cell(row, index), readable(record.values.get("style", ""))
        if not style or not _AREA_PER_FOOT.fullmatch(cell) or _may_be_layered(record):
            continue
        areas = [w.wire.area * 12 / w.spacing for w in (style.line, style.cross) if w.spacing]
        if len(areas) == 2 and float(cell) > max(areas) * _TOLERANCE + _ROUNDING:
            reason = f"{label} is {cell}, but the style has at most {max(areas):.3f} in²/ft"
            extract.doubt(grid.place(row, index), reason, cell)


def _may_be_layered(record: Record) -> bool:
    in_faces = EACH_FACE.search(plain(record.values.get("specified", "")))
    return bool(in_faces) or str(record.values.get("layers", "1")) != "1"


def _compare_with_limit(
    grid: Grid, table: Table, index: int, rows: list[int], extract: Extract
) -> None:
    """No rule knows the submitter's own `Lap required`, so a shorter lap beside it is a doubt."""
    label = table.labels.get(index, "")
    if not _LIMIT.search(plain(label)):
        return
    words = words_of(label)
    named = {f for f in ("end_lap", "side_lap") if words >= set(f.split("_"))}
    fields = {"cover"} if "cover" in words else LAP_FIELDS if "lap" in words else set()
    for field in sorted(table.columns.keys() & (named | {"lap"} if named else fields)):
        column = table.columns[field]
        for row in rows:
            least, given = grid.cell(row, index), grid.cell(row, column.index)
            lengths = _inches(least, label, grid), _inches(given, column.label, grid)
            if lengths[0] and lengths[1] is not None and lengths[1] < lengths[0]:
                reason = f"{column.label} is {quoted(given)}, but {label} is {quoted(least)}"
                extract.doubt(grid.place(row, index), reason, least)


def _inches(cell: str, label: str, grid: Grid) -> float | None:
    unit = next((heading.unit for heading in readings(label) if heading.unit), grid.unit)
    value = value_of("lap", f"{cell} {unit}" if is_bare(cell) else cell)
    return round(value, 6) if isinstance(value, float) else None
