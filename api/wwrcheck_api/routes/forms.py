"""Reading a multipart upload. Routes do it themselves, and only once the key is checked."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from fastapi import HTTPException, Request
from starlette.formparsers import MultiPartException, MultiPartParser

from wwrcheck.model.source import InputError, InputFile
from wwrcheck_api.parameters import refuse_near_misses
from wwrcheck_api.service.uploads import MAX_FILES

_FILES = {
    "type": "array",
    "items": {"type": "string", "format": "binary"},
    "minItems": 1,
    "maxItems": MAX_FILES,
}


@dataclass(frozen=True, slots=True)
class Upload:
    files: dict[str, list[InputFile]]
    """By the name of their parts."""
    fields: dict[str, str]


def form_body(*parts: str) -> dict[str, Any]:
    """For OpenAPI: a form of files in these parts, of which the first is required."""
    schema = {"type": "object", "properties": dict.fromkeys(parts, _FILES), "required": parts[:1]}
    return {"multipart/form-data": {"schema": schema}}


def media_type(request: Request) -> str:
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


class _Form(MultiPartParser):
    """Starlette's parser takes a form that stops short of its last boundary, less its last file."""

    whole = False

    def on_end(self) -> None:
        self.whole = True


async def read_form(
    request: Request, parts: Collection[str], fields: Collection[str] = ()
) -> Upload:
    named = " or ".join(f"`{part}`" for part in parts)
    if media_type(request) != "multipart/form-data":
        raise HTTPException(415, f"Send multipart/form-data, with files in parts named {named}.")
    parser = _Form(request.headers, request.stream(), max_files=MAX_FILES * len(parts))
    try:
        form = await parser.parse()
    except MultiPartException as error:
        raise HTTPException(400, error.message) from None
    upload = Upload(defaultdict(list), {})
    try:
        if not parser.whole:
            raise HTTPException(400, "The form ends before its last boundary.")
        for name, value in form.multi_items():
            if isinstance(value, str):
                upload.fields[name] = value
            elif name in parts:
                upload.files[name].append(InputFile(value.filename or "", await value.read()))
            else:
                # Leaving it out would check a package with a file missing.
                raise InputError(f"the file in part `{name}` must be in a part named {named}")
    finally:
        await form.close()
    for name in upload.fields.keys() & parts:
        raise InputError(f"each part named `{name}` needs a file name")
    refuse_near_misses(upload.fields, [*fields, *parts], "field")
    return upload


async def design_parts(request: Request) -> list[InputFile]:
    return (await read_form(request, ["design"])).files["design"]
