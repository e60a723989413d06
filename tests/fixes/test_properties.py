"""Every fix is applied to plain data and checked again from the start."""

from collections import Counter

import pytest

from tests.packages import check, outcomes, random_package, with_fix
from wwrcheck.fixes.mend import mend
from wwrcheck.intake import package_from_data

PROMISED = {
    *("project.area", "project.spacing", "aci318.min-steel", "slab.deck-steel"),
    *("aci318.max-spacing", "aci318.weld-spacing", "aci318.stirrup-spacing"),
    *("aci318.hoop-spacing", "aci318.tie-spacing", "aci318.torsion-spacing"),
    *("a1064.weld-size-ratio", "aci318.lap", "aci318.development"),
    *("aci318.bend-diameter", "aci318.bend-to-weld"),
}


def failing(report):
    return {key for key, outcome in outcomes(report).items() if outcome == "fail"}


@pytest.mark.parametrize("seed", range(25))
def test_each_fix_corrects_its_finding_and_adds_no_failure(seed):
    data = random_package(seed, mats=4)
    report = check(data)
    fixed = [f for f in report.findings if f.fix and f.fix.set]
    assert fixed
    for f in fixed:
        after = check(with_fix(data, f.fix, f.mat, f.subject), fixes=False)
        assert outcomes(after)[f.rule, f.table, f.subject, f.wires] == "pass", f.fix
        assert failing(after) < failing(report), f.fix
    for mat in report.mats:
        if not (mat.fix and (mat.fix.set or mat.fix.uses)):
            continue
        after = check(with_fix(data, mat.fix, mat.mark), fixes=False)
        assert failing(after) < failing(report), mat.fix
        left = [f for f in after.findings if f.mat == mat.mark and f.outcome == "fail"]
        assert not left or "This corrects" in mat.fix.text


def test_nine_failures_in_ten_get_a_fix():
    offered, total = Counter(), Counter()
    for seed in range(100, 140):
        for f in check(random_package(seed)).findings:
            if f.outcome == "fail" and f.rule in PROMISED:
                total[f.rule] += 1
                offered[f.rule] += bool(f.fix and f.fix.set)
    assert total.total() > 300
    assert offered.total() >= 0.9 * total.total(), total - offered


@pytest.mark.parametrize("seed", range(5))
def test_applying_the_fixes_leaves_only_failures_that_have_no_fix(seed):
    data = random_package(seed)
    mended = mend(package_from_data(data))
    assert failing(mended.report) < failing(check(data, fixes=False))
    assert not [f for f in mended.report.findings if f.fix and f.fix.set]
