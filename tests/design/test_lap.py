"""Lengths, against the formulas worked out here apart from the rule files."""

import math

import pytest

from tests.design.common import ask, firm_rule, objections
from wwrcheck import InputError

D24 = {"style": "8x8 D24/D24", "fy": 70, "fc": 4000, "cover": 1.5, "wires": "line"}


def base_length(grade_factor):
    """Cover and spacing are ample, so the confinement term is at its cap of 2.5."""
    diameter = math.sqrt(4 * 0.24 / math.pi)
    return 3 / 40 * 70_000 / math.sqrt(4000) * 0.8 * grade_factor * diameter / 2.5


def up(length):
    return math.ceil(100 * length) / 100


@pytest.mark.parametrize(("code", "factor"), [("ACI 318-19", 1.15), ("ACI 318-14", 1)])
def test_deformed_wire_with_and_without_weld_credit(code, factor):
    base = base_length(factor)
    without, credited = ask("lap", code=code, **D24).lengths
    assert (without.development, without.lap) == (up(base), up(1.3 * base))
    assert without.overhang == without.lap
    assert (credited.development, credited.lap) == (max(8, up(base / 2)), up(1.3 * base / 2))
    assert (credited.cross_wire_at, credited.cross_wire_overlap) == (2, 2)
    assert 2 * credited.overhang + 2 == pytest.approx(credited.lap, abs=0.011)


def test_top_wires_in_lightweight_concrete():
    without, _ = ask("lap", top=True, lightweight=True, **D24).lengths
    assert without.development == up(base_length(1.15) * 1.3 / 0.75)


def test_plain_wire_laps_between_its_cross_wires():
    style = '4x6 W20/W10 96" (+1,+1) x 20\'-0" (3,9)'
    (plain,) = ask("lap", style=style, fy=65, fc=3000, wires="line").lengths
    length = 0.27 * 0.20 / 4 * 65_000 / math.sqrt(3000)
    assert (plain.development, plain.cross_wire_overlap) == (up(length), up(1.5 * length))
    assert plain.lap == pytest.approx(plain.cross_wire_overlap + 3 + 9)


def test_light_plain_mesh_laps_one_space_plus_two():
    answer = ask("lap", style="6x12 W2.9/W2.9", fc=4000)
    assert [each.cross_wire_overlap for each in answer.lengths] == [14, 8]


def test_no_weld_credit_where_the_cross_wire_is_too_small():
    answer = ask("lap", **D24 | {"style": "8x8 D24/D6"})
    assert [each.weld_credit for each in answer.lengths] == [False]
    assert "a1064.weld-size-ratio" in answer.warnings[0]


def test_a_mat_that_fails_is_not_passed_off_as_good():
    answer = ask("lap", style="6x6 W10/W2", fc=4000)
    assert not answer.passes
    assert "does not pass" in answer.summary


def test_deformed_wire_needs_its_cover():
    with pytest.raises(InputError, match="give `cover`"):
        ask("lap", style="8x8 D24/D24", fc=4000)


def test_assumptions_and_clauses_are_shown():
    answer = ask("lap", style="8x8 D24/D24, Grade 75", fc=4000, cover=1)
    assert "The design uses the full grade: fy = 75 ksi." in answer.assumptions
    assert any("fresh concrete" in text for text in answer.assumptions)
    assert any("25.5.3" in line for line in answer.working)


def test_a_firms_least_lap_governs(tmp_path):
    rules = firm_rule(tmp_path, "use", "lap >= 18", given="lap", unit="in")
    answer = ask("lap", rules, **D24)
    assert [each.lap for each in answer.lengths] == [up(1.3 * base_length(1.15)), 18]
    assert any("firm.limit" in line for line in answer.working)
    assert not objections(answer.lengths[1].package, rules)
