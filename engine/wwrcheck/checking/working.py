"""The working of one finding: each step's formula, then the same with its numbers put in."""

import math
from typing import Any

from wwrcheck.checking.comparison import Comparison, Decider
from wwrcheck.rulebook.book import Scope
from wwrcheck.rulebook.logic import Unknown, missing
from wwrcheck.rulebook.phrasing import SIGNS, Phraser, capital, shown
from wwrcheck.rulebook.rule import STATED, Check, Fact, Node, Softener

_LEAVES = ("fact", "let")
_APART = bytes.maketrans(b"()[],^:;", b" " * 8)
_VERDICTS = {True: "met", False: "not met"}


class Working:
    def __init__(
        self,
        check: Check,
        scope: Scope,
        tried: str | None = None,
        reads: frozenset[str] = frozenset(),
    ) -> None:
        self._tried = tried
        self._known = scope.facts
        self.check = check
        self.scope = scope
        self.facts = scope.rule_set.facts
        self.words = scope.words(self._let_unit, reads)
        self.decider = Decider(self.facts, check, self.value)
        self.lines: list[str] = []
        self.read: dict[str, None] = {}
        """The supplied facts that the steps took their numbers from, in order."""
        self._seen: set[tuple[str, str]] = set()
        self._compared: dict[str, str] = {}
        self._lets: dict[str, Any] = {}
        for name, node in check.lets.items():
            self._lets[name] = self.value(node)

    def value(self, node: Node) -> Any:
        if node.op == "fact" and node.value in self._known:
            return self._known[node.value]
        try:
            return self.scope.rule_set.value(node, self._known, self._lets)
        except (ArithmeticError, ValueError, IndexError):
            # A branch that the rule itself never reached may not be computable.
            return missing()

    def _let_unit(self, leaf: Node) -> str:
        return self.decider.unit_of(leaf) or self._compared.get(leaf.value, "")

    def disclose(self, name: str) -> None:
        """Says why a category, or one that it follows from, has its value."""
        fact = self.facts[name]
        if (fact.cases or fact.inferred_if) and ("fact", name) not in self._seen:
            self._step(Node("fact", fact.type, value=name))

    def requirement(self, found: Comparison | None, figures: tuple[str, str], digits: int) -> None:
        if found:
            sides = (side for side in found.node.args if side.op == "let")
            self._compared = {side.value: self.decider.unit(found) for side in sides}
            self._taken(found.provided, [])
        taken = self._taken(self.check.require, [])
        met = _VERDICTS.get(self.value(self.check.require), "cannot be decided")
        if not found:
            self.lines.append(f"Required: {self.words.symbols(taken)}: {met}.")
            return
        if taken.op in _LEAVES:
            taken = self._taken(found.node, [])
        self.lines.append(f"Required: {self.words.symbols(taken)}")
        if any(arg.op not in (*_LEAVES, "const") for arg in taken.args) or taken.args[2:]:
            self.lines.append(f"That is: {self.words.figures(taken, self.value, digits)}")
        sign = SIGNS.get(found.relation or "", "against")
        own = _VERDICTS.get(self.value(found.node), "cannot be decided")
        self.lines.append(f"{figures[0]} {sign} {figures[1]}: {own}.")

    def legend(self) -> list[str]:
        words = set(
            " ".join(self.lines).encode().translate(_APART).decode().replace("√", " ").split()
        )
        return self.words.legend(name for name in self.read if self.facts[name].symbol in words)

    def softened(self, softener: Softener) -> None:
        taken = self._taken(softener.test, [])
        line = f"{capital(shown(softener.outcome))}, since {self.words.symbols(taken)}"
        if any(part.type == "number" for part in taken.walk()):
            line += f"; that is, {self.words.figures(taken, self.value)}"
        self.lines.append(line)

    def _taken(self, node: Node, where: list[Node]) -> Node:
        """The node without the branches that played no part. Its steps are written on the way."""
        if node.op in _LEAVES:
            self._step(node)
        elif (leaves := self.scope.rule_set.straight(node)) is not None:
            for leaf in leaves:
                self._step(leaf)
        elif node.op == "if" and type(test := self.value(node.args[0])) is bool:
            return self._branch(node, test, where)
        elif node.op in ("and", "or") and self.value(node) is (settling := node.op == "or"):
            return self._taken(next(a for a in node.args if self.value(a) is settling), where)
        elif node.op == "index":
            self._taken(node.args[0], where)
        elif node.args:
            args = tuple([self._taken(arg, where) for arg in node.args])
            return Node(node.op, node.type, args, node.value)
        return node

    def _branch(self, choice: Node, test: bool, where: list[Node]) -> Node:
        reason = self._taken(choice.args[0], [])
        if test and not any(part.value == "given" for part in reason.walk()):
            where.append(reason)
        return self._taken(choice.args[2 - test], where)

    def _step(self, leaf: Node) -> None:
        name = leaf.value
        if (leaf.op, name) in self._seen:
            return
        self._seen.add((leaf.op, name))
        if leaf.op == "let":
            self._formula(leaf, self.words.let(name), self.check.lets[name], self._let_unit(leaf))
            return
        fact = self.facts[name]
        if fact.column:
            self.read[name] = None
        if fact.cases:
            self._case(leaf, capital(fact.label))
        elif fact.formula:
            self._derived(leaf, fact, fact.formula)

    def _derived(self, leaf: Node, fact: Fact, formula: Node) -> None:
        """A column's formula is shown only where it infers the value."""
        test = None if leaf.value == self._tried else fact.inferred_if
        inferred = test is not None and self.value(test) is True
        if (fact.column and not inferred) or (
            fact.inferred_if and type(self.value(leaf)) is Unknown
        ):
            return
        if fact.type == "flag" and not inferred:
            self._taken(formula, [])
            return
        head = capital(fact.label) + (f": {fact.symbol}" if fact.symbol else "")
        self._formula(leaf, head, formula, fact.unit, fact.because if inferred else "")

    def _case(self, leaf: Node, label: str) -> None:
        fact, value = self.facts[leaf.value], self.value(leaf)
        reason = self.scope.plan.reasons.get(leaf.value)
        if value is self.scope[STATED].get(leaf.value):
            return
        tested = fact.tested
        for name in tested:
            self.disclose(name)
        if reason and value != self.scope[STATED].get(leaf.value):
            self.lines.append(reason)
        if fact.type == "number" and type(value) is not Unknown:
            known = [
                f"{self.facts[name].label}: {shown(found)}"
                for name in tested
                if isinstance(found := self.value(Node("fact", "text", value=name)), str)
            ]
            ending = f" ({'; '.join(known)})" if known else ""
            self.lines.append(f"{label} = {self.words.shown(value, fact.unit)}{ending}")

    def _formula(self, leaf: Node, head: str, formula: Node, unit: str, because: str = "") -> None:
        where: list[Node] = []
        taken = self._taken(formula, where)
        value = self.value(leaf)
        if leaf.type == "flag":
            why = "" if taken.op == "const" else f" (test: {self.words.symbols(taken)})"
            line = f"{capital(head)}: {shown(value)}{'' if because else why}"
        else:
            parts = [head]
            symbols = self.words.symbols(taken, unit)
            if taken.op != "const" and not head.lower().endswith(symbols.lower()):
                parts.append(symbols)
            figures = self.words.figures(taken, self.value, unit=unit) if taken.args else symbols
            if figures not in (symbols, shown(value)):
                parts.append(figures)
            line = " = ".join(parts) + _result(value, unit, self.words)
            if where and not because:
                line += f", since {' and '.join(dict.fromkeys(map(self.words.symbols, where)))}"
        self.lines.append(f"{line.removesuffix('.')}. {because}" if because else line)


def _result(value: Any, unit: str, words: Phraser) -> str:
    if not isinstance(value, Unknown):
        return f" = {words.shown(value, unit)}"
    limits = (("at least", value.low), ("at most", value.high))
    known = [f"{side} {words.shown(end, unit)}" for side, end in limits if math.isfinite(end)]
    return f", which is {' and '.join(known) or 'not known'}"
