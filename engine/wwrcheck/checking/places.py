"""What the words of a location or a mark say: the member, the place in the building, the face."""

import re
from functools import lru_cache
from typing import NamedTuple

from wwrcheck.model import notation

_SUSPENDED = ("one_way_slab", "two_way_slab", "deck_slab", "topping")
_SLABS = (*_SUSPENDED, "slab_on_ground")
# The first that a text holds names its member: a `WALL FOOTING` is a footing.
_MEMBERS = (
    (r"FOOTINGS?|FTGS?|PILE CAPS?", ("footing",)),
    (r"RET(?:AINING|\.)? WALLS?|STEM", ("retaining_wall",)),
    (r"(?:SLABS?[ -])?ON[ -](?:GRADE|GROUND)|S\.?O\.?G", ("slab_on_ground",)),
    (r"TOPPINGS?", ("topping", "deck_slab")),
    (r"(?:ON|OVER|METAL|STEEL|COMPOSITE)[ -]DECK|DECK SLABS?|COMPOSITE|SOM?D", ("deck_slab",)),
    (r"DECKS?", ("deck_slab", "one_way_slab", "two_way_slab", "topping")),
    (r"ELEVATED|SUSPENDED|(?:ONE|TWO)[ -]WAY", _SUSPENDED),
    (r"SLABS?", _SLABS),
    (r"WALLS?|TILT[ -]?UP", ("wall", "retaining_wall")),
    (r"BEAMS?|GIRDERS?", ("beam",)),
    (r"COLUMNS?(?! (?:STRIP|LINE))", ("column",)),
)
# `5"`, `3 1/2 in.`, `150 mm`.
_THICKNESS = rf"(?<![A-Z0-9'-])({notation.NUMBER}[ -]?(?:{notation.INCH}|MM))"
# `6'-0"`, `6 FT`: the height that names a retaining wall.
_WHOLE_FEET = r"(?<![A-Z0-9.])([0-9]{1,2}) ?(?:'(?:-? ?0\")?(?!-? ?[0-9])|-?F(?:OO|EE)?T\b)"
# `2-4`, `2ND THRU 4TH`.
_LEVELS = (
    r"(?<![A-Z0-9-])([0-9]{1,2})(?:ND|RD|TH)? ?(?:-|TO|THRU|THROUGH) ?([0-9]{1,2})(?:RD|TH)?\b"
)
_EXCEPTION = r"\b(?:EXCEPT|EXCL(?:UDING|\.)?|OTHER THAN|NOT (?:AT|IN))\b.*"
# Words that say which of a member's mats this is. `TOP OF RAMP` and `MAIN FLOOR` are places.
_PLACING = (
    r"\b(?:(?:TOP|BOT(?:T(?:OM)?)?|BTM)(?! (?:OF|FLOOR|LEVEL|STORY|DECK|SLAB))|T ?& ?B|[IOE]\.F"
    r"|(?:INSIDE|OUTSIDE|INNER|OUTER|INTERIOR|EXTERIOR|NEAR|FAR|EARTH|EXPOSED|EACH|BOTH) FACES?"
    r"|VERT(?:ICAL)?S?|HORI?Z(?:ONTAL)?S?|LONG(?:ITUDINAL| WAY)?|SHORT WAY"
    r"|TRANS(?:VERSE)?|N-S|E-W|NORTH-SOUTH|EAST-WEST|[XY] DIRECTION"
    r"|TEMP(?:ERATURE)?|MAIN(?= STEEL))\b"
)
_ORDINALS = "FIRST SECOND THIRD FOURTH FIFTH SIXTH SEVENTH EIGHTH NINTH TENTH"
_CARDINALS = "ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN"
_SAME = {
    word: str(number)
    for words in (_ORDINALS, _CARDINALS)
    for number, word in enumerate(words.split(), 1)
} | {"MEZZ": "MEZZANINE", "EXT": "EXTERIOR", "INT": "INTERIOR", "BSMT": "BASEMENT"}
_SAME |= {"MECH": "MECHANICAL", "EQUIP": "EQUIPMENT", "WHSE": "WAREHOUSE", "BLDG": "BUILDING"}
_EMPTY = frozenset(
    re.split(
        " ",
        "AT THE OF IN ON TO AND FOR ALL TYP TYPICAL TYPE UNO AREA PLAN FRAMING FOUNDATION FLOOR "
        "FLR LEVEL LVL STORY CONCRETE CONC THICK THK WWR WWF MAT MESH REINF REINFORCED METAL STEEL "
        "H HT HEIGHT TALL MAX UP",
    )
)
_A_FLOOR = frozenset({"FLOOR", "FLR", "LEVEL", "LVL"})
# Two different places often share one of these.
VAGUE = frozenset(
    re.split(" ", "NORTH SOUTH EAST WEST INTERIOR EXTERIOR MAIN ROOM NEW BUILDING WING ZONE")
)


