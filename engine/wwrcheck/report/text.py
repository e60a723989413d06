"""The report for a terminal: the disposition, what failed, then the questions."""

from collections.abc import Iterator
from textwrap import wrap
from typing import TYPE_CHECKING, NamedTuple

from wwrcheck.model.report import Outcome, Report
from wwrcheck.report import actions, comparison, criteria, hints, scope, standing, words
from wwrcheck.report.actions import Case, Item
from wwrcheck.report.response import ReviewResponse

if TYPE_CHECKING:
    from rich.console import Console

_COLOURS: dict[Outcome, str] = {
    "fail": "red",
    "needs_approval": "yellow",
    "needs_info": "cyan",
    "advisory": "magenta",
    "waived": "default",
    "pass": "green",
}
_MOST_SUBJECTS = 8
_WIDEST = 110
_WIDEST_CELL = 48
# The design table's last two columns, its sources, go on a line of their own.
_COLUMNS_SHOWN = 6


class Line(NamedTuple):
    text: str = ""
    indent: int = 0
    style: str = ""
    wraps: bool = True
    """False for a row of a table, whose columns wrapping would break."""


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
    for line in _lines(report, passes, response):
        # A pipe on Windows is often in a code page that has no ≤ or ψ.
        text = _lay_out(line, width).encode(console.encoding, "replace").decode(console.encoding)
        segments += [Segment(text, console.get_style(line.style or "none")), Segment("\n")]
    console.print(Segments(segments), end="", crop=False, soft_wrap=True)


def write_text(report: Report, response: ReviewResponse | None = None) -> bytes:
    return "".join(_lay_out(line, None) + "\n" for line in _lines(report, False, response)).encode()


def _lay_out(line: Line, width: int | None) -> str:
    # A line break in a mark must not be able to pass for a line of the report.
    text = words.printable(line.text).replace("\n", " ").replace("\t", " ")
    margin = " " * line.indent
    if width is None or not line.wraps or line.indent + len(text) <= width:
        return margin + text
    hanging = margin + ("  " if text.startswith("- ") else "")
    return "\n".join(
        wrap(
            text,
            max(width, 30),
            initial_indent=margin,
            subsequent_indent=hanging,
            break_on_hyphens=False,
            break_long_words=False,
        )
    )


def _lines(report: Report, passes: bool, response: ReviewResponse | None) -> Iterator[Line]:
    yield from _verdict(report, response)
    yield from _comparison(report)
    items = actions.action_list(report)
    for group in actions.GROUPS:
        chosen = [item for item in items if item.group == group]
        if group == actions.WAITING:
            yield from _questions(report)
            yield from _items(group, chosen)
            yield from _gaps(report)
        else:
            yield from _items(group, chosen)
        if group == actions.FAILURES:
            yield from _combined_fixes(report)
    if passes:
        yield from _passes(actions.passes(report))
        for section in (*criteria.sections(report), *scope.scope(report, 3)):
            yield from _section(section, "dim")
    else:
        yield from _scope_in_brief(report)
    yield from _section(scope.record(report), "dim")
    yield Line()
    yield Line(f"{words.ADVISES} {words.LIMITS}", style="dim")
    # A terminal shows the end of a long report, so the verdict stands there too.
    yield Line()
    yield Line(f"{standing.headline_of(report).label}. {_counts(report)}", style=_tone(report))
    yield from _coverage(report)


def _tone(report: Report) -> str:
    return f"bold {_COLOURS[standing.headline_of(report).tone]}"


def _coverage(report: Report) -> Iterator[Line]:
    if covered := standing.coverage(report.coverage):
        yield Line(covered, style="bold")


def _comparison(report: Report) -> Iterator[Line]:
    rows = comparison.rows(report)
    if not rows:
        return
    yield from _heading(comparison.TITLE)
    table = [comparison.HEADINGS[:_COLUMNS_SHOWN], *(row.cells()[:_COLUMNS_SHOWN] for row in rows)]
    widths = [min(max(map(len, column)), _WIDEST_CELL) for column in zip(*table, strict=True)]
    yield Line(_aligned(table[0], widths), style="dim", wraps=False)
    for row, cells in zip(rows, table[1:], strict=True):
        style = "" if row.outcome == "pass" else _COLOURS[row.outcome]
        yield Line(_aligned(cells, widths), style=style, wraps=False)
        places = {"design": row.design_source, "submittal": row.submittal_source}
        if read := "; ".join(f"{side}: {place}" for side, place in places.items() if place):
            yield Line(read, 2, "dim")


def _aligned(cells: tuple[str, ...], widths: list[int]) -> str:
    return "  ".join(cell.ljust(width) for cell, width in zip(cells, widths, strict=True)).rstrip()


def _combined_fixes(report: Report) -> Iterator[Line]:
    if fixed := [(mat.mark, mat.fix.text) for mat in report.mats if mat.fix]:
        yield from _heading("One change for a mat's several failures")
        yield from (Line(f"- {mark}: {text}", 2, "green") for mark, text in fixed)


def _gaps(report: Report) -> Iterator[Line]:
    for section in scope.gaps(report):
        yield from _section(section, "" if section.urgent else "dim")
    yield from (Line(hint, style="bold") for hint in hints.for_gaps(report))


def _counts(report: Report) -> str:
    return " · ".join(f"{words.OUTCOMES[outcome]} {n:,}" for outcome, n in words.tally(report))


def _scope_in_brief(report: Report) -> Iterator[Line]:
    if report.rulebook.changes:
        yield from _heading("Changes to the rulebook")
        yield Line(" ".join(report.rulebook.changes), style="dim")
    if report.assumptions:
        yield from _heading("Assumptions")
    for each in report.assumptions:
        subjects = f" ({words.listed(each.subjects, 2)})" if each.subjects else ""
        yield Line(f"- {each.text}{subjects}", style="dim")
    paragraphs = {
        "Not checked, or not for every mat, for want of data": (
            scope.unchecked(left) for left in report.not_checked
        ),
        "Outside this review": report.not_covered,
    }
    for title, parts in paragraphs.items():
        if text := "; ".join(dict.fromkeys(parts)):
            yield from _heading(title)
            yield Line(words.sentence(text), style="dim")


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
        yield Line(label, style=f"bold {_COLOURS[item.outcome]}")
        yield Line(" · ".join(filter(None, (item.comment_citation, item.rule))), 3, "dim")
        for case in item.cases:
            yield from _case(case)


def _case(case: Case) -> Iterator[Line]:
    finding = case.first
    yield Line(case.subjects(_MOST_SUBJECTS), 3, "bold")
    yield Line(finding.message, 5)
    if compared := words.comparison(finding):
        yield Line(compared, 5)
    if case.fix:
        yield Line(f"Fix: {case.fix.text}", 5, "green")
    if finding.waiver:
        yield Line(words.waiver(finding.waiver), 5)
    if finding.source:
        yield Line(str(finding.source) + (" (the first)" if case.findings[1:] else ""), 5, "dim")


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
