"""Reads requirements from the schedules of footings, slabs, decks, toppings and walls."""

import re

from wwrcheck.intake.engineer import places, sizes, steel
from wwrcheck.intake.engineer.found import Called, Found
from wwrcheck.intake.engineer.passages import around
from wwrcheck.intake.engineer.schedule_steel import REMARKS, Steel, for_each_callout, steel_of
from wwrcheck.intake.engineer.tables import Cell, Table
from wwrcheck.model.notation import MM_PER_INCH, NUMBER

_MARK_HEADINGS = (
    r"\b(?:MARK|MK|ID|TAG|LABEL|SYMBOL)\b",
    r"^(?!DECK|CONC\w* TYPE).*\b(?:TYPE|PANEL|DESIGNATION|NAME|NO\.?)$|^(?:SLAB|WALL"
    r"|FOOTING|FTG\.?|)$",
)
_A_MARK = re.compile(
    r"\d?[A-Z]{0,5}[ -]?\d{1,4}(?:[.X-]\d{1,2})?[A-Z]{0,2}|[A-Z]{1,4}(?:-[A-Z]{1,2})?"
)
_PLACE = (
    r"LOCATION|\bAREA|\bUSE|DESCRIPTION|TYPE|LEVEL|FLOOR|ELEMENT|MEMBER|ITEM|NAME"
    r"|APPLICATION|^SLAB$|^WALL$"
)
_THICKNESS = (
    r"THICK|\bTHK|DEPTH|^\W?[THD]\W?(?: \(\w+\.?\))?$|(?:TOPPING|SLAB|CONC\w*\.?|FILL)"
    r"(?: \(\w+\.?\))?$|(?:ABOVE|OVER) DECK"
)
# In a wall's schedule, H is its height.
_OF_A_WALL = r"THICK|\bTHK|STEM(?: WIDTH)?(?: \(\w+\.?\))?$|\(WALL\)|^(?:WALL )?WIDTH|^\W?TW?\W?$"
_OF_A_WALLS_FOOTING = r"(?:FOOTING|FTG\.?|BASE) (?:THICK|THK|DEPTH)|\(FTG\)"
_OF_THE_FOOTING = re.compile(r"FOOTING|\bFTG|\bBASE\b|\bHEEL|\bTOE\b|\bF[TL]\d?\b")
_WHERE_THE_STEEL_IS = r"(?:BAR|STEEL|REINF\w*\.?|WW[RF]) LOCATION|LOCATION OF"
_OF_THE_DECK = re.compile(r"^(?:METAL |STEEL |COMPOSITE )?DECK(?! SLAB)")
_NOT_ITS_THICKNESS = re.compile(
    r"BASE COURSE|SUB-?BASE|GRAVEL|STONE|GRANULAR|INSUL|VAPOR|JOINT|\bKEY|EMBED|FROST"
)
_DITTO = re.compile(r"\"|DO\.?|DITTO|SAME(?: AS ABOVE)?")
_SAME_AS = re.compile(r"SAME AS (\S+)")
_GONE = re.compile(r"\b(?:NOT USED|DELETED|OMITTED|VOID|EXISTING|SUPERSEDED)\b")
_BOUND = re.compile(r"^(?:[<≤]=?|UP TO) ?")
_SIDE = re.compile(rf"({steel.MEASURE}|CONT\w*\.?) ?\(?(WIDE|DEEP|THICK|THK|LONG|SQ|[WDTL]\b)?")


def read_schedule(table: Table, found: Found) -> bool:
    """True if the table schedules steel, even for members that take no WWR."""
    rows = _entries(table)
    if not any(steel_of(table, row) for row in rows):
        return False
    if places.OTHER_TRADE.search(table.title) or _GONE.search(table.title):
        return True
    for row in rows:
        _Row(table, row, found).read()
    return True


def _entries(table: Table) -> list[list[Cell]]:
    """A row with only more steel belongs to the one above, and a ditto repeats it."""
    entries: list[list[Cell]] = []
    mark = _mark_column(table)
    for row in table.rows:
        above = entries[-1] if entries else row
        row = [_repeated(cell, at, above, entries, mark) for at, cell in enumerate(row)]
        if entries and mark is not None and _goes_on(row, above, mark):
            entries[-1] = [_both(upper, lower) for upper, lower in zip(above, row, strict=True)]
        else:
            entries.append(row)
    return entries


