"""What a rule judges: a mark, a mat, one direction of a use, or another table's row."""

from dataclasses import dataclass
from typing import NamedTuple

from wwrcheck.checking.facts import Values
from wwrcheck.checking.needs import Need
from wwrcheck.checking.sheet import Sheet
from wwrcheck.model.package import Requirement, Row, Use
from wwrcheck.model.reinforcement import EACH
from wwrcheck.model.style import Direction
from wwrcheck.rulebook.book import Scope
from wwrcheck.rulebook.rule import Rule
from wwrcheck.rulebook.verdict import Verdict

Note = tuple[str, str | None]
"""An assumption's text, and the column that it stands in for."""


class Peers(NamedTuple):
    """What other uses do for the member that one direction of a use is in."""

    side: Direction
    across: bool = False
    """One of them works at right angles to these wires."""
    layers: int = 0
    """The layers that they and this use make together."""
    heavier: bool = False
    """One of them meets the heavier of two faces, or of two directions."""
    other_wires: bool = False
    """One of them is of the same mat, and has its other wires."""


class Setting(NamedTuple):
    """What bears on a use beside its own columns."""

    described: bool = True
    """False where no member or usage is known, so that only the design can be compared."""
    unmatched: bool = False
    """True where it should serve a requirement, and none was found."""
    linked: bool = False
    usage_inferred: bool = False
    ways: frozenset[str] = frozenset()
    faces: frozenset[str] = frozenset()
    """The ways and faces that its mark and location name."""
    quoted: str | None = None
    """What the submittal says that the requirement calls for."""
    differences: tuple[str, ...] = ()
    """Where the submittal's other columns differ from the requirement's, in words."""
    cover: float | None = None
    lap: float | None = None
    layers: int | None = None
    """The cover, lap and layers that the requirement asks for."""
    engineers: frozenset[str] = frozenset()
    """The columns whose values are the requirement's."""
    peers: tuple[Peers, ...] = ()

    def peers_of(self, side: Direction) -> Peers:
        return next((each for each in self.peers if each.side == side), None) or Peers(side)

    @property
    def one_face(self) -> bool:
        return len(self.faces) == 1 and EACH not in self.faces


class Placement(NamedTuple):
    """One use of a mat, joined to the requirement that it serves.

    `row` is None where the mat's own row or the defaults describe the use.
    """

    id: str
    row: Use | None
    values: Values
    setting: Setting = Setting()
    requirement: Requirement | None = None
    notes: tuple[Note, ...] = ()
    across: Requirement | None = None
    """The row for the other direction, where the drawings give one for each."""

    def key(self, mark: str) -> str:
        """The id or mark of the row that takes an answer or a fix."""
        return self.row.id if self.row else mark


class Doubt(NamedTuple):
    """Why a failure is asked about instead: one unstated column may undo it."""

    field: str
    text: str
    about: frozenset[str] = frozenset()
    """It bears on the rules that read one of these facts; with none, on every failure."""

    def undoes(self, rule: Rule, verdict: Verdict) -> bool:
        if self.about:
            return verdict in ("fail", "needs_approval") and not rule.reads.isdisjoint(self.about)
        return verdict == "fail"


@dataclass(slots=True, eq=False)
class Duty:
    """One direction of a use, with all that its callout implies."""

    values: Values
    """The use's columns, as they hold for these wires."""
    facts: Values
    need: Need | None = None
    way: str | None = None
    lighter: str | None = None
    """The way that one-way wires must run, since they are too light for the other."""
    layers: int = 1
    """How many the drawings call for in this direction."""
    two_way: bool = False
    """Whether the callout gives steel in both directions."""
    meets_all: bool = False
    """Whether these wires would do for any face."""
    own_layers: int = 1
    """How many this mat makes."""
    doubts: tuple[Doubt, ...] = ()
    notes: tuple[Note, ...] = ()


@dataclass(slots=True, eq=False)
class Subject:
    """One thing that rules judge. `kind` picks the rules, and `key` names it in findings."""

    kind: str
    key: str
    scopes: list[Scope]
    """Several where it has several mats, or its mark several styles. The worst verdict stands."""
    row: Row | None
    sheets: list[Sheet]
    mat: str | None = None
    wires: Direction | None = None
    placement: Placement | None = None
    duty: Duty | None = None
