"""What the words around a callout say of its mat: quantity, grade, size, location, bars replaced.

Each reader takes what it understands out of a text, and returns the rest.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from wwrcheck.intake import accounting, notes, topics
from wwrcheck.intake.drawing.labels import take_amounts
from wwrcheck.intake.drawing.patterns import compiled_later
from wwrcheck.intake.drawing.restated import AREA_ROUNDING
from wwrcheck.intake.drawing.status import REPLACES
from wwrcheck.intake.sighting import readable
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.grammar import material
from wwrcheck.model.grammar.remainder import TAKEN, Remainder
from wwrcheck.model.notation import LENGTH
from wwrcheck.model.style import CalloutError

# `#5 @ 12 (EQUIV.)`, `#5 @ 12 REPLACED BY`, `= #5 @ 12`: the bars come first, or alone.
_BARS_FIRST = compiled_later(
    r"^[ (]*(.+?)[ (]+(?:EQUIV(?:ALENT|\.)?|REPLACEMENT|(?:IS |ARE )?REPLACED (?:BY|WITH)"
    r"|CONVERT(?:S|ED) TO|BECOMES|=|-+>|→)\W*$|^\(?= ?(.+)",
    re.I,
)
# `ORIGINAL VERT: #5 @ 12`, which is read as that column of a schedule would be.
_BARS_ONE_WAY = re.compile(
    r"((?:ORIGINAL|SPECIFIED|CONTRACT) (?:VERT|HORIZ|LONG|TRANS)[A-Z. ]{0,20}): (.+)", re.I
)
# Where the bars end: `USE 6x6 ...`, `QTY: 4`, `; LAP 12"`.
_AFTER_BARS = compiled_later(
    r"[ ,]*(?:;|\b(?:USE|PROVIDE|SEE|PER|QTY|LAP|WITH(?! (?:STD|STANDARD|90|180|HOOK))|AS SHOWN)\b"
    r"|\b(?:(?:SHOWN|SPECIFIED|INDICATED|CALLED FOR) )?ON (?:SHEET |DWG\.? )?S-?[0-9]"
    r"|\b(?:SHOWN|SPECIFIED|INDICATED) (?:ON|IN) THE\b)",
    re.I,
)
# Words that change how much steel a bar callout means, and so must stay with it.
PLACING = re.compile(
    r"\b(?:E\.? ?[WF]\b|EA(?:CH|\.)? (?:WAY|FACE|SIDE)|BOTH (?:WAYS|FACES)|T ?& ?B|TOP\b"
    r"|BOT(?:TOM|T)?\b|LAYERS|VERT|HORIZ|HOOK|[NEOI]\.F\b|CENTERED|STAGGER)",
    re.I,
)
# `(4) M1 6x6 ...`, `M1 (4) 6x6 ...`: what stands before the callout.
_LEADING_COUNT = re.compile(r"^(\S+ )?\(([0-9]{1,4})\) ?(?=(?:[A-Z][A-Z-]*[0-9]\S* )?$)", re.I)
_HOLDING = re.compile(
    r"\b(?:(LINE|LONGITUDINAL)|CROSS|TRANSVERSE) WIRES (?:ARE )?(?:NON-?STRUCTURAL|HOLDING)", re.I
)
# `(2) LAYERS`, `EACH FACE`; `ONE LAYER`, `CENTERED IN WALL`.
_LAYERS = re.compile(
    r"((?:\(2\)|\b2|\bTWO|\bDOUBLE) (?:LAYERS?|CURTAINS?)(?: OF)?|\bEACH FACE|\bE\.F\b\.?)"
    r"|(?:\(1\)|\b1|\bONE|\bSINGLE) (?:LAYER|CURTAIN)\b(?!.*\b(?:EA|E\.F|TOP|T ?& ?B))(?: OF)?"
    r"|\bCENTERED IN (?:THE )?(?:WALL|SLAB|PANEL)",
    re.I,
)
# `... W2.9 AT STAIRS`, `... D10 - LEVEL 2`
_PLACE_AFTER = re.compile(r"(?:^| )(?:-|AT|@|IN) (.+)", re.I)
_GROUND_LEVEL = re.compile(r"GRADE(?: EL\w*\.?)?[ :=]*[0-9.]+ ?['%]")
_COATING_WORDS = re.compile(r"(?:EPOXY|GALV\w*|STAINLESS)(?:[ -]COATED)?")
_MEASURE = (
    r"(?:(?:END|SIDE) )?(?:LAP|SPLICE)(?: SPLICE)?(?: LENGTH)?|(?:CLEAR |CLR\.? )?COVER|CLR\.?"
)
_LEAST = r"(?: ?\(?(?:MIN(?:IMUM)?|TYP|CLR|CLEAR)\.?\)?)*"
# A whole clause: `LAP 12" MIN.`, `MIN. END LAP = 18"`, `2" CLR.`
_STATED = compiled_later(
    rf"(?:^|(?<=[,;(])|(?<=\. )) ?(?:MIN\.? )?(?:({_MEASURE})[ :=]+(?:MIN\.? )?({LENGTH}){_LEAST}"
    rf"|({LENGTH})(?: MIN\.?)? ({_MEASURE}){_LEAST})(?=\.?$|[,;)]|\. )",
    re.I,
)
# `As = 0.20 SQ IN/FT`.
_AREA = re.compile(
    r"AS(?: ?\(?PROV\w*'?D?\.?\)?)? ?[:=] ?([0-9]?\.[0-9]+) ?(?:IN\.?\^?[2²]|SQ\.? ?IN\.?)"
    r" ?(?:/|PER) ?FT\.?(?: \(?O\.?K\.?\)?)?",
    re.I,
)
# `OVERHANGS: 1" SIDE, 3" END`, `O.H.: SIDES 1"/1", ENDS 12"`.
_OVERHANGS = re.compile(r"(?:OVERHANGS?|O\.?H\.?) ?[:=] ?(?=.*SIDE)(?=.*END)(.+)", re.I)
_ONE_OR_TWO = rf"{LENGTH}(?: ?[,/&] ?{LENGTH})?"
_SIDE_FIRST = compiled_later(rf"(SIDE|END)S?[ :=]+({_ONE_OR_TWO})", re.I)
_FIGURE_FIRST = compiled_later(
    rf"({_ONE_OR_TWO}) ?(?:AT |@ |EA\.? |EACH )?\(?(SIDE|END)S?\)?", re.I
)
# Words before a label that do not change it.
_LOOSELY = re.compile(r"\b(?:APPROX\.?|NOMINAL|OVERALL(?= SIZE| DIM)) ", re.I)
# The `, ASTM A1064` of `FY: 80 KSI, ASTM A1064`.
_NEXT_CLAUSE = re.compile(r"[,;] (?=ASTM|GR(?:ADE|\.| ?[0-9])|EPOXY|GALV|UNCOATED)", re.I)
# `17 LINE WIRES`, `(19) TRANS. WIRES`.
_WIRE_COUNT = re.compile(r"\(?([0-9]{1,3})\)? (?:(LINE|LONG\w*\.?)|CROSS|TRANS\w*\.?) WIRES", re.I)
# `COATING: [X] NONE  [ ] EPOXY`.
_TICKED = re.compile(r"(?:\[[Xx]\]|[☒☑]) ?")
_NOT_TICKED = re.compile(r"(?:\[ ?\]|☐)[^\[☐☒☑]*")
_LABEL_END = re.compile(r" ?[:=] ?")
# Columns that the other readers here fill, or that a label on a drawing does not mean.
_NOT_BY_LABEL = {"mark", "style", "remarks", "quantity", "weight", "grade", "standard", "specified"}
_PLACE_WORD = (
    r"(?:LEVEL|LVL|FLOOR|ROOF|RAMP|SLABS?|S\.?O\.?G|WALLS?|FOOTINGS?|FTGS?|DECK|TOPPING|GRIDS?|BAYS?"
    r"|PANELS?|POUR|AREA|ZONE|STAIRS?|BALCON(?:Y|IES)|MEZZANINE|PADS?|DOCK|BASEMENT|SIDEWALKS?)"
)
# `LEVEL 2 SLAB`, `USE AT NORTH RAMP`; not `TOP OF SLAB` or `SEE PLAN FOR WALLS`.
_PLACE = re.compile(
    r"\W*(?:(?:USED?|PLACED?) )?(?:(?:AT|IN|FOR|@) )?"
    r"(?!.*\b(?:SEE|OF|FROM|BY|TO|PER|SCALE|PLAN|SECTION|VIEW|DETAIL|SHOWN|EXIST\w*|CHAIRS?)\b)"
    rf"((?:[\w.-]+ ){{0,3}}{_PLACE_WORD}\b[\w ,&./-]{{0,24}}?)\W*",
    re.I,
)


@dataclass(slots=True)
class Said:
    """What one text says."""

    values: dict[str, object] = field(default_factory=dict)
    """By column."""
    labeled: dict[str, str] = field(default_factory=dict)
    """By a heading that a schedule could have. These are read as its cells would be."""

    def __bool__(self) -> bool:
        return bool(self.values or self.labeled)


def read_particulars(text: str) -> tuple[Said, str]:
    """What the text says, and the words that are left."""
    said = Said()
    if _TICKED.search(text):
        text = _TICKED.sub("", _NOT_TICKED.sub("", text))
    for reader in _READERS:
        if text.strip(" ,;:.-()"):
            text = reader(text, said)
    return said, " ".join(text.split()).strip(" ,;:-")


def leading_count(before: str) -> tuple[str | None, str]:
    found = _LEADING_COUNT.match(before)
    return (found[2], (found[1] or "") + before[found.end() :]) if found else (None, before)


def read_tail(callout: str) -> Said:
    """The layers and the location in the words that a callout ends with."""
    said = Said()
    if re.search("[A-Za-z]{3}|E\\.F", callout):
        found = _PLACE_AFTER.search(_layers(callout, said))
        if found and (location := place_in(found[1])):
            said.values["location"] = location
    return said


def repeats_area(text: str, style: str) -> bool:
    """Whether the text is `As = 0.20 IN2/FT`, and that is the area of one direction's wires."""
    found = _AREA.fullmatch(text)
    if not found or not (read := readable(style)):
        return False
    areas = (12 * way.wire.area / way.spacing for way in (read.line, read.cross) if way.spacing)
    return any(abs(area - float(found[1])) <= AREA_ROUNDING for area in areas)