class Place(NamedTuple):
    members: frozenset[str]
    """Those that the words could name; empty where they name none."""
    thickness: float | None
    words: frozenset[str]
    """What is left to tell it from other places: `DOCK`, `2`, `F7`."""
    likeliest: str | None = None
    """Of the members: a `TOPPING` may be on a deck, but is first taken for a topping, and the
    first floor for a slab on ground."""
    several: bool = False
    """Whether it may be a list of places: `DOCK AND OFFICE`, `LEVELS 2-5`."""

    @property
    def numbers(self) -> frozenset[str]:
        return frozenset(word for word in self.words if word.isdigit())


def tokens(text: str) -> list[str]:
    """`WWR-F7.5` is `WWR` and `F7.5`."""
    return re.findall(r"[A-Z0-9]+(?:\.[0-9][A-Z0-9]*)?", notation.plain(text))


@lru_cache(maxsize=4096)
def place_of(location: str) -> Place:
    text = re.sub(_EXCEPTION, "", without_placing(location))
    text, thickness = re.sub(_WHOLE_FEET, r" \1 ", text), None
    if found := re.search(_THICKNESS, text):
        thickness = notation.inches(found[1])
        text = re.sub(_THICKNESS, " ", text)
    members: tuple[str, ...] = ()
    for words, named in _MEMBERS:
        text, count = re.subn(rf"\b(?:{words})\b", " ", text)
        members = members or (named if count else ())
    left = frozenset(map(_stem, tokens(re.sub(_LEVELS, _each_level, text))))
    likeliest = members[0] if members and members[0] in ("topping", "deck_slab") else None
    several = bool(re.search(rf"[,&/+]|\bAND\b|{_LEVELS}", text))
    if members in ((), _SLABS) and "1" in left and left & _A_FLOOR:
        likeliest = "slab_on_ground"
    return Place(_narrowed(members, left), thickness, left - _EMPTY, likeliest, several)


def _each_level(found: re.Match[str]) -> str:
    return " ".join(map(str, range(int(found[1]), int(found[2]) + 1))) or found[0]


def _narrowed(members: tuple[str, ...], words: frozenset[str]) -> frozenset[str]:
    """A slab at a roof, a mezzanine or an upper floor is not on the ground."""
    if members and members != _SLABS:
        return frozenset(members)
    level = bool(words & _A_FLOOR)
    if words & {"ROOF", "MEZZANINE"} or (level and any(w.isdigit() and w != "1" for w in words)):
        return frozenset(_SUSPENDED)
    if "GROUND" in words or (members and "BASEMENT" in words):
        return frozenset({"slab_on_ground"})
    return frozenset(_SLABS if level else members)


def _stem(word: str) -> str:
    if level := re.fullmatch(r"(?:L|LEVEL|LVL)?0*([0-9]+)(?:ST|ND|RD|TH)?", word):
        return level[1]
    singular = word.removesuffix("S") if len(word) > 3 else word
    return _SAME.get(word, singular)


def without_placing(location: str) -> str:
    return " ".join(re.sub(_PLACING, " ", notation.plain(location)).strip(" ,.-()").split())


def placing_of(*texts: str) -> tuple[frozenset[str], frozenset[str]]:
    """The ways and the faces that a mat's mark and location name."""
    if not (found := re.findall(_PLACING, notation.plain(" ".join(texts)))):
        return frozenset(), frozenset()
    from wwrcheck.model.grammar.placing import known_words

    words = known_words(" ".join(found))
    ways, faces = (
        frozenset(str(word.meaning) for word in words if word.kind == kind)
        for kind in ("way", "face")
    )
    return ways, faces
