"""The compliance report. Its JSON form is `Report.model_dump_json()`."""

from dataclasses import dataclass, field
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from wwrcheck.model.editions import is_metric
from wwrcheck.model.source import InputDigest, NotRead, Omittable, Source, Unconfirmed
from wwrcheck.model.style import Direction

Outcome = Literal["pass", "fail", "needs_approval", "needs_info", "advisory", "waived"]
GRAVEST_FIRST = ("fail", "needs_approval", "needs_info", "advisory", "waived", "pass")
UNMET = ("fail", "needs_approval", "advisory")
"""The outcomes of a requirement that was decided, and is not met."""
Disposition = Literal["conforms", "conforms_as_noted", "revise_and_resubmit", "incomplete"]
Basis = Literal["published", "secondary", "unconfirmed", "product", "firm"]
ReviewScope = Literal["design", "code"]
Addressee = Literal["submitter", "engineer"]
Topic = Literal["design", "laps", "development", "cover", "certificates"]


@dataclass(frozen=True, slots=True)
class Fix:
    """A change that was tried: it corrects the failure and causes no new one."""

    text: str
    set: dict[str, str | int | float] = field(default_factory=dict)
    """New values for columns of the mat or the use. Empty where the advice is to keep bars."""
    uses: Omittable[dict[str, dict[str, str | int | float]]] = None
    """In a mat's fix, new values for rows of `uses`, by id."""
    added_steel: Omittable[float] = None
    """In a mat's fix, the change in its steel: 0.25 is a quarter more."""


@dataclass(frozen=True, slots=True)
class WaiverNote:
    by: str
    reason: str
    date: str | None
    outcome: Outcome
    """The finding's outcome without the waiver."""
    requested: bool = False
    """True where the waiver is only asked for, and so waives nothing."""
    lapsed: bool = False
    """True where the finding is worse than the one that was waived. It then counts as requested."""


@dataclass(slots=True)
class Finding:
    """One rule applied to one subject.

    In a fresh report the fields from `message` to `source` are worked out when first read, so a
    writer that skips them for passes is several times faster.
    """

    rule: str
    subject: str
    wires: Direction | None
    outcome: Outcome
    title: str
    clause: str
    basis: Basis
    table: str
    """The table that holds the subject: `mats`, `uses`, `project` and so on."""
    mat: str | None
    """The mark of the mat that the subject belongs to."""
    message: str
    provided: float | None
    required: float | None
    relation: Literal["<=", ">=", "<", ">", "==", "!="] | None
    """How `provided` must stand to `required`."""
    unit: str
    working: str
    """One step on each line."""
    missing: tuple[str, ...]
    facts: tuple[str, ...]
    """The facts that were compared, such as `mat.width` or `other_wire.widest_space`."""
    source: Source | None
    fix: Fix | None
    waiver: WaiverNote | None
    addressed_to: Addressee = "submitter"
    """`engineer` where the specified steel itself misses the limit."""
    heading: str = ""
    """The fault in a few words where the rule is unmet, else its title. Empty in older reports."""
    metric: bool = False
    """True where its words are in mm and MPa. `provided` and `required` are still in `unit`."""


@dataclass(frozen=True, slots=True)
class WiresSummary:
    wire: str
    spacing: float
    area_per_ft: float
    count: int | None
    metric_wire: Omittable[str] = None
    """The size as written, such as MD130, where `wire` is only its nearest W or D size."""


@dataclass(slots=True)
class MatSummary:
    """A mat as it was read. One whose style cannot be read has `error` and no wires."""

    mark: str
    text: str
    line: Omittable[WiresSummary] = None
    cross: Omittable[WiresSummary] = None
    width: float | None = None
    overall_width: float | None = None
    length: float | None = None
    weight: float | None = None
    grade: float | None = None
    holding: Direction | None = None
    quantity: int | None = None
    columns: dict[str, str | int | float] = field(default_factory=dict)
    """Every stated column of the mat but its style, defaults included."""
    error: Omittable[str] = None
    source: Source | None = None
    fix: Fix | None = None
    """The one change that corrects the mat's failures together."""


@dataclass(frozen=True, slots=True)
class Question:
    """A missing field. `Change(table, field, answer, subjects)` answers it."""

    field: str
    subjects: tuple[str, ...]
    settles: int
    table: str
    ask: str
    choices: tuple[str, ...] = ()
    unit: str = ""


@dataclass(frozen=True, slots=True)
class NotChecked:
    """A rule that was left out for want of optional data."""

    rule: str
    title: str
    reason: str
    missing: tuple[str, ...]
    subjects: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Assumption:
    text: str
    field: str | None = None
    subjects: tuple[str, ...] = ()
    """Empty where it holds for the whole package."""


@dataclass(frozen=True, slots=True)
class RuleFault:
    """A rule that raised. The package then cannot conform."""

    rule: str
    subject: str
    cause: str


@dataclass(frozen=True, slots=True)
class RulebookStamp:
    version: str
    digest: str
    packs: tuple[str, ...] = ()
    changes: tuple[str, ...] = ()
    """What a firm's own rules added, tightened or switched off, and any pack left out."""


@dataclass(frozen=True, slots=True)
class Coverage:
    """How many of the mats were checked for one topic."""

    topic: Topic
    checked: int
    of: int
    subjects: tuple[str, ...] = ()
    """The marks that were left unchecked."""


@dataclass(frozen=True, slots=True)
class DesignComparison:
    """One direction of a mat beside what the engineer calls for there.

    Specified WWR with no mat has no `mat`, and a mat with nothing to meet has no `specified`.
    """

    mat: str | None
    use: str | None
    wires: Direction | None
    requirement: str | None
    location: str | None
    specified: str | None
    """The callout for this direction, such as `#5 @ 12 E.F.`."""
    supplied: str | None
    """The wires in this direction, such as `D20 @ 12`."""
    required: float | None
    provided: float | None
    unit: str
    """in²/ft, or in² for a count of bars."""
    ratio: float | None
    outcome: Outcome
    """The worst among the checks against the design; `needs_info` where none could be made."""
    design_source: Source | None
    submittal_source: Source | None


class Report(BaseModel):
    model_config = ConfigDict(defer_build=True)

    format: Literal[1] = 1
    disposition: Disposition
    code: str
    project: dict[str, str] = {}
    """Name, number, engineer, manufacturer, submittal, revision and date, where given."""
    rulebook: RulebookStamp
    inputs: list[InputDigest] = []
    counts: dict[Outcome, int] = {}
    not_applicable: int = 0
    mats: list[MatSummary] = []
    questions: list[Question] = []
    assumptions: list[Assumption] = []
    not_checked: list[NotChecked] = []
    not_covered: list[str] = []
    """What no rule looks at, in any package."""
    not_read: list[NotRead] = []
    errors: list[RuleFault] = []
    findings: list[Finding] = []
    scope: ReviewScope | None = None
    """None in a report that was stored before reports had a scope."""
    coverage: list[Coverage] = []
    comparison: list[DesignComparison] = []
    notes: dict[str, Any] = {}
    """The `project` values in force, by name, defaults included."""
    design_inputs: list[InputDigest] = []
    requirements: list[dict[str, Any]] = []
    """Rows as read, each with its `mats` and its `source`."""
    certificates: list[dict[str, Any]] = []
    """Rows as read, each with its `source`."""
    unconfirmed: list[Unconfirmed] = []

    @property
    def metric(self) -> bool:
        """Whether people read it in mm and MPa. Its numbers are inch-pound either way."""
        return is_metric(self.code)
