"""Judges each subject and keeps the results. Subjects with the same verdicts share one entry."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field

from wwrcheck.checking.explain import Explainer
from wwrcheck.checking.finding import FreshFinding, Ruling, findings_of
from wwrcheck.checking.subject import Subject
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.model.report import Outcome, RuleFault
from wwrcheck.rulebook.rule import Rule
from wwrcheck.rulebook.verdict import Raised, Skipped, Verdict, worst


@dataclass(slots=True, eq=False)
class Entry:
    rulings: list[Ruling] = field(default_factory=list)
    skipped: list[tuple[Rule, Skipped]] = field(default_factory=list)
    raised: list[tuple[Rule, Raised]] = field(default_factory=list)
    subjects: list[Subject] = field(default_factory=list)
    inapplicable: int = 0


def verdicts_of(subject: Subject) -> tuple[tuple[Rule, ...], list[Verdict]]:
    rules, verdicts = _all_verdicts(subject)
    if subject.placement and not subject.placement.setting.described:
        # The mat's own finding asks for its member. Every code rule would only ask again.
        pairs = zip(rules, verdicts, strict=True)
        verdicts = [verdict if rule.pack == "project" else None for rule, verdict in pairs]
    return rules, verdicts


def _all_verdicts(subject: Subject) -> tuple[tuple[Rule, ...], list[Verdict]]:
    first = subject.scopes[0]
    if len(subject.scopes) == 1:
        return first.plan.rules, first.rule_set.judge(first)
    found: dict[str, Verdict] = {}
    for scope in subject.scopes:
        for rule, verdict in zip(scope.plan.rules, scope.rule_set.judge(scope), strict=True):
            found[rule.id] = worst(found.get(rule.id), verdict)
    rules = tuple(rule for rule in first.rule_set.rules if rule.id in found)
    return rules, [found[rule.id] for rule in rules]


class Checklist:
    def __init__(self, takeoff: Takeoff) -> None:
        self.findings: list[FreshFinding] = []
        self.subjects: list[Subject] = []
        self.entries: dict[Hashable, Entry] = {}
        self._editions = takeoff.scopes.project["code"], takeoff.scopes.project["bridge_code"]
        self._defaults = takeoff.package.defaults
        self.explainer = Explainer()

    def record(self, subject: Subject) -> None:
        entry = self.entry(subject)
        entry.subjects.append(subject)
        self.subjects.append(subject)
        self.findings += findings_of(subject, entry.rulings)

    def entry(self, subject: Subject) -> Entry:
        rules, verdicts = verdicts_of(subject)
        scopes = subject.scopes
        plan = scopes[0].plan if len(scopes) == 1 else (subject.kind, *(r.id for r in rules))
        doubts = subject.duty.doubts if subject.duty else ()
        key = (plan, doubts, *verdicts)
        entry = self.entries.get(key)
        if entry is None:
            entry = self.entries[key] = Entry()
            entry.inapplicable = len(scopes[0].rule_set.rules) - len(rules) + verdicts.count(None)
            categories = None if scopes[1:] else scopes[0].plan.categories
            for rule, verdict in zip(rules, verdicts, strict=True):
                if isinstance(verdict, Skipped):
                    entry.skipped.append((rule, verdict))
                elif isinstance(verdict, Raised):
                    entry.raised.append((rule, verdict))
                elif verdict is not None:
                    citation = rule.citation(*self._editions, categories)
                    own = next((each for each in doubts if each.undoes(rule, verdict)), None)
                    ruling = Ruling(rule, verdict, citation, self.explainer, self._defaults, own)
                    entry.rulings.append(ruling)
        return entry

    def counts(self) -> dict[Outcome, int]:
        return dict(sorted(Counter([finding.outcome for finding in self.findings]).items()))

    def inapplicable(self) -> int:
        return sum(entry.inapplicable * len(entry.subjects) for entry in self.entries.values())

    def faults(self) -> list[RuleFault]:
        faults = [
            RuleFault(rule.id, subject.key, raised.cause)
            for entry in self.entries.values()
            for rule, raised in entry.raised
            for subject in entry.subjects
        ]
        for subject in self.subjects:
            for scope in subject.scopes:
                faults += [RuleFault(name, subject.key, cause) for name, cause in scope.faults]
        return list(dict.fromkeys(faults))
