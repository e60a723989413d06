"""Answers, waivers, dismissals, comments and the reviewer's response."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, ConfigDict, Field
from starlette.concurrency import run_in_threadpool

from wwrcheck.model.report import Addressee, Outcome
from wwrcheck.model.source import Source
from wwrcheck.report.formats import FORMATS
from wwrcheck.report.response import ReviewResponse
from wwrcheck.report.returned import RETURNED_FORMATS
from wwrcheck.report.returned.comments import Decision
from wwrcheck.report.returned.follow_up import FollowUp
from wwrcheck.report.returned.transmittal import Transmittal
from wwrcheck_api.dependencies import Caller, TheService
from wwrcheck_api.problems import documented
from wwrcheck_api.routes.bodies import Answers, Label, NewResponse, NewWaiver, Remark
from wwrcheck_api.routes.replies import QUEUED, Prefer, download, queued
from wwrcheck_api.service.submittals import MAX_NUMBER
from wwrcheck_api.service.views import Submittal, View

router = APIRouter(
    prefix="/submittals/{id}", tags=["review"], responses=documented(400, 404, 409, 413)
)
_NEW_CHECK: dict[str, Any] = {"status_code": 202, "response_model": Submittal, "responses": QUEUED}

_FILES: dict[str, Any] = {FORMATS[name].media_type: {} for name in RETURNED_FORMATS}
_BODY = ConfigDict(extra="forbid", use_attribute_docstrings=True)

Number = Annotated[
    int | None, Query(ge=1, le=MAX_NUMBER, description="The latest report when left out.")
]


class NewConfirmations(BaseModel):
    model_config = _BODY

    ids: list[Label] = Field(min_length=1, max_length=10_000)
    """From the report's `unconfirmed`, or for a dismissal its `not_read`."""
    by: Label | None = None
    """The name on the report. The key's holder when left out."""


class NewDismissals(NewConfirmations):
    reason: Remark


class NewComment(BaseModel):
    model_config = _BODY

    text: Remark
    marks: list[Label] = Field(default=[], max_length=10_000)
    """The mats whose callouts are clouded."""


class CommentChange(BaseModel):
    model_config = _BODY

    decision: Decision | None = None
    text: Annotated[str, Field(max_length=4000)] | None = None
    """Empty brings back the checks' own words."""


class ReviewComment(View):
    id: str
    number: int | None
    """Null for one that is not sent."""
    marks: list[str]
    heading: str
    text: str
    decision: Decision
    outcome: Outcome | None
    """Null for the reviewer's own."""
    addressed_to: Addressee
    clause: str
    places: list[Source]
    findings: list[int]
    """Places in the report's `findings`, from 0."""


class ReviewComments(View):
    comments: list[ReviewComment]
    earlier: list[FollowUp]
    """What became of each comment on the revision before."""


@router.post("/answers", **_NEW_CHECK)
async def answer(
    service: TheService, who: Caller, id: str, body: Answers, prefer: Prefer = ""
) -> Response:
    """Answers questions, corrects values or applies fixes, and makes a new report.

    A submitter cannot change a saved project's notes or a reviewer's answers, and their change
    turns waivers already granted back into requests. Only a reviewer can change a signed review.
    """
    changes = [value.change() for value in body.changes]
    submittal = await run_in_threadpool(service.reviews.amend, who, id, changes)
    return await queued(service, who, submittal, prefer)


@router.post("/waivers", **_NEW_CHECK)
async def waive(
    service: TheService, who: Caller, id: str, body: NewWaiver, prefer: Prefer = ""
) -> Response:
    """Waives a rule's findings at their present numbers, and makes a new report. For reviewers."""
    submittal = await run_in_threadpool(
        service.reviews.waive, who, id, body.rule, body.reason, subjects=body.subjects, by=body.by
    )
    return await queued(service, who, submittal, prefer)


@router.delete("/waivers/{rule}", **_NEW_CHECK)
async def withdraw_waivers(
    service: TheService, who: Caller, id: str, rule: str, prefer: Prefer = ""
) -> Response:
    """Takes back the waivers entered for a rule, and makes a new report. For reviewers."""
    submittal = await run_in_threadpool(service.reviews.withdraw_waivers, who, id, rule)
    return await queued(service, who, submittal, prefer)


