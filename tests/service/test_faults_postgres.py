"""A PostgreSQL server of the tests' own, frozen and killed under a running service."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import text

from tests.service.calls import WAIT, accepted, assert_one_report, body, problem, upload
from tests.service.faults import INJECTED
from tests.service.processes import serve, until
from tests.service.servers import Postgres
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.database import UNREACHABLE, Database


@pytest.fixture(scope="module")
def postgres():
    with closing(Postgres()) as server:
        yield server


@pytest.fixture(scope="module")
def http(postgres, tmp_path_factory):
    settings = {"database_url": postgres.url, "database_timeout_seconds": 3, "sweep_seconds": 0.2}
    folder = tmp_path_factory.mktemp("service")
    with serve(folder, INJECTED, **settings) as service, service.client() as client:
        yield client


def back_up(http):
    until(lambda: http.get("/readyz").status_code == 200, "the database to be back")


def test_no_request_hangs_on_a_frozen_database(postgres, http):
    path = accepted(http)
    postgres.freeze()
    try:
        with ThreadPoolExecutor(50) as pool:
            replies = list(pool.map(http.get, ["/readyz", *[path] * 49]))
        body(http.get("/healthz"))
    finally:
        postgres.thaw()
    for reply in replies:
        assert problem(reply, 503)["type"] == "/problems/no-database"
        assert reply.headers["retry-after"]
    back_up(http)
    assert_one_report(http, path)


@pytest.mark.parametrize(("fault", "cure"), [("kill", "start"), ("freeze", "thaw")])
def test_a_stored_package_gets_202_if_the_database_goes_during_the_wait(
    postgres, http, gate, fault, cure
):
    with ThreadPoolExecutor(1) as pool:
        waiting = pool.submit(upload, http, gate.package, WAIT)
        gate.wait_for()
        getattr(postgres, fault)()
        try:
            gate.open()
            reply = waiting.result()
        finally:
            getattr(postgres, cure)()
    body(reply, 202)
    back_up(http)
    assert_one_report(http, reply.headers["location"])
    assert len(gate.arrivals) == 1  # the report was kept until it could be stored


def test_a_process_that_stalls_in_a_transaction_loses_its_locks(postgres):
    lock = text("SELECT pg_try_advisory_xact_lock(1)")
    stalling, other = (
        Database(Settings(database_url=postgres.url, database_timeout_seconds=seconds))
        for seconds in (0.7, 60)
    )
    with closing(stalling), closing(other), stalling.read() as stalled, other.read() as session:
        assert stalled.scalar(lock)
        until(lambda: session.scalar(lock), "the lock to be freed")
        with pytest.raises(UNREACHABLE):
            stalled.scalar(lock)
