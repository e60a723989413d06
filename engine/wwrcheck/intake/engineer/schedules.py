"""Reads requirements from the schedules of footings, slabs, decks, toppings and walls."""

import re

from wwrcheck.intake.engineer import places, sizes, steel
from wwrcheck.intake.engineer.found import Called, Found
from wwrcheck.intake.engineer.locations import where_in
from wwrcheck.intake.engineer.passages import around
from wwrcheck.intake.engineer.schedule_headings import REMARKS, is_blank
from wwrcheck.intake.engineer.schedule_remarks import (
    IN_THE_SECTION,
    WHERE_THE_STEEL_IS,
    is_about_steel,
    remarks_in,
)
from wwrcheck.intake.engineer.schedule_sizes import (
    OF_THE_DECK,
    OF_THE_FOOTING,
    PLACE,
    THICKNESS,
    Cells,
    add_concrete,
    add_detailing,
    add_size,
    under,
)
from wwrcheck.intake.engineer.schedule_steel import (
    Steel,
    are_placed,
    dowels_of,
    is_alternative,
    kept_apart,
    placing_in,
    steel_of,
    unread_beside,
)
from wwrcheck.intake.engineer.tables import PLACINGS, Cell, Table, is_sentence
from wwrcheck.model.source import Source

# The first surely heads the marks; the second does where its cells look like marks.
_MARK_HEADINGS = (
    r"\b(?:MARK|MK|ID|TAG|LABEL|SYMBOL)\b|^DESIG\.?$",
    r"^(?!DECK|CONC\w* TYPE).*\b(?:TYPE|PANELS?|DESIGNATION|NAME|NO\.?)$|^(?:SLAB|PAD|WALL"
    r"|FOOTING|FTG\.?|)$",
)
# F7, SOG-2, F4.5, 2S1, A
_A_MARK = re.compile(
    r"(?:TYPE )?(?:\d?[A-Z]{0,5}[ -]?\d{1,4}(?:[.X-]\d{1,2})?[A-Z]{0,2}|[A-Z]{1,4}(?:-[A-Z]{1,2})?)"
)
_OF_LAPS = re.compile(r"\b(?:LAP|SPLICE)S? (?:\w+ )?(?:SCHEDULE|TABLE|LENGTHS)")
_DITTO = re.compile(r"\"|DO\.?|DITTO|SAME(?: AS ABOVE)?")
_SAME_AS = re.compile(r"SAME AS (\S+)")
_GONE = re.compile(r"\b(?:NOT USED|DELETED|OMITTED|VOID|EXISTING|SUPERSEDED)\b")


def read_schedule(table: Table, found: Found) -> bool:
    """True if the table schedules steel, even for members that take no WWR."""
    mark = _mark_column(table)
    rows = _entries(table, mark)
    if not any(steel_of(table, row) for row in rows) or _OF_LAPS.search(table.title):
        return False
    if places.OTHER_TRADE.search(table.title) or _GONE.search(table.title):
        return True
    for above, row in zip([None, *rows], rows, strict=False):
        count = len(found.called)
        _Row(table, row, mark, found).read()
        if above and count and len(found.called) == count + 1 and _is_placed_apart(row, above):
            _join_last_two(found.called)
    return True


def _is_placed_apart(row: list[Cell], above: list[Cell]) -> bool:
    """Whether a column says TOP in one and BOTTOM in the other, or VERTICAL and HORIZONTAL."""
    return any(
        cell.text != upper.text and PLACINGS.fullmatch(cell.text) and PLACINGS.fullmatch(upper.text)
        for cell, upper in zip(row, above, strict=True)
    )


def _join_last_two(called: list[Called]) -> None:
    """Rows for the faces or the directions of one member make one requirement."""
    first, second = called[-2:]
    members = {(each.mark, each.where, each.values.get("thickness")) for each in (first, second)}
    if len(members) > 1 or not (first.mark or first.where):
        return
    if all("specified" in each.values for each in (first, second)):
        both = ", ".join(each.values["specified"] for each in (first, second))
        first.put(
            "specified", both, around([each.sources["specified"] for each in (first, second)])
        )
        called.pop()


