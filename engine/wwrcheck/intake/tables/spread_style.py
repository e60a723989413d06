"""A style that is spread over several columns, written out as one designation."""

import re

from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.sighting import readable
from wwrcheck.intake.tables.contents import is_wires
from wwrcheck.model import notation, units
from wwrcheck.model.callout import feet_and_inches, parse_wire
from wwrcheck.model.grammar.lists import LIST_START
from wwrcheck.model.grammar.sheet import dimensions
from wwrcheck.model.notation import LENGTH, MM_PER_INCH, digits, is_bare, plain, quoted
from wwrcheck.model.source import Source
from wwrcheck.model.style import Style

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
_SPACINGS = re.compile(rf"{LENGTH} ?X ?{LENGTH}")
_SIZE = re.compile(rf"({LENGTH})(?: ?W)? ?(?:X|BY) ?({LENGTH})(?: ?L)?(?: (SHEET|ROLL|MAT)S?)?")
# `1, 1`, `4 + 3`, `1"/1"`, `6/6`; not the fraction `3/4`.
_BETWEEN_OVERHANGS = re.compile(
    r" ?(?:[,;&X]| / | AND |(?<=\")/|(?<=[0-9\"]) ?\+|(?<!\b[1357])/|(?<=\b[357])/(?=2\b)"
    r"|(?<=\b[57])/(?=4\b)|/(?!(?:[248]|16)\b)) ?"
)
# Stands for a part that is missing or unreadable, so that the style is refused and not guessed.
_UNKNOWN = "?"
_MESH_TEXT = re.compile(r"(\S+?) ?x ?(\S+) (\S+)/(\S+)")


def styles_of(record: Record, extract: Extract) -> list[str]:
    """Takes the parts out of the record. A second style means that the columns disagree."""
    parts = {name: plain(record.values.pop(name)) for name in PARTS & record.values.keys()}
    spread = _Spread(parts, record, extract)
    written, mesh = spread.styles()
    lists = spread.lists(written)
    whole_mesh = mesh if _UNKNOWN not in mesh else ""
    if not written:
        return [spread.with_size(mesh, lists)] if mesh else []
    if not whole_mesh:
        spread.compare_parts(written, mesh)
        return [spread.with_size(written, lists)]
    if readable(f"{written} {lists}".strip()):
        return [spread.with_size(written, lists), f"{mesh} {lists}".strip()]
    place = record.place("style")
    extract.skip(place, f"{quoted(written)} is not a style; the wire columns are used")
    extract.leave(place, written, near_mat=True)
    return [spread.with_size(mesh, lists)]


