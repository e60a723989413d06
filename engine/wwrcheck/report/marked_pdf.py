"""The submitted drawings with a standard annotation at each faulty callout, then the report."""

import io
from collections.abc import Sequence
from itertools import filterfalse

from pypdf import PdfWriter

from wwrcheck.model.package import MAT_COLUMNS
from wwrcheck.model.report import Finding, Fix, Report
from wwrcheck.model.source import InputError, InputFile, Source
from wwrcheck.report import actions, mat_changes, scope, words
from wwrcheck.report.annotations import Markup, add_markup, add_page_note, append_pdf
from wwrcheck.report.originals import pdfs_among
from wwrcheck.report.pdf import write_pdf
from wwrcheck.report.response import ReviewResponse

Numbered = list[tuple[str, Finding]]


def write_marked_pdf(
    report: Report, originals: Sequence[InputFile], response: ReviewResponse | None = None
) -> bytes:
    drawings = pdfs_among(originals)
    if not drawings:
        raise InputError("no PDF was submitted, so there is none to mark up; use the pdf format")
    author = response.by if response and response.by else "wwrcheck"
    writer = PdfWriter()
    pages = {name: append_pdf(writer, name, data) for name, data in drawings.items()}

    def page_of(source: Source) -> int | None:
        own = pages.get(source.file, range(0))
        return own[source.page - 1] if source.page and source.page <= len(own) else None

    fixes = mat_changes.by_mark(report)
    for source, found in _by_callout(report).items():
        if source.box and (page := page_of(source)) is not None:
            add_markup(writer, page, source.box, _markup(found, fixes, author))
    for left in filterfalse(scope.is_set_aside, report.not_read):
        if (page := page_of(left.source)) is not None and (left.blocking or left.source.box):
            note = Markup("Not read", f"Not read: {left.reason}", author, "needs_info")
            if left.source.box:
                add_markup(writer, page, left.source.box, note)
            else:
                add_page_note(writer, page, note)

    append_pdf(writer, "Review report", write_pdf(report, response))
    out = io.BytesIO()
    writer.write(out)
    return out.getvalue()


def _by_callout(report: Report) -> dict[Source, Numbered]:
    callouts = {mat.mark: mat.source for mat in reversed(report.mats)}
    places: dict[Source, Numbered] = {}
    for item in actions.action_list(report):
        for case in item.cases:
            for finding in case.findings:
                # What member a mat is in is a question for the reviewer, not a fault of a callout.
                if item.only_asks and MAT_COLUMNS.isdisjoint(finding.missing):
                    continue
                source = finding.source
                if source is None or source.box is None:
                    source = callouts.get(finding.mat or "")
                if source and source.box:
                    places.setdefault(source, []).append((case.number, finding))
    return places


def _markup(found: Numbered, fixes: dict[str, Fix], author: str) -> Markup:
    worst = found[0][1]
    numbers = words.listed((number for number, _ in found), 5)
    change = fixes.get(worst.mat or "")
    comments = [_comment(number, finding, change) for number, finding in found]
    if change and any(mat_changes.covers(change, finding) for _, finding in found):
        comments.append(f"Fix: {change.text}")
    label = f"{words.OUTCOMES[worst.outcome]}: see {numbers}"
    return Markup(label, "\n\n".join(comments), author, worst.outcome)


def _comment(number: str, finding: Finding, change: Fix | None) -> str:
    own = None if mat_changes.covers(change, finding) else finding.fix
    lines = [
        f"{number}. {words.OUTCOMES[finding.outcome]}: {words.subject(finding)}",
        finding.message,
        words.comparison(finding),
        f"Fix: {own.text}" if own else "",
        words.waiver(finding.waiver) if finding.waiver else "",
        words.comment_citation(finding.clause, finding.basis),
    ]
    return "\n".join(filter(None, lines))
