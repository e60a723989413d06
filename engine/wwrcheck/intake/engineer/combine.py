"""Lays the engineer's design over a submittal."""

import hashlib
from collections.abc import Iterable
from dataclasses import fields, replace
from typing import TypeVar

from wwrcheck.intake.engineer.values import same, shown, stated
from wwrcheck.model.package import Package, Reading, Requirement, Row
from wwrcheck.model.source import NotRead, Source

R = TypeVar("R", bound=Row)

# These describe the submittal or its review, so its own values stand.
_THE_SUBMITTALS = {"manufacturer", "submittal", "revision", "date", "contents"}
_LABELS = {"name", "number", "engineer", "scope"}


def with_design(package: Package, design: Package) -> Package:
    """The design's values replace the package's, and each that differed is listed as assumed.

    Applying one design twice changes nothing; of two designs, the later wins.
    """
    differences: list[str] = []
    project = _outranked(package.project, design.project, "", differences)
    own = {row.id: row for row in package.requirements}
    requirements = [
        _outranked(own.pop(row.id), row, f" of {row.id}", differences) if row.id in own else row
        for row in design.requirements
    ]
    doubts = _not_on_the_drawings(own.values(), package) if design.requirements else []
    return package.model_copy(
        update={
            "project": project,
            "requirements": [*requirements, *own.values()],
            "dismissed": _joined(package.dismissed, design.dismissed),
            "confirmed": _joined(package.confirmed, design.confirmed),
            "reading": _reading(package.reading, design.reading, differences, doubts),
        }
    )


def _not_on_the_drawings(rows: Iterable[Requirement], package: Package) -> list[NotRead]:
    """A mat that is compared with a requirement from its own file is compared with nothing."""
    submitted = {mat.sources[""].file for mat in package.mats if "" in mat.sources}
    return [
        NotRead(
            source,
            f"requirement {row.id} comes with the mats, and is not in the design files; "
            "if the engineer gave it, pass it with the design",
            True,
            f"d-{hashlib.sha256(f'{row.id} {row.specified}'.encode()).hexdigest()[:8]}",
        )
        for row in rows
        if (source := row.sources.get("")) and source.file in submitted and not row.replaced
    ]


def _outranked(own: R, design: R, owner: str, differences: list[str]) -> R:
    known = stated(own)
    taken = {
        field: value
        for field, value in stated(design).items()
        if field not in _THE_SUBMITTALS and not (field in _LABELS and field in known)
    }
    for field, value in taken.items():
        if field in known and not same(field, known[field], value):
            differences.append(
                f"The design gives {field}{owner} as {shown(field, value)}{_at(design, field)}, "
                f"and outranks {shown(field, known[field])}{_at(own, field)}."
            )
    sources = {name: place for name, place in own.sources.items() if name not in taken}
    sources |= {name: place for name, place in design.sources.items() if name in taken}
    if "" in design.sources and (owner or "" not in sources):
        sources[""] = design.sources[""]
    return own.model_copy(update=taken | {"sources": sources})


def _at(row: Row, field: str) -> str:
    return f" ({row.sources[field]})" if field in row.sources else ""


def _joined(first: list[R], second: list[R]) -> list[R]:
    return [*first, *(row for row in second if row not in first)]


def _reading(
    own: Reading, design: Reading, differences: list[str], doubts: list[NotRead]
) -> Reading:
    submitted = {digest.sha256 for digest in own.inputs}
    twice = "this file was given both as the submittal and as the design"
    design = replace(
        design,
        inputs=(),
        assumptions=(*design.assumptions, *differences),
        not_read=(
            *design.not_read,
            *doubts,
            *(
                NotRead(Source(digest.name), twice, True, f"d-{digest.sha256[:8]}")
                for digest in design.design_inputs
                if digest.sha256 in submitted
            ),
        ),
    )
    return Reading(
        **{
            field.name: tuple(dict.fromkeys(getattr(own, field.name) + getattr(design, field.name)))
            for field in fields(Reading)
        }
    )
