"""The reviewer's own verdict, which a report shows beside the tool's disposition."""

from dataclasses import dataclass

from wwrcheck.model.source import Omittable


@dataclass(frozen=True, slots=True)
class ReviewResponse:
    label: str
    """In the firm's words, such as "No Exceptions Taken"."""
    by: str = ""
    date: str | None = None
    note: str | None = None
    entered_by: Omittable[str] = None
    """Who was signed in, where that is not the name given."""

    @property
    def byline(self) -> str:
        signed = ", ".join(part for part in (self.by, self.date) if part)
        return f"{signed} (entered by {self.entered_by})" if self.entered_by else signed
