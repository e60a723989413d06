"""Reads a PDF: a drawing set sheet by sheet, and a specification section by section."""

import re
from functools import cache
from itertools import groupby

from wwrcheck.intake.drawing.page import Line, Page, Word, by_angle, rows_of
from wwrcheck.intake.drawing.pdf_pages import PdfPage, pdf_pages
from wwrcheck.intake.engineer.columns import PageLines, spelled
from wwrcheck.intake.engineer.document import Document
from wwrcheck.intake.engineer.drawn import Tables
from wwrcheck.intake.engineer.flow import Column
from wwrcheck.intake.engineer.passages import TextLine
from wwrcheck.intake.engineer.places import kind_of
from wwrcheck.intake.engineer.specification import Section, section_at
from wwrcheck.intake.extract import Extract
from wwrcheck.model.source import InputFile, Source

# #5 @ 12; #4 VERT. AT 16; 15M @
_BARS = r"# ?(?:[3-9]|1[01])H?\b\s?(?:[A-Z.]+\s){0,3}(?:@|AT)\s?\d|[05]M ?@"
# A page is read word by word only if it has one of these: a word that is quick to look for, and
# the pattern that must then be there too.
_CUES = [
    (word, re.compile(pattern))
    for word, pattern in (
        ("WW", r"(?<![A-Z])WW[FRM]"),
        ("W.W.", r"W\.W\.[FRM]"),
        ("WELDED", r"WELDED[\s-]+(?:\w+[\s-]+)?WIRE"),
        ("MESH", r"(?:SLAB|CONC)[\s\S]{0,200}MESH|WIRE MESH"),
        ("X", r"\dX ?[WD]\d|\d ?X ?\d+\"?[ -]+M?[WD] ?\d[\d.]* ?[X/]"),
        ("318", r"ACI[ -]?(?:CODE[ -])?318"),
        ("615", r"A ?-?615"),
        ("BUILDING CODE", r"20[0-3]\d[\s\S]{0,40}BUILDING CODE|BUILDING CODE[\s\S]{0,40}20[0-3]\d"),
        ("BC", r"20[0-3]\d [ICF]BC|[ICF]BC[ ,-]+20[0-3]\d"),
        ("SEISMIC", r"SEISMIC\s+(?:DESIGN\s+)?CAT|\bSDC\b"),
        ("PSI", r"(?:CONCRETE|F.C\b)[\s\S]{0,300}(?:\d,?\d00 ?PSI|\(PSI\))"),
        ("COVER", r"(?:CLEAR|CONCRETE) COVER|AGAINST (?:\w+ ){0,4}EARTH"),
        ("REINF", r"# ?[3-9]|LAP|SPLICE|GRADE \d"),
        ("KSI", r"F.?C ?= ?[\d.]+ ?KSI"),
        ("MPA", r"(?:CONCRETE|F.C\b)[\s\S]{0,300}\d ?MPA"),
        ("#", rf"{_BARS}|# ?[3-9] (?:E\.?W|EA)"),
        ("SCHEDULE", r"(?:FOOTING|FOUNDATION|SLAB|WALL|PANEL|LAP|MIX)S? SCHEDULE"),
    )
]
_A_MEMBER = re.compile(
    r"SLAB|FOOTING|FTG|CONC|WALL|TOPPING|PANEL|WW|WIRE|ACI|SEISMIC|CODE|BC|REINF|MESH"
)
# In points. A specification is on paper up to legal size, and a drawing on larger.
_LARGEST_TEXT_PAGE = 1010


def read_pdf(file: InputFile, document: Document, extract: Extract) -> None:
    unread: dict[str, list[int]] = {}
    section: Section | None = None
    for page in pdf_pages(file, extract):
        text = page.text.upper()
        document.pages += 1
        document.signs.add(text)
        if page.unread:
            unread.setdefault(page.unread.reason, []).append(page.number)
        typed = max(page.size) < _LARGEST_TEXT_PAGE
        if typed and (begun := section_at(page.text.replace("\r", ""), section)):
            document.sections.append(section := begun)
        if typed and section:
            if section.on_concrete or _has_cue(text):
                _read_text_page(page, section, document)
        elif _has_cue(text):
            _read_sheet(page, document)
    for reason, numbers in unread.items():
        more = f" (pages {_ranges(numbers)})" if numbers[1:] else ""
        document.unread += len(numbers)
        extract.doubt(Source(file.name, page=numbers[0]), f"in the design, {reason}{more}")


def _has_cue(text: str) -> bool:
    cued = any(word in text and pattern.search(text) for word, pattern in _CUES)
    return cued and bool(_A_MEMBER.search(text))


def _ranges(pages: list[int]) -> str:
    runs = (
        [page for _, page in run] for _, run in groupby(enumerate(pages), lambda p: p[1] - p[0])
    )
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def _frames(pdf_page: PdfPage, document: Document) -> tuple[Page, list[list[Word]]]:
    page = pdf_page.positioned(singly=True)
    if struck := [word for word in page.words if word.struck]:
        text = " ".join(word.text for word in struck)
        if _has_cue(text.upper()) or "#" in text:
            document.found.show(page.place(struck), text, "is struck out, and was not read")
    return page, list(by_angle(word for word in page.words if not word.struck).values())


def _read_sheet(pdf_page: PdfPage, document: Document) -> None:
    document.pages_read += 1
    page, frames = _frames(pdf_page, document)
    columns: list[Column] = []
    for words in frames:
        rest = read_tables(page, words, document, on_a_sheet=True)
        columns += PageLines(page, rest).columns()
    document.add_sheet(columns)


def read_tables(
    page: Page, words: list[Word], document: Document, on_a_sheet: bool = False
) -> list[Word]:
    """Returns the words that are in none of them."""
    used: set[Word] = set()
    sheet = cache(lambda: PageLines(page, words))
    for drawn in Tables(page, words).found():
        # The plan or detail that a table stands in may name the member, where its title does not.
        named = kind_of(drawn.grid.name) not in (None, "slab", "elevated")
        title = sheet().title_under(drawn.left, drawn.bottom) if on_a_sheet and not named else ""
        for row in document.read_grid(drawn.grid, title):
            used.update(word for cell in drawn.cells[row] for word in cell)
    return [word for word in words if word not in used]


def _read_text_page(pdf_page: PdfPage, section: Section, document: Document) -> None:
    """One column, whose clauses go on over the page."""
    document.pages_read += 1
    page, frames = _frames(pdf_page, document)
    words = max(frames, key=len, default=[])
    if section.on_concrete:
        words = read_tables(page, words, document)
    lines = [Line.of(row) for row in rows_of(words)]
    for upper, line in zip([None, *lines], lines, strict=False):
        apart = upper is not None and upper.level - line.level > 2.7 * line.size
        section.lines.append(
            TextLine(
                spelled(line.text),
                page.place(line.words),
                line.left,
                line.size,
                apart,
                written=line.text,
            )
        )
