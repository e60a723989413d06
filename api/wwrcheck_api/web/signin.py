"""Signing in with a key, and signing out."""

import re

from fastapi import Request, Response

from wwrcheck_api.dependencies import TheService
from wwrcheck_api.service.refusals import Unauthenticated
from wwrcheck_api.web import session
from wwrcheck_api.web.rendering import page, page_router, see_other
from wwrcheck_api.web.session import OpenForm, text

router = page_router()

# Browsers read `//host` and `/\host` as another site, and drop tabs and line breaks first.
_OWN_PATH = re.compile(r"/(?![/\\])[!-~]*")


@router.get("/sign-in")
def sign_in_form(request: Request, service: TheService, next: str = "") -> Response:
    if not service.access.needs_key():
        return see_other("/")
    return page(request, "signin.html", next=next)


@router.post("/sign-in")
def sign_in(request: Request, service: TheService, form: OpenForm) -> Response:
    if not service.access.needs_key():
        return see_other("/")
    key, wanted = text(form, "key"), text(form, "next")
    try:
        service.access.authenticate(key, session.address(request))
    except Unauthenticated as refusal:
        return page(request, "signin.html", 403, next=wanted, problems=[str(refusal)])
    response = see_other(wanted if _OWN_PATH.fullmatch(wanted) else "/")
    session.set_cookie(request, response, session.KEY_COOKIE, key)
    return response


@router.post("/sign-out")
def sign_out(_: OpenForm) -> Response:
    response = see_other("/sign-in")
    response.delete_cookie(session.KEY_COOKIE)
    response.delete_cookie(session.NONCE_COOKIE)
    response.headers["Clear-Site-Data"] = '"cache"'
    return response
