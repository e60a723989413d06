"""Signing in, forged forms, roles and bad requests, over plain HTTP."""

import re
from contextlib import ExitStack

import pytest
from fastapi import FastAPI

from tests.report.packages import LIGHT_CROSS_WIRE, package_file
from tests.service.processes import make_key, serve, until
from wwrcheck_api import web


@pytest.fixture(scope="module")
def keyed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keyed")
    keys = {
        "reviewer": make_key(folder, "engineer", "reviewer"),
        "submitter": make_key(folder, "mill", "submitter"),
        "viewer": make_key(folder, "owner's agent", "viewer"),
        "admin": make_key(folder, "IT", "admin"),
        "stranger": make_key(folder, "engineer", "reviewer", "another firm"),
    }
    with serve(folder) as served:
        yield served, keys


@pytest.fixture
def visitor(keyed):
    served, keys = keyed
    with ExitStack() as clients:

        def make(role=None):
            http = clients.enter_context(served.client())
            if role:
                assert send(http, "/sign-in", key=keys[role]).status_code == 303
            return http

        yield make


def token(http):
    return re.search(r'name="token" value="(\w+)"', http.get("/sign-in").text)[1]


def send(http, path, /, files=None, headers=None, **fields):
    return http.post(path, data={"token": token(http)} | fields, files=files, headers=headers)


def submit(http):
    file = package_file({"A": LIGHT_CROSS_WIRE})
    path = send(http, "/submittals", files={"files": (file.name, file.data)}).headers["location"]
    until(lambda: http.get(f"{path}/progress").json()["ended"], "the report")
    return path


@pytest.mark.parametrize("path", ["/submittals", "/projects", "/rules", "/aids", "/submittals/1"])
def test_a_page_sends_a_visitor_to_sign_in_and_back(visitor, keyed, path):
    http = visitor()
    form = http.get(path, follow_redirects=True)
    assert form.url.path == "/sign-in"
    back = send(http, "/sign-in", key=keyed[1]["reviewer"], next=form.url.params["next"])
    assert back.headers["location"] == path


def test_the_cookie_is_hidden_from_scripts_and_ends_at_sign_out(visitor, keyed):
    http = visitor()
    cookie = send(http, "/sign-in", key=keyed[1]["reviewer"]).headers["set-cookie"].lower()
    assert "httponly" in cookie
    assert "samesite=lax" in cookie
    assert "engineer, reviewer" in http.get("/").text
    copied = visitor()
    copied.cookies.update(http.cookies)
    assert keyed[1]["reviewer"].lower() not in cookie
    assert copied.get("/").status_code == 200
    send(http, "/sign-out")
    assert copied.get("/").headers["location"] == "/sign-in"
    assert http.get("/").headers["location"] == "/sign-in"


@pytest.mark.parametrize("key", ["wrong", "", "é\x00"])
def test_a_wrong_key_is_refused(visitor, key):
    http = visitor()
    assert send(http, "/sign-in", key=key).status_code == 403
    assert http.get("/").status_code == 303


@pytest.mark.parametrize("target", ["//example.test", "/\\example.test", "https://example.test"])
def test_signing_in_never_leads_to_another_site(visitor, keyed, target):
    reply = send(visitor(), "/sign-in", key=keyed[1]["reviewer"], next=target)
    assert reply.headers["location"] == "/"


def test_no_form_is_taken_without_its_own_token(visitor):
    http = visitor("reviewer")
    path = submit(http)
    actions = ("answers", "fixes", "waivers", "waivers/withdraw", "response", "recheck", "delete")
    forms = [f"{path}/{action}" for action in (*actions, "values?table=project")]
    forms += ["/submittals", "/example", "/projects", "/projects/1", "/projects/1/delete"]
    for wrong in ("", token(visitor("reviewer"))):
        for form in [*forms, "/sign-in", "/sign-out"]:
            assert http.post(form, data={"token": wrong}).status_code == 403, form
    assert send(http, "/example", headers={"Sec-Fetch-Site": "cross-site"}).status_code == 403


def test_the_cookie_does_not_open_the_api(visitor):
    assert visitor("reviewer").get("/v1/submittals").status_code == 401


def test_a_submitter_can_neither_waive_nor_respond(visitor):
    http = visitor("submitter")
    path = submit(http)
    shown = http.get(path).text
    assert "Revise and resubmit" in shown
    assert "/waivers" not in shown
    assert "/response" not in shown
    assert send(http, f"{path}/waivers", item="0", by="Mill", reason="None").status_code == 403
    assert send(http, f"{path}/response", label="No Exceptions Taken").status_code == 403
    assert http.get("/projects/new").status_code == 403


