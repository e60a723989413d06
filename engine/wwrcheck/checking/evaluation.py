"""The values of the parts of one check, for one subject."""

from typing import Any

from wwrcheck.rulebook.book import Scope, guarded
from wwrcheck.rulebook.logic import Unknown, missing
from wwrcheck.rulebook.rule import Check, Node, Rule
from wwrcheck.rulebook.verdict import severity


class Evaluation:
    __slots__ = ("_facts", "_lets", "check", "scope", "trials")

    def __init__(self, check: Check, scope: Scope, trials: list[Scope] | None = None) -> None:
        self.check, self.scope = check, scope
        self.trials = trials or []
        """Where a fact is not stated, the scopes at its likely values. `scope` is the last."""
        self._facts = scope.facts
        self._lets: dict[str, Any] = {}
        for name, node in check.lets.items():
            self._lets[name] = self.value(node)

    def value(self, node: Node) -> Any:
        if node.op == "let":
            return self._lets[node.value]
        if node.op == "fact" and node.value in self._facts:
            return self._facts[node.value]
        try:
            return self.scope.rule_set.value(node, self._facts, self._lets)
        except (ArithmeticError, ValueError, IndexError):
            # A branch that the rule itself never reached may not be computable.
            return missing()


def deciding(rule: Rule, scope: Scope) -> tuple[int, Evaluation]:
    """The check that gave the rule's verdict, by its index, and its values."""
    scope, trials, name = scope.judged_in(rule), None, rule.bracket
    if name and type(scope[name]) is Unknown:
        tried = scope.tried(name)
        if type(tried[-1][name]) is not Unknown:
            scope, trials = tried[-1], tried
    index = 0
    if len(rule.checks) > 1:
        ranks = [severity(guarded(judge, scope, True)) for judge in scope.rule_set.checks[rule.id]]
        index = ranks.index(max(ranks))
    return index, Evaluation(rule.checks[index], scope, trials)
