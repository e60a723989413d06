"""The shape of a rule file. Each YAML document in it is one of these."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, WithJsonSchema
from typing_extensions import TypeAliasType

from wwrcheck.model.report import Basis

# Files are read with every scalar as text; an editor sees numbers and booleans.
Scalar = Annotated[str, WithJsonSchema({"type": ["string", "number", "boolean"]})]
Formula = TypeAliasType("Formula", "Scalar | dict[str, Formula]")
Subject = Literal[
    "project",
    "mark",
    "mat",
    "use",
    "requirement",
    "certificate",
    "inspection",
    "flange",
    "fatigue",
    "tee",
]
Conditions = dict[str, Scalar | list[Scalar] | dict[Literal["not"], Scalar | list[Scalar]]]
RuleId = Annotated[str, Field(pattern=r"^[a-z][a-z0-9_-]*\.[a-z0-9][a-z0-9_.-]*$", max_length=80)]
Words = Annotated[str, Field(min_length=1, max_length=2000)]


class Spec(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class SoftenSpec(Spec):
    test: Scalar = Field(alias="if")
    to: Literal["needs_approval", "advisory"]
    note: str = ""


class Requirement(Spec):
    when: Conditions = {}
    given: Scalar | None = None
    applies: Scalar | None = None
    let: dict[str, Formula] = Field(default={}, max_length=100)
    unit: str = ""
    unmet: Literal["fail", "needs_approval", "needs_info", "advisory"] = "fail"
    ask: list[str] = []
    soften: list[SoftenSpec] = Field(default=[], max_length=20)
    message: Words | dict[str, Words] | None = None
    passed: Words | dict[str, Words] | None = None
    example_base: dict[str, Any] = {}
    examples: list[dict[str, Any]] = []


class GoverningSpec(Spec):
    when: Conditions = {}
    cite: Scalar | dict[str, Scalar]


class RuleSpec(Requirement):
    """A rule."""

    id: RuleId
    title: Words
    fault: Words | None = None
    subject: Subject
    cite: Scalar | dict[str, Scalar]
    governs: list[GoverningSpec] = Field(default=[], max_length=20)
    basis: Basis | dict[str, Basis] = "firm"
    about: str = ""
    require: Formula
    each: list[Literal["line", "cross"]] = Field(default=[], max_length=2)
    bracket: str | None = None
    keep_bars: str = ""


class TightenSpec(Requirement):
    """A stricter requirement, checked beside a shipped rule's own. The worse outcome stands."""

    tighten: RuleId
    reason: Words
    require: Formula | None = None


class SwitchOffSpec(Spec):
    """Leaves a shipped rule out, everywhere or only where `when` matches. Every report says so."""

    switch_off: RuleId
    reason: Words
    when: Conditions = {}


class CaseSpec(Spec):
    when: Conditions = {}
    then: Scalar | dict[str, Scalar]
    because: str = ""


class FactSpec(Spec):
    label: str = ""
    symbol: str = ""
    unit: str = ""
    formula: Formula | None = None
    cases: list[CaseSpec] = Field(default=[], max_length=100)
    exists: str | None = None
    because: str = ""
    inferred_if: Scalar | None = None
    likely: list[Scalar] = Field(default=[], max_length=4)


class FactsSpec(Spec):
    """Named values that rules share."""

    subject: Subject | list[Subject]
    facts: dict[str, FactSpec]


class ColumnSpec(Spec):
    table: Literal["uses", "mats", "certificates", "project"] = "uses"
    type: Literal["flag", "number", "text"]
    label: Words
    unit: str = Field(default="", max_length=20)
    choices: list[Words] = Field(default=[], max_length=50)
    headings: list[Words] = Field(default=[], max_length=20)
    ask: Words | None = None
    default: Scalar | None = None


class ColumnsSpec(Spec):
    """Input columns of the firm's own, which packages may then give and rules may read."""

    columns: dict[str, ColumnSpec] = Field(max_length=50)


class AssumedSpec(Spec):
    value: Scalar | None = None
    text: Words
    test: Scalar | None = Field(default=None, alias="if")


class AssumeSpec(Spec):
    assume: dict[str, AssumedSpec]


class BookSpec(Spec):
    version: str
    packs: list[str]
    not_covered: list[str]


FirmDocument = RuleSpec | TightenSpec | SwitchOffSpec | FactsSpec | ColumnsSpec
