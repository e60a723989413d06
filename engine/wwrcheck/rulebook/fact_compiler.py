"""Compiles the facts that rule files define for one kind of subject."""

import re
from dataclasses import replace
from typing import Any

from wwrcheck.model.editions import SI_CODE
from wwrcheck.rulebook import codegen, dimensions, terms
from wwrcheck.rulebook.documents import Document
from wwrcheck.rulebook.expression import RuleError, expect, parse, suggest
from wwrcheck.rulebook.phrasing import Phraser
from wwrcheck.rulebook.quantities import in_unit_of, quantity
from wwrcheck.rulebook.rule import STATED, Case, Fact, Node, When
from wwrcheck.rulebook.spec import CaseSpec, FactSpec, FactsSpec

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
        self._stored: dict[str, str] = {}
        self._chain: list[str] = []
        self._reads: dict[str, frozenset[str]] = {}
        self._depths: dict[str, int] = {}

    def supply(self, name: str, stored: str, fact: Fact) -> None:
        """Adds a firm's column. Rules call it `name`, and packages hold it as `stored`."""
        if name in self._stored or {name, stored} & {*self.known, *self.written, *self._groups}:
            raise RuleError(f"there is already a fact named {name}")
        self._stored[name] = stored
        self.known[stored] = fact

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
                hint = suggest(name[:60], sorted({*self.known, *self.written, *self._stored}))
                raise RuleError(f"a {self.subject} has no fact {name}{hint}")
            self._compile(*self.written[name])
        return self.known[name]

    def resolve(self, name: str) -> tuple[Node, tuple[str, ...]]:
        name = self._stored.get(name, name)
        fact = self.find(name)
        # A rule file's own fact may leave its unit out; a supplied one with none is a pure number.
        unit = fact.unit or (None if name in self.written else "")
        return Node("fact", fact.type, value=name, unit=unit), fact.choices

    def mismatches(self, node: Node) -> list[str]:
        return dimensions.mismatches(node, Phraser(self.known).symbols)

    def reads(self, names: set[str]) -> frozenset[str]:
        """These facts, and all that they follow from."""
        return frozenset(names).union(*(self._reads.get(name, ()) for name in names))

    def depth(self, leaf: Node) -> int:
        return self._depths.get(leaf.value, 0)

    def categories(self, written: dict[str, Any]) -> When:
        tests = {self._stored.get(name, name): wanted for name, wanted in written.items()}
        return terms.when(tests, self.find)

    def when(self, written: dict[str, Any]) -> When:
        """The categories, which must be ones that the matcher can test."""
        tests = self.categories(written)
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
        fact.unit = dimensions.standard(spec.unit) or fact.unit
        fact.symbol = spec.symbol or fact.symbol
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
                    document.warn(self._unit_warnings(name, fact), "facts", name, "formula")
                self._add(name, fact)
                if spec.exists:
                    self._add(spec.exists, _exists(fact))
        finally:
            self._chain.pop()

    def _unit_warnings(self, name: str, fact: Fact) -> list[str]:
        if not fact.formula:
            return []
        found, unit = self.mismatches(fact.formula), dimensions.unit_of(fact.formula)
        if fact.unit and unit not in (None, fact.unit):
            found.append(
                f"{name} is in {fact.unit}, but its formula {dimensions.in_words(unit or '')}"
            )
        return found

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
                words = _by_code(case, fact)
                if STATED in words.values() and not refines:
                    raise RuleError(f"{name} is not a column, so it is never stated")
                rows.append((self.when(case.when), words, case.because))
        if not refines:
            _settle_type(fact, [word for _, then, _ in rows for word in then.values()])
        fact.cases = tuple(
            Case(when, {code: _value(word, name, fact) for code, word in then.items()}, because)
            for when, then, because in rows
        )


def _by_code(case: CaseSpec, fact: Fact) -> dict[str, str]:
    """What a case gives under each code. A number with a unit becomes one in the fact's unit."""
    then = case.then if isinstance(case.then, dict) else {terms.OTHERWISE: case.then}
    words = terms.for_every_code(terms.by_edition(then, terms.CODES))
    if len(words) < len(terms.CODES):
        raise RuleError("`then` must cover every edition; add `otherwise`")
    for code, word in words.items():
        if number := quantity(word):
            number = in_unit_of(number, Node("fact", "number", unit=fact.unit))
            if number.unit not in (None, fact.unit):
                raise RuleError(f"{word} suits only a fact that has `unit: {number.unit}`")
            twin = code == SI_CODE and number.si is not None
            words[code] = f"{number.si if twin else number.value:.15f}"
    return words


def _settle_type(fact: Fact, words: list[str]) -> None:
    values = [word for word in dict.fromkeys(words) if word != _NO_VALUE]
    fact.type = _type(values)
    fact.choices = tuple(values) if fact.type == "text" else ()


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
