"""What happens to accepted packages when the one process, or its reader, dies."""

import sys
from concurrent.futures import ThreadPoolExecutor, as_completed

import httpx
import pytest

from tests.service.calls import accepted, assert_one_report, body, checked, ended, problem
from tests.service.faults import INJECTED, QUICK, poisoned
from tests.service.processes import PATIENCE, serve, until
from wwrcheck_api.service.context import SANDBOX_CALLERS

_UNBOUNDED = {"limits": httpx.Limits(max_connections=None), "timeout": PATIENCE}


def test_packages_outlive_a_killed_service(tmp_path, gate, receiver):
    settings = QUICK | {"concurrency": 1, "webhook_networks": "127.0.0.1/32"}
    with serve(tmp_path, INJECTED, **settings) as service, service.client() as http:
        body(http.post("/v1/webhooks", json={"url": receiver.url}), 201)
        paths = [accepted(http, gate.package), *(accepted(http) for _ in range(3))]
        gate.wait_for()
        service.kill()
    gate.open()
    with serve(tmp_path, INJECTED, **settings) as service, service.client() as http:
        for path in paths:
            assert_one_report(http, path)
        assert len({headers["webhook-id"] for _, headers, _ in receiver.wait_for(4)}) == 4


def test_a_stop_lets_the_running_job_finish(tmp_path, gate):
    with serve(tmp_path, INJECTED, shutdown_seconds=PATIENCE) as service, service.client() as http:
        accepted(http, gate.package)
        gate.wait_for()
        service.process.terminate()
        until(lambda: service.logged("stopping"), "the stop to begin")
        gate.open()
        assert service.process.wait(PATIENCE) == 0
        assert len(service.logged("job done")) == 1


def test_a_stop_hands_back_a_job_that_takes_too_long(tmp_path, gate):
    with serve(tmp_path, INJECTED, shutdown_seconds=0.2) as service, service.client() as http:
        path = accepted(http, gate.package)
        gate.wait_for()
        assert service.stop() == 0
    gate.open()
    with serve(tmp_path, INJECTED) as service, service.client() as http:
        assert_one_report(http, path)
        assert body(http.get(path))["attempts"] == 1


def test_a_hung_reader_is_killed_and_holds_up_no_other(tmp_path, gate):
    settings = {"time_limit_seconds": 2, "concurrency": 1}
    with serve(tmp_path, INJECTED, **settings) as service, service.client() as http:
        hung = accepted(http, gate.package)
        gate.wait_for()
        other = checked(http)
        failed = ended(http, hung)
    assert failed["error"] == "gave up after 3 tries: it took longer than 2 s"
    assert len(gate.arrivals) == 3
    assert other["finished_at"] < failed["finished_at"]


def test_the_time_limit_follows_progress_up_to_a_total(tmp_path):
    settings = {"time_limit_seconds": 2, "total_time_limit_seconds": 5}
    with serve(tmp_path, INJECTED, **settings) as service, service.client() as http:
        long, endless = (accepted(http, poisoned(f"pages {n} 0.1")) for n in (25, 10_000))
        assert_one_report(http, long)
        crashes = until(lambda: service.logged("job crashed"), "the total limit")
    assert endless.endswith(crashes[0]["submittal_id"])
    assert crashes[0]["cause"] == "it took longer than 5 s"


def test_the_embedded_worker_recovers_from_a_stall(tmp_path):
    deaf = INJECTED | {"TEST_DEAF_CONSUMER": "1"}
    with serve(tmp_path, deaf, stall_seconds=2) as service, service.client() as http:
        path = accepted(http)
        until(lambda: http.get("/healthz").status_code == 503, "the stall to show")
        assert_one_report(http, path)
        body(http.get("/healthz"))


@pytest.fixture(scope="module")
def capped(tmp_path_factory):
    folder = tmp_path_factory.mktemp("capped")
    with serve(folder, INJECTED, memory_limit_mb=512) as service, service.client() as http:
        yield http


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("crash", "the checking process crashed"),
        ("raise", "internal error"),
        pytest.param(
            "hog 600",
            "more than 512 MB",
            marks=pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the cap"),
        ),
    ],
)
def test_a_poison_package_fails_after_three_tries(capped, fault, cause):
    poison, other = accepted(capped, poisoned(fault)), accepted(capped)
    failed = ended(capped, poison)
    assert (failed["status"], failed["attempts"]) == ("failed", 3)
    assert cause in failed["error"]
    assert "secret" not in failed["error"]
    assert_one_report(capped, other)


def test_callers_who_wait_for_the_sandbox_hold_up_nobody_else(tmp_path, gate):
    """A JSON package is read in the sandbox before it is accepted."""
    held = {"content": gate.package, "headers": {"Content-Type": "application/json"}}
    with (
        serve(tmp_path, INJECTED, concurrency=1) as service,
        httpx.Client(base_url=service.url, trust_env=False, **_UNBOUNDED) as http,
        ThreadPoolExecutor(SANDBOX_CALLERS + 1) as pool,
    ):
        posts = [
            pool.submit(http.post, "/v1/submittals", **held) for _ in range(SANDBOX_CALLERS + 1)
        ]
        try:
            problem(next(as_completed(posts)).result(), 429)
            assert body(http.get("/v1/submittals"))["items"] == []
            assert sum(post.done() for post in posts) == 1
        finally:
            gate.open()


def test_the_design_aids_run_under_the_caps(tmp_path):
    bars = [{"id": f"B{n}", "specified": f"#5 @ {6 + n % 12}"} for n in range(40)]
    with serve(tmp_path, time_limit_seconds=0.001) as service, service.client() as http:
        refused = problem(http.post("/v1/design/conversion-summary", json={"bars": bars}), 422)
    assert refused["detail"] == "it took longer than 0.001 s"
