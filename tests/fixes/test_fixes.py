"""Expected values are worked out in the comments."""

import pytest

from tests.packages import check, finding, one_mat
from wwrcheck.calc.geometry import geometry
from wwrcheck.model.callout import parse_style

SLAB = {"member": "one_way_slab", "usage": "flexure", "wires": "line", "grade": 80, "thickness": 6}


def fix(rule, **columns):
    return finding(check(one_mat(**SLAB | columns)), rule).fix


def test_the_smaller_wire_grows_to_make_a_sound_weld():
    # 0.4 × 31 = 12.4
    found = fix("a1064.weld-size-ratio", style="6x6 D31/D12", welds_relied_on=True)
    assert found.set == {"style": "6x6 D31.0/D12.4"}
    assert found.text.startswith("Cross wires D12.4 instead of D12.")


def test_a_larger_wire_takes_its_cross_wire_with_it():
    # #5 @ 12 is 0.31 in²/ft: D15.5 at 6 in., whose welds need 0.4 × 15.5 = 6.2.
    found = fix("project.area", style="6x12 D10/D4", specified="#5 @ 12", welds_relied_on=True)
    style = parse_style(found.set["style"])
    assert geometry(style).line.area_per_ft >= 0.31 - 1e-9
    assert style.cross.wire.size >= 0.4 * style.line.wire.size - 1e-9


def test_a_short_lap_is_lengthened():
    # The detailing guide's slab example needs a little under 22 in.
    columns = {"fy": 70, "fc": 4000, "cover": 1.5, "welds_relied_on": False}
    assert fix("aci318.lap", style="8x8 D24/D24", lap=16, **columns).set == {"lap": 22}


def test_a_plain_lap_gets_its_overlap_too():
    # One space plus 2 in. is 8 in.; the two 3 in. overhangs lie beyond it.
    style = '6x6 W2.9/W2.9 60" (+1,+1) x 10\'-0" (3,3)'
    found = fix("aci318.lap", style=style, lap=6, fy=60, fc=4000)
    assert found.set == {"cross_wire_overlap": 8, "lap": 14}


def test_a_new_spacing_still_closes_and_the_schedule_follows():
    # 100 in. takes 6 spaces of 16 in., and 2 in. more overhang on each side.
    style = '20x12 D31/D14 100" (+1,+1) x 10\'-2" (1,1)'
    found = fix("aci318.max-spacing", style=style, line_wires=6, cross_wires=11)
    line = geometry(parse_style(found.set["style"])).line
    assert (line.runs, line.overhangs) == (((6, 16),), (3, 3))
    assert found.set["line_wires"] == 7
    assert "cross_wires" not in found.set


def test_both_directions_of_one_rule_are_corrected():
    found = fix("a1064.weld-min-wire", style="2x2 D3/D3", welds_relied_on=True)
    assert found.set == {"style": "2x2 D4.0/D4.0"}


def test_no_fix_takes_steel_from_a_mat_that_no_drawing_sizes():
    # W4 at 6 in. is 0.08 in²/ft, which at 10 in. takes W6.7. The next size is W7.
    columns = {
        "member": "topping",
        "usage": "shrinkage",
        "thickness": 2,
        "parallel_to_joints": True,
    }
    found = fix("aci318.topping-spacing", style="6x6 W4/W4", **columns)
    assert found.set == {"style": "10x6 W7.0/W4.0"}


def test_a_fix_is_tried_in_the_mats_other_uses():
    notes = {"no_over_steeling": True}
    uses = [
        {"id": "A", "mat": "M", "specified": "0.3 in2/ft"},
        {"id": "B", "mat": "M", "specified": "D10 @ 6"},
    ]
    data = one_mat(style="6x6 D10/D10", **SLAB) | {"uses": uses, "project": notes}
    # Use B forbids a larger wire, so the wires move closer: 0.10 × 12 / 0.3 = 4.
    assert finding(check(data), "project.area").fix.set == {"style": "4x6 D10.0/D10.0"}


def test_several_failures_get_one_lightest_style():
    # 0.20 in²/ft at 12 in. is D20 each way.
    columns = SLAB | {"wires": "both", "specified": "#4 @ 12", "welds_relied_on": False}
    [mat] = check(one_mat(style="16x16 D20/D20", **columns)).mats
    assert mat.fix.set == {"style": "12x12 D20.0/D20.0"}


