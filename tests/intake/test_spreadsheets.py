"""Schedules as manufacturers lay them out."""

import pytest

from tests.intake.making import blocking, listed, read, styles, values, xlsx

A, B = "6x6 W2.9/W2.9", "4x12 D8.0/D4.0"
SIZED = f'{B} 96" (+1",+3") x 20\'-0" (6,6)'


def rows_of(lines):
    return [line.split("|") for line in lines]


def as_csv(lines):
    cells = (('"' + cell.replace('"', '""') + '"' for cell in row) for row in rows_of(lines))
    return "".join(",".join(row) + "\n" for row in cells)


@pytest.fixture(params=["csv", "xlsx"])
def schedule(request):
    if request.param == "csv":
        return lambda *lines: read(a_csv=as_csv(lines))
    return lambda *lines: read(a_xlsx=xlsx({"Sheet1": rows_of(lines)}))


@pytest.mark.parametrize(
    ("lines", "style"),
    [
        (["Mat ID|Type", f"M1|{B}"], B),
        (["Mark|M1", f"Style|{B}", "Grade|80"], B),
        (["Mat Designation|WWR Size", f"M1|{B}"], B),
        (["Mark|Main wire|Main spacing|Secondary wire|Secondary spacing", "M1|D8|4|D4|12"], B),
        (["Mark|Spacing|Wire|Width|Length", "M1|6|W2.9|96|240"], f'{A} 96" x 20\'-0"'),
        (["Type|Size", f"M1|{B}"], B),
        (["Item|Piece Mk.|Description|WWR Style", f"1|M1|Slab mat|{B}"], B),
        (["Family|Type Mark|Type|Count", f"Fabric Sheet|M1|{B}|3"], B),
        (["PieceMark|style_designation", f"M1|{B}"], B),
        (["Marca|Malla|Cantidad", f"M1|{B}|3"], B),
        ([f"M1|{B}|3"], B),
        (["", "|Job 12", "", "|Mark|Style", "", f"|M1|{B}"], B),
        (["Mark|Longitudinal|Transverse", 'M1|D8 @ 4"|D4 @ 12" o.c.'], B),
        (["Mark|Long. Wire|Long. Spc.|Trans. Wire|Trans. Spc.", "M1|D8|4|D4|1'-0\""], B),
        (["Mark|Line Wires|Cross Wires|Spacing", "M1|D8|D4|4x12"], B),
        (["Mark|Spacing|Wire Size", "M1|4 x 12|D8 x D4"], B),
        (["Mark|Spacing|Wire Size", "M1|6|W2.9"], A),
        (["Mark|Mesh|Gauge", "M1|6x6|6/6"], A),
        (["Mark|Style|Wire", "M1|6x6|W2.9/W2.9"], A),
        (["Mark|Type|LW size|CW size|LW spacing|CW spacing", "M1|Deformed|8|4|4|12"], B),
        (
            [
                "Mark|Line wire|Cross wire|Line spacing (mm)|Cross spacing, mm",
                "M1|MW18.7|MW18.7|152|152",
            ],
            A,
        ),
        (["Mark|Longitudinal||Transverse|", "|Size|Spacing|Size|Spacing", "M1|D8|4|D4|12"], B),
        (["|Spacing (mm)||Wire size|", "Mark|Long.|Trans.|Long.|Trans.", "M1|102|305|D8|D4"], B),
        (
            [
                "Piece|Line|Line|Cross|Cross",
                "Mark|Wire|Spacing|Wire|Spacing",
                "||cm||cm",
                "M1|D8|10.16|D4|30.48",
            ],
            B,
        ),
        (["Mark|Style|Width (ft)|Length (ft)", f"M1|{B}|8|20"], f'{B} 96" x 20\'-0"'),
        (["Mark|Style|Width|Length", f"M1|{B}|8|20"], f'{B} 96" x 20\'-0"'),
        (["Mark|Style|Sheet Size", f"M1|WWF {B} sheets|8' x 20'"], f'{B} 96" x 20\'-0", sheet'),
        (["Mark|Style|Width|Side OH|Length|End OH", f"M1|{B}|96|+1, +3|20'-0\"|6"], SIZED),
        (
            [
                "Mark|Style|Overall width|SOH 1|SOH 2|Length (ft-in)|EOH 1|EOH 2",
                f"M1|{B}|100|1|3|20-0|6|6",
            ],
            SIZED,
        ),
        (["Mark|Style|Width|Length", f"M1|{SIZED}|100|240"], SIZED),
        (
            ["Mark|Style|V1", "M1|V1 x 12 D8/D4|1 OH, 3@4, 1 OH"],
            "V1 x 12 D8.0/D4.0 V1 = 1 OH, 3@4, 1 OH",
        ),
        (
            ["Mark|Style", "M1|V1 x 12 D8/D4", "|V1 = 1 OH, 3@4, 1 OH"],
            "V1 x 12 D8.0/D4.0 V1 = 1 OH, 3@4, 1 OH",
        ),
        (
            [
                "Mark|Style|Qty",
                "Level 2",
                f"M1|{B}|3",
                "Subtotal||3",
                "|Grand total|3",
                "Notes:|Lap 12",
            ],
            B,
        ),
    ],
)
def test_layouts(schedule, lines, style):
    package = schedule(*lines)
    assert styles(package) == {"M1": style}
    assert not blocking(package)


