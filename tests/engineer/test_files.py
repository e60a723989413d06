"""Design files as a whole: corrections, the other side's files, reissues, and the check."""

import contextlib
import random
import runpy
from pathlib import Path

import pytest

import wwrcheck
from tests.engineer.making import design, files, notes_of, numbered, shown
from tests.intake.making import pdf, read, table, text, xlsx, zipped
from wwrcheck.intake.engineer import read_design, requirement_changes, with_design
from wwrcheck.intake.engineer.sides import Signs
from wwrcheck.intake.write import package_to_yaml
from wwrcheck.model.source import InputError

EXAMPLE = Path(__file__).parents[2] / "examples" / "warehouse"
NOTES = "\n".join(
    numbered("2021 IBC.", "BARS ARE GRADE 60.", 'LAP WWF 8".', '5" SLAB ON GRADE W/ 6x6-W2.9xW2.9.')
)
FOOTINGS = "FOOTING SCHEDULE\nMARK,THICKNESS,REINFORCING\nF1,12,(4) #5 E.W.\nF2,14,(5) #6 E.W.\n"
MATS = [["MARK", "STYLE", "QTY", "LOCATION"], ["S1", "6x6-W2.9xW2.9 96\" x 20'", "10", "SLAB"]]


def dumped(package):
    return package.model_dump(exclude_none=True)


def test_what_was_extracted_reads_back_the_same():
    first = read_design(EXAMPLE / "structural.pdf")
    assert len(first.requirements) == 5
    assert dumped(design(a_yaml=package_to_yaml(first))) == dumped(first)


def test_a_correction_wins_and_the_rest_keeps_its_place():
    extracted = package_to_yaml(design(a_txt=NOTES, b_csv=FOOTINGS)).replace("(4) #5", "(6) #5")
    corrected = design(a_txt=NOTES, b_csv=FOOTINGS, c_yaml=extracted)
    first = corrected.requirements[0]
    assert first.specified == "(6) #5 E.W."
    assert (first.sources["specified"].file, first.sources["thickness"].file) == ("c.yaml", "b.csv")
    assert any("in place of (4) #5" in each for each in corrected.reading.assumptions)


def test_a_correction_answers_a_disagreement():
    given = {"a_txt": NOTES, "b_txt": 'LAP WWF 12".'}
    assert design(**given).reading.disagreements
    answered = design(**given, c_yaml="project: {min_lap: 12}")
    assert (answered.project.min_lap, answered.reading.disagreements) == (12, ())


def test_the_templates_tabs_are_corrections_too():
    tabs = {"requirements": [["id", "member", "specified"], ["F1", "footing", "(9) #5 E.W."]]}
    assert design(a_csv=FOOTINGS, b_xlsx=xlsx(tabs)).requirements[0].specified == "(9) #5 E.W."


def test_an_archive_and_any_order_give_the_same():
    loose = design(a_txt=NOTES, b_csv=FOOTINGS)
    assert dumped(design(b_csv=FOOTINGS, a_txt=NOTES)) == dumped(loose)
    assert dumped(design(set_zip=zipped({"a.txt": NOTES, "b.csv": FOOTINGS}))) == dumped(loose)


def test_a_web_page_is_read_as_its_text():
    cells = [line.split(",") for line in FOOTINGS.splitlines()[1:]]
    rows = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in cells)
    page = f"<html><h1>Footing schedule</h1><table>{rows}</table></html>"
    assert dumped(design(a_html=page)) == dumped(design(a_csv=FOOTINGS))


@pytest.mark.parametrize(
    ("given", "why"),
    [
        (
            {"a_pdf": pdf(text(50, 700, "DOOR SCHEDULE", "HOLLOW METAL"))},
            "no page is about concrete",
        ),
        ({"a_txt": "SECTION 09 91 00 - PAINT\nPART 1 - GENERAL\nA. Paint it."}, "only 099100"),
        ({"a_csv": "ROOM,FINISH\n101,CARPET\n"}, "no note on reinforcement"),
    ],
)
def test_a_file_that_yields_nothing_says_why(given, why):
    [item] = design(**given).reading.not_read
    assert why in item.reason and not item.blocking


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"a_pdf": b"%PDF-1.4 and no more"}, "cut off"),
        ({"a_txt": b""}, "empty"),
        ({"a_yaml": "project: {min_lap: long}"}, "not a length"),
        ({"a_dwg": b"AC1032"}, "PDF"),
    ],
)
def test_a_file_that_cannot_be_used_is_refused_by_name(given, cause):
    with pytest.raises(InputError, match=rf"a\.\w+.*{cause}"):
        design(**given)


@pytest.mark.parametrize(
    "given",
    [
        {"a_pdf": pdf(text(50, 712, "MAT SCHEDULE") + table(50, 700, [50, 190, 50, 80], MATS))},
        {"a_xlsx": xlsx({"Mats": MATS})},
        {"a_yaml": "mats: [{mark: S1, style: 6x6 W2.9/W2.9}]"},
    ],
)
def test_a_submittal_given_as_the_design_is_queried(given):
    package = design(**given)
    assert not package.mats and not package.requirements
    assert [item.blocking for item in package.reading.not_read] == [True]
    assert "looks like a submittal" in shown(package)


