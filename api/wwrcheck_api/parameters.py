"""Refuses a parameter that is nearly a known one. Ignored, `?projet=` would skip the notes."""

import re
from collections.abc import Collection, Iterable, Iterator
from difflib import get_close_matches

from fastapi import Request
from fastapi.dependencies.models import Dependant

from wwrcheck.model.source import InputError, Problem

_LONGEST_NAME = 40
# What `projectId` and `project_id` add to `project`, and the brackets of `project[]`.
_ORNAMENT = re.compile(r"[^a-z0-9]|id$")


def refuse_near_misses(given: Iterable[str], known: Collection[str], kind: str) -> None:
    """Names like no known one pass, since proxies and clients add their own."""
    bare = {_bare(name): name for name in known}
    problems = [
        Problem(None, f"unknown {kind} `{name}`; did you mean `{bare[near]}`?")
        for name in given
        if name not in known and len(name) <= _LONGEST_NAME
        for near in get_close_matches(_bare(name), bare, 1, cutoff=0.72)
    ]
    if problems:
        raise InputError(problems)


async def check_parameters(request: Request) -> None:
    if request.query_params:
        known = set(_query_names(request.scope["route"].dependant))
        refuse_near_misses(request.query_params, known, "parameter")


def _bare(name: str) -> str:
    return _ORNAMENT.sub("", name.lower())


def _query_names(dependant: Dependant) -> Iterator[str]:
    yield from (field.alias for field in dependant.query_params)
    for each in dependant.dependencies:
        yield from _query_names(each)
