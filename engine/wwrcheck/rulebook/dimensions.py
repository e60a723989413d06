"""Follows units through a rule's expressions, to label its steps and to warn of mismatches.

A bare number may stand for any unit, as the 12 in `0.0018 * 12 * thickness` does. So a product
that holds one has no known unit, and is never warned of.
"""

from collections import Counter
from collections.abc import Callable, Mapping

from wwrcheck.rulebook.rule import Node

Powers = frozenset[tuple[str, int]]

_COMPARISONS = ("<=", ">=", "<", ">", "==", "between")
# The functions whose arguments and result all have one unit.
_KEEP_UNIT = frozenset(
    {"min", "max", "abs", "sum", "mean", "round", "at_least", "at_most", "lowest", "highest"}
    | {"worst_space", "ordered_space", "si_grade", "near"}
)
_POWERS: dict[str, Powers] = {
    "": frozenset(),
    "in²": frozenset({("in", 2)}),
    "in/ft": frozenset({("in", 1), ("ft", -1)}),
    "in²/ft": frozenset({("in", 2), ("ft", -1)}),
    "lb/ft": frozenset({("lb", 1), ("ft", -1)}),
}
_NAMES = {powers: unit for unit, powers in _POWERS.items()}


def alike(node: Node) -> tuple[Node, ...]:
    """The arguments that must share one unit: the terms of a sum, the sides of a comparison."""
    if node.op in ("+", "-", "neg", "index", "list", *_COMPARISONS):
        parts = node.args
    elif node.op == "if":
        parts = node.args[1:]
    else:
        parts = node.args if node.op == "call" and node.value in _KEEP_UNIT else ()
    return tuple(part for part in parts if part.type in ("number", "numbers"))


def standard(unit: str) -> str:
    """`in2/ft` and `in.` as the package writes them."""
    written = unit.replace(".", "").replace("^", "").replace("in2", "in²")
    return written if written in _POWERS or written == "in" else unit


def unit_of(node: Node) -> str | None:
    """None where a bare number or a function hides it. Empty for a pure number."""
    if node.op in ("const", "fact", "let"):
        return node.unit
    if node.op in ("*", "/"):
        powers = _product(node)
        return None if powers is None else _name(powers)
    return next((unit for unit in map(unit_of, alike(node)) if unit is not None), None)


def mismatches(root: Node, words: Callable[[Node], str]) -> list[str]:
    """A sentence for each place that compares or adds numbers in different units."""
    found = []
    for node in root.walk():
        known = [(part, unit) for part in alike(node) if (unit := unit_of(part)) is not None]
        if other := next((each for each in known if each[1] != known[0][1]), None):
            first, second = (f"{words(part)} {in_words(unit)}" for part, unit in (known[0], other))
            found.append(f"the units differ: {first}, but {second}")
    return found


def in_words(unit: str) -> str:
    return f"is in {unit}" if unit else "has no unit"


def let_units(lets: Mapping[str, Node], require: Node, unit: str) -> dict[str, str | None]:
    """Each step's unit, from its own formula or else from what it is added to or compared with."""
    units = {name: found for name, node in lets.items() if (found := unit_of(node)) is not None}

    def spread(node: Node, context: str | None) -> None:
        if node.op == "let" and context:
            units.setdefault(node.value, context)
        shared = alike(node)
        known = next((found for found in map(unit_of, shared) if found is not None), context)
        for part in node.args:
            spread(part, known if part in shared else None)

    spread(require, unit)
    for name in reversed(list(lets)):
        spread(lets[name], units.get(name))
    return dict(units)


def _product(node: Node) -> Powers | None:
    if node.op not in ("*", "/"):
        unit = unit_of(node)
        return None if unit is None else _POWERS.get(unit, frozenset({(unit, 1)}))
    left, right = map(_product, node.args)
    if left is None or right is None:
        return None
    total = Counter(dict(left))
    (total.update if node.op == "*" else total.subtract)(dict(right))
    return frozenset((unit, power) for unit, power in total.items() if power)


def _name(powers: Powers) -> str:
    parts = (unit if power == 1 else f"{unit}^{power}" for unit, power in sorted(powers))
    return _NAMES.get(powers, "·".join(parts))
