"""The JSON that callers send, packages aside."""

from typing import Annotated, Any

from pydantic import (
    AwareDatetime,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    JsonValue,
    StrictBool,
)

from wwrcheck.model.amend import Change
from wwrcheck.model.package import Project
from wwrcheck_api.service.submitting import MAX_LABEL
from wwrcheck_worker.roles import Role
from wwrcheck_worker.store.deliveries import DEFAULT_EVENTS, EventType

Label = Annotated[str, Field(min_length=1, max_length=MAX_LABEL)]
Remark = Annotated[str, Field(min_length=1, max_length=4000)]


def _body(example: dict[str, JsonValue]) -> ConfigDict:
    return ConfigDict(
        extra="forbid", use_attribute_docstrings=True, json_schema_extra={"examples": [example]}
    )


class NewValue(BaseModel):
    model_config = _body({"table": "uses", "field": "fc", "value": "4 ksi", "subjects": ["S-1"]})

    table: Label
    """`project`, `defaults` or a table's name. Each of a report's `questions` gives it."""
    field: Label
    value: Any
    """As it would be written in a file. Null clears the field."""
    subjects: list[str] | None = None
    """Marks or ids. Every row of the table when left out."""

    def change(self) -> Change:
        subjects = None if self.subjects is None else tuple(self.subjects)
        return Change(self.table, self.field, self.value, subjects)


class Answers(BaseModel):
    model_config = _body({"changes": [{"table": "defaults", "field": "fc", "value": 4000}]})

    changes: list[NewValue] = Field(min_length=1, max_length=10_000)


class NewWaiver(BaseModel):
    model_config = _body({"rule": "a1064.weld-size-ratio", "reason": "Welds are not relied on."})

    rule: Label
    reason: Remark
    subjects: list[str] | None = None
    """Marks or ids. All when left out."""
    by: Label | None = None
    """The name on the report. The key's holder when left out."""


class NewResponse(BaseModel):
    model_config = _body({"label": "Make Corrections Noted", "note": "See mat S-1."})

    label: Label
    """One of the labels that the operator has set."""
    note: Remark | None = None
    by: Label | None = None
    """The name on the report. The key's holder when left out."""


class ProjectNotes(BaseModel):
    model_config = _body({"name": "Parking garage", "notes": {"max_spacing": 12, "bar_grade": 60}})

    name: Label
    # Described as the model, but read by the service, which words its errors as for a file.
    notes: Annotated[
        dict[str, Any], BeforeValidator(lambda notes: notes, json_schema_input_type=Project)
    ] = {}


class WebhookTarget(BaseModel):
    model_config = _body({"url": "https://documents.example/hooks/wwrcheck"})

    url: str = Field(max_length=2000, pattern=r"^https?://")
    events: list[EventType] = Field(default=list(DEFAULT_EVENTS), min_length=1)


class KeyRequest(BaseModel):
    model_config = _body({"holder": "Wire mill", "role": "submitter"})

    holder: Label
    role: Role
    expires_at: AwareDatetime | None = None
    projects: list[Label] = []
    """Ids of saved projects, which are then all that the key sees."""


class Blocking(BaseModel):
    model_config = _body({"blocked": True})

    blocked: StrictBool


class DesignCorrections(BaseModel):
    model_config = _body(
        {"changes": [{"table": "requirements", "field": "cover", "value": 3, "subjects": ["F7"]}]}
    )

    changes: list[NewValue] = []
    """New values in the tables `project` and `requirements`."""
    add: list[dict[str, Any]] = []
    """Rows of `requirements`. Each takes the place of any with its `id`."""
    remove: list[Label] = []
    """Ids of requirements that were read in error."""
    dismiss: dict[str, Remark] = {}
    """A reason for each doubt to clear, by its id."""
    confirm: list[Label] = []
    """Ids of values that were read rightly from a picture, from a report's `unconfirmed`."""


class ProjectChoice(BaseModel):
    model_config = _body({"project": "5f0c2a9be1d44c7a80b3d6e1"})

    project: Label
    """The id of a saved project."""


class ScanTrust(BaseModel):
    model_config = _body({"trust": True})

    trust: StrictBool
