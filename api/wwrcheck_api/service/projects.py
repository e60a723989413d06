"""Saved projects: the engineer's notes, entered once for every package sent to the project."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import exists, select

from wwrcheck.model.amend import Change, amend
from wwrcheck.model.package import Package
from wwrcheck.model.source import InputError
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.context import Context, find_project, record
from wwrcheck_api.service.refusals import Conflict
from wwrcheck_api.service.submittals import events_of
from wwrcheck_api.service.submitting import MAX_LABEL
from wwrcheck_api.service.views import Event, SavedProject
from wwrcheck_worker.store.columns import new_id, now, storable
from wwrcheck_worker.store.tables import ProjectRow, SubmittalRow


class Projects:
    def __init__(self, context: Context) -> None:
        self._database = context.database

    def all(self, who: Principal) -> list[SavedProject]:
        """By name. A submitter gets only those that they have sent a package to."""
        query = select(ProjectRow).filter_by(organisation=who.organisation)
        if not who.reviewer:
            query = query.where(
                exists().where(SubmittalRow.project_id == ProjectRow.id, who.sees(SubmittalRow))
            )
        with self._database.read() as session:
            rows = session.scalars(query.order_by(ProjectRow.name, ProjectRow.id))
            return [SavedProject.model_validate(row) for row in rows]

    def get(self, who: Principal, project_id: str) -> SavedProject:
        """A submitter who was given the id may read the notes that bind them."""
        with self._database.read() as session:
            return SavedProject.model_validate(find_project(session, who, project_id))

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
                row = ProjectRow(id=new_id(), organisation=who.organisation)
            else:
                row = find_project(session, who, project_id, lock=True)
            row.name, row.notes, row.updated_by, row.updated_at = name, read, who.name, now()
            session.add(row)
            record(session, who, row.id, "set notes", name=name, notes=read)
            return SavedProject.model_validate(row)

    def history(self, who: Principal, project_id: str) -> list[Event]:
        who.require_reviewer("read a project's history")
        with self._database.read() as session:
            return events_of(session, who, find_project(session, who, project_id).id)

    def delete(self, who: Principal, project_id: str) -> None:
        who.require_reviewer("delete a project")
        with self._database.write() as session:
            row = find_project(session, who, project_id, lock=True)
            if session.scalar(select(SubmittalRow.id).filter_by(project_id=row.id).limit(1)):
                raise Conflict("The project has submittals; delete those first.")
            session.delete(row)
            record(session, who, row.id, "deleted")
