"""Callouts on drawing sheets."""

import io

import pypdf
import pytest

from tests.intake.making import (
    PICTURE,
    blocking,
    listed,
    pdf,
    read,
    styles,
    text,
    values,
    without_ocr,
)
from wwrcheck.model.source import InputError

A, B = "6x6 W2.9/W2.9", "4x12 D8.0/D4.0"
SIZED = '12x12 D31.0/D20.0 60" (+12",+24") x 9\'-10" (8,2)'
HEAD = 'V1 x V2 D31.0/D6.0 64" (+0.5",+0.5") x 19\'-0" (12,12)'
V1, V2 = "V1 = 0.5 OH, 4@10, 4@6, 0.5 OH", "V2 = 12 OH, 3@68, 12 OH"
LISTED = f"{HEAD} {V1} {V2}"


def sheet(*parts, **options):
    return read(a_pdf=pdf("".join(parts), **options))


@pytest.mark.parametrize("angle", [0, 90, 180, 270, 30, 135])
@pytest.mark.parametrize("rotate", [0, 90, 180])
def test_a_block_is_read_at_any_angle(angle, rotate):
    block = text(600, 400, "MAT T-2", HEAD, V1, V2, "(6) REQUIRED", "WT = 1,204 LBS", angle=angle)
    package = sheet(block, text(20, 20, "SHEET W-1"), extra=f"/Rotate {rotate}")
    assert [values(mat) for mat in package.mats] == [
        {"mark": "T-2", "style": LISTED, "quantity": 6, "weight": 1204}
    ]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["S-1", A, "S-2", B], {"S-1": A, "S-2": B}),
        ([A, "S-1", B, "S-2"], {"S-1": A, "S-2": B}),
        ([f"WWR-1: {A}", f"WWR-2 {B}"], {"WWR-1": A, "WWR-2": B}),
        ([f"M1: {A}; M2: {B}"], {"M1": A, "M2": B}),
        ([f"MAT A - {A}", f"PIECE MARK: 101 {B}"], {"A": A, "101": B}),
        ([f"(6) WWR-3 {A}", f"SLAB S-7 {B}"], {"WWR-3": A, "S-7": B}),
        (["MAT 1", A, "MAT 2", B], {"MAT 1": A, "MAT 2": B}),
        (["D8", B], {"p1-1": B}),
        (["MARK: W1", f"STYLE: {A}"], {"W1": A}),
        (["A1-MAT", "(4) REQUIRED: (2) N-S, (2) E-W", "N-S MATS SHOWN.", SIZED], {"A1-MAT": SIZED}),
        (["MAT F1 (TOP)", SIZED, 'SCALE: 1/2" = 1\'-0"'], {"F1": SIZED}),
        (["F1", "12x12 D31/D20", '60" (+12",+24") x 9\'-10" (8,2)'], {"F1": SIZED}),
        (["F1", '12x12 D31/D20 60" (+12",+24")', "x 9'-10\" (8,2)"], {"F1": SIZED}),
        (["F1", HEAD, "V1 = 0.5 OH, 4@10,", "4@6, 0.5 OH", V2], {"F1": LISTED}),
        (["F1", f"{HEAD} {V1}", V2, "19'-0\""], {"F1": LISTED}),
        (["F1", f"{SIZED} QTY: 4 WT. 117 LB"], {"F1": SIZED}),
        (['4" SLAB ON GRADE W/ 6x6-W2.9xW2.9 WWF OVER 10 MIL VAPOR BARRIER'], {"p1-1": A}),
        (['REINFORCE WITH 6x6-W2.9xW2.9 2" FROM TOP. LAP 12" MIN.'], {"p1-1": A}),
        (["REINFORCE THE SLAB WITH 4x12-D8.0", "xD4.0 ON CHAIRS."], {"p1-1": B}),
        (["REINFORCE THE SLAB WITH 6x6-", "W2.9xW2.9 ON CHAIRS."], {"p1-1": A}),
        (["6x6-W2.9xW2.9 (6x6-6/6)"], {"p1-1": A}),
        (["6X6 6/6 W.W.M.", "", "", "", "6x6 - W2.9 x W2.9"], {"p1-1": A}),
        (["S-1", "6x6 10 GA"], {"S-1": "6x6 W1.4/W1.4"}),
        ([f"USE {A} IN SLABS AND {B} IN WALLS."], {"p1-1": A, "p1-2": B}),
    ],
)
def test_layouts(lines, expected):
    package = sheet(text(100, 700, *lines))
    assert styles(package) == expected
    assert not blocking(package)


