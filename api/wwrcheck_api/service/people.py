"""An organization's people, keys and sessions, which its admins manage."""

from collections.abc import Collection
from datetime import datetime
from typing import Literal, TypeVar

from sqlalchemy import ColumnElement, Select, delete, select
from sqlalchemy.orm import Session

from wwrcheck_api.service.access import Principal, live_sessions
from wwrcheck_api.service.context import Context, record
from wwrcheck_api.service.refusals import Conflict, NotFound
from wwrcheck_api.service.views import Event, View
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.keys import ACCESS_HISTORY, add_key
from wwrcheck_worker.store.tables import EventRow, KeyRow, PersonRow, Role, SessionRow

R = TypeVar("R", KeyRow, PersonRow)
_EVENTS_SHOWN = 200


class Key(View):
    id: str
    holder: str
    role: Role
    projects: list[str] | None
    """The ids of the only projects that it sees. Null where it is not tied to any."""
    state: Literal["active", "expired", "revoked"]
    created_at: datetime
    expires_at: datetime | None


class NewKey(Key):
    key: str
    """It is shown only this once."""


class Person(View):
    id: str
    name: str
    email: str | None
    role: Role
    """As the sign-in provider last gave it."""
    signed_in_at: datetime
    blocked_at: datetime | None


class BrowserSession(View):
    id: str
    name: str
    by_key: bool
    address: str
    created_at: datetime
    expires_at: datetime


class People:
    def __init__(self, context: Context) -> None:
        self._database = context.database

    def keys(self, who: Principal) -> list[Key]:
        with self._database.read() as session:
            rows = session.scalars(_ours(who, KeyRow).order_by(KeyRow.created_at))
            return [_key(row) for row in rows]

    def create_key(
        self,
        who: Principal,
        holder: str,
        role: Role,
        expires_at: datetime | None = None,
        projects: Collection[str] = (),
    ) -> NewKey:
        who.require_admin("make keys")
        with self._database.write() as session:
            secret, row = add_key(session, holder, role, who.organisation, expires_at, projects)
            key = _key(row)
            record(session, who, ACCESS_HISTORY, "made a key", **key.model_dump(mode="json"))
        return NewKey(**dict(key), key=secret)

    def revoke_key(self, who: Principal, key_id: str) -> None:
        with self._database.write() as session:
            row = _find(session, who, KeyRow, key_id)
            if row.id == who.key:
                raise Conflict("You are using this key. Make another, and revoke it with that.")
            if row.revoked_at is None:
                row.revoked_at = now()
                record(session, who, ACCESS_HISTORY, "revoked a key", id=row.id, holder=row.holder)

    def all(self, who: Principal) -> list[Person]:
        """Those who have signed in through the provider, by name."""
        with self._database.read() as session:
            rows = session.scalars(_ours(who, PersonRow).order_by(PersonRow.name, PersonRow.id))
            return [Person.model_validate(row) for row in rows]

    def block(self, who: Principal, person_id: str, blocked: bool) -> Person:
        """Blocking ends their sessions, and holds whatever the provider says."""
        with self._database.write() as session:
            row = _find(session, who, PersonRow, person_id)
            if row.id == who.person:
                raise Conflict("You cannot block yourself.")
            row.blocked_at = (row.blocked_at or now()) if blocked else None
            if blocked:
                session.execute(delete(SessionRow).filter_by(person_id=row.id))
            action = "blocked" if blocked else "unblocked"
            record(session, who, ACCESS_HISTORY, action, id=row.id, holder=row.name)
            return Person.model_validate(row)

    def sessions(self, who: Principal, *, own: bool = False) -> list[BrowserSession]:
        """The organization's, for an admin; with `own`, the caller's. Newest first."""
        if not own:
            who.require_admin("see others' sessions")
        query = live_sessions().where(_own(who) if own else _of_organisation(who))
        with self._database.read() as session:
            rows = session.execute(query.order_by(SessionRow.created_at.desc()))
            return [_session(*row) for row in rows]

    def end_session(self, who: Principal, session_id: str) -> None:
        """Anyone may end one of their own."""
        allowed = _of_organisation(who) if who.admin else _own(who)
        with self._database.write() as session:
            found = session.execute(live_sessions().where(SessionRow.id == session_id, allowed))
            if (row := found.first()) is None:
                raise NotFound("There is no such session.")
            record(session, who, ACCESS_HISTORY, "ended a session", holder=_session(*row).name)
            session.execute(delete(SessionRow).filter_by(id=session_id))

    def history(self, who: Principal) -> list[Event]:
        """The latest sign-ins and changes of access, newest first."""
        who.require_admin("read the history of access")
        query = select(EventRow).filter_by(subject_id=ACCESS_HISTORY, organisation=who.organisation)
        with self._database.read() as session:
            rows = session.scalars(query.order_by(EventRow.id.desc()).limit(_EVENTS_SHOWN))
            return [Event.model_validate(row) for row in rows]


def _ours(who: Principal, table: type[R]) -> Select[R]:
    who.require_admin("manage people and keys")
    return select(table).filter_by(organisation=who.organisation)


def _find(session: Session, who: Principal, table: type[R], row_id: str) -> R:
    row = session.scalar(_ours(who, table).filter_by(id=row_id).with_for_update())
    if row is None:
        raise NotFound(f"There is no such {'key' if table is KeyRow else 'person'}.")
    return row


def _own(who: Principal) -> ColumnElement[bool]:
    return PersonRow.id == who.person if who.person else KeyRow.id == (who.key or "")


def _of_organisation(who: Principal) -> ColumnElement[bool]:
    return (KeyRow.organisation == who.organisation) | (PersonRow.organisation == who.organisation)


def _key(row: KeyRow) -> Key:
    expired = row.expires_at is not None and row.expires_at <= now()
    return Key(
        id=row.id,
        holder=row.holder,
        role=row.role,
        projects=row.projects,
        state="revoked" if row.revoked_at else "expired" if expired else "active",
        created_at=row.created_at,
        expires_at=row.expires_at,
    )


def _session(row: SessionRow, key: KeyRow, person: PersonRow | None) -> BrowserSession:
    return BrowserSession(
        id=row.id,
        name=person.name if person else key.holder,
        by_key=person is None,
        address=row.address,
        created_at=row.created_at,
        expires_at=row.expires_at,
    )
