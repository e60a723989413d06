"""Bounds every wait for PostgreSQL.

A frozen server's kernel still acknowledges packets, so neither TCP nor the server's own timeouts
would ever end the wait. The client has to.
"""

import math
import time
from collections.abc import Generator
from typing import Any, TypeVar

import psycopg
from sqlalchemy import URL, Engine, create_engine, event

T = TypeVar("T")
Exchange = Generator[Any, Any, T]

_CONNECT_SECONDS = 5
# After a connection timed out, others fail at once for this long, or until the server is heard
# from. Otherwise requests would queue for threads, each to wait out the same timeout in turn.
_FAIL_FAST_SECONDS = 2


class BoundedConnection(psycopg.Connection[Any]):
    patience = math.inf
    """Seconds of silence after which the connection is given up."""

    def wait(self, gen: Exchange[T], *args: Any, **kwargs: Any) -> T:
        try:
            return super().wait(self._bounded(gen), *args, **kwargs)
        except psycopg.errors.IdleInTransactionSessionTimeout as error:
            raise psycopg.OperationalError(str(error)) from error  # this process had been frozen

    def _bounded(self, exchange: Exchange[T]) -> Exchange[T]:
        """psycopg resumes it several times a second, with nothing if the socket is not ready."""
        heard = time.monotonic()
        try:
            wanted = next(exchange)
            while time.monotonic() - heard < self.patience:
                if ready := (yield wanted):
                    heard = time.monotonic()
                wanted = exchange.send(ready)
        except StopIteration as end:
            result: T = end.value
            return result
        self.close()
        raise psycopg.OperationalError(f"the database was silent for {self.patience:g} s")


def bounded_engine(url: URL, seconds: float) -> Engine:
    engine = create_engine(
        url,
        connect_args={"connect_timeout": math.ceil(min(seconds, _CONNECT_SECONDS))},
        pool_pre_ping=True,
        pool_timeout=seconds,
        hide_parameters=True,
    )
    timed_out = answered = -math.inf

    @event.listens_for(engine, "checkout")
    def note_answer(*_: Any) -> None:
        nonlocal answered
        answered = time.monotonic()

    @event.listens_for(engine, "do_connect")
    def connect(_: Any, __: Any, args: Any, options: Any) -> BoundedConnection:
        nonlocal timed_out
        started = time.monotonic()
        if answered < timed_out and started < timed_out + _FAIL_FAST_SECONDS:
            raise psycopg.OperationalError("the database has just failed to answer")
        try:
            connection = BoundedConnection.connect(*args, **options)
        except psycopg.errors.ConnectionTimeout:
            if answered < started:
                timed_out = time.monotonic()
            raise
        connection.patience = seconds
        # The second frees the row locks of a process that froze in the middle of a transaction.
        connection.execute(
            "SELECT set_config('statement_timeout', %s, false),"
            " set_config('idle_in_transaction_session_timeout', %s, false)",
            [str(math.ceil(seconds * 1000)), str(math.ceil(seconds * 3000))],
        )
        connection.commit()
        return connection

    return engine
