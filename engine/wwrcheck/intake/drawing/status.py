"""Words that say a callout is not a mat of this submittal: EXISTING, EXAMPLE, VOID, WAS."""

import re
from math import hypot
from statistics import median
from typing import TYPE_CHECKING

from wwrcheck.intake import accounting
from wwrcheck.intake.drawing.page import Box, Line, Lines, Word, around, by_angle

if TYPE_CHECKING:
    from wwrcheck.intake.drawing.details import Detail

# What follows is what the engineer called for: `IN LIEU OF #4 @ 12`, `SPECIFIED: #4 @ 12`.
REPLACES = re.compile(
    r"\(FOR(?= #)|\b(?:REPLAC(?:ES|ING)|(?:TO|WILL|SHALL) REPLACE"
    r"|(?:REPLACEMENT|SUBSTITUT\w+|SUB\.?) FOR"
    r"|IN (?:LIEU|PLACE) OF|I\.?L\.?O\b\.?|INSTEAD OF|CONVERTED FROM|ALTERNATE (?:TO|FOR)"
    r"|(?:EQUIV(?:ALENT|\.)?|EQUAL) (?:TO|OF)|EQUIV(?:ALENT|\.)?(?= ?[:=]| #)|SPECIFIED(?= #)"
    r"|(?:(?:ORIGINAL|ORIG\.|CONTRACT|DESIGN|SPEC(?:IFIED|'D)?|EOR|EQUIV\S*|REQUIRED(?= RE| BAR))"
    r"(?: (?:DESIGN|REINF\w*\.?|(?:RE)?BARS?|STEEL|WW[RF]|CALLOUT))?"
    r"|(?:RE)?BARS? (?:REPLACED|SPECIFIED|EQUIV\S*)|^REBARS?)(?= ?:))",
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

_VOID = r"VOID(?:ED)?|SUPER[SC]EDED|DELETED|CANCELL?ED|OBSOLETE|OMITTED|NOT USED|WITHDRAWN"
_EXISTING = r"EXIST(?:ING|\.|'G)?(?![A-Z])|\(E\)"
_EXAMPLE = r"EXAMPLE|SAMPLE|E\.G\.|EX\.?:|LEGEND|NOMENCLATURE|HOW TO READ|(?:CALLOUT|STYLE) KEY"
_STEEL = r"(?:WW[RFM]|MESH|MATS?|REINF\w*\.?|CALLOUT|STYLE|DESIGNATION|DETAIL)"
# By itself on a line, or in a title: `VOID - SEE REV 2`, `MAT S1 (EXISTING)`, `WWR LEGEND`.
_LABELS = {
    accounting.SUPERSEDED: rf"(?:{_VOID})(?:\W+(?:SEE|BY|PER|IN|REV|DO NOT)\b.*)?",
    accounting.EXISTING: rf"(?:{_EXISTING})(?:(?: \w+)? {_STEEL})?(?:\W+TO REMAIN)?",
    accounting.EXAMPLE: rf"(?:\w+ ){{0,2}}(?:{_EXAMPLE})(?: (?:ONLY|OF|A|{_STEEL}))*(?:\W+NOT .*)?",
}
# In the callout's own sentence: `EXISTING 4" SLAB W/ 6x6 ...`, `... W2.9 (VOID)`.
_BEFORE = {
    accounting.SUPERSEDED: rf"^\W*(?:{_VOID})\W*$",
    accounting.EXISTING: rf"^\W*(?:{_EXISTING})|(?<!MATCH )(?<!MATCH THE )(?:{_EXISTING})"
    rf"(?: {_STEEL})?\W*$",
    accounting.EXAMPLE: rf"\b(?:{_EXAMPLE}|SUCH AS)(?: {_STEEL})?\W*$|^\W*(?:FOR )?(?:{_EXAMPLE})",
}
_AFTER = {
    accounting.SUPERSEDED: rf"(?:\(|- )(?:{_VOID})\)?$|(?<!AT )(?<!OVER )\b(?:{_VOID})$",
    accounting.EXISTING: rf"[(,-] ?(?:{_EXISTING})(?:\)|$| TO REMAIN)"
    rf"|[0-9FRM.] (?:{_EXISTING})$",
    accounting.EXAMPLE: r"\(?\bEXAMPLE(?: ONLY)?\)?$|\b(?:DENOTES|MEANS) .*\b(?:SPAC|WIRE)",
}
_NEW_WORK = re.compile(r"\b(?:NEW|PROVIDE|ADD|INSTALL|PLACE|REPLACE|OVERLAY|TOPPING|USE)\b|\(N\)")
_STAMP = re.compile(
    rf"\W*(?:(?:THIS )?(SHEET|DRAWING) (?:IS )?)?({_LABELS[accounting.SUPERSEDED]})\W*"
)
_DELETION = re.compile(
    rf"(?:REV\.? )?[0-9 /.:-]*(?:MATS? \S+ (?:IS |WAS |- )?\(?(?:{_VOID}|REMOVED)\)?"
    r"|(?:DELETED|REMOVED|OMITTED) MATS? \S+)\.?"
)
_ANY = re.compile(rf"{_VOID}|{_EXISTING}|{_EXAMPLE}|SUCH AS|DENOTES|MEANS")
_ANY_VOID = re.compile(_VOID)
_STAMP_SIZE = 1.5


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


def find_stamps(words: list[Word]) -> list[Line]:
    """VOID and its like in large lettering. At the usual size it may be a hole in the slab."""
    if not _ANY_VOID.search(" ".join([word.text for word in words]).upper()):
        return []
    usual = median(word.size for word in words)
    return [
        line
        for turned in by_angle(words).values()
        for line in Lines(turned).all
        if (found := _STAMP.fullmatch(line.text.upper()))
        and (found[1] or line.size >= _STAMP_SIZE * usual)
    ]


def voids_the_sheet(stamp: Line, words: list[Word]) -> bool:
    """A stamp does if it says so, or if it runs across much of the sheet."""
    left, bottom, right, top = around(word.box for word in words)
    named = re.match(r"\W*(?:THIS )?(?:SHEET|DRAWING)", stamp.text.upper())
    return bool(named) or stamp.right - stamp.left > 0.25 * max(right - left, top - bottom)


def under(stamp: Box, details: list["Detail"]) -> list["Detail"]:
    """The details that a stamp lies on, or else the one that it is clearly nearest."""
    gaps = {detail: _gap(stamp, _extent(detail)) for detail in details}
    if covered := [detail for detail, gap in gaps.items() if not gap]:
        return covered
    first, *others = sorted(gaps, key=gaps.__getitem__)
    clear = not others or gaps[others[0]] > 2 * gaps[first]
    return [first] if clear and gaps[first] < 15 * first.line.size else []


def _extent(detail: "Detail") -> Box:
    lines = [detail.line, *detail.neighbors, *([detail.title.line] if detail.title else [])]
    return around(word.box for line in lines for word in line.words)


def _gap(a: Box, b: Box) -> float:
    return hypot(max(a[0] - b[2], b[0] - a[2], 0), max(a[1] - b[3], b[1] - a[3], 0))
