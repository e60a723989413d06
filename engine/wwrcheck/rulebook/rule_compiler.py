"""Compiles one rule, or a firm's tightening of one."""

import re
from dataclasses import replace
from typing import Any

from wwrcheck.model.editions import ACI_2019, BASED_ON_2019, SI_CODE
from wwrcheck.model.report import Basis
from wwrcheck.rulebook import codegen, dimensions, terms
from wwrcheck.rulebook.documents import Document
from wwrcheck.rulebook.expression import RuleError, constant, expect, parse_template
from wwrcheck.rulebook.fact_compiler import Facts
from wwrcheck.rulebook.rule import ANY_EDITION, Check, Message, Node, Rule, Softener, When
from wwrcheck.rulebook.spec import RuleSpec, TightenSpec

_EACH = re.compile(r"\{each\}|\beach(?=[._][a-z])")
_TIGHTENED = ", as tightened by the firm"


def compile_rule(document: Document[RuleSpec], facts: Facts) -> Rule:
    spec = document.spec
    with document.at("when"):
        when = facts.when(spec.when)
    with document.at("cite"):
        clauses = _clauses(spec.cite)
    if ANY_EDITION not in clauses:
        name = terms.EDITION_FACTS[next(iter(clauses))]
        if len(clauses) < len(facts.find(name).choices):
            when[name] = when.get(name, frozenset(clauses)) & frozenset(clauses)
    with document.at("basis"):
        bases = _bases(spec.basis, clauses)
        wanted = terms.CODES if ANY_EDITION in clauses else tuple(clauses)
        if ANY_EDITION not in bases and not bases.keys() >= set(wanted):
            raise RuleError("basis must cover every edition that the rule has; add `otherwise`")
    with document.at("bracket"):
        if spec.bracket and not facts.find(spec.bracket).likely:
            raise RuleError(f"{spec.bracket} has no likely values to try")
    governing = []
    for index, row in enumerate(spec.governs):
        with document.at("governs", index):
            governing.append((facts.when(row.when), _clauses(row.cite)))
    checks = _checks(document, spec, facts)
    return Rule(
        id=spec.id,
        title=spec.title,
        subject=spec.subject,
        about=" ".join(spec.about.split()),
        clauses=clauses,
        bases=bases,
        when=when,
        checks=checks,
        bracket=spec.bracket,
        reads=facts.reads(_named(checks) | set(when)),
        keep_bars=spec.keep_bars,
        place=str(document.place()),
        firm=document.file.firm,
        fault=spec.fault or "",
        submitted=_submitted(checks, facts) if SI_CODE in clauses else (),
        governing=tuple(governing),
    )


def tightened(rule: Rule, shipped: RuleSpec, document: Document[TightenSpec], facts: Facts) -> Rule:
    """The firm's check inherits what it does not restate. The shipped checks still run."""
    firm = document.spec
    given = firm.model_fields_set - {"tighten", "reason", "examples", "example_base"}
    with document.at():
        if not given & {"require", "let", "unmet", "soften"}:
            raise RuleError("a tightening needs a new require, let, unmet or soften")
    changes: dict[str, Any] = {name: getattr(firm, name) for name in given}
    changes["let"] = shipped.let | firm.let
    if given & {"require", "unmet"}:
        changes = {"soften": [], "ask": [], "unmet": firm.unmet} | changes
    if "require" in given:
        changes = {"message": None, "passed": None} | changes
    with document.at("when"):
        also = terms.when_as_tests(facts.categories(firm.when), facts.find)
    checks = tuple(
        replace(
            check,
            applies=_all([*also, *filter(None, [check.applies])]),
            firm_reason=" ".join(firm.reason.split()),
        )
        for check in _checks(document, shipped.model_copy(update=changes), facts)
    )
    return replace(
        rule,
        checks=checks + rule.checks,
        clauses=_as_tightened(rule.clauses),
        governing=tuple((when, _as_tightened(clauses)) for when, clauses in rule.governing),
        reads=rule.reads | facts.reads(_named(checks)),
    )


def _as_tightened(clauses: dict[str, str]) -> dict[str, str]:
    return {key: clause.removesuffix(_TIGHTENED) + _TIGHTENED for key, clause in clauses.items()}


def excepted(rule: Rule, where: When, facts: Facts) -> Rule:
    """The rule without the subjects that a firm has switched it off for."""
    outside = Node("not", "flag", (_all(terms.when_as_tests(where, facts.find)) or constant(True),))
    checks = tuple(
        replace(check, applies=_all([outside, *filter(None, [check.applies])]))
        for check in rule.checks
    )
    return replace(rule, checks=checks, reads=rule.reads | facts.reads(set(where)))


def _all(tests: list[Node]) -> Node | None:
    return Node("and", "flag", tuple(tests)) if len(tests) > 1 else next(iter(tests), None)


def _named(checks: tuple[Check, ...]) -> set[str]:
    nodes = (n for check in checks for root in check.expressions() for n in root.walk())
    return {node.value for node in nodes if node.op == "fact"}


def _submitted(checks: tuple[Check, ...], facts: Facts) -> tuple[str, ...]:
    """The supplied numbers on the left of a requirement's comparisons."""
    names: set[str] = set()
    seen: set[tuple[Node, bool]] = set()

    def visit(node: Node, lets: dict[str, Node], left: bool) -> None:
        if (node, left) in seen:
            return
        seen.add((node, left))
        if node.op == "let":
            visit(lets[node.value], lets, left)
        elif node.op == "fact" and (formula := facts.known[node.value].formula):
            visit(formula, lets, left)
        elif node.op == "fact" and left and node.type == "number":
            names.add(node.value)
        elif node.type == "flag" and dimensions.alike(node):
            visit(node.args[1 if node.op == "between" else 0], lets, True)
        else:
            for arg in node.args:
                visit(arg, lets, left)

    for check in checks:
        visit(check.require, check.lets, False)
    return tuple(sorted(names))


