"""JSON log lines that carry the ids of the request and the job at hand."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from pythonjsonlogger.json import JsonFormatter

_ids: ContextVar[dict[str, str]] = ContextVar("ids")


@contextmanager
def log_context(**ids: str) -> Iterator[None]:
    """Adds `ids` to each line logged inside the block."""
    token = _ids.set(_ids.get({}) | ids)
    try:
        yield
    finally:
        _ids.reset(token)


def request_id() -> str:
    return _ids.get({}).get("request_id", "")


def _add_ids(record: logging.LogRecord) -> bool:
    record.__dict__.update(_ids.get({}))
    return True


def configure_logs(level: str) -> None:
    handler = logging.StreamHandler()
    handler.addFilter(_add_ids)
    handler.setFormatter(
        JsonFormatter(
            ["levelname", "name", "message"],
            rename_fields={"levelname": "level", "name": "logger"},
            timestamp=True,
        )
    )
    logging.basicConfig(level=level.upper(), handlers=[handler], force=True)
    logging.captureWarnings(True)
    # These repeat our own lines, and httpx would log webhook URLs, which may hold tokens.
    for name in ("alembic", "celery", "httpx", "uvicorn"):
        logging.getLogger(name).setLevel(logging.WARNING)
