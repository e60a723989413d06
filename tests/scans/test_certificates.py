"""Mill certificates with a text layer, in the layouts that mills use."""

import pytest

import wwrcheck
from tests.scans.making import MATS, document, doubts, files, lines, read, table

TITLE = lines("Wire Mill", "CERTIFIED MILL TEST REPORT", "Spec: ASTM A1064 Grade 80")
FONTS = ["Libertinus Serif", "DejaVu Sans Mono"]


def results(package, *columns):
    rows = (row.model_dump() for row in package.certificates)
    return [
        tuple(row[name] for name in columns or ("heat", "wire", "yield", "tensile")) for row in rows
    ]


TWO = [("A101", "D14.7", 86.2, 96.9), ("A102", "W2.9", 71.5, 82.0)]
TABLES = {
    "plain": [
        "Heat No.|Wire Size|Yield (psi)|Tensile (psi)",
        "A101|D14.7|86,200|96,900",
        "A102|W2.9|71,500|82,000",
    ],
    "short headings": [
        "HT#|SIZE|UTS\nKSI|YS\nKSI|C|Mn",
        "A101|D14.7|96.9|86.2|.18|.72",
        "A102|W2.9|82|71.5|.08|.45",
    ],
    "a row of units": [
        "Heat|Wire|Yield|Tensile",
        "||psi|psi",
        "A101|D-14.7|86200|96900",
        "A102|W 2.9|71500|82000",
    ],
    "a row of minimums": [
        "Heat|Wire|Yield strength|Tensile strength",
        "Minimum||80,000|90,000",
        "A101|D14.7|86,200|96,900",
        "A102|W2.9|71,500|82,000",
        "Average||78,850|89,450",
    ],
    "the standard's row": [
        "Heat|Wire|Yield strength|Tensile strength",
        "ASTM A1064 requirement>2|80,000 min|90,000 min",
        "A101|D14.7|86,200|96,900",
        "A102|W2.9|71,500|82,000",
    ],
    "columns of minimums": [
        "Heat|Wire|Min. Yield|Actual Yield|Min. Tensile|Actual Tensile",
        "A101|D14.7|80,000|86,200|90,000|96,900",
        "A102|W2.9|65,000|71,500|75,000|82,000",
    ],
    "minimums under each property": [
        "Heat^2|Wire^2|Yield strength (psi)>2|Tensile strength (psi)>2",
        "Required|Actual|Required|Actual",
        "A101|D14.7|80,000|86,200|90,000|96,900",
        "A102|W2.9|65,000|71,500|75,000|82,000",
    ],
    "properties under their role": [
        "Heat^2|Wire^2|Specified>2|Results>2",
        "Yield|Tensile|Yield|Tensile",
        "A101|D14.7|60,000|70,000|86,200|96,900",
        "A102|W2.9|65,000|75,000|71,500|82,000",
    ],
    "two units": [
        "Heat^2|Wire^2|Yield>2|Tensile>2",
        "psi|MPa|psi|MPa",
        "A101|D14.7|86,200|594|96,900|668",
        "A102|W2.9|71,500|493|82,000|565",
    ],
    "two units in a cell": [
        "Heat|Wire|Yield, ksi (MPa)|Tensile, ksi (MPa)",
        "A101|D14.7|86.2 (594)|96.9 (668)",
        "A102|W2.9|71.5 (493)|82.0 (565)",
    ],
    "loads beside strengths": [
        "Heat|Wire|Yield load\n(lbf)|Yield stress\n(psi)|Max. load\n(lbf)|Tensile stress\n(psi)",
        "A101|D14.7|12,671|86,200|14,244|96,900",
        "A102|W2.9|2,074|71,500|2,378|82,000",
    ],
    "an empty column and a date": [
        "Test date|Heat|Wire|Yield|Elong. %|Tensile|T/Y ratio",
        "07/21/26|A101|D14.7|86,200||96,900|1.12",
        "07/22/26|A102|W2.9|71,500||82,000|1.15",
    ],
    "a title row": [
        "MECHANICAL PROPERTIES>5",
        "Item|Heat Number|Wire Size|Yield Point|Ultimate Strength",
        "1|A101|D14.7|86 200|96 900",
        "2|A102|W2.9|71 500|82 000",
    ],
    "on its side": [
        "Property|Unit|Requirement|Sample 1|Sample 2",
        "Heat|||A101|A102",
        "Wire size|||D14.7|W2.9",
        "Yield strength|psi|65,000|86,200|71,500",
        "Tensile strength|psi|75,000|96,900|82,000",
    ],
    "on its side, with no heading": [
        "Heat number|A101|A102",
        "Wire|D14.7|W2.9",
        "Yield (ksi)|86.2|71.5",
        "Tensile (ksi)|96.9|82.0",
    ],
    "on its side, under the wires": [
        "Wire size|D14.7|W2.9|ASTM A1064",
        "Heat|A101|A102|",
        "Yield, psi|86,200|71,500|65,000",
        "Tensile, psi|96,900|82,000|75,000",
    ],
}


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.parametrize("font", FONTS)
@pytest.mark.parametrize(
    ("ruled", "align"), [(True, "center"), (True, "left"), (False, "center"), (False, "left")]
)
def test_tables(name, font, ruled, align):
    drawn = table(*TABLES[name], ruled=ruled, align=align, inset=4 if ruled else 8)
    package = read(document(TITLE, drawn, font=font))
    assert (results(package), doubts(package)) == (TWO, [])
    assert len(package.mats) == 3


