"""Which values a caller may enter, and when a review may no longer change."""

from wwrcheck.model.amend import Change
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.refusals import Conflict, Forbidden
from wwrcheck_api.service.views import Submittal
from wwrcheck_worker.overlay import DESCRIPTIVE, Overlay

_GRANTED = {"waivers": "Waivers", "dismissed": "Dismissals", "confirmed": "Confirmations"}


def require_open(submittal: Submittal) -> None:
    if submittal.superseded_by:
        raise Conflict("This submittal is superseded; work on its latest revision.")


def require_unsigned(submittal: Submittal) -> None:
    if submittal.response:
        raise Conflict("This review is signed. Send a revision, or have a reviewer reopen it.")


def require_allowed(who: Principal, overlay: Overlay, change: Change, has_design: bool) -> None:
    if change.table in _GRANTED:
        raise Forbidden(f"{_GRANTED[change.table]} cannot be changed by an answer.")
    if change.table == "project" and change.field in overlay.notes:
        raise Forbidden(f"The saved project sets {change.field}; a reviewer can change it there.")
    if not who.reviewer:
        _require_submitters(overlay, change, has_design)


def _require_submitters(overlay: Overlay, change: Change, has_design: bool) -> None:
    is_note = change.table == "project" and change.field not in DESCRIPTIVE
    if is_note and (overlay.project_name or has_design):
        raise Forbidden("Only a reviewer may set a project's notes.")
    if change.table == "requirements" and has_design:
        raise Forbidden("Only a reviewer may correct what the design calls for.")
    _require_unanswered(overlay, change)


def _require_unanswered(overlay: Overlay, change: Change) -> None:
    reviewers = [answer.change for answer in overlay.answers if answer.by_reviewer]
    # A new mark or id would slip out from under the reviewer's answers.
    if reviewers and (change.action != "set" or change.field in ("mark", "id", "mat")):
        raise Forbidden("A reviewer has entered values; only one may add, remove or rename rows.")
    if any(_overlap(entered, change) for entered in reviewers):
        raise Forbidden(f"A reviewer has set {change.field}; only one may change it.")


def _overlap(first: Change, second: Change) -> bool:
    if first.field != second.field:
        return False
    if first.table != second.table:
        # Each of these three fills in the others' empty columns.
        return {first.table, second.table} <= {"defaults", "mats", "uses"}
    if first.subjects is None or second.subjects is None or first.table in ("project", "defaults"):
        return True
    return not set(first.subjects).isdisjoint(second.subjects)
