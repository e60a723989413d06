"""Limits, logs, probes, metrics, settings and the catalog."""

import re
from contextlib import closing
from http.client import HTTPConnection

import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.service.calls import (
    SCHEDULE,
    WAIT,
    WELD_RATIO,
    accepted,
    body,
    checked,
    ended,
    finding,
    problem,
    upload,
)
from tests.service.processes import PATIENCE, serve, until, worker
from wwrcheck.model.source import InputError
from wwrcheck_worker.settings import load_settings

FIRM_RULE = """\
id: firm.close-wires
title: Working wires are at most 5 in. apart
subject: use
cite: Office standard
require: wire.widest_space <= 5
unit: in
message: The wires are {provided} apart; the limit is {required}.
"""


def test_an_upload_is_stopped_at_the_limit_with_or_without_a_length(submitter):
    problem(upload(submitter, "#" * 1_100_000), 413)
    start = b'--x\r\nContent-Disposition: form-data; name="files"; filename="a.yaml"\r\n\r\n'
    for route, kind in [
        ("submittals", "multipart/form-data; boundary=x"),
        ("submittals", "application/json"),
        ("webhooks", "application/json"),
    ]:
        chunks = iter([start, *[b"#" * 100_000] * 11])
        problem(submitter.post(f"/v1/{route}", content=chunks, headers={"Content-Type": kind}), 413)
    assert body(submitter.get("/v1/submittals"))["items"] == []


def answer_to_headers_alone(service, path, length, key=None):
    """The status that comes back while none of the announced body has been sent."""
    connection = HTTPConnection(service.url.removeprefix("http://"), timeout=PATIENCE)
    with closing(connection):
        kind = "application/json" if "/v1/" in path else "application/x-www-form-urlencoded"
        headers = {"Content-Type": kind, "Content-Length": str(length), "Authorization": key or ""}
        connection.request("POST", path, headers=headers)
        return connection.getresponse().status


def test_no_body_is_read_before_the_key_or_past_its_routes_limit(service, reviewer):
    key = reviewer.headers["authorization"]
    for path in ("/v1/projects", "/v1/webhooks", "/v1/design/lap", "/v1/keys"):
        assert answer_to_headers_alone(service, path, 1000) == 401
        assert answer_to_headers_alone(service, path, 300_000, key) == 413
    assert answer_to_headers_alone(service, "/v1/submittals/1/answers", 1000) == 401
    assert answer_to_headers_alone(service, "/sign-in", 20_000) == 413
    assert checked(reviewer, SCHEDULE + "#" * 300_000)["status"] == "done"


def test_each_kind_of_problem_has_a_type_that_the_service_describes(submitter, gate):
    waiting = accepted(submitter, gate.package)
    as_json = {"Content-Type": "application/json"}
    replies = {
        "not-found": submitter.get("/v1/submittals/1"),
        "forbidden": submitter.get("/v1/keys"),
        "not-ready": submitter.get(f"{waiting}/report"),
        "unusable-input": submitter.post("/v1/webhooks", content="{", headers=as_json),
        "unauthenticated": submitter.get(waiting, headers={"Authorization": ""}),
    }
    for name, reply in replies.items():
        assert reply.json()["type"] == f"/problems/{name}"
        assert submitter.get(reply.json()["type"]).text.startswith(f"{name} ({reply.status_code})")


def test_a_full_queue_asks_the_caller_to_come_back(submitter, gate):
    paths = [accepted(submitter, gate.package) for _ in range(5)]
    refused = upload(submitter)
    problem(refused, 429)
    assert int(refused.headers["retry-after"]) > 0
    gate.open()
    assert {ended(submitter, path)["status"] for path in paths} == {"done"}
    checked(submitter)


def test_the_log_ties_a_job_to_its_request(submitter, service):
    response = upload(submitter, SCHEDULE, {"X-Request-Id": "trace-17"})
    assert response.headers["x-request-id"] == "trace-17"

    def ours(message):
        return [line for line in service.logged(message) if line.get("request_id") == "trace-17"]

    (line,) = until(lambda: ours("job done"), "the log line")
    assert line["submittal_id"] == response.json()["id"]
    assert line["job_id"] and line["timestamp"] and line["level"] == "INFO"
    (line,) = until(lambda: ours("request"), "the log line")
    assert (line["status"], line["by"]) == (202, "mill")


def test_metrics_count_jobs_and_requests_by_route(submitter):
    sent = checked(submitter)
    submitter.get(sent["path"])
    text = submitter.get("/metrics").text
    samples = [s for family in text_string_to_metric_families(text) for s in family.samples]
    assert sent["id"] not in text
    assert any(s.labels.get("route") == "/v1/submittals/{id}" for s in samples)
    assert next(s.value for s in samples if s.labels == {"status": "done"}) >= 1
    assert body(submitter.get("/readyz")) == {"status": "ok", "broker": "up"}


def test_the_catalogue_has_the_rule_of_each_finding(submitter):
    ids = {rule["id"] for rule in body(submitter.get("/v1/rules"))}
    assert {finding["rule"] for finding in checked(submitter)["report"]["findings"]} <= ids
    assert body(submitter.get(f"/v1/rules/{WELD_RATIO}"))["id"] == WELD_RATIO
    problem(submitter.get("/v1/rules/none"), 404)


def test_a_firms_rules_are_used_and_a_slip_in_them_is_not_blamed_on_the_package(tmp_path):
    rule = tmp_path / "firm" / "close-wires.yaml"
    rule.parent.mkdir()
    rule.write_text(FIRM_RULE)
    with serve(tmp_path, rules=rule.parent) as service, service.client() as http:
        assert finding(checked(http)["report"], "firm.close-wires", "S-2")["outcome"] == "fail"
        body(http.get("/v1/rules/firm.close-wires"))

        rule.write_text(FIRM_RULE.replace("widest_space", "widest"))
        failed = problem(upload(http, headers=WAIT), 422)
        assert "rule files are faulty" in failed["errors"][0]["cause"]
        rule.write_text(FIRM_RULE)
        assert body(http.post(f"{failed['instance']}/reports", headers=WAIT))["status"] == "done"


def test_the_docs_page_needs_no_other_site(submitter):
    links = re.findall(r'(?:src|href)="([^"]+)"', submitter.get("/docs").text)
    assert len(links) >= 2
    for link in links:
        assert re.match("/[^/]", link)
        assert submitter.get(link).status_code == 200


def test_each_bad_setting_is_named(monkeypatch):
    monkeypatch.setenv("WWRCHECK_MAX_UPLOAD_MB", "lots")
    monkeypatch.setenv("WWRCHECK_WEBHOOK_NETWORKS", "10.0.0.0/8, nowhere")
    with pytest.raises(InputError) as refusal:
        load_settings()
    names = [str(problem).partition(":")[0] for problem in refusal.value.problems]
    assert names == ["WWRCHECK_MAX_UPLOAD_MB", "WWRCHECK_WEBHOOK_NETWORKS"]


@pytest.mark.parametrize(
    ("start", "settings", "cause"),
    [
        (worker, {}, "needs WWRCHECK_REDIS_URL"),
        (serve, {"database_url": "mysql://x/y"}, "PostgreSQL database or a SQLite file"),
        (serve, {"rules": "no-such-folder"}, "no-such-folder"),
    ],
)
def test_a_start_that_cannot_work_says_why(tmp_path, start, settings, cause):
    with start(tmp_path, **settings) as process:
        process.wait_for(cause)
        assert process.process.wait() == 2
        assert "Traceback" not in process.output
