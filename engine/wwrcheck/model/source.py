"""Where a value came from, and what could not be read."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Annotated, TypeVar

from pydantic import Field

T = TypeVar("T")
Omittable = Annotated[T | None, Field(exclude_if=lambda value: value is None)]


@dataclass(frozen=True, slots=True)
class Source:
    """A line of a file, a cell of a sheet, or a box on a page. Lines and pages count from 1."""

    file: str
    line: Omittable[int] = None
    sheet: Omittable[str] = None
    cell: Omittable[str] = None
    page: Omittable[int] = None
    box: Omittable[tuple[float, float, float, float]] = None
    """Left, bottom, right and top, in the PDF page's own unrotated points."""
    scanned: Omittable[bool] = None
    """True where the text was read from a picture, and so may be misread."""
    turn: Omittable[int] = None
    """Of text in a picture: the degrees clockwise that bring it upright."""

    def __str__(self) -> str:
        place = [self.file]
        if self.sheet:
            place.append(f"tab {self.sheet}")
        if self.page:
            place.append(f"page {self.page}")
        if self.line:
            place.append(f"line {self.line}")
        if self.cell:
            place.append(f"cell {self.cell}")
        return ", ".join(place)


@dataclass(frozen=True, slots=True)
class InputFile:
    """A file held in memory, such as an upload."""

    name: str
    data: bytes = field(repr=False)


File = str | os.PathLike[str] | InputFile


@dataclass(frozen=True, slots=True)
class InputDigest:
    name: str
    sha256: str


@dataclass(frozen=True, slots=True)
class NotRead:
    """A file, tab, column, row, page or callout that was left out."""

    source: Source
    reason: str
    blocking: bool = False
    """True for a doubt: it may bear on this steel, so the package cannot conform."""
    id: str = ""
    """Of a doubt. The package's `dismissed` table names it."""
    text: str = ""
    """The words that were not read, as they stand in the file."""
    dismissed: Omittable[str] = None
    """Who cleared the doubt, and why. It then no longer blocks."""


@dataclass(frozen=True, slots=True)
class Unconfirmed:
    """A value read from a picture, which nothing has yet borne out."""

    id: str
    """The package's `confirmed` table names it."""
    table: str
    subject: str
    field: str
    text: str
    source: Source


@dataclass(frozen=True, slots=True)
class Problem:
    source: Source | None
    cause: str

    def __str__(self) -> str:
        return f"{self.source}: {self.cause}" if self.source else self.cause


NOT_AS_SUBMITTED = "Not as submitted: "
"""Starts an assumption that tells of a submitted value which was replaced during the review."""


class InputError(ValueError):
    """Input that cannot be used, with every problem found in it."""

    def __init__(self, problems: Iterable[Problem] | str) -> None:
        self.problems = [Problem(None, problems)] if isinstance(problems, str) else list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(source: Source, cause: str) -> InputError:
    """Ends the reading of one file. The other files are still read, for their own problems."""
    return InputError([Problem(source, cause)])
