"""One shape for every aid, from which the command, the API and the page build themselves."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from wwrcheck.design.answer import Answer
from wwrcheck.design.inputs import Request
from wwrcheck.design.trial import Folders
from wwrcheck.model.source import InputError, Problem, Source


@dataclass(frozen=True, slots=True)
class Aid:
    title: str
    about: str
    request: type[Request]
    answer: type[Answer]
    function: Callable[[Any, Folders], Answer]

    def run(self, request: Request | Mapping[str, Any], rules: Folders = ()) -> Answer:
        """Takes the request, or its fields as typed. Raises InputError where it cannot answer."""
        if isinstance(request, Mapping):
            try:
                request = self.request.model_validate(request)
            except ValidationError as error:
                raise InputError(problems(error)) from None
        return self.function(request, rules)


def problems(error: ValidationError, source: Source | None = None) -> list[Problem]:
    """Field names stand between backticks, so that the command can write them as options."""
    found = []
    for item in error.errors():
        name = ".".join(map(str, item["loc"]))
        cause = f"`{name}`: {item['msg'].removeprefix('Value error, ')}"
        found.append(Problem(source, f"give `{name}`" if item["type"] == "missing" else cause))
    return found
