"""Why the service will not do something. Each message is fit to show to the caller."""


class Refusal(Exception):
    status = 400
    retry_after: int | None = None
    kind: str | None = None
    """The problem's type, where its status alone does not tell it."""


class Unauthenticated(Refusal):
    status = 401


class Forbidden(Refusal):
    status = 403


class NotFound(Refusal):
    """Also for what exists but is someone else's, so that ids cannot be probed."""

    status = 404


class Conflict(Refusal):
    status = 409


class NotReady(Conflict):
    retry_after = 1
    kind = "not-ready"


class ProviderAway(Refusal):
    status = 502


class Busy(Refusal):
    status = 429

    def __init__(self, message: str, retry_after: int) -> None:
        super().__init__(message)
        self.retry_after = retry_after
