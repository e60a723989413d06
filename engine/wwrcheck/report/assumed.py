"""A report's assumptions as a short table. The JSON report keeps each one whole."""

import re

from wwrcheck.model.report import Assumption, Report
from wwrcheck.report import words

# The usual defaults share one row, in a drawing's shorthand. Each is known by its column and by
# words of its sentence; any other assumption is printed whole.
_USUAL = {
    ("supplied_form", "under 100 ft"): "flat sheets if under 100 ft long",
    ("coating", "is uncoated"): "uncoated wire",
    ("precast", "is cast in place"): "cast in place",
    ("prestressed", "is not prestressed"): "not prestressed",
    ("lightweight", "normal weight"): "normalweight concrete",
    ("basement", "not a basement"): "not a basement wall",
    ("system", "categories A to C"): "no special seismic system in categories A to C",
    ("layers", "has one layer"): "one layer",
    ("side_by_side", "not several"): "no mats side by side",
    ("draped", "not draped"): "not draped",
    ("bonded_minimum", "are not the minimum"): "not a post-tensioned slab's bonded steel",
    ("specified_grade", "project's bar grade"): "bars of the project's grade",
    ("fy", "is the bars' grade"): "design fy of the bars replaced",
    ("top", "too thin"): "no top-bar factor in a thin member",
    ("welds_relied_on", "treated as plain"): "plain wire relies on its welds",
}
# "The mat is taken to serve F6, since its location names it."
_LINK = re.compile(r"The mat is taken to serve (?P<item>.+), since (?P<why>[^,]+)\.")

Row = tuple[str, ...]


def rows(report: Report, most: int | None = None) -> list[Row]:
    """What is assumed, and for which mats. What is particular to this job comes first."""
    whole: list[Row] = []
    links: dict[str, list[tuple[str, str]]] = {}
    usual: list[str] = []
    for each in report.assumptions:
        if link := _LINK.fullmatch(each.text):
            links.setdefault(link["why"], []).extend((s, link["item"]) for s in each.subjects)
        elif brief := _brief(each):
            usual.append(brief)
        else:
            whole.append((each.text, words.which_mats(report, each.subjects, most)))
    linked: list[Row] = [
        (
            f"Each mat is linked since {why}: {_some(pairs, most)}.",
            words.which_mats(report, [subject for subject, _ in pairs], most),
        )
        for why, pairs in links.items()
    ]
    defaults: list[Row] = [(f"Unless stated: {'; '.join(dict.fromkeys(usual))}.", words.ALL)]
    return [*whole, *linked, *(defaults if usual else [])]


def _some(links: list[tuple[str, str]], most: int | None) -> str:
    # A use that serves several items is already called `use → item`.
    named = (use if use.endswith(f"→ {item}") else f"{use} → {item}" for use, item in links)
    return words.listed(named, most, "; ")


def _brief(assumption: Assumption) -> str | None:
    known = (
        brief
        for (field, phrase), brief in _USUAL.items()
        if field == assumption.field and phrase in assumption.text
    )
    return next(known, None)