def test_the_engineers_notes_are_told_from_shop_drawings():
    engineers, shop = Signs(), Signs()
    engineers.add("2021 INTERNATIONAL BUILDING CODE\nROOF LIVE LOAD 20 PSF")
    shop.add("S1\n6x6-W2.9xW2.9\nSEE FRAMING PLAN")
    assert "--design" in engineers.not_a_submittal()
    assert shop.not_a_submittal() is None


def test_the_design_outranks_the_submittal_and_says_so():
    submittal = read(s_yaml="project: {name: Shop, bar_grade: 80, sdc: B}")
    once = with_design(submittal, design(a_txt=NOTES))
    assert notes_of(once) == {
        "name": "Shop",
        "bar_grade": 60,
        "sdc": "B",
        "code": "ACI 318-19",
        "min_lap": 8,
    }
    said = "The design gives bar_grade as 60 (a.txt, line 3), and outranks 80 (s.yaml, line 1)."
    assert said in once.reading.assumptions
    assert with_design(once, design(a_txt=NOTES)) == once


def test_a_requirement_that_only_the_submittal_gives_is_a_doubt():
    own = "requirements: [{id: X, member: slab_on_ground, specified: 6x6 W1.4/W1.4}]\n"
    mats = "mats: [{mark: M, style: 6x6 W1.4/W1.4, requirement: X}]\n"

    def doubts(**submittal):
        package = with_design(read(**submittal), design(a_txt=NOTES))
        return [each.reason[:13] for each in package.reading.not_read if each.blocking]

    assert doubts(mats_yaml=own + mats) == ["requirement X"]
    assert doubts(mats_yaml=mats, review_yaml=own) == []


def test_one_file_on_both_sides_is_a_doubt():
    both = "project: {bar_grade: 60}"
    [item] = with_design(read(a_yaml=both), design(a_yaml=both)).reading.not_read
    assert item.blocking and "both" in item.reason


def test_a_reissue_lists_what_changed_and_not_what_was_respelled():
    old = design(a_txt=NOTES, b_csv=FOOTINGS)
    notes = NOTES.replace('5" SLAB', '6" SLAB').replace('8"', '12"').replace("-W2.9x", " W2.9/")
    footings = FOOTINGS.replace("(4) #5 E.W.", "4-#5 EACH WAY").replace("F2", "F3")
    assert list(map(str, requirement_changes(old, design(a_txt=notes, b_csv=footings)))) == [
        "Notes: min_lap was 8 in., and is now 12 in.",
        "F3 was added ((5) #6 E.W.)",
        "6 in. slab on ground: thickness was 5 in., and is now 6 in.",
        "6 in. slab on ground: id was 5 in. slab on ground, and is now 6 in. slab on ground",
        "F2 was removed ((5) #6 E.W.)",
    ]


def test_progress_is_told_for_each_page():
    steps = []
    read_design(
        files(a_pdf=pdf(*[text(50, 700, "CEILING PLAN")] * 3)), lambda *step: steps.append(step)
    )
    assert steps == [("a.pdf", 1, 3), ("a.pdf", 2, 3), ("a.pdf", 3, 3)]


@pytest.mark.parametrize("fresh", [False, True])
def test_the_example_goes_from_two_pdfs_to_its_finding(fresh, tmp_path):
    folder = tmp_path if fresh else EXAMPLE
    if fresh:
        runpy.run_path(str(EXAMPLE / "make.py"))["make"](tmp_path)
    report = wwrcheck.check(
        folder / "submittal.pdf", design=[folder / "structural.pdf"], fixes=False
    )
    unmet = {(each.rule, each.subject) for each in report.findings if each.outcome != "pass"}
    assert unmet == {("project.area", "S2")}


@pytest.mark.parametrize("seed", range(4))
def test_shuffled_words_never_crash_the_readers(seed):
    chance = random.Random(seed)
    words = (
        f'{NOTES} {FOOTINGS.replace(",", " ")} WALL DECK COVER 0" 3/4" 4000 PSI f\'c '
        "SIZE SPACING # @ EXCEPT MAY REPLACE ( ) : - LAP TOP D20 "
        'TOTAL 99\'-0" WIRE A. 1. TYPE SAME DITTO " 0'
    ).split()
    for _ in range(40):
        rows = [
            [" ".join(chance.choices(words, k=chance.randint(0, 4))) for _ in range(4)]
            for _ in range(chance.randint(1, 6))
        ]
        rows.insert(
            0, chance.sample(["MARK", "REINF.", "THICKNESS", "SIZE", "COVER", "LAP", "f'c"], 4)
        )
        sheet = text(20, 720, "SLAB SCHEDULE") + table(
            20, 700, [260] * 4, rows, chance.random() < 0.5
        )
        typed = "\n".join(chance.choice([" ", "   ", "\t"]).join(row) for row in rows)
        with contextlib.suppress(InputError):
            assert not design(a_pdf=pdf(sheet), b_txt=typed, c_xlsx=xlsx({"Footings": rows})).mats
