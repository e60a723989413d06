"""The forms that change a review: answers, fixes, waivers and the response."""

from collections.abc import Iterable

from fastapi import Request, Response

from wwrcheck.fixes.mend import changes_for
from wwrcheck.model.amend import Change
from wwrcheck.model.report import Finding
from wwrcheck.model.source import InputError
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.web.opened import Current, nth
from wwrcheck_api.web.questions import asked
from wwrcheck_api.web.rendering import page_router, problems_of, see_other
from wwrcheck_api.web.review import question_form
from wwrcheck_api.web.session import Form, Visitor, text, texts

router = page_router("/submittals/{id}")


@router.post("/answers")
def answer(request: Request, opened: Current, form: Form) -> Response:
    try:
        answered = [one for one in asked(opened.report, form) if one.field.value is not None]
        if not answered:
            raise InputError("answer at least one question")
        changes = [one.change() for one in answered]
        opened.service.reviews.amend(opened.who, opened.submittal.id, changes)
    except InputError as error:
        return question_form(request, opened, form, problems_of(error))
    return opened.back()


@router.post("/fixes")
def apply_fix(opened: Current, form: Form) -> Response:
    """Takes one finding's fix, those of a case in the action list, or a mat's combined fix."""
    if place := text(form, "mat"):
        mat = nth(opened.report.mats, place)
        changes = changes_for(mat.fix, mat.mark) if mat.fix else []
    elif place := text(form, "finding"):
        changes = _changes([nth(opened.report.findings, place)])
    else:
        item = nth(opened.items, text(form, "item"))
        changes = _changes(nth(item.cases, text(form, "case")).findings)
    opened.service.reviews.amend(opened.who, opened.submittal.id, changes)
    return opened.back()


def _changes(findings: Iterable[Finding]) -> list[Change]:
    """Each fix was tried on its mat as it stood, so a mat takes only the first."""
    by_mat: dict[str, list[Change]] = {}
    for finding in findings:
        if finding.fix and finding.mat:
            by_mat.setdefault(finding.mat, changes_for(finding.fix, finding.mat, finding.subject))
    return [change for changes in by_mat.values() for change in changes]


@router.post("/waivers")
def waive(opened: Current, form: Form) -> Response:
    """Waives the ticked findings, or all of one item in the action list."""
    if place := text(form, "item"):
        findings = nth(opened.items, place).findings
    else:
        findings = [nth(opened.report.findings, place) for place in texts(form, "finding")]
    if not findings:
        raise InputError("check at least one mat to waive the finding for")
    if not text(form, "by"):
        raise InputError("a waiver needs a name")
    # The subjects are always named, so that the waiver cannot reach a mat that fails later.
    opened.service.reviews.waive(
        opened.who,
        opened.submittal.id,
        findings[0].rule,
        text(form, "reason"),
        subjects=list(dict.fromkeys(finding.subject for finding in findings)),
        by=text(form, "by"),
    )
    return opened.back()


@router.post("/waivers/withdraw")
def withdraw(opened: Current, form: Form) -> Response:
    opened.service.reviews.withdraw_waivers(opened.who, opened.submittal.id, text(form, "rule"))
    return opened.back()


@router.post("/response")
def respond(opened: Current, form: Form) -> Response:
    opened.service.reviews.respond(
        opened.who,
        opened.submittal.id,
        text(form, "label"),
        note=text(form, "note"),
        by=text(form, "by"),
        number=opened.number,
    )
    return see_other(f"/submittals/{opened.submittal.id}")


@router.post("/recheck")
def recheck(service: TheService, who: Visitor, id: str, _: Form) -> Response:
    service.reviews.recheck(who, id)
    return see_other(f"/submittals/{id}")
