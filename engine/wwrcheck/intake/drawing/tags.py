"""The marks that a placing plan tags its mats with. One that no file gives a style is a doubt."""

import re
from collections.abc import Iterable

from wwrcheck.intake.drawing.page import Lines, Page
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.marks import Marks
from wwrcheck.model.source import Source

# `S3`, `(6) S3`, `6 - S3`, `S-3 (TYP.)`. The letters tell a family of marks.
_TAG = re.compile(
    r"(?:\([0-9]{1,3}\) ?|[0-9]{1,3} ?- ?)?(?P<mark>(?P<letters>[A-Z]{1,4})-?[0-9]{1,3}[A-Z]?)"
    r"(?: \((?:[0-9]{1,3}|TYP\.?)\))?"
)
_LONGEST_TAG = 24


class Tags:
    def __init__(self) -> None:
        self.families: dict[tuple[str, str, int], dict[str, Source]] = {}
        """Marks with the same letters that one page shows at one size."""

    def gather(self, page: Page, lines: Lines) -> None:
        for line in lines.all:
            if 1 < len(line.text) < _LONGEST_TAG and (tag := _TAG.fullmatch(line.text)):
                key = page.name, tag["letters"], round(line.size)
                family = self.families.setdefault(key, {})
                if tag["mark"] not in family:
                    family[tag["mark"]] = page.place(line.words)

    def add_unknown(self, mats: Iterable[Record], extract: Extract) -> None:
        """Where S1 is a mat, an S3 that is lettered like it is one too."""
        known = Marks(filter(None, (mat.key("mark") for mat in mats))) if self.families else None
        for family in self.families.values():
            unknown = [mark for mark in family if known and not known.mentions(mark)]
            for mark in unknown if len(unknown) < len(family) else ():
                extract.add("mats", Record({"mark": mark}, {"": family[mark]}, adds_only=True))
