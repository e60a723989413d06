"""What a sheet shows and does not mean, and sheets that are not the submittal's."""

import pytest
import typst

from tests.drawings.sheets import STYLES, TITLE_BLOCK, cloud, crowd, detail, line, sheet
from tests.intake.making import blocking, listed, pdf, read, styles, table, text

A, B, C = STYLES[:3]
MAT = text(100, 700, "MAT S1", A)


@pytest.mark.parametrize(
    ("lines", "kind"),
    [
        (["MAT S2 (VOID)", B], "void or superseded"),
        (["MAT S2", B, "SUPERSEDED BY MAT S1"], "void or superseded"),
        ([f"REV 1: S1 WAS {B}"], "void or superseded"),
        ([f"S1 CHANGED FROM {B} TO {A}"], "void or superseded"),
        (["MAT S7 DELETED"], "void or superseded"),
        (["EXISTING MAT E1", B], "existing work"),
        (["EXISTING", B], "existing work"),
        ([f'EXISTING 4" SLAB W/ {B} TO REMAIN'], "existing work"),
        ([f"(E) {B}"], "existing work"),
        ([f"{B} (EXIST.)"], "existing work"),
        ([f"EXAMPLE: {B}"], "an example"),
        (["LEGEND:", f"{B} = SPACINGS, THEN SIZES"], "an example"),
        ([f"FENCE INFILL: {B} MESH"], "another trade's"),
    ],
)
def test_what_is_no_mat_of_the_submittal(lines, kind):
    package = sheet(MAT, text(500, 300, *lines))
    assert styles(package) == {"S1": A}
    assert f"set aside as {kind}" in listed(package)
    assert not blocking(package)


@pytest.mark.parametrize(
    "lines",
    [
        ["MAT S2", B, "DOWEL INTO EXISTING SLAB"],
        [f"S2: {B} OVER VOID FORMS"],
        [f"S2: {B} TO MATCH EXISTING"],
        ["EXAMPLE WIRE CO.", "MAT S2", B],
    ],
)
def test_the_same_words_of_something_else(lines):
    assert styles(sheet(MAT, text(500, 300, *lines))) == {"S1": A, "S2": B}


def test_a_revision_that_no_mat_shows_is_in_doubt():
    rows = [("REV", "DATE", "DESCRIPTION"), ("1", "03/11/26", f"S1 REVISED TO {B}")]
    package = sheet(MAT, table(500, 200, (40, 70, 300), rows))
    assert styles(package) == {"S1": A}
    assert [item.text for item in blocking(package)] == [B]


STRIKE = "/Annots [<< /Subtype /StrikeOut /Rect [100 685 180 696] >>]"


@pytest.mark.parametrize(
    ("drawn", "extra"),
    [
        (line(97, 690, 200, 690), ""),
        (line(99, 686, 180, 694), ""),
        ("98 689.7 84 0.8 re f\n", ""),
        (crowd() + line(97, 690, 185, 690), ""),
        ("", STRIKE),
    ],
    ids=["level", "slanted", "a bar", "on a crowded plot", "an annotation"],
)
def test_a_struck_callout(drawn, extra):
    package = sheet(text(100, 700, "MAT S1", B, A), cloud(90, 668, 120, 14), drawn, extra=extra)
    assert styles(package) == {"S1": A}
    assert f"set aside as struck out: `{B}`" in listed(package)


def test_a_line_that_is_struck_in_part():
    package = sheet(text(100, 700, "MAT S1", f"{B} {A}"), line(99, 690, 175, 690))
    assert styles(package) == {"S1": A}


@pytest.mark.parametrize("drawn", [line(100, 685, 178, 685), line(30, 690, 600, 690)])
def test_an_underline_or_a_grid_line_strikes_nothing(drawn):
    assert styles(sheet(MAT, drawn)) == {"S1": A}


def test_struck_cells_and_rows_of_a_schedule():
    source = f"""#table(columns: 3, [Mark], [Style], [Qty], [S1], [#strike[{B}] {A}], [4],
        strike[S2], strike[{C}], strike[8])"""
    assert styles(read(a_pdf=typst.compile(source.encode()))) == {"S1": A}


def test_a_line_through_a_whole_row():
    rows = [("MARK", "STYLE", "QTY"), ("S1", B, "6"), ("S1", A, "6")]
    package = sheet(table(80, 700, (80, 250, 50), rows), line(80, 670, 460, 670))
    assert styles(package) == {"S1": A}