def test_blocks_side_by_side_keep_their_own_lists():
    other = "V2 = 12 OH, 4@51, 12 OH"
    rows = [("T-1", "T-2"), (HEAD, HEAD), (V1, V1), (V2, other), ("QTY 3", "QTY 5")]
    package = sheet(
        *(
            text(x, 700 - 13 * n, row[i])
            for n, row in enumerate(rows)
            for i, x in enumerate((50, 330))
        )
    )
    assert styles(package) == {"T-1": LISTED, "T-2": f"{HEAD} {V1} {other}"}
    assert [mat.quantity for mat in package.mats] == [3, 5]


def test_a_form_with_labels_apart_from_their_values():
    package = sheet(text(50, 700, "Mark:", "Style:", "Quantity:"), text(130, 700, "F1", A, "6"))
    assert values(package.mats[0]) == {"mark": "F1", "style": A, "quantity": 6}


def test_a_mark_to_the_left():
    package = sheet(text(50, 700, "S-1", "S-2"), text(150, 700, A, B))
    assert styles(package) == {"S-1": A, "S-2": B}


def test_titles_beyond_the_pictures_are_matched_and_disclosed():
    titles = text(50, 750, "MAT F1") + text(50, 400, "MAT F2")
    package = sheet(titles, text(50, 480, SIZED), text(50, 130, HEAD, V1, V2))
    assert styles(package) == {"F1": SIZED, "F2": LISTED}
    assert "each title is taken to stand above its callout" in package.reading.assumptions[0]


def test_a_list_apart_from_its_callout():
    package = sheet(text(50, 700, "F1", HEAD, V1), text(60, 600, V2))
    assert styles(package) == {"F1": LISTED}


def test_text_drawn_letter_by_letter():
    letters = (text(100 + 5.56 * n, 700, c) for n, c in enumerate("12"))
    package = sheet(*letters, text(111.12, 700, "x12 D20/D10"), text(100, 713, "S-1"))
    assert styles(package) == {"S-1": "12x12 D20.0/D10.0"}


def test_a_stacked_fraction():
    start = text(100, 700, "S-1 12x12 D20/D10 60\" x 9'-8")
    fraction = text(234, 704.5, "1", size=6) + text(234, 697.5, "2", size=6)
    package = sheet(start, fraction, text(238, 700, '"'))
    assert styles(package) == {"S-1": '12x12 D20.0/D10.0 60" x 9\'-8.5"'}


@pytest.mark.parametrize(
    "line",
    [
        "W18x35 BEAM",
        "COLUMNS ARE 18x18 U.N.O.",
        "18x18 W18x35",
        "HSS6x6x1/4",
        "L4x4x3/8",
        "SIZE 24x36 W-1",
        "24x24 #4 TIES @ 12 BY OTHERS",
        "2x4 16 GA. STUDS",
        "F80 8'-0\" x 8'-0\"",
        "24x36 WWR SHOP DRAWINGS",
        "CUT WWR AT 18x18 COLUMNS",
        "DATE 10/10/2024",
    ],
)
def test_other_things_are_not_mats(line):
    package = sheet(text(100, 700, "S-1", A), text(600, 300, line))
    assert styles(package) == {"S-1": A}
    assert not blocking(package)


@pytest.mark.parametrize(
    "line", ["WWF 6x6", "W2.9xW2.9", "A142 MESH", "6x6 W2.9 OR W4.0", V2, "MAT F9", "6x6-WI.4xWI.4"]
)
def test_what_may_be_a_mat_blocks_conformance(line):
    package = sheet(text(100, 700, "S-1", A), text(900, 100, line))
    assert styles(package) == {"S-1": A}
    assert [item.source.page for item in blocking(package)] == [1]


def test_a_marked_callout_that_cannot_be_read_is_left_for_the_rules():
    assert [mat.style for mat in sheet(text(100, 700, "MAT F1", HEAD, V1)).mats] == [f"{HEAD} {V1}"]