def _entries(table: Table, mark: int | None) -> list[list[Cell]]:
    """A row with only more steel belongs to the one above, and a ditto repeats it."""
    entries: list[list[Cell]] = []
    for row in table.rows:
        above = entries[-1] if entries else row
        row = [_repeated(cell, at, above, entries, mark) for at, cell in enumerate(row)]
        if _is_placed_apart(row, above):
            entries.append(_under_the_same_mark(row, above))
        elif entries and mark is not None and _goes_on(row, above, mark):
            entries[-1] = [_both(upper, lower) for upper, lower in zip(above, row, strict=True)]
        else:
            entries.append(row)
    return entries


def _under_the_same_mark(row: list[Cell], above: list[Cell]) -> list[Cell]:
    """The second row of a member leaves its first cells empty."""
    start = next(at for at, cell in enumerate(row) if cell.text)
    return [*above[:start], *row[start:]]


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
            sized = any(sizes.measures(row[at].text) for row in table.rows)
            if marks and (not strict or (not sized and all(map(_are_marks, marks)))):
                return at
    # Under any other heading, the first column is known by its cells.
    firsts = [_bare(row[0].text) for row in table.rows if row[0].text]
    lettered = all(_are_marks(text) and re.match(r"[A-Z]+-?\d", text) for text in firsts)
    return 0 if firsts and lettered and not re.search("LEVEL|FLOOR", table.headings[0]) else None


def _are_marks(cell: str) -> bool:
    """One row may be for several: 1-6, 9; P-1 THRU P-8"""
    return all(
        _A_MARK.fullmatch(mark) for mark in re.split(r" ?[,&/] ?| (?:AND|THRU|THROUGH|TO|-) ", cell)
    )


def _bare(mark: str) -> str:
    return " ".join(mark.replace('"', "").strip("()[]<>*†' ").split())


def _place(heading: str, cell: str) -> str:
    """What a cell says of where the member is."""
    if OF_THE_DECK.match(heading) or re.search(WHERE_THE_STEEL_IS, heading):
        return ""
    if re.search(r'[#"]|\dX', cell) or IN_THE_SECTION.fullmatch(cell):
        return ""
    if re.search(r"LEVEL|FLOOR", heading) and re.match(r"\d+(?:ST|ND|RD|TH)?(?!\w)", cell):
        return f"LEVEL {cell}"
    return cell if re.search("[A-Z]{3}", cell) else ""


