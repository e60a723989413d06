"""What a report rests on and what it leaves out, as tables that every format prints."""

from dataclasses import dataclass

from wwrcheck.model.report import Question, Report
from wwrcheck.model.source import NOT_AS_SUBMITTED, NotRead
from wwrcheck.report import assumed, unchecked, words
from wwrcheck.report.scanned_rows import ScannedRow, scanned_rows
from wwrcheck.report.standing import TOPICS

_SET_ASIDE = "set aside as"


@dataclass(frozen=True, slots=True)
class Section:
    title: str
    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]
    hashes: bool = False
    """True where the last column holds digests."""
    urgent: bool = False
    """True where a row keeps the package from conforming."""


def gaps(report: Report) -> list[Section]:
    """What could not be read or worked out. It belongs near the top of a report."""
    unread = [left for left in report.not_read if not is_set_aside(left)]
    sections = [
        Section(
            "Rules that could not run",
            ("Rule", "Subject", "Cause"),
            [(fault.rule, fault.subject, fault.cause) for fault in report.errors],
            urgent=True,
        ),
        Section(
            "Not read",
            ("Where", "Why", "State"),
            [_not_read(left) for left in sorted(unread, key=lambda n: not n.blocking)],
            urgent=any(left.blocking for left in unread),
        ),
        Section(
            "Unconfirmed scanned values",
            ("Where", "Read as", "For"),
            [_unconfirmed(row) for row in scanned_rows(report.unconfirmed)],
            urgent=True,
        ),
    ]
    return [section for section in sections if section.rows]


def is_set_aside(left: NotRead) -> bool:
    """True for title blocks, other trades and the like, which need nobody's attention."""
    return not (left.blocking or left.dismissed) and left.reason.lower().startswith(_SET_ASIDE)


def set_aside(report: Report) -> Section:
    quiet = filter(is_set_aside, report.not_read)
    rows: list[tuple[str, ...]] = [(words.reason(n.reason), str(n.source)) for n in quiet]
    return Section("Set aside", ("Text", "Where"), rows)


def _not_read(left: NotRead) -> tuple[str, ...]:
    if left.blocking:
        state = f"In doubt{left.id and f' ({left.id})'}: the package cannot conform."
    elif left.dismissed:
        state = words.sentence(f"Dismissed: {left.dismissed}")
    else:
        state = "Does not block."
    return str(left.source), words.reason(left.reason), state


def _unconfirmed(row: ScannedRow) -> tuple[str, ...]:
    read = "; ".join(f"{words.choice(each.field)} {each.text} ({each.id})" for each in row.values)
    return str(row.source), read, words.listed(row.subjects, 8)


def coverage(report: Report, most: int | None = None) -> Section:
    """The mats that each topic left unchecked."""
    rows: list[tuple[str, ...]] = [
        (TOPICS[each.topic], f"{each.checked:,} of {each.of:,}", words.listed(each.subjects, most))
        for each in report.coverage
        if each.of
    ]
    return Section("Coverage", ("Topic", "Mats checked", "Left unchecked"), rows)


def altered(report: Report) -> str:
    """A warning where a submitted value was changed during the review."""
    files = tuple(file.name for file in report.inputs)
    changed = [m.mark for m in report.mats if m.source and not m.source.file.startswith(files)]
    told = (each.text for each in report.assumptions if each.text.startswith(NOT_AS_SUBMITTED))
    remarks = [text.removeprefix(NOT_AS_SUBMITTED) for text in told]
    if files and changed and not remarks:
        remarks = [f"the style of {words.listed(changed, 12)} was entered during the review."]
    if remarks[4:]:
        remarks[3:] = ["The assumptions list more."]
    ending = " The findings hold for what was entered; check it against the drawings."
    return NOT_AS_SUBMITTED + " ".join(remarks) + ending if remarks else ""


def scope(report: Report, most: int | None = None) -> list[Section]:
    """Assumptions and omissions. `most` bounds the subjects named in one row."""
    sections = [
        coverage(report, most),
        Section(
            "Changes to the rulebook",
            ("Change",),
            [(change,) for change in report.rulebook.changes],
        ),
        Section("Assumptions", ("Assumed", "For"), assumed.rows(report, most)),
        Section("Not checked", ("Check", "Why", "For"), unchecked.rows(report, most)),
        set_aside(report),
        Section("Outside this review", ("No rule looks at",), _outside(report)),
    ]
    return [section for section in sections if section.rows]


def _outside(report: Report) -> list[tuple[str, ...]]:
    return [(words.sentence("; ".join(report.not_covered)),)] if report.not_covered else []


def record(report: Report) -> Section:
    """What was checked and by which rules, so that the check can be repeated."""
    stamp = report.rulebook
    packs = f" ({', '.join(stamp.packs)})" if stamp.packs else ""
    rows: list[tuple[str, ...]] = [(file.name, file.sha256) for file in report.inputs]
    rows += [(f"{file.name} (design)", file.sha256) for file in report.design_inputs]
    rows.append((f"Rulebook {stamp.version}{packs}", stamp.digest))
    return Section("Inputs and rulebook", ("Name", "SHA-256"), rows, hashes=True)


def settles(question: Question) -> str:
    return f"This settles {words.counted(question.settles, 'check')}."


def inapplicable(report: Report) -> str:
    if not report.not_applicable:
        return ""
    return f"{words.counted(report.not_applicable, 'further check')} did not apply."
