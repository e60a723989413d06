"""Keys, tags, notes and loose figures on a sheet: what matters is in doubt, and the rest is not."""

import pytest

from tests.drawings.sheets import SIZE, STYLES, TITLE_BLOCK, sheet
from tests.intake.making import blocking, listed, pdf, read, styles, table, text

A, B = STYLES[:2]
MAT = text(100, 700, "MAT S1", A + SIZE)
PARTS = ("LINE WIRE SPACING", "CROSS WIRE SPACING", "LINE WIRE SIZE", "CROSS WIRE SIZE")
WIRES = [("WIRE", "DIA. (IN)", "AREA"), ("D4.0", "0.226", "0.040"), ("W2.9", "0.192", "0.029")]


def doubts(package):
    return " ".join(item.text for item in blocking(package))


@pytest.mark.parametrize(
    "drawn",
    [
        text(100, 330, "WWR DESIGNATION KEY") + text(100, 295, "6 x 12 - D12 x D5"),
        text(100, 300, "6 x 12 - D12 x D5") + text(220, 260, *PARTS),
        text(100, 300, "ABBREVIATIONS", "GALV = GALVANIZED", "E.F. = EACH FACE"),
        text(100, 300, 'EXISTING 4" SLAB ON GRADE', "REINFORCED WITH", "6x6-W1.4xW1.4 WWF"),
        text(100, 300, '(E) #4 @ 18" O.C. TO REMAIN'),
        text(100, 300, '(17) D10 VERTICALS SPACED AT 6" OC.'),
        text(100, 300, "PLACE THE D10 STRUCTURAL WIRES ON TOP AND THE D4 HOLDING WIRES BELOW."),
        text(100, 300, "(4) S1") + text(300, 300, "C2") + text(500, 300, "S2", size=20),
        text(100, 300, 'LINE WIRE: D10.0 @ 6" (0.200 IN2/FT)'),
        text(100, 300, "STAGGER ALL LAPS.", "12"),
        table(100, 300, (60, 70, 60), WIRES),
        table(100, 300, (60, 70, 60), WIRES, ruled=False),
    ],
)
def test_what_gives_no_mat_and_no_doubt(drawn):
    package = sheet(MAT, drawn)
    assert (list(styles(package)), doubts(package)) == (["S1"], "")


@pytest.mark.parametrize(
    ("drawn", "doubted"),
    [
        (text(100, 300, '(16) D10 VERTICALS SPACED AT 6" OC.'), "(16)"),
        (text(100, 300, '(16) D10.0 @ 6" O.C.'), "(16)"),
        (text(100, 300, '(17) D10 VERTICALS SPACED AT 8" OC.'), '8"'),
        (text(100, 300, "ADD (17) D10 VERTICALS AT THE OPENING."), "ADD"),
        (text(100, 300, "EXISTING #4 @ 18 BARS LAP WITH THE NEW MATS"), "#4"),
        (text(100, 300, "(4) S1") + text(300, 300, "(6) S3"), "S3"),
        (text(100, 300, "MATS TO OVERLAP", "ONE ANOTHER", "BY 4 INCHES AT JOINTS"), "4 INCHES"),
        (text(100, 300, 'WWR SHALL HAVE 1/2"', "CLEAR TO FORM"), '1/2"'),
        (text(100, 300, 'LINE WIRE: D10.0 @ 6" (0.240 IN2/FT)'), "0.240"),
        (text(100, 300, '4"', "MIN.") + text(70, 250, "TYPICAL LAP DETAIL"), '4"'),
        (
            text(100, 310, "MINIMUM LAP SPLICES (INCHES)")
            + table(100, 300, (90, 50), [("SLABS", "6"), ("WALLS", "7")]),
            "6, 7",
        ),
        (
            text(100, 310, "CONCRETE COVER")
            + table(100, 300, (135, 50), [("EXPOSED TO WEATHER", '1/2"')], ruled=False),
            '1/2"',
        ),
    ],
)
def test_what_is_in_doubt(drawn, doubted):
    assert doubted in doubts(sheet(MAT, drawn))


def test_a_lap_detail_that_agrees_with_the_notes():
    detail = text(100, 300, '16"') + text(70, 250, "TYPICAL LAP DETAIL")
    package = sheet(MAT, detail, text(600, 600, 'LAP ALL SHEETS 16".'))
    assert (package.mats[0].lap, doubts(package)) == (16, "")


def test_stock_styles_are_mats_only_where_nothing_else_is():
    stock = ["6x6-W1.4xW1.4", "6x6-W2.9xW2.9", "4x4-W4.0xW4.0"]
    catalog = text(100, 700, "STOCK STYLES") + text(100, 600, *stock)
    package = read(a_pdf=pdf(TITLE_BLOCK + MAT, catalog))
    assert list(styles(package)) == ["S1"]
    assert "set aside as a catalog's stock style" in listed(package)
    assert len(read(a_pdf=pdf(catalog)).mats) == 3


def test_marked_mats_in_a_plans_legend_are_real():
    package = sheet(text(100, 700, "MAT LEGEND", f"S1 = {A}", f"S2 = {B}"))
    assert styles(package) == {"S1": A, "S2": B}


@pytest.mark.parametrize(
    "lines",
    [
        ["LEGEND", f"{B} AT SHADED AREAS"],
        [f"STAIR INFILL: {B}"],
        [f"SIDEWALK AT FENCE: {B}"],
        [f"S2: {B} AT GUARD BOOTH"],
        ["EXISTING PIT: FILL AND TOP", f"WITH {B}"],
        ["MAT S2 AT MASONRY SCREEN WALL FOOTING", B],
    ],
)
def test_a_real_mat_beside_words_that_set_others_aside(lines):
    assert list(styles(sheet(MAT, text(600, 400, *lines))).values())[1:] == [B]
