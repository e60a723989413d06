"""What each column holds, from its heading and, where that is vague, its cells."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from pydantic import ValidationError

from wwrcheck.intake.sighting import levelled, looks_like_callout
from wwrcheck.intake.tables.contents import is_wwr, share
from wwrcheck.intake.tables.headings import SYNONYMS, Heading, readings, words_of
from wwrcheck.intake.tables.qualifiers import (
    EACH_FACE,
    GRADE_IN_HEADING,
    MAYBE_SPECIFIED,
    PROPOSED,
    SPECIFIED,
    side_of,
    take_face,
    without_side,
)
from wwrcheck.model.grammar.designation import FOREIGN
from wwrcheck.model.notation import plain
from wwrcheck.model.package import MODELS, Exclusion, Row, ScheduledLap, UseColumns, columns

PROJECT_LISTS: dict[str, type[Row]] = {"excluded": Exclusion, "lap_schedule": ScheduledLap}
TABLE_MODELS = MODELS | PROJECT_LISTS
USE_COLUMNS = frozenset(columns(UseColumns))
_WIRE = re.compile(r"(?<![A-Z])M?[WD] ?-?[0-9]|[0-9] ?GA", re.I)
_SHEET = re.compile(r"[0-9].{0,9} ?(?:X|BY) ?[0-9]", re.I)
_SQUARE = re.compile(r'(1[0-8]|[2-9])"? ?X ?\1"?', re.I)
_USUAL = re.compile(r'(?:1[268]|[234689])"? ?X ?(?:1[268]|[234689])"?', re.I)
_KIND = re.compile(r"M?[WD]|PLAIN|SMOOTH|DEFORMED", re.I)
# `0.31`, `1,200 sf`, `8"`.
_MEASURED = re.compile(
    r"[0-9,]*\.[0-9]+(?: ?[a-z].*)?|[0-9,]{4,}|[0-9,]+ ?s[fq].*|[0-9 ./-]+(?:\"|in\.?)", re.I
)
_A_THICKNESS = re.compile(r"[4-9]|1[0-8]")
_PLURAL = re.compile(r"(?:PCS|PIECES|SHEETS|SHTS|MATS|PANELS)\.?", re.I)
_CENTERED = re.compile(r"CENT(?:ER|RE)E?D?|MID(?:DLE|[ -]DEPTH)?|[TB]")
_OF_WWR = re.compile(r"\b(?:WW[RF]|MESH|MATS?|MIN(?:IMUM)?|TYP(?:ICAL)?)\b\.? ?")
_OF_MEMBERS = {"thickness", "fc", "cover", "member", "location", "exposure"}
_BESIDE_A_JOB = re.compile(
    r"(?:(?:level|floor|type) )?\S*[0-9]\S*|\b(?:reinf\w*\.?|steel$|mesh|ww[rf])", re.I
)
_OWNER = re.compile(
    r"\b(?:SLAB|WALL|PANEL|TOPPING|FOOTING|FTG|STRUCTURAL|STEEL|REINF\w*|NOM(?:INAL)?)\b\.? ?"
)
_OWNED = {"thickness", "fc", "cover", "member", "usage", "exposure", "lap", "end_lap", "side_lap"}
_OWNED |= {f"{side}_{part}" for side in ("line", "cross") for part in ("wire", "spacing", "area")}
_REQUIRED = {"line_area": "line_required", "cross_area": "cross_required"}
# `Min. tensile` heads the standard's figure, and no test result.
A_LIMIT = re.compile(r"\b(?:MIN(?:IMUM)?|SPEC(?:IFIED)?|REQ(?:UIRED|'?D)?)\b")
_BAR_GRADE = 60
_QUALIFIED_RANK = 50
_NAMES_A_STYLE = {"style", "callout"}
_VAGUE = {"use", "application", "purpose", "function", "element", "finish", "material", "concrete"}


@dataclass(frozen=True, slots=True)
class Meaning:
    field: str
    rank: int
    """0 for the column's own name, and more for each synonym."""
    unit: str
    words: frozenset[str]

    @property
    def vague(self) -> bool:
        return self.rank > 0 and len(self.words) == 1 and bool(self.words & _VAGUE)


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    label: str
    unit: str = ""
    vague: bool = False
    """Under a heading such as Application, a cell that does not fit is no error."""
    inches: int | None = None
    """Beside a column of feet, the column of the odd inches."""
    words: str = ""
    """What its heading adds to each callout of bars, such as `VERT.`."""
    more: tuple[int, ...] = ()
    """The columns of a list's further items, as in Weld Shear 1, Weld Shear 2."""

    @property
    def indexes(self) -> tuple[int, ...]:
        return self.index, *self.more, *(() if self.inches is None else (self.inches,))


