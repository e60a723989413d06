"""The values beside the style that are the submitter's to change, and how far."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple, get_args

from wwrcheck.calc.geometry import geometry
from wwrcheck.checking.assignment import OTHER
from wwrcheck.checking.duties import LAP_OF
from wwrcheck.fixes.moves import Move, Scale, Stage
from wwrcheck.fixes.trial import SCHEDULED, Draft, Target, Trial
from wwrcheck.model.notation import MM_PER_INCH
from wwrcheck.model.package import MAT_COLUMNS
from wwrcheck.model.style import Coating, Form


class _Length(NamedTuple):
    step: float
    step_in_mm: int
    greatest: float
    safe_way: int
    """1 where more does no harm, and -1 where less does none."""
    rules: tuple[str, ...]
    """The rules that judge it, without their pack."""


_LAP = _Length(1, 25, 240, 1, ("lap",))
_BEND = _Length(0.125, 5, 24, 1, ("bend", "bend-diameter", "bend-to-weld"))
_LENGTHS = {
    "lap": _LAP,
    "cross_wire_overlap": _LAP,
    "embedment": _Length(1, 25, 240, 1, ("development",)),
    "hook_embedment": _Length(1, 25, 120, 1, ("hook-development",)),
    "cover": _Length(0.125, 5, 6, 1, ("cover",)),
    "anchor_wire_gap": _Length(0.125, 5, 12, 1, ("stirrup-anchorage",)),
    "anchor_wire_depth": _Length(0.25, 5, 48, -1, ("stirrup-anchorage",)),
    "support_spacing": _Length(1, 25, 96, -1, ("support-spacing",)),
    "bend_diameter": _BEND,
    "bend_to_weld": _BEND,
}
_CHOICES = {
    "anchorage": ("hook", "seismic_hook"),
    "direction": ("vertical", "horizontal"),
    "form": get_args(Form),
    "coating": get_args(Coating),
}
_OF_ANCHORAGE = ("stirrup-anchorage", "curtailment")
_MOST_OF_A_SHEET_LAPPED = 2 / 3
_CODE_PACKS = ("aci318", "aashto")


def is_judged_by(column: str, rule: str) -> bool:
    """Whether the column is what the rule is about, and not only one of its inputs."""
    own = _LENGTHS[column].rules if column in _LENGTHS else _OF_ANCHORAGE * (column == "anchorage")
    return rule.partition(".")[2] in own


@cache
def _steps(length: _Length, metric: bool) -> Sequence[float]:
    step, per_inch = (length.step_in_mm, MM_PER_INCH) if metric else (length.step, 1.0)
    count = math.floor(length.greatest * per_inch / step)
    return [number * step / per_inch for number in range(1, count + 1)]


@dataclass(slots=True)
class ColumnMoves:
    trial: Trial
    target: Target
    row: str | None
    """The key of the use's row, if its columns may change."""

    def bearing_on(self, column: str, required: float | None) -> Iterator[Move]:
        if column not in MAT_COLUMNS and self.row is None:
            return
        if column == "cross_wire_overlap" and self.target.rule == "fit.lap":
            return  # The overlap is what anchors the wires, so the lap grows to hold it.
        if column in _LENGTHS:
            yield Move(column, Stage.COLUMN, partial(self._lengths, column))
        elif column == "grade":
            yield Move(column, Stage.COLUMN, self._grades)
        elif column in _CHOICES:
            yield Move(column, Stage.COLUMN, partial(self._choices, column))
        elif column in SCHEDULED and required is not None:
            figure = round(required) if column.endswith("wires") else round(required, 4)
            yield Move(column, Stage.COLUMN, lambda: [self._draft(**{column: figure})])

    def _value(self, column: str) -> object:
        draft, (kind, key, _) = self.trial.draft, self.target.place
        changed = draft.columns | draft.uses.get(self.row or "", {})
        return changed.get(column, self.trial.mat.stated(column, key if kind == "use" else None))

    def _draft(self, **columns: object) -> Draft:
        if self.row is None or columns.keys() <= MAT_COLUMNS:
            return self.trial.draft.with_columns(**columns)
        return self.trial.draft.with_use(self.row, **columns)

    def _lap_column(self) -> str:
        own = LAP_OF[self.target.place[2] or "line"]
        return "lap" if self._value(own) is None else own

    def _lengths(self, name: str) -> list[Scale]:
        column = self._lap_column() if name == "lap" else name
        now, lap = self._value(column), self._value(self._lap_column())
        sliding = name == "cross_wire_overlap" and isinstance(lap, float)
        if not (isinstance(now, float) or sliding):
            return []
        values = _steps(_LENGTHS[name], self.trial.mat.in_metric(lap if now is None else now))

        def draft_at(index: int) -> Draft:
            if sliding:
                return self._slid(values[index], values)
            return self._draft(**{column: values[index]})

        start = now if isinstance(now, float) else 0
        return [Scale(values, start, draft_at, accepts=partial(self._is_sound, name))]

    def _slid(self, overlap: float, steps: Sequence[float]) -> Draft:
        """The sheets slide as one, so the lap grows with the overlap of their cross wires."""
        column, old = self._lap_column(), self._value("cross_wire_overlap")
        lap = self._value(column)
        assert isinstance(lap, float)
        across = geometry(self.trial.draft.style).layout(OTHER[self.target.place[2] or "line"])
        unknown = max(lap - old, 0) if isinstance(old, float) else 0
        least = round(overlap + (sum(across.overhangs) if across.overhangs else unknown), 6)
        if round(lap, 6) >= least:
            return self._draft(cross_wire_overlap=overlap)
        longer = next((each for each in steps if round(each, 6) >= least), least)
        return self._draft(cross_wire_overlap=overlap, **{column: longer})

    def _is_sound(self, name: str, trial: Trial, way: int) -> bool:
        """A value moves the unsafe way only where the code's own rule on it then passes."""
        length, place = _LENGTHS[name], self.target.place
        if name == "cover" and not self._cover_suits(trial, way):
            return False
        if length is _LAP and way > 0 and not self._lap_suits(trial):
            return False
        if way == length.safe_way:
            return True
        own = (Target(place, f"{pack}.{rule}") for pack in _CODE_PACKS for rule in length.rules)
        forced = self.target.rule.startswith("fit.")
        return not forced and any(trial.verdict(each) == "pass" for each in own)

    def _lap_suits(self, trial: Trial) -> bool:
        scope = trial.scopes(self.target.place)[0]
        lap, sheet = scope["lap"], scope["wire"]["length"]
        known = isinstance(lap, float) and isinstance(sheet, float)
        return not known or lap <= _MOST_OF_A_SHEET_LAPPED * sheet

    def _cover_suits(self, trial: Trial, way: int) -> bool:
        """It stays at least what the drawings show, and the steel stays in its own half."""
        scope = trial.scopes(self.target.place)[0]
        limit = scope["thickness"] / 2 if way > 0 else scope["specified"]["cover"]
        return not isinstance(limit, float) or way * (limit - scope["cover"]) >= 0

    def _grades(self) -> list[Draft]:
        """Never a lower one: no rule would notice the lost strength."""
        now = self._value("grade")
        if not isinstance(now, float):
            return []
        return [self._draft(grade=grade) for grade in self.trial.mat.mill.grades if grade > now]

    def _choices(self, column: str) -> list[Draft]:
        mat = self.trial.mat
        if column == "direction" and self._value(column):
            return []
        if column == "form" and (mat.shape.length or 0) > mat.mill.longest_sheet:
            return []
        return [self._draft(**{column: value}) for value in _CHOICES[column]]
