"""Seeded packages like a detailer's: bars converted to mats, with slips in few or in most."""

import json
import math
import random
from pathlib import Path
from typing import Any

_BARS = {4: 0.20, 5: 0.31, 6: 0.44}
_MEMBERS = ("one_way_slab", "two_way_slab", "wall", "footing", "slab_on_ground")


def mat(rng: random.Random, number: int) -> dict[str, Any]:
    member = rng.choice(_MEMBERS)
    bar, bar_spacing = rng.choice(list(_BARS)), rng.choice([8, 9, 10, 12, 12])
    spacing = rng.choice([4, 5, 6, 8][: 8 - bar] if bar_spacing > 9 else [3, 4, 5])
    size = math.ceil(_BARS[bar] * spacing / bar_spacing * 1000 - 1e-9) / 10
    cross_size, cross_spacing = max(4, math.ceil(size * 4) / 10), rng.choice([8, 10, 12, 16])
    lap = rng.choice([30, 32, 36, 40])
    width = spacing * rng.randint(48 // spacing, 96 // spacing)
    match rng.randrange(50):
        case 0 | 1:
            size = round(size * 0.9, 1)
        case 2:
            cross_size = 4
        case 3:
            lap = 10
        case 4:
            width += 1
    style = _style(rng, spacing, cross_spacing, size, cross_size, width)
    return {
        "mark": f"M-{number}",
        "style": style,
        "quantity": rng.randint(1, 120),
        "member": member,
        "usage": "shrinkage" if member == "slab_on_ground" else "flexure",
        "thickness": rng.choice([6, 6.5, 7, 7.5, 8, 9]),
        "fc": rng.choice([4000, 4500, 5000]),
        "cover": rng.choice([1, 1.5, 2]),
        "specified": f"#{bar} @ {bar_spacing}",
        "lap": lap,
    } | ({"direction": "vertical"} if member == "wall" else {})


def failing_mat(rng: random.Random, number: int) -> dict[str, Any]:
    """Wires and spacings that were chosen with no regard to the bars or to the code."""
    spacing, cross_spacing = rng.choice([4, 6, 8, 10, 12, 16]), rng.choice([8, 12, 16, 18])
    size, cross_size = rng.randint(50, 250) / 10, rng.randint(40, 90) / 10
    width = spacing * rng.randint(48 // spacing, 96 // spacing)
    return mat(rng, number) | {
        "style": _style(rng, spacing, cross_spacing, size, cross_size, width),
        "cover": rng.choice([0.5, 0.75, 1, 1.5, 2]),
        "lap": rng.choice([8, 12, 18, 24, 36]),
    }


def _style(
    rng: random.Random, spacing: int, cross_spacing: int, size: float, cross_size: float, width: int
) -> str:
    end = rng.choice([1, 2, 3])
    feet, inches = divmod(cross_spacing * rng.randint(8, 24) + 2 * end, 12)
    return (
        f"{spacing}x{cross_spacing} D{size}/D{cross_size} "
        f'{width}" (+1,+1) x {feet}\'-{inches}" ({end},{end})'
    )


def package(mats: int, seed: int = 1, failing: bool = False) -> dict[str, Any]:
    rng, make = random.Random(seed), failing_mat if failing else mat
    return {
        "project": {"code": "ACI 318-19", "method": "pre_approved_equal", "bar_grade": 60},
        "defaults": {
            "grade": 80,
            "wires": "line",
            "other_direction": "bars",
            "system": "none",
            "exposure": "interior",
            "welds_relied_on": True,
            "cross_wire_overlap": 2,
        },
        "mats": [make(rng, number) for number in range(mats)],
    }


def write_yaml(folder: Path, mats: int, failing: bool = False) -> Path:
    def flow(row: dict[str, Any]) -> str:
        return "{" + ", ".join(f"{key}: {json.dumps(value)}" for key, value in row.items()) + "}"

    data = package(mats, failing=failing)
    lines = [f"{name}: {flow(data[name])}" for name in ("project", "defaults")]
    path = folder / f"{mats}.yaml"
    path.write_text("\n".join([*lines, "mats:", *(f"  - {flow(row)}" for row in data["mats"]), ""]))
    return path
