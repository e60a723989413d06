"""WWR in place of one layout of bars."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from wwrcheck.design.aid import problems
from wwrcheck.design.answer import Answer, Record, Table
from wwrcheck.design.catalog import CATALOG, METRIC_CATALOG, Catalog, weight
from wwrcheck.design.inputs import Bars, ConvertRequest
from wwrcheck.design.substitution import Candidate, Substitution
from wwrcheck.design.trial import APPROVAL, Folders, told, unique, working
from wwrcheck.model.callout import format_style
from wwrcheck.model.package import Project, columns
from wwrcheck.model.source import InputError
from wwrcheck.rulebook import load_rulebook

_OPTIONS = 10
_STOCK_OPTIONS = 2


class Option(Record):
    callout: str
    """The working wires, such as `D22.0 @ 5` or `(11) D28.0`."""
    style: str
    wire: str
    spacing: float
    count: int | None
    """Over all of the mats that lie side by side."""
    side_by_side: int
    two_way: bool
    steel: float
    """In² for a count of wires, otherwise in²/ft."""
    weight: float
    """Pounds in 100 ft², with the cross wires."""
    stock: bool
    package: dict[str, Any]
    """The option as a package that `wwrcheck check` takes."""


class Conversion(Answer):
    specified_steel: float
    unit: str
    options: list[Option]
    """Those in which nothing fails or needs approval, least working steel first."""
    with_approval: list[Option]
    """Those that the engineer would have to approve, such as plain stock styles for bars."""


def convert(
    request: ConvertRequest, rules: Folders = (), more: Mapping[str, Any] | None = None
) -> Conversion:
    """`more` holds other columns of `uses` or `project`, such as `max_spacing`."""
    project, use = split({**(more or {}), **request.stated()})
    try:
        bars, notes = Bars.model_validate({"id": "bars"} | use), Project.model_validate(project)
    except ValidationError as error:
        raise InputError(problems(error)) from None
    substitution = Substitution(load_rulebook(rules), notes, bars)
    custom = [substitution.finished(each) for each in substitution.ranked()[:_OPTIONS]]
    passing, doubtful = _sorted_out(custom, list(substitution.stock()))
    demand, best = substitution.demand, next(iter(passing + doubtful + custom), None)
    wanted = f"{bars.specified} ({substitution.catalog.show(demand.steel, demand.unit)})"
    if passing:
        summary = f"{option(passing[0]).callout} replaces {wanted} with the least working steel."
    elif doubtful:
        summary = f"WWR can replace {wanted} only with the engineer's approval."
    else:
        summary = f"No WWR passes for {wanted}. {why_not(best, substitution.catalog)}"
    groups = {
        "Options, lightest working wires first": passing,
        "Only with the engineer's approval": doubtful,
    }
    return Conversion(
        summary=summary,
        passes=bool(passing),
        tables=[_table(title, group, substitution) for title, group in groups.items() if group],
        working=shown_working(best) if best else [],
        warnings=best.trial.warnings() if best else [],
        assumptions=substitution.assumptions + (best.trial.assumptions() if best else []),
        specified_steel=demand.steel,
        unit=demand.unit,
        options=[option(each) for each in passing],
        with_approval=[option(each) for each in doubtful],
    )


def _sorted_out(
    custom: list[Candidate], stock: list[Candidate]
) -> tuple[list[Candidate], list[Candidate]]:
    """Those that pass, and those that need approval, each with the least steel first."""
    passing = [each for each in custom if each.trial.passes]
    passing += [each for each in stock if each.trial.passes][:_STOCK_OPTIONS]
    # A stock style goes before a custom one with as much steel.
    passing.sort(key=lambda each: (each.order[0], not each.stock))
    doubtful = [each for each in custom if each.gravity == APPROVAL]
    doubtful += [each for each in stock if each.gravity == APPROVAL][:_STOCK_OPTIONS]
    return passing, sorted(doubtful, key=lambda each: each.order[0])


def split(values: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The project's columns, and the rest."""
    names = columns(Project)
    project = {name: value for name, value in values.items() if name in names}
    return project, {name: value for name, value in values.items() if name not in names}


def option(found: Candidate) -> Option:
    pattern, line = found.pattern, found.style.line
    count = pattern.count and pattern.count * pattern.side_by_side
    wire, catalog = line.wire.name, METRIC_CATALOG if line.wire.mm2 else CATALOG
    return Option(
        callout=f"({count}) {wire}" if count else f"{wire} @ {catalog.figure(pattern.spacing)}",
        style=format_style(found.style),
        wire=wire,
        spacing=pattern.spacing,
        count=count,
        side_by_side=pattern.side_by_side,
        two_way=found.two_way,
        steel=round(found.steel, 9),
        weight=round(weight(line, found.style.cross), 9),
        stock=found.stock,
        package=found.trial.data,
    )


def why_not(nearest: Candidate | None, catalog: Catalog = CATALOG) -> str:
    if nearest is None:
        least, most = catalog.figure(catalog.spacings[0]), catalog.show(catalog.spacings[-1], "in")
        return (
            f"Keep the bars: wires up to {catalog.wires(True)[-1].name}, {least} to {most} apart, "
            "cannot give this steel in this space."
        )
    failed = [each for each in nearest.trial.unmet() if each.outcome == "fail"]
    advice = [nearest.trial.book.rules[each.rule].keep_bars for each in failed]
    return " ".join(unique(filter(None, advice)) or unique(map(told, failed)))


def shown_working(found: Candidate) -> list[str]:
    """Every rule that is unmet, or that compared two numbers."""
    decided = [each for each in found.trial.findings if each.outcome != "needs_info"]
    shown = [each for each in decided if each.outcome != "pass" or each.required is not None]
    shown.sort(key=lambda each: not any(fact.startswith("specified") for fact in each.facts))
    return [f"For {format_style(found.style)}:", *working(shown)]


def _table(title: str, group: list[Candidate], substitution: Substitution) -> Table:
    rows = []
    for found in group:
        each = option(found)
        steel = substitution.catalog.show(each.steel, substitution.demand.unit)
        mass = substitution.catalog.weight_figure(each.weight, 0)
        rows.append([each.callout, steel, each.style, mass, remarks(found, substitution)])
    headings = [
        "Working wires",
        "Steel",
        "Style",
        f"Mat, {substitution.catalog.weight_unit}",
        "Notes",
    ]
    return Table(title=title, headings=headings, rows=rows)


def remarks(found: Candidate, substitution: Substitution) -> str:
    notes = ["stock"] if found.stock else []
    if found.pattern.side_by_side > 1:
        notes.append(f"{found.pattern.side_by_side} mats side by side")
    if substitution.each_way:
        notes.append("each way" if found.two_way else "one set each way")
    notes += (f"{each.rule}: {each.outcome.replace('_', ' ')}" for each in found.trial.unmet())
    return "; ".join(unique(notes))
