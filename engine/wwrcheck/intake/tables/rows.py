"""Reads a table's rows into records, taking each cell that gives a value."""

import re
from functools import lru_cache

from wwrcheck.intake import topics
from wwrcheck.intake.extract import Extract, Leftover, Record
from wwrcheck.intake.sighting import WWR_WORD, listed_sightings, looks_like_callout, readable
from wwrcheck.intake.tables.cells import read_cells
from wwrcheck.intake.tables.columns import USE_COLUMNS, value_of
from wwrcheck.intake.tables.contents import (
    is_absent,
    is_bars,
    is_ditto,
    is_note_row,
    is_wires,
    is_wwr,
)
from wwrcheck.intake.tables.grid import Grid, is_nothing, is_pending
from wwrcheck.intake.tables.headings import words_of
from wwrcheck.intake.tables.qualifiers import EACH_FACE
from wwrcheck.intake.tables.spread_style import PARTS
from wwrcheck.intake.tables.table import STYLE_PARTS, WIRE_FIELDS, Table
from wwrcheck.intake.tables.withdrawn import row_status
from wwrcheck.intake.tables.wrapped import carries_on
from wwrcheck.model.notation import plain
from wwrcheck.model.package import MODELS

TOTAL = re.compile(r"(?:[\w ]{0,20} )?(?:sub[ -]?)?(?:totals?|sum)\b(?![-_]\w)", re.I)
_MARK = re.compile(r"(?!LEVEL|FLOOR|AREA|POUR|PHASE|ZONE)(?=.*[0-9-])[^\s@#]{1,24}", re.I)
# `Notes:`, `2.`, `Checked by: JM`.
_NOTE_LABEL = re.compile(r"notes?:?|[0-9]{1,2}[.)]|[\w '.]+:|[a-z '.]{4,}: .*|\*+", re.I)
# In place of a mat: `Rebar to remain`, `not converted`.
_STAYS_BARS = re.compile(
    r"(?:(?:USE |KEEP |LOOSE )?(?:RE)?BARS?(?: ONLY| AS (?:SHOWN|SPECIFIED|DESIGNED))?"
    r"|(?:(?:RE)?BARS? )?(?:TO )?(?:REMAINS?|STAYS?)(?: AS)?(?: (?:RE)?BARS?| SPECIFIED| SHOWN)?"
    r"|NO (?:CHANGE|SUBSTITUTION|CONVERSION)|NOT (?:CONVERTED|SUBSTITUTED|REPLACED)"
    r"|(?:(?:RE)?BARS? )?BY OTHERS|N\.?I\.?C)\.?"
)
_SAME_AS = re.compile(r"(?:SAME AS|AS|SEE) (?:MAT |MARK )?(\S+)", re.I)
_STATUS = re.compile(
    r"STAT|REV|NOTE|REMARK|COMMENT|ACTION|DISPOS|CHANGE|ISSUE|SCOPE|NEW|VOID", re.I
)
_DIGIT = re.compile("[0-9]")
_AS_SPECIFIED = re.compile(r"(?:SAME )?AS (?:SPECIFIED|SPEC|DESIGNED|SHOWN)\.?|NO CHANGE", re.I)
_ACCESSORY = re.compile(
    r"CHAIR|BOLSTER|TIE WIRE|WIRE TIES|DOBIE|SUPPORT|SPACER|FREIGHT|DELIVERY|SHIPPING|\bTAX", re.I
)
# Fields that take any text, in which a callout or a lap could hide.
_FREE_TEXT = {"mark", "id", "mat", "location", "requirement", "standard", "heat", "position"}
_FREE_TEXT |= {"member", "usage"}
_MAY_HIDE_STEEL = re.compile(r"[#@]|[A-Za-z]{3}.*[0-9]|[0-9].* [A-Za-z]{3}|[0-9] ?[xX×/] ?[0-9MWD]")
_SAYS_MORE_THAN_WHERE = re.compile(r"EPOXY|GALV|STAINL|FACE|LAYER|CURTAIN|E\.?F|&|AND", re.I)
_OF_THE_PLACE = ("location", "member", "thickness", "fc")
_PROGRESS_ROWS = 2000


def read_rows(grid: Grid, table: Table, extract: Extract) -> dict[int, Record]:
    """By row. Groups, totals and notes give no record, and stay unread."""
    records: dict[int, Record] = {}
    reader = _RowReader(grid, table, extract)
    for row in table.rows:
        if row % _PROGRESS_ROWS == _PROGRESS_ROWS - 1:
            extract.step(grid.place(row, 0).file, row, len(grid.rows))
        if record := reader.read(row):
            records[row] = record
    return records


