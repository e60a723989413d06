"""Slabs and walls that are given only in a note, and the concrete that the notes give them."""

import pytest

from tests.engineer.making import assert_requirements, design, from_notes, shown

LIGHT, MESH, HEAVY = "6x6 W1.4/W1.4", "6x6 W2.9/W2.9", "4x4 W4.0/W4.0"


def ground(thickness, specified, member="slab_on_ground", **more):
    return {"member": member, "thickness": thickness, "specified": specified, **more}


def deck(thickness, specified, **more):
    return ground(thickness, specified, "deck_slab", **more)


NOTES = [
    ('THE SLAB IS SOIL SUPPORTED, 5" THICK, WITH 6x6-W2.9xW2.9 WWF.', [ground(5, MESH)]),
    ('5" SLAB ON GRADE W/ 6x6-W2.9xW2.9 WWF AND EPOXY JOINT FILLER.', [ground(5, MESH)]),
    ('DECK SHALL BE 2VLI20, GALVANIZED, WITH 3" NWC TOPPING AND 6x6-W1.4xW1.4.', [deck(3, LIGHT)]),
    ('SLAB IS 6 1/2" THICK (4 1/2" CONCRETE ON 2" DECK) WITH 6x6-W1.4xW1.4.', [deck(4.5, LIGHT)]),
    (
        'SLAB ON METAL DECK IS 5 1/2" TOTAL. DECK IS 2" DEEP. REINFORCE SLAB WITH 6x6-W1.4xW1.4.',
        [deck(3.5, LIGHT)],
    ),
    (
        'PROVIDE 6x6-W2.9xW2.9 IN LIEU OF 6x6-W1.4xW1.4 IN THE 3" DECK SLAB AT THE VAULT.',
        [deck(3, MESH, location="VAULT")],
    ),
    (
        '6" SLAB ON GRADE WITH #4 AT 16" EACH WAY, IN SHOP; 4" WITH 6x6-W1.4xW1.4 IN OFFICES.',
        [ground(6, "#4 @ 16 E.W.", location="SHOP"), ground(4, LIGHT, location="OFFICES")],
    ),
    ('3" CONCRETE ON 2" GALV. COMPOSITE DECK W/ 6x6-W1.4xW1.4.', [deck(3, LIGHT)]),
    ('4" SLAB ON GRADE W/ GALV. 6x6-W1.4xW1.4 ON CHAIRS.', [ground(4, f"{LIGHT} GALV")]),
    ('1.5VL20 DECK WITH 2.5" NW CONCRETE COVER AND 6x6-W1.4xW1.4 WWR.', [deck(2.5, LIGHT)]),
    ('4" SLAB ON GRADE WITH 6x6-W2.9xW2.9 OVER A 3" MUD SLAB.', [ground(4, MESH)]),
    ('AT THE WELL, THICKEN SLAB ON GRADE TO 8" WITH 4x4-W4xW4.', [ground(8, HEAVY)]),
    ('5" SLAB ON GRADE W/ 6x6-W2.9xW2.9. PROVIDE TWO LAYERS.', [ground(5, f"{MESH} 2 LAYERS")]),
    (
        '6" SLAB ON GRADE W/ 6x6-W2.9xW2.9. PROVIDE AN EXTRA LAYER OF 6x6-W2.9xW2.9 UNDER RACKS.',
        [ground(6, MESH), ground(6, f"{MESH} 2 LAYERS", location="RACKS")],
    ),
    (
        'SLABS ON GRADE:\nSALES FLOOR 4" 6x6-W1.4xW1.4\nSTOCK ROOM 5" 6x6-W2.9xW2.9',
        [ground(4, LIGHT, location="SALES"), ground(5, MESH, location="STOCK ROOM")],
    ),
    ('3 1/2" HARDROCK CONCRETE FILL OVER W2 DECK W/ 6x6-W1.4xW1.4.', [deck(3.5, LIGHT)]),
    ('CONCRETE ON GRADE: 4" WITH WWF 6x6-W1.4xW1.4.', [ground(4, LIGHT)]),
    ("FLOOR SLABS ON FILL SHALL BE 5 IN. THICK WITH 6X6-W2.9XW2.9.", [ground(5, MESH)]),
    ('8" PLANK W/ 2" CONC TOPPING REINF W/ 6x6-W2.9xW2.9', [ground(2, MESH, "topping")]),
    (
        'BUILDING B HAS A 5" SLAB ON GRADE WITH 6x6-W2.9xW2.9.',
        [ground(5, MESH, location="BUILDING B")],
    ),
    ('5"SOG W/6X6-W2.9XW2.9WWF', [ground(5, MESH)]),
    (
        'USE 6x6-W2.9xW2.9 IN THE 6" SHOP SLAB ON GRADE AND 6x6-W1.4xW1.4 IN THE 4" OFFICE SLAB.',
        [ground(6, MESH, location="SHOP"), ground(4, LIGHT, location="OFFICE")],
    ),
    (
        '4" SLAB ON GRADE WITH 6x6-W1.4xW1.4 (6x6-W2.9xW2.9 AT THE VAULT).',
        [ground(4, LIGHT), ground(4, MESH, location="VAULT")],
    ),
    (
        '4" (6" AT GARAGE) SLAB ON GRADE WITH 6x6-W1.4xW1.4 (6x6-W2.9xW2.9 AT GARAGE).',
        [ground(4, LIGHT), ground(6, MESH, location="GARAGE")],
    ),
    (
        '5" SLAB ON GRADE WITH 6x6-W2.9xW2.9. PROVIDE SAND UNDER PARTITIONS.',
        [{"id": "5 in. slab on ground"}],
    ),
    ('6" SLAB ON GRADE WITH 12x12-D8xD8 (Fy = 80 KSI).', [{"specified_grade": 80}]),
    ("SLAB REINFORCING CHANGED FROM 6x6-W1.4xW1.4 TO 6x6-W2.9xW2.9.", []),
    ("6x6-W2.9xW2.9 WWF IS NOT REQUIRED WHERE FIBER IS USED.", []),
    ("INCLUDE AN ALLOWANCE OF 500 SF OF 6x6-W2.9xW2.9 WWF.", []),
    ('OFFICE AREA 4" SLAB ON GRADE W/ 6x6-W1.4xW1.4', [{"id": "4 in. slab on ground, office"}]),
    ('8" EXTERIOR DOCK SLAB W/ #4 @ 12" E.W.', [{"thickness": 8, "location": "EXTERIOR DOCK"}]),
    (
        'PROVIDE A 5" SLAB ON GROUND WITH 6x6-W2.9xW2.9. '
        'INCREASE TO 7" WITH 4x4-W4.0xW4.0 AT THE DOCK.',
        [ground(5, MESH), ground(7, HEAVY, location="DOCK")],
    ),
    ('SLABS ON GRADE: 6x6-W2.9xW2.9 IN 5" AND 6" SLABS.', [ground(5, MESH), ground(6, MESH)]),
    (
        '5" SLAB ON GRADE W/ #3 @ 18" E.W. (6x6-W2.9xW2.9 WWF MAY BE SUBSTITUTED).',
        [ground(5, f"#3 @ 18 E.W. or {MESH}")],
    ),
    ('TRUCK COURT: 7" PCC PAVEMENT WITH 4x4-W4.0xW4.0 WWR', [ground(7, HEAVY)]),
    ('SLAB ON GRADE - 6" THICK - WWR 6x6-W2.9xW2.9', [ground(6, MESH)]),
    ('INFILL EXISTING PIT WITH GRAVEL AND CAP WITH 4" SLAB W/ 6x6-W1.4xW1.4.', [ground(4, LIGHT)]),
    (
        '10" FLAT PLATE WITH A BOTTOM MAT OF #4 @ 12" EACH WAY.',
        [ground(10, "#4 @ 12 each way bottom", "two_way_slab")],
    ),
    ('8" WALL W/ #4 @ 16" V. & #4 @ 12" H.', [ground(8, "#4 @ 16 vert, #4 @ 12 horiz", "wall")]),
    (
        'REINFORCE AS FOLLOWS:\n8" WALLS: #4 @ 12" EACH WAY\n12" WALLS: #4 @ 12" E.W., EACH FACE',
        [ground(8, "#4 @ 12 E.W.", "wall"), ground(12, "#4 @ 12 E.W. E.F.", "wall")],
    ),
    (
        'SLAB ON GRADE SHALL BE 4" THICK WITH 6x6-W1.4xW1.4, EXCEPT AT THE TRUCK BAY WHERE IT '
        'SHALL BE 8" THICK WITH #4 AT 12" EACH WAY.',
        [ground(4, LIGHT), ground(8, "#4 @ 12 each way", location="TRUCK BAY")],
    ),
    (
        "REINFORCE SLABS ON GRADE AS FOLLOWS:\n"
        '4" SLAB ...... 6x6-W1.4xW1.4\n6" SLAB ...... 6x6-W2.9xW2.9',
        [ground(4, LIGHT), ground(6, MESH)],
    ),
    ('6 1/4" SLAB (3 1/4" + 3" DECK), WWF 6X6-W1.4XW1.4', [deck(3.25, LIGHT)]),
    ('4" TOTAL SLAB ON 1.0C24 DECK WITH 6X6-W1.4XW1.4', [deck(3, LIGHT)]),
    (
        'LEVELS 2 THROUGH 5: 3" NWC ON 3" DECK W/ 6x6-W2.9xW2.9.',
        [deck(3, MESH, location="2 THROUGH 5")],
    ),
    (
        'RETAINING WALL RW1: H=8\'-0", STEM=10", #5@12 VERT, #4@12 HORIZ.',
        [ground(10, "#5 @ 12 vert, #4 @ 12 horiz", "retaining_wall", id="RW1")],
    ),
    (
        'WALL FOOTING: 2\'-0" WIDE x 12" DEEP W/ #4 @ 12" EACH WAY.',
        [ground(12, "#4 @ 12 each way", "footing", width=24)],
    ),
    (
        '6" SLAB ON GRADE WITH WWR OF 0.10 SQ. IN. PER FT. EACH WAY.',
        [ground(6, "0.10 in2/ft each way")],
    ),
    (
        "ADD A STRIP OF 6x6-W2.9xW2.9 OVER ALL GIRDERS.",
        [{"specified": MESH, "location": "OVER GIRDERS"}],
    ),
    ('4" CONC. SLAB ON GRADE W/ 6x6-W1.4xW1.4 W.W.F. OVER 6" GRAVEL.', [ground(4, LIGHT)]),
    (
        'TYPICAL FLOOR: 5" THICK CONCRETE SLAB REINF. W/ WWF 6x6-W2.9xW2.9 ON 15 MIL VAPOR BARRIER '
        'ON 4" CRUSHED STONE.',
        [ground(5, MESH)],
    ),
    (
        "SLAB-ON-GRADE SHALL BE 6 INCHES THICK. REINFORCE WITH 6X6 W2.9/W2.9 WELDED WIRE FABRIC.",
        [ground(6, MESH)],
    ),
    (
        "Provide a 5-inch slab on ground with 6 x 6 - W2.9 x W2.9 welded wire at mid-depth.",
        [ground(5, f"{MESH} centered")],
    ),
    ('SOG: 4" W/ 6x6 10/10 MESH', [ground(4, "6x6 10/10")]),
    (
        'S.O.G. TO BE 5½" THK. (f\'c = 4,000 PSI) WITH 6×6–W2.9×W2.9 WWR, 2" CLEAR FROM TOP.',
        [ground(5.5, MESH, fc=4000, cover=2)],
    ),
    ('OVER 6" OF COMPACTED FILL, PLACE A 4" SLAB WITH 6x6-W1.4xW1.4 WWF.', [ground(4, LIGHT)]),
    (
        'SLAB ON GRADE THICKNESS = 7", REINFORCED WITH TWO LAYERS OF 6x6-W2.9xW2.9.',
        [ground(7, f"2 layers {MESH}")],
    ),
    (
        '8" SLAB ON GRADE W/ 4x4-W4.0xW4.0 WWF TOP AND BOTTOM.',
        [ground(8, f"{HEAVY} top and bottom")],
    ),
    ('5" SLAB ON GRADE W/ EPOXY-COATED 6x6-W2.9xW2.9.', [ground(5, f"{MESH} epoxy")]),
    ('6" SLAB ON GRADE WITH #4 @ 12" O.C. EACH WAY OVER 4" BASE.', [ground(6, "#4 @ 12 each way")]),
    (
        '6" SLAB ON GRADE W/ #4 @ 16" E.W. OR 6x6-W2.9xW2.9 WWF.',
        [ground(6, f"#4 @ 16 EW or {MESH}")],
    ),
    ('S1 INDICATES 4" SLAB ON GRADE W/ 6x6-W1.4xW1.4 WWF.', [ground(4, LIGHT, id="S1")]),
    ('SLAB TYPE SG-2: 6" SLAB ON GRADE, 6x6-W2.9xW2.9.', [ground(6, MESH, id="SG-2")]),
    ('EXISTING 4" SLAB ON GRADE WITH 6x6-W1.4xW1.4 TO REMAIN.', []),
    ("FIBERS MAY BE USED IN LIEU OF 6x6-W1.4xW1.4 WWF IN SLABS ON GRADE.", []),
    ('DOWEL THE 6" SLAB TO THE WALL WITH #4 DOWELS @ 24" O.C.', []),
    ('8" CMU WALL WITH #5 @ 32" O.C. VERTICAL.', []),
    ('THICKEN THE SLAB TO 12" UNDER WALLS AND ADD (2) #5 CONT.', []),
    ('12" THICKENED SLAB WITH (3) #5 CONT. AT PARTITIONS.', []),
    ('PROVIDE (2) #4 x 4\'-0" IN THE 5" SLAB AT RE-ENTRANT CORNERS.', []),
    (
        'OFFICE: 4" SLAB ON GRADE WITH 6x6-W1.4xW1.4; SHOP: 7" SLAB ON GRADE WITH 4x4-W4.0xW4.0.',
        [ground(4, LIGHT, location="OFFICE"), ground(7, HEAVY, location="SHOP")],
    ),
    (
        'SLAB ON GRADE IS 5" WITH 6x6-W2.9xW2.9, EXCEPT AT THE TRUCK DOCK, WHERE IT IS 8" WITH '
        "4x4-W4.0xW4.0.",
        [ground(5, MESH), ground(8, HEAVY, location="TRUCK DOCK")],
    ),
    (
        'USE 6x6-W1.4xW1.4 WWF IN 4" SLABS ON GRADE AND 6x6-W2.9xW2.9 WWF IN 6" SLABS ON GRADE.',
        [ground(4, LIGHT), ground(6, MESH)],
    ),
    (
        'REINFORCE SLABS ON GRADE THUS:\nA. 4" SLAB: 6x6-W1.4xW1.4\nB. 6" SLAB: 6x6-W2.9xW2.9',
        [ground(4, LIGHT), ground(6, MESH)],
    ),
    (
        '3 1/4" LIGHTWEIGHT CONCRETE ON 2" x 20 GA. GALVANIZED COMPOSITE DECK W/ 6x6-W1.4xW1.4.',
        [deck(3.25, LIGHT, lightweight=True)],
    ),
    (
        'FLOOR SLAB: 6 1/2" TOTAL THICKNESS NW CONCRETE OVER 3" 18 GA METAL DECK, REINFORCED WITH '
        "6x6-W2.9xW2.9.",
        [deck(3.5, MESH)],
    ),
    (
        'MEZZANINE IS 2-1/2" CONCRETE ON 1-1/2" COMPOSITE DECK (4" TOTAL) WITH 6x6-W1.4xW1.4.',
        [deck(2.5, LIGHT, location="MEZZANINE")],
    ),
    (
        '2" 20 GA COMPOSITE STEEL DECK WITH 4 1/2" NORMAL WEIGHT CONCRETE FILL AND 6x6-W2.9xW2.9.',
        [deck(4.5, MESH)],
    ),
    ('6" SLAB ON 2" METAL DECK WITH 6x6-W2.9xW2.9.', [deck(None, MESH)]),
    ('3" CONCRETE ON 2VLI20 DECK W/ 6x6-W1.4xW1.4 PLUS #4 @ 12" OVER GIRDERS.', [deck(3, LIGHT)]),
    (
        '2" BONDED TOPPING OVER 8" HOLLOW-CORE PLANK WITH 6x6-W1.4xW1.4.',
        [ground(2, LIGHT, "topping")],
    ),
    (
        '3" COMPOSITE TOPPING SLAB ON PRECAST DOUBLE TEES W/ 6x6-W2.9xW2.9.',
        [ground(3, MESH, "topping")],
    ),
    (
        'SIDEWALKS SHALL BE 4" THICK WITH 6x6-W1.4xW1.4 WWF.',
        [ground(4, LIGHT, location="SIDEWALK")],
    ),
    (
        '10" CONCRETE WALL W/ #5 @ 12" VERT. AND #4 @ 12" HORIZ. EACH FACE.',
        [ground(10, "#5 @ 12 vert and #4 @ 12 horiz each face", "wall")],
    ),
    (
        '4" SLAB ON GRADE WITH 6x6-W1.4xW1.4, DEPRESSED 2" AT TILE FLOORS.',
        [ground(4, LIGHT, id="4 in. slab on ground")],
    ),
    (
        'UNDER CMU PARTITIONS AND ELSEWHERE, THE SLAB ON GRADE IS 5" WITH 6x6-W2.9xW2.9.',
        [ground(5, MESH)],
    ),
    (
        "125 mm SLAB ON GRADE WITH 152x152 MW18.7/MW18.7.",
        [{"member": "slab_on_ground", "thickness": 4.9213}],
    ),
]


