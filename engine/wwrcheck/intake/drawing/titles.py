"""Gives each callout its title, and asks where two layouts fit."""

import re
from collections import Counter
from math import inf

from wwrcheck.intake.drawing import layouts
from wwrcheck.intake.drawing.details import Detail, Title
from wwrcheck.intake.drawing.layouts import ACROSS_A_PICTURE, NEXT_LINE, Choice, Spot, spot
from wwrcheck.intake.drawing.page import Page
from wwrcheck.intake.extract import Extract
from wwrcheck.model.notation import quoted

_WIRE_SIZE = re.compile(r"[WD][0-9]+(?![0-9]|\.[1-9])")
_WORD = re.compile(r"[A-Za-z]{3,}")
_WORDS_OF_A_SENTENCE = 4
_NAMED = 4


def give_titles(
    page: Page, details: list[Detail], titles: list[Title], extract: Extract
) -> list[Title]:
    """Returns the titles that are left. Lines that are turned alike are paired first."""
    for angle in dict.fromkeys(detail.line.angle for detail in details):
        alike = [detail for detail in details if detail.line.angle == angle]
        _pair(page, alike, [t for t in titles if t.line.angle == angle], False, extract)
    titles = _not_given(titles, details)
    if len({title.line.angle for title in titles} | {d.line.angle for d in details}) > 1:
        _pair(page, details, titles, True, extract)
    return _not_given(titles, details)


def _not_given(titles: list[Title], details: list[Detail]) -> list[Title]:
    given = {detail.title for detail in details}
    return [title for title in titles if title not in given]


def _pair(
    page: Page, details: list[Detail], titles: list[Title], upright: bool, extract: Extract
) -> None:
    wanting = [
        detail for detail in details if not (detail.title or detail.revision or detail.aside)
    ]
    if wanting and titles:
        callouts = [spot(detail, detail.line, upright, _reach(detail)) for detail in wanting]
        for choice in layouts.choose(callouts, _title_spots(titles, wanting, upright)):
            if not _is_chance(choice, titles):
                _settle(page, choice, extract)


def _is_chance(choice: Choice[Detail, Title], titles: list[Title]) -> bool:
    """On a plan, a note with no sheet size may happen to stand some way under one of the tags."""
    pair, *others = choice.layout.pairs
    if others or pair.close or pair.second.size > 1.15 * pair.first.size:
        return False
    alike = sum(t.mark.certain and abs(t.line.size - pair.second.size) < 0.1 for t in titles)
    far = pair.distance > NEXT_LINE * pair.first.size
    return far and alike > 1 and not re.search(r"[Xx] ?[0-9]+'|V[12]", pair.first.item.text)


def _reach(detail: Detail) -> float:
    """A callout in a sentence has no picture, and no title beyond one."""
    words = _WORD.findall(detail.before + detail.text[:40])
    return ACROSS_A_PICTURE if detail.sure and len(words) < _WORDS_OF_A_SENTENCE else NEXT_LINE


def _title_spots(titles: list[Title], details: list[Detail], upright: bool) -> list[Spot[Title]]:
    sizes = set(_WIRE_SIZE.findall(" ".join(detail.text for detail in details)))
    repeats = Counter((title.line.text, round(title.line.size)) for title in titles)
    smallest = min(detail.line.size for detail in details)
    least = _least_size(titles, details, smallest) - 1e-3
    # The only `SHEET S-1` on a page is more likely the drawing's number than a mat's mark.
    sheets = [t for t in titles if not t.mark.certain and t.line.text.upper().startswith("SHEET")]
    spots = []
    for title in titles:
        mark, line = title.mark, title.line
        larger = line.size > 1.15 * smallest
        # A wire's label on the picture, such as D20, is not a title, unless it stands out.
        if mark.certain or larger or mark.text not in sizes:
            # A tag that is repeated about a plan names only a callout next to it.
            is_tag = repeats[line.text, round(line.size)] > 2
            is_tag = is_tag or sheets == [title]
            far = mark.certain or (line.size >= least and line.text.endswith(mark.text))
            reach = ACROSS_A_PICTURE * (far and not is_tag)
            spots.append(spot(title, line, upright, reach, mark.certain))
    return spots


def _least_size(titles: list[Title], details: list[Detail], smallest: float) -> float:
    """For a bare mark, such as S1, to be a title beyond a picture. Many other things look alike."""
    if 2 * sum(title.mark.certain for title in titles) > len(details):
        return inf
    return smallest if len(details) > 1 else 1.15 * smallest


def _settle(page: Page, choice: Choice[Detail, Title], extract: Extract) -> None:
    layout, rival = choice.layout, choice.rival
    for pair in layout.pairs:
        pair.first.item.title = pair.second.item
    titles = [pair.second.item for pair in layout.pairs if not pair.close]
    if rival:
        titles = [pair.second.item for pair in layouts.conflicts(rival, layout)]
    if not titles:
        return
    place = page.place([word for title in titles for word in title.line.words])
    marks = ", ".join(quoted(title.mark.text) for title in titles[:_NAMED])
    marks += f" and {len(titles) - _NAMED} more" if len(titles) > _NAMED else ""
    taken = f"each title is taken to stand {layout.side} its callout"
    if rival:
        reason = f"which callout goes with {marks}? On this sheet {taken}, but it could as well"
        text = " ".join(title.line.text for title in titles)
        extract.doubt(place, f"{reason} stand {rival.side} it", text)
    else:
        extract.assumptions.append(f"{place}: {taken} ({marks}).")
