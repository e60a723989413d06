"""Saved projects."""

from fastapi import APIRouter, Response

from wwrcheck_api.dependencies import Caller, TheService
from wwrcheck_api.problems import documented
from wwrcheck_api.routes.bodies import ProjectNotes
from wwrcheck_api.service.views import Event, SavedProject

router = APIRouter(prefix="/projects", tags=["projects"])


@router.post("", status_code=201, responses=documented(400, 413))
def create_project(
    service: TheService, who: Caller, body: ProjectNotes, response: Response
) -> SavedProject:
    """Saves the engineer's notes. They win over a package's own. For reviewers."""
    project = service.projects.save(who, body.name, body.notes)
    response.headers["Location"] = f"/v1/projects/{project.id}"
    return project


@router.get("")
def list_projects(service: TheService, who: Caller) -> list[SavedProject]:
    """All of the organization's for a reviewer; for a submitter, those they have sent to."""
    return service.projects.all(who)


@router.get("/{id}", responses=documented(404))
def get_project(service: TheService, who: Caller, id: str) -> SavedProject:
    """A project's notes."""
    return service.projects.get(who, id)


@router.put("/{id}", responses=documented(400, 404, 413))
def replace_project(service: TheService, who: Caller, id: str, body: ProjectNotes) -> SavedProject:
    """Replaces the name and the notes. Reports already made do not change. For reviewers."""
    return service.projects.save(who, body.name, body.notes, id)


@router.delete("/{id}", status_code=204, responses=documented(404, 409))
def delete_project(service: TheService, who: Caller, id: str) -> None:
    """Deletes a project that has no submittals. For reviewers."""
    service.projects.delete(who, id)


@router.get("/{id}/history", responses=documented(404))
def get_project_history(service: TheService, who: Caller, id: str) -> list[Event]:
    """Each version of the notes, with who set it and when. For reviewers."""
    return service.projects.history(who, id)
