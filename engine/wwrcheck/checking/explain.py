"""Puts words and numbers to a verdict.

Subjects with the same figures share one explanation. Those that only take the same branches of a
rule share one outline, which is several times quicker to fill in than to lay out.
"""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from wwrcheck.checking.comparison import Relation, figures
from wwrcheck.checking.evaluation import Evaluation, deciding
from wwrcheck.checking.working import Line, Numbers, Working, filled
from wwrcheck.model import numbers
from wwrcheck.model.firm_columns import FirmColumn, declared_as
from wwrcheck.rulebook.book import MET_IN_SI, Scope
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
    metric: bool = False


def labels(fields: frozenset[str], own: Sequence[FirmColumn] = ()) -> list[str]:
    """Plain words for `table.column` names, each fit to follow "without"."""
    found = []
    for name in sorted(fields):
        table, _, column = name.rpartition(".")
        term = declared_as(name, own) or describe(column, table)
        found.append(
            f"knowing whether {term.label}" if term.type == "flag" else f"the {term.label}"
        )
    return found


def joined(items: list[str]) -> str:
    return f"{', '.join(items[:-1])} and {items[-1]}" if items[1:] else "".join(items)


@dataclass(slots=True)
class _Fork:
    """In a tree of outlines: the next choice that laying one out would make."""

    node: Node
    branches: "dict[Hashable, _Fork | _Outline]" = field(default_factory=dict)


class Explainer:
    def __init__(self) -> None:
        self._known: dict[Hashable, Explanation] = {}
        self._outlines: dict[Hashable, _Fork | _Outline] = {}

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
            index, values = deciding(rule, scope)
            outline = self._outline(rule, index, values, verdict, rule.id in scope.met_in_si)
            found = self._known[key] = outline.explanation(values)
        return found

    def _outline(
        self, rule: Rule, index: int, values: Evaluation, verdict: Verdict, met_in_si: bool
    ) -> "_Outline":
        scope = values.scope
        key: Hashable = (rule.id, index, verdict, scope.plan, bool(values.trials), met_in_si)
        found = self._outlines.get(key)
        while isinstance(found, _Fork):
            found = found.branches.get(values.value(found.node))
        if found is None:
            found = _Outline(rule, values, verdict, met_in_si)
            branches = self._outlines
            for node, value in found.choices:
                fork = branches.setdefault(key, _Fork(node))
                assert isinstance(fork, _Fork)
                branches, key = fork.branches, value
            branches[key] = found
        return found


def _verdict(rule: Rule, scope: Scope) -> Verdict:
    verdicts = zip(scope.plan.rules, scope.rule_set.judge(scope), strict=True)
    return next((verdict for each, verdict in verdicts if each is rule), None)


class _Outline:
    """A finding's message and working, with gaps for their numbers."""

    def __init__(self, rule: Rule, values: Evaluation, verdict: Verdict, met_in_si: bool) -> None:
        self._rule, scope = rule, values.scope
        self._work = work = Working(values, rule.bracket if values.trials else None, rule.reads)
        for name in rule.when:
            work.disclose(name)
        work.read.clear()
        self._found = found = work.decider.deciding(work.check.require)
        self._unit = work.decider.unit(found) if found else ""
        self._decided = type(work.choice(work.check.require)) is bool
        work.requirement(found)
        self._message = self._message_for(verdict)
        if verdict == "pass" and met_in_si:
            self._message.append([MET_IN_SI])
        self._facts = tuple(work.read)
        self._columns = tuple(work.facts[name].column for name in work.read)
        self._lines = list(work.lines)
        if legend := work.legend(Numbers(values.value)):
            self._lines.append(f"({'; '.join(legend)})")
        if work.check.firm_reason:
            self._lines.append(f"This is the firm's own limit: {work.check.firm_reason}")
        if rule.citation(scope["code"], scope["project"]["bridge_code"])[1] == "unconfirmed":
            self._lines.append(_UNCONFIRMED)
        self.choices = list(work.choices.values())

    def explanation(self, values: Evaluation) -> Explanation:
        found, words, filling = self._found, self._work.words, Numbers(values.value)
        provided = required = None
        if found:
            provided, required = figures(found, values.value, self._decided)
        if provided is not None and required is not None:
            filling.digits = max(4, numbers.digits_to_tell_apart(provided, required))
            filling.provided, filling.required = words.pair(provided, required, self._unit)
        elif found:
            filling.provided, filling.required = (
                "?" if n is None else words.shown(n, self._unit) for n in (provided, required)
            )
        lines = filled(self._lines, filling)
        if values.trials and self._rule.bracket in self._facts:
            lines.insert(0, _trials_note(self._rule.bracket, values))
        return Explanation(
            " ".join([_sentence(parts, filling) for parts in self._message]).strip(),
            provided,
            required,
            found and found.relation,
            self._unit,
            "\n".join(lines),
            self._facts,
            self._columns,
            words.metric,
        )

    def _message_for(self, verdict: Verdict) -> list[list[Line]]:
        """Its sentences, each in parts."""
        work, check = self._work, self._work.check
        if verdict == "pass":
            return [self._chosen(check.passed, "The requirement is met.")]
        if isinstance(verdict, Unknown) and verdict.fields != check.ask:
            lacked = labels(verdict.fields, work.scope.rule_set.columns)
            work.lines.append(f"This cannot be decided without {joined(lacked)}.")
            return [[work.lines[-1]]]
        message = self._chosen(check.message, "The requirement is not met.")
        softener = next((each for each in check.soften if work.choice(each.test) is True), None)
        if softener and softener.outcome == verdict:
            work.softened(softener)
            return [message, self._parts(softener.note)]
        return [message]

    def _chosen(self, message: Message, otherwise: str) -> list[Line]:
        template = next((each for test, each in message if self._work.choice(test) is True), None)
        if template:
            return self._parts(template)
        if not self._found:
            return [otherwise]
        return [otherwise, lambda n: f" Provided: {n.provided}; required: {n.required}."]

    def _parts(self, template: Template) -> list[Line]:
        return [part if isinstance(part, str) else self._gap(part) for part in template]

    def _gap(self, part: Node) -> Line:
        if part.op in ("provided", "required"):
            name = part.op
            return lambda n: _stated(getattr(n, name) or "?")
        words, own = self._work.words, self._work.decider.unit_of(part)
        unit = self._unit if own is None else own
        return lambda n: _stated(words.shown(n.value(part), unit, n.digits))


def _stated(figure: str) -> str:
    return "not stated" if figure == "?" else figure


def _sentence(parts: list[Line], filling: Numbers) -> str:
    text = "".join(filled(parts, filling))
    return _DOUBLED_STOP.sub(".", text) if ".." in text else text


def _trials_note(name: str, values: Evaluation) -> str:
    fact, metric = values.scope.rule_set.facts[name], values.scope.metric
    tried = [shown(trial[name], fact.unit, metric=metric) for trial in values.trials]
    return (
        f"The {fact.label} is not stated, so the rule was tried at "
        f"{joined(list(dict.fromkeys(tried)))}; these figures are for {tried[-1]}."
    )
