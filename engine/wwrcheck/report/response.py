"""The reviewer's own verdict, which a report shows beside the tool's disposition."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class ReviewResponse:
    label: str
    """In the firm's words, such as "No Exceptions Taken"."""
    by: str = ""
    date: str | None = None
    note: str | None = None

    @property
    def byline(self) -> str:
        return ", ".join(part for part in (self.by, self.date) if part)
