"""What every design aid gives back. Each aid adds its own numbers."""

from pydantic import BaseModel, ConfigDict, Field


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True, use_attribute_docstrings=True)


class Table(Record):
    title: str
    headings: list[str]
    rows: list[list[str]]


class Answer(Record):
    summary: str
    passes: bool = True
    """False where the rules leave no answer without a failure or an approval."""
    tables: list[Table] = Field(default_factory=list)
    working: list[str] = Field(default_factory=list)
    """One step on each line. A line that names a rule and its clause heads that rule's steps."""
    warnings: list[str] = Field(default_factory=list)
    assumptions: list[str] = Field(default_factory=list)
    """What was taken for an input that was left out."""
