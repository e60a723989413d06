"""Whole `specified` texts as engineers write them. The readings are model-labelled."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wwrcheck.model.callout import CalloutError, format_style, parse_reinforcement


def reading(text):
    def steel(each):
        if each.style or each.area_per_ft:
            return format_style(each.style) if each.style else f"{each.area_per_ft:.2f}"
        size = each.wire or (f"#{each.bar}" if each.bar else f"{each.metric_bar}M")
        return f"{each.count or ''}{size}" + (f"@{each.spacing:.4g}" if each.spacing else "")

    def call(each):
        words = (each.way, *each.faces, each.layers > 1 and f"x{each.layers}", each.coating)
        return " ".join(filter(None, (steel(each.steel), *words, each.hooked and "hooked")))

    return " or ".join("; ".join(map(call, calls)) for calls in text.alternatives)


MESH = "6x6 W2.9/W2.9 each"
READINGS = {
    "#4@12": '#4 @ 12 TYP., U.N.O.|#4 @ 12 or approved equal|#4 rebar 12" on center|#4@12 no hooks',
    "#4@12 each": """#4 @ 12" O.C. EA. WAY|#4@12"OCEW|#4 @ 12 (E.W.)|#4 BARS EACH WAY AT 12"OC
        #4 @ 12x12|#4 @ 12 VERT & HORIZ|#4 @ 12 c/c both ways""",
    "#4@12 each each x2": "#4@12 EWEF|#4 @ 12 E.W.E.F.|#4 @ 12 both faces both ways",
    "#4@12 each x2": "#4 @ 12 each layer|#4 @ 12 both mats",
    "#4@12 vertical each x2": "#4 @ 12 VEF",
    "#4@12 each top bottom x2": '#4 @ 12 E.W. T&B|#4 AT 12" O/C E.W. TOP & BTM',
    "#4@12 each near far x2": "#4 @ 12 E.W. N.S. & F.S.",
    "#4@12 x2": "#4 @ 12 in 2 layers|two curtains of #4 @ 12|#4 @ 12 double mat",
    "#4@12 each middle": "#4 @ 12 E.W. CENTERED IN SLAB|#4's @ 12 in. o.c., each way, at mid-depth",
    "#4@12 epoxy": "#4 @ 12 epoxy-coated|EPOXY COATED #4 @ 12|#4 @ 12 ASTM A775|#4 @ 12 EC",
    "#4@12 none": "#4 @ 12 uncoated|#4 @ 12 not epoxy coated",
    "#4@12 hooked": "#4H @ 12|#4 @ 12 w/ std. 90° hooks each end",
    "#5@12 vertical each x2; #4@16 horizontal each x2": """#5 @ 12 VERT E.F., #4 @ 16 HORIZ E.F.
        VERT: #5 @ 12; HORIZ: #4 @ 16; E.F.|#5 @ 12 vertical and #4 @ 16 horizontal, each face
        VERT #5 @ 12 E.F., HORIZ #4 @ 16 E.F.|#5 @ 12 (V) EF / #4 @ 16 (H) EF""",
    "#5@12 north-south; #4@12 east-west": "#5 @ 12 N-S, #4 @ 12 E-W|#5 @ 12 N.S. #4 @ 12 E.W.",
    "#5@12 each top; #6@12 each bottom": "TOP: #5@12 E.W.; BOT: #6@12 E.W.|#5@12 T, #6@12 B E.W.",
    "5#5 short way bottom; 8#5 long way bottom": """(5) #5 SHORT WAY, (8) #5 LONG WAY, BOTT
        (5) #5 SHORT WAY, BOTT (8) #5 LONG WAY, BOTT|5-#5 S.W. B, 8-#5 L.W. B""",
    "3#5 longitudinal bottom; #5@12 transverse bottom": '3#5 CONT., #5 AT 12" O/C BOT.',
    "#5@8 main; #4@18 temperature": "#5 @ 8, #4 @ 18 TEMP.",
    MESH: """6x6-W2.9xW2.9 W.W.F.|6" X 6" - W2.9 / W2.9|WWR 6x6, W2.9xW2.9|6x6 6/6 or fibermesh
        W2.9xW2.9 @ 6" o.c. each way|6x6-W2.9xW2.9 (0.058 in2/ft)
        6x6-W2.9xW2.9 unless noted otherwise""",
    f"{MESH} x2": "(2) layers 6x6-W2.9xW2.9|6x6-W2.9xW2.9 (2 LAYERS)",
    f"{MESH} top": '6x6-W2.9xW2.9 1" clear from top|6x6 W2.9 in the upper third of the slab',
    f"{MESH} top; #4@12 each bottom": "6x6-W2.9xW2.9 TOP, #4 @ 12 E.W. BOTTOM",
    f"#3@16 each or {MESH}": """#3 @ 16 or 6x6-W2.9xW2.9
        #3 @ 16 or 6x6-W2.9xW2.9 at contractor's option""",
    "#4@12 each each x2 or #5@18 each each x2": "#4 @ 12 or #5 @ 18 E.W. E.F.",
    "15M@11.81 each": "15M @ 300 E.W.|15M@300mm o.c. each way",
    "#4@11.81": "#13 @ 300|#4 @ 300 mm",
    "0.20 top; 0.31 bottom": ".20 in2/ft top, .31 sq. in. per ft bottom",
}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (text.strip(), expected)
        for expected, texts in READINGS.items()
        for text in texts.replace("\n", "|").split("|")
    ],
)
def test_readings(text, expected):
    whole = parse_reinforcement(text)
    assert (reading(whole), whole.unread) == (expected, ())


