"""A loaded rulebook, ready to judge subjects."""

import marshal
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from wwrcheck.model import firm_columns, si
from wwrcheck.model.editions import AASHTO, AASHTO_FATIGUE, SI_CODE, is_metric
from wwrcheck.model.source import Problem
from wwrcheck.rulebook import codegen
from wwrcheck.rulebook.files import RuleFile
from wwrcheck.rulebook.inference import Inference
from wwrcheck.rulebook.logic import Truth, Unknown, missing
from wwrcheck.rulebook.mill import Mill, read_mill
from wwrcheck.rulebook.phrasing import Phraser
from wwrcheck.rulebook.rule import STATED, Assumed, Compiled, Node, Rule
from wwrcheck.rulebook.verdict import Raised, Skipped, Verdict, agreed, worst

if TYPE_CHECKING:
    from wwrcheck.rulebook.catalogue import RuleEntry

Facts = dict[str, Any]
"""A plain dict, which Python reads fastest. A derived fact joins it when first read."""
Judge = Callable[[Facts, Truth], Verdict]

_MAX_PLANS = 20_000
_TRIED = "(tried)"
_IN_SI = "(in SI)"
EDITION_ASSUMED = "(edition assumed)"
"""Among the facts where the package names no edition. A metric value may then meet the SI one."""
MET_IN_SI = (
    f"With no edition named, a value given in metric units passes if it meets {SI_CODE}, "
    "which has round numbers of its own."
)


@dataclass(frozen=True, slots=True, eq=False)
class Plan:
    """All that follows from one combination of categories."""

    inferred: dict[str, Any]
    reasons: dict[str, str]
    rules: tuple[Rule, ...]
    steps: tuple[tuple[Judge, Truth], ...]
    categories: dict[str, Any] = field(default_factory=dict)
    places: dict[str, int] = field(default_factory=dict)
    """Each rule's index in `rules`, by its id."""


@dataclass(slots=True, eq=False)
class Scope:
    """The facts of one subject, and the rules that may apply to it."""

    rule_set: "RuleSet"
    facts: Facts
    plan: Plan
    faults: tuple[tuple[str, str], ...] = ()
    """Categories that could not be worked out, each with the cause."""
    verdicts: list[Verdict] | None = None
    met_in_si: tuple[str, ...] = ()
    """The rules that pass only by the SI edition's limits."""

    def __getitem__(self, name: str) -> Any:
        return self.rule_set.read(self.facts, name)

    @property
    def metric(self) -> bool:
        """Whether its findings are worded in mm and MPa."""
        return is_metric(self.facts["code"])

    def words(self, let_unit: Callable[[Node], str], reads: frozenset[str]) -> Phraser:
        """The phraser for one rule's working. `reads` are the facts that the rule depends on."""
        if not self.metric:
            return self.rule_set.words
        from wwrcheck.rulebook.metric_phrasing import MetricPhraser

        return MetricPhraser(self.rule_set.facts, let_unit, reads)

    def judged_in(self, rule: Rule) -> "Scope":
        """The scope that gave a rule its verdict: this one, or this one under the SI edition."""
        return self.rule_set.in_si(self.facts) if rule.id in self.met_in_si else self

    def tried(self, name: str) -> list["Scope"]:
        """This scope with an unknown fact set to each of its likely values."""
        trials = self.rule_set.tried(self.facts, name)
        return [Scope(self.rule_set, facts, self.plan) for facts in trials]


