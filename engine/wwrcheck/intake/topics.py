"""What a piece of text is about: this steel, another trade, or neither.

The patterns are matched against `notation.plain` text, which is in capitals.
"""

import re

from wwrcheck.intake.figures import STAGGER
from wwrcheck.intake.sighting import sightings
from wwrcheck.model.notation import plain

CALLOUT = "a mat's callout"
WIRE = "a wire callout"
BARS = "a bar callout"
LAP = "a lap"
COVER = "a cover"
GRADE = "a grade"
STRENGTH = "a concrete strength"
COATING = "a coating"
LAYERS = "a count of layers"
ONE_LAYER = "a single layer, where the callout has more"
TEST_RESULT = "a test result"
FEWER_WIRES = "wires that are left out"
FEWER_LAYERS = "a layer that is not supplied"
SPACING = "a spacing"
NOT_STEEL = "a material other than steel"

# `WWF`, `welded wire`, `A1064`. Mesh and fabric alone may be a screen or a wall covering.
NAMES_WWR = re.compile(
    r"(?<![A-Z])W\.? ?W\.? ?[FMR](?![A-Z])|WELDED[ -](?:STEEL |PLAIN |DEFORMED )?WIRE"
    r"|\bA[ -]?(?:1064|185|497)M?\b|\b(?:WIRE|REINFORCING|STEEL|SLAB) MESH\b|\bREMESH\b"
)
# `mats`, `the mesh`: enough in a file that is about WWR.
MAY_NAME_WWR = re.compile(r"(?<!TIE )(?<!FIBER )\b(?:MATS?|MESH|WIRES?)\b|(?<!FILTER )\bFABRIC\b")

_BAR_NUMBER = r"(?:[3-9]|1[01348]|16|19|2[259])"
# `#10 x 1" screws`, `#12 AWG`, `#57 stone`.
_NOT_A_BAR = (
    r"(?![0-9]| ?(?:X ?[0-9 /.-]+\"? ?)?(?:[A-Z.-]+ )?(?:SCREW|TEK|SMS|NAIL)"
    r"| ?(?:AWG|GA\b|STONE|CU\b|THHN))"
)
_BAR_WORD = (
    r"(?:(?:RE)?BARS?|E\.?[WF]\b|T ?& ?B|CONT\b|VERT|HORIZ|DOWELS?|TIES?|STIRRUPS?"
    r"|EACH (?:WAY|FACE)|TOP\b|BOT)"
)
# `#5 @ 12`, `No. 4 bars at 12`, `(7) #6`, `2-#5`, `#4 E.W.`, `15M @ 300`; not `Note #4`.
BAR_CALLOUT = re.compile(
    r"(?<!NOTE )(?<!ITEM )(?<!REV )(?<!RFI )(?<!POUR )(?<!PHASE )(?<!BLDG )(?<!DOOR )"
    rf"(?:#|\bNO\.?) ?{_BAR_NUMBER}{_NOT_A_BAR}(?:H|'?S)?"
    rf"(?:(?: ?X ?[0-9'\" -]{{2,9}})?(?: ?[A-Z.&]+){{0,3}}? ?(?:@|\bAT\b|\bSPACED\b) ?[0-9]"
    rf"| {_BAR_WORD}|[ ,-]{{1,3}}[0-9.]+ ?(?:\"|IN\.?)? ?(?:O[./]?C\b|C/C)| ?X ?[0-9]+'| ?@)"
    rf"|(?:\([0-9]{{1,3}}\) ?-? ?|(?<![A-Z0-9./-])[0-9]{{1,2}} ?-? ?)# ?{_BAR_NUMBER}{_NOT_A_BAR}"
    rf"|(?<![A-Z0-9.])(?:[123][05]M)(?: {_BAR_WORD}| ?(?:@|AT\b) ?[0-9])"
    r"|[0-9] ?(?:(?:IN|SQ\.? ?IN)\.?\^?2?|MM2) ?(?:/|PER ) ?(?:FT|FOOT|M)\b(?<!IN/FT)"
)
_WIRE_SIZE = r"(?<![A-Z0-9./-])(?<!AWS )(?<!ASTM )M?[WD] ?[0-9]{1,3}"
# `D20 @ 12`, `(16) D30.0`, `D8 wires`, `W2.9`; not `AWS D1.4`, `W8x31` or `W12 @ 6'-0"`.
WIRE_CALLOUT = re.compile(
    rf"{_WIRE_SIZE}(?:\.[0-9])?(?: WIRES?)? ?(?:@|AT\b) ?[0-9]+(?![0-9]| ?')"
    rf"|\([0-9]{{1,3}}\) ?{_WIRE_SIZE}(?![0-9]| ?X ?[0-9])"
    rf"|{_WIRE_SIZE}(?:\.[0-9])? (?:[A-Z]+ )?WIRES?\b|\bWIRES?(?: SIZE)?[ :=]+{_WIRE_SIZE}\b"
    r"|^W[0-9]{1,2}\.[0-9]$"
)
# `D10/D8`, `W2.9xW2.9`; not the walls `W1/W2`.
_SIZE_PAIR = re.compile(
    r"(?<![A-Z0-9./-])(?<!AWS )(?<!ASTM )M?[WD](?:[0-9]{1,2}\.[0-9]|[4-9]|[0-9]{2,3}) ?[X/] ?"
    r"M?[WD](?:[0-9]{1,2}\.[0-9]|[2-9]|[0-9]{2,3})(?![0-9A-Z])"
)
# `D4.0` or `W2.9` by itself, which elsewhere is a sheet's number.
_LONE_WIRE = re.compile(rf"(?<!SHEET )(?<!DWG )(?<!SEE ){_WIRE_SIZE}\.[0-9](?![0-9]|\.[0-9])")

