"""Reading and deleting submittals, their reports and their files."""

from enum import StrEnum
from typing import Annotated

from fastapi import APIRouter, Path, Query, Response

from wwrcheck.model.report import Disposition, Report, ReviewScope
from wwrcheck.report.diff import Diff
from wwrcheck.report.formats import FORMATS
from wwrcheck_api.dependencies import Caller, TheService
from wwrcheck_api.problems import documented
from wwrcheck_api.routes.replies import Prefer, download, wait_seconds
from wwrcheck_api.service.submittals import CURSOR, MAX_NUMBER, MAX_PAGE
from wwrcheck_api.service.views import Check, Event, Submittal, SubmittalPage
from wwrcheck_worker.store.tables import Status

router = APIRouter(prefix="/submittals", tags=["submittals"], responses=documented(404))

ReportFormat = StrEnum("ReportFormat", {name: name for name in FORMATS})  # type: ignore[misc]
_OTHER_FORMATS: dict[str, dict[str, str]] = {
    entry.media_type.partition(";")[0]: {} for name, entry in FORMATS.items() if name != "json"
}
_BYTES = "application/octet-stream"
Number = Annotated[
    int | None, Query(ge=1, le=MAX_NUMBER, description="Which report. The latest when left out.")
]


@router.get("")
def list_submittals(
    service: TheService,
    who: Caller,
    project: Annotated[
        str, Query(description="A saved project's id, or the project name on the report.")
    ] = "",
    status: Status | None = None,
    disposition: Disposition | None = None,
    reference: str = "",
    q: Annotated[
        str, Query(description="Words to find in references, file names, headings and marks.")
    ] = "",
    cursor: Annotated[
        str | None, Query(pattern=CURSOR, description="The `next_cursor` of the page before.")
    ] = None,
    limit: Annotated[int, Query(ge=1, le=MAX_PAGE)] = 50,
    scope: ReviewScope | None = None,
) -> SubmittalPage:
    """The submittals that the caller can see, newest first."""
    return service.submittals.search(
        who,
        text=q,
        project=project,
        status=status,
        disposition=disposition,
        reference=reference,
        cursor=cursor,
        limit=limit,
        scope=scope,
    )


@router.get("/{id}")
async def get_submittal(
    service: TheService, who: Caller, id: str, prefer: Prefer = ""
) -> Submittal:
    """The status of the latest check, with its disposition, scope and coverage, or its errors."""
    return await service.submittals.wait(who, id, wait_seconds(prefer))


@router.delete("/{id}", status_code=204)
def delete_submittal(service: TheService, who: Caller, id: str) -> None:
    """Deletes the files and every report. A submitter cannot once a reviewer has worked on it."""
    service.submittals.delete(who, id)


@router.get(
    "/{id}/report",
    response_model=Report,
    responses={200: {"content": _OTHER_FORMATS}} | documented(409),
)
def get_report(
    service: TheService,
    who: Caller,
    id: str,
    format: ReportFormat = ReportFormat["json"],
    number: Number = None,
) -> Response:
    """The report. It is 409 until the check ends, and 422 with the errors if the check failed."""
    file = service.reports.download(who, id, format.value, number)
    inline = format.value in ("json", "text", "html")
    return download(file.name, file.media_type, file.data, inline=inline)


@router.get("/{id}/reports")
def list_reports(service: TheService, who: Caller, id: str) -> list[Check]:
    """Every check of the submittal, oldest first."""
    return service.reports.checks(who, id)


@router.get("/{id}/revisions")
def list_revisions(service: TheService, who: Caller, id: str) -> list[Submittal]:
    """The submittal with those that it supersedes and those that supersede it, oldest first."""
    return service.submittals.revisions(who, id)


@router.get("/{id}/diff", responses=documented(409))
def get_diff(
    service: TheService,
    who: Caller,
    id: str,
    number: Number = None,
    against: Annotated[
        str, Query(description="The older submittal. The one it supersedes when left out.")
    ] = "",
    against_number: Number = None,
) -> Diff:
    """Which findings were fixed, remain or are new, and which mats changed unasked."""
    return service.reports.diff(
        who, id, number=number, against=against, against_number=against_number
    )


@router.get(
    "/{id}/package",
    response_class=Response,
    responses={200: {"content": {"application/yaml": {}}}} | documented(409),
)
def get_package(service: TheService, who: Caller, id: str, number: Number = None) -> Response:
    """The package as it was checked, as YAML: with its answers, waivers and the project's notes."""
    file = service.reports.package_file(who, id, number)
    return download(file.name, file.media_type, file.data)


@router.get("/{id}/history")
def get_history(service: TheService, who: Caller, id: str) -> list[Event]:
    """Who did what, and when. A reviewer can still read it after a deletion."""
    return service.submittals.history(who, id)


@router.get(
    "/{id}/files/{number}", response_class=Response, responses={200: {"content": {_BYTES: {}}}}
)
def get_file(
    service: TheService, who: Caller, id: str, number: Annotated[int, Path(ge=1, le=MAX_NUMBER)]
) -> Response:
    """An original file, byte for byte."""
    file = service.submittals.file(who, id, number)
    return download(file.name, _BYTES, file.data)
