"""Laps and covers whose figures stand apart from the word, in a table or a detail.

A figure by itself says nothing and is not handed over. These are, so that none is lost.
"""

import re
from functools import lru_cache
from itertools import takewhile
from math import inf

from wwrcheck.intake import accounting, topics
from wwrcheck.intake.drawing.page import Line, Lines, Page, gap_between
from wwrcheck.intake.extract import Extract, Leftover
from wwrcheck.model import notation, units

_SUBJECT = re.compile(r"LAP|SPLICE|COVER", re.I)
# A line with a figure says its own value, and a finished sentence heads nothing.
_HEADS_NOTHING = re.compile(r"(?<![A-Z0-9-])[0-9].*(?<!:)$|[A-Z]{4}\.$", re.I)
_TITLES_A_DETAIL = re.compile(r"\b(?:DETAIL|TYP(?:ICAL)?|DIAGRAM)\b", re.I)
# `16"`, `1 1/2 IN. MIN.`, `1'-4"`, `300`. No lap is ten feet long.
_FIGURE = r"(?P<figure>(?:[0-9]'-)?[0-9]{1,3}(?:[ -]?[0-9]?[./][0-9]{1,3})? ?(?:\"|IN\b\.?|MM)?)"
_ALONE = re.compile(rf"{_FIGURE}(?: \(?(?:MIN|TYP)\.?\)?)*", re.I)
# `EXPOSED TO WEATHER 1 1/2"`: a row whose cells stand close together.
_ENDS_A_ROW = re.compile(rf"[A-Z][A-Z ,&/():.]* {_FIGURE}(?<![0-9])", re.I)
_COLUMNS = {topics.LAP: "lap", topics.COVER: "cover"}
_LONGEST_HEADING = 80
# In text heights.
_ACROSS_A_TABLE = 40
_BEFORE_A_TITLE = 12
_DOWN_A_TABLE = 3.5
_ACROSS_A_DETAIL = 14


def hand_over_figures(page: Page, lines: Lines, extract: Extract) -> None:
    """They are in doubt, unless every mat already has that value."""
    for heading in lines.all:
        if (column := _column_of(heading.text)) and (found := _figures(heading, lines)):
            figures = list(found.values())
            place = page.place([word for line in (heading, *found) for word in line.words])
            text = f"{heading.take().rstrip(':')}: {', '.join(line.take() for line in found)}"
            says = tuple((column, _inches(figure, page.unit)) for figure in figures)
            extract.leftovers.append(Leftover(place, text, says=says))


@lru_cache(maxsize=4096)
def _column_of(text: str) -> str | None:
    if len(text) > _LONGEST_HEADING or not _SUBJECT.search(text) or _HEADS_NOTHING.search(text):
        return None
    # With a figure after it, the heading shows whether it is about this steel.
    return _COLUMNS.get(accounting.topic(f'{text}: 1"', near_mat=True) or "")


def _inches(figure: str, unit: str) -> float | str:
    figure = notation.plain(figure)
    try:
        return units.DISTANCE.read(f"{figure} {unit}" if notation.is_bare(figure) else figure)
    except ValueError:
        return figure


def _figures(heading: Line, lines: Lines) -> dict[Line, str]:
    """Those after it in its row, or else in the rows under it, or else in its detail."""
    after = (line for line in lines.beside(heading, _ACROSS_A_TABLE) if line.left > heading.left)
    found = _among(list(takewhile(lambda line: _ALONE.fullmatch(line.text), after)))
    found = found or _among(_rows_under(heading, lines))
    if found or not _TITLES_A_DETAIL.search(heading.text):
        return found
    reach = _ACROSS_A_DETAIL * heading.size
    band = lines.between(heading.level - reach, heading.level + reach)
    near = [line for line in band if line is not heading and gap_between(heading, line) < reach]
    if any(_SUBJECT.search(line.text) and re.search("[0-9]", line.text) for line in near):
        return {}
    # A bare number in a detail may be the detail's own.
    return _among([n for n in near if _ALONE.fullmatch(n.text) and not n.text.isdigit()])


def _among(lines: list[Line]) -> dict[Line, str]:
    matches = ((n, _ALONE.fullmatch(n.text) or _ENDS_A_ROW.fullmatch(n.text)) for n in lines)
    return {
        line: found["figure"] for line, found in matches if found and not _SUBJECT.search(line.text)
    }


def _rows_under(heading: Line, lines: Lines) -> list[Line]:
    size, rows = heading.size, [heading]
    left, right = heading.left - _BEFORE_A_TITLE * size, heading.left + _ACROSS_A_TABLE * size
    for line in reversed(lines.between(-inf, heading.level - size / 2)):
        if rows[-1].level - line.level > _DOWN_A_TABLE * size:
            break
        if left < line.left < right:
            rows.append(line)
    return rows[1:]
