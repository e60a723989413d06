"""The table that a reviewer would draw by hand: what the design calls for, and what was sent."""

import math
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from wwrcheck.model.numbers import same
from wwrcheck.model.report import DesignComparison, Outcome, Report
from wwrcheck.model.source import Source
from wwrcheck.report import words
from wwrcheck.report.scope import Section

TITLE = "Compared with the design"
HEADINGS = ("Mat", "Location", "Required", "Provided", "Ratio", "Result", "Design", "Submittal")
_RESULTS: dict[Outcome, str] = {
    "fail": "Does not match",
    "needs_approval": "Needs approval",
    "needs_info": "Open question",
    "advisory": "Meets, as noted",
    "waived": "Waived",
    "pass": "Meets",
}


class Row(NamedTuple):
    mat: str
    wires: str
    location: str
    specified: str
    required: str
    supplied: str
    provided: str
    ratio: str
    outcome: Outcome
    result: str
    design_source: str
    submittal_source: str

    @property
    def sources(self) -> str:
        return _sources(self.design_source, self.submittal_source)

    def cells(self) -> tuple[str, ...]:
        """Under HEADINGS."""
        return (
            _joined(self.mat, self.wires),
            self.location,
            _joined(self.specified, self.required),
            _joined(self.supplied, self.provided),
            self.ratio,
            self.result,
            self.design_source,
            self.submittal_source,
        )


def rows(report: Report) -> list[Row]:
    """Empty where there was nothing to compare with. Two directions that agree share a row."""
    if not any(each.specified or each.required for each in report.comparison):
        return []
    found = []
    for _, group in groupby(report.comparison, lambda each: replace(each, wires=None)):
        first, *others = group
        wires = "each way" if others else f"{first.wires} wires" if first.wires else ""
        found.append(_row(first, wires, report.metric))
    return found


def shared_sources(found: list[Row]) -> str:
    """Where the rows were read, if each side comes from one place. Otherwise empty."""
    design = {row.design_source for row in found} - {""}
    submittal = {row.submittal_source for row in found} - {""}
    if len(design) > 1 or len(submittal) > 1:
        return ""
    return _sources("".join(design), "".join(submittal))


def _sources(design: str, submittal: str) -> str:
    if design and design == submittal:
        return f"Both from {design}."
    places = {"Design": design, "Submittal": submittal}
    return " ".join(f"{side}: {place}." for side, place in places.items() if place)


def sections(report: Report) -> list[Section]:
    cells = [row.cells() for row in rows(report)]
    return [Section(TITLE, HEADINGS, cells)] if cells else []


def _row(each: DesignComparison, wires: str, metric: bool) -> Row:
    provided, required = words.figures(each.provided, each.required, each.unit, metric)
    return Row(
        each.mat or "No mat",
        wires,
        _location(each),
        each.specified or "",
        required,
        each.supplied or "",
        provided,
        _ratio(each.ratio),
        each.outcome,
        _result(each),
        _place(each.design_source),
        _place(each.submittal_source),
    )


def _location(each: DesignComparison) -> str:
    location = each.location or (each.use if each.use != each.mat else None)
    return words.place(each.requirement, location)


def _result(each: DesignComparison) -> str:
    if each.mat is None and each.outcome != "pass":
        return "No mat"
    if each.ratio is None and each.outcome == "needs_info":
        return "Not compared"
    return "Short" if is_short(each) else _RESULTS[each.outcome]


def is_short(each: DesignComparison) -> bool:
    """True where it fails, and has less steel than the design calls for."""
    under = each.ratio is not None and each.ratio < 1 and not same(each.ratio, 1)
    return under and each.outcome == "fail"


def _ratio(ratio: float | None) -> str:
    """Rounded down, so that a mat that is just short never shows 1.00."""
    return "" if ratio is None else f"{math.floor(round(ratio * 100, 6)) / 100:.2f}"


def _place(source: Source | None) -> str:
    return str(source or "")


def _joined(*parts: str) -> str:
    return ", ".join(filter(None, parts))
