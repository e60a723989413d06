"""Knows a form's labels, such as `No. of Sheets` or `MIN. LAP (IN)`, by their words."""

import re
from functools import lru_cache

# A label names one of these things...
_SUBJECTS = """
    MARK MK ID STYLE DESIGNATION CALLOUT QTY QUANTITY WEIGHT WT WGT GRADE YIELD FY COATING FINISH
    SURFACE MATERIAL SPECIFICATION SPEC STANDARD WIDTH LENGTH SIZE SIZES DIMENSIONS OH SOH EOH
    OVERHANG OVERHANGS LOCATION PLACEMENT MEMBER REPLACES REPLACED SPECIFIED ORIGINAL LIEU REBAR
    LAP LAPS SPLICE OVERLAP COVER SPACING LINE LONG LONGIT LONGITUDINAL CROSS TRANS TRANSV
    EQUIVALENT EQUIV TRANSVERSE LAYERS THICKNESS STRENGTH F'C EXPOSURE EMBEDMENT NUMBER
    NO CONTRACT
"""
# ...and may have these words too.
_QUALIFIERS = """
    PIECE PIECES PCS MAT MATS SHEET SHEETS SHT WWR WWF MESH WIRE WIRES OVERALL SIDE END UNIT EACH EA
    PER OF IN MIN MINIMUM CLEAR CLR STEEL CONCRETE BAR BARS REINF REINFORCING REINFORCEMENT DESIGN
    PROPOSED PROVIDED REQUIRED REQ'D REQD SLAB WALL APPROX NOMINAL TOTAL TOP BOTTOM
    ASTM LEFT RIGHT
"""
_SUBJECT_WORDS = frozenset(_SUBJECTS.split())
_WORDS = _SUBJECT_WORDS | frozenset(_QUALIFIERS.split())
# `(IN)`, `(LB/MAT)`, `(W x L)`.
_UNIT = re.compile(r" ?\([A-Z ./]{1,9}\)$")
# Any few words with a colon, as in `POUR SEQUENCE:`.
_WITH_A_COLON = re.compile(r"(?!NOTE)[A-Z][A-Z ./]{2,24}:")
# The dots of `Width ........ 96"`.
_DOT_LEADER = re.compile(r"(?<=[A-Za-z)]):? ?(?:[._] ?){3,}:? ?")
_DASH_OR_EQUALS = re.compile(r" [-–—] | ?= ?")
_LONGEST = 34
_MOST_WORDS = 4


@lru_cache(maxsize=4096)
def is_label(text: str) -> bool:
    """Whether the text is a label by itself, which waits for a value."""
    return is_mat_label(text) or bool(_WITH_A_COLON.fullmatch(text.upper()))


@lru_cache(maxsize=4096)
def is_mat_label(text: str) -> bool:
    """Whether it is a label for something that a mat has."""
    if len(text) > _LONGEST or not text[:1].isalpha():
        return False
    bare = _UNIT.sub("", text.upper().rstrip(" :=")).replace("O.H", "OH").replace("’", "'")
    words = re.findall(r"[^ ./]+", bare)
    # By themselves, these are an answer and a title block's word.
    if words in (["NO"], ["CONTRACT"]) or len(words) > _MOST_WORDS:
        return False
    return _WORDS.issuperset(words) and not _SUBJECT_WORDS.isdisjoint(words)


@lru_cache(maxsize=4096)
def with_a_colon(text: str) -> str:
    """`GRADE = 80`, `GRADE - 80` and `GRADE .... 80` are all `GRADE: 80`."""
    if ".." in text or "__" in text or ". . " in text:
        return _DOT_LEADER.sub(": ", text).strip()
    joint = _DASH_OR_EQUALS.search(text, 0, _LONGEST)
    if joint and is_mat_label(label := text[: joint.start()]):
        return f"{label}: {text[joint.end() :]}"
    return text
