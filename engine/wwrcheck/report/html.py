"""The report as one HTML file, with no script and nothing to fetch."""

from functools import cache

from jinja2 import BaseLoader, ChoiceLoader, Environment, PackageLoader, StrictUndefined

from wwrcheck.model.report import Report
from wwrcheck.report import (
    actions,
    comparison,
    criteria,
    mat_changes,
    scope,
    sheets,
    standing,
    words,
)
from wwrcheck.report.response import ReviewResponse


def environment(*loaders: BaseLoader) -> Environment:
    """Templates that escape everything, and can use the report's macros and style sheet."""
    templates = Environment(
        loader=ChoiceLoader([*loaders, PackageLoader("wwrcheck.report")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.globals |= {"words": words, "scope": scope, "standing": standing}
    templates.globals |= {"mat_changes": mat_changes, "each_way_once": sheets.each_way_once}
    templates.globals |= {"shared_sources": comparison.shared_sources}
    return templates


_templates = cache(environment)


def write_html(report: Report, response: ReviewResponse | None = None) -> bytes:
    large = sheets.is_large(report)
    items = actions.action_list(report)
    all_sheets = sheets.sheets(report)
    page = (
        _templates()
        .get_template("report.html")
        .render(
            report=report,
            response=response,
            items=items,
            compared=comparison.rows(report),
            criteria=criteria.sections(report),
            sheets=all_sheets,
            condensed=sheets.CONDENSED if large else "",
            drawn=sheets.worth_drawing(all_sheets) if large else [],
            passes=actions.passes(report) if large else [],
            number_of=actions.numbering(items),
        )
    )
    return words.printable(page).encode()
