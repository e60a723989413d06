"""Sign-in by OpenID Connect against a real provider, and the admin's page, in Chromium."""

import re
from contextlib import ExitStack

import httpx
import pytest
from playwright.sync_api import expect

from tests.service.calls import WELD_RATIO, body, checked, problem
from tests.service.faults import INJECTED
from tests.service.processes import free_port, make_key, serve, until
from tests.service.provider import SETTINGS, provider
from tests.web.steps import audit, follow, press
from tests.web.test_access import send
from wwrcheck.model.source import InputError
from wwrcheck_api.service.openid import identity_in
from wwrcheck_worker.settings import Settings, load_settings

ENGINEER = "Engineer of Record, P.E."


@pytest.fixture(scope="module")
def issuer():
    with provider() as url:
        yield url


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("firm")


@pytest.fixture(scope="module")
def firm(issuer, folder):
    with serve(folder, INJECTED, oidc_issuer=issuer, **SETTINGS) as served:
        with served.client() as http:
            problem(http.get("/v1/submittals"), 401)  # closed, although it has no key yet
        yield served


@pytest.fixture
def browse(browser, firm):
    with ExitStack() as contexts:

        def sign_in(person, path="/"):
            context = contexts.enter_context(browser.new_context(base_url=firm.url))
            # The provider's page links to a style sheet on the internet.
            context.route(re.compile(r"^(?!http://127\.0\.0\.1:)"), lambda route: route.abort())
            page = context.new_page()
            page.goto(path)
            follow(page, "Sign in with your firm's account")
            page.get_by_role("button", name=person, exact=True).first.click()
            page.wait_for_url(f"{firm.url}/**")
            return page

        yield sign_in


def callback_for(http, person, **altered):
    """Goes as far as the provider's answer, as a browser would."""
    asked = httpx.URL(http.get("/sign-in/provider").headers["location"]).copy_merge_params(altered)
    return http.post(asked, data={"sub": person}).headers["location"]


def test_an_admin_signs_in_and_manages_people_and_keys(browse, firm):
    leaver = browse("leaver", "/rules")
    expect(leaver).to_have_url(f"{firm.url}/rules")
    page = browse("it", "/people")
    page.get_by_label("Holder").fill("Document <system>")
    page.get_by_label("Role", exact=True).select_option("viewer")
    page.get_by_label("Last day").fill("2099-12-31")
    press(page, "Make the key")
    key = page.locator("#new-key").inner_text()
    audit(page)

    with firm.client(key) as http:
        assert body(http.get("/v1/me"))["name"] == "Document <system>"
        page.get_by_role("row", name="Document <system>").get_by_text("Revoke", exact=True).click()
        press(page, "Revoke for good the key of Document")
        expect(page.get_by_text("Revoked", exact=True)).to_be_visible()
        problem(http.get("/v1/me"), 401)

    press(page, "Block Former engineer")
    expect(page.get_by_text("Blocked", exact=True)).to_be_visible()
    leaver.reload()
    expect(leaver.get_by_role("heading", name="Sign in")).to_be_visible()
    audit(leaver)
    expect(browse("leaver").get_by_role("alert")).to_contain_text("An admin has blocked")
    page.goto("/account")
    audit(page)


