"""What the readers find in the engineer's files, before it is settled into one design."""

from dataclasses import dataclass, field
from typing import Any

from wwrcheck.intake.engineer.places import Place, traits
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import NotRead, Source


@dataclass(frozen=True, slots=True)
class Note:
    """One statement of a `project` field, or of a fact that leads to one."""

    field: str
    value: Any
    source: Source
    text: str
    wire: str = ""
    """`plain` or `deformed`, where it speaks of only that WWR."""
    places: tuple[Place, ...] = ()
    """Where it speaks of only some members."""
    styles: tuple[str, ...] = ()
    """Where it speaks of only the WWR that its own note calls for."""
    areas: tuple[str, ...] = ()
    """Where it speaks of only parts of the job that have names of their own: WASH BAY."""
    edge: str = ""
    """`end` or `side`, for a lap of only those edges of a sheet."""

    @property
    def for_a_part(self) -> bool:
        return bool(self.places or self.areas)

    def speaks_of(self, called: "Called") -> bool:
        specified = called.values.get("specified", "").upper()
        if self.styles and not any(style in specified for style in self.styles):
            return False
        words = set(called.words.replace(",", " ").split())
        if self.areas and not any(words.issuperset(area.split()) for area in self.areas):
            return False
        narrowed = traits(called.kind, called.words)
        return not self.places or any(
            place.fit(called.kind) and place.narrowed <= narrowed for place in self.places
        )


@dataclass(frozen=True, slots=True)
class ByMember:
    """One entry of a list of concrete strengths or covers."""

    field: str
    value: float
    place: Place
    source: Source
    exposure: str | None = None
    lightweight: bool = False


@dataclass(slots=True)
class Called:
    """The steel that one schedule row or one note calls for."""

    source: Source
    kind: str | None
    """A kind of `Place`."""
    mark: str = ""
    where: str = ""
    """The words that tell it from others of its kind: LOADING DOCK."""
    title: str = ""
    """Of the plan, detail or schedule that it stands in."""
    scheduled: bool = False
    typical: bool = False
    """Its note says that it holds unless another is shown."""
    values: dict[str, Any] = field(default_factory=dict)
    sources: dict[str, Source] = field(default_factory=dict)

    def put(self, column: str, value: object, source: Source) -> None:
        if value is not None:
            self.values[column], self.sources[column] = value, source

    @property
    def words(self) -> str:
        return f"{self.where} {self.title}"


@dataclass(frozen=True, slots=True)
class LapColumn:
    """One column of a lap table, by the bar or the largest wire of each row."""

    laps: tuple[tuple[str, float], ...]
    source: Source
    of_bars: bool
    fc: float | None
    top: bool


@dataclass(slots=True)
class Found:
    notes: list[Note] = field(default_factory=list)
    by_member: list[ByMember] = field(default_factory=list)
    called: list[Called] = field(default_factory=list)
    without_steel: list[Called] = field(default_factory=list)
    """Slabs whose thickness is given apart from their steel."""
    without_style: list[Called] = field(default_factory=list)
    """Those of them that are said to have WWR."""
    lap_columns: list[LapColumn] = field(default_factory=list)
    shown: list[NotRead] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.notes) + len(self.by_member) + len(self.called) + len(self.lap_columns)

    def show(self, source: Source, text: str, why: str = "gave no value") -> None:
        """Puts words before the reviewer, without holding up the review."""
        self.shown.append(NotRead(source, f"the design's {quoted(text)} {why}", text=text[:1000]))

    def add(self, other: "Found") -> None:
        self.notes += other.notes
        self.by_member += other.by_member
        self.called += other.called
        self.without_steel += other.without_steel
        self.without_style += other.without_style
        self.lap_columns += other.lap_columns
        self.shown += other.shown
        self.assumptions += other.assumptions
