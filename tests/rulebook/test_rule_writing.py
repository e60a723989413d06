"""The help that a rule's author gets: units, rounding, and warnings."""

import pytest

from tests.packages import check, finding, one_mat
from wwrcheck import InputError
from wwrcheck.checking.firm_rules import load_tested_rulebook

HEAD = "id: firm.a\ntitle: A rule\nsubject: use\ncite: Office standard\n"
SLAB = {"style": "6x6 D10/D10", "member": "one_way_slab", "usage": "flexure", "wires": "line"}


@pytest.fixture
def pack(tmp_path):
    def write(body):
        (tmp_path / "own.yaml").write_text(HEAD + body, encoding="utf-8")
        return tmp_path

    return write


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        ("require: wire.area_per_ft <= thickness", 5, "As is in in²/ft, but h is in in"),
        ("require: fy >= fc", 5, "fy is in ksi, but f'c is in psi"),
        ("require: wire.size <= cover", 5, "wire size has no unit, but cover is in in"),
        ("require: cover + wire.area >= 1", 5, "Aw is in in²"),
        ("require: width * thickness >= wire.area_per_ft", 5, "bw × h is in in²"),
        ("require: 1 <= min(cover, fy) <= 2", 5, "fy is in ksi"),
        ("require: wire.area >= 75 mm", 5, "75 mm is in in"),
        ("let: {gap: cover + 1}\nrequire: gap <= mat.weight", 6, "gap is in in"),
        ("require: true\napplies: lap > fy", 6, "lap is in in"),
        (
            "require: true\n---\nsubject: use\nfacts: {a: {unit: ksi, formula: cover}}",
            8,
            "a is in ksi, but its formula is in in",
        ),
    ],
)
def test_mismatched_units_are_warned_of(pack, body, line, words):
    [warning] = load_tested_rulebook(pack(body)).warnings
    assert (warning.source.line, words in warning.cause) == (line, True), warning


@pytest.mark.parametrize(
    "requirement",
    [
        "wire.area_per_ft >= 0.0018 * 12 * thickness",
        "wire.area / wire.spacing <= thickness",
        "lap / wire.diameter >= layers",
        "1000 * fy >= fc",
        "wire.area_per_ft * layers >= required_area",
        "fc >= 28 MPa",
        "cover >= 3 [75 mm]",
    ],
)
def test_sound_units_are_not(pack, requirement):
    assert load_tested_rulebook(pack(f"require: {requirement}")).warnings == ()


def test_the_shipped_rules_have_no_warning():
    assert load_tested_rulebook().warnings == ()


def test_a_rule_that_fails_its_own_example_still_runs_and_every_report_says_so(pack):
    folder = pack(
        "require: wire.size >= 12\nexample_base: {member: wall, usage: flexure}\nexamples:\n"
        "  - {style: 6x6 D12/D12, expect: pass}\n  - {style: 6x6 D10/D10, expect: pass}\n"
    )
    report = check(one_mat(**SLAB), rules=folder)
    assert finding(report, "firm.a").outcome == "fail"
    [warning] = (each for each in report.rulebook.changes if each.startswith("Warning"))
    assert "line 9: firm.a fails its own example: expected pass, got fail" in warning


@pytest.mark.parametrize(
    ("limit", "value"),
    [
        ("round(2.5)", 3),
        ("round(-2.5)", -3),
        ("round(7.49)", 7),
        ("round(7.125, 0.25)", 7.25),
        ("round(0.15, 0.1)", 0.2),
        ("127 mm", 5),
        ("4 [100 mm]", 4),
    ],
)
def test_numbers(pack, limit, value):
    report = check(one_mat(**SLAB, cover=1), rules=pack(f"require: cover <= {limit}"))
    assert finding(report, "firm.a").required == pytest.approx(value)


def test_megapascals_take_the_unit_of_what_they_are_compared_with(pack):
    report = check(one_mat(**SLAB, fc=4000), rules=pack("require: fc >= 28 MPa"))
    found = finding(report, "firm.a")
    assert (found.outcome, found.required) == ("fail", pytest.approx(4061.06, abs=0.01))


def test_a_unit_in_quotes_stays_text(pack):
    folder = pack("require: mat.standard == '75 mm'")
    assert (
        finding(check(one_mat(**SLAB, standard="75 mm"), rules=folder), "firm.a").outcome == "pass"
    )


@pytest.mark.parametrize(
    "text",
    [
        "message: {wire.name} is too light.",
        "message: {wire.name}",
        "passed: {provided}, which is enough",
        "message: {wire.name}: too light",
        "message:\n  precast: {wire.name} is light\n  otherwise: Light",
        "soften:\n  - {if: precast, to: advisory, note: {thickness} is thin}",
    ],
)
def test_text_that_starts_with_a_brace_is_explained(pack, text):
    with pytest.raises(InputError) as raised:
        load_tested_rulebook(pack(f"require: true\n{text}\n"))
    [problem] = raised.value.problems
    assert "text that starts with { needs quotes" in problem.cause
    assert problem.source.line == 6 + ("\n" in text)