def test_a_person_signs_in_their_own_name_only(firm, folder):
    with firm.client(make_key(folder, "mill", "submitter")) as mill, firm.client() as http:
        sent = checked(mill)
        http.get(callback_for(http, "engineer"))
        path, typed = f"/submittals/{sent['id']}", {"by": "Someone else"}
        findings = sent["report"]["findings"]
        failed = next(
            n
            for n, each in enumerate(findings)
            if each["rule"] == WELD_RATIO and each["outcome"] == "fail"
        )
        waived = send(
            http, f"{path}/waivers", item="0", finding=str(failed), reason="Tested.", **typed
        )
        assert waived.status_code == 303
        until(lambda: body(mill.get(sent["path"]))["counts"].get("waived"), "the waiver")
        assert send(http, f"{path}/response", label="Rejected", **typed).status_code == 303

        report = body(mill.get(f"{sent['path']}/report"))
        assert {f["waiver"]["by"] for f in report["findings"] if f["waiver"]} == {ENGINEER}
        assert body(mill.get(sent["path"]))["response"]["by"] == ENGINEER
        last = body(mill.get(f"{sent['path']}/history"))[-1]
        assert (last["by"], last["account"]) == (ENGINEER, "engineer@firm.example")
    (line,) = [line for line in firm.logged("request") if line["path"] == f"{path}/response"]
    assert (line["by"], line["account"]) == (ENGINEER, "engineer@firm.example")
    assert SETTINGS["oidc_client_secret"] not in firm.output


def test_a_person_does_not_own_the_packages_of_a_key_with_their_name(firm, folder):
    with firm.client(make_key(folder, "Wire mill", "submitter")) as key, firm.client() as person:
        person.get(callback_for(person, "mill"))
        assert "Wire mill, submitter" in person.get("/").text
        assert person.get(f"/submittals/{checked(key)['id']}").status_code == 404


def test_no_role_is_no_entry_and_a_lost_role_ends_every_session(firm, issuer):
    with firm.client() as first, firm.client() as second:
        assert "has no role" in first.get(callback_for(first, "intern")).text
        first.put(f"{issuer}/users/intern", json={"groups": ["Structural"]})
        first.get(callback_for(first, "intern"))
        assert first.get("/").status_code == 200
        first.put(f"{issuer}/users/intern", json={"groups": []})
        assert second.get(callback_for(second, "intern")).status_code == 403
        assert first.get("/").status_code == 303


def test_an_answer_that_is_not_this_browsers_signs_nobody_in(firm):
    with firm.client() as http, firm.client() as other:
        answer = callback_for(other, "engineer")
        assert http.get(answer).status_code == 403
        assert http.get(callback_for(http, "engineer", state="another")).status_code == 403
        assert http.get(callback_for(http, "engineer", nonce="another")).status_code == 502
        assert http.get(callback_for(http, "engineer", code_challenge="A" * 43)).status_code == 502
        assert http.get("/").status_code == 303

        http.cookies.update(other.cookies)
        assert other.get(answer).status_code == 303
        assert http.get(answer).status_code == 502  # a code works once


def test_keys_still_sign_in_while_the_provider_is_away(tmp_path):
    key = make_key(tmp_path, "IT", "admin")
    away = f"http://127.0.0.1:{free_port()}"
    with serve(tmp_path, oidc_issuer=away, **SETTINGS) as served, served.client() as http:
        assert "did not confirm who you are" in http.get("/sign-in/provider").text
        send(http, "/sign-in", key=key)
        assert http.get("/people").status_code == 200


@pytest.mark.parametrize(
    ("claim", "claims", "role"),
    [
        ("roles", {"roles": ["viewer", "reviewer"]}, "reviewer"),
        ("roles", {"roles": "admin"}, "admin"),
        ("roles", {"roles": "administrator"}, None),
        ("roles", {"roles": {"admin": False}}, None),
        ("realm_access.roles", {"realm_access": {"roles": ["viewer"]}}, "viewer"),
        ("https://firm.example/roles", {"https://firm.example/roles": ["viewer"]}, "viewer"),
    ],
)
def test_the_role_comes_from_the_claim(claim, claims, role):
    assert identity_in({"sub": "1"} | claims, Settings(oidc_roles_claim=claim)).role == role


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"oidc_issuer": "https://login.example"}, "must be set together"),
        ({"oidc_issuer": "http://login.example", "oidc_client_id": "a"}, "must start with https"),
        ({"oidc_roles": "Structural=engineer"}, "VALUE=ROLE"),
    ],
)
def test_a_sign_in_setting_that_cannot_work_is_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        load_settings(**settings)
