"""The rules as a reader sees them: clause, basis and requirement."""

from dataclasses import dataclass
from typing import Any

from wwrcheck.model.editions import ACI_2019, SI_CODE
from wwrcheck.model.report import Basis, Outcome
from wwrcheck.rulebook.phrasing import Phraser, shown
from wwrcheck.rulebook.rule import ANY_EDITION, STATED, Case, Check, Compiled, Fact, Rule


@dataclass(frozen=True, slots=True)
class Citation:
    """The clause behind a rule, and how far its limit is confirmed."""

    edition: str | None
    """None where the clause is the same under every edition."""
    clause: str
    basis: Basis


@dataclass(frozen=True, slots=True)
class RuleEntry:
    """One rule, in words."""

    id: str
    pack: str
    title: str
    subject: str
    about: str
    citations: tuple[Citation, ...]
    applies: tuple[str, ...]
    """The conditions under which the rule applies; all must hold."""
    requirement: tuple[str, ...]
    """The requirement, then the terms that it uses."""
    unmet: Outcome
    softened: tuple[str, ...]
    """Where an unmet rule gives a lesser outcome."""
    status: str
    """shipped, added, tightened or switched off."""
    terms: tuple[str, ...] = ()
    """The formulas and tables behind the terms that it uses."""

    @property
    def citation(self) -> Citation:
        """The default edition's, or else the last."""
        return next((c for c in self.citations if c.edition == ACI_2019), self.citations[-1])


def catalogue(compiled: Compiled) -> list[RuleEntry]:
    return [
        _entry(rule, compiled.facts[rule.subject], off)
        for off, rules in ((False, compiled.rules), (True, compiled.switched_off))
        for rule in rules
    ]


def _entry(rule: Rule, facts: dict[str, Fact], off: bool) -> RuleEntry:
    words = Phraser(facts, twins=True)
    shipped = [check for check in rule.checks if not check.firm_reason]
    first = shipped[0]
    applies = [words.category(name, values) for name, values in rule.when.items()]
    # Where a rule covers each direction, its conditions are put beside each requirement.
    if len(shipped) == 1:
        applies += _conditions(first, words)
    lines = [line for check in rule.checks for line in _lines(check, words, len(shipped) > 1)]
    editions = rule.bases if ANY_EDITION in rule.clauses else rule.clauses
    return RuleEntry(
        id=rule.id,
        pack=rule.pack,
        title=rule.title,
        subject=rule.subject,
        about=rule.about,
        citations=tuple(Citation(e or None, *rule.citation(e, e)) for e in editions),
        applies=tuple(applies),
        requirement=(*dict.fromkeys(lines), *words.legend(_named(rule))),
        unmet=first.unmet,
        softened=tuple(
            f"{each.outcome.replace('_', ' ')} where {words.symbols(each.test)}"
            for each in first.soften
        ),
        status="switched off" if off else _status(rule),
        terms=tuple(line for name in _derived(rule, facts) for line in definition(name, facts)),
    )


def _status(rule: Rule) -> str:
    if rule.firm:
        return "added"
    return "tightened" if any(check.firm_reason for check in rule.checks) else "shipped"


def _lines(check: Check, words: Phraser, with_conditions: bool) -> list[str]:
    where = _conditions(check, words) if with_conditions or check.firm_reason else []
    lead = "The firm's limit: " if check.firm_reason else ""
    ending = f", where {' and '.join(where)}" if where else ""
    steps = (f"{words.let(name)} = {words.symbols(node)}" for name, node in check.lets.items())
    return [lead + words.symbols(check.require) + ending, *steps]


def definition(name: str, facts: dict[str, Fact]) -> list[str]:
    """A fact's formula, or its table with a line for each row. The first row that holds stands."""
    fact, words = facts[name], Phraser(facts, twins=True)
    head = f"{fact.symbol} ({fact.label})" if fact.symbol else fact.label
    if fact.formula:
        return [f"{head} = {words.symbols(fact.formula)}"]
    lines: list[str] = []
    for case in fact.cases:
        tests = " and ".join(words.category(*test) for test in case.when.items())
        ending = f" where {tests}" if tests else " otherwise" if lines else ""
        lines.append(f"{head}: {_by_edition(case, fact.unit)}{ending}")
    return lines


def _by_edition(case: Case, unit: str) -> str:
    """The value under most editions, then each other one with its editions."""
    editions: dict[Any, list[str]] = {}
    for edition, value in case.then.items():
        editions.setdefault(value, []).append(edition)

    def words(value: Any) -> str:
        if value is None or value == STATED:
            return "none" if value is None else "as stated, if it is"
        return shown(value, unit, metric=editions[value] == [SI_CODE])

    usual, *others = sorted(editions, key=lambda value: -len(editions[value]))
    exceptions = "; ".join(f"{', '.join(editions[value])}: {words(value)}" for value in others)
    return f"{words(usual)} ({exceptions})" if others else words(usual)


def _named(rule: Rule) -> list[str]:
    roots = (node for check in rule.checks for node in (check.require, *check.lets.values()))
    return [node.value for root in roots for node in root.walk() if node.op == "fact"]


def _derived(rule: Rule, facts: dict[str, Fact]) -> list[str]:
    names = _named(rule)
    for name in names:
        if formula := facts[name].formula:
            names += {
                n.value: None for n in formula.walk() if n.op == "fact" and n.value not in names
            }
    return [name for name in dict.fromkeys(names) if facts[name].formula or facts[name].cases]


def _conditions(check: Check, words: Phraser) -> list[str]:
    return [words.symbols(node) for node in (check.given, check.applies) if node]
