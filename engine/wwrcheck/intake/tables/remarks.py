"""Remarks on a row: `epoxy coated`, `each face`, `lap 12"`, `replaces #4 @ 12`."""

import re

from wwrcheck.intake.extract import Extract, Leftover, Record
from wwrcheck.intake.figures import LAP_IN_SPACES, read_figures, take_bar_grade
from wwrcheck.intake.notes import overlap_of, sentences
from wwrcheck.intake.sighting import looks_like_callout, readable
from wwrcheck.intake.tables.columns import accepts, value_of
from wwrcheck.intake.tables.contents import CONVERTED, REPLACES, is_bars, is_wwr
from wwrcheck.intake.tables.qualifiers import EACH_FACE, ONE_LAYER
from wwrcheck.intake.topics import BAR_CALLOUT, WIRE_CALLOUT, topic_beside_mat
from wwrcheck.model.grammar.lists import LIST_START
from wwrcheck.model.notation import LENGTH, plain, quoted
from wwrcheck.model.source import Source

# Where a style ends and a remark in the same cell begins.
_AFTER_STYLE = re.compile(
    rf"[ ,;(+-]+(?=(?:{REPLACES.pattern}|{EACH_FACE.pattern}|{BAR_CALLOUT.pattern}"
    rf"|{WIRE_CALLOUT.pattern}|(?:W/ ?|WITH |ADD )?(?:(?:{LENGTH}|END|SIDE|MIN\.?) ){{0,3}}"
    rf"(?:LAP|OVERLAP|SPLICE|COVER|CLR)|{ONE_LAYER.pattern}|OMIT|REMOVE|EVERY|BUTT|DOUBLE"
    r"|(?:ONE|1) MAT\b|(?:TOP|BOTTOM|\w+ FACE) ONLY))",
    re.I,
)
_MAY_HAVE_REMARK = re.compile(r"[A-Za-z]{3}|[#&@]|E\.?F", re.I)
_GRADE = re.compile(r"\bGR(?:ADE|\.)? ?([0-9]{2})\b")
# `4" slab on grade`.
_THICK_SLAB = re.compile(rf"({LENGTH}) (?:THICK |THK\.? )?((?:SLAB|SOG|TOPPING).*)")
_NAMES_MATERIAL = re.compile(r"^GR|EPOXY|GALV|ZINC|STAINL|COAT|BLACK|BRIGHT|BARE|SHEET|FLAT|ROLL")
_HOOKED = re.compile(
    r"(?:STD\.? |STANDARD )?HOOK(?:ED|S)?(?: (?:AT )?(?:(?:EACH|EA\.?|BOTH) )?ENDS?)?"
)
# `Cross wires are holding wires only`, `transverse wires non-structural`.
_HOLDING = re.compile(
    r"(CROSS|TRANS|LINE|LONG)[A-Z.]* WIRES? (?:ARE |FOR )*(?:HOLDING(?: WIRES)?|NON-?STRUCTURAL)"
    r"(?: ONLY)?"
)
# `One mat each face`, `2 layers required`.
_TWO_LAYERS = re.compile(
    rf"(?:PROVIDE |ONE |MAT |LAYER |AT )*{EACH_FACE.pattern}(?: (?:REQUIRED|REQ'?D|PROVIDED|TYP))?"
)
_LAYERS_FIRST = re.compile(r"\(?([1-4])\)? ?LAYERS?(?: OF)? ", re.I)


def part_remark_from_style(record: Record, extract: Extract) -> None:
    """The style's grammar passes over other words, so they are taken out and read as a remark."""
    style, place = record.values.get("style", ""), record.place("style")
    if not _MAY_HAVE_REMARK.search(style):
        return
    arrow = CONVERTED.search(style)
    if arrow and is_bars(bars := style[: arrow.start()].rstrip(" ,;:")):
        record.put("bars_remark", f"Replaces {bars}", place)
        style = record.values["style"] = style[arrow.end() :]
    if layers := _LAYERS_FIRST.match(style):
        record.put("layers", layers[1], place)
        style = record.values["style"] = style[layers.end() :]
    for end in _AFTER_STYLE.finditer(style[:1000]):
        if looks_like_callout(head := style[: end.start()]) and head.count("(") == head.count(")"):
            record.values["style"] = head
            remark = style[end.end() :].removesuffix(")" if "(" in end[0] else "")
            record.put("style_remark", remark, place)
            return
    if readable(style) and re.search(r"(?i)LAP|SPLICE|COVER|# ?[0-9]+ ?(?:@|AT)", style):
        extract.leave(place, style, near_mat=True)


def read_lists(record: Record) -> None:
    """A spacing list may stand among the remarks, and is part of the style."""
    if LIST_START.match(plain(record.values.get("remarks", ""))) and "lists" not in record.values:
        record.put("lists", record.values.pop("remarks"), record.place("remarks"))


