"""Prose that holds a callout and asks for nothing new: a cover letter, a legend, a history."""

import re
from collections.abc import Collection
from typing import Literal

from wwrcheck.intake import topics
from wwrcheck.intake.sighting import readable, sightings
from wwrcheck.model.notation import plain

Prose = Literal["example", "history", "repeat"]

_LEADS: dict[Prose, re.Pattern[str]] = {
    "example": re.compile(r"\b(?:EXAMPLE|E\.G\.|HOW TO READ)"),
    "history": re.compile(r"\b(?:WAS|WERE|FORMERLY|PREVIOUSLY):? $"),
}
_ASKS_FOR_MORE = re.compile(
    r"\b(?:ADD\w*|EXTRA|ALSO|LAYERS?|DOUBLE|SECOND|USE|PROVIDE|PLACE|INSTALL|AT [A-Z]+ ONLY|NOT)\b"
)
# `in lieu of the #4 @ 12`.
_REPLACED = re.compile(
    r"(?:REPLAC\w+|IN (?:LIEU|PLACE) OF|SUBSTITUT\w+ FOR) (?:THE )?(?:SPECIFIED )?"
    r"(#[0-9]+) ?(?:@|AT) ?([0-9.]+)"
)


def harmless_kind(text: str, pairs: Collection[tuple[str, str]]) -> Prose | None:
    """Why the text's one callout does not count, if so. `pairs` holds styles with their bars."""
    words = plain(text)
    if words.startswith(("FOR EXAMPLE", "EXAMPLE:")):
        return "example"
    if len(seen := sightings(words)) != 1:
        return None
    before, after = words[: seen[0].start], words[seen[0].end :]
    if topics.topic(_REPLACED.sub(" ", f"{before} | {after}"), near_mat=True):
        return None
    replaced = _REPLACED.search(words)
    for kind, lead in _LEADS.items():
        if lead.search(before) and not replaced:
            return kind
    if _ASKS_FOR_MORE.search(words.replace("IN PLACE OF", "")):
        return None
    bars = f"{replaced[1]}@{replaced[2]}" if replaced else ""
    return "repeat" if _is_known(words[seen[0].start : seen[0].end], bars, pairs) else None


def _is_known(callout: str, bars: str, pairs: Collection[tuple[str, str]]) -> bool:
    said = readable(callout)
    for style, specified in pairs if said else ():
        known = readable(style)
        same_bars = not bars or re.match(
            rf"{re.escape(bars)}(?![0-9.])", specified.replace(" ", "")
        )
        if said and known and (said.line, said.cross) == (known.line, known.cross) and same_bars:
            return True
    return False
