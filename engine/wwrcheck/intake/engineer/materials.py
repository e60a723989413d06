"""Reads what the notes ask of bars and of WWR: grade, form, kind of wire and coating."""

import re

from wwrcheck.intake.engineer import places
from wwrcheck.intake.engineer.attributes import is_asked
from wwrcheck.intake.engineer.found import Found, Note
from wwrcheck.intake.engineer.locations import areas_in
from wwrcheck.intake.engineer.passages import Sentence
from wwrcheck.intake.engineer.steel import WWR
from wwrcheck.model.units import STEEL_STRENGTH

BARS = re.compile(
    r"\b(?:RE-?)?BARS?\b(?! SUPPORT| CHAIR| JOIST| DIAM)|REINF\w*\.? STEEL|STEEL REINF\w*"
    r"|MILD STEEL"
    r"|(?:MILD|CONVENTIONAL|DEFORMED) REINF\w*|\bA ?-?615"
)
# GRADE 60; A615-60; 60,000 PSI; 420 MPA; but not SLAB ON GRADE 10
_GRADE = re.compile(
    r"(?:(?<!ON )(?<!ON-)\b(?:GRADE|GR\.?)[ -]?|(?<=615)-(?=[4-8]0|75))(\d{2,3}"
    r"(?:\.5)?)\b(?! ?[\"X])"
    r"|(?<![\d,.])(\d{2,3}(?:,?000 ?PSI|(?:\.5)? ?KSI)|[4-6]\d\d ?MPA)"
)
# Before a strength, these show that it is a tensile strength, or the most that may be counted on.
_NOT_A_LEAST_YIELD = re.compile(
    r"TENSILE[^,;]{0,25}$|FU ?= ?$|MAX(?:IMUM|\.)? (?:\w+ )?(?:YIELD|FY)[^,;\d]{0,40}$"
    r"|(?:EXCEED(?:ING)?|(?:MORE|GREATER|HIGHER) THAN|UP TO|LIMITED TO|MAXIMUM OF) (?:FY ?= ?)?$"
    r"|\b(?:ABOVE|OVER|BELOW|RATIO OF|EXCEEDS) $"
)
# A grade may come before what it is of: GRADE 80 DEFORMED WWR, or 65 KSI FOR PLAIN WIRE
_OF_WHAT_FOLLOWS = re.compile(
    r"\)?(?: MIN\w*\.?)? (?:FOR |DEFORMED |PLAIN |SMOOTH |REINFORCING |ALL )*"
)
# REINFORCING OTHER THAN WWF SHALL BE
_ALL_BUT_WWR = re.compile(
    rf"(?:OTHER THAN|EXCEPT(?: FOR)?|EXCLUDING) (?:{WWR.pattern})[,)]? (?:SHALL|IS|TO)\b[^;]*$"
)
# Bars whose grade is not that of the job's ordinary bars.
_SPECIAL_BARS = re.compile(
    r"\bTIES?\b|STIRRUP|DOWEL|#3\b|NO\. ?3\b|SMALLER|\bWELD(?!ED[ -](?:\w+ )?WIRE)|SPECIAL|SMOOTH"
    r"|\bPLAIN|HEADED|STAINLESS|LOW-ALLOY|\bGFRP|ANCHOR|THREAD|PLATES|\bA ?-?36\b|FIELD.BEN|COLUMN"
    r"|BOUNDARY|BAR MATS"
    r"|WHERE (?:NOTED|INDICATED|SHOWN)|(?:#|NO\. ?)(?:[7-9]|1\d) (?:BARS )?AND LARGER"
)
# Where a sentence turns from one grade to another.
_CLAUSE = re.compile(
    r";|\b(?:EXCEPT|UNLESS|BUT)\b|(?:,| AND) (?=(?:ASTM \S+ )?GR(?:ADE|\.) ?\d+ FOR)"
)
_PLAIN = re.compile(r"\b(?:PLAIN|SMOOTH)\b(?! FINISH)|\bA ?-?185\b")
_DEFORMED = re.compile(r"\bDEFORMED\b(?! (?:\w+ )?(?:RE)?BARS?\b)|\bA ?-?497\b")
# An ASTM number, or SHALL BE DEFORMED: the sentence says what WWR to supply.
_SPECIFIES = re.compile(
    r"A ?-?(?:1064|185|497|884|1060|1022)|^ONLY DEFORMED|\bBE .*DEFORMED WIRES?\.?$"
    r"|\b(?:BE|IS|ARE|USE|UTILIZE|PROVIDE|FURNISH)"
    r" (?:OF |ONLY |(?:MADE|MANUFACTURED|FABRICATED) \w+ )?"
    r"(?:DEFORMED|PLAIN|SMOOTH)"
)
# FLAT SHEETS; FURNISH IN MATS; SHEETS ONLY
_SHEETS = re.compile(
    r"FLAT (?:STOCK|MATS?|SHEETS?)|\b(?:IN|AS|USE|BE|FURNISH|PROVIDE) (?:\w+ )?(?:SHEETS"
    r"|MATS|SHEET FORM)\b"
    r"(?! (?:\w+ )?(?:LONGER|WIDER|LARGER|SMALLER|OVER|LESS|EXCEEDING)\b)"
    r"|\bSHEET[ -]TYPE|\bONLY SHEETS?\b|(?:SHEETS?|MATS) ONLY|[(,] ?SHEETS\b"
    r"|(?:FURNISHED|SHIPPED|DELIVERED|SUPPLIED) FLAT"
)
_ROLLS = re.compile(r"\bROLL|\bCOIL")
# DO NOT USE ROLLS; ROLLED MESH IS PROHIBITED
_NO_ROLLS = re.compile(
    r"\b(?:NO|NOT|NEVER)\b(?: \w+){0,4} (?:ROLL|COIL)(?:S|ED)?\b"
    r"|\b(?:ROLL|COIL)(?:S|ED)?\b[^.;]{0,50}?"
    r"(?:\bNOT (?:TO )?(?:BE )?(?:PERMI|ALLOW|ACCEPT|USED|APPROV)|PROHIBITED|REJECTED|UNACCEPTABLE)"
)
# PLAIN WWR IS NOT PERMITTED.
_NO_PLAIN_WIRE = re.compile(
    r"^(?:PLAIN|SMOOTH) [^.;]{0,40}(?:NOT (?:BE )?(?:PERMITTED|ALLOWED|USED|ACCEPT\w+)"
    r"|PROHIBITED)\.?$"
)
# With none of these, the words are a title or an item of a list.
_ASKS = re.compile(
    r"\b(?:SHALL|MUST|BE|IS|ARE|USE|PROVIDE|FURNISH|GALVANIZE|ALL|ASTM|PER)\b|[:=]| - |\.{3}"
)
# `W4.0 AND LARGER`, `SMALLER THAN D4`.
_SOME_SIZES = re.compile(
    r"\b[WD]\d[\d.]* (?:WIRES? )?(?:AND|OR) (?:LARGER|SMALLER|HEAVIER|LIGHTER|GREATER|UP|OVER)"
    r"|(?:(?:LARGER|SMALLER|HEAVIER|LIGHTER|GREATER) THAN|UP TO) [WD]\d"
)
_COATINGS = {
    "epoxy": re.compile(r"(?<!NON-)EPOXY|\bA ?-?884"),
    "galvanized": re.compile(r"(?<!UN)(?<!NON-)GALV|ZINC.COATED|\bA ?-?1060"),
    "stainless": re.compile(r"STAINLESS|\bA ?-?1022"),
}
# A coating near these is that of an accessory, or is only mentioned.
_NOT_OF_THE_WWR = re.compile(
    r"TIE WIRE|WIRE TIES|SUPPORTS|CHAIRS|BOLSTER|REPAIR|DAMAGE|\bSTOR(?:E|AGE|ING)|HANDL|SUBMIT"
    r"|(?<!COATED) (?:WITH|ON|USING) (?:EPOXY|GALV|STAINLESS)|PATCH|TOUCH|CERTIF|PRODUCT DATA|FIBER"
    r"|SHOTCRETE"
)
# With these, a coating is not asked of all the WWR.
_SOMETIMES = re.compile(
    r"\b(?:WHERE|WHEN|IF|MAY|OPTION\w*|SHOWN|INDICATED|NOTED|DESIGNATED|MARKED|NOT|NO|TOP|EXCEPT)\b"
)
# `UNLESS OTHERWISE NOTED`, `U.N.O.`.
UNLESS_NOTED = re.compile(
    r"(?:UNLESS|EXCEPT (?:AS|WHERE)) (?:\w+ ){0,2}?(?:NOTED|SHOWN|INDICATED|DETAILED|SPECIFIED)"
    r"(?: OTHERWISE)?(?: ON (?:THE )?(?:DRAWINGS|PLANS?))?|U\.?[NO]\.?[NO]\b\.?"
)
# After a grade: `FOR PLAIN`, `(DEFORMED`, or the bare `PLAIN` of `GRADE 65 PLAIN, ...`.
_WIRE_AFTER = re.compile(r"(?:[^,;]{0,8}?(?:FOR |\()| (?=\w+(?: WIRE)?(?:[,;.]| AND|$)))(\w+)")
# `PLAIN OR DEFORMED`.
_EITHER_WIRE = re.compile(r"(?:PLAIN|SMOOTH|DEFORMED) (?:OR|AND) (?:PLAIN|SMOOTH|DEFORMED)")


