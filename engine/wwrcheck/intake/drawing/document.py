"""Reads a drawing set page by page, whatever its text came from.

Each interpreter takes the words that it understands: certificates, then schedules, then details,
then notes. What none of them takes is handed to `accounting`.
"""

from dataclasses import replace
from typing import TYPE_CHECKING

from wwrcheck.intake import accounting, certificates, notes
from wwrcheck.intake.drawing import catalogs
from wwrcheck.intake.drawing.forms import join_boxed_labels, set_bubbles_aside
from wwrcheck.intake.drawing.legends import set_abbreviations_aside
from wwrcheck.intake.drawing.mats import Mat
from wwrcheck.intake.drawing.other_side import OtherSide
from wwrcheck.intake.drawing.page import Line, Lines, Page, Word, by_angle
from wwrcheck.intake.drawing.prose import Prose
from wwrcheck.intake.drawing.sheet import read_details
from wwrcheck.intake.drawing.stamps import find_stamps, voids_the_sheet
from wwrcheck.intake.drawing.table_signs import may_hold_tables
from wwrcheck.intake.drawing.tags import Tags
from wwrcheck.intake.drawing.wire_tables import rewrite_wire_tables
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.same_style import combined
from wwrcheck.intake.sighting import readable
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import Source

if TYPE_CHECKING:
    from wwrcheck.intake.certificates.reader import Certificates
    from wwrcheck.intake.drawing.schedules import Schedules

_NO_MARK = "a mat with no mark"
_STYLES_COMPARED = 300


