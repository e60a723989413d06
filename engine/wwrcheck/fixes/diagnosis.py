"""Finds the figures behind an unmet rule, without putting any words to them."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from wwrcheck.checking.comparison import Decider, figures
from wwrcheck.checking.evaluation import Evaluation, deciding
from wwrcheck.rulebook.book import Scope
from wwrcheck.rulebook.rule import STATED, Node, Rule


class Diagnosis(NamedTuple):
    check: int
    """Which of the rule's checks is unmet."""
    at_fault: list[str]
    """The facts that make up the value which misses its limit."""
    others: Callable[[], list[str]]
    """Gives the rest of the facts that the rule read. A search seldom needs them."""
    required: float | None
    ratio: float | None
    """Required over provided."""
    direct: bool
    """Whether the value is one fact as it stands, so that the ratio gives the least change."""


def diagnose(rule: Rule, scope: Scope) -> Diagnosis:
    check, values = deciding(rule, scope)
    require, decider = (
        values.check.require,
        Decider(scope.rule_set.facts, values.check, values.value),
    )
    found = decider.deciding(require)
    reader = _Reader(values, decider)
    at_fault = reader.new_facts(found.provided if found else require)
    provided, required = figures(found, values.value, True) if found else (None, None)
    ratio = required / provided if provided and required and required / provided > 0 else None
    direct = found is not None and found.provided.op == "fact" and len(at_fault) == 1
    return Diagnosis(check, at_fault, partial(reader.rest, require), required, ratio, direct)


class _Reader:
    """Lists the supplied facts under a node, leaving out the branches that played no part."""

    def __init__(self, values: Evaluation, decider: Decider) -> None:
        self._values, self._decider = values, decider
        self._seen: set[tuple[str, str]] = set()
        self._rest: list[str] = []

    def rest(self, node: Node) -> list[str]:
        self._rest += self.new_facts(node)
        return self._rest

    def new_facts(self, node: Node) -> list[str]:
        """Those that no earlier call gave."""
        if node.op not in ("fact", "let"):
            return [name for part in self._parts(node) for name in self.new_facts(part)]
        if (node.op, node.value) in self._seen:
            return []
        self._seen.add((node.op, node.value))
        inner = self._decider.definition(node)
        return self.new_facts(inner) if inner else [node.value.removeprefix(f"{STATED}.")]

    def _parts(self, node: Node) -> tuple[Node, ...]:
        value = self._values.value
        if (leaves := self._values.scope.rule_set.straight(node)) is not None:
            return leaves
        if node.op == "if" and type(test := value(node.args[0])) is bool:
            return node.args[2 - test], node.args[0]
        if node.op in ("and", "or") and value(node) is (settling := node.op == "or"):
            return (next(arg for arg in node.args if value(arg) is settling),)
        return node.args
