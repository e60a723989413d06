"""Schedules as they are drawn, typed and saved from spreadsheets."""

import csv
import io
import json

import pytest
import typst

from tests.engineer.making import assert_requirements, design, notes_of, shown
from tests.intake.making import pdf, table, text, xlsx

SET_BY_TYPST = """
#set page(width: 24in, height: 11in)
#set text(size: 9pt, hyphenate: false)
#let given = json(bytes(sys.inputs.given))
#text(size: 12pt, given.title)
#table(columns: given.rows.first().len(), stroke: eval(given.stroke), align: eval(given.align),
  inset: (x: 9pt, y: 5pt), ..given.rows.flatten())
NOTE: SEE THE PLAN FOR LOCATIONS AND THE TYPICAL DETAILS FOR DOWELS.
"""


def set_table(title, rows, stroke, align):
    given = json.dumps({"title": title, "rows": rows, "stroke": stroke, "align": align})
    data = typst.compile(
        SET_BY_TYPST.encode(), sys_inputs={"given": given}, ignore_system_fonts=True
    )
    return {"a_pdf": data}


def drawn(title, rows, ruled):
    widths = [
        20 + 6.5 * max(len(line) for cell in cells for line in cell.split("\n"))
        for cells in zip(*rows, strict=True)
    ]
    return {"a_pdf": pdf(text(30, 712, title, size=12) + table(30, 700, widths, rows, ruled))}


def as_csv(title, rows):
    stream = io.StringIO()
    csv.writer(stream).writerows([[title], [], *rows])
    return {"a_csv": stream.getvalue()}


def typed(title, rows, separator):
    rows = [[cell.replace("\n", " ") for cell in row] for row in rows]
    widths = [max(map(len, cells)) * (separator != "\t") for cells in zip(*rows, strict=True)]
    lines = [separator.join(map(str.ljust, row, widths)) for row in rows]
    return {"a_txt": "\n".join([title, "", *lines])}


FORMS = {
    "ruled": lambda *given: drawn(*given, True),
    "unruled": lambda *given: drawn(*given, False),
    "centered": lambda *given: set_table(*given, "0.5pt", "center + horizon"),
    "centered, unruled": lambda *given: set_table(*given, "none", "center + horizon"),
    "rows ruled": lambda *given: set_table(*given, "(y: 0.5pt, x: none)", "left + top"),
    "columns ruled": lambda *given: set_table(*given, "(x: 0.5pt, y: none)", "center + top"),
    "workbook": lambda title, rows: {"a_xlsx": xlsx({"Sheet1": [[title], *rows]})},
    "csv": as_csv,
    "spaces": lambda *given: typed(*given, "   "),
    "tabs": lambda *given: typed(*given, "\t"),
    "bars": lambda *given: typed(*given, " | "),
}


def row(id, member, thickness, specified, **more):
    return {"id": id, "member": member, "thickness": thickness, "specified": specified, **more}


