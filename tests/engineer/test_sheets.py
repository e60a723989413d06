"""Notes as they are laid out on sheets and in specifications."""

import json

import pytest
import typst

from tests.engineer.making import assert_requirements, design, notes_of, numbered, shown
from tests.intake.making import pdf, table, text

NOTES = {
    "DESIGN DATA": [
        "Building code: 2018 International Building Code, as amended by the city.",
        "Wind: 115 mph, Exposure C. Seismic design category D.",
    ],
    "FOUNDATIONS": [
        'Footings are designed for 2,500 psf and shall bear on undisturbed soil 30" below grade.',
    ],
    "REINFORCED CONCRETE": [
        "Concrete shall reach these strengths at 28 days: footings 3,000 psi; slabs on grade "
        "3,500 psi; concrete on steel deck 4,000 psi.",
        "Reinforcing bars shall be deformed, of new billet steel to ASTM A615, Grade 60.",
        "Welded wire fabric shall conform to ASTM A1064 and shall be delivered in flat sheets. "
        "Lap sides and ends two full meshes, but not less than 12 inches.",
        "Deformed welded wire reinforcement of the same area may be used in place of bars, except "
        "in beams and columns.",
    ],
    "CONCRETE MASONRY": [
        "Units shall be ASTM C90, laid in Type S mortar, with a net area strength of 2,000 psi.",
        "Fill reinforced cells solid, and consolidate each lift by vibration before the next.",
        "Reinforcing bars shall be ASTM A615, Grade 40. Lap bars 48 diameters.",
        "Wire mesh ties shall be galvanized. Lap 6 inches.",
        "Concrete fill in hollow units shall have a strength of 2,500 psi.",
    ],
    "STEEL DECK": [
        "Deck shall be galvanized, ASTM A653, Grade 50. Lap ends 2 inches.",
        "The second floor is 3 inches of normal weight concrete on 2-inch composite deck, "
        "reinforced with 6x6-W2.1xW2.1 welded wire fabric.",
    ],
    "FOUNDATION PLAN NOTES": [
        'The floor is a 5" concrete slab on grade with 6x6-W2.9xW2.9 WWF over 4" of gravel.',
    ],
}
SAID = {
    "code": "ACI 318-14",
    "sdc": "D",
    "bar_grade": 60,
    "sheets_only": True,
    "lap_spaces": 2,
    "min_lap": 12,
    "method": "pre_approved_equal",
    "excluded": [{"member": "beam"}, {"member": "column"}],
}
SLABS = (
    {"member": "deck_slab", "thickness": 3, "fc": 4000, "specified": "6x6 W2.1/W2.1"},
    {"member": "slab_on_ground", "thickness": 5, "fc": 3500, "specified": "6x6 W2.9/W2.9"},
)
IN_COLUMNS = """
#let given = json(bytes(sys.inputs.given))
#let (notes, font, height, width, leading, numbering, capitals, justify) = given
#set page(width: width * 1in, height: height * 1in, margin: 0.4in, columns: 4)
#set text(font: font, size: 9pt, hyphenate: justify)
#set par(leading: leading * 1em, justify: justify)
#set enum(numbering: numbering, body-indent: 1.5em)
#for (heading, items) in notes {
  block(above: 2em, sticky: true, strong(heading))
  enum(..items.map(item => if capitals { upper(item) } else { item }))
}
"""


def typeset(source, given):
    inputs = {"given": json.dumps(given)}
    return typst.compile(source.encode(), sys_inputs=inputs, ignore_system_fonts=True)


@pytest.mark.parametrize("font", ["DejaVu Sans Mono", "Libertinus Serif", "New Computer Modern"])
@pytest.mark.parametrize(
    ("height", "width", "leading", "numbering", "capitals", "justify"),
    [
        (11, 17, 0.65, "1.", True, False),
        (4, 14, 0.45, "1.", True, False),
        (3.6, 15, 0.65, "A.", False, True),
        (4.4, 17, 1.0, "1)", True, False),
        (3.3, 20, 0.5, "(a)", False, False),
    ],
)
def test_notes_run_in_columns(font, height, width, leading, numbering, capitals, justify):
    values = NOTES, font, height, width, leading, numbering, capitals, justify
    read = design(a_pdf=typeset(IN_COLUMNS, values))
    assert notes_of(read) == SAID
    assert_requirements(read, *SLABS)
    assert not read.reading.disagreements


@pytest.mark.parametrize("angle", [0, 90])
def test_a_sheet_may_be_stored_on_its_side(angle):
    lines = [
        line
        for heading, notes in NOTES.items()
        for line in (*numbered(*notes, heading=heading), "")
    ]
    read = design(a_pdf=pdf(text(40, 40 if angle else 770, *lines, size=8, angle=angle)))
    assert notes_of(read) == SAID
    assert_requirements(read, *SLABS)


