"""Responses that several routes give: a queued check, and a download."""

import re
from contextlib import suppress
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import Header, Response
from starlette.concurrency import run_in_threadpool

from wwrcheck.model.report import Report
from wwrcheck_api.problems import problem
from wwrcheck_api.service import Service
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.views import Submittal
from wwrcheck_worker.store.database import UNREACHABLE

Prefer = Annotated[
    str,
    Header(
        description="`wait=N` holds the answer for up to N seconds, until the check has ended.",
        examples=["wait=30"],
    ),
]
_WAIT = re.compile(r'(?:^|,)\s*wait\s*=\s*"?([0-9]+)', re.IGNORECASE)


class SubmittalWithReport(Submittal):
    report: Report


_LOCATION = {"Location": {"description": "The submittal.", "schema": {"type": "string"}}}
QUEUED: dict[int | str, dict[str, Any]] = {
    200: {
        "model": SubmittalWithReport,
        "description": "With `Prefer: wait`, the check ended in time.",
        "headers": _LOCATION,
    },
    202: {"model": Submittal, "description": "Stored and queued.", "headers": _LOCATION},
}


def wait_seconds(prefer: str) -> float:
    match = _WAIT.search(prefer)
    return float(match[1]) if match else 0


async def queued(service: Service, who: Principal, submittal: Submittal, prefer: str) -> Response:
    """202, or with `Prefer: wait` the report or the problem that the check ends in."""
    location = f"/v1/submittals/{submittal.id}"
    headers = {"Location": location}
    if seconds := wait_seconds(prefer):
        # The package is stored. An error now would have the caller send it a second time.
        with suppress(*UNREACHABLE):
            submittal = await service.submittals.wait(who, submittal.id, seconds)
            if submittal.error:
                return problem(
                    422, submittal.error, submittal.errors, instance=location, headers=headers
                )
            if submittal.status == "done":
                body = await run_in_threadpool(_with_report, service, who, submittal)
                return Response(body, 200, headers, "application/json")
    return Response(submittal.model_dump_json(), 202, headers, "application/json")


def _with_report(service: Service, who: Principal, submittal: Submittal) -> bytes:
    report = service.reports.download(who, submittal.id, "json", submittal.report_number)
    # The stored JSON goes in as it is: parsing it would take as long as the check.
    return b'%s,"report":%s}' % (submittal.model_dump_json().encode()[:-1], report.data)


def download(name: str, media_type: str, data: bytes, *, inline: bool = False) -> Response:
    plain = re.sub(r"[^A-Za-z0-9._ -]", "_", name)
    names = f"filename=\"{plain}\"; filename*=UTF-8''{quote(name, safe='')}"
    headers = {
        "Content-Disposition": f"{'inline' if inline else 'attachment'}; {names}",
        "Cache-Control": "private, no-store",
    }
    if media_type.startswith("text/html"):
        # An origin of its own, so a report can never act as the person who is signed in.
        headers["Content-Security-Policy"] = "sandbox allow-scripts allow-modals"
    return Response(data, headers=headers, media_type=media_type)
