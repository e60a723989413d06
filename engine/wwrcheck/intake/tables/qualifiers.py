"""The words of a heading that say whose steel a column gives, in which face and which way."""

import re
from dataclasses import dataclass
from functools import lru_cache

from wwrcheck.model.notation import plain

SPECIFIED, MAYBE_SPECIFIED, PROPOSED = "specified", "maybe specified", "proposed"

_DIRECTION = r"(?:[ -]?(?:DIRECTION|DIR|WAY|AXIS|SPAN))"
_FACE = r"(?: (?:FACE|SIDE|CURTAIN))"
_OF_STEEL = r"(?=\.?[ -](?:BARS?|WIRES?|REINF|SPAC))"
# `(Gr. 60)` or `fy = 80 ksi` in a heading gives the grade of the steel under it.
GRADE_IN_HEADING = re.compile(
    r"(?<=[A-Z.]) ?\(?(?:(?:ASTM )?A ?[0-9]{3,4},? )?(?:(?:GRADE|GR\.?|FY ?=?) ?([0-9]{2})(?:,000)?"
    r"(?: ?[KP]SI)?|([0-9]{2}) ?KSI)(?:\)|$)",
    re.I,
)
_SIDES = {
    SPECIFIED: r"(?:AS )?SPECIFIED|SPEC'?D|SPEC(?=\.? AS\b)|(?<=AS[ ,])SPEC"
    r"|ORIG(?:INAL)?|CONTRACT(?: DOC\w*)?|CONVENTIONAL"
    r"|ENGINEER(?:'?S| OF RECORD)?"
    r"|E\.?O\.?R|(?:TO BE )?REPLACE[SD]|IN LIEU OF|I\.?L\.?O|(?:RE)?BARS?",
    PROPOSED: r"(?:AS )?(?:PROPOSED|PROVIDED|FURNISHED|SUPPLIED|SUBMITTED|DETAILED|FABRICATED)"
    r"|PROV'?D|PROV|SUBSTITUT(?:E|ED|ION)|EQUIV(?:ALENT)?|ALTERNAT\w+"
    r"|CONVERTED(?: TO)?|REPLACEMENT|REPLACED? (?:BY|WITH)|ACTUAL"
    r"|OFFERED|QUOTED|FURN",
    # These name the design only beside another column that gives the mat.
    MAYBE_SPECIFIED: r"REQUIRED|REQ'?D|REQUIREMENT|(?:AS )?DESIGN(?:ED)?|SPEC|EXISTING|STRUCTURAL"
    r"|(?:AS PER |PER |ON )?(?:PLANS?|DRAWINGS?|DWGS?)|(?:AS )?SHOWN|CALLED (?:FOR|OUT)|SCHEDULED",
}
_FACES = {
    "top": r"(?:TOP|UPPER)(?: LAYER| FACE)?",
    "bottom": r"(?:BOT(?:T(?:OM)?)?|BTM|LOWER)(?: LAYER| FACE)?",
    "inside": rf"(?:INSIDE|INNER){_FACE}?|INT(?:ERIOR|\.)?{_FACE}|I\.F",
    "outside": rf"(?:OUTSIDE|OUTER){_FACE}?|EXT(?:ERIOR|\.)?{_FACE}|O\.F",
    "near face": rf"(?:NEAR|FRONT){_FACE}|N\.F",
    "far face": rf"(?:FAR|BACK){_FACE}|F\.F",
    "earth face": rf"(?:EARTH|SOIL|FILL){_FACE}",
    "exposed face": rf"EXPOSED{_FACE}",
}
# `E.F.`, `T&B`, `(2) LAYERS`.
EACH_FACE = re.compile(
    r"(?<![A-Z])(?:(?:EACH|EA\.?|BOTH) FACES?|E\.?F|T ?& ?B|TOP (?:AND|&) BOT(?:TOM)?"
    r"|(?:NEAR (?:AND|&) FAR|INSIDE (?:AND|&) OUTSIDE) FACES?|N\.?F\.? ?& ?F\.?F|I\.?F\.? ?& ?O\.?F"
    r"|(?:\(?2\)?|TWO|DOUBLE) ?(?:LAYERS?|CURTAINS?|MATS?))(?![A-Z])\.?"
)
# `Centered`, `single layer at center of wall`.
ONE_LAYER = re.compile(
    r"(?:(?:SINGLE|ONE|1) (?:LAYER|CURTAIN|MAT(?=,? CENT))|CENT(?:ER|RE)E?D?|MID(?:DLE|[ -]DEPTH))"
    r"(?:,? (?:AT|IN|OF|THE|CENT(?:ER|RE)E?D?|MID[ -]DEPTH|WALL|SLAB|PANEL))*"
)
EACH_WAY = re.compile(
    r"(?<![A-Z])(?:(?:EACH|EA\.?|BOTH) (?:WAYS?|DIRECTIONS?)|[EB]\.?W)(?![A-Z])\.?"
)
# Each is named as `specified` spells it.
LONG, TRANS, VERT, HORIZ = "LONG.", "TRANS.", "VERT.", "HORIZ."
_WAYS = {
    "LONG WAY": rf"LONG{_DIRECTION}",
    "SHORT WAY": rf"SHORT{_DIRECTION}?",
    LONG: rf"(?:LONG(?:IT(?:UDINAL)?|'?L)?|LINE|LENGTHWISE|MAIN|PRIMARY){_DIRECTION}?",
    TRANS: rf"(?:TRANS(?:V(?:ERSE)?)?|CROSS(?:WISE)?|SECONDARY|DISTRIBUTION|TEMP(?:ERATURE)?)"
    rf"{_DIRECTION}?",
    VERT: rf"VERT(?:ICAL)?S?{_DIRECTION}?|V{_OF_STEEL}",
    HORIZ: rf"HOR(?:I?Z(?:ONTAL)?)?S?{_DIRECTION}?|H{_OF_STEEL}",
    "N-S": rf"(?:N ?[-/] ?S|NORTH[ /-]+SOUTH){_DIRECTION}?",
    "E-W": rf"(?:E ?[-/] ?W|EAST[ /-]+WEST){_DIRECTION}?",
    "X DIRECTION": rf"X{_DIRECTION}|^X(?! ?[/&] ?Y)|X(?=\)?$)|X(?= \()",
    "Y DIRECTION": rf"Y{_DIRECTION}|^Y(?! ?/ ?N)|Y(?=\)?$)|Y(?= \()",
}
PAIRS = (
    (LONG, TRANS),
    (VERT, HORIZ),
    ("N-S", "E-W"),
    ("X DIRECTION", "Y DIRECTION"),
    ("LONG WAY", "SHORT WAY"),
    (LONG, "SHORT WAY"),
)
"""The ways that cross. Of each pair the first is taken for the line wires."""
_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|_")


