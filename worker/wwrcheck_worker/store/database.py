"""Connections, transactions and migrations."""

import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, create_engine, event, exc, make_url, text
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.orm import Session

from wwrcheck.model.source import InputError
from wwrcheck_worker.settings import Settings

UNREACHABLE = (exc.OperationalError, exc.TimeoutError)
"""What is raised while the database is down, frozen or out of connections."""

_MIGRATION_LOCK = 1064
_SQLITE_SECONDS = 30


class Database:
    def __init__(self, settings: Settings) -> None:
        url = _url(settings)
        self.sqlite = url.get_backend_name() == "sqlite"
        if self.sqlite:
            self.engine = create_engine(
                url, connect_args={"timeout": _SQLITE_SECONDS}, hide_parameters=True
            )
            event.listen(self.engine, "connect", _set_up_sqlite)
        else:
            from wwrcheck_worker.store.postgres import bounded_engine

            self.engine = bounded_engine(url, settings.database_timeout_seconds)
        self._one_writer = threading.Lock()

    def read(self) -> Session:
        return Session(self.engine, expire_on_commit=False)

    @contextmanager
    def write(self) -> Iterator[Session]:
        """One transaction, which commits unless the block raises."""
        if not self.sqlite:
            with self.read() as session, session.begin():
                yield session
            return
        # SQLite's own wait for its write lock sleeps and polls; a thread lock hands over at once.
        if not self._one_writer.acquire(timeout=_SQLITE_SECONDS):
            raise exc.TimeoutError("the database's write lock was not freed in time")
        try:
            with self.read() as session, session.begin():
                session.execute(text("BEGIN IMMEDIATE"))
                yield session
        finally:
            self._one_writer.release()

    def migrate(self, *, shared_too: bool = True) -> str:
        """Brings the schema up to date and returns its version.

        Without `shared_too`, a PostgreSQL database of an older version is refused instead, since
        other hosts may still be running that version.
        """
        config = Config()
        config.set_main_option("script_location", "wwrcheck_worker.store:migrations")
        scripts = ScriptDirectory.from_config(config)
        head = str(scripts.get_current_head())
        try:
            with self.read() as session:
                if _version(session) == head:
                    return head
            with self.write() as session:
                if not self.sqlite:
                    _lock_for_migration(session)
                config.attributes["connection"] = session.connection()
                current = _version(session)
                if current == head:
                    return head
                if current and current not in {step.revision for step in scripts.walk_revisions()}:
                    raise InputError(f"the database is of a newer wwrcheck (schema {current})")
                if current and not (self.sqlite or shared_too):
                    raise InputError("the database is of an older wwrcheck; run `wwrcheck migrate`")
                command.upgrade(config, head)
        except DBAPIError as error:
            raise InputError(f"cannot use the database {self.engine.url}: {error.orig}") from None
        finally:
            self.engine.dispose()  # drops the connection whose waits have no bound
        return head

    def close(self) -> None:
        self.engine.dispose()


def _version(session: Session) -> str | None:
    return MigrationContext.configure(session.connection()).get_current_revision()


def _lock_for_migration(session: Session) -> None:
    """A migration, ours or another host's, takes as long as the tables are large."""
    driver: Any = session.connection().connection.driver_connection
    driver.patience = math.inf
    session.execute(text("SET LOCAL statement_timeout = 0"))
    session.execute(text("SELECT pg_advisory_xact_lock(:n)"), {"n": _MIGRATION_LOCK})


def open_database(settings: Settings) -> Database:
    """A database that is ready for use. An empty one gets the schema."""
    database = Database(settings)
    database.migrate(shared_too=False)
    return database


def _url(settings: Settings) -> URL:
    if settings.database_url is None:
        return URL.create("sqlite", database=str(_folder(settings.data) / "wwrcheck.sqlite3"))
    try:
        url = make_url(settings.database_url)
    except (ArgumentError, ValueError):
        raise InputError("WWRCHECK_DATABASE_URL is not a URL") from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.drivername != "sqlite" or url.database in (None, "", ":memory:"):
        raise InputError("WWRCHECK_DATABASE_URL must name a PostgreSQL database or a SQLite file")
    return url


def _folder(path: Path) -> Path:
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the data folder {path}: {error.strerror}") from None
    return path.resolve()


def _set_up_sqlite(connection: Any, _record: Any) -> None:
    connection.isolation_level = None  # `write` begins its own transactions
    # FULL, because a 202 promises that the package outlives a power cut.
    for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON"):
        connection.execute(f"PRAGMA {pragma}")