def test_a_value_keeps_the_box_of_its_lines():
    sheet = text(100, 700, "NOTES", "1. BARS ARE GRADE 60.", "2. LAP WWF", '   8" MINIMUM.')
    sources = design(a_pdf=pdf("", sheet)).project.sources
    left, bottom, _, top = sources["min_lap"].box
    assert (sources["min_lap"].page, round(left)) == (2, 100)
    assert bottom < 700 - 3 * 13 and 700 - 2 * 13 < top < 700 - 13


def test_labels_and_values_stand_apart():
    rows = {
        "DESIGN CRITERIA": "",
        "BUILDING CODE": "IBC 2021",
        "SITE CLASS": "C",
        "SEISMIC DESIGN CATEGORY": "B",
        "MATERIALS": "",
        "REINFORCING BARS": "ASTM A615, GRADE 60",
        "WELDED WIRE FABRIC": "ASTM A1064, Fy = 65 KSI",
        "ANCHOR RODS": "ASTM F1554, GRADE 55",
        "CONCRETE STRENGTH": "",
        "SLABS ON GRADE": "4000 PSI",
        "FOOTINGS": "3000 PSI",
    }
    sheet = text(50, 700, *rows) + text(260, 700, *rows.values())
    read = design(a_pdf=pdf(sheet + text(700, 400, '4" SLAB ON GRADE', "W/ 6x6-W1.4xW1.4 WWF")))
    assert notes_of(read) == {"code": "ACI 318-19", "sdc": "B", "bar_grade": 60, "wwr_grade": 65}
    assert_requirements(read, {"thickness": 4, "fc": 4000})


def test_slabs_are_called_out_on_the_plans():
    def plan(x, title, *callouts):
        drawn = "".join(text(x + 60, 600 - 150 * n, *lines) for n, lines in enumerate(callouts))
        return drawn + text(x, 200, title, size=16) + text(x, 184, 'SCALE: 1/8" = 1\'-0"')

    sheet = plan(
        40,
        "FOUNDATION PLAN",
        ("OFFICE", '4" CONC. SLAB', "REINF. W/ 6x6-", "W1.4xW1.4 WWF", "T.O.S. EL. 100'-0\""),
        ("SHOP", '7" CONC. SLAB W/', '#4 @ 12" O.C.', "EACH WAY"),
    )
    deck = '3" CONCRETE ON', '2" COMPOSITE DECK'
    sheet += plan(450, "SECOND FLOOR FRAMING PLAN", (*deck, "W/ 6x6-W2.1xW2.1"))
    sheet += plan(850, "ROOF FRAMING PLAN", (*deck, "W/ 6x6-W2.9xW2.9"))
    assert_requirements(
        design(a_pdf=pdf(sheet)),
        {
            "member": "slab_on_ground",
            "thickness": 4,
            "location": "OFFICE",
            "specified": "6x6 W1.4/W1.4",
        },
        {"member": "slab_on_ground", "thickness": 7, "location": "SHOP", "specified": "#4 @ 12 EW"},
        {"member": "deck_slab", "location": "SECOND FLOOR", "specified": "6x6 W2.1/W2.1"},
        {"member": "deck_slab", "location": "ROOF", "specified": "6x6 W2.9/W2.9"},
    )


@pytest.mark.parametrize("ruled", [True, False])
def test_schedules_stand_beside_each_other_and_the_notes(ruled):
    footings = [
        ["MARK", "THICK", "REINFORCING"],
        ["F1", '12"', "(4) #5 E.W."],
        ["F2", '14"', "(5) #6 E.W."],
    ]
    walls = [["MARK", "THICK", "REINFORCING"], ["W1", '8"', '#4 @ 12" E.W.']]
    sheet = text(
        20, 712, *numbered("BARS ARE ASTM A615, GRADE 60.", 'LAP WWF 8" AT ALL EDGES.', width=36)
    )
    sheet += text(260, 712, "FOOTING SCHEDULE") + table(260, 700, [50, 60, 110], footings, ruled)
    sheet += text(510, 712, "WALL SCHEDULE") + table(510, 700, [50, 60, 110], walls, ruled)
    sheet += text(260, 612, "CMU WALL SCHEDULE") + table(260, 600, [50, 60, 110], walls, ruled)
    sheet += text(
        760, 712, *numbered('5" SLAB ON GRADE WITH 6x6-W2.9xW2.9.', heading="PLAN NOTES", width=30)
    )
    read = design(a_pdf=pdf(sheet))
    assert notes_of(read) == {"bar_grade": 60, "min_lap": 8}
    assert_requirements(
        read,
        {"id": "F1", "member": "footing", "specified": "(4) #5 EW"},
        {"id": "F2", "member": "footing", "specified": "(5) #6 EW"},
        {"id": "W1", "member": "wall", "specified": "#4 @ 12 EW"},
        {"member": "slab_on_ground"},
    )


