"""A firm may add, tighten and switch off rules, and can do nothing else with a rule file."""

import pytest

from tests.packages import check, finding, one_mat
from wwrcheck import InputError
from wwrcheck.rulebook import load_rulebook

SLAB = {"member": "one_way_slab", "usage": "flexure", "wires": "line", "grade": 80, "thickness": 8}
SLAB |= {"welds_relied_on": False}
HEAD = "id: firm.a\ntitle: A rule\nsubject: use\ncite: Office standard\n"


@pytest.fixture
def pack(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "own.yaml").write_bytes(text.encode(encoding))
        return tmp_path

    return write


def refusal(folder):
    with pytest.raises(InputError) as raised:
        load_rulebook(folder)
    return raised.value.problems[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_added_rule_runs_and_is_disclosed(pack, encoding):
    text = HEAD + "require: wire.size >= 12\nmessage: '{wire.name} is light.'\n"
    report = check(
        one_mat(style="6x6 D10/D10", **SLAB), rules=pack(text.replace("\n", "\r\n"), encoding)
    )
    found = finding(report, "firm.a")
    assert (found.outcome, found.provided, found.required) == ("fail", 10, 12)
    assert (found.message, found.basis) == ("D10.0 is light.", "firm")
    assert report.rulebook.changes == ("The firm added firm.a: A rule.",)
    assert report.rulebook.digest != load_rulebook().stamp.digest


@pytest.mark.parametrize("change", ["let: {limit: 12}", "require: wire.widest_space <= 12"])
def test_a_tightened_rule_fails_sooner(pack, change):
    folder = pack(f"tighten: aci318.max-spacing\nreason: Foot traffic.\n{change}\n")
    report = check(one_mat(style="16x16 D31/D31", **SLAB), rules=folder)
    found = finding(report, "aci318.max-spacing")
    assert (found.outcome, found.required) == ("fail", 12)
    assert "tightened" in found.clause
    assert report.rulebook.changes == ("The firm tightened aci318.max-spacing: Foot traffic.",)
    assert found.fix.set == {"style": "12x16 D31.0/D31.0"}


def test_tightening_cannot_loosen(pack):
    folder = pack("tighten: aci318.max-spacing\nreason: Wider.\nlet: {limit: 24}\n")
    found = finding(
        check(one_mat(style="20x12 D31/D31", **SLAB), rules=folder), "aci318.max-spacing"
    )
    assert (found.outcome, found.required) == ("fail", 18)


def test_advice_can_be_made_a_failure(pack):
    folder = pack("tighten: shop.freight-width\nreason: No permits.\nunmet: fail\n")
    data = one_mat(style='6x6 D10/D10 108" (+1,+1) x 10\'-0" (3,3)', **SLAB)
    found = finding(check(data, rules=folder), "shop.freight-width")
    assert found.outcome == "fail"
    assert ' 96" ' in found.fix.set["style"]


def test_a_switched_off_rule_is_named_in_the_report(pack):
    folder = pack("switch_off: aci318.min-steel\nreason: Checked elsewhere.\n")
    report = check(one_mat(style="12x12 D4/D4", **SLAB), rules=folder)
    assert "aci318.min-steel" not in {f.rule for f in report.findings}
    assert report.rulebook.changes == (
        "The firm switched off aci318.min-steel: Checked elsewhere.",
    )


@pytest.mark.parametrize(
    "text",
    [
        HEAD + "require: 1 / (layers - 1) <= 1\n",
        HEAD + "require: 9 ** 9 ** 9 ** 9 >= 1\n",
        HEAD + "require: wire.spaces[99] >= 1\n",
        "subject: use\nfacts: {odd: {formula: 1 / (layers - 1) > 1}}\n---\n"
        + HEAD
        + "when: {odd: true}\nrequire: true\n",
    ],
)
def test_a_rule_that_raises_is_shown_and_the_package_cannot_conform(pack, text):
    report = check(one_mat(style="6x6 D10/D10", **SLAB), rules=pack(text))
    assert report.disposition == "incomplete"
    assert [fault.subject for fault in report.errors] == ["M"]
    assert finding(report, "aci318.min-steel").outcome == "pass"


@pytest.mark.parametrize(
    ("body", "line", "cause"),
    [
        ("require: thicknes >= 4\n", 5, "did you mean thickness?"),
        ("require: thickness >=\n", 5, "cannot read"),
        ("require: thickness + 1\n", 5, "expected true or false"),
        ("require: member == 'wal'\n", 5, "did you mean wall?"),
        ("requires: true\nrequire: true\n", 5, "did you mean require?"),
        ("require: true\nwhen: {thickness: 4}\n", 6, "categories only"),
        ("require: true\nwhen: {member: roof}\n", 6, "never 'roof'"),
        ("require: true\nunmet: maybe\n", 6, "unmet"),
        ("require: true\nlet:\n  a: b\n  b: 1\n", 7, "no fact b"),
        ("require:\n  precast: true\n", 5, "otherwise"),
        ("require: true\ngiven: lap > 1\n", 6, "takes names"),
        ("require: [\n", 6, "not valid YAML"),
        ("", 1, "require is missing"),
    ],
)
def test_a_bad_rule_is_refused_with_its_line_and_cause(pack, body, line, cause):
    problem = refusal(pack(HEAD + body))
    assert problem.source.file.endswith("own.yaml")
    assert (problem.source.line, cause in problem.cause) == (line, True), problem


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("# Nothing yet.\n", "holds no rule"),
        ("switch_off: aci318.laps\nreason: R\n", "did you mean aci318.lap?"),
        (HEAD.replace("firm.a", "aci318.lap") + "require: true\n", "use tighten or switch_off"),
        ("subject: use\nfacts: {fy: {formula: 40}}\n", "already a fact named fy"),
        ("subject: use\nfacts: {a: {formula: b}, b: {formula: a}}\n", "depends on itself"),
        ("assume: {uses.fc: {value: 9000, text: Strong.}}\n", "id is missing"),
    ],
)
def test_a_firm_cannot_redefine_what_is_shipped(pack, text, cause):
    assert cause in refusal(pack(text)).cause


