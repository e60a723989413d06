"""What changed between two revisions of a submittal."""

from dataclasses import dataclass
from typing import Any, Literal

from wwrcheck.calc.geometry import geometry
from wwrcheck.model.callout import CalloutError, parse_style
from wwrcheck.model.numbers import plain, same
from wwrcheck.model.report import (
    GRAVEST_FIRST,
    Disposition,
    Finding,
    MatSummary,
    Report,
    ReviewScope,
)


@dataclass(frozen=True, slots=True)
class Pair:
    """One rule on one subject, in both revisions."""

    old: Finding
    new: Finding | None
    """None where the rule no longer applies, or the subject is gone."""


@dataclass(frozen=True, slots=True)
class MatChange:
    mark: str
    old: str | None
    new: str | None
    """The styles; None where the revision has no such mat."""
    changes: tuple[str, ...]
    commented: bool
    """False where the old report had nothing against the mat: nobody asked for this change."""


@dataclass(frozen=True, slots=True)
class Diff:
    old_disposition: Disposition
    new_disposition: Disposition
    mended: tuple[Pair, ...]
    """Findings that now pass, or whose rule no longer applies."""
    waived: tuple[Pair, ...]
    dropped: tuple[Pair, ...]
    """Checks that can no longer be made, since their subject or their data went. Not corrected."""
    remaining: tuple[Pair, ...]
    new: tuple[Finding, ...]
    mats: tuple[MatChange, ...]
    notes: tuple[str, ...]
    old_scope: ReviewScope | None = None
    new_scope: ReviewScope | None = None

    @property
    def unasked(self) -> tuple[MatChange, ...]:
        return tuple(change for change in self.mats if not change.commented)


Fate = Literal["mended", "waived", "dropped", "remaining"]


class Fates:
    """Tells what became, in a later report, of an earlier report's finding."""

    def __init__(self, later: Report) -> None:
        self._later = later
        self._by_row = {_key(f): f for f in later.findings}
        self._by_mat: dict[tuple[str, str | None, str | None], list[Finding]] = {}
        for finding in later.findings:
            if finding.mat:
                self._by_mat.setdefault(_mat_key(finding), []).append(finding)
        self._unchecked = {(n.rule, subject) for n in later.not_checked for subject in n.subjects}
        self._present = {(f.table, f.subject, f.wires) for f in later.findings}
        self._waiting = {f.mat for f in later.findings if f.outcome == "needs_info"}

    def of(self, old: Finding) -> tuple[Fate, Finding | None]:
        now = self.counterpart(old)
        if now is None:
            return "mended" if self._ceased(old) else "dropped", None
        if now.outcome == "needs_info" and old.outcome != "needs_info":
            return "dropped", now
        fates: dict[str, Fate] = {"pass": "mended", "waived": "waived"}
        return fates.get(now.outcome, "remaining"), now

    def counterpart(self, old: Finding) -> Finding | None:
        """The same check of the same row. A use may have a new id, and then its mat decides."""
        if same_row := self._by_row.get(_key(old)):
            return same_row
        others = self._by_mat.get(_mat_key(old), ()) if old.table == "uses" else ()
        if (old.table, old.subject, old.wires) in self._present:
            return None
        return min(others, key=lambda finding: GRAVEST_FIRST.index(finding.outcome), default=None)

    def _ceased(self, old: Finding) -> bool:
        """Whether a rule that made no finding has truly ceased to apply.

        It has not where the row went, where its data went, or where the rule was not run.
        """
        later = self._later
        if (old.table, old.subject, old.wires) not in self._present and old.table != "project":
            return False
        if self._unchecked & {(old.rule, old.subject), ("*", old.subject)}:
            return False
        if old.outcome == "needs_info":  # the answer showed that the rule does not apply
            return True
        if later.errors or (old.mat and old.mat in self._waiting):
            return False
        # A rule that compares numbers, or compares with the design, is corrected only by a pass.
        return old.provided is None and not old.rule.startswith("project.")


def diff_reports(old: Report, new: Report) -> Diff:
    fates = Fates(new)
    groups: dict[Fate, list[Pair]] = {"mended": [], "waived": [], "dropped": [], "remaining": []}
    known = set()
    for finding in old.findings:
        if finding.outcome == "pass":
            continue
        fate, now = fates.of(finding)
        if finding.outcome != "waived":
            groups[fate].append(Pair(finding, now))
        if now and (finding.outcome != "waived" or now.outcome == "waived"):
            known.add(id(now))
    return Diff(
        old.disposition,
        new.disposition,
        tuple(groups["mended"]),
        tuple(groups["waived"]),
        tuple(groups["dropped"]),
        tuple(groups["remaining"]),
        tuple(f for f in new.findings if f.outcome != "pass" and id(f) not in known),
        _changed_mats(old, new),
        _notes(old, new),
        old.scope,
        new.scope,
    )


def _notes(old: Report, new: Report) -> tuple[str, ...]:
    notes = []
    if old.code != new.code:
        notes.append(f"The edition changed from {old.code} to {new.code}.")
    if old.rulebook != new.rulebook:
        notes.append("The two reports were made with different rules.")
    if old.scope == "design" and new.scope == "code":
        notes.append("The later report was not compared with the design.")
    elif {file.sha256 for file in old.design_inputs} != {f.sha256 for f in new.design_inputs}:
        notes.append("The two reports were made with different design files.")
    return tuple(notes)


def _key(finding: Finding) -> tuple[str, str, str, str | None]:
    return finding.rule, finding.table, finding.subject, finding.wires


def _mat_key(finding: Finding) -> tuple[str, str | None, str | None]:
    return finding.rule, finding.mat, finding.wires


def _changed_mats(old: Report, new: Report) -> tuple[MatChange, ...]:
    # A question about a mat is no request to change it.
    commented = {f.mat for f in old.findings if f.outcome not in ("pass", "needs_info")}
    was, now = ({mat.mark: mat for mat in report.mats} for report in (old, new))
    changes = []
    for mark in was | now:
        first, second = was.get(mark), now.get(mark)
        if first and second:
            found = _differences(first, second)
        else:
            found = ("removed" if first else "added",)
        if found:
            before, after = (mat.text if mat else None for mat in (first, second))
            changes.append(MatChange(mark, before, after, found, mark in commented))
    return tuple(changes)


def _differences(old: MatSummary, new: MatSummary) -> tuple[str, ...]:
    found = []
    if _meaning(old.text) != _meaning(new.text):
        found.append(f"style {old.text or 'not stated'} → {new.text or 'not stated'}")
    for name in dict.fromkeys([*old.columns, *new.columns]):
        first, second = old.columns.get(name), new.columns.get(name)
        if first != second and not (
            isinstance(first, float) and isinstance(second, float) and same(first, second)
        ):
            found.append(f"{name.replace('_', ' ')} {_shown(first)} → {_shown(second)}")
    return tuple(found)


def _meaning(text: str) -> Any:
    """Two spellings of one style are no change. Its grade and so on are compared as columns."""
    try:
        return geometry(parse_style(text))
    except CalloutError:
        return text


def _shown(value: str | float | None) -> str:
    return "not stated" if value is None else value if isinstance(value, str) else plain(value)
