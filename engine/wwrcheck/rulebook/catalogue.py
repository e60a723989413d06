"""The rules as a reader sees them: clause, basis and requirement."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from wwrcheck.report.model import Basis, Outcome
from wwrcheck.rulebook.phrasing import Phraser
from wwrcheck.rulebook.rule import ANY_EDITION, Check, Fact, Rule

if TYPE_CHECKING:
    from wwrcheck.rulebook.book import Rulebook


@dataclass(frozen=True, slots=True)
class Citation:
    edition: str | None
    """None where the clause is the same under every edition."""
    clause: str
    basis: Basis


@dataclass(frozen=True, slots=True)
class RuleEntry:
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


def catalogue(book: "Rulebook") -> list[RuleEntry]:
    compiled = book.compiled
    return [
        _entry(rule, compiled.facts[rule.subject], off)
        for off, rules in ((False, compiled.rules), (True, compiled.switched_off))
        for rule in rules
    ]


def _entry(rule: Rule, facts: dict[str, Fact], off: bool) -> RuleEntry:
    words = Phraser(facts)
    shipped = [check for check in rule.checks if not check.firm_reason]
    status = (
        "added" if rule.firm else "shipped" if len(shipped) == len(rule.checks) else "tightened"
    )
    first = shipped[0]
    applies = [words.category(name, values) for name, values in rule.when.items()]
    # Where a rule covers each direction, its conditions are put beside each requirement.
    if len(shipped) == 1:
        applies += _conditions(first, words)
    lines = []
    for check in rule.checks:
        where = _conditions(check, words) if len(shipped) > 1 or check.firm_reason else []
        lead = "The firm's limit: " if check.firm_reason else ""
        ending = f", where {' and '.join(where)}" if where else ""
        lines.append(lead + words.symbols(check.require) + ending)
        lines += [f"{words.let(name)} = {words.symbols(node)}" for name, node in check.lets.items()]
    editions = rule.bases if ANY_EDITION in rule.clauses else rule.clauses
    return RuleEntry(
        id=rule.id,
        pack=rule.pack,
        title=rule.title,
        subject=rule.subject,
        about=rule.about,
        citations=tuple(Citation(e or None, *rule.citation(e, e)) for e in editions),
        applies=tuple(applies),
        requirement=(*dict.fromkeys(lines), *words.legend()),
        unmet=first.unmet,
        softened=tuple(
            f"{each.outcome.replace('_', ' ')} where {words.symbols(each.test)}"
            for each in first.soften
        ),
        status="switched off" if off else status,
    )


def _conditions(check: Check, words: Phraser) -> list[str]:
    return [words.symbols(node) for node in (check.given, check.applies) if node]
