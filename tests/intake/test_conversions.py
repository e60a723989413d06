"""Tables that set the engineer's steel beside the mats, as different detailers write them."""

import pytest

from tests.intake.making import blocking, listed, read, styles, values, xlsx

LIGHT, HEAVY = "6x6 D8/D8", "6x6 D12/D12"


def book(**tabs):
    rows = {name: [line.split("|") for line in lines] for name, lines in tabs.items()}
    return read(a_xlsx=xlsx(rows))


def schedule(*lines):
    return book(Sheet1=lines)


def columns(rows, *names):
    return [tuple(getattr(row, name) for name in names) for row in rows]


def doubted(package):
    return [doubt.text for doubt in blocking(package)]


@pytest.mark.parametrize(
    ("headings", "cells", "specified"),
    [
        ("Reinforcing", "#5 @ 12", "#5 @ 12"),
        ("Structural Drawings Call For", '#5 @ 12" o.c.', '#5 @ 12" o.c.'),
        ("Armadura", "#5 @ 12", "#5 @ 12"),
        ("Basis", "Replaces #5 @ 12", "#5 @ 12"),
        ("Remarks", "In lieu of #5 @ 12", "#5 @ 12"),
        ("Required", "6x6 W2.9/W2.9", "6x6 W2.9/W2.9"),
        ("As Specified (in2/ft)", "0.20", "0.20 in2/ft"),
        ("Bar Size|Bar Spacing", "5|12", "#5 @ 12"),
        ("Bar Size|Bar Spacing|Faces", "4|12|EF", "#4 @ 12 EF"),
        ("Rebar|Arrangement", "#5 @ 12|E.W., hooked", "#5 @ 12 E.W., hooked"),
        ("Spec. As Long.|Spec. As Trans.", "0.31|0.10", "0.31 in2/ft LONG., 0.10 in2/ft TRANS."),
        ("Description", "Level 2 slab, replaces #4 @ 12", "#4 @ 12"),
        ("Rebar|@", "#5|12", "#5 @ 12"),
        ("No. of Bars|Bar Size", "7|#6", "(7) #6"),
        ("Reinforcing (E.W. Bottom)", "(6) #5", "(6) #5 E.W. BOTTOM"),
        ("Spec. Long.|Spec. Trans.", "#5 @ 12|#4 @ 12", "#5 @ 12 LONG., #4 @ 12 TRANS."),
        ("Vert. Bars|Horiz. Bars", "#5 @ 12 E.F.|#4 @ 12", "#5 @ 12 E.F. VERT., #4 @ 12 HORIZ."),
        ("N-S|E-W", "#5 @ 12|#4 @ 12", "#5 @ 12 N-S, #4 @ 12 E-W"),
        ("Top Bars|Bottom Bars", "#4 @ 12|#5 @ 12", "#4 @ 12 TOP, #5 @ 12 BOTTOM"),
        ("Rebar", "#5 @ 12 VERT\n#4 @ 12 HORIZ", "#5 @ 12 VERT, #4 @ 12 HORIZ"),
    ],
)
def test_the_specified_steel_under_any_heading(headings, cells, specified):
    package = schedule(f"Mark|{headings}|WWR", f"S1|{cells}|{LIGHT}")
    assert values(package.mats[0]) == {"mark": "S1", "style": LIGHT, "specified": specified}
    assert not blocking(package)


def test_grouped_headings_keep_the_two_grades_apart():
    package = schedule(
        "Mark|SPECIFIED REBAR||||PROPOSED WWR||",
        "|Size|Spacing|Grade|As|Style|Grade|As",
        f"S1|#5|12|60|0.31|{LIGHT}|80|0.16",
    )
    assert columns(package.mats, "specified", "specified_grade", "grade") == [("#5 @ 12", 60, 80)]
    assert not blocking(package)


def test_three_rows_of_headings():
    package = schedule(
        "|ORIGINAL DESIGN||||WWR ALTERNATE|||",
        "Mark|Main||Temp.||Main||Temp.|",
        "|Size|Spacing|Size|Spacing|Wire|Spacing|Wire|Spacing",
        "S1|#5|12|#4|12|D11.7|6|D15|12",
    )
    assert styles(package) == {"S1": "6x12 D11.7/D15.0"}
    assert package.mats[0].specified == "#5 @ 12 MAIN, #4 @ 12 TEMP."


