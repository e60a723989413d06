"""No format lets a screening pass for a review, and each opens with the design."""

import io
import json

import openpyxl
import pytest

import wwrcheck
from tests.report.packages import page_texts
from wwrcheck.model.source import InputFile
from wwrcheck.report import actions, comparison, standing
from wwrcheck.report.formats import render

READ_BY_PEOPLE = ["text", "html", "pdf", "csv", "xlsx"]
SCREENED = "No code violation found. Not compared with the design"
SLAB = {"member": "one_way_slab", "usage": "shrinkage", "thickness": 6, "grade": 80}
NOTES = {"method": "pre_approved_equal", "bar_grade": 60}


def checked(*mats, project=NOTES, **options):
    rows = [{"mark": f"S{number}"} | mat for number, mat in enumerate(mats, 1)]
    package = {"project": project, "defaults": SLAB, "mats": rows}
    return wwrcheck.check([InputFile("a.json", json.dumps(package).encode())], **options)


def words_in(report, format):
    written = render(report, format)
    if format == "pdf":
        return " ".join(page_texts(written))
    if format == "xlsx":
        tabs = openpyxl.load_workbook(io.BytesIO(written))
        return " ".join(cell for tab in tabs for row in tab.values for cell in row if cell)
    return written.decode()


@pytest.mark.parametrize("format", READ_BY_PEOPLE)
def test_a_screening_never_reads_as_conforming(format):
    report = checked({"style": "6x6 D10/D10"})
    assert (report.disposition, report.scope) == ("conforms", "code")
    text = words_in(report, format)
    assert SCREENED in text
    assert "Compared with the design: 0 of 1 mat." in text
    assert "conforms" not in text.lower()


@pytest.mark.parametrize("disposition", ["conforms", "conforms_as_noted"])
@pytest.mark.parametrize("scope", ["code", None])
def test_only_a_review_is_green(disposition, scope):
    assert standing.headline(disposition, scope).tone != "pass"
    assert standing.headline("conforms", "design").tone == "pass"


@pytest.mark.parametrize("format", READ_BY_PEOPLE)
def test_every_format_gives_the_coverage_and_the_comparison(format):
    report = checked({"style": "6x6 D10/D10", "specified": "#5 @ 12"}, {"style": "6x6 D8/D8"})
    text = words_in(report, format)
    assert "Compared with the design: 1 of 2 mats. Laps: 0 of 2." in text
    # 0.20 of 0.31 in²/ft
    assert all(part in text for part in ("0.31 in²/ft", "0.64", "Short", "Not compared"))


def test_a_mat_that_is_just_short_never_shows_a_ratio_of_one():
    # 0.1998 of 0.20 in²/ft
    (row,) = comparison.rows(checked({"style": "6x6 D9.99/D9.99", "specified": "#4 @ 12"}))
    assert (row.wires, row.ratio, row.result) == ("each way", "0.99", "Needs approval")


def test_a_fault_of_the_design_itself_stands_apart():
    # The 6 in. slab needs 0.13 in²/ft. #3 @ 12 is 0.11, and so is the first mat.
    report = checked(
        {"style": "6x6 D5.5/D5.5", "specified": "#3 @ 12"},
        {"style": "6x6 D5.5/D5.5", "specified": "#4 @ 12"},
    )
    groups = {
        item.marks(): item.group
        for item in actions.action_list(report)
        if item.rule == "aci318.min-steel"
    }
    assert groups == {"S1": actions.FOR_THE_ENGINEER, "S2": actions.FAILURES}


@pytest.mark.parametrize("format", READ_BY_PEOPLE)
def test_a_metric_job_is_reported_in_metric(format):
    mat = {"style": "150x150 MD65/MD65 2400 mm x 6000 mm", "specified": "15M @ 300 mm"}
    text = words_in(checked(mat, code="ACI 318M-19"), format)
    # 200 mm² at 300 mm, and 65 mm² at 150 mm
    assert "667 mm²/m" in text
    assert "433 mm²/m" in text
    assert "in²/ft" not in text
