"""Random jobs, judged again by trying every way of placing the mats."""

import random
from itertools import permutations

import pytest

from tests.packages import check, with_fix

BARS = {4: 0.20, 5: 0.31}
SIZES = (7, 10, 15.5)
WAYS = (("N-S", "E-W"), ("VERT", "HORIZ"), ("SHORT WAY", "LONG WAY"), ("LONG.", "TRANS."))
FACES = {"": 1, "T&B": 2, "E.F.": 2}


def random_job(rng):
    """The package, the area that each direction needs, and the layers."""
    first, second = rng.choice(list(BARS)), rng.choice(list(BARS))
    ways, faces = rng.choice(WAYS), rng.choice(list(FACES))
    specified = f"#{first} @ 12 {ways[0]} {faces}, #{second} @ 12 {ways[1]} {faces}"
    if first == second and rng.random() < 0.5:
        specified = f"#{first} @ 12 E.W. {faces}"
    member = "wall" if "VERT" in ways else "slab_on_ground"
    data = {
        "project": {"method": "pre_approved_equal", "bar_grade": 60, "sdc": "B"},
        "defaults": {"grade": 80, "welds_relied_on": False},
        "requirements": [{"id": "R1", "member": member, "thickness": 5, "specified": specified}],
        "mats": [],
        "uses": [],
    }
    for number in range(rng.choice([1, 1, 2, 2, 3, 4])):
        sizes = rng.choice(SIZES), rng.choice(SIZES)
        mat = {"mark": f"M{number}", "location": "R1", "style": "6x6 D{}/D{}".format(*sizes)}
        mat |= rng.choice([{}, {"layers": 1}, {"layers": 2}])
        mat |= rng.choice([{}, {}, {"holding": "cross"}])
        data["mats"].append(mat)
        if "holding" not in mat and rng.random() < 0.3:
            sides = ("line", "cross")
            data["uses"] += [{"id": f"U{number}{s}", "mat": mat["mark"], "wires": s} for s in sides]
    return data, (BARS[first], BARS[second]), FACES[faces]


def can_be_built(mats, needs, layers):
    """Whether some turning of the mats gives each direction its layers of enough steel."""
    totals = {(0, 0)}
    for mat in mats:
        areas = [float(size) / 50 for size in mat["style"][5:].split("/D")]
        areas[1] *= "holding" not in mat
        count = mat.get("layers", layers)
        turned = [
            [count * (area >= need - 1e-9) for area, need in zip(each, needs, strict=True)]
            for each in permutations(areas)
        ]
        totals = {(a + x, b + y) for a, b in totals for x, y in turned}
    return any(min(total) >= layers for total in totals)


@pytest.mark.parametrize("seed", range(6))
def test_what_conforms_can_be_built(seed):
    rng, conformed = random.Random(seed), 0
    for _ in range(120):
        data, needs, layers = random_job(rng)
        report = check(data, fixes=False)
        assert not report.errors
        if report.disposition == "conforms":
            conformed += 1
            assert can_be_built(data["mats"], needs, layers), data
    assert conformed >= 3


@pytest.mark.parametrize("seed", range(3))
def test_each_fix_ends_its_failure_and_keeps_to_the_submittals_columns(seed):
    rng = random.Random(seed)
    for _ in range(15):
        data = random_job(rng)[0]
        for f in [f for f in check(data).findings if f.fix and f.fix.set]:
            assert f.fix.set.keys() <= {"style", "grade", "direction"}
            after = check(with_fix(data, f.fix, f.mat, f.subject), fixes=False).findings
            same = [
                g for g in after if (g.rule, g.subject, g.wires) == (f.rule, f.subject, f.wires)
            ]
            assert [g.outcome for g in same] == ["pass"], (data, f.fix)
