"""Delivery, to a receiver of the test's own. The guard's own tests are in test_targets.py."""

import base64
import hmac
import json
from contextlib import closing
from datetime import datetime, timedelta
from email.utils import format_datetime
from ipaddress import ip_network

import pytest
from standardwebhooks.webhooks import Webhook, WebhookVerificationError

from tests.service.calls import accepted, body, checked, problem
from tests.service.processes import until
from tests.service.receiver import Receiver
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.database import open_database
from wwrcheck_worker.store.tables import DeliveryRow, SubmittalRow, WebhookRow
from wwrcheck_worker.webhooks import send_due


def subscribe(http, receiver):
    return body(http.post("/v1/webhooks", json={"url": receiver.url}), 201)


def deliveries(http, webhook):
    return body(http.get(f"/v1/webhooks/{webhook['id']}/deliveries"))


def test_a_message_is_signed_as_the_standard_says(submitter, receiver):
    webhook = subscribe(submitter, receiver)
    sent = checked(submitter, reference="R-1")
    ((_, headers, payload),) = receiver.wait_for(1)

    signed = f"{headers['webhook-id']}.{headers['webhook-timestamp']}.".encode() + payload
    secret = base64.b64decode(webhook["secret"].removeprefix("whsec_"))
    signature = base64.b64encode(hmac.digest(secret, signed, "sha256")).decode()
    assert headers["webhook-signature"] == f"v1,{signature}"
    event = json.loads(payload)
    assert event["type"] == "submittal.done"
    assert (event["data"]["id"], event["data"]["reference"]) == (sent["id"], "R-1")
    assert "secret" not in body(submitter.get("/v1/webhooks"))[0]


def test_errors_are_retried_and_redirects_are_not_followed(submitter, receiver):
    receiver.answers = [500, 307]
    webhook = subscribe(submitter, receiver)
    accepted(submitter, "mats: 3")
    receiver.wait_for(3)
    until(lambda: deliveries(submitter, webhook)[0]["state"] == "delivered", "the record")

    paths, headers, payloads = zip(*receiver.received, strict=True)
    assert paths == ("/hook",) * 3
    assert len({sent["webhook-id"] for sent in headers}) == 1
    assert json.loads(payloads[0])["type"] == "submittal.failed"


def test_a_webhook_hears_only_of_what_its_owner_sees(submitter, reviewer, caller, receiver):
    listeners = [reviewer, caller("other mill", "submitter"), caller("mill", "reviewer", "other")]
    webhooks = [subscribe(http, receiver) for http in listeners]
    checked(submitter)
    assert [len(deliveries(*pair)) for pair in zip(listeners, webhooks, strict=True)] == [1, 0, 0]
    receiver.wait_for(1)


def test_a_slow_receiver_delays_no_other(submitter, caller, receiver):
    with Receiver() as slow:
        slow.answering.clear()
        stuck = subscribe(submitter, slow)
        for _ in range(5):
            checked(submitter)
        slow.wait_for(4)

        other = caller("mill", "submitter", "other")
        subscribe(other, receiver)
        checked(other)
        receiver.wait_for(1)
        assert {each["state"] for each in deliveries(submitter, stuck)} == {"pending"}
        slow.answering.set()
        slow.wait_for(5)
        slow.shutdown()


def test_a_receiver_that_is_gone_hears_no_more_until_a_replay(submitter, receiver):
    receiver.answers = [410]
    webhook = subscribe(submitter, receiver)
    checked(submitter)
    until(lambda: body(submitter.get("/v1/webhooks"))[0]["gone_at"], "the webhook to end")
    checked(submitter)
    (message,) = deliveries(submitter, webhook)
    assert (message["state"], message["attempts"]) == ("abandoned", 1)

    body(submitter.post(f"/v1/webhooks/{webhook['id']}/deliveries/{message['id']}/replay"), 202)
    first, second = receiver.wait_for(2)
    assert (first[1]["webhook-id"], first[2]) == (second[1]["webhook-id"], second[2])
    checked(submitter)
    receiver.wait_for(3)


