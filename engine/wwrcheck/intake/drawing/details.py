"""Finds the details on a sheet: each callout, and each title that may name one."""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import zip_longest

from wwrcheck.intake import accounting
from wwrcheck.intake.drawing.labels import Mark, mark_in, take_trailing_mark
from wwrcheck.intake.drawing.page import Line, Lines, Page
from wwrcheck.intake.drawing.status import FORMERLY, REPLACES, SINCE_CHANGED
from wwrcheck.intake.drawing.trades import is_other_mesh
from wwrcheck.intake.extract import Extract
from wwrcheck.intake.sighting import Sighting, levelled, sightings

# `WITH 6x6-W2.9x`, `6 by 6 inches,`: the start of a callout, at the end of a line.
_BROKEN_OFF = re.compile(
    r"[0-9V\"] ?(?:X|BY)(?: ?(?:V[12]?|[0-9.]+)(?:[-\", /X]|IN(?:CH(?:ES)?)?\.?|BY|WW[RFM]"
    r"|M?[WD][0-9.]*)*)?$",
    re.I,
)
# `xD4.0`, `by W1.4`, `6-W2.9`: the rest of it, at the start of the next.
_GOES_ON = re.compile(r"(?:[X/-]|BY)? ?(?:M?[WD] ?)?[0-9]", re.I)
# `#5 @ 12`, `(7) #6`, `THE 6x6 ...`
_STEEL_FIRST = re.compile(r"(?:THE |WW[RFM] |NO\. ?)?[#(0-9]", re.I)
# `WIRE: D8/D4` is half of a callout, which `spelled` puts together.
_SIZES_ALONE = re.compile(r"WIRE(?:S| SIZES?)? ?[:=] ?M?[WD] ?[0-9]", re.I)
_JOINT = re.compile(r"(?:[X/-]|BY)\n|\n(?:[X/-]|BY)", re.I)
_NAMES_ANOTHER = re.compile(rf"(?:{REPLACES.pattern}):? ?(?:THE |SPECIFIED |WW[RFM] )*$", re.I)
_NAMES_A_FORMER = re.compile(rf"(?:{FORMERLY.pattern}):? (?:THE |WW[RFM] )*$", re.I)
_ONWARD = re.compile(r"\b(?:TO|BY|WITH|NOW|IS)\W*$", re.I)
_REVISED_TO = re.compile(
    r"\b(?:CHANGED?|REVISED?|UPDATED|INCREASED|REDUCED)(?: \S+){0,2} TO\W*$", re.I
)
# The `M2:` of `M1: 6x6 W2.9/W2.9; M2: 4x4 W4/W4`.
_LAST_WORD = re.compile(r"(?:MAT )?\S+ ?[:=-]? ?$")
_MARK_LABEL = re.compile(r"(?:(?:MAT|PIECE) )?MARK(?: NO\.?)?:?|MAT (?:NO\.?|ID):?", re.I)
_BLOCK_LABEL = re.compile(
    rf"{_MARK_LABEL.pattern}|(?:SHEET|SHT|DWG|DRAWING|JOB|PROJECT)\.?(?: ?(?:NO\.?|NUMBER|#))?:?",
    re.I,
)
_LONGEST_TITLE = 120


@dataclass(frozen=True, slots=True, eq=False)
class Title:
    mark: Mark
    line: Line


@dataclass(slots=True, eq=False)
class Detail:
    """One mat as a sheet shows it. A title with no callout is a detail with no `text`."""

    line: Line
    """Where the callout stands, or else the title."""
    text: str = ""
    """From the start of the callout to the next callout, or to the end of the line."""
    before: str = ""
    sure: bool = True
    title: Title | None = None
    above: list[Line] = field(default_factory=list)
    below: list[Line] = field(default_factory=list)
    """From the callout down."""
    others: list[Line] = field(default_factory=list)
    """Beside these, and by a title that stands apart."""
    revision: bool = False
    """It stands in a revision note, as in `S2 REVISED TO 4x12 D20/D8`."""
    aside: str = ""
    """Why it is no mat of the submittal: one of the kinds in `accounting`."""

    @property
    def neighbors(self) -> list[Line]:
        return [*self.below, *self.above, *self.others]


def find_callouts(page: Page, lines: Lines, extract: Extract) -> list[Detail]:
    """From the top down. A mark on a callout's own line is already its title."""
    details = []
    for line in lines.all:
        if len(line.text) > 2 and not _SIZES_ALONE.match(line.text):
            _join_wrapped(line, lines)
            if found := page.spot(line.text):
                if _cut_former(page, line, found, extract):
                    found = page.spot(line.text)
                details += _details_on(line, found)
    return details