FORMS = {
    "colons": lines(
        "Heat No: A101", "Wire Size: D14.7", "Yield: 86,200 psi", "Tensile: 96,900 psi"
    ),
    "leaders": lines(
        "HEAT.....A101", "WIRE.....D14.7", "YIELD.....86.2 KSI", "TENSILE....96.9 KSI"
    ),
    "one line": lines("Heat # A101 Wire: D14.7 Yield 86,200 psi Tensile 96,900 psi"),
    "two pairs on a line": table(
        "Heat number:|A101|Customer:|Precast Plant 2",
        "Wire size:|D14.7|Order:|84520",
        "Yield strength:|86,200 psi|Tensile strength:|96,900 psi",
        ruled=False,
        align="left",
    ),
    "labels above": table("Heat|Wire size|Order", "A101|D14.7|84520")
    + table("Yield (psi)|Tensile (psi)", "86,200|96,900"),
    "limits in the value": lines(
        "Heat: A101",
        "Wire: D14.7",
        "Yield strength: 86,200 psi (80,000 min.)",
        "Tensile strength: min. 90,000 psi, actual 96,900 psi",
    ),
    "limits on their own lines": lines(
        "Heat: A101",
        "Wire: D14.7",
        "Minimum yield strength: 80,000 psi",
        "Yield strength: 86,200 psi",
        "Minimum tensile strength: 90,000 psi",
        "Tensile strength: 96,900 psi",
    ),
    "a column of limits": lines("Heat: A101", "Product: Deformed wire D14.7")
    + table(
        "Test|Method|Result|Specification|Status",
        "Yield strength, psi|ASTM A370|86,200|80,000|Pass",
        "Tensile strength, psi|ASTM A370|96,900|90,000|Pass",
    ),
    "a sentence": lines(
        "We tested heat A101 of wire size D14.7.",
        "Yield strength was 86,200 psi and tensile strength was 96,900 psi.",
    ),
}


@pytest.mark.parametrize("name", FORMS)
@pytest.mark.parametrize("font", FONTS)
def test_labels_and_values(name, font):
    package = read(document(TITLE, FORMS[name], font=font))
    assert (results(package), doubts(package)) == (TWO[:1], [])


def block(heat, wire, strength, tensile):
    return lines(
        f"Heat: {heat}", f"Wire: {wire}", f"Yield: {strength} ksi", f"Tensile: {tensile} ksi"
    )


@pytest.mark.parametrize("between", ["", "#pagebreak()\n" + TITLE, "#colbreak()\n"])
def test_several_blocks(between):
    body = block(*TWO[0]) + between + block(*TWO[1])
    package = read(document(TITLE, f"#columns(2)[{body}]" if "col" in between else body))
    assert (results(package), doubts(package)) == (TWO, [])


