"""Finds the conditions that a set of categories may meet. An unknown category may meet any test.

durable-rules does the matching where it can be installed (Linux, Python below 3.13). It is safe
only as a matcher of single facts over closed categories: joins, `$or`, `none()`, arithmetic and
`delete_state` crash or answer wrongly, and its `Host` is neither thread-safe nor fork-safe. So
this module calls the low-level engine, with `$and` and `$neq` over small integers and nothing else.
"""

import json
import os
import threading
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, Protocol

from wwrcheck.rulebook.rule import Category, When

try:
    import durable_rules_engine
except ImportError:
    durable_rules_engine = None

Domains = Mapping[str, Sequence[Category]]

# The engine fails where 64 tests match at once.
_RULES_IN_A_RULESET = 60
_UNKNOWN = 0
_SENTINEL = "always"
_lock = threading.Lock()


def _renew_lock() -> None:
    global _lock
    _lock = threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


class Matcher(Protocol):
    """Finds the rules whose `when` fits a subject's categories."""

    def match(self, values: Mapping[str, Any]) -> list[int]:
        """Indexes of the conditions that may hold, in order. A value off its domain is unknown."""


class PythonMatcher:
    """Stands in where durable-rules cannot be installed."""

    def __init__(self, conditions: Sequence[When], domains: Domains) -> None:
        self._refused = [
            {name: set(domains[name]) - allowed for name, allowed in when.items()}
            for when in conditions
        ]

    def match(self, values: Mapping[str, Any]) -> list[int]:
        return [
            index
            for index, refused in enumerate(self._refused)
            if not any(values[name] in others for name, others in refused.items())
        ]


class DurableMatcher:
    """Matches through durable-rules."""

    def __init__(self, conditions: Sequence[When], domains: Domains) -> None:
        names = sorted({name for when in conditions for name in when})
        self._codes = {
            name: {value: code for code, value in enumerate(domains[name], _UNKNOWN + 1)}
            for name in names
        }
        # Rules that share a condition are matched once.
        self._sharing: dict[tuple[tuple[int, int], ...], list[int]] = {}
        for index, when in enumerate(conditions):
            refused = tuple(
                (place, code)
                for place, name in enumerate(names)
                for value, code in self._codes[name].items()
                if name in when and value not in when[name]
            )
            self._sharing.setdefault(refused, []).append(index)
        self._unconditional = self._sharing.pop((), [])
        self._tests = list(self._sharing)
        self._rulesets: list[int] | None = None
        self._memo: dict[tuple[int, ...], list[int]] = {}

    def match(self, values: Mapping[str, Any]) -> list[int]:
        key = tuple([codes.get(values[name], _UNKNOWN) for name, codes in self._codes.items()])
        if key not in self._memo:
            matched = (index for test in self._fire(key) for index in self._sharing[test])
            self._memo[key] = sorted([*self._unconditional, *matched])
        return self._memo[key]

    def _fire(self, key: tuple[int, ...]) -> list[tuple[tuple[int, int], ...]]:
        fact = '{"sid":1,"id":1,"on":1' + "".join(f',"c{n}":{c}' for n, c in enumerate(key)) + "}"
        with _lock:
            # An interrupted call leaves the rulesets in doubt, so they are kept only on success.
            rulesets, self._rulesets = self._rulesets or self._create(), None
            fired = [name for ruleset in rulesets for name in _drain(ruleset, fact)]
            self._rulesets = rulesets
        return [self._tests[int(name)] for name in fired]

    def _create(self) -> list[int]:
        rulesets = []
        for start in range(0, len(self._tests), _RULES_IN_A_RULESET):
            definition: dict[str, Any] = {_SENTINEL: {"all": [{"m": {"on": 1}}]}}
            for index, test in enumerate(self._tests[start : start + _RULES_IN_A_RULESET], start):
                refusals = [{"$neq": {f"c{place}": code}} for place, code in test]
                definition[str(index)] = {"all": [{"m": {"$and": refusals}}]}
            rulesets.append(durable_rules_engine.create_ruleset("rules", json.dumps(definition)))
        return rulesets

    def __del__(self) -> None:
        with suppress(Exception):
            for ruleset in self._rulesets or ():
                durable_rules_engine.delete_ruleset(ruleset)


def _drain(ruleset: int, fact: str) -> list[str]:
    _, state = durable_rules_engine.assert_fact(ruleset, fact)
    started = durable_rules_engine.start_action_for_state(ruleset, state)
    action = started[1] if started else None
    fired = []
    while action:
        fired.append(action.split('"', 2)[1])
        action = durable_rules_engine.complete_and_start_action(ruleset, state)
    durable_rules_engine.retract_fact(ruleset, fact)
    if _SENTINEL not in fired:
        raise RuntimeError("durable-rules lost a fact")
    return [name for name in fired if name != _SENTINEL]


def make_matcher(conditions: Sequence[When], domains: Domains) -> Matcher:
    return (DurableMatcher if durable_rules_engine else PythonMatcher)(conditions, domains)