SCHEDULES = {
    "SPREAD FOOTING SCHEDULE": (
        [
            ["TYPE", "DIMENSIONS", "DEPTH", "REINF.", "REMARKS"],
            ["F4.0", "4'-0\" x 4'-0\"", '12"', "5-#5 EA. WAY", ""],
            [
                "F3040",
                "3'-0\" x 4'-0\"",
                "1'-4\"",
                "(5) #5 SHORT WAY, BOTT\n(4) #5 LONG WAY, BOTT",
                "AT STAIR",
            ],
            ["F-10", "10'-0\" SQ.", "2'-0\"", '#7 @ 8" O/C E.W. T&B', ""],
        ],
        [
            row("F4.0", "footing", 12, "(5) #5 each way", width=48),
            row(
                "F3040",
                "footing",
                16,
                "(5) #5 short way bottom, (4) #5 long way bottom",
                width=None,
            ),
            row("F-10", "footing", 24, "#7 @ 8 each way top and bottom", width=120),
        ],
    ),
    "WALL FOOTINGS": (
        [
            ["MARK", "WIDTH", "THICK.", "LONGITUDINAL", "TRANSVERSE", "DOWELS"],
            ["WF2", "2'-0\"", '12"', "(3) #5", '#4 @ 18"', '#5 @ 32"'],
            ["WF3", "3'-0\"", '14"', "(4) #5", "-", '#5 @ 16"'],
        ],
        [
            row("WF2", "footing", 12, "(3) #5 long., #4 @ 18 trans.", width=24),
            row("WF3", "footing", 14, "(4) #5 long."),
        ],
    ),
    "FLOOR SLAB TYPES": (
        [
            ["TAG", "AREA", "T (IN)", "f'c (PSI)", "WELDED WIRE", "BASE"],
            ["SOG-A", "OFFICE", "4", "3500", "6x6-W1.4xW1.4", '4" GRAVEL'],
            ["SOG-B", "COOLER", "6.5", "4000", "12x12-D8xD8", '6" GRAVEL'],
        ],
        [
            row("SOG-A", "slab_on_ground", 4, "6x6 W1.4/W1.4", fc=3500, location="OFFICE"),
            row("SOG-B", "slab_on_ground", 6.5, "12x12 D8/D8", fc=4000),
        ],
    ),
    "DECK AND SLAB SCHEDULE": (
        [
            ["MARK", "STEEL DECK", "TOTAL\nTHICKNESS", "CONCRETE", "SLAB\nREINFORCEMENT"],
            ["D1", '2" x 20 GA', '5 1/4"', "LIGHTWEIGHT", "6x6-W2.1xW2.1"],
            ["D2", '3" x 18 GA', '7 1/2"', "NORMAL", "4x4-W2.9xW2.9"],
            ["R1", '1 1/2" x 22 GA', "-", "NONE", "-"],
        ],
        [
            row("D1", "deck_slab", 3.25, "6x6 W2.1/W2.1", lightweight=True),
            row("D2", "deck_slab", 4.5, "4x4 W2.9/W2.9", lightweight=None),
        ],
    ),
    "TILT-UP PANEL SCHEDULE": (
        [
            ["PANEL", "THK", "VERT. BARS", "HORIZ. BARS", "JAMB BARS", "LAYERS"],
            ["P-1", '7 1/4"', '#5 @ 12"', '#4 @ 16"', "(4) #6", "1"],
            ["P-2", '9 1/4"', '#5 @ 14"', '#4 @ 18"', "(6) #6", "2"],
        ],
        [
            row("P-1", "wall", 7.25, "#5 @ 12 vert, #4 @ 16 horiz"),
            row("P-2", "wall", 9.25, "#5 @ 14 vert 2 layers, #4 @ 18 horiz 2 layers"),
        ],
    ),
    "RETAINING WALL SCHEDULE": (
        [
            [
                "WALL TYPE",
                "H",
                "STEM",
                "FTG DEPTH",
                "STEM VERT.",
                "STEM HORIZ.",
                "FTG TOP TRANS.",
                "FTG TOP LONG.",
            ],
            ["1", "6'-0\"", '10"', '14"', '#5 @ 12"', '#4 @ 10"', '#5 @ 10"', '#4 @ 12"'],
        ],
        [
            row("1", "retaining_wall", 10, "#5 @ 12 vert, #4 @ 10 horiz"),
            row("1 footing", "footing", 14, "#5 @ 10 top trans, #4 @ 12 top long"),
        ],
    ),
    "FOUNDATION WALL SCHEDULE": (
        [
            ["MARK", "THICKNESS", "VERTICAL", "", "HORIZONTAL", ""],
            ["", "", "SIZE", "SPACING", "SIZE", "SPACING"],
            ["FW1", '8"', "#5", '16"', "#4", '12"'],
            ["FW2", '10"', "#6", '12"', "#4", '10"'],
        ],
        [
            row("FW1", "wall", 8, "#5 @ 16 vert, #4 @ 12 horiz"),
            row("FW2", "wall", 10, "#6 @ 12 vert, #4 @ 10 horiz"),
        ],
    ),
    "SHEAR WALL SCHEDULE": (
        [
            ["MARK", "SW1", "SW2"],
            ["THICKNESS", '12"', '14"'],
            ["VERTICAL", '#5 @ 12" E.F.', '#6 @ 12" E.F.'],
            ["HORIZONTAL", '#5 @ 10" E.F.', '#5 @ 8" E.F.'],
        ],
        [
            row("SW1", "wall", 12, "#5 @ 12 vert EF, #5 @ 10 horiz EF"),
            row("SW2", "wall", 14, "#6 @ 12 vert EF, #5 @ 8 horiz EF"),
        ],
    ),
    "ONE-WAY SLAB SCHEDULE": (
        [
            ["SLAB", "DEPTH", "BOTTOM BARS", "TOP BARS", "TEMP. BARS"],
            ["1S1", '6"', "#4 @ 8", "#4 @ 12", "#4 @ 16"],
        ],
        [row("1S1", "one_way_slab", 6, "#4 @ 8 main bottom, #4 @ 12 main top, #4 @ 16 temp.")],
    ),
    "SLAB LEGEND": (
        [
            ["SYMBOL", "DESCRIPTION"],
            ["S5", '5" SLAB ON GRADE WITH\n6x6-W2.9xW2.9 WWF'],
            ["T2", '2" TOPPING WITH 6x6-W1.4xW1.4'],
        ],
        [row("S5", "slab_on_ground", 5, "6x6 W2.9/W2.9"), row("T2", "topping", 2, "6x6 W1.4/W1.4")],
    ),
    "CMU WALL SCHEDULE": (
        [
            ["MARK", "THICKNESS", "VERTICAL", "HORIZONTAL"],
            ["MW8", '8"', '#5 @ 32"', '(2) #4 @ 48"'],
        ],
        [],
    ),
    "PIER SCHEDULE": (
        [["MARK", "SIZE", "VERTICAL", "TIES"], ["P1", '18" x 18"', "(8) #6", '#3 @ 12"']],
        [],
    ),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("title", SCHEDULES)
def test_a_schedule_reads_the_same_in_every_form(title, form):
    rows, expected = SCHEDULES[title]
    assert_requirements(design(**FORMS[form](title, rows)), *expected)


@pytest.mark.parametrize("form", FORMS)
def test_a_table_of_mixes_gives_each_member_its_strength(form):
    mixes = [
        ["LOCATION", "28-DAY\nSTRENGTH (PSI)", "MAX W/C", "EXPOSURE CLASS"],
        ["FOOTINGS", "3000", "0.55", "F0"],
        ["INTERIOR SLABS ON GRADE", "3500", "0.50", "F0"],
        ["EXTERIOR SLABS", "4500", "0.45", "F2"],
    ]
    slabs = '4" SLAB ON GRADE W/ 6x6-W1.4xW1.4.\n\n6" EXTERIOR SLAB ON GRADE W/ 6x6-W2.9xW2.9.'
    read = design(**FORMS[form]("CONCRETE MIX SCHEDULE", mixes), b_txt=slabs)
    assert [each.fc for each in read.requirements] == [3500, 4500]


@pytest.mark.parametrize("form", FORMS)
def test_a_lap_table_is_read_for_the_jobs_concrete(form):
    laps = [
        ["WIRE", "f'c = 3000 PSI", "", "f'c = 4000 PSI", ""],
        ["", "TOP", "OTHER", "TOP", "OTHER"],
        ["D10", "21", "17", "18", "14"],
        ["D20", "30", "23", "26", "20"],
    ]
    read = design(**FORMS[form]("WWR LAP SCHEDULE", laps), b_txt="ALL CONCRETE IS 4000 PSI.")
    assert notes_of(read) == {
        "lap_schedule": [{"up_to": "D10.0", "lap": 14}, {"up_to": "D20.0", "lap": 20}]
    }


def test_the_bars_lap_table_counts_only_where_a_note_says_so():
    laps = as_csv(
        "LAP SPLICES", [["BAR", "CMU", "CONCRETE"], ["#4", '28"', '24"'], ["#5", '36"', '30"']]
    )
    assert notes_of(design(**laps)) == {}
    note = "LAP WWR AS THE REBAR LAP SCHEDULE REQUIRES FOR A BAR OF EQUAL DIAMETER."
    lengths = [(each.up_to, each.lap) for each in design(**laps, b_txt=note).project.lap_schedule]
    assert lengths == [("D20.0", 24), ("D31.0", 30)]


def test_columns_with_no_direction_give_no_steel():
    rows = [
        ["PANEL", "THICK.", "TYPE A", "TYPE B"],
        ["WP-2", '7.5"', '#5 @ 14" E.F.', '#4 @ 14" E.F.'],
    ]
    read = design(**as_csv("TILT-UP PANEL SCHEDULE", rows))
    assert_requirements(read, row("WP-2", "wall", 7.5, None))
    assert "which way" in shown(read)


def tabbed(*lines):
    return design(a_txt="\n".join(line.replace("|", "\t") for line in lines))


@pytest.mark.parametrize(
    ("lines", "wanted"),
    [
        (
            ["FOOTINGS", "MARK|W|L|D|QTY|BAR|DIRECTION", 'F1|5\'-0"|5\'-0"|14"|6|#5|EACH WAY'],
            [row("F1", "footing", 14, "(6) #5 each way", width=60)],
        ),
        (
            [
                "FOOTING SCHEDULE",
                "MARK|WIDTH|DEPTH|REINFORCING CROSSWISE||||REINFORCING LENGTHWISE|||",
                "|||No.|SIZE|LENGTH|SPACING|No.|SIZE|LENGTH|SPACING",
                'FC3|3\'-0"|12"|-|#5|2\'-6"|14"|3|#5|CONT|EQ',
            ],
            [row("FC3", "footing", 12, "#5 @ 14 transverse, (3) #5 longitudinal", width=36)],
        ),
        (
            [
                "FOOTING SCHEDULE (BARS ARE EACH WAY, TOP & BOTTOM)",
                "MARK|SIZE (FT)|T|REINF.",
                "F6|6 x 6|16|7-#5",
            ],
            [row("F6", "footing", 16, "(7) #5 each way top and bottom", width=72)],
        ),
        (
            [
                "FOOTING SCHEDULE",
                "MARK|DEPTH|REINF.",
                "F3|12|(4) #4 E.W.",
                "F4|12|(5) #4 E.W. BOT.",
                "NOTES:",
                "1. SCHEDULED REINFORCING IS TOP AND BOTTOM UNLESS NOTED.",
            ],
            [
                row("F3", "footing", 12, "(4) #4 E.W. T&B"),
                row("F4", "footing", 12, "(5) #4 E.W. BOT."),
            ],
        ),
        (
            [
                "WALL SCHEDULE",
                "WALL|LEVEL|THK|REINF.",
                "W1|1-3|14|#6@12 E.W.",
                "W1|4-6|12|#5@12 E.W.",
            ],
            [
                row("W1 level 1-3", "wall", 14, "#6 @ 12 E.W."),
                row("W1 level 4-6", "wall", 12, "#5 @ 12 E.W."),
            ],
        ),
        (
            [
                "PANEL SCHEDULE",
                "PANEL NO.|THK.|VERT.|HORIZ.|NOTES",
                "7, 8|9.25|#5@10|#4@16|DOUBLE LAYER",
            ],
            [row("7, 8", "wall", 9.25, "#5 @ 10 vert 2 layers, #4 @ 16 horiz 2 layers")],
        ),
        (
            [
                "SLAB ON GRADE SCHEDULE",
                "MARK|T|WWR|LAP|GRADE|REMARKS",
                "S1|6|12x12 D8/D8|16|80|SHOP",
            ],
            [{"id": "S1", "lap": 16, "specified_grade": 80, "location": "SHOP"}],
        ),
        (
            ["RETAINING WALLS", "TYPE|H|STEM|VERT|HORIZ|DOWELS", "A|8'-0\"|10|#4@12|#4@16|#5@12"],
            [
                row("A", "retaining_wall", 10, "#4 @ 12 vert, #4 @ 16 horiz"),
                row("A dowels", "retaining_wall", 10, "#5 @ 12 vert"),
            ],
        ),
        (
            ["ONE-WAY SLABS", "MARK|T|TOP LEFT|TOP RIGHT|S&T BARS", "S1|6|#4@12|#5@12|#4@18"],
            [row("S1", "one_way_slab", 6, None)],
        ),
        (
            [
                "FOOTINGS",
                "MARK|THICKNESS|REINF. DIRECTION 1|REINF. DIRECTION 2",
                "F1|18|#6@12|#5@12",
            ],
            [row("F1", "footing", 18, "#6 @ 12 X direction, #5 @ 12 Y direction")],
        ),
        (
            ["WALL REINFORCING", "THICKNESS|HORIZ|VERT|LOCATION", '10"|#4@16|#4@18|EACH FACE'],
            [row("10 in. wall", "wall", 10, "#4 @ 16 horiz E.F., #4 @ 18 vert E.F.")],
        ),
        (
            ["SLAB SCHEDULE", "LOCATION|SLAB|WWR", 'OFFICE SOG|4"|6x6-W1.4xW1.4'],
            [{"member": "slab_on_ground", "thickness": 4, "location": "OFFICE"}],
        ),
        (
            ["STRIP FOOTINGS", "MARK|SIZE (W x D)|LONG. BARS", "SF2|2'-0\" x 1'-0\"|3-#5"],
            [row("SF2", "footing", 12, "(3) #5 long.", width=24)],
        ),
        (
            ["FOOTINGS", "ID|B x L|H|BARS (EA. DIR.)", 'F-1|5\'-6" x 5\'-6"|14"|6-#5'],
            [row("F-1", "footing", 14, "(6) #5 each way", width=66)],
        ),
        (
            ["TILT PANELS", "PANEL|T|EXTERIOR FACE|INTERIOR FACE", "T1|9|#5@12 E.W.|#4@12 E.W."],
            [row("T1", "wall", 9, "#5 @ 12 E.W. outside face, #4 @ 12 E.W. inside face")],
        ),
        (["WWR LAP SPLICE SCHEDULE", "STYLE|LAP", "6x6-W1.4xW1.4|8", "4x4-W4.0xW4.0|10"], []),
    ],
    ids=lambda value: value[1] if value and isinstance(value[0], str) else "",
)
def test_other_offices_headings(lines, wanted):
    assert_requirements(tabbed(*lines), *wanted)


def test_a_table_of_mixes_may_group_its_rows():
    mixes = "MEMBER,STRENGTH (PSI)\nSLAB ON GRADE:,\nINTERIOR,3500\nSLABS ON DECK:,\nTYPICAL,4000"
    slabs = '1. 4" SLAB ON GRADE W/ 6x6-W1.4xW1.4.\n2. 3" CONC. ON 2" DECK W/ 6x6-W1.4xW1.4.'
    read = design(a_csv=mixes, b_txt=slabs)
    assert [row.fc for row in read.requirements] == [3500, 4000]


def test_a_note_that_only_explains_top_and_bottom_adds_no_layer():
    note = "1. SCHEDULED REINFORCING IS AT THE BOTTOM UNLESS NOTED AS TOP AND BOTTOM."
    read = tabbed("FOOTING SCHEDULE", "DESIG.|DEPTH|REINF.", "F3|12|(4) #4 E.W.", "NOTES:", note)
    assert_requirements(read, row("F3", "footing", 12, "(4) #4 E.W."))


def test_each_value_keeps_its_cell():
    rows = [["Mark", "Thickness", "Mesh"], ["S1", 5, "6x6-W2.9xW2.9"]]
    [slab] = design(a_xlsx=xlsx({"Slabs on grade": rows})).requirements
    assert (slab.sources["thickness"].cell, slab.sources["specified"].cell) == ("B2", "C2")