def test_metric_units():
    drawn = table(
        "Heat|Wire|Yield (MPa)|Tensile (MPa)|Weld shear (kN)|Elongation (%)",
        "A101|MD95|594|668|31.5|4,5",
    )
    [row] = read(document(TITLE, drawn)).certificates
    # 1 ksi is 6.894757 MPa, 1 kN is 224.809 lb, and 95 mm² is 0.147 in².
    assert (row.wire, row.elongation) == ("D14.7", 4.5)
    assert [row.yield_, row.tensile, *row.weld_shear] == pytest.approx([86.15, 96.89, 7081.5], 1e-4)


@pytest.mark.parametrize(("megapascals", "outcome"), [(550, "pass"), (549, "fail")])
def test_a_metric_result_is_held_to_the_metric_grade(megapascals, outcome):
    pdf = document(TITLE, table("Heat|Wire|Yield (MPa)", f"A101|D14.7|{megapascals}"))
    report = wwrcheck.check(files(mats_yaml=MATS, cert_pdf=pdf), fixes=False)
    assert [f.outcome for f in report.findings if f.rule == "a1064.yield"] == [outcome]


@pytest.mark.parametrize(("ruled", "align"), [(True, "left"), (False, "center"), (False, "left")])
def test_weld_shears_under_one_heading(ruled, align):
    drawn = table(
        "Heat^2|Wire^2|Tensile>2|Weld shear (lb)>5|R.A. %^2|Bend^2",
        "Min|Actual|1|2|3|4|Avg",
        "A102|W2.9|75,000|82,000|1,335|1,410|1,460|1,360|1,391|52|Failed",
        ruled=ruled,
        align=align,
        inset=7,
    )
    package = read(document(TITLE, drawn))
    assert results(package, "tensile", "weld_shear", "reduction_of_area", "bend") == [
        (82, [1335, 1410, 1460, 1360], 52, "fail")
    ]


def test_weld_shear_as_a_stress_is_made_a_load():
    pdf = document(TITLE, block(*TWO[1]), lines("Weld shear: 42,000 psi"))
    assert results(read(pdf), "weld_shear") == [([42_000 * 0.029],)]


def test_a_second_table_adds_to_the_first():
    chemistry = table("Heat|C|Mn|P|S", "A101|0.18|0.72|0.011|0.020", "A102|0.08|0.45|0.010|0.018")
    welds = table("Wire|Weld shear 1|Weld shear 2", "W2.9|1335|1410", "D14.7|7315|6870")
    package = read(document(TITLE, chemistry, table(*TABLES["plain"]), welds))
    assert results(package, "heat", "weld_shear") == [
        ("A101", [7315, 6870]),
        ("A102", [1335, 1410]),
    ]
    assert doubts(package) == []


@pytest.mark.parametrize(
    "rows",
    [
        [
            "Direction|Heat|Yield|Tensile",
            "Longitudinal|A101|86,200|96,900",
            "Transverse|A102|71,500|82,000",
        ],
        [
            "Line wire>3|Cross wire>3",
            "Heat|Yield|Tensile|Heat|Yield|Tensile",
            "A101|86,200|96,900|A102|71,500|82,000",
        ],
        ["|Line wire|Cross wire", "Heat|A101|A102", "Yield|86,200|71,500", "Tensile|96,900|82,000"],
    ],
)
def test_a_style_names_the_wires_and_the_mats(rows):
    package = read(document(TITLE, lines("Style: 4x12-D14.7xW8.0"), table(*rows)))
    assert results(package, "heat", "wire", "yield", "mats") == [
        ("A101", "D14.7", 86.2, ["M3"]),
        ("A102", "W8.0", 71.5, ["M3"]),
    ]
    assert (len(package.mats), doubts(package)) == (3, [])


def test_a_heat_that_is_tested_twice_gives_two_rows():
    drawn = table("Heat|Wire|Yield|Tensile", "A101|D14.7|86,200|96,900", "||78,100|95,000")
    report = wwrcheck.check(files(mats_yaml=MATS, cert_pdf=document(TITLE, drawn)), fixes=False)
    outcomes = {f.subject: f.outcome for f in report.findings if f.rule == "a1064.yield"}
    assert outcomes == {"A101 D14.7": "pass", "A101 D14.7 (2)": "fail"}


