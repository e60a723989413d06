"""Which of a mat's wires and welds the mill certificates speak for."""

from collections.abc import Iterable, Mapping, Sequence

from wwrcheck.checking.facts import Values
from wwrcheck.checking.sheet import Sheet
from wwrcheck.model.package import Certificate, Row
from wwrcheck.model.style import DIRECTIONS, Direction
from wwrcheck.rulebook.logic import missing

_NO_CERTIFICATE = missing("certificates")


class Certified:
    def __init__(self, certificates: Sequence[Certificate]) -> None:
        self._any = bool(certificates)
        self._by_wire: dict[str | None, list[Certificate]] = {}
        for row in certificates:
            if not row.mats:
                self._by_wire.setdefault(row.wire, []).append(row)

    def by_wire(self, sheet: Sheet) -> list[Certificate]:
        """Those that name no mat, and one of this mat's wires."""
        wires = _wires(sheet, DIRECTIONS) if self._by_wire else ()
        return [row for wire in wires for row in self._by_wire.get(wire, ())]

    def marks_by_wire(self, usable: Mapping[str, list[Sheet]]) -> dict[str, list[str]]:
        having: dict[str, list[str]] = {}
        for mark, sheets in usable.items() if self._by_wire else ():
            for wire in {wire for sheet in sheets for wire in _wires(sheet, DIRECTIONS)}:
                having.setdefault(wire, []).append(mark)
        return having

    def facts(self, sheet: Sheet, naming: Iterable[Row]) -> Values:
        """`naming` are the rows that name the mat."""
        own = [row for row in naming if isinstance(row, Certificate)] + self.by_wire(sheet)
        tested = {row.wire for row in own}
        working = _wires(sheet, sheet.mat_type.working()) if self._any else ()
        return {
            "certified": self._any or _NO_CERTIFICATE,
            "uncertified_wires": tuple(wire for wire in working if wire not in tested),
            "weld_shear_tested": any(row.weld_shear for row in own) if own else _NO_CERTIFICATE,
        }


def _wires(sheet: Sheet, sides: Iterable[Direction]) -> tuple[str, ...]:
    groups = sheet.mat_type.facts or {}
    return tuple(dict.fromkeys(groups[side]["nominal_name"] for side in sides))
