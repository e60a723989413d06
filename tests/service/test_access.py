"""Each route against each role, against another organisation, and with no keys at all."""

import re
import subprocess
from contextlib import closing
from datetime import timedelta

from sqlalchemy import update

from tests.service.calls import SCHEDULE, WAIT, WELD_RATIO, body, checked, problem, upload
from tests.service.processes import WWRCHECK, environment, make_key, serve
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.database import open_database
from wwrcheck_worker.store.keys import revoke_key
from wwrcheck_worker.store.tables import EventRow, KeyRow

S, P, W = "/v1/submittals/{id}", "/v1/projects/{id}", "/v1/webhooks/{id}"
NOTES = {"name": "Garage", "notes": {"max_spacing": 12}}
ANSWERS = {"changes": [{"table": "defaults", "field": "fc", "value": 4000}]}
CORRECTION = {"changes": [{"table": "project", "field": "bar_grade", "value": 60}]}
DESIGN = {"design": ("notes.yaml", "project: {sheets_only: true}")}

# "elsewhere" is a reviewer's key that is tied to another project.
CALLERS = (
    "other firm's admin",
    "elsewhere",
    "other submitter",
    "owner",
    "viewer",
    "reviewer",
    "admin",
)
# What each of CALLERS gets. 200 stands for any success.
ANYONE = (200,) * 7
READ = (404, 404, 404, 200, 200, 200, 200)
ANSWER = (404, 404, 404, 200, 403, 200, 200)
PROJECT_READ = (404, 404, 200, 200, 200, 200, 200)
STAFF_READ = (404, 404, 403, 403, 200, 200, 200)
HOOK = (404, 404, 404, 200, 404, 200, 200)
ADMIN = (200, 403, 403, 403, 403, 403, 200)


def review(allowed=200, then=None):
    """`allowed` is an error where the request gets past the access check but names nothing."""
    return 404, 404, 404, 403, 403, allowed, then or allowed


def set_up(allowed=200):
    return 404, 404, 403, 403, 403, allowed, allowed


def admin(allowed):
    return 404, 403, 403, 403, 403, 403, allowed


# In order, since each leaves its changes behind.
ROUTES = {
    **{("GET", path): (None, ANYONE) for path in ("/healthz", "/readyz", "/v1/me", "/v1/rules")},
    **{
        ("GET", f"/v1/{things}"): (None, ANYONE)
        for things in ("submittals", "projects", "webhooks")
    },
    ("GET", "/v1/rules/{id}"): (None, ANYONE),
    ("GET", "/metrics"): (None, (200, 403, 200, 200, 200, 200, 200)),
    **{
        ("POST", f"/v1/design/{aid}"): ({"unknown": 1}, (422,) * 7)
        for aid in ("convert", "conversion-summary", "lap", "flange", "tee", "fatigue")
    },
    ("POST", "/v1/submittals"): ({"mats": 3}, (422, 422, 422, 422, 403, 422, 422)),
    **{
        ("GET", f"{S}{part}"): (None, READ)
        for part in ("", "/report", "/reports", "/revisions", "/diff", "/package", "/history")
    },
    ("GET", f"{S}/files/{{number}}"): (None, READ),
    ("GET", f"{S}/design/files/{{number}}"): (None, (404, 404, 404, 403, 200, 200, 200)),
    ("POST", f"{S}/answers"): (ANSWERS, ANSWER),
    ("POST", f"{S}/reports"): (None, ANSWER),
    ("POST", f"{S}/waivers"): ({"rule": WELD_RATIO, "reason": "Tested."}, review()),
    ("DELETE", f"{S}/waivers/{{rule}}"): (None, review(200, 404)),
    ("POST", f"{S}/dismissals"): ({"ids": ["none"], "reason": "Masonry."}, review(422)),
    ("DELETE", f"{S}/dismissals/{{doubt}}"): (None, review(404)),
    ("POST", f"{S}/confirmations"): ({"ids": ["none"]}, review(422)),
    ("DELETE", f"{S}/confirmations/{{value}}"): (None, review(404)),
    ("PUT", f"{S}/trust-scans"): ({"trust": True}, review()),
    ("PUT", f"{S}/design"): (DESIGN, review()),
    ("PUT", f"{S}/project"): ({"project": "none"}, review(404)),
    ("GET", f"{S}/comments"): (None, READ),
    ("POST", f"{S}/comments"): ({"text": "Give the laps."}, review()),
    ("PATCH", f"{S}/comments/{{comment}}"): ({"text": "Give them."}, review(404)),
    ("PUT", f"{S}/response"): ({"label": "Rejected"}, review()),
    ("GET", f"{S}/returned"): (None, READ),
    ("DELETE", S): (None, review(200, 404)),  # not the owner, now that a reviewer has worked on it
    ("POST", "/v1/projects"): (NOTES, (200, 403, 403, 403, 403, 200, 200)),
    **{
        ("GET", f"{P}{part}"): (None, PROJECT_READ)
        for part in ("", "/design", "/design/issues", "/design/changes", "/design/package")
    },
    ("GET", f"{P}/history"): (None, STAFF_READ),
    ("GET", f"{P}/design/files/{{number}}"): (None, STAFF_READ),
    ("PUT", P): (NOTES, set_up()),
    ("POST", f"{P}/design"): (DESIGN, set_up()),
    ("PUT", f"{P}/design"): (DESIGN, set_up()),
    ("POST", f"{P}/design/corrections"): (CORRECTION, set_up()),
    ("DELETE", f"{P}/design/corrections/{{correction}}"): (None, set_up(404)),
    ("DELETE", P): (None, set_up(409)),
    ("POST", "/v1/webhooks"): ({"url": "http://a:b@c"}, (422, 422, 422, 422, 403, 422, 422)),
    ("GET", f"{W}/deliveries"): (None, HOOK),
    ("POST", f"{W}/deliveries/{{delivery}}/replay"): (None, HOOK),
    ("POST", f"{W}/secret"): (None, (404, 404, 404, 200, 404, 403, 403)),
    ("DELETE", W): (None, (404, 404, 404, 200, 404, 404, 404)),  # gone after the owner's turn
    **{
        ("GET", f"/v1/{p}"): (None, ADMIN) for p in ("keys", "people", "sessions", "access-history")
    },
    ("POST", "/v1/keys"): ({"holder": "new", "role": "viewer"}, ADMIN),
    ("DELETE", "/v1/keys/{id}"): (None, admin(200)),
    ("PUT", "/v1/people/{id}/blocked"): ({"blocked": True}, admin(404)),
    ("DELETE", "/v1/sessions/{id}"): (None, admin(404)),
}