# `6"`, `300 mm`, `48 db`, `one square`, `Class B`.
_AMOUNT = (
    r"(?:[0-9][ -]?(?:[\"']|(?:IN|INS|INCH\w*|FT|FEET|FOOT|[MC]M|D|DB|BAR DIA\w*|DIA\w*)\b)"
    r"|(?:[0-9]\)?|\b(?:ONE|TWO|THREE|A|FULL|HALF))(?: (?:FULL|CROSS|WIRE))* ?"
    r"(?:SQ|SPAC|MESH|GRID|FOOT|FEET|INCH|WIRES?\b)|CLASS [AB]\b"
    r"|\b(?:FOUR|FIVE|SIX|EIGHT|NINE|TEN|TWELVE|[A-Z]+TEEN|TWENTY(?:-[A-Z]+)?|THIRTY) INCH)"
)
# What may stand between a word and its bare figure: `lap length (min.) = 12`.
_LEADS_TO = (
    r"(?:[ :=(),.-]|LENGTHS?|SPLICES?|MIN(?:IMUM)?|OF|IS|SHALL|TO|BE|AT LEAST|ALL|SHEETS|MATS|MESH"
    r"|WW[RF]|ENDS?|SIDES?|AND|IN|MM|TOP|BOTTOM|CLEAR)*+[0-9.]+(?![0-9.]| GA)"
)
# What has a number and is no amount: `ACI 318-19`, `Section 25.5`, `sheet S-2`, `note 4`, `3.`.
_REFERENCE = re.compile(
    r"\b(?:ACI|ASTM|AASHTO|AWS|CRSI|WRI|IBC)[ -]?[A-Z]{0,3}[ -]?[0-9][0-9A-Z./-]*"
    r"|(?:\b(?:SECTION|SEC\.|CHAPTER|TABLE|NOTES?|DETAILS?|DWG\.?|DRAWING|PAGE|REV\.?|LEVEL)|§)"
    r" ?#?[A-Z]{0,2}-?[0-9][0-9A-Z./-]*|\b(?!GR|FY|FC|X)[A-Z]{1,3}-?[0-9][0-9A-Z.]*"
    r"|^\(?[0-9]{1,2}[.)] |\b[0-9]+ ?X ?[0-9]+"
    r"|(?:@|\bAT|\bEVERY) ?[0-9][0-9'\" /.-]*(?:IN\.? |FT\.? )?(?:O\.?C\b|MAX|ON CENT|CENTERS)"
)
_LAP = r"\b(?:(?:OVER|END|SIDE)?LAP(?:S|PED|PING)?|SPLIC(?:ES?|ED|ING))\b"
_COVER = r"(?:\bCOVER\b(?! (?:SHEET|LETTER|PAGE|PLATE))|\bCLR\b|\bCVR\b)"
_TESTED = (
    r"\b(?:TENSILE|ULTIMATE(?! (?:WIND|DESIGN|LOAD|BEARING|CAPACITY))|UTS|FU"
    r"|WELD[ -]SHEAR|RED(?:UCTION|\.)? (?:OF |IN )?AREA|ELONG(?:ATION)?"
    r"|BEND TEST)\b"
)
_STATEMENTS = {
    LAP: re.compile(rf"{_LAP}(?:.{{0,80}}?{_AMOUNT}|{_LEADS_TO})|{_AMOUNT}.{{0,30}}?{_LAP}"),
    COVER: re.compile(
        rf"{_COVER}(?:.{{0,60}}?{_AMOUNT}|{_LEADS_TO})"
        rf"|[0-9]\S{{0,3}}(?: [A-Z.]+){{0,3}}? ?{_COVER}"
        r"|(?<!'-)[0-9](?:\"| ?IN\.?| ?MM) CLEAR\b"
    ),
    TEST_RESULT: re.compile(
        rf"{_TESTED}.{{0,40}}?(?:[0-9]{{2}}|\bFAIL)|\bYIELD\b.{{0,30}}?[0-9]{{2}},?[0-9](?!00\b)"
    ),
    GRADE: re.compile(
        r"(?<!ON )(?<!ON-)\b(?:GRADE|GRD?\.?|FY|YIELD)(?![A-Z])[^0-9]{0,20}"
        r"(?:[6-9][05]|40|56|72\.5|1[02]0|[4-6][0-9][05])(?:,?000)?(?![0-9'\"]|\.[0-9])"
        r"|(?<![0-9.])(?:[6-9][05]|100)(?: ?KSI|,?000 ?PSI)"
    ),
    STRENGTH: re.compile(r"\bF ?'? ?C\b.{0,20}?[0-9]|(?<![0-9,])[2-9],?[0-9]00 ?PSI"),
}
# `Weld shear shall be 35,000 psi` and `Tensile: 90 ksi min.` quote the standard, and test nothing.
_LIMIT = re.compile(r"\b(?:SHALL|MUST)\b|^(?=.*\bMIN)[^0-9]*[0-9][0-9,.]*[^0-9]*$")
_FAILED = re.compile(r"(?:[A-Z]+:? ){0,2}(?:FAIL(?:ED|S)?|REJECT(?:ED)?)\.?")
# The submitter's own verdict on a mat.
_NO_GOOD = re.compile(
    r"^(?:N\.?G|NO GOOD|NOT O\.?K|INADEQUATE|DEFICIENT)\W*$|\bDOES NOT (?:COMPLY|MEET)"
    r"|\bFAILED\b|^REJECTED\b|\bNON-?CONFORMING\b"
)
# `Butt sheets`, `without laps`; not `do not butt`.
_UNLAPPED = re.compile(r"(?<!NOT )(?<!NOT BE )\bBUTT(?:ED)?\b(?![ -]WELD)|\bWITHOUT (?:OVER)?LAP")
# `Wire spacing changed to 18"`, `plain wire may be substituted`.
_OTHER_WIRE = re.compile(
    r"\bWIRES? (?:SPACING|SIZE)S? (?:[A-Z]+ ){0,2}(?:CHANGED|REVISED|INCREASED|REDUCED)\b"
    r"|\b(?:PLAIN|SMOOTH|LIGHTER|SMALLER) WIRES? (?:MAY|WILL) BE (?:SUBSTITUTED|USED|FURNISHED)"
)
# `Omit every other wire`; not `field cut mats at openings`.
_WIRES_LEFT_OUT = re.compile(
    r"\b(?:EVERY (?:OTHER|SECOND|THIRD|2ND|3RD)|ALTERNATE|(?<!NOT )(?:OMIT|REMOVE|DELETE))"
    r"(?: [A-Z0-9()]+){0,2} (?<!TIE )(?<!BUNDLE )WIRES?\b|\bWIRES? (?:ARE |IS )?(?:OMITTED|REMOVED)"
)
_A_LAYER = (
    r"\b(?:SECOND|2ND|OTHER|ONE|TOP|BOTTOM|INSIDE|OUTSIDE|INNER|OUTER|NEAR|FAR)"
    r" (?:LAYER|CURTAIN|MAT|FACE)S?\b"
)
_SUPPLIED = r"(?:SUPPLIED|FURNISHED|PROVIDED|INCLUDED)"
# `Second layer not supplied`, `top mat by others`, `only the bottom mat is furnished`.
_LAYER_LEFT_OUT = re.compile(
    rf"{_A_LAYER}(?: [A-Z]+){{0,3}}? (?:NOT {_SUPPLIED}|BY OTHERS|OMITTED|{_SUPPLIED} ONLY)"
    rf"|\bONLY (?:THE )?{_A_LAYER}(?: [A-Z]+){{0,2}}? {_SUPPLIED}"
)
# `W2.9`, `10 ga` or `use D3`, with no other word for wire.
_ANY_WIRE = re.compile(
    rf"{_LONE_WIRE.pattern}|(?<![0-9.])(?:10|[0-9]) ?GA(?:U?GE)?\b"
    r"|\b(?:USE|LIEU OF|SUBSTITUTE|FURNISH(?:ED)?|SUPPL(?:Y|IED)"
    r"|(?:CHANGE|REVISE|[A-Z]+SIZE|REDUCE|[A-Z]+CREASE|[A-Z]+GRADE)D? TO) D[0-9]{1,2}\b"
)
# `#4 nosing bar`, `1/2" rebar at 12"`.
_ANY_BARS = re.compile(
    rf"# ?{_BAR_NUMBER}(?: [A-Z-]+){{1,2}} (?:RE)?BARS?\b|\b(?:RE)?BARS? (?:@|AT) ?[0-9]"
)
# `spacing reduced to 9"`, `wires at 9" o.c.`, `ships as 12x12`.
_RESPACED = re.compile(
    r"\bSPAC(?:ING|ED)\b\D{0,25}[0-9]|\bWIRES? (?:@|AT) ?[0-9]"
    r"|\b(?:AS|USE|TO) (4|6|12) ?X ?\1(?![0-9'])"
)
_COATING = (
    r"(?:EPOXY|(?:HOT[ -]DIP\w* )?GALV\w*|HOT[ -]DIP|STAINLESS|ZINC"
    r"|(?:ECR|HDG|A ?(?:775|884|934|767|1060))\b)(?:[ -]COAT\w+)?"
)
_COATED = re.compile(rf"\b{_COATING}")
# `not epoxy coated or galvanized`, `epoxy is not required`.
NOT_COATED = re.compile(
    rf"\b(?:NO|NOT|NOT BE|NEITHER|NON)[ -]{_COATING}(?:(?:,|,? N?OR) {_COATING})*"
    rf"|\b{_COATING}(?: IS| ARE)? NOT (?:REQUIRED|REQ'?D|INCLUDED|SPECIFIED)"
)
# `EACH FACE`, `DOUBLE MAT`, `2ND LAYER`.
_LAYERED = re.compile(
    r"\b(?:(?:EACH|EA\.?|BOTH) FACES?|E\.F|T ?& ?B|TOP (?:AND|&) BOT\w*|NEAR (?:AND|&) FAR"
    r"|(?:2\)?|TWO|DOUBLE|DBL\.?|SECOND|2ND) (?:LAYERS?|LYRS?|CURTAINS?|FACES)"
    r"|DOUBLE (?:UP|MATS?|MESH)|DOUBLED|EF|EWEF|TOP (?:AND|&) BTM)\b"
    r"|^(?:(?:EACH|EA\.?|BOTH) SIDES?|X ?2|2 ?X)\.?$"
)
# `Single layer`, `outside face only`, `centered in the wall`.
_UNLAYERED = re.compile(
    r"(?:\b(?:ONE|SINGLE|1)\)?) (?:LAYER|CURTAIN|FACE|MAT$)\b|\b(?:FACE|TOP|BOTTOM|MAT) ONLY\b"
    r"|\bCENT(?:ER|RE)E?D\b|\bMID-? ?DEPTH\b|\bAT (?:THE )?CENT(?:ER|RE) OF"
)
# `E.F. = each face`.
_LEGEND = re.compile(
    r"\b(?:E\.?F|T ?& ?B)\.? ?(?:[=:-]|DENOTES|INDICATES|MEANS)? ?(?:EACH FACE|TOP )"
)
_EXPLAINS = re.compile(r"TOLERANCE|±|\+/-|EXAMPLE|E\.G|DENOTES|INDICATES|MEANS|JOINT|\bTIE|\bMAX")
_OFFERED = re.compile(r"\b(?:AVAILABLE|PRODUCE[SD]|MANUFACTURE[SD]|RANG(?:E|ES|ING)|OFFERS?)\b")
# `GRADES 65 THROUGH 80`, `D4 TO D31`.
_RANGE = re.compile(
    r"(?:\bGRADES? |\b(?=[WD]))[WD]?[0-9.]+ (?:THROUGH|THRU|TO) (?:GRADE )?[WD]?[0-9.]+"
)
_ACCESSORY = re.compile(
    r"CHAIRS?\b|SUPPORTS?\b|TIE WIRE|BOLSTER|AVAILABLE|ON REQUEST|ADHESIVE|ANCHOR|REPAIR"
)