def _goes_on(row: list[Cell], above: list[Cell], mark: int) -> bool:
    fresh = [
        cell.text
        for cell, upper in zip(row, above, strict=True)
        if cell.text not in ("", upper.text)
    ]
    if row[mark].text not in ("", above[mark].text):
        return False
    return not any(sizes.inches(text) for text in fresh)


def _repeated(
    cell: Cell, at: int, above: list[Cell], rows: list[list[Cell]], mark: int | None
) -> Cell:
    if _DITTO.fullmatch(cell.text):
        return Cell(above[at].text, cell.source)
    if mark is not None and (same := _SAME_AS.fullmatch(cell.text)):
        return next((Cell(r[at].text, cell.source) for r in rows if r[mark].text == same[1]), cell)
    return cell


def _both(upper: Cell, lower: Cell) -> Cell:
    if lower.text in ("", upper.text) or not upper.text:
        return upper if upper.text else lower
    return Cell(f"{upper.text}\n{lower.text}", around([upper.source, lower.source]))


def _mark_column(table: Table) -> int | None:
    for strict, pattern in enumerate(_MARK_HEADINGS):
        for at in table.columns(pattern):
            marks = [_bare(row[at].text) for row in table.rows if row[at].text]
            if marks and (not strict or all(map(_A_MARK.fullmatch, marks))):
                return at
    return None


def _bare(mark: str) -> str:
    return " ".join(mark.strip("()[]<>*\"' ").split())


def _length(cell: str, heading: str) -> float | None:
    """A bare number takes its heading's unit, or else is inches."""
    text = _BOUND.sub("", cell.replace("\n", " "))
    if re.fullmatch(NUMBER, text):
        value = sizes.inches(text) or 0
        if re.search(r"\bMM\b", heading):
            return round(value / MM_PER_INCH, 4)
        return 12 * value if re.search(r"\bFT\b|FEET", heading) else value if value <= 72 else None
    values = {value for value, _ in sizes.measures(text)}
    return values.pop() if len(values) == 1 else None


