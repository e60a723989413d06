"""Lays the package's waivers over its findings."""

from collections.abc import Iterable, Sequence

from wwrcheck.model.package import Waiver
from wwrcheck.report.model import Finding, WaiverNote

WAIVABLE = ("fail", "needs_approval", "advisory")


class Waivers:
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
            if finding.outcome not in WAIVABLE:
                continue
            covering = [
                *self._covering.get((finding.rule, finding.subject), ()),
                *self._covering.get((finding.rule, None), ()),
            ]
            if covering:
                self._used.update(covering)
                waiver = self._waivers[min(covering)]
                requested = bool(waiver.requested)
                finding.waiver = WaiverNote(
                    waiver.by, waiver.reason, waiver.date, finding.outcome, requested
                )
                if not requested:
                    finding.outcome = "waived"

    def unused(self) -> tuple[str, ...]:
        return tuple(
            waiver.rule + (f" ({', '.join(waiver.subjects)})" if waiver.subjects else "")
            for index, waiver in enumerate(self._waivers)
            if index not in self._used
        )
