"""General notes, such as ALL WWR TO BE ASTM A1064, GRADE 80, which speak for many mats."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from wwrcheck.intake import topics
from wwrcheck.intake.extract import Extract, Leftover, Record
from wwrcheck.intake.figures import LAP_IN_SPACES, read_figures, take_bar_grade
from wwrcheck.intake.same_style import stated_in
from wwrcheck.intake.sighting import WWR_WORD, readable
from wwrcheck.model.grammar import material
from wwrcheck.model.grammar.remainder import MAX_CALLOUT, Remainder
from wwrcheck.model.notation import plain
from wwrcheck.model.package import MAT_COLUMNS
from wwrcheck.model.source import Source
from wwrcheck.model.style import CalloutError

HINT = re.compile(
    r"GR(?:ADE|\.| ?[0-9])|ASTM|A ?-?1064|KSI|[0-9],?[05]00 ?PSI|MPA|EPOXY|GALV|STAINL|UNCOAT"
    r"|LAP|SPLIC|COVER|F ?['’] ?C|\bF[CY]\b"
)
_ABBREVIATIONS = "GR NO MIN MAX IN FT TYP CLR EA REINF LONG TRANS VERT HORIZ BOT SEC CONT GA"
# A full stop that ends no abbreviation, a semicolon, or the number of the next note.
_SENTENCE_END = re.compile(
    "".join(rf"(?<!\b{word})" for word in _ABBREVIATIONS.split())
    + r"(?<!\.[A-Z])\. |;|(?:^|(?<=[:.] ))[0-9]{1,2}[.)] |(?<!LAP)(?<!COVER) [1-9][.)] "
    r"|(?<=[\"N] (?:MIN|TYP|CLR))\. (?=ALL|PROVIDE|SUPPORT|PLACE|TIE|SEE|DO |USE|MATS|WW|CHAIR)",
    re.I,
)
_WIRE = re.compile(r"\b(?:WIRES?|MATS?|A[ -]?(?:1064|185|497))(?![0-9A-LN-Z])")
_LABELED = re.compile(
    r"(?:NOTES?:? )?(?:ALL )?(?:MATERIALS?|STEEL|GRADE|GR\.?|COATING|FINISH)[ :=]"
)
# `12" LAP` or `2" CLR` by itself is a dimension of one detail.
_DIMENSION = re.compile(r"[0-9](?!.*\b(?:TYP|MIN|ALL))|(?!.*(?:LAP|SPLICE|COVER|PSI|MPA|KSI|F'?C))")
_LEAST = re.compile(r"\b(?:MIN|LEAST|LESS)")
OTHER_STEEL = re.compile(
    r"\b(?:RE)?BARS?\b|\bA[ -]?(?:615|706|992|36|416|572|500|325|653)(?![0-9])"
    r"|\bF ?1554|BOLT|STRAND"
    r"|\bTIE WIRE|CHAIR|DOWEL|CONCRETE|PLATE|DECK|STUD|\bRODS?\b|SUPPORTS|STRUCTURAL STEEL"
)
# A note that is not for every mat: `EXCEPT`, `MATS AT`, `WALL MATS`.
_FOR_SOME = re.compile(
    r"\b(?:EXCEPT|ONLY|WHERE|IF|MAY|MARKED|DENOTES?|INDICATES?|LARGER|SMALLER|NOT|NO|EXCEED|MAX\w*"
    r"|AVAILABLE|(?:MATS?|WWR|WWF|REINFORCEMENT|FABRIC) (?:IN|AT|FOR|ON))\b"
    r"|\b(?:MATS?|MARKS?|TYPES?) (?!A ?-?[0-9]{3}|GR|FY|[0-9,]+ ?[KP]SI)[A-Z]{0,3}[0-9]"
    r"|\b(?:MAT|MARK) [A-Z](?: (?!MIN)|$)"
    r"|\b(?:WALL|SLAB|FOOTING|DECK|BEAM|COLUMN|TOPPING|BALCONY|EXTERIOR|TOP|BOTTOM|BENT)"
    r" (?:MATS?|WW[RFM]|MESH|FABRIC|WIRES?|WELDED|REINF)"
    r"|\b(?:AT|IN|FOR|ON) (?:THE |ALL )?(?:WALL|SLAB|FOOTING|DECK|BEAM|COLUMN|TOPPING|BALCON"
    r"|EXTERIOR|EXPOSED|LEVEL|ROOF|RAMP|PARKING|GARAGE|STAIR)"
    r"|\b(?!A-?[0-9]{2,4}M?\b|GR-?[0-9])[A-Z]{1,4}-[A-Z]?[0-9]{1,3}[A-Z]?\b"
)
# `replace the bars below with WWR`: what follows is said of the WWR.
_BARS_REPLACED = re.compile(
    r"^[^0-9]*\b(?:REPLAC|CONVERT|SUBSTITUT)\w* [^0-9]*\b(?:WITH|BY|TO) (?=WW|WELDED)"
)
_FOR_ALL = re.compile(r"\b(?:ALL|SHALL|TO BE)\b|^(?:COATING|FINISH|MATERIAL)")
_KINDS = {"W": re.compile(r"\b(?:PLAIN|SMOOTH)\b(?! FINISH)"), "D": re.compile(r"\bDEFORMED\b")}
_NOT_A_TITLE = re.compile(
    r"\b(?:ALL|SHALL|EXCEPT|ONLY|WHERE|IF|MAY|NOT?|BARS?|REBAR|NOTES?)\b|^[*†]|^MATERIAL"
    r"|\b[A-Z]{1,2}-?[0-9]{1,2}\b(?<!GR[0-9]{2})"
)
_YIELD = re.compile(r"(?:MIN(?:IMUM|\.)? )?(?:F ?Y|YIELD)\b", re.I)
# `finish grade 100'-0"`, `grade 60%`.
_GROUND_LEVEL = re.compile(r"\bGRADE[ :=]+[0-9.]+ ?(?=['%])|\b(?:FINISH(?:ED)?|EXISTING) GRADE\b")
_WEAKEST_WIRE = 56
_GRADED = re.compile(r"GR(?:ADE|\.)? ?[0-9]|[0-9] ?[KP]SI")
_COATING_WORDS = re.compile(r"EPOXY|GALV\w*|STAINLESS|UNCOATED|COATED|PLAIN|SMOOTH|DEFORMED")
_LAPS = ("lap", "end_lap", "side_lap", LAP_IN_SPACES)
_UNLESS = re.compile(r"(?:UNLESS|EXCEPT (?:AS|WHERE)) (?:OTHERWISE )?\w+|U\.?[NO]\.?[NO]\b")


@dataclass(frozen=True, slots=True)
class Note:
    column: str
    value: object
    source: Source
    kind: str = ""
    """W or D, where the note speaks only of plain or of deformed wire."""
    text: str = ""


class _Meaning(NamedTuple):
    values: dict[str, object]
    cause: str = ""
    """Why they cannot be applied."""
    whole: bool = False
    """They are all that the sentence says of the steel."""


def stated(words: str) -> dict[str, object]:
    """The grade, standard and coating in some text. Raises CalloutError for two of one."""
    return _take_material(Remainder(words[:MAX_CALLOUT]))


def _take_material(rest: Remainder) -> dict[str, object]:
    values = {
        "coating": material.find_coating(rest.text),
        "standard": material.take_standard(rest),
        "grade": material.take_grade(rest),
    }
    return {column: value for column, value in values.items() if value is not None}


def sentences(paragraph: str) -> list[str]:
    parts = _SENTENCE_END.split(" ".join(paragraph.split()))
    return [each for part in parts if part.strip() for each in _by_wire(part.strip())]


def _by_wire(sentence: str) -> list[str]:
    """`Grade 65 for plain wire, Grade 80 for deformed` is two notes."""
    words = plain(sentence)
    graded = [part for part in re.split(r", |/| AND | OR ", words) if _GRADED.search(part)]
    if sorted(map(_kind, graded)) != ["D", "W"] or OTHER_STEEL.search(words):
        return [sentence]
    if topics.topic(words, near_mat=True) != topics.GRADE:
        return [sentence]
    graded += re.findall(r"ASTM A ?[0-9]+", words)[:1]
    return [f"WWR: {part.replace(' FOR ', ' ')}" for part in graded]


def _kind(words: str) -> str:
    kinds = [kind for kind, named in _KINDS.items() if named.search(words)]
    return kinds[0] if len(kinds) == 1 else ""


def read_notes(
    paragraph: str, source: Source, extract: Extract, context: str = "", unit: str = ""
) -> list[Note]:
    """Takes each sentence that speaks for all the mats, and leaves the others to the pass.

    `context` is the heading over the paragraph, and `unit` is that of a bare length.
    """
    notes: list[Note] = []
    of_wire = bool(topics.NAMES_WWR.search(plain(context)))
    typical = " TYP" if re.search(r"TYP.*(?:LAP|SPLICE)", context.upper()) else ""
    other_trade = not of_wire and topics.is_other_trade(context)
    for sentence in sentences(paragraph):
        # `WWR is to ASTM A1064. Fy = 80 ksi.` goes on about the same wire.
        words = f"WWR {plain(sentence)}" if of_wire and _YIELD.match(sentence) else plain(sentence)
        words = _GROUND_LEVEL.sub(" ", words) + typical
        named = bool(topics.NAMES_WWR.search(words))
        of_wire = named and not OTHER_STEEL.search(words)
        meaning = _Meaning({}) if other_trade and not named else _meaning(words, unit)
        notes += _notes_of(meaning, Leftover(source, sentence, context), extract)
    return notes


def read_table_notes(line: str, source: Source, extract: Extract, unit: str = "") -> list[Note]:
    """For a line over or under a table of mats. There `24" LAP` can only be theirs."""
    if len(line) < MAX_CALLOUT and len(parts := sentences(line)) == 1:
        figures = read_figures(plain(parts[0]), unit)
        if figures:
            return [Note(name, value, source, text=parts[0]) for name, value in figures.items()]
    own = Extract()
    notes = read_notes(line, source, own, unit=unit)
    extract.leftovers += [replace(item, by_table=True) for item in own.leftovers]
    return notes


def _notes_of(meaning: _Meaning, sentence: Leftover, extract: Extract) -> list[Note]:
    values, cause, whole = meaning
    if cause or not values:
        extract.leftovers.append(replace(sentence, says=tuple(values.items()), cause=cause))
        return []
    extract.leftovers += [] if whole else [sentence]
    kind = "" if "bar_grade" in values else _kind(plain(sentence.text))
    return [
        Note(name, value, sentence.source, kind, sentence.text) for name, value in values.items()
    ]


def read_title(title: str, source: Source, only_table: bool) -> list[Note]:
    """`WALL MATS - GRADE 80` speaks for the table under it. Empty for a general note."""
    words = plain(title)
    values, cause, whole = _meaning(words, "")
    if not whole or (only_table and not cause) or _NOT_A_TITLE.search(words):
        return []
    return [Note(name, value, source, text=title) for name, value in values.items()]


def _meaning(sentence: str, unit: str) -> _Meaning:
    if len(sentence) > MAX_CALLOUT or not HINT.search(sentence) or topics.is_catalog(sentence):
        return _Meaning({})
    if figures := {} if _DIMENSION.match(sentence) else read_figures(sentence, unit):
        return _Meaning(figures, whole=True)
    bar_grade, about_wire = take_bar_grade(topics.NOT_COATED.sub(" ", sentence))
    try:
        meaning = _material_meaning(about_wire, unit)
    except CalloutError as error:
        return _Meaning({}, str(error))
    if bar_grade and meaning.whole and "#" not in sentence and not topics.is_other_trade(sentence):
        meaning.values["bar_grade"] = bar_grade
    return meaning


def _material_meaning(sentence: str, unit: str) -> _Meaning:
    rest = Remainder(sentence)
    values = _take_material(rest)
    if not values or not _is_of_wire(sentence, values):
        return _Meaning({}, whole=not topics.topic(sentence, near_mat=True))
    cause = _why_not_for_all(sentence, values)
    figures = read_figures(_COATING_WORDS.sub(" ", rest.text), unit)
    whole = bool(figures) or topics.topic(rest.text, near_mat=True) in (None, topics.COATING)
    # What a note that is not applied states must be all that it says, or it could pass as agreed.
    return _Meaning(values | figures if whole or not cause else {}, cause, whole)


def _is_of_wire(sentence: str, values: dict[str, object]) -> bool:
    if topics.OTHER_MESH.search(sentence):
        return False
    if topics.NAMES_WWR.search(sentence):
        return True
    if OTHER_STEEL.search(sentence.replace("CONCRETE", "")) or topics.is_other_trade(sentence):
        return False
    if WWR_WORD.search(sentence) or _WIRE.search(sentence):
        return True
    # A bare MATERIAL: ASTM A36 or STEEL: GRADE 50 is some other part's.
    grade = values.get("grade")
    return "standard" not in values and not (isinstance(grade, float) and grade < _WEAKEST_WIRE)


def _why_not_for_all(sentence: str, values: dict[str, object]) -> str:
    named = WWR_WORD.search(sentence) or _WIRE.search(sentence) or _LABELED.match(sentence)
    coated = values.get("coating", "none") != "none" and not _FOR_ALL.search(sentence)
    if (
        not named
        or coated
        or sentence.startswith(("*", "†"))
        or OTHER_STEEL.search(_BARS_REPLACED.sub("", sentence))
        or _FOR_SOME.search(_UNLESS.sub("", sentence))
    ):
        return "it may not be for every mat"
    return ""


def apply_notes(notes: list[Note], mats: Iterable[Record], extract: Extract) -> None:
    """Fills what each mat leaves empty. A note that fills nothing goes to the accounting pass."""
    if not notes:
        return
    rows = list(mats) or _uses_of(notes[0].source.file, extract)
    for note in notes:
        if not rows:
            leave_note(note, "", extract)
        elif note.column == "bar_grade":
            _apply_bar_grade(note, extract)
    if rows:
        _apply_to_rows([note for note in notes if note.column != "bar_grade"], rows, extract)


def _apply_to_rows(notes: list[Note], rows: list[Record], extract: Extract) -> None:
    used: set[Note] = set()
    causes: dict[Note, str] = {}
    groups = _by_kind(notes, rows)
    for kind, group in groups.items():
        used |= _apply([note for note in notes if note.kind in ("", kind)], group, causes)
    for note in notes:
        if note.kind and "DW" in groups:
            leave_note(note, "some mats have both plain and deformed wire", extract)
        elif note in causes:
            leave_note(note, causes[note], extract)
        elif note not in used:
            _leave_overridden(note, not note.kind or note.kind in groups, extract)


def leave_note(note: Note, cause: str, extract: Extract) -> None:
    says = ((note.column, note.value),)
    least = bool(_LEAST.search(plain(note.text)))
    extract.leftovers.append(
        Leftover(note.source, note.text, says=says, at_least=least, cause=cause)
    )


def _leave_overridden(note: Note, has_mats: bool, extract: Extract) -> None:
    """A usual value leaves room for each mat to have its own."""
    words = plain(note.text)
    if not has_mats:
        extract.set_aside(note.source, note.text, "a note on wire that no mat has")
    elif "TYP" in words or _UNLESS.search(words):
        extract.set_aside(
            note.source, note.text, "a general note, where each mat has its own value"
        )
    else:
        leave_note(note, "the mats give another value", extract)


def _uses_of(file: str, extract: Extract) -> list[Record]:
    """A conversion summary may leave its mats to the drawings."""
    return [use for use in extract.records.get("uses", []) if use.place().file == file]


def _apply_bar_grade(note: Note, extract: Extract) -> None:
    """The project's own `bar_grade` wins, so the pass still compares the note with it."""
    extract.add("project", Record({}, {"": note.source}, {note.column: (note.value, note.source)}))
    leave_note(note, "the project gives the bars another grade", extract)


