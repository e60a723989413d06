"""The CSV and XLSX comment logs."""

import csv
import io
import textwrap

import openpyxl
import pytest

from tests.report.packages import LIGHT_CROSS_WIRE, WELD_RATIO, checked
from wwrcheck.report.formats import render

FORMULAS = ["=1+1", "+SUM(A1)", "-2+3", "@SUM(A1)", "{=1+1}", "<r>a</r>", "007"]


def csv_rows(report):
    return list(csv.DictReader(io.StringIO(render(report, "csv").decode("utf-8-sig"))))


def workbook(report):
    return openpyxl.load_workbook(io.BytesIO(render(report, "xlsx")))


@pytest.fixture(scope="module")
def formula_report():
    return checked(dict.fromkeys(FORMULAS, LIGHT_CROSS_WIRE), project={"name": "=NOW()"})


def test_each_unmet_finding_has_a_row_with_room_for_a_reply(report):
    rows = [row for row in csv_rows(report) if row["Rule"]]
    assert len(rows) == sum(finding.outcome != "pass" for finding in report.findings)
    welds = [row for row in rows if row["Rule"] == WELD_RATIO]
    assert [(row["Mat"], row["Reply"]) for row in welds] == [("A-1", ""), ("A-2", "")]
    assert welds[0]["No."] == welds[1]["No."]


def test_the_workbook_has_the_same_comments(report):
    _, *rows = workbook(report)["Comments"].values
    expected = [tuple(row.values()) for row in csv_rows(report)][: len(rows)]
    assert [tuple(cell or "" for cell in row) for row in rows] == expected


def test_no_csv_cell_starts_like_a_formula(formula_report):
    cells = [cell for row in csv_rows(formula_report) for cell in row.values()]
    assert "'=1+1" in cells
    assert [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))] == []


def test_every_workbook_cell_is_text(formula_report):
    book = workbook(formula_report)
    cells = [cell for tab in book for row in tab.rows for cell in row if cell.value]
    assert {cell.data_type for cell in cells} == {"s"}
    assert set(FORMULAS) <= {cell.value.strip() for cell in cells}


def test_a_row_is_tall_enough_for_its_wrapped_comment(report):
    tab = workbook(report)["Comments"]
    column = next(cell for cell in tab[1] if cell.value == "Comment")
    width = tab.column_dimensions[column.column_letter].width
    lines = len(textwrap.wrap(tab.cell(2, column.column).value, int(width)))
    assert lines > 1 and tab.row_dimensions[2].height >= 15 * lines
