"""What must hold of any package."""

import copy
import random

import pytest

from tests.packages import UNMET, check, outcomes, random_package

LENGTHS = (
    *("thickness", "depth", "width", "cover", "lap", "cross_wire_overlap", "embedment"),
    *("cross_wire_at", "bend_diameter", "bend_to_weld", "hoop_perimeter"),
    *("anchor_wire_gap", "anchor_wire_depth"),
)
KEPT = ("mark", "id", "mat", "fy", "wires", "specified")


@pytest.mark.parametrize("seed", range(40))
def test_taking_a_field_away_never_turns_an_unmet_finding_into_a_pass(seed):
    data = random_package(seed, mats=2)
    before = outcomes(check(data, fixes=False))
    unmet = {key for key, outcome in before.items() if outcome in UNMET}
    for table in ("mats", "uses"):
        for index, row in enumerate(data[table]):
            for field in row.keys() - KEPT:
                less = copy.deepcopy(data)
                del less[table][index][field]
                report = check(less, fixes=False)
                key = row.get("id", row.get("mark"))
                listed = any(a.field == field and key in a.subjects for a in report.assumptions)
                after = outcomes(report)
                assert not report.errors
                assert listed or not [k for k in unmet if after.get(k) == "pass"], (key, field)


@pytest.mark.parametrize("seed", range(20))
def test_the_order_of_rows_changes_no_outcome(seed):
    data = random_package(seed)
    data["mats"].append({**data["mats"][0], "style": "4x4 D6/D6"})
    data["certificates"] = [
        {"id": "C1", "mats": ["M1", "M2"], "wire": "D20", "yield": 75, "weld_shear": [4000]},
        {"id": "C2", "wire": "D8", "yield": 82, "tensile": 88},
    ]
    before = check(data, fixes=False)
    for table in ("mats", "uses", "certificates"):
        random.Random(seed).shuffle(data[table])
    after = check(data, fixes=False)
    assert outcomes(after) == outcomes(before)
    assert after.disposition == before.disposition


@pytest.mark.parametrize("seed", range(20))
def test_other_units_give_the_same_outcomes(seed):
    data = random_package(seed)
    converted = copy.deepcopy(data)
    for row in (*converted["mats"], *converted["uses"]):
        for name in row.keys() & LENGTHS:
            inches = row[name]
            row[name] = (
                f"{inches * 25.4:.4f} mm" if seed % 2 else f"{inches // 12:g}'-{inches % 12:g}\""
            )
        for name in row.keys() & {"grade", "fy"}:
            row[name] = f"{row[name] * 1000} psi"
        if "fc" in row:
            row["fc"] = f"{row['fc'] / 1000} ksi"
    assert outcomes(check(converted, fixes=False)) == outcomes(check(data, fixes=False))


@pytest.mark.parametrize("seed", range(20))
def test_each_findings_figures_agree_with_its_outcome(seed):
    data = random_package(seed)
    rng = random.Random(seed)
    for row in data["uses"]:
        for field in rng.sample(sorted(row.keys() - {"id", "mat"}), 2):
            del row[field]
    for f in check(data, fixes=False).findings:
        assert f.message and f.working and f.clause
        assert "?" not in f.message
        assert bool(f.missing) == (f.outcome == "needs_info")
        if f.relation in ("<=", ">=") and None not in (f.provided, f.required):
            margin = (f.required - f.provided) * (1 if f.relation == "<=" else -1)
            if f.outcome == "pass":
                assert margin > -1e-9, f
            elif f.outcome in UNMET and f.rule != "aci318.stirrup-anchorage":
                assert margin < 0, f
