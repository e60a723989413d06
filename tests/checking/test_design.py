"""Mats against the drawings: directions, faces, alternatives, quotes and who is to answer.

The expected areas follow from the bar table: #4 is 0.20 in², #5 is 0.31 and #6 is 0.44.
"""

import pytest

from tests.packages import check, finding
from wwrcheck.fixes.mend import mend
from wwrcheck.intake import package_from_data
from wwrcheck.model.amend import Change, amend
from wwrcheck.model.report import Report
from wwrcheck.run import prepare

NOTES = {"method": "pre_approved_equal", "bar_grade": 60, "sdc": "B"}
SLAB = {"id": "S8", "member": "two_way_slab", "thickness": 9}
TWO_FACES = SLAB | {"specified": "#4 @ 12 E.W. TOP, #5 @ 12 E.W. BOTTOM"}
WALL = {"id": "CW12", "member": "wall", "thickness": 12}
TWO_WAYS = WALL | {"specified": "#5 @ 12 VERT E.F., #4 @ 12 HORIZ E.F."}
LIGHT, HEAVY = "6x6 D10/D10", "6x6 D15.5/D15.5"


def job(requirement, *mats, **tables):
    rows = [{"mark": f"M{n}", "requirement": requirement["id"]} | m for n, m in enumerate(mats, 1)]
    data = {"project": NOTES, "defaults": {"grade": 80}, "requirements": [requirement]}
    return data | {"mats": rows} | tables


def alone(**columns):
    use = {"member": "two_way_slab", "usage": "flexure", "thickness": 8, "grade": 80}
    return {"project": NOTES, "mats": [{"mark": "M", **use, **columns}]}


def open_items(data):
    """Each rule that is not met, with its outcome; and the fields that are asked."""
    report = check(data, fixes=False)
    assert not report.errors
    unmet = {f.rule: f.outcome for f in report.findings if f.outcome != "pass"}
    return unmet, [question.field for question in report.questions]


NOTHING = ({}, [])
SHORT = ({"project.area": "fail"}, [])


@pytest.mark.parametrize(
    ("mats", "expected"),
    [
        ([{"style": HEAVY}], NOTHING),
        ([{"style": LIGHT}], SHORT),
        ([{"style": LIGHT, "location": "top"}, {"style": HEAVY, "location": "bottom"}], NOTHING),
        ([{"style": HEAVY, "location": "top"}, {"style": LIGHT, "location": "bottom"}], SHORT),
        ([{"style": LIGHT, "layers": 1}, {"style": HEAVY, "layers": 1}], NOTHING),
        ([{"style": LIGHT, "layers": 1}, {"style": LIGHT, "layers": 1}], SHORT),
        ([{"style": HEAVY, "layers": 1}], ({"project.layers": "fail"}, [])),
        ([{"style": HEAVY, "location": "top"}] * 2, ({"project.layers": "needs_info"}, ["layers"])),
        ([{"style": LIGHT}, {"style": HEAVY}], ({"project.area": "needs_info"}, ["layers"])),
    ],
)
def test_each_face_needs_its_own_steel(mats, expected):
    assert open_items(job(TWO_FACES, *mats)) == expected


@pytest.mark.parametrize(
    ("mat", "expected"),
    [
        ({"style": "12x12 D31/D31"}, NOTHING),
        ({"style": "12x12 D20/D20"}, SHORT),
        ({"style": "12x12 D31/D20", "direction": "vertical"}, NOTHING),
        ({"style": "12x12 D31/D20", "direction": "horizontal"}, SHORT),
        ({"style": "12x12 D31/D20"}, ({"project.area": "needs_info"}, ["direction"])),
    ],
)
def test_a_wall_mat_is_tried_both_ways_up(mat, expected):
    assert open_items(job(TWO_WAYS, mat)) == expected


def test_uses_split_by_direction_inherit_the_line_wires_direction():
    uses = [{"id": side, "mat": "M1", "wires": side} for side in ("line", "cross")]
    data = job(TWO_WAYS, {"style": "12x12 D31/D20", "direction": "vertical"}, uses=uses)
    assert open_items(data) == NOTHING


def test_one_way_mats_account_for_each_other():
    verticals = {"style": "12x16 D31/D14", "holding": "cross", "location": "verticals"}
    horizontals = {"style": "12x16 D20/D14", "holding": "cross", "location": "horizontals"}
    assert open_items(job(TWO_WAYS, verticals, horizontals)) == NOTHING
    unaccounted = ({"project.other-direction": "needs_info"}, ["other_direction"])
    assert open_items(job(TWO_WAYS, verticals, verticals)) == unaccounted