def operations(http):
    paths = body(http.get("/openapi.json"))["paths"]
    return {(method.upper(), path) for path in paths for method in paths[path]}


def new_project(http):
    return body(http.post("/v1/projects", json=NOTES), 201)["id"]


def new_key(admin, role, holder="holder", **limits):
    return body(admin.post("/v1/keys", json={"holder": holder, "role": role, **limits}), 201)


def test_each_route_against_each_caller(service, caller, submitter, reviewer, receiver):
    project, admin = new_project(reviewer), caller("IT", "admin")
    body(reviewer.post(f"/v1/projects/{project}/design", files=DESIGN, headers=WAIT))
    tied = new_key(admin, "reviewer", projects=[new_project(reviewer)])
    ids = {
        "webhooks": body(submitter.post("/v1/webhooks", json={"url": receiver.url}), 201)["id"],
        "submittals": checked(submitter, supersedes=checked(submitter, project=project)["id"])[
            "id"
        ],
        "projects": project,
        "rules": WELD_RATIO,
        "keys": new_key(admin, "viewer")["id"],
    }
    parts = dict.fromkeys(("doubt", "value", "comment", "correction"), "none") | {"number": 1}
    parts["delivery"] = body(submitter.get(f"/v1/webhooks/{ids['webhooks']}/deliveries"))[-1]["id"]

    with service.client(tied["key"]) as elsewhere:
        others = caller("IT", "admin", "other"), elsewhere, caller("other mill", "submitter")
        for http in others:
            assert body(http.get("/v1/submittals"))["items"] == body(http.get("/v1/webhooks")) == []
            assert project not in http.get("/v1/projects").text
            problem(upload(http, supersedes=ids["submittals"]), 404)
        for http in others[:2]:
            problem(upload(http, project=project), 404)
        problem(reviewer.get("/v1/submittals/access/history"), 404)
        callers = (*others, submitter, caller("owner's agent", "viewer"), reviewer, admin)

        for (method, route), (sent, expected) in ROUTES.items():
            stored = ids.get(route.removeprefix("/v1/").partition("/")[0], "none")
            path = route.format(id=stored, rule=WELD_RATIO, **parts)
            content = {"files" if sent is DESIGN else "json": sent}
            replies = [http.request(method, path, headers=WAIT, **content) for http in callers]
            got = [200 if reply.is_success else reply.status_code for reply in replies]
            assert dict(zip(CALLERS, got, strict=True)) == dict(
                zip(CALLERS, expected, strict=True)
            ), (method, route)


