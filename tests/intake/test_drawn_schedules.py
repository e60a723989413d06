"""Schedules in a PDF, and tables typed in plain text."""

import pytest
import typst

from tests.intake.making import blocking, listed, pdf, read, styles, table, text, values

A, B = "6x6 W2.9/W2.9", "4x12 D8.0/D4.0"
HEAD = 'V1 x 12 D31.0/D6.0 64" (+0.5",+0.5") x 19\'-0" (6,6)'
V1 = "V1 = 0.5 OH, 4@10, 4@6, 0.5 OH"
WIDTHS = (70, 270, 50, 70)
HEADINGS = ("MARK", "STYLE", "QTY", "WT (LB)")
ROWS = [("S-1", A, "42", ""), ("T-2", f"{HEAD}\n{V1}", "8", "232"), ("W-1", B, "16", "90.5")]
EXPECTED = [
    {"mark": "S-1", "style": A, "quantity": 42},
    {"mark": "T-2", "style": f"{HEAD} {V1}", "quantity": 8, "weight": 232},
    {"mark": "W-1", "style": B, "quantity": 16, "weight": 90.5},
]


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize("turn", ["", "0 1 -1 0 900 0 cm\n"])
def test_a_schedule_with_a_wrapped_cell(ruled, turn):
    drawn = text(50, 710, "MAT SCHEDULE") + table(50, 700, WIDTHS, [HEADINGS, *ROWS], ruled)
    package = read(a_pdf=pdf(turn + drawn + text(50, 580, "ALL WWR TO BE GRADE 80.")))
    assert [values(mat) for mat in package.mats] == [mat | {"grade": 80} for mat in EXPECTED]
    assert listed(package).endswith("set aside as text that gives no value: `MAT SCHEDULE`")


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize("repeated", [[], [HEADINGS]])
def test_a_schedule_across_pages(ruled, repeated):
    first = table(50, 700, WIDTHS, [HEADINGS, ROWS[0]], ruled)
    later = [table(50, 740, WIDTHS, [*repeated, row], ruled) for row in ROWS[1:]]
    package = read(a_pdf=pdf(first, *(text(50, 775, "JOB 1042") + page for page in later)))
    assert [values(mat) for mat in package.mats] == EXPECTED
    assert [mat.sources["style"].page for mat in package.mats] == [1, 2, 3]


def test_a_schedule_in_the_corner_of_the_border_beside_a_callout():
    border = "50 20 1150 680 re S\n"
    drawn = table(50, 700, WIDTHS, [HEADINGS, *ROWS]) + text(700, 660, "MAT F1", "4x4 W4/W4")
    package = read(a_pdf=pdf(border + drawn + text(60, 300, "MAT F2", "4x4 W2/W2")))
    assert list(styles(package)) == ["S-1", "T-2", "W-1", "F1", "F2"]


def test_columns_ruled_and_rows_not():
    rules = "".join(f"{x} 700 m {x} 600 l S\n" for x in (50, 120, 390, 440, 510))
    rules += "".join(f"50 {y} m 510 {y} l S\n" for y in (700, 680, 600))
    package = read(a_pdf=pdf(rules + table(50, 700, WIDTHS, [HEADINGS, *ROWS], ruled=False)))
    assert [values(mat) for mat in package.mats] == EXPECTED


@pytest.mark.parametrize("align", ["top", "horizon", "bottom"])
def test_wrapped_cells_with_no_lines_between(align):
    style = '12x12 D20.0/D20.0 96" (+0.5",+0.5") x 20\'-0" (6,6)'
    rows = "".join(f"[M-{n}], raw(`{style}`.text), [{n}]," for n in (1, 2, 3))
    source = f"#table(columns: (2cm, 4cm, 2cm), stroke: none, align: {align}, inset: 8pt,"
    package = read(a_pdf=typst.compile(f"{source} [Mark], [Style], [Qty], {rows})".encode()))
    assert styles(package) == {f"M-{n}": style for n in (1, 2, 3)}


def test_a_footing_schedule_gives_no_mats():
    rows = [("MARK", "SIZE", "QTY", "TYPE"), ("F80", "8'-0\" x 8'-0\"", "4", "SPREAD")]
    package = read(a_pdf=pdf(table(50, 700, WIDTHS, rows) + text(50, 300, "MAT S-1", A)))
    assert styles(package) == {"S-1": A}
    assert not blocking(package)


def test_a_schedule_and_its_drawing_are_one_mat():
    schedule = table(50, 700, WIDTHS, [HEADINGS, ("T-2", "V1 x 12 D31/D6", "8", "")])
    package = read(a_pdf=pdf(schedule, text(50, 700, "MAT T-2", HEAD, V1)))
    assert [values(mat) for mat in package.mats] == [
        {"mark": "T-2", "style": f"{HEAD} {V1}", "quantity": 8}
    ]


def test_a_typeset_schedule_with_merged_headings():
    rows = "".join(f"[M-{n}], [D{n}], [4], [D4], [12], [{n}]," for n in range(5, 45))
    source = f"""#set page(height: 12cm, numbering: "1")
    #table(columns: 6, align: center + horizon,
      table.header(table.cell(colspan: 6)[WWR schedule],
        table.cell(rowspan: 2)[Piece \\ mark], table.cell(colspan: 2)[Longitudinal],
        table.cell(colspan: 2)[Transverse], table.cell(rowspan: 2)[Qty],
        [Size], [Spacing (in)], [Size], [Spacing (in)]),
      table.cell(colspan: 6)[Level 2], {rows})"""
    package = read(a_pdf=typst.compile(source.encode()))
    assert styles(package) == {f"M-{n}": f"4x12 D{n}.0/D4.0" for n in range(5, 45)}
    assert [mat.quantity for mat in package.mats] == list(range(5, 45))


def test_columns_lined_up_with_spaces():
    lines = [("Mark", "Style", "Qty"), ("----", "-----", "---"), ("S-1", A, "42"), ("W-1", B, "")]
    package = read(a_txt="Schedule\n\n" + "".join(f"{a:6}{b:17}{c:>3}\n" for a, b, c in lines))
    assert [values(mat) for mat in package.mats] == [EXPECTED[0], {"mark": "W-1", "style": B}]
    assert package.mats[1].sources["style"].line == 6


def test_callouts_one_to_a_line():
    package = read(a_txt=f"S-1: {A}\n66-1010\nT-2 {HEAD}\n{V1}\n6-6/4-4\n")
    assert styles(package) == {
        "S-1": A,
        "line 2": "6x6 W1.4/W1.4",
        "T-2": f"{HEAD} {V1}",
        "line 5": "6x6 W4.0/W4.0",
    }
