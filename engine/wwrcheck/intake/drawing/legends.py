"""Keys that explain the notation: a sample callout with its parts named, and abbreviations."""

import re

from wwrcheck.intake import accounting
from wwrcheck.intake.drawing.details import Detail
from wwrcheck.intake.drawing.page import Line, Lines, Page, gap_between
from wwrcheck.intake.extract import Extract

# `WWR DESIGNATION KEY`, `HOW TO READ A STYLE`, `TYPICAL MAT NOMENCLATURE`.
_KEY_TITLE = re.compile(
    r"(?:\w+ ){0,3}(?:NOMENCLATURE|EXAMPLE|(?:CALLOUT|STYLE|DESIGNATION|NOTATION)S? "
    r"(?:KEY|LEGEND|GUIDE|EXPLAINED|EXPLANATION)):?|HOW TO READ\b.*",
    re.I,
)
# `LINE WIRE SPACING (IN.)`, `SIZE OF TRANSVERSE WIRE`: a part's name, with no value.
_NAMES_A_PART = re.compile(
    r"(?=.*\b(?:LINE|LONG|CROSS|TRANS))(?=.*\b(?:SPACING|SIZE|AREA)\b)[A-Z ().,-]+", re.I
)
_EXPLAINS = re.compile(r"SPACING.*SIZE|SIZE.*SPACING", re.I)
_ABBREVIATIONS = re.compile(r"(?:\w+ )?ABBREVIATIONS?:?", re.I)
# Words that make a line a note, and not the meaning of an abbreviation.
_A_STATEMENT = re.compile(r"[0-9]|\b(?:ALL|SHALL|ARE|IS|BE|USE|PROVIDE|MATS)\b", re.I)
# In text heights.
_TITLE_REACH = 6
_LEADER_REACH = 16
_LIST_WIDTH = 40
_LIST_PITCH = 4


def mark_samples(details: list[Detail], frames: dict[int, Lines]) -> None:
    """A callout with no mark is only a sample where it stands in such a key."""
    for detail in details:
        if not detail.title and _is_sample(detail.line, frames[detail.line.angle]):
            detail.aside = accounting.EXAMPLE


def _is_sample(callout: Line, lines: Lines) -> bool:
    def near(reach: float) -> list[Line]:
        reach *= callout.size
        band = lines.between(callout.level - reach, callout.level + reach)
        return [line for line in band if gap_between(callout, line) < reach]

    close = [line.text for line in near(_TITLE_REACH)]
    # A plan's legend may as well list real mats, so it must speak of the notation.
    explains = any("LEGEND" in text.upper() for text in close) and _EXPLAINS.search(" ".join(close))
    titled = explains or any(map(_KEY_TITLE.fullmatch, close))
    return (
        bool(titled) or sum(bool(_NAMES_A_PART.fullmatch(n.text)) for n in near(_LEADER_REACH)) > 2
    )


def set_abbreviations_aside(page: Page, lines: Lines, extract: Extract) -> None:
    """`GALV = GALVANIZED` gives no mat a coating."""
    for heading in lines.all:
        if "BBREV" in heading.text.upper() and _ABBREVIATIONS.fullmatch(heading.text):
            for line in _listed_under(heading, lines):
                if line.text and not _A_STATEMENT.search(line.text):
                    extract.set_aside(page.place(line.words), line.take(), accounting.UNRELATED)


def _listed_under(heading: Line, lines: Lines) -> list[Line]:
    size, listed = heading.size, [heading]
    for line in lines.all:
        if line.level < heading.level and -8 < (line.left - heading.left) / size < _LIST_WIDTH:
            if listed[-1].level - line.level > _LIST_PITCH * size:
                break
            listed.append(line)
    return listed[1:]
