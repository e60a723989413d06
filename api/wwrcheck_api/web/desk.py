"""Starting a review, and finding one again."""

from typing import Any

from fastapi import Request, Response
from starlette.datastructures import FormData, UploadFile

from wwrcheck.model.source import InputError, InputFile
from wwrcheck.report import words
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.service import Service
from wwrcheck_api.service.access import Principal
from wwrcheck_api.web.example import example_design, example_files
from wwrcheck_api.web.pasted import pasted_package
from wwrcheck_api.web.rendering import page, page_router, problems_of, see_other
from wwrcheck_api.web.session import Form, Visitor, text

router = page_router()

_RECENT = 5
_PAGE = 25


@router.get("/")
def start(
    request: Request, service: TheService, who: Visitor, project: str = "", supersedes: str = ""
) -> Response:
    return _start(request, service, who, FormData({"project": project, "supersedes": supersedes}))


def _start(
    request: Request,
    service: Service,
    who: Principal,
    form: FormData,
    problems: list[str] | None = None,
) -> Response:
    entered = {
        name: text(form, name)
        for name in ("callouts", "reference", "project", "supersedes", "scope", "afresh")
    }
    projects = service.projects.all(who)
    if entered["project"] and entered["project"] not in {saved.id for saved in projects}:
        # A manufacturer learns of a project from the link that the reviewer sends.
        projects.append(service.projects.get(who, entered["project"]))
    earlier = service.submittals.get(who, entered["supersedes"]) if entered["supersedes"] else None
    return page(
        request,
        "start.html",
        422 if problems else 200,
        entered=entered,
        projects=projects,
        earlier=earlier,
        recent=service.submittals.search(who, limit=_RECENT),
        limit=service.settings.max_upload_mb,
        problems=problems or [],
    )


def uploads(form: FormData, name: str) -> list[InputFile]:
    return [
        InputFile(upload.filename, upload.file.read())
        for upload in form.getlist(name)
        if isinstance(upload, UploadFile) and upload.filename
    ]


@router.post("/submittals")
def submit(request: Request, service: TheService, who: Visitor, form: Form) -> Response:
    files = uploads(form, "files")
    if isinstance(callouts := form.get("callouts"), str) and callouts.strip():
        files.append(pasted_package(callouts))
    try:
        if not files:
            raise InputError("choose the submittal's files, or paste its callouts")
        submittal = service.inbox.submit(
            who,
            files,
            reference=text(form, "reference"),
            project=text(form, "project"),
            supersedes=text(form, "supersedes"),
            design=uploads(form, "design"),
            scope="code" if text(form, "scope") == "code" else "design",
            carry=not text(form, "afresh"),
            # Whoever drops a manufacturer's files has not read the waivers inside them.
            waivers_requested=True,
            findings_first=True,
        )
    except InputError as error:
        return _start(request, service, who, form, problems_of(error))
    return see_other(f"/submittals/{submittal.id}")


@router.post("/example")
def try_example(service: TheService, who: Visitor, _: Form) -> Response:
    submittal = service.inbox.submit(who, example_files(), design=example_design())
    return see_other(f"/submittals/{submittal.id}")


@router.get("/submittals")
def search(
    request: Request,
    service: TheService,
    who: Visitor,
    q: str = "",
    project: str = "",
    state: str = "",
    cursor: str = "",
) -> Response:
    by_state: dict[str, Any] = {}
    if state == "failed":
        by_state["status"] = state
    elif state in words.DISPOSITIONS:
        by_state["disposition"] = state
    found = service.submittals.search(
        who, text=q, project=project, cursor=cursor, limit=_PAGE, **by_state
    )
    filters = {"q": q, "project": project, "state": state}
    return page(
        request,
        "submittals.html",
        found=found,
        filters=filters,
        later=bool(cursor),
        projects=service.projects.all(who),
    )


@router.post("/submittals/{id}/delete")
def delete(service: TheService, who: Visitor, id: str, _: Form) -> Response:
    service.submittals.delete(who, id)
    return see_other("/submittals")
