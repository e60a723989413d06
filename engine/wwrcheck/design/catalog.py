"""The wires and spacings that the aids choose from."""

import math
import tomllib
from dataclasses import dataclass
from importlib.resources import files

from wwrcheck.model import numbers, si
from wwrcheck.model.editions import is_metric
from wwrcheck.model.notation import MM_PER_INCH
from wwrcheck.model.style import Style, Wire, Wires
from wwrcheck.model.tolerances import TOLERANCE
from wwrcheck.rulebook.book import Rulebook


@dataclass(frozen=True, slots=True)
class Catalog:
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
    metric: bool = False
    """Its wires are MW and MD, with their sizes in mm². Its lengths are in inches either way."""

    def wires(self, deformed: bool, step: float = 0.1, least_size: float = 0) -> list[Wire]:
        """Every wire from `least_size` up. A step of 0.1 in size is one of 1 mm² in metric."""
        low, high = self.deformed_sizes if deformed else self.plain_sizes
        if self.metric:
            step, least_size = 10 * step, least_size * si.MM2_PER_IN2 / 100
        first = math.ceil(max(low, least_size) / step - TOLERANCE)
        last = math.floor(high / step + TOLERANCE)
        wire = Wire.metric if self.metric else Wire
        return [wire(deformed, round(n * step, 1)) for n in range(first, last + 1)]

    def show(self, value: float, unit: str, digits: int = 4) -> str:
        return numbers.show(value, unit, digits, self.metric)

    def figure(self, value: float, unit: str = "in", digits: int = 4) -> str:
        """A number without its unit, for a callout or under a heading that names it."""
        return numbers.plain(si.convert(value, unit)[0] if self.metric else value, digits)

    def grade_name(self, grade: float) -> str:
        return f"Grade {self.figure(grade, 'ksi')}"

    @property
    def weight_unit(self) -> str:
        return "kg/m²" if self.metric else "lb/100 ft²"

    def weight_figure(self, pounds: float, decimals: int) -> str:
        """Of a weight in lb/100 ft²."""
        if self.metric:
            return f"{pounds / 100 * si.KG_PER_LB / si.M_PER_FT**2:.{decimals + 1}f}"
        return f"{pounds:.{decimals}f}"


def _catalogs() -> tuple[Catalog, Catalog]:
    values = tomllib.loads((files("wwrcheck_rules") / "catalog.toml").read_text("utf-8"))
    metric = values.pop("si")
    for name, mm in metric.items():
        if isinstance(mm, int):
            metric[name] = mm / MM_PER_INCH
        elif not name.endswith("sizes"):
            metric[name] = [each / MM_PER_INCH for each in mm]
    return Catalog(**values), Catalog(**values | metric, metric=True)


CATALOG, METRIC_CATALOG = _catalogs()
wires = CATALOG.wires


def catalog_for(code: str | None) -> Catalog:
    return METRIC_CATALOG if is_metric(code) else CATALOG


def grid(line: Wire, spacing: float, cross: Wire, cross_spacing: float) -> Style:
    return Style(Wires(line, spacing), Wires(cross, cross_spacing))


def is_stock(style: Style, book: Rulebook) -> bool:
    return Style(style.line, style.cross) in book.mill.inch.stock


def weight(*layers: Wires) -> float:
    """Pounds in 100 ft² of these wires."""
    return sum(100 * each.wire.unit_weight * 12 / each.spacing for each in layers if each.spacing)
