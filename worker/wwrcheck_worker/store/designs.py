"""The engineer's files, as they are stored."""

from collections.abc import Iterable

from sqlalchemy import delete, exists, select, update
from sqlalchemy.orm import Session

from wwrcheck.model.source import InputFile
from wwrcheck_worker.store.tables import DesignFileRow, DesignRow, JobRow, SubmittalRow


def design_files(session: Session, design_id: str) -> list[InputFile]:
    rows = session.execute(
        select(DesignFileRow.name, DesignFileRow.data)
        .filter_by(design_id=design_id)
        .order_by(DesignFileRow.number)
    )
    return [InputFile(name, data) for name, data in rows]


def design_ids(job: JobRow) -> list[str]:
    """The designs that a job is checked against. The project's is last, and wins."""
    return [design_id for design_id in (job.design_id, job.project_design_id) if design_id]


def read_again_if_failed(session: Session, ids: Iterable[str]) -> None:
    """The cause may have passed, as when workers died or a limit has been raised."""
    session.execute(
        update(DesignRow)
        .where(DesignRow.id.in_(ids), DesignRow.status == "failed")
        .values(status="queued", attempts=0, published_at=None, finished_at=None, errors=None)
    )


def drop_unused(session: Session, ids: Iterable[str]) -> None:
    """Deletes those of some submittals' own designs that no other revision still needs."""
    session.execute(
        delete(DesignRow).where(
            DesignRow.id.in_(ids),
            ~exists().where(SubmittalRow.design_id == DesignRow.id),
            ~exists().where(JobRow.design_id == DesignRow.id),
        )
    )
