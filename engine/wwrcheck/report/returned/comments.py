"""The comments that go back to the submitter: the findings in short, as the reviewer left them."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from wwrcheck.model.source import Source
from wwrcheck.report import actions, words
from wwrcheck.report.model import Addressee, Finding, Fix, Outcome, Report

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


@dataclass(slots=True)
class _Point:
    """One rule's findings of one outcome on one mat, in both directions."""

    key: str
    findings: list[Finding] = field(default_factory=list)
    indexes: list[int] = field(default_factory=list)

    @property
    def lines(self) -> tuple[str, ...]:
        """Each message once, led by its use or direction where it does not hold for them all."""
        messages = dict.fromkeys(finding.message for finding in self.findings)
        if len(messages) == 1 and len(self.findings) > 1:
            return tuple(messages)
        return tuple(dict.fromkeys(map(_line, self.findings)))


def comments_of(
    report: Report, edits: Iterable[Edit] = (), callouts: Mapping[str, Source] | None = None
) -> list[Comment]:
    """Most urgent first, and the reviewer's own last. `callouts` says where each mark is drawn."""
    places = _callouts(report) | dict(callouts or {})
    points = _points(report)
    digests = {point.key: _digest(point.lines) for point in points}
    choices = _choices(edits, digests)
    combined = {mat.mark: mat.fix for mat in report.mats if mat.fix}
    groups: dict[object, list[tuple[_Point, list[Fix]]]] = {}
    for point in points:
        first, choice = point.findings[0], choices.get(point.key, _Choice())
        fixes = _fixes(point, combined)
        alike = (first.rule, first.outcome, first.addressed_to, point.lines, first.waiver)
        edited = (choice.decision, choice.text, choice.outdated)
        key = (*alike, *edited, *map(actions.gist, fixes))
        groups.setdefault(key, []).append((point, fixes))
    submitted = tuple(file.name for file in report.inputs)
    found = [
        _comment(group, digests, choices.get(group[0][0].key, _Choice()), places, submitted)
        for group in groups.values()
    ]
    found += _own(choices, places, submitted)
    numbers = iter(range(1, len(found) + 1))
    return [c if c.decision == "dropped" else replace(c, number=next(numbers)) for c in found]


def sent(comments: Iterable[Comment]) -> list[Comment]:
    return [comment for comment in comments if comment.number]


def _points(report: Report) -> list[_Point]:
    """In the order of the mats. What only waits on an answer is a question, not a comment."""
    index = {id(finding): place for place, finding in enumerate(report.findings)}
    points: dict[str, _Point] = {}
    for item in actions.action_list(report):
        for finding in () if item.only_asks else item.findings:
            parts = (finding.rule, finding.outcome, finding.addressed_to)
            key = " ".join((*parts, finding.mat or f"{finding.table} {finding.subject}"))
            point = points.setdefault(key, _Point(key))
            point.findings.append(finding)
            point.indexes.append(index[id(finding)])
    urgency = list(words.OUTCOMES)
    return sorted(points.values(), key=lambda p: (urgency.index(p.findings[0].outcome), p.indexes))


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


def _fixes(point: _Point, combined: Mapping[str, Fix]) -> list[Fix]:
    """Two new styles for one mat would contradict each other, so its combined fix stands in."""
    first = point.findings[0]
    own = list({f.fix.text: f.fix for f in point.findings if f.fix}.values())
    whole = combined.get(first.mat or "") if first.outcome == "fail" else None
    if whole and any("style" in fix.set for fix in own):
        return [whole, *(fix for fix in own if fix.set and "style" not in fix.set)]
    return own


def _comment(
    group: Sequence[tuple[_Point, list[Fix]]],
    digests: Mapping[str, str],
    choice: _Choice,
    callouts: Mapping[str, Source],
    submitted: tuple[str, ...],
) -> Comment:
    findings = [finding for point, _ in group for finding in point.findings]
    first, (point, fixes) = findings[0], group[0]
    same = all([f.text for f in others] == [f.text for f in fixes] for _, others in group)
    remedies = [fix.text if same else actions.gist(fix) for fix in fixes]
    goes_back = first.addressed_to == "submitter" and first.outcome != "waived"
    places = (_place(finding, callouts, submitted) for finding in findings)
    return Comment(
        {point.key: digests[point.key] for point, _ in group},
        words.heading(first),
        choice.text or "\n".join([*point.lines, *(f"Fix: {text}" for text in remedies)]),
        choice.decision or ("send" if goes_back else "dropped"),
        marks=tuple(dict.fromkeys(filter(None, map(_mark, findings)))),
        outcome=first.outcome,
        addressed_to=first.addressed_to,
        clause=words.comment_citation(first.clause, first.basis),
        places=tuple(dict.fromkeys(filter(None, places))),
        findings=tuple(index for point, _ in group for index in point.indexes),
        reworded=bool(choice.text),
        outdated=choice.outdated,
    )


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


def _line(finding: Finding) -> str:
    where = "" if finding.mat is None else words.within_mat(finding)
    if finding.wires and finding.subject == f"{finding.mat} {finding.wires}":
        where = f"{finding.wires} wires"
    told = finding.message
    if not where or where in told.lower():
        return told
    return f"{words.capitalised(where)}: {told}"


def _mark(finding: Finding) -> str:
    return "" if finding.table == "project" else finding.mat or finding.subject


def _callouts(report: Report) -> dict[str, Source]:
    return {mat.mark: mat.source for mat in reversed(report.mats) if mat.source}


def _place(
    finding: Finding, callouts: Mapping[str, Source], submitted: tuple[str, ...]
) -> Source | None:
    """Where the faulty value stands on the submitter's sheets, or else the mat's callout."""
    places = (finding.source, callouts.get(finding.mat or ""))
    return next((place for place in places if place and _on_a_sheet(place, submitted)), None)


def _on_a_sheet(place: Source, submitted: tuple[str, ...]) -> bool:
    return place.box is not None and place.file.startswith(submitted)


def _digest(parts: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(parts).encode(errors="replace")).hexdigest()[:16]
