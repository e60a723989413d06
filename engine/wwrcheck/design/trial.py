"""Runs the rulebook on a candidate. Every limit that an aid keeps to comes through here."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

from wwrcheck.checking.assumptions import assumptions
from wwrcheck.checking.checklist import Checklist
from wwrcheck.checking.evaluation import Evaluation
from wwrcheck.checking.explain import joined
from wwrcheck.checking.firm_values import with_firm_values
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.checking.working import Numbers, Working, filled
from wwrcheck.model.package import TABLES, Package, Project
from wwrcheck.model.report import Finding
from wwrcheck.model.source import InputError
from wwrcheck.rulebook.book import Rulebook, Scope
from wwrcheck.rulebook.loading import Folder
from wwrcheck.rulebook.rule import Check, Node

Values = dict[str, Any]
Folders = Folder | Iterable[Folder]

ADVISORY, OPEN, APPROVAL, FAIL = range(1, 5)
_RANKS = {"advisory": ADVISORY, "needs_info": OPEN, "needs_approval": APPROVAL, "fail": FAIL}
_OPEN_RULES_NAMED = 4
# Copying this takes far less time than constructing a package, which would be half of a trial.
_EMPTY = Package.model_construct()


class Trial:
    """A small package, judged. Its values must already be in the package's own units."""

    def __init__(self, book: Rulebook, project: Values, **tables: list[Values]) -> None:
        self.book = book
        self.data: Values = ({"project": project} if project else {}) | tables
        rows: Values = {
            name: [TABLES[name].model_validate(row) for row in table]
            for name, table in tables.items()
        }
        package = _EMPTY.model_copy(update=rows | {"project": Project.model_validate(project)})
        self._takeoff = Takeoff(with_firm_values(package, book.columns), book)
        self._checklist = Checklist(self._takeoff)
        for subject in self._takeoff.subjects():
            self._checklist.record(subject)
        if faults := self._checklist.faults():
            cause = f"{faults[0].rule} cannot be worked out for these values: {faults[0].cause}"
            raise InputError(cause)
        self.findings: list[Finding] = list(self._checklist.findings)

    @cached_property
    def ranks(self) -> dict[str, int]:
        """How badly each rule that does not pass is unmet."""
        ranks: dict[str, int] = {}
        for finding in self.findings:
            if rank := _RANKS.get(finding.outcome):
                ranks[finding.rule] = max(rank, ranks.get(finding.rule, 0))
        return ranks

    @property
    def passes(self) -> bool:
        """Nothing fails or needs approval. Advice may be unmet, and data may be missing."""
        return all(rank < APPROVAL for rank in self.ranks.values())

    @property
    def clean(self) -> bool:
        """Nothing is unmet, though data may be missing."""
        return all(rank == OPEN for rank in self.ranks.values())

    def worse_than(self, other: "Trial") -> list[str]:
        return [rule for rule, rank in self.ranks.items() if rank > other.ranks.get(rule, 0)]

    def of(self, rules: Iterable[str]) -> list[Finding]:
        wanted = set(rules)
        return [finding for finding in self.findings if finding.rule in wanted]

    def about(self, table: str) -> list[Finding]:
        return [finding for finding in self.findings if finding.table == table]

    def unmet(self, table: str | None = None) -> list[Finding]:
        found = self.about(table) if table else self.findings
        return [each for each in found if _RANKS.get(each.outcome, OPEN) != OPEN]

    def scope(self, kind: str) -> Scope:
        return next(each for each in self._checklist.subjects if each.kind == kind).scopes[0]

    def assumptions(self, fields: tuple[str, ...] = ()) -> list[str]:
        """What the rulebook took for granted: everything, or only in place of these fields."""
        taken = assumptions(self._checklist, self._takeoff, self.book)
        return unique(each.text for each in taken if not fields or each.field in fields)

    def warnings(self) -> list[str]:
        """Each rule that is unmet, then those that missing input leaves open."""
        found = [told(finding) for finding in self.unmet()]
        left = {each.rule: each for each in self.findings if each.outcome == "needs_info"}
        if len(left) > _OPEN_RULES_NAMED:
            names = Counter(name for each in left.values() for name in each.missing)
            most = _names(name for name, _ in names.most_common(_OPEN_RULES_NAMED))
            found.append(f"{len(left)} rules are not checked for lack of input. Start with {most}.")
        else:
            for each in left.values():
                found.append(f"Not checked without {_names(each.missing)}: {heading(each)}.")
        return unique(found)

    def require(self, findings: Iterable[Finding]) -> None:
        """Refuses to go on where these findings wait on missing input."""
        names = unique(name for finding in findings for name in finding.missing)
        if names:
            raise lacking(names)


def lacking(names: Iterable[str], why: str = "") -> InputError:
    return InputError(f"give {_names(names)}{why}")


def _names(fields: Iterable[str]) -> str:
    return joined([f"`{name}`" for name in fields])


def unique(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(texts))


def stated(values: Mapping[str, Any], names: Iterable[str]) -> Values:
    return {name: values[name] for name in names if values.get(name) is not None}


def heading(finding: Finding) -> str:
    return f"{finding.title} ({finding.rule}; {finding.clause})"


def told(finding: Finding) -> str:
    outcome = finding.outcome.replace("_", " ").capitalize()
    return f"{outcome}: {finding.message} ({finding.rule}; {finding.clause})"


def working(findings: Iterable[Finding], about: str = "") -> list[str]:
    """Each finding's rule, clause and steps. Both directions of a square mesh are shown once."""
    blocks = dict.fromkeys((heading(each), each.basis, each.working) for each in findings)
    lines = []
    for head, basis, text in blocks:
        lines.append(f"{about}{head}, basis: {basis}")
        lines += [f"  {line}" for line in text.splitlines()]
    return lines


class _Steps(Working):
    def of(self, names: Iterable[str]) -> list[str]:
        for name in names:
            self._step(Node("fact", "number", value=name))
        return [f"  {line}" for line in filled(self.lines, Numbers(self.choice))]


def steps(scope: Scope, *names: str) -> list[str]:
    """How facts are worked out, for those that no rule has to judge."""
    nothing = Check(None, None, {}, Node("const", "flag"), (), "fail", frozenset(), "", (), ())
    return _Steps(Evaluation(nothing, scope)).of(names)
