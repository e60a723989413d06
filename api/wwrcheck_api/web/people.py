"""The admin's page of people, keys and sessions, and everyone's page of their own sessions."""

from collections.abc import Sequence
from typing import get_args

from fastapi import Request, Response
from starlette.datastructures import FormData

from wwrcheck.model.source import InputError
from wwrcheck.report.words import capitalised
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.service import Service
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.people import NewKey
from wwrcheck_api.web.rendering import page, page_router, see_other
from wwrcheck_api.web.session import Form, OpenForm, Visitor, text, texts
from wwrcheck_worker.store.keys import expiry_from
from wwrcheck_worker.store.tables import Role

router = page_router()

_ROLES: dict[Role, str] = {
    "submitter": "Submitter: sends packages, and sees only their own",
    "viewer": "Viewer: reads everything, and changes nothing",
    "reviewer": "Reviewer: also waives, responds and sets up projects",
    "admin": "Admin: a reviewer who also manages people and keys",
}
_EVENTS_SHOWN = 25


@router.get("/people")
def people(request: Request, service: TheService, who: Visitor) -> Response:
    return _show(request, service, who, FormData())


@router.post("/people/keys")
def create_key(request: Request, service: TheService, who: Visitor, form: Form) -> Response:
    who.require_admin("make keys")
    try:
        role = next((role for role in get_args(Role) if role == text(form, "role")), None)
        if role is None:
            raise InputError("choose a role")
        expiry = expiry_from(text(form, "expires")) if text(form, "expires") else None
        holder, projects = text(form, "holder"), texts(form, "projects")
        made = service.people.create_key(who, holder, role, expiry, projects)
    except InputError as error:
        causes = [f"{capitalised(problem.cause)}." for problem in error.problems]
        return _show(request, service, who, form, causes)
    return _show(request, service, who, FormData(), made=made)


@router.post("/people/keys/{id}/revoke")
def revoke_key(service: TheService, who: Visitor, id: str, _: Form) -> Response:
    service.people.revoke_key(who, id)
    return see_other("/people#keys")


@router.post("/people/{id}/blocked")
def block(service: TheService, who: Visitor, id: str, form: Form) -> Response:
    service.people.block(who, id, text(form, "blocked") == "true")
    return see_other("/people")


@router.get("/account")
def account(request: Request, service: TheService, who: Visitor) -> Response:
    sessions = service.people.sessions(who, own=True)
    projects = service.projects.all(who) if who.projects else []
    return page(
        request, "account.html", role=_ROLES[who.role], sessions=sessions, projects=projects
    )


@router.post("/sessions/{id}/end")
def end_session(service: TheService, who: Visitor, id: str, form: OpenForm) -> Response:
    service.people.end_session(who, id)
    return see_other("/people#sessions" if text(form, "from") == "/people" else "/account")


def _show(
    request: Request,
    service: Service,
    who: Principal,
    form: FormData,
    problems: Sequence[str] = (),
    made: NewKey | None = None,
) -> Response:
    response = page(
        request,
        "people.html",
        422 if problems else 200,
        people=service.people.all(who),
        keys=service.people.keys(who),
        sessions=service.people.sessions(who),
        history=service.people.history(who)[:_EVENTS_SHOWN],
        projects={project.id: project.name for project in service.projects.all(who)},
        provider=service.provider is not None,
        roles=list(_ROLES.items()),
        typed=form,
        problems=problems,
        made=made,
    )
    response.headers["Cache-Control"] = "no-store"  # it may show a new key
    return response
