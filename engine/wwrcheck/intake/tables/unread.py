"""Hands each cell that nobody took to the accounting pass, with the heading that it is under."""

import re

from wwrcheck.intake import topics
from wwrcheck.intake.accounting import OTHER_TRADE, REPEATED, SUPERSEDED
from wwrcheck.intake.extract import Extract, Leftover, Record
from wwrcheck.intake.tables.arithmetic import WORKING, check_column, is_working
from wwrcheck.intake.tables.columns import meanings, value_of
from wwrcheck.intake.tables.contents import BAR_SIZE, is_ditto, is_no, is_note_row, is_wires, is_yes
from wwrcheck.intake.tables.grid import ERROR, Grid, is_nothing, letters
from wwrcheck.intake.tables.headings import words_of
from wwrcheck.intake.tables.qualifiers import EACH_FACE
from wwrcheck.intake.tables.remarks import same_wires
from wwrcheck.intake.tables.table import Table
from wwrcheck.model.notation import plain, quoted

_WIRE_SIZES = "a table of wire sizes"
# Headings that make a bare figure, or a yes, a statement about the steel.
_SUBJECTS = {
    topics.LAYERS: re.compile(rf"\b(?:LAYERS?|FACES|CURTAINS?)\b|{EACH_FACE.pattern}"),
    topics.COATING: re.compile(r"EPOXY|GALV|STAINLESS|COATED"),
    topics.SPACING: re.compile(r"\bSP(?:ACING|CG?|A)\b"),
    topics.GRADE: re.compile(r"\b(?:F ?Y|YIELD)\b"),
}
_STANDARDS_LIMITS = re.compile(r"\bMIN(?:IMUM|\.)? (?:TENSILE|YIELD)")
_EARLIER = re.compile(r"\b(?:PREVIOUS(?:LY)?|PRIOR|FORMER(?:LY)?|SUPER[SC]EDED)\b")
# With these words the figure is about delivery or accessories, or is only a limit.
_OF_OTHER_THINGS = re.compile(
    r"BUNDLE|STACK|TRUCK|PRICE|COST|WEIGHT|\bWT\b|COATING THI|MILS"
    r"|CHAIR|SUPPORT|JOINT|DOWEL|\bTIE|\bMAX|\bAVE?(?:G|RAGE)\b|EQUIV|\bREQ|RATIO|ALLOW"
)
# `OK?`, `Adequate`, `Meets design`: the submitter's own verdict.
_VERDICT = re.compile(r"(?:O\.?K\.?|CHECK|ADEQUATE|ACCEPTABLE|PASS(?:ES)?|COMPLIES|MEETS.*) ?\??")
_FIGURE = re.compile(r"[0-9.,/ -]+(?:\"|[A-Z%][A-Z2^./ ]{0,12})?")


def leave_columns(
    grid: Grid, tables: list[Table], rows: dict[int, Record], extract: Extract
) -> None:
    """The cells of these rows that no column took. `tables` holds one for each face."""
    table = tables[0]
    labels = {index: label for each in tables for index, label in each.labels.items()}
    for index, label in labels.items():
        _leave_heading(grid, table, index, extract)
        cells: dict[str, int] = {}
        for row in rows:
            unread = grid.unread[row]
            if index < len(unread) and unread[index]:
                cells.setdefault(unread[index], row)
                unread[index] = ""
        filled = {cell: row for cell, row in cells.items() if not is_nothing(cell)}
        check_column(grid, table, index, rows, extract)
        if filled and not _is_twin(grid, table, index, list(rows), extract):
            _leave_column(grid, table, index, label or letters(index), filled, extract)


def _leave_heading(grid: Grid, table: Table, index: int, extract: Extract) -> None:
    for row in range(table.top, table.rows.start):
        cell = grid.unread[row][index] if index < len(grid.unread[row]) else ""
        about = topics.topic(cell, near_mat=True) if cell else None
        # `As required at 80 ksi` says how a figure was worked out.
        if about and not (about == topics.GRADE and is_working(cell, table)):
            extract.leave(grid.place(row, index), cell, near_mat=True)
        grid.take(row, index)


def _is_twin(grid: Grid, table: Table, index: int, rows: list[int], extract: Extract) -> bool:
    """A second column under the heading of one that is read."""
    label = table.labels.get(index)
    twins = [(f, c) for f, c in table.columns.items() if label and c.label == label]
    if (
        not twins
        or twins[0][1].index == index
        or twins[0][0] in ("remarks", "location", "quantity", "specified_area")
    ):
        return False
    pairs = ((grid.cell(row, index), grid.cell(row, twins[0][1].index)) for row in rows)
    if differing := sorted({ours for ours, theirs in pairs if ours and ours != theirs}):
        reason = f"the column {quoted(label)} is there twice, with different values"
        extract.doubt(grid.place(table.rows.start - 1, index), reason, "\n".join(differing[:200]))
    return True


