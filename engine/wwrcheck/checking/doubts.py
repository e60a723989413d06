"""Applies the package's dismissals to what the readers left in doubt."""

from collections.abc import Iterable
from dataclasses import replace

from wwrcheck.model.package import Dismissal
from wwrcheck.model.source import NotRead


def after_dismissals(not_read: Iterable[NotRead], dismissals: Iterable[Dismissal]) -> list[NotRead]:
    """A dismissed doubt stays in the report, with who cleared it, and no longer blocks."""
    by_id = {row.id: row for row in sorted(dismissals, key=lambda row: not row.requested)}
    return [
        _dismissed(entry, by_id[entry.id]) if entry.blocking and entry.id in by_id else entry
        for entry in not_read
    ]


def _dismissed(doubt: NotRead, row: Dismissal) -> NotRead:
    if row.requested:
        asked = f"{row.by} asks to dismiss it: {row.reason}"
        return replace(doubt, reason=f"{doubt.reason.removesuffix('.')}. {asked}")
    return replace(doubt, blocking=False, dismissed=f"{row.by}: {row.reason}")
