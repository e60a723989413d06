"""Reads the tables of concrete strengths, of cover and of laps."""

import re

from wwrcheck.intake.engineer import concrete, places, sizes, steel
from wwrcheck.intake.engineer.found import Found, LapColumn
from wwrcheck.intake.engineer.passages import around
from wwrcheck.intake.engineer.tables import Cell, Table, is_group_label
from wwrcheck.model.notation import NUMBER

_WIRE = re.compile(r"(?<![A-Z])[WD] ?\d{1,2}(?:\.\d)?(?![\d.])")
# No wire is as large as a #7 bar.
_SMALL_BARS = ("#3", "#4", "#5", "#6")
_NOT_A_LAP = re.compile(
    r"COVER|SPACING|DEVELOP|\bLD\w?\b|EMBED|HOOK|COMPRESS|CLASS A\b|CMU|MASONRY|DIAM|AREA"
    r"|EPOXY|LIGHT"
)
_STRENGTH = re.compile(r"\b\d,?\d00\b")


def read_value_table(table: Table, found: Found) -> bool:
    """True if it is one of these, though it may be another trade's."""
    before = len(found)
    if places.OTHER_TRADE.search(table.title) and "CONCRETE" not in table.title:
        return True
    if re.search(r"\bLAP|SPLICE", " ".join([table.title, *table.headings])):
        _read_laps(table, found)
    else:
        group = ""
        for row in table.rows:
            filled = [cell.text for cell in row if cell.text]
            if len(filled) == 1 and is_group_label(filled[0]):
                group = filled[0].replace("\n", " ")
            else:
                _read_concrete(table, row, group, found)
    return len(found) > before


def _read_concrete(table: Table, row: list[Cell], group: str, found: Found) -> None:
    cells = [
        (h, Cell(c.text.replace("\n", " "), c.source))
        for h, c in zip(table.headings, row, strict=True)
    ]
    named = [
        c.text
        for h, c in cells
        if re.search(r"[A-Z]{4}|#", c.text) and not re.search(r"REMARK|NOTE", h)
    ]
    label = " ".join(text for text in named if not sizes.STRENGTH.match(text))
    if places.OTHER_TRADE.search(label):
        return
    of_member = label if places.kinds_in(label) or "ALL" in label else f"{label} {group}"
    light = any(
        re.fullmatch(r"LWC?|1[01]\d(?: PCF)?", c.text)
        for h, c in cells
        if re.search("WEIGHT|DENSITY|TYPE|WT", h)
    )
    for heading, cell in cells:
        if re.search(r"\bF ?'? ?C\b(?!I)|STRENGTH|\bPSI\b", heading) and not re.search(
            r"\b[37][ -]DAY|FLEX|YIELD", heading
        ):
            figure = re.match(r"[\d,.]+(?: ?(?:PSI|KSI|MPA))?", cell.text)
            unit = " MPA" if "MPA" in heading and figure and figure[0][-1].isdigit() else ""
            if figure and (value := sizes.psi(figure[0] + unit)):
                concrete.add_strength(of_member + " LIGHTWEIGHT" * light, value, cell.source, found)
        elif "COVER" in heading and (cover := sizes.inches(cell.text)) and 0.5 <= cover <= 4:
            concrete.add_cover(label, f"{group} {heading}", cover, cell.source, found)


def _read_laps(table: Table, found: Found) -> None:
    of_bars = any(row[0].text.startswith("#") for row in table.rows)
    for at, heading in enumerate(table.headings[1:], 1):
        by_wire = _laps_by_wire(table, at)
        if _NOT_A_LAP.search(heading) or not by_wire or not all(by_wire.values()):
            continue
        strength = _STRENGTH.search(heading) or _STRENGTH.search(table.title)
        fc = sizes.psi(strength[0]) if strength else None
        source = around([row[at].source for row in table.rows])
        top = bool(re.search(r"\bTOP\b", heading))
        # Two laps for one size are those of top bars and of the others.
        for choose in (min, max) if any(len(laps) > 1 for laps in by_wire.values()) else (min,):
            laps = tuple((wire, choose(lengths)) for wire, lengths in by_wire.items())
            found.lap_columns.append(LapColumn(laps, source, of_bars, fc, top or choose is max))


def _laps_by_wire(table: Table, at: int) -> dict[str, list[float]]:
    by_wire: dict[str, list[float]] = {}
    wire = None
    for row in table.rows:
        wire = _largest_wire(row[0].text) if row[0].text else wire
        if wire:
            by_wire.setdefault(wire, []).extend(_laps(row[at].text))
    return by_wire


def _largest_wire(text: str) -> str | None:
    if text in _SMALL_BARS:
        return text
    wires = [wire[0].replace(" ", "") for wire in _WIRE.finditer(text)]
    if not wires or (re.search(r"LARGER|OVER|ABOVE|>", text) and len(wires) == 1):
        return None
    return max(wires, key=lambda wire: float(wire[1:]))


def _laps(cell: str) -> list[float]:
    parts = re.split(r"\n| / ", cell)
    lengths = [sizes.inches(p) for p in parts if re.fullmatch(rf"{steel.MEASURE}|{NUMBER}", p)]
    return [length for length in lengths if length and 4 <= length <= 200]
