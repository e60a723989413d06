"""The columns that give the steel on the drawings, and their joining into one `specified`."""

import re
from dataclasses import replace
from functools import lru_cache

from wwrcheck.intake.extract import Record
from wwrcheck.intake.tables import qualifiers
from wwrcheck.intake.tables.bar_words import take_words, word_columns
from wwrcheck.intake.tables.columns import Column, meanings
from wwrcheck.intake.tables.contents import (
    BAR_SIZE,
    NAMES_WIRE,
    REPLACES,
    Samples,
    is_bars,
    is_wires,
    is_wwr,
    share,
)
from wwrcheck.intake.tables.headings import readings, words_of
from wwrcheck.intake.tables.qualifiers import MAYBE_SPECIFIED, SPECIFIED, qualified
from wwrcheck.model.notation import plain

# Bars that stand beside the mats, and are not what they replace.
_EXTRA = re.compile(
    r"\b(?:ADD(?:ED|ITIONAL|'?L)?|EXTRA|DOWELS?|TRIM|EDGE|CORNER|SUPPORT|CHAIRS?|LOOSE|SUPPLEMENT\w*"
    r"|OPENINGS?|REMAIN\w*|OTHERS|SPLICE|PERIMETER|DIAGONALS?)\b"
)
_TIES = re.compile(r"\b(?:TIES?|STIRRUPS?|HOOPS?)\b")
_EACH = re.compile(f"{qualifiers.EACH_WAY.pattern}|{qualifiers.EACH_FACE.pattern}")
_BY_JOB = {qualifiers.LONG: "MAIN", qualifiers.TRANS: "TEMP."}
_OF_EACH_BAR = re.compile(r"(?<!NON-)(?<!NON )\b(?:EPOXY|GALVANIZED|GALV|STAINLESS|HOOKED)\b")
_COMPANIONS = {
    "bar_spacing": ({"spacing"}, {"spacing", "max"}, {"at"}),
    "bar_count": ({"quantity"}, {"number"}),
    "specified_grade": ({"grade"}, {"fy"}, {"yield"}, {"yield", "strength"}),
    "specified_area": ({"area"}, {"steel", "area"}, {"area", "standard"}),
}


def find_bars(labels: dict[int, str], samples: Samples) -> dict[str, Column]:
    """By field: `specified`, with `bar_spacing` and so on; a second callout's end in ` 2`."""
    found: dict[str, Column] = {}
    callouts = _callout_columns(labels, samples)
    for number, index in enumerate(callouts, 1):
        ending = f" {number}" if number > 1 else ""
        companions = _companions(index, labels, samples)
        placed = [c.label for name, c in companions.items() if name.startswith("bar")]
        label = " ".join([labels[index], *_EACH.findall(plain(" ".join(placed)))])
        words = _words(label, [labels[other] for other in callouts])
        found[f"specified{ending}"] = Column(index, labels[index], words=words)
        for field, column in companions.items():
            if all(column.index != known.index for known in found.values()):
                found.setdefault(field + (ending if field.startswith("bar") else ""), column)
    if not found:
        return _areas(labels, samples)
    used = {column.index for column in found.values()}
    free = {index: label for index, label in labels.items() if index not in used}
    return found | word_columns(
        free, samples, min(_mat_columns(free, samples), default=max(labels) + 1)
    )


def _areas(labels: dict[int, str], samples: Samples) -> dict[str, Column]:
    """With no bars named, the design may be given as an area for each direction."""
    found: dict[str, Column] = {}
    for index, label in labels.items():
        heading, part = qualified(label), _part(label)
        if heading.side == SPECIFIED and part and part[0] == "specified_area" and samples[index]:
            field = f"specified {len(found) + 1}" if found else "specified"
            words = f"{heading.way} {heading.face.upper()}".strip()
            found[field] = Column(index, label, part[1] or "IN2/FT", words=words)
    return found


