"""Habits of shop drawings that invite a misreading."""

import pytest

from tests.intake.making import blocking, listed, pdf, read, styles, text, values

A, B = "6x6 W2.9/W2.9", "4x12 D8.0/D4.0"


def block(*lines):
    return read(a_pdf=pdf(text(100, 600, *lines)))


def test_dashes_under_headings_show_the_columns():
    package = read(a_txt=f"MARK QTY STYLE\n---- --- -------\nM1     4 {A}\nM200 120 {B}\n")
    assert [(mat.mark, mat.quantity) for mat in package.mats] == [("M1", 4), ("M200", 120)]


@pytest.mark.parametrize(
    "lines",
    [
        [f"{B} (MARK M1)"],
        [f"{B} - M1"],
        ["DETAIL 3 - MAT M1", B],
        ["TYPICAL WALL MAT M1", B],
        ["SHEET MARK: M1", B],
        ["S-201", B, "MAT M1"],
        ["MAT M1", B, f"REV 1: WAS {A}"],
        ["MAT M1", B, "BUNDLE QTY: 50"],
        ["M1", 'LINE WIRES: D8 @ 4" O.C.', 'CROSS WIRES: D4 @ 12" O.C.'],
        ["M1", 'D4 @ 12" TRANS.', 'D8 @ 4" LONG.'],
        ["MAT M1", B, 'LINE WIRES: D8 @ 4"', 'CROSS WIRES: D4 @ 12"'],
        ["MAT M1", "SPACING: 4x12", "WIRE: D8/D4"],
    ],
)
def test_one_mat_and_nothing_of_anothers(lines):
    package = block(*lines)
    assert styles(package) == {"M1": B}
    assert values(package.mats[0]).keys() == {"mark", "style"}
    assert not blocking(package)


@pytest.mark.parametrize(
    "line", ["LAP WITH MAT M2", "#4 @ 12 GRADE 60 AT EDGES", "WELD SHEAR 2800 LBS"]
)
def test_a_line_that_gives_no_value_is_in_doubt(line):
    package = block("MAT M1", B, line)
    assert [values(mat) for mat in package.mats] == [{"mark": "M1", "style": B}]
    assert [item.text for item in blocking(package)] == [line]


@pytest.mark.parametrize("tail", ["SEE MAT M2", "- GR80", "- A1064", "- TYP."])
def test_other_words_after_a_callout_are_no_mark(tail):
    assert list(styles(block(f"{B} {tail}"))) == ["p1-1"]


@pytest.mark.parametrize(
    "lines",
    [["QTY: 4", "MARK: M1", A, "QTY: 5", "MARK: M2", B], [f"(4) M1 {A}", f"(5) M2 {B}"]],
)
def test_a_quantity_before_its_mark(lines):
    assert [(mat.mark, mat.quantity) for mat in block(*lines).mats] == [("M1", 4), ("M2", 5)]


def test_a_labeled_sheet_size():
    package = block("MAT M1", A, "SHEET SIZE: 8'-0\" x 20'-0\"")
    assert styles(package) == {"M1": f'{A} 96" x 20\'-0"'}


def test_a_title_centred_over_a_picture():
    assert styles(read(a_pdf=pdf(text(117, 600, "MAT M1") + text(100, 400, A)))) == {"M1": A}


def test_marks_to_the_right():
    drawn = text(100, 400, A, B) + text(230, 400, "M1", "M2")
    assert styles(read(a_pdf=pdf(drawn))) == {"M1": A, "M2": B}


def noted(*notes):
    mats = text(100, 400, f"M1: {A}", f"M2: {B}", "M3: 4x12 D8/W4")
    return read(a_pdf=pdf(mats + text(600, 600, *notes)))


def test_notes_on_plain_and_on_deformed_wire():
    package = noted("PLAIN WIRE SHALL BE GRADE 65.", "DEFORMED WWR SHALL BE GRADE 80.")
    assert [mat.grade for mat in package.mats] == [65, 80, None]
    assert "both plain and deformed" in listed(package)
    package = noted("PLAIN AND DEFORMED WWR SHALL BE GRADE 80.")
    assert [mat.grade for mat in package.mats] == [80, 80, 80]


@pytest.mark.parametrize(
    "note",
    [
        "ALL WALL MATS SHALL BE EPOXY COATED.",
        "ALL WWR SHALL BE EPOXY COATED AT BALCONIES.",
        "MAT M2 SHALL BE GRADE 80.",
    ],
)
def test_a_note_for_some_mats_is_not_applied(note):
    package = noted(note)
    assert all(values(mat).keys() == {"mark", "style"} for mat in package.mats)
    assert "may not be for every mat" in listed(package)


@pytest.mark.parametrize("title", ["MATS M1 & M2", "MAT M1, M2", "MARKS: M1 AND M2"])
def test_marks_that_share_a_callout(title):
    package = block(title, A, "QTY: 8")
    assert [values(mat) for mat in package.mats] == [{"mark": m, "style": A} for m in ("M1", "M2")]
    assert "several marks" in listed(package)