_COMPOSITE = re.compile(r"\b(?:[GCB]?FRP|FIB(?:ER|RE) ?GLASS|BASALT)\b")

_BESIDE_A_MAT = {
    NOT_STEEL: _COMPOSITE,
    TEST_RESULT: _NO_GOOD,
    COATING: _COATED,
    LAYERS: _LAYERED,
    WIRE: _ANY_WIRE,
    BARS: _ANY_BARS,
    SPACING: _RESPACED,
    ONE_LAYER: _UNLAYERED,
}

# Meshes that reinforce no concrete.
OTHER_MESH = re.compile(
    r"\b(?:TERRAZZO|PLASTER|STUCCO|LATH|SETTING BED|MORTAR BED|SCREENS?(?! WALL)"
    r"|FENC(?:E|ES|ING)|GABIONS?"
    r"|PARTITIONS?|GUARDS?|RAILINGS?|INFILL|LOUVERS?|SIEVES?|HARDWARE CLOTH|SHELVING)\b"
)
MASONRY = re.compile(r"\b(?:MASONRY|C\.?M\.?U|BRICK|GROUT(?:ED)?|MORTAR|BOND BEAMS?|LINTELS?)\b")
_BY_OTHERS = re.compile(r"\bBY (?:OTHERS|G\.?C)\b|\bN\.?I\.?C\b|\bNOT (?:IN CONTRACT|IN SCOPE)")
# `VAPOR BARRIER`, `STEEL DECK`, `TIE WIRE`.
OTHER_TRADE = re.compile(
    rf"{OTHER_MESH.pattern}|{MASONRY.pattern}"
    r"|\b(?:VAPOU?R|MEMBRANES?|BARRIERS?|RETARDERS?|POLY(?:ETHYLENE)?|WATERPROOFING|WATERSTOPS?"
    r"|FLASHINGS?|ROOFING|FELTS?|SHINGLES?|SIDING|SHEATHING|GYP(?:SUM)?|DRYWALL|INSULATION|SEALANTS?"
    r"|GEOTEXTILES?|GEOGRIDS?|FILTER FABRIC|BURLAP|CURING|TAPE|CARPETS?|TILES?|VINYL"
    r"|DOORS?|WINDOWS?|GLAZING|DUCTS?|DUCTWORK|PIPES?|PIPING|CONDUITS?|CABLES?|CONDUCTORS?|PLYWOOD"
    r"|LUMBER|WOOD|TIMBER|JOISTS?|STUDS?|BOLTS?|SCREWS?|ANCHOR RODS?|PLATES?"
    r"|PAINTS?|CEILINGS?|STRANDS?|TENDONS?|HSS"
    r"|STRUCTURAL STEEL|(?:STEEL|METAL|ROOF|FLOOR) DECK(?:ING)?|DECKING|SHEET METAL|COLD-FORMED"
    r"|ALUMINUM|SOILS?|TOPSOIL|BACKFILL|ASPHALT|TIE WIRE|WALK-?OFF|ENTRANCE MATS?"
    r"|A ?(?:36|53|307|325|500|572|653|992)|F ?1554)\b"
)
# What a door, a carpet or a fixture has, and a mat does not.
OTHER_COLUMNS = re.compile(
    r"\b(?:COLOU?RS?|PATTERN|FRAME|HARDWARE|GLASS|ROOM|JAMB|SILL|RATING|MODEL|VOLTS?|CFM|LAMPS?"
    r"|FIXTURES?|FINISH (?:LEGEND|SCHEDULE|PLAN)|FLOORING|FURNITURE|EQUIPMENT|PLANTS?)\b"
)
# `at masonry walls`, `over the vapor barrier`: where the steel is, and not what is spoken of.
_PLACE = re.compile(
    r"\b(?:AT|UNDER|BELOW|BENEATH|OVER|ABOVE|AROUND|NEAR|BESIDE|FROM|ON|TO(?! BE))"
    r"(?: [A-Z-]+){1,3}"
)
# `MAT S7`, `WWR-F150`; not `mat 6x6`.
_MARK = re.compile(
    r"\b(?:MATS?|MARK|MK\.?)[ :#]+(?!GR[0-9]|A-?[0-9]{3}|M?[WD][0-9]+(?:\.|/| ?[X@]))"
    r"((?:[A-Z]{1,4}-)?[A-Z]{1,3}-?[0-9]{1,3}[A-Z]?)\b(?![./][0-9])"
    r"|\b(WW[RF]-[A-Z]{1,3}[0-9]{1,3}[A-Z]?)\b"
)