def find_titles(lines: Lines, details: list[Detail]) -> list[Title]:
    callouts = {detail.line for detail in details}
    titles = []
    for line in lines.all:
        mark = mark_in(line.text) if 1 < len(line.text) < _LONGEST_TITLE else None
        if mark and line not in callouts:
            label = _label_of(line, lines) if line.text == mark.text else None
            if label and _MARK_LABEL.fullmatch(label.text):
                label.take()
                titles.append(Title(replace(mark, certain=True), line))
            elif not label:
                titles.append(Title(mark, line))
    return titles


def _label_of(line: Line, lines: Lines) -> Line | None:
    """In a title block, a small label over a name or before it says what that is."""
    before = (other for other in lines.beside(line, 4) if other.left < line.left)
    labels = filter(None, [lines.next_to(line, up=True), *before])
    return next((each for each in labels if _BLOCK_LABEL.fullmatch(each.text)), None)


def _join_wrapped(line: Line, lines: Lines) -> None:
    """A note may break its line inside `6x6-W2.9xW1.4`, or between `IN LIEU OF` and the rest."""
    last = line
    while True:
        tail = levelled(line.text[-40:])
        leads_on, broken = _ending(tail)
        below = lines.next_to(last, up=False) if leads_on or broken else None
        text = levelled(below.text) if below else ""
        if not below or not (_STEEL_FIRST.match(text) if leads_on else _goes_on(tail, text)):
            return
        line.absorb(below)
        last = below


@lru_cache(maxsize=4096)
def _ending(tail: str) -> tuple[bool, bool]:
    """Whether a line ends in words that lead up to a callout, and whether inside one."""
    leads_on = _NAMES_ANOTHER.search(f"{tail} ") or _NAMES_A_FORMER.search(f"{tail} ")
    return bool(leads_on), bool(_BROKEN_OFF.search(tail))


def _goes_on(tail: str, below: str) -> bool:
    if not _GOES_ON.match(below):
        return False
    # Under a whole callout, `W1` is the next mat's mark.
    if not _JOINT.search(f"{tail}\n{below}") and sightings(tail) and mark_in(below):
        return False
    return any(seen.start < len(tail) < seen.end - 1 for seen in sightings(f"{tail} {below}"))


def _cut_former(page: Page, line: Line, found: list[Sighting], extract: Extract) -> bool:
    """Sets aside the style that a revision note says a mat used to have."""
    text = line.text
    for seen, following in zip_longest(found, found[1:]):
        end = following.start if following else len(text)
        lead = _NAMES_A_FORMER.search(text, max(seen.start - 50, 0), seen.start)
        if lead or SINCE_CHANGED.search(text, seen.end, end):
            start = lead.start() if lead else seen.start
            closed = re.compile(r"(?<![0-9\"])\)|;|\. ").search(text, seen.end, end)
            end = closed.end() if closed else end
            extract.set_aside(page.place(line.words), text[start:end], accounting.SUPERSEDED)
            onward = "REVISED TO " if following and _ONWARD.search(text, start, end) else ""
            line.text = f"{text[:start].rstrip(' (,-')} {onward}{text[end:]}".strip()
            return True
    return False


def _details_on(line: Line, found: list[Sighting]) -> list[Detail]:
    text = line.text
    starts: list[Sighting] = []
    for seen in found:
        lead = text[starts[-1].start : seen.start] if starts else ""
        # A second notation in brackets is the same mat, and what a mat replaces is not a mat.
        bracketed = lead.count("(") > lead.count(")")
        if not bracketed and not _NAMES_ANOTHER.search(text, max(seen.start - 50, 0), seen.start):
            starts.append(seen)
    details, before = [], text[: starts[0].start] if starts else ""
    for seen, following in zip_longest(starts, starts[1:]):
        own, next_mark = text[seen.start :], ""
        if following:
            own, next_mark = _without_next_mark(text[seen.start : following.start])
        details.append(_detail(line, before, own, seen.sure))
        before = next_mark
    return details


def _without_next_mark(text: str) -> tuple[str, str]:
    last = _LAST_WORD.search(text[-40:])
    if last and mark_in(last[0], leads_callout=True) and len(text) - len(last[0]) > 6:
        return text[: -len(last[0])], last[0]
    return text, ""


def _detail(line: Line, before: str, text: str, sure: bool) -> Detail:
    if _REVISED_TO.search(before):
        return Detail(line, text, before, sure, revision=True)
    mark = mark_in(before.strip(), leads_callout=True)
    if not mark:
        mark, text = take_trailing_mark(text)
    other = not (mark and mark.certain) and is_other_mesh(f"{before}{text}")
    aside = accounting.OTHER_TRADE if other else ""
    return Detail(line, text, before, sure, Title(mark, line) if mark else None, aside=aside)
