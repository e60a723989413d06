"""Finds the callouts of bars and of WWR in the engineer's words. The grammar then reads them."""

import re
from dataclasses import dataclass

from wwrcheck.intake.sighting import readable, sightings
from wwrcheck.model.notation import INCH, LENGTH, NUMBER

# Any name for it: W.W.F., WELDED DEFORMED WIRE, WIRE MESH; but not FILTER FABRIC or FIBER MESH
WWR = re.compile(
    r"(?<![A-Z])(?:W\.? ?W\.? ?[FMR](?![A-Z])\.?|WDWR"
    r"|WELDED[ -]+(?:(?:DEFORMED|PLAIN|SMOOTH|STEEL)[ -]+){0,2}WIRE(?: (?:REINF\w*\.?"
    r"|FABRIC|MESH))?"
    r"|(?<!TIE )WIRE (?:MESH|FABRIC|MATS?\b|REINF\w*\.?)|(?:REINFORCING|STEEL) (?:MESH|FABRIC)"
    r"|(?<!FILTER )(?<!TEXTILE )(?<!DRAINAGE )(?<!WOVEN )(?<!CELLULOSE )(?<!GLASS )FABRIC(?![A-Z])"
    r"|(?<!FIBER )(?<!GLASS )(?<!-)(?:(?<!\d )|(?<=[2-8]X[2-8] ))MESH(?![A-Z]))"
)
MEASURE = rf"(?:{NUMBER} ?'(?: ?-? ?{NUMBER} ?\")?|{NUMBER}[ -]?(?:{INCH}|MM\b))"
"""A length with its unit: 1'-4", 3 1/2 IN., 125 MM."""

# (7) #6, 4#4, 5-#5H, NO. 4, 15M, or a wire by itself: D20
_SIZE = r"(?:# ?|NO\. ?)(?:1[0148]|[3-9])H?(?![0-9])|(?<![#\d])[1-3][05]M\b"
_COUNT = r"(?:\(\d{1,3}\)[ -]*|(?<![\d./'\"@-])(?<!@ )(?<!AT )\d{1,3} ?-? ?)"
_WIRE = r"(?<![A-Z0-9/-])D\d{1,2}(?:\.\d)?(?= ?(?:WIRES? )?(?:@|AT) ?\d)"
_BAR = re.compile(rf"(?P<count>{_COUNT})?(?:{_SIZE}|{_WIRE})")
# 0.10 SQ. IN. PER FT. EACH WAY
_AREA = re.compile(
    r"(?<![\d.])0?\.\d{2,3} ?(?:SQ(?:UARE|\.)? ?IN(?:CH(?:ES)?|\.)?|IN\^?2)"
    r" ?(?:/|PER) ?(?:FT|FOOT)\b\.?"
    r"(?: (?:IN )?(?:EACH|EA\.?) (?:WAY|DIRECTION)| E\.?W\b\.?)?"
)
_SPACING = re.compile(rf"(?:@|\bAT|\bSPACED) ?{NUMBER}|{NUMBER} ?\"? ?O[./]?C")
DIRECTION = (
    r"VERT(?:ICAL(?:LY|S)?|S)?\.?|HORI?Z(?:ONTAL(?:LY|S)?)?\.?|LONG(?:ITUDINAL(?:LY)?|IT)?\.?"
    r"(?: WAY| DIR\w*\.?)?|TRANSV?(?:ERSE(?:LY)?)?\.?|SHORT(?: WAY| DIR\w*\.?)?|[SL]\.?W\.?(?!-?\d)"
    r"|(?:EACH|EA\.?|BOTH) (?:WAYS?|DIR(?:ECTIONS?|\.)?)|E\.?W\.?|MAIN|TEMP(?:ERATURE)?\.?|N[-/]S"
    r"|E[-/]W|NORTH-SOUTH|EAST-WEST|CROSSWISE|LENGTHWISE|S ?& ?T|T ?& ?S|SHRINKAGE"
    r"|[XY][ -]DIR(?:ECTION)?\.?"
)
FACE = (
    r"T ?[&+/] ?B|TOP(?! OF)|BOT(?:TOM|T)?\.?|BTM\.?|(?:EACH|EA\.?|BOTH) (?:FACES?|SIDES?)|E\.?F\.?"
    r"|(?:INSIDE|OUTSIDE|INTERIOR|EXTERIOR|NEAR|FAR|EARTH|SOIL|FILL|EXPOSED|FRONT|BACK) FACE"
    r"|(?:HIGH|LOW|EARTH|SOIL) SIDE|[IONF]\.F\.?"
)
_MANNER = (
    r"CENTERED|CTRD?\.?|MID[ -]?(?:DEPTH|HEIGHT|SLAB)|O[./]?C\.?|ON CENTERS?|C/C|CONT(?:INUOUS)?\.?"
    r"|EQ\.? SP(?:ACED|A)?\.?|EQUALLY SPACED|MAX\.?|(?:RE)?BARS?|WIRES?|HOOKED|EPOXY(?:[ -]COATED)?"
    r"|GALV(?:ANIZED)?\.?|GRADE \d\d|(?:2|TWO) (?:LAYERS|CURTAINS|MATS)"
)
_JOINT = r"(?:[ ,&]|\b(?:AND|AT|IN|THE|PLACED|SPACED)\b)*"
_TERM = (
    rf"(?:(?:{DIRECTION}|{FACE}|{_MANNER})(?![A-Z])|[VH]\b\.?(?![-=\d]| =)"
    rf"|(?:@|AT\b) ?{LENGTH}|{MEASURE}(?= ?O[./]?C))"
)
# What follows a size: @ 12" O.C. EACH WAY, TOP AND BOTTOM
_BAR_WORDS = re.compile(rf"(?:{_JOINT}{_TERM})*")
# What may come before one: VERT. BARS:
_BEFORE = re.compile(
    rf"(?<![A-Z])(?:(?:{DIRECTION}|{FACE})(?: BARS| REINF\w*\.?| MAT)?(?: OF)?[ :=]+)+$"
)
# Bars that are not the member's own sheet of steel.
ACCESSORY = re.compile(
    r"DOWEL|DWL|\bTIES?\b|STIRRUP|HOOP|JAMB|\bTRIM|CORNER|ADD(?:'?L|ITIONAL|ED)?\b|EXTRA|OPENING"
    r"|CHORD|BOUNDARY|PERIMETER|\bEDGES?\b|DIAGONAL|NOSING|HAIRPIN|ANCHOR|BOLT|\bKEY\b|STUDS?\b"
    r"|OVER (?:ALL |THE )?(?:GIRDERS?|BEAMS?|SUPPORTS?)|LINTEL|PILASTER|\bPIERS?\b|RE-?ENTRANT"
)
_LAYERS = re.compile(r"(?:\(?\b(?:2|TWO)\)?[ -]|DOUBLE )(?:LAYERS?|CURTAINS?|MATS?)\b")
_CENTERED = re.compile(
    r"\bCENTERED\b(?! (?:ON|OVER|UNDER))|\bMID[ -]?(?:DEPTH|SLAB)|\bAT CENTER\b|\bCENTER IN\b"
)
# GRADE 80 or EACH FACE, unless it is said of something else: GRADE 50 METAL DECK
_OF_A_STYLE = re.compile(
    r"\b(?:GRADE \d\d(?:\.5)?|TOP (?:AND|&) BOT(?:TOM|T)?|T ?& ?B|(?:EACH|EA\.?) FACE|E\.F)\b"
    r"(?!\.? (?:(?!(?:ON|OVER|IN|AT|WITH) )[^ ~]+ ){0,4}?"
    r"(?:DECK|CHAIR|SUPPORT|TIE|DOWEL|FLOOR|FINISH))"
)
_COATING = r"\b(EPOXY|GALV(?:ANIZED)?|STAINLESS)\b\.?(?:[ -](?:COATED|STEEL))?"
# With `~` for the style: GALVANIZED ~, or ~ WWF (EPOXY COATED); but not ~ AND EPOXY JOINT FILLER
_COATED = re.compile(
    rf"{_COATING}[ ,)]*(?:PLAIN |SMOOTH |DEFORMED )?(?:~|{WWR.pattern})"
    rf"|(?:~|{WWR.pattern})(?:(?!DECK|CHAIR|SUPPORT|DOWEL|ANGLE|\bTIE)[^~])*?{_COATING}"
    r"(?= ?(?:[,.;()]|$)| (?:AT|IN|ON|OVER|PER|TO|AFTER|AND|TOP|EACH|CENTERED|PLACED|U\.?N)\b)"
)