def test_two_one_way_mats_make_one_layer_each_way():
    each_way = WALL | {"thickness": 10, "specified": "#5 @ 12 E.W. E.F."}
    mat = {"style": "12x16 D31/D14", "holding": "cross", "layers": 1}
    assert open_items(job(each_way, mat, mat))[0]["project.layers"] == "fail"
    assert open_items(job(each_way, mat, mat, mat, mat)) == NOTHING


def test_a_slab_mat_may_lie_either_way_and_the_report_says_which():
    report = check(alone(style="6x6 D10/D15.5", specified="#5 @ 12 N-S, #4 @ 12 E-W"))
    assert report.disposition == "conforms"
    assert any("line wires are taken as the east-west" in a.text for a in report.assumptions)


def test_longitudinal_on_a_mats_own_row_is_its_line_wires():
    specified = "#5 @ 12 LONG., #4 @ 12 TRANS."
    assert open_items(alone(style="6x6 D15.5/D10", specified=specified)) == NOTHING
    assert open_items(alone(style="6x6 D10/D15.5", specified=specified)) == SHORT


def test_a_callout_for_one_named_way_does_not_cover_the_other():
    asked = ({"project.compared": "needs_info"}, ["specified"])
    assert open_items(alone(style=HEAVY, specified="#5 @ 12 N-S")) == asked


def test_an_oblong_footing_has_its_long_way_along_the_mat():
    footing = {"id": "F34", "member": "footing", "thickness": 16, "width": 36}
    footing["specified"] = "(5) #5 SHORT WAY, (4) #5 LONG WAY, BOTT"
    report = check(job(footing, {"style": '10x10.5 D31/D31 30" (+0.5,+0.5) x 43" (0.5,0.5)'}))
    assert report.disposition == "conforms"
    assert [row.required for row in report.comparison] == pytest.approx([1.24, 1.55])


def test_many_light_cross_wires_do_not_pass_for_a_strip_footings_long_bars():
    footing = {"id": "WF2", "member": "footing", "specified": "(3) #5 CONT., #4 @ 24 TRANS."}
    report = check(job(footing, {"style": '9x12 D10/D10 18" (+0.5,+0.5) x 240" (6,6)'}))
    area = finding(report, "project.area", "line")
    assert (area.outcome, area.provided, area.required) == pytest.approx(("fail", 0.3, 0.93))


def test_bars_in_the_other_face_stay_bars():
    slab = SLAB | {"thickness": 5, "specified": "4x4-W4xW4 TOP, #4 @ 12 E.W. BOTTOM"}
    assert open_items(job(slab, {"style": "4x4-W4xW4"})) == NOTHING


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("4x4-W2.9xW2.9", {}),
        ("12x12 D8.3/D8.3", {"project.substitution": "needs_approval"}),
        ("4x4-W2.1xW2.1", {"project.area": "fail"}),
    ],
)
def test_a_mat_is_held_to_the_alternative_that_it_meets(style, expected):
    data = alone(style=style, specified="#3 @ 16 or 4x4-W2.9xW2.9", member="slab_on_ground")
    assert open_items(data | {"project": {"method": "direct"}})[0] == expected


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"specified": '#4 @ 12" O.C. each way, each face'}, {}),
        ({"specified": "#4 @ 12 E.W.", "layers": 2}, {}),
        ({"specified": "#4 @ 12 E.W."}, {"project.quoted": "fail"}),
        ({"specified": "#4 @ 16 E.W. E.F."}, {"project.quoted": "fail"}),
        ({"specified": "#5 @ 12 E.W. E.F."}, {"project.quoted": "advisory"}),
        ({"cover": 1.5}, {"project.quoted": "fail"}),
        ({"thickness": 10}, {"project.quoted": "advisory"}),
    ],
)
def test_the_submittals_word_for_the_drawings_is_checked(columns, expected):
    wall = WALL | {"cover": 2, "specified": "#4 @ 12 E.W. E.F."}
    assert open_items(job(wall, {"style": "12x12 D20/D20"} | columns))[0] == expected


def test_a_fault_of_the_specified_steel_goes_to_the_engineer():
    # 0.0018 × 12 × 12 = 0.259 in²/ft: #4 @ 12 is short of it, and #5 @ 12 is not.
    columns = {"style": "12x12 D20/D20", "thickness": 12, "cover": 0.5, "exposure": "interior"}
    report = check(alone(specified="#4 @ 12 E.W.", **columns))
    assert finding(report, "aci318.min-steel").addressed_to == "engineer"
    assert finding(report, "aci318.cover").addressed_to == "submitter"
    report = check(alone(specified="#5 @ 12 E.W.", **columns))
    assert {f.addressed_to for f in report.findings} == {"submitter"}


