"""The aids follow the edition in use. Expected values are worked by hand in its own units."""

import math
import re

import pytest

from tests.design.common import ask
from tests.packages import check

SI = "ACI 318M-19"
SLAB = {"member": "one_way_slab", "usage": "flexure", "thickness": "200 mm"}


def words(answer):
    cells = (
        cell for table in answer.tables for row in (table.headings, *table.rows) for cell in row
    )
    return " ".join([answer.summary, *cells])


@pytest.mark.parametrize("code", [SI, None])
def test_metric_bars_become_metric_wire_at_round_spacings(code):
    answer = ask("convert", specified="15M @ 300", code=code, **SLAB)
    assert answer.summary.startswith("MD200 @ 300 replaces 15M @ 300 (666.7 mm²/m)")
    for option in answer.options:
        spacing, area = map(int, re.match(r"(\d+)x\d+ MD(\d+)/MD\d+$", option.style).groups())
        assert spacing % 5 == 0
        assert 200 / 300 <= area / spacing < 201 / 300 + 1 / spacing
        assert not {"fail", "needs_approval"} & check(option.package).counts.keys()


def test_laps_in_millimeters():
    given = {"style": "150x150 MD130/MD130", "fc": "28 MPa", "cover": "40 mm", "wires": "line"}
    answer = ask("lap", code=SI, **given)
    base = 550 / (1.1 * math.sqrt(28)) * 0.8 * 1.15 * math.sqrt(4 * 130 / math.pi) / 2.5
    found = [(each.development * 25.4, each.lap * 25.4) for each in answer.lengths]
    wanted = [(math.ceil(ld), math.ceil(1.3 * ld)) for ld in (base, base * 310 / 550)]
    assert found == [pytest.approx(pair) for pair in wanted]
    assert answer.lengths[1].cross_wire_at == pytest.approx(50 / 25.4)
    assert "develops in 450 mm and laps 590 mm." in answer.summary


def test_laps_under_aashto():
    given = {"style": "6x12 D20/D8", "fc": 4000, "cover": 2, "fy": 60, "wires": "line"}
    straight, welded = ask("lap", code="AASHTO LRFD", **given).lengths
    # 2.4 x 0.5046 x 60 / 2 x 0.4, and 0.95 x 0.5046 x 40 / 2.
    assert (straight.development, welded.development) == (14.54, 9.59)


def test_stirrups_under_aashto():
    given = {"av_s": 0.02, "wire": "D22", "depth": 20, "thickness": 24, "code": "AASHTO LRFD"}
    # dv is 0.9 x 20.
    assert ask("fatigue", high_shear=True, **given).stirrups.greatest_spacing == 7.2
    assert ask("fatigue", high_shear=False, **given).stirrups.greatest_spacing == 14.4


@pytest.mark.parametrize(
    ("aid", "given"),
    [
        ("flange", {"cantilever": 30, "thickness": 4, "fc": 5000, "load_sharing": 1, "depth": 2}),
        ("tee", {"form": "12DT", "span": "18 m", "load": "2.4 kPa", "width": 133, "depth": 28}),
        ("fatigue", {"span": "6 m", "min_stress": 7.669, "max_stress": 25.658}),
        ("fatigue", {"av_s": "2.6 mm2/mm", "wire": "MD142"}),
    ],
)
def test_answers_are_in_si(aid, given):
    assert not re.search(r"in\.|in²|psi|kip|lb|\bft\b", words(ask(aid, code=SI, **given)))
