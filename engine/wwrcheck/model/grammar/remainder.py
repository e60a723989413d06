"""What is left of a callout as its parts are read, so that nothing is read twice or overlooked."""

import re
from collections.abc import Iterator

from wwrcheck.model.notation import plain
from wwrcheck.model.style import CalloutError, Style

MAX_CALLOUT = 4000
TAKEN = "|"


class Remainder:
    def __init__(self, callout: str) -> None:
        if len(callout) > MAX_CALLOUT:
            raise CalloutError(f"the text is longer than {MAX_CALLOUT:,} characters")
        self.text = plain(callout).replace(TAKEN, " ")
        self.notes: list[str] = []

    def strike(self, start: int, end: int) -> None:
        """Positions stay as they were, so earlier matches still hold."""
        self.text = self.text[:start] + TAKEN * (end - start) + self.text[end:]

    def take(self, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        for found in pattern.finditer(self.text):
            self.strike(*found.span())
            yield found

    def drop(self, pattern: re.Pattern[str]) -> None:
        self.text = pattern.sub(lambda found: TAKEN * len(found[0]), self.text)

    def pieces(self) -> list[str]:
        return [piece for part in self.text.split(TAKEN) if (piece := part.strip(" ,;:.-()[]"))]


def unread_figures(style: Style) -> list[str]:
    """The words with figures that stood beside a style, as its notes quote them."""
    return [note.split("`")[1] for note in style.notes if note.endswith("was not read.")]
