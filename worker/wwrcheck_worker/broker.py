"""The Celery app, and the two things that the service asks of its broker."""

import ssl
from collections.abc import Iterable
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from celery import Celery

from wwrcheck.model.source import InputError
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.columns import new_id

TASK = "wwrcheck.check"
_SOCKET_SECONDS = 3
_CERTIFICATE_CHECKS = {
    name: word != "none"
    for word in ("required", "optional", "none")
    for name in (word, f"CERT_{word.upper()}")
}


def _address(settings: Settings) -> dict[str, str]:
    if settings.redis_url is None:
        return {"broker_url": "memory://localhost/"}
    url = settings.redis_url
    return {
        "broker_url": _verified(url, settings) if url.startswith("rediss:") else url,
        "broker_transport": "wwrcheck_worker.redis_transport:Transport",
    }


def _verified(url: str, settings: Settings) -> str:
    """kombu would accept any certificate. Options that the URL states itself still hold."""
    parts = urlsplit(url)
    query = {"ssl_cert_reqs": "required"}
    if settings.redis_ca_file:
        try:
            ssl.create_default_context(cafile=settings.redis_ca_file)
        except OSError as error:
            raise InputError(f"WWRCHECK_REDIS_CA_FILE cannot be used: {error.strerror}") from None
        query["ssl_ca_certs"] = str(settings.redis_ca_file)
    query |= parse_qsl(parts.query)
    if query["ssl_cert_reqs"] not in _CERTIFICATE_CHECKS:  # kombu takes a slip to mean none
        raise InputError("WWRCHECK_REDIS_URL: ssl_cert_reqs must be required, optional or none")
    query.setdefault("ssl_check_hostname", str(_CERTIFICATE_CHECKS[query["ssl_cert_reqs"]]))
    return parts._replace(query=urlencode(query)).geturl()


class Broker:
    def __init__(self, settings: Settings, queue: str | None = None) -> None:
        options: dict[str, Any]
        if settings.embedded:
            # In-memory queues are global to a process, which may hold several services.
            self.queue = queue or f"wwrcheck-{new_id()}"
            options = {"polling_interval": 0.01}
        else:
            self.queue = "wwrcheck"
            options = {
                # Without timeouts a frozen Redis blocks a publisher for minutes.
                "socket_timeout": _SOCKET_SECONDS,
                "socket_connect_timeout": _SOCKET_SECONDS,
                "socket_keepalive": True,
                # Longer than any job, or Redis would deliver one again while it runs. A dead
                # worker's job does not wait for this: its lease runs out first.
                "visibility_timeout": settings.longest_job_seconds + 60,
            }
        self._options = options
        self.app = Celery("wwrcheck", set_as_current=False, fixups=[])
        self.app.conf.update(
            **_address(settings),
            broker_transport_options=options,
            broker_connection_retry_on_startup=True,
            broker_connection_max_retries=None,
            accept_content=["json"],
            task_serializer="json",
            task_default_queue=self.queue,
            task_ignore_result=True,
            task_acks_late=True,
            task_publish_retry=False,
            worker_prefetch_multiplier=1,
            worker_enable_remote_control=False,
            worker_cancel_long_running_tasks_on_connection_loss=False,
        )
        self._connection: Any = None

    def publish(self, job_ids: Iterable[str]) -> None:
        """Raises if the broker is away. Like `depth`, it is for one thread at a time."""
        producer = self.app.amqp.Producer(self._channel(), auto_declare=False)
        for job_id in job_ids:
            self.app.send_task(TASK, [job_id], producer=producer, ignore_result=True)

    def depth(self) -> int:
        """The number of messages that no worker has taken."""
        return int(self._channel().queue_declare(self.queue).message_count)

    def disconnect(self) -> None:
        if self._connection is not None:
            self._connection.collect()
            self._connection = None

    def _channel(self) -> Any:
        if self._connection is None:
            # The sweep is the retry, so connecting is tried once.
            options = self._options | {"max_retries": 0}
            self._connection = self.app.connection_for_write(transport_options=options)
        return self._connection.default_channel
