"""Puts words and numbers to a verdict. Subjects with the same figures share one explanation."""

import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from wwrcheck.checking.comparison import Relation
from wwrcheck.checking.working import Working
from wwrcheck.model import numbers
from wwrcheck.model.firm_columns import FirmColumn, declared_as
from wwrcheck.rulebook.book import MET_IN_SI, Scope, guarded
from wwrcheck.rulebook.glossary import describe
from wwrcheck.rulebook.logic import Unknown
from wwrcheck.rulebook.phrasing import shown
from wwrcheck.rulebook.rule import Message, Node, Rule, Template
from wwrcheck.rulebook.verdict import Verdict, severity

_UNCONFIRMED = "This limit is unconfirmed: look it up in the standard before acting on it."
# A sentence that ends in `in.` or `E.W.`.
_DOUBLED_STOP = re.compile(r"(?<=[A-Za-z])\.\.(?!\.)")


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
        key = (rule.id, verdict, scope.rule_set.figures(rule, scope.facts))
        found = self._known.get(key)
        if found is None:
            found = self._known[key] = _explain(rule, scope, verdict)
        return found


def _verdict(rule: Rule, scope: Scope) -> Verdict:
    verdicts = zip(scope.plan.rules, scope.rule_set.judge(scope), strict=True)
    return next((verdict for each, verdict in verdicts if each is rule), None)


def deciding_work(rule: Rule, scope: Scope) -> tuple[Working, list[str]]:
    """The working of the check that gave the verdict, and the trial values that it rests on."""
    notes = []
    scope = scope.judged_in(rule)
    name = rule.bracket
    if name and type(scope[name]) is Unknown:
        fact, trials = scope.rule_set.facts[name], scope.tried(name)
        if type(trials[-1][name]) is not Unknown:
            tried = [shown(trial[name], fact.unit, metric=scope.metric) for trial in trials]
            notes.append(
                f"The {fact.label} is not stated, so the rule was tried at "
                f"{joined(list(dict.fromkeys(tried)))}; these figures are for {tried[-1]}."
            )
            scope = trials[-1]
    index = 0
    if rule.checks[1:]:
        ranks = [severity(guarded(judge, scope, True)) for judge in scope.rule_set.checks[rule.id]]
        index = ranks.index(max(ranks))
    return Working(rule.checks[index], scope, name if notes else None, rule.reads), notes


def _explain(rule: Rule, scope: Scope, verdict: Verdict) -> Explanation:
    work, trials = deciding_work(rule, scope)
    for name in rule.when:
        work.disclose(name)
    work.read.clear()
    wording = _Wording(work)
    message = wording.message(verdict)
    if verdict == "pass" and rule.id in scope.met_in_si:
        message = f"{message} {MET_IN_SI}"
    lines = [*(trials if rule.bracket in work.read else ()), *work.lines]
    if legend := work.legend():
        lines.append(f"({'; '.join(legend)})")
    if work.check.firm_reason:
        lines.append(f"This is the firm's own limit: {work.check.firm_reason}")
    if rule.citation(scope["code"], scope["project"]["bridge_code"])[1] == "unconfirmed":
        lines.append(_UNCONFIRMED)
    return Explanation(
        message,
        *wording.figures,
        wording.found.relation if wording.found else None,
        wording.unit,
        "\n".join(lines),
        tuple(work.read),
        tuple(work.facts[name].column for name in work.read),
        [check is work.check for check in rule.checks].index(True),
        work.words.metric,
    )


class _Wording:
    """Writes a check's requirement into its working, and fills in its message."""

    def __init__(self, work: Working) -> None:
        self._work, require = work, work.check.require
        self.found = found = work.decider.deciding(require)
        self.figures: tuple[float | None, float | None] = (None, None)
        self.unit, self._digits = "", 4
        if found:
            self.figures = work.decider.figures(found, type(work.value(require)) is bool)
            self.unit = work.decider.unit(found)
        provided, required = self.figures
        if provided is not None and required is not None:
            self._digits = max(4, numbers.digits_to_tell_apart(provided, required))
            first, second = work.words.pair(provided, required, self.unit)
        else:
            first, second = (
                "?" if n is None else work.words.shown(n, self.unit) for n in self.figures
            )
        self._shown = {"provided": first, "required": second}
        work.requirement(found, (first, second), self._digits)

    def message(self, verdict: Verdict) -> str:
        work, check = self._work, self._work.check
        if verdict == "pass":
            return self._chosen(check.passed, "The requirement is met.")
        if isinstance(verdict, Unknown) and verdict.fields != check.ask:
            lacked = labels(verdict.fields, work.scope.rule_set.columns)
            work.lines.append(f"This cannot be decided without {joined(lacked)}.")
            return work.lines[-1]
        message = self._chosen(check.message, "The requirement is not met.")
        softener = next((each for each in check.soften if work.value(each.test) is True), None)
        if softener and softener.outcome == verdict:
            work.softened(softener)
            return f"{message} {self._filled(softener.note)}".strip()
        return message

    def _chosen(self, message: Message, otherwise: str) -> str:
        template = next((each for test, each in message if self._work.value(test) is True), None)
        if template:
            return self._filled(template)
        figures = " Provided: {provided}; required: {required}.".format_map(self._shown)
        return otherwise + self._filled((figures,) if self.found else ())

    def _filled(self, template: Template) -> str:
        parts = (part if isinstance(part, str) else self._value(part) for part in template)
        text = "".join("not stated" if part == "?" else part for part in parts)
        return _DOUBLED_STOP.sub(".", text)

    def _value(self, part: Node) -> str:
        if part.op in self._shown:
            return self._shown[part.op]
        work = self._work
        unit = work.decider.unit_of(part)
        return work.words.shown(work.value(part), self.unit if unit is None else unit, self._digits)
