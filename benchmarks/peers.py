"""Twelve of the rules written twice more, for ACI 318-19 and uses that lack no data.

Neither version handles a missing value or another edition; the rule files do both.
"""

import json
import math
from typing import Any

import zen


def _at_most(a: float, b: float) -> bool:
    return a <= b + 1e-9 * abs(b)


def by_hand(f: dict[str, Any]) -> dict[str, str]:
    member, usage, h, fy = f["member"], f["usage"], f["thickness"], f["fy"]
    area, space, db, grade = f["area_per_ft"], f["widest_space"], f["diameter"], f["grade"]
    found = {}
    if _at_most(f["specified_area"], area):
        found["project.area"] = "pass"
    else:
        ratio = area / f["specified_area"]
        near = ratio >= 0.99 or ratio * grade >= 0.99 * f["bar_grade"]
        found["project.area"] = "needs_approval" if near else "fail"
    found["project.spacing"] = "pass" if _at_most(space, f["specified_spacing"]) else "fail"
    in_scope = member != "slab_on_ground"

    top = h > 12 and f["direction"] != "vertical"
    psi_g = 1 if fy <= 60 else 1.15 if fy <= 80 else 1.3
    cb = min(f["cover"] + db / 2, f["least_space"] / 2)
    base = 3 / 40 * 1000 * fy / min(math.sqrt(f["fc"]), 100) * 0.8 * psi_g * db / min(cb / db, 2.5)
    base *= 1.3 if top else 1
    if f["size"] > 31:
        plain = 0.27 * f["size"] / 100 / f["least_space"] * 1000 * fy / min(math.sqrt(f["fc"]), 100)
        lapped = _at_most(max(1.5 * plain, f["cross_space"] + 2, 6), f["overlap"])
    elif f["welds_relied_on"] and f["overlap"] >= 2:
        psi_w = min(1, max((fy - 35) / fy, 5 * db / f["least_space"]))
        lapped = _at_most(max(1.3 * psi_w * base, 8), f["lap"])
    else:
        lapped = _at_most(max(1.3 * base, 12), f["lap"])
    found["aci318.lap"] = "pass" if lapped else "fail" if in_scope else "advisory"
    if not in_scope:
        return found

    found["aci318.design-yield"] = "pass" if _at_most(fy, 100) else "fail"
    found["aci318.grade-supplied"] = "pass" if _at_most(fy, grade) else "fail"
    size = f["size"]
    found["aci318.wire-size"] = "advisory" if size > 31 else "pass" if size >= 4 else "fail"
    close = _at_most(f["cross_space"], 16)
    relied = f["welds_relied_on"]
    found["aci318.weld-spacing"] = "pass" if close else "fail" if relied else "needs_approval"
    factor = (
        3 if member == "wall" else 5 if usage == "shrinkage" else 2 + (member != "two_way_slab")
    )
    found["aci318.max-spacing"] = "pass" if _at_most(space, min(factor * h, 18)) else "fail"
    clear = _at_most(max(1, db), f["least_space"] - db)
    found["aci318.clear-spacing"] = "pass" if clear else "fail"
    least = 0.0018
    if member == "wall":
        vertical = f["direction"] == "vertical"
        least = (0.0015 if vertical else 0.0025) if size > 31 else (0.0012 if vertical else 0.002)
    found["aci318.min-steel"] = "pass" if _at_most(least * 12 * h, area) else "fail"
    cover = {"ground": 3, "weather": 2 if size > 31 else 1.5, "interior": 0.75}[f["exposure"]]
    found["aci318.cover"] = "pass" if _at_most(cover, f["cover"]) else "fail"
    if member == "one_way_slab" and usage == "flexure":
        fs = 2 / 3 * fy
        controlled = _at_most(space, min(600 / fs - 2.5 * f["cover"], 480 / fs))
        found["aci318.crack-control"] = "pass" if controlled else "needs_approval"
    return found


