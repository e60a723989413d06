"""Sends the webhook messages that are due, signed as Standard Webhooks."""

import asyncio
import logging
import socket

import httpx
from standardwebhooks.webhooks import Webhook

from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store import deliveries
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.database import Database
from wwrcheck_worker.store.deliveries import Message
from wwrcheck_worker.targets import Networks, Resolver, TargetRefused, addresses_for, parse_target

log = logging.getLogger(__name__)

_DEADLINE_SECONDS = 15


def _look_up(host: str) -> list[str]:
    found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(item[4][0]) for item in found))


def send_due(database: Database, settings: Settings, resolve: Resolver = _look_up) -> None:
    while messages := deliveries.take_due(database):
        errors = asyncio.run(_send_all(messages, settings.webhook_networks, resolve))
        for message, error in zip(messages, errors, strict=True):
            deliveries.record(database, message, error, settings.webhook_retry_seconds)
            log.info(
                "webhook failed" if error else "webhook sent",
                extra={"delivery_id": message.id, "attempt": message.attempt, "cause": error},
            )


async def _send_all(
    messages: list[Message], allowed: Networks, resolve: Resolver
) -> list[str | None]:
    # A redirect or a proxy would lead round the guard. A kept connection, found by address, would
    # skip the certificate check for a second name on that address.
    async with httpx.AsyncClient(
        verify=httpx.create_ssl_context(),
        follow_redirects=False,
        trust_env=False,
        limits=httpx.Limits(max_keepalive_connections=0),
        timeout=httpx.Timeout(_DEADLINE_SECONDS, connect=5),
    ) as client:
        return await asyncio.gather(*(_send(client, m, allowed, resolve) for m in messages))


async def _send(
    client: httpx.AsyncClient, message: Message, allowed: Networks, resolve: Resolver
) -> str | None:
    """None if it arrived, or else why not."""
    try:
        async with asyncio.timeout(_DEADLINE_SECONDS):
            url = parse_target(message.url, allowed)
            *others, last = await asyncio.to_thread(addresses_for, url, allowed, resolve)
            for address in others:
                try:
                    return await _post(client, message, url, str(address))
                except (httpx.ConnectError, httpx.ConnectTimeout):
                    continue
            return await _post(client, message, url, str(last))
    except TargetRefused as refusal:
        return f"the URL is refused: {refusal}"
    except (httpx.HTTPError, httpx.InvalidURL, OSError, ValueError) as error:
        return f"no answer ({type(error).__name__})"


async def _post(
    client: httpx.AsyncClient, message: Message, url: httpx.URL, address: str
) -> str | None:
    sent = now()
    headers = {
        "host": url.netloc.decode(),
        "content-type": "application/json",
        "webhook-id": message.id,
        "webhook-timestamp": str(int(sent.timestamp())),
        "webhook-signature": Webhook(message.secret).sign(message.id, sent, message.payload),
    }
    # To the address that was checked: a second look-up could give another. The body is not read.
    async with client.stream(
        "POST",
        url.copy_with(host=address),
        headers=headers,
        content=message.payload,
        extensions={"sni_hostname": url.raw_host.decode()},
    ) as response:
        return None if response.is_success else f"answered {response.status_code}"
