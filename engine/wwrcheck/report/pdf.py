"""The report as a PDF, set by Typst. Users' text reaches it as JSON data, never as markup."""

import json
from collections.abc import Callable
from dataclasses import asdict
from importlib.resources import files
from typing import Any

import typst

from wwrcheck.model.report import Finding, Report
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
from wwrcheck.report.actions import Item
from wwrcheck.report.response import ReviewResponse
from wwrcheck.report.sheets import Listed, MatSection

# Up to this many findings, passed design checks show their working too: about two pages a mat.
_MOST_WITH_ALL_WORKING = 400
_STEPS_ONCE = "In the working of passes, a step is shown once for each mat."
_VERDICT = "Required: "
"""Starts the last part of a working, which applies the limit."""
_ABRIDGED = "Passes are listed with their numbers. The HTML report also holds their working."

Data = dict[str, Any]
Numbering = Callable[[Finding], int | None]


def write_pdf(report: Report, response: ReviewResponse | None = None) -> bytes:
    template = files("wwrcheck.report").joinpath("templates", "report.typ").read_bytes()
    data = json.dumps(printable_data(_data(report, response)), ensure_ascii=False)
    # Tags make a PDF navigable by screen readers, but double the time that a long one takes.
    tagged = not sheets.is_large(report)
    pdf = typst.compile(template, format="pdf", sys_inputs={"report": data}, pdf_tags=tagged)
    assert isinstance(pdf, bytes)
    return pdf


def _data(report: Report, response: ReviewResponse | None) -> Data:
    large = sheets.is_large(report)
    most = 12 if large else None
    items = actions.action_list(report)
    number_of = actions.numbering(items)
    headline = standing.headline_of(report)
    compared = comparison.rows(report)
    basis = (*criteria.sections(report), *scope.scope(report, most), scope.record(report))
    return {
        "title": standing.title(report),
        "name": standing.name(report),
        "facts": [fact for fact in words.project_facts(report) if fact[0] != "Project"]
        + [("Mats", f"{len(report.mats):,}")],
        "disposition": headline.label,
        "meaning": headline.meaning,
        "coverage": standing.coverage(report.coverage),
        "comparison": [row._asdict() for row in compared],
        "sources": comparison.shared_sources(compared),
        "changes_title": mat_changes.TITLE,
        "changes": mat_changes.rows(report),
        "altered": scope.altered(report),
        "tone": headline.tone,
        "response": response and asdict(response) | {"byline": response.byline},
        "outcomes": words.OUTCOMES,
        "signs": words.SIGNS,
        "bases": words.BASES,
        "counts": [(outcome, f"{count:,}") for outcome, count in words.tally(report)],
        "advises": words.ADVISES,
        "limits": f"{words.LIMITS} {scope.inapplicable(report)}",
        "rulebook": f"Rulebook {report.rulebook.version} ({report.rulebook.digest[:12]})",
        "items": [_item(item, large) for item in items],
        "questions": [
            (question.ask, scope.settles(question), words.listed(question.subjects, most))
            for question in report.questions
        ],
        "gaps": [asdict(section) for section in scope.gaps(report)],
        "scope": [asdict(section) for section in basis],
        **(_condensed if large else _in_full)(report, number_of),
    }


def _item(item: Item, large: bool) -> Data:
    brief = large and item.only_asks
    first = item.findings[0]
    return {
        "number": item.number,
        "outcome": item.outcome,
        "title": item.heading,
        "group": item.group,
        "clause": item.clause,
        "basis": item.basis,
        "rule": item.rule,
        "subjects": item.subjects() if brief else "",
        "cases": [] if brief else [row._asdict() for row in item.rows()],
        "working": f"{words.subject(first)}:\n{first.working}" if large and not brief else "",
    }


def _in_full(report: Report, number_of: Numbering) -> Data:
    all_working = len(report.findings) <= _MOST_WITH_ALL_WORKING
    return {
        "note": _STEPS_ONCE if all_working else _ABRIDGED,
        "tables": [],
        "sheets": [
            _sheet(sheet, sheet.title, sheet.unmet + sheet.passes, number_of, all_working)
            for sheet in sheets.sheets(report)
        ],
    }


def _condensed(report: Report, number_of: Numbering) -> Data:
    all_sheets = sheets.sheets(report)
    schedule: list[tuple[str, ...]] = [
        (
            sheet.title,
            sheet.mat.text + (f"\nFix: {sheet.mat.fix.text}" if sheet.mat.fix else ""),
            words.OUTCOMES[sheet.worst] if sheet.worst else "",
            sheet.comments(number_of),
        )
        for sheet in all_sheets
        if sheet.mat
    ]
    passes: list[tuple[str, ...]] = [
        (item.title, item.citation, f"{len(item.findings):,}") for item in actions.passes(report)
    ]
    drawn = [
        _sheet(group[0], words.listed((s.title for s in group), 12), group[0].unmet, number_of)
        for group in sheets.worth_drawing(all_sheets)
    ]
    return {
        "note": sheets.CONDENSED,
        "tables": [
            asdict(scope.Section("Schedule", ("Mark", "Style", "Outcome", "Comments"), schedule)),
            asdict(scope.Section("Passes", ("Check", "Clause", "Passes"), passes)),
        ],
        "sheets": drawn,
    }


def _sheet(
    sheet: MatSection,
    title: str,
    findings: list[Finding],
    number_of: Numbering,
    all_working: bool = False,
) -> Data:
    mat, drawing = sheet.mat, sheet.drawing
    shown: set[str] = set()
    return {
        "title": title,
        "worst": sheet.worst,
        "style": mat.text if mat else "",
        "facts": sheet.facts,
        "fix": mat.fix.text if mat and mat.fix else "",
        "drawing": drawing and {"svg": drawing.svg, "alt": drawing.description},
        "findings": [
            _finding(sheet, each, number_of, _working(each.finding, all_working, shown))
            for each in sheets.each_way_once(findings)
        ],
    }


def _working(finding: Finding, of_passes: bool, shown: set[str]) -> str:
    """A pass leaves out the steps in `shown`, and gives none where its numbers say it all."""
    if finding.outcome != "pass":
        return "" if finding.outcome == "needs_info" else finding.working
    if not of_passes or finding.provided is None or finding.table == "mats":
        return ""
    steps, marker, verdict = finding.working.partition(_VERDICT)
    fresh = [step for step in steps.splitlines() if step not in shown]
    shown.update(fresh)
    return "\n".join([*fresh, marker + verdict]).strip() if fresh else ""


def _finding(sheet: MatSection, listed: Listed, number_of: Numbering, working: str) -> Data:
    finding = listed.finding
    number, fix = number_of(finding), sheet.own_fix(finding)
    provided, required = words.numbers(finding)
    return {
        "outcome": finding.outcome,
        "title": words.heading(finding),
        "where": words.within_mat(finding, listed.each_way),
        "clause": finding.clause,
        "basis": finding.basis,
        "provided": provided,
        "required": required,
        "message": f"Comment {number}. {finding.message}" if number else "",
        "fix": fix.text if fix else "",
        "waiver": words.waiver(finding.waiver) if finding.waiver else "",
        "working": working,
        "source": str(finding.source or "") if number else "",
    }


def printable_data(value: object) -> object:
    if isinstance(value, dict):
        return {key: printable_data(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [printable_data(item) for item in value]
    return words.printable(value) if isinstance(value, str) else value
