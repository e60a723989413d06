"""The words that every format uses for outcomes, limits and lists."""

import re
from collections.abc import Iterable, Sequence

from wwrcheck.model.numbers import finding_unit, show, show_pair
from wwrcheck.model.report import Basis, Disposition, Finding, Outcome, Report, WaiverNote

TITLE = "Welded wire reinforcement submittal review"
ADVISES = (
    "This report advises; the engineer of record decides. It checks the submitted data against "
    "the rules it lists, and is not a design or an approval."
)
LIMITS = (
    "No limit was compared with a licensed copy of a standard. "
    "Each finding gives its clause, and says how far its limit was confirmed."
)

DISPOSITIONS: dict[Disposition, str] = {
    "conforms": "Conforms",
    "conforms_as_noted": "Conforms as noted",
    "revise_and_resubmit": "Revise and resubmit",
    "incomplete": "Incomplete",
}
MEANINGS: dict[Disposition, str] = {
    "conforms": "Every check that could be made is met.",
    "conforms_as_noted": "No check fails. See the advisories and waivers.",
    "revise_and_resubmit": "At least one requirement is not met.",
    "incomplete": "No check fails, but something is still to be answered, approved or read.",
}

# Most urgent first: the order in which every format lists findings.
OUTCOMES: dict[Outcome, str] = {
    "fail": "Fail",
    "needs_approval": "Needs approval",
    "needs_info": "Needs information",
    "advisory": "Advisory",
    "waived": "Waived",
    "pass": "Pass",
}
# A shape for each, so that an outcome never depends on color alone.
SIGNS: dict[Outcome, str] = {
    "fail": "✕",
    "needs_approval": "▲",
    "needs_info": "?",
    "advisory": "◆",
    "waived": "○",
    "pass": "✓",
}
TONES: dict[Disposition, Outcome] = {
    "conforms": "pass",
    "conforms_as_noted": "advisory",
    "revise_and_resubmit": "fail",
    "incomplete": "needs_info",
}

BASES: dict[Basis, str] = {
    "published": "Stated in a WRI or PCI publication",
    "secondary": "Seen in secondary sources",
    "unconfirmed": "Unconfirmed limit: verify it against the standard",
    "product": "This tool's own check",
    "firm": "The firm's own rule",
}

PROJECT_FIELDS = {
    "name": "Project",
    "number": "Project number",
    "submittal": "Submittal",
    "revision": "Revision",
    "date": "Date",
    "engineer": "Engineer",
    "manufacturer": "Manufacturer",
}

ALL = "All"

_FIGURES = 3
# `MAT SCHEDULE`, as the readers quote a file's words.
_BACKQUOTED = re.compile(r"`([^`]*)`")
_RELATIONS = {"<=": "at most ", ">=": "at least ", "<": "under ", ">": "over ", "!=": "not "}
# Control characters move a terminal's cursor and are illegal in XML; the rest reorder text.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(names: Iterable[str], most: int | None = None, between: str = ", ") -> str:
    """Each name once. Past `most` of them, the rest are counted."""
    distinct = list(dict.fromkeys(names))
    if most is None or len(distinct) <= most + 1:
        return between.join(distinct)
    return f"{between.join(distinct[:most])} and {len(distinct) - most:,} more"


def which_mats(report: Report, subjects: Sequence[str], most: int | None = None) -> str:
    """As `listed`, but "All" for the package as a whole or for every one of several mats."""
    named = set(subjects) - {"project"}
    several = len(named) >= len(report.mats) > 1
    if not named or (several and all(mat.mark in named for mat in report.mats)):
        return ALL
    return listed(subjects, most)


def choice(value: object) -> str:
    """A column's value in plain words: `one_way_slab` is "One-way slab"."""
    text = str(value).replace("_way_", "-way ").replace("pre_", "pre-")
    text = text.replace("strut_tie_", "strut-and-tie, ").replace("_", " ")
    return {"true": "Yes", "false": "No"}.get(text.lower(), capitalised(text))


def tally(report: Report) -> list[tuple[Outcome, int]]:
    return [(outcome, report.counts[outcome]) for outcome in OUTCOMES if report.counts.get(outcome)]


def project_facts(report: Report) -> list[tuple[str, str]]:
    given = [(label, report.project.get(name)) for name, label in PROJECT_FIELDS.items()]
    return [(label, value) for label, value in given if value] + [("Code", report.code)]


