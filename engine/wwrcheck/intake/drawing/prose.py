"""The text that is left on a sheet: its general notes are read, and the rest is handed over."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf

from wwrcheck.intake import accounting, notes, topics
from wwrcheck.intake.drawing.callouts import LIST
from wwrcheck.intake.drawing.loose_figures import hand_over_figures
from wwrcheck.intake.drawing.page import Line, Lines, Page, gap_between
from wwrcheck.intake.drawing.pieces import join_pieces
from wwrcheck.intake.drawing.restated import restates_wires
from wwrcheck.intake.drawing.status import tells_of_a_deletion, tells_of_existing_work
from wwrcheck.intake.extract import Extract
from wwrcheck.intake.sighting import readable
from wwrcheck.model.notation import plain, quoted
from wwrcheck.model.source import Source

_NEW_NOTE = re.compile(r"\(?(?:[0-9]{1,2}|[A-Za-z])[.)](?: |$)|[•*-] |[A-Za-z ]{3,20}:")
_HEADING = re.compile(
    r"[A-Za-z][A-Za-z &/-]{2,40}:|(?:[A-Za-z&/-]+ ){0,4}(?:NOTES?|SCHEDULE)", re.I
)
# A dimension or a number says nothing by itself.
_FIGURES = re.compile(r"[-0-9 '\"/.,=+()]*")
# A short line has ended, unless its last word needs another: `LAP ALL` / `SHEETS 6"`.
_UNFINISHED = re.compile(
    r"(?:[,&@=#-]|\b(?:A|ALL|AND|AT|BE|BY|FOR|IN|IS|OF|OR|THE|TO|W/|WITH|LAP|COVER|GRADE|#[0-9]+))$"
    r"|#[0-9]+$",
    re.I,
)
_TAKES_A_FIGURE = re.compile(r"LAP|SPLIC|COVER|\bCL(?:EA)?R\b|[#@]|GRADE|WIRE|NO\. ?[0-9]", re.I)
_LAP_DIMENSION = re.compile(r"[0-9][0-9 /'\"-]* (?:END |SIDE )?LAP", re.I)
_LAP_DETAIL = re.compile(r"TYP(?:ICAL|\.)? (?:WW[RF] |MAT |END |SIDE )?(?:LAP|SPLICE)", re.I)
# `D31 VERTICALS`, `D20 STRUCTURAL WIRES`.
_WIRE_IN_A_NOTE = re.compile(
    r"[WD][0-9].*(?:VERTICAL|HORIZONTAL|STRUCTURAL|HOLDING|WIRES [A-Z]{2})", re.I
)
# In text heights.
_ACROSS_A_DETAIL = 20

_WRAPPED_AT = 24
_MOST_LINES = 12


@dataclass(slots=True)
class Paragraph:
    lines: list[Line]
    heading: str

    @property
    def text(self) -> str:
        return " ".join(line.text for line in self.lines)


class Prose:
    """Reads the notes of one file. A note that every sheet repeats is handed over once."""

    def __init__(self, extract: Extract) -> None:
        self.extract = extract
        self.notes: list[notes.Note] = []
        self.said: dict[tuple[str, str, str], list[notes.Note]] = {}
        """What each paragraph gave, by its text, its heading and the sheet's unit."""

    def read(self, page: Page, lines: Lines, styles: list[str]) -> None:
        """`styles` are those of the page's mats."""
        hand_over_figures(page, lines, self.extract)
        join_pieces(lines)
        for paragraph in paragraphs(lines):
            key = _text(paragraph, lines), paragraph.heading, page.unit
            if (said := self.said.get(key)) == []:
                continue
            place = page.place([word for line in paragraph.lines for word in line.words])
            if _restates(key[0], styles):
                self.extract.set_aside(place, key[0], accounting.REPEATED)
                continue
            if said is None:
                said = self.said[key] = self.read_paragraph(place, *key)
            # A mat takes its own page's note first, so each page has its own.
            self.notes += [replace(note, source=place) for note in said]

    def read_paragraph(self, place: Source, text: str, heading: str, unit: str) -> list[notes.Note]:
        upper = plain(text)
        if LIST.match(text) and re.search("[,@]", text):
            self.extract.doubt(place, f"the spacing list {quoted(text)} stands by no callout", text)
        elif tells_of_a_deletion(upper):
            self.extract.set_aside(place, text, accounting.SUPERSEDED)
        elif tells_of_existing_work(upper):
            self.extract.set_aside(place, text, accounting.EXISTING)
        elif notes.HINT.search(upper):
            return notes.read_notes(text, place, self.extract, heading, unit)
        else:
            self.extract.leave(place, text, heading)
        return []


