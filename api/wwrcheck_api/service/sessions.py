"""Starting and ending a browser's session. The cookie's token is stored only as a digest."""

import secrets
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from wwrcheck_api.service.access import Access, Principal, as_person
from wwrcheck_api.service.context import Context, record
from wwrcheck_api.service.openid import Identity
from wwrcheck_api.service.refusals import Forbidden
from wwrcheck_worker.store.columns import new_id, now
from wwrcheck_worker.store.keys import ACCESS_HISTORY, digest_of
from wwrcheck_worker.store.tables import PersonRow, SessionRow


class Sessions:
    def __init__(self, context: Context, access: Access) -> None:
        self._database = context.database
        self._settings = context.settings
        self._access = access

    def start_with_key(self, key: str, address: str) -> str:
        """Returns the token for the cookie. The session ends with the key, if that is sooner."""
        who = self._access.authenticate(key, address)
        with self._database.write() as session:
            return self._start(session, who, address)

    def start_as_person(self, identity: Identity, address: str) -> str:
        """The provider's word on the name and the role holds for the person's other sessions."""
        known = {"issuer": str(self._settings.oidc_issuer).rstrip("/"), "subject": identity.subject}
        with self._database.write() as session:
            person = session.scalar(select(PersonRow).filter_by(**known).with_for_update())
            if person and person.blocked_at:
                raise Forbidden("An admin has blocked your account on this service.")
            if identity.role:
                person = person or PersonRow(id=new_id(), **known)
                person.name, person.email, person.role = (
                    identity.name,
                    identity.email,
                    identity.role,
                )
                person.organisation, person.signed_in_at = self._settings.oidc_organization, now()
                session.add(person)
                session.flush()
                return self._start(session, as_person(person), address)
            if person:
                session.execute(delete(SessionRow).filter_by(person_id=person.id))
        raise Forbidden(
            f"{identity.name} has no role in this service. Ask whoever runs it for one."
        )

    def end(self, token: str) -> None:
        with self._database.write() as session:
            session.execute(delete(SessionRow).filter_by(digest=digest_of(token)))

    def _start(self, session: Session, who: Principal, address: str) -> str:
        token = secrets.token_urlsafe(32)
        session.execute(delete(SessionRow).where(SessionRow.expires_at < now()))
        session.add(
            SessionRow(
                digest=digest_of(token),
                key_id=who.key,
                person_id=who.person,
                expires_at=now() + timedelta(hours=self._settings.session_hours),
                address=address,
            )
        )
        record(session, who, ACCESS_HISTORY, "signed in", address=address)
        return token
