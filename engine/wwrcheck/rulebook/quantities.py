"""Numbers that a rule file writes with a unit (`75 mm`) or an SI twin (`18 [450 mm]`)."""

import re

from wwrcheck.model import si
from wwrcheck.rulebook.rule import Node

# As written in a rule: the package's unit for the same quantity.
_UNITS = {"mm2/m": "in²/ft", "mm/m": "in/ft", "mm2": "in²", "mm": "in", "MPa": "ksi"}
_NUMBER = r"(?:[0-9]{1,15}(?:\.[0-9]{0,15})?|\.[0-9]{1,15})"
_UNIT = rf"(?:{'|'.join(_UNITS)})(?![\w(])"
# `18 [450 mm]`, `4 [3.875]` or `75 mm`.
QUANTITY = re.compile(
    rf"(?<![\w.])({_NUMBER}) ?(?:\[({_NUMBER}) ?({_UNIT})?\]|({_UNIT}))".replace("mm2", "mm[2²]")
)


def quantity(text: str) -> Node | None:
    """A constant in the package's units, or None if the text is no such number."""
    if not (found := QUANTITY.fullmatch(text)):
        return None
    first, twin, twin_unit, own_unit = found.groups()
    unit = _UNITS.get((twin_unit or own_unit or "").replace("²", "2"))
    converted = float(twin or first) / (si.UNITS[unit][1] if unit else 1)
    if twin:
        return Node("const", "number", value=float(first), unit=unit, si=converted)
    return Node("const", "number", value=converted, unit=unit)


def in_unit_of(node: Node, other: Node) -> Node:
    """Megapascals are read as ksi, unless they are compared with something in psi."""
    if node.op != "const" or (node.unit, other.unit) != ("ksi", "psi"):
        return node
    if node.si is None:
        return node._replace(value=1000 * node.value, unit="psi")
    return node._replace(si=1000 * node.si, unit="psi")
