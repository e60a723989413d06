"""Checks on every request, pages included, before any route sees it."""

from ipaddress import ip_address
from urllib.parse import urlsplit

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from wwrcheck_api.problems import problem
from wwrcheck_api.service.access import Access
from wwrcheck_worker.settings import MEGABYTE


def is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ip_address(host or "").is_loopback
    except ValueError:
        return False


def _is_local(scope: Scope) -> bool:
    headers = Headers(scope=scope)
    host, origin = headers.get("host", ""), headers.get("origin")
    try:
        named = urlsplit(f"//{host}").hostname
    except ValueError:
        return False
    # Host stops DNS rebinding; Origin stops a form on another site, or on another local port.
    same_origin = origin in (None, f"http://{host}", f"https://{host}")
    return is_loopback(named) and same_origin and not _from_elsewhere(scope)


def _from_elsewhere(scope: Scope) -> bool:
    """Catches a proxy in front of an open service. A Unix socket's peer has no address."""
    try:
        return not ip_address(scope["client"][0]).is_loopback
    except (KeyError, TypeError, ValueError):
        return False


class LocalOnly:
    """Until there is a key, only this machine's programs and the service's own pages get in."""

    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app = app
        self._access = access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self._app
        outside = scope["type"] == "http" and not _is_local(scope)
        if outside and not await run_in_threadpool(self._access.needs_key):
            app = problem(
                403, "This service has no keys, so it answers only its own machine and pages."
            )
        await app(scope, receive, send)


class BodyLimit:
    """Stops a body as it streams past the limit. Starlette's own limit answers in plain text."""

    def __init__(self, app: ASGIApp, megabytes: int) -> None:
        self._app = app
        self._limit = megabytes * MEGABYTE
        self._detail = f"The upload is over the limit of {megabytes} MB."

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        declared = Headers(scope=scope).get("content-length", "")
        received = 0

        async def counted() -> Message:
            nonlocal received
            if declared.isdecimal() and float(declared) > self._limit:
                raise HTTPException(413, self._detail)
            message = await receive()
            received += len(message.get("body", b""))
            if received > self._limit:
                raise HTTPException(413, self._detail)
            return message

        return await self._app(scope, counted, send)
