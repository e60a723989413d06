"""A submittal's design page: the comparison, and what was read from the engineer's files."""

from fastapi import Request, Response

from wwrcheck.report import comparison
from wwrcheck_api.web.desk import uploads
from wwrcheck_api.web.opened import Current, Settled, Viewed
from wwrcheck_api.web.readings import readings_of
from wwrcheck_api.web.rendering import page_router
from wwrcheck_api.web.session import Form, text

router = page_router("/submittals/{id}/design")


@router.get("")
def design(request: Request, opened: Viewed) -> Response:
    report = opened.report
    return opened.show(
        request,
        "design.html",
        rows=comparison.rows(report),
        readings=readings_of(opened.package, opened.metric),
        served={row["id"]: row.get("mats", ()) for row in report.requirements},
        projects=opened.service.projects.all(opened.who) if opened.reviewing else [],
        limit=opened.service.settings.max_upload_mb,
    )


@router.post("")
def correct(opened: Current, form: Form) -> Response:
    changes = readings_of(opened.package, opened.metric).changes(form)
    opened.service.reviews.amend(opened.who, opened.submittal.id, changes)
    return opened.back()


@router.post("/files")
def add_files(opened: Settled, form: Form) -> Response:
    opened.service.attaching.design(opened.who, opened.submittal.id, uploads(form, "design"))
    return opened.back()


@router.post("/project")
def attach(opened: Settled, form: Form) -> Response:
    """To a saved project, or to a new one that takes this submittal's design files."""
    service, who, id = opened.service, opened.who, opened.submittal.id
    project = text(form, "project")
    if not project:
        project = service.projects.save(who, text(form, "name"), {}).id
        if files := service.designs.originals(who, id):
            service.designs.issue(who, project, files)
    service.attaching.to_project(who, id, project)
    return opened.back()
