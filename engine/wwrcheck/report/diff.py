"""What changed between two revisions of a submittal."""

from dataclasses import dataclass
from typing import Any

from wwrcheck.calc.geometry import geometry
from wwrcheck.model.callout import CalloutError, parse_style
from wwrcheck.report.model import Disposition, Finding, MatSummary, Report
from wwrcheck.report.numbers import plain, same

_SETTLED = ("pass", "waived")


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
    """Findings that went because their subject or their data did. They were not mended."""
    remaining: tuple[Pair, ...]
    new: tuple[Finding, ...]
    mats: tuple[MatChange, ...]
    notes: tuple[str, ...]

    @property
    def unasked(self) -> tuple[MatChange, ...]:
        return tuple(change for change in self.mats if not change.commented)


def diff_reports(old: Report, new: Report) -> Diff:
    before, after = ({_key(f): f for f in report.findings} for report in (old, new))
    present = {(f.table, f.subject, f.wires) for f in new.findings}
    unchecked = {(left.rule, subject) for left in new.not_checked for subject in left.subjects}
    groups: dict[str, list[Pair]] = {"mended": [], "waived": [], "dropped": [], "remaining": []}
    fresh = []
    for key, finding in before.items():
        if finding.outcome in _SETTLED:
            continue
        now = after.get(key)
        if now is None:
            gone = (finding.table, finding.subject, finding.wires) not in present
            skipped = unchecked & {(finding.rule, finding.subject), ("*", finding.subject)}
            group = "dropped" if gone or skipped else "mended"
        else:
            group = {"pass": "mended", "waived": "waived"}.get(now.outcome, "remaining")
        groups[group].append(Pair(finding, now))
    for key, finding in after.items():
        if finding.outcome != "pass" and (
            key not in before
            or before[key].outcome == "pass"
            or (before[key].outcome == "waived" and finding.outcome != "waived")
        ):
            fresh.append(finding)
    notes = []
    if old.code != new.code:
        notes.append(f"The edition changed from {old.code} to {new.code}.")
    if old.rulebook != new.rulebook:
        notes.append("The two reports were made with different rules.")
    return Diff(
        old.disposition,
        new.disposition,
        tuple(groups["mended"]),
        tuple(groups["waived"]),
        tuple(groups["dropped"]),
        tuple(groups["remaining"]),
        tuple(fresh),
        _changed_mats(old, new),
        tuple(notes),
    )


def _key(finding: Finding) -> tuple[str, str, str, str | None]:
    return finding.rule, finding.table, finding.subject, finding.wires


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