def read_remarks(record: Record, unit: str, extract: Extract) -> None:
    for field in ("bars_remark", "style_remark", "lap_remark", "remarks"):
        for sentence in sentences(record.values.pop(field, "")):
            place = record.place(field)
            pieces = [sentence] if _meaning(sentence, unit) else re.split(r",(?![0-9])", sentence)
            for piece in pieces:
                _read_piece(piece.strip(), record, place, unit, extract)


def _read_piece(piece: str, record: Record, place: Source, unit: str, extract: Extract) -> None:
    values = _meaning(piece, unit)
    if LAP_IN_SPACES in values:
        overlap = overlap_of(record, values[LAP_IN_SPACES])
        values = {"cross_wire_overlap": overlap} if overlap else {}
    if cause := "" if values else _bears_on_mat(plain(piece), record):
        extract.doubt(place, f"{_subject(record)}: {quoted(piece)} is not read, and {cause}", piece)
    elif not values and not _repeats_style(piece, record):
        extract.leftovers.append(Leftover(place, piece, "", True, subject=_subject(record)))
    for column, value in values.items():
        if column in record.values and not _is_same(column, record.values[column], value):
            reason = f"{_subject(record)}: the remark gives another {column} than the row"
            extract.doubt(place, reason, piece)
        elif column in ("grade", "coating", "form"):
            record.noted[column] = value, place
        elif column not in record.values:
            record.put(column, value, place)


def _bears_on_mat(words: str, record: Record) -> str:
    if re.search(r"\bHOOK", words):
        return "speaks of hooks"
    letters = set(re.findall(r"([WD]) ?[0-9]", plain(record.values.get("style", ""))))
    plain_wire = re.search(r"\b(?:SMOOTH|PLAIN (?:WIRE|WW|MESH))", words)
    if ("DEFORMED" in words and letters == {"W"}) or (plain_wire and letters == {"D"}):
        return "names another kind of wire than the style"
    return ""


def _subject(record: Record) -> str:
    return str(record.values.get("mark") or record.values.get("id", ""))


def _meaning(piece: str, unit: str) -> dict[str, object]:
    piece = piece.strip(" .")
    words = plain(piece)
    if replaces := REPLACES.match(piece):
        steel = piece[replaces.end() :]
        whole = not re.search(r"LAP|SPLICE|COVER|\bADD\b", words)
        return {"specified": steel} if whole and (is_bars(steel) or is_wwr(steel)) else {}
    if _TWO_LAYERS.fullmatch(words):
        return {"layers": 2}
    if ONE_LAYER.fullmatch(words):
        return {"layers": 1}
    if (slab := _THICK_SLAB.fullmatch(words)) and accepts("mats", "member", slab[2]):
        return {"thickness": slab[1], "member": slab[2]}
    if holding := _HOLDING.fullmatch(words):
        return {"holding": "cross" if holding[1] in ("CROSS", "TRANS") else "line"}
    if _HOOKED.fullmatch(words):
        return {"anchorage": "hook"}
    if grades := _both_grades(words):
        return grades
    fields = ("grade",) if words.startswith("GR") else ("coating", "form")
    for field in fields if _NAMES_MATERIAL.search(words) else ():
        if accepts("mats", field, piece):
            return {field: piece}
    return read_figures(words, unit) if len(words) < 500 else {}


def _both_grades(words: str) -> dict[str, object]:
    """`Gr. 80 wire for Gr. 60 bars`, where there is no other figure."""
    of_bars, rest = take_bar_grade(words)
    found = _GRADE.findall(rest)
    if not of_bars or len(found) > 1 or re.search("[0-9]", _GRADE.sub("", rest)):
        return {}
    if topic_beside_mat(rest):
        return {}
    return {"specified_grade": f"{of_bars:g}"} | ({"grade": found[0]} if found else {})


def _is_same(column: str, first: object, second: object) -> bool:
    ours, theirs = (value_of(column, str(value)) for value in (first, second))
    if column == "specified":
        return re.sub(r"[ \"]|O\.?C\.?", "", plain(str(first))) == re.sub(
            r"[ \"]|O\.?C\.?", "", plain(str(second))
        )
    return ours == theirs


def _repeats_style(piece: str, record: Record) -> bool:
    return looks_like_callout(piece) and same_wires(piece, record.values.get("style", ""))


def same_wires(first: str, second: str) -> bool:
    """Whether two callouts have the same wires, and the first says nothing else of steel."""
    ours, theirs = readable(first), readable(second)
    if not ours or not theirs or _AFTER_STYLE.search(first):
        return False
    return (ours.line, ours.cross) == (theirs.line, theirs.cross)
