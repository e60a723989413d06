"""The parts that rules and facts share: names, choices between formulas, and `when`."""

import re
from collections.abc import Callable, Container, Mapping
from keyword import iskeyword
from typing import Any, TypeVar

from wwrcheck.model.editions import AASHTO, ACI_2019, BASED_ON_2019
from wwrcheck.rulebook import codegen
from wwrcheck.rulebook.expression import Resolver, RuleError, choose, constant, expect, parse
from wwrcheck.rulebook.glossary import describe
from wwrcheck.rulebook.rule import STATED, Category, Fact, Node, When

T = TypeVar("T")

OTHERWISE = "otherwise"
CODES = describe("code", "project").choices
BRIDGE_CODES = describe("bridge_code", "project").choices
EDITION_FACTS = dict.fromkeys(CODES, "code") | dict.fromkeys(BRIDGE_CODES, "project.bridge_code")
FLAGS = {"true": True, "false": False}

_MAX_BRANCHES = 20
_MAX_DEPTH = 150
_RESERVED = {STATED, OTHERWISE, "provided", "required", "each", *FLAGS}


def check_name(name: str) -> None:
    if not re.fullmatch("[a-z][a-z0-9_]{0,60}", name) or iskeyword(name) or name in _RESERVED:
        raise RuleError(f"{name[:60]} cannot be a name; use lower case, digits and underscores")


def formula(written: str | Mapping[str, Any], resolve: Resolver) -> Node:
    """An expression, or a mapping of conditions to formulas in which the first that holds wins."""
    if isinstance(written, str):
        return parse(written, resolve)
    *tested, (_, node) = branches(written, resolve, lambda value: formula(value, resolve))
    for test, value in reversed(tested):
        node = choose(test, value, node)
    return node


def branches(
    written: Mapping[str, Any], resolve: Resolver, read: Callable[[Any], T]
) -> list[tuple[Node, T]]:
    if list(written)[-1:] != [OTHERWISE]:
        raise RuleError("the last condition must be `otherwise`")
    if len(written) > _MAX_BRANCHES:
        raise RuleError(f"there are more than {_MAX_BRANCHES} conditions")
    return [(_condition(key, written, resolve), read(value)) for key, value in written.items()]


def _condition(key: str, keys: Container[str], resolve: Resolver) -> Node:
    if key == OTHERWISE:
        return constant(True)
    if key == ACI_2019:
        editions = [key, *(edition for edition in BASED_ON_2019 if edition not in keys)]
        return condition(f"code in {editions!r}", resolve)
    return condition(f"{EDITION_FACTS[key]} == {key!r}" if key in EDITION_FACTS else key, resolve)


def condition(text: str, resolve: Resolver) -> Node:
    return expect(parse(text, resolve), "flag")


def by_edition(written: Mapping[str, T], editions: tuple[str, ...]) -> dict[str, T]:
    for key in written:
        if key not in (*editions, OTHERWISE):
            raise RuleError(f"{key} is not one of {', '.join(editions)}")
    if ACI_2019 in written:
        written = dict.fromkeys(BASED_ON_2019, written[ACI_2019]) | dict(written)
    return {
        edition: written[edition if edition in written else OTHERWISE]
        for edition in editions
        if edition in written or OTHERWISE in written
    }


def for_every_code(values: Mapping[str, T]) -> dict[str, T]:
    """A table that covers the ACI editions alone gives AASHTO LRFD the value of ACI 318-19."""
    if ACI_2019 in values and AASHTO not in values:
        return {**values, AASHTO: values[ACI_2019]}
    return dict(values)


def when(written: Mapping[str, Any], find: Callable[[str], Fact]) -> When:
    tests = {}
    for name, wanted in written.items():
        fact = find(name)
        if not fact.categories or fact.type not in ("flag", "text"):
            raise RuleError(f"`when` tests categories only; test {name} under `applies`")
        negated = isinstance(wanted, dict)
        listed = wanted.get("not", []) if negated else wanted
        words = listed if isinstance(listed, list) else [listed]
        values = frozenset(category(word, name, fact) for word in words)
        tests[name] = frozenset(fact.categories) - values if negated else values
        if not tests[name]:
            raise RuleError(f"no value of {name} meets this test")
    return tests


def category(word: str, name: str, fact: Fact) -> Category:
    value = FLAGS.get(word.lower(), word) if fact.type == "flag" else word
    if value not in fact.categories:
        choices = ", ".join(fact.choices or FLAGS)
        raise RuleError(f"{name} is never '{word}'; it is one of {choices}")
    return value


def when_as_tests(tests: When, find: Callable[[str], Fact]) -> list[Node]:
    nodes = []
    for name, values in tests.items():
        fact = Node("fact", find(name).type, value=name)
        if fact.type == "text":
            choices = Node("list", "texts", tuple(map(constant, sorted(values))))
            nodes.append(Node("in", "flag", (fact, choices)))
        elif len(values) == 1:
            nodes.append(fact if True in values else Node("not", "flag", (fact,)))
    return nodes


def depth(node: Node, named: Callable[[Node], int]) -> int:
    """How deep an expression runs through the steps that it names. Explaining it recurses so."""
    below = (depth(arg, named) for arg in node.args)
    found = 1 + (named(node) if node.op in ("fact", "let") else max(below, default=0))
    if found > _MAX_DEPTH:
        raise RuleError(f"with the steps that it names, this is over {_MAX_DEPTH} levels deep")
    return found


def check_compiles(source: Callable[[], str]) -> None:
    try:
        # The extra brackets leave room for those that the whole rulebook's source adds.
        codegen.build(source().replace("s[", "((s))["))
    except (SyntaxError, RecursionError, MemoryError):
        raise RuleError("this is nested too deeply; split it into named steps") from None