class _RowReader:
    def __init__(self, grid: Grid, table: Table, extract: Extract) -> None:
        self.grid, self.table, self.extract = grid, table, extract
        self.key = {"mats": "mark", "uses": "mat"}.get(table.kind, "")
        self.of_mat = {self.key, *WIRE_FIELDS}
        self.first = min((column.index for column in table.columns.values()), default=0)
        self.withdrawn_rows = {row for row, column in grid.withdrawn if column == self.first}
        self.merged_rows = {span[0] for span in grid.merged}
        known = MODELS[table.kind].model_fields if table.kind in MODELS else {}
        self.free = [
            field
            for field in table.columns
            if field in _FREE_TEXT
            or (
                field not in known
                and not re.match("specified|revised|bar_words|remarks|yield|lists|.*_list", field)
            )
        ]
        self.telling = _status_columns(table)
        self.above: Record | None = None
        self.last_row = -2
        self.ended = False
        self.styles: dict[str, str] = {}

    def read(self, row: int) -> Record | None:
        grid, table = self.grid, self.table
        cells = grid.rows[row]
        filled = [cells[i] for i in table.labels if i < len(cells) and not is_nothing(cells[i])]
        if len(filled) < 2 and not any(map(str.isalnum, "".join(filled))):
            # A blank row parts nothing, unless it is blank because it was struck out.
            self.last_row += self.last_row == row - 1 and row not in self.withdrawn_rows
            return None
        if self.is_past_the_end(row, filled):
            return None
        if kind := self.status(row, filled):
            self.set_aside(row, kind)
        elif self.above and carries_on(grid, row, table, filled, self.above):
            self.take(row, list(table.labels))
        elif not self.is_aside(row, filled) and (record := self.record(row)):
            return record
        return None

    def cell(self, row: int, field: str) -> str:
        column = self.table.columns.get(field)
        return self.grid.cell(row, column.index) if column else ""

    def is_past_the_end(self, row: int, filled: list[str]) -> bool:
        """After a gap, a legend or a table of something else may follow the mats."""
        if not self.above or not self.above.values.keys() & WIRE_FIELDS or len(filled) < 2:
            return False
        mark, last = self.cell(row, "mark"), self.above.values.get("mark", "")
        after_gap = sum(map(bool, self.grid.rows[row - 1])) < 2
        is_word = bool(mark) and not _DIGIT.search(mark) and bool(_DIGIT.search(last))
        if self.ended or (after_gap and is_word):
            style = self.cell(row, "style")
            self.ended = not (
                is_pending(style) or is_ditto(style) or any(map(_is_steel, filled[1:]))
            )
        return self.ended

    def status(self, row: int, filled: list[str]) -> str | None:
        if not self.key or len(filled) < 2:
            return None
        mat = self.cell(row, self.key)
        said = (self.cell(row, "style"), mat or self.cell(row, "remarks"))
        if any(_stays_bars(cell) for cell in said) and not any(map(is_wwr, filled)):
            return "bars that stay bars"
        return row_status([cell for i in self.telling if (cell := self.grid.cell(row, i))])

    def set_aside(self, row: int, kind: str) -> None:
        indexes = [index for index in self.table.labels if self.grid.cell(row, index)]
        text = " ".join(self.grid.cell(row, index) for index in indexes)
        self.extract.set_aside(self.grid.place(row, indexes[0]), text, kind)
        for index in indexes:
            self.grid.take(row, index)

    def take(self, row: int, indexes: list[int]) -> None:
        for index in indexes:
            self.grid.take(row, index)
        self.last_row = row

    def is_aside(self, row: int, filled: list[str]) -> bool:
        """A group's name, a total or a note."""
        if len(filled) == 1 and self.table.kind != "excluded":
            return not self.stands_alone(row, filled[0])
        if len(filled) == 2 and self.key and is_note_row(filled):
            return True
        style = self.cell(row, "style")
        if (style[:1].isdigit() and not style.isdigit()) or is_wwr(style):
            return False
        total = any(len(cell) < 50 and TOTAL.match(cell) for cell in filled[:2])
        return total or bool(_NOTE_LABEL.fullmatch(filled[0]))

    def stands_alone(self, row: int, cell: str) -> bool:
        """Alone in its row, `S-4` is a mat that lacks its style, and `Level 2` names a group."""
        if cell == self.cell(row, "style"):
            return is_wwr(cell) and _is_bare_callout(cell)
        if cell == self.cell(row, "mark"):
            return (
                bool(_MARK.fullmatch(cell))
                and row not in self.merged_rows
                and not TOTAL.match(cell)
            )
        return cell == self.cell(row, "specified") and is_bars(cell)

    def goes_on(self, row: int) -> bool:
        """Whether a row with no mat of its own belongs to the one just above."""
        columns = self.table.columns
        if not self.above or self.last_row != row - 1 or self.grid.cell(row, self.first):
            return False
        # A dash says that there is no mat, and so does one that was struck out.
        spots = [(row, columns[field].index) for field in columns.keys() & self.of_mat]
        return not any(self.grid.cell(*at) or at in self.grid.withdrawn for at in spots)

    def record(self, row: int) -> Record | None:
        grid, table = self.grid, self.table
        if table.own and all(is_absent(grid.cell(row, index)) for index in table.own):
            return None
        if table.kind == "mats" and self.is_other_item(self.cell(row, "style")):
            return None
        record = read_cells(grid, row, table.kind, table.columns, self.above, self.extract)
        # In a conversion summary, `(0) EW T` says that a layer has no bars.
        if record.values.get("specified", "").startswith("(0)"):
            self.set_aside(row, "a layer with no bars")
            return None
        self.copy_specified_style(row, record)
        self.copy_named_style(record)
        if self.above and self.replaces_struck(row, record, self.above):
            return None
        if self.key and self.above:
            self.inherit(row, record, self.above)
        if not self.is_record(record):
            return None
        self.take(row, [index for column in table.columns.values() for index in column.indexes])
        self.leave_hidden_steel(row)
        self.check_location(record)
        self.above = record
        return record

    def copy_specified_style(self, row: int, record: Record) -> None:
        """Beside specified WWR, `As specified` is that style, and `Same` may be."""
        cell, specified = self.cell(row, "style"), record.values.get("specified", "")
        is_same = cell.lower() == "same"
        if not (is_same or _AS_SPECIFIED.fullmatch(cell)) or not looks_like_callout(specified):
            return
        place = self.grid.place(row, self.table.columns["style"].index)
        if is_same and record.values.get("style", specified) != specified:
            reason = "`Same` may be the style above or the one specified; the one above is checked"
            self.extract.doubt(place, reason, cell)
        else:
            record.put("style", specified, place)

    def copy_named_style(self, record: Record) -> None:
        """`Same as S1` stands for the style of a row above."""
        style = record.values.get("style", "")
        named = _SAME_AS.fullmatch(style)
        if named and (known := self.styles.get(named[1].upper())):
            record.values["style"] = known
        self.styles[record.values.get("mark", "").upper()] = record.values.get("style", "")

    def replaces_struck(self, row: int, record: Record, above: Record) -> bool:
        """A style with no mark, just under one that is struck out, takes its place."""
        if "style" not in record.values or "style" in above.values or self.last_row != row - 1:
            return False
        index = self.table.columns["style"].index
        if (row - 1, index) not in self.grid.withdrawn or record.values.keys() - {
            "style",
            "remarks",
        }:
            return False
        above.put("style", record.values["style"], record.place("style"))
        self.take(row, [index])
        return True

    def is_other_item(self, cell: str) -> bool:
        """Bars, chairs and freight are ordered beside the mats."""
        if not cell or is_wwr(cell):
            return False
        if is_bars(cell) or _ACCESSORY.search(cell):
            return True
        if WWR_WORD.search(cell) or listed_sightings(cell):
            return False
        return _is_order_list(self.table) or bool(topics.OTHER_TRADE.search(plain(cell)))

    def inherit(self, row: int, record: Record, above: Record) -> None:
        """What a row leaves blank, since the row above has just said it."""
        values = record.values
        if values.keys() & self.of_mat:
            lent = self.shared_with_above(row, record)
        elif values.keys() & USE_COLUMNS and self.goes_on(row):
            own_place = bool(values.keys() & {"location", "id"})
            lent = [field for field in above.values if _holds_on(field, own_place)]
            # The wires of one direction are not those of the other.
            if "direction" in values and _gives_one_way(above):
                lent = [field for field in lent if field not in WIRE_FIELDS | PARTS]
            assumed = "a row with no mark is taken as another use of the mat above it."
            self.extract.assumptions.append(f"{record.place().file}: {assumed}")
        else:
            return
        for field in lent:
            if field in above.values and field not in values:
                record.put(field, above.values[field], above.place(field))

    def shared_with_above(self, row: int, record: Record) -> list[str]:
        """The first column names a place or a mat once, over its directions or its faces."""
        if self.last_row != row - 1 or self.grid.cell(row, self.first):
            return []
        leading = [field for field, c in self.table.columns.items() if c.index == self.first]
        if "location" not in leading and not record.values.keys() & {"direction", "position"}:
            return []
        return [*leading, *(() if record.values.keys() & set(_OF_THE_PLACE) else _OF_THE_PLACE)]

    def is_record(self, record: Record) -> bool:
        values = record.values
        if not self.key:
            return bool(values)
        has_wires = values.keys() & STYLE_PARTS or is_wwr(values.get("style", ""))
        has_bars = any(field.split()[0] == "specified" for field in values)
        return bool(self.key in values or has_wires or has_bars or (self.key == "mat" and values))

    def check_location(self, record: Record) -> None:
        """`North wall, both faces` or `Ramp (epoxy)` says more than where the mat lies."""
        values = record.values
        if not _SAYS_MORE_THAN_WHERE.search(place := values.get("location", "")):
            return
        one_layer = values.get("layers") == "1" and EACH_FACE.search(plain(place))
        coating = topics.coating_in(place)
        if one_layer or (coating and value_of("coating", values.get("coating", "")) != coating):
            self.extract.leftovers.append(Leftover(record.place("location"), place, by_table=True))

    def leave_hidden_steel(self, row: int) -> None:
        for field in self.free:
            cell = self.cell(row, field)
            if len(cell) > 3 and _MAY_HIDE_STEEL.search(cell) and _hides_steel(field, cell):
                place = self.grid.place(row, self.table.columns[field].index)
                self.extract.leave(place, cell, near_mat=True)


