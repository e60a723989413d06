"""Reads a member's thickness and its concrete's strength from the words around them."""

import re

from wwrcheck.intake.engineer.steel import MEASURE
from wwrcheck.model.units import CONCRETE_STRENGTH, DISTANCE

# 4,000 PSI; 4.5 KSI; 30 MPA; F'C = 4000
STRENGTH = re.compile(
    r"(?<![\d.,])(?:\d{1,2},?\d{3} ?P\.?S\.?I\b|\d{1,2}(?:\.\d)? ?(?:KSI|MPA)\b)"
    r"|(?<=F'C = )\d,?\d{3}\b|(?<=F'C=)\d,?\d{3}\b"
)
# `LIGHTWEIGHT`, `LWC`, `LT. WT`.
LIGHTWEIGHT = re.compile(
    r"LIGHT[ -]?(?:WEIGHT|WT)|\bL\.?W\.?C?(?: CONC|\b(?<=C))|\bLT\.? ?WT|(?:\"|PSI) ?\(?L\.?W\b"
)
# A length that is no part of a callout or of another length. It may follow a dash: SLAB-5"
_MEASURE = re.compile(
    rf"(?<![\d./#@-])(?<!\d )({MEASURE})|(?<=[A-Z)] -)({MEASURE})|(?<=[A-Z]-)({MEASURE})"
)
# What may stand between a thickness and its member.
_ADJECTIVES = (
    r"(?:[ ,()-]|THICK(?:NESS)?|THK\.?|DEEP|DEPTH|MIN(?:IMUM)?\.?|NOM(?:INAL)?\.?|TOTAL|OVERALL|OF"
    r"|HARDROCK|REGULAR"
    r"|NORMAL|LIGHT|WEIGHT|WT\.?|LT\.?|[NL]\.?W\.?|REINF(?:ORCED)?\.?|COMPOSITE|STRUCTURAL|FLOOR"
    r"|INTERIOR|EXTERIOR|[EI][XN]T\.?|BONDED|UNBONDED|CAST|IN|PLACE|C\.?I\.?P\.?|TILT|UP"
    r"|[\d,]+ ?PSI|ELEVATED"
    r"|RETAINING|FOUNDATION|BASEMENT|SHEAR|STEM|EQUIPMENT|HOUSEKEEPING|ONE|TWO|WAY|MAT|ROOF)*"
)
# 5" THICK NORMAL WEIGHT CONCRETE SLAB
_OF_CONCRETE = re.compile(
    rf"{_ADJECTIVES}(?:SLAB|CONC|[NL]WC|TOPPING|WALL|S\.?O\.?G|PANEL|FOOTING|PAD|SIDEWALK"
    r"|PAV|APRON|STEM|FLAT PLATE)"
    # Or any one word that is no preposition: 4" WEARING SLAB
    rf"|{_ADJECTIVES}(?<= )"
    r"(?!(?:FROM|BELOW|UNDER|ABOVE|OVER|INTO|AT|ON|TO|AND|OR|FOR|BEYOND|THE|THICKENED) )"
    r"[A-Z-]+ (?:SLAB|PAVEMENT|PAVING|PAD|WALL)S?\b(?! (?:BASE|EDGE|RECESS|DEPRESS|FOOTING))"
)
# SLAB SHALL BE 5" THICK, REINFORCED WITH
_AFTER_A_VERB = re.compile(
    r"(?:^ ?AND|\bBE|\bIS|\bARE|EXCEPT|ELSEWHERE|OTHERWISE|INCREASED? (?:\w+ )?TO"
    r"|[:;=,-]|THICKNESS(?: OF)?|SLABS?|GRADE|GROUND|THICKEN(?:ED)? (?:\w+ ){0,4}TO) ?(?:A )?$"
)
# What may follow such a thickness.
_ENDS = re.compile(
    r" ?(?:THICK|THK\.?|HIGH)?(?: ?\(?MIN(?:IMUM)?\.?\)?)? ?"
    r"(?:$|[,.;(~]|- |W/|WITH\b|USING|REINF|AND\b|AT\b|IN\b"
    r"|(?:SAND-)?LIGHT ?WEIGHT|NORMAL ?WEIGHT|U\.?N\.?O|UNLESS|TYP(?:ICAL)?\b|(?:ON|OVER|ABOVE)\b)"
)
# What comes before another length than a thickness: COVER OF; RECESS SLAB; H =
_NOT_A_THICKNESS = re.compile(
    r"\b(?:COVER|CLEAR|CLR|LAPS?|JOINTS?|RECESS\w*|DEPRESS\w*|EL\.?)\W*(?:\w+ ){0,2}$"
    r"|\b(?:[HBLW]|HEIGHT|WIDTH|HEEL|TOE|SPAN) ?[=:] ?$"
)
_RESTS_ON = re.compile(r"\b(?:ON|OVER) (?:AN? |THE |EXISTING )*$")
# A row of a list, with `~` for its steel: STOCK ROOM 5" ~
NAMED_ROW = re.compile(rf"([A-Z ]+) {MEASURE} ~(?: WW[RFM])?")
_NAMED_THICKNESS = re.compile(r"\b(?:STEM|T) ?[=:] ?$")
# After a thickness that includes the deck: `THICK (TOTAL`, `SLAB (OVERALL DEPTH)`.
_TOTAL_AFTER = re.compile(
    r" ?\(?(?:THICK |THK\.? |DEEP )?\(?(?:TOTAL|OVERALL)"
    r"| (?:CONCRETE )?SLAB \((?:TOTAL|OVERALL)[A-Z ]*\)"
)
# Before such a thickness: `TOTAL THICKNESS =`.
_TOTAL_BEFORE = re.compile(
    r"(?:TOTAL|OVERALL)(?: SLAB)?(?: THICK\w*| THK\.?| DEPTH)?(?: OF| IS| ?[=:])? ?$"
)
# 2" X 20 GA COMPOSITE METAL DECK
_OF_DECK = re.compile(r"(?:(?!CONC|SLAB|\bON\b|OVER|ABOVE|TOTAL|TOPPING|~)[^;]){0,45}?DECK")
_DECK_IS = re.compile(r"(?:^|[.;] )(?:\w+ ){0,2}(?<!ON )(?<!ON METAL )DECK (?:IS|SHALL BE) $")
# A deck's trade name starts or ends with its depth: 2VLI20, 1.0C24, W3
_DECK_NAME = re.compile(r"(?<![\d.])\b(0\.6|1\.[035]|2|3) ?(?:VL[IR]?|C\d|C\b)|\bW([23])\b(?!\.)")
# 6 1/4" SLAB (3 1/4" + 3" DECK)
_PLUS_DECK = re.compile(rf"({MEASURE}) ?(?:\+|PLUS) ?{MEASURE} DECK")
# One side of a footing: 2'-0" WIDE, 12" DEEP, 5'-0" SQ., CONT.
_SIDE = re.compile(rf"({MEASURE}|CONT\w*\.?) ?\(?(WIDE|DEEP|THICK|THK|LONG|SQ|[WDTL]\b)?")
_SIDE_WORDS = r"(?: ?(?:WIDE|DEEP|THICK|THK|LONG|SQ(?:UARE)?|[WDTL]\b)\.?)?"
_PLAN_SIZE = re.compile(
    rf"{MEASURE}{_SIDE_WORDS}(?: ?X ?(?:{MEASURE}|CONT\w*\.?){_SIDE_WORDS}){{1,2}}"
)
# After a thickness, these say that it leaves out the deck.
_ABOVE_DECK = re.compile(
    r"(?:[^\d]{0,40})(?:ABOVE|TOPPING|FILL|COVER|OVER (?:THE )?(?:TOP|FLUTES))"
)
# Up to this, a slab on deck is too thin to be counting the deck's own depth.
_SURELY_ABOVE_DECK = 4.5


