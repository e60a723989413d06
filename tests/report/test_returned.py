"""What goes back to the submitter: the comments, the stamped PDF and the short log."""

import csv
import io
import random

import pypdfium2
import pytest
from PIL import Image, ImageChops, ImageDraw
from pypdf import PdfReader

import wwrcheck
from tests.report.packages import (
    GOOD,
    LIGHT_CROSS_WIRE,
    OPEN_WIDTH,
    SLAB,
    checked,
    drawings,
    package_file,
    page_texts,
    without,
)
from wwrcheck.report.response import ReviewResponse
from wwrcheck.report.returned import write_returned
from wwrcheck.report.returned.clear_space import CELLS, PIXELS, ClearSpace
from wwrcheck.report.returned.comments import OWN, Edit, comments_of, sent
from wwrcheck.report.returned.follow_up import follow_up
from wwrcheck.report.returned.responses import contradictions, kind_of
from wwrcheck.report.returned.transmittal import Stamp, Transmittal

SIGNED = ReviewResponse("Revise and Resubmit", "Émile (EOR)", "2026-03-02")
STAMP = Stamp("The Firm", ("Approved", "Revise and Resubmit"))
LIGHTER = LIGHT_CROSS_WIRE.replace("D6", "D5")


def stamped(styles, turn=0):
    files = [drawings(styles, turn), package_file({})]
    report = wwrcheck.check(files)
    return write_returned(Transmittal(report, comments_of(report), SIGNED, (), STAMP), "pdf", files)


def picture(pdf, page):
    with pypdfium2.PdfDocument(pdf) as document:
        return document[page].render(draw_annots=False).to_pil().convert("RGB").copy()


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_the_sheet_is_upright_with_its_cloud_and_nothing_on_it_is_covered(turn):
    styles = {"WWR-1": GOOD, "WWR-2": LIGHT_CROSS_WIRE}
    pdf = stamped(styles, turn)
    cover, sheet = page_texts(pdf)
    for told in ("WWR-2", "D20.0/D8.0", "THE FIRM", "Émile (EOR)"):
        assert told in cover
        assert told in sheet
    [cloud] = (each.get_object() for each in PdfReader(io.BytesIO(pdf)).pages[1]["/Annots"])
    assert (cloud["/BE"]["/S"], cloud["/T"]) == ("/C", "Émile (EOR)")
    with pypdfium2.PdfDocument(drawings(styles).data) as original:
        assert "D20/D6" in original[0].get_textpage().get_text_bounded(*map(float, cloud["/Rect"]))
    before, after = picture(drawings(styles).data, 0), picture(pdf, 1)
    inked = before.convert("L").point(lambda shade: 255 * (shade < 250))
    assert (
        ImageChops.multiply(ImageChops.difference(before, after).convert("L"), inked).getbbox()
        is None
    )


def test_a_comment_with_no_cloud_is_printed_on_the_sheet_too():
    files = [drawings({"A": GOOD}), package_file({})]
    report = wwrcheck.check(files)
    comments = comments_of(report, [Edit({f"{OWN}1": ""}, text="Submit the chair layout.")])
    _, sheet = page_texts(write_returned(Transmittal(report, comments, SIGNED), "pdf", files))
    assert "Submit the chair layout." in sheet


def test_a_dirty_scan_has_room_among_its_specks_but_not_across_a_hairline():
    side = CELLS * PIXELS
    scan, chance = Image.new("L", (side, side), 240), random.Random(1)
    pen = ImageDraw.Draw(scan)
    for _ in range(300):
        x, y = chance.randrange(side), chance.randrange(side)
        pen.rectangle((x, y, x + 1, y), fill=60)
    pen.line((0, side / 2, side, side / 2), fill=0)
    space = ClearSpace(scan, (side, side))
    assert space.find((side * 0.3, side * 0.6), (0, 0)) is None
    assert space.find((side * 0.3, side * 0.3), (0, 0))