def place_in(text: str) -> str | None:
    """The location that a short text names, if that is all that it does."""
    found = _PLACE.fullmatch(text) if len(text) < 70 else None
    return found[1] if found and not accounting.topic(text, near_mat=True) else None


def _amounts(text: str, said: Said) -> str:
    amounts, rest = take_amounts(text)
    said.values |= amounts
    return rest


def _wire_counts(text: str, said: Said) -> str:
    counts = [_WIRE_COUNT.fullmatch(part.strip()) for part in text.split(",")]
    if not all(counts):
        return text
    for found in filter(None, counts):
        said.values["line_wires" if found[2] else "cross_wires"] = found[1]
    return ""


def _replaced(text: str, said: Said) -> str:
    if lead := REPLACES.search(text):
        start, begin = lead.span()
    elif lead := _BARS_FIRST().match(text):
        start, begin, text = 0, 0, lead[1] or lead[2]
    else:
        return text
    after = _AFTER_BARS().search(text, begin)
    end = after.start() if after and not PLACING.search(text, after.start()) else len(text)
    bars = re.sub(r"^(?:THE |SPECIFIED |ORIGINAL )+", "", text[begin:end].strip(" :=,"), flags=re.I)
    bars = bars.removesuffix(")") if bars.count(")") > bars.count("(") else bars
    try:
        parse_reinforcement(bars)
    except CalloutError:
        return text
    said.values["specified"] = bars
    return f"{text[:start].rstrip('(')} {text[end:]}"


