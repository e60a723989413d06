"""A saved project's design files, and what was read from them. `number` counts the issues."""

from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import Any

import anyio
from sqlalchemy import select
from sqlalchemy.orm import Session

from wwrcheck.intake.write import package_to_yaml
from wwrcheck.model.amend import Change
from wwrcheck.model.package import Package
from wwrcheck.model.source import InputError, InputFile
from wwrcheck_api.service import design_corrections
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.context import Context, find_project, find_submittal, record
from wwrcheck_api.service.design_issues import as_read, design_view, find_issue, issue_view
from wwrcheck_api.service.design_views import Design, DesignChanges, DesignIssue
from wwrcheck_api.service.refusals import Forbidden, NotFound
from wwrcheck_api.service.reissues import changes_at
from wwrcheck_api.service.reports import Download
from wwrcheck_api.service.submittals import MAX_NUMBER
from wwrcheck_api.service.uploads import add_design, file_columns, plain_name
from wwrcheck_worker.corrections import corrected, corrections_in
from wwrcheck_worker.store.designs import design_files, design_ids
from wwrcheck_worker.store.tables import UNFINISHED, DesignFileRow, DesignRow, JobRow, ProjectRow


class Designs:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._database = context.database

    def issue(
        self,
        who: Principal,
        project_id: str,
        files: Sequence[InputFile],
        keep: Collection[int] | None = None,
    ) -> Design:
        """Makes the next issue, and queues its reading. The same files again make none.

        `keep` numbers the last issue's files that stay. Left out, all stay that are not replaced
        by a new file of the same name.
        """
        with self._database.write() as session:
            project = find_project(session, who, project_id, lock=True)
            who.require_reviewer("set a project's design files")
            last = session.get(DesignRow, project.design_id) if project.design_id else None
            if not files and keep is None:
                raise InputError("send at least one file, as a part named `design`")
            earlier = design_files(session, last.id) if last else []
            files = _next_issue(earlier, files, keep)
            if last is None or last.status == "failed" or set(files) != set(earlier):
                last = _add_issue(session, who, project, files, last.number + 1 if last else 1)
            issued = design_view(session, project, last)
        self._context.dispatch()
        return issued

    def get(self, who: Principal, project_id: str, number: int | None = None) -> Design:
        """A submitter who was given the project's id may read what binds them."""
        with self._database.read() as session:
            project = find_project(session, who, project_id)
            return design_view(session, project, find_issue(session, project, number))

    async def wait(
        self, who: Principal, project_id: str, seconds: float, number: int | None = None
    ) -> Design:
        """The design once it has been read, or as it stands after `seconds`."""
        await self._context.waiting.until(partial(self._ended, who, project_id, number), seconds)
        return await anyio.to_thread.run_sync(self.get, who, project_id, number)

    def issues(self, who: Principal, project_id: str) -> list[DesignIssue]:
        """Oldest first."""
        with self._database.read() as session:
            query = select(DesignRow).filter_by(
                project_id=find_project(session, who, project_id).id
            )
            rows = session.scalars(query.order_by(DesignRow.number)).all()
            return [issue_view(session, row) for row in rows]

    def package(self, who: Principal, project_id: str, number: int | None = None) -> Package:
        """With the corrections. Raises NotReady until it is read, and InputError if it failed."""
        with self._database.read() as session:
            project = find_project(session, who, project_id)
            design = as_read(session, find_issue(session, project, number))
        return corrected(design, corrections_in(project.corrections))

    def package_file(self, who: Principal, project_id: str, number: int | None = None) -> Download:
        """`package` as YAML, which can be sent back as a design file."""
        text = package_to_yaml(self.package(who, project_id, number))
        return Download(f"design-{project_id}.yaml", "application/yaml", text.encode())

    def file(
        self, who: Principal, project_id: str, file_number: int, number: int | None = None
    ) -> InputFile:
        with self._database.read() as session:
            row = find_issue(session, find_project(session, who, project_id), number)
            return _file(session, who, row, file_number)

    def originals(
        self, who: Principal, submittal_id: str, number: int | None = None
    ) -> list[InputFile]:
        """The design files of a submittal's report, but for those that the caller may not see."""
        with self._database.read() as session:
            rows = _designs_of(session, who, submittal_id, number)
            return [f for row in rows if _may_open(who, row) for f in design_files(session, row.id)]

    def file_of(
        self, who: Principal, submittal_id: str, file_number: int, number: int | None = None
    ) -> InputFile:
        """One of a submittal's `design_files`."""
        with self._database.read() as session:
            for row in _designs_of(session, who, submittal_id, number):
                count = len(issue_view(session, row).files)
                if file_number <= count:
                    return _file(session, who, row, file_number)
                file_number -= count
        raise NotFound("There is no such design file.")

    def correct(
        self,
        who: Principal,
        project_id: str,
        changes: Sequence[Change] = (),
        *,
        add: Sequence[Mapping[str, Any]] = (),
        remove: Sequence[str] = (),
        dismiss: Mapping[str, str] | None = None,
        confirm: Sequence[str] = (),
    ) -> Design:
        """Corrects what was read, for every later check. Reports already made do not change."""
        with self._database.write() as session:
            project = _to_correct(session, who, project_id)
            row = find_issue(session, project, None)
            new = design_corrections.asked(who, changes, add, remove, dismiss or {}, confirm)
            kept = corrections_in(project.corrections)
            merged = design_corrections.merged(as_read(session, row), kept, new)
            project.corrections = [each.model_dump(mode="json") for each in merged]
            entered = [each.model_dump(mode="json") for each in new]
            record(session, who, project.id, "corrected design", corrections=entered)
            return design_view(session, project, row)

    def withdraw(self, who: Principal, project_id: str, correction_id: str) -> Design:
        with self._database.write() as session:
            project = _to_correct(session, who, project_id)
            gone = [each for each in project.corrections or () if each["id"] == correction_id]
            if not gone:
                raise NotFound("There is no such correction.")
            project.corrections = [c for c in project.corrections or () if c not in gone] or None
            record(session, who, project.id, "withdrew correction", corrections=gone)
            return design_view(session, project, find_issue(session, project, None))

    def changes(self, who: Principal, project_id: str, number: int | None = None) -> DesignChanges:
        """What an issue changed, and those of the caller's submittals that this touches."""
        with self._database.read() as session:
            project = find_project(session, who, project_id)
            return changes_at(session, who, find_issue(session, project, number))

    def _ended(self, who: Principal, project_id: str, number: int | None) -> bool:
        with self._database.read() as session:
            issue = find_issue(session, find_project(session, who, project_id), number)
        return issue.status not in UNFINISHED