@pytest.mark.parametrize("spacing", ["Spa.", "O.C.", "c/c", "Ctrs", "Abstand"])
def test_numbers_after_wires_are_their_spacing(spacing):
    package = schedule(
        "Mark|As Designed||As Furnished|||",
        f"|Bar|Spacing|Long. Wire|Long. {spacing}|Trans. Wire|Trans. {spacing}",
        "S1|#5|12|D10|6|D8|12",
    )
    assert (styles(package), package.mats[0].specified) == ({"S1": "6x12 D10.0/D8.0"}, "#5 @ 12")


def test_bars_beside_the_mats_are_not_what_they_replace():
    package = schedule("Mark|Style|Wall Bars|Dowels", f"W1|{LIGHT}|#4 @ 12 EW|#5 @ 24")
    assert (package.mats[0].specified, doubted(package)) == ("#4 @ 12 EW", ["#5 @ 24"])


def test_a_row_under_a_blank_mark_is_another_use():
    package = schedule(
        "Mark|Style|Location|Thickness|Bars",
        f"S1|{LIGHT}|Level 2|6|#4 @ 12",
        "",
        "||Ramp|8|#5 @ 12",
    )
    assert columns(package.uses, "mat", "location", "thickness", "specified") == [
        ("S1", "Level 2", 6, "#4 @ 12"),
        ("S1", "Ramp", 8, "#5 @ 12"),
    ]


@pytest.mark.parametrize(
    "lines",
    [
        ["Location|Bars|Mark|Style", f"Level 2|#4 @ 12|S1|{LIGHT}", "Ramp|#5 @ 12||"],
        ["Mark|Style|Location|Bars", f"S1|{LIGHT}|Level 2|#4 @ 12", "-|-|Ramp|#5 @ 12"],
    ],
)
def test_bars_with_no_mat_become_a_requirement(lines):
    package = schedule(*lines)
    assert columns(package.requirements, "id", "specified", "replaced") == [
        ("Ramp", "#5 @ 12", True)
    ]
    assert not package.uses


def test_bars_that_are_said_to_stay_are_set_aside():
    package = schedule(
        "Footing|Bars|Mark|Style", f"F5|(6) #5|M1|{HEAVY}", "F9|(9) #8|Rebar to remain|"
    )
    assert columns(package.mats, "mark", "location", "member") == [("M1", "F5", "footing")]
    assert not package.requirements
    assert not blocking(package)
    assert "stay bars" in listed(package)


def test_a_footings_size_is_not_its_mats():
    package = schedule("Footing|Size|Mark|Style", f"F5|5'-0\" x 5'-0\"|M1|{HEAVY}")
    assert package.mats[0].style == HEAVY


@pytest.mark.parametrize(
    "lines",
    [
        ["Mark|Vertical|Horizontal", 'W1|D31 @ 12"|D20 @ 10"'],
        ["Mark|Horiz. Wire|Spacing|Vert. Wire|Spacing", "W1|D20|10|D31|12"],
        ["Mark|WWR", "W1|D20 @ 10 HORIZ., D31 @ 12 VERT."],
        ["Mark|Dir.|Mesh", "W1|Vert|D31 @ 12", "|Horiz|D20 @ 10"],
        ["Location|WWR", "W1 - HORIZ|D20 @ 10", "W1 - VERT|D31 @ 12"],
    ],
)
def test_a_walls_vertical_wires_are_the_line_wires(lines):
    package = schedule(*lines)
    assert styles(package) == {"W1": "12x10 D31.0/D20.0"}
    assert package.mats[0].direction == "vertical"
    assert any("taken for the line wires" in each for each in package.reading.assumptions)
    assert not blocking(package)


def test_wires_each_way_and_each_face():
    package = schedule("Mark|WWR", "W1|D15 @ 12 E.W. E.F.")
    assert (styles(package), package.mats[0].layers) == ({"W1": "12x12 D15.0/D15.0"}, 2)


def test_wires_and_bars_by_the_same_axes_are_paired():
    package = schedule("Mark|Rebar Y|Rebar X|Wires X|Wires Y", "S1|#4@12|#5@12|D12 @ 6|D15 @ 12")
    assert styles(package) == {"S1": "6x12 D12.0/D15.0"}
    assert package.mats[0].specified == "#4@12 TRANS., #5@12 LONG."