def page_forms():
    """Every page's form, with 1 for each id."""
    app = FastAPI()
    app.include_router = lambda router, **_: FastAPI.include_router(app, router)
    web.install(app)
    paths = app.openapi()["paths"]
    return {re.sub(r"\{\w+\}", "1", path) for path in paths if "post" in paths[path]}


def test_a_viewer_reads_everything_and_can_send_no_form(visitor):
    path, http = submit(visitor("submitter")), visitor("viewer")
    assert "Revise and resubmit" in http.get(path).text
    forms = page_forms() - {"/sign-in", "/sign-out", "/sessions/1/end"}
    assert {"/submittals", "/people/keys"} < forms
    forms = {form.replace("/submittals/1", path) for form in forms}
    assert {form for form in forms if send(http, form).status_code != 403} == set()


@pytest.mark.parametrize("role", ["submitter", "viewer", "reviewer"])
def test_only_an_admin_manages_people(visitor, role):
    http = visitor(role)
    assert http.get("/people").status_code == 403
    for form in ("/people/keys", "/people/keys/1/revoke", "/people/1/blocked"):
        assert send(http, form, holder="me", role="admin").status_code == 403
    (admins,) = re.findall(
        r"This browser.*?action=\"(.+?)\"", visitor("admin").get("/account").text, re.S
    )
    assert send(http, admins).status_code == 404


def test_a_session_ends_with_its_key_or_when_an_admin_ends_it(visitor, keyed):
    with keyed[0].client(keyed[1]["admin"]) as api:
        key = api.post("/v1/keys", json={"holder": "visitor", "role": "viewer"}).json()
        first, second = visitor(), visitor()
        for http in (first, second):
            send(http, "/sign-in", key=key["key"])
        api.delete(f"/v1/sessions/{api.get('/v1/sessions').json()[0]['id']}")
        assert [http.get("/account").status_code for http in (first, second)] == [200, 303]
        api.delete(f"/v1/keys/{key['id']}")
        assert first.get("/account").status_code == 303


def test_a_session_expires(tmp_path):
    key = make_key(tmp_path, "engineer", "reviewer")
    with serve(tmp_path, session_hours=1 / 3600) as served, served.client() as http:
        assert send(http, "/sign-in", key=key).headers["location"] == "/"
        until(lambda: http.get("/account").status_code == 303, "the session to expire")


@pytest.mark.parametrize("role", ["submitter", "stranger"])
def test_a_submittal_is_hidden_from_others(visitor, role):
    path, other = submit(visitor("reviewer")), visitor(role)
    pages = ["", "/mats", "/basis", "/revisions", "/progress", "/values?table=project", "/files/1"]
    pages += ["/download?format=csv", "/crop?file=a&page=1&left=0&bottom=0&right=9&top=9"]
    assert {other.get(path + page).status_code for page in pages} == {404}
    assert path not in other.get("/submittals").text


def test_a_form_from_an_old_report_changes_nothing(visitor):
    http = visitor("reviewer")
    path = submit(http)
    send(http, f"{path}/recheck")
    until(lambda: http.get(f"{path}/progress").json()["ended"], "the second report")
    stale = send(http, f"{path}/waivers?report=1", item="0", by="Engineer", reason="None")
    assert stale.status_code == 409
    assert "earlier report" in http.get(path, params={"report": 1}).text


def test_a_bad_request_gets_a_page_that_says_why(visitor):
    http = visitor("reviewer")
    path = submit(http)
    queries = ["?report=9", "?report=x", "/download?format=doc", "/download?format=marked-pdf"]
    queries += ["/values?table=mats&row=Z", "/values?table=x", "/files/9", "/revisions?since=9"]
    queries += ["/crop?file=package.json&page=1&left=0&bottom=0&right=9&top=9"]
    replies = [http.get(path + query) for query in queries]
    replies += [http.get(other) for other in ("/rules/x", "/aids/x", "/submittals?cursor=x")]
    replies += [
        send(http, "/submittals"),
        send(http, "/projects", name=""),
        send(http, f"{path}/answers"),
        send(http, f"{path}/fixes", finding="999999"),
        send(http, f"{path}/waivers", item="0", by="Engineer"),
        send(http, f"{path}/waivers", item="0", reason="None"),
        send(http, f"{path}/response", label="Fine by me"),
    ]
    for reply in replies:
        assert reply.status_code in (404, 422), reply.url
        assert reply.headers["content-type"].startswith("text/html"), reply.url


def test_pages_allow_nothing_from_other_hosts(visitor):
    policy = visitor("reviewer").get("/").headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
