"""General notes in many offices' words. Each expected value is what its sentence says."""

import pytest

from tests.engineer.making import design, from_notes, notes_of, numbered, shown

ALLOWED = {"method": "pre_approved_equal"}
SHEETS = {"sheets_only": True}
G60 = {"bar_grade": 60}


def without(*members):
    return ALLOWED | {"excluded": [{"member": member} for member in members]}


def up_to(bar):
    return ALLOWED | {"largest_replaced_bar": bar}


CRITERIA = [
    ("RISK CATEGORY II, SITE CLASS C, SEISMIC DESIGN CAT. B", {"sdc": "B"}),
    ("THE BUILDING FALLS IN CATEGORY C FOR SEISMIC DESIGN.", {"sdc": "C"}),
    ("SEISMIC DESIGN CATEGORY (ASCE 7 TABLE 11.6-1): D", {"sdc": "D"}),
    ("GOVERNING CODE: 2018 IBC WITH LOCAL AMENDMENTS.", {"code": "ACI 318-14"}),
    ("DESIGN IS PER THE INTERNATIONAL BUILDING CODE (IBC), 2009 EDITION.", {"code": "ACI 318-08"}),
    ("Comply with the 2024 edition of the International Building Code.", {"code": "ACI 318-19"}),
    ("2022 CALIFORNIA BUILDING CODE (CBC).", {"code": "ACI 318-19"}),
    ("OHIO BUILDING CODE, BASED ON IBC-2015.", {"code": "ACI 318-14"}),
    ("CONCRETE DESIGN: ACI 318-14. MASONRY: TMS 402-16.", {"code": "ACI 318-14"}),
    ("CONFORM TO ACI 318 (2019) AND ACI 301.", {"code": "ACI 318-19"}),
    ("DETAILING IS PER ACI 318, 25.5 AND ACI 318: 14.2.", {}),
    ("THE EXISTING BUILDING WAS DESIGNED TO THE 2009 IBC.", {}),
    ("2021 INTERNATIONAL ENERGY CONSERVATION CODE.", {}),
    ("SITE CLASS D, SEISMIC DESIGN CATEGORY = C, RISK CATEGORY II.", {"sdc": "C"}),
    ('SEISMIC DESIGN CATEGORY (SDC): "D"', {"sdc": "D"}),
    ("THE BUILDING IS ASSIGNED TO SEISMIC DESIGN CATEGORY A.", {"sdc": "A"}),
    ("IN SEISMIC DESIGN CATEGORY D, E OR F, INSPECT ALL HOOPS.", {}),
    ("CONCRETE IS DESIGNED TO THE BUILDING CODE (ACI 318), 2014 EDITION.", {"code": "ACI 318-14"}),
    ("SEISMIC DATA:\nSITE CLASS D\nDESIGN CATEGORY C", {"sdc": "C"}),
]
MATERIALS = [
    ("WWR: ASTM A1064.\na. Finish: Epoxy coated to ASTM A884.", {"coating": "epoxy"}),
    ("ONLY DEFORMED WELDED WIRE REINFORCEMENT IS ACCEPTABLE.", {"deformed_only": True}),
    ("REINFORCING OTHER THAN WELDED WIRE FABRIC SHALL BE GRADE 60.", G60),
    ("WWR WITH A YIELD STRENGTH ABOVE 60 KSI SHALL BE TESTED.", {}),
    ('WWR DESIGNATED WITH A "D" SHALL BE DEFORMED.', {}),
    ("WWR MAY BE DEFORMED AT THE CONTRACTOR'S OPTION.", {}),
    ("MESH THAT IS DEFORMED OR RUSTED SHALL BE REJECTED.", {}),
    ("WWR SHALL BE MANUFACTURED FROM DEFORMED WIRE.", {"deformed_only": True}),
    ("EPOXY-COATED WWR SHALL BE TIED WITH PLASTIC-COATED WIRE.", {}),
    ("CUT ENDS OF GALVANIZED MESH SHALL BE PAINTED.", {}),
    ("ALL WWF EXPOSED TO DEICING SALTS SHALL BE EPOXY COATED.", {}),
    ("BARS SHALL BE EPOXY COATED, AND WWF SHALL BE ASTM A1064.", {}),
    ("WWF SHALL BE FREE OF OIL, EPOXY, AND LOOSE RUST.", {}),
    ("WWF FROM ROLLS SHALL BE FLATTENED AND SHALL NOT BE WALKED ON.", {}),
    ("MATERIALS:\nBARS ...... ASTM A615, GR. 60\nWELDABLE BARS ...... ASTM A706", G60),
    ("THE YIELD STRENGTH OF WWR USED IN CALCULATIONS SHALL NOT EXCEED 80 KSI.", {}),
    ("WELDED WIRE FABRIC SHALL BE UNGALVANIZED.", {}),
    ("WWR IN THE WASH BAY SHALL BE EPOXY COATED.", {}),
    ("WWR FOR SHEAR REINFORCEMENT SHALL BE DEFORMED, GRADE 80.", {}),
    ("WWR FOR THIS PROJECT SHALL BE EPOXY COATED IN ACCORDANCE WITH A884.", {"coating": "epoxy"}),
    ("WWR SHALL NOT BE SHIPPED IN SHEETS LONGER THAN 20 FEET.", {}),
    ("WWF W4.0 AND HEAVIER SHALL BE FURNISHED IN FLAT SHEETS.", {}),
    ("ONLY SHEET-TYPE WELDED WIRE FABRIC WILL BE ACCEPTED.", SHEETS),
    ("WWF SHALL CONFORM TO ASTM A1064. EPOXY-COATED WWF SHALL CONFORM TO ASTM A884.", {}),
    ("STEEL BAR MATS: ASTM A184, MADE OF ASTM A615 GRADE 40 BARS.", {}),
    ("EPOXY-COATED WELDED-WIRE REINFORCEMENT.", {}),
    ("WWR: ASTM A1064, 65 KSI PLAIN, 70 KSI DEFORMED.", {"wwr_grade": 65, "deformed_grade": 70}),
    ("WIRE FOR WWR SIZES D4 AND LARGER SHALL BE DEFORMED.", {}),
    (
        'WIRE FABRIC SHALL BE GALVANIZED AND SHALL LAP NOT LESS THAN 12".',
        {"coating": "galvanized", "min_lap": 12},
    ),
    ("REFERENCES:\nA. ASTM A884 - EPOXY-COATED WELDED WIRE REINFORCEMENT.", {}),
    ("ASTM A1060, STANDARD SPECIFICATION FOR ZINC-COATED WELDED WIRE REINFORCEMENT.", {}),
    ("REBAR: ASTM A615 GR. 60.", G60),
    ("REINFORCING SHALL BE NEW BILLET STEEL, Fy = 60,000 PSI.", G60),
    ("ALL REINFORCING STEEL SHALL BE GRADE 60, EXCEPT #3 TIES MAY BE GRADE 40.", G60),
    ("BARS SHALL BE GRADE 40 FOR #3 AND GRADE 60 FOR #4 AND LARGER.", G60),
    ("BARS TO BE WELDED SHALL BE ASTM A706, GRADE 80.", {}),
    ("REINFORCING BARS, INCLUDING TIES AND STIRRUPS, SHALL BE ASTM A615 GRADE 60.", G60),
    ("BARS: ASTM A615, GRADE 60. WELDED WIRE FABRIC: ASTM A1064.", G60),
    ("DEFORMED BARS SHALL BE A615 GRADE 60 AND WELDED WIRE FABRIC SHALL BE ASTM A1064.", G60),
    ("BARS ARE GRADE 60; WWR IS ASTM A1064, GRADE 70.", G60 | {"wwr_grade": 70}),
    ("WELDED WIRE FABRIC: ASTM A185, Fy = 65 KSI, FLAT SHEETS ONLY.", {"wwr_grade": 65} | SHEETS),
    ("WWR SHALL HAVE A MINIMUM YIELD STRENGTH OF 80,000 PSI.", {"wwr_grade": 80}),
    ("WWR SHALL HAVE A TENSILE STRENGTH OF 75 KSI.", {}),
    ("PROVIDE W.W.F. IN FLAT SHEETS, NOT ROLLS.", SHEETS),
    ("ROLLED MESH IS NOT PERMITTED.", SHEETS),
    ("WELDED WIRE FABRIC SHALL CONFORM TO ASTM A1064. DO NOT USE ROLLS.", SHEETS),
    ("WWF MAY BE FURNISHED IN SHEETS OR ROLLS.", {}),
    ("FOR WWF SUPPORTS SEE SHEET S-301.", {}),
    ("ALL WELDED WIRE REINFORCEMENT SHALL BE DEFORMED.", {"deformed_only": True}),
    ("PLAIN WWR IS NOT PERMITTED.", {"deformed_only": True}),
    ("WWR SHALL BE PLAIN OR DEFORMED WIRE TO ASTM A1064.", {}),
    ("ALL WWF SHALL BE EPOXY COATED PER ASTM A884.", {"coating": "epoxy"}),
    ("Welded wire fabric shall be hot-dip galvanized to ASTM A1060.", {"coating": "galvanized"}),
    ("WHERE NOTED, WWF SHALL BE EPOXY COATED.", {}),
    ("SUPPORT WWF ON GALVANIZED CHAIRS.", {}),
    ("TIE WWF WITH STAINLESS STEEL WIRE.", {}),
    ("WWF SHALL BE UNCOATED; GALVANIZED OR EPOXY WIRE IS NOT REQUIRED.", {}),
    ("WWR WIRE SPACING SHALL NOT EXCEED 16 INCHES.", {"max_spacing": 16}),
]
LAPS = [
    ("LAP WWR ONE FOOT.", {"min_lap": 12}),
    ("SPLICE WWR BY OVERLAPPING ONE MESH AND 2 INCHES.", {"lap_spaces": 1, "lap_extra": 2}),
    ('MESH LAPS SHALL BE EQUAL TO OR GREATER THAN 8".', {"min_lap": 8}),
    ('WWF OVERLAP SHALL EXCEED THE WIRE SPACING BY 2".', {"lap_spaces": 1, "lap_extra": 2}),
    ('WWF SHALL BE LAPPED 8" AND REINFORCING BARS 24".', {"min_lap": 8}),
    ('WWF SHALL NOT BE LAPPED MORE THAN 18".', {}),
    ('WWF SHALL BE LAPPED 8" AND TURNED DOWN 12" INTO THE THICKENED EDGE.', {"min_lap": 8}),
    ('EXTEND WWF 12" PAST THE COLD JOINT TO LAP WITH THE NEXT POUR.', {}),
    ('LAP WWF 12", AND PLACE ON CHAIRS OVER THE VAPOR BARRIER.', {"min_lap": 12}),
    (
        'END LAPS OF MESH SHALL BE 12". SIDE LAPS SHALL BE 8".',
        {"min_end_lap": 12, "min_side_lap": 8},
    ),
    ('LAP WWF 8" (12" AT ENDS).', {"min_end_lap": 12, "min_side_lap": 8}),
    (
        'LAP WWR ENDS ONE SPACE PLUS 2", BUT NOT LESS THAN 10", AND EDGES 6".',
        {"end_lap_spaces": 1, "end_lap_extra": 2, "min_end_lap": 10, "min_side_lap": 6},
    ),
    ('LAP WWF 8" AND OFFSET END LAPS.', {"min_lap": 8}),
    ("LAP WWF TWICE THE WIRE SPACING.", {"lap_spaces": 2}),
    ('WWF LAPS SHALL BE THE GREATER OF 1.5 TIMES THE WIRE SPACING OR 10".', {"min_lap": 10}),
    (
        'WWF SHALL OVERLAP THE SPACING OF CROSS WIRES PLUS 2", NOT LESS THAN 6".',
        {"lap_spaces": 1, "lap_extra": 2, "min_lap": 6},
    ),
    ('WWF LAP = SPACING OF WIRES + 2".', {"lap_spaces": 1, "lap_extra": 2}),
    ('LAP MESH 6" MIN. BAR LAPS ARE 24" MIN.', {"min_lap": 6}),
    ('LAP WWR TWO CROSS WIRES PLUS 2".', {"lap_spaces": 1, "lap_extra": 2}),
    (
        "LAP WWF ONE FULL MESH AT SIDES AND TWO FULL MESHES AT ENDS.",
        {"side_lap_spaces": 1, "end_lap_spaces": 2},
    ),
    ('LAP WWF 12" MINIMUM AT SIDES AND ENDS.', {"min_lap": 12}),
    ("LAP ALL MESH 1'-0\".", {"min_lap": 12}),
    ("LAP WELDED WIRE FABRIC TWO FULL MESHES.", {"lap_spaces": 2}),
    ("Overlap WWR one cross wire spacing plus two inches.", {"lap_spaces": 1, "lap_extra": 2}),
    ('WWF SPLICES: ONE (1) MESH + 2" (6" MIN.)', {"lap_spaces": 1, "lap_extra": 2, "min_lap": 6}),
    ('LAP WWF TWO SQUARES OR 12", WHICHEVER IS GREATER.', {"lap_spaces": 2, "min_lap": 12}),
    ('LAP BARS 24" AND WWF 8".', {"min_lap": 8}),
    ('LAP WWF 8" AND BARS 48 DIAMETERS, 24" MINIMUM.', {"min_lap": 8}),
    ('PROVIDE 6" MINIMUM LAPS IN WWF AND TIE AT 24" O.C.', {"min_lap": 6}),
    ("WWF SHALL CONFORM TO ASTM A1064. LAP EDGES A MINIMUM OF 8 INCHES.", {"min_lap": 8}),
    ("WWR LAPS SHALL BE AT LEAST TWELVE (12) INCHES.", {"min_lap": 12}),
    ("LAP WWR 300 mm.", {"min_lap": pytest.approx(11.81, abs=0.01)}),
    ('STAGGER WWF LAPS 24".', {}),
    ('LAP BARS 30".', {}),
    ('PLACE WWF OVER THE VAPOR RETARDER, LAPPED 6" AND TAPED.', {}),
    ("LAP WWF 1 1/2 SQUARES.", {}),
    ('LAP WWF 12" AT ENDS AND 6" AT SIDES.', {"min_end_lap": 12, "min_side_lap": 6}),
    ("MINIMUM LAP SPLICES: BARS 48 DIAMETERS; WWF 8 INCHES.", {"min_lap": 8}),
]
SUBSTITUTIONS = [
    ("WWR CAN BE USED FOR ANY BARS AT EQUAL AREA, EXCEPT IN COLUMNS.", without("column")),
    ("THE WWR YIELD USED FOR CONVERSION IS LIMITED TO 75 KSI IN SLABS.", {}),
    ("DEFORMED WWR OF THE SAME AREA IS AN APPROVED ALTERNATE TO BARS.", ALLOWED),
    ("BARS SHOWN MAY BE FURNISHED AS DEFORMED WWR, OTHER THAN IN BEAMS.", without("beam")),
    ("WWR MAY STAND IN FOR BARS. COLUMNS ARE EXCLUDED.", without("column")),
    ("WWR MAY REPLACE BARS. EXCEPTIONS: COLUMNS, BEAMS.", without("column", "beam")),
    ("WWR MAY REPLACE BARS, BUT COLUMNS SHALL REMAIN AS DETAILED.", without("column")),
    ("CONTRACTOR MAY ELECT TO USE WWR RATHER THAN LOOSE BARS.", ALLOWED),
    ("WWR MAY REPLACE BARS ONLY WHERE SPECIFICALLY NOTED.", {"method": "direct"}),
    ("WHERE WWR IS SUBSTITUTED FOR BARS, WIRE SPACING MAY BE REDUCED.", {}),
    ("WWF IS NOT PERMITTED TO CROSS CONTROL JOINTS IN SLABS ON GRADE.", {}),
    ("HOOKING AND PULLING UP MESH IN SLABS IS PROHIBITED.", {}),
    ("THE ENGINEER TAKES NO EXCEPTION TO THE USE OF WWR IN PLACE OF BARS.", ALLOWED),
    ("CONTRACTOR MAY SUBMIT WWR AS AN ALTERNATE TO BARS FOR REVIEW.", {"method": "direct"}),
    ("EXCEPT IN FOOTINGS, WWR MAY REPLACE REINFORCING BARS.", without("footing")),
    ("WWR MAY REPLACE BARS IN ALL MEMBERS BUT COLUMNS AND BEAMS.", without("column", "beam")),
    ("WWR MAY REPLACE BARS (NOT IN FOOTINGS).", without("footing")),
    ("WWR MAY REPLACE BARS; HOWEVER, IT SHALL NOT BE USED IN COLUMNS.", without("column")),
    ("DEFORMED WWR MAY BE SUBSTITUTED FOR #5 AND SMALLER BARS.", up_to("#5")),
    ("WWR MAY REPLACE BARS UP TO AND INCLUDING NO. 6.", up_to("#6")),
    ("WWR MAY REPLACE BARS SMALLER THAN #6.", up_to("#5")),
    ("WWR MAY BE USED IN LIEU OF #3 AND #4 BARS.", up_to("#4")),
    ("WWR MAY BE USED IN LIEU OF REBAR. BARS LARGER THAN #6 SHALL NOT BE REPLACED.", up_to("#6")),
    ("WWR MAY BE SUBSTITUTED FOR REBAR EXCEPT FOR #7 AND LARGER BARS.", up_to("#6")),
    ("WWR MAY REPLACE BARS. SUBSTITUTION IS LIMITED TO #5 BARS OR SMALLER.", up_to("#5")),
    ("WWR MAY REPLACE #5 AND LARGER BARS.", ALLOWED),
    ("WWR MAY REPLACE BARS PROVIDED THE ENGINEER APPROVES IN WRITING.", {"method": "direct"}),
    ("WWR MAY REPLACE BARS. PRIOR WRITTEN APPROVAL IS REQUIRED.", {"method": "direct"}),
    ("WWR MAY REPLACE BARS. APPROVAL OF SHOP DRAWINGS IS REQUIRED.", ALLOWED),
    ("THE CONTRACTOR MAY FURNISH WELDED WIRE MATS FOR THE BARS SHOWN.", ALLOWED),
    ("WHERE BARS ARE SCHEDULED, EQUIVALENT WWR SHEETS ARE ACCEPTABLE.", ALLOWED),
    ("THE CONTRACTOR MAY PROPOSE WWR IN PLACE OF BARS.", {"method": "direct"}),
    ("BARS SHALL NOT BE REPLACED WITH WIRE REINFORCEMENT.", {"method": "direct"}),
    ("WWR IN LIEU OF REBAR IS AT THE CONTRACTOR'S DISCRETION, EXCLUDING BEAMS.", without("beam")),
    ("WWR MAY BE USED IN LIEU OF REINFORCING BARS.", ALLOWED),
    ("AT THE CONTRACTOR'S OPTION, BARS MAY BE REPLACED WITH WELDED WIRE REINFORCEMENT.", ALLOWED),
    ("SUBSTITUTION OF WWR FOR REBAR IS ACCEPTABLE, BUT NOT IN FOOTINGS.", without("footing")),
    (
        "WWR IS AN ACCEPTABLE ALTERNATIVE TO THE BARS, EXCEPT AT BEAMS, COLUMNS OR FOOTINGS.",
        without("beam", "column", "footing"),
    ),
    ("WWR MAY REPLACE BARS. SUBSTITUTION IS NOT PERMITTED IN COLUMNS.", without("column")),
    ("GRADE 80 WWR MAY BE SUBSTITUTED FOR GRADE 60 BARS.", ALLOWED | G60 | {"wwr_grade": 80}),
    ("WWR SHALL NOT BE SUBSTITUTED FOR BARS.", {"method": "direct"}),
    ("DO NOT REPLACE BARS WITH MESH WITHOUT THE ENGINEER'S APPROVAL.", {"method": "direct"}),
    ("WWR MAY REPLACE BARS ONLY WITH PRIOR APPROVAL OF THE ENGINEER.", {"method": "direct"}),
    ("FIBER REINFORCEMENT MAY BE SUBSTITUTED FOR WWF.", {}),
    ("BARS OF EQUAL AREA MAY BE SUBSTITUTED FOR WWF.", {}),
    ("WWF MAY BE REPLACED BY BARS OF EQUAL AREA.", {}),
    ("WWR SHALL NOT BE USED IN COLUMNS.", {"excluded": [{"member": "column"}]}),
    (
        "WWR WITH IDENTICAL CURTAILMENT IS PERMITTED IN PLACE OF BARS, OTHER THAN AS FOLLOWS:\n"
        "A. LONGITUDINAL STEEL OF SPECIAL MOMENT FRAMES\nB. SPECIAL STRUCTURAL WALLS",
        ALLOWED
        | {
            "identical_curtailment": True,
            "excluded": [
                {"system": "special_moment_frame", "usage": "flexure"},
                {"system": "special_wall"},
            ],
        },
    ),
]