def test_two_directions_with_different_jobs_are_two_uses():
    package = schedule(
        "Mark|Direction|Bars|Wire|Spacing|Usage",
        "S1|Long.|#5 @ 12|D15.5|6|flexure",
        "S1|Trans.|#4 @ 12|D15|12|S&T",
    )
    assert styles(package) == {"S1": "6x12 D15.5/D15.0"}
    assert columns(package.uses, "wires", "usage", "specified") == [
        ("line", "flexure", "#5 @ 12"),
        ("cross", "shrinkage", "#4 @ 12"),
    ]


@pytest.mark.parametrize(
    ("wires", "working", "doubts"), [("D22 @ 4", "line", 0), ("D22 @ 5", None, 1)]
)
def test_the_working_wires_are_found_in_another_tabs_mat(wires, working, doubts):
    package = book(
        Mats=["Mark|Style", "WWR-1|4x12 D22/D8"],
        Summary=["Mat|Rebar|Wires provided", f"wwr 1|#6 @ 8|{wires}"],
    )
    assert columns(package.mats, "mark", "specified", "wires") == [("WWR-1", "#6 @ 8", working)]
    assert len(blocking(package)) == doubts


@pytest.mark.parametrize(
    "lines",
    [
        ["Panel|Top Bars|Bottom Bars|Top Mat|Bottom Mat", f"P1|#4 @ 12|#5 @ 12|{LIGHT}|{HEAVY}"],
        ["Mark|Bars|Top|Bottom", f"P1|#4 @ 12 TOP, #5 @ 12 BOTTOM|{LIGHT}|{HEAVY}"],
        ["Mark|Layer|Style|Bars", f"P1|Top|{LIGHT}|#4 @ 12", f"|Bottom|{HEAVY}|#5 @ 12"],
    ],
)
def test_top_and_bottom_mats_each_get_their_own_bars(lines):
    package = schedule(*lines)
    assert columns(package.mats, "mark", "style", "specified") == [
        ("P1 top", LIGHT, "#4 @ 12 TOP"),
        ("P1 bottom", HEAVY, "#5 @ 12 BOTTOM"),
    ]
    assert not blocking(package)


def test_a_placing_table_names_a_mat_for_each_face():
    package = book(
        Mats=["Mark|Style", f"A|{LIGHT}", f"B|{HEAVY}"],
        Placing=["Area|Slab|Top Steel|Top Mat|Bottom Steel|Bottom Mat", 'Bay 1|8"|#4@12|A|#5@12|B'],
    )
    assert columns(package.uses, "id", "mat", "thickness", "specified") == [
        ("Bay 1 top", "A", 8, "#4@12 TOP"),
        ("Bay 1 bottom", "B", 8, "#5@12 BOTTOM"),
    ]


@pytest.mark.parametrize("ditto", ['"', "DO", "do.", "Same", "same as above", "〃"])
def test_dittos(ditto):
    package = schedule(
        "Mark|Style|Grade|Bars", f"S1|{LIGHT}|80|#4 @ 12", f"S2|{HEAVY}|{ditto}|{ditto}"
    )
    assert columns(package.mats, "grade", "specified") == [(80, "#4 @ 12")] * 2


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        ("End Lap|Side Lap", '12"|6"', {"end_lap": 12, "side_lap": 6}),
        ("Major Lap Splice Length", "1' - 0\"", {"end_lap": 12}),
        ("Lap (End/Side)", "14/8", {"end_lap": 14, "side_lap": 8}),
        ("Lap", '12" ends, 6" sides', {"end_lap": 12, "side_lap": 6}),
        ("Lap", '1 sq + 2"', {"cross_wire_overlap": 8}),
        ("Req'd Lap|Lap Provided", "12.5|14", {"lap": 14}),
        ("Remarks", 'Each face; lap 14"', {"layers": 2, "lap": 14}),
        ("Curtains", "Double", {"layers": 2}),
        ("Fy (ksi)", "80", {"grade": 80}),
        ("fy", "80", {"fy": 80}),
        ("Clr. Cvr.|Conc. Strength", "3/4|4 ksi", {"cover": 0.75, "fc": 4000}),
        (
            "Material|Finish",
            "A1064-22, Grade 80|Epoxy (A884)",
            {"standard": "ASTM A1064", "grade": 80, "coating": "epoxy"},
        ),
        ("Concrete", "3500 LW", {"fc": 3500, "lightweight": True}),
        ("Notes", "Hooked each end", {"anchorage": "hook"}),
        ("Use", "TP1", {"location": "TP1"}),
        ("Member", "Footing F7", {"member": "footing", "location": "Footing F7"}),
        ("Used For", "Slab on grade", {"member": "slab_on_ground"}),
    ],
)
def test_other_columns(headings, cells, expected):
    package = schedule(f"Mark|Style|{headings}", f"S1|{LIGHT}|{cells}")
    assert values(package.mats[0]) == {"mark": "S1", "style": LIGHT} | expected
    assert not blocking(package)


