"""Taking in a package. It is in the database before the caller hears that it was accepted."""

import hashlib
import json
import re
from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from wwrcheck.model.source import InputError, InputFile
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.context import Context, find_project, find_submittal, record
from wwrcheck_api.service.refusals import Conflict
from wwrcheck_api.service.submittals import view_of
from wwrcheck_api.service.views import Submittal
from wwrcheck_worker import checking
from wwrcheck_worker.material import Material
from wwrcheck_worker.overlay import Overlay
from wwrcheck_worker.store.columns import new_id, storable
from wwrcheck_worker.store.tables import FileRow, SubmittalRow

MAX_FILES = 200
MAX_LABEL = 200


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
    ) -> Submittal:
        """Stores and queues a package. A revision stays in the project of the one it supersedes.

        With `read_first`, a package that cannot be read raises InputError and is not stored.
        Without, it is accepted and ends `failed` with the same problems.
        """
        files = [InputFile(plain_name(file.name), file.data) for file in files]
        if not 0 < len(files) <= MAX_FILES:
            raise InputError(f"send from 1 to {MAX_FILES} files, as parts named `files`")
        if max(len(reference or ""), len(idempotency_key or "")) > MAX_LABEL:
            raise InputError(f"a reference or a key may have at most {MAX_LABEL} characters")
        digests = [hashlib.sha256(file.data).hexdigest() for file in files]
        request = [[file.name for file in files], digests, reference, project, supersedes]
        row = SubmittalRow(
            id=new_id(),
            organisation=who.organisation,
            owner=who.name,
            owner_role=who.role,
            reference=reference or None,
            project_id=project or None,
            supersedes=supersedes or None,
            idempotency_key=idempotency_key or None,
            fingerprint=hashlib.sha256(json.dumps(request).encode()).hexdigest(),
            search_text="\n".join([reference or "", who.name, *(f.name for f in files)]).casefold(),
        )
        if earlier := self._repeat_of(who, row):
            return earlier
        overlay = Overlay(from_reviewer=who.reviewer)
        if read_first:
            self._context.sandboxed(checking.validate, Material(files, overlay))
        try:
            with self._context.database.write() as session:
                _place(session, who, row)
                session.add(row)
                session.flush()
                session.add_all(
                    FileRow(
                        submittal_id=row.id,
                        number=number,
                        name=file.name,
                        size=len(file.data),
                        sha256=digest,
                        data=file.data,
                    )
                    for number, (file, digest) in enumerate(zip(files, digests, strict=True), 1)
                )
                self._context.add_job(session, who, row, overlay)
                record(session, who, row.id, "submitted", 1, files=[file.name for file in files])
                accepted = view_of(session, who, row.id)
        except (IntegrityError, Conflict) as error:
            # The same request may have been stored on another connection in the meantime.
            if earlier := self._repeat_of(who, row):
                return earlier
            if isinstance(error, Conflict):
                raise
            raise Conflict("Its project or its earlier revision has just changed.") from None
        self._context.dispatch()
        return accepted

    def _repeat_of(self, who: Principal, row: SubmittalRow) -> Submittal | None:
        if row.idempotency_key is None:
            return None
        with self._context.database.read() as session:
            earlier = session.scalar(
                select(SubmittalRow).filter_by(
                    organisation=who.organisation,
                    owner=who.name,
                    idempotency_key=row.idempotency_key,
                )
            )
            if earlier and earlier.fingerprint != row.fingerprint:
                raise Conflict("This Idempotency-Key was used for a different request.")
            return view_of(session, who, earlier.id) if earlier else None


def _place(session: Session, who: Principal, row: SubmittalRow) -> None:
    """Puts a new submittal in its line of revisions and in its project."""
    row.family = row.id
    if row.supersedes:
        earlier = find_submittal(session, who, row.supersedes, lock=True)
        if session.scalar(select(SubmittalRow.id).filter_by(supersedes=earlier.id)):
            raise Conflict("That submittal is already superseded; supersede its latest revision.")
        if earlier.project_id and row.project_id not in (None, earlier.project_id):
            raise Conflict("A revision stays in the project of the submittal that it supersedes.")
        row.family, row.project_id = earlier.family, row.project_id or earlier.project_id
    if row.project_id:
        row.project_name = find_project(session, who, row.project_id).name


def plain_name(name: str) -> str:
    """A file's own name, without folders or control characters. A long one keeps its ending."""
    name = re.sub(r"[\x00-\x1f\x7f-\x9f]", "", re.split(r"[/\\]", name)[-1])
    name = storable(name).strip()[-MAX_LABEL:]
    return name if name.strip(".") else "upload"
