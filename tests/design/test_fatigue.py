"""Appendix B of the PCI Journal's paper on the fatigue of WWR."""

import math

import pytest

from tests.design.common import ask, firm_rule, objections
from wwrcheck import InputError

PLANK = {"span": "20 ft", "min_stress": 7.669, "max_stress": 25.658}
GIRDER = {"av_s": 0.104, "wire": "D22", "grade": 75}


def from_support(span, share):
    return span / 2 * (1 - math.sqrt(1 - share))


def test_the_plank():
    answer = ask("fatigue", style="2x6 D31/D20", grade=75, **PLANK)
    assert answer.welds.by_calculation / 12 == pytest.approx(5.31, abs=0.005)
    assert answer.welds.by_one_third_rule == pytest.approx(240 / 6)
    assert "5.31 ft" in answer.summary
    assert not objections(answer.welds.package)


def test_the_deck_from_its_moments():
    # The paper takes three quarters of the 12 ft span, and leaves its middle 6 ft unwelded.
    moments = {"min_moment": 0.53, "max_moment": 5.6, "depth": 6.75, "fc": 4000}
    welds = ask("fatigue", span="9 ft", style="5x6 D20/D10", **moments).welds
    assert welds.stress_range == pytest.approx(20.469, rel=0.005)
    assert 108 - 2 * welds.by_one_third_rule == pytest.approx(72)


def test_the_2017_limit():
    welds = ask("fatigue", style="2x6 D31/D20", bridge_code="AASHTO 2017", **PLANK).welds
    share = 18 / (25.658 - 7.669 + 0.36 * 7.669)
    assert welds.by_calculation == pytest.approx(from_support(240, share), abs=0.001)


@pytest.mark.parametrize(("stress", "needed", "passes"), [(15, False, True), (35, True, False)])
def test_no_zone_where_welds_pass_or_nothing_does(stress, needed, passes):
    answer = ask("fatigue", **PLANK | {"max_stress": stress})
    assert (answer.welds.needed, answer.passes) == (needed, passes)
    assert answer.welds.by_calculation is None


def test_a_firms_lower_limit_lengthens_the_zone(tmp_path):
    rules = firm_rule(tmp_path, "fatigue", "stress_range <= 6 or not welds_in_high_stress")
    answer = ask("fatigue", rules, **PLANK)
    share = 6 / (25.658 - 7.669)
    assert answer.welds.by_calculation == pytest.approx(from_support(240, share), abs=0.001)
    assert any("one-third rule is not enough" in text for text in answer.warnings)


def test_the_girder():
    found = ask("fatigue", **GIRDER).stirrups
    # The paper prints 4.24 for 2 × 0.22 / 0.104, which is 4.231.
    assert found.greatest_spacing == pytest.approx(4.24, abs=0.011)
    assert found.greatest_spacing == 4.23
    assert (found.spacing, found.anchor_area, found.anchor_wire) == (4, 0.088, "W8.8")
    assert not objections(found.package)


def test_half_the_depth_caps_the_stirrups_spacing():
    found = ask("fatigue", av_s="0.12 in2/ft", wire="D22", depth=15).stirrups
    assert (found.greatest_spacing, found.spacing) == (7.5, 7)


def test_both_questions_at_once():
    answer = ask("fatigue", **PLANK, **GIRDER)
    assert [table.title for table in answer.tables] == ["Cross welds", "Stirrups"]


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({}, "give `span` with"),
        ({"min_stress": 1, "max_stress": 20}, "give `span`"),
        ({"span": 240, "max_stress": 20}, "give `min_stress`"),
        ({"span": 240, "min_moment": 1, "max_moment": 5}, "give `depth`, `fc` and `style`"),
        (PLANK | {"max_moment": 5}, "not both"),
        # A range of 23.8 ksi passes at Grade 100 and fails at Grade 60.
        (PLANK | {"bridge_code": "AASHTO 2017", "max_stress": 31.5}, "give `style`"),
        ({"av_s": 0.1}, "give `wire`"),
        ({"av_s": 1, "wire": "D4"}, "passes at no spacing"),
    ],
)
def test_a_missing_or_hopeless_input_is_named(values, cause):
    with pytest.raises(InputError, match=cause):
        ask("fatigue", **values)
