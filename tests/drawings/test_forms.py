"""Blocks of labels and values, however they are laid out."""

import pytest

from tests.drawings.sheets import STYLES, picture, sheet
from tests.intake.making import blocking, read, styles, table, text, values

A, B = STYLES[:2]
SIZED = f'{A} 96" x 20\'-0"'


def form(mark, style, bars):
    return [
        ("Mat Mark", mark),
        ("Style designation", style),
        ("Sheet Width", "96 in"),
        ("Sheet Length", "20 ft"),
        ("Steel Grade", "80"),
        ("No. of Sheets", "24"),
        ("Reinforcing bars replaced", bars),
        ("Lap splice", "16 in."),
        ("Concrete cover", "1 in."),
    ]


def has_the_forms_values(mat, bars):
    read_values = values(mat)
    del read_values["mark"], read_values["style"]
    return read_values == {"grade": 80, "quantity": 24, "specified": bars, "lap": 16, "cover": 1}


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize("label_width", [127, 160, 250])
def test_forms_side_by_side_with_no_colons(ruled, label_width):
    widths = (label_width, 110)
    package = sheet(
        table(60, 700, widths, form("M1", A, "#4 @ 12"), ruled),
        table(80 + sum(widths), 700, widths, form("M2", B, "#5 @ 6"), ruled),
    )
    assert styles(package) == {"M1": SIZED, "M2": f'{B} 96" x 20\'-0"'}
    assert has_the_forms_values(package.mats[0], "#4 @ 12")
    assert has_the_forms_values(package.mats[1], "#5 @ 6")
    assert not blocking(package)


def test_dots_lead_from_a_label_to_its_value():
    lines = (f"{label + ' ':.<32} {value}\n" for label, value in form("M1", A, "#4 @ 12"))
    package = read(a_txt="".join(lines))
    assert styles(package) == {"M1": SIZED}
    assert has_the_forms_values(package.mats[0], "#4 @ 12")


def test_boxes_with_a_small_label_over_each_value():
    cells = [("MARK", "M1"), ("STYLE", A), ("WIDTH", '96"'), ("LENGTH", "20'-0\"")]
    cells += [("QUANTITY", "30"), ("REPLACES", "#4 @ 12")]
    corners = [(60 + 170 * (n % 3), 300 - 36 * (n // 3)) for n in range(6)]
    package = sheet(
        *(
            f"{x} {y} 170 36 re S\n"
            + text(x + 3, y + 27, label, size=6)
            + text(x + 8, y + 8, value, size=12)
            for (x, y), (label, value) in zip(corners, cells, strict=True)
        )
    )
    assert styles(package) == {"M1": SIZED}
    assert (package.mats[0].quantity, package.mats[0].specified) == (30, "#4 @ 12")


@pytest.mark.parametrize("overhangs", ['1" SIDE, 3" END', 'ENDS 3"/3", SIDES 1"'])
def test_a_style_in_two_lines_with_its_size_under_it(overhangs):
    lines = ["MAT M1", "6x6", "D10/D8", 'WIDTH: 96"', "LENGTH: 20'-0\"", f"OVERHANGS: {overhangs}"]
    package = sheet(text(100, 600, *lines, "REBAR: #4 @ 12 E.W."))
    assert styles(package) == {"M1": '6x6 D10.0/D8.0 96" (+1",+1") x 20\'-0" (3,3)'}
    assert package.mats[0].specified == "#4 @ 12 E.W."


def test_the_sheet_in_a_titles_bubble_is_no_mark():
    details = (
        picture(x, 600)
        + text(x - 2, 566, str(n), size=8)
        + text(x - 8, 553, "WWR-1", size=5)
        + text(x + 20, 566, f'MAT "F{n}"', size=12)
        + text(x + 20, 551, style, size=8)
        for n, x, style in ((1, 100, A), (2, 500, B))
    )
    assert styles(sheet(*details)) == {"F1": A, "F2": B}


def test_leaders_that_wrap_before_the_spacing():
    package = sheet(
        text(100, 490, "MAT T1", size=12),
        text(300, 620, "(17) D10.0 LINE WIRES", '@ 6" O.C.'),
        text(300, 550, "(19) D4.0 CROSS WIRES", '@ 12" O.C.'),
    )
    assert styles(package) == {"T1": A}


def test_a_sentence_that_wraps_twice():
    lines = [f"Mat S1, {A}, in lieu of the", "#4 @ 12 shown on S-201. Mat S2, 4x12", "D20.0/D8.0"]
    package = sheet(text(100, 600, *lines))
    assert styles(package) == {"S1": A, "S2": B}
    assert package.mats[0].specified == "#4 @ 12"


def test_the_end_of_a_general_note_is_not_the_first_mats():
    note = text(100, 613, "ALL WELDED WIRE REINFORCEMENT SHALL BE ASTM A1064,", "GRADE 80.")
    package = sheet(note, text(100, 587, "MAT S1", A), text(100, 400, "MAT S2", B))
    assert [mat.grade for mat in package.mats] == [80, 80]


@pytest.mark.parametrize("joint", [" = ", " - ", " .... "])
def test_what_stands_between_a_label_and_its_value(joint):
    package = sheet(text(100, 600, *map(joint.join, form("M1", A, "#4 @ 12"))))
    assert styles(package) == {"M1": SIZED}
    assert has_the_forms_values(package.mats[0], "#4 @ 12")


@pytest.mark.parametrize("title", ["SHEET {}", "STYLE {}", "PLAN VIEW - {}", "{} MAT"])
def test_titles_in_other_words(title):
    details = (
        text(x, 720, title.format(mark), size=12) + picture(x, 600) + text(x, 580, style, size=8)
        for mark, x, style in (("S1", 100, A), ("L2-B1", 500, B))
    )
    assert styles(sheet(*details)) == {"S1": A, "L2-B1": B}


def test_the_wire_counts_that_a_detail_states():
    (mat,) = sheet(text(100, 600, "MAT S1", A, "17 LINE WIRES", "(19) CROSS WIRES")).mats
    assert (mat.line_wires, mat.cross_wires) == (17, 19)


def test_a_label_for_the_bars_of_each_direction():
    package = sheet(text(100, 600, "MAT W1", B, "ORIGINAL VERT: #5 @ 6", "ORIGINAL HORIZ: #3 @ 18"))
    specified = " ".join(row.specified or "" for row in (*package.mats, *package.uses))
    assert "#5 @ 6 VERT" in specified
    assert "#3 @ 18 HORIZ" in specified
    assert not blocking(package)


def test_a_form_with_columns_of_colons_and_of_units():
    rows = [("Mark", ":", "S1", ""), ("Style", ":", A, ""), ("Width", ":", "96", "in")]
    rows += [("Length", ":", "20", "ft"), ("Quantity", ":", "4", "")]
    package = sheet(table(60, 700, (70, 25, 110, 30), rows, ruled=False))
    assert (styles(package), package.mats[0].quantity) == ({"S1": SIZED}, 4)


def test_only_the_ticked_box_counts():
    package = sheet(text(100, 600, "MAT S1", A, "Coating: [ ] None [X] Epoxy [ ] Galvanized"))
    assert package.mats[0].coating == "epoxy"
