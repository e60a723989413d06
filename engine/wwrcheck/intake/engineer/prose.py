"""Gives each sentence of the notes and the specification to the readers that it may concern."""

import re
from collections.abc import Iterable

from wwrcheck.intake.engineer import concrete, laps, materials, places
from wwrcheck.intake.engineer.criteria import read_criteria
from wwrcheck.intake.engineer.found import Found
from wwrcheck.intake.engineer.passages import Passage, Sentence
from wwrcheck.intake.engineer.plan_notes import read_called
from wwrcheck.intake.engineer.schedule_notes import read_placing
from wwrcheck.intake.engineer.steel import WWR, styles_in
from wwrcheck.intake.engineer.substitution import read_substitution

_OF_INTEREST = re.compile(
    r"\d|WW|W\.W|WIRE|MESH|FABRIC|ROLL|SHEET|SEISMIC|SDC|CATEGORY|SUBSTITUT|LAP|SPLICE|REINF"
    r"|BARS"
)
# Headings over other trades' notes.
_OTHER_HEADING = re.compile(
    r"STRUCTURAL STEEL|(?:STEEL|METAL|ROOF|FLOOR|COMPOSITE) (?:\w+ )?(?:DECK|JOIST|STAIR|STUD|FRAM)"
    r"|\bWOOD|TIMBER|LUMBER|COLD.FORMED|LIGHT.GA|ANCHORS|DEMOLITION|UNDERPIN|ABBREVIATION|LINTEL"
    r"|PRECAST(?! AND)|SHOTCRETE|\bPILES\b|REPAIR|STORAGE|SUBMITTALS|INSPECTION"
)
_MASONRY_STANDARD = re.compile(r"ASTM C ?-?(?:90|270|476)\b|\bTMS \d|ACI 530|\bF'M\b")
_OUR_HEADING = re.compile(r"CONCRETE|SLAB|WELDED WIRE|\bWW[RF]\b|PLAN\b")
# A sentence that goes on about the WWR without naming it again.
_GOES_ON = re.compile(
    r"SHEETS?\b|\bROLL|FABRIC\b|\bMATS\b|\bLAP|SPLICE|SUBSTITUT|REPLACED|CONVER[ST]"
    r"|WIRES?\b|YIELD|\bFY\b|^GRADE|^ASTM"
    r"|^(?:FINISH|COATING|IT|THIS|THEY)\b"
)
_ITS_PIECES = re.compile(
    r"\b(?:SHEETS|MATS|ROLLS|WIRE SPAC\w+|CROSS WIRES?|SQUARES|SUBSTITUT\w+)\b"
)
_ANOTHER_SUBJECT = re.compile(r"TIE WIRE|\bDECK\b|VAPOU?R|DOWEL|TENDON|STRAND")
_OF_ALL_WWR = re.compile(rf"^ALL (?:{WWR.pattern})|A ?-?1064")
# ALL REINFORCEMENT, and not only its bars, is coated.
_ALL_COATED = re.compile(
    r"ALL REINFORC(?:ING|EMENT) (?!.*(?:BARS?\b|STEEL|A ?-?7[67]))(?=.*(?:EPOXY|GALV))"
)
_COATED = re.compile(r"^ALL REINF.*\bBE (?:EPOXY|GALV)")
_REFERENCES = re.compile(r"^(?:\w+ )?REFERENCE[SD]?\b|^RELATED (?:REQ|SEC|WORK)|^STANDARDS")
# The articles of a specification's first part.
_PRELIMINARY = re.compile(r"SUMMARY|INCLUDE[SD]|SCOPE|SUBMITTALS|STORAGE|MEASUREMENT|PAYMENT")
# ASTM A884 - STANDARD SPECIFICATION FOR; SECTION 032000 "CONCRETE REINFORCING" FOR
_CITATION = re.compile(
    r"ASTM [^ ]+(?: [^ ]+)?[ ,:\"-]+(?:STANDARD )?SPECIFICATION|SECTION \d\d ?\d\d ?\d\d \W"
)
# A clause on something else, which only mentions the WWR.
_ON_ACCESSORIES = re.compile(r"(?:BAR |REINF\w* )?(?:SUPPORTS|CHAIRS|TIE WIRE)\b[^.]{0,30}:")
_WIRE_SIZES = re.compile(r"[WD]\d[\d.]* ?[X/] ?[WD]\d")
_FEWEST_WORDS = 4


def read_passages(passages: Iterable[Passage], found: Found, criteria_only: bool = False) -> None:
    for passage in passages:
        if not _OF_INTEREST.search(passage.text):
            continue
        trade = "other" if criteria_only else _trade(passage)
        cited = _is_a_reference(passage)
        in_a_detail = not passage.parent and bool(WWR.search(passage.title))
        on_wwr = in_a_detail or bool(passage.parent and _leads_to_wwr(passage.parent))
        on_wwr = on_wwr or _follows_a_note_on_wwr(passage)
        for sentence in passage.sentences():
            if trade != "masonry" and not (trade and "ANCHOR" in " ".join(passage.headings())):
                read_criteria(sentence, found)
            on_wwr = _is_on_wwr(sentence.text, on_wwr)
            if criteria_only or cited or trade == "masonry":
                continue
            if not _is_masonry(sentence.text):
                _read(sentence, found, on_wwr, bool(trade))
            else:
                _show_if_on_a_slab(sentence, found)


