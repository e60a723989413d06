"""Whether a table is about this steel. Carpets have styles too, and studs have gauges."""

import re

from wwrcheck.intake import topics
from wwrcheck.intake.sighting import listed_sightings, looks_like_callout, sightings
from wwrcheck.intake.tables.columns import A_LIMIT, USE_COLUMNS
from wwrcheck.intake.tables.contents import Samples, is_wires, is_wwr, share
from wwrcheck.intake.tables.headings import words_of
from wwrcheck.intake.tables.table import WIRE_FIELDS, Table
from wwrcheck.model.notation import plain

_OF_CONCRETE = (USE_COLUMNS | {"grade", "holding"}) - {"location", "width", "thickness", "depth"}
_SPACINGS = {"spacings", "line_spacing", "cross_spacing"}


def is_ours(table: Table, samples: Samples, context: str) -> bool:
    wired = table.columns.keys() & WIRE_FIELDS and _has_wire_columns(table, samples)
    if table.kind in ("mats", "uses") and topics.MASONRY.search(context) and not wired:
        return "style" in table.columns and _is_of_mats(table, samples, context)
    # Weights or hours under Rebar and WWR are no conversion.
    if (
        table.kind == "uses"
        and "mat" in table.columns
        and words_of(table.columns["mat"].label) == {"wwr"}
    ):
        return share(_cells(table, {"mat"}, samples), re.compile("[A-Za-z]").search) > 0
    if table.kind == "certificates" and not table.columns.keys() & {"yield", "tensile", "heat"}:
        return not any(A_LIMIT.search(plain(label)) for label in table.labels.values())
    return table.kind != "mats" or _is_of_mats(table, samples, context)


def _is_of_mats(table: Table, samples: Samples, context: str) -> bool:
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
