"""The words around a callout: ways, faces, layers, hooks, coatings, and those that add nothing."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from wwrcheck.model.reinforcement import EACH

_DIRECTION = r"(?:WAYS?|DIRECTIONS?|DIRS?)"
_ANGLE = r"(?:90|135|180)[ -]?(?:°|DEG\.?|DEGREE)?"
_FACE = r"(?:FACES?|SIDES?|CURTAINS?)"


def _initials(letters: str) -> str:
    """`EW` as `EW`, `E.W.` or `E. W.`."""
    return r"(?:\. ?)?".join(letters)


# kind, meaning, spellings. Where two could match at one place, the earlier stands.
_WORDS = (
    ("way", EACH, rf"(?:EACH|EA\.?|BOTH|TWO|2)[ -]?{_DIRECTION}|{_initials('BW')}"),
    ("way", "EW", rf"{_initials('EW')}|E/W"),
    ("way", "NS", _initials("NS")),
    ("way", "north-south", r"N ?[-/] ?S|NORTH[ /-]{1,3}SOUTH"),
    ("way", "east-west", r"E ?- ?W|EAST[ /-]{1,3}WEST"),
    ("way", "vertical", r"VERT(?:ICAL(?:LY)?)?S?|VERT'L|VER|V"),
    ("way", "horizontal", r"HORIZ(?:ONTAL(?:LY)?)?S?|HORIZ'L|HORZ?|H"),
    ("way", "long way", rf"LONG[ -]?(?:{_DIRECTION}|SPAN)|{_initials('LW')}"),
    ("way", "short way", rf"SHORT(?:[ -]?(?:{_DIRECTION}|SPAN))?|{_initials('SW')}"),
    ("way", "longitudinal", r"LONG(?:IT(?:UDINAL(?:LY)?)?|'L|L)?|LENGTHWISE"),
    ("way", "transverse", r"TRANS(?:V(?:ERSE(?:LY)?)?)?|TRAN|CROSSWISE"),
    ("way", "x direction", rf"X[ -]?{_DIRECTION}|X-X|X(?= ?(?:$|[,;:)]))"),
    ("way", "y direction", rf"Y(?:[ -]?{_DIRECTION}|-Y)?"),
    ("way", "main", r"MAIN|PRIMARY|FLEXURAL|PARALLEL TO (?:THE )?SPAN"),
    (
        "way",
        "temperature",
        r"TEMP(?:ERATURE)?|SHRINKAGE|S ?[&/] ?T|T ?[&/] ?S|DISTRIBUTION"
        r"|PERP(?:\.|ENDICULAR)? TO (?:THE )?SPAN",
    ),
    ("way", "ties", r"(?:CLOSED |U[ -])?(?:TIES?|STIRRUPS?|HOOPS?)"),
    ("along", "", r"CONT(?:INUOUS)?"),
    ("face", EACH, rf"(?:EACH|EA\.?|BOTH|PER|TWO|2) ?{_FACE}|{_initials('EF')}|E/F"),
    ("face", EACH, r"(?:EACH|EA\.?|BOTH) (?:LAYERS?|MATS?)"),
    ("face", "middle", r"MID(?:DLE)?(?:[ -]?(?:DEPTH|HEIGHT|SLAB|THICKNESS|WALL|THIRD|PLANE))?"),
    ("", "", rf"ON[ -]CENT(?:ER|RE)S?|CENT(?:ER|RE)S? TO CENT(?:ER|RE)S?|{_initials('OC')}"),
    ("", "", r"O/C|C[/-]C|C\.C|CTRS|CENTERS|CENTRES"),
    ("face", "middle", r"CENT(?:ER|RE)(?:E?D|LINE)?|CNTR'?D|CTR'?D?|C\.?L"),
    ("face", "top", r"TOP(?: THIRD| HALF| 1/3)?|UPPER(?: THIRD| HALF| 1/3)?|T"),
    ("face", "bottom", r"BOT(?:T(?:OM)?)?|BTM|BOTM|LOWER|B"),
    ("face", "inside", rf"INSIDE|INNER|(?:INTERIOR|INT\.?) ?{_FACE}|I\. ?F|IF(?= ?(?:$|[,;)]))"),
    ("face", "outside", rf"OUTSIDE|OUTER|(?:EXTERIOR|EXT\.?) ?{_FACE}|O\. ?F|OF(?= ?(?:$|[,;)]))"),
    ("face", "near", rf"(?:NEAR|FRONT) {_FACE}|{_initials('NF')}"),
    ("face", "far", rf"(?:FAR|BACK) {_FACE}|{_initials('FF')}|{_initials('FS')}"),
    ("face", "earth", rf"(?:EARTH|SOIL|FILL|BACKFILL|HIGH|HEEL) {_FACE}"),
    ("face", "exposed", rf"(?:EXPOSED|LOW|TOE) {_FACE}"),
    ("", "", r"(?:NO|NOT|WITHOUT|W/O) HOOK(?:S|ED)?|EITHER"),
    ("hook", "", rf"(?:(?:STD\.?|STANDARD|ACI|{_ANGLE}) ?){{0,3}}(?:HOOK(?:S|ED)?|HKD?S?)"),
    ("ends", "", r"(?:EACH|EA\.?|BOTH|ONE) ENDS?|ENDS|E\.E"),
    ("coating", "epoxy", r"EPOXY|ECR?|(?:ASTM ?)?A ?(?:775|884|934)"),
    ("coating", "galvanized", r"GALV(?:ANI[SZ]ED)?|HDG|ZINC|(?:ASTM ?)?A ?(?:767|1060)"),
    ("coating", "stainless", r"STAINLESS|(?:ASTM ?)?A ?(?:955|1022)"),
    ("coating", "none", r"UNCOATED|BLACK|BRIGHT|NO[NT]-? ?(?:EPOXY|COATED|GALVANIZED)"),
    ("wire", "deformed", r"DEFORMED"),
    ("wire", "plain", r"PLAIN|SMOOTH"),
    ("sheets", "", r"(?:FLAT )?SHEETS?(?: ONLY)?|NO ROLLS"),
    ("", "", r"(?:CONTRACTOR|G\.?C\.?)'?S OPTION"),
    ("join", "", r"AND|PLUS"),
    ("", "", r"WW[RFM]|W\.W\.[RFM]|WELDED|WIRES?|FABRIC|MESH|(?:RE)?BARS?|STEEL|DOWELS?"),
    ("", "", r"REINF(?:ORCE(?:MENT|D)?|ORCING)?|COATED|HOT[ -]DIP(?:PED)?|STRAIGHT"),
    ("", "", rf"TYP(?:ICAL)?|{_initials('UNO')}|{_initials('UON')}|MAX(?:IMUM)?|MIN(?:IMUM)?"),
    ("", "", r"UNLESS (?:NOTED OTHERWISE|OTHERWISE NOTED|NOTED)|ONE[ -]WAY|THROUGHOUT"),
    ("", "", r"(?:EQ\.? ?|EQUAL(?:LY)? |EVENLY )(?:SPAC(?:ED|ES|ING)|SPA?C?)|SPAC(?:ED|ING)"),
    ("", "", rf"{_FACE}|{_DIRECTION}|LAYER|MATS?|SLAB|WALL|FOOTING|FTG|PANEL|TOPPING|CONCRETE"),
    ("", "", r"CHAIR(?:S|ED)|SUPPORTED|PLACED?|LOCATED|PROVIDE|USE|WITH|W/|AT|IN|ON|OF|THE"),
)
_WORD = re.compile(
    "(?<![A-Z])(?:" + "|".join(f"({words})" for *_, words in _WORDS) + r")(?:(?<=/)|(?![A-Z]))\.?"
)
# Initials written as one word: `OCEW`, `EWEF`, `EWT&B`, `TB`.
_RUN_TOGETHER = re.compile(r"(?<![A-Z])(OC)?(EW|BW|[VH](?=EF))?(EF|TB|T|B)?(EW)?(?![A-Z])")


class Word(NamedTuple):
    start: int
    end: int
    kind: str
    """Empty for a word that is known and adds nothing, such as `O.C.`."""
    meaning: str | float


def spaced_out(text: str) -> str:
    def apart(found: re.Match[str]) -> str:
        return " ".join(filter(None, found.groups())).replace("TB", "T&B")

    return _RUN_TOGETHER.sub(apart, text)


def known_words(text: str) -> list[Word]:
    """In upper-case text. `E.W.` is east-west, and not each way, only beside a north-south."""
    words = list(_matches(text))
    meanings = {word.meaning for word in words}
    near_side = "far" in meanings or not meanings & {"EW", "east-west"}
    compass = "north-south" in meanings or ("NS" in meanings and not near_side)
    settled = {
        "NS": ("face", "near") if near_side else ("way", "north-south"),
        "EW": ("way", "east-west" if compass else EACH),
        "longitudinal": ("way", "long way" if "short way" in meanings else "longitudinal"),
    }
    return [Word(*word[:2], *settled.get(str(word.meaning), word[2:])) for word in words]


def _matches(text: str) -> Iterator[Word]:
    for found in _WORD.finditer(text):
        kind, meaning, _ = _WORDS[(found.lastindex or 1) - 1]
        yield Word(*found.span(), kind, meaning)
