"""Which title goes with which callout."""

import pytest

from tests.drawings.sheets import LAYOUTS, SIZE, STYLES, detail, picture, sheet
from tests.intake.making import blocking, styles, table, text

A, B = STYLES[:2]


def meshes(package):
    return {mark: style.replace(SIZE, "") for mark, style in styles(package).items()}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("columns", "count"), [(3, 6), (1, 3), (3, 3), (1, 1)])
@pytest.mark.parametrize("title", ["MAT S{}", "S{}"])
def test_one_layout_holds_for_a_tight_sheet(layout, columns, count, title):
    corners = [(110 + 310 * (n % columns), 600 - 175 * (n // columns)) for n in range(count)]
    package = sheet(
        *(
            detail(x, y, title.format(n), STYLES[n] + SIZE, layout, [f"QTY: {n + 1}"])
            for n, (x, y) in enumerate(corners)
        )
    )
    assert meshes(package) == {f"S{n}": STYLES[n] for n in range(count)}
    assert {mat.mark: mat.quantity for mat in package.mats} == {
        f"S{n}": n + 1 for n in range(count)
    }
    assert not blocking(package)


def test_two_layouts_that_do_not_clash():
    above = detail(110, 600, "MAT S1", A, "title above, callout below")
    package = sheet(above, detail(110, 300, "MAT S2", B, "both below"))
    assert styles(package) == {"S1": A, "S2": B}
    assert not blocking(package)


@pytest.mark.parametrize(
    "drawn",
    [
        text(100, 700, A, "S2", B),
        picture(110, 600) + text(110, 584, A) + detail(110, 440, "MAT S2", B, LAYOUTS[0]),
    ],
    ids=["in a list", "between pictures"],
)
def test_a_title_that_fits_two_callouts_is_asked_about(drawn):
    package = sheet(drawn)
    assert sorted(styles(package).values()) == sorted([A, B])
    assert [item.reason[:29] for item in blocking(package)] == ["which callout goes with `S2`?"]


def test_a_turned_callout_has_an_upright_title():
    package = sheet(
        *(
            picture(x, 500) + text(x + 40, 470, mark, size=12) + text(x - 25, 480, style, angle=90)
            for x, mark, style in ((120, "MAT S1", A), (500, "MAT S2", B))
        )
    )
    assert styles(package) == {"S1": A, "S2": B}


def test_the_mark_of_a_sheets_only_mat_in_its_title_block():
    package = sheet(picture(200, 400), text(200, 380, A + SIZE), text(1040, 200, "MAT MARK:", "S7"))
    assert meshes(package) == {"S7": A}


def test_a_tag_on_a_plan_does_not_name_a_note_under_it():
    tags = text(100, 600, "MAT S1") + text(100, 500, "MAT S2") + text(120, 400, "6x6 W2.9/W2.9")
    package = sheet(tags, table(500, 300, (80, 250), [("MARK", "STYLE"), ("S1", A), ("S2", B)]))
    assert styles(package) == {"S1": A, "S2": B, "p1-1": "6x6 W2.9/W2.9"}


def test_the_sheets_number_is_no_title():
    assert styles(sheet(text(1040, 300, A))) == {"p1-1": A}


@pytest.mark.parametrize(
    ("title", "mark"),
    [
        ("1 WWR MAT F1 DETAIL", "F1"),
        ("WWR MAT MK. M1", "M1"),
        ("WWR SHEET S1", "S1"),
        ("SLAB MESH M2", "M2"),
        ("FOOTING F7", "F7"),
        ('SHEET TYPE "A"', "A"),
    ],
)
def test_wordings_of_a_title(title, mark):
    assert styles(sheet(detail(110, 600, title, A, "both below"))) == {mark: A}


def test_a_table_of_one_mat_takes_its_title():
    rows = [("STYLE", "WIDTH", "LENGTH", "QTY"), (A, '96"', "20'-0\"", "4")]
    drawn = picture(80, 560) + text(80, 690, "MAT W1", size=12)
    package = sheet(drawn, table(80, 540, (130, 70, 70, 50), rows))
    assert styles(package) == {"W1": f'{A} 96" x 20\'-0"'}
    assert not blocking(package)
    assert not any("no mark" in each for each in package.reading.assumptions)


def test_a_callout_that_a_marked_mat_has_is_no_other_mat():
    package = sheet(text(100, 700, "MAT S1", A + SIZE), text(500, 200, f"{A} THROUGHOUT"))
    assert list(styles(package)) == ["S1"]
