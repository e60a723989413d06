"""Drawn schedules with several rows of headings, on their side, or with wrapped cells."""

import pytest
import typst

from tests.drawings.sheets import STYLES, sheet
from tests.intake.making import blocking, pdf, read, styles, table, text

A, B = STYLES[:2]
RULINGS = ["none", "(y: 0.5pt, x: none)", "0.5pt"]


def typeset(options, cells):
    page = "#set page(width: 11in, height: 8.5in)\n#set text(size: 10pt)\n"
    return read(a_pdf=typst.compile(f"{page}#table({options}, {cells})".encode()))


@pytest.mark.parametrize("stroke", RULINGS)
def test_grouped_headings(stroke):
    package = typeset(
        f"columns: 6, stroke: {stroke}, align: center + horizon, inset: (x: 10pt, y: 5pt)",
        """table.cell(rowspan: 2)[MARK], table.cell(colspan: 2)[SPECIFIED],
        table.cell(colspan: 3)[WWR PROVIDED], [BARS], [GRADE], [STYLE], [GRADE], [QTY],"""
        f'[S1], "#4 @ 12", [60], [{A}], [80], [12], [S2], "#5 @ 6", [60], [{B}], [80], [8]',
    )
    assert styles(package) == {"S1": A, "S2": B}
    assert [(m.specified, m.specified_grade, m.grade, m.quantity) for m in package.mats] == [
        ("#4 @ 12", 60, 80, 12),
        ("#5 @ 6", 60, 80, 8),
    ]


def test_groups_that_are_set_flush_left():
    rows = [
        ("MARK", "SIZE", "SPACING", "SIZE", "SPACING", "QTY"),
        ("S1", "D10", "6", "D4", "12", "4"),
    ]
    groups = text(164, 700, "LINE WIRES") + text(314, 700, "CROSS WIRES")
    package = sheet(groups, table(80, 700, (80, 60, 90, 60, 90, 50), rows, ruled=False))
    assert (styles(package), package.mats[0].quantity) == ({"S1": A}, 4)


@pytest.mark.parametrize("ruled", [True, False])
def test_a_schedule_on_its_side(ruled):
    rows = [
        ("MARK", "S1", "S2"),
        ("STYLE", A, B),
        ("QTY", "4", "5"),
        ("REPLACES", "#4 @ 12", "#5 @ 6"),
    ]
    package = sheet(table(80, 700, (90, 130, 130), rows, ruled))
    assert styles(package) == {"S1": A, "S2": B}
    assert [(mat.quantity, mat.specified) for mat in package.mats] == [
        (4, "#4 @ 12"),
        (5, "#5 @ 6"),
    ]


@pytest.mark.parametrize("stroke", RULINGS)
@pytest.mark.parametrize("align", ["top", "horizon", "bottom"])
@pytest.mark.parametrize("padding", [3.25, 7], ids=["evenly spaced", "padded"])
def test_wrapped_cells_however_they_are_set(stroke, align, padding):
    size = '96\\" x 20\'-0\\"'
    package = typeset(
        f"columns: 4, stroke: {stroke}, align: center + {align}, inset: (x: 12pt, y: {padding}pt)",
        f'"MARK", "LOCATION", "PROPOSED\\nWWR", "QTY", "S1", "LEVEL 2", "{A}\\n{size}", "12",'
        f'"S2", "LEVEL 3\\nAND ROOF", "{B}\\n{size}", "8"',
    )
    assert styles(package) == {"S1": f'{A} 96" x 20\'-0"', "S2": f'{B} 96" x 20\'-0"'}
    assert [mat.location for mat in package.mats] == ["LEVEL 2", "LEVEL 3 AND ROOF"]
    assert not blocking(package)


