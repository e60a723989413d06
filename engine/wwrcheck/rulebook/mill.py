"""What a mill stocks and can make, from the shipped `mill.toml` and a mill's own."""

import math
import tomllib
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from wwrcheck.model.callout import CalloutError, parse_style
from wwrcheck.model.notation import MM_PER_INCH
from wwrcheck.model.source import InputError, Problem, Source
from wwrcheck.model.style import Style, Wire
from wwrcheck.rulebook.files import MILL, SHIPPED, RuleFile

_MOST_VALUES = 2000
_LARGEST_VALUE = 100_000


class Products(NamedTuple):
    """In one system of units. The numbers are inch-pound either way, and in rising order."""

    stock: tuple[Style, ...]
    plain: tuple[Wire, ...]
    deformed: tuple[Wire, ...]
    spacings: tuple[float, ...]


class Mill:
    def __init__(self, values: dict[str, Any]) -> None:
        self._values = values
        self.inch = _products(values, metric=False)
        self.grades = _numbers(values["grades"], "grades")
        self.largest_roll_wire = _number(values["largest_roll_wire"], "largest_roll_wire")
        self.longest_sheet = _number(values["longest_sheet"], "longest_sheet")

    @cached_property
    def metric(self) -> Products:
        """Read late, since a metric style takes the full grammar, which is slow to load."""
        return _products(self._values["si"], metric=True)


@lru_cache(maxsize=16)
def read_mill(own: RuleFile | None = None) -> Mill:
    """Raises InputError for a faulty file."""
    values = tomllib.loads((SHIPPED / MILL).read_text("utf-8"))
    if own is None:
        return Mill(values)
    try:
        values = _overlaid(values, tomllib.loads(own.data.decode("utf-8-sig")))
        _products(values["si"], metric=True)
        return Mill(values)
    except (ValueError, RecursionError) as error:
        raise InputError([Problem(Source(own.name), str(error))]) from None


def _overlaid(shipped: dict[str, Any], own: Any, prefix: str = "") -> dict[str, Any]:
    if not isinstance(own, dict):
        raise ValueError("`si` must be a section, headed [si]")
    if unknown := sorted(own.keys() - shipped.keys()):
        raise ValueError(
            f"there is no key `{prefix}{unknown[0]}`; choose from {', '.join(shipped)}"
        )
    values = shipped | own
    if "si" in own:
        values["si"] = _overlaid(shipped["si"], own["si"], "si.")
    return values


def _products(values: dict[str, Any], metric: bool) -> Products:
    prefix, wire, per_inch = ("si.", Wire.metric, MM_PER_INCH) if metric else ("", Wire, 1)
    plain, deformed, spacings = (
        _numbers(values[key], prefix + key) for key in ("plain_sizes", "deformed_sizes", "spacings")
    )
    return Products(
        _styles(values["stock"], f"{prefix}stock"),
        tuple(wire(False, size) for size in plain),
        tuple(wire(True, size) for size in deformed),
        tuple(spacing / per_inch for spacing in spacings),
    )


def _styles(texts: Any, key: str) -> tuple[Style, ...]:
    if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        raise ValueError(f'`{key}` must be a list of styles, such as ["6x6 W2.9/W2.9"]')
    try:
        styles = [parse_style(text) for text in texts]
    except CalloutError as error:
        raise ValueError(f"`{key}`: {error}") from None
    if any(style.line.spacing_list or style.cross.spacing_list for style in styles):
        raise ValueError(f"`{key}` takes only evenly spaced styles")
    return tuple(Style(style.line, style.cross) for style in styles)


def _numbers(given: Any, key: str) -> tuple[float, ...]:
    if isinstance(given, list):
        return tuple(sorted({_number(each, key) for each in given}))
    if not isinstance(given, dict) or given.keys() != {"from", "to", "step"}:
        raise ValueError(f"`{key}` must be a list, or {{ from = 2, to = 18, step = 1 }}")
    first, last, step = (_number(given[name], key) for name in ("from", "to", "step"))
    if not 0 <= last - first < _MOST_VALUES * step:
        raise ValueError(f"`{key}` must run upward, through at most {_MOST_VALUES:,} values")
    steps = math.floor(round((last - first) / step, 6))
    return tuple(round(first + number * step, 6) for number in range(steps + 1))


def _number(given: Any, key: str) -> float:
    if type(given) not in (int, float) or not 0.1 <= given <= _LARGEST_VALUE:
        raise ValueError(f"`{key}` takes numbers from 0.1 to {_LARGEST_VALUE:,}, not {given!r}")
    return float(given)
