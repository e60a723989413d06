"""What holds in every format."""

import html
import io
import json

import openpyxl
import pytest

import wwrcheck
from tests.report.packages import (
    GOOD,
    HOSTILE,
    LIGHT_CROSS_WIRE,
    WELD_RATIO,
    checked,
    package_file,
    page_texts,
)
from wwrcheck.model.amend import Change, amend
from wwrcheck.model.report import Report, RuleFault
from wwrcheck.model.source import InputError
from wwrcheck.report import words
from wwrcheck.report.formats import render
from wwrcheck.report.response import ReviewResponse

readable = pytest.mark.parametrize("format", ["text", "html", "pdf", "csv", "xlsx"])


def read(report, format, **options):
    """The words that someone who opens the file can see."""
    data = render(report, format, **options)
    if format == "pdf":
        return " ".join(page_texts(data))
    if format == "xlsx":
        book = openpyxl.load_workbook(io.BytesIO(data))
        return " ".join(cell for tab in book for row in tab.values for cell in row if cell)
    text = data.decode("utf-8-sig")
    return {"html": html.unescape(text), "csv": text.replace('""', '"')}.get(format, text)


@readable
def test_it_holds_the_verdict_the_faults_and_what_was_checked(report, format):
    text = read(report, format)
    assert "revise and resubmit" in text.lower()
    failures = [finding for finding in report.findings if finding.outcome == "fail"]
    assert failures
    for finding in failures:
        assert finding.subject in text
        assert finding.clause in text
        assert finding.message[:30] in text
    assert report.questions[0].ask in text
    assert report.inputs[0].sha256 in text
    assert report.rulebook.version in text
    assert "engineer of record decides" in text


@readable
def test_the_response_stands_beside_the_disposition(report, format):
    response = ReviewResponse("No Exceptions Taken", "Reviewer", "2026-01-05", "See sheet 2")
    text = read(report, format, response=response)
    assert "No Exceptions Taken" in text
    assert "See sheet 2" in text
    assert "revise and resubmit" in text.lower()


@readable
def test_a_waiver_names_who_and_why(format):
    waiver = {"rule": WELD_RATIO, "by": "Engineer", "reason": "Welds are not relied on"}
    text = read(checked({"A": LIGHT_CROSS_WIRE}, waivers=[waiver]), format)
    assert "Waived by Engineer" in text
    assert "Welds are not relied on" in text


@readable
def test_a_style_that_was_entered_later_is_disclosed(report, format):
    package = wwrcheck.read_package([package_file({"A": LIGHT_CROSS_WIRE, "B": GOOD})])
    mended = wwrcheck.check(amend(package, [Change("mats", "style", GOOD, ("A",))]))
    assert "the style of A was entered" in read(mended, format)
    assert "Not as submitted" not in read(report, format)


@readable
def test_markup_in_a_mark_comes_out_as_text(format):
    assert HOSTILE in read(checked({HOSTILE: LIGHT_CROSS_WIRE}, project={"name": HOSTILE}), format)


@readable
def test_a_style_that_cannot_be_read_is_reported_with_the_rest(format):
    text = read(checked({"BAD-1": "heavy mesh", "A": GOOD}), format)
    assert "BAD-1" in text
    assert "The style cannot be used" in text


@readable
def test_a_rule_that_raised_is_shown(report, format):
    fault = RuleFault("firm.lap", "A-1", "division by zero")
    assert "division by zero" in read(report.model_copy(update={"errors": [fault]}), format)


@readable
def test_a_large_package_still_lists_every_failure(large_report, format):
    text = read(large_report, format)
    assert [n for n in range(0, 300, 50) if f"M-{n}" not in text] == []


@pytest.mark.parametrize("format", ["text", "html", "csv"])
def test_a_stored_report_is_written_as_a_fresh_one_is(report, format):
    stored = Report.model_validate_json(render(report, "json"))
    assert render(stored, format) == render(report, format)


def test_json_takes_the_response_as_one_more_key(report):
    written = json.loads(render(report, "json", response=ReviewResponse("Rejected")))
    assert written.pop("response")["label"] == "Rejected"
    assert written == json.loads(render(report, "json"))


def test_an_unknown_format_is_refused_with_the_choices(report):
    with pytest.raises(InputError, match="marked-pdf"):
        render(report, "docx")


def test_control_characters_are_never_written():
    assert words.printable("a\x1b[2J\u202eb") == "a\ufffd[2J\ufffdb"
