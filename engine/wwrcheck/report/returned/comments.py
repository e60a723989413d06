"""The comments that go back to the submitter: the findings in short, as the reviewer left them."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeVar

from wwrcheck.model.report import Addressee, Finding, Outcome, Report
from wwrcheck.model.source import Source
from wwrcheck.report import actions, words
from wwrcheck.report.returned.points import Point, points_of, remedies

T = TypeVar("T")
Decision = Literal["send", "noted", "dropped"]
ACTIONS: dict[Decision, str] = {
    "send": "Revise",
    "noted": "Correct as noted",
    "dropped": "Not sent",
}
OWN = "own:"
"""Starts the key of a comment that the reviewer wrote."""


@dataclass(frozen=True, slots=True)
class Edit:
    """One thing that a reviewer did to a comment. Undoing it is leaving it out."""

    about: dict[str, str]
    """The comment's keys, each with a digest of what the checks then said."""
    by: str = ""
    decision: Decision | None = None
    text: str | None = None
    """Empty brings back the checks' own words."""
    marks: tuple[str, ...] | None = None
    place: Source | None = None
    """These two are for the reviewer's own comment."""
    carried: bool = False
    """True where it was made on an earlier revision."""


@dataclass(frozen=True, slots=True)
class Comment:
    about: dict[str, str]
    heading: str
    text: str
    decision: Decision
    number: int | None = None
    """Only those that go back are numbered."""
    marks: tuple[str, ...] = ()
    outcome: Outcome | None = None
    """None for the reviewer's own."""
    addressed_to: Addressee = "submitter"
    clause: str = ""
    """With a caution, where the limit is unconfirmed."""
    places: tuple[Source, ...] = ()
    findings: tuple[int, ...] = ()
    """Places in the report's `findings`."""
    reworded: bool = False
    outdated: bool = False
    """True where the numbers have changed since the reviewer reworded it."""
    carried: bool = False

    @property
    def own(self) -> bool:
        return self.outcome is None

    @property
    def id(self) -> str:
        return _digest(sorted(self.about))

    @property
    def title(self) -> str:
        marks = words.listed(self.marks, 6)
        return ": ".join(part for part in (marks, self.heading) if part)

    @property
    def action(self) -> str:
        if self.decision != "send" or self.outcome == "fail":
            return ACTIONS[self.decision]
        return {"advisory": "Note", "needs_approval": "Revise"}.get(self.outcome or "", "Respond")


@dataclass(slots=True)
class _Choice:
    """Where a run of edits has left one key."""

    decision: Decision | None = None
    text: str = ""
    outdated: bool = False
    marks: tuple[str, ...] = ()
    place: Source | None = None
    carried: bool = False


def comments_of(
    report: Report, edits: Iterable[Edit] = (), callouts: Mapping[str, Source] | None = None
) -> list[Comment]:
    """Most urgent first, and the reviewer's own last. `callouts` says where each mark is drawn."""
    places = _callouts(report) | dict(callouts or {})
    points = points_of(report)
    digests = {key: _digest(point.lines) for point in points for key in point.keys}
    choices = _choices(edits, digests)
    groups: dict[object, list[Point]] = {}
    for point in points:
        first, choice = point.findings[0], _choice_of(point, choices)
        alike = (first.rule, first.outcome, first.addressed_to, point.lines, first.waiver)
        edited = (choice.decision, choice.text, choice.outdated)
        groups.setdefault((*alike, *edited, *map(actions.gist, point.fixes)), []).append(point)
    submitted = tuple(file.name for file in report.inputs)
    found = [
        _comment(group, digests, _choice_of(group[0], choices), places, submitted)
        for group in groups.values()
    ]
    found += _own(choices, places, submitted)
    numbers = iter(range(1, len(found) + 1))
    return [c if c.decision == "dropped" else replace(c, number=next(numbers)) for c in found]


def sent(comments: Iterable[Comment]) -> list[Comment]:
    return [comment for comment in comments if comment.number]