def _by_kind(notes: list[Note], mats: list[Record]) -> dict[str, list[Record]]:
    """A note on plain or on deformed wire is for the mats that are wholly of that wire."""
    if not any(note.kind for note in notes):
        return {"": mats}
    groups: dict[str, list[Record]] = {}
    for mat in mats:
        style = readable(mat.values.get("style", ""))
        kinds = {str(way.wire)[0] for way in (style.line, style.cross)} if style else set()
        groups.setdefault("".join(sorted(kinds)), []).append(mat)
    return groups


def _apply(notes: list[Note], mats: list[Record], causes: dict[Note, str]) -> set[Note]:
    """A mat takes its own page's note, else the whole file's. Returns the notes that it used."""
    by_place: dict[tuple[str, int | None], list[Note]] = {}
    for note in notes:
        for page in {note.source.page, None}:
            by_place.setdefault((note.column, page), []).append(note)
    lacking: dict[tuple[str, int | None], list[Record]] = {}
    for column in sorted({note.column for note in notes}):
        for mat in filter(partial(_lacks, column=column), mats):
            own = column, mat.place().page
            lacking.setdefault(own if own in by_place else (column, None), []).append(mat)
    for place, group in lacking.items():
        if cause := _fill_all(group, by_place[place]):
            causes |= dict.fromkeys(by_place[place], cause)
    return {note for place in lacking for note in by_place[place]}