class _Row:
    def __init__(self, table: Table, row: list[Cell], found: Found) -> None:
        self.table, self.row, self.found = table, row, found
        at = _mark_column(table)
        self.mark = "" if at is None else _bare(row[at].text)
        self.source = around([cell.source for cell in row if cell.text] or [row[0].source])
        self.cells = [
            (heading, Cell(cell.text.replace("\n", " "), cell.source))
            for index, (heading, cell) in enumerate(zip(table.headings, row, strict=True))
            if cell.text and index != at
        ]
        self.text = " ".join([self.mark, *(cell.text for _, cell in self.cells)]).strip()
        self.where = " ".join(
            cell.text
            for heading, cell in self.under(_PLACE)
            if not _OF_THE_DECK.match(heading)
            and not re.search(_WHERE_THE_STEEL_IS, heading)
            and re.search("[A-Z]{3}", cell.text)
            and not re.search(r'[#"]|\dX', cell.text)
        )

    def under(self, pattern: str) -> list[tuple[str, Cell]]:
        return [(heading, cell) for heading, cell in self.cells if re.search(pattern, heading)]

    def read(self) -> None:
        steels, kind = steel_of(self.table, self.row), self.kind()
        if _GONE.search(self.text) or (
            places.OTHER_TRADE.search(self.text) and kind in (None, "wall")
        ):
            return
        if not steels:
            if steel.WWR.search(self.text):
                self.found.show(self.source, self.text)
        elif kind in ("beam", "column", "other") or (not kind and not steel.styles_in(self.text)):
            if steel.styles_in(self.text):
                self.found.show(self.source, self.text)
        elif kind in places.WALLS:
            base = [each for each in steels if _is_in_the_footing(each.heading, kind)]
            self.add(kind, kind, [each for each in steels if each not in base])
            self.add("footing", kind, base)
        else:
            self.add(kind, kind, steels)

    def kind(self) -> str | None:
        table = self.table
        headings = " ".join(
            h for h in table.headings if not _OF_THE_FOOTING.search(h) or "MARK" in h
        )
        remarks = " ".join(cell.text for _, cell in self.under(REMARKS))
        rest = " ".join(cell.text for _, cell in self.under(f"{_THICKNESS}|DESCRIPTION"))
        titled = places.kind_of(table.title)
        own = places.kind_of(self.where, table.title) if places.kinds_in(self.where) else None
        # In a footing schedule, a location such as COLUMN B-2 or EAST WALL says what it carries.
        if (
            own
            and titled in ("footing", *places.WALLS)
            and own not in places.SLABS | {"retaining_wall", "footing"}
        ):
            own = None
        kind = own or places.kind_of(table.title, rest, headings, table.drawn_in)
        if kind in (None, "slab", "elevated"):
            decked = any(_OF_THE_DECK.match(h) and re.search(r"\d", c.text) for h, c in self.cells)
            said = places.kind_of("SLAB", self.text, remarks) if kind else None
            named = places.kind_of_mark(self.mark)
            return "deck_slab" if decked else said if said not in (None, "slab") else named or kind
        return kind

    def add(self, kind: str | None, scheduled: str | None, steels: list[Steel]) -> None:
        if not steels:
            return
        mark = self.mark
        mark += " footing" if kind != scheduled and mark else ""
        title = re.sub(r"\b(?:SCHEDULE|REINF\w*)\b", "", self.table.title) or self.table.drawn_in
        called = Called(self.source, kind, mark, self.where, " ".join(title.split()))
        self.add_steel(called, steels)
        self.add_size(called, kind != scheduled)
        self.add_concrete(called)
        self.found.called.append(called)

    def add_steel(self, called: Called, steels: list[Steel]) -> None:
        source = around([each.cell.source for each in steels])
        if len(steels) > 1 and not all(each.placed for each in steels):
            styles = [each for each in steels if steel.styles_in(each.text)]
            if len(styles) != 1:
                self.found.show(
                    source, self.text, "does not say which way each column's steel runs"
                )
                return
            self.found.show(source, self.text, "also calls for bars, which are not compared")
            steels = styles
        text = ", ".join(_callouts(each) for each in steels)
        others = " ".join(cell.text for _, cell in self.under(f"{REMARKS}|COATING|FINISH|GRADE"))
        if steel.has_steel(others):
            self.found.show(
                source, others, "is a remark that calls for more steel, and is not compared"
            )
            others = ""
        words = [steel.words_of_style(others), self.layers()]
        added = " ".join(word for word in words if word and word not in text)
        called.put("specified", for_each_callout(text, added), source)

    def layers(self) -> str:
        for _, cell in self.under(
            rf"LAYERS|CURTAINS?$|FACES?$|PLACEMENT|POSITION|{_WHERE_THE_STEEL_IS}"
        ):
            if not steel.has_steel(cell.text):
                return (
                    "2 LAYERS"
                    if re.fullmatch(r"2|TWO|DOUBLE", cell.text)
                    else steel.words_of_style(cell.text)
                )
        return ""

    def add_size(self, called: Called, of_a_wall: bool) -> None:
        if called.kind == "deck_slab":
            self.add_deck(called)
        elif of_a_wall:
            self.add_thickness(called, _OF_A_WALLS_FOOTING)
        elif called.kind in places.WALLS:
            self.add_thickness(called, _OF_A_WALL)
        else:
            if called.kind == "footing":
                self.add_width(called)
            self.add_thickness(called, _THICKNESS)

    def add_thickness(self, called: Called, headings: str) -> None:
        """From the first column that gives one, or else from the row's description."""
        walled = called.kind in places.WALLS
        stated = [
            (_length(cell.text, heading), cell)
            for heading, cell in self.under(headings)
            if not (walled and _OF_THE_FOOTING.search(heading))
            and not (_NOT_ITS_THICKNESS.search(heading) or steel.has_steel(cell.text))
        ]
        if headings != _OF_A_WALLS_FOOTING:
            stated += [(sizes.thickness_in(c.text, False), c) for _, c in self.under(_PLACE)]
        for thickness, cell in stated:
            if "thickness" not in called.values:
                called.put("thickness", thickness, cell.source)

    def add_width(self, called: Called) -> None:
        """Of a square or a strip. An oblong has one width for each direction."""
        for _, cell in self.under(r"SIZE|DIMENSION"):
            width, thickness = _plan_size(cell.text)
            called.put("width", width, cell.source)
            called.put("thickness", thickness, cell.source)
        sides = [
            (_length(cell.text, h), cell) for h, cell in self.under(r"WIDTH|LENGTH|^\W?[WLB]\W?$")
        ]
        widths = {width for width, _ in sides if width}
        if len(widths) == 1 and min(widths) >= 12:
            called.put("width", widths.pop(), sides[0][1].source)

    def add_deck(self, called: Called) -> None:
        own = total = deck = None
        said = False
        for heading, cell in self.under(rf"{_THICKNESS}|DECK|TOTAL|DESCRIPTION"):
            length = None if steel.has_steel(cell.text) else _length(cell.text, heading)
            words = f"{heading} {cell.text}"
            if _OF_THE_DECK.match(heading):
                deck = (
                    deck
                    or sizes.deck_depth(f"{cell.text} DECK")
                    or (length if "DEPTH" in heading else None)
                )
            elif length is None or "DESCRIPTION" in heading:
                called.put("thickness", sizes.thickness_in(cell.text, True), cell.source)
            elif re.search("TOTAL|OVERALL", words):
                total = length, cell
            else:
                own, said = (length, cell), bool(re.search("ABOVE|OVER|TOPPING|FILL", words))
        if stated := own or total:
            above = sizes.above_deck(own and own[0], said, total and total[0], deck)
            called.put("thickness", above, stated[1].source)

    def add_concrete(self, called: Called) -> None:
        for heading, cell in self.cells:
            strength = sizes.STRENGTH.search(cell.text)
            if re.search(r"\bF ?'? ?C\b|STRENGTH", heading) and not strength:
                called.put(
                    "fc",
                    sizes.psi(f"{cell.text} MPA" if "MPA" in heading else cell.text),
                    cell.source,
                )
            elif strength and not re.search("BEARING|SOIL|GROUT", f"{heading} {cell.text}"):
                called.put("fc", sizes.psi(strength[0]), cell.source)
            if sizes.LIGHTWEIGHT.search(cell.text) or (
                cell.text == "LW" and "REINF" not in heading
            ):
                called.put("lightweight", True, cell.source)
        covers = [
            (_length(cell.text, h), cell)
            for h, cell in self.under(r"COVER|\bCLR|\bCLEAR\b(?! (?:SPAN|H))")
        ]
        if len({cover for cover, _ in covers}) == 1 and (covers[0][0] or 99) <= 12:
            called.put("cover", covers[0][0], covers[0][1].source)


