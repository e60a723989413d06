"""The questions that would settle a package's open findings. Each is asked once."""

from collections import Counter
from collections.abc import Iterable, Iterator

from wwrcheck.checking.checklist import Checklist
from wwrcheck.checking.elongation import certificates_of
from wwrcheck.checking.explain import joined
from wwrcheck.checking.matching import NO_REQUIREMENT
from wwrcheck.checking.placements import FROM_THE_DESIGN
from wwrcheck.checking.subject import Placement, Subject
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.firm_columns import declared_as
from wwrcheck.model.package import Disagreement, Row
from wwrcheck.model.report import Question
from wwrcheck.model.style import CalloutError
from wwrcheck.rulebook.glossary import describe

# The requirement would answer these, so a use that has none is asked only for that.
_WITH_THE_REQUIREMENT = {f"uses.{name}" for name in FROM_THE_DESIGN}


def questions(checklist: Checklist, takeoff: Takeoff) -> list[Question]:
    """The missing fields, the one that would settle most checks first."""
    asked: dict[Subject, list[frozenset[str]]] = {}
    for entry in checklist.entries.values():
        if lacked := [ruling.fields for ruling in entry.rulings if ruling.fields]:
            asked |= dict.fromkeys(entry.subjects, lacked)
    disagreements = open_disagreements(takeoff)
    disputed = {(each.table, each.field, each.subject) for each in disagreements}
    settles: Counter[str] = Counter()
    rows: dict[str, dict[str, None]] = {}
    for subject in checklist.subjects if asked else ():
        for field, count in _fields(asked.get(subject, ()), subject, takeoff).items():
            if not (disputed and _is_disputed(field, subject, disputed)):
                settles[field] += count
                keys = list(_rows_lacking(field, subject, takeoff)) or [subject.mat or subject.key]
                rows.setdefault(field, {}).update(dict.fromkeys(keys))
    ordered = sorted(settles, key=lambda field: (-settles[field], field))
    missing = [_question(field, tuple(rows[field]), settles[field], takeoff) for field in ordered]
    return [*map(_which_holds, disagreements), *missing]


def _fields(lacked: Iterable[frozenset[str]], subject: Subject, takeoff: Takeoff) -> Counter[str]:
    """How many of the subject's findings wait on each field."""
    if not lacked:
        return Counter()
    placements = _placements(subject, takeoff)
    renamed: dict[str, str] = {}
    if placements and all(placement.setting.unmatched for placement in placements):
        renamed = dict.fromkeys(_WITH_THE_REQUIREMENT, "uses.requirement")
    elif subject.placement and subject.placement.requirement:
        renamed = {"uses.specified": "requirements.specified"}
    return Counter(
        field for fields in lacked for field in {renamed.get(f, f) for f in fields if "." in f}
    )


def _placements(subject: Subject, takeoff: Takeoff) -> list[Placement]:
    if subject.placement:
        return [subject.placement]
    return [
        placement
        for sheet in subject.sheets
        for placement in takeoff.placements.get(sheet.row.mark, ())
    ]


def _question(field: str, subjects: tuple[str, ...], settles: int, takeoff: Takeoff) -> Question:
    table, _, column = field.partition(".")
    own = declared_as(field, takeoff.firm_columns)
    if own:
        choices = ("true", "false") if own.type == "flag" else own.choices
        return Question(column, subjects, settles, table, own.ask, choices, own.unit)
    term = describe(column, table)
    choices = (*takeoff.served, NO_REQUIREMENT) if column == "requirement" else term.choices
    return Question(column, subjects, settles, table, term.ask, choices, term.unit)


def _rows_lacking(field: str, subject: Subject, takeoff: Takeoff) -> Iterator[str]:
    """The rows in which the answer belongs. They may be another table's than the subject's."""
    table, _, column = field.partition(".")
    placement = subject.placement
    if table == "project":
        yield table
    elif table == "mats":
        for sheet in subject.sheets:
            if column == "style" or column not in sheet.mat_type.values:
                yield sheet.row.mark
    elif table == "certificates" and subject.wires:
        for sheet in subject.sheets:
            yield from (row.id for row in certificates_of(takeoff.package, sheet, subject.wires))
    elif placement and subject.mat:
        drawn = placement.requirement if table == "requirements" else None
        yield drawn.id if drawn else placement.key(subject.mat)
    elif table == "uses":
        yield from _uses_lacking(column, subject, takeoff)
    else:
        yield subject.key


def _uses_lacking(column: str, subject: Subject, takeoff: Takeoff) -> Iterator[str]:
    for sheet in subject.sheets:
        mark = sheet.row.mark
        if not (placements := takeoff.placements.get(mark)):
            yield mark
        elif column == "requirement" or column not in sheet.use:
            lacking = (
                placement
                for placement in placements
                if column == "requirement" or column not in placement.values
            )
            yield from (placement.key(mark) for placement in lacking)


def open_disagreements(takeoff: Takeoff) -> list[Disagreement]:
    """Those that bear on this submittal, and that nobody has answered."""
    package = takeoff.package
    rows: dict[tuple[str, str], Row] = {("requirements", r.id): r for r in package.requirements}
    rows["project", "project"] = package.project
    return [
        each
        for each in package.reading.disagreements
        if (row := rows.get((each.table, each.subject)))
        and getattr(row, each.field) is None
        and (each.table == "project" or takeoff.served[each.subject] or _may_be_wwr(each, row))
    ]


def _may_be_wwr(disagreement: Disagreement, row: Row) -> bool:
    if disagreement.field != "specified" or getattr(row, "elsewhere", None):
        return False
    try:
        return any(parse_reinforcement(text).needs_wwr for text in disagreement.values)
    except CalloutError:
        return True


def _is_disputed(field: str, subject: Subject, disputed: set[tuple[str, str, str]]) -> bool:
    table, _, column = field.partition(".")
    if table == "project":
        return (table, column, table) in disputed
    drawn = subject.placement.requirement if subject.placement else None
    return drawn is not None and ("requirements", column, drawn.id) in disputed


def _which_holds(each: Disagreement) -> Question:
    term = describe(each.field, each.table)
    about = f"whether {term.label}" if term.type == "flag" else f"the {term.label}"
    given = [
        f"{value} ({source})" for value, source in zip(each.values, each.sources, strict=False)
    ]
    ask = f"The design gives {about} as {joined(given or list(each.values))}. Which holds?"
    return Question(each.field, (each.subject,), 1, each.table, ask, each.values, term.unit)
