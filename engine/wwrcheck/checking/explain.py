"""Puts words and numbers to a verdict. Subjects with the same figures share one explanation."""

import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from wwrcheck.checking.comparison import Relation
from wwrcheck.checking.working import Working
from wwrcheck.model.firm_columns import FirmColumn, declared_as
from wwrcheck.report import numbers
from wwrcheck.rulebook.book import MET_IN_SI, Scope, guarded
from wwrcheck.rulebook.glossary import describe
from wwrcheck.rulebook.logic import Unknown
from wwrcheck.rulebook.phrasing import shown
from wwrcheck.rulebook.rule import Message, Rule, Template
from wwrcheck.rulebook.verdict import Verdict, severity

_UNCONFIRMED = "This limit is unconfirmed: look it up in the standard before acting on it."


class Explanation(NamedTuple):
    message: str
    provided: float | None
    required: float | None
    relation: Relation | None
    unit: str
    working: str
    facts: tuple[str, ...]
    columns: tuple[str, ...]
    """The columns that the numbers came from, those of `provided` first."""
    check: int
    """Which of the rule's checks gave the verdict."""
    metric: bool = False


def labels(fields: frozenset[str], own: Sequence[FirmColumn] = ()) -> list[str]:
    """Plain words for `table.column` names, each fit to follow "without"."""
    found = []
    for field in sorted(fields):
        table, _, column = field.rpartition(".")
        term = declared_as(field, own) or describe(column, table)
        found.append(
            f"knowing whether {term.label}" if term.type == "flag" else f"the {term.label}"
        )
    return found


def joined(items: list[str]) -> str:
    return f"{', '.join(items[:-1])} and {items[-1]}" if items[1:] else "".join(items)


class Explainer:
    def __init__(self) -> None:
        self._known: dict[Hashable, Explanation] = {}

    def explain(self, rule: Rule, scopes: list[Scope], verdict: Verdict) -> Explanation:
        if len(scopes) == 1:
            return self._shared(rule, scopes[0], verdict)
        alike = [s for s in scopes if severity(_verdict(rule, s)) == severity(verdict)]
        found = (self._shared(rule, scope, verdict) for scope in alike)
        return max(found, key=lambda each: each.required or 0)

    def _shared(self, rule: Rule, scope: Scope, verdict: Verdict) -> Explanation:
        key = (rule.id, verdict, scope.chapter.figures(rule, scope.facts))
        found = self._known.get(key)
        if found is None:
            found = self._known[key] = _explain(rule, scope, verdict)
        return found


def _verdict(rule: Rule, scope: Scope) -> Verdict:
    verdicts = zip(scope.plan.rules, scope.chapter.judge(scope), strict=True)
    return next((verdict for each, verdict in verdicts if each is rule), None)


def deciding_work(rule: Rule, scope: Scope) -> tuple[Working, list[str]]:
    """The working of the check that gave the verdict, and the trial values that it rests on."""
    notes = []
    scope = scope.judged_in(rule)
    name = rule.bracket
    if name and type(scope[name]) is Unknown:
        fact, trials = scope.chapter.facts[name], scope.tried(name)
        if type(trials[-1][name]) is not Unknown:
            tried = [shown(trial[name], fact.unit, metric=scope.metric) for trial in trials]
            notes.append(
                f"The {fact.label} is not stated, so the rule was tried at "
                f"{joined(list(dict.fromkeys(tried)))}; these figures are for {tried[-1]}."
            )
            scope = trials[-1]
    index = 0
    if rule.checks[1:]:
        ranks = [severity(guarded(judge, scope, True)) for judge in scope.chapter.checks[rule.id]]
        index = ranks.index(max(ranks))
    return Working(rule.checks[index], scope, name if notes else None, rule.reads), notes


def _explain(rule: Rule, scope: Scope, verdict: Verdict) -> Explanation:
    work, notes = deciding_work(rule, scope)
    check, decider = work.check, work.decider
    for name in rule.when:
        work.disclose(name)
    work.read.clear()
    met = work.value(check.require)
    provided = required = None
    unit, digits = "", 4
    if found := decider.deciding(check.require):
        provided, required = decider.figures(found, type(met) is bool)
        unit = decider.unit(found)
    if provided is not None and required is not None:
        digits = numbers.digits_to_tell_apart(provided, required)
        first, second = work.words.pair(provided, required, unit)
    else:
        first, second = (
            "?" if n is None else work.words.shown(n, unit) for n in (provided, required)
        )
    work.requirement(found, (first, second), max(digits, 4))

    def fill(template: Template) -> str:
        parts = []
        for part in template:
            if isinstance(part, str):
                parts.append(part)
            elif part.op in ("provided", "required"):
                parts.append(first if part.op == "provided" else second)
            else:
                own = decider.unit_of(part)
                parts.append(
                    work.words.shown(work.value(part), unit if own is None else own, max(digits, 4))
                )
        text = "".join("not stated" if part == "?" else part for part in parts)
        return re.sub(r"(?<=[A-Za-z])\.\.(?!\.)", ".", text)

    def choose(message: Message, otherwise: str) -> str:
        template = next((each for test, each in message if work.value(test) is True), None)
        if template:
            return fill(template)
        figures = (f" Provided: {first}; required: {second}.",) if found else ()
        return otherwise + fill(figures)

    if verdict == "pass":
        message = choose(check.passed, "The requirement is met.")
        if rule.id in scope.met_in_si:
            message = f"{message} {MET_IN_SI}"
    elif isinstance(verdict, Unknown) and verdict.fields != check.ask:
        lacked = labels(verdict.fields, scope.chapter.columns)
        message = f"This cannot be decided without {joined(lacked)}."
        work.lines.append(message)
    else:
        message = choose(check.message, "The requirement is not met.")
        softener = next((each for each in check.soften if work.value(each.test) is True), None)
        if softener and softener.outcome == verdict:
            work.softened(softener)
            message = f"{message} {fill(softener.note)}".strip()
    if legend := work.legend():
        work.lines.append(f"({'; '.join(legend)})")
    if check.firm_reason:
        work.lines.append(f"This is the firm's own limit: {check.firm_reason}")
    if rule.citation(scope["code"], scope["project"]["bridge_code"])[1] == "unconfirmed":
        work.lines.append(_UNCONFIRMED)
    if not any(rule.bracket == name for name in work.read):
        notes = []
    return Explanation(
        message,
        provided,
        required,
        found.relation if found else None,
        unit,
        "\n".join([*notes, *work.lines]),
        tuple(work.read),
        tuple(work.facts[name].column for name in work.read),
        next(index for index, each in enumerate(rule.checks) if each is check),
        work.words.metric,
    )
