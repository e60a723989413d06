"""The route that takes packages. It reads the body itself, and only once the key is checked."""

from typing import Annotated

from fastapi import APIRouter, Header, HTTPException, Query, Request, Response
from starlette.concurrency import run_in_threadpool
from starlette.formparsers import MultiPartException, MultiPartParser

from wwrcheck.model.source import InputError, InputFile
from wwrcheck_api.dependencies import Caller, TheService
from wwrcheck_api.problems import documented
from wwrcheck_api.routes.replies import QUEUED, Prefer, queued
from wwrcheck_api.service.submitting import MAX_FILES, MAX_LABEL
from wwrcheck_api.service.views import Submittal

router = APIRouter(tags=["submittals"])

_EXAMPLE = {
    "project": {"name": "Parking garage", "code": "ACI 318-19"},
    "defaults": {"grade": 80, "member": "one_way_slab", "usage": "flexure"},
    "mats": [{"mark": "S-1", "style": "4x12 D20/D6", "wires": "line"}],
}
_FILES = {
    "type": "array",
    "items": {"type": "string", "format": "binary"},
    "minItems": 1,
    "maxItems": MAX_FILES,
}
_BODY = {
    "required": True,
    "content": {
        "application/json": {
            "schema": {"$ref": "#/components/schemas/Package"},
            "example": _EXAMPLE,
        },
        "multipart/form-data": {
            "schema": {"type": "object", "properties": {"files": _FILES}, "required": ["files"]}
        },
    },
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
) -> Response:
    """Stores a package and queues its check.

    Send files of any kind that `wwrcheck check` reads, or one package as JSON. A JSON package that
    cannot be read is refused at once. Files that cannot be read end as `failed`. A form may carry
    `reference`, `project` and `supersedes` as fields.
    """
    options = {"reference": reference, "project": project, "supersedes": supersedes}
    kind = request.headers.get("content-type", "").partition(";")[0].strip().lower()
    if kind == "application/json":
        files = [InputFile("package.json", await request.body())]
    elif kind == "multipart/form-data":
        files = await _read_form(request, options)
    else:
        raise HTTPException(415, "Send multipart/form-data with `files`, or application/json.")
    submittal = await run_in_threadpool(
        service.inbox.submit,
        who,
        files,
        reference=options["reference"],
        project=options["project"],
        supersedes=options["supersedes"],
        idempotency_key=idempotency_key,
        read_first=kind == "application/json",
    )
    return await queued(service, who, submittal, prefer)


class _Form(MultiPartParser):
    """Starlette's parser takes a form that stops short of its last boundary, less its last file."""

    whole = False

    def on_end(self) -> None:
        self.whole = True


async def _read_form(request: Request, options: dict[str, str]) -> list[InputFile]:
    """Returns the files, and puts the form's fields into `options`."""
    parser = _Form(request.headers, request.stream(), max_files=MAX_FILES)
    try:
        form = await parser.parse()
    except MultiPartException as error:
        raise HTTPException(400, error.message) from None
    files = []
    try:
        if not parser.whole:
            raise HTTPException(400, "The form ends before its last boundary.")
        for name, value in form.multi_items():
            if isinstance(value, str):
                if name == "files":
                    raise InputError("each part named `files` needs a file name")
                if name in options:
                    options[name] = value
            elif name == "files":
                files.append(InputFile(value.filename or "", await value.read()))
            else:
                # Leaving it out would check a package with a file missing.
                raise InputError(f"the file in part `{name}` must be in a part named `files`")
    finally:
        await form.close()
    return files
