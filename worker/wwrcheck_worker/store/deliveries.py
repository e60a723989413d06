"""Webhook messages, written in the transaction that ends a job and kept until they arrive."""

import json
import random
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Literal

from sqlalchemy import func, or_, select, update
from sqlalchemy.orm import Session

from wwrcheck.report.standing import headline
from wwrcheck_worker.store import keys
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.database import Database
from wwrcheck_worker.store.tables import DeliveryRow, JobRow, KeyRow, SubmittalRow, WebhookRow

EventType = Literal["submittal.done", "submittal.failed", "submittal.responded"]
DEFAULT_EVENTS: tuple[EventType, ...] = ("submittal.done", "submittal.failed")

MAX_ATTEMPTS = 10
# Messages under way at once, so that slow receivers hold up only their own.
PER_WEBHOOK = 4
PER_ORGANISATION = 16
_BACKOFF = 3
_JITTER = 0.2
_MOST_JITTER_SECONDS = 600
_LEASE = timedelta(minutes=1)


@dataclass(frozen=True, slots=True)
class Message:
    id: str
    url: str
    secret: str
    payload: str
    attempt: int
    webhook_id: str = ""
    organisation: str = ""
    old_secret: str | None = None
    """Signs it too, for a while after a rotation."""


def announce(session: Session, submittal: SubmittalRow, job: JobRow, what: str = "") -> None:
    """Queues a message for each webhook that asks for it and whose owner may see the submittal.

    `what` is `responded`, or by default the job's status.
    """
    kind = f"submittal.{what or job.status}"
    webhooks = select(WebhookRow).filter_by(organisation=submittal.organisation, gone_at=None)
    # The lock keeps a webhook from being deleted under its new message.
    for webhook in session.scalars(webhooks.with_for_update(read=True, key_share=True)).all():
        if kind in (webhook.events or DEFAULT_EVENTS) and _may_hear(session, webhook, submittal):
            event = {"type": kind, "timestamp": now().isoformat(), "data": _data(submittal, job)}
            session.add(
                DeliveryRow(
                    webhook_id=webhook.id,
                    submittal_id=submittal.id,
                    payload=json.dumps(event),
                    next_at=now(),
                )
            )


def _data(submittal: SubmittalRow, job: JobRow) -> dict[str, Any]:
    return {
        "id": submittal.id,
        "reference": submittal.reference,
        "project": submittal.project_id,
        "status": job.status,
        "disposition": job.disposition,
        "scope": job.scope,
        "coverage": job.summary.get("coverage", []) if job.summary else [],
        "headline": job.disposition and headline(job.disposition, job.scope).label,
        "report_number": job.number,
        "response": job.response,
    }


def _may_hear(session: Session, webhook: WebhookRow, submittal: SubmittalRow) -> bool:
    def covers(projects: list[str] | None) -> bool:
        return projects is None or submittal.project_id in projects

    own = webhook.owner in (submittal.owner, submittal.line_owner)
    if not covers(webhook.projects) or (webhook.owner_role == "submitter" and not own):
        return False
    holders = select(KeyRow.projects).filter_by(
        organisation=webhook.organisation, holder=webhook.owner, role=webhook.owner_role
    )
    ties = session.scalars(holders.where(keys.in_force())).all()
    return any(map(covers, ties)) or not keys.anyone_known(session)


def take_due(database: Database, limit: int = 50, sending: Iterable[Message] = ()) -> list[Message]:
    """Leases messages that are due, beside those that the caller is `sending`.

    If the sender dies they fall due again.
    """
    with database.read() as session:
        ids = _fair_share(session, sending)[:limit]
    if not ids:
        return []
    due = select(DeliveryRow, WebhookRow).join(WebhookRow)
    due = due.where(DeliveryRow.id.in_(ids), DeliveryRow.next_at <= now())
    messages = []
    with database.write() as session:
        for row, hook in session.execute(due.with_for_update(skip_locked=True, of=DeliveryRow)):
            row.attempts += 1
            row.next_at = now() + _LEASE
            old = hook.old_secret if (hook.old_secret_ends or now()) > now() else None
            sent = row.id, hook.url, hook.secret, row.payload, row.attempts
            messages.append(Message(*sent, hook.id, hook.organisation, old))
    return messages


def _fair_share(session: Session, sending: Iterable[Message]) -> list[str]:
    """The ids of due messages: each webhook's oldest, then each one's second, and so on."""
    turn = func.row_number().over(partition_by=WebhookRow.id, order_by=DeliveryRow.next_at)
    awake = or_(WebhookRow.paused_until.is_(None), WebhookRow.paused_until <= now())
    due = (
        select(DeliveryRow.id, DeliveryRow.webhook_id, WebhookRow.organisation, turn.label("turn"))
        .join(WebhookRow)
        .where(DeliveryRow.next_at <= now(), awake)
        .subquery()
    )
    webhooks, organisations = Counter[str](), Counter[str]()
    for message in sending:
        webhooks[message.webhook_id] += 1
        organisations[message.organisation] += 1
    ids = []
    for row in session.execute(select(due).where(due.c.turn <= PER_WEBHOOK).order_by(due.c.turn)):
        free = webhooks[row.webhook_id] < PER_WEBHOOK
        if free and organisations[row.organisation] < PER_ORGANISATION:
            webhooks[row.webhook_id] += 1
            organisations[row.organisation] += 1
            ids.append(row.id)
    return ids


def record(
    database: Database,
    message: Message,
    error: str | None,
    first_delay: float,
    retry_after: float = 0,
) -> None:
    """`retry_after` holds back all of the webhook's messages."""
    with database.write() as session:
        if retry_after:
            paused_until = now() + timedelta(seconds=retry_after)
            session.execute(
                update(WebhookRow)
                .filter_by(id=message.webhook_id)
                .values(paused_until=paused_until)
            )
        row = session.get(DeliveryRow, message.id, with_for_update=True)
        if row is None or row.delivered_at or (error and row.next_at is None):
            return
        row.last_error, row.next_at = error, None
        if error is None:
            row.delivered_at = now()
        elif message.attempt < MAX_ATTEMPTS:
            delay = _jittered(first_delay * _BACKOFF ** (message.attempt - 1))
            row.next_at = now() + timedelta(seconds=max(delay, retry_after or delay))


def record_gone(database: Database, message: Message) -> None:
    """The receiver wants no more, so its waiting messages are given up too."""
    waiting = DeliveryRow.webhook_id == message.webhook_id, DeliveryRow.next_at.is_not(None)
    with database.write() as session:
        session.execute(update(WebhookRow).filter_by(id=message.webhook_id).values(gone_at=now()))
        session.execute(
            update(DeliveryRow).where(*waiting).values(next_at=None, last_error="answered 410")
        )


def _jittered(seconds: float) -> float:
    """Messages that failed together must not all come back together."""
    spread = min(seconds * _JITTER, _MOST_JITTER_SECONDS)
    return seconds + random.uniform(-spread, spread)