class Document:
    def __init__(self, name: str, extract: Extract) -> None:
        self.name = name
        self.extract = extract
        self.mats: list[Record] = []
        self.prose = Prose(extract)
        self.tags = Tags()
        self.catalog_pages: set[int | None] = set()
        self.other_side = OtherSide(name, extract)
        self.certificates: Certificates | None = None
        self.schedules: Schedules | None = None
        self.unmarked: list[Mat] = []
        """Callouts with no mark. They wait for the end, since a later page may give them one."""
        self.rows_before = self.rows()

    @property
    def in_table(self) -> bool:
        """The last page had a schedule, which may go on."""
        return bool(self.schedules and self.schedules.carried)

    @property
    def in_certificate(self) -> bool:
        return bool(self.certificates and self.certificates.carried)

    def rows(self) -> int:
        return sum(len(rows) for name, rows in self.extract.records.items() if name != "project")

    def has_tables(self, text: str) -> bool:
        """Whether a page with this text, in capitals, may hold a schedule or a certificate."""
        return self.in_table or self.in_certificate or may_hold_tables(text)

    def read(self, page: Page, tabular: bool) -> None:
        """`tabular` says that the page may hold a table, and that its words are single ones."""
        text = " ".join([word.text for word in page.words]).upper()
        stamps = find_stamps(page.words, text)
        if any(voids_the_sheet(stamp, page.words) for stamp in stamps):
            self.set_aside(page, page.words, accounting.SUPERSEDED)
            return
        page, mats_before = replace(page, unit=_unit(page, text)), len(self.mats)
        page.take(word for stamp in stamps for word in stamp.words)
        self.doubt_strikes(page)
        rewrite_wire_tables(page, text, self.extract)
        if catalogs.is_catalog(text):
            self.catalog_pages.add(page.place(page.words).page)
        if tabular:
            join_boxed_labels(page)
        nameless = self.read_tables(page, text) if tabular else {}
        set_bubbles_aside(page, self.extract)
        self.set_aside(page, page.take(w for w in page.words if w.struck), accounting.STRUCK)
        frames = {angle: Lines(turned) for angle, turned in by_angle(page.words).items()}
        self.add(page, read_details(page, frames, stamps, nameless, self.extract))
        styles = [str(mat.values.get("style", "")) for mat in self.mats[mats_before:]]
        for lines in frames.values():
            set_abbreviations_aside(page, lines, self.extract)
            self.tags.gather(page, lines)
            self.prose.read(page, lines, styles)

    def read_tables(self, page: Page, text: str) -> dict[Line, Record]:
        """Takes their words from the page. Returns the tables of one mat that a title may name."""
        from wwrcheck.intake.drawing.schedules import Schedules

        if self.in_certificate or certificates.HINT.search(text):
            from wwrcheck.intake.certificates.reader import Certificates

            self.certificates = self.certificates or Certificates(self.extract)
            page.take(self.certificates.read(page))
        self.schedules = self.schedules or Schedules(self.extract)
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
                    self.extract.doubt(page.place(line.words), reason, line.text)
        for word in words:
            word.struck = False

    def set_aside(self, page: Page, words: list[Word], kind: str) -> None:
        for turned in by_angle(words).values():
            for line in Lines(turned).all:
                self.extract.set_aside(page.place(line.words), line.text, kind)

    def add(self, page: Page, found: list[Mat]) -> None:
        """A callout with no mark is often repeated about a plan, and is one mat."""
        seen: set[object] = set()
        number = 0
        for mat in found:
            record = mat.record
            if mat.revision:
                self.unmarked.append(mat)
            elif mat.marks:
                self.mats += [row for row in mat.add_to(self.extract) if not row.adds_only]
            elif _key(mat) in seen and not record.values.keys() & {"quantity", "weight"}:
                self.extract.set_aside(record.place(), record.values["style"], accounting.REPEATED)
            else:
                seen.add(_key(mat))
                number += 1
                line = record.place().line
                mat.marks = (f"line {line}" if line else f"{page.name}-{number}",)
                record.unmarked = True
                self.unmarked.append(mat)

    def finish(self) -> None:
        if self.other_side.query and all(mat.adds_only or mat.unmarked for mat in self.mats):
            records = [mat.record for mat in self.unmarked]
            self.other_side.give_back([(each.place(), each.values["style"]) for each in records])
            self.mats = []
            return
        self.add_unmarked()
        self.set_stock_styles_aside()
        self.match_titles_to_rows()
        self.tags.add_unknown(self.mats, self.extract)
        self.forget_made_up_marks()
        notes.apply_notes(self.prose.notes, self.mats, self.extract)
        self.other_side.ask()
        if self.rows() == self.rows_before:
            self.extract.skip(Source(self.name), "no mat's callout was found in the file")

    def match_titles_to_rows(self) -> None:
        """The title `MAT S1` gives the mark S1, unless a schedule has it as `MAT S1`."""
        marks = {mat.key("mark") for mat in self.mats}
        for mat in self.extract.records.get("mats", []) if self.mats else ():
            if (whole := f"MAT {mat.key('mark')}") in marks and mat.place().file == self.name:
                mat.values["mark"] = whole

    def set_stock_styles_aside(self) -> None:
        stock = {id(mat): mat for mat in catalogs.stock_styles(self.mats, self.catalog_pages)}
        for mat in stock.values():
            self.extract.set_aside(mat.place(), str(mat.values.get("style", "")), catalogs.KIND)
        for mats in (self.mats, self.extract.records["mats"]) if stock else ():
            mats[:] = [mat for mat in mats if id(mat) not in stock]

    def forget_made_up_marks(self) -> None:
        """A title may have named a table's mat since the table was read."""
        if not any(mat.unmarked for mat in self.mats):
            said = self.extract.assumptions
            said[:] = [each for each in said if not each.startswith(f"{self.name}: {_NO_MARK}")]

    def add_unmarked(self) -> None:
        marked = {str(mat.values.get("style", "")) for mat in self.mats}
        for mat in self.unmarked:
            style, place = mat.record.values["style"], mat.record.place()
            only_style = len(mat.record.values) == 1 and not mat.labeled
            if (only_style or mat.revision) and _is_among(style, marked):
                self.extract.set_aside(place, style, accounting.REPEATED)
            elif mat.revision:
                reason = f"a note changes a mat to {quoted(style)}, but no mat here has that style"
                self.extract.doubt(place, reason, style)
            else:
                self.mats += mat.add_to(self.extract)
                assumed = f"{self.name}: {_NO_MARK} is named by where it stands."
                self.extract.assumptions.append(assumed)


def _unit(page: Page, text: str) -> str:
    """Of bare lengths, where the sheet says `ALL DIMENSIONS IN MM`."""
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
