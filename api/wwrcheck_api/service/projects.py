"""Saved projects: the engineer's notes, entered once for every package sent to the project."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import exists, select
from sqlalchemy.orm import Session

from wwrcheck.model.amend import Change, amend
from wwrcheck.model.package import Package
from wwrcheck.model.source import InputError
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.context import Context, find_project, record
from wwrcheck_api.service.refusals import Conflict, Forbidden
from wwrcheck_api.service.submittals import events_of
from wwrcheck_api.service.uploads import MAX_LABEL
from wwrcheck_api.service.views import Event, SavedProject
from wwrcheck_worker.store.columns import new_id, now, storable
from wwrcheck_worker.store.tables import DesignRow, JobRow, ProjectRow, SubmittalRow


class Projects:
    def __init__(self, context: Context) -> None:
        self._database = context.database

    def all(self, who: Principal) -> list[SavedProject]:
        """By name. A submitter gets only those that they have sent a package to."""
        query = select(ProjectRow).where(who.sees(ProjectRow))
        if not who.sees_all and who.projects is None:
            query = query.where(
                exists().where(SubmittalRow.project_id == ProjectRow.id, who.sees(SubmittalRow))
            )
        with self._database.read() as session:
            rows = session.scalars(query.order_by(ProjectRow.name, ProjectRow.id)).all()
            return [_view(session, row) for row in rows]

    def get(self, who: Principal, project_id: str) -> SavedProject:
        """A submitter who was given the id may read the notes that bind them."""
        with self._database.read() as session:
            return _view(session, find_project(session, who, project_id))

    def save(
        self, who: Principal, name: str, notes: Mapping[str, Any], project_id: str | None = None
    ) -> SavedProject:
        """Makes a project, or replaces one's name and notes. Reports already made do not change.

        `notes` holds columns of a package's `project`, written as in a file.
        """
        who.require_reviewer("set a project's notes")
        name = storable(name).strip()
        if not 0 < len(name) <= MAX_LABEL:
            raise InputError(f"a project needs a name of 1 to {MAX_LABEL} characters")
        changes = [Change("project", column, value) for column, value in notes.items()]
        read = amend(Package(), changes, "notes").project.model_dump(exclude_none=True)
        with self._database.write() as session:
            if project_id is None:
                who.require_untied("make a project")
                row = ProjectRow(id=new_id(), organisation=who.organisation)
            else:
                row = find_project(session, who, project_id, lock=True)
            row.name, row.notes, row.updated_by, row.updated_at = name, read, who.name, now()
            session.add(row)
            record(session, who, row.id, "set notes", name=name, notes=read)
            return _view(session, row)

    def history(self, who: Principal, project_id: str) -> list[Event]:
        if not who.sees_all:
            raise Forbidden("A submitter may not read a project's history.")
        with self._database.read() as session:
            return events_of(session, who, find_project(session, who, project_id).id)

    def delete(self, who: Principal, project_id: str) -> None:
        who.require_reviewer("delete a project")
        with self._database.write() as session:
            row = find_project(session, who, project_id, lock=True)
            if session.scalar(select(SubmittalRow.id).filter_by(project_id=row.id).limit(1)):
                raise Conflict("The project has submittals; delete those first.")
            cited = select(JobRow.id).join(DesignRow, DesignRow.id == JobRow.project_design_id)
            if session.scalar(cited.where(DesignRow.project_id == row.id).limit(1)):
                raise Conflict("Reports that are now in another project rest on its design files.")
            session.delete(row)
            record(session, who, row.id, "deleted")


def _view(session: Session, row: ProjectRow) -> SavedProject:
    design = session.get(DesignRow, row.design_id) if row.design_id else None
    return SavedProject.model_validate(row).model_copy(update={"design": design and design.number})
