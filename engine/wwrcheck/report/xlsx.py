"""The comment log as a workbook, with tabs for the summary, the passes and the report's scope."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from xlsxwriter import Workbook

from wwrcheck.model.report import Report
from wwrcheck.report import actions, standing, words
from wwrcheck.report.comment_log import HEADINGS, appendices, comment, comments, summary
from wwrcheck.report.response import ReviewResponse
from wwrcheck.report.sheets import is_large

_WIDTHS = (6, 17, 14, 16, 7, 32, 48, 13, 17, 34, 22, 24, 24, 24, 24, 60, 36, 11)
_PAGE_WIDTH = 204
_LONGEST_CELL = 32_767
_LINE_HEIGHT, _TALLEST_ROW = 15, 409
# Lines break between words, so text takes a little more room than its length.
_WRAPPING = 1.05
_CELL = {"text_wrap": True, "valign": "top", "num_format": "@"}


def write_xlsx(report: Report, response: ReviewResponse | None = None) -> bytes:
    out = io.BytesIO()
    with Workbook(out, {"in_memory": True}) as book:
        book.set_properties({"title": standing.title(report)})
        tabs = Tabs(book)
        tabs.add("Comments", HEADINGS, comments(report), _WIDTHS)
        notes = [("Note", words.ADVISES), ("Note", words.LIMITS)]
        tabs.add("Summary", ("Item", "Value"), summary(report, response) + notes, (22, 90))
        _add_passes(tabs, report)
        for section in appendices(report):
            count = len(section.headings)
            widths = [min(68, _PAGE_WIDTH // count)] * count
            tabs.add(section.title, section.headings, section.rows, widths)
    return out.getvalue()


class Tabs:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._cell = book.add_format(_CELL | {"bottom": 1, "bottom_color": "#d5dae0"})
        self._heading = book.add_format(
            _CELL | {"bold": True, "font_color": "white", "bg_color": "#1f4e79"}
        )

    def add(
        self,
        name: str,
        headings: Sequence[str],
        rows: Iterable[Sequence[str]],
        widths: Sequence[int],
    ) -> None:
        tab = self._book.add_worksheet(name)
        for column, (heading, width) in enumerate(zip(headings, widths, strict=True)):
            tab.set_column(column, column, width)
            tab.write_string(0, column, heading, self._heading)
        last = 0
        for last, row in enumerate(rows, 1):
            tab.set_row(last, _height(row, widths))
            for column, cell in enumerate(row):
                tab.write_string(last, column, as_text(cell), self._cell)
        tab.autofilter(0, 0, last, len(headings) - 1)
        tab.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        tab.freeze_panes(1, 0)
        tab.repeat_rows(0)
        tab.set_landscape()
        tab.fit_to_pages(1, 0)


def _height(row: Sequence[str], widths: Sequence[int]) -> int:
    """In points. Excel fits a row to its wrapped text on opening, but LibreOffice does not."""
    lines = max(
        sum(1 + int(_WRAPPING * len(line) / width) for line in cell.split("\n"))
        for cell, width in zip(row, widths, strict=False)
    )
    return min(_LINE_HEIGHT * lines, _TALLEST_ROW)


def as_text(cell: str) -> str:
    cell = words.printable(cell)[: _LONGEST_CELL - 1]
    # XlsxWriter takes a string of this shape for its own rich-text XML, and does not escape it.
    return f"{cell} " if cell.startswith("<r>") and cell.endswith("</r>") else cell


def _add_passes(tabs: Tabs, report: Report) -> None:
    if is_large(report):
        counts = [
            (item.title, item.citation, item.rule, f"{len(item.findings):,}")
            for item in actions.passes(report)
        ]
        tabs.add("Passes", ("Check", "Clause", "Rule", "Passes"), counts, (55, 60, 28, 10))
        return
    kept = [
        column
        for column, heading in enumerate(HEADINGS)
        if heading not in ("No.", "Comment", "Fix", "Waiver", "Reply", "To")
    ]
    rows = (comment(finding) for finding in report.findings if finding.outcome == "pass")
    tabs.add(
        "Passes",
        [HEADINGS[column] for column in kept],
        ([row[column] for column in kept] for row in rows),
        [_WIDTHS[column] for column in kept],
    )