def _bases(written: Basis | dict[str, Basis], clauses: dict[str, str]) -> dict[str, Basis]:
    """The publications follow ACI 318-19, so the editions based on it are at best secondary."""
    bases: dict[str, Basis] = terms.for_every_code(_editions(written))
    if ACI_2019 in clauses and bases.get(ACI_2019, bases.get(ANY_EDITION)) == "published":
        named = written if isinstance(written, dict) else {}
        bases |= {edition: "secondary" for edition in BASED_ON_2019 if edition not in named}
    return bases


def _editions(written: Any) -> dict[str, Any]:
    if isinstance(written, str):
        return {ANY_EDITION: written}
    bridges = any(key in terms.BRIDGE_CODES for key in written)
    if not (found := terms.by_edition(written, terms.BRIDGE_CODES if bridges else terms.CODES)):
        raise RuleError("no edition is named")
    return found


def _clauses(cite: str | dict[str, str]) -> dict[str, str]:
    return {
        edition: f"{edition} {'§' if edition and clause[:1].isdigit() else ''}{clause}".strip()
        for edition, clause in _editions(cite).items()
    }


def _checks(document: Document[Any], spec: RuleSpec, facts: Facts) -> tuple[Check, ...]:
    sides: list[str] = [*spec.each] or [""]
    return tuple(_Compiler(document, facts, side).check(spec) for side in sides)


class _Compiler:
    def __init__(self, document: Document[Any], facts: Facts, side: str) -> None:
        self._at = document.at
        self._warn = document.warn
        self._firm = document.file.firm
        self._facts = facts
        self._side = side
        self._lets: dict[str, Node] = {}
        self._depths: dict[str, int] = {}

    def check(self, spec: RuleSpec) -> Check:
        with self._at("given"):
            given = self._condition(_given(self._expand(spec.given))) if spec.given else None
        with self._at("applies"):
            applies = self._condition(spec.applies) if spec.applies else None
        for name, written in spec.let.items():
            with self._at("let", name):
                terms.check_name(name)
                self._lets[name] = terms.formula(self._expand(written), self._resolve)
                self._depths[name] = terms.depth(self._lets[name], self._depth)
        with self._at("require"):
            require = expect(terms.formula(self._expand(spec.require), self._resolve), "flag")
        soften = []
        for index, each in enumerate(spec.soften):
            with self._at("soften", index):
                soften.append(Softener(self._condition(each.test), each.to, self._words(each.note)))
        with self._at("ask"):
            self._check_ask(spec)
        with self._at("message"):
            message = self._message(spec.message)
        with self._at("passed"):
            # A firm's message may state the fault outright, and would then misdescribe a pass.
            passed = self._message(spec.passed) or (() if self._firm else message)
        check = Check(
            given=given,
            applies=applies,
            lets=self._lets,
            require=require,
            soften=tuple(soften),
            unmet=spec.unmet,
            ask=frozenset(spec.ask),
            unit=spec.unit,
            message=message,
            passed=passed,
            let_units=dimensions.let_units(self._lets, require, spec.unit),
        )
        self._check_units(check)
        with self._at():
            terms.check_compiles(lambda: codegen.check_source(check, {}))
        return check

    def _check_units(self, check: Check) -> None:
        places: list[tuple[Node | None, tuple[str | int, ...]]] = [
            (check.applies, ("applies",)),
            *((node, ("let", name)) for name, node in check.lets.items()),
            (check.require, ("require",)),
            *((each.test, ("soften", index)) for index, each in enumerate(check.soften)),
        ]
        for node, path in places:
            self._warn(self._facts.mismatches(node) if node else (), *path)

    def _resolve(self, name: str) -> tuple[Node, tuple[str, ...]]:
        if step := self._lets.get(name):
            return Node("let", step.type, value=name, unit=dimensions.unit_of(step)), ()
        return self._facts.resolve(name)

    def _depth(self, leaf: Node) -> int:
        return self._depths[leaf.value] if leaf.op == "let" else self._facts.depth(leaf)

    def _expand(self, written: Any) -> Any:
        """Puts this check's direction in place of `each`."""
        if isinstance(written, dict):
            return {self._expand(key): self._expand(value) for key, value in written.items()}
        return _EACH.sub(self._side, written) if self._side else written

    def _condition(self, text: str) -> Node:
        return terms.condition(self._expand(text), self._resolve)

    def _words(self, text: str) -> tuple[str | Node, ...]:
        return parse_template(self._expand(text), self._resolve)

    def _message(self, written: str | dict[str, str] | None) -> Message:
        if isinstance(written, dict):
            return tuple(terms.branches(self._expand(written), self._resolve, self._words))
        return ((constant(True), self._words(written)),) if written else ()

    def _check_ask(self, spec: RuleSpec) -> None:
        if (spec.unmet == "needs_info") != bool(spec.ask):
            raise RuleError("`unmet: needs_info` and `ask` go together")
        columns = {fact.column for fact in self._facts.known.values()}
        for field in spec.ask:
            if field not in {*columns, "certificates", "uses.member", "uses.usage"} - {""}:
                raise RuleError(f"{field} is not a table and column, such as mats.grade")


def _given(names: str) -> str:
    if re.search(r"[^\w.()\s]|\bnot\b", names):
        raise RuleError("`given` takes names, joined by `and` and `or`")
    return re.sub(r"\b(?!(?:and|or)\b)[A-Za-z_][\w.]*", r"given(\g<0>)", names)
