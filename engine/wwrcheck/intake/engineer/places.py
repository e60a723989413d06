"""The members and parts of a building that the engineer's words name. All text is upper case."""

import re
from dataclasses import dataclass

# ON 2" X 20 GA COMPOSITE DECK
_ON_DECK = r"(?:ON|OVER|ABOVE|ATOP)[ -](?:(?!SLAB|GRADE)[^ ;]+[ -]){0,8}?DECK(?:S|ING)?"
# The first that fits takes the words, so a WALL FOOTING is no wall, and a GRADE BEAM no beam.
_KINDS = {
    "other": r"GRADE BEAMS?|TIE BEAMS?|PILE CAPS?|(?:DRILLED )?PIERS?|PILES?|CAISSONS?|CURBS?"
    r"|PEDESTALS?|PILASTERS?|LINTELS?|JOISTS?|MUD (?:SLAB|MAT)S?|PLANKS?|BOLLARDS?",
    "stair": r"(?:METAL |STEEL )?(?:PAN )?STAIRS?(?: PANS?| TREADS?| LANDINGS?| SLABS?)?|LANDINGS?",
    "slab_on_ground": r"(?:SLABS?|CONCRETE)[ -]+ON[ -]+(?:GRADE|GROUND|FILL|EARTH)"
    r"|S\.?O\.?G\b\.?|GRADE SLABS?"
    r"|(?:GROUND|SOIL)[ -](?:SUPPORTED |BEARING )?(?:FLOOR )?SLABS?",
    "deck_slab": rf"(?:(?:TOPPING )?SLABS?|CONC(?:RETE|\.)?|[NL]\.?W\.?C?\.?|FILL|TOPPINGS?)"
    rf"[ -]{_ON_DECK}"
    r"|\d(?:\.\d)? ?VL[IR]? ?\d\d"
    r"|COMPOSITE (?:(?!TOPPING)\w+ ){0,2}?(?:SLABS?|DECKS?|FLOORS?)|DECK (?:SLABS?|FILL"
    r"|TOPPING)|SOMD|SOD"
    r"|(?:METAL|STEEL|MTL\.?|FORM|FLOOR|GA\.?|GAU?GE|TYPE \w{1,3}) DECK(?:S|ING)?"
    r"|(?:(?<=\d\" )|(?<=VL\d\d )|(?<=VL[IR]\d\d )|(?<=\dC\d\d ))DECK",
    "topping": r"TOPPINGS?(?: SLABS?)?",
    "footing": r"(?:(?:RETAINING )?WALL |COLUMN |PAD )?(?:FOOTINGS?|FTGS?)"
    r"|MAT (?:SLAB|FOUNDATION)S?|FOUNDATIONS?(?! (?:WALL|PLAN|NOTE|AND \w+ (?:\w+ )?PLAN))",
    "retaining_wall": r"RET(?:AINING|\.) WALLS?|(?:HEAD|WING) ?WALLS?",
    "wall": r"(?:STEM|SHEAR)?WALLS?(?: PANELS?)?|TILT[ -]?(?:UP|WALL)(?: WALLS?)?(?: PANELS?)?"
    r"|TILT PANELS?",
    "one_way_slab": r"(?:ONE|1)[ -]WAY (?:\w+ )?SLABS?",
    "two_way_slab": r"(?:TWO|2)[ -]WAY (?:\w+ )?SLABS?|FLAT (?:PLATE|SLAB)S?",
    "elevated": r"(?:ELEVATED|SUSPENDED|SUPPORTED|FRAMED|FORMED|STRUCTURAL) (?:\w+ )?"
    r"(?:SLABS?|FLOORS?)(?![ -]+ON\b)",
    "pad": r"PADS?|SIDEWALKS?|WALKS|PAVEMENTS?|PAVING|APRONS?|DRIVEWAYS?|FLATWORK|STOOPS?"
    r"|PATIOS?",
    "slab": r"SLABS?",
    "beam": r"BEAMS?|GIRDERS?",
    "column": r"COLUMNS?",
}
_KIND = re.compile("|".join(rf"\b(?P<{kind}>{words})(?![A-Z])" for kind, words in _KINDS.items()))
SLABS = {"slab_on_ground", "deck_slab", "topping", "one_way_slab", "two_way_slab", "elevated"}
SLABS |= {"pad", "slab", "stair"}
WALLS = {"wall", "retaining_wall"}
_WIDER = {
    "slab": SLABS - {"pad", "stair"},
    "elevated": {"deck_slab", "one_way_slab", "two_way_slab"},
    "wall": WALLS,
}
_MEMBERS = {"pad": "slab_on_ground"} | dict.fromkeys(("slab", "elevated", "stair", "other"))
# What a slab on ground rests on, or the plan that shows it.
_ON_GROUND = re.compile(
    r"VAPOU?R (?:BARRIER|RETARDER)|SUB-?(?:GRADE|BASE)|GRAVEL|CRUSHED|\bSAND\b(?!.LIGHT)"
    r"|MIL POLY|GRANULAR|(?:POROUS|COMPACTED"
    r"|ENGINEERED|DRAINAGE) (?:FILL|BASE|STONE|COURSE)|\bON (?:GRADE|GROUND)|AGGREGATE BASE"
    r"|(?:SOIL|GROUND|EARTH|GRADE)[ -]SUPPORTED"
    r"|BASE COURSE|COMPACTED|\bSTONE\b|CAPILLARY|\bPOLY(?:ETHYLENE)?\b|VISQUEEN"
    r"|FOUNDATION (?:AND \w+ (?:\w+ )?)?PLAN"
)
# The letters that usually begin a mark of each kind.
_MARKS = {
    "slab_on_ground": r"SOG|SG",
    "deck_slab": r"SOD|SOMD|DS|CD",
    "footing": r"F|WF|CF|SF|FTG",
    "retaining_wall": r"RW",
    "wall": r"CW|FW|BW",
}

