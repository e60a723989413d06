"""Writes checked expressions as Python, so that a rule runs at the speed of written code.

No text from a rule file reaches the source except as the `repr` of a constant or a known name.
"""

from collections.abc import Callable, Iterable, Mapping
from itertools import count
from types import CodeType
from typing import Any

from wwrcheck.model.editions import SI_CODE
from wwrcheck.rulebook import logic, verdict
from wwrcheck.rulebook.functions import FUNCTIONS
from wwrcheck.rulebook.rule import Check, Fact, Node

Formulas = Mapping[str, str]
"""The function that works out each derived fact. A fact is worked out when first read."""

_RUNTIME: dict[str, Any] = {
    "__builtins__": {},
    "type": type,
    "bool": bool,
    **{
        name: getattr(logic, name)
        for name in (
            *("Unknown", "at_most", "both", "any_of"),
            *("equal", "among", "either", "missing"),
        )
    },
    "unmet": verdict.unmet,
    "not_given": verdict.not_given,
    **{f"call_{name}": function.call for name, function in FUNCTIONS.items()},
}


def build(source: str) -> CodeType:
    return compile(source, "<rulebook>", "exec")


def run(code: CodeType) -> dict[str, Any]:
    namespace = dict(_RUNTIME)
    exec(code, namespace)
    return namespace


def formula_names(subject: str, facts: Mapping[str, Fact]) -> Formulas:
    return {name: f"{subject}__{name}" for name, fact in facts.items() if fact.formula}


def formula_source(name: str, formula: Node, formulas: Formulas) -> str:
    """A function that works a fact out, and keeps it among the facts."""
    value = _Writer({}, formulas).write(formula)
    function = formulas.get(name, "formula")
    return f"def {function}(s):\n    s[{name!r}] = value = {value}\n    return value\n"


def tuple_source(names: Iterable[str], formulas: Formulas) -> str:
    writer = _Writer({}, formulas)
    return f"lambda s: ({''.join(writer.fact(name) + ',' for name in names)})"


def value_source(node: Node, formulas: Formulas) -> str:
    """A function of the facts and a dict of the lets, for showing the working."""
    lets = {n.value: f"lets[{n.value!r}]" for n in node.walk() if n.op == "let"}
    return f"lambda s, lets: {_Writer(lets, formulas).write(node)}"


def function(source: str, namespace: dict[str, Any] | None = None) -> Callable[..., Any]:
    made: Callable[..., Any] = eval(source, namespace or dict(_RUNTIME))
    return made


def check_source(check: Check, formulas: Formulas) -> str:
    """A function of the facts and of whether `when` surely matched, which returns the verdict."""
    names = {name: f"let{index}" for index, name in enumerate(check.lets)}
    write = _Writer(names, formulas).write
    lines = []
    if check.applies:
        lines += [
            f"if (also := {write(check.applies)}) is not True:",
            "    if also is False: return None",
            "    applies = both(applies, also)",
        ]
    if check.given:
        facts = ", ".join(write(node) for node in check.given.walk() if node.op == "fact")
        lines.append(f"if not {write(check.given)}: return not_given({facts})")
    lines += [f"{names[name]} = {write(node)}" for name, node in check.lets.items()]
    lines.append(f"if (met := {write(check.require)}) is True: return 'pass'")
    outcome = f"missing(*{sorted(check.ask)!r})" if check.ask else repr(check.unmet)
    softeners = "".join(f", ({write(each.test)}, {each.outcome!r})" for each in check.soften)
    lines.append(f"return unmet(met, applies, {outcome}{softeners})")
    return "def check(s, applies):\n" + "".join(f"    {line}\n" for line in lines)


class _Writer:
    """Each operand is written once and held in a temporary, so the source grows linearly."""

    def __init__(self, lets: dict[str, str], formulas: Formulas) -> None:
        self._formulas = formulas
        self._lets = lets
        self._numbers = count()

    def write(self, node: Node) -> str:
        if node.op in ("const", "fact", "let"):
            return self._leaf(node)
        args = [self.write(arg) for arg in node.args]
        match node.op:
            case "list":
                return f"({', '.join(args)},)"
            case "index":
                return f"{args[0]}[{node.value}]"
            case "+" | "-" | "*" | "/":
                return f"({args[0]} {node.op} {args[1]})"
            case "neg":
                return f"(-{args[0]})"
            case "and" | "or":
                source = args.pop()
                for arg in reversed(args):
                    source = self._join(node.op, arg, source)
                return source
            case "call":
                return self._call(node.value, args)
        return self._test(node, args)

    def _leaf(self, node: Node) -> str:
        if node.op != "const":
            return self.fact(node.value) if node.op == "fact" else self._lets[node.value]
        if node.si is None:
            return repr(node.value)
        return f"({node.si!r} if s['code'] == {SI_CODE!r} else {node.value!r})"

    def fact(self, name: str) -> str:
        source = "s" + "".join(f"[{part!r}]" for part in name.split("."))
        if name in self._formulas:
            return f"({source} if {name!r} in s else {self._formulas[name]}(s))"
        return source

    def _temps(self) -> tuple[str, str, str]:
        number = next(self._numbers)
        return f"a{number}", f"b{number}", f"c{number}"

    def _join(self, op: str, left: str, right: str) -> str:
        a, b, _ = self._temps()
        settles, yields, mix = (False, True, "both") if op == "and" else (True, False, "any_of")
        return (
            f"({settles} if ({a} := {left}) is {settles} else "
            f"{b} if ({b} := {right}) is {settles} or {a} is {yields} else {mix}({a}, {b}))"
        )

    def _call(self, name: str, args: list[str]) -> str:
        if name == "given":
            return f"(type({args[0]}) is not Unknown)"
        if name == "surely":
            return f"(({self._temps()[0]} := {args[0]}) is True)"
        if name in ("min", "max") and len(args) == 2:
            a, b, _ = self._temps()
            sign = "<=" if name == "min" else ">="
            return (
                f"({a} if ({a} := {args[0]}) {sign} ({b} := {args[1]}) else "
                f"{b} if {b} {sign} {a} else call_{name}({a}, {b}))"
            )
        return f"call_{name}({', '.join(args)})"

    def _test(self, node: Node, args: list[str]) -> str:
        a, b, c = self._temps()
        match node.op:
            case "<=" | ">=" | "<" | ">":
                low, high = args if node.op in ("<=", ">") else args[::-1]
                test = f"(({a} := {low}) <= ({b} := {high}) or at_most({a}, {b}))"
                return test if "=" in node.op else _negated(test, c)
            case "between":
                return (
                    f"((({a} := {args[0]}) <= ({b} := {args[1]})) & ({b} <= ({c} := {args[2]})) "
                    f"or both(at_most({a}, {b}), at_most({b}, {c})))"
                )
            case "not":
                return _negated(args[0], a)
            case "==" | "in":
                other = node.args[1]
                if node.args[0].type == "text" and all(
                    part.op in ("const", "list") for part in other.walk()
                ):
                    return (
                        f"({a} if type({a} := {args[0]}) is Unknown else {a} {node.op} {args[1]})"
                    )
                return f"{'equal' if node.op == '==' else 'among'}({args[0]}, {args[1]})"
        # A choice. No value is ever None: `is not None` only evaluates the branch.
        return (
            f"({a} if ({c} := {args[0]}) is not False and ({a} := {args[1]}) is not None "
            f"and {c} is True else {b} if ({b} := {args[2]}) is not None and {c} is False "
            f"else either({c}, {a}, {b}))"
        )


def _negated(source: str, temp: str) -> str:
    return f"(not {temp} if type({temp} := {source}) is bool else {temp})"
