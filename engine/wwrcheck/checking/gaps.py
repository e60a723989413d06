"""What the package leaves open: the questions to ask, and the checks that were not made."""

from collections import Counter
from collections.abc import Iterator

from wwrcheck.checking.explain import labels
from wwrcheck.checking.ledger import Entry, Ledger
from wwrcheck.checking.subject import Subject
from wwrcheck.checking.survey import Survey
from wwrcheck.report.model import NotChecked, Question
from wwrcheck.rulebook.book import Rulebook
from wwrcheck.rulebook.glossary import describe
from wwrcheck.rulebook.logic import Unknown


def questions(ledger: Ledger, survey: Survey) -> list[Question]:
    """The missing fields, the one that would settle most checks first."""
    settles: Counter[str] = Counter()
    asked: dict[Subject, tuple[str, ...]] = {}
    for entry in ledger.entries.values():
        fields = Counter(
            field
            for ruling in entry.rulings
            if isinstance(ruling.verdict, Unknown)
            for field in ruling.verdict.fields
            if "." in field
        )
        for field, count in fields.items():
            settles[field] += count * len(entry.subjects)
        if fields:
            asked |= dict.fromkeys(entry.subjects, tuple(fields))
    rows: dict[str, dict[str, None]] = {field: {} for field in settles}
    for subject in ledger.subjects:
        for field in asked.get(subject, ()):
            for key in _rows_lacking(field, subject, survey):
                rows[field][key] = None
    found = []
    for field in sorted(settles, key=lambda field: (-settles[field], field)):
        table, _, column = field.partition(".")
        term = describe(column, table)
        subjects = tuple(rows[field])
        found.append(
            Question(column, subjects, settles[field], table, term.ask, term.choices, term.unit)
        )
    return found


def _rows_lacking(field: str, subject: Subject, survey: Survey) -> Iterator[str]:
    """The rows in which the answer belongs. They may be another table's than the subject's."""
    table, _, column = field.partition(".")
    if table == "project":
        yield table
    elif table == "mats":
        for sheet in subject.sheets:
            if column == "style" or column not in sheet.make.values:
                yield sheet.row.mark
    elif table == "uses" and subject.kind != "use":
        for sheet in subject.sheets:
            jobs = survey.jobs.get(sheet.row.mark)
            if not jobs:
                yield sheet.row.mark
            elif column not in sheet.use:
                yield from (job.id for job in jobs if column not in job.values)
    else:
        yield subject.key


def not_checked(ledger: Ledger, survey: Survey, book: Rulebook) -> list[NotChecked]:
    groups: dict[tuple[str, frozenset[str], bool], list[Entry]] = {}
    for entry in ledger.entries.values():
        for rule, skip in entry.skipped if entry.subjects else ():
            groups.setdefault((rule.id, skip.fields, skip.optional), []).append(entry)
    place = {subject.key: index for index, subject in enumerate(ledger.subjects)}
    keys = {entry: {subject.key for subject in entry.subjects} for entry in ledger.entries.values()}
    order = {id: index for index, id in enumerate(book.rules)}
    found = []
    if left_out := survey.left_out():
        reason = "No rule can be applied without a mat whose style was read."
        found.append(NotChecked("*", "The other rules", reason, ("style",), tuple(left_out)))
    for id, fields, optional in sorted(groups, key=lambda g: (order[g[0]], sorted(g[1]), g[2])):
        subjects = set().union(*(keys[entry] for entry in groups[id, fields, optional]))
        lacked = "; ".join(labels(fields)).replace("knowing whether", "whether")
        reason = f"{'Not given' if optional else 'It is only advice. Not given'}: {lacked}."
        missing = tuple(sorted({field.rpartition(".")[2] for field in fields}))
        ordered = tuple(sorted(subjects, key=place.__getitem__))
        found.append(NotChecked(id, book.rules[id].title, reason, missing, ordered))
    return found
