"""What is typed or pasted into the grid, as one lot of changes and one recheck."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count

from fastapi import Request, Response
from starlette.datastructures import FormData

from wwrcheck.model.amend import Change
from wwrcheck.model.package import MAT_COLUMNS
from wwrcheck.model.source import InputError
from wwrcheck_api.web.cells import Address, changes_of, column, refusal
from wwrcheck_api.web.grid import Grid
from wwrcheck_api.web.opened import ForEntry, Opened, Settled
from wwrcheck_api.web.pasted_rows import FIELDS, Typed, pasted_rows
from wwrcheck_api.web.rendering import page, page_router
from wwrcheck_api.web.session import Form, text, texts

router = page_router("/submittals/{id}")


@dataclass
class Lot:
    """A cell that cannot be read is handed back with the cause. The others still go in."""

    opened: Opened
    metric: bool
    values: dict[Address, str | None] = field(default_factory=dict)
    added: list[str] = field(default_factory=list)
    refused: dict[str, tuple[str, str]] = field(default_factory=dict)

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
        uses: dict[str, list[str]] = {}
        for row in self.grid.rows if rows else ():
            uses.setdefault(row.mark, []).append(row.key)
        for mark, given in _by_mark(rows, uses).items():
            if mark not in uses:
                self.added.append(mark)
            keys = uses.get(mark, [mark])
            if len(given) == len(keys):
                for key, typed in zip(keys, given, strict=True):
                    self._enter_row(mark, [key], typed)
            elif len(given) == 1:
                self._enter_row(mark, keys, given[0])
            else:
                raise InputError(f"{mark} is in {len(given)} rows; split it by direction first")

    def _enter_row(self, mark: str, keys: Sequence[str], typed: Typed) -> None:
        for name, (value, unit) in typed.items():
            rows = [("mats", mark)] if name in MAT_COLUMNS else [("uses", key) for key in keys]
            for table, key in rows:
                self.enter(Address(table, key, name), value, unit)


def _by_mark(rows: Sequence[Typed], marks: Collection[str]) -> dict[str, list[Typed]]:
    known = {mark.casefold(): mark for mark in marks}
    spare = (mark for number in count(1) if (mark := f"Mat {number}") not in marks)
    found: dict[str, list[Typed]] = {}
    for row in rows:
        mark = row.pop("mark")[0] if "mark" in row else next(spare)
        found.setdefault(known.setdefault(mark.casefold(), mark), []).append(row)
    return found


@router.post("/grid")
def enter(request: Request, opened: ForEntry, form: Form) -> Response:
    """With `have`, the page's script sent only what changed, and wants back only the grid."""
    lot = Lot(opened, text(form, "units") == "si")
    live = "have" in form
    # A plain form sends every cell.
    shown = {} if live else {name: cell.value for name, cell in lot.grid.cells().items()}
    for name in form:
        if (at := Address.named(name)) and shown.get(name) != text(form, name):
            lot.enter(at, text(form, name))
    # Not stripped, since a tab at its start is an empty first cell.
    block = str(form.get("pasted", ""))
    rows, unused = pasted_rows(block, texts(form, "order"), lot.metric)
    lot.enter_rows([*_new_row(form), *rows])
    if not live:
        return _entered_plainly(opened, lot)
    if changes := lot.changes():
        _, seen = opened.service.reviews.edit(opened.who, opened.submittal.id, changes)
    else:
        seen = opened.glance
    grid = Grid(seen, texts(form, "column"))
    values = {"grid": grid, "have": set(text(form, "have").split()), "lot": lot, "editable": True}
    return page(request, "edited.html", report=seen.report, unused=unused, **values)


def _entered_plainly(opened: Opened, lot: Lot) -> Response:
    if lot.refused:
        raise InputError("\n".join(cause for _, cause in lot.refused.values()))
    opened.service.reviews.edit(opened.who, opened.submittal.id, lot.changes())
    return opened.back()


def _new_row(form: FormData) -> list[Typed]:
    typed = {name: (text(form, f"new:{name}"), "") for name in FIELDS if text(form, f"new:{name}")}
    return [typed] if typed else []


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
