"""JSON, with each key's line, numbers as they were typed, and repeated keys refused."""

import json
import re
from typing import Any

from wwrcheck.intake import limits
from wwrcheck.intake.extract import Extract, refusal
from wwrcheck.intake.tree import read_tree
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import Source
from wwrcheck.syntax.keyed import Keyed

_TOKEN = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"|[\n{}\[\]]|[^\s,:{}\[\]"]+')
_WORDS = {"true": True, "false": False, "null": None}


def read_json(name: str, text: str, extract: Extract) -> None:
    if not text.strip():
        raise refusal(Source(name), "the file is empty")
    if text.count(",") + text.count("[") > limits.VALUES:
        raise refusal(Source(name), f"the file has more than {limits.VALUES:,} values")
    try:
        # The library judges the syntax, so the pass that keeps the lines need not.
        json.loads(text, parse_int=len, parse_float=len, object_pairs_hook=len)
    except json.JSONDecodeError as error:
        cause = f"not valid JSON: {error.msg.removesuffix(' at')} at column {error.colno}"
        raise refusal(Source(name, error.lineno), cause) from None
    except RecursionError:
        raise refusal(
            Source(name), f"the file nests more than {limits.DEPTH} levels deep"
        ) from None
    read_tree(name, _build(name, text, extract), extract)


def _build(name: str, text: str, extract: Extract) -> object:
    root: list[object] = []
    stack: list[list[Any] | Keyed] = [root]
    line, key = 1, None
    for found in _TOKEN.finditer(text):
        token, parent = found[0], stack[-1]
        value: Any
        if token[0] == '"':
            value = json.loads(token) if "\\" in token else token[1:-1]
        elif token == "\n":
            line += 1
            continue
        elif token in "}]":
            stack.pop()
            continue
        elif token in "{[":
            value = Keyed(line) if token == "{" else []
            stack.append(value)
            if len(stack) > limits.DEPTH:
                cause = f"the file nests more than {limits.DEPTH} levels deep"
                raise refusal(Source(name, line), cause)
        else:
            value = _WORDS.get(token, token)
        if isinstance(parent, list):
            parent.append(value)
        elif key is None:
            key = value
            if key in parent:
                cause = f"{quoted(key)} is given twice, first on line {parent.lines[key]}"
                extract.problem(Source(name, line), cause)
            parent.lines[key] = line
        else:
            parent[key], key = value, None
    return root[0]
