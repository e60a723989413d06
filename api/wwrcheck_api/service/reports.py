"""A submittal's reports. `number` counts them from 1; left out, it means the latest."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from wwrcheck.intake.write import package_to_yaml
from wwrcheck.model.package import Package
from wwrcheck.model.report import Report
from wwrcheck.model.source import InputError
from wwrcheck.report.diff import Diff, diff_reports
from wwrcheck.report.formats import FORMATS
from wwrcheck.report.response import ReviewResponse
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.context import Context, find_submittal
from wwrcheck_api.service.refusals import NotFound, NotReady
from wwrcheck_api.service.submittals import MAX_NUMBER, check_of
from wwrcheck_api.service.views import Check
from wwrcheck_worker import checking
from wwrcheck_worker.overlay import Overlay
from wwrcheck_worker.store.materials import material, original_files
from wwrcheck_worker.store.tables import UNFINISHED, JobRow, SubmittalRow


@dataclass(frozen=True, slots=True)
class Download:
    name: str
    media_type: str
    data: bytes


class Reports:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._database = context.database

    def checks(self, who: Principal, submittal_id: str) -> list[Check]:
        """Every check of a submittal, oldest first."""
        with self._database.read() as session:
            find_submittal(session, who, submittal_id)
            query = select(JobRow).filter_by(submittal_id=submittal_id).order_by(JobRow.number)
            return [check_of(job) for job in session.scalars(query)]

    def get(self, who: Principal, submittal_id: str, number: int | None = None) -> Report:
        """Raises NotReady before there are findings, and InputError if the check failed."""
        with self._database.read() as session:
            job = readable_job(session, find_submittal(session, who, submittal_id), number)
            return Report.model_validate_json(stored_report(session, job))

    def download(
        self, who: Principal, submittal_id: str, format: str = "json", number: int | None = None
    ) -> Download:
        """The report in one of `FORMATS`, with the reviewer's response if it has one."""
        if format not in FORMATS:
            raise InputError(f"there is no such format; choose from {', '.join(FORMATS)}")
        with self._database.read() as session:
            job = done_job(session, find_submittal(session, who, submittal_id), number)
            data = stored_report(session, job)
            originals = original_files(session, submittal_id) if format == "marked-pdf" else []
        if format != "json" or job.response:
            response = ReviewResponse(**job.response) if job.response else None
            data = self._context.sandboxed(checking.write, data, format, originals, response)
        name = f"report-{submittal_id}-{job.number}.{FORMATS[format].extension}"
        return Download(name, FORMATS[format].media_type, data)

    def package(self, who: Principal, submittal_id: str, number: int | None = None) -> Package:
        """The package as it was checked: with its answers, waivers and the project's notes."""
        with self._database.read() as session:
            job = readable_job(session, find_submittal(session, who, submittal_id), number)
            parts = material(session, submittal_id, overlay_of(session, job), job)
        # A job with findings has left a snapshot, so no caller's file is read here.
        return checking.assemble(parts)

    def package_file(
        self, who: Principal, submittal_id: str, number: int | None = None
    ) -> Download:
        """`package` as a YAML file, which can be sent as the next revision."""
        self.require_done(who, submittal_id, number)
        text = package_to_yaml(self.package(who, submittal_id, number))
        return Download(f"package-{submittal_id}.yaml", "application/yaml", text.encode())

    def diff(
        self,
        who: Principal,
        submittal_id: str,
        *,
        number: int | None = None,
        against: str | None = None,
        against_number: int | None = None,
    ) -> Diff:
        """What has changed since the submittal `against`, by default the one it supersedes.

        Given its own id as `against`, it compares two reports of one submittal.
        """
        with self._database.read() as session:
            superseded = find_submittal(session, who, submittal_id).supersedes
        if not (earlier := against or superseded):
            raise NotFound("The submittal supersedes no other; name one to compare it with.")
        self.require_done(who, earlier, against_number)
        self.require_done(who, submittal_id, number)
        return diff_reports(
            self.get(who, earlier, against_number), self.get(who, submittal_id, number)
        )

    def overlay(self, who: Principal, submittal_id: str, number: int | None = None) -> Overlay:
        """The answers, waivers and notes that were entered in the service for this report."""
        with self._database.read() as session:
            job = readable_job(session, find_submittal(session, who, submittal_id), number)
            return overlay_of(session, job)

    def require_done(self, who: Principal, submittal_id: str, number: int | None = None) -> None:
        """For what must not be made from findings that still lack their fixes."""
        with self._database.read() as session:
            done_job(session, find_submittal(session, who, submittal_id), number)


def done_job(session: Session, submittal: SubmittalRow, number: int | None) -> JobRow:
    job = readable_job(session, submittal, number)
    if job.status != "done":
        raise _not_ready(job)
    return job


def readable_job(session: Session, submittal: SubmittalRow, number: int | None) -> JobRow:
    """A job that is done, or whose findings are stored while it searches for fixes."""
    job = None
    if number is None or 0 < number <= MAX_NUMBER:
        query = select(JobRow).filter_by(
            submittal_id=submittal.id, number=number or submittal.latest
        )
        job = session.scalar(query)
    if job is None:
        raise NotFound("The submittal has no such report.")
    if job.status in UNFINISHED and not job.findings_ready:
        raise _not_ready(job)
    if job.status == "failed":
        raise InputError(fault.problem() for fault in check_of(job).errors)
    return job


def _not_ready(job: JobRow) -> NotReady:
    return NotReady(f"The report is not ready: the package is {job.status}.")


def stored_report(session: Session, job: JobRow) -> bytes:
    report: bytes = _column(session, job, JobRow.report)
    return report


def overlay_of(session: Session, job: JobRow) -> Overlay:
    return Overlay.model_validate(_column(session, job, JobRow.overlay))


def _column(session: Session, job: JobRow, column: Any) -> Any:
    value = session.scalar(select(column).filter_by(id=job.id))
    if value is None:  # deleted since the job was read
        raise NotFound("There is no such submittal.")
    return value