class _Spread:
    def __init__(self, parts: dict[str, str], record: Record, extract: Extract) -> None:
        self.parts = parts
        self.record = record
        self.extract = extract

    def styles(self) -> tuple[str, str]:
        """The style as it is written, and as the wire columns give it. Either may be empty."""
        written, given = self.record.values.get("style", ""), self.parts.keys() & set(_MESH)
        self.record.sources.setdefault("style", self.record.place(min(given, default="")))
        if not given:
            return written, ""
        # A Style column that holds only `6x6`, beside the wire sizes.
        if not given & {"spacings", "line_spacing"} and _SPACINGS.fullmatch(plain(written)):
            self.parts["spacings"], written = plain(written), ""
        # Or only `D7/D7`, beside the spacings.
        if given <= {"spacings", "line_spacing", "cross_spacing"} and is_wires(written):
            self.parts["sizes"], written = plain(written), ""
        one_way = given == {"sizes", "spacings"} and not any(
            map(PAIR.search, map(self.parts.__getitem__, given))
        )
        if one_way and not written:
            assumed = "one wire size and one spacing are taken to hold both ways."
            self.extract.assumptions.append(f"{self.record.place().file}: {assumed}")
        return written, self.mesh()

    def compare_parts(self, written: str, mesh: str) -> None:
        """Columns that give only the spacings, or only the wires, may only repeat the style."""
        if not (style := readable(written)):
            return
        same = _agreeing_sides(style, mesh) or [True, True]
        for side, way in enumerate((style.line, style.cross)):
            letter = _LETTERS.get(self.either(side, "type", "wire_type"), str(way.wire)[0])
            same[side] &= str(way.wire)[0] == letter[-1]
        # One Spacing or Wire beside a style may be that of its working wires.
        shared = any(not PAIR.search(self.parts.get(name, "X")) for name in ("spacings", "sizes"))
        if not (any(same) if shared else all(same)):
            cells = " ".join(self.parts[name] for name in _MESH if name in self.parts)
            reason = f"{quoted(cells)} differs from the style, which is the one checked"
            self.extract.doubt(self.place(*_MESH), f"{self.record.key('mark')}: {reason}", cells)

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
                self.extract.doubt(place, str(error), self.either(side, "wire", "sizes") or cell)
            return _UNKNOWN
        if re.fullmatch(r"M[WD] ?[0-9.]+", cell):
            return cell.replace(" ", "")
        if re.search("G|M", cell):
            self.extract.assumptions.append(f"{quoted(cell.lower())} is read as {wire}.")
        return str(wire)

    def spacing(self, side: int, cell: str) -> str:
        cell = re.sub(r"^@ ?| ?(?:O\.?C\.?|C/C)$", "", cell.strip())
        name = f"{_SIDES[side]}_list"
        if "OH" in cell.replace(".", "") or re.search(r"[0-9] ?@", cell):
            self.parts.setdefault(name, cell)
            return f"V{side + 1}"
        if re.fullmatch(r"V[12]?|VAR\w*\.?", cell) or (not cell and name in self.parts):
            return cell if cell in ("V1", "V2") else f"V{side + 1}" if name in self.parts else "V"
        return self.even_spacing(side, cell)

    def even_spacing(self, side: int, cell: str) -> str:
        try:
            value = units.LENGTH.read(cell)
        except ValueError as error:
            if cell:
                place = self.place(f"{_SIDES[side]}_spacing", "spacings")
                self.extract.doubt(place, str(error), cell)
            return _UNKNOWN
        if notation.is_metric(cell) or (is_bare(cell) and self.is_metric(value)):
            return _millimeters(value / MM_PER_INCH if is_bare(cell) else value)
        return digits(round(value, 9)) + ('"' if value >= 50 else "")

    def is_metric(self, spacing: float) -> bool:
        return spacing >= 50 and self.either(0, "wire", "sizes").startswith("M")

    def with_size(self, written: str, lists: str) -> str:
        known = readable(f"{written} {lists}".strip())
        if known and (known.width or known.length):
            self.compare(known.width, known.side_overhangs, known.length)
        elif size := self.size(known.line.spacing if known else None):
            start = LIST_START.search(written.upper())
            at = start.start() if start else len(written)
            return self.sized(written[:at].strip(), size, f"{written[at:]} {lists}".strip())
        return f"{written} {lists}".strip()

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
            cells = _BETWEEN_OVERHANGS.split(both.strip("()+ "))
            cells *= 2 if len(cells) == 1 else 1
        if not cells:
            return None
        if len(cells) != 2:
            raise ValueError(f"there must be two {name} overhangs")
        first, second = (units.DISTANCE.read(cell.strip("+ ")) for cell in cells)
        return first, second

    def size_cells(self) -> tuple[str, str]:
        width = self.parts.get("sheet_width") or self.parts.get("overall_width", "")
        length = self.parts.get("sheet_length", "")
        if not (size := self.parts.get("sheet_size")) or (width and length):
            return width, length
        if not (found := _SIZE.fullmatch(size)):
            raise ValueError(f"{quoted(size)} is not a width and a length")
        if found[3] == "ROLL" and "form" not in self.record.values:
            self.record.put("form", "roll", self.place("sheet_size"))
        return found[1], found[2]

    def dimensions(self) -> tuple[float | None, float | None]:
        width, length = self.size_cells()
        across, along = (units.LENGTH.read(cell) if cell else None for cell in (width, length))
        if across and along:
            return self.with_units((width, length), (across, along))
        if is_bare(width or length) and (across or along or 99) <= (16 if width else 40):
            raise ValueError(f"{quoted(width or length)} could be feet or inches; write its unit")
        return across, along

    def with_units(self, cells: tuple[str, str], read: tuple[float, float]) -> tuple[float, float]:
        if not any(map(is_bare, cells)):
            return read
        pairs = zip(cells, read, strict=True)
        sized = dimensions(*(digits(value) if is_bare(cell) else cell for cell, value in pairs))
        if sized != read:
            unit = "feet" if sized[0] > read[0] or sized[1] > read[1] else "millimeters"
            self.extract.assumptions.append(
                f"{self.record.place().file}: sheet sizes such as 8 x 20 or 2400 x 6000 "
                f"have no unit, and are read as {unit}."
            )
        return sized

    def size(self, spacing: float | None) -> str:
        try:
            width, length = self.dimensions()
            sides, ends = self.overhangs("side"), self.overhangs("end")
        except ValueError as error:
            written = " ".join(self.parts[name] for name in _SHEET if name in self.parts)
            self.extract.doubt(self.place(*_SHEET), f"the sheet size is not read: {error}", written)
            return ""
        width = width and self.between_wires(width, sides, spacing)
        metric = any(notation.is_metric(self.parts.get(name, "")) for name in _SHEET)
        return _size_text((width, length), sides, ends, metric)

    def between_wires(
        self, width: float, sides: tuple[float, float] | None, spacing: float | None
    ) -> float:
        """A column's width may be the overall one."""
        inner = width - sum(sides or ())
        overall = "sheet_width" not in self.parts and "overall_width" in self.parts
        closes_inside = spacing and _closes(inner, spacing) and not _closes(width, spacing)
        return inner if overall or closes_inside else width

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
            written = " x ".join(filter(None, self.size_cells()))
            self.extract.doubt(self.place(*_SHEET), f"{self.record.key('mark')}: {reason}", written)


