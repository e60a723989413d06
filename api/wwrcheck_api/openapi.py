"""Completes the OpenAPI document that FastAPI derives from the routes."""

from typing import Any

from fastapi import FastAPI
from pydantic.json_schema import models_json_schema

from wwrcheck.model.package import Package
from wwrcheck_api.problems import ProblemDocument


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