def _replaced_one_way(text: str, said: Said) -> str:
    found = _BARS_ONE_WAY.fullmatch(text)
    if not found or not topics.BAR_CALLOUT.match(found[2].upper()):
        return text
    said.labeled[found[1]] = found[2]
    return ""


def _layers(text: str, said: Said) -> str:
    found = _LAYERS.search(text)
    if not found or accounting.topic(text, near_mat=True) in (topics.BARS, topics.COVER):
        return text
    said.values["layers"] = 2 if found[1] else 1
    return text[: found.start()] + text[found.end() :]


def _measures(text: str, said: Said) -> str:
    def take(found: re.Match[str]) -> str:
        label = (found[1] or found[4]).upper().replace("CLR.", "CLR")
        said.labeled["COVER" if label == "CLR" else label] = found[2] or found[3]
        return ""

    return _STATED().sub(take, text) if re.search("LAP|SPLICE|COVER|CLR", text, re.I) else text


def _overhangs(text: str, said: Said) -> str:
    if not (both := _OVERHANGS.fullmatch(text)):
        return text
    if both[1][0].isalpha():
        pairs = _SIDE_FIRST().findall(both[1])
    else:
        pairs = [(where, figures) for figures, where in _FIGURE_FIRST().findall(both[1])]
    if len(pairs) != 2:
        return text
    said.labeled |= {f"{where.upper()} OVERHANG": figures for where, figures in pairs}
    return ""


