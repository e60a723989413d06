"""Counts the mats that were really checked, topic by topic."""

from collections.abc import Iterable

from wwrcheck.checking.finding import FreshFinding
from wwrcheck.checking.subject import Subject
from wwrcheck.checking.survey import Survey
from wwrcheck.report.model import Coverage, Topic
from wwrcheck.rulebook.rule import Rule

_RULES: dict[Topic, tuple[str, ...]] = {
    "design": ("project.area", "project.required-area", "precast.flange-strength"),
    "laps": ("aci318.lap", "aashto.lap", "project.lap-schedule", "project.notes-lap"),
    "development": ("aci318.development", "aci318.hook-development", "aashto.development"),
    "cover": ("aci318.cover",),
    "certificates": ("a1064.certificate-covers",),
}
_OF_THE_DRAWINGS = frozenset({"specified.area_per_ft", "specified_total", "area_ratio"})
_TOPIC_OF = {rule: topic for topic, rules in _RULES.items() for rule in rules}
COUNTED = frozenset({*_TOPIC_OF, "project.compared", "project.quoted"})


def compares_area(rule: Rule) -> bool:
    """Whether it is a firm's rule that holds the steel to the drawings' area, as ours would."""
    named = (node.value for check in rule.checks for e in check.expressions() for node in e.walk())
    return rule.firm and not _OF_THE_DRAWINGS.isdisjoint(named)


def coverage(
    findings: Iterable[FreshFinding], subjects: list[Subject], survey: Survey
) -> list[Coverage]:
    """A mat counts once each of its working directions has a result, good or bad."""
    decided: dict[Topic, set[Subject]] = {topic: set() for topic in _RULES}
    partly_read = set()
    for finding in findings:
        if finding.outcome == "needs_info":
            if finding.rule == "project.compared":
                partly_read.add(finding.about)
        elif topic := _topic(finding):
            decided[topic].add(finding.about)
    decided["design"] -= partly_read
    working: dict[str | None, list[Subject]] = {}
    for subject in subjects:
        if subject.kind == "use":
            working.setdefault(subject.mat, []).append(subject)
    found = []
    for topic, done in decided.items():
        whole = {sheet.row.mark for s in done if s.kind != "use" for sheet in s.sheets}
        left = tuple(
            mark
            for mark in survey.marks
            if not (
                done.issuperset(working[mark])
                if mark in working and topic != "certificates"
                else mark in whole
            )
        )
        found.append(Coverage(topic, len(survey.marks) - len(left), len(survey.marks), left))
    return found


def _topic(finding: FreshFinding) -> Topic | None:
    values = finding.about.duty.values if finding.about.duty else {}
    if finding.rule == "project.notes-lap" and "lap" not in values:
        return None
    if finding.rule == "project.quoted":
        return "cover" if finding.about.scopes[0]["quoted"]["has_cover"] is True else None
    return "design" if compares_area(finding.ruling.rule) else _TOPIC_OF.get(finding.rule)
