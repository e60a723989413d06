"""The reviewer's comments: a draft while the review is open, and fixed once it is signed."""

from collections.abc import Sequence
from dataclasses import dataclass

from pydantic import TypeAdapter
from sqlalchemy import select
from sqlalchemy.orm import Session

from wwrcheck.model.report import Report
from wwrcheck.model.source import InputError, Source
from wwrcheck.report.formats import FORMATS
from wwrcheck.report.response import ReviewResponse
from wwrcheck.report.returned import RETURNED_FORMATS, write_returned
from wwrcheck.report.returned.comments import OWN, Comment, Decision, Edit, comments_of, sent
from wwrcheck.report.returned.follow_up import FollowUp, follow_up
from wwrcheck.report.returned.transmittal import STAMP_TEXT, Stamp, Transmittal
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.context import Context, find_submittal
from wwrcheck_api.service.entitlements import require_open, require_unsigned
from wwrcheck_api.service.refusals import Conflict, NotFound
from wwrcheck_api.service.reports import Download, done_job, overlay_of, readable_job, stored_report
from wwrcheck_api.service.submittals import view_of
from wwrcheck_worker import checking
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.columns import new_id, storable
from wwrcheck_worker.store.jobs import material, original_files
from wwrcheck_worker.store.tables import JobRow, SubmittalRow

MAX_TEXT = 4000
MAX_EDITS = 10_000


@dataclass(frozen=True, slots=True)
class _Issued:
    """What a signature fixes, beside the report itself."""

    comments: list[Comment]
    earlier: list[FollowUp]
    stamp: Stamp


_ISSUED = TypeAdapter(_Issued)
_EDITS = TypeAdapter(list[Edit])


class Comments:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._database = context.database

    def get(
        self, who: Principal, submittal_id: str, number: int | None = None, *, early: bool = False
    ) -> Transmittal:
        """A report with its comments. A submitter is never shown the reviewer's draft.

        With `early`, a report whose fixes are still being searched for will do.
        """
        with self._database.read() as session:
            row = find_submittal(session, who, submittal_id)
            job = (readable_job if early else done_job)(session, row, number)
            report = _report(session, job)
            issued = _standing(session, who, row, job, report, self._context.settings)
            response = ReviewResponse(**job.response) if job.response else None
        comments = issued.comments if who.sees_all or not response else sent(issued.comments)
        reference = row.reference or ""
        return Transmittal(report, comments, response, issued.earlier, issued.stamp, reference)

    def download(
        self, who: Principal, submittal_id: str, format: str = "pdf", number: int | None = None
    ) -> Download:
        """The stamped PDF, or the short log."""
        if format not in RETURNED_FORMATS:
            raise InputError(f"there is no such format; choose from {', '.join(RETURNED_FORMATS)}")
        transmittal = self.get(who, submittal_id, number)
        with self._database.read() as session:
            originals = original_files(session, submittal_id) if format == "pdf" else []
        data = self._context.sandboxed(write_returned, transmittal, format, originals)
        name = f"{'returned' if format == 'pdf' else 'comments'}-{submittal_id}.{format}"
        return Download(name, FORMATS[format].media_type, data)

    def change(
        self,
        who: Principal,
        submittal_id: str,
        comment_id: str,
        *,
        decision: Decision | None = None,
        text: str | None = None,
    ) -> None:
        """Sends, notes, drops or rewords one. Empty text brings back the checks' own words."""
        comments = self.get(who, submittal_id).comments
        who.require_reviewer("edit a comment")
        comment = next((each for each in comments if each.id == comment_id), None)
        if comment is None:
            raise NotFound("There is no such comment in the latest report.")
        if text is not None:
            text = _wording(text, needed=comment.own)
        self._add(who, submittal_id, Edit(comment.about, who.name, decision, text))

    def add(
        self,
        who: Principal,
        submittal_id: str,
        text: str,
        marks: Sequence[str] = (),
        place: Source | None = None,
    ) -> None:
        """The reviewer's own. It is clouded at `place`, or else at the marks' callouts."""
        known = {mat.mark for mat in self.get(who, submittal_id).report.mats}
        who.require_reviewer("add a comment")
        if unknown := [mark for mark in marks if mark not in known]:
            raise InputError(f"there is no mat {unknown[0]}")
        words = _wording(text, needed=True)
        edit = Edit({OWN + new_id(): ""}, who.name, "send", words, tuple(marks), place)
        self._add(who, submittal_id, edit)

    def undo(self, who: Principal, submittal_id: str) -> None:
        """Takes back the last edit of this revision."""
        with self._database.write() as session:
            row = _to_edit(session, who, submittal_id)
            if not row.comments or row.comments[-1].get("carried"):
                raise NotFound("No edit of a comment is left to undo.")
            row.comments = row.comments[:-1]

    def edits(self, who: Principal, submittal_id: str) -> list[Edit]:
        with self._database.read() as session:
            return _edits(who, find_submittal(session, who, submittal_id))

    def _add(self, who: Principal, submittal_id: str, edit: Edit) -> None:
        with self._database.write() as session:
            row = _to_edit(session, who, submittal_id)
            if len(row.comments or ()) >= MAX_EDITS:
                raise Conflict(f"A submittal's comments may be edited {MAX_EDITS:,} times.")
            row.comments = [*(row.comments or ()), *_EDITS.dump_python([edit], mode="json")]


