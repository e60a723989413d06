"""Migrations. `first-schema.sql` is a database that the first schema made: never change it."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from alembic import command
from alembic.autogenerate import compare_metadata
from alembic.config import Config
from alembic.migration import MigrationContext
from sqlalchemy import MetaData, create_engine, text

from tests.service.calls import WAIT, assert_one_report, body, finding
from tests.service.faults import INJECTED
from tests.service.processes import serve
from wwrcheck.model.source import InputError
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.database import Database, open_database
from wwrcheck_worker.store.keys import create_key
from wwrcheck_worker.store.tables import Base


def restore_first_schema(database, folder):
    """Copies the fixture's rows into either kind of database, at the first schema."""
    with closing(sqlite3.connect(folder / "first.sqlite3")) as dump:
        dump.executescript(Path(__file__).with_name("first-schema.sql").read_text("utf-8"))
    source, tables = create_engine(f"sqlite:///{folder / 'first.sqlite3'}"), MetaData()
    config = Config()
    config.set_main_option("script_location", "wwrcheck_worker.store:migrations")
    with source.connect() as old, database.write() as session:
        new = config.attributes["connection"] = session.connection()
        command.upgrade(config, "1")
        tables.reflect(old)
        for table in tables.sorted_tables:
            rows = [row._asdict() for row in old.execute(table.select())]
            if table.name == "events":  # numbered anew, so that PostgreSQL's sequence follows
                rows = [{k: v for k, v in row.items() if k != "id"} for row in rows]
            if rows and table.name != "alembic_version":
                new.execute(table.insert(), rows)
    source.dispose()


def test_the_migrations_make_the_schema_that_the_code_expects(empty_database_url):
    database = open_database(Settings(database_url=empty_database_url))
    with closing(database), database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []


def test_a_database_of_the_first_schema_migrates_and_is_served(empty_database_url, tmp_path):
    with closing(Database(Settings(database_url=empty_database_url))) as database:
        restore_first_schema(database, tmp_path)
        database.migrate()
        key = create_key(database, "engineer", "reviewer")

    settings = {"database_url": empty_database_url, "send_webhooks": False}
    with serve(tmp_path, INJECTED, **settings) as service, service.client(key) as http:
        items = body(http.get("/v1/submittals"))["items"]
        paths = {item["reference"]: f"/v1/submittals/{item['id']}" for item in items}
        assert_one_report(http, paths["queued"])
        assert body(http.get(paths["failed"]))["errors"][0]["line"] == 1

        path = paths["reviewed"]
        assert finding(body(http.get(f"{path}/report?number=1")))["outcome"] == "fail"
        assert "Make Corrections Noted" in http.get(f"{path}/report?format=text").text
        assert http.get(f"{path}/files/1").text.startswith("project:")
        again = body(http.post(f"{path}/reports", headers=WAIT))["report"]
        assert finding(again)["outcome"] == "waived"
        assert finding(again, "project.spacing-range")["required"] == 3
        assert "thickness" not in [question["field"] for question in again["questions"]]
        assert len(body(http.get("/v1/webhooks"))) == 1


def test_a_database_of_a_newer_version_is_refused(empty_database_url):
    settings = Settings(database_url=empty_database_url)
    with closing(open_database(settings)) as database:
        with database.write() as session:
            session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
        with pytest.raises(InputError, match="newer wwrcheck"):
            database.migrate()
