"""A form for each design aid, made from the aid's own request model."""

import re
from collections.abc import Sequence
from typing import Any

from fastapi import Request, Response
from starlette.datastructures import FormData

from wwrcheck.design import AIDS
from wwrcheck.model.source import InputError
from wwrcheck.report import words
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.service import Service
from wwrcheck_api.service.refusals import NotFound
from wwrcheck_api.web import phrases
from wwrcheck_api.web.fields import Field
from wwrcheck_api.web.rendering import link, page, page_router
from wwrcheck_api.web.session import Visitor

router = page_router("/aids")


@router.get("")
def aids(request: Request, _: Visitor) -> Response:
    return page(request, "aids.html", aids=AIDS)


@router.get("/{name}")
def one(request: Request, service: TheService, _: Visitor, name: str) -> Response:
    """The values are in the address, so that a result can be bookmarked or sent to someone."""
    if name not in AIDS:
        raise NotFound("There is no such design aid.")
    aid = AIDS[name]
    schema = aid.request.model_json_schema()
    typed = FormData(dict(request.query_params))
    fields = [field.read(typed) for field in _fields(schema)]
    answer, problems = _run(service, name, fields) if typed else (None, [])
    example = {key: phrases.value(value) for key, value in schema["examples"][0].items()}
    # What the example leaves out is rarely needed, so it is folded away until it is used.
    usual = [f for f in fields if f.required or f.name in example or f.value is not None]
    return page(
        request,
        "aid.html",
        422 if problems else 200,
        aid=aid,
        usual=usual,
        others=[field for field in fields if field not in usual],
        example=link(f"/aids/{name}", **example) + "#answer",
        answer=answer,
        problems=_labeled(problems, fields),
        warnings=_labeled(answer.warnings if answer else (), fields),
    )


def _run(service: Service, name: str, fields: list[Field]) -> tuple[Any, list[str]]:
    """The aid's answer, or why there is none."""
    given = {field.name: field.value for field in fields if field.value is not None}
    try:
        return service.context.sandboxed(AIDS[name].run, given, service.settings.rules), []
    except InputError as error:
        return None, [problem.cause for problem in error.problems]


def _fields(schema: dict[str, Any]) -> list[Field]:
    fields = []
    for name, about in schema["properties"].items():
        kind = about.get("anyOf", [about])[0]
        choices = ("true", "false") if kind.get("type") == "boolean" else kind.get("enum", ())
        fields.append(
            Field(
                name,
                about["title"],
                "choice" if choices else "text",
                hint=about.get("description", ""),
                options=[(choice, words.choice(choice)) for choice in choices],
                required=name in schema.get("required", ()),
            )
        )
    return fields


def _labeled(sentences: Sequence[str], fields: list[Field]) -> list[str]:
    """An aid names a field between backticks. Here it gets the form's label."""
    labels = {field.name: f"“{field.label}”" for field in fields}
    return [
        words.capitalised(re.sub(r"`(\w+)`", lambda name: labels.get(name[1], name[0]), sentence))
        for sentence in sentences
    ]
