"""Giving a stored submittal a project or design files. Each makes a new report."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from typing import Any

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from wwrcheck.model.source import InputFile
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.context import Context, find_project, find_submittal, record
from wwrcheck_api.service.entitlements import require_open
from wwrcheck_api.service.refusals import NotReady
from wwrcheck_api.service.reports import overlay_of
from wwrcheck_api.service.submittals import view_of
from wwrcheck_api.service.uploads import add_design, file_columns
from wwrcheck_api.service.views import Submittal
from wwrcheck_worker.overlay import Overlay
from wwrcheck_worker.store.tables import UNFINISHED, JobRow, SubmittalRow


class Attaching:
    def __init__(self, context: Context) -> None:
        self._context = context

    def to_project(self, who: Principal, submittal_id: str, project_id: str) -> Submittal:
        """Moves the whole line of revisions, and checks this one against the project."""
        with self._writing(who, submittal_id, "attach a submittal to a project") as (session, row):
            project = find_project(session, who, project_id)
            line = update(SubmittalRow).filter_by(family=row.family)
            session.execute(line.values(project_id=project.id))
            overlay = _last_overlay(session, row)
            if project.design_id:
                overlay.scope = "design"
            detail = {"project": project.id, "name": project.name}
            return self._check(session, who, row, overlay, "attached to project", detail)

    def design(self, who: Principal, submittal_id: str, files: Sequence[InputFile]) -> Submittal:
        """The files take the place of any that came with the submittal."""
        with self._writing(who, submittal_id, "add design files later") as (session, row):
            columns = file_columns(files, "design")
            row.design_id = add_design(session, who, columns).id
            overlay = _last_overlay(session, row).model_copy(update={"scope": "design"})
            detail = {"files": [file["name"] for file in columns]}
            return self._check(session, who, row, overlay, "added design files", detail)

    def trust_scans(self, who: Principal, submittal_id: str, trust: bool) -> Submittal:
        """Takes every value read from a picture as read, or stops doing so."""
        with self._writing(who, submittal_id, "trust scans") as (session, row):
            overlay = _last_overlay(session, row).model_copy(update={"trust_scans": trust})
            action = "trusted scans" if trust else "stopped trusting scans"
            return self._check(session, who, row, overlay, action, {})

    @contextmanager
    def _writing(
        self, who: Principal, submittal_id: str, action: str
    ) -> Iterator[tuple[Session, SubmittalRow]]:
        with self._context.database.write() as session:
            row = find_submittal(session, who, submittal_id, lock=True)
            who.require_reviewer(action)
            standing = view_of(session, who, row.id)
            require_open(standing)
            if standing.status in UNFINISHED:
                raise NotReady("The package is being checked; wait for that report first.")
            if signed := standing.response:
                record(session, who, row.id, "reopened", row.latest, response=asdict(signed))
            yield session, row
        self._context.dispatch()

    def _check(
        self,
        session: Session,
        who: Principal,
        row: SubmittalRow,
        overlay: Overlay,
        action: str,
        detail: dict[str, Any],
    ) -> Submittal:
        row.latest += 1
        self._context.add_job(session, who, row, overlay)
        record(session, who, row.id, action, row.latest, **detail)
        return view_of(session, who, row.id)


def _last_overlay(session: Session, row: SubmittalRow) -> Overlay:
    """That of the last check that was done, or else of the first."""
    query = select(JobRow).filter_by(submittal_id=row.id).order_by(JobRow.number.desc())
    jobs = session.scalars(query).all()
    return overlay_of(session, next((job for job in jobs if job.status == "done"), jobs[-1]))
