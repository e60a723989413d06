"""Subscriptions. A webhook hears of the submittals that its owner can see."""

import base64
import secrets
from collections.abc import Collection
from datetime import timedelta

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from wwrcheck.model.source import InputError
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.context import Context
from wwrcheck_api.service.refusals import Conflict, Forbidden, NotFound
from wwrcheck_api.service.views import Delivery, NewWebhook, Webhook
from wwrcheck_worker.store.columns import now
from wwrcheck_worker.store.deliveries import DEFAULT_EVENTS, EventType
from wwrcheck_worker.store.tables import DeliveryRow, WebhookRow
from wwrcheck_worker.targets import TargetRefused, parse_target

MAX_WEBHOOKS = 20
_DELIVERIES_SHOWN = 100


class Webhooks:
    def __init__(self, context: Context) -> None:
        self._database = context.database
        self._allowed = context.settings.webhook_networks

    def create(
        self, who: Principal, url: str, events: Collection[EventType] = DEFAULT_EVENTS
    ) -> NewWebhook:
        """The name is not looked up here but at each delivery, since its address can change."""
        who.require_writer()
        try:
            target = parse_target(url, self._allowed)
        except TargetRefused as refusal:
            raise InputError(f"the URL is refused: {refusal}") from None
        mine = {"organisation": who.organisation, "owner": who.name}
        with self._database.write() as session:
            count = select(func.count()).select_from(WebhookRow).filter_by(**mine)
            if session.execute(count).scalar_one() >= MAX_WEBHOOKS:
                raise Conflict(f"You already have {MAX_WEBHOOKS} webhooks.")
            row = WebhookRow(**mine, owner_role=who.role, url=str(target), secret=_new_secret())
            row.events = sorted(set(events))
            row.projects = None if who.projects is None else sorted(who.projects)
            session.add(row)
        return NewWebhook(**dict(_webhook(row)), secret=row.secret)

    def all(self, who: Principal) -> list[Webhook]:
        query = select(WebhookRow).where(who.sees(WebhookRow)).order_by(WebhookRow.created_at)
        with self._database.read() as session:
            return [_webhook(row) for row in session.scalars(query)]

    def deliveries(self, who: Principal, webhook_id: str) -> list[Delivery]:
        """The latest messages, newest first."""
        with self._database.read() as session:
            rows = session.scalars(
                select(DeliveryRow)
                .filter_by(webhook_id=_find(session, who, webhook_id).id)
                .order_by(DeliveryRow.created_at.desc())
                .limit(_DELIVERIES_SHOWN)
            )
            return [_delivery(row) for row in rows]

    def replay(self, who: Principal, webhook_id: str, delivery_id: str) -> Delivery:
        with self._database.write() as session:
            webhook = _to_change(session, who, webhook_id)
            row = session.get(DeliveryRow, delivery_id, with_for_update=True)
            if row is None or row.webhook_id != webhook.id:
                raise NotFound("The webhook has no such message.")
            webhook.gone_at = webhook.paused_until = None
            row.attempts, row.next_at, row.delivered_at = 0, now(), None
            return _delivery(row)

    def rotate(self, who: Principal, webhook_id: str, overlap_hours: float) -> NewWebhook:
        with self._database.write() as session:
            row = _to_change(session, who, webhook_id)
            if row.owner != who.name:
                raise Forbidden("Only the subscriber may have a webhook's secret.")
            row.old_secret, row.secret = row.secret, _new_secret()
            row.old_secret_ends = now() + timedelta(hours=overlap_hours)
            return NewWebhook(**dict(_webhook(row)), secret=row.secret)

    def delete(self, who: Principal, webhook_id: str) -> None:
        with self._database.write() as session:
            session.delete(_to_change(session, who, webhook_id))


def _new_secret() -> str:
    return "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()


def _find(session: Session, who: Principal, webhook_id: str, *, lock: bool = False) -> WebhookRow:
    query = select(WebhookRow).where(WebhookRow.id == webhook_id, who.sees(WebhookRow))
    row = session.scalar(query.with_for_update() if lock else query)
    if row is None:
        raise NotFound("There is no such webhook.")
    return row


def _to_change(session: Session, who: Principal, webhook_id: str) -> WebhookRow:
    row = _find(session, who, webhook_id, lock=True)
    who.require_writer()
    return row


def _webhook(row: WebhookRow) -> Webhook:
    stored = {name: getattr(row, name) for name in Webhook.model_fields}
    return Webhook.model_validate(stored | {"events": row.events or DEFAULT_EVENTS})


def _delivery(row: DeliveryRow) -> Delivery:
    return Delivery(
        id=row.id,
        submittal_id=row.submittal_id,
        state="delivered" if row.delivered_at else "pending" if row.next_at else "abandoned",
        attempts=row.attempts,
        created_at=row.created_at,
        next_at=row.next_at,
        last_error=row.last_error,
    )
