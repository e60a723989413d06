"""The forms beside the sheet: comments, doubts and the stamp."""

from contextlib import suppress
from typing import get_args

from fastapi import Response
from pydantic import TypeAdapter, ValidationError
from starlette.datastructures import FormData

from wwrcheck.model.amend import Change
from wwrcheck.model.package import MAT_COLUMNS
from wwrcheck.model.source import InputError, Source
from wwrcheck.report.returned.comments import Comment, Decision
from wwrcheck_api.service.refusals import Conflict
from wwrcheck_api.web.cells import column
from wwrcheck_api.web.grid import Grid
from wwrcheck_api.web.opened import Current, Opened, Settled
from wwrcheck_api.web.panel import Panel, fingerprint
from wwrcheck_api.web.rendering import page_router
from wwrcheck_api.web.session import Form, text, texts

router = page_router("/submittals/{id}")

_CHANGED = "{} changed since the page was shown, so nothing was done. Look again."
_PLACE = TypeAdapter(Source)
_MOST_NOTE = 2000


def _comment(opened: Opened, form: FormData) -> Comment:
    for comment in opened.transmittal.comments:
        if (comment.id, fingerprint([comment])) == (text(form, "comment"), text(form, "seen")):
            return comment
    raise Conflict(_CHANGED.format("That comment has"))


@router.post("/comments/change")
def change(opened: Settled, form: Form) -> Response:
    decision = next((each for each in get_args(Decision) if each == text(form, "decision")), None)
    words = "" if "restore" in form else text(form, "text") if "text" in form else None
    opened.service.reviews.comments.change(
        opened.who, opened.submittal.id, _comment(opened, form).id, decision=decision, text=words
    )
    return opened.back()


def _place(sent: str) -> Source:
    """The area that the reviewer clouded."""
    with suppress(ValidationError):
        place = _PLACE.validate_json(sent)
        if (place.page or 0) > 0 and place.box and all(abs(edge) < 1e6 for edge in place.box):
            return place
    raise InputError("the form names a place that is not on a sheet")


@router.post("/comments")
def add(opened: Settled, form: Form) -> Response:
    place = _place(text(form, "place")) if text(form, "place") else None
    marks = [mark for mark in texts(form, "mark") if mark]
    comments = opened.service.reviews.comments
    comments.add(opened.who, opened.submittal.id, text(form, "text"), marks, place)
    return opened.back()


@router.post("/comments/undo")
def undo(opened: Settled, _: Form) -> Response:
    opened.service.reviews.comments.undo(opened.who, opened.submittal.id)
    return opened.back()


@router.post("/comments/waive")
def waive(opened: Settled, form: Form) -> Response:
    offered = Panel(opened).waivable(_comment(opened, form))
    ticked = [label for label in offered if "some" not in form or label in texts(form, "for")]
    places = [place for label in ticked for place in offered[label]]
    opened.service.reviews.waive_findings(
        opened.who, opened.submittal.id, places, text(form, "reason"), text(form, "by")
    )
    return opened.back()


@router.post("/comments/unwaive")
def unwaive(opened: Settled, form: Form) -> Response:
    findings = Panel(opened).findings(_comment(opened, form))
    if not findings:
        raise InputError("that comment has no waiver")
    subjects = {finding.subject for finding in findings}
    reviews = opened.service.reviews
    reviews.withdraw_waivers(opened.who, opened.submittal.id, findings[0].rule, subjects)
    return opened.back()


@router.post("/doubts/dismiss")
def dismiss(opened: Settled, form: Form) -> Response:
    reviews, id = opened.service.reviews, opened.submittal.id
    if "restore" in form:
        reviews.withdraw_dismissal(opened.who, id, text(form, "restore"))
    else:
        reviews.dismiss(opened.who, id, texts(form, "doubt"), text(form, "reason"))
    return opened.back()


@router.post("/doubts/read")
def read_in(opened: Settled, form: Form) -> Response:
    """Enters a doubt's text as a value of one mat, of a new mat, or of every mat."""
    each = column("uses", text(form, "field"), opened.metric)
    mark, value = text(form, "mark"), each.read(text(form, "value"))
    if value is None or (each.field == "style" and not mark):
        raise InputError("give the value, and for a style the mat's mark")
    uses = [row.key for row in Grid(opened.glance).rows if row.mark == mark]
    changes = [Change("mats", "mark", None, (mark,), "add")] if mark and not uses else []
    if not mark:
        changes.append(Change("defaults", each.field, value))
    elif each.field in MAT_COLUMNS:
        changes.append(Change("mats", each.field, value, (mark,)))
    else:
        changes.append(Change("uses", each.field, value, tuple(uses or [mark])))
    reason = f"Read in as {each.title.lower()}, for {mark or 'every mat'}"
    reviews = opened.service.reviews
    reviews.dismiss(opened.who, opened.submittal.id, [text(form, "doubt")], reason, read_as=changes)
    return opened.back()


@router.post("/stamp")
def stamp(opened: Current, form: Form) -> Response:
    label, who = text(form, "label"), opened.who
    who.require_reviewer("respond to a submittal")
    if text(form, "seen") != fingerprint(opened.transmittal.comments):
        raise Conflict(_CHANGED.format("The comments have"))
    if not (who.person or text(form, "by")):
        raise InputError("the stamp needs the reviewer's name")
    if (against := Panel(opened).against(label)) and text(form, "despite") != label:
        raise InputError(f"{' '.join(against)} Check the box to sign {label} anyway.")
    opened.service.reviews.respond(
        who,
        opened.submittal.id,
        label,
        note=text(form, "note")[:_MOST_NOTE],
        by=text(form, "by"),
        number=opened.number,
    )
    return opened.back(f"?stamped={opened.number}")
