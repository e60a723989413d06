"""The comment log: one row for each unmet finding, with room for the manufacturer's reply."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from wwrcheck.model.report import Finding, Report
from wwrcheck.report import actions, comparison, criteria, scope, standing, words
from wwrcheck.report.response import ReviewResponse


class Comment(NamedTuple):
    number: str = ""
    outcome: str = ""
    mat: str = ""
    subject: str = ""
    wires: str = ""
    check: str = ""
    comment: str = ""
    provided: str = ""
    required: str = ""
    fix: str = ""
    clause: str = ""
    basis: str = ""
    waiver: str = ""
    source: str = ""
    rule: str = ""
    working: str = ""
    reply: str = ""
    to: str = ""


HEADINGS = ("No.", *(name.title() for name in Comment._fields[1:]))


def comment(finding: Finding, number: str = "") -> Comment:
    return Comment(
        number,
        words.OUTCOMES[finding.outcome],
        finding.mat or "",
        finding.subject,
        finding.wires or "",
        words.heading(finding),
        finding.message,
        *words.numbers(finding),
        finding.fix.text if finding.fix else "",
        finding.clause,
        words.BASES[finding.basis],
        words.waiver(finding.waiver) if finding.waiver else "",
        str(finding.source or ""),
        finding.rule,
        finding.working,
        to="" if finding.outcome == "pass" else finding.addressed_to.title(),
    )


def comments(report: Report) -> Iterator[Comment]:
    for item in actions.action_list(report):
        for case in item.cases:
            yield from (comment(finding, case.number) for finding in case.findings)
    failures = Counter(finding.mat for finding in report.findings if finding.outcome == "fail")
    for mat in report.mats:
        if mat.fix and failures[mat.mark] > 1:
            yield Comment(outcome="Combined fix", mat=mat.mark, subject=mat.mark, fix=mat.fix.text)


def summary(report: Report, response: ReviewResponse | None) -> list[tuple[str, str]]:
    headline = standing.headline_of(report)
    rows = [
        ("Disposition", headline.label),
        ("Coverage", standing.coverage(report.coverage) or "Not recorded"),
        ("Scope", f"{standing.SCOPES[report.scope]}. {headline.meaning}"),
    ]
    if response:
        signed = " · ".join(filter(None, (response.label, response.byline, response.note)))
        rows.append(("Reviewer's response", signed))
    if warning := scope.altered(report):
        rows.append(("Warning", warning))
    counts = "; ".join(f"{words.OUTCOMES[outcome]} {n:,}" for outcome, n in words.tally(report))
    return [*rows, ("Findings", counts), *words.project_facts(report)]


def appendices(report: Report) -> list[scope.Section]:
    asked: list[tuple[str, ...]] = [
        (question.ask, scope.settles(question), words.listed(question.subjects))
        for question in report.questions
    ]
    questions = [scope.Section("Questions", ("Question", "Effect", "For"), asked)] if asked else []
    return [
        *comparison.sections(report),
        *questions,
        *scope.gaps(report),
        *criteria.sections(report),
        *scope.scope(report),
        scope.record(report),
    ]
