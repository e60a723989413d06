"""Figures printed in the WRI flange note and the PCI fatigue paper."""

import pytest

from tests.packages import check, finding

FLANGE = {"id": "F", "cantilever": 30.625, "thickness": 4, "fc": 5000, "mat": "lower"}


@pytest.mark.parametrize(
    ("lower", "upper", "sharing", "strength", "moment"),
    [
        (1.4, 1.4, True, 0.66, 1.43),
        (2.9, 2.9, True, 1.33, 1.43),
        (2.9, 4.0, True, 1.70, 1.43),
        (2.1, 4.0, True, 1.62, 1.43),
        (1.4, 4.0, True, 1.55, 1.43),
        (2.9, 7.0, False, 2.68, 2.66),
        (7.0, None, True, 1.59, 1.43),
        (12.5, None, False, 2.70, 2.66),
    ],
)
def test_the_flange_table(lower, upper, sharing, strength, moment):
    mats = [{"mark": "lower", "style": f"6x6 W{lower}/W{lower}"}]
    flange = FLANGE | {"load_sharing": sharing, "depth": 2}
    if upper:
        mats.append({"mark": "upper", "style": f"6x6 W{upper}/W{upper}"})
        flange |= {"depth": 1, "topping_mat": "upper", "topping_depth": 3}
    report = check({"defaults": {"grade": 80}, "mats": mats, "flanges": [flange]})
    found = finding(report, "precast.flange-strength")
    assert (found.provided, found.required) == pytest.approx((strength, moment), abs=0.011)
    assert found.outcome == ("pass" if strength > moment else "fail")


def test_a_topping_depth_without_its_mat_is_a_question():
    mats = [{"mark": "lower", "style": "6x6 W2.9/W2.9", "grade": 80}]
    flange = FLANGE | {"load_sharing": True, "depth": 1, "topping_depth": 3}
    found = finding(check({"mats": mats, "flanges": [flange]}), "precast.flange-strength")
    assert (found.outcome, "topping_mat" in found.missing) == ("needs_info", True)


def test_the_plank_has_its_true_stress_range():
    # The paper prints 17.898 for 25.658 − 7.669.
    row = {"id": "P", "min_stress": 7.669, "max_stress": 25.658, "welds_in_high_stress": True}
    report = check({"mats": [{"mark": "M", "style": "2x6 D31/D20"}], "fatigue": [row]})
    found = finding(report, "aashto.fatigue")
    assert (found.provided, found.required) == pytest.approx((17.989, 13.469), abs=0.001)


def test_a_stub_of_a_cantilever_still_takes_the_whole_patch():
    # 1.6 × 3 kip × 0.5 in. over 4.5 in.; the self weight adds under 0.0001.
    mats = [{"mark": "lower", "style": "6x6 W2.9/W2.9", "grade": 80}]
    flange = FLANGE | {"cantilever": 0.5, "load_sharing": False, "depth": 2}
    found = finding(check({"mats": mats, "flanges": [flange]}), "precast.flange-strength")
    assert found.required == pytest.approx(0.5333, abs=0.0002)
