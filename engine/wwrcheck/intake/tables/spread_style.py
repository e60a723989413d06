"""A style that is spread over several columns, written out as one designation."""

import re

from wwrcheck.intake.harvest import Harvest, Record
from wwrcheck.intake.sighting import readable
from wwrcheck.model import notation, units
from wwrcheck.model.callout import feet_and_inches, parse_wire
from wwrcheck.model.grammar.lists import LIST_START
from wwrcheck.model.grammar.sheet import dimensions
from wwrcheck.model.notation import LENGTH, digits, is_bare, plain, quoted
from wwrcheck.model.source import Source

_SIDES = ("line", "cross")
_MESH = (
    *(f"{side}_{part}" for side in _SIDES for part in ("wire", "gauge", "spacing", "type")),
    *("spacings", "sizes", "gauges", "wire_type"),
)
_SHEET: tuple[str, ...] = ("sheet_width", "overall_width", "sheet_length", "sheet_size")
_SHEET += ("side_overhangs", "side_1", "side_2", "end_overhangs", "end_1", "end_2")
PARTS = frozenset((*_MESH, *_SHEET, "lists", "line_list", "cross_list"))
_LETTERS = {
    "PLAIN": "W",
    "SMOOTH": "W",
    "DEFORMED": "D",
    "W": "W",
    "D": "D",
    "MW": "MW",
    "MD": "MD",
}
PAIR = re.compile(r" ?(?:X|BY|(?<![ -][0-9])/|/(?![248]\b|16)) ?")
_SIZE = re.compile(rf"({LENGTH})(?: ?W)? ?(?:X|BY) ?({LENGTH})(?: ?L)?(?: (SHEET|ROLL|MAT)S?)?")
# Stands for a part that is missing or unreadable, so that the style is refused and not guessed.
_UNKNOWN = "?"


def styles_of(record: Record, harvest: Harvest) -> list[str]:
    """Takes the parts out of the record. A second style means that the columns disagree."""
    parts = {name: plain(record.values.pop(name)) for name in PARTS & record.values.keys()}
    written = record.values.get("style")
    if not parts:
        return [written] if written else []
    place = record.place("style" if written else min(parts.keys() & set(_MESH), default=""))
    record.sources.setdefault("style", place)
    spread = _Spread(parts, record, harvest)
    only_sizes = parts.keys() & set(_MESH) and not parts.keys() & {"spacings", "line_spacing"}
    # A Style column that holds only `6x6`, beside the wire sizes.
    if written and only_sizes and re.fullmatch(rf"{LENGTH} ?X ?{LENGTH}", plain(written)):
        parts["spacings"], written = plain(written), None
    mesh = spread.mesh() if parts.keys() & set(_MESH) else None
    lists = spread.lists(written or "")
    known = readable(f"{written} {lists}".strip()) if written else None
    if mesh and (not written or (not known and _UNKNOWN not in mesh)):
        if written:
            harvest.skip(place, f"{quoted(written)} is not a style; the wire columns are used")
        written, mesh, known = mesh, None, readable(f"{mesh} {lists}")
    if not written:
        return []
    if known and (known.width or known.length):
        spread.compare(known.width, known.side_overhangs, known.length)
    elif size := spread.size(known.line.spacing if known else None):
        start = LIST_START.search(written.upper())
        head, tail = (
            (written[: start.start()], written[start.start() :]) if start else (written, "")
        )
        written = spread.sized(head.strip(), size, f"{tail} {lists}".strip())
        lists = ""
    styles = [written, *([mesh] if mesh and _UNKNOWN not in mesh else [])]
    return [f"{style} {lists}".strip() for style in styles]