def test_tables_stacked_and_side_by_side(schedule):
    package = schedule(
        "Mark|Style||Mark|Style", f"M1|{A}||M2|{B}", "", "Walls", "Qty|Style|Mark", f"4|{A}|M3"
    )
    assert styles(package) == {"M1": A, "M2": B, "M3": A}
    assert package.mats[2].quantity == 4


def test_loose_values_and_units(schedule):
    package = schedule(
        "Mark|Style|Gr.|Wt. Ea. (kg)|Total Wt.|Member|Use|System|Precast?|"
        "f'c (MPa)|Cover, mm|Lap|Span",
        f"M1|{A}|Gr 80|100|900|Slab on grade|S&T|SMF|Y|28|50.8|N/A|TBD",
    )
    assert values(package.mats[0]) == {
        "mark": "M1",
        "style": A,
        "grade": 80,
        "weight": pytest.approx(220.462, abs=0.001),
        "member": "slab_on_ground",
        "usage": "shrinkage",
        "system": "special_moment_frame",
        "precast": True,
        "fc": pytest.approx(4061.06, abs=0.01),
        "cover": pytest.approx(2),
    }
    assert "`Total Wt.` is not read" in listed(package)
    assert "`TBD` gives no span" in listed(package)


def test_a_mats_number_is_not_the_number_of_mats(schedule):
    mat = schedule("No. of Mats|Mat No.|Style", f"5|1|{A}").mats[0]
    assert (mat.mark, mat.quantity) == ("1", 5)


def test_an_order_list_gives_only_its_wire(schedule):
    package = schedule("Item|Description", f"1|{A}", "2|Freight", "3|Wire mesh, heavy")
    assert [mat.mark for mat in package.mats] == ["1", "3"]
    assert "Freight" in listed(package)


def test_a_column_that_holds_two_things(schedule):
    package = schedule("Mark|Style|Use|Grade", f"1|{A}|Wall|A1064 Gr 65", f"2|{A}|S&T|80")
    assert [(m.member, m.usage, m.grade, m.standard) for m in package.mats] == [
        ("wall", None, 65, "ASTM A1064"),
        (None, "shrinkage", 80, None),
    ]


def test_width_is_the_members_beside_a_usage(schedule):
    mat = schedule("Mark|Style|Member|Usage|Width", f"M1|{B}|beam|shear|14").mats[0]
    assert (mat.style, mat.width) == (B, 14)


def test_a_mark_on_two_rows_has_two_uses(schedule):
    package = schedule("Mark|Style|Wires|Usage", f"M1|{B}|line|flexure", f"M1|{B}|cross|S&T")
    assert [(use.id, use.mat, use.wires, use.usage) for use in package.uses] == [
        ("M1 (1)", "M1", "line", "flexure"),
        ("M1 (2)", "M1", "cross", "shrinkage"),
    ]


@pytest.mark.parametrize("cells", ["4|12|8|4", "4|12||D4", "4|12|D8|", "|12|D8|D4", "4|x|D8|D4"])
def test_a_part_that_is_missing_is_never_guessed(schedule, cells):
    package = schedule("Mark|Line spacing|Cross spacing|Line size|Cross size", f"M1|{cells}")
    with pytest.raises(ValueError, match=r"cannot be read|gives no"):
        styles(package)


def test_a_style_that_its_own_columns_contradict_stays_twice(schedule):
    package = schedule("Mark|Style|Spacing|Wire size", f"M1|{A}|6x6|W1.4")
    assert [mat.style for mat in package.mats] == [A, "6x6 W1.4/W1.4"]


@pytest.mark.parametrize(
    "lines",
    [
        ["Mark|Style|Bottom", f"M1|{A}|{B}"],
        [f"Add {B} at openings", "Mark|Style", f"M1|{A}"],
        ["Mark|Style|Length", f"M1|{SIZED}|12'-0\""],
        ["Mark|Style|Grade", f"M1|{A}|#REF!"],
    ],
)
def test_what_is_left_and_may_matter_blocks_conformance(schedule, lines):
    assert len(blocking(schedule(*lines))) == 1


def test_a_mat_without_a_style_or_a_mark_is_kept(schedule):
    package = schedule("Mark|Style|Qty", f"M1|{A}|1", "M2||", f"|{B}|2", "M4|to follow|3")
    assert [(mat.mark, mat.style) for mat in package.mats] == [
        ("M1", A),
        ("M2", None),
        ("row 4", B),
        ("M4", "to follow"),
    ]