def _restates(text: str, styles: list[str]) -> bool:
    """A bare label such as `D8 @ 4` has been compared with the mat beside it, and differs."""
    if not (styles and _names_wires(text)):
        return False
    return restates_wires(plain(text), filter(None, map(readable, styles)))


@lru_cache(maxsize=4096)
def _names_wires(text: str) -> bool:
    return bool(_WIRE_IN_A_NOTE.search(text)) and topics.topic(text, near_mat=True) == topics.WIRE


def _text(paragraph: Paragraph, lines: Lines) -> str:
    """A lap's dimension in the TYPICAL LAP DETAIL is the typical lap."""
    text, line = paragraph.text, paragraph.lines[0]
    if len(text) > 20 or not _LAP_DIMENSION.fullmatch(text):
        return text
    reach = _ACROSS_A_DETAIL * line.size
    near = lines.between(line.level - reach, line.level + reach)
    titled = any(_LAP_DETAIL.match(n.text) and gap_between(line, n) < reach for n in near)
    return f"{text} (TYP.)" if titled else text


def paragraphs(lines: Lines) -> Iterator[Paragraph]:
    """The lines that still have text, with those that wrap joined, each under its heading."""
    found: dict[Line, Paragraph] = {}
    # The level of the last line that a figure by itself may finish.
    waiting = inf
    for line in lines.all:
        figures = _FIGURES.fullmatch(line.text)
        if not line.text or (figures and waiting - line.level > 3 * line.size):
            continue
        above = lines.next_to(line, up=True)
        earlier = found.get(above) if above else None
        if earlier and earlier.lines[-1] is above and _runs_on(earlier, line):
            earlier.lines.append(line)
            found[line] = earlier
        elif not figures:
            found[line] = Paragraph([line], _heading(above, earlier))
        if _awaits_a_figure(line.text):
            waiting = line.level
    yield from (paragraph for line, paragraph in found.items() if paragraph.lines[0] is line)


def _heading(above: Line | None, earlier: Paragraph | None) -> str:
    if above and _is_heading(above.text):
        return above.text
    return earlier.heading if earlier else ""


def _runs_on(paragraph: Paragraph, lower: Line) -> bool:
    upper = paragraph.lines[-1]
    alike = len(paragraph.lines) < _MOST_LINES and 0.8 < upper.size / lower.size < 1.25
    if not alike or _NEW_NOTE.match(lower.text):
        return False
    return _is_unfinished(upper.text) or _lacks_its_figure(paragraph.text, lower.text)


@lru_cache(maxsize=4096)
def _lacks_its_figure(upper: str, lower: str) -> bool:
    """A leader's short lines may part a lap or a bar from its figure: `OVERLAP` / `BY 4"`."""
    if upper.endswith(".") or not _TAKES_A_FIGURE.search(f"{upper} {lower}") or _is_heading(upper):
        return False
    return not any(topics.topic(text, near_mat=True) for text in (upper, lower))


@lru_cache(maxsize=4096)
def _is_heading(text: str) -> bool:
    return bool(_HEADING.fullmatch(text))


@lru_cache(maxsize=4096)
def _is_unfinished(text: str) -> bool:
    wrapped = len(text) > _WRAPPED_AT and not text.endswith(".")
    return bool(wrapped or _UNFINISHED.search(text)) and not _is_heading(text)


@lru_cache(maxsize=4096)
def _awaits_a_figure(text: str) -> bool:
    return _is_unfinished(text) and bool(re.search("LAP|SPLIC|COVER|GRADE|#|@", text.upper()))