class _Spread:
    def __init__(self, parts: dict[str, str], record: Record, harvest: Harvest) -> None:
        self.parts = parts
        self.record = record
        self.harvest = harvest

    def place(self, *names: str) -> Source:
        return self.record.place(next((name for name in names if name in self.parts), ""))

    def either(self, side: int, own: str, shared: str) -> str:
        """A direction's own cell, or its half of `6x12`, or all of `6`."""
        if cell := self.parts.get(f"{_SIDES[side]}_{own}"):
            return cell
        halves = PAIR.split(self.parts.get(shared, ""))
        return halves[side % len(halves)] if len(halves) <= 2 else self.parts[shared]

    def mesh(self) -> str:
        wires, spacings = [], []
        for side in (0, 1):
            wire, _, at = self.either(side, "wire", "sizes").replace(" AT ", "@").partition("@")
            wires.append(self.wire(side, wire.strip()))
            spacings.append(self.spacing(side, self.either(side, "spacing", "spacings") or at))
        times = " x " if any(not spacing.isdigit() for spacing in spacings) else "x"
        return f"{times.join(spacings)} {'/'.join(wires)}"

    def wire(self, side: int, cell: str) -> str:
        if not cell and (gauge := self.either(side, "gauge", "gauges")):
            cell = f"{gauge} GA" if gauge.isdigit() else gauge
        elif cell[:1].isdigit() and "G" not in cell:
            kind = self.either(side, "type", "wire_type")
            first = self.either(0, "wire", "sizes") if "sizes" in self.parts else ""
            cell = (_LETTERS.get(kind) or re.sub("[^MWD].*", "", first)) + cell
        try:
            wire = parse_wire(cell)
        except ValueError as error:
            if cell:
                place = self.place(f"{_SIDES[side]}_wire", "sizes", f"{_SIDES[side]}_gauge")
                self.harvest.skip(place, str(error))
            return _UNKNOWN
        if re.search("G|M", cell):
            self.harvest.assumptions.append(f"{quoted(cell.lower())} is read as {wire}.")
        return str(wire)

    def spacing(self, side: int, cell: str) -> str:
        cell = re.sub(r"^@ ?| ?(?:O\.?C\.?|C/C)$", "", cell.strip())
        name = f"{_SIDES[side]}_list"
        if "OH" in cell.replace(".", "") or re.search(r"[0-9] ?@", cell):
            self.parts.setdefault(name, cell)
            return f"V{side + 1}"
        if re.fullmatch(r"V[12]?|VAR\w*\.?", cell) or (not cell and name in self.parts):
            return cell if cell in ("V1", "V2") else f"V{side + 1}" if name in self.parts else "V"
        try:
            value = units.LENGTH.read(cell)
        except ValueError as error:
            if cell:
                self.harvest.skip(self.place(f"{_SIDES[side]}_spacing", "spacings"), str(error))
            return _UNKNOWN
        if notation.is_metric(cell) or (is_bare(cell) and self.is_metric(value)):
            value = notation.whole_inch(value / 25.4 if is_bare(cell) else value)
        return digits(round(value, 9)) + ('"' if value >= 50 else "")

    def is_metric(self, spacing: float) -> bool:
        return spacing >= 50 and self.either(0, "wire", "sizes").startswith("M")

    def lists(self, written: str) -> str:
        found = [self.parts["lists"]] if "lists" in self.parts else []
        if found and not LIST_START.match(found[0]):
            found = [f"V = {found[0]}"]
        for number, side in enumerate(_SIDES, 1):
            if (cell := self.parts.get(f"{side}_list")) and cell not in plain(written):
                found.append(cell if LIST_START.match(cell) else f"V{number} = {cell}")
        return " ".join(found)

    def overhangs(self, name: str) -> tuple[float, float] | None:
        cells = [self.parts[key] for key in (f"{name}_1", f"{name}_2") if key in self.parts]
        if both := self.parts.get(f"{name}_overhangs"):
            cells = re.split(r" ?(?:[,;&]| / |(?<=\")/) ?", both.strip("()"))
            cells *= 2 if len(cells) == 1 else 1
        if not cells:
            return None
        if len(cells) != 2:
            raise ValueError(f"there must be two {name} overhangs")
        first, second = (units.DISTANCE.read(cell.strip("+ ")) for cell in cells)
        return first, second

    def dimensions(self) -> tuple[float | None, float | None]:
        width = self.parts.get("sheet_width") or self.parts.get("overall_width")
        length = self.parts.get("sheet_length")
        if (size := self.parts.get("sheet_size")) and not (width and length):
            if not (found := _SIZE.fullmatch(size)):
                raise ValueError(f"{quoted(size)} is not a width and a length")
            width, length = found[1], found[2]
            if found[3] == "ROLL" and "form" not in self.record.values:
                self.record.put("form", "roll", self.place("sheet_size"))
        across, along = (units.LENGTH.read(cell) if cell else None for cell in (width, length))
        if width and length and across and along and (is_bare(width) or is_bare(length)):
            written = (cell if not is_bare(cell) else digits(value) for cell, value in
                       ((width, across), (length, along)))  # fmt: skip
            if (sized := dimensions(*written)) != (across, along):
                unit = "feet" if sized[1] > along or sized[0] > across else "millimetres"
                self.harvest.assumptions.append(
                    f"{self.record.place().file}: sheet sizes such as 8 x 20 or 2400 x 6000 "
                    f"have no unit, and are read as {unit}."
                )
                return sized
        elif any(cell and is_bare(cell) and units.LENGTH.read(cell) <= most
                 for cell, most in ((width, 16), (length, 40))):  # fmt: skip
            raise ValueError(f"{quoted(width or length)} could be feet or inches; write its unit")
        return across, along

    def size(self, spacing: float | None) -> str:
        try:
            width, length = self.dimensions()
            sides, ends = self.overhangs("side"), self.overhangs("end")
        except ValueError as error:
            self.harvest.skip(self.place(*_SHEET), f"the sheet size is not read: {error}")
            return ""
        if width and sides and "sheet_width" not in self.parts and "overall_width" in self.parts:
            width -= sum(sides)
        if width and spacing and not sides and abs(width / spacing - round(width / spacing)) > 1e-6:
            reason = "the width is taken as nominal, and is not checked against the spacing"
            self.harvest.skip(self.place(*_SHEET), reason)
            width = None
        text = [f'{_short(width)}"'] if width else []
        text += ['(+{}",+{}")'.format(*map(_short, sides))] if sides else []
        text += [f"x {feet_and_inches(round(length, 6))}"] if length else []
        text += ["({},{})".format(*map(_short, ends))] if length and ends else []
        return " ".join(text)

    def sized(self, head: str, size: str, lists: str) -> str:
        """The size must follow the wire sizes, so words after them move behind it."""
        last = [*re.finditer(r"[0-9](?: ?GA(?:U?GE)?\b\.?)?", head, re.I)][:8]
        whole = readable(f"{head} {lists}")
        for end in (found.end() for found in last):
            after_sizes = re.search(r"[WD#/]|GA|-[0-9]", head[:end].upper().replace("WW", ""))
            if after_sizes and head[end : end + 1] in ("", " ", ","):
                text = " ".join(f"{head[:end]} {size} {lists} {head[end:]}".split())
                style = readable(text)
                same = style and whole and style.cross.wire == whole.cross.wire
                if style and (same or not whole) and (style.width or style.length):
                    return text
        return f"{head} {size} {lists}".strip()

    def compare(
        self, width: float | None, sides: tuple[float, float] | None, length: float | None
    ) -> None:
        """Where the style has its own size, the columns may only repeat it, or round it."""
        try:
            across, along = self.dimensions()
        except ValueError:
            return
        widths = (width, width + sum(sides or ())) if width else ()
        wrong = across and widths and all(abs(across - known) > 1 for known in widths)
        if wrong or (along and length and abs(along - length) > 1):
            reason = "the width or length here differs from the style's, which is the one checked"
            self.harvest.skip(self.place(*_SHEET), reason, blocking=True)


def _short(value: float) -> str:
    return digits(round(value, 6))
