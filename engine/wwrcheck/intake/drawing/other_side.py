"""The engineer's drawings or specification, given as a submittal or bound into one.

Their callouts are requirements and not mats, so one question stands for all of them.
"""

import re
from itertools import groupby

from wwrcheck.intake.engineer.sides import Signs
from wwrcheck.intake.extract import Extract, Leftover
from wwrcheck.model.source import NotRead, Source

# A mat's title, or a mill certificate.
_SUPPLIERS = re.compile(
    r"\bMATS? [A-Z]{0,3}-?[0-9]|\bWW[RF]-[A-Z0-9]|\bHEAT (?:NO|NUMBER|#)|MILL TEST"
)
_KIND = "part of the engineer's document"


class OtherSide:
    def __init__(self, name: str, extract: Extract) -> None:
        self.name = name
        self.extract = extract
        self.signs = Signs()
        self.passed_over: list[Source] = []

    @property
    def query(self) -> str | None:
        """Why the file looks like the engineer's, if it does."""
        return self.signs.not_a_submittal()

    def passes_over(self, place: Source, text: str) -> bool:
        """Takes note of a page's text, in capitals, and says whether to leave the page unread.

        Once a file shows itself to be the engineer's, only pages that may be a supplier's are read.
        """
        # One sign of a manufacturer settles it for the whole file.
        if not self.signs.manufacturers:
            self.signs.add(text)
        if not self.query or _SUPPLIERS.search(text):
            return False
        self.passed_over.append(place)
        return True

    def ask(self) -> None:
        """For a file that has mats of its own."""
        if self.query:
            self.extract.misplaced.add(self.name)
        if self.passed_over:
            pages = page_ranges([place.page or 1 for place in self.passed_over])
            reason = f"nothing is read from {pages}, which may be the engineer's"
            self.extract.doubt(self.passed_over[0], f"{reason}; give the design with --design")
        elif self.query:
            self.extract.doubt(Source(self.name), self.query)

    def give_back(self, callouts: list[tuple[Source, str]]) -> None:
        """For a file that has none. What was read before it showed itself is set aside."""
        for place, text in callouts + _withdraw(self.name, self.extract):
            self.extract.set_aside(place, text, _KIND)
        self.extract.doubt(Source(self.name), self.query or "")


def _withdraw(name: str, extract: Extract) -> list[tuple[Source, str]]:
    """Takes back what was read from a file, and returns the texts that were left over.

    Its certificates stay, and so do doubts about pages that were not read.
    """
    for table, rows in extract.records.items():
        if table != "certificates":
            rows[:] = [row for row in rows if row.place().file != name]
    items: list[Leftover | NotRead] = [*extract.not_read, *extract.leftovers]
    extract.leftovers[:] = [item for item in extract.leftovers if item.source.file != name]
    extract.not_read[:] = [i for i in extract.not_read if i.source.file != name or _is_unread(i)]
    return [(item.source, item.text) for item in items if item.source.file == name and item.text]


def _is_unread(item: NotRead) -> bool:
    return item.blocking and not item.text


def page_ranges(pages: list[int]) -> str:
    """`pages 1, 3-4`"""
    runs = (
        [page for _, page in run] for _, run in groupby(enumerate(pages), lambda p: p[1] - p[0])
    )
    ranges = ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
    return f"{'pages' if pages[1:] else 'page'} {ranges}"
