"""The table that a reviewer would draw: each direction of each mat beside what it must meet."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from wwrcheck.calc.geometry import Layout
from wwrcheck.checking.finding import FreshFinding
from wwrcheck.checking.subject import Duty, Subject
from wwrcheck.checking.survey import Survey
from wwrcheck.model.package import Mat, Requirement, Row
from wwrcheck.model.source import Source
from wwrcheck.report.model import DesignComparison, Outcome
from wwrcheck.report.numbers import plain, show

_GRAVEST_LAST: tuple[Outcome, ...] = (
    *("pass", "advisory", "waived", "needs_info", "needs_approval", "fail"),
)
_RANK = {outcome: rank for rank, outcome in enumerate(_GRAVEST_LAST)}
_EMPTY = DesignComparison(
    None, None, None, None, None, None, None, None, None, "", None, "needs_info", None, None
)

Figures = tuple[str | None, str, float | None, float | None, str, float | None]
"""From `specified` to `ratio`."""


def comparison(
    findings: Iterable[FreshFinding], subjects: list[Subject], survey: Survey
) -> list[DesignComparison]:
    """`findings` are the project's. A screening lists only what has something to meet."""
    outcomes: dict[Subject, Outcome] = {}
    for finding in findings:
        if _RANK[finding.outcome] >= _RANK[outcomes.get(finding.about, "pass")]:
            outcomes[finding.about] = finding.outcome
    review = survey.scope == "design"
    figures: dict[Duty, Figures] = {}
    rows = []
    for subject in subjects:
        if (duty := subject.duty) and (shape := subject.sheets[0].make.shape) and subject.wires:
            if duty not in figures:
                figures[duty] = _figures(duty, shape.layout(subject.wires))
            compared = figures[duty][2] is not None
            if compared or review:
                outcome = outcomes.get(subject, "needs_info") if compared else "needs_info"
                rows.append(_of_use(subject, figures[duty], outcome, survey))
        elif isinstance(subject.row, Requirement) and outcomes.get(subject, "pass") != "pass":
            rows.append(_one_sided(None, subject.row))
    for mark in (mark for mark in survey.marks if review and mark not in survey.usable):
        drawn = next((job.requirement for job in survey.jobs.get(mark, ())), None)
        rows.append(_one_sided(survey.marks[mark][0].row, drawn))
    return rows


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
    subject: Subject, figures: Figures, outcome: Outcome, survey: Survey
) -> DesignComparison:
    mat, job = subject.sheets[0].row, subject.job
    use, drawn = (job.row, job.requirement) if job else (None, None)
    rows = [row for row in (use, mat, survey.package.defaults, drawn) if row]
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