def test_a_note_speaks_for_all_and_a_group_row_does_not(schedule):
    assert schedule("Mark|Style", f"M1|{A}", "", "All WWR is Grade 80").mats[0].grade == 80
    grouped = schedule("Mark|Style", f"M1|{A}", "Grade 80 mats", f"M2|{B}")
    assert grouped.mats[0].grade is None
    assert "Grade 80 mats" in listed(grouped)


def test_every_bad_value_is_a_doubt_on_its_cell():
    rows = rows_of(["Mark|Style|Grade|Member", f"M1|{A}|high|wall", f"M2|{A}|80|roof"])
    package = read(a_xlsx=xlsx({"Mats": rows}))
    assert [(mat.grade, mat.member) for mat in package.mats] == [(None, "wall"), (80, None)]
    assert [(str(doubt.source), doubt.text) for doubt in blocking(package)] == [
        ("a.xlsx, tab Mats, cell C2", "high"),
        ("a.xlsx, tab Mats, cell D3", "roof"),
    ]


def test_the_conversion_summary_joins_the_drawings():
    summary = [
        "Project: Office building",
        "Specified Rebar - fy = 60 ksi",
        "Footing|Specified Reinforcement|Total Reinforcement Area (in2)|Hooked Termination?|"
        "Approximate Bar Spacing Based on Edge Cover (in)|WWR ID Utilized",
        "F150|(16) #7 EW B|9.60|N|11.6|WWR-F150",
        "|(0) EW T|0|N/A|N/A|N/A",
        "Substituted WWR - fy = 80 ksi",
        "WWR ID|Mat Type|Mats Per Footing|Wires in X/Y Directions (For uni-directional mats, Y-Dir "
        "non-structural wires)|Average Wire Spacing (in)|Reinforcement Area Provided, X/Y (in²)",
        "WWR-F150|A|Note #1|(16) D30.0/ (5) W6.0|≤ 6|4.80/N.S.",
        "Material: ASTM A1064, 80 ksi yield strength",
        "1. Provide two (2) WWR-F150 mats side-by-side, each direction bottom.",
    ]
    package = read(a_xlsx=xlsx({"Summary": rows_of(summary)}), b_txt="WWR-F150: 6x42 D30/W6")
    assert [values(use) for use in package.uses] == [
        {
            "id": "F150",
            "mat": "WWR-F150",
            "member": "footing",
            "specified": "(16) #7 EW B @ 11.6 in",
            "specified_grade": 60,
            "specified_anchorage": "straight",
            "side_by_side": 2,
        }
    ]
    assert [values(mat) for mat in package.mats] == [
        {
            "mark": "WWR-F150",
            "style": "6x42 D30/W6",
            "grade": 80,
            "standard": "ASTM A1064",
            "holding": "cross",
            "line_wires": 16,
            "cross_wires": 5,
        }
    ]
    assert package.project.name == "Office building"
    assert not blocking(package)


def test_every_table_as_a_tab():
    tabs = {
        "Project": ["Name|Depot", "Code|ACI 318-14", "Lap schedule|D11: 16; D20: 24"],
        "defaults": ["fc|cover", "4|1.5"],
        "excluded": ["system|usage", "SMF|"],
        "Mats": ["mark|style", f"M1|{B}"],
        "Sheet2": ["id|mat|wires|member|usage", "U1|M1|line|wall|shear", "U2|M1|cross|beam|shear"],
        "Mill": [
            "Heat No.|Wire Size|Yield (psi)|Tensile (psi)|Weld shear",
            "H7|D8|82,000|95000|3000, 3100",
        ],
        "Waivers": ["Rule|By|Reason", "shop.x|EOR|Agreed"],
    }
    package = read(a_xlsx=xlsx({name: rows_of(lines) for name, lines in tabs.items()}))
    assert values(package.project) == {
        "name": "Depot",
        "code": "ACI 318-14",
        "excluded": [{"system": "special_moment_frame"}],
        "lap_schedule": [{"up_to": "D11.0", "lap": 16}, {"up_to": "D20.0", "lap": 24}],
    }
    assert values(package.defaults) == {"fc": 4000, "cover": 1.5}
    assert [(use.id, use.member) for use in package.uses] == [("U1", "wall"), ("U2", "beam")]
    assert values(package.certificates[0]) == {
        "id": "H7",
        "heat": "H7",
        "wire": "D8.0",
        "yield": 82,
        "tensile": 95,
        "weld_shear": [3000, 3100],
    }
    assert package.waivers[0].reason == "Agreed"
    assert not listed(package)


def test_a_table_with_no_styles_only_adds_to_mats():
    package = read(a_csv=f"Mark,Style\nM1,{A}\n", b_csv="Mark,Member\nM1,wall\nF8,footing\n")
    assert [(mat.mark, mat.member) for mat in package.mats] == [("M1", "wall")]
    assert [item.source.line for item in blocking(package)] == [3]
