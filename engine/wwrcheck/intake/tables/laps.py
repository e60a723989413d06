"""A manufacturer's table of laps, by wire size or by style."""

from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.sighting import readable
from wwrcheck.model.callout import parse_wire
from wwrcheck.model.notation import quoted
from wwrcheck.model.style import Style

LAP_FIELDS = {"lap", "end_lap", "side_lap"}
# The line wires are lapped at a mat's ends, and the cross wires at its sides.
_LAPS = ("end_lap", "side_lap")


def apply_laps(rows: list[Record], mats: list[Record], extract: Extract) -> None:
    """Each mat that states no lap takes those of its style, or of its wires."""
    by_key: dict[object, Record] = {}
    for row in rows:
        written = str(row.values.get("style") or row.values.get("sizes", ""))
        key = _key(written)
        laps = {name: row.values[name] for name in sorted(LAP_FIELDS & row.values.keys())}
        if key is None or by_key.setdefault(key, row).values != row.values:
            reason = f"the lap for {quoted(written)} is not read: give one row for each wire size"
            extract.doubt(row.place(), reason, " ".join([written, *laps.values()]))
    used = {id(row) for mat in mats for row in _fill(mat, by_key)}
    for row in by_key.values():
        if id(row) not in used:
            text = " ".join(map(str, row.values.values()))
            extract.set_aside(row.place(), text, "a lap that no mat needs")


def _key(written: str) -> object:
    if style := readable(written):
        return _wires(style)
    try:
        return parse_wire(written)
    except ValueError:
        return None


def _wires(style: Style) -> object:
    return style.line.wire, style.line.spacing, style.cross.wire, style.cross.spacing


def _fill(mat: Record, by_key: dict[object, Record]) -> list[Record]:
    style = readable(str(mat.values.get("style", "")))
    if not style or "lap" in mat.values:
        return []
    used = []
    for column, way in zip(_LAPS, (style.line, style.cross), strict=True):
        row = by_key.get(_wires(style)) or by_key.get(way.wire)
        name = column if row and column in row.values else "lap"
        if row and name in row.values and column not in mat.values:
            mat.noted[column] = row.values[name], row.place(name)
            used.append(row)
    return used