@pytest.mark.parametrize(("note", "expected"), NOTES)
def test_a_plan_note_gives_its_requirements_however_it_wraps(note, expected):
    for width in (200, 47, 33, 26):
        assert_requirements(from_notes(note, heading="PLAN NOTES", width=width), *expected)


MEMBERS = (
    '5" SLAB ON GRADE WITH 6x6-W2.9xW2.9.',
    '3" CONCRETE ON METAL DECK WITH 6x6-W1.4xW1.4.',
    '8" CONCRETE WALL WITH #4 @ 12" E.W.',
    '12" FOOTING WITH #5 @ 12" E.W.',
)


def concrete(field, *notes):
    """Of the slab on ground, the slab on deck, the wall and the footing."""
    return [
        getattr(row, field) for row in from_notes(*notes, *MEMBERS, heading="CONCRETE").requirements
    ]


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("ALL CONCRETE SHALL REACH 4000 PSI AT 28 DAYS.", [4000] * 4),
        ("f'c = 4 KSI.", [4000] * 4),
        (
            "CONCRETE STRENGTH IS 3,000 PSI FOR FOOTINGS AND 4,000 PSI FOR SLABS AND WALLS.",
            [4000, 4000, 4000, 3000],
        ),
        (
            "f'c SHALL BE 4000 PSI, EXCEPT FOOTINGS, WHICH MAY BE 3000 PSI.",
            [4000, 4000, 4000, 3000],
        ),
        (
            "CONCRETE SHALL BE 4000 PSI AT 28 DAYS, EXCEPT 3000 PSI FOR FOOTINGS.",
            [4000, 4000, 4000, 3000],
        ),
        (
            "28-DAY STRENGTHS: FOOTINGS 3000 PSI; SLABS ON GRADE 3500 PSI; ALL OTHER 5000 PSI.",
            [3500, 5000, 5000, 3000],
        ),
        (
            "STRENGTH:\nA. FOUNDATIONS: 3000 PSI\nB. INTERIOR SLABS ON GRADE: 3500 PSI\n"
            "C. EXTERIOR SLABS ON GRADE: 4500 PSI\nD. ELEVATED SLABS: 4000 PSI",
            [3500, 4000, None, 3000],
        ),
        (
            "STRENGTHS:\n3000 PSI - FOOTINGS\n4000 PSI - WALLS, COLUMNS\n3500 PSI - FILL ON DECK",
            [None, 3500, 4000, 3000],
        ),
        (
            "STRENGTHS:\nTILT-UP PANELS ..... 5000 PSI\nALL OTHER CONCRETE ..... 3000 PSI",
            [3000, 3000, None, 3000],
        ),
        ("DO NOT STRIP WALL FORMS UNTIL THE CONCRETE REACHES 2500 PSI.", [None] * 4),
        ("CONCRETE FOR CANOPY BASES SHALL BE 5000 PSI.", [None] * 4),
        ("TREMIE CONCRETE SHALL BE 5000 PSI.", [None] * 4),
        ("CONCRETE EXPOSED TO FREEZING SHALL BE 4500 PSI.", [None] * 4),
        ("GROUT UNDER BASE PLATES SHALL HAVE A STRENGTH OF 7000 PSI.", [None] * 4),
    ],
)
def test_each_member_takes_its_strength(note, expected):
    assert concrete("fc", note) == expected


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ('COVER SHALL BE 3" FOR FOOTINGS, 2" FOR WALLS AND 3/4" FOR SLABS.', [None, 0.75, 2, 3]),
        (
            'MINIMUM COVER:\nA. CAST AGAINST EARTH: 3"\nB. EXPOSED TO EARTH OR WEATHER:\n'
            '   #6 AND LARGER: 2"\n   #5 AND SMALLER: 1 1/2"\nC. NOT EXPOSED TO WEATHER:\n'
            '   SLABS, WALLS: 3/4"\n   BEAMS, COLUMNS: 1 1/2"',
            [None, 0.75, None, 3],
        ),
        (
            'CLEAR COVER:\nFOOTINGS    3"\nSLABS ON GRADE    1 1/2" FROM TOP\nWALLS    2"',
            [1.5, None, 2, 3],
        ),
        ('PROVIDE 3" OF COVER AROUND STRUCTURAL STEEL BELOW GRADE.', [None] * 4),
    ],
)
def test_each_member_takes_its_cover(note, expected):
    assert concrete("cover", note) == expected