class RuleSet:
    """The facts and rules of one kind of subject."""

    def __init__(self, subject: str, compiled: Compiled, functions: dict[str, Any]) -> None:
        self.facts = compiled.facts[subject]
        self.rules = [rule for rule in compiled.rules if rule.subject == subject]
        self.checks: dict[str, list[Judge]] = functions["CHECKS"]
        self.inferences = [(name, f.inferred_if) for name, f in self.facts.items() if f.inferred_if]
        self.words = Phraser(self.facts)
        self.columns = compiled.columns
        # Columns that a rule file refines. The value as written is kept under `stated`.
        self._refined = [name for name in self.facts if f"{STATED}.{name}" in self.facts]
        self._functions = functions
        self._formulas = codegen.formula_names(subject, self.facts)
        self._judges = [self._judge_of(rule) for rule in self.rules]
        self._plans: dict[tuple[Any, ...], Plan] = {}
        # Each entry keeps its node alive, so that no other node can come to have its id.
        self._evaluators: dict[int, tuple[Callable[..., Any], Node]] = {}
        self._straight: dict[int, tuple[Node, ...] | None] = {}
        self._readers: dict[str, Callable[[Facts], tuple[Any, ...]]] = {}

    @cached_property
    def blank(self) -> Facts:
        """Every supplied fact as unknown. A group such as `wire` is a dict of its own."""
        values: Facts = {}
        for name, fact in self.facts.items():
            if not (fact.formula or fact.cases):
                group, _, leaf = name.removeprefix(f"{STATED}.").rpartition(".")
                holder = values.setdefault(group, {}) if group else values
                holder[leaf] = missing(fact.column or name)
        return values

    @cached_property
    def inference(self) -> Inference:
        return Inference(self.facts, self.rules)

    @cached_property
    def _categories(self) -> Callable[[Facts], tuple[Any, ...]]:
        return self._reader(self.inference.inputs)

    def open(self, facts: Facts) -> Scope:
        """Takes over a dict of the supplied facts, and adds those that are inferred."""
        facts[STATED] = stated = {}
        for name in self._refined:
            stated[name] = facts.pop(name)
        faults: list[tuple[str, str]] = []
        try:
            categories = self._categories(facts)
        except Exception:
            categories = tuple(self._category(facts, n, faults) for n in self.inference.inputs)
        plan = self._plans.get(categories) or self._plan(categories)
        facts.update(plan.inferred)
        return Scope(self, facts, plan, tuple(faults))

    def judge(self, scope: Scope) -> list[Verdict]:
        """One verdict for each of `scope.plan.rules`."""
        if scope.verdicts is None:
            facts, steps = scope.facts, scope.plan.steps
            try:
                scope.verdicts = [judge(facts, applies) for judge, applies in steps]
            except Exception:
                scope.verdicts = [guarded(judge, scope, applies) for judge, applies in steps]
            if EDITION_ASSUMED in facts:
                self._allow_si(scope, scope.verdicts)
        return scope.verdicts

    def in_si(self, facts: Facts) -> Scope:
        """The same supplied facts under the SI edition."""
        if _IN_SI not in facts:
            derived = {name for name, fact in self.facts.items() if fact.formula or fact.cases}
            kept = {key: facts[key] for key in facts.keys() - derived - {_TRIED, EDITION_ASSUMED}}
            facts[_IN_SI] = self.open(kept | facts[STATED] | {"code": SI_CODE})
        scope: Scope = facts[_IN_SI]
        return scope

    def _allow_si(self, scope: Scope, verdicts: list[Verdict]) -> None:
        for index, verdict in enumerate(verdicts):
            if verdict != "pass" and verdict is not None and type(verdict) is not Skipped:
                rule = scope.plan.rules[index]
                if self._meets_si(rule, scope.facts):
                    verdicts[index] = "pass"
                    scope.met_in_si += (rule.id,)

    def _meets_si(self, rule: Rule, facts: Facts, only: int | None = None) -> bool:
        for name in rule.submitted:
            value = self.read(facts, name)
            if type(value) is float and si.given_in_metric(value, self.facts[name].unit):
                return guarded(self._judge_of(rule, only), self.in_si(facts), True) == "pass"
        return False

    def read(self, facts: Facts, name: str) -> Any:
        if name in facts:
            return facts[name]
        if name in self._formulas:
            return self._functions[self._formulas[name]](facts)
        group, _, leaf = name.partition(".")
        return facts[group][leaf]

    def value(self, node: Node, facts: Facts, lets: dict[str, Any]) -> Any:
        """The value of any part of one of this set's expressions."""
        op = node.op
        if op == "fact":
            return self.read(facts, node.value)
        if op == "const":
            return node.si if node.si is not None and facts["code"] == SI_CODE else node.value
        if op == "let":
            return lets[node.value]
        if id(node) not in self._evaluators:
            source = codegen.value_source(node, self._formulas)
            self._evaluators[id(node)] = codegen.function(source, self._functions), node
        return self._evaluators[id(node)][0](facts, lets)

    def straight(self, node: Node) -> tuple[Node, ...] | None:
        """The facts and lets in one of this set's expressions, if it has no branches."""
        if id(node) not in self._straight:
            parts = list(node.walk())
            leaves = tuple(dict.fromkeys(part for part in parts if part.op in ("fact", "let")))
            branches = any(part.op in ("if", "and", "or") for part in parts)
            self._straight[id(node)] = None if branches else leaves
        return self._straight[id(node)]

    def figures(self, rule: Rule, facts: Facts) -> tuple[Any, ...]:
        """Every supplied or inferred value that the rule depends on."""
        if rule.id not in self._readers:
            names = sorted((rule.reads | {"code"}) - self._formulas.keys())
            self._readers[rule.id] = self._reader(names)
        return self._readers[rule.id](facts)

    def tried(self, facts: Facts, name: str) -> list[Facts]:
        known: dict[str, list[Facts]] = facts.setdefault(_TRIED, {})
        if name not in known:
            kept = {
                key: facts[key] for key in facts.keys() - self._formulas.keys() - {_TRIED, _IN_SI}
            }
            likely = (self.value(node, facts, {}) for node in self.facts[name].likely)
            known[name] = [kept | {name: value} for value in likely]
        return known[name]

    def judge_one(self, scope: Scope, rule_id: str, only: int | None = None) -> Verdict:
        """The verdict of one rule, or of one of its checks, without running the others."""
        place = scope.plan.places.get(rule_id)
        if place is None:
            return None
        rule, (judge, applies) = scope.plan.rules[place], scope.plan.steps[place]
        if only is not None and len(rule.checks) > 1:
            judge = self._judge_of(rule, only)
        elif scope.verdicts is not None:
            return scope.verdicts[place]
        verdict = guarded(judge, scope, applies)
        unmet = verdict not in ("pass", None) and EDITION_ASSUMED in scope.facts
        return "pass" if unmet and self._meets_si(rule, scope.facts, only) else verdict

    def _judge_of(self, rule: Rule, only: int | None = None) -> Judge:
        checks = self.checks[rule.id] if only is None else [self.checks[rule.id][only]]
        judge = checks[0] if len(checks) == 1 else _worst_of(checks)
        return self._bracketed(judge, rule.bracket) if rule.bracket else judge

    def _bracketed(self, check: Judge, name: str) -> Judge:
        def judge(facts: Facts, applies: Truth) -> Verdict:
            verdict = check(facts, applies)
            if type(verdict) is str:
                return verdict
            # A verdict that did not wait on the fact holds at any value of it.
            fields = getattr(verdict, "fields", None)
            if fields and type(fact := self.read(facts, name)) is Unknown and fact.fields & fields:
                return agreed([check(trial, applies) for trial in self.tried(facts, name)], fact)
            return verdict

        return judge

    def _reader(self, names: list[str]) -> Callable[[Facts], tuple[Any, ...]]:
        return codegen.function(codegen.tuple_source(names, self._formulas), self._functions)

    def _category(self, facts: Facts, name: str, faults: list[tuple[str, str]]) -> Any:
        try:
            return self.read(facts, name)
        except Exception as error:
            faults.append((name, str(error)))
            return missing(name)

    def _plan(self, categories: tuple[Any, ...]) -> Plan:
        values, reasons = self.inference.infer(categories)
        applicable = self.inference.applicable(values)
        plan = Plan(
            {name: value for name, value in values.items() if self.facts[name].cases},
            reasons,
            tuple(self.rules[index] for index, _ in applicable),
            tuple((self._judges[index], applies) for index, applies in applicable),
            values,
            {self.rules[index].id: place for place, (index, _) in enumerate(applicable)},
        )
        if len(self._plans) < _MAX_PLANS:
            self._plans[categories] = plan
        return plan


