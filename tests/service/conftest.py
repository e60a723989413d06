"""One service on each kind of database. Tests share it, each in an organisation of its own."""

from contextlib import ExitStack, closing
from uuid import uuid4

import pytest

from tests.service.faults import INJECTED, Gate
from tests.service.processes import serve
from tests.service.receiver import Receiver
from tests.service.servers import database_url
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.database import open_database
from wwrcheck_worker.store.keys import create_key


@pytest.fixture(scope="session", params=["sqlite", "postgresql"])
def shared_database(request, tmp_path_factory):
    with (
        database_url(request.param, tmp_path_factory.mktemp("database")) as url,
        closing(open_database(Settings(database_url=url))) as database,
    ):
        create_key(database, "operator", "reviewer")
        yield database


@pytest.fixture(scope="session")
def service(shared_database, tmp_path_factory):
    with serve(
        tmp_path_factory.mktemp("service"),
        INJECTED,
        database_url=shared_database.engine.url.render_as_string(hide_password=False),
        max_upload_mb=1,
        max_queued=5,
        webhook_networks="127.0.0.1/32",
        webhook_retry_seconds=0.05,
    ) as served:
        yield served


@pytest.fixture
def caller(service, shared_database):
    """Makes a client with a new key."""
    ours = uuid4().hex
    with ExitStack() as clients:

        def make(holder, role, organisation=""):
            key = create_key(shared_database, holder, role, ours + organisation)
            return clients.enter_context(service.client(key))

        yield make


@pytest.fixture
def reviewer(caller):
    return caller("engineer", "reviewer")


@pytest.fixture
def submitter(caller):
    return caller("mill", "submitter")


@pytest.fixture
def gate(tmp_path):
    gate = Gate(tmp_path)
    yield gate
    gate.open()


@pytest.fixture(params=["sqlite", "postgresql"])
def empty_database_url(request, tmp_path):
    with database_url(request.param, tmp_path) as url:
        yield url


@pytest.fixture
def receiver():
    with Receiver() as receiver:
        yield receiver
        receiver.shutdown()
