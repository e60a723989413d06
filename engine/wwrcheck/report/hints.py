"""How to settle, from the command line, what a report leaves open."""

import shlex
from collections.abc import Iterator

from wwrcheck.model.held import CONFIRMED
from wwrcheck.model.report import Question, Report

FOR_A_REVIEW = "For a review, add --design with the structural drawings."
# These tables take their empty columns from `defaults`, so one answer can serve every row.
_DEFAULTED = ("mats", "uses")
_FOR_ONE_MAT = ("style", "requirement")
_UNITS = {"in": "inches"}
# Lists of rows, which only a file can hold.
_LISTS = ("excluded", "lap_schedule")


def for_question(question: Question) -> str:
    if question.field == CONFIRMED:
        return "Compare the values listed below with their pictures."
    if question.field in _LISTS:
        return f"Answer in a YAML file, under project: {question.field}."
    how = f"Answer with {_options(question)}"
    if question.choices:
        return f"{how}; VALUE is one of {', '.join(question.choices)}."
    return (
        f"{how}; VALUE is in {_UNITS.get(question.unit, question.unit)}." if question.unit else how
    )


def _options(question: Question) -> str:
    field = question.field
    row = "project" if question.table == "project" else next(iter(question.subjects), "MARK")
    for_one = f"--set {shlex.quote(f'{row}.{field}')}=VALUE"
    if field == "specified":
        return f"--design and the structural drawings, or {for_one}"
    if question.table in _DEFAULTED and question.subjects[1:] and field not in _FOR_ONE_MAT:
        return f"--set {field}=VALUE for all, or {for_one} for one"
    return for_one


def for_gaps(report: Report) -> Iterator[str]:
    if doubt := next((each.id for each in report.not_read if each.blocking and each.id), None):
        yield "To settle a doubt, add a YAML file that gives what it says, or that dismisses it:"
        yield f'  dismissed: [{{id: "{doubt}", by: YOUR NAME, reason: WHY}}]'
    if report.unconfirmed:
        yield "To take every scanned value as read, add --trust-scans. Or confirm each in YAML:"
        yield f'  confirmed: [{{id: "{report.unconfirmed[0].id}", by: YOUR NAME}}]'
