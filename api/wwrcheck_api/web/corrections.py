"""Every value of one row, in a form: for a misread callout, or notes that no file gave."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fastapi import Request, Response

from wwrcheck.model.amend import Change
from wwrcheck.model.package import TABLES, MatColumns, Package, Row, Use, columns
from wwrcheck.model.source import InputError
from wwrcheck_api.service.refusals import NotFound
from wwrcheck_api.web import phrases
from wwrcheck_api.web.fields import Field, column_field
from wwrcheck_api.web.opened import Current, Opened, Viewed
from wwrcheck_api.web.rendering import page_router, problems_of
from wwrcheck_api.web.session import Form

router = page_router("/submittals/{id}")

_TITLES = {"project": "Project and notes", "defaults": "Values for every mat"}


@dataclass(frozen=True, slots=True)
class _Target:
    table: str
    key: str
    row: Row
    fields: list[Field]
    in_force: set[str]
    """The columns to show first. The others are folded away."""
    uses: list[str]
    """The rows of `uses` that name this mat."""


def _target(opened: Opened, table: str, key: str) -> _Target:
    package = opened.package
    table, row = _find(package, table, key)
    uses = [use.id for use in package.uses if table == "mats" and use.mat == key]
    names = columns(type(row))
    if table in TABLES:
        names.remove(row.key_column)
    # A mat's own columns come before those of its use.
    names.sort(key=lambda name: table == "mats" and name not in MatColumns.model_fields)
    values = row.model_dump(exclude_none=True)
    inherited = _inherited(package, table, row)
    fields = [column_field(table, name, values.get(name), opened.metric) for name in names]
    fields = [
        replace(field, hint=inherited[field.name], blank="") if field.name in inherited else field
        for field in fields
    ]
    in_force = set(names) if table == "project" else {"style", *values, *inherited}
    return _Target(table, key, row, fields, in_force, uses)


def _inherited(package: Package, table: str, row: Row) -> dict[str, str]:
    """What each column holds where the row leaves it empty."""
    givers: list[tuple[Row, str]] = []
    if table in ("mats", "uses"):
        givers.append((package.defaults, "every mat"))
    if isinstance(row, Use):
        givers += [(mat, mat.mark) for mat in package.mats if mat.mark == row.mat]
    return {
        name: f"If empty: {phrases.worded(table, name, value)}, as for {whose}"
        for giver, whose in givers
        for name, value in giver.model_dump(exclude_none=True).items()
    }


def _find(package: Package, table: str, key: str) -> tuple[str, Row]:
    if table in _TITLES:
        return table, getattr(package, table)
    # A mat that no row of `uses` names holds its own use.
    for name in (table, "mats") if table == "uses" else (table,):
        if name in TABLES and name not in ("waivers", "dismissed", "confirmed"):
            for row in getattr(package, name):
                if row.key == key:
                    return name, row
    raise NotFound("The package has no such row.")


@router.get("/values")
def values(request: Request, opened: Viewed, table: str, row: str = "") -> Response:
    target = _target(opened, table, row)
    return _show(request, opened, target, target.fields)


@router.post("/values")
def correct(request: Request, opened: Current, form: Form, table: str, row: str = "") -> Response:
    target = _target(opened, table, row)
    typed = [field.read(form) for field in target.fields]
    subjects = (row,) if target.table in TABLES else None
    changes = [
        Change(target.table, new.name, new.entered, subjects)
        for old, new in zip(target.fields, typed, strict=True)
        if new.value != old.value
    ]
    try:
        opened.service.reviews.amend(opened.who, opened.submittal.id, changes)
    except InputError as error:
        return _show(request, opened, target, typed, problems_of(error))
    return opened.back()


def _show(
    request: Request,
    opened: Opened,
    target: _Target,
    fields: list[Field],
    problems: Sequence[str] = (),
) -> Response:
    row = target.row
    mark = row.mat if isinstance(row, Use) else target.key if target.table == "mats" else None
    return opened.show(
        request,
        "values.html",
        422 if problems else 200,
        problems=problems,
        target=target,
        heading=_TITLES.get(target.table) or f"Values of {target.key}",
        stated=[field for field in fields if field.name in target.in_force],
        others=[field for field in fields if field.name not in target.in_force],
        sheet=next((s for s in opened.sheets if s.mat and s.mat.mark == mark), None),
    )
