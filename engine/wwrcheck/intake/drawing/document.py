"""Reads a drawing set page by page: first its schedules, then the callouts, then the notes."""

import re
from typing import TYPE_CHECKING

from wwrcheck.intake import notes
from wwrcheck.intake.drawing.callouts import read_callouts
from wwrcheck.intake.drawing.page import Line, Lines, Page, by_angle
from wwrcheck.intake.harvest import Harvest, Record
from wwrcheck.intake.sighting import readable
from wwrcheck.model.source import Source

if TYPE_CHECKING:
    from wwrcheck.intake.drawing.schedules import Schedules

_NEW_NOTE = re.compile(r"(?:[0-9]{1,2}|[A-Za-z])[.)] |[•*-] |[A-Za-z ]{3,20}:")
_WRAPPED_AT = 24


class Document:
    def __init__(self, name: str, harvest: Harvest) -> None:
        self.name = name
        self.harvest = harvest
        self.mats: list[Record] = []
        self.notes: list[notes.Note] = []
        self.schedules: Schedules | None = None

    @property
    def in_table(self) -> bool:
        """The last page had a schedule, which may go on."""
        return bool(self.schedules and self.schedules.carried)

    def read(self, page: Page, tabular: bool) -> list[Line]:
        """Returns the lines that nothing was read from."""
        words = page.words
        if tabular:
            from wwrcheck.intake.drawing.schedules import Schedules

            self.schedules = self.schedules or Schedules(self.harvest)
            mats, said, words = self.schedules.read(page)
            self.mats += mats
            self.notes += said
        found: list[Record] = []
        unread: list[Line] = []
        for frame in by_angle(words).values():
            lines = Lines(frame)
            mats, used = read_callouts(page, lines, self.harvest)
            found += mats
            self.read_notes(page, lines, used)
            unread += [line for line in lines.all if line.text and line not in used]
        self.add(page, found)
        return unread

    def add(self, page: Page, found: list[Record]) -> None:
        """A callout with no mark is often repeated about a plan, and is one mat."""

        def key(mat: Record) -> object:
            style = mat.values.get("style", "")
            return readable(style) or style, mat.values.get("grade"), mat.values.get("coating")

        seen = {key(mat) for mat in found if not mat.unmarked} if len(found) > 1 else set()
        number = 0
        for mat in found:
            if mat.unmarked:
                if key(mat) in seen and not mat.values.keys() & {"quantity", "weight"}:
                    continue
                seen.add(key(mat))
                number += 1
                line = mat.place().line
                mat.put("mark", f"line {line}" if line else f"{page.name}-{number}", mat.place())
                assumed = f"{self.name}: a mat with no mark is named by where it stands."
                self.harvest.assumptions.append(assumed)
            self.harvest.add("mats", mat)
            if not mat.adds_only:
                self.mats.append(mat)

    def read_notes(self, page: Page, lines: Lines, used: set[Line]) -> None:
        seen = set(used)
        for line in lines.all:
            if line in seen or len(line.text) < 5 or not notes.HINT.search(line.text.upper()):
                continue
            paragraph = [line]
            while (above := lines.next_to(paragraph[0], up=True)) and _runs_on(above, paragraph[0]):
                if above in seen or len(paragraph) > 3:
                    break
                paragraph.insert(0, above)
            while (below := lines.next_to(paragraph[-1], up=False)) and below not in seen:
                if not _runs_on(paragraph[-1], below) or len(paragraph) > 8:
                    break
                paragraph.append(below)
            seen.update(paragraph)
            place = page.place([word for part in paragraph for word in part.words])
            text = " ".join(part.text for part in paragraph)
            if said := notes.read_notes(text, place, self.harvest):
                self.notes += said
                used.update(paragraph)

    def finish(self) -> None:
        notes.apply_notes(self.notes, self.mats, self.harvest)
        if not self.mats:
            self.harvest.skip(Source(self.name), "no mat's callout was found in the file")


def _runs_on(upper: Line, lower: Line) -> bool:
    unfinished = len(upper.text) > _WRAPPED_AT and not upper.text.endswith(".")
    return unfinished and not _NEW_NOTE.match(lower.text) and 0.8 < upper.size / lower.size < 1.25