def test_no_route_is_missing_from_the_table(reviewer):
    assert operations(reviewer) == set(ROUTES)


def test_a_tied_key_sees_and_hears_of_its_projects_alone(service, caller, reviewer, receiver):
    ours, theirs = new_project(reviewer), new_project(reviewer)
    key = new_key(caller("IT", "admin"), "reviewer", "engineer", projects=[ours])
    body(reviewer.post("/v1/webhooks", json={"url": f"{receiver.url}/all"}), 201)
    with service.client(key["key"]) as tied:
        webhook = body(tied.post("/v1/webhooks", json={"url": receiver.url}), 201)
        checked(reviewer, project=theirs)
        checked(reviewer)
        sent = checked(tied)
        assert sent["project"] == ours
        assert [item["id"] for item in body(tied.get("/v1/submittals"))["items"]] == [sent["id"]]
        assert [each["id"] for each in body(tied.get("/v1/projects"))] == [ours]
        assert [each["id"] for each in body(tied.get("/v1/webhooks"))] == [webhook["id"]]
        heard = body(tied.get(f"/v1/webhooks/{webhook['id']}/deliveries"))
        assert [each["submittal_id"] for each in heard] == [sent["id"]]
        problem(tied.put(f"{sent['path']}/project", json={"project": theirs}), 404)


def test_a_key_ends_at_its_expiry(service, caller, shared_database, reviewer, receiver):
    admin = caller("IT", "admin")
    key = new_key(admin, "reviewer", expires_at=(now() + timedelta(days=1)).isoformat())
    with service.client(key["key"]) as http:
        webhook = body(http.post("/v1/webhooks", json={"url": receiver.url}), 201)
        with shared_database.write() as session:
            session.execute(update(KeyRow).filter_by(id=key["id"]).values(expires_at=now()))
        problem(http.get("/v1/me"), 401)
    checked(reviewer)
    assert body(reviewer.get(f"/v1/webhooks/{webhook['id']}/deliveries")) == []
    assert body(admin.get("/v1/keys"))[-1]["state"] == "expired"
    own = next(each for each in body(admin.get("/v1/keys")) if each["holder"] == "IT")
    problem(admin.delete(f"/v1/keys/{own['id']}"), 409)

    for bad in (
        {"expires_at": "2001-01-01T00:00:00Z"},
        {"projects": ["none"]},
        {"role": "admin", "projects": [new_project(admin)]},
        {"holder": "person:1"},
    ):
        problem(admin.post("/v1/keys", json={"holder": "new", "role": "viewer"} | bad), 422)


def test_the_history_of_access_has_each_key_however_it_was_made(caller, shared_database):
    admin = caller("IT", "admin")
    revoke_key(shared_database, new_key(admin, "viewer")["id"])
    assert [(e["by"], e["action"]) for e in body(admin.get("/v1/access-history"))] == [
        ("command line", "revoked a key"),
        ("IT", "made a key"),
        ("command line", "made a key"),
    ]


def test_retention_keeps_a_signed_review(tmp_path):
    with serve(tmp_path, retention_days=3650) as service, service.client() as http:
        assert http.delete(checked(http)["path"]).status_code == 204
        path = checked(http)["path"]
        body(http.put(f"{path}/response", json={"label": "Rejected"}))
        body(http.post(f"{path}/reports", headers=WAIT))  # a report with no response of its own
        assert "is kept until" in problem(http.delete(path), 409)["detail"]

        database = open_database(Settings(data=tmp_path / "data", database_url=None))
        with closing(database), database.write() as session:
            session.execute(update(EventRow).values(at=now() - timedelta(days=3651)))
        assert http.delete(path).status_code == 204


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

        key = keys("create", "engineer", "--role", "reviewer", "--expires", "90d").strip()
        bearer = {"Authorization": f"Bearer {key}", "Host": "wwrcheck.example"}
        problem(http.get(path), 401)
        body(http.get(path, headers=bearer))

        listed = keys("list")
        assert f"\t{(now() + timedelta(days=90)).year}-" in listed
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
