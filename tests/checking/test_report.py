"""Waivers, dispositions, questions and what a report discloses."""

import copy
import pickle

import pytest

from tests.packages import check, finding, one_mat
from wwrcheck import InputError, Report

SLAB = {"member": "one_way_slab", "usage": "flexure", "wires": "line", "grade": 80, "thickness": 6}
SLAB |= {"style": "6x6 D10/D10", "welds_relied_on": False}
WAIVER = {"rule": "aci318.min-steel", "by": "Engineer of record", "reason": "Bars added."}


def slab(**columns):
    return one_mat(**{name: v for name, v in (SLAB | columns).items() if v is not None})


@pytest.mark.parametrize(
    ("columns", "disposition"),
    [
        ({}, "conforms"),
        ({"standard": "ASTM A185"}, "conforms_as_noted"),
        ({"thickness": None}, "incomplete"),
        ({"style": "6x18 D10/D10"}, "incomplete"),
        ({"thickness": 12, "grade": None}, "revise_and_resubmit"),
    ],
)
def test_the_gravest_finding_sets_the_disposition(columns, disposition):
    assert check(slab(**columns)).disposition == disposition


def test_a_waived_finding_keeps_its_numbers():
    report = check(slab(thickness=12) | {"waivers": [WAIVER]})
    found = finding(report, "aci318.min-steel")
    assert (report.disposition, found.outcome) == ("conforms_as_noted", "waived")
    assert (found.provided, found.required) == pytest.approx((0.2, 0.0018 * 144))
    assert (found.waiver.by, found.waiver.outcome) == ("Engineer of record", "fail")


@pytest.mark.parametrize("more", [{"requested": True}, {"subjects": ["another"]}])
def test_a_request_or_another_subjects_waiver_waives_nothing(more):
    report = check(slab(thickness=12) | {"waivers": [WAIVER | more]})
    assert finding(report, "aci318.min-steel").outcome == "fail"


def test_missing_data_cannot_be_waived():
    report = check(slab(thickness=None) | {"waivers": [WAIVER]})
    assert finding(report, "aci318.min-steel").outcome == "needs_info"
    assert finding(report, "project.unused-waiver").outcome == "advisory"


@pytest.mark.parametrize("packs", [None, ["shop"]])
def test_a_mat_that_was_never_read_cannot_conform(packs):
    data = slab(style="6x6") | {"waivers": [WAIVER | {"rule": "drawing.style"}]}
    assert check(data, packs=packs).disposition == "incomplete"


def test_one_unreadable_style_does_not_stop_the_others():
    data = slab()
    data["mats"].append({"mark": "B", "style": "A142"})
    report = check(data)
    assert [(f.rule, f.subject) for f in report.findings if f.outcome != "pass"] == [
        ("drawing.style", "B")
    ]
    assert finding(report, "aci318.min-steel").outcome == "pass"


def test_a_callout_and_its_row_may_not_disagree():
    found = finding(check(slab(style="6x6 D10/D10 Grade 70")), "drawing.style")
    assert found.outcome == "fail"
    assert "grade as 70" in found.message


def test_the_question_that_settles_most_comes_first():
    data = slab(thickness=None, grade=None, wires="both", fy=None)
    data["uses"] = [{"id": "U", "mat": "M", "fy": 60}]
    first, second = check(data).questions
    # Spacing and minimum steel, in two directions; then the grade itself and against fy.
    assert (first.field, first.settles, first.table, first.subjects) == (
        "thickness",
        4,
        "uses",
        ("U",),
    )
    assert (second.field, second.settles, second.table, second.subjects) == (
        "grade",
        3,
        "mats",
        ("M",),
    )


def test_a_use_inherits_from_its_mat_and_then_the_defaults():
    data = slab(thickness=None) | {"defaults": {"thickness": 5, "grade": 70}}
    data["uses"] = [{"id": "own", "mat": "M", "thickness": 8}, {"id": "default", "mat": "M"}]
    report = check(data)
    required = {f.subject: f.required for f in report.findings if f.rule == "aci318.min-steel"}
    assert required == pytest.approx({"own": 0.1728, "default": 0.108})
    assert report.mats[0].grade == 80


def test_a_certificate_is_held_to_its_highest_grade():
    data = slab()
    data["mats"].insert(0, SLAB | {"mark": "B", "grade": 70})
    data["certificates"] = [{"id": "C", "wire": "D10", "yield": 85, "tensile": 88}]
    report = check(data)
    assert finding(report, "a1064.yield").required == 80
    assert finding(report, "a1064.tensile").outcome == "fail"


def test_assumptions_and_omissions_are_listed():
    report = check(slab(specified="#4 @ 12") | {"project": {"bar_grade": 60}})
    assert {"code", "precast", "lightweight", "fy"} <= {a.field for a in report.assumptions}
    assert "aci318.lap" in {left.rule for left in report.not_checked}
    assert "longitudinal torsion steel" in report.not_covered


def test_the_working_puts_the_numbers_in():
    # The guide prints 16.9 and 21.97, having rounded the diameter to 0.553 in.
    data = slab(style="8x8 D24/D24", fy=70, fc=4000, cover=1.5, lap=21)
    found = finding(check(data), "aci318.lap")
    assert "max(1.3 × 16.89, 12) = 21.95 in." in found.working
    assert found.message == "The lap is 21 in.; it must be 22 in."
    assert found.clause.startswith("ACI 318-19 §25.5.3")


def test_a_near_miss_never_looks_equal_to_its_limit():
    found = finding(check(slab(thickness=9.2594)), "aci318.min-steel")
    assert found.message == "The wires give 0.20 in²/ft; the minimum is 0.200003 in²/ft."


def test_an_unconfirmed_limit_says_so():
    found = finding(check(slab()), "a1064.grade")
    assert found.basis == "unconfirmed"
    assert "unconfirmed" in found.working


def test_a_finding_names_the_line_of_its_value(tmp_path):
    import wwrcheck

    path = tmp_path / "mats.yaml"
    path.write_text(
        "defaults: {member: wall, usage: flexure}\nmats:\n  - mark: M\n"
        "    style: 6x6 D10/D10\n    exposure: ground\n    cover: 1\n"
    )
    assert str(finding(wwrcheck.check(path), "aci318.cover").source) == "mats.yaml, line 6"


def test_a_report_survives_json_pickle_and_copying():
    def fresh():
        return check(slab(thickness=12))

    assert Report.model_validate_json(fresh().model_dump_json()).findings == fresh().findings
    assert pickle.loads(pickle.dumps(fresh())) == copy.deepcopy(fresh()) == fresh()


def test_an_empty_package_is_refused():
    with pytest.raises(InputError, match="no mats and no tees"):
        check({"project": {"name": "Empty"}})
