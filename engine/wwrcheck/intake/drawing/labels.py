"""The short texts around a callout: its piece mark, quantity and weight."""

import re
from dataclasses import dataclass
from functools import lru_cache

from wwrcheck.intake.sighting import levelled, readable

_NAME = r"[^\W_]+(?:[-/._][^\W_]+){0,4}"
# `MAT F1`, `PIECE MARK: 101`, `WWR TYPE "A"`, `WWR MAT MK. M1`.
_LABELED = re.compile(
    r"(?:^|(?<=[ (]))(?P<words>(?:(?:PIECE|PC\.?) )?(?:MAT|MARK|MK\.?|WW[RF]|MESH|TYPE|PIECE)"
    r"(?: (?:MAT|MARK|MK\.?|ID|TYPE|NO\.?|NUMBER|SHEET|PANEL|PIECE|DETAIL|PLAN)){0,3})"
    rf"(?: ?[:#=] ?| - | |(?<=\.))#?[\"']?(?P<mark>{_NAME})[\"']?(?![\w'\"])",
    re.I,
)
_BARE = re.compile(rf"(?:[0-9]{{1,2}}[.)] |[•*-] )?[\"'(]?(?P<mark>{_NAME})[\"')]?(?![\w'\"])")
_MAT_LIKE = re.compile(r"(?:WW[RFM]|MAT)[-_]?\w.*|.+[-_]MAT", re.I)
_NOT_A_MARK = re.compile(
    r"V[12]|M?[WD][0-9]+\.[0-9]+|[A-Z]*[0-9.]+X[A-Z]?[0-9].*|GR?[-.]?[5-9][05]"
    r"|A-?(?:1064|185|497|884|615).*"
    r"|[0-9./-]+|REV.*|NO\.[0-9]+|N-S|E-W|[0-9]+DT[0-9]+"
    r"|[0-9]+(?:ST|ND|RD|TH|GA|KSI|LBS?|PCS|MM)|M?[WD][0-9]+/M?[WD].*",
    re.I,
)
# What a title may say before its mark. `LAP WITH MAT M2` is about another mat.
_MEMBER = (
    r"WALL|SLAB|DECK|FOOTING|FTG\.?|BEAM|COLUMN|PANEL|TOPPING|ROOF|RAMP|STAIR|PIER|PAD|CAGE|STIRRUP"
    r"|FLANGE|STEM|WEB|GIRDER|SPANDREL|DOWEL|SHEAR|FOUNDATION|FLOOR"
)
# `TYP. WALL`, `DETAIL 3:`.
_TITLE_LEAD = re.compile(
    r"(?:[0-9]{1,2}[.)]? )?(?:(?:(?:DETAIL|LEVEL|SECTION) \w{1,3}|DETAIL|PLAN|ELEVATION"
    rf"|TYP(?:ICAL|\.)?|{_MEMBER}|TOP|BOT(?:TOM|\.)?|SHEET|BENT|FLAT|WIRE|NEW)(?:: | - | )){{0,4}}",
    re.I,
)
_STANDING = re.compile(r"^(?:EXIST(?:ING|\.)|\(E\)|VOID|SUPERSEDED|DELETED|EXAMPLE):? ", re.I)
# `FOOTING F7`, `ITEM 3A`, `PLAN VIEW - S1`: a title that does not say that it is a mat's.
_OF_A_MEMBER = re.compile(
    rf"(?:{_MEMBER}|ITEM|SHEET|STYLE|(?:PLAN|ELEVATION)(?: VIEW)?(?: -|:| OF)?) "
    r"((?:[A-Z][0-9]-)?[A-Z]{1,3}-?[0-9]{1,3}[A-Z]?)|(ITEM [0-9]+)",
    re.I,
)
# `PIECE MARK: `, `WWR TYPE `: the words before a mark.
_MARK_WORDS = re.compile(
    r"(?:\b(?:WW[RF]|MESH|PIECE|PC|SHEET|MATS?|MARKS?|MK|ID|TYPE|NO|NUMBER|PANEL)\b[ .:#=\"'-]*)*$",
    re.I,
)
_CODE = r"[A-Z]{1,4}-?[A-Z]?[0-9]{1,4}[A-Z]?"
_SEVERAL = re.compile(rf"(?:MATS?|MARKS?):? ({_CODE}(?:(?:,? &|,? AND|,) {_CODE})+):?", re.I)
_TRAILING = re.compile(r"(?: - (\S{1,24})|[ ,(-]+((?:PIECE )?(?:MARK|MK|MAT)\b.{2,28}?)\)?)$", re.I)
_AFTER_BARE = re.compile(r"$| ?[:=(,]| -| (?:MAT|WW[RFM]|GR)", re.I)
_COUNT = r"([0-9]{1,3}(?:,[0-9]{3})+|[0-9]{1,6})(?![0-9]|[.,][0-9]|[\"'])"
_UNITS = r"(?:MATS?|SHEETS|SHTS|ROLLS|PCS?\.?|PIECES|EA\.?)"
_REQUIRED = r"(?:REQUIRED|REQ'?D\.?|REQ\.|THUS)"
# `QTY: 24`, `(24) REQ'D`, `14 SHEETS THUS`.
_QUANTITY = re.compile(
    rf"(?<!BUNDLE )\b(?:QTY\.?|QUANTITY|(?:NO\.?|NUMBER) (?:{_REQUIRED}|OF {_UNITS})"
    rf"|{_REQUIRED}(?= ?[:=]))(?: {_REQUIRED})?"
    rf"[ :=]*\(?{_COUNT}"
    rf"(?: {_UNITS})?(?:(?<=[0-9])\))?"
    rf"|(?<![\w.,/'-])(?<![X@] )\(?{_COUNT}\)?[ -](?:(?:{_UNITS} )?{_REQUIRED}|PCS\b\.?|PIECES)\)?"
    rf"|(?:^|(?<=\()|(?<=, ))\(?{_COUNT}\)? (?:MATS|SHEETS|ROLLS)\)?(?=$|[,;])",
    re.I,
)
_AMOUNT = r"([0-9][0-9,]{0,8}(?:\.[0-9]{1,4})?)(?![0-9]|[.,][0-9])"
_POUNDS = r"(LBS?\b\.?|KG\b|#)"
_EACH = r"(?: ?(?:/|PER) ?(?:MAT|SHEET|SHT|PC|PIECE|EA|ROLL)\b\.?| EA(?:CH)?\b\.?)"
# `WT. = 140 LBS`, `140 LB/MAT`.
_WEIGHT = re.compile(
    rf"(TOTAL (?:\w+ )?|BUNDLE )?\b(?:WEIGHT|WG?T\b\.?){_EACH}?(?: \(LBS?\.?\))?"
    rf"[ :=]*{_AMOUNT} ?{_POUNDS}?{_EACH}?"
    rf"|(TOTAL[ :=]*)?(?<![\w.,]){_AMOUNT} ?(LBS?\b\.?|KG\b){_EACH}?",
    re.I,
)
_FORCE = re.compile(r"LOAD|SHEAR|STRENGTH|CAPACITY|FORCE|BUNDLE|\bM(?:AX|IN)\b", re.I)
_NOT_EACH = re.compile(r" ?(?:/|PER\b|TOTAL|TONS?\b|PSF|\(TOTAL|CSF)", re.I)