@pytest.mark.parametrize("as_date", [False, True])
def test_retry_after_holds_back_the_webhooks_messages(submitter, receiver, as_date):
    in_an_hour = format_datetime(now() + timedelta(hours=1), usegmt=True)
    receiver.answers, receiver.retry_after = [429], in_an_hour if as_date else "3600"
    webhook = subscribe(submitter, receiver)
    checked(submitter)
    until(lambda: deliveries(submitter, webhook)[0]["last_error"], "the refusal")
    checked(submitter)
    newer, refused = deliveries(submitter, webhook)
    assert 55 < (datetime.fromisoformat(refused["next_at"]) - now()).total_seconds() / 60 <= 60
    assert (newer["attempts"], len(receiver.received)) == (0, 1)


def test_both_secrets_sign_for_a_while_after_a_rotation(submitter, reviewer, receiver):
    webhook = subscribe(submitter, receiver)
    path = f"/v1/webhooks/{webhook['id']}/secret"
    problem(reviewer.post(path), 403)
    second = body(submitter.post(path))["secret"]
    checked(submitter)
    ((_, headers, payload),) = receiver.wait_for(1)
    assert Webhook(second).verify(payload, headers) == Webhook(webhook["secret"]).verify(
        payload, headers
    )

    third = body(submitter.post(path, params={"overlap_hours": 0}))["secret"]
    checked(submitter)
    _, headers, payload = receiver.wait_for(2)[1]
    Webhook(third).verify(payload, headers)
    with pytest.raises(WebhookVerificationError):
        Webhook(second).verify(payload, headers)


def test_a_response_is_announced_to_those_who_ask(submitter, reviewer, receiver):
    usual = subscribe(submitter, receiver)
    asking = {"url": f"{receiver.url}/responses", "events": ["submittal.responded"]}
    body(submitter.post("/v1/webhooks", json=asking), 201)
    body(reviewer.put(f"{checked(submitter)['path']}/response", json={"label": "Rejected"}))

    heard = {path: json.loads(payload) for path, _, payload in receiver.wait_for(2)}
    event = heard["/hook/responses"]
    assert (event["type"], event["data"]["response"]["label"]) == (
        "submittal.responded",
        "Rejected",
    )
    assert len(deliveries(submitter, usual)) == 1


def test_a_refused_url_gives_its_reason(submitter, receiver):
    url = receiver.url.replace("//", "//user:password@")
    assert "password" in problem(submitter.post("/v1/webhooks", json={"url": url}), 422)["detail"]


@pytest.mark.parametrize("allowed", [(), (ip_network("127.0.0.1/32"),)], ids=["closed", "opened"])
def test_a_name_is_judged_by_its_address_at_delivery(tmp_path, receiver, allowed):
    settings = Settings(data=tmp_path, database_url=None, webhook_networks=allowed)
    owner = {"organisation": "default", "owner": "mill", "owner_role": "submitter"}
    host = f"localhost-alias.invalid:{receiver.server_port}"
    with closing(open_database(settings)) as database:
        with database.write() as session:
            session.add(SubmittalRow(id="s", family="s", fingerprint="", search_text="", **owner))
            session.add(WebhookRow(id="w", url=f"http://{host}/", secret="whsec_AAAA", **owner))
            session.flush()
            session.add(
                DeliveryRow(id="d", webhook_id="w", submittal_id="s", payload="{}", next_at=now())
            )
        send_due(database, settings, resolve=lambda _: ["127.0.0.1"])
        with database.read() as session:
            error = session.get(DeliveryRow, "d").last_error

    if allowed:
        assert [headers["host"] for _, headers, _ in receiver.received] == [host]
    else:
        assert receiver.received == []
        assert "refused" in error
