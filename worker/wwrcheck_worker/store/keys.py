"""API keys. Only their digests are stored."""

import hashlib
import secrets

from sqlalchemy import select

from wwrcheck.model.source import InputError
from wwrcheck_worker.store.columns import now, storable
from wwrcheck_worker.store.database import Database
from wwrcheck_worker.store.tables import KeyRow, Role

DEFAULT_ORGANISATION = "default"
PERSON = "person:"
"""Starts the owner of what a person sent. No key's holder may be named so."""


def _digest(key: str) -> str:
    # 256 random bits cannot be guessed, so a slow password hash would add nothing.
    return hashlib.sha256(storable(key).encode()).hexdigest()


def create_key(
    database: Database, holder: str, role: Role, organisation: str = DEFAULT_ORGANISATION
) -> str:
    """Returns the key, which cannot be had again. Keys of one holder own the same packages."""
    holder, organisation = holder.strip(), organisation.strip()
    if not (0 < len(holder) <= 200 and 0 < len(organisation) <= 200):
        raise InputError("a key's holder and organisation each need a name of 1 to 200 characters")
    key = f"wwr_{secrets.token_urlsafe(32)}"
    with database.write() as session:
        session.add(
            KeyRow(digest=_digest(key), organisation=organisation, holder=holder, role=role)
        )
    return key


def find_key(database: Database, key: str) -> KeyRow | None:
    with database.read() as session:
        return session.scalar(select(KeyRow).filter_by(digest=_digest(key), revoked_at=None))


def list_keys(database: Database) -> list[KeyRow]:
    with database.read() as session:
        return list(session.scalars(select(KeyRow).order_by(KeyRow.created_at)))


def any_key(database: Database) -> bool:
    """Whether a key was ever made."""
    with database.read() as session:
        return session.scalar(select(KeyRow.id).limit(1)) is not None


def revoke_key(database: Database, key_id: str) -> None:
    with database.write() as session:
        row = session.get(KeyRow, key_id)
        if row is None:
            raise InputError(f"there is no key {key_id}; `wwrcheck keys list` shows the ids")
        row.revoked_at = row.revoked_at or now()
