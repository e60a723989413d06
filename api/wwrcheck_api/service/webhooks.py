"""Subscriptions. A webhook hears of the submittals that its owner can see."""

import base64
import secrets

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from wwrcheck.model.source import InputError
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.context import Context
from wwrcheck_api.service.refusals import Conflict, NotFound
from wwrcheck_api.service.views import Delivery, NewWebhook, Webhook
from wwrcheck_worker.store.tables import DeliveryRow, WebhookRow
from wwrcheck_worker.targets import TargetRefused, parse_target

MAX_WEBHOOKS = 20
_DELIVERIES_SHOWN = 100


class Webhooks:
    def __init__(self, context: Context) -> None:
        self._database = context.database
        self._allowed = context.settings.webhook_networks

    def create(self, who: Principal, url: str) -> NewWebhook:
        """The name is not looked up here but at each delivery, since its address can change."""
        try:
            target = parse_target(url, self._allowed)
        except TargetRefused as refusal:
            raise InputError(f"the URL is refused: {refusal}") from None
        mine = {"organisation": who.organisation, "owner": who.name}
        with self._database.write() as session:
            count = select(func.count()).select_from(WebhookRow).filter_by(**mine)
            if session.execute(count).scalar_one() >= MAX_WEBHOOKS:
                raise Conflict(f"You already have {MAX_WEBHOOKS} webhooks.")
            secret = "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()
            row = WebhookRow(**mine, owner_role=who.role, url=str(target), secret=secret)
            session.add(row)
        return NewWebhook.model_validate(row)

    def all(self, who: Principal) -> list[Webhook]:
        query = select(WebhookRow).where(who.sees(WebhookRow)).order_by(WebhookRow.created_at)
        with self._database.read() as session:
            return [Webhook.model_validate(row) for row in session.scalars(query)]

    def deliveries(self, who: Principal, webhook_id: str) -> list[Delivery]:
        """The latest messages, newest first."""
        with self._database.read() as session:
            rows = session.scalars(
                select(DeliveryRow)
                .filter_by(webhook_id=_find(session, who, webhook_id))
                .order_by(DeliveryRow.created_at.desc())
                .limit(_DELIVERIES_SHOWN)
            )
            return [_delivery(row) for row in rows]

    def delete(self, who: Principal, webhook_id: str) -> None:
        with self._database.write() as session:
            session.execute(delete(WebhookRow).filter_by(id=_find(session, who, webhook_id)))


def _find(session: Session, who: Principal, webhook_id: str) -> str:
    query = select(WebhookRow.id).where(WebhookRow.id == webhook_id, who.sees(WebhookRow))
    if session.scalar(query) is None:
        raise NotFound("There is no such webhook.")
    return webhook_id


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