@pytest.mark.parametrize(("note", "expected"), CRITERIA + MATERIALS + LAPS + SUBSTITUTIONS)
def test_a_note_gives_what_it_says_however_it_wraps(note, expected):
    for width in (200, 46, 38, 29):
        assert notes_of(from_notes(note, width=width)) == expected, width


@pytest.mark.parametrize("heading", ["MASONRY", "CONCRETE MASONRY UNITS:", "STEEL DECK", "STUCCO"])
def test_another_trades_notes_give_nothing(heading):
    notes = "BARS ARE GRADE 40.", 'LAP MESH 6".', "WIRE MESH SHALL BE GALVANIZED."
    assert notes_of(from_notes(*notes, heading=heading)) == {}


@pytest.mark.parametrize(
    "note",
    [
        "WWR MAY REPLACE BARS IN WALLS AND FOOTINGS.",
        "WWR SHALL NOT REPLACE BARS, EXCEPT IN WALLS AND FOOTINGS.",
        "WWR MAY REPLACE BARS IN WALLS AND FOOTINGS BUT SHALL NOT BE SUBSTITUTED IN BEAMS.",
        "WWR MAY REPLACE BARS. SUBSTITUTION IS LIMITED TO WALLS AND FOOTINGS.",
    ],
)
def test_leave_for_some_members_excludes_the_rest(note):
    read = notes_of(from_notes(note))
    excluded = {entry["member"] for entry in read["excluded"]}
    assert {"beam", "column", "slab_on_ground"} <= excluded
    assert not excluded & {"wall", "footing"}


