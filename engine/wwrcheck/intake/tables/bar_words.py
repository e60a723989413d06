"""Columns that add words to the bars' callout: `E.F.`, a 2 under Faces, a yes under Hooked."""

import re

from wwrcheck.intake.extract import Record
from wwrcheck.intake.tables.columns import Column, are_coatings, meanings
from wwrcheck.intake.tables.contents import NAMES_WIRE, Samples, is_no, is_yes
from wwrcheck.intake.tables.qualifiers import EACH_FACE, EACH_WAY, ONE_LAYER, PROPOSED, qualified
from wwrcheck.model.notation import plain

_FIELD = "bar_words"
_TELLING = re.compile(
    rf"{EACH_FACE.pattern}|{EACH_WAY.pattern}|EWEF|HOOK(?:ED|S)?|EPOXY|GALV(?:ANIZED|\.)?"
)
# `E.W. E.F.`, `std. hook`, `centered`.
_ONLY_WORDS = re.compile(
    rf"(?:{_TELLING.pattern}|CENT(?:ER|RE)E?D?|STRAIGHT|STD\.?|COATED|UNCOATED|BLACK|NONE|[ ,])+"
)
_COUNTS_LAYERS = re.compile(r"\b(?:LAYERS?|FACES|CURTAINS?)\b")
_LAYERS = {"1": 1, "ONE": 1, "SINGLE": 1, "2": 2, "TWO": 2, "DOUBLE": 2, "BOTH": 2, "3": 3}
_COUNTED = "LAYERS"


def word_columns(labels: dict[int, str], samples: Samples, wires_at: int) -> dict[str, Column]:
    """`labels` holds the columns that are still free, and the mat's start at `wires_at`.

    A column's `words` are what a yes in it stands for.
    """
    found = {}
    for index, label in labels.items():
        side, cells = qualified(label).side, [plain(cell) for cell in samples[index]]
        if not cells or side == PROPOSED or NAMES_WIRE.search(plain(label)):
            continue
        of_bars = bool(side) or index < wires_at
        if not of_bars and are_coatings(cells):
            continue
        if _holds_words(label, cells):
            found[f"{_FIELD} {index}"] = Column(index, label)
        elif of_bars and _counts_layers(index, labels, cells):
            found[f"{_FIELD} {index}"] = Column(index, label, words=_COUNTED)
        elif words := _ticked_words(label, cells, of_bars):
            found[f"{_FIELD} {index}"] = Column(index, label, words=words)
    return found


def _holds_words(label: str, cells: list[str]) -> bool:
    fields = {meaning.field for meaning in meanings("mats", label)}
    if fields and not fields & {"layers", "position"}:
        return False
    return any(map(_TELLING.search, cells)) and all(map(_ONLY_WORDS.fullmatch, cells))


def _counts_layers(index: int, labels: dict[int, str], cells: list[str]) -> bool:
    """A lone column of layers is the mats', unless its heading says that it is the bars'."""
    counting = [at for at, label in labels.items() if _COUNTS_LAYERS.search(plain(label))]
    named = qualified(labels[index]).side or "FACES" in plain(labels[index])
    told_apart = bool(named) or len(counting) > 1
    return index in counting and told_apart and all(cell in _LAYERS for cell in cells)


def _ticked_words(label: str, cells: list[str], of_bars: bool) -> str:
    """Under a plain Epoxy or Hooked, beyond the mat's own columns, a yes is said of the mat."""
    heading = plain(label)
    if any(meaning.field == "specified_anchorage" for meaning in meanings("mats", label)):
        return ""
    said = _TELLING.search(heading)
    if not said or not all(is_yes(cell) or is_no(cell) for cell in cells):
        return ""
    placing = EACH_FACE.search(heading) or EACH_WAY.search(heading)
    own = not qualified(label).side and meanings("mats", label) and "HOOK" not in heading
    return said[0] if placing or (of_bars and not own) else ""


def take_words(record: Record, columns: dict[str, Column], has_bars: bool) -> str:
    """Takes the row's cells out of the record, as words to follow each callout."""
    words = ""
    for field in [field for field in record.values if field.startswith(_FIELD)]:
        cell = record.values.pop(field)
        words += f" {_as_words(cell, columns[field].words)}".rstrip()
        if ONE_LAYER.fullmatch(plain(cell)) and "layers" not in record.values:
            record.put("layers", "1", record.place(field))
        if not has_bars and EACH_FACE.search(plain(words)):
            record.put("layers", "2", record.place(field))
    return words


def _as_words(cell: str, meaning: str) -> str:
    if meaning == _COUNTED:
        count = _LAYERS.get(plain(cell))
        return cell if not count else f"({count} LAYERS)" if count > 1 else ""
    return "" if is_no(cell) else meaning if meaning and is_yes(cell) else cell