def _verdict(met: str, unmet: str = "'fail'", applies: str = "$.in_scope") -> str:
    return f"not ({applies}) ? null : (({met}) ? 'pass' : ({unmet}))"


_ZEN = {
    "in_scope": "member != 'slab_on_ground'",
    "ratio": "area_per_ft / specified_area",
    "k": "1000 * fy / min([fc ^ 0.5, 100])",
    "cb": "min([cover + diameter / 2, least_space / 2])",
    "base": "3 / 40 * $.k * 0.8 * (fy <= 60 ? 1 : (fy <= 80 ? 1.15 : 1.3)) * diameter"
    " / min([$.cb / diameter, 2.5]) * (thickness > 12 and direction != 'vertical' ? 1.3 : 1)",
    "psi_w": "min([1, max([(fy - 35) / fy, 5 * diameter / least_space])])",
    "fs": "2 / 3 * fy",
    "project_area": _verdict(
        "$.ratio >= 0.999999999",
        "$.ratio >= 0.99 or $.ratio * grade >= 0.99 * bar_grade ? 'needs_approval' : 'fail'",
        "true",
    ),
    "project_spacing": _verdict("widest_space <= specified_spacing", applies="true"),
    "aci318_lap": _verdict(
        "size > 31 ? overlap >= max([1.5 * 0.0027 * size / least_space * $.k, cross_space + 2, 6])"
        " : lap >= (welds_relied_on and overlap >= 2"
        " ? max([1.3 * $.psi_w * $.base, 8]) : max([1.3 * $.base, 12]))",
        "$.in_scope ? 'fail' : 'advisory'",
        "true",
    ),
    "aci318_design_yield": _verdict("fy <= 100"),
    "aci318_grade_supplied": _verdict("fy <= grade"),
    "aci318_wire_size": _verdict("size >= 4 and size <= 31", "size > 31 ? 'advisory' : 'fail'"),
    "aci318_weld_spacing": _verdict(
        "cross_space <= 16", "welds_relied_on ? 'fail' : 'needs_approval'"
    ),
    "aci318_max_spacing": _verdict(
        "widest_space <= min([18, thickness * (member == 'wall' ? 3"
        " : (usage == 'shrinkage' ? 5 : (member == 'two_way_slab' ? 2 : 3)))])"
    ),
    "aci318_clear_spacing": _verdict("least_space - diameter >= max([1, diameter])"),
    "aci318_min_steel": _verdict(
        "area_per_ft * 1.000000001 >= 12 * thickness * (member != 'wall' ? 0.0018 : (direction"
        " == 'vertical' ? (size > 31 ? 0.0015 : 0.0012) : (size > 31 ? 0.0025 : 0.002)))"
    ),
    "aci318_cover": _verdict(
        "cover >= (exposure == 'ground' ? 3"
        " : (exposure == 'weather' ? (size > 31 ? 2 : 1.5) : 0.75))"
    ),
    "aci318_crack_control": _verdict(
        "widest_space <= min([600 / $.fs - 2.5 * cover, 480 / $.fs]) * 1.000000001",
        "'needs_approval'",
        "member == 'one_way_slab' and usage == 'flexure'",
    ),
}

RULES = {key.replace("_", ".", 1).replace("_", "-"): key for key in list(_ZEN)[7:]}
"""Each rule's id, and its key in zen-engine's result."""


def zen_decision() -> Any:
    expressions = [{"id": key, "key": key, "value": text} for key, text in _ZEN.items()]
    graph = {
        "nodes": [
            {"id": "in", "name": "in", "type": "inputNode"},
            {
                "id": "rules",
                "name": "rules",
                "type": "expressionNode",
                "content": {"expressions": expressions},
            },
            {"id": "out", "name": "out", "type": "outputNode"},
        ],
        "edges": [
            {"id": "a", "sourceId": "in", "targetId": "rules"},
            {"id": "b", "sourceId": "rules", "targetId": "out"},
        ],
    }
    return zen.ZenEngine().create_decision(json.dumps(graph))