def _callout_columns(labels: dict[int, str], samples: Samples) -> list[int]:
    """One for each face and way. Where two compete, the heading decides."""
    mats = _mat_columns(labels, samples)
    offers = [
        index
        for index, label in labels.items()
        if not _EXTRA.search(plain(label)) and _gives_design(index, label, samples[index], mats)
    ]
    offers = [index for index in offers if not _TIES.search(plain(labels[index]))] or offers
    best: dict[tuple[str, str], int] = {}
    for index in sorted(offers, key=lambda index: _rank(labels[index])):
        heading = qualified(labels[index])
        best.setdefault((heading.face, heading.way), index)
    return sorted(best.values())


def _mat_columns(labels: dict[int, str], samples: Samples) -> list[int]:
    """`WWR required` gives the mats only where no other column does."""
    mats = [index for index in labels if _gives_mats(labels[index], samples[index])]
    return [index for index in mats if qualified(labels[index]).side != MAYBE_SPECIFIED] or mats


def _rank(label: str) -> tuple[bool, bool]:
    side = qualified(label).side
    return side != SPECIFIED, side != MAYBE_SPECIFIED


def _gives_mats(label: str, cells: list[str]) -> bool:
    # The wall `W1` is spelled as a wire is.
    names = any(each.field in ("mark", "location") for each in meanings("mats", label))
    wwr = any(is_wwr(cell) or (is_wires(cell) and not names) for cell in cells if not is_bars(cell))
    return wwr and qualified(label).side != SPECIFIED


def _gives_design(index: int, label: str, cells: list[str], mats: list[int]) -> bool:
    heading = qualified(label)
    if index in mats:
        # Bars among styles: the design, if another column gives the mats.
        return len(mats) > 1 and any(map(is_bars, cells)) and heading.side != qualifiers.PROPOSED
    if share(cells, is_bars) >= 0.5:
        return True
    if heading.side in (SPECIFIED, MAYBE_SPECIFIED) and any(is_wwr(c) or is_bars(c) for c in cells):
        return True
    return _holds_sizes(label, cells)


def _holds_sizes(label: str, cells: list[str]) -> bool:
    fields = {meaning.field for meaning in meanings("mats", label)}
    if not label or NAMES_WIRE.search(plain(label)) or fields & {"enclosed_bar", "mark"}:
        return False
    words = words_of(label)
    numbered = words >= {"bar", "size"} or (
        words >= {"bar", "number"} and words_of(qualified(label).rest) == {"number"}
    )
    sizes = [f"#{cell}" if numbered and cell.isdigit() else cell for cell in cells]
    return share(sizes, BAR_SIZE.fullmatch) > 0.5


def _words(label: str, labels: list[str]) -> str:
    """What the heading adds to each callout under it, such as `VERT. E.F.`."""
    heading, text = qualified(label), plain(label)
    way = heading.way
    ways = {qualified(other).way for other in labels}
    if way == "E-W" and "N-S" not in ways:
        way = "E.W."
    elif way in _BY_JOB and not re.search("LONG|LINE|LENGTH|TRANS|CROSS", text):
        # `Main bars` does not say that they run along the mat, and alone it says nothing.
        way = _BY_JOB[way] if len(ways) > 1 else ""
    elif qualifiers.EACH_WAY.search(text):
        way = "E.W."
    face = "E.F." if qualifiers.EACH_FACE.search(text) else heading.face.upper()
    return " ".join(filter(None, (way, face, *_OF_EACH_BAR.findall(text))))


def _companions(index: int, labels: dict[int, str], samples: Samples) -> dict[str, Column]:
    """The spacing, count, grade and area that stand beside a column of bars."""
    own = qualified(labels[index])
    lacks_spacing = share(samples[index], lambda cell: re.search("@| AT ", plain(cell))) < 0.5
    before_mats = any(other > index and any(map(is_wwr, samples[other])) for other in labels)
    found: dict[str, Column] = {}
    for step in (1, -1):
        other = index + step
        while other in labels and (part := _part(labels[other])):
            heading = qualified(labels[other])
            named = _is_of_design(heading.side, part[0])
            unnamed = not heading.side and _belongs(part[0], step, lacks_spacing, before_mats)
            alike = heading.way in ("", own.way) and heading.face in ("", own.face)
            if part[0] in found or not alike or not (named or unnamed):
                break
            found[part[0]] = Column(other, labels[other], part[1])
            other += step
    return found


