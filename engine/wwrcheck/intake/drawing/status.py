"""Words that say a callout is not a mat of this submittal: EXISTING, EXAMPLE, VOID, WAS."""

import re

from wwrcheck.intake import accounting

# What follows is what the engineer called for: `IN LIEU OF #4 @ 12`, `SPECIFIED: #4 @ 12`.
REPLACES = re.compile(
    r"\(FOR(?= #)|^FOR(?=:? #)|\b(?:REPLAC(?:ES|ING)|(?:TO|WILL|SHALL) REPLACE"
    r"|(?:REPLACEMENT|SUBSTITUT\w+|SUB\.?) FOR"
    r"|IN (?:LIEU|PLACE) OF|I\.?L\.?O\b\.?|INSTEAD OF|CONVERTED FROM|ALTERNATE (?:TO|FOR)"
    r"|(?:EQUIV(?:ALENT|\.)?|EQUAL) (?:TO|OF)|EQUIV(?:ALENT|\.)?(?= ?[:=]| #)|SPECIFIED(?= #)"
    r"|(?:(?:ORIGINAL|ORIG\.|CONTRACT|DESIGN|SPEC(?:IFIED|'D)?|EOR|EQUIV\S*|REQUIRED(?= RE| BAR))"
    r"(?: (?:DESIGN|REINF\w*\.?|(?:RE)?BARS?|STEEL|WW[RF]|CALLOUT))?"
    r"|AS (?:DESIGNED|SPECIFIED|DETAILED|DRAWN)|PER (?:PLANS?|DESIGN|CONTRACT)"
    r"|(?:CONTRACT|STRUCTURAL) (?:DWGS?\.?|DRAWINGS?)(?: S-?[0-9.]+| REINF\w*\.?| (?:RE)?BARS?)?"
    r"|(?:RE)?BARS? (?:REPLACED|SPECIFIED|EQUIV\S*))(?= ?:| #| \([0-9]+\) ?#)|^REBARS?(?= ?:)"
    r"|(?:PLANS?|DRAWINGS?) CALLS? FOR)",
    re.I,
)
# What follows, or what went before, is what an earlier revision showed.
FORMERLY = re.compile(
    r"\b(?:WAS|WERE|PREVIOUSLY|FORMERLY|(?:CHANGED|REVISED)(?: \S+){0,2}? FROM|CHANGED|DELETED"
    r"|REMOVED|SUPERSEDES|REV(?:ISION|\.)? ?\w{1,2}:? REPLACES)",
    re.I,
)
SINCE_CHANGED = re.compile(
    r"\b(?:(?:CHANGED|REVISED) TO|(?:REPLACED|SUPERSEDED) (?:BY|WITH))\b", re.I
)