def _labeled(text: str, said: Said) -> str:
    """`WIDTH: 96"  LENGTH: 20'-0"`. Each value runs up to the next label."""
    if ":" not in text and "=" not in text:
        return text
    text = _LOOSELY.sub("", text)
    ends = list(_LABEL_END.finditer(text))[:12]
    labels = [(*_label_before(text, end.start()), end) for end in ends]
    rest, at = "", 0
    for index, (start, column, end) in enumerate(labels):
        stop = labels[index + 1][0] if index + 1 < len(labels) else len(text)
        if column != "location" and (clause := _NEXT_CLAUSE.search(text, end.end(), stop)):
            stop = clause.start()
        value = text[end.end() : stop].strip(" ,;")
        # The LENGTH of `SPLICE LENGTH =` is not the sheet's.
        whole = index or not re.search("[A-Za-z] $", text[:start])
        if whole and start >= at and _is_read_by_label(column, value):
            label = text[start : end.start()]
            said.labeled[f"Sheet {label}" if label.upper() == "WIDTH" else label] = value
            rest, at = rest + text[at:start], stop
    return rest + text[at:]


def _is_read_by_label(column: str, value: str) -> bool:
    if column == "location":
        return bool(value) and not accounting.topic(value, near_mat=True)
    return bool(column and value) and column not in _NOT_BY_LABEL


def _label_before(text: str, end: int) -> tuple[int, str]:
    """Where the longest known heading that ends here starts, and its column."""
    # Imported here, since many sheets have no such labels and the headings are many.
    from wwrcheck.intake.tables.columns import meanings

    starts = [word.start() for word in re.finditer(r"\S+", text[:end])][-4:]
    for start in starts:
        if text[start].isalpha() and (found := meanings("mats", text[start:end])):
            return start, found[0].field
    return (starts[-1] if starts else end), ""


def _material(text: str, said: Said) -> str:
    upper = text.upper()
    if holding := _HOLDING.search(upper):
        said.values["holding"] = "line" if holding[1] else "cross"
    if re.search(r"FLAT SHEETS?|\bROLLS\b", upper) and (form := material.find_form(upper)):
        said.values["form"] = form
    # The grade of the bars that a mat replaces is not the mat's.
    others = REPLACES.search(upper) or notes.OTHER_STEEL.search(upper.replace("CONCRETE", ""))
    others = others or topics.BAR_CALLOUT.search(upper) or _GROUND_LEVEL.search(upper)
    if others or not notes.HINT.search(upper):
        return text
    try:
        values = notes.stated(upper)
    except CalloutError:
        return text
    said.values |= values
    rest = Remainder(upper)
    material.take_standard(rest)
    material.take_grade(rest)
    return _COATING_WORDS.sub("", rest.text.replace(TAKEN, "")) if values else text


_READERS: tuple[Callable[[str, Said], str], ...] = (
    _amounts,
    _wire_counts,
    _replaced,
    _replaced_one_way,
    _layers,
    _measures,
    _overhangs,
    _labeled,
    _material,
)
