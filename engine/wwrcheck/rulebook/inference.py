"""Chains the facts that follow from categories, and picks the rules that may apply."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from wwrcheck.rulebook.logic import Truth, lacking, open_fields, within
from wwrcheck.rulebook.matcher import make_matcher
from wwrcheck.rulebook.rule import STATED, Case, Fact, Rule, When

Values = dict[str, Any]


class Inference:
    """For one kind of subject."""

    def __init__(self, facts: Mapping[str, Fact], rules: Sequence[Rule]) -> None:
        self._facts = {name: fact for name, fact in facts.items() if fact.cases}
        self._cases = [(name, case) for name, fact in self._facts.items() for case in fact.cases]
        self._rules = rules
        conditions = [case.when for _, case in self._cases]
        cited = (when for rule in rules for when, _ in rule.governing)
        tests = (*conditions, *(rule.when for rule in rules), *cited)
        tested = {name for when in tests for name in when}
        domains = {name: facts[name].categories for name in tested}
        self.case_matcher = make_matcher(conditions, domains)
        self.rule_matcher = make_matcher([rule.when for rule in rules], domains)
        stated = {f"{STATED}.{name}" for name in self._facts} & facts.keys()
        self.inputs = sorted((tested - self._facts.keys()) | stated | {"code"})
        """The categories that everything here follows from."""

    def infer(self, inputs: Iterable[Any]) -> tuple[Values, dict[str, str]]:
        """Every category's value, and the reason for each inferred one."""
        values: Values = dict(zip(self.inputs, inputs, strict=True))
        values |= dict.fromkeys(self._facts, lacking(frozenset()))
        reasons: dict[str, str] = {}
        # The facts have no cycles, so each pass settles at least one more of them.
        for _ in self._facts:
            matched: dict[str, list[Case]] = {name: [] for name in self._facts}
            for index in self.case_matcher.match(values):
                name, case = self._cases[index]
                matched[name].append(case)
            changed = False
            for name, cases in matched.items():
                value, reasons[name] = self._resolve(name, cases, values)
                changed |= value is not values[name] and bool(self._facts[name].categories)
                values[name] = value
            if not changed:
                break
        return values, {name: reason for name, reason in reasons.items() if reason}

    def applicable(self, values: Values) -> list[tuple[int, Truth]]:
        """The rules that may apply, by index, each with whether it surely does."""
        return [
            (index, _certainty(self._rules[index].when, values))
            for index in self.rule_matcher.match(values)
        ]

    def _resolve(self, name: str, cases: list[Case], values: Values) -> tuple[Any, str]:
        """The first case that surely matches stands, if no earlier one that may match differs."""
        stated = values.get(f"{STATED}.{name}")
        unstated = open_fields(stated)
        possible: dict[Any, str] = {}
        doubts: list[object] = []
        for case in cases:
            value = case.then[values["code"]]
            certainty = _certainty(case.when, values)
            if value == STATED and unstated:
                if case is self._facts[name].cases[-1]:
                    return stated, ""
                continue
            if value is not None:
                # The last case to give a value is the one that surely matches.
                possible[stated if value == STATED else value] = case.because
            if certainty is True:
                break
            doubts.append(certainty)
        if len(possible) == 1:
            return possible.popitem()
        fields = open_fields(*doubts) or frozenset({name})
        if possible and self._facts[name].type == "number":
            return within(fields, min(possible), max(possible)), ""
        return lacking(fields), ""


def _certainty(when: When, values: Values) -> Truth:
    unknown = [values[name] for name, allowed in when.items() if values[name] not in allowed]
    return lacking(open_fields(*unknown)) if unknown else True
