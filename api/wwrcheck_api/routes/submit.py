"""The route that takes packages. It reads the body itself, and only once the key is checked."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Header, HTTPException, Query, Request, Response
from pydantic import TypeAdapter, ValidationError
from starlette.concurrency import run_in_threadpool

from wwrcheck.model.report import ReviewScope
from wwrcheck.model.source import InputError, InputFile
from wwrcheck_api.dependencies import Caller, TheService
from wwrcheck_api.problems import documented
from wwrcheck_api.routes.forms import Upload, form_body, media_type, read_form
from wwrcheck_api.routes.replies import QUEUED, Prefer, queued
from wwrcheck_api.service.uploads import MAX_LABEL
from wwrcheck_api.service.views import Submittal

router = APIRouter(tags=["submittals"])

_EXAMPLE = {
    "project": {"name": "Parking garage", "code": "ACI 318-19"},
    "defaults": {"grade": 80, "member": "one_way_slab", "usage": "flexure"},
    "mats": [{"mark": "S-1", "style": "4x12 D20/D6", "wires": "line"}],
}
_PARTS = ("files", "design")
_JSON = {"schema": {"$ref": "#/components/schemas/Package"}, "example": _EXAMPLE}
_BODY = {"required": True, "content": {"application/json": _JSON} | form_body(*_PARTS)}
Waivers = Literal["granted", "requested"]
# The parameters that a form may carry as fields.
_OPTIONS: dict[str, Any] = dict.fromkeys(("reference", "project", "supersedes"), str) | {
    "scope": ReviewScope,
    "trust_scans": bool,
    "carry": bool,
    "waivers": Waivers,
}


@router.post(
    "/submittals",
    status_code=202,
    response_model=Submittal,
    responses=QUEUED | documented(400, 404, 409, 413, 415),
    openapi_extra={"requestBody": _BODY},
)
async def submit(
    request: Request,
    service: TheService,
    who: Caller,
    reference: Annotated[
        str, Query(max_length=MAX_LABEL, description="Your own name for the package.")
    ] = "",
    project: Annotated[str, Query(description="The id of a saved project.")] = "",
    supersedes: Annotated[str, Query(description="The id of the revision before.")] = "",
    idempotency_key: Annotated[
        str,
        Header(max_length=MAX_LABEL, description="Sent again, it returns the first submittal."),
    ] = "",
    prefer: Prefer = "",
    scope: Annotated[
        ReviewScope | None,
        Query(
            description="`code` only screens the mats. Left out, it is `design` if there is one."
        ),
    ] = None,
    trust_scans: Annotated[
        bool, Query(description="Takes values read from pictures as read. For reviewers.")
    ] = False,
    carry: Annotated[
        bool, Query(description="Keeps the answers and waivers of the revision before.")
    ] = False,
    waivers: Annotated[
        Waivers,
        Query(description="`requested`: the files' waivers are only requests, whoever sends them."),
    ] = "granted",
) -> Response:
    """Stores a package and queues its check.

    Send files of any kind that `wwrcheck check` reads, with the engineer's as parts named `design`,
    or one package as JSON. A JSON package that cannot be read is refused at once. Files that cannot
    be read end as `failed`. A form may carry the query's parameters as fields.
    """
    who.require_writer()  # before the upload is read
    for part in request.query_params.keys() & _PARTS:
        raise InputError(f"`{part}` is no parameter; send the files in parts with that name")
    as_json = media_type(request) == "application/json"
    if as_json:
        upload = Upload({"files": [InputFile("package.json", await request.body())]}, {})
    elif media_type(request) == "multipart/form-data":
        upload = await read_form(request, _PARTS, _OPTIONS)
    else:
        raise HTTPException(415, "Send multipart/form-data with `files`, or application/json.")
    in_query = (reference, project, supersedes, scope, trust_scans, carry, waivers)
    options: dict[str, Any] = dict(zip(_OPTIONS, in_query, strict=True))
    for name, value in _options_in(upload).items():
        if request.query_params.get(name) and value != options[name]:
            raise InputError(f"the query and the form give different values for `{name}`")
        options[name] = value
    requested = options.pop("waivers") == "requested"
    submittal = await run_in_threadpool(
        service.inbox.submit,
        who,
        upload.files["files"],
        design=upload.files.get("design", []),
        idempotency_key=idempotency_key,
        read_first=as_json,
        waivers_requested=requested,
        **options,
    )
    return await queued(service, who, submittal, prefer)


def _options_in(upload: Upload) -> dict[str, Any]:
    options = {}
    for name, kind in _OPTIONS.items():
        if upload.fields.get(name):
            try:
                options[name] = TypeAdapter(kind).validate_python(upload.fields[name])
            except ValidationError as error:
                raise InputError(f"{name}: {error.errors()[0]['msg']}") from None
    return options
