"""ACI 318M-19. The expected values are worked here in mm and MPa, with no use of the rules."""

import math
import random
import re

import pytest

from tests.packages import check, finding, random_package
from tests.rulebook.judging import MM, diameter, judged, reported
from wwrcheck.intake import package_from_data

SI = "ACI 318M-19"
SLAB = {"member": "one_way_slab", "usage": "flexure", "thickness": "400 mm", "grade": 550}
BEAM = {"member": "beam", "usage": "shear", "system": "none", "legs": 2, "grade": 550}
HOOPS = BEAM | {"system": "special_moment_frame", "hinge": True, "depth": "900 mm"}
HOOPS |= {"enclosed_bar": "#11", "enclosed_bar_grade": 420}
WALL = {"member": "wall", "usage": "axial", "system": "none", "thickness": "200 mm"}
INCH_POUND = re.compile(r"\d ?(?:in\.(?! of fresh| \(300)|in²|ksi|psi|lb|ft)|inch-pound")


def drawn(seed):
    rng = random.Random(seed)
    return {
        "area": rng.choice([26, 45, 71, 100, 130, 200]),
        "s": rng.choice([50, 75, 100, 150, 200, 300]),
        "cross": rng.choice([100, 150, 300]),
        "fy": rng.choice([400, 420, 450, 485, 500, 515, 550, 690]),
        "fc": rng.choice([21, 28, 35, 60, 80]),
        "cover": rng.choice([20, 40, 75]),
        "top": rng.random() < 0.3,
        "light": rng.random() < 0.3,
        "epoxy": rng.random() < 0.3,
    }


def columns(case, letter="D"):
    return SLAB | {
        "style": f"{case['s']}x{case['cross']} M{letter}{case['area']}/M{letter}{case['area']}",
        "grade": 690,
        "fy": f"{case['fy']} MPa",
        "fc": f"{case['fc']} MPa",
        "cover": f"{case['cover']} mm",
        "top": case["top"],
        "lightweight": case["light"],
        "coating": "epoxy" if case["epoxy"] else "none",
    }


def bond(case):
    return case["fy"] / ((0.75 if case["light"] else 1) * min(math.sqrt(case["fc"]), 8.3))


def deformed_length(case, welded):
    db, s, fy = diameter(case["area"]), case["s"], case["fy"]
    epoxy = 1.5 if case["cover"] < 3 * db or s - db < 6 * db else 1.2
    position = min(
        (1.3 if case["top"] else 1) * (epoxy if case["epoxy"] and not welded else 1), 1.7
    )
    grade = 1 if fy <= 420 else 1.15 if fy <= 550 else 1.3
    confinement = min(min(case["cover"] + db / 2, s / 2) / db, 2.5)
    weld = min(1, max((fy - 240) / fy, 5 * db / s)) if welded else 1
    return bond(case) / 1.1 * position * 0.8 * grade * weld * db / confinement


