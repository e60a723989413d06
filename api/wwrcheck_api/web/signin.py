"""Signing in, through the firm's provider or with a key, and signing out."""

import re
from dataclasses import astuple
from urllib.parse import quote, unquote

from fastapi import Request, Response
from starlette.concurrency import run_in_threadpool

from wwrcheck_api.dependencies import TheService
from wwrcheck_api.service import Service
from wwrcheck_api.service.openid import Attempt, Provider
from wwrcheck_api.service.refusals import Forbidden, NotFound, ProviderAway, Unauthenticated
from wwrcheck_api.web import people, session
from wwrcheck_api.web.rendering import page, page_router, see_other
from wwrcheck_api.web.session import OpenForm, text

router = page_router()
router.include_router(people.router)

_ATTEMPT_COOKIE = "wwrcheck_sign_in"
_ATTEMPT_SECONDS = 900
_LONGEST_PATH = 1000
# Browsers read `//host` and `/\host` as another site, and drop tabs and line breaks first.
_OWN_PATH = re.compile(r"/(?![/\\])[!-~]*")


@router.get("/sign-in")
def sign_in_form(request: Request, service: TheService, next: str = "") -> Response:
    if not service.access.needs_key():
        return see_other("/")
    return _form(request, service, next)


@router.post("/sign-in")
def sign_in(request: Request, service: TheService, form: OpenForm) -> Response:
    if not service.access.needs_key():
        return see_other("/")
    wanted = text(form, "next")
    try:
        token = service.sessions.start_with_key(text(form, "key"), session.address(request))
    except Unauthenticated as refusal:
        return _form(request, service, wanted, 403, str(refusal))
    return _signed_in(request, token, wanted)


@router.get("/sign-in/provider")
async def go_to_provider(request: Request, service: TheService, next: str = "") -> Response:
    try:
        url, attempt = await _provider(service).begin(_callback(request, service))
    except ProviderAway as refusal:
        return _form(request, service, next, refusal.status, str(refusal))
    kept = ".".join([*astuple(attempt), quote(_own_path(next), safe="")])
    response = see_other(url)
    session.set_cookie(request, response, _ATTEMPT_COOKIE, kept, _ATTEMPT_SECONDS)
    return response


@router.get("/sign-in/callback")
async def back_from_provider(request: Request, service: TheService) -> Response:
    provider = _provider(service)
    *kept, path = request.cookies.get(_ATTEMPT_COOKIE, "").split(".", 3)
    try:
        if len(kept) != 3 or not all(kept):
            raise Forbidden("The sign-in took too long, or began in another browser. Start again.")
        callback, address = _callback(request, service), session.address(request)
        identity = await provider.finish(callback, Attempt(*kept), request.query_params)
        token = await run_in_threadpool(service.sessions.start_as_person, identity, address)
    except (Forbidden, ProviderAway) as refusal:
        response = _form(request, service, unquote(path), refusal.status, str(refusal))
    else:
        response = _signed_in(request, token, unquote(path))
    response.delete_cookie(_ATTEMPT_COOKIE)
    return response


@router.post("/sign-out")
def sign_out(request: Request, service: TheService, _: OpenForm) -> Response:
    service.sessions.end(request.cookies.get(session.SESSION_COOKIE, ""))
    response = see_other("/sign-in")
    response.delete_cookie(session.SESSION_COOKIE)
    response.delete_cookie(session.NONCE_COOKIE)
    response.headers["Clear-Site-Data"] = '"cache"'
    return response


def _form(
    request: Request, service: Service, wanted: str, status: int = 200, *problems: str
) -> Response:
    provider = service.provider is not None
    return page(request, "signin.html", status, next=wanted, provider=provider, problems=problems)


def _signed_in(request: Request, token: str, wanted: str) -> Response:
    response = see_other(_own_path(wanted))
    session.set_cookie(request, response, session.SESSION_COOKIE, token)
    if session.KEY_COOKIE in request.cookies:
        response.delete_cookie(session.KEY_COOKIE)
    return response


def _own_path(wanted: str) -> str:
    return wanted if len(wanted) <= _LONGEST_PATH and _OWN_PATH.fullmatch(wanted) else "/"


def _provider(service: Service) -> Provider:
    if service.provider is None:
        raise NotFound("This service has no sign-in provider.")
    return service.provider


def _callback(request: Request, service: Service) -> str:
    return f"{str(service.settings.public_url or request.base_url).rstrip('/')}/sign-in/callback"