def inches(text: str) -> float | None:
    try:
        return round(DISTANCE.read(text), 4)
    except ValueError:
        return None


def psi(text: str) -> float | None:
    """None for what is no structural concrete: steel, grout of 1,500 psi, a modulus of rupture."""
    try:
        value = CONCRETE_STRENGTH.read(text.replace("P.S.I", "PSI"))
    except ValueError:
        return None
    return round(value, 1) if 2000 <= value <= 20_000 else None


def measures(text: str) -> list[tuple[float, re.Match[str]]]:
    return [(value, found) for found in _MEASURE.finditer(text) if (value := inches(found[0]))]


def thickness_in(text: str, on_deck: bool) -> float | None:
    """Callouts must be blanked out of the text. On deck, it is the concrete above the deck."""
    own: list[tuple[float, re.Match[str]]] = []
    totals: list[float] = []
    for value, found in measures(text):
        before = text[max(found.start() - 40, 0) : found.start()]
        if _TOTAL_AFTER.match(text, found.end()) or _TOTAL_BEFORE.search(before):
            totals.append(value)
        elif _is_thickness(text, found, before) and 1 <= value <= 96:
            own.append((value, found))
    # 4" SLAB ON 3" MUD SLAB: the later ones are what the first rests on.
    own[1:] = [each for each in own[1:] if not _RESTS_ON.search(text, 0, each[1].start())]
    if len(own) == 2 and on_deck and abs(own[0][0] - own[1][0]) == deck_depth(text):
        return min(own[0][0], own[1][0])
    if len({value for value, _ in own}) > 1:
        return None
    if not on_deck:
        return own[0][0] if own else next(iter(totals), None)
    if added := _PLUS_DECK.search(text):
        return inches(added[1])
    said = bool(own and _ABOVE_DECK.match(text, own[0][1].end()))
    return above_deck(own[0][0] if own else None, said, next(iter(totals), None), deck_depth(text))