def test_a_legends_marks_stand_beside_the_middle_of_their_text():
    sheet = "".join(
        text(50, y - 6, mark) + text(110, y, f"{slab} SLAB ON GRADE WITH {style}", "OVER GRAVEL")
        for y, mark, slab, style in (
            (700, "SG4", '4"', "6x6-W1.4xW1.4"),
            (650, "SG6", '6"', "6x6-W2.9xW2.9"),
        )
    )
    wanted = {"id": "SG4", "thickness": 4}, {"id": "SG6", "thickness": 6}
    assert_requirements(design(a_pdf=pdf(sheet)), *wanted)


def test_a_keynotes_number_is_not_part_of_its_thickness():
    notes = "1 SEE THE ARCHITECT FOR DRAINS.", '2 2 1/2" TOPPING. REINFORCE WITH 6x6-W2.1xW2.1.'
    assert_requirements(design(a_pdf=pdf(text(50, 700, "KEYNOTES", *notes))), {"thickness": 2.5})


def test_an_extract_of_a_specification_is_known_by_its_page_numbers():
    first = text(72, 740, "Clinic   03 3000 - 4") + text(
        72, 700, "B.", "Place welded wire, and lap"
    )
    second = text(72, 740, "Clinic   03 3000 - 5") + text(
        72, 700, "sheets not less than 10 inches."
    )
    assert notes_of(design(a_pdf=pdf(first, second).replace(b"1224 792", b"0612 792"))) == {
        "min_lap": 10
    }


def test_a_struck_note_is_not_read():
    sheet = (
        text(100, 700, 'LAP WWF 6".') + "98 703 m 180 703 l S\n" + text(100, 600, 'LAP WWF 12".')
    )
    read = design(a_pdf=pdf(sheet))
    assert notes_of(read) == {"min_lap": 12}
    assert "struck out" in shown(read)


MANUAL = """\
SECTION 03 30 00 - CAST-IN-PLACE CONCRETE
PART 1 - GENERAL
1.1
SUBMITTALS
A.
Product data for epoxy-coated welded-wire reinforcement, if it is used.
PART 2 - PRODUCTS
2.1
STEEL REINFORCEMENT
A.
Reinforcing Bars: ASTM A 615/A 615M, Grade 60 (Grade 420), deformed.
B.
Plain-Steel Welded-Wire Reinforcement: ASTM A 1064/A 1064M, plain, made from as-drawn
steel wire into flat sheets.
C.
Galvanized-Steel Welded-Wire Reinforcement: ASTM A 1060, plain, in flat sheets.
2.2
CONCRETE MIXTURES
A.
Slabs-on-Grade: Normal-weight concrete.
1.
Minimum Compressive Strength: 4000 psi (27.6 MPa) at 28 days.
B.
Footings: Normal-weight concrete.
1.
Minimum Compressive Strength: 3000 psi (20.7 MPa) at 28 days.
PART 3 - EXECUTION
3.1
PLACING REINFORCEMENT
A.
Install welded-wire reinforcement on supports. Lap edges and ends of adjoining sheets at
<page>
least one mesh spacing plus 2 inches (50 mm). Lace overlaps with wire.
END OF SECTION
<page>
SECTION 32 13 13 - CONCRETE PAVING
PART 2 - PRODUCTS
2.1
STEEL
A.
Epoxy-Coated Welded-Wire Reinforcement: ASTM A 884, Class A. Lap 12 inches.
"""


@pytest.mark.parametrize("form", ["pdf", "txt"])
def test_a_specification_is_read_by_section_and_over_its_page_heads(form):
    pages = [
        ["Example School", "Issued for Bid", *page.strip().split("\n"), f"03 30 00 - {number}"]
        for number, page in enumerate(MANUAL.split("<page>"), 1)
    ]
    if form == "pdf":
        given = pdf(*(text(60, 760, *lines) for lines in pages)).replace(b"1224 792", b"0612 792")
    else:
        given = "\n".join(line for lines in pages for line in lines)
    read = design(**{f"manual_{form}": given}, plan_txt='4" SLAB ON GRADE W/ 6x6-W1.4xW1.4.')
    assert notes_of(read) == {"bar_grade": 60, "sheets_only": True, "lap_spaces": 1, "lap_extra": 2}
    assert_requirements(read, {"fc": 4000})
    assert "section 321313" in shown(read)
