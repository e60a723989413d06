"""Reads a rule's expression into typed nodes. Anything not listed here is refused."""

import ast
import math
import re
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from string import Formatter

from wwrcheck.rulebook.functions import FUNCTIONS
from wwrcheck.rulebook.quantities import QUANTITY, in_unit_of, quantity
from wwrcheck.rulebook.rule import Node, Template

MAX_LENGTH = 2000
MAX_DEPTH = 40

_ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
_ORDER = {ast.LtE: "<=", ast.Lt: "<", ast.GtE: ">=", ast.Gt: ">"}
_FLAGS = {"true": True, "false": False}
_QUOTED_OR_QUANTITY = re.compile(rf"""'[^']*'|"[^"]*"|(?P<quantity>{QUANTITY.pattern})""")
# Python cannot parse `450 mm`, so it is handed over as a call of this name.
_QUANTITY_CALL = "_quantity"
# The functions that give a number's figure in an SI unit, and the units that each converts.
_FIGURES = {"mm": ("in",), "MPa": ("ksi", "psi")}
_NAMES = {"flag": "true or false", "numbers": "a list of numbers", "texts": "a list of texts"}

Resolver = Callable[[str], tuple[Node, tuple[str, ...]]]
"""Gives a name's node, and its choices if it is a category."""
_Part = Callable[..., Node]
"""Reads a part of an expression, which must have one of the types that follow it."""


class RuleError(ValueError):
    """A fault in a rule file. The message is the cause."""


def suggest(word: str, known: Iterable[str]) -> str:
    return "".join(f"; did you mean {match}?" for match in get_close_matches(word, list(known), 1))


def constant(value: bool | float | str) -> Node:
    if isinstance(value, bool | str):
        return Node("const", "flag" if isinstance(value, bool) else "text", value=value)
    if not abs(value) < 1e100 or math.isnan(value):
        raise RuleError("a number is too large")
    return Node("const", "number", value=float(value))


def expect(node: Node, *types: str) -> Node:
    if node.type not in types:
        wanted, found = (_NAMES.get(kind, f"a {kind}") for kind in (types[0], node.type))
        name = f" ({node.value})" if node.op in ("fact", "let") else ""
        raise RuleError(f"expected {wanted}, but found {found}{name}")
    return node


def choose(test: Node, then: Node, otherwise: Node) -> Node:
    return Node("if", then.type, (expect(test, "flag"), then, expect(otherwise, then.type)))


