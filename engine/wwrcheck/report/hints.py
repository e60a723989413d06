"""How to settle, from the command line, what a report leaves open."""

import shlex
from collections.abc import Iterator

from wwrcheck.report.model import Question, Report

FOR_A_REVIEW = "For a review, add --design with the structural drawings."
# These tables take their empty columns from `defaults`, so one answer can serve every row.
_DEFAULTED = ("mats", "uses")
# Lists of rows, which only a file can hold.
_LISTS = ("excluded", "lap_schedule")


def for_question(question: Question) -> str:
    field, table = question.field, question.table
    value = f"<{'|'.join(question.choices) or question.unit or 'value'}>"
    if field in _LISTS:
        return f"Answer in a YAML file, under project: {field}."
    if table == "project":
        return f"Answer with --set project.{field}={value}"
    row = question.subjects[0] if question.subjects else "ROW"
    for_one = f"--set {shlex.quote(f'{row}.{field}')}={value}"
    if field == "specified":
        return f"Answer with --design and the structural drawings, or with {for_one}"
    if table in _DEFAULTED and question.subjects[1:] and field not in ("style", "requirement"):
        return f"Answer for all with --set {field}={value}, or for one with {for_one}"
    return f"Answer with {for_one}"


def for_gaps(report: Report) -> Iterator[str]:
    if doubt := next((each.id for each in report.not_read if each.blocking and each.id), None):
        yield "To settle a doubt, add a YAML file that gives what it says, or that dismisses it:"
        yield f'  dismissed: [{{id: "{doubt}", by: YOUR NAME, reason: WHY}}]'
    if report.unconfirmed:
        yield "To take every scanned value as read, add --trust-scans. Or confirm each in YAML:"
        yield f'  confirmed: [{{id: "{report.unconfirmed[0].id}", by: YOUR NAME}}]'