def test_each_value_keeps_its_own_box():
    [first, second] = read(document(TITLE, table(*TABLES["plain"]))).certificates
    assert first.sources["yield"].box[2] < first.sources["tensile"].box[0]
    assert second.sources["yield"].box[3] < first.sources["yield"].box[3]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (lines("We certify that this wire complies with ASTM A1064."), "no test result"),
        (lines("Heat: A101", "Minimum yield strength: 80,000 psi"), "no test result"),
        (table("Heat|Wire|Yield|Tensile", "A101|D14.7|86,2OO|96,900"), "yield strength"),
        (table("Heat|Wire|Yield|Tensile", "A101|D14.7|862,000|96,900"), "out of range"),
        (table("Heat|Wire|Yield|Bend", "A101|D14.7|86,200|retest"), "neither a pass"),
        (table("Heat|Wire|Yield|Status", "A101|D14.7|86,200|REJECTED"), "REJECTED"),
        ("#pagebreak()" + lines("A103 D14.7 51,000 60,000"), "A103"),
        (
            table(*TABLES["plain"]) + "#v(1in)" + lines("Retest of A101 gave 51,000 and 60,000"),
            "not read",
        ),
    ],
)
def test_what_is_not_read_is_a_doubt(body, cause):
    assert [reason for reason in doubts(read(document(TITLE, body))) if cause in reason]


@pytest.mark.parametrize(
    "body",
    [
        lines(
            "GENERAL NOTES",
            "1. SUBMIT MILL TEST REPORTS FOR EACH HEAT.",
            "2. YIELD STRENGTH: 80,000 PSI",
        ),
        lines("TRANSMITTAL", "Shop drawings", "Mill Certificates", "Product data"),
        lines(
            "MILL TEST REPORT",
            "ASTM A615 rebar",
            "Heat: R77",
            "Yield: 66,000 psi",
            "Tensile: 99,000 psi",
        ),
    ],
)
def test_other_pages_give_no_certificate(body):
    package = read(document(body))
    assert package.certificates == []
    assert not [reason for reason in doubts(package) if "certificate" in reason]


HEADS = "Heat|Wire|Yield (psi)|Tensile (psi)"
TESTED = lines("Heat: A1", "Wire size: W2.9")
SHEARS = [1300, 1310, 1320, 1330]
HABITS = {
    "a heat over three rows": (
        table(HEADS, "A1|W2.9|71,000|82,000", "A2^3|D14.7^3|86,200|96,900", *["85,100|95,000"] * 2),
        {"heat": ["A1", "A2", "A2", "A2"], "wire": ["W2.9", "D14.7", "D14.7", "D14.7"]},
    ),
    "shears one under another": (
        table(f"{HEADS}|Weld shear", "A1|W2.9|71,000|82,000|1300\n1310\n1320\n1330"),
        {"weld_shear": [SHEARS]},
    ),
    "shears between commas": (
        table(f"{HEADS}|Weld shear", "A1|W2.9|71,000|82,000|1,300, 1,310, 1,320, 1,330"),
        {"weld_shear": [SHEARS]},
    ),
    "shears along a row": (
        TESTED
        + table(
            "Test|Min|1|2|3|4|Average",
            "Yield, psi|65,000|71,000|72,000|||71,500",
            "Weld shear, lb|1015|1300|1310|1320|1330|1315",
        ),
        {"yield": [71, 72], "weld_shear": [SHEARS, SHEARS]},
    ),
    "shears in a table of their own": (
        block("A1", "W2.9", 71, 82)
        + table("Weld|Shear load (lb)|Required (lb)", "1|1300|1015", "2|900|1015"),
        {"weld_shear": [[1300, 900]]},
    ),
    "styles that head groups": (
        table(
            HEADS,
            "Style: 6x6-W2.9xW2.9>4",
            "A1|W2.9|71,000|82,000",
            "Style: 6x6-D14.7xD14.7>4",
            "A2|D14.7|86,200|96,900",
        ),
        {"mats": [["M2"], ["M1"]]},
    ),
    "a style with no label": (
        lines("WELDED WIRE FABRIC 6x6-W2.9xW2.9 SHEETS", "Heat: A1", "Yield: 71 ksi"),
        {"mats": [["M2"]], "wire": ["W2.9"]},
    ),
    "a style that no mat has": (
        lines("Style: 4x4-W2.9xW2.9", "Heat: A1", "Yield: 71 ksi"),
        {"mats": [None], "wire": ["W2.9"]},
    ),
    "marks": (
        table("Heat|Mat marks|Wire|Yield", "A1|M1, M3|D14.7|86,200"),
        {"mats": [["M1", "M3"]]},
    ),
    "a heat above the table, and limits below it": (
        TESTED
        + table("Sample|Yield 0.5% EUL (psi)|Tensile (psi)", "1|71,000|82,000", "2|61,000|81,000")
        + lines("Bend test: Passed", "Minimum requirements: yield 65,000 psi, tensile 75,000 psi"),
        {"heat": ["A1"] * 2, "yield": [71, 61], "yield_strain": [0.5] * 2, "bend": ["pass"] * 2},
    ),
    "a limit in the heading": (
        table("Heat|Wire|Yield\n(65,000 psi min)|R/A\n(30% min)", "A1|W2.9|61,000|25"),
        {"yield": [61], "reduction_of_area": [25]},
    ),
    "a standard named just above the table": (
        lines("ASTM A1064 welded wire reinforcement")
        + table(f"{HEADS}|Weld Shear 1|Weld Shear 2", "A1|W2.9|71,000|82,000|1300|1310"),
        {"weld_shear": [SHEARS[:2]]},
    ),
    "figures set to the right": (
        table(
            "Heat|Tensile Strength|Reduction of Area (%)", "A1|82,000|5", ruled=False, align="right"
        ),
        {"reduction_of_area": [5]},
    ),
    # 2,059 lb on 0.029 in² is 71 ksi.
    "loads alone": (table("Heat|Wire|Yield load (lbs)", "A1|W2.9|2059"), {"yield": [71]}),
    "a gauge": (table("Heat|Gauge|Yield", "A1|10|71,000"), {"wire": ["W1.4"]}),
    "a range": (table(HEADS, "A1|W2.9|71,000-74,000|82,000"), {"yield": [71]}),
    "boxes of labels over values": (
        table("HEAT NUMBER|YIELD STRENGTH", "A1|71,000 PSI", "TENSILE|BEND", "82,000 PSI|CRACKED"),
        {"yield": [71], "tensile": [82], "bend": ["fail"]},
    ),
    "figures in the labels": (
        TESTED + lines("Yield @ 0.35% strain   71,000 psi", "180° Bend: Satisfactory"),
        {"yield": [71], "yield_strain": [0.35], "bend": ["pass"]},
    ),
}


