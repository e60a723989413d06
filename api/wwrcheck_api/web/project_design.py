"""A saved project's design: its files, what was read from them, and what a reissue changed."""

from fastapi import Request, Response
from fastapi.responses import JSONResponse
from starlette.concurrency import run_in_threadpool

from wwrcheck.model.editions import is_metric
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.routes.replies import download
from wwrcheck_api.service import Service
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.design_views import Design
from wwrcheck_api.service.refusals import Forbidden
from wwrcheck_api.web import phrases
from wwrcheck_api.web.desk import uploads
from wwrcheck_api.web.pictures import Pictures
from wwrcheck_api.web.readings import Readings, readings_of
from wwrcheck_api.web.rendering import page, page_router, see_other
from wwrcheck_api.web.review import progress_of
from wwrcheck_api.web.session import Form, Visitor, text, texts
from wwrcheck_api.web.viewer import Cut

router = page_router("/projects/{id}/design")


@router.get("")
async def design(request: Request, service: TheService, who: Visitor, id: str) -> Response:
    project = await run_in_threadpool(service.projects.get, who, id)
    issue = await service.designs.wait(who, id, 1.5) if project.design else None
    return await run_in_threadpool(_show, request, service, who, id, issue)


def _show(
    request: Request, service: Service, who: Principal, id: str, issue: Design | None
) -> Response:
    read = issue is not None and issue.status == "done"
    changed = service.designs.changes(who, id) if read else None
    touched = changed.submittals if changed else ()
    corrections = (standing.correction for standing in (issue.corrections if issue else ()))
    return page(
        request,
        "project_design.html",
        project=service.projects.get(who, id),
        issue=issue,
        progress=issue and progress_of(issue),
        readings=_readings(service, who, id) if read else None,
        changed=changed,
        titles={one.id: phrases.title(service.submittals.get(who, one.id)) for one in touched},
        dismissed={each.subject for each in corrections if each.action == "dismiss"},
        limit=service.settings.max_upload_mb,
    )


def _readings(service: Service, who: Principal, id: str) -> Readings:
    package = service.designs.package(who, id)
    return readings_of(package, is_metric(package.project.code))


@router.get("/progress")
async def progress(service: TheService, who: Visitor, id: str) -> Response:
    issue = await service.designs.wait(who, id, 0.7)
    return JSONResponse(progress_of(issue), headers={"Cache-Control": "no-store"})


@router.post("/files")
def reissue(service: TheService, who: Visitor, id: str, form: Form) -> Response:
    keep = [int(number) for number in texts(form, "keep") if number.isdecimal() and len(number) < 9]
    service.designs.issue(who, id, uploads(form, "design"), keep)
    return see_other(f"/projects/{id}/design")


@router.post("")
def correct(service: TheService, who: Visitor, id: str, form: Form) -> Response:
    if correction := text(form, "withdraw"):
        service.designs.withdraw(who, id, correction)
    elif doubt := text(form, "doubt"):
        service.designs.correct(who, id, dismiss={doubt: text(form, "reason")})
    else:
        changes = _readings(service, who, id).changes(form)
        rows = {c.action: c.subjects or () for c in changes}
        service.designs.correct(
            who,
            id,
            [change for change in changes if change.action == "set"],
            add=[{"id": key} for key in rows.get("add", ())],
            remove=rows.get("remove", ()),
        )
    return see_other(f"/projects/{id}/design")


@router.get("/files/{number}")
def original(service: TheService, who: Visitor, id: str, number: int) -> Response:
    file = service.designs.file(who, id, number)
    return download(file.name, "application/octet-stream", file.data)


@router.get("/crop")
def crop(
    service: TheService, who: Visitor, id: str, cut: Cut, issue: int | None = None
) -> Response:
    design = service.designs.get(who, id, issue)
    if not who.sees_all:
        raise Forbidden("The engineer's files are not shown to submitters.")
    key = tuple((file.name, file.sha256) for file in design.files)
    files = service.designs.file
    return cut.of(
        Pictures(
            service, key, lambda: [files(who, id, f.number, design.number) for f in design.files]
        )
    )
