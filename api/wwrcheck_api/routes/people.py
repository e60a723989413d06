"""Keys, people and sessions. All but `/me` are for admins."""

from fastapi import APIRouter

from wwrcheck_api.dependencies import Caller, TheService
from wwrcheck_api.problems import documented
from wwrcheck_api.routes.bodies import Blocking, KeyRequest
from wwrcheck_api.service.people import BrowserSession, Key, NewKey, Person
from wwrcheck_api.service.views import Event, View
from wwrcheck_worker.store.tables import Role

router = APIRouter(tags=["people and keys"])


class Me(View):
    name: str
    role: Role
    organisation: str
    projects: list[str] | None
    """The ids of the only projects that the key sees. Null where it is not tied to any."""


@router.get("/me")
def get_me(who: Caller) -> Me:
    """Whose key this is, and what it may see."""
    projects = None if who.projects is None else sorted(who.projects)
    return Me(name=who.name, role=who.role, organisation=who.organisation, projects=projects)


@router.post("/keys", status_code=201, responses=documented(400, 413))
def create_key(service: TheService, who: Caller, body: KeyRequest) -> NewKey:
    """Makes a key in the caller's organization."""
    return service.people.create_key(who, body.holder, body.role, body.expires_at, body.projects)


@router.get("/keys")
def list_keys(service: TheService, who: Caller) -> list[Key]:
    """Every key of the organization, oldest first."""
    return service.people.keys(who)


@router.delete("/keys/{id}", status_code=204, responses=documented(404, 409))
def revoke_key(service: TheService, who: Caller, id: str) -> None:
    """Revokes any key but the caller's, and ends the sessions that were started with it."""
    service.people.revoke_key(who, id)


@router.get("/people")
def list_people(service: TheService, who: Caller) -> list[Person]:
    """Those who have signed in by OpenID Connect."""
    return service.people.all(who)


@router.put("/people/{id}/blocked", responses=documented(400, 404, 409, 413))
def block_person(service: TheService, who: Caller, id: str, body: Blocking) -> Person:
    """Blocks a person and ends their sessions, or lets them back in."""
    return service.people.block(who, id, body.blocked)


@router.get("/sessions")
def list_sessions(service: TheService, who: Caller) -> list[BrowserSession]:
    """The browsers that are signed in, newest first."""
    return service.people.sessions(who)


@router.delete("/sessions/{id}", status_code=204, responses=documented(404))
def end_session(service: TheService, who: Caller, id: str) -> None:
    """Signs one browser out."""
    who.require_admin("end sessions")
    service.people.end_session(who, id)


@router.get("/access-history")
def get_access_history(service: TheService, who: Caller) -> list[Event]:
    """The latest 200 sign-ins and changes of access, newest first."""
    return service.people.history(who)
