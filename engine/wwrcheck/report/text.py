"""The report for a terminal: the disposition, the design, what to change, then the questions."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from wwrcheck.model.report import Outcome, Report
from wwrcheck.report import (
    actions,
    assumed,
    comparison,
    criteria,
    hints,
    mat_changes,
    scope,
    standing,
    unchecked,
    words,
)
from wwrcheck.report.actions import Case, Item
from wwrcheck.report.response import ReviewResponse
from wwrcheck.report.text_layout import Columns, Line, lay_out

if TYPE_CHECKING:
    from rich.console import Console

_COLORS: dict[Outcome, str] = {
    "fail": "red",
    "needs_approval": "yellow",
    "needs_info": "cyan",
    "advisory": "magenta",
    "waived": "default",
    "pass": "green",
}
_MOST_SUBJECTS = 8
_MOST_IN_THE_BASIS = 4
_WIDEST = 120
# The design table's last two columns, its sources, go on a line of their own.
_COLUMNS_SHOWN = 6


def print_report(
    report: Report,
    console: "Console",
    *,
    passes: bool = False,
    response: ReviewResponse | None = None,
) -> None:
    """Prints the report. Lines are wrapped only on a terminal, so that a pipe can be searched."""
    # Segments are never parsed as markup, and skip Rich's layout, which is slow on long reports.
    from rich.segment import Segment, Segments

    width = min(console.width, _WIDEST) if console.is_terminal else None
    segments = []
    for line in _lines(report, passes, response, width):
        # A pipe on Windows is often in a code page that has no ≤ or ψ.
        text = lay_out(line, width).encode(console.encoding, "replace").decode(console.encoding)
        segments += [Segment(text, console.get_style(line.style or "none")), Segment("\n")]
    console.print(Segments(segments), end="", crop=False, soft_wrap=True)


def write_text(report: Report, response: ReviewResponse | None = None) -> bytes:
    lines = _lines(report, False, response, None)
    return "".join(lay_out(line, None) + "\n" for line in lines).encode()


def _lines(
    report: Report, passes: bool, response: ReviewResponse | None, width: int | None
) -> Iterator[Line]:
    yield from _verdict(report, response)
    yield from _comparison(report, width)
    yield from _changes(report)
    items = actions.action_list(report)
    for group in actions.GROUPS:
        chosen = [item for item in items if item.group == group]
        if group == actions.WAITING:
            yield from _questions(report)
            yield from _items(group, chosen)
            yield from _gaps(report)
        else:
            yield from _items(group, chosen)
    if passes:
        yield from _passes(actions.passes(report))
        basis = (*criteria.sections(report), *scope.scope(report, _MOST_IN_THE_BASIS))
        for section in basis:
            yield from _section(section, "dim")
    else:
        yield from _basis_in_brief(report, width)
    yield from _section(scope.record(report), "dim")
    yield Line()
    yield Line(f"{words.ADVISES} {words.LIMITS}", style="dim")
    # A terminal shows the end of a long report, so the verdict stands there too.
    yield Line()
    yield Line(f"{standing.headline_of(report).label}. {_counts(report)}", style=_tone(report))
    yield from _coverage(report)


def _tone(report: Report) -> str:
    return f"bold {_COLORS[standing.headline_of(report).tone]}"


def _coverage(report: Report) -> Iterator[Line]:
    if covered := standing.coverage(report.coverage):
        yield Line(covered, style="bold")


def _comparison(report: Report, width: int | None) -> Iterator[Line]:
    rows = comparison.rows(report)
    if not rows:
        return
    yield from _heading(comparison.TITLE)
    table = [comparison.HEADINGS[:_COLUMNS_SHOWN], *(row.cells()[:_COLUMNS_SHOWN] for row in rows)]
    used = [column for column in zip(*table, strict=True) if any(column[1:])]
    table = list(zip(*used, strict=True))
    columns = Columns(table, width)
    shared = comparison.shared_sources(rows)
    yield from columns.lines(table[0], "dim")
    for row, cells in zip(rows, table[1:], strict=True):
        yield from columns.lines(cells, "" if row.outcome == "pass" else _COLORS[row.outcome])
        if row.sources and not shared:
            yield Line(row.sources, 2, "dim")
    if shared:
        yield Line(shared, style="dim")


def _changes(report: Report) -> Iterator[Line]:
    if rows := mat_changes.rows(report):
        yield from _heading(mat_changes.TITLE)
        yield from (Line(f"- {marks}: {text}", style="green") for marks, text in rows)


def _gaps(report: Report) -> Iterator[Line]:
    for section in scope.gaps(report):
        yield from _section(section, "" if section.urgent else "dim")
    yield from (Line(hint, style="bold") for hint in hints.for_gaps(report))


def _counts(report: Report) -> str:
    return " · ".join(f"{words.OUTCOMES[outcome]} {n:,}" for outcome, n in words.tally(report))


def _basis_in_brief(report: Report, width: int | None) -> Iterator[Line]:
    if report.rulebook.changes:
        yield from _heading("Changes to the rulebook")
        yield Line(" ".join(report.rulebook.changes), style="dim")
    assumptions = [(mats, text) for text, mats in assumed.rows(report, _MOST_IN_THE_BASIS)]
    left_out = unchecked.brief_rows(report, _MOST_IN_THE_BASIS)
    for title, rows in (
        ("Assumptions", assumptions),
        ("Not checked, or not for every mat", left_out),
    ):
        if rows:
            yield from _heading(title)
            columns = Columns(rows, width)
            yield from (line for row in rows for line in columns.lines(row, "dim"))
    if (quiet := scope.set_aside(report)).rows:
        yield from _section(quiet, "dim")
    if report.not_covered:
        yield from _heading("Outside this review")
        yield Line(words.sentence("; ".join(report.not_covered)), style="dim")


def _verdict(report: Report, response: ReviewResponse | None) -> Iterator[Line]:
    headline = standing.headline_of(report)
    screened = headline.label == standing.SCREENED
    yield Line(f"{headline.label}." if screened else headline.label.upper(), style=_tone(report))
    yield from _coverage(report)
    if report.scope != "design":
        yield Line(f"{headline.meaning} {hints.FOR_A_REVIEW}")
    about = [report.project.get("name"), report.code, words.counted(len(report.mats), "mat")]
    yield Line(" · ".join(filter(None, about)))
    yield Line(_counts(report))
    if warning := scope.altered(report):
        yield Line(warning, style="yellow")
    if response:
        signed = " · ".join(filter(None, (response.label, response.byline, response.note)))
        yield Line(f"Reviewer's response: {signed}", style="bold")


def _heading(title: str) -> Iterator[Line]:
    yield Line()
    yield Line(title, style="bold underline")


def _items(title: str, items: list[Item]) -> Iterator[Line]:
    if items:
        yield from _heading(title)
    for item in items:
        if item is not items[0] and item.outcome != "needs_info":
            yield Line()
        if item.only_asks:
            yield Line(f"{item.number}. {item.heading}: {item.subjects(3)}")
            continue
        label = f"{item.number}. {words.OUTCOMES[item.outcome]}: {item.heading}"
        yield Line(label, style=f"bold {_COLORS[item.outcome]}")
        yield Line(" · ".join(filter(None, (item.comment_citation, item.rule))), 3, "dim")
        for case in item.cases:
            yield from _case(case)


def _case(case: Case) -> Iterator[Line]:
    finding = case.first
    sources = words.listed((str(f.source) for f in case.findings if f.source), 1, "; ")
    yield Line(" · ".join(filter(None, (case.subjects(_MOST_SUBJECTS), sources))), 3, "bold")
    yield Line(finding.message, 5)
    if not words.says_its_numbers(finding):
        yield Line(words.comparison(finding), 5)
    if case.fix and not case.covered:
        yield Line(f"Fix: {case.fix.text}", 5, "green")
    if finding.waiver:
        yield Line(words.waiver(finding.waiver), 5)


def _questions(report: Report) -> Iterator[Line]:
    if report.questions:
        yield from _heading("Questions")
    for question in report.questions:
        yield Line(f"- {question.ask} {scope.settles(question)}", 0, "bold")
        if question.subjects and question.table != "project":
            yield Line(f"For {words.listed(question.subjects, _MOST_SUBJECTS)}", 3)
        yield Line(hints.for_question(question), 3, "dim")


def _passes(items: list[Item]) -> Iterator[Line]:
    if items:
        yield from _heading("Passes")
    for item in items:
        yield Line(f"Pass: {item.title}", style="green")
        yield Line(f"{item.rule} · {item.citation}", 3, "dim")
        for finding in item.findings:
            yield Line(
                " · ".join(filter(None, (words.subject(finding), words.comparison(finding)))), 3
            )


def _section(section: scope.Section, style: str = "") -> Iterator[Line]:
    yield from _heading(section.title)
    for row in section.rows:
        yield Line("- " + " · ".join(filter(None, row)), 0, style)