def wire_in(text: str) -> str:
    """`plain` or `deformed`, where the text speaks of only one."""
    plain, deformed = bool(_PLAIN.search(text)), bool(_DEFORMED.search(text))
    return "" if plain == deformed else "plain" if plain else "deformed"


def read_bar_grade(sentence: Sentence, found: Found) -> None:
    text, parent = sentence.text, sentence.passage.parent
    lead = parent.text if parent and not WWR.search(parent.text) else ""
    general = re.match(r"(?:ALL )?(?:CONCRETE )?REINFORC", text) and not WWR.search(text)
    for grade, at in _grades(text):
        subject = _subject(text, at)
        if subject == "wwr" or not (subject or general or re.search(r"\bBARS\b.{0,30}:$", lead)):
            continue
        start = max(
            (
                cut.end()
                for cut in _CLAUSE.finditer(text, 0, at.start() + 12)
                if cut.start() < at.start()
            ),
            default=0,
        )
        clause = _CLAUSE.split(text[start:])[0]
        clause = re.sub(r"INCLUDING [^,]*", "", clause)
        weldable = re.search(r"A ?-?706", clause) and not re.search(r"A ?-?615", clause)
        if 40 <= grade <= 100 and not _SPECIAL_BARS.search(WWR.split(clause)[0] or clause):
            field = "weldable_grade" if weldable else "bar_grade"
            found.notes.append(Note(field, grade, sentence.place(*at.span()), text))


