"""Each route against each role, against another organisation, and with no keys at all."""

import re
import subprocess

from tests.service.calls import SCHEDULE, WAIT, WELD_RATIO, body, checked, problem, upload
from tests.service.processes import WWRCHECK, environment, make_key, serve

S = "/v1/submittals/{id}"
NOTES = {"name": "Garage", "notes": {"max_spacing": 12}}
ANSWERS = {"changes": [{"table": "defaults", "field": "fc", "value": 4000}]}
CALLERS = ("other organisation", "other submitter", "owner", "reviewer")
OWN = (404, 404, 200, 200)
REVIEW = (404, 404, 403, 200)

# The body to send, and what each of CALLERS gets. 200 stands for any success.
ROUTES = {
    ("GET", S): (None, OWN),
    ("GET", f"{S}/report"): (None, OWN),
    ("GET", f"{S}/reports"): (None, OWN),
    ("GET", f"{S}/revisions"): (None, OWN),
    ("GET", f"{S}/diff"): (None, OWN),
    ("GET", f"{S}/package"): (None, OWN),
    ("GET", f"{S}/history"): (None, OWN),
    ("GET", f"{S}/files/{{number}}"): (None, OWN),
    ("POST", f"{S}/answers"): (ANSWERS, OWN),
    ("POST", f"{S}/reports"): (None, OWN),
    ("POST", f"{S}/waivers"): ({"rule": WELD_RATIO, "reason": "Tested."}, REVIEW),
    ("DELETE", f"{S}/waivers/{{rule}}"): (None, REVIEW),
    ("PUT", f"{S}/response"): ({"label": "Rejected"}, REVIEW),
    ("DELETE", S): (None, REVIEW),  # the owner may not, now that a reviewer has worked on it
    ("POST", "/v1/projects"): (NOTES, (200, 403, 403, 200)),
    ("GET", "/v1/projects/{id}"): (None, (404, 200, 200, 200)),
    ("PUT", "/v1/projects/{id}"): (NOTES, (404, 403, 403, 200)),
    ("GET", "/v1/projects/{id}/history"): (None, (404, 403, 403, 200)),
    ("DELETE", "/v1/projects/{id}"): (None, (404, 403, 403, 200)),
    ("GET", "/v1/webhooks/{id}/deliveries"): (None, OWN),
    ("DELETE", "/v1/webhooks/{id}"): (None, (404, 404, 200, 404)),  # gone by the reviewer's turn
}


def operations(http):
    paths = body(http.get("/openapi.json"))["paths"]
    return {(method.upper(), path) for path in paths for method in paths[path]}


def test_each_route_against_each_caller(caller, submitter, reviewer, receiver):
    others = caller("engineer", "reviewer", "other"), caller("other mill", "submitter")
    ids = {
        "submittals": checked(submitter, supersedes=checked(submitter)["id"])["id"],
        "projects": body(reviewer.post("/v1/projects", json=NOTES), 201)["id"],
        "webhooks": body(submitter.post("/v1/webhooks", json={"url": receiver.url}), 201)["id"],
    }
    for http in others:
        assert body(http.get("/v1/submittals"))["items"] == []
        assert body(http.get("/v1/projects")) == body(http.get("/v1/webhooks")) == []
        problem(upload(http, supersedes=ids["submittals"]), 404)
    problem(upload(others[0], project=ids["projects"]), 404)
    assert len(body(reviewer.get("/v1/submittals"))["items"]) == 2

    for (method, route), (sent, expected) in ROUTES.items():
        path = route.format(id=ids[route.split("/")[2]], number=1, rule=WELD_RATIO)
        for name, http, status in zip(
            CALLERS, (*others, submitter, reviewer), expected, strict=True
        ):
            response = http.request(method, path, json=sent, headers=WAIT)
            got = 200 if response.is_success else response.status_code
            assert got == status, f"{method} {route} as {name}: {response.text[:300]}"


def test_no_route_to_stored_things_is_missing_from_the_table(reviewer):
    stored = r"/v1/(submittals|projects|webhooks)/"
    assert {route for route in operations(reviewer) if re.match(stored, route[1])} <= set(ROUTES)


def test_only_the_probes_answer_without_a_good_key(service):
    for key in (None, "wwr_wrong"):
        with service.client(key) as http:
            for method, route in operations(http):
                response = http.request(method, re.sub(r"\{\w+\}", "1", route), json={})
                if route in ("/healthz", "/readyz"):
                    assert body(response)["status"] == "ok"
                else:
                    problem(response, 401)
                    assert response.headers["www-authenticate"] == "Bearer"


def test_a_service_is_local_until_its_first_key_and_then_closed_for_good(tmp_path):
    def keys(*arguments):
        command = [*WWRCHECK, "keys", *arguments, "--data", str(tmp_path / "data")]
        return subprocess.check_output(command, env=environment(), text=True)

    with serve(tmp_path) as service, service.client() as http:
        assert service.url.startswith("http://127.0.0.1:")
        path = checked(http)["path"]
        body(upload(http, headers={"Origin": service.url}), 202)
        for headers in (
            {"Host": "rebound.example"},
            {"Host": "127.0.0.1.rebound.example"},
            {"Origin": "https://other.example"},
            {"Origin": "http://127.0.0.1:1"},
            {"Origin": "null"},
            {"X-Forwarded-For": "203.0.113.7"},
        ):
            problem(upload(http, SCHEDULE, headers), 403)
            problem(http.get("/", headers=headers), 403)

        key = keys("create", "engineer", "--role", "reviewer").strip()
        bearer = {"Authorization": f"Bearer {key}", "Host": "wwrcheck.example"}
        problem(http.get(path), 401)
        body(http.get(path, headers=bearer))

        listed = keys("list")
        assert key not in listed + service.output
        assert not any(key.encode() in file.read_bytes() for file in (tmp_path / "data").iterdir())
        keys("revoke", listed.splitlines()[1].split("\t")[0])
        problem(http.get(path, headers=bearer), 401)
        problem(http.get(path), 401)


def test_with_no_keys_it_refuses_to_listen_elsewhere(tmp_path):
    # An address reserved for documentation, which no machine has: a broken guard opens nothing.
    with serve(tmp_path, host="192.0.2.1") as service:
        service.wait_for("listens on loopback only")
        assert service.process.wait() == 2


def test_the_request_rate_is_limited_for_each_holder(tmp_path):
    keys = [make_key(tmp_path, holder, "submitter") for holder in ("mill", "other mill")]
    with serve(tmp_path, requests_per_minute=3) as service:
        for key in ("wwr_wrong", *keys):
            with service.client(key) as http:
                responses = [http.get("/v1/submittals") for _ in range(8)]
                body(http.get("/healthz"))
            assert responses[0].status_code == (200 if key in keys else 401)
            refused = next(r for r in responses if r.status_code == 429)
            problem(refused, 429)
            assert 1 <= int(refused.headers["retry-after"]) <= 60
