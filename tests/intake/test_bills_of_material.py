"""Habits of bills of material that invite a misreading."""

import pytest

from tests.intake.making import blocking, listed, read, styles, values, xlsx

A, B = "6x6 W2.9/W2.9", "4x12 D8.0/D4.0"


def schedule(*lines):
    return read(a_xlsx=xlsx({"Sheet1": [line.split("|") for line in lines]}))


@pytest.mark.parametrize(
    "lines",
    [
        ["Mark|Line Wire|Spacing|Cross Wire|Spacing", "M1|D8|4|D4|12"],
        ["Mark|Line Wire|@|Cross Wire|@", "M1|D8|4|D4|12"],
        ["Mark|Line Wire|Line Spacing|Cross Wire|Cross Spacing", "M1|D8|@ 4|D4|@12"],
        ["Mark|LongWire|LongSpacing_in|TransWire|TransSpacing_in", "M1|D8|4|D4|12"],
        ["Mark|Direction|Wire|Spacing", "M1|Long.|D8|4", "|Trans.|D4|12"],
        ["Mark|Direction|Wire|Spacing", "M1|Cross|D4|12", "M1|Line|D8|4"],
        ["Mark|Mesh Size|Wire Gauge / Size", "M1|4 x 12|D8 x D4"],
        ["Mark|Spacing (in)||Wire|", "|L|T|L|T", "M1|4|12|D8|D4"],
        ["Mark|Cross/Line Spacing|Cross x Line Wire Size", "M1|12x4|D4xD8"],
        ["Mark|Original Design|Proposed WWR", f"M1|{A}|{B}"],
    ],
)
def test_a_style_in_parts(lines):
    package = schedule(*lines)
    assert styles(package) == {"M1": B}
    assert not listed(package)


def test_the_rows_of_two_mats_are_not_joined():
    package = schedule("Mark|Direction|Wire|Spacing", "M1|Long.|D8|4", "M2|Trans.|D4|12")
    assert [mat.style for mat in package.mats] == [None, None]
    assert [doubt.text for doubt in blocking(package)] == ["D8 @ 4", "D4 @ 12"]


@pytest.mark.parametrize("cells", ["7|4|15|6", "7.333|88|15.5|186", "|88|15|6"])
def test_feet_and_inches_in_two_columns(cells):
    package = schedule("Mark|Style|Width||Length|", "||ft|in|ft|in", f"M1|{B}|{cells}")
    assert values(package.mats[0]) == {"mark": "M1", "style": f'{B} 88" x 15\'-6"'}
    assert not listed(package)


def test_feet_and_inches_that_disagree_are_a_doubt():
    package = schedule("Mark|Style|Span (ft)|Span (in)", f"M1|{B}|20|200")
    assert [doubt.text for doubt in blocking(package)] == ["20 ft or 200 in"]


def test_a_width_in_a_second_unit_is_not_the_members():
    package = schedule("Mark|Style|Width (in)|Width (mm)|Length (ft)", f"M1|{B}|96|2438|20")
    assert values(package.mats[0]) == {"mark": "M1", "style": f'{B} 96" x 20\'-0"'}


@pytest.mark.parametrize(
    ("heading", "cell", "expected"),
    [
        ("Clr. Cover", '1-1/2" CLR.', {"cover": 1.5}),
        ("Lap (in)", "12 min", {"lap": 12}),
        ("Grade", "80 ksi min.", {"grade": 80}),
        ("Qty Ordered", "12 shts", {"quantity": 12}),
        ("Epoxy?", "Y", {"coating": "epoxy"}),
        ("Galv.", "No", {}),
        ("Line", "1", {}),
    ],
)
def test_loose_cells(heading, cell, expected):
    package = schedule(f"Mark|Style|{heading}", f"M1|{B}|{cell}")
    assert values(package.mats[0]) == {"mark": "M1", "style": B} | expected


@pytest.mark.parametrize(
    ("heading", "cell"), [("Member", "Elevated slab"), ("Direction", "N-S"), ("Weight", "0")]
)
def test_a_cell_that_decides_nothing_is_listed(heading, cell):
    package = schedule(f"Mark|Style|{heading}", f"M1|{B}|{cell}")
    assert values(package.mats[0]) == {"mark": "M1", "style": B}
    assert f"`{cell}` gives no" in listed(package)


def test_a_bar_list_and_a_broken_total_hide_no_mat():
    mats = [["Mark", "Style", "Qty"], ["M1", A, 4], ["Total", "", "#REF!"]]
    bars = [["Mark", "Qty", "Size"], ["4A1", 20, "#4"]]
    package = read(a_xlsx=xlsx({"Mats": mats, "Bars": bars}))
    assert styles(package) == {"M1": A}
    assert "tab Bars" in listed(package)
    assert not blocking(package)


def test_the_heading_gives_the_order_of_a_size():
    package = schedule("Mark|Style|Size (L x W)", f"M1|{A}|20' x 8'")
    assert styles(package) == {"M1": f'{A} 96" x 20\'-0"'}


def test_the_weight_of_each_after_the_total():
    package = schedule("Mark|Style|Weight|", "||Total|Each", f"M1|{A}|240|60")
    assert package.mats[0].weight == 60


def test_a_row_of_bars_in_a_members_schedule():
    package = schedule("Mark|Reinforcement", "F1|#5 @ 12 EW", f"F2|{B}")
    assert styles(package) == {"F2": B}
    assert "#5 @ 12" in listed(package)
