"""Styles that can be bought as they are: the one on the drawings, and a supplier's stock."""

import tomllib
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from importlib.resources import files

from wwrcheck.calc.geometry import geometry
from wwrcheck.model.callout import parse_style
from wwrcheck.model.style import Style


@cache
def _stock() -> list[Style]:
    catalog = tomllib.loads((files("wwrcheck_rules") / "catalog.toml").read_text("utf-8"))
    return sorted(map(parse_style, catalog["stock"]), key=weight)


def weight(style: Style) -> float:
    """The area per foot of both directions together."""
    shape = geometry(style)
    return shape.line.area_per_ft + shape.cross.area_per_ft


def ready_made(style: Style, specified: Iterable[Style]) -> list[Style]:
    """The mat's sheet in each such style, the likeliest first. None for a mat made to order."""
    if style.line != style.cross or style.line.spacing_list:
        return []
    is_stock = not style.line.wire.mm2 and any(style.line == each.line for each in _stock())
    heavier = [each for each in _stock() if is_stock and weight(each) >= weight(style)]
    return [
        replace(style, line=each.line, cross=each.cross, notes=())
        for each in (*specified, *heavier)
        if (each.line, each.cross) != (style.line, style.cross)
    ]
