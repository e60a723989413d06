"""The one fix that leads for each mat. Expected values are worked out in the comments."""

import pytest

from tests.packages import check, finding, one_mat, with_fix
from wwrcheck.fixes.mend import mend
from wwrcheck.intake import package_from_data

SHEET = '96" (+1",+1") x 20\'-2" (1,1)'
SLAB = {
    "member": "one_way_slab",
    "usage": "flexure",
    "wires": "line",
    "grade": 80,
    "thickness": 8,
    "fc": 4000,
    "cover": 1,
    "exposure": "interior",
    "welds_relied_on": True,
}
ON_GROUND = {"member": "slab_on_ground", "usage": "shrinkage", "grade": 65}
NOTES = {"method": "pre_approved_equal", "bar_grade": 60}


def checked(project=NOTES, **columns):
    return check(one_mat(**columns) | {"project": project})


def lead(project=NOTES, **columns):
    return checked(project, **columns).mats[0].fix


def test_one_change_corrects_every_failure_and_gives_its_cost():
    # #5 @ 12 is 0.31 in²/ft: D15.5 at 6 in., with cross wires of 6.2 or more. 17 line wires of
    # 242 in. and 21 cross wires of 98 in. weigh 3.4/12 × (4114 × 0.1 + 2058 × 0.04) = 139.9 lb,
    # and then 3.4/12 × (4114 × 0.155 + 2058 × 0.065) = 218.6 lb.
    columns = SLAB | {"specified": "#5 @ 12", "cover": 0.5, "quantity": 10}
    found = lead(style=f"6x12 D10/D4 {SHEET}", **columns)
    assert found.set == {"style": f"6x12 D15.5/D6.5 {SHEET}", "cover": 0.75}
    assert found.added_steel == 0.56
    assert "56% more steel: 219 lb a sheet instead of 140, and 787 lb more for all 10" in found.text


def test_the_failures_of_one_mat_never_get_two_styles():
    report = checked(style=f"16x18 D20/D5 {SHEET}", specified="#5 @ 12", **SLAB)
    styles = [f.fix.set["style"] for f in report.findings if f.outcome == "fail"]
    assert len(styles) >= 4
    assert set(styles) == {report.mats[0].fix.set["style"]}


def test_beyond_the_largest_wire_the_spacing_closes_no_more_than_it_must():
    # #7 @ 8 is 0.9 in²/ft, which D31 gives at 4.1 in.; at 4 in. D30 does, and 0.4 × 30 = 12.
    found = lead(style=f"12x16 D20/D8 {SHEET}", specified="#7 @ 8", **SLAB)
    assert found.set == {"style": f"4x16 D30.0/D12.0 {SHEET}"}


def test_steel_that_no_mat_can_give_stays_bars():
    # #10 @ 6 is 2.54 in²/ft, and D31 at 2 in. is 1.86.
    found = lead(style=f"12x16 D20/D8 {SHEET}", specified="#10 @ 6", **SLAB)
    assert (found.set, found.text[:13]) == ({}, "Keep the bars")


def test_wires_that_must_grow_reach_the_drawings_and_not_only_the_minimum():
    # D8 at 6 in. is 0.16 in²/ft. The minimum is 0.173, and #4 @ 12 is 0.2.
    report = checked(style="6x12 D8/D4", specified="#4 @ 12", **SLAB)
    assert finding(report, "project.area").outcome == "needs_approval"
    assert report.mats[0].fix.set == {"style": "6x12 D10.0/D4.0"}


def test_the_end_overhangs_take_up_what_a_new_spacing_leaves():
    # 216 in. holds 13 spaces of 16 in., with 8 in. over.
    found = lead(style='6x18 D20/D8 96" (+1,+1) x 218" (1,1)', **SLAB)
    assert found.set == {"style": '6x16 D20.0/D8.0 96" (+1",+1") x 18\'-2" (5,5)'}


def test_a_list_keeps_the_spaces_that_pass():
    # 4@15 would make 15 in. the commonest space, and so lower the area per foot.
    style = 'V1 x 12 D31/D14 96" (+1,+1) x 122" (1,1) V1 = 1 OH, 2@9, 3@20, 2@9, 1 OH'
    assert lead(style=style, **SLAB).set["style"].endswith("1 OH, 2@9, 5@12, 2@9, 1 OH")


def test_a_wall_mat_is_told_which_way_it_runs_and_not_made_heavy_both_ways():
    wall = {"member": "wall", "usage": "axial", "system": "none", "thickness": 8, "grade": 80}
    found = lead(style="12x12 D11/D11", specified="#5 @ 12 V, #4 @ 12 H", **wall)
    assert found.set == {"style": "12x12 D31.0/D20.0", "direction": "vertical"}
    assert "Place the line wires vertically" in found.text