def test_leave_for_deformed_wire_does_not_forbid_the_plain_mesh():
    read = from_notes(
        "DEFORMED WWR MAY REPLACE BARS.",
        "DEFORMED WELDED WIRE REINFORCEMENT SHALL BE ASTM A1064, GRADE 80.",
        '4" SLAB ON GRADE WITH 6x6-W1.4xW1.4.',
    )
    assert notes_of(read) == ALLOWED | {"deformed_grade": 80}


def test_each_kind_of_wire_has_its_own_grade():
    read = from_notes(
        "WWR SHALL BE GRADE 65 FOR PLAIN WIRE AND GRADE 80 FOR DEFORMED WIRE.",
        '4" SLAB ON GRADE WITH 6x6-W1.4xW1.4.',
        '8" SLAB ON GRADE WITH 12x12-D10xD10.',
    )
    assert notes_of(read) == {"wwr_grade": 65, "deformed_grade": 80}


def test_plain_wire_may_lap_by_its_spaces_and_deformed_wire_by_a_length():
    note = "Lap WWR one wire spacing plus 2 inches for plain wire and 8 inches for deformed wire."
    lap = {"lap_spaces": 1, "lap_extra": 2, "min_lap": 8, "lap_by_wire": True}
    assert notes_of(from_notes(note)) == lap