@pytest.mark.parametrize("name", HABITS)
def test_habits(name):
    body, wanted = HABITS[name]
    package = read(document(TITLE, body))
    assert {column: [each for (each,) in results(package, column)] for column in wanted} == wanted
    assert (len(package.mats), doubts(package)) == (3, [])


@pytest.mark.parametrize("title", ["", TITLE])
def test_mats_on_the_same_page_are_still_read(title):
    mats = table("MARK|STYLE|QTY", "K1|6x6 W4/W4|12", "K2|4x4 W4/W4|2")
    package = read(document(title, mats, table("Heat|Size|YS|TS", "A1|W4|71.0|82.0")))
    assert results(package) == [("A1", "W4.0", 71, 82)]
    assert {"K1", "K2"} < {mat.mark for mat in package.mats}


def test_general_notes_that_speak_of_strengths_and_batches_are_no_certificate():
    notes = [f"{number}. VERIFY ALL DIMENSIONS IN THE FIELD." for number in range(1, 14)]
    notes += ["MILL TEST REPORT", "MIX BY THE TRIAL BATCH METHOD IN ACI 318.", "DECK: Fy = 50 KSI"]
    package = read(document(lines(*notes, "ULTIMATE WIND SPEED: 122 MPH", "BASE SHEAR: 4.8 KIPS")))
    assert package.certificates == []
    assert not [reason for reason in doubts(package) if "certificate" in reason]


def test_results_without_their_headings_are_a_doubt():
    [reason] = doubts(read(document(lines("A103 D14.7 51,000 60,000"))))
    assert "headings are not on the page" in reason


def test_a_row_that_breaks_away_from_its_table_is_a_doubt():
    body = table(HEADS, "A1|W2.9|71000|82000") + "#v(1in)" + lines("A2   W2.9   54.3   66.1")
    assert doubts(read(document(TITLE, body))) == [
        "the test result `A2 W2.9 54.3 66.1` is not read"
    ]
