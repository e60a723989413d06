"""A mat as the rules see it: its row, its callout and the defaults, taken together."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from wwrcheck.calc.geometry import Geometry, geometry
from wwrcheck.checking import facts
from wwrcheck.checking.facts import Values
from wwrcheck.model.callout import parse_style
from wwrcheck.model.firm_columns import is_stored
from wwrcheck.model.package import MAT_COLUMNS, Defaults, Mat
from wwrcheck.model.style import DIRECTIONS, CalloutError, Direction, Style
from wwrcheck.rulebook.phrasing import shown

_IN_CALLOUTS = ("grade", "standard", "coating", "form")
_OF_THE_MESH = ("name", "spacing", "widest_space")


@dataclass(slots=True, eq=False)
class MatType:
    """All that follows from a mat's own columns. Identical mats share one."""

    values: Values
    faults: tuple[str, ...]
    style: Style | None = None
    shape: Geometry | None = None
    facts: Values | None = None
    """The groups `mat`, `line` and `cross`; None where the style is missing or unreadable."""
    mesh: Hashable = None
    """Equal for mats that have the same wires at the same spacings, whatever their size."""

    def working(self) -> tuple[Direction, ...]:
        return tuple(side for side in DIRECTIONS if side != self.values.get("holding"))


@dataclass(slots=True)
class Sheet:
    row: Mat
    mat_type: MatType
    use: Values
    """The use columns that its uses inherit."""


class Sheets:
    def __init__(self, defaults: Defaults, blank: Values) -> None:
        given = facts.stated(defaults)
        self._columns = MAT_COLUMNS | set(filter(is_stored, blank["mat"]))
        self._mat = {name: value for name, value in given.items() if name in self._columns}
        self._use = {name: value for name, value in given.items() if name not in self._columns}
        self._blank = blank
        self._types: dict[frozenset[tuple[str, Any]], MatType] = {}

    def sheet(self, row: Mat) -> Sheet:
        own: Values = {}
        use = self._use.copy()
        for name, value in facts.stated(row).items():
            (own if name in self._columns else use)[name] = value
        del use["mark"]
        key = frozenset(own.items())
        if key not in self._types:
            self._types[key] = self._type_of(own)
        return Sheet(row, self._types[key], use)

    def changed(self, sheet: Sheet, changes: Values, style: Style | None = None) -> Sheet:
        """The sheet with other values in some mat columns. `style` saves reading its callout."""
        own = {name: v for name, v in facts.stated(sheet.row).items() if name in self._columns}
        return Sheet(sheet.row, self._type_of(own | changes, style), sheet.use)

    def _type_of(self, own: Values, style: Style | None = None) -> MatType:
        values = self._mat | own
        if "style" not in values:
            return MatType(values, ())
        try:
            style = style or parse_style(values["style"])
        except CalloutError as error:
            return MatType(values, (str(error).rstrip("."),))
        written = facts.known(**{name: getattr(style, name) for name in _IN_CALLOUTS})
        values = self._mat | written | own
        shape = geometry(style)
        mat = self._blank["mat"] | values | facts.size_facts(style, shape)
        mat["has_holding"] = "holding" in values
        if "coating" in values:
            mat["stated_coating"] = values["coating"]
        if "weight" in values:
            mat["weight_rounding"] = facts.rounding(values["weight"])
        if "standard" in values:
            mat["astm_standard"] = facts.astm_name(values["standard"])
        groups = {"mat": mat}
        for side in DIRECTIONS:
            groups[side] = wires = self._blank[side] | facts.layout_facts(style, shape, side)
            wires["holding"] = values.get("holding") == side
            if f"{side}_area" in values:
                wires["stated_rounding"] = facts.rounding(values[f"{side}_area"])
            if "bent" in values:
                wires["bent"] = values["bent"] == side
        mesh = (
            *(groups[side][name] for side in DIRECTIONS for name in _OF_THE_MESH),
            *(values.get("holding"), values.get("form"), style.notes),
        )
        return MatType(values, _conflicts(written, own), style, shape, groups, mesh)


def _conflicts(written: Values, own: Values) -> tuple[str, ...]:
    """Between a mat's callout and its row. A coated mat is made to two standards at once."""
    return tuple(
        f"it gives the {name} as {shown(value)}, but the mat's row gives {shown(own[name])}"
        for name, value in written.items()
        if own.get(name, value) != value and name != "standard"
    )