@pytest.mark.parametrize(
    ("note", "laps"),
    [
        ('LAP WWF 8" IN SLABS ON GRADE AND 12" IN ELEVATED SLABS.', [8, 12]),
        ("LAP PLAIN WWF TWO FULL SQUARES.", [12, None]),
        ('LAP PLAIN WWR 10". LAP DEFORMED WWR 18".', [10, 18]),
        ("LAP MESH 1 1/2 SQUARES.", [9, 6]),
    ],
)
def test_a_lap_for_some_slabs_goes_to_those(note, laps):
    slabs = '4" SLAB ON GRADE WITH 6x6-W1.4xW1.4.', '3" CONCRETE ON 2" DECK WITH 4x4-D4xD4.'
    read = from_notes(note, *slabs)
    assert ([row.lap for row in read.requirements], notes_of(read)) == (laps, {})


def test_a_longer_lap_in_one_place_leaves_the_usual_lap_elsewhere():
    slabs = '4" SLAB ON GRADE WITH 6x6-W1.4xW1.4.', '6" SLAB ON GRADE AT DOCK WITH 4x4-W4xW4.'
    read = from_notes('LAP WWF 8", EXCEPT 12" AT THE DOCK.', *slabs)
    assert ([row.lap for row in read.requirements], notes_of(read)) == ([None, 12], {"min_lap": 8})