# What narrows a member to some of its kind, and the words that say so.
_QUALIFIERS = {
    "exterior": r"EXTERIOR|EXT\.|OUTDOOR|(?<!NOT )EXPOSED TO (?:\w+ OR )?(?:THE )?(?:WEATHER|FREEZ)"
    r"|EXPOSED CONCRETE|SITE (?:CONCRETE|WALL)|SIDEWALK|PAVEMENT|PAVING|APRON|DRIVEWAY|BALCON"
    r"|DUMPSTER|PATIO|STOOP",
    "interior": r"INTERIOR|INT\.|NOT EXPOSED",
    "tilt-up": r"TILT",
    "shear": r"SHEAR ?WALL|CORE WALL",
    "basement": r"BASEMENT|(?:FOUNDATION|FROST|STEM|BELOW.GRADE) ?WALL",
    "precast": r"PRECAST",
    "post-tensioned": r"POST.?TENSION|P[/.-]?T\b",
    "parking": r"PARKING|GARAGE",
    "mat": r"MAT (?:SLAB|FOUNDATION|FOOTING)",
    "equipment": r"EQUIPMENT|HOUSEKEEPING",
} | {
    word.lower(): word
    for word in ("DOCK", "ROOF", "MEZZ", "OFFICE", "WAREHOUSE", "RAMP", "FREEZER", "POOL", "TANK")
}
_QUALIFIER = {name: re.compile(rf"\b(?:{words})") for name, words in _QUALIFIERS.items()}
_ITEMS = re.compile(r",|;|&|/| AND | OR ")

# These trades have bars, mesh and coatings of their own.
OTHER_TRADE = re.compile(
    r"MASONRY|\bC\.?M\.?U\b|\bBRICK|\bBLOCK(?: WALL| ?WORK)|\bGROUT|MORTAR|BOND BEAM|\bF'M\b"
    r"|JOINT REINF|HORIZ\w*\.? WIRE REINF|\bA ?-?951"
    r"|LADDER|TRUSS|STUCCO|PLASTER|\bLATH|GYPSUM|FENC(?:E|ING)|\bTILE\b|TERRAZZO|SCREEN"
    r"|PARTITIONS? (?:PANEL|MESH)|MESH PARTITION|GUARDRAIL|RAILING|FIREPROOF|GEOTEXTILE"
)


