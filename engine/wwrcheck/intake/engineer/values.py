"""Compares and shows the values of notes and requirements."""

import math
from typing import Any

from wwrcheck.model.callout import parse_specified
from wwrcheck.model.package import Row
from wwrcheck.model.style import CalloutError

_INCHES = ("thickness", "cover", "width", "min_lap", "lap_extra", "min_spacing", "max_spacing")
_UNITS = dict.fromkeys(_INCHES, " in.") | {"fc": " psi"}


def stated(row: Row) -> dict[str, Any]:
    return {name: value for name, value in row if value is not None and name != "sources"}


def same(field: str, first: object, second: object) -> bool:
    """Two spellings of one callout are the same, and so are two orders of one list."""
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=1e-6)
    if isinstance(first, list) and isinstance(second, list):
        return {shown(field, item) for item in first} == {shown(field, item) for item in second}
    if field == "specified" and isinstance(first, str) and isinstance(second, str):
        return first == second or _same_steel(first, second)
    return first == second


def _same_steel(first: str, second: str) -> bool:
    try:
        return parse_specified(first) == parse_specified(second)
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