def _is_of_design(side: str, field: str) -> bool:
    """`As designed: Spacing` is the bars'. `As required` is a column of its own."""
    return side == SPECIFIED or (side == MAYBE_SPECIFIED and field != "specified_area")


def _belongs(field: str, step: int, lacks_spacing: bool, before_mats: bool) -> bool:
    """Whether a bare Spacing, Grade or Area is the bars'. At the row's end it is the mat's."""
    if step < 0 or field == "bar_count":
        return False
    return lacks_spacing if field == "bar_spacing" else before_mats


def _part(label: str) -> tuple[str, str] | None:
    """The companion's field and its unit."""
    for heading in readings(_EACH.sub("", qualified(label).rest).replace("()", "")):
        for field, spellings in _COMPANIONS.items():
            if heading.words - {"reinforcement"} in spellings:
                return field, heading.unit
    return None


def with_faces_of(columns: dict[str, Column], face: str, own: set[int]) -> dict[str, Column]:
    """In a table that was split by face, the face's own bars keep its name."""
    return {
        field: replace(column, words=f"{column.words} {face.upper()}".strip())
        if field.split()[0] == "specified" and column.index in own
        else column
        for field, column in columns.items()
    }


def join_bars(record: Record, columns: dict[str, Column], face: str = "") -> None:
    """Makes one `specified` of the row's callouts, each with the words of its heading."""
    values, callouts = record.values, []
    for field in (field for field in columns if field.split()[0] == "specified"):
        ending = field.removeprefix("specified")
        spacing, count = (values.pop(name + ending, "") for name in ("bar_spacing", "bar_count"))
        if cell := values.pop(field, ""):
            record.sources.setdefault("specified", record.place(field))
            callouts += [_callout(line, spacing, count, columns[field]) for line in _lines(cell)]
    values.pop("specified_area", None)
    # A column that the two faces share may give the bars of both.
    callouts = [c for c in callouts if not face or qualifiers.take_face(c)[0] in ("", face)]
    words = take_words(record, columns, bool(callouts))
    if callouts:
        values["specified"] = ", ".join(callout + words for callout in callouts)


@lru_cache(maxsize=1024)
def _lines(cell: str) -> list[str]:
    """One cell may hold several callouts, under one another or between commas."""
    cell = REPLACES.sub("", cell, count=1) if REPLACES.match(cell) else cell
    lines = [line.strip() for line in re.split(r"[\n;]|, (?=\(?[0-9]*\)? ?#)", cell)]
    return lines if len(lines) > 1 and all(map(is_bars, lines)) else [cell]


def _callout(cell: str, spacing: str, count: str, column: Column) -> str:
    if cell.isdigit():
        cell = f"#{cell}"
    if count and BAR_SIZE.fullmatch(cell):
        cell = f"({count.strip('()')}) {cell}"
    if spacing and not re.search(r"@|\bAT\b", cell.upper()):
        cell = f"{cell} @ {spacing.lstrip('±~@ ')}"
    return with_words(cell, column.words)


def with_words(callout: str, words: str) -> str:
    """Adds a way or a face, unless the callout has its own."""
    if not words:
        return callout
    own, kinds = plain(callout), _OF_EACH_BAR.findall(words)
    face, way = qualifiers.take_face(_OF_EACH_BAR.sub("", words).strip())
    if "E.F." in way:
        face, way = "E.F.", way.replace("E.F.", "").strip()
    has_way = qualifiers.take_way(own)[0] or qualifiers.EACH_WAY.search(own)
    has_face = qualifiers.take_face(own)[0] or qualifiers.EACH_FACE.search(own)
    added = ("" if has_way else way, "" if has_face else face.upper(), *kinds)
    return " ".join(filter(None, (callout, *added)))