def _is_thickness(text: str, found: re.Match[str], before: str) -> bool:
    if _NOT_A_THICKNESS.search(before):
        return False
    if _OF_CONCRETE.match(text, found.end()) or _NAMED_THICKNESS.search(before):
        return True
    thick = re.match(r" ?TH(?:IC)?K", text[found.end() :]) or NAMED_ROW.fullmatch(text)
    return bool(
        (thick or not before.strip() or _AFTER_A_VERB.search(before))
        and _ENDS.match(text, found.end())
    )


def deck_depth(text: str) -> float | None:
    for value, found in measures(text):
        if value <= 3 and (
            _OF_DECK.match(text, found.end()) or _DECK_IS.search(text, 0, found.start())
        ):
            return value
    named = _DECK_NAME.search(text)
    return float(named[1] or named[2]) if named else None


def above_deck(
    thickness: float | None, said_above: bool, total: float | None, deck: float | None
) -> float | None:
    """A 6 in. slab on 2 in. deck may count the deck or not, so it gives no thickness."""
    if (
        thickness
        and thickness != total
        and (said_above or total or thickness <= _SURELY_ABOVE_DECK)
    ):
        return thickness
    return total - deck if total and deck and total > deck else None


def plan_size(text: str) -> tuple[float | None, float | None]:
    """The width and thickness in 7'-0" X 7'-0" X 16", or in 2'-0" WIDE X 12" DEEP X CONT."""
    sides = [(inches(side[1]), side[2] or "") for side in _SIDE.finditer(text)]
    deep = [side for side in sides if side[1][:1] in ("D", "T")]
    figures = [side for side in sides if side[0]]
    square = any(word == "SQ" for _, word in sides)
    if not deep and len(figures) > 1 and (len(sides) == 3 or square):
        deep = figures[-1:]
    for side in deep:
        figures.remove(side)
    widths = {length for length, _ in figures}
    return widths.pop() if len(widths) == 1 else None, deep[0][0] if deep else None


def plan_size_in(sentence: str) -> tuple[float | None, float | None]:
    size = _PLAN_SIZE.search(sentence)
    return plan_size(size[0]) if size else (None, None)
