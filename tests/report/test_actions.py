"""The action list, which every format numbers alike."""

from tests.report.packages import GOOD, LIGHT_CROSS_WIRE, WELD_RATIO, checked
from wwrcheck.report import actions, words


def item_of(report, rule):
    (item,) = (item for item in actions.action_list(report) if item.rule == rule)
    return item


def test_the_same_fault_on_several_mats_is_one_item(report):
    (case,) = item_of(report, WELD_RATIO).cases
    assert case.subjects() == "A-1, A-2"


def test_mats_of_different_sizes_share_a_fix_that_names_neither_style():
    shorter = LIGHT_CROSS_WIRE.replace("20'", "16'")
    (case,) = item_of(checked({"A": LIGHT_CROSS_WIRE, "B": shorter}), WELD_RATIO).cases
    assert "D8" in case.fix.text
    assert "20'" not in case.fix.text


def test_different_numbers_are_cases_of_one_item():
    item = item_of(checked({"A": "4x12 D20/D6", "B": "4x12 D20/D5"}), WELD_RATIO)
    assert [case.number for case in item.cases] == [f"{item.number}.1", f"{item.number}.2"]


def test_every_unmet_finding_is_listed_once_with_failures_first(report):
    items = actions.action_list(report)
    listed = sorted(id(finding) for item in items for finding in item.findings)
    assert listed == sorted(id(f) for f in report.findings if f.outcome != "pass")
    outcomes = [item.outcome for item in items]
    assert outcomes[0] == "fail"
    assert outcomes == sorted(outcomes, key=list(words.OUTCOMES).index)


def test_a_finding_that_a_question_settles_only_asks(report):
    assert item_of(report, "aci318.development").only_asks


def test_what_no_answer_can_supply_keeps_its_message():
    report = checked(
        {"A": GOOD},
        project={"contents": ["details"]},
        certificates=[{"id": "C", "mats": ["A"], "wire": "D20"}],
    )
    assert not item_of(report, "a1064.certificate-covers").only_asks
    assert not item_of(report, "project.contents").only_asks


def test_a_near_miss_does_not_read_as_its_limit():
    (finding,) = item_of(checked({"A": "4x12 D30.001/D12"}), WELD_RATIO).findings
    provided, required = words.numbers(finding)
    assert required.removeprefix("at least ") != provided


def test_a_long_list_of_names_is_cut_and_counted():
    assert words.listed("abcdea", 2) == "a, b and 3 more"
    assert words.listed("abc", 2) == "a, b, c"