@cache
def _vocabulary(table: str) -> dict[frozenset[str], list[tuple[str, int]]]:
    synonyms = SYNONYMS.get("mats" if table == "defaults" else table, {})
    own = columns(TABLE_MODELS[table])
    vocabulary: dict[frozenset[str], list[tuple[str, int]]] = {}
    for field in own if table == "defaults" else dict.fromkeys([*own, *synonyms]):
        headings = [field] if field in own or field in ("remarks", "position") else []
        headings += synonyms[field].split(", ") if field in synonyms else []
        for rank, heading in enumerate(headings, 0 if field in own else 1):
            vocabulary.setdefault(words_of(heading), []).append((field, rank))
    return vocabulary


@lru_cache(maxsize=16384)
def meanings(table: str, label: str) -> tuple[Meaning, ...]:
    label = GRADE_IN_HEADING.sub("", label[:1000])
    if found := _look_up(table, readings(label), 0):
        return found
    if table == "certificates" and A_LIMIT.search(plain(label[:200])):
        return ()
    # `Lap provided` is a lap, and `Proposed WWR grade` a grade; the bars' own grade is not.
    words = plain(label[:200])
    rest, side = without_side(words), side_of(words)
    rank = _QUALIFIED_RANK * (1 if side == PROPOSED else 2)
    rests = (rest, _OF_WWR.sub("", rest)) if side != SPECIFIED else (rest,)
    for each in filter(None, rests):
        found = _look_up(table, readings(each), rank) if each != words else ()
        if found := tuple(_on_side(found, side, words)):
            return found
    # `Slab clear cover` is the cover, and `Reinf. purpose` the usage.
    found = _look_up(table, readings(_OWNER.sub("", rest)), 3 * _QUALIFIED_RANK)
    return tuple(each for each in found if each.field in _OWNED and _OWNER.search(rest))


def _look_up(table: str, headings: tuple[Heading, ...], rank: int) -> tuple[Meaning, ...]:
    for heading in headings:
        if found := _vocabulary(table).get(heading.words):
            return tuple(Meaning(name, n + rank, heading.unit, heading.words) for name, n in found)
    return ()


def _on_side(found: tuple[Meaning, ...], side: str, words: str) -> Iterator[Meaning]:
    for meaning in found:
        if side == SPECIFIED and meaning.field in ("grade", "fy"):
            yield replace(meaning, field="specified_grade")
        elif side == MAYBE_SPECIFIED and meaning.field in _REQUIRED:
            yield replace(meaning, field=_REQUIRED[meaning.field])
        elif side != SPECIFIED or (meaning.field in _OF_MEMBERS and "BAR" not in words):
            yield meaning


def assign(
    table: str, labels: dict[int, str], sample: Callable[[int], list[str]]
) -> dict[str, Column]:
    """Gives each field its best column, and each column one field."""
    feet = {index for index in labels if _feet_and_inches(labels, index)}
    whole = {index: label for index, label in labels.items() if index - 1 not in feet}
    chosen: dict[str, Column] = {}
    taken = set()
    for *_, index, meaning in sorted(_offers(table, whole, sample), key=lambda offer: offer[:4]):
        if meaning.field not in chosen and index not in taken:
            inches = index + 1 if index in feet else None
            chosen[meaning.field] = Column(
                index, labels[index], meaning.unit, meaning.vague, inches
            )
            taken.add(index)
    if table == "mats":
        _settle_footing_size(chosen)
        _settle_width(chosen)
        _settle_yield(chosen, sample)
    elif table == "uses" and "location" in chosen:
        chosen.setdefault("id", chosen["location"])
    elif table == "certificates":
        _gather_tests(chosen, labels)
    return chosen


