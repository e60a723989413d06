"""What is typed or pasted into the grid, as one lot of changes and one recheck."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count

from fastapi import Request, Response
from starlette.datastructures import FormData

from wwrcheck.intake.tables.columns import meanings
from wwrcheck.model.amend import Change
from wwrcheck.model.package import MAT_COLUMNS
from wwrcheck.model.source import InputError
from wwrcheck.report import words
from wwrcheck_api.web.cells import Address, changes_of, column, refusal
from wwrcheck_api.web.grid import ADDABLE, Grid
from wwrcheck_api.web.opened import Opened, Settled, Viewed
from wwrcheck_api.web.rendering import page, page_router
from wwrcheck_api.web.session import Form, text, texts

router = page_router("/submittals/{id}")

_FIELDS = ("mark", "style", *ADDABLE)
_MOST_ROWS = 2000

Typed = dict[str, tuple[str, str]]
"""A mat's row: for each column its text, and the unit that its heading gave."""


@dataclass
class Lot:
    """A cell that cannot be read is handed back with the cause. The others still go in."""

    opened: Opened
    metric: bool
    values: dict[Address, str | None] = field(default_factory=dict)
    added: list[str] = field(default_factory=list)
    refused: dict[str, tuple[str, str]] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)

    @cached_property
    def grid(self) -> Grid:
        return Grid(self.opened.glance)

    def changes(self) -> list[Change]:
        adding = [Change("mats", "mark", None, tuple(self.added), "add")] if self.added else []
        return adding + changes_of(self.values.items())

    def enter(self, at: Address, typed: str, unit: str = "") -> None:
        value = column(at.table, at.field, self.metric).read(typed, unit)
        if cause := refusal(at, value):
            self.refused[at.name] = (typed, cause)
        else:
            self.values[at] = value

    def enter_rows(self, rows: Sequence[Typed]) -> None:
        """Rows go to the mats with their marks, and make mats of the marks that are new."""
        if len(rows) > _MOST_ROWS:
            raise InputError(f"paste at most {_MOST_ROWS:,} rows at a time")
        uses: dict[str, list[str]] = {}
        for row in self.grid.rows if rows else ():
            uses.setdefault(row.mark, []).append(row.key)
        known = {mark.casefold(): mark for mark in uses}
        spare = (mark for n in count(1) if (mark := f"Mat {n}") not in uses)
        marks = [row.pop("mark", ("", ""))[0] or next(spare) for row in rows]
        marks = [known.setdefault(mark.casefold(), mark) for mark in marks]
        self.added += [mark for mark in dict.fromkeys(marks) if mark not in uses]
        for place, (mark, typed) in enumerate(zip(marks, rows, strict=True)):
            keys = uses.get(mark, [mark])
            if (given := marks.count(mark)) == len(keys):
                keys = [keys[marks[:place].count(mark)]]
            elif given > 1:
                raise InputError(f"{mark} is in {given} of the rows; split it by direction first")
            self._enter_row(mark, keys, typed)

    def _enter_row(self, mark: str, keys: Sequence[str], typed: Typed) -> None:
        for name, (value, unit) in typed.items():
            rows = [("mats", mark)] if name in MAT_COLUMNS else [("uses", key) for key in keys]
            for table, key in rows:
                self.enter(Address(table, key, name), value, unit)


@router.post("/grid")
def enter(request: Request, opened: Viewed, form: Form) -> Response:
    """With `have`, the page's script sent only what changed, and wants back only the grid."""
    lot = Lot(opened, text(form, "units") == "si")
    live = "have" in form
    # A plain form sends every cell.
    shown = {} if live else {name: cell.value for name, cell in lot.grid.cells().items()}
    for name in form:
        if (at := Address.named(name)) and shown.get(name) != text(form, name):
            lot.enter(at, text(form, name))
    lot.enter_rows([*_new_row(form), *_pasted(form, lot)])
    if not live:
        return _entered_plainly(opened, lot)
    if changes := lot.changes():
        _, seen = opened.service.reviews.edit(opened.who, opened.submittal.id, changes)
    else:
        seen = opened.glance
    grid = Grid(seen, texts(form, "column"))
    values = {"grid": grid, "have": set(text(form, "have").split()), "lot": lot, "editable": True}
    return page(request, "edited.html", report=seen.report, queued=bool(changes), **values)


