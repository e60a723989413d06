"""Sign-in by OpenID Connect: the authorization code flow, with PKCE."""

import hmac
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any, get_args

from wwrcheck_api.service.refusals import Forbidden, ProviderAway
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.tables import Role

log = logging.getLogger(__name__)

_TIMEOUT_SECONDS = 10
# Only signatures that a public key can verify, whatever else the provider offers.
_ALGORITHMS = [f"{family}{bits}" for family in ("RS", "PS", "ES") for bits in (256, 384, 512)]
_MOST_LETTERS = 200


@dataclass(frozen=True, slots=True)
class Attempt:
    """What the browser keeps while it is at the provider, and must bring back."""

    state: str
    nonce: str
    code_verifier: str


@dataclass(frozen=True, slots=True)
class Identity:
    subject: str
    name: str
    email: str | None
    role: Role | None
    """None where the provider gives none of this service's roles."""


class Provider:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._issuer = str(settings.oidc_issuer).rstrip("/")

    @cached_property
    def _client(self) -> Any:
        from authlib.integrations.starlette_client import OAuth

        settings = self._settings
        return OAuth().register(
            "provider",
            client_id=settings.oidc_client_id,
            client_secret=settings.oidc_client_secret,
            server_metadata_url=f"{self._issuer}/.well-known/openid-configuration",
            client_kwargs={
                "scope": " ".join(dict.fromkeys(["openid", *settings.oidc_scopes])),
                "code_challenge_method": "S256",
                "timeout": _TIMEOUT_SECONDS,
            },
        )

    async def begin(self, callback: str) -> tuple[str, Attempt]:
        """The provider's address to send the browser to."""
        with _provider_errors():
            await self._metadata()
            made = await self._client.create_authorization_url(callback)
        return made["url"], Attempt(made["state"], made["nonce"], made["code_verifier"])

    async def finish(self, callback: str, attempt: Attempt, answer: Mapping[str, str]) -> Identity:
        """`answer` is the query that the provider sent the browser back with."""
        if "error" in answer:
            raise Forbidden(f"The sign-in was refused ({answer['error'][:_MOST_LETTERS]}).")
        if not hmac.compare_digest(answer.get("state", "").encode(), attempt.state.encode()):
            raise Forbidden("This sign-in was not started in this browser. Start again.")
        with _provider_errors():
            claims = await self._claims(callback, attempt, answer.get("code", ""))
        return identity_in(claims, self._settings)

    async def _metadata(self) -> dict[str, Any]:
        metadata: dict[str, Any] = await self._client.load_server_metadata()
        if metadata["issuer"].rstrip("/") != self._issuer:
            raise ValueError(f"the provider calls itself {metadata['issuer']}")
        metadata["id_token_signing_alg_values_supported"] = _ALGORITHMS
        return metadata

    async def _claims(self, callback: str, attempt: Attempt, code: str) -> dict[str, Any]:
        metadata, client = await self._metadata(), self._client
        token = await client.fetch_access_token(
            callback, code=code, code_verifier=attempt.code_verifier
        )
        expected = {
            "iss": {"essential": True, "value": metadata["issuer"]},
            "aud": {"essential": True, "value": self._settings.oidc_client_id},
        }
        claims = dict(await client.parse_id_token(token, attempt.nonce, claims_options=expected))
        thin = "name" not in claims or _claim(claims, self._settings.oidc_roles_claim) is None
        if thin and "userinfo_endpoint" in metadata:
            more = await client.userinfo(token=token)
            if more["sub"] == claims["sub"]:
                return dict(more) | claims
        return claims


@contextmanager
def _provider_errors() -> Iterator[None]:
    # Authlib, its JOSE library and its HTTP client each raise their own kinds.
    try:
        yield
    except Exception as error:
        log.error("sign-in failed", extra={"cause": repr(error)})
        raise ProviderAway(
            "The sign-in provider did not confirm who you are. The service's log has the cause."
        ) from error


def identity_in(claims: Mapping[str, Any], settings: Settings) -> Identity:
    def text(*names: str) -> str:
        given = (claims.get(name) for name in names)
        words = next((each for each in given if isinstance(each, str) and each.strip()), "")
        return " ".join(words.split())[:_MOST_LETTERS]

    values = _claim(claims, settings.oidc_roles_claim)
    values = values if isinstance(values, list) else [values]
    granted = {role for value, role in settings.roles_by_claim.items() if value in values}
    role = next((role for role in reversed(get_args(Role)) if role in granted), None)
    name = text("name", "preferred_username", "email", "sub")
    return Identity(str(claims["sub"]), name, text("email") or None, role)


def _claim(claims: Mapping[str, Any], name: str) -> Any:
    """A name may hold dots, as a URL does, or be a path, as in `realm_access.roles`."""
    if name in claims:
        return claims[name]
    found: Any = claims
    for step in name.split("."):
        found = found.get(step) if isinstance(found, Mapping) else None
    return found
