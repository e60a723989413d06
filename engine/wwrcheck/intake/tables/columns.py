"""What each column holds, from its heading and, where that is vague, its cells."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from pydantic import ValidationError

from wwrcheck.intake.sighting import levelled, looks_like_callout
from wwrcheck.intake.tables.headings import SYNONYMS, readings, words_of
from wwrcheck.model.grammar.designation import FOREIGN
from wwrcheck.model.package import MODELS, Exclusion, Row, ScheduledLap, UseColumns, columns

PROJECT_LISTS: dict[str, type[Row]] = {"excluded": Exclusion, "lap_schedule": ScheduledLap}
TABLE_MODELS = MODELS | PROJECT_LISTS
USE_COLUMNS = frozenset(columns(UseColumns))
_WIRE = re.compile(r"(?<![A-Z])M?[WD] ?-?[0-9]|[0-9] ?GA", re.I)
_SHEET = re.compile(r"[0-9].{0,9} ?(?:X|BY) ?[0-9]", re.I)
_SQUARE = re.compile(r'(1[0-8]|[2-9])"? ?X ?\1"?', re.I)
_USUAL = re.compile(r'(?:1[268]|[234689])"? ?X ?(?:1[268]|[234689])"?', re.I)
_KIND = re.compile(r"M?[WD]|PLAIN|SMOOTH|DEFORMED", re.I)
_NAMES_A_STYLE = {"style", "callout"}
_VAGUE = {"use", "application", "purpose", "function", "element", "finish", "material", "concrete"}


@dataclass(frozen=True, slots=True)
class Meaning:
    field: str
    rank: int
    """0 for the column's own name, and more for each synonym."""
    unit: str
    words: frozenset[str]


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    label: str
    unit: str = ""
    vague: bool = False
    """Under a heading such as Application, a cell that does not fit is no error."""
    inches: int | None = None
    """Beside a column of feet, the column of the odd inches."""


@cache
def _vocabulary(table: str) -> dict[frozenset[str], list[tuple[str, int]]]:
    synonyms = SYNONYMS.get("mats" if table == "defaults" else table, {})
    own = columns(TABLE_MODELS[table])
    vocabulary: dict[frozenset[str], list[tuple[str, int]]] = {}
    for field in own if table == "defaults" else dict.fromkeys([*own, *synonyms]):
        headings = [field] if field in own or field == "remarks" else []
        headings += synonyms[field].split(", ") if field in synonyms else []
        for rank, heading in enumerate(headings, 0 if field in own else 1):
            vocabulary.setdefault(words_of(heading), []).append((field, rank))
    return vocabulary


@lru_cache(maxsize=16384)
def meanings(table: str, label: str) -> tuple[Meaning, ...]:
    for heading in readings(label):
        if found := _vocabulary(table).get(heading.words):
            return tuple(Meaning(*item, heading.unit, heading.words) for item in found)
    return ()


def assign(
    table: str, labels: dict[int, str], sample: Callable[[int], list[str]]
) -> dict[str, Column]:
    """Gives each field its best column, and each column one field."""
    offers = []
    inches = {index: index + 1 for index in labels if _feet_and_inches(labels, index)}
    for index, label in labels.items():
        found = meanings(table, label) if index - 1 not in inches else ()
        cells = sample(index) if found else []
        for meaning in found:
            if table != "mats" or _fits(meaning, cells, len(found) > 1):
                # Style goes first, since its cells prove it. An empty column goes last.
                order = not cells, meaning.field != "style", _order(meaning, cells), index
                offers.append((order, index, meaning))
    chosen: dict[str, Column] = {}
    taken = set()
    for _, index, meaning in sorted(offers, key=lambda offer: offer[0]):
        if meaning.field not in chosen and index not in taken:
            vague = meaning.rank > 0 and bool(meaning.words & _VAGUE) and len(meaning.words) == 1
            chosen[meaning.field] = Column(index, labels[index], meaning.unit, vague)
            if index in inches:
                chosen[meaning.field] = replace(chosen[meaning.field], inches=inches[index])
            taken.add(index)
    if table == "mats":
        _settle_width(chosen)
    return chosen


def _feet_and_inches(labels: dict[int, str], index: int) -> bool:
    return any(
        feet.unit in ("FT", "FEET", "'") and odd.unit in ("IN", "INCH", "INCHES", '"')
        for feet in readings(labels[index])
        for odd in readings(labels.get(index + 1, ""))
        if feet.words == odd.words
    )


def _order(meaning: Meaning, cells: list[str]) -> float:
    if meaning.field == "style" and cells:
        return meaning.rank / 100 - share(cells, looks_like_callout)
    return meaning.rank


def share(cells: list[str], test: Callable[[str], object]) -> float:
    return sum(bool(test(cell)) for cell in cells) / len(cells) if cells else 0


def _fits(meaning: Meaning, cells: list[str], contested: bool) -> bool:
    """Line wires may head sizes or a count; Type may head marks, styles or W and D."""
    field = meaning.field
    if field == "style":
        if meaning.words & _NAMES_A_STYLE:
            return True
        return any(looks_like_callout(cell) or FOREIGN.match(cell) for cell in cells)
    if meaning.words == {"line"} and field == "line_wire":
        # An order numbers its lines.
        return cells != [str(number + 1) for number in range(len(cells))]
    if not contested:
        return True
    if field in ("line_wire", "cross_wire", "sizes"):
        return share(cells, _WIRE.search) > 0 or share(cells, lambda cell: "." in cell) > 0.5
    if field in ("line_wires", "cross_wires", "wires"):
        return not share(cells, _WIRE.search) and not share(cells, lambda cell: "." in cell)
    if field in ("sheet_size", "spacings"):
        pairs = [levelled(cell) for cell in cells if not _WIRE.search(cell)]
        square = share(pairs, _SQUARE.fullmatch) > 0.3
        square = square or ("wwr" in meaning.words and share(pairs, _USUAL.fullmatch) == 1)
        return square if field == "spacings" else not square and share(pairs, _SHEET.match) > 0.5
    if field == "form":
        return share(cells, lambda cell: accepts("mats", field, cell)) > 0.5
    if field in ("wire_type", "line_type", "cross_type"):
        return share(cells, _KIND.fullmatch) > 0.5
    if field == "mark":
        return share(cells, lambda c: _KIND.fullmatch(c) or accepts("mats", "form", c)) <= 0.5
    if field == "quantity":
        return share(cells, str.isdigit) > 0.5 and meaning.words != {"number"}
    if field in ("member", "usage") and meaning.rank:
        return any(accepts("mats", field, cell) for cell in cells)
    return True


def _settle_width(chosen: dict[str, Column]) -> None:
    """A plain Width is the sheet's, unless the table describes members and has no Length."""
    width, sheet = chosen.get("width"), chosen.get("sheet_width")
    if not width or readings(width.label)[-1].words != {"width"}:
        return
    if sheet and readings(sheet.label)[-1].words == {"width"}:
        # The same width in a second unit.
        chosen["sheet_width"] = chosen.pop("width")
    elif not sheet:
        of_members = chosen.keys() & {"member", "usage", "depth", "legs"}
        if "sheet_length" in chosen or not of_members:
            chosen["sheet_width"] = chosen.pop("width")


@lru_cache(maxsize=4096)
def accepts(table: str, field: str, cell: str) -> bool:
    try:
        TABLE_MODELS[table].model_validate({field: cell})
    except ValidationError as error:
        return not any(item["loc"][:1] == (field,) for item in error.errors())
    return True
