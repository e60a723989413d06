"""Answers, waivers, dismissals and responses. All but the last make a new report."""

import json
from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from sqlalchemy import select

from wwrcheck.model.amend import Change
from wwrcheck.model.source import InputError, Problem
from wwrcheck.report.response import ReviewResponse
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.comments import Comments, issue
from wwrcheck_api.service.context import Context, find_submittal, record
from wwrcheck_api.service.entitlements import require_allowed, require_open, require_unsigned
from wwrcheck_api.service.refusals import Conflict, NotFound, NotReady
from wwrcheck_api.service.reports import done_job, overlay_of, stored_report
from wwrcheck_api.service.submittals import view_of
from wwrcheck_api.service.views import Submittal
from wwrcheck_api.service.waiving import WAIVABLE, Row, as_waived, waivable, without
from wwrcheck_worker import checking
from wwrcheck_worker.glance import Glance, glance
from wwrcheck_worker.material import Material
from wwrcheck_worker.overlay import Answer, Overlay
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.deliveries import announce
from wwrcheck_worker.store.materials import material
from wwrcheck_worker.store.tables import UNFINISHED, JobRow

_BEING_CHECKED = "The package is being checked; wait for that report first."


@dataclass(frozen=True, slots=True)
class _Base:
    """What the next check builds on: the last one that was done, or else the first."""

    submittal_id: str
    latest: int
    job: JobRow
    overlay: Overlay
    design: list[str]
    """The digests of its design files."""
    eager: bool = False
    """True to build on a check that is still waiting, so that typing need not wait for it."""


