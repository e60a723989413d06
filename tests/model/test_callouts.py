"""Spellings of a style and of bars. The readings are model-labelled, from the notation's rules."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wwrcheck.model.callout import CalloutError, format_style, parse_specified, parse_style
from wwrcheck.model.style import SpacingList, Specified, Style, Wire, Wires

SPELLINGS = {
    "6x6 W1.4/W1.4": """6X6-W1.4/W1.4 W.W.F.|6 in. x 6 in. W1.4 x W1.4
        6-inch by 6-inch, W1.4 by W1.4
        6x6 #10|6x6 No. 10|6x6x10/10|6x6x10ga|6x6 gauge 10|10 gauge 6x6 wire mesh|10/10 6x6 mesh
        W1.4xW1.4 6x6|WWF6x6-W1.4xW1.4|6x6 W1,4xW1,4|66 1010|661010|6-6-10-10|6x6 (10/10)
        6x6 10/10 W1.4/W1.4|6x6-10/10 (W1.4)|6x6 1.4/1.4|152 x 152 MW9.1 x MW9.1""",
    "6x6 W2.9/W2.9": """6″ × 6″ – W2.9 × W2.9|6''x6'' w2.9xw2.9|6 X 6 - W 2.9 X W 2.9|6x6 6/6|66-66
        152mm x 152mm MW18.7/MW18.7|6x6-W2.9xW2.9 (152x152-MW18.7xMW18.7)|6x6 W2.9 (6 gauge)
        6x6-W2.9xW2.9 42 lb/100 sq ft|6x6-W2.9xW2.9 or approved equal|6x6 W2.9 (0.058 in²/ft)""",
    "4x12 W2.9/W1.4": "412-610|4x12-6/10",
    "5.5x12 D8.0/D4.0": "5 1/2 x 12 D8/D4|5-1/2x12 D8xD4|5½x12 D-8/D-4|5,5x12 D8/D4",
    '4x8 D14.7/D20.7 72" (+4",+21") x 20\'-2" (18,8)': """4x8 D14.7/D20.7 72 (+4,+21) x 242 (18,8)
        4x8-D14.7xD20.7 72"(+4",+21")x20'2"(18",8")
        4×8 D14.7/D20.7 6’-0” (+4” +21”) × 242” (18, 8)""",
    '6x6 W1.4/W1.4 60" x 150\'-0", roll': "6x6 10/10 5x150|5 ft. x 150 ft. 6x6 10/10 remesh",
    "6x6 D4.0/D4.0, Grade 80, ASTM A1064, epoxy, sheet": """A1064-18a 6x6 D4 Gr. 80 epoxy sheets
        6x6 D4/D4, A1064, fy = 80,000 psi, epoxy coated, flat sheets, no rolls""",
    "V1 x 12 D10.0/D10.0 V1 = 1 OH, 3@6, 1 OH": """Vx12 D10/D10 V=1,3@6,1
        V1 X 12 D10/D10 V1: 1" O.H., 3 spaces @ 6", 1" O.H.""",
}


@pytest.mark.parametrize(
    ("text", "standard_form"),
    [
        (text.strip(), form)
        for form, texts in SPELLINGS.items()
        for text in texts.replace("\n", "|").split("|")
    ],
)
def test_spellings(text, standard_form):
    assert format_style(parse_style(text)) == standard_form


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("WWF 4x4", "no wire size"),
        ("W4.0 x W4.0", "no wire spacing"),
        ("6x6-W2.9xW2.9 (6x6-10/10)", "disagree"),
        ("6x6-10/10 (W2.9)", "disagree"),
        ("6x6 W1.4xW1.4 (4x4 10/10)", "disagree"),
        ("6x6 W2.9 or W4.0", "disagree"),
        ("6x6 or 4x4 W2.9", "two spacings"),
        ("W18x35", "steel shape"),
        ("HSS6x6x1/4", "steel shape"),
        ("4x4x1/4", "thickness"),
        ("12x12 #4", "gauge or a bar"),
        ("6x6-00/00", "W size"),
        ("150x150 D6", "another country"),
        ("A252 mesh", "another country"),
        ("SL72", "another country"),
        ("6x6 W1.4xWl.4", "cannot be read"),
        ("6x6 W1.4xW", "cannot be read"),
        ("6x6 ?/D8", "cannot be read"),
        ("V1 x 12 D8/D4", "V1 is missing"),
        ("V1 x 12 D8/D4 V1 = 1 OH, 999999999@1, 1 OH", "more than 5,000 wires"),
        ("6x6 W2.9 Grade 65 Grade 80", "more than one grade"),
        ("6x6 " * 2000, "longer than"),
    ],
)
def test_refusals_give_the_cause(text, cause):
    with pytest.raises(CalloutError, match=cause):
        parse_style(text)