def read_form(sentence: Sentence, found: Found) -> None:
    """For a sentence about WWR."""
    text = sentence.text
    asked = _NO_ROLLS.search(text) or (_SHEETS.search(text) and not _ROLLS.search(text))
    if not asked or _SOME_SIZES.search(text):
        return
    found.notes.append(Note("sheets_only", True, sentence.source, text))
    if _ROLLS.search(text) and re.search(r"EXCEPT|UNLESS", UNLESS_NOTED.sub("", text)):
        found.show(sentence.source, sentence.written, "has an exception, which is not applied")


def read_wwr(sentence: Sentence, found: Found, substitutes: bool) -> None:
    """For a sentence about WWR. One that lets WWR replace bars says nothing of other WWR."""
    text = sentence.text
    if _NOT_OF_THE_WWR.search(text.partition(":")[0]):
        return

    def note(field: str, value: object, wire: str = "") -> None:
        where = () if substitutes else places.places_in(text)
        areas = () if substitutes else areas_in(text)
        found.notes.append(
            Note(field, value, sentence.source, sentence.written, wire, where, areas=areas)
        )

    for grade, at in _grades(text):
        if _subject(text, at) != "bars" and 56 <= grade <= 100 and not _SOME_SIZES.search(text):
            note("wwr_grade", grade, _wire_at(text, at) or ("deformed" if substitutes else ""))
    if _NO_PLAIN_WIRE.search(text):
        note("product", "none", "deformed")
    elif not substitutes and not _SOME_SIZES.search(text) and (product := _product(text)):
        note("product", product, _wire_asked(_own_words(text)))


