"""Makes the design's package of what was read, with a reviewer's corrections laid over it."""

from dataclasses import replace
from typing import Any, TypeVar

from wwrcheck.intake import limits
from wwrcheck.intake.accounting import settle
from wwrcheck.intake.engineer.found import Found
from wwrcheck.intake.engineer.notes import Notes
from wwrcheck.intake.engineer.requirements import settle_requirements
from wwrcheck.intake.engineer.values import same, shown, stated
from wwrcheck.intake.extract import Extract
from wwrcheck.intake.merge import merged_tables
from wwrcheck.model.package import Disagreement, Package, Project, Reading, Requirement, Row
from wwrcheck.model.source import InputError, Source

R = TypeVar("R", bound=Row)

_OF_A_DESIGN = ("project", "requirements")
_MOST_SHOWN = 200


def assemble(found: Found, extract: Extract) -> Package:
    """`extract` holds the corrections, and what the files' readers could not read."""
    disagreements: list[Disagreement] = []
    called = settle_requirements(found, disagreements)
    notes = Notes(found, called)
    notes.settle()
    sources = {name: notes.record.sources[name] for name in notes.record.values}
    project = Project.model_validate(notes.record.values | {"sources": sources})
    rows = [Requirement.model_validate(each.values | {"sources": each.sources}) for each in called]

    typed = _corrections(extract)
    assumptions = [*extract.assumptions, *found.assumptions]
    project = _corrected(project, typed.get("project", Project()), "", assumptions)
    by_id = {row.id: row for row in rows}
    for row in typed.get("requirements", []):
        by_id[row.id] = _corrected(by_id.get(row.id, row), row, f" of {row.id}", assumptions)
    answers: dict[str, Row] = {"project": project, **by_id}
    open_questions = [
        each
        for each in (*notes.disagreements, *disagreements)
        if getattr(answers[each.subject], each.field) is None
    ]
    _list_shown(found, extract)
    reading = Reading(
        not_read=settle(extract),
        assumptions=tuple(dict.fromkeys(assumptions)),
        disagreements=tuple(open_questions),
    )
    return Package.model_construct(project=project, requirements=[*by_id.values()], reading=reading)


def _corrections(extract: Extract) -> dict[str, Any]:
    for table in [name for name in extract.records if name not in _OF_A_DESIGN]:
        for file in dict.fromkeys(record.place().file for record in extract.records.pop(table)):
            reason = f"a design gives only notes and requirements, so its {table} are not used"
            if table == "mats":
                extract.doubt(Source(file), f"this looks like a submittal: {reason}")
            else:
                extract.skip(Source(file), reason)
    tables = merged_tables(extract)
    if extract.problems:
        raise InputError(list(dict.fromkeys(extract.problems))[: limits.PROBLEMS])
    return tables


def _corrected(read: R, typed: R, owner: str, assumptions: list[str]) -> R:
    """A value that was only copied from the drawings keeps its place on them."""
    known = stated(read)
    changed = {
        field: value
        for field, value in stated(typed).items()
        if not same(field, known.get(field), value) or _is_scanned(read, field)
    }
    for field, value in changed.items():
        if field in known and not same(field, known[field], value):
            assumptions.append(
                f"{typed.sources.get(field, 'A correction')} gives {field}{owner} as "
                f"{shown(field, value)}, in place of {shown(field, known[field])} in "
                f"{read.sources[field]}."
            )
    sources = {**read.sources, **{f: typed.sources[f] for f in changed if f in typed.sources}}
    return read.model_copy(update=changed | {"sources": sources})


def _is_scanned(row: Row, field: str) -> bool:
    return field in row.sources and bool(row.sources[field].scanned)


def _list_shown(found: Found, extract: Extract) -> None:
    """A note that stands on every sheet is shown once."""
    distinct = list({item.reason: item for item in reversed(found.shown)}.values())[::-1]
    extract.not_read += distinct[:_MOST_SHOWN]
    if more := distinct[_MOST_SHOWN:]:
        reason = f"nor did {len(more):,} more sentences about WWR, from this one on"
        extract.not_read.append(replace(more[0], reason=reason))