def subject(finding: Finding, each_way: bool = False) -> str:
    """The row that was checked, with its mat and its wires."""
    if finding.table == "project":
        return "The package"
    name = finding.subject
    if finding.mat and finding.mat != name:
        name = f"{finding.mat}: {name}"
    if each_way:
        return f"{name} (each way)"
    return f"{name} ({finding.wires} wires)" if finding.wires else name


def subjects(findings: Sequence[Finding], most: int | None = None) -> str:
    """A row whose two directions are both among the findings is named once."""
    sides: dict[str, set[str]] = {}
    for finding in findings:
        if finding.wires:
            sides.setdefault(finding.subject, set()).add(finding.wires)
    return listed((subject(f, len(sides.get(f.subject, ())) > 1) for f in findings), most)


def place(requirement: str | None, location: str | None) -> str:
    """A requirement's id with its location, where each adds to the other."""
    if not (requirement and location):
        return requirement or location or ""
    if " " in requirement:
        return requirement  # a name made from a note, which already says where
    named = requirement.upper() in re.split(r"[\s,()]+", location.upper())
    return location if named else f"{requirement}, {location}"


def within_mat(finding: Finding, each_way: bool = False) -> str:
    """As `subject`, under a heading that already names the mat."""
    row = finding.subject if finding.subject != finding.mat and finding.table != "project" else ""
    wires = "each way" if each_way else finding.wires and f"{finding.wires} wires"
    return ", ".join(filter(None, (row, wires)))


def figures(
    provided: float | None, required: float | None, unit: str, metric: bool = False
) -> tuple[str, str]:
    """Both numbers with their unit. One that is not known is empty."""
    if provided is not None and required is not None:
        return show_pair(provided, required, unit, metric)
    first, second = (
        "" if n is None else show(n, unit, _FIGURES, metric) for n in (provided, required)
    )
    return first, second


def numbers(finding: Finding) -> tuple[str, str]:
    """Provided and required, the second with "at least" or "at most". Either may be empty."""
    unit = finding_unit(finding) if finding.metric else finding.unit
    provided, required = figures(finding.provided, finding.required, unit, finding.metric)
    return provided, required and _RELATIONS.get(finding.relation or "", "") + required


def comparison(finding: Finding) -> str:
    provided, required = numbers(finding)
    parts = [provided and f"provided {provided}", required and f"required {required}"]
    return capitalised("; ".join(filter(None, parts)))


def says_its_numbers(finding: Finding) -> bool:
    """True where the message already gives what is provided and what is required."""
    unit = finding_unit(finding) if finding.metric else finding.unit
    shown = figures(finding.provided, finding.required, unit, finding.metric)
    return all(figure in finding.message for figure in shown)


def waiver(note: WaiverNote) -> str:
    who = f"{note.by}, {note.date}" if note.date else note.by
    if note.lapsed:
        return f"The waiver by {who} has lapsed, since the numbers are now worse: {note.reason}"
    if note.requested:
        return f"Waiver requested by {who}, and not granted: {note.reason}"
    return f"Waived by {who} (was: {OUTCOMES[note.outcome].lower()}): {note.reason}"


def citation(clause: str, basis: Basis) -> str:
    return " · ".join(filter(None, (clause, BASES[basis])))


def comment_citation(clause: str, basis: Basis) -> str:
    """On a comment, a limit's basis matters only where it is unconfirmed."""
    return citation(clause, basis) if basis == "unconfirmed" else clause


def whether(title: str) -> str:
    """A rule's title states a pass. Of a check that was not made, it must not read as one."""
    acronym = title[1:2].isupper()
    return f"whether {title if acronym else title[:1].lower() + title[1:]}"


def heading(finding: Finding) -> str:
    """The fault, where one was found. Only a pass is headed by the rule's own statement."""
    if finding.outcome == "pass" or finding.heading not in ("", finding.title):
        return finding.heading or finding.title
    return capitalised(whether(finding.title))


def reason(text: str) -> str:
    """Why something was not read, as a sentence with ordinary quotation marks."""
    return sentence(_BACKQUOTED.sub(r"“\1”", text))


def sentence(text: str) -> str:
    return capitalised(text) + ("" if text.endswith((".", "?")) else ".")
