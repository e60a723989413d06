"""Reads a schedule row's thickness, width, concrete, cover and lap into its requirement."""

import re

from wwrcheck.intake.engineer import places, sizes, steel
from wwrcheck.intake.engineer.found import Called
from wwrcheck.intake.engineer.tables import Cell
from wwrcheck.model.notation import MM_PER_INCH, NUMBER

Cells = list[tuple[str, Cell]]
"""A row's filled cells, each after its heading."""

# These patterns are of headings.
PLACE = (
    r"LOCATION|\bAREA|\bUSE|DESCRIPTION|TYPE|LEVEL|FLOOR|ELEMENT|MEMBER|ITEM|NAME"
    r"|APPLICATION|^CONSTRUCTION$|^SLAB$|^WALL$"
)
# THK.; T (MM); TOPPING; CONC. ABOVE FLUTES
THICKNESS = (
    r"THICK|\bTHK|DEPTH|^\W?[THD]\W?(?: \(\w+\.?\))?$|(?:TOPPING|SLAB|CONC\w*\.?|FILL)"
    r"(?: \(\w+\.?\))?$|(?:ABOVE|OVER) (?:DECK|FLUTES)"
)
# In a wall's schedule, H is its height.
_OF_A_WALL = (
    r"THICK|\bTHK|STEM(?: WIDTH| \W?T\W?)?(?: \(\w+\.?\))?$"
    r"|\(WALL\)|^(?:WALL )?WIDTH|^\W?T[WS]?\W?$"
)
_OF_A_WALLS_FOOTING = r"(?:FOOTING|FTG\.?|BASE) (?:THICK|THK|DEPTH)|\(FTG\)|^\W?T[FB]\W?$"
OF_THE_FOOTING = re.compile(r"FOOTING|\bFTG|\bBASE\b|\bHEEL|\bTOE\b|\bF[TL]\d?\b(?!\))")
OF_THE_DECK = re.compile(r"^(?:METAL |STEEL |COMPOSITE )?DECK(?! SLAB)")
_NOT_ITS_THICKNESS = re.compile(
    r"BASE COURSE|SUB-?BASE|GRAVEL|STONE|GRANULAR|INSUL|VAPOR|JOINT|\bKEY|EMBED|FROST"
)
_OF_ITS_STEEL = re.compile(rf"REINF|\bBARS?\b|STEEL|DOWEL|PIER|\b(?:{steel.DIRECTION})(?![A-Z])")
_ONE_SIDE = r"WIDTH|LENGTH|(?:^|SIZE |DIMENSIONS )\W?[WLB]\W?(?: \(\w+\.?\))?$"
_DESCRIBED = rf"{PLACE}|^SIZE$"
_BARE_SIDE = r"([\d.]+)(?= ?X|$)"
_BOUND = re.compile(r"^(?:[<≤]=?|UP TO) ?")
# In inches. A larger bare number is in some other unit, or is no such length.
_LARGEST_BARE = 72
_NARROWEST_FOOTING = 12
_MOST_COVER = 12


def under(cells: Cells, headings: str) -> Cells:
    return [(heading, cell) for heading, cell in cells if re.search(headings, heading)]


def add_size(called: Called, cells: Cells, of_a_wall: bool) -> None:
    """`of_a_wall` is for the footing in a row of a wall schedule."""
    if called.kind == "deck_slab":
        _add_deck(called, cells)
    elif of_a_wall:
        _add_thickness(called, under(cells, _OF_A_WALLS_FOOTING), [])
    elif called.kind in places.WALLS:
        own = [pair for pair in under(cells, _OF_A_WALL) if not OF_THE_FOOTING.search(pair[0])]
        _add_thickness(called, own, under(cells, _DESCRIBED))
    else:
        descriptions = under(cells, PLACE if called.kind == "footing" else _DESCRIBED)
        if called.kind == "footing":
            _add_width(called, [pair for pair in cells if not _OF_ITS_STEEL.search(pair[0])])
        _add_thickness(called, under(cells, THICKNESS), descriptions)


def _length(cell: str, heading: str) -> float | None:
    """A bare number takes its heading's unit, or else is inches."""
    text = _BOUND.sub("", cell)
    if re.fullmatch(NUMBER, text):
        value = sizes.inches(text) or 0
        if re.search(r"\bMM\b", heading):
            return round(value / MM_PER_INCH, 4)
        if re.search(r"\bFT\b|FEET", heading):
            return 12 * value
        return value if value <= _LARGEST_BARE else None
    values = {value for value, _ in sizes.measures(text)}
    return values.pop() if len(values) == 1 else None


def _add_thickness(called: Called, columns: Cells, descriptions: Cells) -> None:
    """From the first column that gives one, or else from the row's description."""
    stated = [
        (_length(cell.text, heading), cell)
        for heading, cell in columns
        if not (_NOT_ITS_THICKNESS.search(heading) or steel.has_steel(cell.text))
    ]
    stated += [(sizes.thickness_in(cell.text, False), cell) for _, cell in descriptions]
    for thickness, cell in stated:
        if "thickness" not in called.values:
            called.put("thickness", thickness, cell.source)


