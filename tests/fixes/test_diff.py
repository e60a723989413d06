from tests.packages import check
from wwrcheck.report.diff import diff_reports

SLAB = {"member": "one_way_slab", "usage": "flexure", "wires": "line", "grade": 80, "thickness": 6}
SLAB |= {"specified": "0.2 in2/ft", "welds_relied_on": False}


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
