"""What stands beside the sheet: things to settle, the comments, and the response."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from wwrcheck.model.package import TABLES
from wwrcheck.model.report import Finding, Question
from wwrcheck.model.source import NotRead, Source, Unconfirmed
from wwrcheck.report import words
from wwrcheck.report.diff import MatChange
from wwrcheck.report.returned import responses
from wwrcheck.report.returned.comments import Comment, sent
from wwrcheck.report.upright import scanned_turns
from wwrcheck_api.service.refusals import Refusal
from wwrcheck_api.web.cells import Column, column
from wwrcheck_api.web.opened import Opened
from wwrcheck_worker.answers import NOT_CARRIED

_HELD = {
    "For the engineer": "The design itself misses these. They go back only if you send them.",
    "Waived": "",
    "Dropped": "They do not go back. The findings stay in the record.",
}
_READ_AS = ("style", "specified", "lap", "cover", "grade", "coating", "fc", "thickness")


def fingerprint(comments: Iterable[Comment]) -> str:
    """A form sends this back, so that nobody waives or signs what they were not shown."""
    told = ascii([(c.about, c.text, c.decision) for c in comments])
    return hashlib.sha256(told.encode()).hexdigest()[:16]


@dataclass
class Panel:
    opened: Opened

    fingerprint = staticmethod(fingerprint)

    @property
    def sent(self) -> list[Comment]:
        return sent(self.opened.transmittal.comments)

    @property
    def groups(self) -> list[tuple[str, str, list[Comment]]]:
        """Those that do not go back: a title, what it means, and its comments."""
        held: dict[str, list[Comment]] = {title: [] for title in _HELD}
        for comment in self.opened.transmittal.comments:
            if not comment.number:
                title = "For the engineer" if comment.addressed_to == "engineer" else "Dropped"
                held["Waived" if comment.outcome == "waived" else title].append(comment)
        return [(title, _HELD[title], found) for title, found in held.items() if found]

    def findings(self, comment: Comment) -> list[Finding]:
        return [self.opened.report.findings[index] for index in comment.findings]

    def waivable(self, comment: Comment) -> dict[str, list[int]]:
        """What can be waived apart from the rest, in words, with its places in the findings."""
        findings = dict(zip(comment.findings, self.findings(comment), strict=True))
        several = len({finding.rule for finding in findings.values()}) > 1
        parts: dict[str, list[int]] = {}
        for place, finding in findings.items():
            label = f"{finding.subject}: {words.heading(finding)}" if several else finding.subject
            parts.setdefault(label, []).append(place)
        return parts

    def design_place(self, comment: Comment) -> Source | None:
        """The engineer's callout that the comment's first mat, or its requirement, rests on."""
        return self._design_places.get(comment.marks[0]) if comment.marks else None

    @cached_property
    def _design_places(self) -> dict[str, Source | None]:
        compared = [each for each in reversed(self.opened.report.comparison) if each.requirement]
        return {each.mat or each.requirement or "": each.design_source for each in compared}

    @property
    def turns(self) -> list[tuple[str, int | None, int]]:
        return [(*page, turn) for page, turn in scanned_turns(self.opened.report).items()]

    @property
    def doubts(self) -> list[NotRead]:
        return [left for left in self.opened.report.not_read if left.blocking]

    @property
    def dismissed(self) -> list[NotRead]:
        entered = {row["id"] for row in self.opened.overlay.dismissed}
        return [n for n in self.opened.report.not_read if n.dismissed and n.id in entered]

    @property
    def read_as(self) -> list[Column]:
        return [column("uses", field, self.opened.metric) for field in _READ_AS]

    @property
    def unconfirmed(self) -> list[Unconfirmed]:
        return list({value.id: value for value in self.opened.report.unconfirmed}.values())

    @property
    def questions(self) -> list[Question]:
        return [asked for asked in self.opened.report.questions if asked.table != "confirmed"]

    def marks_of(self, question: Question) -> list[str]:
        mats = {use.id: use.mat for use in self.opened.package.uses}
        named = dict.fromkeys(mats.get(subject, subject) for subject in question.subjects)
        return [mat.mark for mat in self.opened.report.mats if mat.mark in named]

    def request_for(self, question: Question) -> str:
        """The question as a comment to the submitter."""
        if self.marks_of(question) or question.table not in TABLES:
            return question.ask
        return f"{words.listed(question.subjects, 12)}: {question.ask}"

    @property
    def left_behind(self) -> list[str]:
        """The answers of the last revision that these files override."""
        told = (assumed.text for assumed in self.opened.report.assumptions)
        return [text for text in told if text.startswith(NOT_CARRIED)]

    @cached_property
    def unasked(self) -> tuple[MatChange, ...]:
        """The mats that a revision changed although nobody had commented on them."""
        opened = self.opened
        if not opened.submittal.supersedes:
            return ()
        try:
            diff = opened.service.reports.diff(
                opened.who, opened.submittal.id, number=opened.number
            )
        except (Refusal, ValueError):
            return ()  # the revision before has no report
        return diff.unasked

    @cached_property
    def can_undo(self) -> bool:
        edits = self.opened.service.reviews.comments.edits(
            self.opened.who, self.opened.submittal.id
        )
        return bool(edits) and not edits[-1].carried

    @property
    def labels(self) -> dict[str, list[str]]:
        """The firm's responses, each with what contradicts it."""
        return {
            label: self.against(label) for label in self.opened.service.settings.response_labels
        }

    def against(self, label: str) -> list[str]:
        told = self.opened.transmittal
        found = responses.contradictions(label, told.report, told.comments, told.earlier)
        if self.opened.submittal.design_outdated:
            found.append("The project's design has changed since this check.")
        return found

    @property
    def suggested(self) -> str | None:
        return responses.suggested(self.labels, self.opened.transmittal.comments)
