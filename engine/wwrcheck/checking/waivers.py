"""Lays the package's waivers over its findings."""

from collections.abc import Iterable, Sequence

from wwrcheck.checking.placements import SERVING
from wwrcheck.model.numbers import same
from wwrcheck.model.package import Waiver
from wwrcheck.model.report import UNMET, Finding, WaiverNote


class Waivers:
    """Applies a package's waivers to findings, and remembers which were used."""

    def __init__(self, waivers: Sequence[Waiver]) -> None:
        # A granted waiver comes before one that is only asked for.
        self._waivers = sorted(waivers, key=lambda w: (bool(w.requested), w.by, w.reason))
        self._covering: dict[tuple[str, str | None], list[int]] = {}
        for index, waiver in enumerate(self._waivers):
            for subject in [*(waiver.subjects or [])] if waiver.subjects is not None else [None]:
                self._covering.setdefault((waiver.rule, subject), []).append(index)
        self._used: set[int] = set()

    def apply(self, findings: Iterable[Finding]) -> None:
        for finding in findings if self._waivers else ():
            if finding.outcome in UNMET and (naming := self._naming(finding)):
                self._used.update(naming)
                lapsed, index = min((_lapsed(self._waivers[i], finding), i) for i in naming)
                waiver = self._waivers[index]
                requested = lapsed or bool(waiver.requested)
                finding.waiver = WaiverNote(
                    waiver.by, waiver.reason, waiver.date, finding.outcome, requested, lapsed
                )
                if not requested:
                    finding.outcome = "waived"

    def _naming(self, finding: Finding) -> list[int]:
        subjects = (finding.subject, finding.subject.partition(SERVING)[0], None)
        found = [
            index for each in subjects for index in self._covering.get((finding.rule, each), ())
        ]
        # A use's id may change between revisions, so a waiver with figures may name the mat.
        of_mat = self._covering.get((finding.rule, finding.mat), ())
        found += [index for index in of_mat if _has_figures(self._waivers[index])]
        return [index for index in found if self._waivers[index].wires in (None, finding.wires)]

    def unused(self) -> tuple[str, ...]:
        """Leaves out those carried from an earlier revision, whose fault may since be gone."""
        return tuple(
            waiver.rule + (f" ({', '.join(waiver.subjects)})" if waiver.subjects else "")
            for index, waiver in enumerate(self._waivers)
            if index not in self._used and not _has_figures(waiver)
        )


def _has_figures(waiver: Waiver) -> bool:
    return any(each is not None for each in (waiver.provided, waiver.required, waiver.message))


def _lapsed(waiver: Waiver, finding: Finding) -> bool:
    if not _has_figures(waiver):
        return False
    return not no_worse(finding, waiver.provided, waiver.required, waiver.message)


def no_worse(
    finding: Finding, provided: float | None, required: float | None, message: str | None
) -> bool:
    """Whether a waiver given for these numbers, or failing numbers these words, covers it."""
    if provided is None or required is None:
        return message is None or message.split() == finding.message.split()
    if finding.provided is None or finding.required is None:
        return False
    rises = (finding.provided - provided, required - finding.required)
    moved = (not same(finding.provided, provided), not same(finding.required, required))
    # Which way is better: up for a least value, down for a greatest, and neither for an exact one.
    better = {">=": 1, ">": 1, "<=": -1, "<": -1}.get(finding.relation or "", 0)
    return all(rise * better > 0 for rise, did in zip(rises, moved, strict=True) if did)
