"""JSON Schemas of the package, the rule file and the report."""

import json
from typing import Any

from pydantic import TypeAdapter

from wwrcheck import Package, Report
from wwrcheck.rulebook.spec import FirmDocument


def schemas() -> dict[str, str]:
    made = {
        "package": _package(),
        "rule": TypeAdapter(FirmDocument).json_schema(),
        "report": Report.model_json_schema(mode="serialization"),
    }
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return {
        name: json.dumps(head | schema | {"title": f"wwrcheck {name}"}, indent=1) + "\n"
        for name, schema in made.items()
    }


def _package() -> Any:
    schema = _as_written(Package.model_json_schema())
    about = "Doubts and unconfirmed values that `extract` or `fix` carried over."
    carried = {"type": "array", "items": {"type": "string"}, "description": about}
    schema["properties"]["open_items"] = carried
    return schema


def _as_written(schema: Any) -> Any:
    """A file may give a number with its unit, a mark as a number, and a list in one text."""
    if isinstance(schema, list):
        return [_as_written(each) for each in schema]
    if not isinstance(schema, dict):
        return schema
    schema = {key: _as_written(value) for key, value in schema.items()}
    kind = schema.get("type")
    if "enum" in schema or "const" in schema or "$ref" in schema.get("items", ()):
        return schema
    if kind in ("number", "integer", "boolean", "array"):
        return schema | {"type": [kind, "string"]}
    return schema | {"type": ["string", "number"]} if kind == "string" else schema