def test_a_gauge_with_two_meanings_is_disclosed():
    style = parse_style("6x6 8/8")
    assert style.line.wire == Wire(False, 2.0)
    assert "W2.1" in style.notes[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('#5 @ 12" O.C. E.W.', Specified(bar=5, spacing=12)),
        ("No. 4 at 18 in", Specified(bar=4, spacing=18)),
        ("#4 bars at 1'-4\" on center", Specified(bar=4, spacing=16)),
        ('#5 @ 7 1/2" T&B, Grade 60', Specified(bar=5, spacing=7.5, grade=60)),
        ("(7) #6 EW B", Specified(bar=6, count=7)),
        ("7-#6 @ 15", Specified(bar=6, count=7, spacing=15)),
        ("D24 @ 8", Specified(wire=Wire(True, 24), spacing=8)),
        ("0.36 in²/ft", Specified(area_per_ft=0.36)),
    ],
)
def test_bars(text, expected):
    assert parse_specified(text) == expected


@pytest.mark.parametrize("text", ["#5", "T12 @ 200", "#13 @ 12", "#4 @ 12 & #5 @ 12", "#5 @ 0"])
def test_bars_that_would_need_a_guess_are_refused(text):
    with pytest.raises(CalloutError):
        parse_specified(text)


PIECES = [
    *"0123456789xX-/ .,()+'\"@#=½×",
    "W",
    "D",
    "MW",
    "V1",
    "V2",
    "OH",
    "6x6",
    "W2.9",
    "ga",
    "mm",
]


@settings(max_examples=600)
@given(st.text(max_size=60) | st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_any_text_gives_a_style_that_reads_back_or_a_refusal(text):
    try:
        printed = format_style(parse_style(f"6x6 W2.9{text}" if len(text) % 2 else text))
    except CalloutError as error:
        assert str(error)
    else:
        assert format_style(parse_style(printed)) == printed


def sixteenths(least, most):
    return st.integers(int(least * 16), most * 16).map(lambda n: n / 16)


wire = st.builds(Wire, st.booleans(), st.integers(5, 450).map(lambda n: n / 10))
overhangs = st.none() | st.tuples(sixteenths(0, 24), sixteenths(0, 24))
runs = st.lists(st.tuples(st.integers(1, 20), sixteenths(1, 70)), min_size=1, max_size=5).map(tuple)
wires = st.builds(Wires, wire, sixteenths(2, 36)) | st.builds(
    Wires, wire, st.none(), st.builds(SpacingList, runs, overhangs)
)


@settings(max_examples=400)
@given(
    st.builds(
        Style,
        wires,
        wires,
        sixteenths(20, 150),
        overhangs,
        sixteenths(48, 500),
        overhangs,
        st.sampled_from([None, 65.0, 72.5, 80.0]),
        st.sampled_from([None, "ASTM A1064", "ASTM A185"]),
        st.sampled_from([None, "none", "epoxy", "galvanized", "stainless"]),
        st.sampled_from([None, "sheet", "roll"]),
    )
)
def test_printing_a_style_and_reading_it_back_changes_nothing(style):
    assert parse_style(format_style(style)) == style


@pytest.mark.parametrize(
    "text", ['W4xW4 @ 6" o.c. each way', '3" CONC. W/ 6X6-W4XW4 ON 1 1/2" 20 GA. METAL DECK']
)
def test_a_detail_note_gives_its_mesh(text):
    assert format_style(parse_style(text)) == "6x6 W4.0/W4.0"


@pytest.mark.parametrize(
    ("size", "form"), [("5x50", "roll"), ("5' x 50'", "roll"), ('60" x 60\'-0"', None)]
)
def test_only_a_catalogue_size_under_100_ft_is_a_roll(size, form):
    assert parse_style(f"6x6 W2.9/W2.9 {size}").form == form