def test_a_fix_leaves_the_engineers_cover_alone():
    slab = SLAB | {"specified": "#5 @ 12 E.W.", "cover": 0.5, "exposure": "interior"}
    cover = finding(check(job(slab, {"style": HEAVY})), "aci318.cover")
    assert (cover.outcome, cover.addressed_to, cover.fix) == ("fail", "engineer", None)


def test_a_mat_for_two_requirements_is_mended_on_its_own_row():
    data = job(SLAB | {"specified": "#5 @ 12 E.W.", "lap": 30, "fc": 4000, "cover": 1})
    data["requirements"].append(SLAB | {"id": "S9", "specified": "#6 @ 12 E.W."})
    data["requirements"][1] |= {"fc": 4000, "cover": 1}
    mat = {"mark": "M", "style": HEAVY, "location": "S8 & S9", "welds_relied_on": False}
    data["mats"] = [mat | {"end_lap": 24, "side_lap": 30}]
    mended = mend(package_from_data(data))
    assert mended.report.disposition == "conforms"
    assert (mended.package.mats[0].style, mended.package.mats[0].end_lap) == ("6x6 D22.0/D22.0", 30)
    assert mended.package.requirements == package_from_data(data).requirements


def test_every_question_can_be_answered_on_the_package():
    data = job(WALL | {"specified": "#5 @ 12 E.W. E.F. and more at corners"}, {"style": HEAVY})
    data["requirements"].append({"id": "DS1", "specified": "6x6-W2.1xW2.1"})
    data["mats"].append({"mark": "M2", "style": "6x6-W2.1xW2.1", "location": "Annex"})
    package = prepare(package_from_data(data))
    answers = {"specified": "#5 @ 12 E.W. E.F.", "requirement": "DS1", "elsewhere": False}
    asked = check(data).questions
    assert sorted(question.field for question in asked) == sorted(answers)
    changes = [Change(q.table, q.field, answers[q.field], q.subjects) for q in asked]
    answered = amend(package, changes).model_dump(exclude_none=True)
    assert not {q.field for q in check(answered).questions} & answers.keys()


def test_coverage_names_the_mats_that_were_left_unchecked():
    data = alone(style=LIGHT, specified="#4 @ 12 E.W.", fc=4000, cover=1, exposure="interior")
    first = data["mats"][0] | {"welds_relied_on": False}
    data["mats"] = [first | {"lap": 30}, first | {"mark": "N", "specified": None, "end_lap": 30}]
    assert [(c.topic, c.checked, c.of, c.subjects) for c in check(data).coverage] == [
        ("design", 1, 2, ("N",)),
        ("laps", 1, 2, ("N",)),
        ("development", 0, 2, ("M", "N")),
        ("cover", 2, 2, ()),
        ("certificates", 0, 2, ("M", "N")),
    ]


def test_the_comparison_has_both_sides_and_outlives_json():
    data = job(TWO_WAYS, {"style": "12x12 D20/D20", "direction": "vertical"})
    data["requirements"].append({"id": "DS1", "specified": "6x6-W2.1xW2.1"})
    report = check(data)
    assert [(r.mat, r.requirement, r.supplied, r.outcome) for r in report.comparison] == [
        ("M1", "CW12", "D20 @ 12, 2 layers", "fail"),
        ("M1", "CW12", "D20 @ 12, 2 layers", "pass"),
        (None, "DS1", None, "needs_info"),
    ]
    assert report.comparison[0].ratio == pytest.approx(0.20 / 0.31)
    assert Report.model_validate_json(report.model_dump_json()).comparison == report.comparison


def test_a_review_cannot_conform_without_the_rules_that_compare():
    data = alone(style=LIGHT, specified="#4 @ 12 E.W.")
    assert check(data, packs=["aci318"]).scope == "code"
    assert check(data, packs=["aci318"], scope="design").disposition == "incomplete"


def test_bars_with_no_member_are_still_compared():
    mat = {"mark": "M", "style": LIGHT, "grade": 80, "specified": "#6 @ 12"}
    data = {"project": NOTES, "mats": [mat]}
    assert finding(check(data), "project.area").outcome == "fail"


