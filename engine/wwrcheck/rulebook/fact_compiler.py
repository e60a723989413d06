"""Compiles the facts that rule files define for one kind of subject."""

import re
from dataclasses import replace
from typing import Any

from wwrcheck.rulebook import codegen, terms
from wwrcheck.rulebook.documents import Document
from wwrcheck.rulebook.expression import RuleError, expect, parse, suggest
from wwrcheck.rulebook.rule import STATED, Case, Fact, Node, When
from wwrcheck.rulebook.spec import FactSpec, FactsSpec

_MAX_CHAIN = 15
_MAX_FACTS = 300
_NO_VALUE = "no"


class Facts:
    """A fact is compiled when it is first named, so files may come in any order."""

    def __init__(self, subject: str, supplied: dict[str, Fact]) -> None:
        self.subject = subject
        self.known = dict(supplied)
        self.written: dict[str, tuple[Document[FactsSpec], str]] = {}
        self._groups = {name.partition(".")[0] for name in supplied if "." in name}
        self._chain: list[str] = []
        self._reads: dict[str, frozenset[str]] = {}
        self._depths: dict[str, int] = {}

    def declare(self, document: Document[FactsSpec]) -> None:
        for key, spec in document.spec.facts.items():
            with document.at("facts", key):
                for name in filter(None, (key, spec.exists)):
                    terms.check_name(name)
                    taken = name in self.written or name in self._groups
                    if taken or (name in self.known and document.file.firm):
                        raise RuleError(f"there is already a fact named {name}")
                    if len(self.written) >= _MAX_FACTS:
                        raise RuleError(f"a {self.subject} has over {_MAX_FACTS} facts")
                    if name in self.known:
                        self.known[f"{STATED}.{name}"] = self.known.pop(name)
                    self.written[name] = document, key

    def find(self, name: str) -> Fact:
        if name not in self.known:
            if name not in self.written:
                hint = suggest(name[:60], sorted({*self.known, *self.written}))
                raise RuleError(f"a {self.subject} has no fact {name}{hint}")
            self._compile(*self.written[name])
        return self.known[name]

    def resolve(self, name: str) -> tuple[Node, tuple[str, ...]]:
        fact = self.find(name)
        return Node("fact", fact.type, value=name), fact.choices

    def reads(self, names: set[str]) -> frozenset[str]:
        """These facts, and all that they follow from."""
        return frozenset(names).union(*(self._reads.get(name, ()) for name in names))

    def depth(self, leaf: Node) -> int:
        return self._depths.get(leaf.value, 0)

    def when(self, written: dict[str, Any]) -> When:
        tests = terms.when(written, self.find)
        for name in tests:
            # Formulas that `when` tests are worked out before any table of cases is.
            if self.known[name].formula and any(self.known[n].cases for n in self._reads[name]):
                raise RuleError(f"{name} follows from a table of cases; test it under `applies`")
        return tests

    def _compile(self, document: Document[FactsSpec], name: str) -> None:
        if name in self._chain:
            raise RuleError(f"{name} depends on itself: {' → '.join([*self._chain, name])}")
        if len(self._chain) >= _MAX_CHAIN:
            raise RuleError(f"facts are chained more than {_MAX_CHAIN} deep")
        spec = document.spec.facts[name]
        stated = self.known.get(f"{STATED}.{name}")
        fact = replace(stated) if stated else Fact(name.replace("_", " "))
        fact.label, fact.because = spec.label or fact.label, spec.because
        fact.unit, fact.symbol = spec.unit or fact.unit, spec.symbol or fact.symbol
        self._chain.append(name)
        try:
            with document.at("facts", name):
                if (spec.formula is None) == (not spec.cases):
                    raise RuleError(f"{name} needs a formula or cases, and not both")
                if spec.cases:
                    self._cases(document, name, fact, stated is not None)
                else:
                    with document.at("facts", name, "formula"):
                        self._formula(spec, name, fact, stated is not None)
                self._add(name, fact)
                if spec.exists:
                    self._add(spec.exists, _exists(fact))
        finally:
            self._chain.pop()

    def _add(self, name: str, fact: Fact) -> None:
        nodes = filter(None, (fact.formula, fact.inferred_if, *fact.likely))
        direct = {n.value for node in nodes for n in node.walk() if n.op == "fact"}
        fact.tested = tuple(dict.fromkeys(each for case in fact.cases for each in case.when))
        direct.update(fact.tested)
        if fact.cases:
            direct |= {"code", f"{STATED}.{name}"} & self.known.keys()
        tested = tuple(Node("fact", "flag", value=each) for each in direct)
        self._depths[name] = terms.depth(fact.formula or Node("and", "flag", tested), self.depth)
        self.known[name], self._reads[name] = fact, self.reads(direct)

    def _formula(self, spec: FactSpec, name: str, fact: Fact, refines: bool) -> None:
        if spec.exists or spec.formula is None:
            raise RuleError("`exists` goes with cases, not with a formula")
        node = terms.formula(spec.formula, self.resolve)
        fact.formula = expect(node, fact.type) if refines else node
        fact.type = node.type
        fact.likely = tuple(expect(parse(text, self.resolve), node.type) for text in spec.likely)
        tests = [spec.inferred_if] if spec.inferred_if else []
        if refines:
            tests.append(f"not given({STATED}.{name})")
        if spec.because and tests:
            text = " and ".join(f"({test})" for test in tests)
            fact.inferred_if = terms.condition(text, self.resolve)
        terms.check_compiles(lambda: codegen.formula_source(name, node, {}))

    def _cases(self, document: Document[FactsSpec], name: str, fact: Fact, refines: bool) -> None:
        written = document.spec.facts[name].cases
        if written[-1].when:
            raise RuleError(f"the last case of {name} must have no `when`")
        rows = []
        for index, case in enumerate(written):
            with document.at("facts", name, "cases", index):
                then = case.then if isinstance(case.then, dict) else {terms.OTHERWISE: case.then}
                words = terms.by_edition(then, terms.CODES)
                if len(words) < len(terms.CODES):
                    raise RuleError("`then` must cover every edition; add `otherwise`")
                if STATED in words.values() and not refines:
                    raise RuleError(f"{name} is not a column, so it is never stated")
                rows.append((self.when(case.when), words, case.because))
        if not refines:
            values = dict.fromkeys(w for _, then, _ in rows for w in then.values())
            fact.type = _type([word for word in values if word != _NO_VALUE])
            fact.choices = tuple(w for w in values if fact.type == "text" and w != _NO_VALUE)
        fact.cases = tuple(
            Case(when, {code: _value(word, name, fact) for code, word in then.items()}, because)
            for when, then, because in rows
        )


def _type(words: list[str]) -> str:
    if all(word in terms.FLAGS for word in words):
        return "flag"
    numbers = [bool(re.fullmatch(r"-?(\d{1,15}\.?\d{0,15}|\.\d{1,15})", word)) for word in words]
    if any(numbers) and not all(numbers):
        raise RuleError("the cases mix numbers and words")
    return "number" if all(numbers) else "text"


def _value(word: str, name: str, fact: Fact) -> Any:
    if word == STATED:
        return word
    if word == _NO_VALUE:
        if fact.type != "number":
            raise RuleError("`no` stands in place of a number; for a flag, write false")
        return None
    return float(word) if fact.type == "number" else terms.category(word, name, fact)


def _exists(fact: Fact) -> Fact:
    cases = tuple(
        Case(case.when, {code: value is not None for code, value in case.then.items()}, "")
        for case in fact.cases
    )
    return Fact(f"the table has a {fact.label} for this case", "flag", cases=cases)
