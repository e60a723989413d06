"""Puts the service, its routes and its pages together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from anyio.to_thread import current_default_thread_limiter
from fastapi import Depends, FastAPI
from fastapi_offline import FastAPIOffline
from starlette.concurrency import run_in_threadpool

from wwrcheck_api import design, web
from wwrcheck_api.dependencies import authenticate
from wwrcheck_api.guards import BodyLimit, KeyFirst, LocalOnly
from wwrcheck_api.openapi import complete_openapi
from wwrcheck_api.parameters import check_parameters
from wwrcheck_api.problems import documented, install_handlers
from wwrcheck_api.routes import (
    designs,
    operations,
    people,
    projects,
    reviews,
    rules,
    submit,
    submittals,
    webhooks,
)
from wwrcheck_api.service import Service
from wwrcheck_api.service.context import SANDBOX_CALLERS
from wwrcheck_api.telemetry import Metrics, Observed
from wwrcheck_worker.settings import Settings

_DESCRIPTION = """
Checks welded wire reinforcement submittals. Post a package, then read its report.
After a 202 the package ends `done`, or `failed` with a reason. Errors are RFC 9457 problem
documents. The report advises; the engineer decides.
"""


def create_app(settings: Settings) -> FastAPI:
    """`app.state.service` is the `Service`. Jobs run while the app's lifespan lasts."""
    service = Service(settings)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        # Those who wait for the sandbox must leave threads for the probes and for other requests.
        current_default_thread_limiter().total_tokens += SANDBOX_CALLERS
        await run_in_threadpool(service.runtime.start)
        yield
        await run_in_threadpool(service.runtime.stop)

    app = FastAPIOffline(
        title="wwrcheck",
        version=version("wwrcheck"),
        description=_DESCRIPTION,
        lifespan=lifespan,
        redoc_url=None,
        # By default the docs page would send the document to Swagger's own validator.
        swagger_ui_parameters={"validatorUrl": None},
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.service = service
    app.state.metrics = Metrics(service.runtime)
    install_handlers(app)
    complete_openapi(app)

    for module in (submit, submittals, reviews, projects, designs, webhooks, people, rules, design):
        app.include_router(
            module.router,
            prefix="/v1",
            dependencies=[Depends(authenticate), Depends(check_parameters)],
            responses=documented(401, 403, 422, 429, 503),
        )
    app.include_router(operations.router)
    web.install(app)

    # The last one added sees the request first.
    app.add_middleware(BodyLimit, megabytes=settings.max_upload_mb)
    app.add_middleware(KeyFirst, access=service.access)
    app.add_middleware(LocalOnly, access=service.access)
    app.add_middleware(Observed, metrics=app.state.metrics)
    return app
