"""Picks out the words of a note that say where its member is: LOADING DOCK, LEVEL 2."""

import re

from wwrcheck.intake.engineer import places, steel

# TYPE B, ZONE 2 or SLAB "A", but not TYPE B DECK
_TYPE = re.compile(
    r"\b(?<!DECK )(?P<word>TYPE|AREA|ZONE|BUILDING|WING"
    r"|SLAB(?= [\"'(][A-Z][\"')]| [A-Z] ?[:=]))"
    r" [\"'(]?(?P<name>[A-Z]|\d{1,2}(?![\"/.]| \d/))\b(?![\"']? (?:\w+ )?DECK)"
)
# LEVEL 3; FLOORS 2 THROUGH 5; ROOMS 101, 102
_NUMBERED = re.compile(
    r"\b(?:LEVELS?|FLOORS?|ROOMS?|BAYS?|BUILDING) \d+"
    r"(?:(?:,|-| AND| &| TO| THRU| THROUGH) ?\d+)*\b(?![\"/'])"
)
# AT THE LOADING DOCK; IN 2ND FLOOR CORRIDORS
AT_A_PLACE = re.compile(
    r"(?:\b(?:AT|IN|FOR|UNDER|THROUGHOUT)|@)"
    r" ((?:[A-Z][A-Z'/-]*|\d(?:ST|ND|RD|TH))(?:,? (?:&|[A-Z][A-Z'/-]*)){0,5})"
)
# (FORKLIFT AISLE); (PARTS, LOCKERS)
_IN_PARENTHESES = re.compile(r"\((?!SEE)([A-Z][A-Z ,&/]{3,40})\)")
# What follows these is about a part of the slab, or about how it is built.
_ASIDE = re.compile(
    r"\b(?:DEPRESS|RECESS|THICKEN|SLOPE|LAP|SAW|CHAIR|SUPPORT|DRAPE|SEE\b|REFER|IN LIEU(?! OF \d))"
    r"[^~]*$"
    r"|#.*$|\(SEE [^()]*\)"
)
# 5" THICK (6" AT GARAGE)
THICKER = re.compile(rf"\(({steel.MEASURE})(?: THICK| THK\.?)? (?:AT|IN|@) ([^()~]+)\)")
# WWR IN THE WASH BAY SHALL; AT BALCONIES, THE WWR; EPOXY COATED AT THE POOL
_LIMITED_TO = re.compile(
    rf"(?:{steel.WWR.pattern})\)? (?:USED |PLACED |LOCATED )?(?:IN|AT|FOR|UNDER|WITHIN"
    r"|SUBJECT TO|EXPOSED TO(?! (?:\w+ OR )?(?:THE )?(?:WEATHER|FREEZ)))"
    r" ([A-Z ,&'-]+?)(?: SHALL| MUST| IS\b| ARE\b| TO BE|:)"
    r"|^(?:IN|AT|FOR) ([A-Z &'-]+),"
    r"|(?:COATED|GALVANIZED|STAINLESS)(?: WW[RFM])? (?:IN|AT|FOR) ([A-Z ,&'-]+)"
)
_NO_AREA = re.compile(r"ACCORD|CONFORM|COMPLIAN|PROJECT|\bWORK\b|\bJOB\b|ADDITION\b|SMOOTH")
_SUBJECT_END = re.compile(
    r"\b(?:SHALL|IS|ARE|TO BE|WITH|REINFORCED|CONSISTS?|ON|OVER|CONTAINING)\b|W/|~"
)
_WORD = re.compile(r"(?<![\w.])(?:[A-Z][A-Z'-]*[A-Z]|\d(?:ST|ND|RD|TH))(?!\w|\.\w)")
_MOST_WORDS = 5
# The slab that holds wherever no other is shown.
TYPICAL = re.compile(r"\bTYP(?:ICAL)?\b|\bU\.?[NO]\.?[NO]\b|\bUNLESS\b|THROUGHOUT|ELSEWHERE")
# The words of any such sentence, which tell nothing of where it is.
_COMMON_WORDS = """
A ABOVE ACCORDANCE ACI ADD ADDITIONAL AIR-ENTRAINED ALL ALSO ALT ALTERNATE AN AND ANY ARE AREA AREAS
AS ASTM AT BARRIER BARS BE BELOW BONDED BOTH BOTTOM BUT BY CAP CARRYING CAST CAST-IN-PLACE CENTER
CENTERED CHAIRS CIP CLEAR CLR COATED COMPACTED COMPOSITE CONC CONCRETE CONFORMING CONSIST CONSISTING
CONSTRUCT CONSTRUCTION CONT CONTAIN CONTAINS CONTINUOUS CONTRACTOR CONTRACTOR'S COVER CURTAIN DAYS
DECK DEEP DEFORMED DENOTES DEPTH DETAIL DETAILS DIRECTION DIRECTIONS DOUBLE DRAIN DRAINS DRAWINGS
EACH ELSEWHERE ENDS ENTIRE EPOXY EXCEPT EXISTING F'C FABRIC FACE FIBER FIBERS FILL FILLED FINISH
FINISHED FLAT FLUTES FOLLOWS FOR FROM FULL FURNISH GA GAGE GALVANIZED GAUGE GET GETS GRADE GRID
GRIDS HALF HARDROCK HAS HATCH HATCHED HAVE HEIGHT HIGH HOOK HOOKED HOOKS IN INCH INCHES INCLUDING
INCREASE INDICATED INDICATES INFILL INSTALL IS IT ITS JOINTS KEEP LAPS LAY LAYER LAYERS LEAST LESS
LIGHT LIGHTWEIGHT LOCATED LOWER LW LWC MAINTAIN MARK MARKED MAT MATCH MATS MAX MAY MESH MID
MID-DEPTH MID-HEIGHT MID-SLAB MIDDEPTH MIDDLE MIDSPAN MIL MIN MINIMUM MM MORE MUST NEW NO NOM
NOMINAL NONE NORMAL NORMAL-WEIGHT NORMALWEIGHT NOT NOTE NOTED NOTES NW NWC OF ON ONE OPTION OR OTHER
OTHERWISE OVER OVERALL PANEL PCC PCF PER PLACE PLACED PLAIN PLAN PLANS POSITION POSITIONED POUR
POURED PROVIDE PROVIDED PSI RECEIVE RECEIVES REGULAR REINF REINFORCE REINFORCED REINFORCEMENT
REINFORCING REMOVE REPLACE REQUIRE REQUIRED REQUIRES RETARDER SAME SAND-LIGHTWEIGHT SCHEDULE
SCHEDULED SEE SET SHADED SHALL SHEET SHEETS SHOULD SHOWN SINGLE SLOPED SO SPAN SPECIFIED SPLICES SQ
SQUARE STEEL STEM STRENGTH STRIP STRUCTURAL SUPPLY SURFACE SYSTEM THAN THAT THE THEN THESE THICK
THICKEN THICKENED THICKNESS THIRD THIS THK THROUGHOUT THUS TO TOP TOTAL TWO TYP TYPE TYPICAL UNDER
UNLESS UNO UNREINFORCED UON UPPER USE USED USING VAPOR VARIES WAY WEIGHT WELDED WHERE WHICH WIDE
WILL WIRE WITH WT WWF WWM WWR
"""
_COMMON = frozenset(_COMMON_WORDS.split())
OVER_GIRDERS = "OVER GIRDERS"
"""Where an added strip of WWR lies."""
A_FLOOR = re.compile(
    r"\b(?:FIRST|SECOND|THIRD|FOURTH|FIFTH|SIXTH|\d+(?:ST|ND|RD|TH)|LEVEL \w+|ROOF|MEZZ|PENTHOUSE)"
)


