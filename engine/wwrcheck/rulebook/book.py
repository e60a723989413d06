"""A loaded rulebook, ready to judge subjects."""

import marshal
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from wwrcheck.rulebook import codegen
from wwrcheck.rulebook.inference import Inference
from wwrcheck.rulebook.logic import Truth, Unknown, missing
from wwrcheck.rulebook.rule import STATED, Compiled, Node, Rule
from wwrcheck.rulebook.verdict import Raised, Verdict, agreed, worst

if TYPE_CHECKING:
    from wwrcheck.rulebook.catalogue import RuleEntry

Judge = Callable[["Scope", Truth], Verdict]

_MAX_PLANS = 20_000


@dataclass(frozen=True, slots=True, eq=False)
class Plan:
    """All that follows from one combination of categories."""

    inferred: dict[str, Any]
    reasons: dict[str, str]
    rules: tuple[Rule, ...]
    steps: tuple[tuple[Judge, Truth], ...]


class Scope(dict[str, Any]):
    """The facts of one subject. A rule file's own facts are worked out when first read."""

    __slots__ = ("chapter", "faults", "plan", "supplied", "trials", "verdicts")

    chapter: "Chapter"
    plan: Plan
    supplied: int
    """How many of the entries were supplied or inferred; those after them are derived."""
    verdicts: list[Verdict] | None
    trials: dict[str, list["Scope"]] | None
    faults: tuple[tuple[str, str], ...]
    """Categories that could not be worked out, each with the cause."""

    def __missing__(self, name: str) -> Any:
        self[name] = value = self.chapter.formulas[name](self)
        return value

    def tried(self, name: str) -> list["Scope"]:
        """This scope with an unknown fact set to each of its likely values."""
        if self.trials is None:
            self.trials = {}
        if name not in self.trials:
            self.trials[name] = [
                self._with(name, self.chapter.value(likely, self, {}))
                for likely in self.chapter.facts[name].likely
            ]
        return self.trials[name]

    def _with(self, name: str, value: Any) -> "Scope":
        trial = Scope(self)
        for derived in list(self)[self.supplied :]:
            del trial[derived]
        trial[name] = value
        trial.chapter, trial.plan = self.chapter, self.plan
        return trial


class Chapter:
    """The facts and rules of one kind of subject."""

    def __init__(self, subject: str, compiled: Compiled, functions: dict[str, Any]) -> None:
        self.facts = compiled.facts[subject]
        self.rules = [rule for rule in compiled.rules if rule.subject == subject]
        self.formulas: dict[str, Callable[[Scope], Any]] = functions["FORMULAS"][subject]
        self.checks: dict[str, list[Judge]] = functions["CHECKS"]
        self.overridden = [name for name in self.facts if f"{STATED}.{name}" in self.facts]
        """Columns that a rule file refines. The value as written is under `stated`."""
        self.inferences = [(name, f.inferred_if) for name, f in self.facts.items() if f.inferred_if]
        self._judges = [self.judge_for(rule) for rule in self.rules]
        self._plans: dict[tuple[Any, ...], Plan] = {}
        self._evaluators: dict[int, Callable[..., Any]] = {}

    @cached_property
    def blank(self) -> dict[str, Any]:
        """Every supplied fact as unknown. A group such as `wire` is a dict of its own."""
        values: dict[str, Any] = {}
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
    def _categories(self) -> Callable[[Scope], tuple[Any, ...]]:
        return codegen.tuple_reader(self.inference.inputs)

    def open(self, scope: Scope) -> Scope:
        """Completes a scope that holds the supplied facts."""
        scope.chapter = self
        scope.verdicts = scope.trials = None
        scope.faults = ()
        scope[STATED] = {name: scope.pop(name) for name in self.overridden}
        try:
            categories = self._categories(scope)
        except Exception:
            categories = tuple(self._category(scope, name) for name in self.inference.inputs)
        scope.plan = self._plans.get(categories) or self._plan(categories)
        scope.update(scope.plan.inferred)
        scope.supplied = len(scope)
        return scope

    def judge(self, scope: Scope) -> list[Verdict]:
        """One verdict for each of `scope.plan.rules`."""
        if scope.verdicts is None:
            steps = scope.plan.steps
            try:
                scope.verdicts = [judge(scope, applies) for judge, applies in steps]
            except Exception:
                scope.verdicts = [guarded(judge, scope, applies) for judge, applies in steps]
        return scope.verdicts

    def value(self, node: Node, scope: Scope, lets: dict[str, Any]) -> Any:
        """The value of any part of one of this chapter's expressions."""
        if node.op == "const":
            return node.value
        if node.op == "let":
            return lets[node.value]
        if node.op == "fact":
            group, _, name = node.value.partition(".")
            return scope[group][name] if name else scope[group]
        return self.evaluator(node)(scope, lets)

    def evaluator(self, node: Node) -> Callable[..., Any]:
        if id(node) not in self._evaluators:
            self._evaluators[id(node)] = codegen.evaluator(node)
        return self._evaluators[id(node)]

    def _category(self, scope: Scope, name: str) -> Any:
        try:
            return self.value(Node("fact", "flag", value=name), scope, {})
        except Exception as error:
            scope.faults += ((name, str(error)),)
            return missing(name)

    def _plan(self, categories: tuple[Any, ...]) -> Plan:
        values, reasons = self.inference.infer(categories)
        applicable = self.inference.applicable(values)
        plan = Plan(
            {name: value for name, value in values.items() if self.facts[name].cases},
            reasons,
            tuple(self.rules[index] for index, _ in applicable),
            tuple((self._judges[index], applies) for index, applies in applicable),
        )
        if len(self._plans) < _MAX_PLANS:
            self._plans[categories] = plan
        return plan

    def judge_for(self, rule: Rule, only: int | None = None) -> Judge:
        """The rule's judge, or that of one of its checks."""
        checks = self.checks[rule.id] if only is None else [self.checks[rule.id][only]]
        judge = checks[0] if len(checks) == 1 else _worst_of(checks)
        return _bracketed(judge, rule.bracket) if rule.bracket else judge


def guarded(judge: Judge, scope: Scope, applies: Truth) -> Verdict:
    try:
        return judge(scope, applies)
    except Exception as error:
        return Raised(str(error) or type(error).__name__)


def _worst_of(checks: list[Judge]) -> Judge:
    first, *others = checks

    def judge(scope: Scope, applies: Truth) -> Verdict:
        verdict = first(scope, applies)
        for check in others:
            if (other := check(scope, applies)) is not verdict:
                verdict = worst(verdict, other)
        return verdict

    return judge


def _bracketed(check: Judge, name: str) -> Judge:
    def judge(scope: Scope, applies: Truth) -> Verdict:
        verdict = check(scope, applies)
        # A verdict that did not wait on the fact holds at any value of it.
        fields = getattr(verdict, "fields", None)
        if fields and type(fact := scope[name]) is Unknown and fact.fields & fields:
            return agreed([check(trial, applies) for trial in scope.tried(name)], fact)
        return verdict

    return judge


class Rulebook:
    def __init__(self, compiled: Compiled) -> None:
        self.compiled = compiled
        self.stamp = compiled.stamp
        self.rules = {rule.id: rule for rule in compiled.rules}
        functions = codegen.run(marshal.loads(compiled.code))
        self.chapters = {name: Chapter(name, compiled, functions) for name in compiled.facts}

    def catalogue(self) -> "list[RuleEntry]":
        from wwrcheck.rulebook.catalogue import catalogue

        return catalogue(self)