def test_an_exception_that_cannot_be_checked_is_quoted_as_written():
    read = from_notes("WWR may replace bars, except in Grade Beams.")
    assert "in Grade Beams` is an exception" in shown(read)


def test_a_coating_for_some_slabs_goes_to_those():
    read = from_notes(
        "WWF IN EXTERIOR SLABS SHALL BE GALVANIZED.",
        '4" SLAB ON GRADE WITH 6x6-W1.4xW1.4.',
        '6" EXTERIOR SLAB ON GRADE WITH 6x6-W2.9xW2.9.',
    )
    assert read.project.coating is None
    assert ["GALV" in row.specified for row in read.requirements] == [False, True]


def test_a_heading_that_names_no_trade_is_told_by_its_first_note():
    notes = "UNITS ARE ASTM C90.", "BARS ARE GRADE 40.", "WIRE MESH SHALL BE GALVANIZED."
    assert notes_of(from_notes(*notes, heading="BEARING WALLS")) == {}


def test_a_slabs_wwr_is_shown_though_its_sentence_names_masonry():
    note = "CONTINUE THE WWF THROUGH THICKENED SLABS UNDER CMU WALLS."
    assert note in shown(from_notes("BARS ARE GRADE 60.", note))


def test_a_coating_for_a_named_area_goes_to_its_slab():
    read = from_notes(
        "WWR IN THE WASH BAY SHALL BE EPOXY COATED.",
        '4" SLAB ON GRADE WITH 6x6-W1.4xW1.4.',
        'AT THE WASH BAY, PROVIDE A 6" SLAB ON GRADE WITH 6x6-W2.9xW2.9.',
    )
    assert ["EPOXY" in row.specified for row in read.requirements] == [False, True]


