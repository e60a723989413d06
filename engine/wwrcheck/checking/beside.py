"""The table that a reviewer would draw: each direction of each mat beside what it must meet."""

from collections.abc import Sequence
from dataclasses import replace

from wwrcheck.calc.geometry import Layout
from wwrcheck.checking.checklist import Checklist
from wwrcheck.checking.coverage import compares_area
from wwrcheck.checking.subject import Duty, Subject
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.model.numbers import plain, show
from wwrcheck.model.package import Mat, Requirement, Row
from wwrcheck.model.report import DesignComparison, Outcome
from wwrcheck.model.source import Source
from wwrcheck.rulebook.book import Rulebook

_GRAVEST_LAST: tuple[Outcome, ...] = (
    *("pass", "advisory", "waived", "needs_info", "needs_approval", "fail"),
)
_RANK = {outcome: rank for rank, outcome in enumerate(_GRAVEST_LAST)}
_EMPTY = DesignComparison(
    None, None, None, None, None, None, None, None, None, "", None, "needs_info", None, None
)

Figures = tuple[str | None, str, float | None, float | None, str, float | None]
"""From `specified` to `ratio`."""


def comparison(checklist: Checklist, takeoff: Takeoff, book: Rulebook) -> list[DesignComparison]:
    """A screening lists only what has something to meet."""
    outcomes, review = _outcomes(checklist, book), takeoff.scope == "design"
    figures: dict[Duty, Figures] = {}
    rows = []
    for subject in checklist.subjects:
        if (duty := subject.duty) and (shape := subject.sheets[0].mat_type.shape):
            if duty not in figures:
                figures[duty] = _figures(duty, shape.layout(subject.wires or "line"))
            if figures[duty][2] is not None:
                outcome = outcomes.get(subject, "needs_info")
                rows.append(_of_use(subject, figures[duty], outcome, takeoff))
            elif review:
                rows.append(_of_use(subject, figures[duty], "needs_info", takeoff))
        elif isinstance(subject.row, Requirement) and outcomes.get(subject, "pass") != "pass":
            rows.append(_one_sided(None, subject.row))
    return rows + _unread(takeoff) if review else rows


def _outcomes(checklist: Checklist, book: Rulebook) -> dict[Subject, Outcome]:
    """The gravest of each subject's findings against the design."""
    rules = {id for id, rule in book.rules.items() if rule.pack == "project" or compares_area(rule)}
    outcomes: dict[Subject, Outcome] = {}
    for finding in [each for each in checklist.findings if each.rule in rules]:
        if _RANK[finding.outcome] >= _RANK[outcomes.get(finding.about, "pass")]:
            outcomes[finding.about] = finding.outcome
    return outcomes


def _unread(takeoff: Takeoff) -> list[DesignComparison]:
    return [
        _one_sided(
            sheets[0].row, next((j.requirement for j in takeoff.placements.get(mark, ())), None)
        )
        for mark, sheets in takeoff.marks.items()
        if mark not in takeoff.usable
    ]


def _figures(duty: Duty, layout: Layout) -> Figures:
    values, need = duty.values, duty.need
    mats = values.get("side_by_side", 1)
    spacing = show(layout.spacing, "in", metric=True) if layout.wire.mm2 else plain(layout.spacing)
    supplied = f"{layout.wire.name.removesuffix('.0')} @ {spacing}"
    provided: float | None = layout.area_per_ft
    required, unit = None, "in²/ft"
    if need:
        provided, required = need.amounts(layout, mats)
        if need.total:
            unit = "in²"
            supplied = f"({layout.count * mats}) {supplied}" if layout.count else supplied
    elif "required_area" in values:
        provided = layout.area_per_ft * max(values.get("layers", 1), values.get("legs", 1))
        required = values["required_area"]
    if duty.own_layers > 1:
        supplied += f", {duty.own_layers} layers"
    ratio = provided / required if provided and required else None
    return need.call.text if need else None, supplied, required, provided, unit, ratio


def _of_use(
    subject: Subject, figures: Figures, outcome: Outcome, takeoff: Takeoff
) -> DesignComparison:
    mat, placement = subject.sheets[0].row, subject.placement
    use, drawn = (placement.row, placement.requirement) if placement else (None, None)
    rows = [row for row in (use, mat, takeoff.package.defaults, drawn) if row]
    location = next((row.location for row in rows if row.location), None)
    design = _source([drawn], "specified", "") if drawn else None
    specified, supplied, required, provided, unit, ratio = figures
    return DesignComparison(
        mat=subject.mat,
        use=subject.key,
        wires=subject.wires,
        requirement=drawn.id if drawn else None,
        location=location,
        specified=specified,
        supplied=supplied,
        required=required,
        provided=provided,
        unit=unit,
        ratio=ratio,
        outcome=outcome,
        design_source=design or _source(rows, "specified", "required_area"),
        submittal_source=_source([mat], "style", ""),
    )


def _one_sided(mat: Mat | None, drawn: Requirement | None) -> DesignComparison:
    """A requirement with no mat, or a mat whose style could not be read."""
    rows = [row for row in (drawn, mat) if row]
    return replace(
        _EMPTY,
        mat=mat.mark if mat else None,
        requirement=drawn.id if drawn else None,
        location=rows[-1].location,
        specified=rows[0].specified,
        design_source=_source(rows[:1], "specified", "") if rows[0].specified else None,
        submittal_source=_source([mat], "style", "") if mat else None,
    )


def _source(rows: Sequence[Row], *names: str) -> Source | None:
    return next((row.sources[name] for name in names for row in rows if name in row.sources), None)