def test_a_schedule_that_is_called_superseded():
    old = text(80, 310, "MAT SCHEDULE (SUPERSEDED)")
    package = sheet(MAT, old, table(80, 300, (80, 250), [("MARK", "STYLE"), ("S1", B)]))
    assert styles(package) == {"S1": A}


def two_details(stamp):
    pair = (
        detail(x, 560, f"MAT S{n}", STYLES[n - 1], "both below") for n, x in ((1, 80), (2, 500))
    )
    return sheet(*pair, stamp)


def test_a_stamp_on_one_detail():
    assert styles(two_details(text(540, 590, "VOID", size=36, angle=20))) == {"S1": A}


def test_a_stamp_on_nothing_in_particular_is_in_doubt():
    package = two_details(text(300, 200, "VOID", size=36))
    assert styles(package) == {"S1": A, "S2": B}
    assert [item.text for item in blocking(package)] == ["VOID"]


@pytest.mark.parametrize(("frame", "doubts"), [("", 1), ("490 510 230 170 re S\n", 0)])
def test_an_x_over_a_detail_is_asked_about_unless_it_is_framed(frame, doubts):
    package = two_details(line(490, 510, 720, 680) + line(490, 680, 720, 510) + frame)
    assert styles(package) == {"S1": A, "S2": B}
    assert [item.text for item in blocking(package)] == [B] * doubts


def test_a_stamp_across_a_sheet():
    old = (
        TITLE_BLOCK + text(100, 700, "MAT S1", B) + text(300, 200, "SUPERSEDED", size=80, angle=30)
    )
    package = read(a_pdf=pdf(old, MAT))
    assert styles(package) == {"S1": A}
    assert not blocking(package)


@pytest.mark.parametrize(
    "lines",
    [
        ["MASONRY WALL DETAILS", '#5 @ 24" O.C. VERT.', 'LAP 30" MIN.', "GRADE 60"],
        ["ELECTRICAL PLAN", "(3) #4 + #8 GND", "12x12 JB W/ COVER 18 GA"],
        ["WALL TYPE W1: STUDS", "INSECT SCREEN 18x16 MESH", "WALK-OFF MAT 6x6", "SHEET A-101"],
        ["ROOM FINISH SCHEDULE - BASEMENT", "MARK STYLE COLOR", "CPT-1 LOOP 24x24"],
    ],
)
def test_another_trades_sheet_is_one_quiet_line(lines):
    package = read(a_pdf=pdf(MAT, text(100, 700, *lines)))
    assert styles(package) == {"S1": A}
    assert listed(package) == "a.pdf, page 2: set aside as another trade's: `page 2`"


def test_a_walls_type_does_not_name_a_screen():
    package = sheet(MAT, text(500, 300, "WALL TYPE W1: STUDS", "INSECT SCREEN 18x16 MESH"))
    assert styles(package) == {"S1": A}
    assert not blocking(package)


def test_a_welding_standard_is_no_wire():
    package = sheet(
        MAT, text(100, 300, "WELDS FOLLOW AWS D1.4/D1.4M.", "FILLER: ASTM D1751/D1752.")
    )
    assert styles(package) == {"S1": A}
    assert not blocking(package)


ENGINEERS = "GENERAL STRUCTURAL NOTES", "FLOOR LIVE LOAD: 100 PSF", "SLAB: 6x6-W2.9xW2.9", "#5 @ 12"


@pytest.mark.parametrize(
    "files",
    [
        {"b_pdf": pdf(text(100, 700, *ENGINEERS[2:]), text(100, 700, *ENGINEERS))},
        {"b_txt": "\n".join(ENGINEERS)},
    ],
    ids=["drawings", "text"],
)
def test_the_engineers_document_is_queried_once_and_gives_no_mat(files):
    package = read(a_pdf=pdf(MAT), **files)
    assert styles(package) == {"S1": A}
    assert ["--design" in item.reason for item in blocking(package)] == [True]


def test_the_engineers_sheet_bound_into_a_submittal():
    package = read(a_pdf=pdf(text(100, 700, *ENGINEERS), MAT + text(100, 674, "QTY: 4")))
    assert styles(package) == {"S1": A}
    assert [item.source.page for item in blocking(package)] == [1]