def _offers(
    table: str, labels: dict[int, str], sample: Callable[[int], list[str]]
) -> Iterator[tuple[bool, bool, float, int, Meaning]]:
    """Each meaning that a column's cells allow, behind the keys that it sorts by."""
    for index, label in labels.items():
        found = meanings(table, label)
        cells = sample(index) if found else []
        for meaning in found:
            if meaning.words == {"mat"} and _is_other_number(meaning.field, label, cells):
                continue
            tested = table == "mats" or meaning.field in (*_ALWAYS, "id", "thickness")
            if not tested or _fits(meaning, cells, len(found) > 1):
                # Style goes first, since its cells prove it. An empty column goes last.
                yield not cells, meaning.field != "style", _order(meaning, cells), index, meaning


def _is_other_number(field: str, label: str, cells: list[str]) -> bool:
    """Numbers under Pcs count the mats, and those under Piece name them."""
    if field not in ("mark", "quantity") or share(cells, str.isdigit) < 1:
        return False
    return bool(_PLURAL.fullmatch(label)) == (field == "mark")


def _gather_tests(chosen: dict[str, Column], labels: dict[int, str]) -> None:
    """Weld shear is tested four times, and each result may have a column."""
    found = {
        index: meaning.unit
        for index, label in labels.items()
        for meaning in meanings(
            "certificates", re.sub(r"(?i)(?:test|no\.?)? ?#?[1-9]\b", "", label)
        )
        if meaning.field == "weld_shear"
    }
    if found:
        first, *more = found
        chosen["weld_shear"] = Column(first, labels[first], found[first], more=tuple(more))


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


def _fits(meaning: Meaning, cells: list[str], contested: bool) -> bool:
    """Line wires may head sizes or a count; Type may head marks, styles or W and D."""
    field = meaning.field
    if field == "style":
        return bool(meaning.words & _NAMES_A_STYLE) or any(map(_may_be_style, cells))
    if meaning.words == {"line"} and field == "line_wire":
        return _are_sizes(cells)
    if field == "sizes" and meaning.words & {"diameter", "wwr"}:
        return share(cells, _WIRE.search) > 0.5
    if field == "sizes" and "wire" in meaning.words and share(cells, _SHEET.match) > 0.5:
        return True
    if field == "location" and meaning.words <= {"slab", "wall"} and _are_thicknesses(cells):
        return False
    if field in ("line_area", "cross_area") and "wire" in meaning.words:
        # In square inches alone it is the area of one wire.
        return not meaning.unit or "/" in meaning.unit
    if field in _ALWAYS:
        return _ALWAYS[field](cells)
    return not contested or _wins(meaning, cells)


def _wins(meaning: Meaning, cells: list[str]) -> bool:
    """Whether the cells bear out this one of a heading's several meanings."""
    field = meaning.field
    if field in ("sheet_size", "spacings"):
        return _pairs_fit(meaning, cells)
    if field == "quantity":
        return share(cells, str.isdigit) > 0.5 and meaning.words != {"number"}
    if field in ("member", "usage"):
        # Under Member or Use may stand `TP1`, which is a location.
        places = not meaning.rank and share(cells, re.compile("[0-9]").search) < 0.5
        return places or any(accepts("mats", field, cell) or job_in(cell) for cell in cells)
    return field not in _IF_CONTESTED or _IF_CONTESTED[field](cells)


def job_in(cell: str) -> dict[str, str]:
    """The member and usage among other words: `Footing F7`, `Topping - temperature steel`."""
    found: dict[str, str] = {}
    for piece in re.split(r" - |[,;:()]", cell[:200]):
        words = _BESIDE_A_JOB.sub(" ", piece).strip(" ,-")
        for field in ("member", "usage") if words != cell else ():
            if accepts("mats", field, words) and found.setdefault(field, words) != words:
                return {}
    return found


def _may_be_style(cell: str) -> bool:
    return bool(is_wwr(cell) or FOREIGN.match(cell))


def _pairs_fit(meaning: Meaning, cells: list[str]) -> bool:
    """`6x6` is a mesh, and `8x20` a sheet."""
    pairs = [levelled(cell) for cell in cells if not _WIRE.search(cell)]
    square = share(pairs, _SQUARE.fullmatch) > 0.3
    square = square or ("wwr" in meaning.words and share(pairs, _USUAL.fullmatch) == 1)
    if meaning.field == "spacings":
        return square
    return not square and share(pairs, _SHEET.match) > 0.5


def _are_sizes(cells: list[str]) -> bool:
    return share(cells, _WIRE.search) > 0 or share(cells, lambda cell: "." in cell) > 0.5


