"""Webhook subscriptions."""

from typing import Annotated

from fastapi import APIRouter, Query

from wwrcheck_api.dependencies import Caller, TheService
from wwrcheck_api.problems import documented
from wwrcheck_api.routes.bodies import WebhookTarget
from wwrcheck_api.service.views import Delivery, NewWebhook, Webhook

router = APIRouter(prefix="/webhooks", tags=["webhooks"])


@router.post("", status_code=201, responses=documented(400, 409, 413))
def create_webhook(service: TheService, who: Caller, body: WebhookTarget) -> NewWebhook:
    """Subscribes to events of the submittals that the caller can see.

    Each message is signed as Standard Webhooks describes. Its `data` holds `id`, `reference`,
    `project`, `status`, `disposition`, `scope`, `headline`, `coverage`, `report_number` and
    `response`.
    """
    return service.webhooks.create(who, body.url, body.events)


@router.get("")
def list_webhooks(service: TheService, who: Caller) -> list[Webhook]:
    """A submitter's own, or all of a reviewer's organization's."""
    return service.webhooks.all(who)


@router.get("/{id}/deliveries", responses=documented(404))
def list_deliveries(service: TheService, who: Caller, id: str) -> list[Delivery]:
    """The latest hundred messages, and how each has fared."""
    return service.webhooks.deliveries(who, id)


@router.post("/{id}/deliveries/{delivery}/replay", status_code=202, responses=documented(404))
def replay_delivery(service: TheService, who: Caller, id: str, delivery: str) -> Delivery:
    """Sends a message again, under the same `webhook-id`. It also revives a webhook after a 410."""
    return service.webhooks.replay(who, id, delivery)


@router.post("/{id}/secret", responses=documented(404))
def rotate_secret(
    service: TheService,
    who: Caller,
    id: str,
    overlap_hours: Annotated[
        int, Query(ge=0, le=168, description="How long the old secret signs messages too.")
    ] = 24,
) -> NewWebhook:
    """Makes a new secret. For the subscriber only."""
    return service.webhooks.rotate(who, id, overlap_hours)


@router.delete("/{id}", status_code=204, responses=documented(404))
def delete_webhook(service: TheService, who: Caller, id: str) -> None:
    """Ends the subscription, and drops its messages."""
    service.webhooks.delete(who, id)
