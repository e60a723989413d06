"""Writes a finding's working in mm and MPa, though it was worked out in inch-pound units.

A formula is shown in SI only where its figures, as shown, give its result. One with a unit hidden
in a bare number, such as `0.005 * 12 * thickness`, keeps its inch-pound figures and says so.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from wwrcheck.model import numbers, si
from wwrcheck.rulebook.dimensions import alike
from wwrcheck.rulebook.phrasing import SI_FIGURES, Phraser, shown
from wwrcheck.rulebook.rule import Fact, Node


class _HiddenUnitError(Exception):
    """The expression would not hold with its numbers converted."""


class MetricPhraser(Phraser):
    """For one finding. `let_unit` gives the unit of each of its steps."""

    metric = True

    def __init__(
        self, facts: Mapping[str, Fact], let_unit: Callable[[Node], str], names: frozenset[str]
    ) -> None:
        """`names` are the facts that the rule reads, which tell a force from a weight."""
        super().__init__(facts)
        self._let_unit = let_unit
        self._pounds = si.force_or_weight("lb", names)
        self._inch_pound = Phraser(facts)

    def shown(self, value: Any, unit: str = "", digits: int = 4) -> str:
        return shown(value, self._unit(unit), digits, metric=True)

    def pair(self, provided: float, required: float, unit: str) -> tuple[str, str]:
        return numbers.show_pair(provided, required, self._unit(unit), metric=True)

    def symbols(self, node: Node, unit: str | None = None) -> str:
        try:
            return super().symbols(self._labeled(node, unit))
        except _HiddenUnitError:
            return self._inch_pound.symbols(_twins_taken(node))

    def figures(
        self, node: Node, value: Callable[[Node], Any], digits: int = 4, unit: str | None = None
    ) -> str:
        try:
            labeled = self._labeled(node, unit)
        except _HiddenUnitError:
            return f"{self._inch_pound.figures(_twins_taken(node), value, digits)} (inch-pound)"
        return super().figures(labeled, lambda leaf: self._converted(value(leaf), leaf), digits)

    def legend(self, names: Iterable[str]) -> list[str]:
        return [line.replace("per foot", "per meter") for line in super().legend(names)]

    def _constant(self, node: Node, in_symbols: bool) -> str:
        if not node.unit:
            return super()._constant(node, in_symbols)
        number, unit = si.convert(node.value, self._unit(node.unit))
        return numbers.show(number, unit if in_symbols else "")

    def _unit(self, unit: str) -> str:
        return self._pounds if unit == "lb" else unit

    def _unit_of(self, node: Node) -> str | None:
        """The unit that a term is shown in. None for a product or a bare number."""
        if node.op == "fact":
            return self._facts[node.value].unit
        if node.op in ("let", "const"):
            return self._let_unit(node) if node.op == "let" else node.unit
        return next((unit for unit in map(self._unit_of, alike(node)) if unit is not None), None)

    def _converted(self, value: Any, leaf: Node) -> Any:
        if isinstance(value, tuple):
            return tuple(self._converted(item, leaf) for item in value)
        if type(value) not in (int, float):
            return value
        return si.convert(value, self._unit(self._unit_of(leaf) or ""))[0]

    def _factor(self, unit: str | None) -> float:
        return si.UNITS.get(self._unit(unit or ""), ("", 1.0))[1]

    def _labeled(self, node: Node, unit: str | None) -> Node:
        """The expression with a unit on each constant that takes one from its neighbors."""
        labeled, factor = self._scaled(_twins_taken(node), unit)
        if unit is not None and node.type == "number":
            _agree([factor, self._factor(unit)])
        return labeled

    def _scaled(self, node: Node, context: str | None) -> tuple[Node, float]:
        """The labeled node, and how many times greater its value is in SI."""
        node = _folded(node) if context else node
        if _is_bare(node):
            return node._replace(unit=context), self._factor(context)
        if _is_term(node):
            return node, self._factor(self._unit_of(node))
        shared = alike(node)
        own = self._unit_of(node)
        unit = context if own is None else own
        parts = [self._scaled(arg, unit if arg in shared else None) for arg in node.args]
        labeled = node._replace(args=tuple(part for part, _ in parts))
        factors = [factor for _, factor in parts]
        if shared:
            return labeled, _agree(
                [f for a, f in zip(node.args, factors, strict=True) if a in shared]
            )
        return labeled, _combined(node, factors)


def _folded(node: Node) -> Node:
    """A fraction such as 1 / 16 is one length."""
    if node.op == "/" and all(map(_is_bare, node.args)) and node.args[1].value:
        return Node("const", "number", value=node.args[0].value / node.args[1].value)
    return node


def _is_term(node: Node) -> bool:
    """One figure in the working. It must stay the rule's own node, which can be evaluated."""
    return not node.args or node.op == "index" or (node.op == "call" and node.value in SI_FIGURES)


def _is_bare(node: Node) -> bool:
    return node.op == "const" and node.type == "number" and node.unit is None


def _combined(node: Node, factors: list[float]) -> float:
    if node.op in ("*", "/"):
        return factors[0] * factors[1] if node.op == "*" else factors[0] / factors[1]
    if node.type != "number" or node.value == "count":
        return 1.0
    if node.value == "sqrt":
        return math.sqrt(factors[0])
    if node.value == "pow" and node.args[1].op == "const" and abs(node.args[1].value) <= 4:
        return math.pow(factors[0], node.args[1].value)
    return _agree([1.0, *factors])


def _agree(factors: list[float]) -> float:
    if not all(numbers.same(factor, factors[0]) for factor in factors):
        raise _HiddenUnitError
    return factors[0]


def _twins_taken(node: Node) -> Node:
    if node.si is not None:
        return node._replace(value=node.si, si=None)
    return node if _is_term(node) else node._replace(args=tuple(map(_twins_taken, node.args)))
