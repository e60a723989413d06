"""Reads a drawing set page by page, whatever its text came from.

Each interpreter takes the words that it understands: certificates, then schedules, then details,
then notes. What none of them takes is handed to `accounting`.
"""

import re
from dataclasses import replace
from itertools import groupby
from typing import TYPE_CHECKING

from wwrcheck.intake import accounting, certificates, notes
from wwrcheck.intake.drawing import status
from wwrcheck.intake.drawing.mats import Mat
from wwrcheck.intake.drawing.page import Line, Lines, Page, Word, by_angle
from wwrcheck.intake.drawing.prose import Prose
from wwrcheck.intake.drawing.sheet import read_details
from wwrcheck.intake.drawing.wire_tables import rewrite_wire_tables
from wwrcheck.intake.engineer.sides import Signs
from wwrcheck.intake.harvest import Harvest, Leftover, Record
from wwrcheck.intake.same_style import combined
from wwrcheck.intake.sighting import readable
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import NotRead, Source

if TYPE_CHECKING:
    from wwrcheck.intake.drawing.schedules import Schedules

# With a colon and its value, as in `QTY: 6`, the word labels one mat and heads no column.
_HEADINGS = re.compile(
    r"\b(?:MARK|MK|STYLE|DESIGNATION|ID|TAG|QTY|QUANTITY|DESCRIPTION|TYPE|LONG|TRANS)"
    r"(?!\.? ?[:=] ?[A-Z-]{0,12}[0-9])"
)
_TABLE_WORDS = re.compile(r"WIRE|SPACING|SIZE|GRADE|WWR|WWF|MESH|MAT|REINF")
_WIRE_SIZE = re.compile(r"[WD] ?[0-9]|GA|MAT|MARK")
_SUPPLIERS = re.compile(
    r"\bMATS? [A-Z]{0,3}-?[0-9]|\bWW[RF]-[A-Z0-9]|\bHEAT (?:NO|NUMBER|#)|MILL TEST"
)
_NO_MARK = "a mat with no mark"
_ENGINEERS = "part of the engineer's document"
_STYLES_COMPARED = 300