@dataclass(frozen=True, slots=True)
class Mark:
    text: str
    certain: bool
    """It says that it is a mat's, as MAT F1 and WWR-2 do."""
    titled: bool
    """The line is MAT and the mark, and nothing else."""
    others: tuple[str, ...] = ()
    """The rest of `MATS F1, F2 & F3`, which share one callout."""


@lru_cache(maxsize=4096)
def mark_in(text: str, leads_callout: bool = False) -> Mark | None:
    """The mark that a line, or the text before a callout, gives."""
    text = take_amounts(levelled(text))[1].strip(" ,-") if len(text) < 120 else ""
    if several := _SEVERAL.fullmatch(text):
        first, *others = re.findall(_CODE, several[1], re.I)
        if not any(map(_NOT_A_MARK.fullmatch, (first, *others))):
            return Mark(first, True, False, tuple(others))
    for found in _LABELED.finditer(text):
        if _is_name(found) and _stands_out(found, leads_callout):
            return _labeled_mark(found, leads_callout)
    return _bare_mark(_last_word(text) if leads_callout else text, leads_callout)


def _labeled_mark(found: re.Match[str], leads_callout: bool) -> Mark:
    words, whole = found["words"].upper().split(), found[0] == found.string
    # A bare number is no name: the trade says MAT 1.
    name = found[0] if re.fullmatch(r"MAT [0-9]+", found[0], re.I) else found["mark"]
    # Walls and doors have types too.
    certain = words != ["TYPE"] or found.end() == len(found.string) or leads_callout
    return Mark(name, certain, whole and "MAT" in words and ":" not in found[0])


def _is_name(found: re.Match[str]) -> bool:
    """`F1`, `A` or `N-WALL`, and not the `SCHEDULE` of MAT SCHEDULE."""
    name = found["mark"]
    if _NOT_A_MARK.fullmatch(name):
        return name.isdigit()
    doubled = found[0] == found.string and re.fullmatch(r"([A-Z])\1", name)
    return bool(re.search("^.$|[0-9]|-.{1,3}$|^.{1,3}-", name) or ":" in found[0] or doubled)


