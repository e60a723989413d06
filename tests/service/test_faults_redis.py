"""The service as a team runs it: an API, Redis and separate workers, each of which can die."""

import json
import subprocess
from contextlib import ExitStack

import pytest
import redis
from sqlalchemy import select

from tests.service.calls import SCHEDULE, accepted, assert_one_report, body, checked, ended, problem
from tests.service.faults import INJECTED, QUICK, poisoned
from tests.service.processes import WWRCHECK, environment, serve, until, worker
from tests.service.servers import Redis, database_url
from wwrcheck_worker.broker import Broker
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.database import Database
from wwrcheck_worker.store.tables import JobRow


class Team:
    """Starts the parts, and ends them all with `stack`."""

    def __init__(self, stack, folder, kind):
        self._stack, self._folder = stack, folder
        self.redis = Redis(folder)
        stack.callback(self.redis.kill)
        url = stack.enter_context(database_url(kind, folder))
        self.settings = QUICK | {"database_url": url, "redis_url": self.redis.url}

    def api(self):
        return self._stack.enter_context(serve(self._folder, INJECTED, **self.settings))

    def worker(self, env=None, **settings):
        started = worker(self._folder, INJECTED | (env or {}), **self.settings | settings)
        return self._stack.enter_context(started)

    def client(self, api=None):
        return self._stack.enter_context((api or self.api()).client())


@pytest.fixture
def team(request, tmp_path):
    with ExitStack() as stack:
        yield Team(stack, tmp_path, getattr(request, "param", "sqlite"))


on_postgresql_if_there_is_one = pytest.mark.parametrize("team", ["either"], indirect=True)


def broker_is(http, state):
    until(lambda: body(http.get("/readyz"))["broker"] == state, f"the broker to be {state}")


def test_a_separate_worker_gives_the_commands_findings(team, tmp_path):
    separate = team.worker()
    api = team.api()
    (tmp_path / "mats.yaml").write_text(SCHEDULE)
    command = [*WWRCHECK, "check", "mats.yaml", "--format", "json"]
    printed = subprocess.run(command, cwd=tmp_path, env=environment(), capture_output=True)

    report = checked(team.client(api))["report"]
    assert report["findings"] == json.loads(printed.stdout)["findings"]
    assert separate.stop() == api.stop() == 0
    assert (len(separate.logged("job done")), len(api.logged("job started"))) == (1, 0)


@on_postgresql_if_there_is_one
def test_a_worker_killed_in_the_middle_of_a_job(team, gate):
    first = team.worker()
    http = team.client()
    path = accepted(http, gate.package)
    gate.wait_for()
    first.kill()
    gate.open()
    second = team.worker()
    assert_one_report(http, path)
    assert gate.arrivals[-1] == second.process.pid


def test_an_api_killed_before_it_could_queue(team):
    team.redis.kill()
    api = team.api()
    path = accepted(team.client(api))
    api.kill()
    team.redis.start()
    team.worker().wait_for("job done")  # with no API running
    assert_one_report(team.client(), path)


def test_redis_killed_and_brought_back_empty(team, gate):
    team.worker(concurrency=1)
    http = team.client()
    paths = [accepted(http, gate.package), accepted(http), accepted(http)]
    gate.wait_for()
    with redis.Redis.from_url(team.redis.url) as client:
        until(lambda: client.llen("wwrcheck"), "a message to wait in Redis")

    team.redis.kill()
    broker_is(http, "down")
    paths.append(accepted(http))
    gate.open()
    team.redis.start()
    for path in paths:
        assert_one_report(http, path)
    broker_is(http, "up")


def test_every_running_job_ends_while_redis_is_down(team, gate):
    # The watchdog would hide the fault, so it is set too slow to act.
    only = team.worker(concurrency=1, stall_seconds=3600)
    http = team.client()
    path = accepted(http, gate.package)
    gate.wait_for()
    team.redis.kill()
    gate.open()
    assert_one_report(http, path)
    only.wait_for("could not be acknowledged")
    team.redis.start()
    assert_one_report(http, accepted(http))


def test_a_worker_that_idles_while_jobs_wait_shows_it_and_recovers(team, tmp_path):
    heartbeat = tmp_path / "heartbeat"
    team.settings |= {"stall_seconds": 4, "lease_seconds": 2}
    only = team.worker({"TEST_DEAF_CONSUMER": "1"}, heartbeat_file=heartbeat)
    http = team.client()
    until(heartbeat.exists, "a heartbeat")
    path = accepted(http)

    until(lambda: not heartbeat.exists(), "the heartbeat to stop")
    assert_one_report(http, path)
    until(heartbeat.exists, "the heartbeat to return")
    assert len(only.logged("the worker stalled; starting a new consumer")) == 1
    assert_one_report(http, accepted(http))
    assert only.stop() == 0


def test_readiness_tells_when_no_worker_takes_the_jobs(team):
    team.settings |= {"stall_seconds": 1}
    http = team.client()
    path = accepted(http)
    until(lambda: body(http.get("/readyz"))["status"] == "degraded", "readiness to tell")
    assert problem(http.get("/readyz?workers=true"), 503)["type"] == "/problems/stalled"
    assert "wwrcheck_stalled 1.0" in http.get("/metrics").text
    team.worker()
    assert_one_report(http, path)
    assert body(http.get("/readyz?workers=true")) == {"status": "ok", "broker": "up"}


def test_redis_frozen(team):
    team.worker()
    http = team.client()
    checked(http)
    team.redis.freeze()
    paths = [accepted(http)]
    broker_is(http, "down")
    paths.append(accepted(http))
    team.redis.thaw()
    for path in paths:
        assert_one_report(http, path)


@on_postgresql_if_there_is_one
def test_two_workers_racing_for_jobs_delivered_many_times(team):
    workers = [team.worker(concurrency=2, lease_seconds=600) for _ in range(2)]
    http = team.client()
    for each in workers:
        each.wait_for("worker ready")
    team.redis.freeze()
    paths = [accepted(http) for _ in range(12)]
    settings = Settings(**team.settings)
    database, broker = Database(settings), Broker(settings)
    with database.read() as session:
        jobs = list(session.scalars(select(JobRow.id)))
    database.close()
    team.redis.thaw()
    broker.publish(job for job in jobs for _ in range(3))
    broker.disconnect()

    def logged(message):
        return [line["job_id"] for each in workers for line in each.logged(message)]

    for path in paths:
        assert_one_report(http, path)
    until(lambda: len(logged("job skipped")) >= 2 * len(jobs), "the copies to be dropped")
    assert sorted(logged("job started")) == sorted(jobs)


def test_a_poison_job_leaves_the_worker_working(team):
    only = team.worker(concurrency=1)
    http = team.client()
    poison, other = accepted(http, poisoned("crash")), accepted(http)
    assert ended(http, poison)["error"].startswith("gave up after 3 tries")
    assert_one_report(http, other)
    assert only.stop() == 0
