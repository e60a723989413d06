"""The working of one finding: each step's formula, then the same with its numbers put in.

The lines are laid out first, and their numbers filled in after. The layout depends only on the
values that `choice` gave, so findings with the same choices can share it.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

from wwrcheck.checking.comparison import Comparison, Decider
from wwrcheck.checking.evaluation import Evaluation
from wwrcheck.rulebook.logic import Unknown
from wwrcheck.rulebook.phrasing import SIGNS, Phraser, capital, shown
from wwrcheck.rulebook.rule import STATED, Fact, Node, Softener

_LEAVES = ("fact", "let")
_APART = str.maketrans(dict.fromkeys("()[],^:;√", " "))
_VERDICTS = {True: "met", False: "not met"}


@dataclass(slots=True)
class Numbers:
    """What one finding puts into its lines."""

    value: Callable[[Node], Any]
    provided: str = ""
    required: str = ""
    digits: int = 4


Line = str | Callable[[Numbers], str]


def filled(lines: Iterable[Line], numbers: Numbers) -> list[str]:
    return [line if isinstance(line, str) else line(numbers) for line in lines]


class Working:
    def __init__(
        self, values: Evaluation, tried: str | None = None, reads: frozenset[str] = frozenset()
    ) -> None:
        """`tried` is a fact that is only set at a likely value. `reads` are the rule's facts."""
        self._values, self._tried = values, tried
        self.check, self.scope = values.check, values.scope
        self.facts = self.scope.rule_set.facts
        self.words = self.scope.words(self._let_unit, reads)
        self.decider = Decider(self.facts, self.check, self.choice)
        self.lines: list[Line] = []
        self.read: dict[str, None] = {}
        """The supplied facts that the steps took their numbers from, in order."""
        self.choices: dict[int, tuple[Node, Any]] = {}
        """Each node whose value shaped the lines, with that value, in the order asked."""
        self._seen: set[tuple[str, str]] = set()
        self._compared: dict[str, str] = {}

    def choice(self, node: Node) -> Any:
        if id(node) not in self.choices:
            self.choices[id(node)] = node, self._values.value(node)
        return self.choices[id(node)][1]

    def _let_unit(self, leaf: Node) -> str:
        return self.decider.unit_of(leaf) or self._compared.get(leaf.value, "")

    def disclose(self, name: str) -> None:
        """Says why a category, or one that it follows from, has its value."""
        fact = self.facts[name]
        if (fact.cases or fact.inferred_if) and ("fact", name) not in self._seen:
            self._step(Node("fact", fact.type, value=name))

    def requirement(self, found: Comparison | None) -> None:
        if found:
            sides = (side for side in found.node.args if side.op == "let")
            self._compared = {side.value: self.decider.unit(found) for side in sides}
            self._taken(found.provided, [])
        taken, words = self._taken(self.check.require, []), self.words
        if not found:
            self.lines.append(f"Required: {words.symbols(taken)}: {self._met(self.check.require)}.")
            return
        if taken.op in _LEAVES:
            taken = self._taken(found.node, [])
        self.lines.append(f"Required: {words.symbols(taken)}")
        compound = any(arg.op not in (*_LEAVES, "const") for arg in taken.args) or taken.args[2:]
        if compound and any(part.type == "number" for part in taken.walk()):
            self.lines.append(lambda n: f"That is: {words.figures(taken, n.value, n.digits)}")
        sign, met = SIGNS.get(found.relation or "", "against"), self._met(found.node)
        self.lines.append(lambda n: f"{n.provided} {sign} {n.required}: {met}.")

    def _met(self, test: Node) -> str:
        return _VERDICTS.get(self.choice(test), "cannot be decided")

    def legend(self, numbers: Numbers) -> list[str]:
        words = set(" ".join(filled(self.lines, numbers)).translate(_APART).split())
        return self.words.legend(name for name in self.read if self.facts[name].symbol in words)

    def softened(self, softener: Softener) -> None:
        taken, words = self._taken(softener.test, []), self.words
        line = f"{capital(shown(softener.outcome))}, since {words.symbols(taken)}"
        if any(part.type == "number" for part in taken.walk()):
            self.lines.append(lambda n: f"{line}; that is, {words.figures(taken, n.value)}")
        else:
            self.lines.append(line)

    def _taken(self, node: Node, where: list[Node]) -> Node:
        """The node without the branches that played no part. Its steps are written on the way."""
        if node.op in _LEAVES:
            self._step(node)
        elif (leaves := self.scope.rule_set.straight(node)) is not None:
            for leaf in leaves:
                self._step(leaf)
        elif node.op == "if" and type(test := self.choice(node.args[0])) is bool:
            return self._branch(node, test, where)
        elif node.op in ("and", "or") and self.choice(node) is (settling := node.op == "or"):
            return self._taken(next(a for a in node.args if self.choice(a) is settling), where)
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
        inferred = test is not None and self.choice(test) is True
        if (fact.column and not inferred) or (
            fact.inferred_if and not self.choice(_is_given(leaf.value))
        ):
            return
        if fact.type == "flag" and not inferred:
            self._taken(formula, [])
            return
        head = capital(fact.label) + (f": {fact.symbol}" if fact.symbol else "")
        self._formula(leaf, head, formula, fact.unit, fact.because if inferred else "")

    def _case(self, leaf: Node, label: str) -> None:
        fact, value = self.facts[leaf.value], self.choice(leaf)
        reason = self.scope.plan.reasons.get(leaf.value)
        refined = f"{STATED}.{leaf.value}"
        stated = self.choice(_fact(refined)) if refined in self.facts else None
        if value is stated:
            return
        for name in fact.tested:
            self.disclose(name)
        if reason and value != stated:
            self.lines.append(reason)
        if fact.type == "number" and type(value) is not Unknown:
            known = [
                f"{self.facts[name].label}: {shown(found)}"
                for name in fact.tested
                if isinstance(found := self.choice(_fact(name)), str)
            ]
            ending = f" ({'; '.join(known)})" if known else ""
            self.lines.append(f"{label} = {self.words.shown(value, fact.unit)}{ending}")

    def _formula(self, leaf: Node, head: str, formula: Node, unit: str, because: str = "") -> None:
        where: list[Node] = []
        taken, words = self._taken(formula, where), self.words
        if leaf.type == "flag":
            why = "" if taken.op == "const" or because else f" (test: {words.symbols(taken)})"
            self.lines.append(
                _with_reason(f"{capital(head)}: {shown(self.choice(leaf))}{why}", because)
            )
            return
        symbols, since = words.symbols(taken, unit), ""
        if taken.op != "const" and not head.lower().endswith(symbols.lower()):
            head = f"{head} = {symbols}"
        if where and not because:
            since = f", since {' and '.join(dict.fromkeys(map(words.symbols, where)))}"

        def line(numbers: Numbers) -> str:
            value, start = numbers.value(leaf), head
            if taken.args:
                figures = words.figures(taken, numbers.value, unit=unit)
                if figures != symbols and figures != shown(value):
                    start = f"{head} = {figures}"
            return _with_reason(f"{start}{_result(value, unit, words)}{since}", because)

        self.lines.append(line)


@cache
def _fact(name: str) -> Node:
    return Node("fact", "text", value=name)


@cache
def _is_given(name: str) -> Node:
    return Node("call", "flag", (_fact(name),), "given")


def _with_reason(line: str, because: str) -> str:
    return f"{line.removesuffix('.')}. {because}" if because else line


def _result(value: Any, unit: str, words: Phraser) -> str:
    if not isinstance(value, Unknown):
        return f" = {words.shown(value, unit)}"
    limits = (("at least", value.low), ("at most", value.high))
    known = [f"{side} {words.shown(end, unit)}" for side, end in limits if math.isfinite(end)]
    return f", which is {' and '.join(known) or 'not known'}"