@dataclass(frozen=True, slots=True)
class Qualified:
    side: str
    face: str
    way: str
    rest: str
    """The heading without those words."""


def _compiled(words: dict[str, str]) -> dict[str, re.Pattern[str]]:
    return {name: re.compile(rf"(?<![A-Z0-9])(?:{w})(?![A-Z])\.?") for name, w in words.items()}


_SIDE_WORDS, _FACE_WORDS, _WAY_WORDS = map(_compiled, (_SIDES, _FACES, _WAYS))


def _take(patterns: dict[str, re.Pattern[str]], text: str) -> tuple[str, str]:
    """The one name whose words are in the text, and the text without them."""
    found = [name for name, pattern in patterns.items() if pattern.search(text)]
    if found[:2] == ["LONG WAY", LONG]:
        del found[1]
    if len(found) != 1:
        return "", text
    rest = re.sub(r"\( *\)", "", patterns[found[0]].sub(" ", text))
    return found[0], " ".join(rest.split()).strip(" ,-/:")


def take_face(text: str) -> tuple[str, str]:
    return _take(_FACE_WORDS, plain(_HUMP.sub(" ", text)))


def take_way(text: str) -> tuple[str, str]:
    return _take(_WAY_WORDS, plain(_HUMP.sub(" ", text)))


def without_way(text: str) -> str:
    """As it was written, for a location such as `Footing 1, transverse`."""
    for pattern in _WAY_WORDS.values():
        text = re.sub(pattern.pattern, " ", text, flags=re.I)
    return " ".join(re.sub(r"\( *\)", "", text).split()).strip(" ,-–/:")


@lru_cache(maxsize=8192)
def qualified(label: str) -> Qualified:
    face, rest = take_face(GRADE_IN_HEADING.sub("", label[:200]))
    way, rest = take_way(rest)
    return Qualified(side_of(rest), face, way, without_side(rest))


def side_of(text: str) -> str:
    sides = [side for side, pattern in _SIDE_WORDS.items() if pattern.search(text)]
    if PROPOSED in sides and not re.search(r"\b(?:RE)?BARS?\b", text):
        return PROPOSED
    return sides[0] if sides else ""


def without_side(text: str) -> str:
    rest = text
    for side in (PROPOSED, SPECIFIED, MAYBE_SPECIFIED):
        rest = _SIDE_WORDS[side].sub(" ", rest)
    rest = " ".join(rest.split()).strip(" ,-/:")
    # In `As specified (in2/ft)` the first word is the area.
    is_area = text.startswith("AS ") and not re.sub(r"\(.*\)", "", rest)
    return f"AREA {rest}".strip() if is_area else rest