class Reviews:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._database = context.database
        self.comments = Comments(context)

    def amend(self, who: Principal, submittal_id: str, changes: Sequence[Change]) -> Submittal:
        """Answers questions, corrects misread values or applies fixes, and checks again."""
        base = self._base(who, submittal_id)
        _enter(who, base, changes)
        self._validate(base)
        return self._again(who, base, "answered", changes=[asdict(change) for change in changes])

    def edit(
        self, who: Principal, submittal_id: str, changes: Sequence[Change]
    ) -> tuple[Submittal, Glance]:
        """As `amend`, with the outcomes at once. It never takes the response off a review."""
        base = self._base(who, submittal_id, eager=True)
        _enter(who, base, changes)
        seen = self._context.sandboxed(glance, self._material(base), self._context.settings.rules)
        return self._again(who, base, "answered", changes=list(map(asdict, changes))), seen

    def take_back(self, who: Principal, submittal_id: str) -> Submittal:
        """Undoes the values that were entered last."""
        base = self._base(who, submittal_id)
        overlay = base.overlay
        undone = _last_entered(overlay.answers)
        if any(answer.by_reviewer for answer in undone):
            who.require_reviewer("undo a reviewer's answer")
        overlay.answers = overlay.answers[: -len(undone)]
        doubts = {answer.doubt for answer in undone}
        overlay.dismissed = [row for row in overlay.dismissed if row["id"] not in doubts]
        if not who.reviewer:
            _ungrant(overlay)
        return self._again(who, base, "undid", changes=[asdict(a.change) for a in undone])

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
        """Waives a rule's findings for some subjects, or for all, at their present numbers.

        `by` defaults to the key's holder.
        """
        base = self._base(who, submittal_id)
        who.require_reviewer("waive a finding")
        findings = waivable(self._report(base)["findings"], rule, subjects or ())
        return self._waive(who, base, findings, reason, by)

    def waive_findings(
        self, who: Principal, submittal_id: str, places: Sequence[int], reason: str, by: str | None
    ) -> Submittal:
        """As `waive`, for these places in the latest report's `findings`, whatever their rules."""
        base = self._base(who, submittal_id)
        who.require_reviewer("waive a finding")
        findings = self._report(base)["findings"]
        chosen = [f for n, f in enumerate(findings) if n in places and f["outcome"] in WAIVABLE]
        if not chosen:
            raise InputError("choose at least one finding that can be waived")
        return self._waive(who, base, chosen, reason, by)

    def _waive(
        self, who: Principal, base: _Base, findings: list[Row], reason: str, by: str | None
    ) -> Submittal:
        if not reason.strip():
            raise InputError("a waiver needs a reason")
        signed = {"by": who.signature(by), "reason": reason.strip(), "date": str(now().date())}
        waivers = []
        for rule in dict.fromkeys(finding["rule"] for finding in findings):
            own = [finding for finding in findings if finding["rule"] == rule]
            subjects = list(dict.fromkeys(finding["subject"] for finding in own))
            waivers.append({"rule": rule, "subjects": subjects, **signed})
            more = {"covers": list(map(as_waived, own)), "entered_by": _typist(who, by)}
            base.overlay.waivers.append(waivers[-1] | more)
        self._validate(base)
        others = {"others": waivers[1:]} if waivers[1:] else {}
        return self._again(who, base, "waived", waiver=waivers[0], **others)

    def withdraw_waivers(
        self, who: Principal, submittal_id: str, rule: str, subjects: Collection[str] | None = None
    ) -> Submittal:
        """Takes back what `waive` granted for a rule, for some subjects or for all."""
        base = self._base(who, submittal_id)
        who.require_reviewer("withdraw a waiver")
        left = (without(w, subjects) if w["rule"] == rule else w for w in base.overlay.waivers)
        kept = [waiver for waiver in left if waiver]
        if kept == base.overlay.waivers:
            raise NotFound("No waiver of that rule was entered here.")
        base.overlay.waivers = kept
        return self._again(who, base, "withdrew waivers", rule=rule)

    def dismiss(
        self,
        who: Principal,
        submittal_id: str,
        ids: Sequence[str],
        reason: str,
        by: str | None = None,
        *,
        read_as: Sequence[Change] = (),
    ) -> Submittal:
        """Clears doubts. With `read_as`, one doubt's text is entered as those values."""
        base = self._base(who, submittal_id)
        who.require_reviewer("dismiss a doubt")
        if not reason.strip():
            raise InputError("a dismissal needs a reason")
        doubts = {left["id"]: left for left in self._report(base)["not_read"] if left.get("id")}
        _require_known(ids, doubts, "doubt")
        if read_as:
            _enter(who, base, read_as, doubt=ids[0])
        rows = [{"id": id, "by": who.signature(by), "reason": reason.strip()} for id in ids]
        base.overlay.dismissed = _merged(base.overlay.dismissed, rows)
        self._validate(base)
        texts = [doubts[id].get("text") or doubts[id]["reason"] for id in ids]
        return self._again(who, base, "dismissed", ids=list(ids), texts=texts, reason=reason)

    def withdraw_dismissal(self, who: Principal, submittal_id: str, doubt: str) -> Submittal:
        return self._withdraw(who, submittal_id, "dismissed", doubt, "dismissal")

    def confirm(
        self,
        who: Principal,
        submittal_id: str,
        ids: Sequence[str],
        by: str | None = None,
        *,
        corrected: Sequence[Change] = (),
    ) -> Submittal:
        """Says that values were read rightly from their pictures, and corrects the others."""
        base = self._base(who, submittal_id)
        who.require_reviewer("confirm a scanned value")
        values = {each["id"]: each["text"] for each in self._report(base).get("unconfirmed", ())}
        if corrected:
            _enter(who, base, corrected)
            self._validate(base)
        if ids or not corrected:
            _require_known(ids, values, "unconfirmed value")
        rows = [{"id": id, "by": who.signature(by)} for id in ids]
        base.overlay.confirmed = _merged(base.overlay.confirmed, rows)
        detail = {"texts": [values[id] for id in ids], "changes": list(map(asdict, corrected))}
        return self._again(who, base, "confirmed", ids=list(ids), **detail)

    def withdraw_confirmation(self, who: Principal, submittal_id: str, value: str) -> Submittal:
        return self._withdraw(who, submittal_id, "confirmed", value, "confirmation")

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
        """Puts one of `settings.response_labels` on a report, the latest by default.

        The comments are kept with it as they then stand.
        """
        labels = self._context.settings.response_labels
        with self._database.write() as session:
            submittal = find_submittal(session, who, submittal_id, lock=True)
            who.require_reviewer("respond to a submittal")
            require_open(view_of(session, who, submittal_id))
            if label not in labels:
                raise InputError(f"the response must be one of: {'; '.join(labels)}")
            job = done_job(session, submittal, number)
            date = now().date().isoformat()
            response = ReviewResponse(
                label, who.signature(by), date, note or None, _typist(who, by)
            )
            issue(session, who, submittal, job, self._context.settings)
            job.response = {n: v for n, v in asdict(response).items() if v or n != "entered_by"}
            announce(session, submittal, job, "responded")
            record(session, who, submittal_id, "responded", job.number, response=job.response)
        return response

    def _withdraw(
        self, who: Principal, submittal_id: str, table: str, id: str, noun: str
    ) -> Submittal:
        base = self._base(who, submittal_id)
        who.require_reviewer(f"withdraw a {noun}")
        rows: list[Row] = getattr(base.overlay, table)
        if all(row["id"] != id for row in rows):
            raise NotFound(f"No such {noun} was entered here.")
        setattr(base.overlay, table, [row for row in rows if row["id"] != id])
        return self._again(who, base, f"withdrew {noun}", ids=[id])

    def _base(self, who: Principal, submittal_id: str, *, eager: bool = False) -> _Base:
        with self._database.read() as session:
            design = sorted(f.sha256 for f in view_of(session, who, submittal_id).design_files)
            who.require_writer()
            query = select(JobRow).filter_by(submittal_id=submittal_id)
            jobs = session.scalars(query.order_by(JobRow.number.desc())).all()
            if not jobs:
                raise NotFound("There is no such submittal.")
            job = next((job for job in jobs if job.status == "done"), jobs[-1])
            eager = eager and job.status == "done"
            if eager:
                job = next(job for job in jobs if job.status != "failed")
            return _Base(submittal_id, jobs[0].number, job, overlay_of(session, job), design, eager)

    def _material(self, base: _Base) -> Material:
        _require_report(base)
        with self._database.read() as session:
            return material(session, base.submittal_id, base.overlay, base.job)

    def _validate(self, base: _Base) -> None:
        self._context.sandboxed(checking.validate, self._material(base))

    def _report(self, base: _Base) -> Row:
        _require_report(base)
        with self._database.read() as session:
            report: Row = json.loads(stored_report(session, base.job))
        return report

    def _again(self, who: Principal, base: _Base, action: str, **detail: Any) -> Submittal:
        with self._database.write() as session:
            submittal = find_submittal(session, who, base.submittal_id, lock=True)
            standing = view_of(session, who, submittal.id)
            _require_unchanged(standing, base)
            if base.eager or not who.reviewer:
                require_unsigned(standing)
            if signed := standing.response:
                record(session, who, submittal.id, "reopened", base.latest, response=asdict(signed))
            submittal.latest += 1
            self._context.add_job(session, who, submittal, base.overlay)
            record(session, who, submittal.id, action, submittal.latest, **detail)
            queued = view_of(session, who, submittal.id)
        self._context.dispatch()
        return queued


