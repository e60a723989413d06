"""Webhook messages, written in the transaction that ends a job and kept until they arrive."""

import json
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import exists, or_, select
from sqlalchemy.orm import Session

from wwrcheck.report.standing import headline
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.database import Database
from wwrcheck_worker.store.tables import DeliveryRow, JobRow, KeyRow, SubmittalRow, WebhookRow

MAX_ATTEMPTS = 10
_BACKOFF = 3
_LEASE = timedelta(minutes=1)


@dataclass(frozen=True, slots=True)
class Message:
    id: str
    url: str
    secret: str
    payload: str
    attempt: int


def announce(session: Session, submittal: SubmittalRow, job: JobRow) -> None:
    """Queues a message for each webhook whose owner may still see the submittal."""
    owner_has_key = exists().where(
        KeyRow.organisation == WebhookRow.organisation,
        KeyRow.holder == WebhookRow.owner,
        KeyRow.role == WebhookRow.owner_role,
        KeyRow.revoked_at.is_(None),
    )
    webhooks = select(WebhookRow.id).where(
        WebhookRow.organisation == submittal.organisation,
        or_(WebhookRow.owner_role == "reviewer", WebhookRow.owner == submittal.owner),
        or_(owner_has_key, ~exists(select(KeyRow.id))),
    )
    data = {
        "id": submittal.id,
        "reference": submittal.reference,
        "project": submittal.project_id,
        "status": job.status,
        "disposition": job.disposition,
        "scope": job.scope,
        "coverage": job.summary.get("coverage", []) if job.summary else [],
        "headline": job.disposition and headline(job.disposition, job.scope).label,
        "report_number": job.number,
    }
    event = {"type": f"submittal.{job.status}", "timestamp": now().isoformat(), "data": data}
    # The lock keeps a webhook from being deleted under its new message.
    session.add_all(
        DeliveryRow(
            webhook_id=webhook, submittal_id=submittal.id, payload=json.dumps(event), next_at=now()
        )
        for webhook in session.scalars(webhooks.with_for_update(read=True, of=WebhookRow)).all()
    )


def take_due(database: Database, limit: int = 50) -> list[Message]:
    """Leases the messages that are due. If the sender dies they fall due again."""
    due = select(DeliveryRow, WebhookRow).join(WebhookRow).where(DeliveryRow.next_at <= now())
    with database.read() as session:
        if session.execute(due.limit(1)).first() is None:
            return []
    due = due.order_by(DeliveryRow.next_at).limit(limit)
    messages = []
    with database.write() as session:
        for row, webhook in session.execute(due.with_for_update(skip_locked=True, of=DeliveryRow)):
            row.attempts += 1
            row.next_at = now() + _LEASE
            messages.append(Message(row.id, webhook.url, webhook.secret, row.payload, row.attempts))
    return messages


def record(database: Database, message: Message, error: str | None, first_delay: float) -> None:
    with database.write() as session:
        row = session.get(DeliveryRow, message.id, with_for_update=True)
        if row is None or row.delivered_at:
            return
        row.last_error, row.next_at = error, None
        if error is None:
            row.delivered_at = now()
        elif message.attempt < MAX_ATTEMPTS:
            row.next_at = now() + timedelta(seconds=first_delay * _BACKOFF ** (message.attempt - 1))
