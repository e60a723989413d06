"""What is read from the words around a callout."""

import pytest

from tests.drawings.sheets import SIZE, STYLES, detail, picture, sheet
from tests.intake.making import blocking, listed, read, styles, table, text, values

A, B = STYLES[:2]
WALL = '#5 @ 12" VERT. E.F., #4 @ 12" HORIZ. E.F.'


def said(*lines):
    package = sheet(text(100, 600, *lines))
    assert not blocking(package)
    assert styles(package) == {"S1": A}
    return {k: v for k, v in values(package.mats[0]).items() if k not in ("mark", "style")}


@pytest.mark.parametrize(
    ("lines", "bars"),
    [
        (["MAT S1", A, "REPLACES #5 @ 12"], "#5 @ 12"),
        (["MAT S1", A, '(REPLACES #5 @ 12" O.C. E.W. BOTTOM)'], '#5 @ 12" O.C. E.W. BOTTOM'),
        (["MAT S1", A, "SUBSTITUTES FOR #4 @ 12 GR 60"], "#4 @ 12 GR 60"),
        (["MAT S1", A, "ORIGINAL DESIGN: #4 @ 12 T&B"], "#4 @ 12 T&B"),
        (["MAT S1", A, "REBAR: #4 @ 12"], "#4 @ 12"),
        (["MAT S1", A, "AS DESIGNED: #4 @ 12"], "#4 @ 12"),
        (["MAT S1", A, "CONTRACT DWG. S-201: #4 @ 12"], "#4 @ 12"),
        (["MAT S1", A, "CONTRACT DWG. REINF.: #4 @ 12"], "#4 @ 12"),
        (["MAT S1", A, "#4 @ 12 (EQUIV.)"], "#4 @ 12"),
        (["MAT S1", A, "REPLACES #4 @ 12", "EACH FACE"], "#4 @ 12 EACH FACE"),
        (["MAT S1", A, "IN LIEU OF:", WALL[:20], WALL[21:]], WALL),
        ([f"S1: {A} IN LIEU OF {WALL}"], WALL),
        ([f"S1: {A} (FOR #4 @ 12 E.W.)"], "#4 @ 12 E.W."),
        ([f"#5 @ 12 E.W. REPLACED BY {A} (MAT S1)"], "#5 @ 12 E.W."),
        (["MAT S1 (REPLACES 6x6 W2.9/W2.9)", A], "6x6 W2.9/W2.9"),
        (["MAT S1", f"IN LIEU OF 6x6 W2.9/W2.9 USE {A}"], "6x6 W2.9/W2.9"),
        (["MAT S1", A, "SUBSTITUTE FOR 6x6-W2.9xW2.9 PER 3/S-201"], "6x6-W2.9xW2.9"),
    ],
)
def test_what_a_mat_replaces(lines, bars):
    assert said(*lines) == {"specified": bars}


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["MAT S1 - LEVEL 2 SLAB", A], {"location": "LEVEL 2 SLAB"}),
        (["MAT S1", A, "LOCATION: RAMP A"], {"location": "RAMP A"}),
        (["MAT S1", A, "USE AT NORTH WALL"], {"location": "NORTH WALL"}),
        (["MAT S1", A, "TOP OF SLAB"], {}),
        ([f"S1: {A} AT STAIRS"], {"location": "STAIRS"}),
        (["MAT S1", f"(2) LAYERS {A}"], {"layers": 2}),
        (["MAT S1", f"{A} EACH FACE"], {"layers": 2}),
        (
            ["MAT S1", A, "ONE LAYER", "REPLACES #4 @ 9 E.F."],
            {"layers": 1, "specified": "#4 @ 9 E.F."},
        ),
        (
            ["MAT S1", "", A, "", "QTY: 4", "", "LOCATION: RAMP"],
            {"quantity": 4, "location": "RAMP"},
        ),
        (["MAT S1", A, "GRADE EL. 100'-0\""], {}),
        (["MAT S1", A, 'LAP 18" MIN.'], {"lap": 18}),
        (["MAT S1", f'{A} W/ 12" LAP'], {"lap": 12}),
        (["MAT S1", A, 'END LAP: 18" SIDE LAP: 12"'], {"end_lap": 18, "side_lap": 12}),
        (["MAT S1", A, '2" CLR.'], {"cover": 2}),
        (["MAT S1", A, "FINISH: EPOXY", "GRADE: 80"], {"coating": "epoxy", "grade": 80}),
        # 0.10 in2 every 6 in.
        (["MAT S1", A, "As = 0.20 IN2/FT"], {}),
    ],
)
def test_other_particulars(lines, expected):
    assert said(*lines) == expected


