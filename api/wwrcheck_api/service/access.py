"""Who is calling, and what they may see."""

import math
import time
from dataclasses import dataclass, replace
from typing import Any

from limits import RateLimitItemPerMinute
from limits.storage import MemoryStorage
from limits.strategies import FixedWindowRateLimiter
from sqlalchemy import ColumnElement, Select, and_, select
from sqlalchemy.orm import QueryableAttribute

from wwrcheck_api.service.refusals import Busy, Forbidden, Unauthenticated
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store import keys
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.database import Database
from wwrcheck_worker.store.tables import (
    KeyRow,
    PersonRow,
    ProjectRow,
    Role,
    SessionRow,
    SubmittalRow,
    WebhookRow,
)


@dataclass(frozen=True, slots=True)
class Principal:
    organisation: str
    name: str
    role: Role
    projects: frozenset[str] | None = None
    """The only projects that a tied key sees."""
    person: str | None = None
    """The id of someone who signed in by OpenID Connect."""
    key: str | None = None
    """The id of the key that they hold."""
    account: str | None = None
    """For the history and the log: the person's address, or the key's id."""
    session: str | None = None

    @property
    def reviewer(self) -> bool:
        return self.role in ("reviewer", "admin")

    @property
    def admin(self) -> bool:
        return self.role == "admin"

    @property
    def read_only(self) -> bool:
        return self.role == "viewer"

    @property
    def sees_all(self) -> bool:
        return self.role != "submitter"

    @property
    def owner(self) -> str:
        """Whom their uploads belong to. A person's name may change, or be another's too."""
        return f"{keys.PERSON}{self.person}" if self.person else self.name

    def signature(self, typed: str | None = None) -> str:
        """The name on a waiver or a response. A person can sign only as themselves."""
        return self.name if self.person else (typed or "").strip() or self.name

    def require_writer(self) -> None:
        if self.read_only:
            raise Forbidden("A viewer may read, but not change anything.")

    def require_reviewer(self, action: str) -> None:
        if not self.reviewer:
            raise Forbidden(f"Only a reviewer may {action}.")

    def require_admin(self, action: str) -> None:
        if not self.admin:
            raise Forbidden(f"Only an admin may {action}.")

    def require_untied(self, action: str) -> None:
        if self.projects is not None:
            raise Forbidden(f"A key that is tied to projects may not {action}.")

    def sees(self, table: type[SubmittalRow | ProjectRow | WebhookRow]) -> ColumnElement[bool]:
        """The rows of the table that they may read."""
        where = [table.organisation == self.organisation]
        if table is SubmittalRow:
            where += self._within_projects(SubmittalRow.project_id)
            own = (SubmittalRow.owner == self.owner) | (SubmittalRow.line_owner == self.owner)
            where += [] if self.sees_all else [own]
        elif table is ProjectRow:
            where += self._within_projects(ProjectRow.id)
        else:
            # A webhook's URL may hold a token, so a viewer does not see those of others.
            where += [] if self.reviewer else [WebhookRow.owner == self.owner]
            where += [] if self.projects is None else [WebhookRow.projects == sorted(self.projects)]
        return and_(*where)

    def _within_projects(self, column: QueryableAttribute[Any]) -> list[ColumnElement[bool]]:
        return [] if self.projects is None else [column.in_(sorted(self.projects))]


LOCAL = Principal(keys.DEFAULT_ORGANISATION, "local user", "reviewer")
"""Whoever calls a service that has no keys. It can be reached from its own machine only."""


def as_holder(key: KeyRow) -> Principal:
    projects = None if key.projects is None else frozenset(key.projects)
    return Principal(
        key.organisation, key.holder, key.role, projects, key=key.id, account=f"key {key.id}"
    )


def as_person(person: PersonRow) -> Principal:
    account = person.email or person.subject
    return Principal(
        person.organisation, person.name, person.role, person=person.id, account=account
    )


def live_sessions() -> Select[SessionRow, KeyRow, PersonRow]:
    """Each with its key or its person; the other is None."""
    return (
        select(SessionRow, KeyRow, PersonRow)
        .outerjoin(KeyRow, KeyRow.id == SessionRow.key_id)
        .outerjoin(PersonRow, PersonRow.id == SessionRow.person_id)
        .where(SessionRow.expires_at > now(), keys.in_force(), PersonRow.blocked_at.is_(None))
    )


class Access:
    def __init__(self, database: Database, settings: Settings) -> None:
        self._database = database
        self._keyed = settings.oidc_issuer is not None
        self._rate = RateLimitItemPerMinute(settings.requests_per_minute)
        # In memory, since requests must go on while Redis is down.
        self._limiter = FixedWindowRateLimiter(MemoryStorage())

    def needs_key(self) -> bool:
        """True with a sign-in provider, and for good from the first key or sign-in on."""
        self._keyed = self._keyed or keys.any_key(self._database)
        return self._keyed

    def authenticate(self, key: str | None, address: str = "") -> Principal:
        """Call it once for each request: it counts toward the rate limit of the key's holder.

        Requests with a bad key count against `address`, so they cannot lock a holder out.
        """
        if not self.needs_key():
            return LOCAL
        row = keys.find_key(self._database, key) if key else None
        if row is None:
            self._count("address", address)
            raise Unauthenticated(
                "The key is unknown, expired or revoked."
                if key
                else "This service needs an API key."
            )
        return self._counted(as_holder(row))

    def resume(self, token: str | None, address: str = "") -> Principal:
        """As `authenticate`, for the token in a browser's cookie."""
        if not self.needs_key():
            return LOCAL
        with self._database.read() as session:
            digest = keys.digest_of(token or "")
            found = session.execute(live_sessions().where(SessionRow.digest == digest)).first()
        if found is None:
            self._count("address", address)
            raise Unauthenticated("You are not signed in.")
        row, key, person = found
        who = as_person(person) if person else as_holder(key)
        return self._counted(replace(who, session=row.id))

    def _counted(self, who: Principal) -> Principal:
        self._count("holder", repr((who.organisation, who.owner)))
        return who

    def _count(self, *caller: str) -> None:
        if not self._limiter.hit(self._rate, *caller):
            reset = self._limiter.get_window_stats(self._rate, *caller).reset_time
            raise Busy(
                f"The limit is {self._rate.amount} requests a minute.",
                max(1, math.ceil(reset - time.time())),
            )