def test_the_cover_stays_one_page_and_the_rest_goes_at_the_back():
    styles = {f"M{n}": OPEN_WIDTH.replace('75"', f'{4 * n + 21}"') for n in range(60)}
    files = [drawings({"A": GOOD}), package_file(styles)]
    report = wwrcheck.check(files)
    pdf = write_returned(Transmittal(report, comments_of(report), SIGNED), "pdf", files)
    cover, sheet, *back = page_texts(pdf)
    assert "at the back" in cover
    assert "D20/D8" in sheet
    assert all(f"{mark}:" in " ".join(back) for mark in styles)


def test_the_short_log_has_one_row_for_each_comment_and_runs_no_formula():
    report = checked({"=A": LIGHT_CROSS_WIRE, "B": LIGHT_CROSS_WIRE, "C": OPEN_WIDTH})
    log = write_returned(Transmittal(report, comments_of(report)), "csv").decode("utf-8-sig")
    assert [row[:2] for row in csv.reader(io.StringIO(log))][1:] == [["1", "'=A, B"], ["2", "C"]]


def test_a_dropped_comment_comes_back_when_its_numbers_change():
    [first] = comments_of(checked({"A": LIGHT_CROSS_WIRE}))
    edits = [Edit(first.about, decision="dropped"), Edit(first.about, text="Use D8.")]
    assert not sent(comments_of(checked({"A": LIGHT_CROSS_WIRE}), edits))
    [again] = sent(comments_of(checked({"A": LIGHTER}), edits))
    assert (again.text, again.outdated) == ("Use D8.", True)


def test_a_mat_with_two_faults_is_told_of_one_new_style():
    [comment] = comments_of(checked({"A": OPEN_WIDTH.replace("D8", "D6")}))
    assert len(comment.findings) == 2
    assert comment.text.count("Fix: ") == 1


def test_the_reviewers_own_comment_is_followed_up_by_its_words():
    report = checked({"A": GOOD})
    comments = comments_of(report, [Edit({f"{OWN}1": ""}, text="Show the laps.", marks=("A",))])
    [earlier] = follow_up(report, comments, report, comments)
    assert (earlier.title, earlier.status) == ("A: Show the laps.", "Still open: see 1")


def test_only_a_check_that_passes_closes_a_comment():
    lapped = SLAB | {"lap": 6, "welds_relied_on": False}
    old = checked({"A": GOOD}, lapped)

    def states(defaults):
        new = checked({"A": GOOD}, defaults)
        return [each.state for each in follow_up(old, comments_of(old), new, comments_of(new))]

    assert states(lapped) == ["open"]
    assert states(lapped | {"lap": 60}) == ["closed"]
    assert states(SLAB) == ["unchecked"]
    assert states(without("fc") | {"lap": 20, "welds_relied_on": False}) == ["unchecked"]


@pytest.mark.parametrize(
    ("kind", "labels"),
    [
        ("accepts", "No Exceptions Taken; Approved; Reviewed; No Exceptions Noted; Code 1"),
        ("noted", "Make Corrections Noted; Approved as Noted; Furnish as Corrected"),
        ("noted", "Approved as Noted, Resubmittal Not Required; Note Markings, Do Not Resubmit"),
        ("returns", "Revise and Resubmit; Rejected; Not Approved; Amend & Resubmit"),
        ("neutral", "Not Reviewed; For Record Only"),
    ],
)
def test_a_firms_labels_are_understood(kind, labels):
    assert {kind_of(label) for label in labels.split("; ")} == {kind}


def test_a_response_that_contradicts_the_findings_is_warned_of():
    report = checked(
        {"A": LIGHT_CROSS_WIRE}, SLAB | {"specified": "0.6 in2/ft", "other_direction": "bars"}
    )
    [comment] = comments_of(report)

    def accepted_by(decision):
        comments = comments_of(report, [Edit(comment.about, decision=decision)])
        labels = ("Approved", "Approved as Noted", "Rejected")
        return [label for label in labels if not contradictions(label, report, comments)]

    assert accepted_by("send") == ["Rejected"]
    assert accepted_by("noted") == ["Approved as Noted", "Rejected"]
    assert accepted_by("dropped") == []