def test_leave_with_a_proviso_keeps_to_its_members_and_is_shown():
    read = from_notes("WWR MAY REPLACE BARS IN WALLS ONLY, PROVIDED THAT THE AREA IS EQUAL.")
    assert {"member": "footing"} in notes_of(read)["excluded"]
    assert "terms that are not all checked" in shown(read)


def test_notes_that_disagree_are_asked_about():
    read = design(
        a_txt="\n".join(numbered('LAP WWF 8".')), b_txt="\n".join(numbered('LAP WWF 12".'))
    )
    assert read.project.min_lap is None
    [question] = read.reading.disagreements
    assert (question.field, question.values) == ("min_lap", ("8 in.", "12 in."))
    assert [str(source) for source in question.sources] == ["a.txt, line 2", "b.txt, line 2"]


def test_a_named_edition_outranks_the_building_codes():
    read = from_notes("2018 IBC.", "CONCRETE IS DESIGNED TO ACI 318-19.")
    assert read.project.code == "ACI 318-19"
    assert "adopts ACI 318-14" in read.reading.assumptions[0]


def test_an_unsupported_edition_is_named():
    read = from_notes("2012 IBC.")
    assert read.project.code is None
    assert "ACI 318-11" in shown(read)


def test_a_sentence_that_gave_no_value_is_shown_and_does_not_block():
    note = "DO NOT PULL WWF UP DURING THE POUR."
    [item] = from_notes("BARS ARE GRADE 60.", note).reading.not_read
    assert (item.text, item.blocking, item.source.line) == (note, False, 3)
