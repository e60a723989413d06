"""Lettering on a page that is not text, and what OCR made of it."""

from dataclasses import dataclass, field
from typing import Literal

from wwrcheck.intake.drawing.page import Box, Segment, Word


@dataclass(frozen=True, slots=True)
class Unread:
    page: int
    kind: Literal["blank", "picture", "outlines", "garbled"]
    """`garbled` is a text layer that cannot be trusted, so what OCR reads takes its place."""
    reason: str
    boxes: tuple[Box, ...]
    """Where the lettering is."""


@dataclass(slots=True)
class Lettering:
    """What OCR made of one page."""

    words: list[Word]
    segments: list[Segment] = field(default_factory=list)
    doubt: str = ""
    """Why the page stays in doubt, if it does."""
