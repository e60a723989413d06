"""What a workbook shows and does not mean: cells, rows and tabs that were withdrawn."""

import re
from itertools import groupby

from wwrcheck.intake.accounting import EXAMPLE, EXISTING, STRUCK, SUPERSEDED
from wwrcheck.intake.extract import Extract
from wwrcheck.intake.tables.grid import Grid
from wwrcheck.model.notation import plain

_VOID = (
    r"(?:VOID(?:ED)?|DELETED?|SUPER[SC]EDED|OBSOLETE|OMIT(?:TED)?|CANCELL?ED|REMOVED|WITHDRAWN"
    r"|NOT USED|NO LONGER (?:USED|REQUIRED)|DO NOT (?:USE|FABRICATE))"
)
# `VOID`, `Deleted per RFI 12`, `Rev 2: superseded by S5`; not `void forms` or `omit at openings`.
_VOID_CELL = re.compile(
    rf"(?:REV\.? ?\w{{1,3}}[ :,-]+)?(?:(?:THIS )?(?:MAT|MARK|ROW|TAB|SHEET|SCHEDULE) "
    r"(?:IS |WAS |HAS BEEN )?)?"
    rf"{_VOID}"
    r"(?! ?[-:,.;(] ?(?:ONLY|WHERE|IF|AROUND|AT(?! REV))\b)"
    r"(?: ?[-:,.;(] ?.*| (?:BY|PER|IN REV|AT REV|REV|SEE|ON [0-9]|[0-9]).*)?"
    rf"|\S+ ?(?:\({_VOID}\)|- {_VOID})|\S*[0-9]\S* {_VOID}|REPLACED BY \S+(?: \S+)?"
)
_KINDS = {
    SUPERSEDED: _VOID_CELL,
    EXISTING: re.compile(r"EXIST(?:ING|\.)?(?: MATS?| WW[RF])?(?:,? TO REMAIN)?|\S+ \(EXISTING\)"),
    EXAMPLE: re.compile(r"(?:EXAMPLE|SAMPLE)(?: ROW| ONLY)*:?|\S+ \(EXAMPLE\)"),
}
_HINT = re.compile(r"VOID|DELET|SUPER|OBSOL|OMIT|CANCEL|REMOV|WITHD|USE|REQU|FABRI|REPLA|EXI|AMPLE")
# `Old`, `Mats (old)`, `Rev A - superseded`; not `Old Mill Road` or `Void slab`.
_OLD = r"(?:OLD|VOID(?:ED)?|PREV(?:IOUS)?|BACKUP|ARCHIVED?|DELETED)"
_OLD_TAB = re.compile(
    rf"SUPER[SC]EDED|OBSOLETE|DO NOT USE|NOT USED|\b{_OLD}\)?$|\({_OLD}\b"
    rf"|^{_OLD}(?: ?-| (?:MATS?|SCHEDULE|REV|VERSION|BOM|LIST|WWR|MESH)\b)"
)
_EXAMPLE_TAB = re.compile(r"(?:EXAMPLE|SAMPLE)(?: (?:MATS|SCHEDULE|ONLY))?|EXAMPLES")
# `MATS REV B`, `MATS R2 (CURRENT)`.
_REVISION = re.compile(
    r"(.*?)\(?\b(?:REV(?:ISION)?\.? ?([A-Z])|(?:REV(?:ISION)?\.? ?|R)([0-9]{1,2}))\)?"
    r"(?:[ (-]+(?:CURRENT|LATEST|FINAL|ISSUED|[0-9][0-9./-]+)\)?)?"
)
_TITLE_ROWS = 4


def withdraw(grid: Grid, extract: Extract) -> None:
    """Empties the cells that are struck out or hidden, and sets their text aside."""
    for (row, column), text in grid.corrected.items():
        extract.set_aside(grid.place(row, column), text.strip(), STRUCK)
    grid.corrected = {}
    filled = sorted(at for at in grid.withdrawn if grid.cell(*at))
    for (row, kind), group in groupby(filled, lambda at: (at[0], grid.withdrawn[at])):
        columns = [column for _, column in group]
        text = " ".join(grid.rows[row][column] for column in columns)
        extract.set_aside(grid.place(row, columns[0]), text, kind)
        for column in columns:
            grid.rows[row][column] = ""


def row_status(cells: list[str]) -> str | None:
    """The kind of a row that one of its cells calls void, existing or an example."""
    if not _HINT.search(" ".join(cells).upper()):
        return None
    words = [plain(cell).strip("*() .!") if cell[0] in "*(" else plain(cell) for cell in cells]
    return next((kind for kind, says in _KINDS.items() if any(map(says.fullmatch, words))), None)


def tab_status(grid: Grid) -> str | None:
    """The kind of a tab whose name, or a banner over its table, withdraws it."""
    name = plain(grid.name.replace("_", " "))
    if _OLD_TAB.search(name):
        return SUPERSEDED
    if _EXAMPLE_TAB.fullmatch(name):
        return EXAMPLE
    for cells in grid.rows[:_TITLE_ROWS]:
        filled = [plain(cell).strip("* ") for cell in cells if cell]
        if len(filled) > 2 or any(word in ("MARK", "STYLE") for word in filled):
            break
        banner = rf"{_VOID_CELL.pattern}|.* [-(] ?{_VOID}\)?"
        if len(filled) == 1 and re.fullmatch(banner, filled[0]):
            return SUPERSEDED
    return None


def later_revision(grid: Grid, grids: list[Grid]) -> Grid | None:
    """Of tabs named `Mats Rev A` and `Mats Rev B`, the last, unless this one is."""

    def revision(tab: Grid) -> tuple[object, int] | None:
        if not (found := _REVISION.fullmatch(plain(tab.name.replace("_", " ")))):
            return None
        # Letters and numbers are separate series, and firms differ on which comes first.
        return (found[1].strip(" -"), bool(found[2])), ord(found[2]) if found[2] else int(found[3])

    if not (own := revision(grid)):
        return None
    series = {found[1]: tab for tab in grids if (found := revision(tab)) and found[0] == own[0]}
    return series[max(series)] if max(series) > own[1] else None