def _leave_column(
    grid: Grid, table: Table, index: int, label: str, cells: dict[str, int], extract: Extract
) -> None:
    working = is_working(label, table)
    style = table.columns.get("style")
    stated = _stated_column(label)
    for cell, row in cells.items():
        place, kind = grid.place(row, index), ""
        if working and (len(cell) == 1 or _FIGURE.fullmatch(plain(cell))):
            kind = WORKING
        elif style and _EARLIER.search(plain(label)) and grid.cell(row, style.index):
            kind = REPEATED if same_wires(cell, grid.cell(row, style.index)) else SUPERSEDED
        elif style and len(cell) > 5 and same_wires(cell, grid.cell(row, style.index)):
            kind = REPEATED
        elif ERROR.fullmatch(cell) and topics.topic("12", label, near_mat=True):
            extract.doubt(place, f"{label} holds the error {cell}", cell)
        about = "" if kind else _said_by_heading(label, cell, table)
        value = value_of(stated, cell) if stated else None
        says = ((stated, value),) if value is not None else ()
        extract.leftovers.append(Leftover(place, cell, label, True, True, kind, says, about=about))


def _said_by_heading(label: str, cell: str, table: Table) -> str:
    """What a cell such as `2` or `Yes` is about, where only its heading can tell."""
    words = plain(label)
    # One wire size and one spacing are otherwise taken to hold both ways.
    if "sizes" in table.columns and re.match(r"(?i)(?:one|1)[ -]way", cell):
        return topics.FEWER_WIRES
    if _VERDICT.fullmatch(words):
        return topics.TEST_RESULT if is_no(cell) else ""
    if table.kind not in ("mats", "uses") or is_no(cell) or topics.is_other_trade(words):
        return ""
    if words_of(label) & {"reinforcement", "bar"} and (is_ditto(cell) or BAR_SIZE.fullmatch(cell)):
        return topics.BARS
    if _OF_OTHER_THINGS.search(words) or not (is_yes(cell) or _FIGURE.fullmatch(plain(cell))):
        return ""
    about = next((about for about, named in _SUBJECTS.items() if named.search(words)), "")
    if "HOOK" in words and is_yes(cell):
        return "hooks"
    return topics.ONE_LAYER if (about, cell) == (topics.LAYERS, "1") else about


def _stated_column(label: str) -> str:
    """A certificate's Grade is harmless where the mats have it too."""
    return "grade" if any(each.field == "grade" for each in meanings("mats", label)) else ""


def row_text(cells: list[str]) -> str:
    """The cells as one line, without a note's number."""
    filled = [cell for cell in cells if cell]
    if len(filled) == 2 and is_note_row(filled):
        return filled[1]
    # A comma keeps a quantity and a bar size from reading as one callout.
    return re.sub(r"(?<=[0-9])\t(?=#)", ", ", "\t".join(filled)).replace("\t", " ")


def leave_other_table(grid: Grid, heads: int, rows: list[int], extract: Extract) -> None:
    """A table that is none of ours. Its headings tell what its figures are."""
    titles = map(row_text, grid.rows[max(heads - 1, 0) : heads + 1])
    context = plain(" ".join([grid.name, *titles]))[:300]
    cells: dict[tuple[int, str], int] = {}
    for row in rows:
        for spot in enumerate(grid.unread[row]):
            cells.setdefault(spot, row)
        grid.unread[row] = []
    grid.unread[heads] = []
    kind = _kind_of_table(context, [cell for _, cell in cells])
    for (index, cell), row in cells.items():
        if is_nothing(cell):
            continue
        place, label = grid.place(row, index), grid.cell(heads, index) or letters(index)
        other = kind == OTHER_TRADE
        listed = kind == _WIRE_SIZES and is_wires(cell)
        if listed or (kind and not topics.topic(cell, context if other else "", not other)):
            extract.set_aside(place, cell, kind)
        else:
            extract.leftovers.append(Leftover(place, cell, label, in_column=True))


def _kind_of_table(headings: str, cells: list[str]) -> str:
    foreign = topics.is_other_trade(headings) or topics.OTHER_COLUMNS.search(headings)
    if foreign and not topics.NAMES_WWR.search(headings):
        return OTHER_TRADE
    if _STANDARDS_LIMITS.search(headings) and not re.search("HEAT|ACTUAL|RESULT|TEST", headings):
        return "the standard's limits"
    # A table that gives sizes with no spacings says nothing of what is in the concrete.
    if re.search("SPAC|SPC|@|O\\.?C\\b|LAP|SPLICE|COVER|YIELD|TENSILE", headings):
        return ""
    if "DIA" in headings and "AREA" in headings:
        return _WIRE_SIZES
    return "a list of loose bars" if any(map(BAR_SIZE.fullmatch, cells)) else ""