def test_it_reaches_the_rows_of_several_uses():
    uses = [{"id": "A", "mat": "M", "cover": 0.5}, {"id": "B", "mat": "M", "exposure": "weather"}]
    data = one_mat(style="6x12 D20/D8", **SLAB) | {"uses": uses}
    assert check(data).mats[0].fix.uses == {"A": {"cover": 0.75}, "B": {"cover": 1.5}}
    fixed = mend(package_from_data(data))
    assert [use.cover for use in fixed.package.uses] == [0.75, 1.5]
    assert len(fixed.applied) == 1


def test_it_follows_the_design_and_says_what_is_left():
    wanted = {"id": "S1", "specified": "#4 @ 12", "member": "one_way_slab", "thickness": 6}
    mat = {"requirement": "S1", "wires": "line", "grade": 80, "cover": 1, "specified": "#3 @ 12"}
    design = package_from_data({"project": NOTES, "requirements": [wanted]})
    found = check(one_mat(style="6x12 D7/D4", **mat), design=design).mats[0].fix
    assert found.set == {"style": "6x12 D10.0/D4.0"}
    assert found.text.endswith("failures. Correct the submittal to what the drawings call for.")


@pytest.mark.parametrize(("code", "wire"), [("ACI 318-08", "D8.5"), ("ACI 318-19", "D11.0")])
def test_it_follows_the_edition(code, wire):
    # A 10 in. slab at 80 ksi takes 0.0014 × 120 = 0.168 in²/ft before 318-19, and then 0.216.
    found = lead({"code": code}, style="6x12 D7/D5", **SLAB | {"fy": 80, "thickness": 10})
    assert found.set == {"style": f"6x12 {wire}/D5.0"}


@pytest.mark.parametrize(
    ("style", "fixed"),
    [
        ("150x150 MW13/MW13", "150x150 MW26/MW26"),
        ("152x152 MW9.1/MW9.1 1220mm x 2440mm", "152x152 MW25.8/MW25.8 1220mm x 2440mm"),
    ],
)
def test_metric_stock_keeps_its_own_spelling(style, fixed):
    # 150 mm²/m takes 22.5 mm² at 150 mm.
    found = lead({"code": "ACI 318M-19"}, style=style, specified="150 mm2/m EW", **ON_GROUND)
    assert found.set == {"style": fixed}


def test_a_metric_job_gets_round_metric_values():
    metric = SLAB | {"cover": "15 mm", "lap": "150 mm", "specified": "15M @ 150", "fy": "420 MPa"}
    data = one_mat(style="200x400 MD60/MD26", **metric) | {"project": {"code": "ACI 318M-19"}}
    found = check(data).mats[0].fix
    assert found.set["style"] == "150x400 MD200/MD80"
    assert found.set["cover"] * 25.4 == pytest.approx(20)
    assert round(found.set["lap"] * 25.4, 6) % 25 == 0
    assert "fail" not in check(with_fix(data, found, "M")).counts


def test_a_nominal_sheet_size_is_kept():
    found = lead(style="6x6-W1.4xW1.4 (7'-3\" x 20'-2\")", specified="6x6 W2.9/W2.9", **ON_GROUND)
    assert found.set == {"style": "6x6 W2.9/W2.9 (7'-3\" x 20'-2\")"}


@pytest.mark.parametrize(
    ("rule", "columns"),
    [
        ("aci318.cover", SLAB | {"style": "6x6 W4/W4", "thickness": 5, "exposure": "ground"}),
        ("project.area", ON_GROUND | {"style": "6x6 W1.4/W1.4 5x150", "specified": "#4 @ 18 EW"}),
        (
            "aci318.lap",
            SLAB
            | {"style": '12x12 D31/D31 12" (+1,+1) x 122" (1,1)', "wires": "cross"}
            | {"lap": 6, "fy": 60},
        ),
    ],
    ids=["cover past the middle", "heavy wire in a roll", "a lap as wide as the sheet"],
)
def test_no_fix_is_better_than_a_silly_one(rule, columns):
    found = finding(checked(**columns), rule)
    assert (found.outcome, found.fix) == ("fail", None)


def test_a_lap_grows_to_hold_its_overlap():
    # Two overhangs of 12 in., and 4 in. between the cross wires.
    style = '6x12 D20/D8 96" (+1,+1) x 22\'-0" (12,12)'
    assert lead(style=style, lap=20, cross_wire_overlap=4, fy=60, **SLAB).set == {"lap": 28}