def _fill_all(mats: list[Record], notes: list[Note]) -> str:
    """Returns why it could not. Notes that differ give nothing."""
    if len({note.value for note in notes}) > 1:
        return f"another note gives another {notes[0].column.replace('_', ' ')}"
    styled = [mat for mat in mats if not _fill(mat, notes[0]) and "style" in mat.values]
    return "a lap in wire spaces is read only for a square mesh" if styled else ""


def _lacks(mat: Record, column: str) -> bool:
    own = {*mat.values, *mat.noted}
    if column in MAT_COLUMNS:
        return "mark" in own and column not in {*own, *stated_in(mat.values.get("style", ""))}
    if column in _LAPS and ("lap" in mat.values or {"end_lap", "side_lap"} <= mat.values.keys()):
        return False
    return column not in own


def _fill(mat: Record, note: Note) -> bool:
    if note.column != LAP_IN_SPACES:
        mat.noted[note.column] = note.value, note.source
    elif overlap := overlap_of(mat, note.value):
        mat.noted.setdefault("cross_wire_overlap", (overlap, note.source))
    else:
        return False
    return True


def overlap_of(mat: Record, lap_in_spaces: Any) -> float | None:
    """The lap between the outermost wires, where it is the same at the ends and the sides."""
    style = readable(mat.values.get("style", ""))
    if not style or not style.line.spacing or style.line.spacing != style.cross.spacing:
        return None
    spaces, extra = lap_in_spaces
    return float(spaces * style.line.spacing + extra)
