"""Reports, original files, and pictures of the places that values were read from."""

import re
from typing import Annotated

from fastapi import Query, Response

from wwrcheck.model.source import Source
from wwrcheck.report.crop import crop
from wwrcheck.report.formats import FORMATS
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.routes.replies import download
from wwrcheck_api.web import phrases
from wwrcheck_api.web.opened import Viewed
from wwrcheck_api.web.rendering import page_router
from wwrcheck_api.web.session import Visitor

router = page_router("/submittals/{id}")

Edge = Annotated[float, Query(ge=-1e6, le=1e6)]


@router.get("/download")
def report(opened: Viewed, format: str) -> Response:
    submittal = opened.submittal
    file = opened.service.reports.download(opened.who, submittal.id, format, opened.number)
    title = re.sub(r"[^\w-]+", " ", phrases.title(submittal))[:80].strip()
    name = f"{title} review {opened.number}.{FORMATS[format].extension}".strip()
    return download(name, file.media_type, file.data)


@router.get("/files/{number}")
def original(service: TheService, who: Visitor, id: str, number: int) -> Response:
    file = service.submittals.file(who, id, number)
    return download(file.name, "application/octet-stream", file.data)


@router.get("/crop")
def picture(
    opened: Viewed,
    file: str,
    page: Annotated[int, Query(ge=1, le=1_000_000)],
    left: Edge,
    bottom: Edge,
    right: Edge,
    top: Edge,
) -> Response:
    service, submittal = opened.service, opened.submittal
    # A file that is not among the uploads by name came out of an archive.
    holders = [stored for stored in submittal.files if stored.name == file] or submittal.files
    originals = [service.submittals.file(opened.who, submittal.id, s.number) for s in holders]
    source = Source(file, page=page, box=(left, bottom, right, top))
    png = service.context.sandboxed(crop, originals, source)
    return Response(png, headers={"Cache-Control": "private, max-age=3600"}, media_type="image/png")
