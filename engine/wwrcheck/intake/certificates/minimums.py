"""Tells a limit from a result by its figure as well as by its heading: a limit is round."""

import re
from dataclasses import replace

from wwrcheck.intake.certificates import values
from wwrcheck.intake.certificates.cells import Entry
from wwrcheck.intake.certificates.labels import STRENGTHS
from wwrcheck.intake.certificates.values import FORCES, Figure

_LOWEST = re.compile(r"^(?!.*(?:SPEC|REQ)).*\bMIN", re.I)
_HIGHEST = re.compile(r"\bMAX", re.I)
_LIKELY_KSI = 40, 150
_GRADE_STEP, _METRIC_SLACK = 2.5, 0.35
"""In ksi. A grade's figure in MPa is rounded, and so lies a little to one side."""


def without_limits(entries: list[Entry]) -> list[Entry]:
    """`Min` and `Max` may head the lowest and highest of several tests, which are results."""
    kept = []
    for entry in entries:
        if not entry.label.limit:
            kept.append(entry)
        elif _is_a_result(entry, entries):
            highest = bool(_HIGHEST.search(entry.label.text))
            kept.append(replace(entry, label=replace(entry.label, limit=False, average=highest)))
    return kept


def is_measured(entry: Entry) -> bool:
    """It gives a strength that no standard would ask for, such as 78,140 psi."""
    found = values.readable_figures([entry]) if entry.label.name in STRENGTHS else []
    return any(map(_is_odd, found))


def _is_a_result(limit: Entry, entries: list[Entry]) -> bool:
    same = [e.label for e in entries if e.label.name == limit.label.name and e.has_figure]
    if any(not (label.limit or label.average) for label in same):
        return False
    ranged = any(label.average for label in same) and any(_HIGHEST.search(s.text) for s in same)
    return is_measured(limit) or (ranged and bool(_LOWEST.search(limit.label.text)))


def _is_odd(figure: Figure) -> bool:
    if figure.unit in FORCES or values.is_a_minimum(figure):
        return False
    try:
        ksi = values.ksi(figure, "MPA")
    except ValueError:
        return False
    least, most = _LIKELY_KSI
    metric = figure.unit == "MPA" or most < figure.value < 1000
    off_grade = abs(ksi - _GRADE_STEP * round(ksi / _GRADE_STEP))
    return least < ksi < most and off_grade > (_METRIC_SLACK if metric else 0.001)