@pytest.mark.parametrize(
    "lines",
    [
        ["Mark|Style|Width|Length|Overhangs|||", "||||S1|S2|E1|E2", "M1|{}|96|240|1|3|6|6"],
        ["Mark|Style|Width|Left OH|Right OH|Length|Front OH|Back OH", "M1|{}|96|1|3|240|6|6"],
        ["Mark|Style|Width|Side OH|Length|End OH", "M1|{}|100|1, 3|240|6"],
    ],
)
def test_overhangs_and_a_width_that_may_be_overall(lines):
    package = schedule(*(line.format(LIGHT) for line in lines))
    assert package.mats[0].style == f'{LIGHT} 96" (+1",+3") x 20\'-0" (6,6)'


def test_words_after_a_style_are_read_as_a_remark():
    package = schedule("Mark|Style", f"S1|{LIGHT} (ILO #4 @ 16)", f'S2|{LIGHT}, 14" end lap')
    assert columns(package.mats, "style", "specified", "end_lap") == [
        (LIGHT, "#4 @ 16", None),
        (LIGHT, None, 14),
    ]


@pytest.mark.parametrize(
    "remark", ["epoxy coated bars", "each face at piers", "hooks not provided", "smooth wire"]
)
def test_a_remark_that_bears_on_the_mat_is_a_doubt(remark):
    assert doubted(schedule("Mark|Style|Notes", f"S1|{LIGHT}|{remark}")) == [remark]


def test_bars_and_their_mat_in_one_cell():
    package = schedule("Location|Conversion", f"Roof|#4 @ 12 -> {LIGHT}")
    assert columns(package.mats, "mark", "style", "specified") == [("Roof", LIGHT, "#4 @ 12")]


def test_a_list_with_no_headings():
    package = schedule(f"S1|{LIGHT}|#4 @ 12", f"S2|{HEAVY}|#5 @ 12")
    assert columns(package.mats, "mark", "specified") == [("S1", "#4 @ 12"), ("S2", "#5 @ 12")]


def test_a_style_that_wraps_to_the_next_row():
    assert styles(schedule("Mark|Style|Qty", "S1|6x6 W2.9 x|4", "|W1.4|")) == {
        "S1": "6x6 W2.9/W1.4"
    }


def test_an_area_required_each_way_is_not_the_mats_own():
    package = schedule("Mark|Style|As Req'd Long.|As Req'd Trans.", f"S1|{LIGHT}|0.31|0.10")
    assert columns(package.uses, "wires", "required_area") == [("line", 0.31), ("cross", 0.1)]
    assert package.mats[0].line_area is None


def test_a_row_that_names_two_mats():
    mats = ["Mark|Style", f"A|{LIGHT}", f"B|{LIGHT}"]
    package = book(Mats=mats, Placing=["Location|Specified|Mats", "Roof|#4 @ 12|A, B"])
    assert columns(package.uses, "id", "mat") == [("Roof (A)", "A"), ("Roof (B)", "B")]


def test_a_table_of_revisions_gives_no_mat():
    history = ["Rev|Date|Description|By", "1|2/2/26|S1 was 6x6 D7/D7|AB"]
    package = schedule("Mark|Style", f"S1|{LIGHT}", "", *history)
    assert ([mat.mark for mat in package.mats], doubted(package)) == (["S1"], [])


def test_a_table_of_laps_by_wire_size():
    laps = ["LAP SCHEDULE", "Wire|Lap Length", 'D8|12"', 'D20|24"', 'D31|36"']
    package = schedule("Mark|Style", "M1|4x12 D20/D8", "", *laps)
    assert columns(package.mats, "mark", "end_lap", "side_lap") == [("M1", 24, 12)]
    assert not blocking(package)


def test_blocks_of_labels_one_under_another():
    first = ["Mark:|S1", f"Style:|{LIGHT}", "Width:|96|in", "Length:|20'-0\"", "Replaces:|#4 @ 12"]
    package = schedule(
        "Job:|Depot", *first, "", "Mark:|S2", f"Style:|{HEAVY}", "", 'Notes:|Lap 12"'
    )
    assert columns(package.mats, "mark", "style", "specified", "lap") == [
        ("S1", f'{LIGHT} 96" x 20\'-0"', "#4 @ 12", 12),
        ("S2", HEAVY, None, 12),
    ]
    assert not blocking(package)