def topic(text: str, context: str = "", near_mat: bool = False) -> str | None:
    """What the text says about this steel, such as `a lap`. None where it says nothing.

    `context` is its heading. Away from mats, a lap or a grade counts only if it names WWR.
    """
    words, heading = plain(text), plain(context)
    if is_catalog(words):
        words = _RANGE.sub(" ", words)
    both = f"{heading} {words}".strip()
    subject = _PLACE.sub("", both) if near_mat else both
    if found := _callout(words, subject, near_mat):
        return found
    named = NAMES_WWR.search(words) or (near_mat and MAY_NAME_WWR.search(words))
    if OTHER_MESH.search(subject) or (not named and OTHER_TRADE.search(subject)):
        return None
    if not (named or near_mat or NAMES_WWR.search(heading)):
        return None
    return _statement(words, heading, bool(named))


def _callout(words: str, subject: str, near_mat: bool) -> str | None:
    if OTHER_MESH.search(subject):
        return None
    if any(seen.sure or near_mat for seen in sightings(words)):
        return CALLOUT
    if WIRE_CALLOUT.search(words):
        return WIRE
    if BAR_CALLOUT.search(words) and not (MASONRY.search(subject) or _BY_OTHERS.search(subject)):
        return BARS
    return _lone_wire(words, subject, near_mat)