def required_mm(rule, **given):
    found = judged(rule, SI, **given)
    assert not INCH_POUND.search(found.message + found.working), found.working
    return pytest.approx(found.required * MM, rel=1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_lengths(seed):
    case = drawn(seed)
    straight = columns(case) | {"welds_relied_on": False, "embedment": 9, "lap": 9}
    welded = straight | {"welds_relied_on": True}
    welded |= {"cross_wire_at": "50 mm", "cross_wire_overlap": "50 mm"}
    plain = columns(case, "W") | {"embedment": 9, "cross_wire_overlap": 9}
    base, credited = deformed_length(case, False), deformed_length(case, True)
    smooth, floor = 3.3 * case["area"] / case["s"] * bond(case), max(case["cross"] + 50, 150)
    assert required_mm("aci318.development", **straight) == max(base, 300)
    assert required_mm("aci318.lap", **straight) == max(1.3 * base, 300)
    assert required_mm("aci318.development", **welded) == max(credited, 200)
    assert required_mm("aci318.lap", **welded) == max(1.3 * credited, 200)
    assert required_mm("aci318.development", **plain) == max(smooth, floor)
    assert required_mm("aci318.lap", **plain) == max(1.5 * smooth, floor)
    assert required_mm("aci318.lap", **plain, required_area=0.001) == max(1.5 * smooth, 50)


@pytest.mark.parametrize("seed", range(20))
def test_hooks_crack_control_and_stirrups(seed):
    case = drawn(seed)
    db, fy, fc, s = diameter(case["area"]), case["fy"], case["fc"], case["s"]
    factors = (1.2 if case["epoxy"] else 1) * (1 if s >= 6 * db else 1.6)
    factors *= (1 if 6 * db <= 60 else 1.25) * min(1, fc / 105 + 0.6)
    hook = columns(case) | {"hook_embedment": 9, "side_cover": "60 mm"}
    wanted = max(bond(case) * factors * db**1.5 / 23, 8 * db, 150)
    assert required_mm("aci318.hook-development", **hook) == wanted

    ratio = 280 / (2 / 3 * fy)
    wanted = min(380 * ratio - 2.5 * case["cover"], 300 * ratio)
    assert required_mm("aci318.crack-control", **columns(case)) == wanted

    beam = columns(case) | BEAM | {"width": "500 mm", "depth": "350 mm"}
    least = max(0.062 * math.sqrt(fc), 0.35) * 500 * s / fy
    assert required_mm("aci318.stirrup-area", **beam) == least / MM
    may_be_high = 2 * case["area"] * fy / s > 0.33 * math.sqrt(fc) * 500
    assert bool(judged("aci318.high-shear-spacing", SI, **beam)) == may_be_high


@pytest.mark.parametrize(
    ("rule", "given", "limit"),
    [
        ("max-spacing", SLAB, 450),
        ("max-spacing", WALL | {"precast": True, "exposure": "interior"}, 750),
        ("max-spacing", WALL | {"precast": True, "exposure": "weather"}, 450),
        ("weld-spacing", SLAB, 400),
        ("weld-spacing", SLAB | {"style": "150x150 MW50/MW50"}, 300),
        ("clear-spacing", SLAB, 25),
        ("topping-spacing", SLAB | {"member": "topping", "parallel_to_joints": True}, 250),
        ("stirrup-spacing", BEAM | {"depth": "1500 mm"}, 600),
        ("high-shear-spacing", BEAM | {"depth": "1500 mm", "high_shear": True}, 300),
        ("torsion-spacing", BEAM | {"usage": "torsion", "hoop_perimeter": "4 m"}, 300),
        ("hoop-spacing", HOOPS, 150),
        ("hoop-support", HOOPS | {"member": "column", "supported_bar_spacing": "260 mm"}, 130),
        ("cover", SLAB | {"exposure": "ground"}, 75),
        ("cover", SLAB | {"exposure": "weather", "style": "150x150 MD201/MD100"}, 50),
        ("cover", SLAB | {"exposure": "weather", "style": "150x150 MD200/MD100"}, 40),
        ("cover", BEAM | {"exposure": "interior"}, 40),
        ("cover", SLAB | {"exposure": "weather", "precast": True}, 30),
        ("cover", SLAB | {"exposure": "weather", "prestressed": True}, 25),
        ("cover", BEAM | {"exposure": "interior", "prestressed": True}, 25),
        ("cover", WALL | {"exposure": "weather", "precast": True}, 20),
        ("cover", SLAB | {"exposure": "interior"}, 20),
        ("cover", SLAB | {"exposure": "interior", "precast": True}, 16),
        ("cover", BEAM | {"exposure": "interior", "precast": True}, 10),
    ],
)
def test_round_numbers(rule, given, limit):
    given = {"style": "150x150 MD100/MD100", "cover": "30 mm"} | given
    assert required_mm(f"aci318.{rule}", **given) == limit


@pytest.mark.parametrize("code", [SI, None])
@pytest.mark.parametrize(
    ("wire", "outcome"), [(24, "fail"), (25, "pass"), (200, "pass"), (202, "advisory")]
)
def test_deformed_wire_runs_from_md25_to_md200(code, wire, outcome):
    style = f"150x150 MD{wire}/MD{wire}"
    assert judged("aci318.wire-size", code, **SLAB, style=style).outcome == outcome
    least = judged("a1064.weld-min-wire", code, **SLAB, style=style, welds_relied_on=True)
    assert least.outcome == ("fail" if wire < 25 else "pass")


def test_thick_walls_and_top_wires_start_at_round_numbers():
    wall = WALL | {"style": "150x150 MD100/MD100"}
    assert judged("aci318.wall-layers", SI, **wall | {"thickness": "250 mm"}) is None
    assert judged("aci318.wall-layers", SI, **wall | {"thickness": "252 mm"}).outcome == "fail"
    slab = columns(drawn(0)) | {"top": None, "embedment": 9, "welds_relied_on": False}
    for thickness, asked in (("300 mm", False), ("303 mm", True)):
        found = judged("aci318.development", SI, **slab | {"thickness": thickness})
        assert ("at least" in found.working) == asked


@pytest.mark.parametrize(
    ("code", "cover", "outcome"),
    [
        (None, "75 mm", "pass"),
        (None, "7.5 cm", "pass"),
        (None, "74 mm", "fail"),
        (None, 2.96, "fail"),
        ("ACI 318-19", "75 mm", "fail"),
    ],
)
def test_with_no_edition_only_a_metric_value_may_meet_the_si_limit(code, cover, outcome):
    report = reported(code, **SLAB, style="150x150 MD130/MD130", exposure="ground", cover=cover)
    found = finding(report, "aci318.cover")
    assert (report.code, found.outcome) == ("ACI 318-19", outcome)
    assert (SI in found.message) == found.metric == (outcome == "pass")
    assert any(SI in each.text for each in report.assumptions) == (outcome == "pass")


def test_a_metric_value_passes_again_once_the_package_is_stored():
    mat = SLAB | {"mark": "M", "style": "6x6 D22/D22", "exposure": "ground", "cover": "75 mm"}
    stored = package_from_data({"mats": [mat]}).model_dump(mode="json", exclude_none=True)
    assert finding(check(stored), "aci318.cover").outcome == "pass"


def test_a_metric_wire_keeps_its_area_beside_its_namesake():
    mats = [SLAB | {"mark": name, "style": f"6x6 {name}/{name}"} for name in ("D20.2", "MD130")]
    inch, metric = (mat.line for mat in check({"mats": mats}).mats)
    assert (inch.wire, metric.wire, metric.metric_wire) == ("D20.2", "D20.2", "MD130")
    assert inch.area_per_ft == pytest.approx(0.404)
    assert metric.area_per_ft == pytest.approx(2 * 130 / 645.16)


@pytest.mark.parametrize("code", [SI, None])
def test_fixes_are_in_round_millimeters(code):
    slab = SLAB | {"thickness": "125 mm", "exposure": "ground", "cover": "20 mm", "fy": 420}
    report = reported(code, fixes=True, **slab, style="400x300 MD100/MD50")
    spacing = finding(report, "aci318.max-spacing").fix
    assert spacing.text.startswith("Line wires at 375 mm instead of 400 mm.")
    assert spacing.set == {"style": "375x300 MD100/MD50"}
    # 75 mm of cover would put the mat past the middle of so thin a slab.
    assert finding(report, "aci318.cover").fix is None
    slab["thickness"] = "200 mm"
    report = reported(code, fixes=True, **slab, style="150x150 MD100/MD100")
    cover = finding(report, "aci318.cover").fix
    # With no edition named, the fix meets ACI 318-19 itself: 3 in. is 76.2 mm.
    wanted = 75 if code else 80
    assert cover.text == f"Clear cover {wanted} mm instead of 20 mm."
    assert cover.set["cover"] == pytest.approx(wanted / MM)


def test_a_formula_that_hides_a_unit_keeps_its_inch_pound_figures(tmp_path):
    (tmp_path / "a.yaml").write_text(
        "id: firm.a\ntitle: A\nsubject: use\ncite: Office\n"
        "require: wire.area_per_ft >= 0.024 * thickness and wire.widest_space <= 10\n"
    )
    mat = SLAB | {"mark": "M", "style": "300x300 MD100/MD100", "thickness": "254 mm"}
    found = finding(check({"project": {"code": SI}, "mats": [mat]}, rules=tmp_path), "firm.a")
    assert "0.024 × 10" in found.working
    assert "(inch-pound)" in found.working
    assert found.message.endswith("Provided: 333 mm²/m; required: 508 mm²/m.")


def test_the_figures_in_a_metric_working_give_its_results():
    step = re.compile(r"= ((?:[\d.,()+−×/^√ ]|min|max)+) = ([\d.]+)")
    signs = str.maketrans({"−": "-", "×": "*", "^": "**"})
    worked = 0
    for seed in range(15):
        data = random_package(seed)
        data["project"]["code"] = SI
        for found in check(data, fixes=False).findings:
            for figures, result in step.findall(found.working):
                source = re.sub(r"√([\d.]+)", r"\1**0.5", figures).translate(signs)
                # A grade's metric name is up to 1.5% from its exact conversion.
                slack = 0.002 if found.rule.startswith("aci318") else 0.02
                assert eval(source) == pytest.approx(float(result), rel=slack), found.working
                worked += 1
    assert worked > 500