def test_blocks_of_labels_side_by_side():
    package = schedule(
        "MAT S1|||MAT S2|",
        'Line wire|D10 @ 6"||Line wire|D20 @ 4"',
        'Cross wire|D4 @ 12"||Cross wire|D8 @ 12"',
    )
    assert styles(package) == {"S1": "6x12 D10.0/D4.0", "S2": "4x12 D20.0/D8.0"}


def test_labels_over_a_table_hold_for_its_mats():
    labels = ['Member:|Slab on grade||Slab thickness:|5"', 'Minimum lap|8"', ""]
    package = schedule(*labels, "Mark|Style", f"S1|{LIGHT}")
    assert columns(package.mats, "member", "thickness", "lap") == [("slab_on_ground", 5, 8)]


def test_each_title_speaks_for_its_own_table():
    slabs = ["SLAB MATS - GRADE 80", "Mark|Style", f"S1|{LIGHT}"]
    package = schedule(*slabs, "", "SIDEWALK MESH - GRADE 65", "Mark|Style", "P1|6x6 W1.4/W1.4")
    assert [mat.grade for mat in package.mats] == [80, 65]
    assert not blocking(package)


def test_all_dimensions_in_mm():
    package = schedule(
        "ALL DIMENSIONS IN mm",
        "Mark|Style|Thickness|Cover|Lap|Bars|f'c",
        "M1|152x152 MD65/MD65|127|25.4|254|15M @ 300|30",
    )
    assert columns(package.mats, "thickness", "cover", "lap") == [pytest.approx((5, 1, 10))]
    assert package.mats[0].specified == "15M @ 300 mm"
    assert package.mats[0].fc == pytest.approx(4351.1, abs=0.1)


def test_millimeters_taken_for_inches_are_doubts():
    package = schedule("Mark|Style|Member|Thickness|Cover", f"M1|{LIGHT}|slab on grade|125|40")
    assert columns(package.mats, "thickness", "cover") == [(None, None)]
    assert doubted(package) == ["125", "40"]


def test_a_certificates_columns():
    package = book(
        Mats=["Mark|Style|Grade", f"S1|{LIGHT}|80"],
        Tests=[
            "Heat|Style|Size|Grade|Yield|Tensile|Min Tensile|Weld Shear 1|Weld Shear 2|Result",
            f"H1|{LIGHT}|D8|80|84,000|95,000|90,000|3,100|3,300|PASS",
            f"H2|{LIGHT}|D8|80|84,000|95,000|90,000|1,610||FAIL",
        ],
    )
    assert columns(package.certificates, "mats", "weld_shear") == [
        (["S1"], [3100, 3300]),
        (["S1"], [1610]),
    ]
    assert doubted(package) == ["FAIL"]


@pytest.mark.parametrize(
    "lines",
    [
        [
            "Tag|Material|Style|Color|Size",
            "CPT-1|Carpet|Open Air|Gray|24x24",
            "T-1|Tile|12x12 D4|Tan|",
        ],
        ["Mark|Width|Height|Thickness|Frame", 'S1|3\'-0"|7\'-0"|1 3/4"|HM'],
        ["Type|Size|Gauge|Spacing", 'W1|600S162|16|16"'],
        ["Mark|Size|Spacing|Grade", "B1|W12x26|6'-0\"|50"],
        ["MASONRY WALL SCHEDULE", "Mark|Thickness|Vertical|Lap", 'MW1|8"|#5 @ 48|30"'],
        ["Gauge|Thickness|Weight", "22|0.0295|1.6"],
        ["Wire Size|Diameter|Area", "W2.9|0.192|0.029"],
        ["Mark|Qty|Size|Length|Grade", "4A01|20|#4|10'-0\"|60"],
        ["Standard|Title", "AWS D1.4|Welding reinforcing steel", "ASTM D1751|Joint filler"],
    ],
)
def test_another_trades_table_makes_neither_mats_nor_doubts(lines):
    package = book(Mats=["Mark|Style", f"S1|{LIGHT}"], Other=lines)
    assert [values(mat) for mat in package.mats] == [{"mark": "S1", "style": LIGHT}]
    assert not blocking(package)
    assert "tab Other" in listed(package)
