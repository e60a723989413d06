"""Health, readiness and metrics."""

from typing import Annotated, Literal

import anyio
from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import PlainTextResponse
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest
from sqlalchemy import exc

from wwrcheck.model.source import Omittable
from wwrcheck_api.dependencies import Caller, TheService
from wwrcheck_api.problems import TYPES, documented, problem
from wwrcheck_api.service.refusals import NotFound
from wwrcheck_api.service.views import View

_PROBE_SECONDS = 4

router = APIRouter(tags=["operations"], responses=documented(403, 503))


class Health(View):
    status: Literal["ok"] = "ok"


class Readiness(View):
    status: Literal["ok", "degraded"]
    broker: Literal["up", "down"]
    """Packages are accepted while it is down, and checked when it returns."""
    workers: Omittable[Literal["stalled"]] = None
    """Present while packages wait and no worker takes them."""


@router.get("/healthz", response_model=Health)
async def health(service: TheService) -> Health | Response:
    """Whether the process is alive, and its own worker working. It needs no key."""
    if not service.runtime.healthy:
        return problem(503, "The embedded worker has stalled.", kind="stalled")
    return Health()


@router.get("/readyz", response_model=Readiness, responses=documented(422))
async def readiness(
    service: TheService,
    workers: Annotated[
        bool, Query(description="Answer 503 while the workers are stalled.")
    ] = False,
) -> Readiness | Response:
    """Whether packages can be stored. It needs no key, and answers within a few seconds."""
    runtime = service.runtime
    try:
        with anyio.fail_after(_PROBE_SECONDS):
            stalled = await anyio.to_thread.run_sync(runtime.queue_stalled, abandon_on_cancel=True)
    except TimeoutError:
        raise exc.TimeoutError(f"no answer to the probe in {_PROBE_SECONDS} s") from None
    if stalled and workers:
        return problem(503, TYPES["stalled"][1], kind="stalled")
    broker_up = runtime.dispatcher.broker_up
    return Readiness(
        status="degraded" if stalled and broker_up else "ok",
        broker="up" if broker_up else "down",
        workers="stalled" if stalled else None,
    )


@router.get("/metrics", response_class=PlainTextResponse, responses=documented(401, 429))
def metrics(request: Request, who: Caller) -> PlainTextResponse:
    """Prometheus metrics. They hold counts only, for any key that is not tied to projects."""
    who.require_untied("read the metrics")
    text = generate_latest(request.app.state.metrics.registry)
    return PlainTextResponse(text, media_type=CONTENT_TYPE_PLAIN_0_0_4)


@router.get("/problems/{name}", include_in_schema=False)
async def describe_problem(name: str) -> PlainTextResponse:
    if name not in TYPES:
        raise NotFound("There is no such type of problem.")
    status, meaning = TYPES[name]
    return PlainTextResponse(f"{name} ({status}): {meaning}\n")
