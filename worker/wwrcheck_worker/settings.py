"""The service's settings, read from WWRCHECK_* environment variables."""

from pathlib import Path
from typing import Annotated, Any, Literal, get_args
from urllib.parse import urlsplit

from pydantic import AfterValidator, BeforeValidator, Field, IPvAnyNetwork, ValidationError
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from wwrcheck.model.source import InputError, Problem
from wwrcheck_worker.roles import Role

MEGABYTE = 1024 * 1024


def _split(value: Any) -> Any:
    if isinstance(value, str):
        return [item.strip() for item in value.split(",") if item.strip()]
    return value


def _secure(issuer: str) -> str:
    url = urlsplit(issuer)
    local = url.scheme == "http" and url.hostname in ("localhost", "127.0.0.1", "::1")
    if not (local or (url.scheme == "https" and url.hostname)):
        raise ValueError("it must start with https://, unless it is on this machine")
    return issuer


def _grant(text: str) -> str:
    value, _, role = text.rpartition("=")
    if not value or role not in get_args(Role):
        raise ValueError(f"write each as VALUE=ROLE, with a role of {', '.join(get_args(Role))}")
    return text


_COMMAS = BeforeValidator(_split)
Seconds = Annotated[float, Field(gt=0, le=86_400)]
Amount = Annotated[int, Field(gt=0)]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="WWRCHECK_", env_ignore_empty=True, frozen=True)

    data: Path = Path("wwrcheck-data")
    database_url: str | None = Field(default=None, repr=False)
    redis_url: str | None = Field(default=None, repr=False, pattern=r"^rediss?://")
    redis_ca_file: Path | None = None
    database_timeout_seconds: Seconds = 10
    host: str = "127.0.0.1"
    port: int = Field(default=8000, ge=0, le=65_535)

    public_url: str | None = Field(default=None, pattern=r"^https?://[^/?#]+/?$")
    session_hours: float = Field(default=12, gt=0, le=24 * 365)
    oidc_issuer: Annotated[str, AfterValidator(_secure)] | None = None
    oidc_client_id: str | None = None
    oidc_client_secret: str | None = Field(default=None, repr=False)
    oidc_scopes: Annotated[tuple[str, ...], NoDecode, _COMMAS] = ("profile", "email")
    oidc_roles_claim: str = "roles"
    oidc_roles: Annotated[
        tuple[Annotated[str, AfterValidator(_grant)], ...], NoDecode, _COMMAS
    ] = ()
    oidc_organization: str = "default"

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
    total_time_limit_seconds: Seconds = 3600
    memory_limit_mb: Amount = 4096
    lease_seconds: Seconds = 15
    sweep_seconds: Seconds = 2
    stall_seconds: Seconds = 20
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

    @property
    def roles_by_claim(self) -> dict[str, str]:
        """The role that each value of the claim gives. By default the values are the roles."""
        grants = (text.rpartition("=") for text in self.oidc_roles)
        return {value: role for value, _, role in grants} or {role: role for role in get_args(Role)}

    @property
    def longest_job_seconds(self) -> float:
        return max(self.time_limit_seconds, self.total_time_limit_seconds)


def load_settings(**options: Any) -> Settings:
    """The environment's settings, overridden by those options that are not None."""
    try:
        settings = Settings(**{name: value for name, value in options.items() if value is not None})
    except ValidationError as error:
        raise InputError(
            Problem(None, f"WWRCHECK_{str(item['loc'][0]).upper()}: {item['msg']}")
            for item in error.errors()
        ) from None
    if bool(settings.oidc_issuer) != bool(settings.oidc_client_id):
        raise InputError("WWRCHECK_OIDC_ISSUER and WWRCHECK_OIDC_CLIENT_ID must be set together")
    return settings