def issue(
    session: Session, who: Principal, row: SubmittalRow, job: JobRow, settings: Settings
) -> None:
    """Fixes a report's comments as they stand, so that later edits and wordings leave them be."""
    issued = _standing(session, who, row, job, _report(session, job), settings)
    job.issued = _ISSUED.dump_python(issued, mode="json")


def _standing(
    session: Session,
    who: Principal,
    row: SubmittalRow,
    job: JobRow,
    report: Report,
    settings: Settings,
) -> _Issued:
    if job.issued:
        return _ISSUED.validate_python(job.issued)
    comments = _comments(session, who, row, job, report)
    earlier = []
    if before := _last_review(session, who, row):
        old = _report(session, before[1])
        earlier = follow_up(old, _comments(session, who, *before, old), report, comments)
    stamp = Stamp(settings.firm_name, settings.response_labels, settings.stamp_text or STAMP_TEXT)
    return _Issued(comments, earlier, stamp)


def _comments(
    session: Session, who: Principal, row: SubmittalRow, job: JobRow, report: Report
) -> list[Comment]:
    if job.issued:
        return _ISSUED.validate_python(job.issued).comments
    callouts = {}
    if any(mat.source and mat.source.file.startswith("entered by") for mat in report.mats):
        # A corrected style has lost its place on the sheet, but its row has not.
        package = checking.assemble(material(session, row.id, overlay_of(session, job), job))
        for mat in package.mats:
            places = (mat.sources.get(column) for column in ("style", "", "mark"))
            if place := next((place for place in places if place and place.box), None):
                callouts[mat.mark] = place
    return comments_of(report, _edits(who, row), callouts)


def _last_review(
    session: Session, who: Principal, row: SubmittalRow
) -> tuple[SubmittalRow, JobRow] | None:
    """The last signed report of the revision before, or else its last report."""
    while row.supersedes:
        query = select(SubmittalRow).filter_by(id=row.supersedes).where(who.sees(SubmittalRow))
        if (earlier := session.scalar(query)) is None:
            break
        row = earlier
        done = select(JobRow).filter_by(submittal_id=row.id, status="done")
        if jobs := session.scalars(done.order_by(JobRow.number.desc())).all():
            return row, next((job for job in jobs if job.response), jobs[0])
    return None


def _report(session: Session, job: JobRow) -> Report:
    return Report.model_validate_json(stored_report(session, job))


def _edits(who: Principal, row: SubmittalRow) -> list[Edit]:
    return _EDITS.validate_python(row.comments or []) if who.sees_all else []


def _to_edit(session: Session, who: Principal, submittal_id: str) -> SubmittalRow:
    row = find_submittal(session, who, submittal_id, lock=True)
    who.require_reviewer("edit a comment")
    standing = view_of(session, who, submittal_id)
    require_open(standing)
    require_unsigned(standing)
    return row


def _wording(text: str, *, needed: bool) -> str:
    text = storable(text).strip()
    if needed and not text:
        raise InputError("the comment has no words")
    if len(text) > MAX_TEXT:
        raise InputError(f"a comment may have at most {MAX_TEXT:,} characters")
    return text