@pytest.mark.parametrize(
    ("text", "unread"),
    [
        ("#4 @ 12 E.W. plus extra at openings", "EXTRA AT OPENINGS"),
        ('#4 @ 12 E.W. (6" at jambs)', '6" AT JAMBS'),
        ("#4 @ 12 or as shown on plan", "OR AS SHOWN ON PLAN"),
        ("#4 @ 12 & #5 @ 12", "#5 @ 12"),
        ("#4 @ 12 + #5 @ 12 N-S", "#5 @ 12"),
        ("#4 or #5 @ 12", "#4"),
        ("bundled (2) #5 @ 12", "BUNDLED"),
        ("#4 @ 12 GFRP", "GFRP"),
        ("#4 @ 12 Grade 60 Grade 80", "GRADE 60 GRADE 80"),
        ("2 - 6x6 W2.9xW2.9", "2"),
        ("6x6-W2.9xW2.9 draped over beams", "DRAPED OVER BEAMS"),
    ],
)
def test_words_with_no_reading_are_listed(text, unread):
    assert parse_reinforcement(text).unread == (unread,)


def test_a_cover_a_lap_and_a_length_are_kept():
    [call] = parse_reinforcement('(7) #6 x 7\'-6" LG. E.W. BOTT. 3" CLR., LAP 24"').calls
    assert (call.length, call.cover, call.lap) == (90, 3, 24)


CALLOUTS = ["#4 @ 12", "(7) #6", "6x6-W2.9xW2.9", "D20 @ 8", "0.2 in2/ft", "15M @ 300"]
KNOWN = ["E.W.", "T&B", "VERT", "HORIZ", "2 layers", "O.C.", "typ.", "epoxy", "or", ",", "W/", "("]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    st.lists(st.sampled_from(CALLOUTS + KNOWN), max_size=7),
    st.sampled_from(["ADDITIONAL", "EXCEPT", "STAGGER", "HALF", "RAMP"]),
    st.integers(0, 7),
)
def test_a_strange_word_is_never_dropped(pieces, strange, place):
    pieces.insert(place, strange)
    try:
        whole = parse_reinforcement(" ".join(pieces))
    except CalloutError:
        return
    assert strange in " ".join(whole.unread)


@settings(max_examples=400, derandomize=True, deadline=None)
@given(
    st.lists(st.sampled_from([*"0123456789#@xX-/ .,()+'\"MWDH", *CALLOUTS, *KNOWN])).map("".join)
)
def test_any_text_is_read_or_refused_with_a_cause(text):
    try:
        assert parse_reinforcement(text).calls
    except CalloutError as error:
        assert str(error)