def test_the_bars_in_a_table_of_their_own():
    rows = [("MAT MARK", "LOCATION", "REPLACES"), ("S1", "LEVEL 2", "#4 @ 12")]
    package = sheet(text(100, 700, "MAT S1", A), table(80, 300, (90, 130, 130), rows))
    assert [(use.mat, use.specified) for use in package.uses] == [("S1", "#4 @ 12")]


@pytest.mark.parametrize("ruled", [True, False])
def test_punctuation_after_a_mark_is_no_part_of_it(ruled):
    rows = [("MARK", "STYLE", "QTY"), ("A-3:", A, "4"), ("A-4.", B, "2")]
    assert styles(sheet(table(80, 700, (90, 130, 60), rows, ruled))) == {"A-3": A, "A-4": B}


def test_a_centered_cell_that_starts_just_under_the_headings():
    package = typeset(
        "columns: 3, stroke: none, align: center + horizon, inset: (x: 12pt, y: 5pt)",
        f'"MARK", "LOCATION", "STYLE", "S1", "LEVEL 2\\nLEVEL 3\\nAND ROOF", "{A}",'
        f'"S2", "RAMP", "{B}"',
    )
    assert [(mat.mark, mat.location) for mat in package.mats] == [
        ("S1", "LEVEL 2 LEVEL 3 AND ROOF"),
        ("S2", "RAMP"),
    ]


def test_headings_that_are_turned_on_end():
    rows = [("\n\n\n", "", ""), ("S1", A, "#4 @ 12"), ("S2", B, "#5 @ 6")]
    turned = zip((110, 190, 290), ("MARK", "STYLE", "REPLACES"), strict=True)
    headings = (text(x, 644, heading, angle=90, size=9) for x, heading in turned)
    package = sheet(*headings, table(80, 700, (60, 110, 80), rows))
    assert [(mat.mark, mat.specified) for mat in package.mats] == [
        ("S1", "#4 @ 12"),
        ("S2", "#5 @ 6"),
    ]


def test_a_schedule_on_its_side_with_an_empty_corner():
    rows = [("", "S1", "S2"), ("Style", A, B), ("Quantity", "4", "9"), ("Lap (in)", "16", "24")]
    package = sheet(table(80, 700, (90, 130, 130), rows))
    assert [(mat.mark, mat.lap) for mat in package.mats] == [("S1", 16), ("S2", 24)]


def test_laps_in_a_table_of_their_own():
    rows = [("MAT", "LAP LENGTH"), ("S1", '16"')]
    package = sheet(text(100, 700, "MAT S1", A), table(80, 300, (90, 130), rows))
    assert [row.lap for row in (*package.mats, *package.uses) if row.lap] == [16]


def test_a_line_number_is_no_part_of_the_mark():
    rows = ["LN MARK   QTY  DESCRIPTION", "-- -----  ---  ---------------", f" 1 B-1     40  {A}"]
    assert styles(read(a_txt="\n".join(rows))) == {"B-1": A}


def test_an_unruled_table_goes_on_under_a_page_header():
    def page(*rows):
        header = text(80, 770, "BILL OF MATERIAL")
        return header + table(80, 680, (90, 130, 60), rows, ruled=False)

    first, second = page(("MARK", "STYLE", "QTY"), ("S1", A, "4")), page(("S2", B, "9"))
    assert [mat.quantity for mat in read(a_pdf=pdf(first, second)).mats] == [4, 9]


@pytest.mark.parametrize("align", ["top", "horizon", "bottom"])
def test_rows_go_by_their_marks_in_any_column(align):
    package = typeset(
        f"columns: 3, stroke: none, align: left + {align}, inset: (x: 12pt, y: 5pt)",
        f'"WHERE\\nUSED", "MARK", "STYLE", "LOADING\\nDOCK", "S1", "{A}",'
        f'"EAST\\nSTAIR\\nLANDINGS", "S2", "{B}"',
    )
    assert [(mat.mark, mat.location) for mat in package.mats] == [
        ("S1", "LOADING DOCK"),
        ("S2", "EAST STAIR LANDINGS"),
    ]


