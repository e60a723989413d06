"""Uploaded files: their names, their limits, and storing the engineer's."""

import hashlib
import re
from collections.abc import Sequence
from typing import Any

from sqlalchemy.orm import Session

from wwrcheck.model.source import InputError, InputFile
from wwrcheck_api.service.access import Principal
from wwrcheck_worker.logs import request_id
from wwrcheck_worker.store.columns import new_id, storable
from wwrcheck_worker.store.tables import DesignFileRow, DesignRow

MAX_FILES = 200
MAX_LABEL = 200


def plain_name(name: str) -> str:
    """A file's own name, without folders or control characters. A long one keeps its ending."""
    name = re.sub(r"[\x00-\x1f\x7f-\x9f]", "", re.split(r"[/\\]", name)[-1])
    name = storable(name).strip()[-MAX_LABEL:]
    return name if name.strip(".") else "upload"


def file_columns(files: Sequence[InputFile], part: str) -> list[dict[str, Any]]:
    """The columns of each file's row. `part` names the form's parts, for the error."""
    if not 0 < len(files) <= MAX_FILES:
        raise InputError(f"send from 1 to {MAX_FILES} files, as parts named `{part}`")
    return [
        {
            "number": number,
            "name": plain_name(file.name),
            "size": len(file.data),
            "sha256": hashlib.sha256(file.data).hexdigest(),
            "data": file.data,
        }
        for number, file in enumerate(files, 1)
    ]


def add_design(
    session: Session,
    who: Principal,
    files: Sequence[dict[str, Any]],
    project_id: str | None = None,
    number: int = 1,
) -> DesignRow:
    """Stores design files and queues their reading. `files` is from `file_columns`."""
    row = DesignRow(
        id=new_id(),
        organisation=who.organisation,
        project_id=project_id,
        number=number,
        owner=who.owner,
        owner_role=who.role,
        created_by=who.name,
        request_id=request_id(),
    )
    session.add(row)
    session.flush()
    session.add_all(DesignFileRow(design_id=row.id, **columns) for columns in files)
    return row
