"""References to marks, which people retype with other case and punctuation."""

import re
from collections.abc import Iterable


def loosely(mark: str) -> str:
    """`wwr s-1` as `WWRS1`. A break between two digits stays: S1-1 is not S11."""
    return re.sub(r"(?<![0-9])[\W_]+|[\W_]+(?![0-9\W_])", "", mark.upper())


class Marks:
    def __init__(self, marks: Iterable[str]) -> None:
        self.exact = set(marks)
        self.loose: dict[str, list[str]] = {}
        for mark in self.exact:
            self.loose.setdefault(loosely(mark), []).append(mark)

    def find(self, reference: str) -> str | None:
        """The mark itself, or the only one that differs from it in case and punctuation."""
        if reference in self.exact:
            return reference
        fitting = self.loose.get(loosely(reference), [])
        return fitting[0] if len(fitting) == 1 else None

    def mentions(self, reference: str) -> bool:
        """Whether some mat may be meant: prose says `MAT S1` of WWR-S1."""
        key = re.sub("^WW[RF]", "", loosely(reference))
        return any(f"{prefix}{key}" in self.loose for prefix in ("", "WWR", "WWF", "MAT"))


def listed_items(cell: str) -> list[str]:
    """The marks in one cell, between semicolons or else commas."""
    parts = re.split("[;\n]" if ";" in cell else "[,\n]", cell.strip().strip("[]"))
    return [part.strip() for part in parts if part.strip()]
