"""The report for a terminal: the disposition, what failed, then the questions."""

from collections.abc import Iterator
from textwrap import wrap
from typing import TYPE_CHECKING, NamedTuple

from wwrcheck.report import actions, scope, words
from wwrcheck.report.actions import Case, Item
from wwrcheck.report.model import Outcome, Report
from wwrcheck.report.response import ReviewResponse

if TYPE_CHECKING:
    from rich.console import Console

_COLOURS: dict[Outcome, str] = {
    "fail": "red",
    "needs_approval": "yellow",
    "needs_info": "cyan",
    "advisory": "magenta",
    "waived": "blue",
    "pass": "green",
}
_MOST_SUBJECTS = 8
_WIDEST = 110


class Line(NamedTuple):
    text: str = ""
    indent: int = 0
    style: str = ""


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
    if width is None or line.indent + len(text) <= width:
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
    items = actions.action_list(report)
    yield from _items("Failures", items, "fail")
    if mended := [(mat.mark, mat.fix.text) for mat in report.mats if mat.fix]:
        yield from _heading("One change for a mat's several failures")
        yield from (Line(f"- {mark}: {text}", 2, "green") for mark, text in mended)
    yield from _items("For the engineer's approval", items, "needs_approval")
    yield from _questions(report)
    yield from _items("Waiting for information", items, "needs_info")
    for section in scope.gaps(report):
        yield from _section(section)
    yield from _items("Advisories", items, "advisory")
    yield from _items("Waived", items, "waived")
    if passes:
        yield from _passes(actions.passes(report))
        for section in scope.scope(report, 3):
            yield from _section(section, "dim")
    else:
        yield from _scope_in_brief(report)
    yield from _section(scope.record(report), "dim")
    yield Line()
    yield Line(f"{words.ADVISES} {words.LIMITS}", style="dim")
    # A terminal shows the end of a long report, so the verdict stands there too.
    yield Line()
    yield Line(f"{words.DISPOSITIONS[report.disposition]}. {_counts(report)}", style=_tone(report))


def _tone(report: Report) -> str:
    return f"bold {_COLOURS[words.TONES[report.disposition]]}"


def _counts(report: Report) -> str:
    return " · ".join(f"{words.OUTCOMES[outcome]} {n:,}" for outcome, n in words.tally(report))


def _scope_in_brief(report: Report) -> Iterator[Line]:
    left_out = (
        left.title.lower() if left.rule == "*" else left.rule for left in report.not_checked
    )
    paragraphs = {
        "Changes to the rulebook": " ".join(report.rulebook.changes),
        "Assumptions": " ".join(
            f"{a.text.removesuffix('.')} ({words.listed(a.subjects, 1)})." if a.subjects else a.text
            for a in report.assumptions
        ),
        "Not checked, or not for every mat, for want of data": words.listed(left_out),
        "Outside this review": words.capitalised("; ".join(report.not_covered)),
    }
    for title, text in paragraphs.items():
        if text:
            yield from _heading(title)
            yield Line(text, style="dim")


def _verdict(report: Report, response: ReviewResponse | None) -> Iterator[Line]:
    yield Line(words.DISPOSITIONS[report.disposition].upper(), style=_tone(report))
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


def _items(title: str, items: list[Item], outcome: Outcome) -> Iterator[Line]:
    chosen = [item for item in items if item.outcome == outcome]
    if chosen:
        yield from _heading(title)
    for item in chosen:
        if item is not chosen[0] and outcome != "needs_info":
            yield Line()
        if item.only_asks:
            yield Line(f"{item.number}. {item.title}: {item.subjects(3)}")
            continue
        label = f"{item.number}. {words.OUTCOMES[outcome]}: {item.title}"
        yield Line(label, style=f"bold {_COLOURS[outcome]}")
        yield Line(f"{item.rule} · {item.citation}", 3, "dim")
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
        answers = " | ".join(question.choices) or question.unit
        yield Line(f"{question.field}: {answers}" if answers else question.field, 3, "dim")
        if question.subjects:
            yield Line(f"For {words.listed(question.subjects, _MOST_SUBJECTS)}", 3)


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
