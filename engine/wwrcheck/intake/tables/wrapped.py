"""A callout that goes on in the row below: a spacing list, overhangs, or the rest of the bars."""

import re

from wwrcheck.intake.extract import Record
from wwrcheck.intake.sighting import looks_like_callout, readable
from wwrcheck.intake.tables.contents import (
    is_bars,
)
from wwrcheck.intake.tables.grid import Grid
from wwrcheck.intake.tables.qualifiers import EACH_FACE, EACH_WAY
from wwrcheck.intake.tables.table import Table
from wwrcheck.model.grammar.lists import LIST_START
from wwrcheck.model.notation import plain

# The start of a spacing list, of overhangs or of a length: the rest of the style above.
_CARRIED_ON = re.compile(
    r"V[12]? ?[=:]|\(? ?\+|\([0-9. /\"]+,|X ?[0-9]+ ?'|[0-9. /]+\"? ?(?:\(|X ?[0-9]+ ?'|OH|,|@)"
)


def carries_on(grid: Grid, row: int, table: Table, filled: list[str], above: Record) -> bool:
    """A spacing list, or the rest of a long style, on a row of its own."""
    if table.kind != "mats" or len(filled) > 3:
        return False
    filled = [cell for cell in filled if cell != above.values.get("mark")]
    bars = table.columns.get("specified")
    if bars and filled == [grid.cell(row, bars.index)] and _ends_bars(above, filled[0]):
        above.values["specified"] += f" {filled[0]}"
        return True
    if len(filled) == 1 and _ends_wires(above.values.get("style", ""), filled[0]):
        above.values["style"] += f" {filled[0]}"
        return True
    if not filled or not all(map(_is_rest_of_style, filled)):
        return False
    return _add_to_style(grid, row, table, filled, above)


def _ends_bars(above: Record, cell: str) -> bool:
    """`#4 @ 12 N-S,` over `#5 @ 12 E-W`, or `#4 @ 12` over `each face`."""
    if not (start := above.values.get("specified")):
        return False
    words = EACH_WAY.sub("", EACH_FACE.sub("", plain(cell)))
    return (start.endswith((",", "&", ";")) and is_bars(cell)) or not words.strip(" ,")


def _ends_wires(style: str, cell: str) -> bool:
    """`6x6 W2.9 x` over `W1.4`."""
    unfinished = re.search(r"(?:[-xX×/]|^[0-9]+ ?[xX×] ?[0-9]+)$", style)
    return bool(unfinished and re.match(r"(?i)M?[WD] ?[0-9]", cell) and readable(f"{style} {cell}"))


def _add_to_style(grid: Grid, row: int, table: Table, filled: list[str], above: Record) -> bool:
    if "style" in above.values:
        style = table.columns["style"].index
        if not LIST_START.match(plain(filled[0])) and filled != [grid.cell(row, style)]:
            return False
        above.values["style"] = " ".join([above.values["style"], *filled])
    else:
        listed = " ".join([above.values.get("lists", ""), *filled]).strip()
        above.put("lists", listed, above.place())
    return True


def _is_rest_of_style(cell: str) -> bool:
    return bool(_CARRIED_ON.match(plain(cell))) and not (looks_like_callout(cell) or is_bars(cell))
