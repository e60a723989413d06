"""General notes: what they give the mats, and what becomes of those that give nothing."""

import pytest

from tests.intake.making import blocking, read, values, xlsx


def noted(*notes, heading="Qty", cell="1"):
    mats = [["Mark", "Style", heading], ["S1", "6x6 D8/D8", cell], []]
    return read(a_xlsx=xlsx({"Mats": [*mats, *([note] for note in notes)]}))


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ('LAP ALL SHEETS 6" MIN.', {"lap": 6}),
        ("Minimum lap splice = 1'-2\" U.N.O.", {"lap": 14}),
        (
            "Lap sheets a minimum of 12 in. at ends and 8 in. at sides.",
            {"end_lap": 12, "side_lap": 8},
        ),
        ('Lap sides and ends 6" per ACI 318-19.', {"lap": 6}),
        ('Lap one full square plus 2".', {"cross_wire_overlap": 8}),
        ("Concrete cover: 3/4 in. to top of wire", {"cover": 0.75}),
        ('3. Clear cover 1 1/2" typ.', {"cover": 1.5}),
        ("Laps are based on f'c = 4,000 psi.", {"fc": 4000}),
        ("Splice all sheets a minimum of eight (8) inches.", {"lap": 8}),
        ('All WWR Grade 80, lap 12"', {"grade": 80, "lap": 12}),
        ("WWR: Grade 65 for plain wire, Grade 80 for deformed wire.", {"grade": 80}),
        ("WWR is to ASTM A1064. Fy = 80,000 psi.", {"standard": "ASTM A1064", "grade": 80}),
        ("WWR: Fy = 80 ksi, in lieu of ASTM A615 Grade 60 bars.", {"grade": 80}),
    ],
)
def test_a_note_gives_its_values(note, expected):
    package = noted(note)
    assert values(package.mats[0]) == {"mark": "S1", "style": "6x6 D8/D8", "quantity": 1} | expected
    assert not blocking(package)


def test_the_grade_of_the_bars_is_the_projects():
    assert noted("Rebar assumed Grade 60.").project.bar_grade == 60


@pytest.mark.parametrize(
    "note",
    [
        'Lap 24" at construction joints.',
        "Lap 12 in. at columns only.",
        'Cover: 1 1/2" top, 3" bottom.',
        'Lap one square, 8" min.',
        "* Epoxy coated",
        "Epoxy coated mats shown hatched",
        "Wall mats are Grade 75.",
        "Add a second layer of 6x6 D8/D8 at the ramp.",
        "Add (2) #5 at openings.",
        "Second layer not supplied.",
        "Only the bottom mat is furnished.",
        "Top mat by others.",
        "See mat S7 for the ramp.",
    ],
)
def test_a_note_for_some_places_is_a_doubt(note):
    package = noted(note)
    assert values(package.mats[0]).keys() == {"mark", "style", "quantity"}
    assert [doubt.text for doubt in blocking(package)] == [note]


@pytest.mark.parametrize(
    "note",
    [
        'Lap vapor barrier 6" and tape.',
        "Support mats on chairs at 3'-0\" o.c. max to maintain cover.",
        "Tie laps with 16 ga. wire at 3'-0\" o.c.",
        "Lap revised per EOR comment 4",
        "Laps per ACI 318-19 Section 25.5.",
        "Minimum tensile strength 90,000 psi.",
        "WWR is not epoxy coated or galvanized.",
        "Dowels #4 @ 24 by others.",
        "Weld per AWS D1.4. Joint filler to ASTM D1751.",
        'Fasten with #10 screws @ 12".',
        "FINISH GRADE 100'-0\"",
        "Ultimate wind speed: 122 mph",
        "The enclosed 6x6 D8/D8 sheets are for your approval.",
        "Example: 4x12 D20/D8",
        "Rev. 1: S1 was 6x6 D7/D7",
        "Place mat S-1 first.",
        "Chairs for the top mat by others.",
    ],
)
def test_an_ordinary_note_gives_no_value_and_no_doubt(note):
    package = noted(note)
    assert values(package.mats[0]).keys() == {"mark", "style", "quantity"}
    assert not blocking(package)


@pytest.mark.parametrize(
    ("note", "doubts"),
    [('Min. lap 12"', 0), ('Min. lap 24"', 1), ('Lap 6"', 1), ('Lap 6" U.N.O.', 0), ('Lap 18"', 0)],
)
def test_a_note_beside_the_rows_own_value(note, doubts):
    package = noted(note, heading="Lap", cell="18")
    assert (package.mats[0].lap, len(blocking(package))) == (18, doubts)


def test_notes_that_differ_give_nothing():
    package = noted('Lap 12".', 'Lap all mats 6".')
    assert (package.mats[0].lap, len(blocking(package))) == (None, 2)
