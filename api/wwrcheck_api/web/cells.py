"""One value of a package as a cell: its heading, how it is shown, and how typed text is read."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from wwrcheck.model import si
from wwrcheck.model.amend import Change, changed
from wwrcheck.model.numbers import plain
from wwrcheck.model.package import MODELS, TABLES, Row
from wwrcheck.model.source import InputError, Source
from wwrcheck.report import words
from wwrcheck.rulebook.glossary import describe
from wwrcheck_api.web import phrases

# Short enough for a column. Any other takes the glossary's words.
_TITLES = {
    "bar_grade": "Bar grade",
    "basement": "Basement wall",
    "cover": "Cover",
    "cross_wire_at": "First cross wire at",
    "cross_wire_overlap": "Cross wire overlap",
    "depth": "Depth d",
    "direction": "Line wires run",
    "elsewhere": "In another submittal",
    "fc": "f'c",
    "form": "Form",
    "fy": "Design fy",
    "holding": "Holding wires",
    "lap": "Lap",
    "lap_extra": "Added to the lap",
    "lap_spaces": "Lap, in spaces",
    "layers": "Layers",
    "lightweight": "Lightweight",
    "location": "Location",
    "mark": "Mark",
    "member": "Member",
    "method": "WWR is allowed as",
    "min_lap": "Minimum lap",
    "other_direction": "Steel the other way",
    "precast": "Precast",
    "prestressed": "Prestressed",
    "requirement": "Design item",
    "sdc": "Seismic category",
    "sheets_only": "Sheets only",
    "specified": "Design calls for",
    "specified_grade": "Bar grade",
    "structural": "Structural",
    "style": "Style",
    "thickness": "Thickness",
    "top": "Top wires",
    "usage": "Job",
    "welds_relied_on": "Welds relied on",
    "width": "Width",
    "wires": "Working wires",
    "wwr_grade": "WWR grade",
}
_BARE_NUMBER = re.compile(r"[0-9]*\.?[0-9]+|[0-9]{1,3}(,[0-9]{3})+")
_PREFIX = "cell:"
_NAMES = ("mark", "id")


class Address(NamedTuple):
    table: str
    key: str
    field: str

    @property
    def name(self) -> str:
        """Of its input in a form."""
        return _PREFIX + json.dumps(self, ensure_ascii=False, separators=(",", ":"))

    @classmethod
    def named(cls, name: str) -> "Address | None":
        if not name.startswith(_PREFIX):
            return None
        try:
            parts = json.loads(name.removeprefix(_PREFIX))
            if all(isinstance(part, str) for part in parts):
                return cls(*parts)
        except (ValueError, TypeError, RecursionError):
            pass
        raise InputError("the form names a cell that cannot be")


@dataclass(frozen=True, slots=True)
class Column:
    field: str
    title: str
    unit: str
    """As shown: SI in a metric job."""
    own_unit: str
    ask: str
    choices: tuple[str, ...]
    many: bool

    @property
    def heading(self) -> str:
        unit = "in." if self.unit == "in" else self.unit
        return f"{self.title} ({unit})" if unit else self.title

    def shown(self, value: Any) -> str:
        if isinstance(value, list | tuple):
            return ", ".join(map(self.shown, value))
        if isinstance(value, float) and self.own_unit:
            return plain(
                value if self.unit == self.own_unit else si.convert(value, self.own_unit)[0]
            )
        text = " ".join(phrases.value(value).splitlines())
        return words.choice(text) if text and (self.choices or text in ("true", "false")) else text

    def read(self, text: str, unit: str = "") -> str | None:
        """Typed text as a file would give it. A bare number is in `unit`, or else the column's."""
        text = text.strip()
        for choice in self.choices:
            if text.casefold() == words.choice(choice).casefold():
                return choice
        unit = unit or (self.unit if self.unit != self.own_unit else "")
        if self.own_unit and unit and not self.many and _BARE_NUMBER.fullmatch(text):
            return f"{text} {unit}"
        return text or None


class Cell(NamedTuple):
    name: str
    column: Column
    label: str
    value: str = ""
    inherited: str = ""
    """What holds while it is empty."""
    asked: bool = False


@cache
def column(table: str, field: str, metric: bool) -> Column:
    term = describe(field, table)
    of_a_mat = table in ("mats", "uses", "defaults", "requirements", "project")
    title = (of_a_mat and _TITLES.get(field)) or words.capitalised(term.label.removeprefix("firm "))
    own = si.force_or_weight(term.unit, [field])
    unit = si.UNITS[own][0] if metric and own in si.UNITS else own
    many = term.type in ("numbers", "texts")
    return Column(field, title, unit, own, term.ask, term.choices, many)


def refusal(address: Address, value: str | None) -> str | None:
    """Why a cell cannot hold the value, if it cannot."""
    if address.table not in MODELS:
        return "There is no such table."
    try:
        changed(_blank(address.table), Change(address.table, address.field, value), Source(""))
    except ValueError as error:
        return words.capitalised(str(error).removeprefix(f"{address.field}: "))
    return None


def changes_of(values: Iterable[tuple[Address, str | None]]) -> list[Change]:
    """One change for each value, however many rows take it. Renames come last."""
    rows: dict[tuple[str, str, str | None, str], list[str]] = {}
    for (table, key, field), value in values:
        rows.setdefault((table, field, value, key if field in _NAMES else ""), []).append(key)
    changes = [
        Change(table, field, value, tuple(keys) if table in TABLES else None)
        for (table, field, value, _), keys in rows.items()
    ]
    return sorted(changes, key=lambda change: change.field in _NAMES)


@cache
def _blank(table: str) -> Row:
    needed = (name for name, field in MODELS[table].model_fields.items() if field.is_required())
    return MODELS[table].model_validate(dict.fromkeys(needed, "-"))
