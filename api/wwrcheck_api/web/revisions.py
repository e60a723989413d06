"""What changed since the last revision or an earlier report, and who did what."""

from fastapi import Request, Response

from wwrcheck.report.diff import Diff
from wwrcheck_api.service.views import Submittal
from wwrcheck_api.web.opened import Opened, Viewed
from wwrcheck_api.web.rendering import page_router

router = page_router("/submittals/{id}")


@router.get("/revisions")
def revisions(request: Request, opened: Viewed, since: int | None = None) -> Response:
    """`since` is one of this submittal's own reports."""
    submittals, id = opened.service.submittals, opened.submittal.id
    family = submittals.revisions(opened.who, id)
    compared_with, diff = _compare(opened, family, since)
    return opened.show(
        request,
        "revisions.html",
        family=family,
        compared_with=compared_with,
        diff=diff,
        events=submittals.history(opened.who, id),
    )


def _compare(opened: Opened, family: list[Submittal], since: int | None) -> tuple[str, Diff | None]:
    id = opened.submittal.id
    before = family[: [revision.id for revision in family].index(id)]
    # A revision that could not be read has no report, so the one before it stands in.
    revision = next((one for one in reversed(before) if one.status == "done"), None)
    if since is None and revision is None:
        since = max((number for number in opened.done if number < opened.number), default=None)
    if since is not None:
        label, against = f"report {since}", id
    elif revision:
        label, against = "the last revision", revision.id
    else:
        return "", None
    return label, opened.service.reports.diff(
        opened.who, id, number=opened.number, against=against, against_number=since
    )
