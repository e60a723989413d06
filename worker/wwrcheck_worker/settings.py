"""The service's settings, read from WWRCHECK_* environment variables."""

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, IPvAnyNetwork, ValidationError
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from wwrcheck.model.source import InputError, Problem

MEGABYTE = 1024 * 1024


def _split(value: Any) -> Any:
    if isinstance(value, str):
        return [item.strip() for item in value.split(",") if item.strip()]
    return value


_COMMAS = BeforeValidator(_split)
Seconds = Annotated[float, Field(gt=0, le=86_400)]
Amount = Annotated[int, Field(gt=0)]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="WWRCHECK_", env_ignore_empty=True, frozen=True)

    data: Path = Path("wwrcheck-data")
    database_url: str | None = Field(default=None, repr=False)
    redis_url: str | None = Field(default=None, repr=False, pattern=r"^rediss?://")
    host: str = "127.0.0.1"
    port: int = Field(default=8000, ge=0, le=65_535)

    rules: Annotated[tuple[Path, ...], NoDecode, _COMMAS] = ()
    response_labels: Annotated[tuple[str, ...], NoDecode, _COMMAS] = (
        "No Exceptions Taken",
        "Make Corrections Noted",
        "Revise and Resubmit",
        "Rejected",
    )
    firm_name: str = ""
    stamp_text: str = ""
    retention_days: int = Field(default=0, ge=0, le=365_000)

    max_upload_mb: Amount = 100
    max_queued: Amount = 5000
    requests_per_minute: Amount = 1200
    max_wait_seconds: Seconds = 120

    concurrency: Amount = 4
    time_limit_seconds: Seconds = 120
    memory_limit_mb: Amount = 4096
    lease_seconds: Seconds = 15
    sweep_seconds: Seconds = 2
    shutdown_seconds: Seconds = 20
    heartbeat_file: Path | None = None

    send_webhooks: bool = True
    webhook_networks: Annotated[tuple[IPvAnyNetwork, ...], NoDecode, _COMMAS] = ()
    webhook_retry_seconds: Seconds = 5

    log_level: Annotated[
        Literal["debug", "info", "warning", "error"], BeforeValidator(str.lower)
    ] = "info"

    @property
    def embedded(self) -> bool:
        """With no Redis, the API's own process runs the worker."""
        return self.redis_url is None


def load_settings(**options: Any) -> Settings:
    """The environment's settings, overridden by those options that are not None."""
    try:
        return Settings(**{name: value for name, value in options.items() if value is not None})
    except ValidationError as error:
        raise InputError(
            Problem(None, f"WWRCHECK_{str(item['loc'][0]).upper()}: {item['msg']}")
            for item in error.errors()
        ) from None
