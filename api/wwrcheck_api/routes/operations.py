"""Health, readiness and metrics."""

from typing import Literal

from fastapi import APIRouter, Depends, HTTPException, Request
from fastapi.responses import PlainTextResponse
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest
from sqlalchemy import select

from wwrcheck_api.dependencies import TheService, authenticate
from wwrcheck_api.problems import documented
from wwrcheck_api.service.views import View

router = APIRouter(tags=["operations"], responses=documented(403, 503))


class Health(View):
    status: Literal["ok"] = "ok"


class Readiness(Health):
    broker: Literal["up", "down"]
    """Packages are accepted while it is down, and checked when it returns."""


@router.get("/healthz")
async def health(service: TheService) -> Health:
    """Whether the process is alive. It needs no key."""
    if not service.runtime.healthy:
        raise HTTPException(503, "The embedded worker has stopped.")
    return Health()


@router.get("/readyz")
def readiness(service: TheService) -> Readiness:
    """Whether packages can be stored. It needs no key."""
    with service.runtime.database.read() as session:
        session.execute(select(1))
    return Readiness(broker="up" if service.runtime.dispatcher.broker_up else "down")


@router.get(
    "/metrics",
    response_class=PlainTextResponse,
    dependencies=[Depends(authenticate)],
    responses=documented(401, 429),
)
def metrics(request: Request) -> PlainTextResponse:
    """Prometheus metrics. They hold counts only, and any key may read them."""
    text = generate_latest(request.app.state.metrics.registry)
    return PlainTextResponse(text, media_type=CONTENT_TYPE_PLAIN_0_0_4)