def _agreeing_sides(style: Style, mesh: str) -> list[bool]:
    """For the line and the cross wires, whether `12x12 ?/?` fits. Empty where nothing is known."""
    ways = style.line, style.cross
    given = _MESH_TEXT.fullmatch(mesh)
    if not given or not all(way.spacing for way in ways):
        return []
    own = [*(digits(way.spacing or 0) for way in ways), *(str(way.wire) for way in ways)]
    parts = (b if a == _UNKNOWN else a for a, b in zip(given.groups(), own, strict=True))
    if not (other := readable("{} x {} {}/{}".format(*parts))):
        return []
    pairs = zip(ways, (other.line, other.cross), strict=True)
    return [(a.spacing, a.wire.size) == (b.spacing, b.wire.size) for a, b in pairs]


def _short(value: float) -> str:
    return digits(round(value, 6))


def _millimeters(inches: float) -> str:
    return f"{_short(inches * MM_PER_INCH)}mm"


def _closes(width: float, spacing: float) -> bool:
    return abs(width - round(width / spacing) * spacing) <= 1 / 16


def _size_text(
    size: tuple[float | None, float | None],
    sides: tuple[float, float] | None,
    ends: tuple[float, float] | None,
    metric: bool,
) -> str:
    """As in a designation: `96" (+1",+1") x 20'-0" (6,6)`. Millimeters stay millimeters."""
    width, length = size
    inches = _millimeters if metric else lambda value: f'{_short(value)}"'
    text = [inches(width)] if width else []
    text += ["(+{},+{})".format(*map(inches, sides))] if sides else []
    if length:
        text.append(f"x {_millimeters(length) if metric else feet_and_inches(round(length, 6))}")
        text += ["({},{})".format(*map(_millimeters if metric else _short, ends))] if ends else []
    return " ".join(text)
