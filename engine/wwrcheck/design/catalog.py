"""The wires, spacings and stock styles that the aids choose from."""

import math
import tomllib
from dataclasses import dataclass
from importlib.resources import files

from wwrcheck.model.callout import parse_style
from wwrcheck.model.style import Style, Wire, Wires


@dataclass(frozen=True, slots=True)
class Catalog:
    stock: list[str]
    grade: float
    plain_sizes: list[float]
    deformed_sizes: list[float]
    spacings: list[float]
    cross_spacings: list[float]
    flange_spacings: list[float]
    counted_spacing: float
    overhang: float
    anchor_wire_gap: float
    tee_strands: list[int]
    tee_greatest_release: float


CATALOG = Catalog(**tomllib.loads((files("wwrcheck_rules") / "catalog.toml").read_text("utf-8")))
STOCK = tuple(parse_style(text) for text in CATALOG.stock)


def wires(deformed: bool, step: float = 0.1, least_size: float = 0) -> list[Wire]:
    """Every wire from `least_size` up, in steps of size."""
    low, high = CATALOG.deformed_sizes if deformed else CATALOG.plain_sizes
    first = math.ceil(max(low, least_size) / step - 1e-9)
    last = math.floor(high / step + 1e-9)
    return [Wire(deformed, round(n * step, 1)) for n in range(first, last + 1)]


def grid(line: Wire, spacing: float, cross: Wire, cross_spacing: float) -> Style:
    return Style(Wires(line, spacing), Wires(cross, cross_spacing))


def is_stock(style: Style) -> bool:
    return Style(style.line, style.cross) in STOCK


def weight(*layers: Wires) -> float:
    """Pounds in 100 ft² of these wires."""
    return sum(100 * each.wire.unit_weight * 12 / each.spacing for each in layers if each.spacing)
