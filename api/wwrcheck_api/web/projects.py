"""Saved projects: the engineer's files and notes, given once for every submittal."""

from collections.abc import Mapping, Sequence
from typing import Any

from fastapi import Request, Response
from starlette.datastructures import FormData

from wwrcheck.model.package import Project, columns
from wwrcheck.model.source import InputError
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.service import Service
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.views import SavedProject
from wwrcheck_api.web.desk import uploads
from wwrcheck_api.web.fields import Field, column_field
from wwrcheck_api.web.rendering import page, page_router, problems_of, see_other
from wwrcheck_api.web.session import Form, Visitor, text
from wwrcheck_worker.overlay import DESCRIPTIVE

router = page_router("/projects")

_NOTES = ["number", "engineer", *(name for name in columns(Project) if name not in DESCRIPTIVE)]


@router.get("")
def projects(request: Request, service: TheService, who: Visitor) -> Response:
    return page(request, "projects.html", projects=service.projects.all(who))


@router.get("/new")
def new(request: Request, who: Visitor) -> Response:
    who.require_reviewer("set a project's notes")
    return _show(request, None, "", _fields({}))


@router.get("/{id}")
def one(
    request: Request, service: TheService, who: Visitor, id: str, saved: bool = False
) -> Response:
    project = service.projects.get(who, id)
    return _show(request, project, project.name, _fields(project.notes), saved=saved)


@router.post("")
def create(request: Request, service: TheService, who: Visitor, form: Form) -> Response:
    return _save(request, service, who, form, None)


@router.post("/{id}")
def update(request: Request, service: TheService, who: Visitor, id: str, form: Form) -> Response:
    return _save(request, service, who, form, service.projects.get(who, id))


@router.post("/{id}/delete")
def delete(service: TheService, who: Visitor, id: str, _: Form) -> Response:
    service.projects.delete(who, id)
    return see_other("/projects")


def _fields(notes: Mapping[str, Any]) -> list[Field]:
    return [column_field("project", name, notes.get(name)) for name in _NOTES]


def _save(
    request: Request, service: Service, who: Principal, form: FormData, project: SavedProject | None
) -> Response:
    typed = [field.read(form) for field in _fields({})]
    # What was set through the API and has no field here stays as it is.
    kept = {n: v for n, v in (project.notes if project else {}).items() if n not in _NOTES}
    notes = kept | {field.name: field.value for field in typed if field.value is not None}
    name = text(form, "name")
    try:
        saved = service.projects.save(who, name, notes, project.id if project else None)
        if design := uploads(form, "design"):
            service.designs.issue(who, saved.id, design)
            return see_other(f"/projects/{saved.id}/design")
    except InputError as error:
        return _show(request, project, name, typed, problems_of(error))
    return see_other(f"/projects/{saved.id}?saved=1")


def _show(
    request: Request,
    project: SavedProject | None,
    name: str,
    fields: list[Field],
    problems: Sequence[str] = (),
    *,
    saved: bool = False,
) -> Response:
    return page(
        request,
        "project.html",
        422 if problems else 200,
        project=project,
        fields=[Field("name", "Project name", value=name, required=True), *fields],
        problems=problems,
        saved=saved,
        limit=request.app.state.service.settings.max_upload_mb,
        origin=str(request.base_url).rstrip("/"),
    )