def _entered_plainly(opened: Opened, lot: Lot) -> Response:
    if lot.refused:
        raise InputError("\n".join(cause for _, cause in lot.refused.values()))
    opened.service.reviews.edit(opened.who, opened.submittal.id, lot.changes())
    return opened.back()


def _new_row(form: FormData) -> list[Typed]:
    typed = {name: (text(form, f"new:{name}"), "") for name in _FIELDS if text(form, f"new:{name}")}
    return [typed] if typed else []


def _pasted(form: FormData, lot: Lot) -> list[Typed]:
    """A first row of headings says what each column is. Without one, they are the grid's."""
    block = form.get("pasted")
    try:
        lines = csv.reader(io.StringIO(block if isinstance(block, str) else ""), "excel-tab")
        rows = [cells for line in lines if any(cells := [cell.strip() for cell in line])]
    except csv.Error as error:
        raise InputError(f"the pasted text is not a table: {error}") from None
    if not rows:
        return []
    named = [_named(heading, lot.metric) for heading in rows[0]]
    if any(name == "mark" for name, _ in named) and sum(bool(name) for name, _ in named) > 1:
        headings, *rows = rows
    else:
        order = [name for name in texts(form, "order") if name in _FIELDS]
        width = max(map(len, rows))
        named = [(name, "") for name in [*order, *[""] * width][:width]]
        headings = [f"column {number}" for number in range(1, width + 1)]
    if unused := [h for h, (name, _) in zip(headings, named, strict=True) if h and not name]:
        lot.remarks.append(f"Pasted, but not used: {words.listed(unused, 8)}.")
    return [_typed(headings, named, row) for row in rows]


def _named(heading: str, metric: bool) -> tuple[str, str]:
    """The column that a heading names, and its unit."""
    for name in _FIELDS:
        each = column("uses", name, metric)
        if heading.casefold() in (name, each.title.casefold(), each.heading.casefold()):
            return name, ""
    ranked = sorted(meanings("mats", heading), key=lambda meaning: meaning.rank)
    return next(((m.field, m.unit) for m in ranked if m.field in _FIELDS), ("", ""))


def _typed(headings: Sequence[str], named: Sequence[tuple[str, str]], row: Sequence[str]) -> Typed:
    typed: Typed = {}
    for heading, (name, unit), cell in zip(headings, named, row, strict=False):
        if name and cell not in ("", "-", "–", "—"):
            if name in typed:
                raise InputError(f"two pasted columns give the same thing; the second is {heading}")
            typed[name] = (cell, unit)
    return typed


@router.post("/rows")
def change_row(opened: Settled, form: Form) -> Response:
    """Removes a mat, or splits one of its uses by direction."""
    row = next((row for row in Grid(opened.glance).rows if row.key == text(form, "row")), None)
    if row is None:
        raise InputError("choose a mat in the grid first")
    if text(form, "action") == "split":
        change = Change("uses", "wires", None, (row.key,), "split")
    else:
        # Its style is kept, so that a revision with another mat under that mark is not hidden.
        style = next(mat.text for mat in opened.report.mats if mat.mark == row.mark)
        change = Change("mats", "style", style, (row.mark,), "remove")
    opened.service.reviews.edit(opened.who, opened.submittal.id, [change])
    return opened.back()


@router.post("/undo")
def undo(opened: Settled, _: Form) -> Response:
    opened.service.reviews.take_back(opened.who, opened.submittal.id)
    return opened.back()
