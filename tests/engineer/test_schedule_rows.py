"""What a schedule's remarks, footnotes and further rows say of its steel."""

import pytest

from tests.engineer.making import assert_requirements, design, shown
from tests.engineer.test_schedules import FORMS, row
from tests.intake.making import pdf, table, text
from wwrcheck.model.callout import parse_reinforcement

EACH_WAY = "#5 @ 12 E.W."


def read(title, *lines, form="csv"):
    return design(**FORMS[form](title, [line.split("|") for line in lines]))


def footing(heading, cell, form="csv"):
    lines = f"MARK|THICKNESS|REINFORCING|{heading}", f'F1|16"|{EACH_WAY}|{cell}'
    return read("FOOTING SCHEDULE", *lines, form=form)


@pytest.mark.parametrize("form", ["csv", "unruled", "spaces"])
@pytest.mark.parametrize(
    ("heading", "cell", "specified"),
    [
        ("REMARKS", "TOP & BOT.", "#5 @ 12 each way top and bottom"),
        ("REMARKS", "HOOK ENDS", "#5 @ 12 each way hooked"),
        ("REMARKS", "TWO MATS REQUIRED", "#5 @ 12 each way 2 layers"),
        ("REMARKS", "PROVIDE TOP MAT #4 @ 12 E.W.", "#5 @ 12 E.W. bottom, #4 @ 12 E.W. top"),
        ("REMARKS", "ALT: #6 @ 16 E.W.", "#5 @ 12 E.W. or #6 @ 16 E.W."),
        ("REMARKS", "SUPPORT BARS ON CHAIRS", EACH_WAY),
        ("REMARKS", "SAWCUT JOINTS AT 12 FT SPACING", EACH_WAY),
        ("REMARKS", "(4) #5 DOWELS", EACH_WAY),
        ("NO. OF LAYERS", "(2)", "#5 @ 12 each way 2 layers"),
        ("NO. OF LAYERS", "SINGLE", EACH_WAY),
        ("HOOKS", "YES", "#5 @ 12 each way hooked"),
        ("TOP BARS", "#4 @ 12 E.W.", "#5 @ 12 E.W. bottom, #4 @ 12 E.W. top"),
        ("TOP BARS", "NONE", EACH_WAY),
        ("WWR ALTERNATE", "6x6-D12xD12", "#5 @ 12 E.W. or 6x6 D12/D12"),
    ],
)
def test_another_column_adds_to_the_steel(heading, cell, specified, form):
    (got,) = footing(heading, cell, form).requirements
    assert meaning(got.specified) == meaning(specified)


def meaning(specified):
    callout = parse_reinforcement(specified)
    return callout.unread, [
        {(call.steel, call.way, call.faces, call.layers, call.hooked) for call in calls}
        for calls in callout.alternatives
    ]


@pytest.mark.parametrize(
    ("heading", "cell", "listed"),
    [
        ("REMARKS", 'REDUCE SPACING TO 6" AT BRACES', "REDUCE SPACING"),
        ("REMARKS", "USE #6 @ 12 BELOW GRADE", "BELOW GRADE"),
        ("REMARKS", "SEE NOTE 4", "NOTE 4"),
        ("TOP BARS", "SEE PLAN", "SEE PLAN"),
        ("REMARKS", "(1) TOP, (1) BOTTOM", "(1) TOP"),
        ("LAYERS", "VARIES", "VARIES"),
    ],
)
def test_words_on_the_steel_that_have_no_reading_leave_a_question(heading, cell, listed):
    package = footing(heading, cell)
    assert parse_reinforcement(package.requirements[0].specified).unread
    assert listed in shown(package)


