"""One shape for every aid, from which the command, the API and the page build themselves."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from wwrcheck.design.answer import Answer
from wwrcheck.design.inputs import Request
from wwrcheck.design.trial import Folders
from wwrcheck.model.source import InputError, Problem


@dataclass(frozen=True, slots=True)
class Aid:
    title: str
    about: str
    request: type[Request]
    function: Callable[[Any, Folders], Answer]

    def read(self, values: Mapping[str, Any]) -> Request:
        """The request, from its fields as they were typed."""
        try:
            return self.request.model_validate(values)
        except ValidationError as error:
            raise InputError(problems(error)) from None

    def run(self, request: Request | Mapping[str, Any], rules: Folders = ()) -> Answer:
        """Takes the request, or its fields as typed. Raises InputError where it cannot answer."""
        read = self.read(request) if isinstance(request, Mapping) else request
        return self.function(read, rules)


def problems(error: ValidationError) -> list[Problem]:
    """Field names stand between backticks, so that the command can write them as options."""
    found = []
    for item in error.errors():
        name = ".".join(map(str, item["loc"]))
        causes = {"missing": f"give `{name}`", "extra_forbidden": f"there is no field `{name}`"}
        cause = f"`{name}`: {item['msg'].removeprefix('Value error, ')}"
        found.append(Problem(None, causes.get(item["type"], cause)))
    return found
