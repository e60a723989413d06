"""Rules and facts in their loaded form: checked, and free of YAML."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from wwrcheck.model.firm_columns import FirmColumn
from wwrcheck.model.report import Basis, Outcome, RulebookStamp
from wwrcheck.model.source import Problem

Category = str | bool
When = dict[str, frozenset[Category]]
"""For each category tested, the values that match."""


class Node(NamedTuple):
    """One step of an expression. `value` is a constant, a name or an index."""

    op: str
    type: str
    args: tuple["Node", ...] = ()
    value: Any = None
    unit: str | None = None
    """Of a constant, a fact or a step, where it is known."""
    si: float | None = None
    """What a constant is under the SI edition, in the same unit: the 450 mm of `18 [450 mm]`."""

    def walk(self) -> Iterator["Node"]:
        yield self
        for arg in self.args:
            yield from arg.walk()


Template = tuple[str | Node, ...]
Message = tuple[tuple[Node, Template], ...]
"""Templates, each behind its condition. The first that holds is used."""
ANY_EDITION = ""


class Softener(NamedTuple):
    """A lesser outcome for an unmet rule, where its test holds."""

    test: Node
    outcome: str
    note: Template


@dataclass(slots=True)
class Check:
    """A requirement. A rule has several where it covers each direction, or a firm tightened it."""

    given: Node | None
    applies: Node | None
    lets: dict[str, Node]
    require: Node
    soften: tuple[Softener, ...]
    unmet: Outcome
    ask: frozenset[str]
    """The fields to ask for, where `unmet` is needs_info."""
    unit: str
    message: Message
    passed: Message
    firm_reason: str = ""
    """Why the firm tightened the rule, where this is the firm's check."""
    let_units: dict[str, str | None] = field(default_factory=dict)
    """Those that the compiler could tell. The rest are filled in as findings are explained."""

    def expressions(self) -> Iterator[Node]:
        yield from filter(None, (self.given, self.applies))
        yield from self.lets.values()
        yield self.require
        notes = ((each.test, each.note) for each in self.soften)
        for test, template in (*notes, *self.message, *self.passed):
            yield test
            yield from (part for part in template if isinstance(part, Node))


@dataclass(slots=True)
class Rule:
    """A compiled rule: where it applies, what it requires, and its clause in each edition."""

    id: str
    title: str
    subject: str
    about: str
    clauses: dict[str, str]
    """By edition. An edition that is left out does not have the rule."""
    bases: dict[str, Basis]
    when: When
    checks: tuple[Check, ...]
    bracket: str | None
    """A fact that is tried at each of its likely values when it is unknown."""
    reads: frozenset[str]
    """Every fact that the requirement depends on, through derived facts too."""
    keep_bars: str
    """What to say of a failure that no change of the mat can fix."""
    place: str
    firm: bool = False
    fault: str = ""
    """The heading of an unmet finding, such as "Too little steel". Empty: use the title."""
    submitted: tuple[str, ...] = ()
    """The supplied numbers behind `provided`, in a rule that has limits for the SI edition."""
    governing: tuple[tuple[When, dict[str, str]], ...] = ()
    """Where the rule gathers several clauses, the categories under which each is the one."""

    @property
    def pack(self) -> str:
        return self.id.partition(".")[0]

    def citation(
        self, code: str, bridge_code: str, categories: Mapping[str, Any] | None = None
    ) -> tuple[str, Basis]:
        """With a subject's categories, only the clause that governs it."""
        keys = (code, bridge_code, ANY_EDITION)
        tables = (self._narrowed(categories) if categories else {}, self.clauses)
        clause = next(clauses[key] for clauses in tables for key in keys if key in clauses)
        return clause, next(self.bases[key] for key in keys if key in self.bases)

    def _narrowed(self, categories: Mapping[str, Any]) -> dict[str, str]:
        """The first row that may match, if it surely does."""
        for when, clauses in self.governing:
            unmatched = [categories[name] for name in when if categories[name] not in when[name]]
            if not any(isinstance(value, str | bool) for value in unmatched):
                return {} if unmatched else clauses
        return {}


class Case(NamedTuple):
    """One row of a fact's table."""

    when: When
    then: dict[str, Any]
    """By edition. `STATED` takes the stated value if there is one; None is no value."""
    because: str


STATED = "stated"


@dataclass(slots=True)
class Fact:
    """Something that a rule can read: a column, a computed value or a rule file's own."""

    label: str
    type: str = "number"
    unit: str = ""
    symbol: str = ""
    choices: tuple[str, ...] = ()
    column: str = ""
    """The `table.column` that it comes from."""
    formula: Node | None = None
    cases: tuple[Case, ...] = ()
    """Rows tried in order, for a fact that is inferred from categories."""
    tested: tuple[str, ...] = ()
    """The categories that its cases test."""
    because: str = ""
    inferred_if: Node | None = None
    """Where the formula's value is an inference, which the report then discloses."""
    likely: tuple[Node, ...] = ()

    @property
    def categories(self) -> tuple[Category, ...]:
        return (False, True) if self.type == "flag" else self.choices


class Assumed(NamedTuple):
    """The value taken for a column that is left out, and the words that disclose it."""

    value: Any
    """None where the column stays unknown, and the text only discloses what its absence means."""
    text: str
    test: Node | None
    """Where it is false, the column has no bearing and the assumption is not listed."""


@dataclass(slots=True)
class Compiled:
    """A whole rulebook, as plain data that can be cached."""

    stamp: RulebookStamp
    rules: list[Rule]
    facts: dict[str, dict[str, Fact]]
    """By subject, then name."""
    assumed: dict[str, Assumed]
    """By `table.column`."""
    not_covered: list[str]
    switched_off: list[Rule] = field(default_factory=list)
    code: bytes = b""
    """The marshalled module that `codegen` wrote."""
    warnings: tuple[Problem, ...] = ()
    """What looks wrong in a rule file, but does not stop it from running."""
    columns: tuple[FirmColumn, ...] = ()
