"""An answer as CSV or as a workbook. Every cell is text, whatever it starts with."""

import csv
import io

from wwrcheck.design.answer import Answer, Table
from wwrcheck.report.words import printable

_FORMULA_STARTS = tuple("=+-@＝＋－＠")
_WIDEST_COLUMN = 70


def write_csv(answer: Answer) -> bytes:
    """The tables one under another, then the notes. The working is left to the other formats."""
    out = io.StringIO()
    writer = csv.writer(out)
    for table in (*answer.tables, _notes(answer)):
        rows = [[table.title], table.headings, *table.rows, []]
        writer.writerows([_inert(cell) for cell in row] for row in rows)
    return out.getvalue().encode("utf-8-sig")


def write_xlsx(answer: Answer) -> bytes:
    from xlsxwriter import Workbook

    steps = Table(title="Working", headings=["Step"], rows=[[line] for line in answer.working])
    out = io.BytesIO()
    with Workbook(out, {"in_memory": True}) as book:
        body = book.add_format({"text_wrap": True, "valign": "top", "num_format": "@"})
        head = book.add_format({"bold": True, "bottom": 1})
        for table in (*answer.tables, _notes(answer), steps):
            tab = book.add_worksheet(table.title[:31])
            tab.freeze_panes(1, 0)
            tab.set_landscape()
            tab.fit_to_pages(1, 0)
            for column, cells in enumerate(zip(table.headings, *table.rows, strict=True)):
                tab.set_column(column, column, min(_WIDEST_COLUMN, 2 + max(map(len, cells))))
                for row, cell in enumerate(cells):
                    tab.write_string(row, column, printable(cell), body if row else head)
    return out.getvalue()


def _notes(answer: Answer) -> Table:
    rows = [["Summary", answer.summary]]
    rows += [["Warning", text] for text in answer.warnings]
    rows += [["Assumed", text] for text in answer.assumptions]
    return Table(title="Notes", headings=["Kind", "Note"], rows=rows)


def _inert(cell: str) -> str:
    cell = printable(cell)
    return f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) else cell