def _choices(edits: Iterable[Edit], digests: Mapping[str, str]) -> dict[str, _Choice]:
    choices: dict[str, _Choice] = {}
    for edit in edits:
        for key, digest in edit.about.items():
            # What was dropped or accepted was those numbers; with others it is open again.
            unchanged = key.startswith(OWN) or digests.get(key) == digest
            if unchanged or not edit.carried:
                _apply(choices.setdefault(key, _Choice()), edit, unchanged)
    return choices


def _apply(choice: _Choice, edit: Edit, unchanged: bool) -> None:
    if edit.decision and unchanged:
        choice.decision = edit.decision
    if edit.text is not None:
        choice.text, choice.outdated = edit.text, bool(edit.text) and not unchanged
    if edit.marks is not None:
        choice.marks, choice.place = edit.marks, None if edit.carried else edit.place
    choice.carried = edit.carried


def _choice_of(point: Point, choices: Mapping[str, _Choice]) -> _Choice:
    return next((choices[key] for key in point.keys if key in choices), _Choice())


def _comment(
    points: Sequence[Point],
    digests: Mapping[str, str],
    choice: _Choice,
    callouts: Mapping[str, Source],
    submitted: tuple[str, ...],
) -> Comment:
    findings = [finding for point in points for finding in point.findings]
    first = findings[0]
    lines = [*points[0].lines, *(f"Fix: {text}" for text in remedies(points))]
    return Comment(
        {key: digests[key] for point in points for key in point.keys},
        words.heading(first),
        choice.text or "\n".join(lines),
        choice.decision or _usual(first),
        marks=_distinct(map(_mark, findings)),
        outcome=first.outcome,
        addressed_to=first.addressed_to,
        clause=_governing_clause(findings),
        places=_distinct(_place(point, callouts, submitted) for point in points),
        findings=tuple(index for point in points for index in point.indexes),
        reworded=bool(choice.text),
        outdated=choice.outdated,
    )


def _governing_clause(findings: Sequence[Finding]) -> str:
    """The first finding's. Another is named only to say that its limit is unconfirmed."""
    cited = [findings[0], *(finding for finding in findings if finding.basis == "unconfirmed")]
    return "; ".join(_distinct(words.comment_citation(f.clause, f.basis) for f in cited))


def _usual(finding: Finding) -> Decision:
    goes_back = finding.addressed_to == "submitter" and finding.outcome != "waived"
    return "send" if goes_back else "dropped"


def _distinct(items: Iterable[T | None]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(filter(None, items)))


def _own(
    choices: Mapping[str, _Choice], callouts: Mapping[str, Source], submitted: tuple[str, ...]
) -> list[Comment]:
    found = []
    for key, choice in choices.items():
        closed_before = choice.carried and choice.decision == "dropped"
        if key.startswith(OWN) and choice.text and not closed_before:
            places = [choice.place] if choice.place else map(callouts.get, choice.marks)
            found.append(
                Comment(
                    {key: ""},
                    "Reviewer's comment",
                    choice.text,
                    choice.decision or "send",
                    marks=choice.marks,
                    places=tuple(p for p in places if p and _on_a_sheet(p, submitted)),
                    carried=choice.carried,
                )
            )
    return found


def _mark(finding: Finding) -> str:
    return "" if finding.table == "project" else finding.mat or finding.subject


def _callouts(report: Report) -> dict[str, Source]:
    return {mat.mark: mat.source for mat in reversed(report.mats) if mat.source}


def _place(
    point: Point, callouts: Mapping[str, Source], submitted: tuple[str, ...]
) -> Source | None:
    """Where the faulty value stands on the submitter's sheets, or else the mat's callout."""
    first = point.findings[0]
    callout = callouts.get(first.mat or "")
    places = (callout, first.source) if point.style else (first.source, callout)
    return next((place for place in places if place and _on_a_sheet(place, submitted)), None)


def _on_a_sheet(place: Source, submitted: tuple[str, ...]) -> bool:
    return place.box is not None and place.file.startswith(submitted)


def _digest(parts: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(parts).encode(errors="replace")).hexdigest()[:16]
