"""Taking in a package. It is in the database before the caller hears that it was accepted."""

import hashlib
import json
from collections.abc import Sequence
from typing import Any

from sqlalchemy import select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from wwrcheck.model.report import ReviewScope
from wwrcheck.model.source import InputError, InputFile
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.carrying import carry_forward
from wwrcheck_api.service.context import (
    Context,
    find_project,
    find_submittal,
    has_reviewers_design,
    record,
)
from wwrcheck_api.service.refusals import Conflict, Forbidden
from wwrcheck_api.service.submittals import view_of
from wwrcheck_api.service.uploads import MAX_FILES, MAX_LABEL, add_design, file_columns, plain_name
from wwrcheck_api.service.views import Submittal
from wwrcheck_worker import checking
from wwrcheck_worker.material import Material
from wwrcheck_worker.overlay import Overlay
from wwrcheck_worker.store.columns import new_id
from wwrcheck_worker.store.tables import FileRow, JobRow, SubmittalRow

__all__ = ["MAX_FILES", "MAX_LABEL", "Inbox", "plain_name"]

Files = list[dict[str, Any]]


class Inbox:
    def __init__(self, context: Context) -> None:
        self._context = context

    def submit(
        self,
        who: Principal,
        files: Sequence[InputFile],
        *,
        reference: str | None = None,
        project: str | None = None,
        supersedes: str | None = None,
        idempotency_key: str | None = None,
        read_first: bool = False,
        design: Sequence[InputFile] = (),
        scope: ReviewScope | None = None,
        trust_scans: bool = False,
        carry: bool = False,
        waivers_requested: bool = False,
        findings_first: bool = False,
    ) -> Submittal:
        """Stores and queues a package.

        A revision keeps the project of the one it supersedes, and its design files and scope unless
        it brings its own. With `carry` it also keeps the answers and waivers.

        With `read_first`, a package that cannot be read raises InputError and is not stored.
        Without, it is accepted and ends `failed` with the same problems.

        With `findings_first`, a large package's findings can be read before it is `done`.
        """
        overlay = _first_overlay(who, scope, trust_scans, waivers_requested)
        overlay.findings_first = findings_first
        own = file_columns(files, "files")
        designs = file_columns(design, "design") if design else []
        options = [_digests(designs), scope, trust_scans, carry, waivers_requested]
        row = _new_row(who, own, reference, project, supersedes, idempotency_key)
        row.fingerprint = _fingerprint(own, [reference, project, supersedes], options)
        if earlier := self._repeat_of(who, row):
            return earlier
        if read_first:
            named = [InputFile(file["name"], file["data"]) for file in own]
            rules = self._context.settings.rules
            self._context.sandboxed(checking.validate, Material(named, overlay), rules)
        try:
            accepted = self._store(who, row, own, designs, overlay, carry)
        except (IntegrityError, Conflict) as error:
            # The same request may have been stored on another connection in the meantime.
            if earlier := self._repeat_of(who, row):
                return earlier
            if isinstance(error, Conflict):
                raise
            raise Conflict("Its project or its earlier revision has just changed.") from None
        self._context.dispatch()
        return accepted

    def _store(
        self,
        who: Principal,
        row: SubmittalRow,
        files: Files,
        designs: Files,
        overlay: Overlay,
        carry: bool,
    ) -> Submittal:
        with self._context.database.write() as session:
            _place(session, who, row)
            if not who.reviewer and (designs or overlay.scope == "code"):
                _refuse_to_set_design_aside(session, row)
            if designs:
                row.design_id = add_design(session, who, designs).id
            elif overlay.scope is None:
                overlay.scope = _earlier_scope(session, row)
            if carry:
                overlay = carry_forward(session, row, overlay)
            session.add(row)
            session.flush()
            session.add_all(FileRow(submittal_id=row.id, **columns) for columns in files)
            self._context.add_job(session, who, row, overlay)
            names = {"design": [file["name"] for file in designs]} if designs else {}
            record(session, who, row.id, "submitted", 1, files=[f["name"] for f in files], **names)
            return view_of(session, who, row.id)

    def _repeat_of(self, who: Principal, row: SubmittalRow) -> Submittal | None:
        if row.idempotency_key is None:
            return None
        with self._context.database.read() as session:
            earlier = session.scalar(
                select(SubmittalRow).filter_by(
                    organisation=who.organisation,
                    owner=who.owner,
                    idempotency_key=row.idempotency_key,
                )
            )
            if earlier and earlier.fingerprint != row.fingerprint:
                raise Conflict("This Idempotency-Key was used for a different request.")
            return view_of(session, who, earlier.id) if earlier else None