def test_a_slabs_thickness_and_its_steel_may_be_in_two_notes():
    read = from_notes(
        "REINFORCE ALL SLABS ON GRADE WITH 6x6-W2.9xW2.9.",
        'SLAB ON GRADE SHALL BE 5" THICK.',
        'SLAB ON GRADE AT THE VAULT SHALL BE 8" THICK.',
    )
    assert_requirements(read, ground(5, MESH))


def test_a_slab_with_no_style_takes_the_general_notes():
    read = from_notes("WWF SHALL BE 6x6-W1.4xW1.4 UNLESS NOTED.", '4" SLAB ON GRADE WITH WWF.')
    assert_requirements(read, ground(4, LIGHT))


@pytest.mark.parametrize(
    ("place", "member"), [("THE SHOP", "slab_on_ground"), ("THE MEZZANINE", None)]
)
def test_a_bare_slab_is_on_ground_where_all_the_others_are(place, member):
    read = from_notes('4" SLAB ON GRADE W/ 6x6-W1.4xW1.4.', f'6" SLAB AT {place} W/ 6x6-W2.9xW2.9.')
    assert_requirements(read, ground(4, LIGHT), ground(6, MESH, member))
    assert bool(read.reading.assumptions) == bool(member)


def test_a_lap_in_one_slabs_note_is_not_the_others():
    read = from_notes('4" SOG W/ 6x6-W1.4xW1.4.', '8" SOG W/ 12x12-D8xD8, LAPPED 18".')
    assert_requirements(read, ground(4, LIGHT, lap=None), {"thickness": 8, "lap": 18})
    assert read.project.min_lap is None


