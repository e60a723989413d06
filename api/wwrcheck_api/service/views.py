"""What the service hands out. These are also the JSON bodies of the API."""

from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field
from pydantic.json_schema import SkipJsonSchema

from wwrcheck.model.report import Coverage, Disposition, Outcome, ReviewScope
from wwrcheck.model.source import Omittable, Problem, Source
from wwrcheck.report.response import ReviewResponse
from wwrcheck_worker.store.deliveries import EventType
from wwrcheck_worker.store.tables import Role, Status


class View(BaseModel):
    model_config = ConfigDict(from_attributes=True, use_attribute_docstrings=True)


class Fault(View):
    """One thing that is wrong with the input, and where it is."""

    cause: str = Field(examples=["unknown key 'stlye'; did you mean style?"])
    file: Omittable[str] = Field(default=None, examples=["package.yaml"])
    line: Omittable[int] = None
    sheet: Omittable[str] = None
    cell: Omittable[str] = None
    page: Omittable[int] = None

    def problem(self) -> Problem:
        if self.file is None:
            return Problem(None, self.cause)
        return Problem(Source(self.file, self.line, self.sheet, self.cell, self.page), self.cause)


class Progress(View):
    label: str
    done: int
    total: int


class Check(View):
    """One check of a submittal. Each answer or waiver starts another."""

    report_number: int
    status: Status
    attempts: int
    progress: Omittable[Progress] = None
    """While a long package is being read."""
    disposition: Omittable[Disposition] = None
    """When done. Read it with `scope`: in `code`, `conforms` says nothing of the design."""
    scope: Omittable[ReviewScope] = None
    """`design` for a review and `code` for a screening. A report from before scopes has none."""
    headline: Omittable[str] = None
    """The disposition and the scope, in words to show to a person."""
    coverage: list[Coverage] = []
    """How many of the mats were checked for each topic."""
    counts: dict[Outcome, int] = Field(examples=[{"pass": 41, "fail": 1}])
    error: Omittable[str] = None
    """When failed: `errors` as text, one on each line."""
    errors: list[Fault]
    response: ReviewResponse | None
    """The reviewer's response to this report."""
    checked_for: str
    """Who asked for this check."""
    queued_at: datetime
    finished_at: datetime | None
    findings_ready: SkipJsonSchema[bool] = Field(default=False, exclude=True)
    """For the page, which shows the findings while the fixes are still searched for."""


class StoredFile(View):
    number: int
    name: str = Field(examples=["mats.xlsx"])
    size: int
    sha256: str


class Submittal(Check):
    """A package, with the state of its latest check."""

    id: str = Field(examples=["5f0c2a9be1d44c7a80b3d6e1"])
    reference: str | None = Field(examples=["03 22 00-004"])
    """The caller's own."""
    project: str | None
    """The id of the saved project that it is checked against."""
    heading: dict[str, str] = Field(examples=[{"name": "Parking garage", "revision": "B"}])
    """The report's project name, number, manufacturer and so on."""
    submitted_by: str
    created_at: datetime
    supersedes: str | None
    superseded_by: str | None
    files: list[StoredFile]
    design_files: list[StoredFile] = []
    """What the latest check compares it with: its own design files, then its project's."""
    design_outdated: bool = False
    """True if the project's design has been reissued or corrected since that check."""
    earlier_response: Omittable[ReviewResponse] = None
    """The last response to an earlier report, where the latest has none."""


class SubmittalPage(View):
    items: list[Submittal]
    """Newest first."""
    next_cursor: str | None
    """Null on the last page."""


class Event(View):
    at: datetime
    by: str
    action: str = Field(examples=["submitted", "answered", "waived", "responded"])
    report: int | None
    """The number of the report that it led to or was about."""
    detail: dict[str, Any] | None
    role: Role | None = None
    account: str | None = Field(default=None, examples=["key 5f0c2a9be1d44c7a80b3d6e1"])
    """Which key or signed-in person `by` was."""


class SavedProject(View):
    id: str
    name: str = Field(examples=["Parking garage"])
    notes: dict[str, Any] = Field(examples=[{"method": "pre_approved_equal", "max_spacing": 12}])
    """Columns of a package's `project`, in inches and ksi."""
    updated_by: str
    updated_at: datetime
    design: int | None = None
    """The number of the latest issue of its design files. Null if it has none."""


class Webhook(View):
    id: str
    url: str
    owner: str
    created_at: datetime
    events: list[EventType]
    gone_at: datetime | None
    """When its receiver answered 410. It gets no messages until one is replayed."""


class NewWebhook(Webhook):
    secret: str
    """Verifies signatures. It is shown only this once."""


class Delivery(View):
    id: str
    """The `webhook-id` header, the same on every try."""
    submittal_id: str
    state: Literal["pending", "delivered", "abandoned"]
    attempts: int
    created_at: datetime
    next_at: datetime | None
    last_error: str | None
