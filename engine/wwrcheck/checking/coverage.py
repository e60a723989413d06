"""Counts the mats that were really checked, topic by topic."""

from wwrcheck.checking.checklist import Checklist
from wwrcheck.checking.finding import FreshFinding
from wwrcheck.checking.subject import Subject
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.model.report import Coverage, Topic
from wwrcheck.rulebook.book import Rulebook
from wwrcheck.rulebook.rule import Rule

_RULES: dict[Topic, tuple[str, ...]] = {
    "design": ("project.area", "project.required-area", "precast.flange-strength"),
    "laps": ("aci318.lap", "aashto.lap", "project.lap-schedule", "project.notes-lap"),
    "development": ("aci318.development", "aci318.hook-development", "aashto.development"),
    "cover": ("aci318.cover", "project.quoted"),
    "certificates": ("a1064.certificate-covers",),
}
_OF_THE_DRAWINGS = frozenset({"specified.area_per_ft", "specified_total", "area_ratio"})
_TOPIC_OF = {rule: topic for topic, rules in _RULES.items() for rule in rules}


def compares_area(rule: Rule) -> bool:
    """Whether it is a firm's rule that holds the steel to the drawings' area, as ours would."""
    named = (node.value for check in rule.checks for e in check.expressions() for node in e.walk())
    return rule.firm and not _OF_THE_DRAWINGS.isdisjoint(named)


def coverage(checklist: Checklist, takeoff: Takeoff, book: Rulebook) -> list[Coverage]:
    """A mat counts once each of its working directions has a result, good or bad."""
    working: dict[str | None, list[Subject]] = {}
    for subject in checklist.subjects:
        if subject.kind == "use":
            working.setdefault(subject.mat, []).append(subject)
    found, marks = [], takeoff.marks
    for topic, done in _decided(checklist, book).items():
        checked = {sheet.row.mark for s in done if s.kind != "use" for sheet in s.sheets}
        if topic != "certificates":
            checked -= working.keys()
            checked |= {mark for mark, own in working.items() if mark and done.issuperset(own)}
        left = tuple(mark for mark in marks if mark not in checked)
        found.append(Coverage(topic, len(marks) - len(left), len(marks), left))
    return found


def _decided(checklist: Checklist, book: Rulebook) -> dict[Topic, set[Subject]]:
    topics: dict[str, Topic] = {id: "design" for id, r in book.rules.items() if compares_area(r)}
    topics |= _TOPIC_OF
    decided: dict[Topic, set[Subject]] = {topic: set() for topic in _RULES}
    partly_read = set()
    for finding in checklist.findings:
        if finding.outcome == "needs_info":
            if finding.rule == "project.compared":
                partly_read.add(finding.about)
        elif finding.rule in topics and _had_a_figure(finding):
            decided[topics[finding.rule]].add(finding.about)
    decided["design"] -= partly_read
    return decided


def _had_a_figure(finding: FreshFinding) -> bool:
    """Two rules have a result even where the submittal states no lap or no cover."""
    if finding.rule == "project.notes-lap":
        return bool(finding.about.duty and "lap" in finding.about.duty.values)
    if finding.rule == "project.quoted":
        return finding.about.scopes[0]["quoted"]["has_cover"] is True
    return True