def test_a_style_may_break_at_its_hyphen_before_a_line_that_looks_like_a_label():
    leader = 'BAY 2: 8" SLAB ON GRADE W/ 4x4-\nW4.0xW4.0 WWF. TOS EL = 100.00'
    assert_requirements(design(a_txt=leader), ground(8, HEAVY))


def test_wire_sizes_with_no_spacing_are_shown():
    assert "W4.0xW4.0" in shown(from_notes("USE W4.0xW4.0."))


def test_one_slab_may_be_the_same_as_another():
    read = from_notes('SOG-1 = 4" SLAB W/ 6x6-W1.4xW1.4.', 'SOG-2 = SAME AS SOG-1 EXCEPT 6" THICK.')
    assert_requirements(read, ground(4, LIGHT, id="SOG-1"), ground(6, LIGHT, id="SOG-2"))


@pytest.mark.parametrize("note", ["f'c = 4 KSI", "CONCRETE: 4,000 POUNDS PER SQUARE INCH."])
def test_a_bare_strength_is_for_all_concrete(note):
    read = from_notes(note, '4" SLAB ON GRADE W/ 6x6-W1.4xW1.4.', heading="NOTES")
    assert_requirements(read, {"fc": 4000})


@pytest.mark.parametrize(
    "note",
    [
        "CONCRETE OTHER THAN SLABS SHALL BE 3000 PSI. SLABS SHALL BE 4000 PSI.",
        "CONCRETE FOR FLOORS SHALL TEST 4000 PSI AT 28 DAYS; ALL OTHER 3000 PSI.",
        "SLABS: 4000 PSI CONCRETE, 2000 PSI AT 3 DAYS. ALL OTHER CONCRETE: 3000 PSI.",
        "SLAB CONCRETE IS 4000 PSI WITH W/C NOT TO EXCEED 0.45. ALL OTHER CONCRETE IS 3000 PSI.",
        "USE 3 KSI CONCRETE IN FOUNDATIONS AND 4 KSI ELSEWHERE.",
        "SLABS AND FOOTINGS SHALL BE 4000 AND 3000 PSI CONCRETE, RESPECTIVELY.",
    ],
)
def test_a_slab_takes_its_own_strength_and_a_footing_the_other(note):
    members = '4" SLAB ON GRADE W/ 6x6-W1.4xW1.4.', '36" SQ. x 12" FOOTING W/ (4) #5 E.W.'
    read = from_notes(note, *members, heading="NOTES", width=120)
    assert_requirements(read, ground(4, LIGHT, fc=4000), {"member": "footing", "fc": 3000})


def test_a_repeated_note_is_one_requirement():
    read = from_notes(MEMBERS[0], "SLAB REINFORCEMENT IS 6x6 W2.9/W2.9 WWF.", MEMBERS[0])
    assert_requirements(read, ground(5, MESH, id="5 in. slab on ground"))


def test_two_notes_on_one_slab_are_a_question():
    read = from_notes(MEMBERS[0], '5" SLAB ON GRADE WITH 6x6-W1.4xW1.4.')
    assert_requirements(read, ground(5, None))
    [question] = read.reading.disagreements
    assert question.values == ("6x6-W2.9xW2.9", "6x6-W1.4xW1.4")


def test_added_bars_are_shown():
    read = from_notes('3" SLAB ON DECK WITH 6x6-W1.4xW1.4 AND #4 @ 12" OVER GIRDERS.')
    assert "added bars" in shown(read)