def _next_issue(
    earlier: Sequence[InputFile], sent: Sequence[InputFile], keep: Collection[int] | None
) -> list[InputFile]:
    new = [InputFile(plain_name(file.name), file.data) for file in sent]
    names = {file.name for file in new}
    if len(names) < len(new):
        raise InputError("two of the design files have the same name")
    if unknown := set(keep or ()) - set(range(1, len(earlier) + 1)):
        raise InputError(f"the last issue has no file {min(unknown)} to keep")
    kept = (file for number, file in enumerate(earlier, 1) if keep is None or number in keep)
    return [*(file for file in kept if file.name not in names), *new]


def _add_issue(
    session: Session, who: Principal, project: ProjectRow, files: Sequence[InputFile], number: int
) -> DesignRow:
    row = add_design(session, who, file_columns(files, "design"), project.id, number)
    project.design_id = row.id
    record(session, who, project.id, "issued design", issue=number, files=[f.name for f in files])
    return row


def _to_correct(session: Session, who: Principal, project_id: str) -> ProjectRow:
    project = find_project(session, who, project_id, lock=True)
    who.require_reviewer("correct a project's design")
    return project


def _designs_of(
    session: Session, who: Principal, submittal_id: str, number: int | None
) -> list[DesignRow]:
    submittal = find_submittal(session, who, submittal_id)
    number = min(number or submittal.latest, MAX_NUMBER)
    job = session.scalar(select(JobRow).filter_by(submittal_id=submittal.id, number=number))
    if job is None:
        raise NotFound("The submittal has no such report.")
    return [row for each in design_ids(job) if (row := session.get(DesignRow, each))]


def _may_open(who: Principal, row: DesignRow) -> bool:
    return who.sees_all or (row.owner, row.owner_role) == (who.owner, "submitter")


def _file(session: Session, who: Principal, row: DesignRow, number: int) -> InputFile:
    if not _may_open(who, row):
        raise Forbidden("The engineer's files are not shown to submitters.")
    file = session.get(DesignFileRow, (row.id, number)) if 0 < number <= MAX_NUMBER else None
    if file is None:
        raise NotFound("There is no such design file.")
    return InputFile(file.name, file.data)