@pytest.mark.parametrize(
    ("lines", "doubted"),
    [
        ([A, "#5 @ 12 E.W."], "#5 @ 12 E.W."),
        ([f"{A} + #4 @ 12 AT EDGES"], "#4 @ 12 AT EDGES"),
        ([A, "As = 0.31 IN2/FT"], "As = 0.31 IN2/FT"),
        ([A, "REPLACES #4 @ 12", "REPLACES #5 @ 12"], "specified: #5 @ 12"),
    ],
)
def test_what_is_not_understood_is_in_doubt(lines, doubted):
    package = sheet(text(100, 600, "MAT S1", *lines))
    assert styles(package) == {"S1": A}
    assert [item.text for item in blocking(package)] == [doubted]


@pytest.mark.parametrize(("leaders", "bars"), [(2, ["#4 @ 12", "#5 @ 12"]), (1, [None, None])])
def test_bars_on_a_leader_are_read_if_each_detail_has_its_own(leaders, bars):
    details = (detail(80 + 400 * n, 560, f"MAT S{n}", STYLES[n], "both below") for n in range(2))
    labels = (text(300 + 400 * n, 620, f"REPLACES #{4 + n} @ 12") for n in range(leaders))
    package = sheet(*details, *labels)
    assert [mat.specified for mat in package.mats] == bars
    assert len(blocking(package)) == 2 - leaders


def test_a_lap_and_a_cover_in_the_notes_are_for_every_mat():
    notes = text(100, 100, "NOTES:", '1. LAP ALL SHEETS 6" MIN.', '2. CLEAR COVER 3/4" U.N.O.')
    package = sheet(notes, text(100, 600, "MAT S1", A), text(500, 600, "MAT S2", B, 'LAP 24"'))
    assert [(mat.lap, mat.cover) for mat in package.mats] == [(6, 0.75), (24, 0.75)]


@pytest.mark.parametrize(("title", "lap"), [("TYPICAL LAP DETAIL", 24), ("SECTION A", None)])
def test_a_dimension_of_a_lap(title, lap):
    package = sheet(text(100, 600, "MAT S1", A), text(600, 400, '24" LAP'), text(580, 330, title))
    assert (package.mats[0].lap, len(blocking(package))) == (lap, 0 if lap else 1)


def test_another_trades_lap_is_not_the_mats():
    package = sheet(text(100, 100, "VAPOR BARRIER NOTES:", '1. LAP 6" MIN.'), text(100, 600, A))
    assert package.mats[0].lap is None
    assert not blocking(package)


def test_bare_lengths_on_a_metric_sheet():
    lines = "MAT S1", "150x150 MD45/MD45", "COVER: 25"
    package = sheet(text(100, 100, "ALL DIMENSIONS IN MM."), text(100, 600, *lines))
    assert package.mats[0].cover == pytest.approx(25 / 25.4)


@pytest.mark.parametrize(
    "lines",
    [
        ["SLAB SHALL BE REINFORCED WITH 6x6", "W2.9xW1.4 WWR."],
        ["TOPPING: PROVIDE WWR 6 x", "6 - W2.9 x W1.4."],
        ["Mesh for stair pans: 6 by 6 inches, W2.9 by", "W1.4, unless noted."],
        ["WALKS: 6x6-W2.9", "W1.4"],
        ["MAT S1", "6x6", "W2.9/W1.4"],
    ],
)
def test_a_wrapped_callout(lines):
    assert list(styles(sheet(text(100, 600, *lines))).values()) == ["6x6 W2.9/W1.4"]


def test_a_width_on_its_own_line_may_be_the_overall_width():
    size = 'WIDTH: 98"', "LENGTH: 20'-0\"", 'SIDE OH: 1", 1"', 'END OH: 12", 12"'
    assert styles(sheet(text(100, 600, "MARK: S1", f"STYLE: {A}", *size))) == {"S1": A + SIZE}


