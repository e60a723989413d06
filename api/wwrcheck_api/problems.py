"""Every error as an RFC 9457 problem document."""

import logging
from collections.abc import Mapping, Sequence
from http import HTTPMethod, HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import Field
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.routing import Match

from wwrcheck.model.source import InputError, Omittable
from wwrcheck_api.service.refusals import Refusal, Unauthenticated
from wwrcheck_api.service.views import Fault, View
from wwrcheck_worker.store.columns import storable
from wwrcheck_worker.store.jobs import error_list

log = logging.getLogger(__name__)

MEDIA_TYPE = "application/problem+json"
# Each type of problem, with its status and its meaning. A status's first type is its usual one.
TYPES = {
    "malformed": (400, "The request cannot be taken apart: a broken form, or an upload cut short."),
    "unauthenticated": (401, "The key is missing, unknown, expired or revoked."),
    "forbidden": (403, "The key may not do this, or a service with no keys was called remotely."),
    "not-found": (404, "It does not exist, or it is not the caller's to see."),
    "wrong-method": (405, "The route does not take this method. `Allow` lists those that it does."),
    "conflict": (409, "It cannot be done in the present state."),
    "not-ready": (409, "A check or a reading is still running. Try again after `Retry-After`."),
    "too-large": (413, "The body is over the route's limit."),
    "unsupported-type": (415, "The body is of a type that this route does not take."),
    "unusable-input": (
        422,
        "The input cannot be used, or is not JSON. `errors` lists each reason.",
    ),
    "busy": (429, "Too many requests or waiting packages. `Retry-After` gives the seconds."),
    "internal": (500, "The service failed. Its log has the cause, under `X-Request-Id`."),
    "no-database": (503, "The database cannot be reached. Try again, with an `Idempotency-Key`."),
    "stalled": (503, "Packages are waiting, and no worker is taking them."),
}


class ProblemDocument(View):
    type: str = Field(default="about:blank", examples=["/problems/unusable-input"])
    """Which kind of problem it is. The service describes it at this path."""
    title: str = Field(examples=["Unprocessable Entity"])
    status: int = Field(examples=[422])
    detail: str
    errors: list[Fault]
    instance: Omittable[str] = None
    """The submittal that failed, where it was stored."""


def problem(
    status: int,
    detail: str,
    errors: Sequence[Fault] = (),
    *,
    instance: str | None = None,
    headers: Mapping[str, str] | None = None,
    kind: str | None = None,
) -> Response:
    kind = kind or next((name for name, (own, _) in TYPES.items() if own == status), None)
    document = ProblemDocument(
        type=f"/problems/{kind}" if kind else "about:blank",
        title=HTTPStatus(status).phrase,
        status=status,
        detail=storable(detail),
        errors=list(errors),
        instance=instance,
    )
    return Response(document.model_dump_json(), status, headers, MEDIA_TYPE)


def documented(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """OpenAPI responses, for a route's `responses`."""
    content = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/ProblemDocument"}}}
    return {status: {"description": _meaning(status), "content": content} for status in statuses}


def _meaning(status: int) -> str:
    return " Or: ".join(meaning for own, meaning in TYPES.values() if own == status)


def refusal_problem(error: Refusal) -> Response:
    headers = {"Retry-After": str(error.retry_after)} if error.retry_after else {}
    if isinstance(error, Unauthenticated):
        headers["WWW-Authenticate"] = "Bearer"
    return problem(error.status, str(error), headers=headers, kind=error.kind)


def database_problem(error: Exception) -> Response:
    log.error("the database cannot be reached", extra={"cause": str(error)})
    return problem(503, "The database cannot be reached.", headers={"Retry-After": "5"})


def _unusable(faults: Sequence[Mapping[str, Any]]) -> Response:
    errors = [Fault.model_validate({**f, "cause": storable(f["cause"])}) for f in faults]
    return problem(422, "\n".join(str(error.problem()) for error in errors), errors)


def _allowed(request: Request) -> str:
    """Starlette names only the methods of the first route that has the path."""
    asked = {"type": "http", "path": request.scope["path"], "headers": []}
    return ", ".join(
        method
        for method in HTTPMethod
        if any(r.matches(asked | {"method": method})[0] is Match.FULL for r in request.app.routes)
    )


def install_handlers(app: FastAPI) -> None:
    @app.exception_handler(Refusal)
    async def refused(_: Request, error: Refusal) -> Response:
        return refusal_problem(error)

    @app.exception_handler(InputError)
    async def unreadable(_: Request, error: InputError) -> Response:
        return _unusable(error_list(error.problems))

    @app.exception_handler(RequestValidationError)
    async def invalid(_: Request, error: RequestValidationError) -> Response:
        causes = (f"{'.'.join(map(str, item['loc']))}: {item['msg']}" for item in error.errors())
        return _unusable([{"cause": cause} for cause in causes])

    @app.exception_handler(HTTPException)
    async def plain(request: Request, error: HTTPException) -> Response:
        headers = {"Allow": _allowed(request)} if error.status_code == 405 else error.headers
        return problem(error.status_code, error.detail, headers=headers)

    @app.exception_handler(ClientDisconnect)
    async def gone(_: Request, error: ClientDisconnect) -> Response:
        return problem(400, "The upload was cut short.")
