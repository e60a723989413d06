"""Reports, what goes back to the submitter, and original files."""

import re

from fastapi import Response

from wwrcheck.report.formats import FORMATS
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.routes.replies import download
from wwrcheck_api.web import phrases
from wwrcheck_api.web.opened import Opened, Viewed
from wwrcheck_api.web.rendering import page_router
from wwrcheck_api.web.session import Visitor

router = page_router("/submittals/{id}")


@router.get("/download")
def report(opened: Viewed, format: str) -> Response:
    submittal = opened.submittal
    file = opened.service.reports.download(opened.who, submittal.id, format, opened.number)
    name = _name(opened, f"review {opened.number}.{FORMATS[format].extension}")
    return download(name, file.media_type, file.data)


@router.get("/returned")
def returned(opened: Viewed, format: str = "pdf") -> Response:
    comments = opened.service.reviews.comments
    file = comments.download(opened.who, opened.submittal.id, format, opened.number)
    what = "comments" if format != "pdf" else "stamped" if opened.check.response else "draft"
    return download(_name(opened, f"{what}.{format}"), file.media_type, file.data)


def _name(opened: Opened, ending: str) -> str:
    submittal = opened.submittal
    title = re.sub(r"\.\w{2,4}$", "", phrases.title(submittal))
    revision = submittal.heading.get("revision")
    words = re.sub(r"[^\w-]+", " ", f"{title} rev {revision}" if revision else title)
    return f"{words[:80].strip()} {ending}".strip()


@router.get("/files/{number}")
def original(service: TheService, who: Visitor, id: str, number: int) -> Response:
    file = service.submittals.file(who, id, number)
    return download(file.name, "application/octet-stream", file.data)


@router.get("/design-files/{number}")
def design_file(service: TheService, who: Visitor, id: str, number: int) -> Response:
    file = service.designs.file_of(who, id, number)
    return download(file.name, "application/octet-stream", file.data)