@router.post("/dismissals", **_NEW_CHECK)
async def dismiss(
    service: TheService, who: Caller, id: str, body: NewDismissals, prefer: Prefer = ""
) -> Response:
    """Clears doubts, and makes a new report. For reviewers."""
    submittal = await run_in_threadpool(
        service.reviews.dismiss, who, id, body.ids, body.reason, body.by
    )
    return await queued(service, who, submittal, prefer)


@router.delete("/dismissals/{doubt}", **_NEW_CHECK)
async def withdraw_dismissal(
    service: TheService, who: Caller, id: str, doubt: str, prefer: Prefer = ""
) -> Response:
    """Brings a doubt back, and makes a new report. For reviewers."""
    submittal = await run_in_threadpool(service.reviews.withdraw_dismissal, who, id, doubt)
    return await queued(service, who, submittal, prefer)


@router.post("/confirmations", **_NEW_CHECK)
async def confirm(
    service: TheService, who: Caller, id: str, body: NewConfirmations, prefer: Prefer = ""
) -> Response:
    """Confirms values that were read from pictures, and makes a new report. For reviewers."""
    submittal = await run_in_threadpool(service.reviews.confirm, who, id, body.ids, body.by)
    return await queued(service, who, submittal, prefer)


@router.delete("/confirmations/{value}", **_NEW_CHECK)
async def withdraw_confirmation(
    service: TheService, who: Caller, id: str, value: str, prefer: Prefer = ""
) -> Response:
    """Makes a value unconfirmed again, and makes a new report. For reviewers."""
    submittal = await run_in_threadpool(service.reviews.withdraw_confirmation, who, id, value)
    return await queued(service, who, submittal, prefer)


@router.post("/reports", **_NEW_CHECK)
async def check_again(service: TheService, who: Caller, id: str, prefer: Prefer = "") -> Response:
    """Makes a new report under the present rules and notes, or retries a package that failed."""
    submittal = await run_in_threadpool(service.reviews.recheck, who, id)
    return await queued(service, who, submittal, prefer)


@router.put("/response")
def respond(
    service: TheService,
    who: Caller,
    id: str,
    body: NewResponse,
    number: Number = None,
) -> ReviewResponse:
    """Sets the response shown on a report, beside the tool's disposition. For reviewers."""
    return service.reviews.respond(who, id, body.label, note=body.note, by=body.by, number=number)


@router.get("/comments")
def comments(service: TheService, who: Caller, id: str, number: Number = None) -> ReviewComments:
    """The comments that go back. A submitter sees the reviewer's wording only once it is signed."""
    service.reports.require_done(who, id, number)
    return _listed(service.reviews.comments.get(who, id, number))


@router.post("/comments")
def add_comment(service: TheService, who: Caller, id: str, body: NewComment) -> ReviewComments:
    """Adds the reviewer's own comment to a review that is not yet signed."""
    service.reviews.comments.add(who, id, body.text, body.marks)
    return _listed(service.reviews.comments.get(who, id))


@router.patch("/comments/{comment}")
def change_comment(
    service: TheService, who: Caller, id: str, comment: str, body: CommentChange
) -> ReviewComments:
    """Rewords a comment, or chooses whether it is sent, sent as noted or dropped."""
    service.reviews.comments.change(who, id, comment, decision=body.decision, text=body.text)
    return _listed(service.reviews.comments.get(who, id))


@router.get("/returned", response_class=Response, responses={200: {"content": _FILES}})
def returned(
    service: TheService,
    who: Caller,
    id: str,
    format: Literal["pdf", "csv", "xlsx"] = "pdf",
    number: Number = None,
) -> Response:
    """The stamped PDF, or the short log with one row for each comment."""
    service.reports.require_done(who, id, number)
    file = service.reviews.comments.download(who, id, format, number)
    return download(file.name, file.media_type, file.data)


def _listed(transmittal: Transmittal) -> ReviewComments:
    return ReviewComments.model_validate(transmittal)
