"""What a row of the grid shows of its checks: the steel beside the design's, and one result."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from wwrcheck.model import si
from wwrcheck.model.editions import is_metric
from wwrcheck.model.report import DesignComparison, Outcome
from wwrcheck.model.source import Source
from wwrcheck.report import words
from wwrcheck.report.comparison import is_short
from wwrcheck_worker.glance import Glance, Unmet


class Line(NamedTuple):
    """One direction's comparison with the design, or both where they agree."""

    specified: str
    provided: str
    required: str
    wires: str

    @property
    def figures(self) -> str:
        """`0.20 / 0.31 in²/ft`"""
        number = self.provided.partition(" ")[0]
        return f"{number} / {self.required}" if self.required else self.provided


@dataclass(frozen=True, slots=True)
class Result:
    outcome: Outcome
    label: str
    lines: list[Line]
    linked: list[str]
    """The requirements that it serves."""
    design_place: Source | None


class Results:
    def __init__(self, seen: Glance) -> None:
        self._seen = seen
        self._metric = is_metric(seen.report.code)
        self._compared: dict[str | None, list[DesignComparison]] = {}
        for each in seen.report.comparison:
            self._compared.setdefault(each.mat, []).append(each)

    @property
    def without_a_mat(self) -> dict[str | None, Source | None]:
        return {each.requirement: each.design_source for each in self._compared.get(None, ())}

    def of(self, mark: str, use: str | None) -> Result:
        """Of one use of a mat, or of the whole mat."""
        compared = [each for each in self._compared.get(mark, ()) if _is_of(each.use, use)]
        unmet = self._seen.unmet.get(mark, ())
        worst = next((u for u in unmet if u.table != "uses" or _is_of(u.subject, use)), None)
        linked = {each.requirement: each.design_source for each in compared if each.requirement}
        place = next(iter(linked.values()), None)
        return Result(*self._told(worst, compared), self._lines(compared), list(linked), place)

    def _told(
        self, worst: Unmet | None, compared: Sequence[DesignComparison]
    ) -> tuple[Outcome, str]:
        """Green only for a mat that was compared with the design, and met it."""
        if any(map(is_short, compared)):
            return "fail", "Short"
        if worst and worst.outcome in ("fail", "needs_approval"):
            return worst.outcome, worst.heading
        reviewing = self._seen.report.scope == "design"
        if reviewing and not any(each.ratio is not None for each in compared):
            return "needs_info", "Not compared"
        if worst:
            told: dict[Outcome, str] = {"needs_info": "Open question", "waived": "Waived"}
            return worst.outcome, told.get(worst.outcome, worst.heading)
        return ("pass", "Meets") if reviewing else ("waived", "No code violation")

    def _lines(self, compared: Sequence[DesignComparison]) -> list[Line]:
        wires = {(each.specified or "", *self._figures(each)): each.wires for each in compared}
        if len(wires) < 2:
            return [Line(*told, "") for told in wires]
        lines = [Line(*told, side or "") for told, side in wires.items()]
        if any(line.specified or line.required for line in lines):
            return lines
        # With nothing to compare, the two directions fit on one line.
        first = lines[0].provided.partition(" ")[0]
        return [Line("", f"{first}, {lines[-1].provided}", "", "")]

    def _figures(self, each: DesignComparison) -> tuple[str, str]:
        factor, unit = si.convert(1, each.unit) if self._metric else (1, each.unit)
        provided, required = (n and n * factor for n in (each.provided, each.required))
        return words.figures(provided, required, unit)


def _is_of(subject: str | None, use: str | None) -> bool:
    """A use that serves several requirements is checked for each, as `use → requirement`."""
    return subject is None or use is None or subject.partition(" → ")[0] == use