def _show_if_on_a_slab(sentence: Sentence, found: Found) -> None:
    """A sentence that names masonry may still be about the WWR of the slab under it."""
    if WWR.search(sentence.text) and places.SLABS.intersection(places.kinds_in(sentence.text)):
        found.show(sentence.source, sentence.written)


def _read(sentence: Sentence, found: Found, on_wwr: bool, other_trade: bool) -> None:
    """Under another trade's heading only a slab with its mesh is taken, as in notes on deck."""
    before, shown, notes = len(found), len(found.shown), len(found.notes)
    called = (on_wwr or not other_trade) and read_called(sentence, found)
    if not other_trade:
        if on_wwr:
            substitutes = read_substitution(sentence, found)
            materials.read_form(sentence, found)
            # A note that calls for a style speaks of that WWR alone.
            if not styles_in(sentence.passage.text) or _OF_ALL_WWR.search(sentence.text):
                materials.read_wwr(sentence, found, substitutes)
            laps.read_laps(sentence, found)
        read_placing(sentence, found)
        laps.read_refined_laps(sentence, found)
        materials.read_bar_grade(sentence, found)
        if not called:
            concrete.read_strengths(sentence, found)
            concrete.read_covers(sentence, found)
    # That WWR is to be ASTM A1064 is noted, and sets no field.
    idle = sum(
        n.field == "product" and n.value == "none" and not n.wire for n in found.notes[notes:]
    )
    silent = len(found) - idle == before and len(found.shown) == shown
    on_its_lap = on_wwr and laps.LAP.search(sentence.text) and re.search(r"\d", sentence.text)
    if silent and (on_its_lap or _says_something(sentence.text)):
        found.show(sentence.source, sentence.written)


def _says_something(text: str) -> bool:
    """Not a heading, an abbreviation, or a leader that only points elsewhere."""
    if styles_in(text) or _WIRE_SIZES.search(text):
        return True
    pointer = len(text) < 45 and re.search(r"\b(?:SEE|PER|REF\w*|AS INDICATED)\b", text)
    return (
        bool(WWR.search(text) or _COATED.search(text))
        and text.count(" ") >= _FEWEST_WORDS
        and not (pointer or _ON_ACCESSORIES.match(text))
    )


def _is_a_reference(passage: Passage) -> bool:
    """A list of contents, or the title of a standard, asks for nothing, whatever it names."""
    listed = any(
        _REFERENCES.search(lead.text[:40])
        or (lead.level == "article" and _PRELIMINARY.search(lead.text))
        for lead in passage.above()
    )
    asks = re.search(r" (?:SHALL|MAY) ", passage.text) or styles_in(passage.text)
    return bool((listed and not asks) or _CITATION.match(passage.text))


def _trade(passage: Passage) -> str:
    """`masonry` or `other` under such a heading, and empty under one about concrete or none."""
    on_reinforcement = False
    for heading in passage.headings():
        if places.OTHER_TRADE.search(heading) and not re.search(r"CONCRETE (?:AND|&)", heading):
            return "masonry"
        if _OTHER_HEADING.search(heading) and not re.search(r"SLAB|PLAN\b|CONCRETE O", heading):
            return "" if on_reinforcement and "PRECAST" not in heading else "other"
        if _OUR_HEADING.search(heading):
            break
        on_reinforcement |= "REINFORC" in heading
    else:
        return "masonry" if _opens_with_masonry(passage) else ""
    return ""


def _opens_with_masonry(passage: Passage) -> bool:
    """A heading that names no known trade, such as BEARING WALLS, is told by its first note."""
    heading = next((lead for lead in passage.above() if lead.level == "heading"), None)
    if not heading or re.search(r"GENERAL|MATERIAL|REINFORC|DESIGN|STRUCTURAL", heading.text):
        return False
    return bool(_MASONRY_STANDARD.search(heading.children[0].text))


def _is_masonry(text: str) -> bool:
    """A slab's note may mention the masonry or the tile that stands on it."""
    if not places.OTHER_TRADE.search(text):
        return False
    return not (set(places.kinds_in(text)) & places.SLABS and styles_in(text))


def _leads_to_wwr(lead: Passage) -> bool:
    return bool(WWR.search(lead.text)) and not re.search(r"\b(?:AND|&) WELDED|BARS? AND", lead.text)


def _follows_a_note_on_wwr(passage: Passage) -> bool:
    """LAP SHEETS 8" may be a note of its own, after the one that says what the sheets are."""
    if not passage.parent or not _ITS_PIECES.search(passage.text):
        return False
    notes = passage.parent.children
    before = notes[: notes.index(passage)][-1:]
    return not materials.BARS.search(passage.text) and any(WWR.search(n.text) for n in before)


def _is_on_wwr(text: str, was: bool) -> bool:
    if WWR.search(text) or styles_in(text) or _ALL_COATED.match(text):
        return True
    if _ANOTHER_SUBJECT.search(text) or not was or not _GOES_ON.search(text):
        return False
    return not materials.BARS.search(text) or bool(
        re.search(r"SHEETS|WIRES|SUBSTIT|REPLACED|CONVER", text)
    )