@dataclass(frozen=True, slots=True)
class Callout:
    start: int
    end: int
    is_style: bool


def styles_in(text: str) -> list[Callout]:
    found = []
    for seen in sightings(text):
        ends = [seen.end + word.end() for word in re.finditer(r"[^ ,;)]+", text[seen.end :][:50])]
        # A style's second size may lie past what was sighted: 6X6-W2.9 X 2.9
        more = re.match(r" ?[X/] ?[WD]?\d", text[seen.end :])
        tried = [*ends[:3], seen.end] if more else [seen.end, *ends[:5]]
        end = next((end for end in tried if readable(text[seen.start : end])), None)
        if seen.sure and end:
            found.append(Callout(seen.start, end, True))
    return found


def bars_in(text: str) -> list[Callout]:
    """Each size that has a count or a spacing, with its words of direction and face."""
    found: list[Callout] = []
    for bar in _BAR.finditer(text):
        words = _BAR_WORDS.match(text, bar.end())
        end = words.end() if words else bar.end()
        if (bar["count"] or _SPACING.search(text, bar.end(), end)) and not (
            found and bar.end() <= found[-1].end
        ):
            found.append(Callout(bar.start(), end, False))
    if found and (lead := _BEFORE.search(text, 0, found[0].start)):
        found[0] = Callout(lead.start(), found[0].end, False)
    return found


def callouts_in(text: str) -> list[Callout]:
    styles = styles_in(text)
    bars = [b for b in bars_in(text) if not any(s.start <= b.start < s.end for s in styles)]
    if not styles and not bars and (area := _AREA.search(text)):
        return [Callout(*area.span(), False)]
    return sorted(styles + bars, key=lambda callout: callout.start)


def has_steel(text: str) -> bool:
    return len(text) > 3 and bool(callouts_in(text))


def words_of_style(text: str) -> str:
    """What the rest of a sentence says of its style: layers, faces, a coating, a grade."""
    words = [found[1] or found[2] for found in _COATED.finditer(text)]
    words += [found[0] for found in _OF_A_STYLE.finditer(text)]
    if _LAYERS.search(text) and not any("BOT" in w or "F" in w or "&" in w for w in words):
        words.append("2 LAYERS")
    elif _CENTERED.search(text) and not re.search(r"BOT|FACE|\.F|&", " ".join(words)):
        words.append("CENTERED")
    return " ".join(dict.fromkeys(words))
