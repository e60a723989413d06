"""Sends the webhook messages that are due, signed as Standard Webhooks."""

import asyncio
import logging
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from functools import cache
from http import HTTPStatus

import httpx
from standardwebhooks.webhooks import Webhook

from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store import deliveries
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.database import UNREACHABLE, Database
from wwrcheck_worker.store.deliveries import Message
from wwrcheck_worker.targets import Networks, Resolver, TargetRefused, addresses_for, parse_target

log = logging.getLogger(__name__)

_DEADLINE_SECONDS = 15
_LONGEST_PAUSE_SECONDS = 86_400
_MOST_AT_ONCE = 256

_ssl_context = cache(httpx.create_ssl_context)


@dataclass(frozen=True, slots=True)
class _Failure:
    cause: str
    gone: bool = False
    retry_after: float = 0


def _look_up(host: str) -> list[str]:
    found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(item[4][0]) for item in found))


class Sender:
    """Gives each message a thread, so that none waits for another's receiver."""

    def __init__(self, database: Database, settings: Settings, freed: Callable[[], None]) -> None:
        self._database = database
        self._settings = settings
        self._freed = freed
        self._sending: set[Message] = set()

    def start_due(self) -> None:
        sending = self._sending.copy()
        for message in deliveries.take_due(self._database, _MOST_AT_ONCE - len(sending), sending):
            self._sending.add(message)
            threading.Thread(target=self._run, args=[message], name="webhook", daemon=True).start()

    def _run(self, message: Message) -> None:
        try:
            with suppress(*UNREACHABLE):  # its lease runs out, and it is sent again
                _deliver(self._database, self._settings, message, _look_up)
        finally:
            self._sending.remove(message)
            self._freed()


def send_due(database: Database, settings: Settings, resolve: Resolver = _look_up) -> None:
    """Sends all that is due, one by one, in this thread."""
    while messages := deliveries.take_due(database, limit=1):
        _deliver(database, settings, messages[0], resolve)


def _deliver(database: Database, settings: Settings, message: Message, resolve: Resolver) -> None:
    failure = asyncio.run(_connect_and_send(message, settings.webhook_networks, resolve))
    cause, pause = (failure.cause, failure.retry_after) if failure else (None, 0)
    if failure and failure.gone:
        deliveries.record_gone(database, message)
    else:
        deliveries.record(database, message, cause, settings.webhook_retry_seconds, pause)
    log.info(
        "webhook failed" if failure else "webhook sent",
        extra={"delivery_id": message.id, "attempt": message.attempt, "cause": cause},
    )


async def _connect_and_send(
    message: Message, allowed: Networks, resolve: Resolver
) -> _Failure | None:
    # A redirect or a proxy would bypass the guard. A kept connection, found by address, would
    # skip the certificate check for a second name on that address.
    async with httpx.AsyncClient(
        verify=_ssl_context(),
        follow_redirects=False,
        trust_env=False,
        timeout=httpx.Timeout(_DEADLINE_SECONDS, connect=5),
    ) as client:
        return await _send(client, message, allowed, resolve)


async def _send(
    client: httpx.AsyncClient, message: Message, allowed: Networks, resolve: Resolver
) -> _Failure | None:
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
        return _Failure(f"the URL is refused: {refusal}")
    except (httpx.HTTPError, httpx.InvalidURL, OSError, ValueError) as error:
        return _Failure(f"no answer ({type(error).__name__})")


async def _post(
    client: httpx.AsyncClient, message: Message, url: httpx.URL, address: str
) -> _Failure | None:
    sent = now()
    secrets = filter(None, (message.secret, message.old_secret))
    signatures = (Webhook(each).sign(message.id, sent, message.payload) for each in secrets)
    headers = {
        "host": url.netloc.decode(),
        "content-type": "application/json",
        "webhook-id": message.id,
        "webhook-timestamp": str(int(sent.timestamp())),
        "webhook-signature": " ".join(signatures),
    }
    # To the address that was checked: a second look-up could give another. The body is not read.
    async with client.stream(
        "POST",
        url.copy_with(host=address),
        headers=headers,
        content=message.payload,
        extensions={"sni_hostname": url.raw_host.decode()},
    ) as response:
        if response.is_success:
            return None
        status, pause = response.status_code, _seconds_in(response.headers.get("retry-after", ""))
        return _Failure(f"answered {status}", status == HTTPStatus.GONE, pause)


def _seconds_in(retry_after: str) -> float:
    """The header gives seconds or a date. Anything else is ignored."""
    try:
        if retry_after.isdecimal():
            seconds = float(retry_after)
        else:
            seconds = (parsedate_to_datetime(retry_after) - now()).total_seconds()
    except (ValueError, TypeError, OverflowError):
        return 0
    return min(max(seconds, 0), _LONGEST_PAUSE_SECONDS)