def test_flexural_steel_in_a_special_frame_stays_bars():
    found = fix("aci318.use-permitted", style="4x12 D31/D14", member="beam", system="SMF")
    assert found.set == {}
    assert "Keep the bars" in found.text


def test_a_firms_rule_binds_the_fix(tmp_path):
    rule = (
        "{id: firm.light, title: Light wire, subject: use, cite: Office, require: wire.size <= 12}"
    )
    (tmp_path / "light.yaml").write_text(rule)
    data = one_mat(style="6x6 D10/D10", specified="0.3 in2/ft", **SLAB)
    assert finding(check(data), "project.area").fix.set == {"style": "6x6 D15.0/D10.0"}
    style = parse_style(finding(check(data, rules=tmp_path), "project.area").fix.set["style"])
    assert style.line.wire.size <= 12


@pytest.mark.parametrize("rule", ["a1064.yield", "a1064.width"])
def test_evidence_is_never_fixed(rule):
    data = one_mat(style='6x6 D10/D10 60" x 10\'-0"', **SLAB)
    data["certificates"] = [{"id": "C", "mats": ["M"], "wire": "D10", "yield": 75}]
    data["inspections"] = [{"id": "I", "mat": "M", "width": 66}]
    found = finding(check(data), rule)
    assert (found.outcome, found.fix) == ("fail", None)


ON_GROUND = {"member": "slab_on_ground", "usage": "shrinkage", "wires": "both", "grade": 65}


def test_a_stock_sheet_gives_way_to_the_next_in_stock():
    # 0.00075 × 12 × 3.25 = 0.0293 in²/ft: W1.5 would do, but W2.0 is on the shelf.
    deck = ON_GROUND | {"member": "deck_slab", "thickness": 3.25}
    found = fix("slab.deck-steel", style="6x6 W1.4/W1.4", **deck)
    assert found.set == {"style": "6x6 W2.0/W2.0"}
    assert found.text.startswith("Wires W2 instead of W1.4 each way.")
    assert "43% more steel" in found.text


def test_the_specified_style_is_offered_first():
    found = fix("project.area", style="6x6 W4/W4", specified="4x4-W4xW4", **ON_GROUND)
    assert found.set == {"style": "4x4 W4.0/W4.0"}


def test_a_count_of_bars_is_met_by_a_heavier_wire_at_the_same_spacing():
    # (7) #6 is 3.08 in², which 14 wires give at D22.
    style = '6x6 D15.5/D15.5 78" (+0.5,+0.5) x 79" (0.5,0.5)'
    footing = {"member": "footing", "wires": "both", "thickness": 16, "width": 84}
    [mat] = check(one_mat(**SLAB | footing, style=style, specified="(7) #6 E.W.")).mats
    assert mat.fix.set["style"].startswith('6x6 D22.0/D22.0 78"')


def test_a_new_spacing_is_even_and_divides_the_width_if_it_can():
    def runs(width):
        style = f'{width / 4}x12 D31/D14 {width}" (+1,+1) x 122" (1,1)'
        return geometry(parse_style(fix("aci318.max-spacing", style=style).set["style"])).line.runs

    assert runs(80) == ((5, 16),)
    assert runs(97) == ((6, 16),)


def test_a_long_roll_is_not_relabeled_a_sheet():
    data = one_mat(style="6x6 W2.9/W2.9 5x150", **ON_GROUND) | {"project": {"sheets_only": True}}
    assert finding(check(data), "project.sheet-form").fix is None


def test_cover_is_not_cut_while_its_own_rule_is_unchecked(tmp_path):
    rule = "{id: firm.high, title: High mesh, subject: use, cite: Office, require: cover <= 1}"
    (tmp_path / "high.yaml").write_text(rule)
    data = one_mat(style="6x6 D10/D10", cover=2, **SLAB)
    assert finding(check(data, rules=tmp_path), "firm.high").fix is None
    data["mats"][0]["exposure"] = "interior"
    assert finding(check(data, rules=tmp_path), "firm.high").fix.set == {"cover": 1}