def parse(text: str, resolve: Resolver) -> Node:
    if len(text) > MAX_LENGTH:
        raise RuleError(f"an expression is longer than {MAX_LENGTH} characters")
    try:
        tree = ast.parse(_QUOTED_OR_QUANTITY.sub(_as_call, " ".join(text.split())), mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        raise RuleError(f"cannot read `{text[:80]}`: {getattr(error, 'msg', error)}") from None
    return _Reader(resolve).read(tree.body, 0)


def _as_call(found: re.Match[str]) -> str:
    return f"{_QUANTITY_CALL}({found[0]!r})" if found["quantity"] else found[0]


def parse_template(text: str, resolve: Resolver) -> Template:
    """`{name}` shows a fact or a `let`. Nothing else may stand between braces."""
    parts: list[str | Node] = []
    try:
        pieces = list(Formatter().parse(" ".join(text.split())))
    except ValueError as error:
        raise RuleError(f"cannot read the message: {error}") from None
    for literal, name, spec, conversion in pieces:
        parts.append(literal)
        if name is None:
            continue
        if spec or conversion or not re.fullmatch(r"[\w.]+", name):
            raise RuleError("only a name may stand between braces in a message")
        parts.append(Node(name, "number") if name in ("provided", "required") else resolve(name)[0])
    return tuple(part for part in parts if part != "")


class _Reader:
    def __init__(self, resolve: Resolver) -> None:
        self._resolve = resolve
        self._choices: dict[str, tuple[str, ...]] = {}

    def read(self, tree: ast.expr, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise RuleError(f"an expression is nested more than {MAX_DEPTH} deep")

        def sub(child: ast.expr, *types: str) -> Node:
            node = self.read(child, depth + 1)
            return expect(node, *types) if types else node

        if node := self._term(tree, sub) or _arithmetic(tree, sub) or self._logic(tree, sub):
            return node
        found = (ast.unparse(tree) if depth or isinstance(tree, ast.Call) else "")[:60]
        raise RuleError(f"`{found}` is not allowed" if found else "this expression is not allowed")

    def _term(self, tree: ast.expr, sub: _Part) -> Node | None:
        match tree:
            case ast.Constant(value=bool() | int() | float() | str() as value):
                return constant(value)
            case ast.Name(id=name):
                return constant(_FLAGS[name]) if name in _FLAGS else self._name(name)
            case ast.Attribute(value=ast.Name(id=group), attr=name):
                return self._name(f"{group}.{name}")
            case ast.List(elts=[first, *rest]) | ast.Tuple(elts=[first, *rest]):
                head = sub(first, "number", "text")
                return Node("list", head.type + "s", (head, *(sub(x, head.type) for x in rest)))
            case ast.Subscript(value=items, slice=ast.Constant(value=int() as index)):
                return Node("index", "number", (sub(items, "numbers"),), int(index))
            case ast.Call(func=ast.Name(id=name), args=args, keywords=[]):
                return _call(name, tuple(map(sub, args)))
        return None

    def _logic(self, tree: ast.expr, sub: _Part) -> Node | None:
        match tree:
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return Node("not", "flag", (sub(operand, "flag"),))
            case ast.BoolOp(op=op, values=values) if len(values) <= MAX_DEPTH:
                word = "and" if isinstance(op, ast.And) else "or"
                return Node(word, "flag", tuple(sub(value, "flag") for value in values))
            case ast.IfExp(test=test, body=then, orelse=otherwise):
                return choose(sub(test), sub(then), sub(otherwise))
            case ast.Compare(left=left, ops=[op], comparators=[right]):
                first, second = sub(left), sub(right)
                return self._compare(in_unit_of(first, second), op, in_unit_of(second, first))
            case ast.Compare(left=low, ops=[ast.LtE(), ast.LtE()], comparators=[middle, high]):
                parts = [sub(x, "number") for x in (low, middle, high)]
                return Node("between", "flag", tuple(in_unit_of(x, parts[1]) for x in parts))
        return None

    def _name(self, name: str) -> Node:
        node, choices = self._resolve(name)
        if node.op == "fact":
            self._choices[node.value] = choices
        return node

    def _compare(self, left: Node, op: ast.cmpop, right: Node) -> Node:
        if type(op) in _ORDER:
            return Node(_ORDER[type(op)], "flag", (expect(left, "number"), expect(right, "number")))
        if isinstance(op, ast.Is | ast.IsNot):
            raise RuleError("write == or != in place of `is`")
        member = isinstance(op, ast.In | ast.NotIn)
        expect(left, "number", "text", *(() if member else ("flag",)))
        expect(right, left.type + "s" if member else left.type)
        self._check_choices(left, right)
        self._check_choices(right, left)
        test = Node("in" if member else "==", "flag", (left, right))
        return Node("not", "flag", (test,)) if isinstance(op, ast.NotEq | ast.NotIn) else test

    def _check_choices(self, fact: Node, other: Node) -> None:
        choices = self._choices.get(fact.value) if fact.op == "fact" else None
        for node in other.args if other.op == "list" else (other,):
            if choices and node.op == "const" and node.value not in choices:
                hint = suggest(node.value, choices)
                raise RuleError(f"{fact.value} is never '{node.value}'{hint}")


def _arithmetic(tree: ast.expr, sub: _Part) -> Node | None:
    match tree:
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            return Node("call", "number", (sub(left, "number"), sub(right, "number")), "pow")
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _ARITHMETIC:
            return Node(
                _ARITHMETIC[type(op)], "number", (sub(left, "number"), sub(right, "number"))
            )
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return Node("neg", "number", (sub(operand, "number"),))
    return None


def _call(name: str, args: tuple[Node, ...]) -> Node:
    if name == _QUANTITY_CALL and len(args) == 1 and (number := quantity(str(args[0].value))):
        return number
    node = _checked_call(name, args)
    if not FUNCTIONS[name].takes_unit:
        return node
    unit, wanted = args[0].unit, _FIGURES.get(name)
    if not unit or (wanted and unit not in wanted):
        raise RuleError(f"{name} takes a fact that is in {' or '.join(wanted or ['some unit'])}")
    return node._replace(args=(*args, constant(unit)))


def _checked_call(name: str, args: tuple[Node, ...]) -> Node:
    if name not in FUNCTIONS:
        raise RuleError(f"there is no function {name}{suggest(name, FUNCTIONS)}")
    for signature in FUNCTIONS[name].signatures:
        *wanted, _, result = signature.split()
        if wanted[-1] == "...":
            wanted[-1:] = [wanted[-2]] * (len(args) - len(wanted) + 1)
        if len(wanted) == len(args) and all(
            kind in ("any", arg.type) for kind, arg in zip(wanted, args, strict=True)
        ):
            return Node("call", result, args, name)
    takes = " or ".join(f"({s.partition(' ->')[0]})" for s in FUNCTIONS[name].signatures)
    raise RuleError(f"{name} takes {takes}")
