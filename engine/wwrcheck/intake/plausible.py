"""Numbers that are in range and still no one's intent, as millimeters taken for inches are."""

from wwrcheck.model.package import DesignColumns, Row

# Inches. These only catch a wrong unit; the limits of design are in the rules.
_THICKEST = {
    "deck_slab": 16,
    "topping": 16,
    "slab_on_ground": 48,
    "one_way_slab": 48,
    "two_way_slab": 48,
    "wall": 60,
    "retaining_wall": 72,
    None: 72,
}
_THICKEST_OTHER = 180
_THINNEST = 1
_MOST = {"cover": 12, "lap": 120, "end_lap": 120, "side_lap": 120, "cross_wire_overlap": 120}


def implausible(row: Row) -> list[tuple[str, str]]:
    """Each such column, with the cause."""
    if not isinstance(row, DesignColumns):
        return []
    thickest = _THICKEST.get(row.member, _THICKEST_OTHER)
    faults = []
    for column, most in (("thickness", thickest), ("depth", thickest), *_MOST.items()):
        value = row.__dict__.get(column)
        if value is not None and (value > most or (column == "thickness" and value < _THINNEST)):
            faults.append((column, f"{column}: {value:g} in. is not plausible; check its unit"))
    return faults
