"""Reads what the heading of a column of steel says of it: its direction, its face, its coating."""

import re

from wwrcheck.intake.engineer import steel
from wwrcheck.model.grammar.placing import known_words

REMARKS = r"REMARK|NOTES?$|COMMENT"
PLACING = re.compile(rf"\b(?:{steel.DIRECTION}|{steel.FACE})(?![A-Z])")
DIRECTION = re.compile(rf"\b(?:{steel.DIRECTION})(?![A-Z])")
FACE = re.compile(rf"\b(?:{steel.FACE})(?![A-Z])")
# As on a retaining wall's section: V1 BARS, FT BARS.
LETTERED = re.compile(r"(?:^|REINFORCEMENT )\W?(V|H|FT|FL)\d?\W? (?:BARS|REINF)")
_LETTERS = {"V": "VERT.", "H": "HORIZ.", "FT": "TRANS.", "FL": "LONG."}
# DIR. 1; "B" DIR.; L-WAY. Which is which does not matter: the mat is tried both ways round.
_NAMED_WAY = re.compile(
    r"DIR\w*\.? \W?([12ABLWXY])\b\W?|(?<![A-Z.])\W?([ABLWXY])\W?[ -](?:DIR\w*\.?|WAY|AXIS)"
)
EACH_WAY = re.compile(r"\bE\.?W\b|(?:EACH|EA\.?|BOTH) (?:WAY|DIR)")
_SECOND_WAYS = "2BWY"
# Other words for a direction or a face, and the usual one.
_SYNONYMS = [
    (re.compile(words), usual)
    for words, usual in (
        (r"(?:PERP\w*\.?|NORMAL) TO (?:THE )?(?:WALL|FOOTING)|\b(?:CROSS|ACROSS)\b", "TRANS."),
        (r"(?:PARALLEL TO|ALONG) (?:THE )?(?:WALL|FOOTING)", "LONG."),
        (r"PERP\w*\.? TO (?:THE )?LONG(?: SIDE)?", "SHORT"),
        (r"PERP\w*\.? TO (?:THE )?SHORT(?: SIDE)?", "LONG"),
        (r"(?:PARALLEL TO|ALONG) (?:THE )?(?=LONG|SHORT)", ""),
        (r"^(?:FOOTING )?HEEL (?:BARS|REINF\w*\.?)$", "TOP TRANS."),
        (r"^(?:FOOTING )?TOE (?:BARS|REINF\w*\.?)$", "BOTTOM TRANS."),
        (r"\bUPPER\b", "TOP"),
        (r"\bLOWER\b", "BOTTOM"),
        (r"\b(?:EACH|EA\.?|PER) (?:LAYER|MAT|CURTAIN|FACE)\b", "EACH FACE"),
    )
]
# What narrows a column to some of the steel: AT ENDS, PER SIDE, (COLUMN STRIP)
_CONDITION = re.compile(
    r"\b(?:AT|PER|EACH|OVER|BELOW|ABOVE|WHERE|EXCEPT|FIRST)\b[^()]*|\b\w+ STRIP\b"
)
_HARMLESS = re.compile(r"PER (?:FT|FOOT|PLAN|ASTM|FOOTING|PANEL)\b.*|WHERE (?:REQ|OCCURS|SHOWN).*")
_BLANK = re.compile(r"[-_.\s]*|N\.?/?A\.?|NO(?:NE|T REQ\S*)?(?: REQ\S*)?\.?|0")


def is_blank(cell: str) -> bool:
    return bool(_BLANK.fullmatch(cell))


def words_of(heading: str, callout: str) -> str:
    """Those that the callout lacks. A condition is kept too, and the grammar then asks about it."""
    heading = re.sub(r"\(.\)", "", heading)
    directed = DIRECTION.search(callout) or steel.styles_in(callout)
    heading = _NAMED_WAY.sub(lambda way: " " if directed else _axis(way), heading)
    for other, usual in _SYNONYMS:
        heading = other.sub(usual, heading)
    words, rest = PLACING.findall(heading), PLACING.sub(" ", heading)
    if lettered := LETTERED.search(heading):
        words.append(_LETTERS[lettered[1]])
    if re.search(r"\bCONT(?:INUOUS)?\b", rest) and not DIRECTION.search(f"{heading} {callout}"):
        words.append("LONG.")
    if EACH_WAY.search(callout):
        words = [word for word in words if not DIRECTION.match(word)]
    overruled = FACE.search(callout) and re.search(r"\bU\.?[NO]\.?[NO]\b|UNLESS", heading)
    if overruled or re.search(r"CENTERED|\bMID", callout):
        words = [word for word in words if not FACE.match(word)]
    if steel.styles_in(callout):
        # A style runs each way, whatever its job.
        words = [word for word in words if not re.match(r"TEMP|SHRINK|[ST] ?& ?[ST]|MAIN", word)]
    words += [*_other_words(rest), *steel.words_of_style(rest).split(), *_conditions(rest)]
    return " ".join(word for word in dict.fromkeys(words) if word not in callout.split())


def _axis(way: re.Match[str]) -> str:
    return " Y DIRECTION " if (way[1] or way[2]) in _SECOND_WAYS else " X DIRECTION "


def _other_words(heading: str) -> list[str]:
    """What the grammar of callouts knows. A single letter names a bar, and is no face."""
    said = (
        (word.kind, heading[word.start : word.end])
        for word in known_words(heading)
        if word.end - word.start > 2
    )
    return [text for kind, text in said if kind in ("face", "way", "hook") and "CENTER" not in text]


def _conditions(heading: str) -> list[str]:
    found = (each[0].strip() for each in _CONDITION.finditer(heading))
    return [each for each in found if " " in each and not _HARMLESS.match(each)]
