"""Checks on every request, pages included, before any route sees it."""

import re
from ipaddress import ip_address
from urllib.parse import urlsplit

from fastapi.security.utils import get_authorization_scheme_param
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from wwrcheck_api.problems import problem, refusal_problem
from wwrcheck_api.service.access import Access
from wwrcheck_api.service.refusals import Refusal
from wwrcheck_worker.settings import MEGABYTE

_KILOBYTE = 1024
# The largest body that a path takes: the first that matches. None is the upload limit.
# JSON takes some 25 times its size in memory once it is parsed.
_BODY_LIMITS: list[tuple[re.Pattern[str], int | None]] = [
    # Packages and design files. These are parsed in the sandbox, if at all.
    (re.compile(r"/v1/(submittals|(submittals|projects)/[^/]+/design)/?"), None),
    # Up to 10,000 changes, or lists of marks.
    (re.compile(r"/v1/(submittals|projects)/[^/]+/.+"), 2 * MEGABYTE),
    (re.compile(r"/v1/.*"), 256 * _KILOBYTE),
    # The forms that can be sent without a session.
    (re.compile(r"/(sign-(in|out)|sessions/.*)/?"), 16 * _KILOBYTE),
]
_PAGE_FORM_LIMIT = 8 * MEGABYTE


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


class KeyFirst:
    """Checks the key before any of the body is read. FastAPI would parse a JSON body first."""

    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app = app
        self._access = access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self._app
        if scope["type"] == "http" and scope["path"].startswith(("/v1/", "/metrics")):
            request = Request(scope)
            scheme, key = get_authorization_scheme_param(request.headers.get("authorization"))
            given = key if scheme.lower() == "bearer" else None
            address = request.client.host if request.client else ""
            try:
                request.state.who = await run_in_threadpool(
                    self._access.authenticate, given, address
                )
            except Refusal as refusal:
                app = refusal_problem(refusal)
        await app(scope, receive, send)


class BodyLimit:
    """Stops a body as it streams past the limit. Starlette's own limit answers in plain text."""

    def __init__(self, app: ASGIApp, megabytes: int) -> None:
        self._app = app
        self._most = megabytes * MEGABYTE

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        declared = Headers(scope=scope).get("content-length", "")
        limit, received = min(_own_limit(scope) or self._most, self._most), 0

        async def counted() -> Message:
            nonlocal received
            if declared.isdecimal() and float(declared) > limit:
                raise _too_large(limit)
            message = await receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise _too_large(limit)
            return message

        return await self._app(scope, counted, send)


def _own_limit(scope: Scope) -> int | None:
    for path, size in _BODY_LIMITS:
        if path.fullmatch(scope["path"]):
            return size
    with_files = Headers(scope=scope).get("content-type", "").lower().startswith("multipart/")
    return None if with_files else _PAGE_FORM_LIMIT


def _too_large(limit: int) -> HTTPException:
    size = f"{limit // MEGABYTE} MB" if limit >= MEGABYTE else f"{limit // _KILOBYTE} kB"
    return HTTPException(413, f"The upload is over the limit of {size}.")