def _enter(
    who: Principal, base: _Base, changes: Sequence[Change], doubt: str | None = None
) -> None:
    if not changes:
        raise InputError("there is nothing to change")
    for change in changes:
        require_allowed(who, base.overlay, change, bool(base.design))
        answer = Answer(change=change, by=who.name, by_reviewer=who.reviewer, doubt=doubt)
        answer.report = base.latest + 1
        if answer.outranks_files and change.table in ("project", "requirements"):
            answer.design = base.design
        base.overlay.answers.append(answer)
    if not who.reviewer:
        _ungrant(base.overlay)


def _last_entered(answers: Sequence[Answer]) -> list[Answer]:
    own = [answer for answer in answers if answer.report and not answer.carried]
    if not own:
        raise NotFound("No entered value is left to undo.")
    return [answer for answer in own if answer.report == own[-1].report]


def _ungrant(overlay: Overlay) -> None:
    """What a reviewer granted was for the package as it stood."""
    for rows in (overlay.waivers, overlay.dismissed, overlay.confirmed):
        rows[:] = [row | {"requested": True} for row in rows]


def _typist(who: Principal, typed: str | None) -> str | None:
    """The key's holder, where they sign in another's name. The local user has no name to give."""
    return who.name if who.account and who.signature(typed) != who.name else None


def _require_report(base: _Base) -> None:
    if base.job.status in UNFINISHED and not base.eager:
        raise NotReady(_BEING_CHECKED)
    if base.job.status == "failed":
        raise Conflict("The package could not be read; send a revision instead.")


def _require_unchanged(standing: Submittal, base: _Base) -> None:
    require_open(standing)
    if standing.status in UNFINISHED and not base.eager:
        raise NotReady(_BEING_CHECKED)
    if standing.report_number != base.latest or (
        standing.status == "done" and base.job.number != base.latest
    ):
        raise Conflict("Someone else has just changed this submittal; try again.")


def _require_known(ids: Sequence[str], known: Collection[str], noun: str) -> None:
    if not ids:
        raise InputError(f"name at least one {noun}")
    if unknown := [id for id in ids if id not in known]:
        raise InputError(Problem(None, f"the report has no {noun} {id}") for id in unknown)


def _merged(rows: list[Row], new: list[Row]) -> list[Row]:
    return list({row["id"]: row for row in (*rows, *new)}.values())