def test_a_footnote_holds_for_the_rows_that_point_to_it():
    rows = [
        ["MARK", "THICKNESS", "REINFORCING", "NOTES"],
        ["F1", '12"', EACH_WAY, "1"],
        ["F2*", '14"', EACH_WAY, ""],
        ["F3", '16"', EACH_WAY, "1, 2"],
    ]
    notes = ["1. CENTER UNDER THE COLUMN.", "2. PROVIDE STANDARD HOOKS.", "* TOP AND BOTTOM."]
    page = text(30, 712, "FOOTING SCHEDULE", size=12) + table(
        30, 700, [60, 90, 110, 60], rows, True
    )
    for at, note in enumerate(notes):
        page += text(30, 605 - 12 * at, note)
    assert_requirements(
        design(a_pdf=pdf(page)),
        row("F1", "footing", 12, EACH_WAY),
        row("F2", "footing", 14, "#5 @ 12 E.W. T&B"),
        row("F3", "footing", 16, "#5 @ 12 E.W. hooked"),
    )


@pytest.mark.parametrize(
    ("lines", "wanted"),
    [
        (
            [
                "FOOTING SCHEDULE",
                'FTG.|A|B|C|REINF. "A" DIR.|REINF. "B" DIR.',
                'F2|6\'-0"|8\'-0"|16"|9-#6|7-#6',
            ],
            [row("F2", "footing", 16, "(9) #6 X direction, (7) #6 Y direction", width=None)],
        ),
        (
            [
                "FOOTING SCHEDULE",
                "MARK|DEPTH|LOWER MAT|UPPER MAT",
                f'F3|18"|{EACH_WAY}|SAME AS LOWER',
            ],
            [row("F3", "footing", 18, "#5 @ 12 E.W. bottom, #5 @ 12 E.W. top")],
        ),
        (
            ["FOOTINGS", "MARK|T|BARS (BOTTOM U.N.O.)", 'F8|22"|9-#7 E.W. TOP'],
            [row("F8", "footing", 22, "(9) #7 each way top")],
        ),
        (
            ["TILT PANEL SCHEDULE", "PANELS|THICKNESS|REINF.", f'1-12|8"|{EACH_WAY}'],
            [row("1-12", "wall", 8, EACH_WAY)],
        ),
        (
            ["WALL FOOTINGS", "MARK|T|CONT. BARS|CROSS BARS", 'WF2|12"|3-#5|#4 @ 24'],
            [row("WF2", "footing", 12, "(3) #5 long., #4 @ 24 trans.")],
        ),
        (
            [
                "WALL SCHEDULE",
                "TYPE|THICKNESS|DIRECTION|BAR SIZE|SPACING",
                'A|8"|VERTICAL|#5|12"',
                '||HORIZONTAL|#4|16"',
            ],
            [row("A", "wall", 8, "#5 @ 12 vert., #4 @ 16 horiz.")],
        ),
        (
            [
                "REINFORCING SCHEDULE",
                "MARK|SIZE|REINFORCING",
                "SLABS ON GRADE",
                'C|5" THICK|6x6-W2.9xW2.9',
                "WALLS",
                f'D|8" THICK|{EACH_WAY}',
            ],
            [row("C", "slab_on_ground", 5, "6x6 W2.9/W2.9"), row("D", "wall", 8, EACH_WAY)],
        ),
        (
            [
                "SLAB SCHEDULE",
                "MARK|CONSTRUCTION|THICKNESS|WWR",
                'S3|CONCRETE ON 2" DECK|5 1/2" TOTAL|6x6-W1.4xW1.4',
            ],
            [row("S3", "deck_slab", 3.5, "6x6 W1.4/W1.4")],
        ),
        (
            [
                "RETAINING WALL SCHEDULE",
                "MARK|RW-1|RW-2",
                'STEM THICKNESS|8"|10"',
                "TOE|1'-0\"|1'-6\"",
                "VERTICAL BARS|#4 @ 12|#5 @ 12",
                "HORIZONTAL BARS|#4 @ 16|#4 @ 12",
            ],
            [
                row("RW-1", "retaining_wall", 8, "#4 @ 12 vert., #4 @ 16 horiz."),
                row("RW-2", "retaining_wall", 10, "#5 @ 12 vert., #4 @ 12 horiz."),
            ],
        ),
    ],
)
def test_other_layouts(lines, wanted):
    assert_requirements(read(*lines), *wanted)
