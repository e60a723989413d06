"""Compares and shows the values of notes and requirements."""

import math
from typing import Any

from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.package import Disagreement, Row
from wwrcheck.model.source import Source
from wwrcheck.model.style import CalloutError
from wwrcheck.model.tolerances import CONVERSION_TOLERANCE

_INCHES = ("thickness", "cover", "width", "min_lap", "lap_extra", "min_spacing", "max_spacing")
_UNITS = dict.fromkeys(_INCHES, " in.") | {"fc": " psi"}


def stated(row: Row) -> dict[str, Any]:
    return {name: value for name, value in row if value is not None and name != "sources"}


def same(field: str, first: object, second: object) -> bool:
    """Two spellings of one callout are the same, and so are two orders of one list."""
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=CONVERSION_TOLERANCE)
    if isinstance(first, list) and isinstance(second, list):
        return {shown(field, item) for item in first} == {shown(field, item) for item in second}
    if field == "specified" and isinstance(first, str) and isinstance(second, str):
        return first == second or _same_steel(first, second)
    return first == second


def _same_steel(first: str, second: str) -> bool:
    try:
        return parse_reinforcement(first) == parse_reinforcement(second)
    except CalloutError:
        return False


def shown(field: str, value: object) -> str:
    """As a person would write it. A single value reads back the same."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{value:g}{_UNITS.get(field, '')}"
    if isinstance(value, list):
        return "; ".join(shown(field, item) for item in value) or "none"
    if isinstance(value, Row):
        value = stated(value)
    if isinstance(value, dict):
        return ", ".join(f"{name} {shown(name, item)}" for name, item in sorted(value.items()))
    return str(value)


def one_of(
    table: str,
    subject: str,
    field: str,
    stated: list[tuple[Any, Source]],
    disagreements: list[Disagreement],
) -> tuple[Any, Source] | None:
    """The value that all agree on. Where they do not, there is none, and a disagreement."""
    distinct: list[tuple[Any, Source]] = []
    # Text before what was read from a picture, which would need confirming.
    for value, source in sorted(stated, key=lambda each: bool(each[1].scanned)):
        if not any(same(field, value, known) for known, _ in distinct):
            distinct.append((value, source))
    if len(distinct) > 1:
        values = tuple(shown(field, value) for value, _ in distinct)
        sources = tuple(source for _, source in distinct)
        disagreements.append(Disagreement(table, subject, field, values, sources))
    return distinct[0] if len(distinct) == 1 else None


def wires_of(specified: str | None) -> set[str]:
    """`plain` and `deformed`, as far as the text calls for such WWR."""
    try:
        calls = parse_reinforcement(specified).calls if specified else ()
    except CalloutError:
        return set()
    styles = [call.steel.style for call in calls if call.steel.style]
    wires = [way.wire for style in styles for way in (style.line, style.cross)]
    wires += [call.steel.wire for call in calls if call.steel.wire]
    return {"deformed" if wire.deformed else "plain" for wire in wires}
