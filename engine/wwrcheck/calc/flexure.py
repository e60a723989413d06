"""Mechanics of a rectangular section in bending. Inches, kips and ksi."""

import math
from collections.abc import Sequence

_BISECTIONS = 60


def neutral_axis(
    block_force: float,
    concrete_strain: float,
    steel_modulus: float,
    areas: Sequence[float],
    depths: Sequence[float],
    grades: Sequence[float],
) -> float:
    """The depth c at which concrete and steel balance, by strain compatibility.

    `block_force` is the concrete's force for each inch of c: 0.85 f'c b β1. Each layer is elastic
    up to its grade, in tension or compression. Depths run from the compression face.
    """
    layers = list(zip(areas, depths, grades, strict=True))
    low, high = 0.0, max(depths)
    for _ in range(_BISECTIONS):
        c = (low + high) / 2
        tension = sum(
            area * max(-grade, min(grade, steel_modulus * concrete_strain * (depth - c) / c))
            for area, depth, grade in layers
        )
        low, high = (c, high) if tension > block_force * c else (low, c)
    return (low + high) / 2


def cracked_lever_arm(area_per_ft: float, depth: float, modular_ratio: float) -> float:
    """jd of a singly reinforced 12 in. strip, cracked and elastic. fs = M/(As jd)."""
    rho_n = area_per_ft / (12 * depth) * modular_ratio
    k = math.sqrt(rho_n**2 + 2 * rho_n) - rho_n
    return depth * (1 - k / 3)