def test_ruled_columns_with_no_lines_between_the_rows():
    rows = [("MARK", "STYLE", "REMARKS"), ("S1\nS2", f"{A}\n{B}", "SHIP FIRST")]
    assert styles(sheet(table(80, 700, (60, 130, 90), rows))) == {"S1": A, "S2": B}


@pytest.mark.parametrize("ruled", [True, False])
def test_a_title_gives_its_own_tables_grade(ruled):
    tables = (
        text(80, y + 8, title) + table(80, y, (60, 130), [("MARK", "STYLE"), row], ruled)
        for y, title, row in (
            (700, "SLAB MATS - GRADE 80", ("S1", A)),
            (560, "WALL MATS - GRADE 70", ("W1", B)),
        )
    )
    package = sheet(*tables)
    assert [(mat.mark, mat.grade) for mat in package.mats] == [("S1", 80), ("W1", 70)]
    assert not blocking(package)


def test_quantities_in_a_table_of_their_own():
    rows = [("MARK", "QTY"), ("S1", "4"), ("W3", "5")]
    listing = text(80, 308, "MAT QUANTITIES") + table(80, 300, (90, 60), rows)
    package = sheet(text(100, 700, "MAT S1", A), listing)
    assert [(mat.mark, mat.quantity) for mat in package.mats] == [("S1", 4)]
    assert [item.text for item in blocking(package)] == ["W3"]


def test_a_title_and_a_row_that_both_say_mat():
    rows = [("MARK", "STYLE", "QTY"), ("MAT S1", A, "4")]
    package = sheet(text(100, 700, "MAT S1", A), table(80, 300, (90, 130, 60), rows))
    assert styles(package) == {"MAT S1": A}


def test_the_white_boxes_behind_words_are_no_lines():
    rows = [("MARK", "STYLE", "QTY"), ("S1", A, "4"), ("S2", B, "9")]
    masks = "".join(f"150 {y} 22 20 re f\n" for y in (680, 660, 640))
    package = sheet(f"q 1 g {masks} Q\n", table(80, 700, (60, 130, 60), rows))
    assert styles(package) == {"S1": A, "S2": B}


def test_a_parts_list_with_its_headings_at_the_bottom():
    rows = [("S2", B, "9"), ("S1", A, "4"), ("MARK", "STYLE", "QTY")]
    package = sheet(table(80, 300, (60, 130, 60), rows))
    assert [(mat.mark, mat.quantity) for mat in package.mats] == [("S1", 4), ("S2", 9)]


def test_notes_beside_an_unruled_table_are_for_every_row():
    rows = [("MARK", "STYLE", "QTY"), ("S1", A, "4"), ("S2", B, "9")]
    notes = text(340, 687, "NOTES:", "1. ALL WWR IS GRADE 80.", '2. LAP ALL SHEETS 18".')
    package = sheet(table(80, 700, (60, 130, 60), rows, ruled=False), notes)
    assert [(mat.grade, mat.lap) for mat in package.mats] == [(80, 18), (80, 18)]


def test_an_unruled_table_right_under_another_has_its_own_columns():
    upper = table(80, 700, (60, 130, 60), [("MARK", "STYLE", "QTY"), ("S1", A, "4")], False)
    rows = [("MARK", "LOCATION", "QTY", "STYLE"), ("W1", "WALL", "2", B)]
    package = sheet(upper, table(80, 650, (60, 70, 40, 130), rows, False))
    assert [(mat.mark, mat.quantity) for mat in package.mats] == [("S1", 4), ("W1", 2)]


def test_a_text_reports_page_header_is_no_row():
    page = "WIRE CO.    MAT LIST    PAGE {}\n\nMARK   QTY   STYLE\n{}     4     {}\n"
    package = read(a_txt=page.format(1, "S1", A) + "\f" + page.format(2, "S2", B))
    assert styles(package) == {"S1": A, "S2": B}
