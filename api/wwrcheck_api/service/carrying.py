"""What a revision takes over from the submittal that it supersedes."""

from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from wwrcheck_worker.overlay import Overlay
from wwrcheck_worker.store.tables import JobRow, SubmittalRow


def carry_forward(session: Session, row: SubmittalRow, overlay: Overlay) -> Overlay:
    """Adds the earlier answers, waivers and dismissals to `overlay`, and its comments to `row`.

    The worker decides which answers still hold, once it has read the new files.
    """
    earlier = session.get(SubmittalRow, row.supersedes) if row.supersedes else None
    if earlier is None:
        return overlay
    row.comments = [edit | {"carried": True} for edit in earlier.comments or ()]
    # The newest check that did not fail; or else the first, which holds what it carried in turn.
    jobs = select(JobRow.overlay).filter_by(submittal_id=earlier.id)
    order = (JobRow.status == "failed", JobRow.number.desc())
    before = Overlay.model_validate(session.scalar(jobs.order_by(*order).limit(1)) or {})
    return overlay.model_copy(
        update={
            "answers": [a.model_copy(update={"carried": True}) for a in before.answers],
            "waivers": [_waiver(waiver) for waiver in before.waivers],
            "dismissed": before.dismissed,
            "confirmed": before.confirmed,
        }
    )


def _waiver(waiver: dict[str, Any]) -> dict[str, Any]:
    """One that does not record its numbers cannot be known to cover the new ones."""
    return waiver if "covers" in waiver else waiver | {"requested": True}
