"""The comment log as one CSV table. The summary and the report's scope follow the comments."""

import csv
import io

from wwrcheck.model.report import Report
from wwrcheck.report import words
from wwrcheck.report.comment_log import HEADINGS, Comment, appendices, comments, summary
from wwrcheck.report.response import ReviewResponse

_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def write_csv(report: Report, response: ReviewResponse | None = None) -> bytes:
    rows = list(comments(report))
    rows += [Comment(outcome=label, comment=value) for label, value in summary(report, response)]
    for section in appendices(report):
        rows += [
            Comment(outcome=section.title, comment=" · ".join(filter(None, row)))
            for row in section.rows
        ]
    rows.append(Comment(outcome="Note", comment=f"{words.ADVISES} {words.LIMITS}"))
    out = io.StringIO()
    csv.writer(out).writerows([HEADINGS, *(map(as_text, row) for row in rows)])
    # Without the byte order mark, Excel reads accents in the machine's own code page.
    return out.getvalue().encode("utf-8-sig")


def as_text(cell: str) -> str:
    """CSV has no cell types; a leading apostrophe keeps a spreadsheet from running the cell."""
    cell = words.printable(cell)
    return f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) else cell