def _lone_wire(words: str, subject: str, near_mat: bool) -> str | None:
    if near_mat and _SIZE_PAIR.search(words):
        return WIRE
    about_wire = NAMES_WWR.search(subject) or (near_mat and MAY_NAME_WWR.search(subject))
    lone = _LONE_WIRE.search(words) or re.fullmatch(_WIRE_SIZE, words)
    return WIRE if about_wire and lone else None


def _statement(words: str, heading: str, named: bool) -> str | None:
    bare = _REFERENCE.sub(" ", STAGGER.sub(" ", words))
    # A heading gives its subject to a figure under it, as `Lap` does to `18`, but not to prose.
    if len(words) < 40:
        for name, subject in ((LAP, _LAP), (COVER, _COVER)):
            if re.search(subject, heading) and re.match(r"\W*[0-9]", bare):
                return name
        bare = f"{re.sub('[0-9]', '', heading)} {bare}"
    if _LIMIT.search(bare):
        bare = re.sub(rf"{_TESTED}[^0-9]{{0,40}}[0-9][0-9,.]*", " ", bare)
    for name, pattern in _STATEMENTS.items():
        if pattern.search(bare):
            return name
    if _FAILED.fullmatch(words):
        return TEST_RESULT
    if named and _OTHER_WIRE.search(words):
        return WIRE
    if _UNLAPPED.search(words):
        return LAP
    if _WIRES_LEFT_OUT.search(words) and "JOINT" not in words:
        return FEWER_WIRES
    if _LAYER_LEFT_OUT.search(words) and not _ACCESSORY.search(words):
        return FEWER_LAYERS
    coated = named and _COATED.search(NOT_COATED.sub("", words)) and not _ACCESSORY.search(words)
    return COATING if coated else None


