"""General notes, such as ALL WWR TO BE ASTM A1064, GRADE 80, which speak for many mats."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from wwrcheck.intake.harvest import Harvest, Record
from wwrcheck.intake.sighting import WWR_WORD, readable
from wwrcheck.model.grammar import material
from wwrcheck.model.grammar.remainder import MAX_CALLOUT, Remainder
from wwrcheck.model.notation import plain, quoted
from wwrcheck.model.source import Source
from wwrcheck.model.style import CalloutError

HINT = re.compile(
    r"GR(?:ADE|\.| ?[0-9])|ASTM|A ?-?1064|KSI|[0-9],?000 ?PSI|EPOXY|GALV|STAINL|UNCOAT"
)
_SENTENCE_END = re.compile(
    r"(?<!GR)(?<!\bNO)(?<!MIN)(?<!\.[A-Z])\. |;|(?:^|(?<=[:.] ))[0-9]{1,2}[.)] | [1-9][.)] "
)
_WIRE = re.compile(r"\b(?:WIRES?|MATS?|A[ -]?(?:1064|185|497))(?![0-9A-LN-Z])")
_LABELLED = re.compile(r"(?:NOTES?:? )?(?:ALL )?(?:MATERIAL|STEEL|GRADE|GR\.?|COATING|FINISH)[ :=]")
OTHER_STEEL = re.compile(
    r"\b(?:RE)?BARS?\b|\bA[ -]?(?:615|706|992|36|416|572|500|325|653)(?![0-9])"
    r"|\bF ?1554|BOLT|STRAND"
    r"|\bTIE WIRE|CHAIR|DOWEL|CONCRETE|PLATE|DECK|STUD|\bRODS?\b|SUPPORTS|STRUCTURAL STEEL"
)
_FOR_SOME = re.compile(
    r"\b(?:EXCEPT|ONLY|WHERE|IF|MAY|MARKED|DENOTES?|INDICATES?|LARGER|SMALLER|NOT|NO|EXCEED|MAX\w*"
    r"|AVAILABLE|(?:MATS?|WWR|WWF|REINFORCEMENT|FABRIC) (?:IN|AT|FOR|ON))\b"
    r"|\b(?:MATS?|MARKS?|TYPES?) (?!A ?-?[0-9]{3}|GR|FY|[0-9,]+ ?[KP]SI)[A-Z]{0,3}[0-9]"
    r"|\b(?:WALL|SLAB|FOOTING|DECK|BEAM|COLUMN|TOPPING|BALCONY|EXTERIOR|TOP|BOTTOM|BENT)"
    r" (?:MATS?|WW[RFM]|MESH|FABRIC|WIRES?|WELDED|REINF)"
    r"|\b(?:AT|IN|FOR|ON) (?:THE |ALL )?(?:WALL|SLAB|FOOTING|DECK|BEAM|COLUMN|TOPPING|BALCON"
    r"|EXTERIOR|EXPOSED|LEVEL|ROOF|RAMP|PARKING|GARAGE|STAIR)"
    r"|\b(?!A-?[0-9]{2,4}M?\b|GR-?[0-9])[A-Z]{1,4}-[A-Z]?[0-9]{1,3}[A-Z]?\b"
)
_FOR_ALL = re.compile(r"\b(?:ALL|SHALL|TO BE)\b|^(?:COATING|FINISH|MATERIAL)")
_KINDS = {"W": re.compile(r"\b(?:PLAIN|SMOOTH)\b(?! FINISH)"), "D": re.compile(r"\bDEFORMED\b")}
_WEAKEST_WIRE = 56
_UNLESS = re.compile(r"(?:UNLESS|EXCEPT (?:AS|WHERE)) (?:OTHERWISE )?\w+|U\.?[NO]\.?[NO]\b")


@dataclass(frozen=True, slots=True)
class Note:
    column: str
    value: object
    source: Source
    kind: str = ""
    """W or D, where the note speaks only of plain or of deformed wire."""


def stated(words: str) -> dict[str, object]:
    """The grade, standard and coating in some text. Raises CalloutError for two of one."""
    rest = Remainder(words[:MAX_CALLOUT])
    values = {
        "coating": material.find_coating(rest.text),
        "standard": material.take_standard(rest),
        "grade": material.take_grade(rest),
    }
    return {column: value for column, value in values.items() if value is not None}


def read_notes(paragraph: str, source: Source, harvest: Harvest) -> list[Note]:
    """Only a sentence about all the welded wire, and about no other steel, is taken."""
    notes = []
    for sentence in _SENTENCE_END.split(plain(paragraph)):
        sentence = sentence.strip()
        if not HINT.search(sentence):
            continue
        on_wire = WWR_WORD.search(sentence) or _WIRE.search(sentence)
        other_steel = OTHER_STEEL.search(sentence)
        if source.page and sentence.startswith(("*", "†")) and not other_steel:
            harvest.skip(source, f"the footnote {quoted(sentence)} is not applied to any mat")
            continue
        if not on_wire and (other_steel or not _LABELLED.match(sentence)):
            continue
        try:
            values = stated(sentence)
        except CalloutError as error:
            harvest.skip(source, f"the note {quoted(sentence)} is not applied: {error}")
            continue
        if not on_wire:
            # A bare MATERIAL: ASTM A36 or STEEL: GRADE 50 is some other part's.
            grade = values.get("grade")
            if "standard" in values or (isinstance(grade, float) and grade < _WEAKEST_WIRE):
                continue
        if not _FOR_ALL.search(sentence) and values.pop("coating", "none") != "none":
            harvest.skip(source, f"the coating in {quoted(sentence)} may not be for every mat")
        if values and (other_steel or _FOR_SOME.search(_UNLESS.sub("", sentence))):
            harvest.skip(source, f"the note {quoted(sentence)} may not be for every mat")
        else:
            kinds = [kind for kind, words in _KINDS.items() if on_wire and words.search(sentence)]
            kind = kinds[0] if len(kinds) == 1 else ""
            notes += [Note(column, value, source, kind) for column, value in values.items()]
    return notes


def apply_notes(notes: list[Note], mats: Iterable[Record], harvest: Harvest) -> None:
    """A note on plain or on deformed wire is for the mats that are wholly of that wire."""
    if not any(note.kind for note in notes):
        _apply(notes, mats, harvest)
        return
    by_kind: dict[str, list[Record]] = {}
    for mat in mats:
        style = readable(mat.values.get("style", ""))
        kinds = {str(way.wire)[0] for way in (style.line, style.cross)} if style else set()
        by_kind.setdefault("".join(sorted(kinds)), []).append(mat)
    for kind, group in by_kind.items():
        _apply([note for note in notes if note.kind in ("", kind)], group, harvest)
    for note in notes if "DW" in by_kind else ():
        if note.kind:
            reason = "this note is not applied to mats that have both plain and deformed wire"
            harvest.skip(note.source, reason)


def _apply(notes: list[Note], mats: Iterable[Record], harvest: Harvest) -> None:
    """A mat takes its own page's note, else the whole file's. Notes that differ give nothing."""
    by_place: dict[tuple[str, int | None], dict[object, Note]] = {}
    for note in notes:
        for page in {note.source.page, None}:
            by_place.setdefault((note.column, page), {}).setdefault(note.value, note)
    columns = sorted({note.column for note in notes})
    for mat in mats:
        for column in columns:
            if column in mat.values or column in mat.noted:
                continue
            found = by_place.get((column, mat.place().page)) or by_place[column, None]
            first, *others = found.values()
            if others:
                reason = f"this note gives another {column} than {first.source}; neither is applied"
                harvest.skip(others[0].source, reason)
            else:
                mat.noted[column] = first.value, first.source