def test_forms_side_by_side_with_no_colons():
    labels = (
        "PIECE MARK",
        "LONG. WIRE",
        "LONG. SPACING",
        "TRANS. WIRE",
        "TRANS. SPACING",
        "REPLACES",
    )
    forms = ("K1", "D10", '6"', "D4", '12"', "#4 @ 12"), ("K2", "D20", '4"', "D8", '12"', "#5 @ 6")
    package = sheet(
        *(
            text(x, 600, *labels) + text(x + 110, 600, *form)
            for x, form in zip((80, 480), forms, strict=True)
        )
    )
    assert styles(package) == {"K1": A, "K2": B}
    assert [mat.specified for mat in package.mats] == ["#4 @ 12", "#5 @ 6"]


def test_a_ruled_form_with_two_pairs_to_a_row():
    rows = [("MARK", "S1", "QTY", "24"), ("STYLE", A, "WEIGHT", "137 LBS")]
    package = sheet(table(80, 540, (80, 150, 70, 80), rows))
    assert values(package.mats[0]) == {"mark": "S1", "style": A, "quantity": 24, "weight": 137}


def leaders(first, second):
    drawn = picture(80, 560) + text(130, 535, "MAT W1", size=12)
    return sheet(drawn, text(300, 640, first), text(300, 590, second), text(700, 200, "MAT S9", B))


@pytest.mark.parametrize(
    "labels",
    [
        ('D4 @ 12" O.C. (TRANS.)', 'D10 LINE WIRES @ 6"'),
        # 8 ft of the one and 20 ft of the other, and no machine is 20 ft wide.
        ('(21) D4 @ 12" O.C.', '(17) D10 @ 6" O.C.'),
    ],
)
def test_wires_on_leaders(labels):
    package = leaders(*labels)
    assert styles(package) == {"W1": A, "S9": B}
    assert not blocking(package)


def test_leaders_that_do_not_show_the_line_wires_are_in_doubt():
    package = leaders('D10 @ 6" O.C.', 'D4 @ 12" O.C.')
    assert styles(package) == {"S9": B}
    assert {'D10 @ 6" O.C.', 'D4 @ 12" O.C.'} <= {item.text for item in blocking(package)}


@pytest.mark.parametrize(("wire", "doubts"), [("D20", 0), ("D18", 1)])
def test_a_leader_beside_a_callout_must_agree_with_it(wire, doubts):
    labels = text(300, 640, f'{wire} @ 4" LINE WIRES') + text(300, 590, '(19) D8.0 x 98" LG.')
    package = sheet(detail(80, 560, "MAT S1", B, "both below"), labels)
    assert styles(package) == {"S1": B}
    assert len(blocking(package)) == doubts


@pytest.mark.parametrize("sideways", [False, True])
def test_a_table_of_one_mats_wires(sideways):
    rows = [
        ("WIRE", "QTY", "SIZE", "SPACING"),
        ("LONGITUDINAL", "17", "D10", '6"'),
        ("TRANSVERSE", "19", "D4", '12"'),
    ]
    rows = list(zip(*rows, strict=True)) if sideways else rows
    drawn = picture(80, 560) + text(80, 690, "MAT W1", size=12)
    package = sheet(drawn, table(80, 540, [95] * len(rows[0]), rows))
    assert [values(mat) for mat in package.mats] == [{"mark": "W1", "style": "6x12 D10/D4"}]
    assert not blocking(package)


def test_a_plain_text_file():
    package = read(
        a_txt=f"S1  {A}   qty 40   replaces #3 @ 18 each way\nS2: {B}\n   in lieu of #4 @ 18\n"
        "S3 - 6x6 D8/D8 (existing)\n\nLap 12 in. minimum.\nAdd (2) #5 at openings.\n"
    )
    assert [(mat.mark, mat.specified, mat.lap) for mat in package.mats] == [
        ("S1", "#3 @ 18 each way", 12),
        ("S2", "#4 @ 18", 12),
    ]
    assert [(item.source.line, item.text) for item in blocking(package)] == [
        (7, "Add (2) #5 at openings.")
    ]
    assert "existing work" in listed(package)