def _add_width(called: Called, cells: Cells) -> None:
    """Of a square or a strip. An oblong has one width for each direction."""
    for heading, cell in under(cells, r"SIZE|\bDIM|^[BWL] ?X ?[BWL]\b"):
        text = cell.text
        if re.search(r"\bFT\b|FEET", heading):
            text = re.sub(_BARE_SIDE, r"\1'", text)
        elif unit := re.search(r"\((MM|IN)\b", heading):
            text = re.sub(_BARE_SIDE, rf"\1 {unit[1]}", text)
        if re.search(r"\bW(?:IDTH)? ?X ?(?:[DT]|DEPTH|THICK\w*)\b", heading) and text[-1] == '"':
            text += " DEEP"
        if re.search(r"X|SQ|WIDE", text) or not re.search(f"{_ONE_SIDE}|{THICKNESS}", heading):
            width, thickness = sizes.plan_size(text)
            called.put("width", width, cell.source)
            called.put("thickness", thickness, cell.source)
    lettered = _lettered(cells)
    if len(lettered) == 3 and lettered[2][0] < min(lettered[0][0], lettered[1][0]):
        # A, B and C, as on a detail: two sides, and then the depth.
        called.put("thickness", lettered[2][0], lettered.pop()[1].source)
    sides = [(_length(cell.text, heading), cell) for heading, cell in under(cells, _ONE_SIDE)]
    sides += lettered
    widths = {width for width, _ in sides if width}
    if len(widths) == 1 and min(widths) >= _NARROWEST_FOOTING:
        called.put("width", widths.pop(), sides[0][1].source)


def _lettered(cells: Cells) -> list[tuple[float, Cell]]:
    """The lengths under single letters, but for one that means the thickness."""
    return [
        (length, cell)
        for heading, cell in under(cells, r"(?:^|SIZE |DIMENSIONS? )\W?[ABCLWXY]\W?$")
        if (length := _length(cell.text, heading))
    ]


def _add_deck(called: Called, cells: Cells) -> None:
    own = total = deck = None
    said = False
    for heading, cell in under(cells, rf"{THICKNESS}|DECK|TOTAL|DESCRIPTION|TYPE|CONSTRUCTION"):
        length = None if steel.has_steel(cell.text) else _length(cell.text, heading)
        words = f"{heading} {cell.text}"
        if OF_THE_DECK.match(heading):
            depth = length if "DEPTH" in heading else None
            deck = deck or sizes.deck_depth(f"{cell.text} DECK") or depth
        elif length is None or re.search("DESCRIPTION|TYPE|CONSTRUCTION", heading):
            deck = deck or sizes.deck_depth(cell.text)
            called.put("thickness", sizes.thickness_in(cell.text, True), cell.source)
        elif re.search("TOTAL|OVERALL", words):
            total = length, cell
        else:
            own, said = (length, cell), bool(re.search("ABOVE|OVER|TOPPING|FILL", words))
    if stated := own or total:
        above = sizes.above_deck(own and own[0], said, total and total[0], deck)
        called.put("thickness", above, stated[1].source)


def add_concrete(called: Called, cells: Cells) -> None:
    for heading, cell in cells:
        strength = sizes.STRENGTH.search(cell.text)
        if re.search(r"\bF ?'? ?C\b|STRENGTH", heading) and not strength:
            unit = " MPA" if "MPA" in heading else ""
            called.put("fc", sizes.psi(cell.text + unit), cell.source)
        elif strength and not re.search("BEARING|SOIL|GROUT", f"{heading} {cell.text}"):
            called.put("fc", sizes.psi(strength[0]), cell.source)
        if sizes.LIGHTWEIGHT.search(cell.text) or (cell.text == "LW" and "REINF" not in heading):
            called.put("lightweight", True, cell.source)


def add_detailing(called: Called, cells: Cells) -> None:
    """Each only where all its columns agree, and a lap and a grade only for WWR."""
    covers = under(cells, r"COVER|\bCLR|\bCLEAR\b(?! (?:SPAN|H))")
    if (cover := _agreed(covers)) and cover <= _MOST_COVER:
        called.put("cover", cover, covers[0][1].source)
    if not steel.styles_in(called.values.get("specified", "")):
        return
    if laps := under(cells, r"\bLAP"):
        called.put("lap", _agreed(laps), laps[0][1].source)
    for _, cell in under(cells, r"(?<!ON )\bGRADE|\bFY\b"):
        if grade := re.fullmatch(r"([5-9]\d)(?: ?KSI|,?000(?: ?PSI)?)?", cell.text):
            called.put("specified_grade", float(grade[1]), cell.source)


def _agreed(columns: Cells) -> float | None:
    lengths = {_length(cell.text, heading) for heading, cell in columns}
    return lengths.pop() if len(lengths) == 1 else None
