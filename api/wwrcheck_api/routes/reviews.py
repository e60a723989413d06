"""Answers, waivers and the reviewer's response."""

from typing import Annotated, Any

from fastapi import APIRouter, Query, Response
from starlette.concurrency import run_in_threadpool

from wwrcheck.report.response import ReviewResponse
from wwrcheck_api.dependencies import Caller, TheService
from wwrcheck_api.problems import documented
from wwrcheck_api.routes.bodies import Answers, NewResponse, NewWaiver
from wwrcheck_api.routes.replies import QUEUED, Prefer, queued
from wwrcheck_api.service.submittals import MAX_NUMBER
from wwrcheck_api.service.views import Submittal

router = APIRouter(
    prefix="/submittals/{id}", tags=["review"], responses=documented(400, 404, 409, 413)
)
_NEW_CHECK: dict[str, Any] = {"status_code": 202, "response_model": Submittal, "responses": QUEUED}


@router.post("/answers", **_NEW_CHECK)
async def answer(
    service: TheService, who: Caller, id: str, body: Answers, prefer: Prefer = ""
) -> Response:
    """Answers questions, corrects values or applies fixes, and makes a new report.

    A submitter cannot change a saved project's notes or a reviewer's answers, and their change
    turns waivers already granted back into requests.
    """
    changes = [value.change() for value in body.changes]
    submittal = await run_in_threadpool(service.reviews.amend, who, id, changes)
    return await queued(service, who, submittal, prefer)


@router.post("/waivers", **_NEW_CHECK)
async def waive(
    service: TheService, who: Caller, id: str, body: NewWaiver, prefer: Prefer = ""
) -> Response:
    """Waives a rule's findings, and makes a new report. For reviewers."""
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
    number: Annotated[
        int | None, Query(ge=1, le=MAX_NUMBER, description="The latest report when left out.")
    ] = None,
) -> ReviewResponse:
    """Sets the response shown on a report, beside the tool's disposition. For reviewers."""
    return service.reviews.respond(who, id, body.label, note=body.note, by=body.by, number=number)