def topic_beside_mat(text: str) -> str | None:
    """Words that need no figure and no subject, on a mat's own row."""
    words = NOT_COATED.sub("", plain(text))
    if _ACCESSORY.search(words) or OTHER_TRADE.search(_PLACE.sub("", words)):
        return None
    if _LEGEND.search(words) or _BY_OTHERS.search(words):
        return None
    # A tolerance or a key to the callouts has sizes and spacings too.
    passed_over = (WIRE, BARS, SPACING) if _EXPLAINS.search(words) else ()
    found = (about for about, pattern in _BESIDE_A_MAT.items() if pattern.search(words))
    return next((about for about in found if about not in passed_over), None)


def is_catalog(words: str) -> bool:
    """`Available in Grades 65 through 80` tells what the mill makes, and not what it sends."""
    return bool(_OFFERED.search(words) and _RANGE.search(words)) or " ON REQUEST" in words.replace(
        "UPON", "ON"
    )


def coating_in(text: str) -> str:
    """The first that the text names, as the `coating` column spells it."""
    found = _COATED.search(NOT_COATED.sub("", plain(text)))
    if not found or found[0].startswith("S"):
        return "stainless" if found else ""
    return "epoxy" if re.match(r"E|A ?(?:775|884|934)", found[0]) else "galvanized"


def marks_in(text: str) -> list[str]:
    """The piece marks that the text names as mats."""
    words = plain(text)
    if OTHER_TRADE.search(_PLACE.sub("", words)):
        return []
    return [found[1] or found[2] for found in _MARK.finditer(words)]


def is_other_trade(text: str) -> bool:
    words = plain(text)
    return bool(OTHER_TRADE.search(words) or _BY_OTHERS.search(words))