def _stands_out(found: re.Match[str], leads_callout: bool) -> bool:
    text, after = found.string, len(found.string) - found.end()
    lead = _STANDING.sub("", text[: found.start()])
    first = _TITLE_LEAD.fullmatch(lead) or (leads_callout and after < 4)
    short = after < (50 if text[found.end() :].upper().startswith((" AT ", " FOR ")) else 30)
    return bool(first and (short or _AFTER_BARE.match(text, found.end())))


def _last_word(text: str) -> str:
    """`SLAB S-7` and `(6) WWR-3` end in the mark."""
    words = text.split()
    if not 1 < len(words) < 4 or re.search(r"\b(?:SEE|PER|AT|ON)\b", text, re.I):
        return text
    return words[-1] if re.match(r"[A-Za-z]+-?[A-Za-z]*[0-9]", words[-1]) else text


def _bare_mark(text: str, leads_callout: bool) -> Mark | None:
    member = _OF_A_MEMBER.fullmatch(text)
    if member and not _NOT_A_MARK.fullmatch(member[1] or ""):
        return Mark(member[1] or member[2], False, False)
    bare = _BARE.match(text)
    if not bare or not _AFTER_BARE.match(text, bare.end()) or len(name := bare["mark"]) > 24:
        return None
    if _MAT_LIKE.fullmatch(name) and re.search("[-_0-9]", name):
        return Mark(name, True, False)
    lettered = leads_callout and len(name) == 1 and text.endswith(":")
    coded = lettered or re.search(r"[0-9]|^\w{1,4}-\w{1,2}$", name)
    certain = text[bare.end() :].upper() == " MAT"
    return Mark(name, certain, False) if coded and not _NOT_A_MARK.fullmatch(name) else None


def without_mark(title: str, mark: Mark) -> str:
    """What else a title says: the `LEVEL 2` of `MAT S1 - LEVEL 2`."""
    text = levelled(title)
    last = (mark.text, *mark.others)[-1]
    start, end = text.find(mark.text), text.rfind(last) + len(last)
    if start < 0:
        return text
    lead = _MARK_WORDS.sub("", text[:start])
    lead = "" if _TITLE_LEAD.fullmatch(lead) else lead
    end = end if mark.others else start + len(last)
    return lead + text[end:].lstrip("\"' :=-")


def take_trailing_mark(callout: str) -> tuple[Mark | None, str]:
    """The mark in `6x6 W2.9/W2.9 (MARK M1)` or `6x6 W2.9/W2.9 - M1`, and the text without it."""
    tail = levelled(callout[-45:]).upper()
    if " - " not in tail and "M" not in tail:
        return None, callout
    found = _TRAILING.search(levelled(callout), max(len(callout) - 45, 0))
    mark = mark_in(found[1] or found[2]) if found else None
    if not found or not mark or not readable(rest := callout[: found.start()]):
        return None, callout
    if re.search(r"\b(?:SEE|PER|WITH|W/|TO|AS|AT|ON|OF|OVER|UNDER|LAP)$", rest, re.I):
        return None, callout
    if found[1] and (mark.text != found[1] or re.fullmatch(r"M?[WD][0-9.]+|[0-9].*", mark.text)):
        return None, callout
    return mark, rest + (f" {found[2]}" if found[2] and take_amounts(found[2])[0] else "")


def take_amounts(text: str) -> tuple[dict[str, str], str]:
    """The quantity and the weight of one mat, and the text without them."""
    amounts: dict[str, str] = {}

    def quantity(found: re.Match[str]) -> str:
        amounts.setdefault("quantity", found[1] or found[2] or found[3])
        return ""

    def weight(found: re.Match[str]) -> str:
        if _NOT_EACH.match(found.string, found.end()) or (found[5] and _FORCE.search(text)):
            return found[0]
        if not found[1] and not found[4] and re.search("[1-9]", figure := found[2] or found[5]):
            amounts.setdefault("weight", f"{figure.rstrip(',')} {found[3] or found[6] or 'lb'}")
        return ""

    upper = text.upper()
    if re.search("QTY|QUAN|REQ|THUS|PCS|PIECES|MATS|SHEETS|ROLLS", upper):
        text = _QUANTITY.sub(quantity, text)
    if re.search("WEIGHT|WG?T|LB|KG", upper):
        text = _WEIGHT.sub(weight, text)
    return amounts, text.replace("()", "")