def guarded(judge: Judge, scope: Scope, applies: Truth) -> Verdict:
    try:
        return judge(scope.facts, applies)
    except Exception as error:
        return Raised(str(error) or type(error).__name__)


def _worst_of(checks: list[Judge]) -> Judge:
    first, *others = checks

    def judge(facts: Facts, applies: Truth) -> Verdict:
        verdict = first(facts, applies)
        for check in others:
            if (other := check(facts, applies)) is not verdict:
                verdict = worst(verdict, other)
        return verdict

    return judge


class Rulebook:
    def __init__(self, compiled: Compiled, mill: RuleFile | None = None) -> None:
        # A mill's own file is read at once, so that a fault in it is told whatever the package.
        self._mill = read_mill(mill) if mill else None
        self.compiled = compiled
        self.stamp = compiled.stamp
        self.columns = compiled.columns
        self.warnings: tuple[Problem, ...] = compiled.warnings
        self.rules = {rule.id: rule for rule in compiled.rules}
        functions = codegen.run(marshal.loads(compiled.code))
        self.rule_sets = {name: RuleSet(name, compiled, functions) for name in compiled.facts}

    @property
    def mill(self) -> Mill:
        """What fixes may choose from."""
        return self._mill or read_mill()

    def assumed_in(self, code: str | None) -> dict[str, Assumed]:
        """What is taken for each column that is left out, in a package that names this code."""
        assumed = self.compiled.assumed
        if code != AASHTO:
            return assumed
        text = f"The package names no bridge code; {AASHTO_FATIGUE} was used for fatigue."
        return assumed | {"project.bridge_code": Assumed(AASHTO_FATIGUE, text, None)}

    def reading(self) -> AbstractContextManager[None]:
        """Inside this, files and changes may name the firm's own columns."""
        return firm_columns.declared(self.columns)

    def catalogue(self) -> "list[RuleEntry]":
        from wwrcheck.rulebook.catalogue import catalogue

        return catalogue(self.compiled)
