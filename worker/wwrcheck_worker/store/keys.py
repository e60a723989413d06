"""API keys. Only their digests are stored."""

import hashlib
import secrets
from collections.abc import Collection
from datetime import UTC, date, datetime, time, timedelta

from sqlalchemy import ColumnElement, delete, exists, select
from sqlalchemy.orm import Session

from wwrcheck.model.source import InputError
from wwrcheck_worker.store.columns import now, storable
from wwrcheck_worker.store.database import Database
from wwrcheck_worker.store.tables import EventRow, KeyRow, PersonRow, ProjectRow, Role, SessionRow

DEFAULT_ORGANISATION = "default"
_LATEST_EXPIRY = datetime(9000, 1, 1, tzinfo=UTC)
PERSON = "person:"
"""Starts the owner of what a person sent. No key's holder may be named so."""
ACCESS_HISTORY = "access"
"""The subject under which sign-ins and changes of access are kept among the events."""


def digest_of(secret: str) -> str:
    # 256 random bits cannot be guessed, so a slow password hash would add nothing.
    return hashlib.sha256(storable(secret).encode()).hexdigest()


def create_key(
    database: Database,
    holder: str,
    role: Role,
    organisation: str = DEFAULT_ORGANISATION,
    expires_at: datetime | None = None,
    projects: Collection[str] = (),
) -> str:
    """Returns the key, which cannot be had again. Keys of one holder own the same packages."""
    with database.write() as session:
        key, row = add_key(session, holder, role, organisation, expires_at, projects)
        _record(session, "made a key", row)
    return key


def _record(session: Session, action: str, key: KeyRow) -> None:
    """For a command, which has no signed-in caller to name."""
    session.add(
        EventRow(
            subject_id=ACCESS_HISTORY,
            organisation=key.organisation,
            by="command line",
            action=action,
            detail={"id": key.id, "holder": key.holder, "role": key.role},
        )
    )


def add_key(
    session: Session,
    holder: str,
    role: Role,
    organisation: str,
    expires_at: datetime | None,
    projects: Collection[str],
) -> tuple[str, KeyRow]:
    holder, organisation = holder.strip(), organisation.strip()
    if not (0 < len(holder) <= 200 and 0 < len(organisation) <= 200):
        raise InputError("a key's holder and organization each need a name of 1 to 200 characters")
    if holder.startswith(PERSON):
        raise InputError(f"a key's holder cannot start with `{PERSON}`")
    if expires_at and not now() < expires_at < _LATEST_EXPIRY:
        raise InputError("a key's expiry must be in the future, and before the year 9000")
    key = f"wwr_{secrets.token_urlsafe(32)}"
    row = KeyRow(
        digest=digest_of(key),
        organisation=organisation,
        holder=holder,
        role=role,
        expires_at=expires_at,
        projects=_tied_to(session, organisation, role, projects),
    )
    session.add(row)
    session.flush()
    return key, row


def _tied_to(
    session: Session, organisation: str, role: Role, projects: Collection[str]
) -> list[str] | None:
    if projects and role == "admin":
        raise InputError("an admin's key cannot be tied to projects: it could make itself another")
    known = session.scalars(select(ProjectRow.id).filter_by(organisation=organisation))
    if unknown := set(projects) - set(known):
        raise InputError(f"the organization has no saved project with the id {min(unknown)}")
    return sorted(set(projects)) or None


def expiry_from(text: str) -> datetime:
    """A number of days from now, such as `90d`, or the key's last day in UTC."""
    try:
        if text.removesuffix("d").isdecimal():
            return now() + timedelta(days=int(text.removesuffix("d")))
        return datetime.combine(date.fromisoformat(text), time(23, 59, 59), UTC)
    except (ValueError, OverflowError):
        raise InputError("write an expiry as days, such as 90d, or as 2030-12-31") from None


def in_force() -> ColumnElement[bool]:
    unexpired = KeyRow.expires_at.is_(None) | (KeyRow.expires_at > now())
    return KeyRow.revoked_at.is_(None) & unexpired


def find_key(database: Database, key: str) -> KeyRow | None:
    with database.read() as session:
        return session.scalar(select(KeyRow).where(KeyRow.digest == digest_of(key), in_force()))


def list_keys(database: Database) -> list[KeyRow]:
    with database.read() as session:
        return list(session.scalars(select(KeyRow).order_by(KeyRow.created_at)))


def any_key(database: Database) -> bool:
    with database.read() as session:
        return anyone_known(session)


def anyone_known(session: Session) -> bool:
    """Whether a key was ever made, or a person ever signed in."""
    return bool(session.scalar(select(exists(select(KeyRow.id)) | exists(select(PersonRow.id)))))


def revoke_key(database: Database, key_id: str) -> None:
    with database.write() as session:
        row = session.get(KeyRow, key_id)
        if row is None:
            raise InputError(f"there is no key {key_id}; `wwrcheck keys list` shows the ids")
        if row.revoked_at is None:
            row.revoked_at = now()
            _record(session, "revoked a key", row)


def end_sessions(database: Database) -> int:
    with database.write() as session:
        return len(session.scalars(delete(SessionRow).returning(SessionRow.id)).all())
