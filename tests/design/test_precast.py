"""The flange and tee aids, against WRI's double-tee note and the predictor paper."""

import pytest

from tests.design.common import ask, check, firm_rule, objections
from wwrcheck import InputError

FLANGE = {"cantilever": 30.625, "thickness": 4, "fc": 5000}
TOPPED, PRETOPPED = {"depth": 1, "topping_depth": 3}, {"depth": 2}
GARAGE_TEE = {"form": "12DT", "span": "60 ft", "load": 50, "width": 133, "depth": 28}


@pytest.mark.parametrize(
    ("section", "sharing", "moment", "line_area", "cross_area"),
    [
        (TOPPED, True, 1.43, 0.108, 0.108),  # 6x6 W1.4/W1.4 and 6x6 W4.0/W4.0
        (TOPPED, False, 2.66, 0.198, 0.087),  # 6x6 W2.9/W2.9 and 6x12 W7.0/W2.9
        (PRETOPPED, True, 1.43, 0.14, 0.029),  # 6x12 W7.0/W2.9
        (PRETOPPED, False, 2.66, 0.25, 0.05),  # 6x12 W12.5/W5.0
    ],
)
@pytest.mark.parametrize("spacing", [None, 6])
def test_the_notes_selections_are_matched_or_beaten(
    section, sharing, moment, line_area, cross_area, spacing
):
    answer = ask("flange", load_sharing=sharing, spacing=spacing, **FLANGE, **section)
    best = answer.selections[0]
    assert answer.factored_moment == pytest.approx(moment, abs=0.005)
    assert best.area <= line_area
    assert best.weight <= 100 * 3.4 * (line_area + cross_area)
    assert check(best.package).disposition == "conforms"


def test_the_lightest_stock_pair_is_the_notes_own():
    answer = ask("flange", load_sharing=True, **FLANGE, **TOPPED)
    (stock,) = (each for each in answer.selections if each.stock)
    assert (stock.style, stock.topping_style) == ("6x6 W1.4/W1.4", "6x6 W4.0/W4.0")
    assert stock.design_moment == pytest.approx(1.55, abs=0.005)


def test_one_size_less_is_too_weak():
    def strength(size):
        tension = size / 100 * 2 * 80
        return 0.9 * tension * (2 - tension / (0.85 * 5 * 12) / 2) / 12

    answer = ask("flange", load_sharing=False, spacing=6, **FLANGE, **PRETOPPED)
    assert answer.selections[0].style == "6x12 W12.3/W5.0"
    assert strength(12.2) < answer.factored_moment <= strength(12.3)


def test_a_spacing_over_three_thicknesses_gives_no_selection():
    answer = ask("flange", load_sharing=True, spacing=14, **FLANGE, **PRETOPPED)
    assert (answer.passes, answer.selections) == (False, [])
    assert any("aci318.max-spacing" in text for text in answer.warnings)


def test_a_flange_that_no_wire_can_save():
    answer = ask("flange", load_sharing=False, depth=0.75, **FLANGE)
    assert not answer.passes
    assert "precast.flange-strength" in answer.warnings[0]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"depth": 4}, "`depth` is a height"),
        ({"topping_depth": 1}, "`topping_depth` must be above"),
        ({"load_sharing": None}, "`load_sharing`"),
    ],
)
def test_an_impossible_flange_is_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        ask("flange", **FLANGE | PRETOPPED | {"load_sharing": True} | change)


def test_a_firms_margin_binds_the_flange(tmp_path):
    rules = firm_rule(tmp_path, "flange", "design_moment >= 1.25 * factored_moment")
    answer = ask("flange", rules, load_sharing=True, **FLANGE, **PRETOPPED)
    assert 1.25 <= answer.selections[0].design_moment / answer.factored_moment < 1.28
    assert not objections(answer.selections[0].package, rules)


@pytest.mark.parametrize(
    ("tee", "predicted", "release", "use"),
    [
        (GARAGE_TEE, 13.7, 3641, (14, 3700)),
        (
            {"form": "15DT", "span": "62 ft", "load": 80, "width": 165, "depth": 34},
            16.4,
            3487,
            (18, 3500),
        ),
    ],
)
def test_the_papers_two_examples(tee, predicted, release, use):
    answer = ask("tee", **tee)
    assert answer.predicted_strands == pytest.approx(predicted, abs=0.05)
    assert answer.predicted_release == pytest.approx(release, abs=0.5)
    assert (answer.strands, answer.release_strength) == use
    assert answer.in_fitted_range
    assert answer.summary.startswith("Preliminary")
    assert len(answer.warnings) == 1


def test_a_tee_outside_the_fitted_range_is_predicted_with_a_warning():
    answer = ask("tee", **GARAGE_TEE | {"span": "100 ft"})
    assert not answer.in_fitted_range
    assert answer.predicted_strands == pytest.approx(13.7 * (100 / 60) ** 2.268, rel=0.005)
    assert "outside the fitted range" in answer.warnings[0]


def test_inputs_in_range_may_still_give_a_result_that_was_never_fitted():
    answer = ask("tee", **GARAGE_TEE | {"span": "90 ft", "load": 99})
    assert answer.in_fitted_range
    assert "6 to 26 strands" in answer.warnings[0]


def test_a_firms_least_release_strength_governs(tmp_path):
    rules = firm_rule(tmp_path, "tee", "release_strength >= 4000", given="release_strength")
    assert ask("tee", rules, **GARAGE_TEE).release_strength == 4000


def test_advice_that_cannot_be_met_does_not_hide_the_flanges_answer(tmp_path):
    rules = firm_rule(tmp_path, "flange", "thickness >= 5", unmet="advisory")
    answer = ask("flange", rules, load_sharing=True, **FLANGE, **PRETOPPED)
    assert check(answer.selections[0].package, rules).disposition == "conforms_as_noted"
    assert "firm.limit" in answer.warnings[0]