VOID = r"VOID(?:ED)?|SUPER[SC]EDED|DELETED|CANCELL?ED|OBSOLETE|OMITTED|NOT USED|WITHDRAWN"
VOID_LABEL = rf"(?:{VOID})(?:\W+(?:SEE|BY|PER|IN|REV|DO NOT)\b.*)?"
_EXISTING = r"EXIST(?:ING|\.|'G)?(?![A-Z])|\(E\)"
_EXAMPLE = r"EXAMPLE|SAMPLE|E\.G\.|EX\.?:|NOMENCLATURE|HOW TO READ|(?:CALLOUT|STYLE) KEY"
_STEEL = r"(?:WW[RFM]|MESH|MATS?|REINF\w*\.?|CALLOUT|STYLE|DESIGNATION|DETAIL)"
# By itself on a line, or in a title: `VOID - SEE REV 2`, `MAT S1 (EXISTING)`, `WWR LEGEND`.
_LABELS = {
    accounting.SUPERSEDED: VOID_LABEL,
    accounting.EXISTING: rf"(?:{_EXISTING})(?:(?: \w+)? {_STEEL})?(?:\W+TO REMAIN)?",
    accounting.EXAMPLE: rf"(?:\w+ ){{0,2}}(?:{_EXAMPLE})(?: (?:ONLY|OF|A|{_STEEL}))*(?:\W+NOT .*)?",
}
# In the callout's own sentence: `EXISTING 4" SLAB W/ 6x6 ...`, `... W2.9 (VOID)`.
_BEFORE = {
    accounting.SUPERSEDED: rf"^\W*(?:{VOID})\W*$",
    accounting.EXISTING: rf"^\W*(?:{_EXISTING})|(?<!MATCH )(?<!MATCH THE )(?:{_EXISTING})"
    rf"(?: {_STEEL})?\W*$",
    accounting.EXAMPLE: rf"\b(?:{_EXAMPLE}|SUCH AS)(?: {_STEEL})?\W*$|^\W*(?:FOR )?(?:{_EXAMPLE})",
}
_AFTER = {
    accounting.SUPERSEDED: rf"(?:\(|- )(?:{VOID})\)?$|(?<!AT )(?<!OVER )\b(?:{VOID})$",
    accounting.EXISTING: rf"[(,-] ?(?:{_EXISTING})(?:\)|$| TO REMAIN)"
    rf"|[0-9FRM.] (?:{_EXISTING})$",
    accounting.EXAMPLE: r"\(?\bEXAMPLE(?: ONLY)?\)?$|\b(?:DENOTES|MEANS) .*\b(?:SPAC|WIRE)",
}
# New work beside existing work: `NEW`, `PATCH`, `(N)`.
_NEW_WORK = re.compile(
    r"\b(?:NEW|PROVIDE|ADD(?:ITION)?|INSTALL|PLACE|REPLACE|OVERLAY|TOPPING|USE|(?:IN)?FILL|PATCH"
    r"|EXTEN(?:D|SION)|REPAIR|POUR|WIDEN(?:ING)?)\b|\(N\)"
)
_STARTS_EXISTING = re.compile(rf"\W*(?:{_EXISTING})")
_JOINS_NEW_WORK = re.compile(
    rf"{_NEW_WORK.pattern}|LAP|SPLIC|DOWEL|\bMATS?\b|SHALL|[;:]|\w{{4}}\. "
)
# `REV 2: MAT S4 REMOVED`, `DELETED MAT S4`.
_DELETION = re.compile(
    rf"(?:REV\.? )?[0-9 /.:-]*(?:MATS? \S+ (?:IS |WAS |- )?\(?(?:{VOID}|REMOVED)\)?"
    r"|(?:DELETED|REMOVED|OMITTED) MATS? \S+)\.?"
)
_ANY = re.compile(rf"{VOID}|{_EXISTING}|{_EXAMPLE}|SUCH AS|DENOTES|MEANS")


def label_kind(text: str) -> str:
    """The kind that a line is a label for, if it is one."""
    upper = text.upper()
    if not _ANY.search(upper):
        return ""
    return next((k for k, label in _LABELS.items() if re.fullmatch(rf"\W*{label}\W*", upper)), "")


def schedule_kind(title: str) -> str:
    """The kind in `EXISTING WWR SCHEDULE` or `MAT SCHEDULE (SUPERSEDED)`."""
    before, named, after = title.upper().partition("SCHEDULE")
    words = re.sub(rf"\b{_STEEL}", "", before), after
    return next(filter(None, map(label_kind, words)), "") if named else ""


def tells_of_a_deletion(text: str) -> bool:
    """`MAT S7 DELETED`, in a revision block."""
    return bool(_DELETION.fullmatch(text))


def tells_of_existing_work(text: str) -> bool:
    """`(E) #4 @ 18 TO REMAIN`, and not `EXISTING BARS: LAP 12" WITH NEW MATS`."""
    return bool(_STARTS_EXISTING.match(text)) and not _JOINS_NEW_WORK.search(text)


def sentence_kind(before: str, after: str) -> str:
    """The kind that the words around a callout give it, if any."""
    before, after = before.upper(), after.upper().strip(" .")
    if not _ANY.search(f"{before} {after}"):
        return ""
    for kind, pattern in _BEFORE.items():
        lead = re.search(pattern, before)
        if (lead and not _NEW_WORK.search(before, lead.end())) or re.search(_AFTER[kind], after):
            return kind
    return ""
