"""Writes an expression as an engineer would: in symbols, or with its numbers put in."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any

from wwrcheck.model import numbers
from wwrcheck.rulebook.logic import Unknown
from wwrcheck.rulebook.rule import STATED, Category, Fact, Node

SIGNS = {"<=": "≤", ">=": "≥", "<": "<", ">": ">", "==": "=", "!=": "≠"}
_OPERATORS = SIGNS | {"+": "+", "-": "−", "*": "×", "/": "/", "and": "and", "or": "or"}
_BINDING = {"if": 0, "or": 1, "and": 2, "not": 3, "+": 5, "-": 5, "*": 6, "/": 6, "neg": 7}
_BINDING |= dict.fromkeys((*SIGNS, "between", "in"), 4)
_ATOM = 9
_CALLS = {
    "given": "{} is given",
    "surely": "{}",
    "at_least": "{}",
    "at_most": "{}",
    "lowest": "the lowest possible {}",
    "highest": "the highest possible {}",
    "mm": "{}",
    "MPa": "{}",
    "si_grade": "{}",
    "metric": "the {} is given in metric units",
    "empty": "there are no {}",
    "near": "{} = {} ± {}",
    "absent": "{} less {}",
    "excluded": "the {} covers this use",
}
SI_FIGURES = ("mm", "MPa", "si_grade")
"""The functions that are written as their argument, but stand for their own value."""
_VERBS = {"has": "have", "relies": "rely", "lies": "lie", "governs": "govern", "names": "name"}
_VERB = re.compile(rf"\b({'|'.join(_VERBS)})\b")


def shown(value: Any, unit: str = "", digits: int = 4, metric: bool = False) -> str:
    if type(value) is float:
        return numbers.show(value, unit, digits, metric)
    if isinstance(value, Unknown):
        return "?"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return numbers.show(value, unit, digits, metric)
    if isinstance(value, tuple):
        items = [shown(item, unit, digits, metric) for item in value[:12]]
        if any(isinstance(item, tuple) for item in value):
            return "; ".join(items)
        return ", ".join(items) + (", …" if value[12:] else "")
    text = "any" if value is None else str(value)
    return text.replace("_", " ") if re.fullmatch("[a-z_]+", text) else text


@lru_cache(maxsize=2048)
def capital(text: str) -> str:
    """A symbol such as `fy` or `ψt` keeps its case."""
    return text[0].upper() + text[1:] if re.match("[a-z]{3}|an? ", text) else text


class Phraser:
    """For the facts of one kind of subject. It writes each expression once."""

    metric = False

    def __init__(self, facts: Mapping[str, Fact], twins: bool = False) -> None:
        """With `twins`, a limit is followed by that of the SI edition, as in a rule file."""
        self._facts = facts
        self._twins = twins
        self._symbols: dict[Node, str] = {}
        self._forms: dict[Node, tuple[str, list[Node]] | None] = {}

    def shown(self, value: Any, unit: str = "", digits: int = 4) -> str:
        return shown(value, unit, digits)

    def pair(self, provided: float, required: float, unit: str) -> tuple[str, str]:
        return numbers.show_pair(provided, required, unit)

    def symbols(self, node: Node, unit: str | None = None) -> str:
        """`unit` is that of the result. Only the metric phraser needs it."""
        text = self._symbols.get(node)
        if text is None:
            text = self._symbols[node] = self._write(node, self._name, 0)
        return text

    def figures(
        self, node: Node, value: Callable[[Node], Any], digits: int = 4, unit: str | None = None
    ) -> str:
        def figure(leaf: Node) -> str:
            found = value(leaf)
            if type(found) is float and found >= 0:
                return numbers.plain(found, digits)
            if isinstance(found, Unknown | bool):
                return self.symbols(leaf)
            text = shown(found, digits=digits)
            if isinstance(found, tuple):
                return f"[{text}]"
            return f"({text})" if text.startswith("-") else text

        if node not in self._forms:
            self._forms[node] = self._form(node)
        if form := self._forms[node]:
            return form[0].format(*map(figure, form[1]))
        return self._write(node, figure, 0)

    def _form(self, node: Node) -> tuple[str, list[Node]] | None:
        """Arithmetic as a format string, with the terms that fill it."""
        if any(part.type != "number" for arg in node.args for part in arg.walk()):
            return None
        leaves: list[Node] = []

        def slot(leaf: Node) -> str:
            leaves.append(leaf)
            return f"{{{len(leaves) - 1}}}"

        return None if node.value == "given" else (self._write(node, slot, 0), leaves)

    def let(self, name: str) -> str:
        return name.replace("_", " ")

    def category(self, name: str, values: Iterable[Category]) -> str:
        fact, values = self._facts[name], set(values)
        if fact.type == "flag":
            return fact.label if True in values else _denied(fact.label)
        chosen = [choice for choice in fact.choices if choice in values]
        others = [choice for choice in fact.choices if choice not in values]
        if len(others) < len(chosen) - 1:
            return f"the {fact.label} is not {_either(others)}"
        return f"the {fact.label} is {_either(chosen)}"

    def legend(self, names: Iterable[str]) -> list[str]:
        """What the symbols of these facts stand for."""
        facts = (self._facts[name] for name in names)
        lines = (
            f"{f.symbol}: {f.label}" for f in facts if f.symbol and f.symbol not in f.label.split()
        )
        return list(dict.fromkeys(lines))

    def _name(self, leaf: Node) -> str:
        if leaf.op == "let":
            return self.let(leaf.value)
        fact = self._facts[leaf.value]
        return ("stated " if leaf.value.startswith(f"{STATED}.") else "") + (
            fact.symbol or fact.label
        )

    def _constant(self, node: Node, in_symbols: bool) -> str:
        if node.type == "flag":
            return str(node.value).lower()
        if node.si is None and node.unit and in_symbols:
            return shown(node.value, node.unit, 8, metric=True)
        text = shown(node.value, digits=8 if node.unit is None else 6)
        if node.si is not None and self._twins:
            return f"{text} [{shown(node.si, node.unit or '', 8, metric=True)}]"
        return text

    def _write(self, node: Node, leaf: Callable[[Node], str], outer: int) -> str:
        match node.op:
            case "const":
                return self._constant(node, leaf == self._name)
            case "fact" | "let":
                return leaf(node)
            case "list":
                return f"[{', '.join(self._write(arg, leaf, 0) for arg in node.args)}]"
            case "index" if leaf != self._name:
                return leaf(node)
            case "index":
                return f"{self._write(node.args[0], leaf, _ATOM)} (item {node.value + 1})"
            case "call":
                return self._call(node, leaf, outer)
        text = self._operation(node, leaf)
        return f"({text})" if _BINDING[node.op] < outer else text

    def _operation(self, node: Node, leaf: Callable[[Node], str]) -> str:
        def part(index: int, tighter: int = 0) -> str:
            return self._write(node.args[index], leaf, _BINDING[node.op] + tighter)

        match node.op:
            case "neg":
                return f"−{part(0)}"
            case "not":
                return self._not(node.args[0], leaf)
            case "if":
                return f"{part(1, 1)} if {part(0, 1)}, else {part(2)}"
            case "between":
                return " ≤ ".join(part(index) for index in range(3))
            case "in":
                return f"{part(0)} is one of {part(1)}"
            case "==" if node.args[0].type == "text":
                return f"{part(0)} is {part(1)}"
        tighter = node.op in ("-", "/")
        parts = [part(0), *(part(n, tighter) for n in range(1, len(node.args)))]
        return f" {_OPERATORS[node.op]} ".join(parts)

    def _not(self, node: Node, leaf: Callable[[Node], str]) -> str:
        text = self._write(node, leaf, 0)
        if node.op == "==" and node.args[0].type == "number":
            return text.replace(" = ", " ≠ ", 1)
        simple = node.op in ("fact", "==", "in") or node.value in ("given", "surely", "metric")
        return _denied(text) if simple else f"not {self._write(node, leaf, _ATOM)}"

    def _call(self, node: Node, leaf: Callable[[Node], str], outer: int) -> str:
        if node.value == "pow":
            return "^".join(self._write(arg, leaf, _BINDING["neg"]) for arg in node.args)
        if node.value == "sqrt":
            return "√" + self._write(node.args[0], leaf, _ATOM)
        if node.value == "given" and node.args[0].type == "flag":
            return f"it is stated whether {self.symbols(node.args[0])}"
        if node.value in ("given", "excluded", "metric"):
            leaf = self._name
        elif node.value in SI_FIGURES and leaf != self._name:
            return leaf(node)
        passes_through = _CALLS.get(node.value) == "{}"
        args = [self._write(arg, leaf, outer if passes_through else 0) for arg in node.args]
        if node.value in _CALLS:
            return _CALLS[node.value].format(*args)
        return f"{self.let(node.value)}({', '.join(args)})"


def _either(choices: list[str]) -> str:
    *rest, last = map(shown, choices)
    return f"{', '.join(rest)} or {last}" if rest else last


def _denied(statement: str) -> str:
    denied, changed = re.subn(r"\b(is|are)\b", r"\1 not", statement, count=1)
    if not changed:
        denied, changed = _VERB.subn(lambda verb: f"does not {_VERBS[verb[0]]}", statement, 1)
    return denied if changed else f"it is not so that {statement}"
