"""What the service hands out of a saved project's design."""

from datetime import datetime
from typing import Any

from pydantic import Field

from wwrcheck.intake.engineer.changes import DesignChange
from wwrcheck.model.source import NotRead, Omittable, Source
from wwrcheck.report.response import ReviewResponse
from wwrcheck_api.service.views import Fault, Progress, StoredFile, View
from wwrcheck_worker.corrections import Correction
from wwrcheck_worker.store.tables import Status


class DesignIssue(View):
    """One set of the engineer's files, and how its reading stands."""

    number: int
    status: Status
    progress: Omittable[Progress] = None
    error: Omittable[str] = None
    """When failed: `errors` as text, one on each line."""
    errors: list[Fault]
    files: list[StoredFile]
    issued_by: str
    issued_at: datetime


class StandingCorrection(View):
    correction: Correction
    outdated: bool
    """True if a reissue changed the value under it. It still wins, but no submittal conforms
    until it is entered again or withdrawn."""


class Design(DesignIssue):
    """An issue with what was read from it, as corrected. That is empty until it is `done`."""

    notes: dict[str, Any] = Field(default={}, examples=[{"code": "ACI 318-19", "bar_grade": 60}])
    """Columns of a package's `project`."""
    note_sources: dict[str, Source] = Field(default={})
    requirements: list[dict[str, Any]] = Field(default=[])
    """Rows of `requirements`, each with its `source`, and each value's in `sources`."""
    not_read: list[NotRead] = Field(default=[])
    assumptions: list[str] = Field(default=[])
    corrections: list[StandingCorrection] = Field(default=[])


class TouchedSubmittal(View):
    id: str
    reference: str | None
    requirements: list[str]
    """The changed requirements that its mats serve."""
    mats: list[str]
    reasons: list[str] = Field(examples=[["F7: specified was #5 @ 12, and is now #6 @ 12"]])
    response: ReviewResponse | None
    """The reviewer's last response to a report on an earlier issue."""
    rechecked: bool
    """Whether it has since been checked against this issue, or a later one."""


class DesignChanges(View):
    number: int
    against: int | None
    """The last earlier issue that could be read. Null for the first."""
    changes: list[DesignChange]
    submittals: list[TouchedSubmittal]
    """Those not yet superseded, oldest first."""
