"""Who is at the browser, and whether a form came from one of these pages.

The cookie holds a random token. Its session is in the database, so any copy of the service can
resume it, and ending it or revoking its key takes effect at once.
"""

import hmac
import secrets
from collections.abc import AsyncIterator
from typing import Annotated

from fastapi import Depends, Request, Response
from starlette.datastructures import FormData

from wwrcheck_api.dependencies import TheService
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.refusals import Forbidden
from wwrcheck_api.service.submitting import MAX_FILES

SESSION_COOKIE = "wwrcheck_session"
KEY_COOKIE = "wwrcheck_key"
"""An earlier version kept the key itself here. It signs nobody in, and a sign-in deletes it."""
NONCE_COOKIE = "wwrcheck_form"
_MOST_FIELDS = 20_000


def address(request: Request) -> str:
    return request.client.host if request.client else ""


def _visitor(request: Request, service: TheService) -> Principal:
    who = service.access.resume(request.cookies.get(SESSION_COOKIE), address(request))
    request.state.who = who
    return who


Visitor = Annotated[Principal, Depends(_visitor)]


def set_cookie(
    request: Request, response: Response, name: str, value: str, seconds: int | None = None
) -> None:
    # Lax, so that a link to a submittal in an email opens it without a second sign-in.
    public_url = request.app.state.service.settings.public_url or ""
    secure = request.url.scheme == "https" or public_url.startswith("https:")
    response.set_cookie(name, value, seconds, httponly=True, samesite="lax", secure=secure)


def nonce(request: Request) -> str:
    if not hasattr(request.state, "nonce"):
        request.state.nonce = request.cookies.get(NONCE_COOKIE) or secrets.token_urlsafe(24)
    return str(request.state.nonce)


def form_token(request: Request) -> str:
    """Signed with the session, so that planting a nonce cookie is not enough to forge it."""
    key = request.cookies.get(SESSION_COOKIE, "")
    return hmac.new(key.encode(), nonce(request).encode(), "sha256").hexdigest()


async def _open_form(request: Request) -> AsyncIterator[FormData]:
    if request.headers.get("sec-fetch-site") in ("cross-site", "same-site"):
        raise Forbidden("This form was sent from another site.")
    async with request.form(max_files=MAX_FILES, max_fields=_MOST_FIELDS) as form:
        if not hmac.compare_digest(text(form, "token").encode(), form_token(request).encode()):
            raise Forbidden("This form has expired. Go back, reload the page and send it again.")
        yield form


OpenForm = Annotated[FormData, Depends(_open_form)]
"""A form that anyone may send. Only signing in and out, and ending a session, use it."""


async def _writer(who: Visitor) -> None:
    who.require_writer()


async def _form(_: Annotated[None, Depends(_writer)], form: OpenForm) -> FormData:
    # The visitor comes first, so that no upload is read for someone who may not send it.
    return form


Form = Annotated[FormData, Depends(_form)]


def text(form: FormData, name: str) -> str:
    value = form.get(name)
    return value.replace("\r\n", "\n").strip() if isinstance(value, str) else ""


def texts(form: FormData, name: str) -> list[str]:
    return [value.strip() for value in form.getlist(name) if isinstance(value, str)]