def _wire_asked(text: str) -> str:
    """Not that of WWR MAY BE DEFORMED, or of MESH THAT IS DEFORMED SHALL BE REJECTED."""
    text = UNLESS_NOTED.sub("", text)
    word = _DEFORMED.search(text)
    return "" if word and not is_asked(text, word) else wire_in(text)


def _own_words(text: str) -> str:
    """The clauses that are about the WWR, in a sentence that covers bars too."""
    clauses = re.split(r";|,? AND (?=WELDED|WW)(?<=\d AND )|, (?=WELDED|WW)", text)
    return " ".join(c for c in clauses if WWR.search(c) or not BARS.search(c))


def _product(text: str) -> str | None:
    """The coating of the WWR that the sentence asks for, or `none`."""
    own = UNLESS_NOTED.sub("", _own_words(text))
    # A later predicate's NOT says nothing of the coating: GALVANIZED AND SHALL LAP NOT LESS THAN
    own = re.sub(r" AND (?:SHALL )?(?:BE )?(?:OVER)?LAP.*|NOT LESS THAN", "", own)
    described = _SPECIFIES.search(own)
    coatings = {name: word for name, words in _COATINGS.items() if (word := words.search(own))}
    if not coatings:
        return "none" if described and not re.search(r"\bLAP|SPLICE", own) else None
    if len(coatings) > 1 or not _ASKS.search(own):
        return None
    if _SOMETIMES.search(own) or _NOT_OF_THE_WWR.search(own):
        return None
    [(name, word)] = coatings.items()
    return name if is_asked(own, word) else None


def _grades(text: str) -> list[tuple[float, re.Match[str]]]:
    grades = []
    for at in _GRADE.finditer(text):
        alternative = re.match(r" ?(?:OR|/) ?(?:GRADE )?[4-9]\d\b", text[at.end() :]) or re.search(
            r"\d\d OR $", text[: at.start()]
        )
        if alternative or _NOT_A_LEAST_YIELD.search(text, 0, at.start()):
            continue
        try:
            grades.append((round(STEEL_STRENGTH.read(at[1] or at[2]), 1), at))
        except ValueError:
            continue
    return grades


def _subject(text: str, at: re.Match[str]) -> str:
    """`bars` or `wwr`: what comes right after the grade, or else was last named before it."""
    if _ALL_BUT_WWR.search(text, 0, at.start()):
        return "bars"
    if lead := _OF_WHAT_FOLLOWS.match(text, at.end()):
        for name, words in (("wwr", WWR), ("bars", BARS)):
            if words.match(text, lead.end()) and not text[lead.end() :].startswith("A"):
                return name
    named = [
        (each.start(), name)
        for name, words in (
            ("wwr", WWR),
            ("bars", BARS),
            ("wwr", re.compile(r"A ?-?(?:1064|185|497)")),
        )
        for each in words.finditer(text, 0, at.start())
    ]
    return max(named)[1] if named else ""


def _wire_at(text: str, at: re.Match[str]) -> str:
    following = _WIRE_AFTER.match(text[at.end() :])
    if following and (wire := wire_in(following[1])):
        return wire
    before = re.findall(r"PLAIN|SMOOTH|DEFORMED", _own_words(text[: at.start()]))
    both = _EITHER_WIRE.search(text)
    return wire_in(before[-1]) if before and not both else wire_in(_own_words(text))
