"""Finds the comparison that decided a requirement: what was provided, and what was required."""

import math
from collections.abc import Callable, Mapping
from typing import Any, Literal, NamedTuple

from wwrcheck.rulebook.logic import Unknown, at_most, bounds
from wwrcheck.rulebook.rule import Check, Fact, Node

Relation = Literal["<=", ">=", "<", ">", "==", "!="]

_KEEPS_UNIT = (
    "min",
    "max",
    "abs",
    "sum",
    "mean",
    "at_least",
    "at_most",
    "worst_space",
    "ordered_space",
)


class Comparison(NamedTuple):
    """Two sides of a requirement, such as `lap >= 16`."""

    provided: Node
    required: Node
    relation: Relation | None
    node: Node


class Decider:
    """Walks a requirement's expression to the comparison that settled it."""

    def __init__(self, facts: Mapping[str, Fact], check: Check, value: Callable[[Node], Any]):
        self._facts = facts
        self._check = check
        self._value = value
        self._decided: dict[Node, Comparison | None] = {}

    def deciding(self, node: Node) -> Comparison | None:
        value = self._value
        match node.op:
            case "let" | "fact":
                if node not in self._decided:
                    inner = self.definition(node)
                    self._decided[node] = self.deciding(inner) if inner else None
                return self._decided[node]
            case "if":
                test = value(node.args[0])
                return None if type(test) is Unknown else self.deciding(node.args[2 - test])
            case "and" | "or":
                return self._among(node)
            case "<=" | ">=" | "<" | ">":
                return Comparison(node.args[0], node.args[1], node.op, node)
            case "==" if node.args[0].type == "number":
                return Comparison(node.args[0], node.args[1], "==", node)
            case "not" if node.args[0].op == "==" and (inner_test := self.deciding(node.args[0])):
                return inner_test._replace(relation="!=", node=node)
            case "between":
                low, middle, high = node.args
                if self._nearer_the_top(*map(value, node.args)):
                    return Comparison(middle, high, "<=", node)
                return Comparison(middle, low, ">=", node)
            case "call" if node.value == "surely":
                return self.deciding(node.args[0])
            case "call" if node.value == "near":
                return Comparison(node.args[0], node.args[1], None, node)
        return None

    def definition(self, leaf: Node) -> Node | None:
        if leaf.op == "let":
            return self._check.lets[leaf.value]
        fact = self._facts[leaf.value]
        return None if fact.column else fact.formula

    def unit(self, found: Comparison) -> str:
        units = (self.unit_of(found.provided), self.unit_of(found.required))
        return next((unit for unit in units if unit is not None), self._check.unit)

    def unit_of(self, node: Node) -> str | None:
        """None where a product or a bare number hides it."""
        if node.op == "fact":
            return self._facts[node.value].unit
        if node.op == "let":
            return self._let_unit(node.value)
        if node.op in ("+", "-", "if", "neg", "index") or (
            node.op == "call" and node.value in _KEEPS_UNIT
        ):
            parts = node.args[1:] if node.op == "if" else node.args
            return next((u for u in map(self.unit_of, parts) if u is not None), None)
        return None

    def _let_unit(self, name: str) -> str | None:
        units = self._check.let_units
        if name not in units:
            units[name] = self.unit_of(self._check.lets[name])
        return units[name]

    def _among(self, node: Node) -> Comparison | None:
        whole = self._value(node)
        settled = whole is (node.op == "or")
        for arg in node.args:
            part = self._value(arg)
            if settled and part is whole:
                return self.deciding(arg)
            alike = not settled and type(part) is type(whole)
            if alike and (found := self.deciding(arg)):
                return found
        return None

    @staticmethod
    def _nearer_the_top(low: Any, middle: Any, high: Any) -> bool:
        if at_most(middle, high) is False:
            return True
        known = not any(type(each) is Unknown for each in (low, middle, high))
        return known and high - middle < middle - low


def figures(
    found: Comparison, value: Callable[[Node], Any], decided: bool
) -> tuple[float | None, float | None]:
    """Provided and required."""
    upper = found.relation in ("<=", "<")
    provided, required = value(found.provided), value(found.required)
    if type(provided) is float and type(required) is float and math.isfinite(provided + required):
        return provided, required
    return _figure(provided, upper, decided), _figure(required, not upper, decided)


def _figure(value: Any, upper: bool, decided: bool) -> float | None:
    """Where bounds alone decided it, the bound that is harder to meet."""
    low, high = bounds(value)
    for bound in (high, low)[:: 1 if upper else -1] if decided or low == high else ():
        if math.isfinite(bound):
            return float(bound)
    return None
