"""Completes the OpenAPI document that FastAPI derives from the routes."""

import json
import re
from typing import Any

from fastapi import FastAPI
from pydantic.json_schema import models_json_schema

from wwrcheck.model.package import Package
from wwrcheck_api.problems import ProblemDocument

_SCALAR = {"type": ["string", "number", "boolean", "null"]}
_AS_WRITTEN = {
    "title": "AsWritten",
    "description": "Any column may instead be given as it is written in a file, with its unit.",
    "anyOf": [_SCALAR, {"type": "array", "items": _SCALAR}],
    "examples": ["4 ksi", "1'-4\"", "Grade 80", "yes"],
}


def complete_openapi(app: FastAPI) -> None:
    derive = app.openapi

    def openapi() -> dict[str, Any]:
        document = derive()
        schemas = document["components"]["schemas"]
        if "ProblemDocument" not in schemas:
            # Routes name these two without FastAPI knowing of them.
            _, extra = models_json_schema(
                [(Package, "validation"), (ProblemDocument, "serialization")],
                ref_template="#/components/schemas/{model}",
            )
            document["components"]["schemas"] = extra["$defs"] | schemas
            _drop_null_parameters(document)
            _allow_values_as_written(document)
        return document

    app.openapi = openapi  # type: ignore[method-assign]


def _drop_null_parameters(document: dict[str, Any]) -> None:
    """A query string has no null: an optional parameter is simply left out."""
    for path in document["paths"].values():
        for operation in path.values():
            for parameter in operation.get("parameters", ()):
                schema = parameter["schema"]
                if schema.get("anyOf", [])[1:] == [{"type": "null"}]:
                    schema.update(schema.pop("anyOf")[0])


def _allow_values_as_written(document: dict[str, Any]) -> None:
    """The models describe values once read. A client that checked against that would refuse
    `"fc": "4 ksi"`."""
    schemas = document["components"]["schemas"]
    aids = [path for name, path in document["paths"].items() if name.startswith("/v1/design/")]
    waiting = {"Package"} | _named_in([o.get("requestBody") for p in aids for o in p.values()])
    seen = set()
    while waiting:
        seen.add(name := waiting.pop())
        waiting |= _named_in(schemas[name]) - seen
        properties = schemas[name].get("properties", {})
        for column, schema in properties.items():
            rows = _named_in(schema)
            other = {"type": "null"} if rows else {"$ref": "#/components/schemas/AsWritten"}
            about = {k: schema.pop(k) for k in ("title", "description", "default") if k in schema}
            forms = [form for form in schema.get("anyOf", [schema]) if form != {"type": "null"}]
            properties[column] = about | {"anyOf": [*forms, other]}
    schemas["AsWritten"] = _AS_WRITTEN


def _named_in(part: Any) -> set[str]:
    return set(re.findall(r'"#/components/schemas/([^"]+)"', json.dumps(part)))