def _status_columns(table: Table) -> list[int]:
    """Where `Void` is said of the row. Under Subgrade or Dowels, `Existing` or `Omit` is not."""
    own = table.columns.keys() & {"mark", "mat", "id", "remarks", "quantity", *WIRE_FIELDS}
    indexes = {table.columns[field].index for field in own}
    named = (i for i, label in table.labels.items() if not label or _STATUS.search(label))
    return sorted(indexes.union(named))


def _is_steel(cell: str) -> bool:
    return is_wwr(cell) or is_bars(cell) or is_wires(cell) or bool(listed_sightings(cell))


@lru_cache(maxsize=1024)
def _stays_bars(cell: str) -> bool:
    return bool(_STAYS_BARS.fullmatch(plain(cell)))


@lru_cache(maxsize=4096)
def _hides_steel(field: str, cell: str) -> bool:
    if field in WIRE_FIELDS:
        words = plain(cell)
        return bool(topics.BAR_CALLOUT.search(words) or re.search("LAP|COVER", words))
    found = topics.topic(cell, near_mat=True)
    return found is not None and (field, found) != ("standard", topics.GRADE)


def _gives_one_way(record: Record) -> bool:
    values = record.values
    wires = values.get("style") or values.get("sizes", "")
    return len(re.findall(r"[WD] ?[0-9]", wires.upper())) == 1 and not readable(wires)


def _holds_on(field: str, own_place: bool) -> bool:
    """Whether a value holds for the next use of a mat too. Its steel and remarks do not."""
    if re.match("specified( |$)|bar_|remarks|required_area|direction|wires|position", field):
        return False
    if field in ("quantity", "weight"):
        return False
    return not own_place or (field not in USE_COLUMNS and field != "id")


def _is_bare_callout(cell: str) -> bool:
    """Alone in its row, a sentence with a callout in it is a note."""
    return len(re.findall(r"[A-Za-z]{3,}", re.split(r"[0-9]", cell, maxsplit=1)[0])) == 0 or bool(
        WWR_WORD.match(cell)
    )


def _is_order_list(table: Table) -> bool:
    """Numbered items with a Description may be bars, chairs and freight as well as mats."""
    mark, style = table.columns.get("mark"), table.columns["style"]
    numbered = mark and words_of(mark.label) <= {"item", "number", "sku"} and mark.label
    return bool(numbered) and words_of(style.label) <= {"item", "product", "description"}
