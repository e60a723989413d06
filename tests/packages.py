"""Seeded random packages, and short ways to check one."""

import copy
import random

import wwrcheck
from wwrcheck.intake import package_from_data

UNMET = ("fail", "needs_approval", "advisory")
MEMBERS = [
    *("one_way_slab", "two_way_slab", "slab_on_ground", "deck_slab", "topping"),
    *("wall", "retaining_wall", "footing", "beam", "column"),
]
SIZES = [2.9, 3, 4, 5.5, 8, 11, 14.7, 20, 24, 28, 31]
SPACINGS = [3, 4, 6, 8, 12, 14, 16, 18, 20]


def check(data, **options):
    return wwrcheck.check(package_from_data(data), **options)


def one_mat(**columns):
    return {"mats": [{"mark": "M", **columns}]}


def finding(report, rule, wires=None):
    return next(f for f in report.findings if f.rule == rule and wires in (None, f.wires))


def outcomes(report):
    return {(f.rule, f.table, f.subject, f.wires): f.outcome for f in report.findings}


def with_fix(data, fix, mark, use=None):
    """Applies a fix to plain data, as another program would."""
    data = copy.deepcopy(data)
    of_mats = ("style", "grade", "form", "coating", "weight", "bend_diameter", "bend_to_weld")
    mat = next(row for row in data["mats"] if row["mark"] == mark)
    row = next((row for row in data.get("uses", []) if row["id"] == use), mat)
    for name, value in fix.set.items():
        own = name in of_mats or name.endswith(("_wires", "_area"))
        (mat if own else row)[name] = value
    for row in data.get("uses", []):
        row |= (fix.uses or {}).get(row["id"], {})
    return data


def random_style(rng):
    letter = rng.choice("DDDW")
    line, cross = rng.choice(SPACINGS), rng.choice(SPACINGS)
    wires = f"{letter}{rng.choice(SIZES)}/{letter}{rng.choice(SIZES)}"
    width, spaces = line * rng.randint(3, 96 // line), rng.randint(6, 20)
    slip = rng.choice([0] * 9 + [1])
    match rng.randrange(4):
        case 0:
            return f"{line}x{cross} {wires}"
        case 1:
            length = 12 + spaces * cross + 8 + slip
            listed = f"V2 = 6 OH, 4, {spaces}@{cross}, 4, 6 OH"
            return f'{line}xV2 {wires} {width}" (+1,+1) x {length}" (6,6) {listed}'
    return f'{line}x{cross} {wires} {width + slip}" (+1,+1) x {spaces * cross + 4}" (2,2)'


def random_use(rng):
    member = rng.choice(MEMBERS)
    thickness = rng.choice([4, 6, 8, 12, 16])
    use = {
        "wires": rng.choice(["line", "cross", "both"]),
        "member": member,
        "usage": rng.choice(["flexure", "flexure", "shrinkage", "axial"]),
        "system": rng.choice(["none"] * 5 + ["special_wall", "special_moment_frame"]),
        "direction": rng.choice(["vertical", "horizontal"]),
        "thickness": thickness,
        "fc": rng.choice([3000, 4000, 6000]),
        "fy": rng.choice([60, 60, 70, 80]),
        "cover": rng.choice([0.75, 1.5, 2, 3]),
        "top": rng.random() < 0.2,
        "layers": rng.choice([1, 2, 2]),
        "welds_relied_on": rng.random() < 0.5,
    }
    optional = {
        "specified": rng.choice(["#4 @ 12", "#5 @ 12", "#4 @ 18", "D8 @ 12", "0.2 in2/ft"]),
        "exposure": rng.choice(["interior", "weather", "ground"]),
        "precast": True,
        "lightweight": True,
        "prestressed": True,
        "required_area": rng.choice([0.05, 0.1]),
        "depth": thickness - 1.5,
    }
    use |= {name: value for name, value in optional.items() if rng.random() < 0.3}
    if rng.random() < 0.4:
        lap = rng.choice([8, 12, 18, 24, 40])
        use |= {"lap": lap, "cross_wire_overlap": lap - 4}
    if rng.random() < 0.3:
        use |= {"embedment": rng.choice([6, 12, 24]), "cross_wire_at": rng.choice([1, 3])}
    if member in ("beam", "column") and rng.random() < 0.8:
        use |= {
            "wires": "line",
            "usage": rng.choice(["shear", "shear", "torsion", "confinement"]),
            "anchorage": rng.choice(["hook", "seismic_hook", "welded"]),
            "thickness": 24,
            "depth": rng.choice([12, 21.5]),
            "width": 16,
            "legs": 2,
            "hinge": rng.random() < 0.5,
            "hoop_perimeter": 64,
            "enclosed_bar": "#8",
            "enclosed_bar_grade": 60,
            "anchor_wire_gap": 2,
            "anchor_wire_depth": 3,
        }
    return use


def random_package(seed, mats=6):
    rng = random.Random(seed)
    data = {
        "project": {
            "code": rng.choice(["ACI 318-08", "ACI 318-14", "ACI 318-19"]),
            "method": "pre_approved_equal",
            "bar_grade": 60,
        },
        "mats": [],
        "uses": [],
    }
    for number in range(mats):
        mat = {"mark": f"M{number}", "style": random_style(rng), "grade": rng.choice([70, 80, 80])}
        if rng.random() < 0.2:
            mat["coating"] = rng.choice(["epoxy", "galvanized"])
        if rng.random() < 0.4:
            mat |= {"bent": "line", "bend_diameter": rng.choice([1, 2.5]), "bend_to_weld": 1.5}
        data["mats"].append(mat)
        for count in range(rng.choice([1, 1, 2])):
            data["uses"].append({"id": f"U{number}.{count}", "mat": mat["mark"], **random_use(rng)})
    return data
