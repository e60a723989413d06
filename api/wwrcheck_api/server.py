"""Runs the app under uvicorn."""

import logging
import math
import socket
from collections.abc import Callable
from types import FrameType

import uvicorn

from wwrcheck.model.source import InputError
from wwrcheck_api.app import create_app
from wwrcheck_api.guards import is_loopback
from wwrcheck_api.service import Service
from wwrcheck_worker.settings import Settings

log = logging.getLogger(__name__)


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, service: Service, ready: Callable[[], None]) -> None:
        super().__init__(config)
        self._service = service
        self._ready = ready

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        if self.started:
            self._ready()

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        # uvicorn's own handler raises the signal again after a clean stop, which reads as a crash.
        self.force_exit = self.should_exit
        self.should_exit = self._service.context.waiting.stopping = True


def serve(settings: Settings, ready: Callable[[str], None]) -> bool:
    """Serves until SIGINT or SIGTERM, and calls `ready` with the URL. False if it never started."""
    app = create_app(settings)
    service: Service = app.state.service
    if not is_loopback(settings.host) and not service.access.needs_key():
        raise InputError(
            f"with no keys the service listens on loopback only, not on {settings.host}; "
            "make one with `wwrcheck keys create`"
        )
    service.rulebook()  # a bad rule file stops the start, with its own message
    with _listen(settings.host, settings.port) as listener:
        host = f"[{settings.host}]" if ":" in settings.host else settings.host
        url = f"http://{host}:{listener.getsockname()[1]}"
        config = uvicorn.Config(
            app,
            log_config=None,
            access_log=False,
            server_header=False,
            timeout_graceful_shutdown=math.ceil(settings.shutdown_seconds),
        )
        server = _Server(config, service, lambda: ready(url))
        server.run([listener])
    log.info("service stopped")
    return server.started


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        raise InputError(f"cannot listen on {host}, port {port}: {error.strerror}") from None
    # asyncio sets this only on sockets of its own making. Without it each answer waits 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
