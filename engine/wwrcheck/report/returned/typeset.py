"""Sets the cover, the stamp and the comments in Typst. Users' text reaches it only as data."""

import io
import json
from collections.abc import Sequence
from importlib.resources import files
from typing import Any

import typst
from pypdf import PageObject, PdfReader

from wwrcheck.model.report import Report
from wwrcheck.report import scope, standing, words
from wwrcheck.report.pdf import printable_data
from wwrcheck.report.returned.comments import Comment, sent
from wwrcheck.report.returned.responses import uncompared
from wwrcheck.report.returned.transmittal import Transmittal


class Pieces:
    """The stamp, the comments and their numbers, each on a page of its own size."""

    def __init__(self, names: Sequence[str], pdf: bytes) -> None:
        self._pages = dict(zip(names, PdfReader(io.BytesIO(pdf)).pages, strict=True))

    def page(self, name: str) -> PageObject:
        return self._pages[name]


def title(transmittal: Transmittal) -> str:
    name = transmittal.report.project.get("name") or transmittal.reference
    return words.printable(f"{name}: submittal review" if name else "Submittal review")


def pieces(transmittal: Transmittal, tags: Sequence[str]) -> Pieces:
    on_sheets = sent(transmittal.comments)
    data = {
        "stamp": _stamp(transmittal),
        "comments": [_comment(transmittal, comment) for comment in on_sheets],
        "tags": list(tags),
    }
    names = ["stamp", "brief stamp", *(f"comment {comment.number}" for comment in on_sheets)]
    names += [f"tag {tag}" for tag in tags]
    return Pieces(names, _set("pieces.typ", data, tagged=False))


def cover(transmittal: Transmittal, has_sheets: bool) -> bytes:
    """The cover is the first page. Any others hold what did not fit, and go at the back."""
    report, response = transmittal.report, transmittal.response
    headline = standing.headline_of(report)
    data = {
        "title": title(transmittal),
        "subject": words.TITLE,
        "name": report.project.get("name") or transmittal.reference or _files(report),
        "facts": [(name, text[:160]) for name, text in transmittal.facts if name != "Project"],
        "stamp": _stamp(transmittal),
        "note": (response and response.note) or "",
        "found": headline.label,
        "coverage": standing.coverage(report.coverage),
        "limits": _limits(report),
        "comments": [_comment(transmittal, comment) for comment in sent(transmittal.comments)],
        "earlier": [(str(each.number), each.title, each.status) for each in transmittal.earlier],
        "waived": [_waived(report, c) for c in transmittal.comments if c.outcome == "waived"],
        "schedule": [] if has_sheets else _schedule(transmittal),
        "footer": (
            f"Checked with wwrcheck, rulebook {report.rulebook.version} "
            f"({report.rulebook.digest[:12]}). The full working is a separate record."
        ),
    }
    return _set("cover.typ", data, tagged=True)


def _files(report: Report) -> str:
    return words.listed((file.name for file in report.inputs), 2) or "Submittal review"


def _set(template: str, data: dict[str, Any], *, tagged: bool) -> bytes:
    here = files("wwrcheck.report.returned")
    source = here.joinpath("stamp.typ").read_bytes() + here.joinpath(template).read_bytes()
    inputs = {"data": json.dumps(printable_data(data), ensure_ascii=False)}
    pdf = typst.compile(source, format="pdf", sys_inputs=inputs, pdf_tags=tagged)
    assert isinstance(pdf, bytes)
    return pdf


def _stamp(transmittal: Transmittal) -> dict[str, Any]:
    stamp, response = transmittal.stamp, transmittal.response
    labels = dict.fromkeys([*stamp.labels, *([response.label] if response else [])])
    return {
        "firm": stamp.firm,
        "labels": [(label, response is not None and label == response.label) for label in labels],
        "text": stamp.text,
        "signed": response is not None,
        "by": response.by if response else "",
        "date": (response and response.date) or "",
        "entered_by": (response and response.entered_by) or "",
    }


def _comment(transmittal: Transmittal, comment: Comment) -> dict[str, str]:
    return {
        "number": str(comment.number),
        "title": comment.title,
        "marks": words.listed(comment.marks) if comment.marks[7:] else "",
        "text": comment.text,
        "action": comment.action,
        "clause": comment.clause,
        "repeats": transmittal.repeats(comment),
    }


def _waived(report: Report, comment: Comment) -> str:
    note = report.findings[comment.findings[0]].waiver
    return f"{comment.title}. Waived by {note.by}: {note.reason}" if note else comment.title


def _limits(report: Report) -> list[str]:
    """What the stamp does not stand for."""
    limits = uncompared(report)
    if unread := [str(left.source) for left in report.not_read if left.blocking]:
        limits.append(f"Not read in full: {words.listed(unread, 3)}.")
    if report.unconfirmed:
        limits.append("Some values were read from a scan, and are not confirmed.")
    return [*limits, *filter(None, [scope.altered(report)[:500]])]


def _schedule(transmittal: Transmittal) -> list[tuple[str, str, str]]:
    """Stands in for the sheets, where the submittal was a spreadsheet."""
    numbers: dict[str, list[str]] = {}
    for comment in sent(transmittal.comments):
        for mark in comment.marks:
            numbers.setdefault(mark, []).append(str(comment.number))
    mats = transmittal.report.mats
    return [(mat.mark, mat.text, ", ".join(numbers.get(mat.mark, ()))) for mat in mats]
