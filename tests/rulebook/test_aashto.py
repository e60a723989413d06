"""AASHTO LRFD. The expected values are worked here from the formulas, with no use of the rules."""

import math
import random

import pytest

from tests.packages import check, finding
from tests.rulebook.judging import diameter, judged, reported

CODE = "AASHTO LRFD"


def drawn(seed):
    rng = random.Random(seed)
    return {
        "size": rng.choice([4, 8, 14, 20, 31]),
        "s": rng.choice([2, 3, 4, 6, 12]),
        "cross": rng.choice([4, 6, 12]),
        "fy": rng.choice([60, 70, 75, 80]),
        "fc": rng.choice([3, 4, 6, 10]),
        "cover": rng.choice([0.75, 1, 2, 3]),
        "h": rng.choice([5, 8, 12, 18, 24, 48, 96]),
        "b": rng.choice([12, 48, 360]),
        "top": rng.random() < 0.4,
        "lambda": rng.choice([1, 1, 0.75]),
        "epoxy": rng.random() < 0.4,
    }


def columns(case, letter="D", **more):
    return {
        "style": f"{case['s']}x{case['cross']} {letter}{case['size']}/{letter}{case['size']}",
        "member": "wall",
        "usage": "flexure",
        "grade": 80,
        "fy": case["fy"],
        "fc": case["fc"],
        "cover": case["cover"],
        "thickness": case["h"],
        "width": case["b"],
        "top": case["top"],
        "lightweight": case["lambda"] < 1,
        "coating": "epoxy" if case["epoxy"] else "none",
    } | more


def required(rule, given):
    return pytest.approx(judged(f"aashto.{rule}", CODE, **given).required, rel=1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_lengths(seed):
    case = drawn(seed)
    area, s, fy, cover = case["size"] / 100, case["s"], case["fy"], case["cover"]
    db, root = diameter(area), case["lambda"] * math.sqrt(case["fc"])
    welded = max(0.95 * db * (fy - 20) / root, 6.3 * area * fy / (s * root))
    epoxy = (1.5 if cover < 3 * db or s - db < 6 * db else 1.2) if case["epoxy"] else 1
    confinement = min(1, max(0.4, db / min(cover + db / 2, s / 2)))
    straight = 2.4 * db * fy / root * min((1.3 if case["top"] else 1) * epoxy, 1.7) * confinement
    plain, floor = 8.5 * area * fy / (s * root), max(6, case["cross"] + 2)

    given = columns(case, embedment=9, lap=9, cross_wire_at=2, cross_wire_overlap=2)
    assert required("development", given) == max(welded, 8)
    assert required("lap", given) == max(1.3 * welded, 8)
    given |= {"cross_wire_at": 1.9, "cross_wire_overlap": 1.9}
    assert required("development", given) == max(straight, 12)
    assert required("lap", given) == max(1.3 * straight, 12)
    given = columns(case, "W", embedment=9, cross_wire_overlap=9)
    assert required("development", given) == max(plain, floor)
    assert required("lap", given) == max(1.5 * plain, floor)


@pytest.mark.parametrize("seed", range(30))
def test_spacing_and_areas(seed):
    case = drawn(seed)
    b, h, fy = case["b"], case["h"], case["fy"]
    assert required("max-spacing", columns(case)) == min(18, 1.5 * h)
    shrinkage = columns(case, usage="shrinkage", layers=2)
    assert required("max-spacing", shrinkage) == (12 if h > 18 else min(18, 3 * h))
    assert required("max-spacing", shrinkage | {"member": "two_way_slab"}) == min(18, 3 * h)
    area = 1.3 * b * h / (2 * (b + h) * min(fy, 75))
    assert required("shrinkage", shrinkage) == min(0.6, max(0.11, area))

    depth = h * (0.7 if case["top"] else 0.9)
    beam = columns(case, member="beam", usage="shear", legs=2, depth=depth)
    dv = max(0.9 * depth, 0.72 * h)
    assert required("stirrup-spacing", beam | {"high_shear": False}) == min(0.8 * dv, 24)
    assert required("stirrup-spacing", beam | {"high_shear": True}) == min(0.4 * dv, 12)
    least = 0.0316 * case["lambda"] * math.sqrt(case["fc"]) * b * case["s"] / fy
    assert required("stirrup-area", beam) == least


def test_its_rules_take_the_place_of_aci_318s():
    given = columns(drawn(1), lap=30, exposure="ground")
    ran = {code: {f.rule for f in reported(code, **given).findings} for code in (CODE, None)}
    assert {rule for rule in ran[CODE] if rule.startswith("aci318")} == {"aci318.use-stated"}
    assert {"aashto.lap", "aashto.max-spacing"} <= ran[CODE]
    assert not any(rule.startswith("aashto") for rule in ran[None])


@pytest.mark.parametrize(
    ("project", "limit", "factored"),
    [
        ({"code": CODE}, 18 - 0.36 * 5, True),
        ({"code": CODE, "bridge_code": "AASHTO 2007"}, 16 - 0.33 * 5, False),
        ({}, 16 - 0.33 * 5, False),
    ],
)
def test_fatigue_follows_the_code(project, limit, factored):
    row = {"id": "F", "mat": "M", "welds_in_high_stress": True, "min_stress": 5, "max_stress": 15}
    mats = [{"mark": "M", "style": "4x12 D20/D8", "grade": 75}]
    report = check({"project": project, "mats": mats, "fatigue": [row]})
    assert finding(report, "aashto.fatigue").required == pytest.approx(limit)
    assert any("Fatigue I" in each.text for each in report.assumptions) == factored


def test_a_missing_elongation_is_asked_of_the_certificate():
    mat = {"mark": "M", "style": "6x12 D20/D8", "wires": "line", "member": "beam", "usage": "shear"}
    certificates = [{"id": "C1", "wire": "D20"}, {"id": "C2", "wire": "D8", "elongation": 6}]
    report = check({"project": {"code": CODE}, "mats": [mat], "certificates": certificates})
    [question] = (each for each in report.questions if each.field == "elongation")
    assert (question.table, question.subjects) == ("certificates", ("C1",))
