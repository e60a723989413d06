"""Bars to WWR. The published figures are from chapters 5 and 8 of WRI's detailing guide."""

import pytest

from tests.design.common import ask, check, firm_rule, objections
from wwrcheck import InputError
from wwrcheck.design import ConvertRequest, convert

FOOTING = {"member": "footing", "usage": "flexure", "thickness": 16}
SLAB = {"member": "one_way_slab", "usage": "flexure", "thickness": 8}


def callouts(answer):
    return [option.callout for option in answer.options]


@pytest.mark.parametrize("conditions", [{}, FOOTING])
@pytest.mark.parametrize(
    ("bars", "wires"), [("#6 @ 10", "D22.0 @ 5"), ("(7) #6", "(11) D28.0")], ids=str
)
def test_the_guides_choice_is_offered(bars, wires, conditions):
    assert wires in callouts(ask("convert", specified=bars, **conditions))


def test_the_guides_three_options_for_its_square_footing():
    answer = ask("convert", specified="(7) #6 @ 15 EW", bar_grade=80, **FOOTING)
    spacings = {option.callout: round(option.spacing) for option in answer.options}
    assert spacings.items() >= {"(10) D30.8": 10, "(11) D28.0": 9, "(12) D25.7": 8}.items()
    assert all(option.two_way for option in answer.options)
    assert check(answer.options[0].package).disposition == "conforms"


def test_a_footing_too_wide_to_ship_takes_two_mats_as_in_the_guide():
    best = ask("convert", specified="(16) #7 @ 11.6 EW", **FOOTING).options[0]
    assert (best.callout, best.side_by_side, best.two_way) == ("(32) D30.0", 2, False)
    assert check(best.package).disposition == "conforms"


def test_a_count_is_spread_over_the_members_width():
    # 96 less 3 of cover and 1 of overhang at each side leaves 88 for 11 wires.
    answer = ask("convert", specified="(7) #6", width=96, cover=3, **FOOTING)
    assert {o.callout: o.spacing for o in answer.options}["(12) D25.7"] == 8


def test_options_run_from_the_least_steel_and_never_below_the_bars():
    answer = ask("convert", specified="#5 @ 11", **SLAB)
    areas = [option.steel for option in answer.options]
    assert len(areas) > 5
    assert areas == sorted(areas)
    assert areas[0] == pytest.approx(0.31 * 12 / 11)


def test_the_weight_counts_both_directions():
    best = ask("convert", specified="#6 @ 10", **FOOTING).options[0]
    assert best.style == "5x16 D22.0/D8.8"
    assert best.weight == pytest.approx(100 * 3.4 * (0.528 + 0.088 * 12 / 16))


def test_cross_wires_shrink_where_the_welds_are_not_relied_on():
    answer = ask("convert", specified="#6 @ 10", welds_relied_on=False, **FOOTING)
    assert answer.options[0].style == "5x16 D22.0/D4.0"


def test_stock_styles_are_marked_and_plain_ones_need_approval_for_bars():
    ground = {"member": "slab_on_ground", "usage": "shrinkage", "thickness": 5}
    by_area = ask("convert", specified="0.058 in2/ft", wires="both", **ground)
    assert (by_area.options[0].style, by_area.options[0].stock) == ("6x6 W2.9/W2.9", True)
    for_bars = ask("convert", specified="#3 @ 18", **ground)
    assert not any(option.stock for option in for_bars.options)
    assert for_bars.with_approval[0].style == "6x6 W4.0/W4.0"
    assert objections(for_bars.with_approval[0].package) == {"project.substitution"}


def test_minimum_steel_raises_the_wire_above_the_bars_area():
    answer = ask("convert", specified="#3 @ 18", **SLAB)
    assert 0.0018 * 12 * 8 <= answer.options[0].steel < 0.174


def test_whole_sizes_on_request():
    answer = ask("convert", specified="#5 @ 11", size_step=1, **SLAB)
    assert {option.wire[-2:] for option in answer.options} == {".0"}


@pytest.mark.parametrize(
    "values",
    [
        {"member": "beam", "usage": "flexure", "system": "special_moment_frame"},
        {"specified": "#11 @ 4"},
    ],
)
def test_bars_are_kept_where_no_wwr_can_serve(values):
    answer = ask("convert", **{"specified": "#6 @ 10"} | values)
    assert (answer.passes, answer.options) == (False, [])
    assert "Keep the bars" in answer.summary


def test_without_advance_approval_every_option_needs_it():
    answer = ask("convert", specified="#6 @ 10", method="direct", **FOOTING)
    assert (answer.passes, answer.options) == (False, [])
    assert answer.with_approval[0].callout == "D22.0 @ 5"


def test_what_was_left_out_is_said():
    answer = ask("convert", specified="(7) #6")
    assert "The WWR is Grade 80." in answer.assumptions
    assert any("6 in. apart" in text for text in answer.assumptions)
    assert any("`member`" in text for text in answer.warnings)


def test_the_engineers_notes_bind_the_options():
    request = ConvertRequest(specified="#6 @ 10", **FOOTING)
    answer = convert(request, more={"min_spacing": 4, "max_spacing": "6 in"})
    assert {option.spacing for option in answer.options} == {4, 5, 6}
    with pytest.raises(InputError, match="there is no field `spaceing`"):
        convert(request, more={"spaceing": 4})


def test_a_firms_rule_binds_the_options(tmp_path):
    rules = firm_rule(tmp_path, "use", "wire.size <= 20 and other_wire.widest_space <= 8")
    answer = ask("convert", rules, specified="#6 @ 10", **FOOTING)
    assert {option.spacing for option in answer.options} == {2, 2.5, 3, 4}
    assert not any(objections(option.package, rules) for option in answer.options)