def where_in(text: str, mark: str = "") -> str:
    """The words of the subject, and of each AT or IN, that are not common to all such notes.

    A `~` stands in the text for its callouts.
    """
    numbered = [each[0] for each in [_NUMBERED.search(text)] if each]
    if typed := _TYPE.search(text):
        numbered.insert(0, f"{typed['word'].replace('SLAB', 'TYPE')} {typed['name']}")
    text = _ASIDE.sub("", THICKER.sub("", text))
    text = re.sub(rf"(?<=THE ){steel.MEASURE} ", "", text)
    text = _NUMBERED.sub(" ", _TYPE.sub(" ", text.replace(mark, " ") if mark else text))
    # The hyphen keeps these from being taken apart as a member and a common word.
    text = places.without_kinds(re.sub(r"\b(GROUND|THIRD|UPPER) (?=FLOOR|LEVEL)", r"\1-", text))
    phrases = [_SUBJECT_END.split(phrase)[0] for phrase in (text, *AT_A_PLACE.findall(text))]
    words = _WORD.findall(" ".join([*phrases, *_IN_PARENTHESES.findall(text)]))
    own = [word for word in dict.fromkeys(words) if word not in _COMMON][:_MOST_WORDS]
    if set(own) <= {"FLOOR", "FLOORS", "INTERIOR", "EXTERIOR"}:
        own = [word for word in own if "FLOOR" not in word]
    joined = [
        f"AND {word}" if _is_listed(own[:at], word, text) else word for at, word in enumerate(own)
    ]
    return re.sub(r"-(?=FLOOR|LEVEL)", " ", " ".join([*numbered, *joined]))


def areas_in(text: str) -> tuple[str, ...]:
    """The parts of the job that a rule on WWR is limited to, other than kinds of member."""
    limit = _LIMITED_TO.search(text)
    phrase = next(filter(None, limit.groups())) if limit else ""
    if _NO_AREA.search(phrase):
        return ()
    areas = []
    for item in re.split(r",| AND | OR |&", phrase):
        words = _WORD.findall(places.without_kinds(item))
        own = [w for w in words if w not in _COMMON and not places.places_in(w)]
        areas.append(" ".join(word for word in own if "FLOOR" not in word))
    return tuple(filter(None, areas))


def _is_listed(before: list[str], word: str, text: str) -> bool:
    return any(f"{last}{joint} {word}" in text for last in before[-1:] for joint in (" AND", " &"))


def title_of(titles: list[str]) -> str:
    """Of a note's headings and the title of its plan, the one that places it best.

    General notes are about no one place.
    """
    names = [re.sub(r"\b(?:KEY(?:ED)? ?)?NOTES?\b|:", "", title).strip(" -") for title in titles]
    on_a_plan = [name for name in names if re.search(r"\bPLAN\b|FLOOR|LEVEL|ROOF|MEZZ", name)]
    floors = [name for name in on_a_plan if A_FLOOR.search(name)]
    return next(iter(floors or on_a_plan), names[0] if len(names) == 1 else "")
