"""Gives each callout its title, and asks where two layouts fit."""

import re
from collections import Counter

from wwrcheck.intake.drawing import layouts
from wwrcheck.intake.drawing.details import Detail, Title
from wwrcheck.intake.drawing.layouts import ACROSS_A_PICTURE, NEXT_LINE, Choice, Spot, spot
from wwrcheck.intake.drawing.page import Page
from wwrcheck.intake.harvest import Harvest
from wwrcheck.model.notation import quoted

_WIRE_SIZE = re.compile(r"[WD][0-9]+(?![0-9]|\.[1-9])")
_WORD = re.compile(r"[A-Za-z]{3,}")
_WORDS_OF_A_SENTENCE = 4
_NAMED = 4


def give_titles(
    page: Page, details: list[Detail], titles: list[Title], harvest: Harvest
) -> list[Title]:
    """Returns the titles that are left. Lines that are turned alike are paired first."""
    for angle in [*dict.fromkeys(detail.line.angle for detail in details), None]:
        wanting = [d for d in details if not d.title and angle in (None, d.line.angle)]
        offered = [title for title in titles if angle in (None, title.line.angle)]
        turned = len({each.line.angle for each in (*wanting, *offered)}) > 1  # type: ignore[attr-defined]
        if not wanting or not offered or (angle is None and not turned):
            continue
        callouts = [spot(detail, detail.line, turned, _reach(detail)) for detail in wanting]
        for choice in layouts.choose(callouts, _title_spots(offered, wanting, turned)):
            _settle(page, choice, harvest)
        given = {detail.title for detail in wanting}
        titles = [title for title in titles if title not in given]
    return titles


def _reach(detail: Detail) -> float:
    """A callout in a sentence has no picture, and no title beyond one."""
    words = _WORD.findall(detail.before + detail.text[:40])
    return ACROSS_A_PICTURE if detail.sure and len(words) < _WORDS_OF_A_SENTENCE else NEXT_LINE


def _title_spots(titles: list[Title], details: list[Detail], upright: bool) -> list[Spot[Title]]:
    sizes = {size for detail in details for size in _WIRE_SIZE.findall(detail.text)}
    repeats = Counter((title.line.text, round(title.line.size)) for title in titles)
    mostly_named = 2 * sum(title.mark.certain for title in titles) > len(details)
    smallest = min(detail.line.size for detail in details)
    spots = []
    for title in titles:
        mark, line = title.mark, title.line
        # A wire's label on the picture, such as D20, is not a title, unless it stands out.
        if not mark.certain and mark.text in sizes and line.size < 1.15 * smallest:
            continue
        if repeats[line.text, round(line.size)] > 2:
            reach = 0.0  # a tag, repeated about a plan
        elif mark.certain:
            reach = ACROSS_A_PICTURE
        elif mark.text == line.text and not mostly_named:
            stands_out = line.size > 1.15 * smallest or (len(details) > 1 and line.size >= smallest)
            reach = ACROSS_A_PICTURE if stands_out else 0
        else:
            reach = 0
        spots.append(spot(title, line, upright, reach, mark.certain))
    return spots


def _settle(page: Page, choice: Choice[Detail, Title], harvest: Harvest) -> None:
    layout, rival = choice.layout, choice.rival
    for pair in layout.pairs:
        detail = pair.first.item
        detail.title, detail.far_title = pair.second.item, not pair.close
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
        harvest.doubt(place, f"{reason} stand {rival.side} it", text)
    else:
        harvest.assumptions.append(f"{place}: {taken} ({marks}).")
