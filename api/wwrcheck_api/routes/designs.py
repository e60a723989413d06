"""Design files: a saved project's, and a submittal's own."""

from contextlib import suppress
from typing import Annotated, Any

from fastapi import APIRouter, Path, Query, Request, Response
from starlette.concurrency import run_in_threadpool

from wwrcheck_api.dependencies import Caller, TheService
from wwrcheck_api.problems import documented, problem
from wwrcheck_api.routes.bodies import DesignCorrections, ProjectChoice, ScanTrust
from wwrcheck_api.routes.forms import design_parts, form_body
from wwrcheck_api.routes.replies import QUEUED, Prefer, download, queued, wait_seconds
from wwrcheck_api.service import Service
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.design_views import Design, DesignChanges, DesignIssue
from wwrcheck_api.service.submittals import MAX_NUMBER
from wwrcheck_api.service.views import Submittal
from wwrcheck_worker.store.database import UNREACHABLE

router = APIRouter(tags=["design files"], responses=documented(404))

_BYTES = "application/octet-stream"
_FORM = {"requestBody": {"required": True, "content": form_body("design")}}
_FILE: dict[str, Any] = {"response_class": Response, "responses": {200: {"content": {_BYTES: {}}}}}
_NEW_ISSUE: dict[str, Any] = {
    "status_code": 202,
    "response_model": Design,
    "responses": {200: {"model": Design, "description": "The files have been read."}}
    | documented(400, 413, 415),
    "openapi_extra": _FORM,
}
_NEW_CHECK: dict[str, Any] = {
    "status_code": 202,
    "response_model": Submittal,
    "responses": QUEUED | documented(400, 409, 413, 415),
}
Issue = Annotated[
    int | None, Query(ge=1, le=MAX_NUMBER, description="Which issue. The latest when left out.")
]
FileNumber = Annotated[int, Path(ge=1, le=MAX_NUMBER)]


@router.post("/projects/{id}/design", **_NEW_ISSUE)
async def add_design_files(
    request: Request, service: TheService, who: Caller, id: str, prefer: Prefer = ""
) -> Response:
    """Makes a new issue with these files added. Each replaces any of its name. For reviewers."""
    return await _issue(request, service, who, id, None, prefer)


@router.put("/projects/{id}/design", **_NEW_ISSUE)
async def replace_design_files(
    request: Request, service: TheService, who: Caller, id: str, prefer: Prefer = ""
) -> Response:
    """Makes a new issue of these files alone. For reviewers."""
    return await _issue(request, service, who, id, [], prefer)


async def _issue(
    request: Request, service: Service, who: Principal, id: str, keep: list[int] | None, prefer: str
) -> Response:
    await run_in_threadpool(service.projects.get, who, id)
    who.require_reviewer("set a project's design files")  # before the upload is read
    files = await design_parts(request)
    design = await run_in_threadpool(service.designs.issue, who, id, files, keep)
    location = f"/v1/projects/{id}/design?issue={design.number}"
    headers = {"Location": location}
    if seconds := wait_seconds(prefer):
        with suppress(*UNREACHABLE):  # the files are stored, and will be read
            design = await service.designs.wait(who, id, seconds, design.number)
    if design.error:
        return problem(422, design.error, design.errors, instance=location, headers=headers)
    status = 200 if design.status == "done" else 202
    return Response(design.model_dump_json(), status, headers, "application/json")


@router.get("/projects/{id}/design")
async def get_design(
    service: TheService, who: Caller, id: str, issue: Issue = None, prefer: Prefer = ""
) -> Design:
    """The files, and the notes and requirements read from them, with their places."""
    return await service.designs.wait(who, id, wait_seconds(prefer), issue)


@router.get("/projects/{id}/design/issues")
def list_design_issues(service: TheService, who: Caller, id: str) -> list[DesignIssue]:
    """Every issue of the design files, oldest first."""
    return service.designs.issues(who, id)


@router.get("/projects/{id}/design/changes", responses=documented(409))
def get_design_changes(
    service: TheService, who: Caller, id: str, issue: Issue = None
) -> DesignChanges:
    """Which notes and requirements an issue changed, and which submittals that touches."""
    return service.designs.changes(who, id, issue)


@router.get(
    "/projects/{id}/design/package",
    response_class=Response,
    responses={200: {"content": {"application/yaml": {}}}} | documented(409),
)
def get_design_package(service: TheService, who: Caller, id: str, issue: Issue = None) -> Response:
    """What was read, with its corrections, as YAML that `--design` takes."""
    file = service.designs.package_file(who, id, issue)
    return download(file.name, file.media_type, file.data)


@router.get("/projects/{id}/design/files/{number}", **_FILE)
def get_design_file(
    service: TheService, who: Caller, id: str, number: FileNumber, issue: Issue = None
) -> Response:
    """A design file, byte for byte. Not for submitters."""
    file = service.designs.file(who, id, number, issue)
    return download(file.name, _BYTES, file.data)


@router.post("/projects/{id}/design/corrections", responses=documented(400, 409, 413))
def correct_design(service: TheService, who: Caller, id: str, body: DesignCorrections) -> Design:
    """Corrects what was read, for every later check and through reissues. For reviewers."""
    changes = [value.change() for value in body.changes]
    return service.designs.correct(
        who,
        id,
        changes,
        add=body.add,
        remove=body.remove,
        dismiss=body.dismiss,
        confirm=body.confirm,
    )


@router.delete("/projects/{id}/design/corrections/{correction}")
def withdraw_correction(service: TheService, who: Caller, id: str, correction: str) -> Design:
    """Goes back to what was read. For reviewers."""
    return service.designs.withdraw(who, id, correction)


@router.put("/submittals/{id}/project", **_NEW_CHECK)
async def attach_to_project(
    service: TheService, who: Caller, id: str, body: ProjectChoice, prefer: Prefer = ""
) -> Response:
    """Puts a submittal and its revisions in a project, and makes a new report. For reviewers."""
    submittal = await run_in_threadpool(service.attaching.to_project, who, id, body.project)
    return await queued(service, who, submittal, prefer)


@router.put("/submittals/{id}/design", **_NEW_CHECK, openapi_extra=_FORM)
async def set_own_design(
    request: Request, service: TheService, who: Caller, id: str, prefer: Prefer = ""
) -> Response:
    """Gives one submittal its design files, and makes a new report. For reviewers."""
    await run_in_threadpool(service.submittals.get, who, id)
    who.require_reviewer("add design files later")  # before the upload is read
    files = await design_parts(request)
    submittal = await run_in_threadpool(service.attaching.design, who, id, files)
    return await queued(service, who, submittal, prefer)


@router.get("/submittals/{id}/design/files/{number}", **_FILE)
def get_submittals_design_file(
    service: TheService, who: Caller, id: str, number: FileNumber
) -> Response:
    """One of the submittal's `design_files`. A submitter gets only those that they sent."""
    file = service.designs.file_of(who, id, number)
    return download(file.name, _BYTES, file.data)


@router.put("/submittals/{id}/trust-scans", **_NEW_CHECK)
async def trust_scans(
    service: TheService, who: Caller, id: str, body: ScanTrust, prefer: Prefer = ""
) -> Response:
    """Takes values read from pictures as read, or stops, and makes a new report. For reviewers."""
    submittal = await run_in_threadpool(service.attaching.trust_scans, who, id, body.trust)
    return await queued(service, who, submittal, prefer)
