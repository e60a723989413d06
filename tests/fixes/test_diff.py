from dataclasses import replace

import pytest

from tests.packages import check
from wwrcheck.checking.waivers import no_worse
from wwrcheck.report.diff import diff_reports

SLAB = {"member": "one_way_slab", "usage": "flexure", "wires": "line", "grade": 80, "thickness": 6}
SLAB |= {"specified": "0.2 in2/ft", "welds_relied_on": False, "other_direction": "bars"}


def revision(**mats):
    rows = [
        {"mark": mark, **(row if isinstance(row, dict) else {"style": row})}
        for mark, row in mats.items()
    ]
    return check({"defaults": SLAB, "mats": rows})


def test_findings_are_sorted_by_what_became_of_them():
    weak, sound = "6x6 D8/D8", "6x6 D10/D10"
    old = revision(A=weak, B=weak, C=sound, D=sound, E=weak, F=sound)
    new = revision(A=sound, B=weak, C=weak, D="6x6 D11/D10", F="6 x 6 - D10.0 x D10.0")
    diff = diff_reports(old, new)
    assert [pair.old.subject for pair in diff.mended] == ["A"]
    assert [pair.old.subject for pair in diff.remaining] == ["B"]
    assert [finding.subject for finding in diff.new] == ["C"]
    assert [pair.old.subject for pair in diff.dropped] == ["E"]
    assert [change.mark for change in diff.unasked] == ["C", "D"]


def test_taking_away_the_failing_value_is_not_mending_it():
    lapped = {"style": "6x6 D10/D10", "fy": 60, "fc": 4000, "cover": 1}
    diff = diff_reports(revision(A=lapped | {"lap": 6}), revision(A=lapped))
    assert [pair.old.rule for pair in diff.dropped] == ["aci318.lap"]
    assert not diff.mended


def test_a_quiet_change_of_coating_is_shown():
    old = revision(A={"style": "6x6 D10/D10", "coating": "epoxy"})
    [change] = diff_reports(old, revision(A="6x6 D10/D10")).unasked
    assert change.changes == ("coating epoxy → not stated",)


@pytest.mark.parametrize("lacks", ["specified", "grade", "style"])
def test_a_check_that_can_no_longer_be_made_is_not_mended(lacks):
    whole = SLAB | {"mark": "A", "style": "6x6 D8/D8"}
    less = {name: value for name, value in whole.items() if name != lacks}
    if lacks == "grade":
        whole["specified"] = less["specified"] = "#5 @ 12"
    diff = diff_reports(check({"mats": [whole]}), check({"mats": [less]}))
    assert "project.area" not in [pair.old.rule for pair in diff.mended]
    assert "project.area" in [pair.old.rule for pair in (*diff.dropped, *diff.remaining)]


def test_a_failure_is_followed_to_a_use_with_a_new_id():
    mats = [{"mark": "A", "style": "6x6 D8/D8"}]
    named = check({"defaults": SLAB, "mats": mats, "uses": [{"id": "bay 1", "mat": "A"}]})
    diff = diff_reports(revision(A="6x6 D8/D8"), named)
    assert "project.area" in [pair.new.rule for pair in diff.remaining]
    assert "project.area" not in [finding.rule for finding in diff.new]


@pytest.mark.parametrize(
    ("relation", "provided", "required", "covered"),
    [
        (">=", 0.16, 0.2, True),
        (">=", 0.18, 0.2, True),
        (">=", 0.15, 0.2, False),
        (">=", 0.16, 0.21, False),
        ("<=", 0.15, 0.2, True),
        ("<=", 0.17, 0.2, False),
        ("==", 0.17, 0.2, False),
        (">=", None, 0.2, False),
    ],
)
def test_a_waiver_covers_the_numbers_it_was_given(relation, provided, required, covered):
    stored = type(report := revision(A="6x6 D8/D8")).model_validate_json(report.model_dump_json())
    now = replace(stored.findings[0], relation=relation, provided=provided, required=required)
    assert no_worse(now, 0.16, 0.2, None) is covered