@dataclass(frozen=True, slots=True)
class Place:
    """INTERIOR SLABS ON GRADE is the kind `slab_on_ground`, narrowed by `interior`."""

    kind: str | None
    """None for all concrete."""
    narrowed: frozenset[str] = frozenset()

    def fit(self, kind: str | None) -> int:
        """3 where it names this kind, 2 for a wider one, 1 for all concrete, and else 0."""
        if self.kind is None:
            return 1
        if self.kind == kind:
            return 3
        return 2 if kind in _WIDER.get(self.kind, ()) else 0


def kinds_in(text: str) -> list[str]:
    return [str(found.lastgroup) for found in _KIND.finditer(text)]


def without_kinds(text: str) -> str:
    """Keeps the words that also tell one place from another, such as SIDEWALK."""
    return _KIND.sub(
        lambda found: (
            found[0]
            if found.lastgroup in ("pad", "stair")
            else "TILT-UP " * ("TILT" in found[0]) or " "
        ),
        text,
    )


def qualifiers_in(text: str) -> frozenset[str]:
    return frozenset(name for name, words in _QUALIFIER.items() if words.search(text))


def places_in(text: str) -> tuple[Place, ...]:
    """Each item of a list such as FOOTINGS, FOUNDATION WALLS AND EXTERIOR SLABS."""
    items = _ITEMS.split(re.sub(r"\b(EARTH|GROUND) OR ", r"\1-OR-", text))
    places: list[Place] = []
    loose: frozenset[str] = frozenset()
    for item in items:
        kinds, narrowed = kinds_in(item), qualifiers_in(item)
        places += [Place(kind, narrowed) for kind in kinds[:1]]
        if narrowed and not kinds:
            if "CONCRETE" in item and places:
                places.append(Place(None, narrowed))
            else:
                loose |= narrowed
    if {"interior", "exterior"} <= loose.union(*(place.narrowed for place in places[:1])) and loose:
        return tuple(Place(p.kind, p.narrowed - {"interior", "exterior"}) for p in places)
    if loose:
        return tuple(Place(place.kind, place.narrowed | loose) for place in places or [Place(None)])
    return tuple(places)


def kind_of(*texts: str) -> str | None:
    """The first text that names a member says which, and all of them may say what slab it is."""
    for text in texts:
        kinds = kinds_in(text)
        if kinds and kinds[0] in ("slab", "elevated", "topping"):
            return _which_slab(kinds, text, texts)
        if kinds:
            return kinds[0]
    return None


def _which_slab(kinds: list[str], own: str, texts: tuple[str, ...]) -> str:
    if "deck_slab" in kinds or re.search(_ON_DECK, own):
        return "deck_slab"
    if kinds[0] == "topping":
        return "topping"
    for text in texts:
        named = [k for k in kinds_in(text) if k in SLABS - {"slab", "elevated", "stair"}]
        if len(set(named)) == 1:
            return named[0]
        if not named and kinds[0] == "slab" and _ON_GROUND.search(text):
            return "slab_on_ground"
    return kinds[0]


def kind_of_mark(mark: str) -> str | None:
    letters = re.match(r"[A-Z]+(?=[ -]?\d)", mark)
    fits = (kind for kind, known in _MARKS.items() if letters and re.fullmatch(known, letters[0]))
    return next(fits, None)


def member_of(kind: str | None) -> str | None:
    """The package's `member`. A bare slab could be any of four, and has none."""
    return _MEMBERS.get(kind or "slab", kind)


def traits(kind: str | None, words: str) -> frozenset[str]:
    """What narrows a member. A floor slab is indoors unless its words say that it may not be."""
    narrowed = qualifiers_in(words)
    outdoors = narrowed & {"exterior", "parking", "ramp", "roof", "dock"}
    return (
        narrowed | {"interior"} if kind in SLABS - {"pad", "stair"} and not outdoors else narrowed
    )