def _is_in_the_footing(heading: str, kind: str | None) -> bool:
    """A stem's steel is vertical and horizontal, and its footing's transverse and longitudinal."""
    flat = re.search(r"TRANS|LONG", heading) and not re.search(r"STEM|WALL", heading)
    return bool(_OF_THE_FOOTING.search(heading) or (flat and kind == "retaining_wall"))


def _callouts(each: Steel) -> str:
    """A description holds its callout in a sentence."""
    if not re.search(_PLACE, each.heading):
        return each.text
    found = steel.callouts_in(each.text)
    text = each.text[found[0].start : found[-1].end]
    rest = each.text.replace(text, "~")
    return f"{text} {steel.words_of_style(rest)}".strip() if found[0].is_style else text


def _plan_size(text: str) -> tuple[float | None, float | None]:
    """The width and thickness in 7'-0" X 7'-0" X 16", or in 2'-0" WIDE X 12" DEEP X CONT."""
    sides = [(sizes.inches(side[1]), side[2] or "") for side in _SIDE.finditer(text)]
    deep = [side for side in sides if side[1][:1] in ("D", "T")]
    figures = [side for side in sides if side[0]]
    square = any(word == "SQ" for _, word in sides)
    if not deep and len(figures) > 1 and (len(sides) == 3 or square):
        deep = figures[-1:]
    for side in deep:
        figures.remove(side)
    widths = {length for length, _ in figures}
    return widths.pop() if len(widths) == 1 else None, deep[0][0] if deep else None
