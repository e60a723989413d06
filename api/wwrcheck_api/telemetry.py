"""Request ids, the access log and Prometheus metrics."""

import logging
import re
import time
from collections.abc import Iterator
from http import HTTPMethod
from typing import get_args

from prometheus_client import CollectorRegistry, Counter, Histogram, ProcessCollector
from prometheus_client.core import GaugeMetricFamily, Metric
from prometheus_client.registry import Collector
from sqlalchemy import func, select
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from wwrcheck_api.problems import database_problem, problem
from wwrcheck_worker.logs import log_context
from wwrcheck_worker.runtime import Runtime
from wwrcheck_worker.store.columns import new_id, now
from wwrcheck_worker.store.database import UNREACHABLE
from wwrcheck_worker.store.tables import DeliveryRow, JobRow, Status

log = logging.getLogger(__name__)


class _QueueCollector(Collector):
    """Reads the database, so the figures cover workers on every host."""

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime

    def collect(self) -> Iterator[Metric]:
        with self._runtime.database.read() as session:
            counted = session.execute(select(JobRow.status, func.count()).group_by(JobRow.status))
            counts = dict.fromkeys(get_args(Status), 0) | dict(counted.all())
            oldest = session.scalar(select(func.min(JobRow.created_at)).filter_by(status="queued"))
            pending = session.scalar(select(func.count()).where(DeliveryRow.next_at.is_not(None)))
        jobs = GaugeMetricFamily("wwrcheck_jobs", "Checks, by status.", labels=["status"])
        for status, count in counts.items():
            jobs.add_metric([status], count)
        yield jobs
        age = (now() - oldest).total_seconds() if oldest else 0
        yield GaugeMetricFamily("wwrcheck_oldest_queued_seconds", "The longest wait now.", age)
        yield GaugeMetricFamily("wwrcheck_webhooks_pending", "Messages to send.", pending)
        broker_up = bool(self._runtime.dispatcher.broker_up)
        stalled = self._runtime.queue_stalled()
        yield GaugeMetricFamily("wwrcheck_stalled", "1 if jobs wait and no worker works.", stalled)
        yield GaugeMetricFamily("wwrcheck_broker_up", "1 if the broker answers.", broker_up)


class Metrics:
    def __init__(self, runtime: Runtime) -> None:
        self.registry = CollectorRegistry()
        self.registry.register(_QueueCollector(runtime))
        ProcessCollector(registry=self.registry)
        self.requests = Counter(
            "wwrcheck_requests", "Requests.", ["method", "route", "status"], registry=self.registry
        )
        self.seconds = Histogram(
            "wwrcheck_request_seconds", "Time to answer.", ["route"], registry=self.registry
        )


class Observed:
    """Gives each request an id, a log line and its counts, and keeps tracebacks in the log."""

    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self._app = app
        self._metrics = metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        given = Headers(scope=scope).get("x-request-id", "")
        request_id = given if re.fullmatch(r"[\w.-]{1,64}", given, re.ASCII) else new_id()
        started, status = time.perf_counter(), 0

        async def marked(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                headers = MutableHeaders(scope=message)
                headers["X-Request-Id"] = request_id
                headers.setdefault("X-Content-Type-Options", "nosniff")
            await send(message)

        with log_context(request_id=request_id):
            try:
                await self._app(scope, receive, marked)
            except UNREACHABLE as error:
                if not status:
                    await database_problem(error)(scope, receive, marked)
            except Exception:
                log.exception("the request failed")
                if not status:
                    detail = f"The service failed. Its log has the cause, under {request_id}."
                    await problem(500, detail)(scope, receive, marked)
            self._count(scope, status, time.perf_counter() - started)
        return None

    def _count(self, scope: Scope, status: int, seconds: float) -> None:
        # Labels come from closed sets, so that callers cannot make the metrics grow.
        route = getattr(scope.get("route"), "path", "other")
        if route != "other" and scope["path"].startswith("/v1/"):
            route = "/v1" + route.removeprefix("/v1")  # newer FastAPIs leave the prefix out
        method = scope["method"] if scope["method"] in HTTPMethod.__members__ else "other"
        self._metrics.requests.labels(method, route, status).inc()
        self._metrics.seconds.labels(route).observe(seconds)
        probe = route in ("/healthz", "/readyz", "/metrics") and status == 200
        line = {"method": method, "path": scope["path"], "status": status}
        if who := scope.get("state", {}).get("who"):
            line |= {"by": who.name, "account": who.account, "organisation": who.organisation}
        level = logging.DEBUG if probe else logging.INFO
        log.log(level, "request", extra=line | {"ms": round(seconds * 1000, 1)})