def _first_overlay(
    who: Principal, scope: ReviewScope | None, trust_scans: bool, waivers_requested: bool
) -> Overlay:
    who.require_writer()
    if trust_scans:
        who.require_reviewer("trust scans")
    if scope not in (None, "design", "code"):
        raise InputError("the scope must be design or code")
    return Overlay(
        from_reviewer=who.reviewer,
        scope=scope,
        trust_scans=trust_scans,
        waivers_requested=waivers_requested,
    )


def _new_row(
    who: Principal,
    files: Files,
    reference: str | None,
    project: str | None,
    supersedes: str | None,
    idempotency_key: str | None,
) -> SubmittalRow:
    reference, idempotency_key = reference or "", idempotency_key or ""
    if max(len(reference), len(idempotency_key)) > MAX_LABEL:
        raise InputError(f"a reference or a key may have at most {MAX_LABEL} characters")
    return SubmittalRow(
        id=new_id(),
        organisation=who.organisation,
        owner=who.owner,
        owner_name=who.name,
        owner_role=who.role,
        line_owner=None if who.reviewer else who.owner,
        reference=reference or None,
        project_id=project or None,
        supersedes=supersedes or None,
        idempotency_key=idempotency_key or None,
        search_text="\n".join([reference, who.name, *(f["name"] for f in files)]).casefold(),
    )


def _digests(files: Files) -> list[list[str]]:
    return [[file[column] for file in files] for column in ("name", "sha256")] if files else []


def _fingerprint(files: Files, labels: list[str | None], options: list[Any]) -> str:
    # Options count only when given, so that a request stored before they existed still matches.
    request = [*_digests(files), *labels, *(options if any(options) else ())]
    return hashlib.sha256(json.dumps(request).encode()).hexdigest()


def _place(session: Session, who: Principal, row: SubmittalRow) -> None:
    """Puts a new submittal in its line of revisions and in its project."""
    row.family = row.id
    if row.supersedes:
        _follow(session, row, find_submittal(session, who, row.supersedes, lock=True))
    if row.project_id is None and who.projects is not None:
        if len(who.projects) > 1:
            raise InputError("this key is tied to several projects; name one as `project`")
        (row.project_id,) = who.projects
    if row.project_id:
        row.project_name = find_project(session, who, row.project_id).name


def _follow(session: Session, row: SubmittalRow, earlier: SubmittalRow) -> None:
    if session.scalar(select(SubmittalRow.id).filter_by(supersedes=earlier.id)):
        raise Conflict("That submittal is already superseded; supersede its latest revision.")
    if earlier.project_id and row.project_id not in (None, earlier.project_id):
        raise Conflict("A revision stays in the project of the submittal that it supersedes.")
    row.family, row.project_id = earlier.family, row.project_id or earlier.project_id
    row.line_owner, row.design_id = earlier.line_owner or row.line_owner, earlier.design_id


def _refuse_to_set_design_aside(session: Session, row: SubmittalRow) -> None:
    if has_reviewers_design(session, row):
        raise Forbidden(
            "A reviewer has given the design files. Only a reviewer may send others, "
            "or ask for a screening."
        )


def _earlier_scope(session: Session, row: SubmittalRow) -> ReviewScope | None:
    if row.supersedes is None:
        return None
    jobs = select(JobRow.overlay).filter_by(submittal_id=row.supersedes)
    overlay = session.scalar(jobs.order_by(JobRow.number.desc()).limit(1))
    return Overlay.model_validate(overlay or {}).scope
