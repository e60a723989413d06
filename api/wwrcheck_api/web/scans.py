"""Values read from a scan, confirmed or corrected beside their crops."""

from fastapi import Request, Response
from starlette.datastructures import FormData

from wwrcheck.model.source import Unconfirmed
from wwrcheck.report.scanned_rows import scanned_rows
from wwrcheck_api.web.cells import Address, changes_of, column
from wwrcheck_api.web.opened import Current, Viewed
from wwrcheck_api.web.rendering import page_router
from wwrcheck_api.web.session import Form, text, texts

router = page_router("/submittals/{id}/scans")


@router.get("")
def scans(request: Request, opened: Viewed) -> Response:
    rows = scanned_rows(opened.report.unconfirmed)
    return opened.show(request, "scans.html", rows=rows, column=column)


@router.post("")
def confirm(opened: Current, form: Form) -> Response:
    """A value that was retyped is corrected; one that was left, and is ticked, is confirmed."""
    ticked = _ticked(opened.report.unconfirmed, form)
    values = {Address(v.table, v.subject, v.field): v for v in opened.report.unconfirmed}
    entered = _retyped(values, form, opened.metric)
    # A confirmation is tied to its row's name, so a renamed row's values are entered instead.
    renamed = {at[:2] for at in entered if at.field in ("mark", "id")}
    ids = {}
    for at, value in values.items():
        if value.id in ticked and at[:2] in renamed:
            entered.setdefault(at, value.text)
        elif value.id in ticked and at not in entered:
            ids[value.id] = value
    changes = changes_of(entered.items())
    opened.service.reviews.confirm(opened.who, opened.submittal.id, list(ids), corrected=changes)
    return opened.back()


def _ticked(values: list[Unconfirmed], form: FormData) -> set[str]:
    rows = enumerate(scanned_rows(values))
    return {v.id for n, row in rows if str(n) in texts(form, "confirm") for v in row.values}


def _retyped(
    values: dict[Address, Unconfirmed], form: FormData, metric: bool
) -> dict[Address, str | None]:
    return {
        at: column(at.table, at.field, metric).read(typed)
        for at, value in values.items()
        if (typed := text(form, f"value:{value.id}")) and typed.split() != value.text.split()
    }
