"""Who is calling, and what they may see."""

import math
import time
from dataclasses import dataclass
from typing import Any

from limits import RateLimitItemPerMinute
from limits.storage import MemoryStorage
from limits.strategies import FixedWindowRateLimiter
from sqlalchemy import ColumnElement, and_
from sqlalchemy.orm import QueryableAttribute

from wwrcheck_api.service.refusals import Busy, Forbidden, Unauthenticated
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store import keys
from wwrcheck_worker.store.database import Database
from wwrcheck_worker.store.tables import ProjectRow, Role, SubmittalRow, WebhookRow


@dataclass(frozen=True, slots=True)
class Principal:
    organisation: str
    name: str
    role: Role
    projects: frozenset[str] | None = None
    """The only projects that a tied key sees."""
    person: str | None = None
    """The id of someone who signed in by OpenID Connect."""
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


class Access:
    def __init__(self, database: Database, settings: Settings) -> None:
        self._database = database
        self._keyed = False
        self._rate = RateLimitItemPerMinute(settings.requests_per_minute)
        # In memory, since requests must go on while Redis is down.
        self._limiter = FixedWindowRateLimiter(MemoryStorage())

    def needs_key(self) -> bool:
        """True from the moment the first key is made, with no restart, and for good."""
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
                "The key is unknown or revoked." if key else "This service needs an API key."
            )
        self._count("holder", repr((row.organisation, row.holder)))
        return Principal(row.organisation, row.holder, row.role)

    def _count(self, *caller: str) -> None:
        if not self._limiter.hit(self._rate, *caller):
            reset = self._limiter.get_window_stats(self._rate, *caller).reset_time
            raise Busy(
                f"The limit is {self._rate.amount} requests a minute.",
                max(1, math.ceil(reset - time.time())),
            )