class _Row:
    def __init__(self, table: Table, row: list[Cell], mark: int | None, found: Found) -> None:
        self.table, self.row, self.found = table, row, found
        self.marked = "" if mark is None else row[mark].text
        self.mark = _bare(self.marked)
        self.steels = steel_of(table, row)
        self.source = around([cell.source for cell in row if cell.text] or [row[0].source])
        self.cells = [
            (heading, Cell(cell.text.replace("\n", " "), cell.source))
            for index, (heading, cell) in enumerate(zip(table.headings, row, strict=True))
            if cell.text and index != mark
        ]
        self.text = " ".join([self.mark, *(cell.text for _, cell in self.cells)]).strip()
        self.where = " ".join(
            words for heading, cell in self.under(PLACE) if (words := _place(heading, cell.text))
        )

    def under(self, pattern: str) -> Cells:
        return under(self.cells, pattern)

    def read(self) -> None:
        steels, kind = self.steels, self.kind()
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
            self.add(kind, [each for each in steels if each not in base])
            self.add("footing", base, "footing")
            if kind == "retaining_wall":
                self.add(kind, dowels_of(self.table, self.row), "dowels")
        else:
            self.add(kind, steels)

    def kind(self) -> str | None:
        table = self.table
        headings = " ".join(
            h for h in table.headings if not OF_THE_FOOTING.search(h) or "MARK" in h
        )
        remarks = " ".join(cell.text for _, cell in self.under(REMARKS))
        rest = " ".join(cell.text for _, cell in self.under(f"{THICKNESS}|DESCRIPTION"))
        titled = places.kind_of(table.title)
        own = places.kind_of(self.where, table.title) if places.kinds_in(self.where) else None
        # In a footing schedule, a location such as COLUMN B-2 or EAST WALL says what it carries.
        if (
            own
            and titled in ("footing", *places.WALLS)
            and own not in places.SLABS | {"retaining_wall", "footing"}
        ):
            own = None
        built = " ".join(cell.text for _, cell in self.under(PLACE))
        said = places.kind_of(table.title, built)
        if not own and titled in ("slab", "elevated") and said != titled:
            return said
        kind = own or places.kind_of(table.title, rest, headings, table.drawn_in)
        if not kind and "VERT" in headings and "HOR" in headings:
            return "wall"
        if kind in (None, "slab", "elevated"):
            decked = any(OF_THE_DECK.match(h) and re.search(r"\d", c.text) for h, c in self.cells)
            said = places.kind_of("SLAB", self.text, remarks) if kind else None
            named = places.kind_of_mark(self.mark)
            return "deck_slab" if decked else said if said not in (None, "slab") else named or kind
        return kind

    def add(self, kind: str | None, steels: list[Steel], part: str = "") -> None:
        """A `part` of a wall is a requirement of its own: RW1 footing."""
        if not steels or (part == "dowels" and not self.mark):
            return
        mark = f"{self.mark} {part}".strip() if self.mark else ""
        title = re.sub(r"\b(?:SCHEDULE|REINF\w*)\b", "", self.table.title) or self.table.drawn_in
        where = self.where or self.height() or self.where_remarked()
        called = Called(self.source, kind, mark, where, " ".join(title.split()), scheduled=True)
        self.add_steel(called, steels, part)
        add_size(called, self.cells, part == "footing")
        add_concrete(called, [("", Cell(self.table.title, self.source)), *self.cells])
        add_detailing(called, self.cells)
        self.found.called.append(called)

    def height(self) -> str:
        """Retaining walls with no marks are told apart by their height."""
        if self.mark or self.kind() != "retaining_wall":
            return ""
        heights = self.under(r"HEIGHT|\bHT\b|^\W?H\b(?! ?BARS)")
        return f"H = {heights[0][1].text}" if heights else ""

    def where_remarked(self) -> str:
        """A schedule with no column for the location often names it in the remarks."""
        clauses = (part for _, cell in self.under(REMARKS) for part in cell.text.split(";"))
        return " ".join(
            where_in(text)
            for text in clauses
            if not (is_sentence(text) or is_blank(text) or '"' in text or is_about_steel(text))
        ).strip()

    def add_steel(self, called: Called, steels: list[Steel], part: str) -> None:
        source = around([each.cell.source for each in steels])
        if not (text := self.joined(steels, source)):
            return
        own = [each.heading for each in self.steels]
        marked = " ".join([self.marked, *(f"{s.heading} {s.cell.text}" for s in steels)])
        beside = [
            (heading, cell)
            for heading, cell in self.cells
            if not (heading in own and steel.has_steel(cell.text))
        ]
        remarks = remarks_in([] if part else beside, marked, self.table.footnotes())
        remarks.words += placing_in(self.table.title.partition("SCHEDULE")[2], text)
        remarks.unclear += unread_beside(self.table, self.row, self.steels)
        for words in remarks.other_steel:
            self.found.show(source, words, "calls for more steel, which is not compared")
        for words in remarks.unclear:
            self.found.show(self.source, words, "may change that row's steel, and has no reading")
        called.put("specified", remarks.applied_to(text), source)

    def joined(self, steels: list[Steel], source: Source) -> str:
        """The callouts of a row's columns as one text. Empty if they cannot be told apart."""
        others = [each for each in steels if is_alternative(each.heading)]
        if 0 < len(others) < len(steels):
            own = [each for each in steels if each not in others]
            options = [self.joined(own, source), self.joined(others, source)]
            return " OR ".join(options) if all(options) else ""
        if len(steels) > 1 and not are_placed(steels):
            styles = [each for each in steels if steel.styles_in(each.text)]
            if len(styles) != 1:
                self.found.show(
                    source, self.text, "does not say which way each column's steel runs"
                )
                return ""
            self.found.show(source, self.text, "also calls for bars, which are not compared")
            steels = styles
        return ", ".join(kept_apart([_callouts(each) for each in steels]))


def _is_in_the_footing(heading: str, kind: str | None) -> bool:
    """A stem's steel is vertical and horizontal, and its footing's transverse and longitudinal."""
    flat = re.search(r"TRANS|LONG", heading) and not re.search(r"STEM|WALL", heading)
    return bool(OF_THE_FOOTING.search(heading) or (flat and kind == "retaining_wall"))


def _callouts(each: Steel) -> str:
    """A description holds its callout in a sentence."""
    if not re.search(PLACE, each.heading):
        return each.text
    found = steel.callouts_in(each.text)
    text = each.text[found[0].start : found[-1].end]
    rest = each.text.replace(text, "~")
    return f"{text} {steel.words_of_style(rest)}".strip() if found[0].is_style else text
