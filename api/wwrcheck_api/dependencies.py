"""What routes ask FastAPI for: the service, and who is calling."""

from typing import Annotated

from fastapi import Depends, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from wwrcheck_api.service import Service
from wwrcheck_api.service.access import Principal

_bearer = HTTPBearer(
    scheme_name="key",
    description="A key from `wwrcheck keys create`. A service with no keys needs none.",
    auto_error=False,
)


async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


TheService = Annotated[Service, Depends(_service)]


async def authenticate(
    request: Request, _: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]
) -> Principal:
    """`guards.KeyFirst` has checked the key. The scheme is named here for the OpenAPI document."""
    who: Principal = request.state.who
    return who


Caller = Annotated[Principal, Depends(authenticate)]
