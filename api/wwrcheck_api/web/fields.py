"""A package's columns as form fields, and those fields read back.

Values go to the service as typed, so `4 ksi` and `1'-4"` mean what they would in a file.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any, Literal

from starlette.datastructures import FormData

from wwrcheck.model.package import Exclusion, ScheduledLap, columns
from wwrcheck.report import words
from wwrcheck.rulebook.glossary import Term, describe
from wwrcheck_api.web import phrases
from wwrcheck_api.web.cells import Column
from wwrcheck_api.web.cells import column as cell_column
from wwrcheck_api.web.session import text, texts

_SPARE_ROWS = 3
_TABLES = {"excluded": columns(Exclusion), "lap_schedule": columns(ScheduledLap)}
# Where the glossary's words, which are made to sit inside a question, would be a poor label.
_LABELS = {
    "excluded": "Where the notes forbid a substitution",
    "lap_schedule": "Lap schedule",
    "up_to": "Wire sizes up to",
    "style": "Style, with any spacing lists",
    "method": "How the drawings admit WWR",
    "contents": "What the submittal holds",
    "usage": "Job of the wires",
}
_EXAMPLES = {
    "up_to": "D11",
    "specified": "#5 @ 12",
    "enclosed_bar": "#8",
    "standard": "ASTM A1064",
    "style": """4x8 D14/D7 72" (+1",+1") x 20'-0" (12,12)""",
}


@dataclass(frozen=True, slots=True)
class Field:
    name: str
    label: str
    kind: Literal["text", "long", "choice", "choices", "rows"] = "text"
    unit: str = ""
    hint: str = ""
    options: Sequence[tuple[str, str]] = ()
    blank: str | None = "Not stated"
    """What an empty choice is called. None where there is no empty choice."""
    cells: Sequence["Field"] = field(default=())
    """The columns of a small table, such as the lap schedule."""
    value: Any = None
    """Text, a list of choices, or a list of rows. None where it is empty."""
    required: bool = False
    column: Column | None = None
    """In a metric job, what converts a number that is typed."""

    @property
    def entered(self) -> Any:
        """The value as the service takes it."""
        if self.kind == "rows" and self.value:
            cells = {cell.name: cell for cell in self.cells}
            return [
                {n: replace(cells[n], value=v).entered for n, v in r.items()} for r in self.value
            ]
        return self.column.read(self.value) if self.column and self.value else self.value

    @property
    def rows(self) -> list[Mapping[str, str]]:
        return [*(self.value or ()), *[{}] * _SPARE_ROWS]

    def read(self, form: FormData) -> "Field":
        """This field as the form has it."""
        value: Any
        if self.kind == "choices":
            value = texts(form, self.name)
        elif self.kind == "rows":
            names = [cell.name for cell in self.cells]
            typed = zip_longest(*(texts(form, f"{self.name}.{name}") for name in names))
            rows = ({n: cell for n, cell in zip(names, row, strict=True) if cell} for row in typed)
            value = [row for row in rows if row]
        else:
            value = text(form, self.name)
        return replace(self, value=value or None)


def column_field(table: str, column: str, value: Any = None, metric: bool = False) -> Field:
    term = describe(column, table)
    label = _LABELS.get(column) or words.capitalised(term.label)
    if column in _TABLES:
        return _table_field(column, label, value or (), metric)
    shown = " ".join(phrases.value(value).splitlines()).strip() or None
    if term.choices:
        return _choice_field(Field(column, label, value=shown), term, value)
    if metric and term.type == "number" and term.unit:
        si = cell_column(table, column, metric)
        return Field(column, label, unit=si.unit, value=si.shown(value) or None, column=si)
    hint = f"Such as {_EXAMPLES[column]}" if column in _EXAMPLES else ""
    if term.type in ("numbers", "texts"):
        hint = "Separated by commas"
    kind: Literal["text", "long"] = "long" if column == "style" else "text"
    return Field(column, label, kind, term.unit, hint, value=shown)


def _choice_field(plain: Field, term: Term, value: Any) -> Field:
    options = [(choice, words.choice(choice)) for choice in term.choices]
    if term.type != "texts":
        return replace(plain, kind="choice", options=options)
    chosen = [choice for choice in term.choices if choice in (value or ())]
    return replace(plain, kind="choices", options=options, value=chosen or None)


def _table_field(column: str, label: str, rows: Sequence[Mapping[str, Any]], metric: bool) -> Field:
    cells = [replace(column_field("uses", n, None, metric), blank="Any") for n in _TABLES[column]]
    shown = [
        {
            n: column_field("uses", n, cell, metric).value
            for n, cell in row.items()
            if cell is not None
        }
        for row in rows
    ]
    return Field(column, label, "rows", cells=cells, value=shown or None)
