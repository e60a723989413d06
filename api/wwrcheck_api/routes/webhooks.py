"""Webhook subscriptions."""

from fastapi import APIRouter

from wwrcheck_api.dependencies import Caller, TheService
from wwrcheck_api.problems import documented
from wwrcheck_api.routes.bodies import WebhookTarget
from wwrcheck_api.service.views import Delivery, NewWebhook, Webhook

router = APIRouter(prefix="/webhooks", tags=["webhooks"])


@router.post("", status_code=201, responses=documented(400, 409, 413))
def create_webhook(service: TheService, who: Caller, body: WebhookTarget) -> NewWebhook:
    """Subscribes to `submittal.done` and `submittal.failed`, for what the caller can see.

    Each message is signed as Standard Webhooks describes. Its `data` holds `id`, `reference`,
    `project`, `status`, `disposition` and `report_number`.
    """
    return service.webhooks.create(who, body.url)


@router.get("")
def list_webhooks(service: TheService, who: Caller) -> list[Webhook]:
    """A submitter's own, or all of a reviewer's organisation's."""
    return service.webhooks.all(who)


@router.get("/{id}/deliveries", responses=documented(404))
def list_deliveries(service: TheService, who: Caller, id: str) -> list[Delivery]:
    """The latest hundred messages, and how each has fared."""
    return service.webhooks.deliveries(who, id)


@router.delete("/{id}", status_code=204, responses=documented(404))
def delete_webhook(service: TheService, who: Caller, id: str) -> None:
    """Ends the subscription, and drops its messages."""
    service.webhooks.delete(who, id)
