"""The questions that would settle a package's open findings. Each is asked once."""

from collections import Counter
from collections.abc import Iterable, Iterator

from wwrcheck.checking.elongation import certificates_of
from wwrcheck.checking.explain import joined
from wwrcheck.checking.jobs import FROM_THE_DESIGN
from wwrcheck.checking.ledger import Ledger
from wwrcheck.checking.matching import NO_REQUIREMENT
from wwrcheck.checking.subject import Job, Subject
from wwrcheck.checking.survey import Survey
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.firm_columns import declared_as
from wwrcheck.model.package import Disagreement, Row
from wwrcheck.model.style import CalloutError
from wwrcheck.report.model import Question
from wwrcheck.rulebook.glossary import describe

# The requirement would answer these, so a use that has none is asked only for that.
_WITH_THE_REQUIREMENT = {f"uses.{name}" for name in FROM_THE_DESIGN}


def questions(ledger: Ledger, survey: Survey) -> list[Question]:
    """The missing fields, the one that would settle most checks first."""
    asked: dict[Subject, list[frozenset[str]]] = {}
    for entry in ledger.entries.values():
        if lacked := [ruling.fields for ruling in entry.rulings if ruling.fields]:
            asked |= dict.fromkeys(entry.subjects, lacked)
    disagreements = open_disagreements(survey)
    disputed = {(each.table, each.field, each.subject) for each in disagreements}
    settles: Counter[str] = Counter()
    rows: dict[str, dict[str, None]] = {}
    for subject in ledger.subjects if asked else ():
        for field, count in _fields(asked.get(subject, ()), subject, survey).items():
            if not (disputed and _is_disputed(field, subject, disputed)):
                settles[field] += count
                keys = list(_rows_lacking(field, subject, survey)) or [subject.mat or subject.key]
                rows.setdefault(field, {}).update(dict.fromkeys(keys))
    ordered = sorted(settles, key=lambda field: (-settles[field], field))
    missing = [_question(field, tuple(rows[field]), settles[field], survey) for field in ordered]
    return [*map(_which_holds, disagreements), *missing]


def _fields(lacked: Iterable[frozenset[str]], subject: Subject, survey: Survey) -> Counter[str]:
    """How many of the subject's findings wait on each field."""
    if not lacked:
        return Counter()
    jobs = _jobs(subject, survey)
    renamed: dict[str, str] = {}
    if jobs and all(job.setting.unmatched for job in jobs):
        renamed = dict.fromkeys(_WITH_THE_REQUIREMENT, "uses.requirement")
    elif subject.job and subject.job.requirement:
        renamed = {"uses.specified": "requirements.specified"}
    return Counter(
        field for fields in lacked for field in {renamed.get(f, f) for f in fields if "." in f}
    )


def _jobs(subject: Subject, survey: Survey) -> list[Job]:
    if subject.job:
        return [subject.job]
    return [job for sheet in subject.sheets for job in survey.jobs.get(sheet.row.mark, ())]


def _question(field: str, subjects: tuple[str, ...], settles: int, survey: Survey) -> Question:
    table, _, column = field.partition(".")
    own = declared_as(field, survey.firm_columns)
    if own:
        choices = ("true", "false") if own.type == "flag" else own.choices
        return Question(column, subjects, settles, table, own.ask, choices, own.unit)
    term = describe(column, table)
    choices = (*survey.served, NO_REQUIREMENT) if column == "requirement" else term.choices
    return Question(column, subjects, settles, table, term.ask, choices, term.unit)


def _rows_lacking(field: str, subject: Subject, survey: Survey) -> Iterator[str]:
    """The rows in which the answer belongs. They may be another table's than the subject's."""
    table, _, column = field.partition(".")
    job = subject.job
    if table == "project":
        yield table
    elif table == "mats":
        for sheet in subject.sheets:
            if column == "style" or column not in sheet.make.values:
                yield sheet.row.mark
    elif table == "certificates" and subject.wires:
        for sheet in subject.sheets:
            yield from (row.id for row in certificates_of(survey.package, sheet, subject.wires))
    elif job and subject.mat:
        drawn = job.requirement if table == "requirements" else None
        yield drawn.id if drawn else job.key(subject.mat)
    elif table == "uses":
        yield from _uses_lacking(column, subject, survey)
    else:
        yield subject.key


def _uses_lacking(column: str, subject: Subject, survey: Survey) -> Iterator[str]:
    for sheet in subject.sheets:
        mark = sheet.row.mark
        if not (jobs := survey.jobs.get(mark)):
            yield mark
        elif column == "requirement" or column not in sheet.use:
            lacking = (job for job in jobs if column == "requirement" or column not in job.values)
            yield from (job.key(mark) for job in lacking)


def open_disagreements(survey: Survey) -> list[Disagreement]:
    """Those that bear on this submittal, and that nobody has answered."""
    package = survey.package
    rows: dict[tuple[str, str], Row] = {("requirements", r.id): r for r in package.requirements}
    rows["project", "project"] = package.project
    return [
        each
        for each in package.reading.disagreements
        if (row := rows.get((each.table, each.subject)))
        and getattr(row, each.field) is None
        and (each.table == "project" or survey.served[each.subject] or _may_be_wwr(each, row))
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
    drawn = subject.job.requirement if subject.job else None
    return drawn is not None and ("requirements", column, drawn.id) in disputed


def _which_holds(each: Disagreement) -> Question:
    term = describe(each.field, each.table)
    about = f"whether {term.label}" if term.type == "flag" else f"the {term.label}"
    given = [
        f"{value} ({source})" for value, source in zip(each.values, each.sources, strict=False)
    ]
    ask = f"The design gives {about} as {joined(given or list(each.values))}. Which holds?"
    return Question(each.field, (each.subject,), 1, each.table, ask, each.values, term.unit)
