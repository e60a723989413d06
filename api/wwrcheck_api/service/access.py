"""Who is calling, and what they may see."""

import math
import time
from dataclasses import dataclass

from limits import RateLimitItemPerMinute
from limits.storage import MemoryStorage
from limits.strategies import FixedWindowRateLimiter
from sqlalchemy import ColumnElement

from wwrcheck_api.service.refusals import Busy, Forbidden, Unauthenticated
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store import keys
from wwrcheck_worker.store.database import Database
from wwrcheck_worker.store.tables import Role, SubmittalRow, WebhookRow


@dataclass(frozen=True, slots=True)
class Principal:
    organisation: str
    name: str
    role: Role

    @property
    def reviewer(self) -> bool:
        return self.role == "reviewer"

    def require_reviewer(self, action: str) -> None:
        if not self.reviewer:
            raise Forbidden(f"Only a reviewer may {action}.")

    def sees(self, table: type[SubmittalRow | WebhookRow]) -> ColumnElement[bool]:
        """A reviewer sees all of the organisation's rows, and a submitter only their own."""
        ours = table.organisation == self.organisation
        return ours if self.reviewer else ours & (table.owner == self.name)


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