@pytest.mark.parametrize(
    ("lines", "grade"),
    [
        (["NOTES: 1. ALL WWR TO BE ASTM A1064, GRADE 80. 2. BARS ARE GRADE 60."], 80),
        (["1. REINFORCING BARS: ASTM A615 GRADE 60", "2. WELDED WIRE: Fy = 75 KSI"], 75),
        (["WELDED WIRE REINFORCEMENT SHALL CONFORM TO ASTM", "A1064, GRADE 70."], 70),
        (["MATERIAL: ASTM A1064, 80 KSI YIELD STRENGTH"], 80),
        (["ALL MATS GR. 80 UNLESS NOTED OTHERWISE"], 80),
        (["ALL MATS 80 KSI"], 80),
        (["REBAR SHALL BE GRADE 60."], None),
        (["STEEL: GRADE 50"], None),
        (["WWR IN WALLS IS GRADE 80."], None),
        (["MAT W-9 IS GRADE 80."], None),
        (["PLAIN WIRE IS GRADE 65.", "DEFORMED WIRE IS GRADE 80."], 65),
    ],
)
def test_a_grade_in_the_notes_of_another_page(lines, grade):
    package = read(a_pdf=pdf(text(50, 700, *lines), text(100, 700, "S-1", A)))
    assert package.mats[0].grade == grade


def test_a_mats_own_grade_wins_over_the_notes():
    mats = text(50, 700, "S-1", A, "GRADE 65") + text(400, 700, "S-2", B) + text(800, 700, "S-3", B)
    package = read(
        a_pdf=pdf(mats + text(50, 100, "ALL WWR TO BE GRADE 80.")),
        b_yaml="mats: [{mark: S-3, grade: 70}]",
    )
    assert {mat.mark: mat.grade for mat in package.mats} == {"S-1": 65, "S-2": 80, "S-3": 70}


def test_each_value_keeps_its_page_and_box():
    mat = read(a_pdf=pdf(text(9, 9, "COVER"), text(100, 700, "S-1", A, "QTY 4"))).mats[0]
    for column, baseline in (("mark", 700), ("style", 687), ("quantity", 674)):
        source = mat.sources[column]
        left, bottom, _, top = source.box
        assert (source.page, left) == (2, pytest.approx(100, abs=1))
        assert bottom < baseline < top < baseline + 12


@pytest.mark.parametrize("page", [PICTURE, "0 0 m 9 9 l S", PICTURE + text(9, 9, "RECEIVED")])
def test_a_page_that_is_not_text_blocks_conformance(page, monkeypatch):
    without_ocr(monkeypatch)
    package = read(a_pdf=pdf(text(100, 700, "S-1", A), page))
    assert [item.source.page for item in blocking(package)] == [2]


def test_pages_with_text_and_no_callout_are_listed():
    plan = text(9, 9, "PLAN")
    package = read(a_pdf=pdf(plan, text(100, 700, "S-1", A), plan, plan))
    assert listed(package) == "a.pdf: no callout was found on pages 1, 3-4"
    assert not blocking(package)


def test_a_scan_alone_is_refused_with_the_cause(monkeypatch):
    without_ocr(monkeypatch)
    with pytest.raises(InputError, match="page 1: the page has no text layer"):
        read(a_pdf=pdf(PICTURE))


def test_text_that_cad_drew_as_strokes():
    notes = "".join(
        f"<< /Subtype /Square /T (AutoCAD SHX Text) /Contents ({words}) "
        f"/Rect [100 {y} 190 {y + 9}] >>"
        for words, y in (("S-1", 714), (A, 700))
    )
    assert styles(sheet("", extra=f"/Annots [{notes}]")) == {"S-1": A}


def test_a_reviewers_comment_is_listed_and_is_no_mat():
    note = f"<< /Subtype /FreeText /Contents (Should this mat have been {B}?) /Rect [9 9 99 30] >>"
    package = sheet(text(100, 700, "S-1", A), extra=f"/Annots [{note}]")
    assert styles(package) == {"S-1": A}
    assert "a reviewer's question" in listed(package)


def test_made_up_marks_of_two_files_stay_apart():
    package = read(a_pdf=pdf(text(9, 9, A)), b_pdf=pdf(text(9, 9, B)))
    assert styles(package) == {"a.pdf p1-1": A, "b.pdf p1-1": B}


def test_cut_off_and_encrypted_files_are_refused():
    whole = pdf(text(9, 9, A))
    with pytest.raises(InputError, match="cut off"):
        read(a_pdf=whole[:-60])
    writer, stream = pypdf.PdfWriter(clone_from=io.BytesIO(whole)), io.BytesIO()
    writer.encrypt("secret", algorithm="RC4-128")
    writer.write(stream)
    with pytest.raises(InputError, match="encrypted"):
        read(a_pdf=stream.getvalue())