class Document:
    def __init__(self, name: str, harvest: Harvest) -> None:
        self.name = name
        self.harvest = harvest
        self.mats: list[Record] = []
        self.prose = Prose(harvest)
        self.signs = Signs()
        self.passed_over: list[Source] = []
        self.schedules: Schedules | None = None
        self.unmarked: list[Mat] = []
        """Callouts with no mark. They wait for the end, since a later page may give them one."""
        self.rows_before = self.rows()

    @property
    def in_table(self) -> bool:
        """The last page had a schedule, which may go on."""
        return bool(self.schedules and self.schedules.carried)

    def rows(self) -> int:
        return sum(len(rows) for name, rows in self.harvest.records.items() if name != "project")

    def passes_over(self, place: Source, text: str) -> bool:
        """Takes note of a page's text, in capitals, and says whether to leave the page unread.

        Once a file shows itself to be the engineer's, only pages that may be a supplier's are read.
        """
        self.signs.add(text)
        if not self.signs.not_a_submittal() or _SUPPLIERS.search(text):
            return False
        self.passed_over.append(place)
        return True

    def has_tables(self, text: str) -> bool:
        """Whether a page with this text, in capitals, may hold a schedule or a certificate."""
        if self.in_table or certificates.HINT.search(text):
            return True
        found = set(_HEADINGS.findall(text))
        enough = len(found) > 1 or (found and _TABLE_WORDS.search(text))
        return bool(enough and _WIRE_SIZE.search(text))

    def read(self, page: Page, tabular: bool) -> None:
        """`tabular` says that the page may hold a table, and that its words are single ones."""
        stamps = status.find_stamps(page.words)
        if any(status.voids_the_sheet(stamp, page.words) for stamp in stamps):
            self.set_aside(page, page.words, accounting.SUPERSEDED)
            return
        page = replace(page, unit=_unit(page))
        page.take(word for stamp in stamps for word in stamp.words)
        self.doubt_strikes(page)
        rewrite_wire_tables(page, self.harvest)
        nameless = self.read_tables(page) if tabular else {}
        self.set_aside(page, page.take(w for w in page.words if w.struck), accounting.STRUCK)
        frames = {angle: Lines(turned) for angle, turned in by_angle(page.words).items()}
        self.add(page, read_details(page, frames, stamps, nameless, self.harvest))
        for lines in frames.values():
            self.prose.read(page, lines)

    def read_tables(self, page: Page) -> dict[Line, Record]:
        """Takes their words from the page. Returns the tables of one mat that a title may name."""
        from wwrcheck.intake.drawing.schedules import Schedules

        if certificates.HINT.search(" ".join(word.text for word in page.words).upper()):
            from wwrcheck.intake.certificates.reader import read_certificates

            page.take(read_certificates(page, self.harvest))
        self.schedules = self.schedules or Schedules(self.harvest)
        mats, said, page.words = self.schedules.read(page)
        self.mats += mats
        self.prose.notes += said
        return self.schedules.nameless

    def doubt_strikes(self, page: Page) -> None:
        """In a scan, a line through text may be a fold, a streak or a stamp's frame."""
        words = [word for word in page.words if word.struck and word.scanned]
        for turned in by_angle(words).values():
            for line in Lines(turned).all:
                if accounting.topic(line.text, near_mat=True):
                    reason = f"{quoted(line.text)} has a line through it, and may be struck out"
                    self.harvest.doubt(page.place(line.words), reason, line.text)
        for word in words:
            word.struck = False

    def set_aside(self, page: Page, words: list[Word], kind: str) -> None:
        for turned in by_angle(words).values():
            for line in Lines(turned).all:
                self.harvest.set_aside(page.place(line.words), line.text, kind)

    def add(self, page: Page, found: list[Mat]) -> None:
        """A callout with no mark is often repeated about a plan, and is one mat."""
        seen: set[object] = set()
        number = 0
        for mat in found:
            record = mat.record
            if mat.revision:
                self.unmarked.append(mat)
            elif mat.marks:
                self.mats += [row for row in mat.add_to(self.harvest) if not row.adds_only]
            elif _key(mat) in seen and not record.values.keys() & {"quantity", "weight"}:
                self.harvest.set_aside(record.place(), record.values["style"], accounting.REPEATED)
            else:
                seen.add(_key(mat))
                number += 1
                line = record.place().line
                mat.marks = (f"line {line}" if line else f"{page.name}-{number}",)
                record.unmarked = True
                self.unmarked.append(mat)

    def finish(self) -> None:
        query = self.signs.not_a_submittal()
        if query and all(mat.adds_only or mat.unmarked for mat in self.mats):
            self.give_back(query)
            return
        self.add_unmarked()
        if not any(mat.unmarked for mat in self.mats):
            # A title may have named a table's mat since the table was read.
            said = self.harvest.assumptions
            said[:] = [each for each in said if not each.startswith(f"{self.name}: {_NO_MARK}")]
        notes.apply_notes(self.prose.notes, self.mats, self.harvest)
        if query:
            self.harvest.misplaced.add(self.name)
        if self.passed_over:
            pages = page_ranges([place.page or 1 for place in self.passed_over])
            reason = f"nothing is read from {pages}, which may be the engineer's"
            self.harvest.doubt(self.passed_over[0], f"{reason}; give the design with --design")
        elif query:
            self.harvest.doubt(Source(self.name), query)
        if self.rows() == self.rows_before:
            self.harvest.skip(Source(self.name), "no mat's callout was found in the file")

    def add_unmarked(self) -> None:
        marked = {str(mat.values.get("style", "")) for mat in self.mats}
        for mat in self.unmarked:
            style, place = mat.record.values["style"], mat.record.place()
            only_style = len(mat.record.values) == 1 and not mat.labeled
            if (only_style or mat.revision) and _is_among(style, marked):
                self.harvest.set_aside(place, style, accounting.REPEATED)
            elif mat.revision:
                reason = f"a note changes a mat to {quoted(style)}, but no mat here has that style"
                self.harvest.doubt(place, reason, style)
            else:
                self.mats += mat.add_to(self.harvest)
                assumed = f"{self.name}: {_NO_MARK} is named by where it stands."
                self.harvest.assumptions.append(assumed)

    def give_back(self, query: str) -> None:
        """The engineer's callouts are requirements and not mats, so one question stands for all."""
        harvest = self.harvest
        self.mats = []
        texts = [(mat.record.place(), mat.record.values["style"]) for mat in self.unmarked]
        texts += _withdraw(self.name, harvest)
        for place, text in texts:
            harvest.set_aside(place, text, _ENGINEERS)
        harvest.doubt(Source(self.name), query)


def _withdraw(name: str, harvest: Harvest) -> list[tuple[Source, str]]:
    """Takes back what was read from a file, and returns the texts that were left over.

    Its certificates stay, and so do doubts about pages that were not read.
    """
    for table, rows in harvest.records.items():
        if table != "certificates":
            rows[:] = [row for row in rows if row.place().file != name]
    items: list[Leftover | NotRead] = [*harvest.not_read, *harvest.leftovers]
    harvest.leftovers[:] = [item for item in harvest.leftovers if item.source.file != name]
    harvest.not_read[:] = [i for i in harvest.not_read if i.source.file != name or _is_unread(i)]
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


def _unit(page: Page) -> str:
    """Of bare lengths, where the sheet says `ALL DIMENSIONS IN MM`."""
    text = " ".join([word.text for word in page.words]).upper()
    if not any(unit in text for unit in ("MM", "MILLIM", "CM", "CENTIM")):
        return ""
    from wwrcheck.intake.tables.grid import Grid
    from wwrcheck.intake.tables.reader import stated_unit

    return stated_unit(Grid("", [[text]], lambda *_: page.place(page.words)))


def _key(mat: Mat) -> object:
    values = dict(mat.record.values)
    style = values.pop("style")
    labeled = {(label, value) for label, (value, _) in mat.labeled.items()}
    return readable(style) or style, frozenset({*values.items(), *labeled})


def _is_among(style: str, marked: set[str]) -> bool:
    """Whether a marked mat's callout says all that this one does."""
    if style in marked or len(marked) > _STYLES_COMPARED:
        return style in marked
    return any(combined(known, style) == known for known in marked)