def _are_counts(cells: list[str]) -> bool:
    return not any(_WIRE.search(cell) or _SHEET.match(cell) or "." in cell for cell in cells)


def are_coatings(cells: list[str]) -> bool:
    coatings = {value_of("coating", cell) for cell in cells}
    return None not in coatings and bool(coatings - {"none"})


def _are_forms(cells: list[str]) -> bool:
    return share(cells, lambda cell: accepts("mats", "form", cell)) > 0.5


def _are_marks(cells: list[str]) -> bool:
    other = share(cells, lambda cell: _KIND.fullmatch(cell) or accepts("mats", "form", cell))
    return other <= 0.5 and not _are_faces(cells) and share(cells, looks_like_callout) <= 0.5


def _are_faces(cells: list[str]) -> bool:
    words = [plain(cell) for cell in cells]
    return (
        share(
            words,
            lambda w: take_face(w)[1] == "" or _CENTERED.fullmatch(w) or EACH_FACE.fullmatch(w),
        )
        > 0.5
    )


def _are_layers(cells: list[str]) -> bool:
    """Layer may head a count, or Top and Bottom."""
    return not any(face and not rest for face, rest in map(take_face, cells))


def _are_places(cells: list[str]) -> bool:
    """Area may head places or square feet, and Slab its mark or its thickness."""
    return share(cells, _MEASURED.fullmatch) < 0.5 and not _are_faces(cells)


def _are_thicknesses(cells: list[str]) -> bool:
    """Under Slab, 4 and 6 are inches. Slabs that are numbered start at 1."""
    return share(cells, _A_THICKNESS.fullmatch) == 1


_ALWAYS = {"position": _are_faces, "location": _are_places, "layers": _are_layers}
_IF_CONTESTED: dict[str, Callable[[list[str]], bool]] = {
    **dict.fromkeys(("line_wire", "cross_wire", "sizes"), _are_sizes),
    **dict.fromkeys(("line_wires", "cross_wires", "wires"), _are_counts),
    **dict.fromkeys(
        ("wire_type", "line_type", "cross_type"), lambda cells: share(cells, _KIND.fullmatch) > 0.5
    ),
    "form": _are_forms,
    "mark": _are_marks,
    "id": _are_places,
    "thickness": lambda cells: share(cells, _MEASURED.fullmatch) > 0.5 or _are_thicknesses(cells),
}


def _settle_yield(chosen: dict[str, Column], sample: Callable[[int], list[str]]) -> None:
    """On a manufacturer's schedule Fy is the wire's grade. Spelled `fy`, it is the design's."""
    column = chosen.get("fy")
    if (
        not column
        or "grade" in chosen
        or column.label == "fy"
        or "design" in words_of(column.label)
    ):
        return
    values = [value_of("grade", f"{cell} {column.unit}") for cell in sample(column.index)]
    if all(isinstance(value, float) and value > _BAR_GRADE for value in values):
        chosen["grade"] = chosen.pop("fy")


def _settle_footing_size(chosen: dict[str, Column]) -> None:
    """Beside a footing's mark, a plain Size or Length is the footing's, and D its thickness."""
    if not _is_by_footing(chosen):
        return
    for field in chosen.keys() & {"sheet_size", "sheet_length", "sheet_width"}:
        if not readings(chosen[field].label)[-1].words & {"mat", "wwr"}:
            del chosen[field]
    if "thickness" not in chosen and "depth" in chosen and chosen["depth"].label[0] == "D":
        chosen["thickness"] = chosen.pop("depth")


def _is_by_footing(chosen: dict[str, Column]) -> bool:
    return "location" in chosen and "footing" in words_of(chosen["location"].label)


def _settle_width(chosen: dict[str, Column]) -> None:
    """A plain Width is the sheet's, unless the table describes members and has no Length."""
    width, sheet = chosen.get("width"), chosen.get("sheet_width")
    if not width or readings(width.label)[-1].words != {"width"} or _is_by_footing(chosen):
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


@lru_cache(maxsize=4096)
def value_of(field: str, cell: str) -> object:
    """A cell as a mat's column would hold it. None where it cannot."""
    try:
        return getattr(TABLE_MODELS["defaults"].model_validate({field: cell}), field)
    except ValidationError:
        return None