@pytest.mark.parametrize(
    "line",
    [
        "require: __import__('pathlib').Path('MARK').touch()",
        "require: open('MARK', 'w') == 1",
        "require: wire.size.__class__ == 1",
        "require: wire.__class__ == 1",
        "require: '(lambda: 1)() == 1'",
        "require: '[x for x in wire.spaces] == 1'",
        "require: (x := 1) == 1",
        "require: f'{wire}' == 'a'",
        "require: \"'a' * 999999999 == 'a'\"",
        "require: 1 << 99999999 > 1",
        "require: true\nmessage: '{wire.size.__class__}'",
        "require: true\nmessage: '{thickness:>999999999}'",
        "require: true\nlet: {\"a = open('MARK', 'w') or b\": 1}",
        "require: !!python/object/apply:os.mkdir [MARK]",
        "require: " + "(" * 500 + "true" + ")" * 500,
        "require: " + "not " * 400 + "true",
        "require: " + "1 + " * 5000 + "1 > 1",
        "require: true\nabout: &a [x, x]\nunit: "
        + "[&b [*a, *a], "
        + "".join(
            f"&{n} [*{p}, *{p}, *{p}, *{p}], "
            for p, n in zip("bcdefghijklm", "cdefghijklmn", strict=True)
        )
        + "]",
    ],
    ids=range(18),
)
def test_a_rule_file_cannot_run_code_or_ask_for_unbounded_work(pack, tmp_path, line):
    mark = tmp_path / "ran"
    assert refusal(pack(HEAD + line.replace("MARK", str(mark)) + "\n")).source
    assert not mark.exists()


def test_text_in_a_rule_stays_text(pack):
    folder = pack(HEAD + "require: wire.name == \"') or print('\"\n")
    assert (
        finding(check(one_mat(style="6x6 D10/D10", **SLAB), rules=folder), "firm.a").outcome
        == "fail"
    )


def test_steps_that_double_are_each_worked_out_once(pack):
    lets = "".join(f"  a{n + 1}: max(a{n}, a{n})\n" for n in range(60))
    flags = "".join(f"  b{n + 1}: b{n} and b{n}\n" for n in range(30))
    folder = pack(
        HEAD + f"let:\n  a0: 1\n{lets}  b0: not precast\n{flags}require: b30 and a60 > 2\n"
    )
    found = finding(check(one_mat(style="6x6 D10/D10", **SLAB), rules=folder), "firm.a")
    assert (found.outcome, found.provided) == ("fail", 1)


def test_an_unknown_pack_or_folder_is_refused(tmp_path):
    with pytest.raises(InputError, match="no pack acme"):
        load_rulebook(packs=["acme"])
    assert "no such folder" in refusal(tmp_path / "absent").cause


def test_a_rule_can_be_switched_off_for_some_members_only(pack):
    folder = pack("switch_off: aci318.min-steel\nreason: Elsewhere.\nwhen: {member: topping}\n")
    mats = [
        SLAB | {"mark": member, "style": "12x12 D4/D4", "member": member}
        for member in ("topping", "footing")
    ]
    report = check({"mats": mats}, rules=folder)
    assert [f.subject for f in report.findings if f.rule == "aci318.min-steel"] == ["footing"]
    assert report.rulebook.changes == (
        "The firm switched off aci318.min-steel where the member is topping: Elsewhere.",
    )
