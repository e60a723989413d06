"""Answers, waivers and responses. The first two make a new report; old ones stay as they are."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from sqlalchemy import select

from wwrcheck.model.amend import Change
from wwrcheck.model.source import InputError, Problem
from wwrcheck.report.response import ReviewResponse
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.context import Context, find_submittal, record
from wwrcheck_api.service.refusals import Conflict, Forbidden, NotFound, NotReady
from wwrcheck_api.service.reports import done_job, overlay_of, stored_report
from wwrcheck_api.service.submittals import view_of
from wwrcheck_api.service.views import Submittal
from wwrcheck_worker import checking
from wwrcheck_worker.overlay import DESCRIPTIVE, Answer, Overlay
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.jobs import material
from wwrcheck_worker.store.tables import UNFINISHED, JobRow

_WAIVABLE = ("fail", "needs_approval", "advisory", "waived")


@dataclass(frozen=True, slots=True)
class _Base:
    """What the next check builds on: the last one that was done, or else the first."""

    submittal_id: str
    latest: int
    job: JobRow
    overlay: Overlay


class Reviews:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._database = context.database

    def amend(self, who: Principal, submittal_id: str, changes: Sequence[Change]) -> Submittal:
        """Answers questions, corrects misread values or applies fixes, and checks again."""
        base = self._base(who, submittal_id)
        if not changes:
            raise InputError("there is nothing to change")
        overlay = base.overlay
        for change in changes:
            _require_allowed(who, overlay, change)
        answers = [Answer(change=c, by=who.name, by_reviewer=who.reviewer) for c in changes]
        overlay.answers = [*overlay.answers, *answers]
        if not who.reviewer:
            # The waivers were granted for the package as it stood.
            overlay.waivers = [waiver | {"requested": True} for waiver in overlay.waivers]
        self._validate(base)
        return self._again(who, base, "answered", changes=[asdict(change) for change in changes])

    def waive(
        self,
        who: Principal,
        submittal_id: str,
        rule: str,
        reason: str,
        *,
        subjects: Sequence[str] | None = None,
        by: str | None = None,
    ) -> Submittal:
        """Waives a rule for some subjects, or for all. `by` defaults to the key's holder."""
        base = self._base(who, submittal_id)
        who.require_reviewer("waive a finding")
        if not reason.strip():
            raise InputError("a waiver needs a reason")
        self._require_unmet(base, rule, subjects or ())
        waiver = {
            "rule": rule,
            "subjects": list(subjects) if subjects else None,
            "by": (by or "").strip() or who.name,
            "reason": reason.strip(),
            "date": now().date().isoformat(),
        }
        base.overlay.waivers = [*base.overlay.waivers, waiver]
        self._validate(base)
        return self._again(who, base, "waived", waiver=waiver)

    def withdraw_waivers(self, who: Principal, submittal_id: str, rule: str) -> Submittal:
        """Takes back what `waive` granted for a rule."""
        base = self._base(who, submittal_id)
        who.require_reviewer("withdraw a waiver")
        kept = [waiver for waiver in base.overlay.waivers if waiver["rule"] != rule]
        if kept == base.overlay.waivers:
            raise NotFound("No waiver of that rule was entered here.")
        base.overlay.waivers = kept
        return self._again(who, base, "withdrew waivers", rule=rule)

    def recheck(self, who: Principal, submittal_id: str) -> Submittal:
        """Checks again under today's rules and notes. It also retries a package that failed."""
        return self._again(who, self._base(who, submittal_id), "checked again")

    def respond(
        self,
        who: Principal,
        submittal_id: str,
        label: str,
        *,
        note: str | None = None,
        by: str | None = None,
        number: int | None = None,
    ) -> ReviewResponse:
        """Puts one of `settings.response_labels` on a report, the latest by default."""
        labels = self._context.settings.response_labels
        with self._database.write() as session:
            submittal = find_submittal(session, who, submittal_id, lock=True)
            who.require_reviewer("respond to a submittal")
            if label not in labels:
                raise InputError(f"the response must be one of: {'; '.join(labels)}")
            job = done_job(session, submittal, number)
            signer = (by or "").strip() or who.name
            response = ReviewResponse(label, signer, now().date().isoformat(), note or None)
            job.response = asdict(response)
            record(session, who, submittal_id, "responded", job.number, response=job.response)
        return response

    def _base(self, who: Principal, submittal_id: str) -> _Base:
        with self._database.read() as session:
            find_submittal(session, who, submittal_id)
            query = select(JobRow).filter_by(submittal_id=submittal_id)
            jobs = session.scalars(query.order_by(JobRow.number.desc())).all()
            if not jobs:
                raise NotFound("There is no such submittal.")
            job = next((job for job in jobs if job.status == "done"), jobs[-1])
            return _Base(submittal_id, jobs[0].number, job, overlay_of(session, job))

    def _validate(self, base: _Base) -> None:
        with self._database.read() as session:
            _require_report(base)
            parts = material(session, base.submittal_id, base.overlay)
        self._context.sandboxed(checking.validate, parts)

    def _require_unmet(self, base: _Base, rule: str, subjects: Sequence[str]) -> None:
        _require_report(base)
        with self._database.read() as session:
            findings = json.loads(stored_report(session, base.job))["findings"]
        unmet = {f["subject"] for f in findings if f["rule"] == rule and f["outcome"] in _WAIVABLE}
        if not unmet:
            raise InputError(f"the report has no finding of {rule} that can be waived")
        if others := [subject for subject in subjects if subject not in unmet]:
            raise InputError(
                Problem(None, f"{subject} has no finding of {rule} that can be waived")
                for subject in others
            )

    def _again(self, who: Principal, base: _Base, action: str, **detail: Any) -> Submittal:
        with self._database.write() as session:
            submittal = find_submittal(session, who, base.submittal_id, lock=True)
            now_standing = view_of(session, who, submittal.id)
            if now_standing.status in UNFINISHED:
                raise NotReady("The package is being checked; wait for that report first.")
            if submittal.latest != base.latest or (
                now_standing.status == "done" and base.job.number != base.latest
            ):
                raise Conflict("Someone else has just changed this submittal; try again.")
            submittal.latest += 1
            self._context.add_job(session, who, submittal, base.overlay)
            record(session, who, submittal.id, action, submittal.latest, **detail)
            queued = view_of(session, who, submittal.id)
        self._context.dispatch()
        return queued


def _require_report(base: _Base) -> None:
    if base.job.status in UNFINISHED:
        raise NotReady("The package is being checked; wait for that report first.")
    if base.job.status == "failed":
        raise Conflict("The package could not be read; send a revision instead.")


def _require_allowed(who: Principal, overlay: Overlay, change: Change) -> None:
    if change.table == "waivers":
        raise Forbidden("Waivers cannot be changed by an answer.")
    if change.table == "project" and change.field in overlay.notes:
        raise Forbidden(f"The saved project sets {change.field}; a reviewer can change it there.")
    if who.reviewer:
        return
    if change.table == "project" and overlay.project_name and change.field not in DESCRIPTIVE:
        raise Forbidden("Only a reviewer may set a project's notes.")
    for answer in overlay.answers:
        if answer.by_reviewer and _overlap(answer.change, change):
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
