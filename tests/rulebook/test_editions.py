"""How one rule serves several editions, and what the report says of their differences."""

import pytest

from tests.packages import check, finding, outcomes, random_package
from tests.rulebook.judging import judged, reported
from wwrcheck.rulebook import load_rulebook

WALL = {"style": "8x8 D20/D20", "member": "wall", "usage": "axial", "system": "none", "grade": 80}


@pytest.mark.parametrize("seed", range(12))
def test_aci_318_25_is_318_19_but_for_anchors_and_basements(seed):
    data = random_package(seed)
    old, new = (
        check(data | {"project": data["project"] | {"code": code}}, fixes=False)
        for code in ("ACI 318-19", "ACI 318-25")
    )
    assert outcomes(new) == outcomes(old)
    assert [f.required for f in new.findings] == [f.required for f in old.findings]
    assert [f.clause.replace("318-25", "318-19") for f in new.findings] == [
        f.clause for f in old.findings
    ]


def test_no_limit_of_the_later_editions_claims_a_publication():
    rules = [rule for rule in load_rulebook().rules.values() if rule.pack == "aci318"]
    for code in ("ACI 318-25", "ACI 318M-19"):
        assert "published" not in {rule.citation(code, "")[1] for rule in rules}
    unseen = {rule.id for rule in rules if rule.citation("ACI 318-25", "")[1] == "unconfirmed"}
    assert unseen == {"aci318.development", "aci318.lap", "aci318.hoop-spacing"}


@pytest.mark.parametrize(
    ("code", "said"), [("ACI 318-14", False), ("ACI 318-19", True), ("ACI 318-25", True)]
)
def test_a_basement_wall_is_said_to_be_one_story(code, said):
    report = reported(code, **WALL, thickness=12, basement=True)
    assert any("one story" in each.text for each in report.assumptions) == said


@pytest.mark.parametrize("code", ["ACI 318-08", "ACI 318-14", "ACI 318-25"])
def test_a_hook_that_the_edition_cannot_check_is_disclosed(code):
    report = reported(code, **WALL, thickness=8, hook_embedment=2)
    assert "aci318.hook-development" not in {each.rule for each in report.findings}
    assert any("hook's embedment was not checked" in each.text for each in report.assumptions)


def test_a_walls_direction_is_asked_only_where_it_decides():
    # 8 x 12 x 0.0012 is 0.115 in²/ft for vertical wires, and 0.0020 gives 0.192 for horizontal.
    found = [
        judged("aci318.min-steel", **WALL | {"style": f"12x12 D{size}/D8"}, thickness=8)
        for size in (11, 15, 20)
    ]
    assert [each.outcome for each in found] == ["fail", "needs_info", "pass"]
    assert found[1].missing == ("direction",)
    # The lap of D20 is 14.9 in., or 19.4 in. for top wires, which horizontal ones are.
    lapped = WALL | {"thickness": 8, "fy": 60, "fc": 4000, "cover": 2, "welds_relied_on": False}
    found = [judged("aci318.lap", **lapped, lap=lap) for lap in (14, 17, 20)]
    assert [each.outcome for each in found] == ["fail", "needs_info", "pass"]
    assert found[1].missing == ("direction",)


def test_a_firms_file_that_knows_three_editions_serves_the_later_ones(tmp_path):
    (tmp_path / "a.yaml").write_text(
        "subject: use\nfacts:\n  least:\n    cases:\n"
        "      - then: {ACI 318-08: 4, ACI 318-14: 5, ACI 318-19: 6}\n---\n"
        "id: firm.a\ntitle: A\nsubject: use\ncite: Office\n"
        "basis: {ACI 318-08: firm, ACI 318-14: firm, ACI 318-19: firm}\n"
        "let: {more: {ACI 318-19: 10, ACI 318M-19: 20, otherwise: 0}}\n"
        "require: wire.size >= least + more\n"
    )
    wanted = {"ACI 318-14": 5, "ACI 318-25": 16, "ACI 318M-19": 26, "AASHTO LRFD": 6}
    for code, limit in wanted.items():
        report = check({"project": {"code": code}, "mats": [{"mark": "M", **WALL}]}, rules=tmp_path)
        assert finding(report, "firm.a").required == limit


@pytest.mark.parametrize(
    ("rule", "code", "given", "clause"),
    [
        ("min-steel", None, {"member": "footing", "usage": "flexure"}, "ACI 318-19 §7.6.1.1"),
        ("min-steel", "318-25", {"system": "special_wall"}, "ACI 318-25 §18.10.2.1"),
        ("min-steel", "318-08", {}, "ACI 318-08 §14.3"),
        ("max-spacing", "318-14", {"member": "topping", "usage": "shrinkage"}, "§24.4.3.3"),
        ("max-spacing", "318-08", {"precast": True}, "§16.4.2"),
        ("lap", "318M-19", {"lap": 9}, "ACI 318M-19 §25.5.3"),
        ("lap", None, {"lap": 9, "coating": "galvanized"}, "§25.5.4"),
        # With the member unknown, no one clause can be named.
        ("max-spacing", None, {"member": None}, "11.7.3 and 24.4.3.3"),
    ],
)
def test_a_finding_cites_the_clause_that_governs(rule, code, given, clause):
    found = judged(f"aci318.{rule}", code, **WALL | {"thickness": 8} | given)
    assert found.clause.endswith(clause)
