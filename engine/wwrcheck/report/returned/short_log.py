"""The short log: one row for each comment, with room for the reply."""

import csv
import io

from xlsxwriter import Workbook

from wwrcheck.report import standing, words
from wwrcheck.report.csv import as_text
from wwrcheck.report.returned.comments import sent
from wwrcheck.report.returned.transmittal import Transmittal
from wwrcheck.report.xlsx import Tabs

_COLUMNS = {
    "No.": 6,
    "Mats": 16,
    "Subject": 26,
    "Comment": 70,
    "Action": 16,
    "Reference": 26,
    "Sheet": 24,
    "Status": 24,
    "Reply": 40,
}


def log_csv(transmittal: Transmittal) -> bytes:
    out = io.StringIO()
    csv.writer(out).writerows([_COLUMNS, *(map(as_text, row) for row in _rows(transmittal))])
    return out.getvalue().encode("utf-8-sig")


def log_xlsx(transmittal: Transmittal) -> bytes:
    out = io.BytesIO()
    with Workbook(out, {"in_memory": True}) as book:
        tabs = Tabs(book)
        tabs.add("Comments", list(_COLUMNS), _rows(transmittal), list(_COLUMNS.values()))
        if transmittal.earlier:
            rows = [(str(each.number), each.title, each.status) for each in transmittal.earlier]
            tabs.add("Last review", ("No.", "Comment", "Status"), rows, (6, 60, 30))
        tabs.add("Summary", ("Item", "Value"), _summary(transmittal), (22, 90))
    return out.getvalue()


def _rows(transmittal: Transmittal) -> list[tuple[str, ...]]:
    return [
        (
            str(comment.number),
            words.listed(comment.marks),
            comment.heading,
            comment.text,
            comment.action,
            comment.clause,
            words.listed((str(place) for place in comment.places), 3),
            transmittal.repeats(comment) or "Open",
            "",
        )
        for comment in sent(transmittal.comments)
    ]


def _summary(transmittal: Transmittal) -> list[tuple[str, str]]:
    report, response = transmittal.report, transmittal.response
    signed = f"{response.label} · {response.byline}" if response else "Draft: not signed"
    return [
        ("Response", signed),
        ("The checks found", standing.headline_of(report).label),
        ("Coverage", standing.coverage(report.coverage)),
        *transmittal.facts,
    ]