NORTH_HEAVY = SLAB | {"specified": "#5 @ 12 N-S, #4 @ 12 E-W"}


def test_two_uses_of_one_mat_cannot_both_be_the_lighter_direction():
    uses = [{"id": side, "mat": "M1", "wires": side} for side in ("line", "cross")]
    assert open_items(job(NORTH_HEAVY, {"style": LIGHT}, uses=uses)) == SHORT
    assert open_items(job(NORTH_HEAVY, {"style": "6x6 D10/D15.5"}, uses=uses)) == NOTHING


def test_a_light_one_way_mat_is_asked_which_way_it_runs():
    light = {"style": "6x16 D10/D4", "holding": "cross", "other_direction": "bars"}
    asked = ({"project.area": "needs_info"}, ["location"])
    assert open_items(job(NORTH_HEAVY, light)) == asked
    assert open_items(job(NORTH_HEAVY, light | {"location": "east-west"})) == NOTHING
    assert open_items(job(NORTH_HEAVY, light | {"location": "N-S"})) == SHORT
    heavy = {"style": "6x16 D15.5/D7", "holding": "cross"}
    assert open_items(job(NORTH_HEAVY, light | {"other_direction": None}, heavy)) == NOTHING


@pytest.mark.parametrize(("direction", "expected"), [("vertical", NOTHING), ("horizontal", SHORT)])
def test_a_wall_may_have_a_row_for_each_direction(direction, expected):
    wall = {"member": "wall", "thickness": 8, "location": "Stair wall"}
    data = job(wall | {"id": "V", "direction": "vertical", "specified": "#5 @ 12"})
    data["requirements"] += [wall | {"id": "H", "direction": "horizontal", "specified": "#4 @ 12"}]
    mat = {"mark": "M", "style": "12x12 D31/D20", "location": "Stair", "direction": direction}
    assert open_items(data | {"mats": [mat]}) == expected


def test_the_lighter_direction_of_a_one_way_slab_is_not_held_to_crack_control():
    slab = {"id": "S1", "member": "one_way_slab", "thickness": 6, "cover": 0.75}
    slab["specified"] = "#5 @ 8 SHORT WAY, #4 @ 16 LONG WAY"
    assert open_items(job(slab, {"style": "8x16 D31/D20"})) == NOTHING


def test_a_metric_wire_meets_the_bar_that_its_d_size_does():
    assert open_items(alone(style="305x305 MD129/MD129", specified="#4 @ 12 E.W.")) == NOTHING


def test_a_submittal_cannot_call_the_engineers_wall_nonstructural():
    # D10 at 20 in. is past the 18 in. that any wall allows.
    wall = WALL | {"thickness": 6, "specified": "D10 @ 20 E.W."}
    mat = {"style": "20x20 D10/D10", "structural": False}
    assert open_items(job(wall, mat))[0]["aci318.max-spacing"] == "fail"
    assert "aci318.max-spacing" not in open_items(job(wall | {"structural": False}, mat))[0]


@pytest.mark.parametrize(
    ("rule", "notes", "columns"),
    [
        ("project.grade", {"wwr_grade": 75}, {"grade": 70}),
        ("aci318.grade-supplied", {}, {"grade": 70, "fy": 80}),
        ("project.coating", {"coating": "epoxy"}, {"coating": "none"}),
        ("project.coating", {}, {"coating": "none", "specified": "6x6 D10/D10 epoxy coated"}),
        ("project.layers", {}, {"layers": 1, "specified": "6x6 D10/D10 T&B"}),
        ("project.wire-type", {"deformed_only": True}, {"style": "6x6 W10/W10"}),
        ("project.anchorage", {}, {"anchorage": "straight", "specified_anchorage": "hook"}),
        ("project.over-steeling", {"no_over_steeling": True}, {"style": "6x6 D20/D20"}),
        ("project.spacing", {}, {"style": "12x12 D20/D20"}),
        ("fit.depth", {}, {"depth": 9}),
        ("aci318.design-yield", {}, {"fy": 110}),
        ("fit.section", {}, {"cover": 7.5}),
        ("aci318.development", {}, {"embedment": 4, "fc": 4000, "cover": 1, "fy": 60}),
    ],
)
def test_what_the_drawings_leave_to_the_submitter_goes_back_to_them(rule, notes, columns):
    data = alone(**{"style": LIGHT, "specified": LIGHT} | columns)
    found = finding(check(data | {"project": NOTES | notes}, fixes=False), rule)
    assert (found.outcome in ("fail", "needs_approval"), found.addressed_to) == (True, "submitter")
