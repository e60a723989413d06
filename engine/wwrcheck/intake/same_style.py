"""Whether two callouts describe one mat, as a schedule's short form and a drawing's full one do."""

import re
from dataclasses import fields, replace
from typing import Any

from wwrcheck.model.callout import format_style, parse_style
from wwrcheck.model.notation import plain
from wwrcheck.model.style import CalloutError, Style

_SAYS_MORE = re.compile(r"[^-0-9WDXVOHwdxv ./,()+@=\"']|(?:[5-9][0-9]|[0-9]{3})(?:'|\"?$)")


def combined(first: str, second: str) -> str | None:
    """One callout that says all that both say, or None where they differ."""
    if plain(first) == plain(second):
        return first
    styles = _read(first, lists_from=second), _read(second, lists_from=first)
    if styles[0] is None or styles[1] is None:
        return None
    ours, theirs = (replace(style, notes=()) for style in styles if style)
    changes: dict[str, Any] = {}
    for field in fields(Style):
        mine, other = getattr(ours, field.name), getattr(theirs, field.name)
        if mine is None:
            changes[field.name] = other
        elif other is not None and mine != other:
            return None
    both = replace(ours, **changes)
    for text in (first, second):
        if (style := _read(text)) and replace(style, notes=()) == both:
            return text
    return format_style(both)


def _read(text: str, lists_from: str = "") -> Style | None:
    """A schedule often gives `V1 x V2` and leaves the lists to the drawing."""
    # Imported here, since few packages need the full grammar and it is slow to compile.
    from wwrcheck.model.grammar.lists import LIST_START

    lists = plain(lists_from)
    if (start := LIST_START.search(lists)) and not LIST_START.search(plain(text)):
        text = f"{text} {lists[start.start() :]}"
    try:
        return parse_style(text)
    except CalloutError:
        return None


def stated_in(text: str) -> dict[str, object]:
    """The columns of a mat that its callout also gives."""
    # Only words, or a roll's length, can say them; most styles have neither, and need no parsing.
    style = _read(text) if _SAYS_MORE.search(text) else None
    stated = {name: getattr(style, name, None) for name in ("grade", "standard", "coating", "form")}
    return {name: value for name, value in stated.items() if value is not None}
