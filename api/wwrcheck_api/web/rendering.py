"""Templates, assets, and errors shown as pages."""

import hashlib
from collections.abc import Callable, Coroutine
from functools import cache
from http import HTTPStatus
from importlib.resources import files
from typing import Any
from urllib.parse import urlencode

from fastapi import APIRouter, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, RedirectResponse
from fastapi.routing import APIRoute
from jinja2 import Environment, PackageLoader
from sqlalchemy import exc
from starlette.exceptions import HTTPException

from wwrcheck.model.source import InputError
from wwrcheck.report import words
from wwrcheck.report.html import environment
from wwrcheck_api.service.access import LOCAL
from wwrcheck_api.service.refusals import NotFound, Refusal, Unauthenticated
from wwrcheck_api.web import phrases, session

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    # With no-referrer a browser sends `Origin: null`, which a service with no keys refuses.
    "Referrer-Policy": "same-origin",
    "Cache-Control": "private, no-cache",
}
_MEDIA_TYPES = {
    **dict.fromkeys(("desk.css", "review.css"), "text/css"),
    **dict.fromkeys(("desk.js", "live.js", "grid.js", "viewer.js"), "text/javascript"),
    "icon.svg": "image/svg+xml",
}


def link(path: str, **query: object) -> str:
    given = urlencode({name: value for name, value in query.items() if value not in (None, "")})
    return f"{path}?{given}" if given else path


def see_other(url: str) -> Response:
    return RedirectResponse(url, HTTPStatus.SEE_OTHER)


@cache
def _asset(name: str) -> bytes:
    own = files("wwrcheck_api.web").joinpath("assets", name).read_bytes()
    if name == "desk.css":
        return files("wwrcheck.report").joinpath("templates", "report.css").read_bytes() + own
    return own


@cache
def _asset_url(name: str) -> str:
    return link(f"/assets/{name}", v=hashlib.sha256(_asset(name)).hexdigest()[:12])


@cache
def _templates() -> Environment:
    templates = environment(PackageLoader("wwrcheck_api.web"))
    templates.globals |= {"link": link, "asset": _asset_url, "phrases": phrases}
    return templates


def page(request: Request, template: str, status: int = 200, /, **values: Any) -> Response:
    who = getattr(request.state, "who", None)
    shared: dict[str, Any] = {
        "who": who,
        "signed_in": who not in (None, LOCAL),
        "token": session.form_token(request),
        "problems": [],
        "area": "/" + request.url.path.split("/")[1],
    }
    html = _templates().get_template(template).render(shared | values)
    response = HTMLResponse(words.printable(html), status, _HEADERS)
    if not request.cookies.get(session.NONCE_COOKIE):
        session.set_cookie(request, response, session.NONCE_COOKIE, session.nonce(request))
    return response


def problems_of(error: InputError) -> list[str]:
    return [phrases.problem(problem.cause) for problem in error.problems]


def _error(request: Request, status: int, *problems: str) -> Response:
    return page(request, "error.html", status, missing=status == 404, problems=problems)


class PageRoute(APIRoute):
    """Shows a refusal as a page, where the JSON routes would send a problem document."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handler = super().get_route_handler()

        async def handle(request: Request) -> Response:
            try:
                return await handler(request)
            except Unauthenticated:
                here = request.url.path + (f"?{request.url.query}" if request.url.query else "")
                wanted = request.method == "GET" and here != "/"
                return see_other(link("/sign-in", next=here if wanted else None))
            except Refusal as refusal:
                response = _error(request, refusal.status, str(refusal))
                if refusal.retry_after:
                    response.headers["Retry-After"] = str(refusal.retry_after)
                return response
            except InputError as error:
                return _error(request, 422, *map(words.capitalised, map(str, error.problems)))
            except RequestValidationError:
                return _error(request, 404, "There is no such page.")
            except HTTPException as error:
                return _error(request, error.status_code, error.detail)
            except (exc.OperationalError, exc.TimeoutError):
                return _error(request, 503, "The database cannot be reached. Try again shortly.")

        return handle


def page_router(prefix: str = "") -> APIRouter:
    return APIRouter(prefix=prefix, route_class=PageRoute)


router = page_router()


@router.get("/assets/{name}")
def asset(name: str) -> Response:
    if name not in _MEDIA_TYPES:
        raise NotFound("There is no such file.")
    # Pages ask for it by its digest, so a new version has a new address.
    headers = {"Cache-Control": "public, max-age=31536000, immutable"}
    return Response(_asset(name), headers=headers, media_type=_MEDIA_TYPES[name])
