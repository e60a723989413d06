"""Gives each detail the lines that stand in one block of text with its callout or its title."""

import re
from itertools import pairwise

from wwrcheck.intake.drawing.details import Detail
from wwrcheck.intake.drawing.layouts import ACROSS_A_PICTURE, choose, spot
from wwrcheck.intake.drawing.page import Line, Lines

_MOST_LINES = 16
_BESIDE = 12
_DOUBLE_SPACED = 4.5
# What can only be said of one mat. A lap or a grade may be said of the whole sheet.
_APART = re.compile(
    r"\(?(?:REPLACES|IN LIEU OF|SUBSTITUT|EQUIV|QTY|QUANTITY|LOCATION:"
    r"|(?:(?:SHEET|MAT|OVERALL) )?(?:WIDTH|LENGTH|WEIGHT):|(?:SIDE|END) (?:O\.?H\.?|OVERHANGS?):"
    r"|(?:SPECIFIED|ORIGINAL|REBAR)[A-Z .]{0,16}:)",
    re.I,
)
# The start of a note for the whole sheet, or a long line of prose, with no period to end it.
_OPEN_NOTE = re.compile(r"(?:[0-9]{1,2}\. |.*\b(?:ALL|SHALL)\b|(?:[A-Z,]+ ){8}).*(?<![.:)])", re.I)
_LONGEST_LINE = 300
_LABELED = re.compile(rf"{_APART.pattern}|(?!NOTE)[A-Z][A-Z ./]{{1,20}}[:=] ?\S", re.I)
_NOTES_HEADING = re.compile(r"(?:[A-Z]+ ){0,2}NOTES?:?$|REVISIONS?:?$", re.I)


def gather(details: list[Detail], frames: dict[int, Lines]) -> None:
    stacks = _Stacks(details, frames)
    # From the top down, so that the first block can show how the later ones start.
    heads = sorted(stacks.owners, key=lambda line: -line.level)
    for line in heads:
        stacks.gather_above(line)
        stacks.gather_below(line)
    for detail in details:
        stacks.gather_beside(detail)
    stacks.gather_apart([detail for detail in details if detail.text])


class _Stacks:
    def __init__(self, details: list[Detail], frames: dict[int, Lines]) -> None:
        self.frames = frames
        self.owners = {d.title.line: d for d in details if d.title} | {d.line: d for d in details}
        self.taken: set[Line] = set()
        self.leads: dict[Detail, str] = {}
        """How the line that opens a detail starts, where that is not its title or callout."""

    def walk(self, start: Line, up: bool) -> tuple[list[Line], Line | None]:
        """The free lines that follow this one, and the title or callout that ends them."""
        lines, last = self.frames[start.angle], start
        run: list[Line] = []
        while len(run) < _MOST_LINES and (line := _following(lines, last, up)):
            if line in self.owners:
                return run, line
            # A line that two blocks stand beside goes to the one that it is nearest.
            back = lines.next_to(line, not up)
            elsewhere = back is not last and back in self.owners
            if line in self.taken or elsewhere or _NOTES_HEADING.match(line.text):
                break
            run.append(line)
            last = line
        return run, None

    def gather_above(self, line: Line) -> None:
        detail = self.owners[line]
        run, _ = self.walk(line, up=True)
        self.give(detail, run, detail.above)
        if run and detail not in self.leads:
            self.leads[detail] = _opening(run[0])

    def gather_below(self, line: Line) -> None:
        detail = self.owners[line]
        run, end = self.walk(line, up=False)
        if run and end and self.owners[end] is not detail:
            run = run[: self.cut([line, *run, end], detail)]
        self.give(detail, run, detail.below if line is detail.line else detail.others)

    def cut(self, stack: list[Line], upper: Detail) -> int:
        """How many of the lines between two details are the upper one's."""
        gaps = [a.level - b.level - (a.size + b.size) / 2 for a, b in pairwise(stack)]
        if max(gaps) - sorted(gaps)[-2] > 0.4 * stack[0].size:
            return gaps.index(max(gaps))
        # Where the first block starts with its quantity, so does the next.
        return len(stack) - (3 if self.leads.get(upper) == _opening(stack[-2]) else 2)

    def gather_beside(self, detail: Detail) -> None:
        own = [detail.line, *detail.neighbors, *([detail.title.line] if detail.title else [])]
        for line in dict.fromkeys(own):
            last = line
            for other in self.frames[line.angle].beside(line, 4 * _BESIDE):
                if other.left < line.left:
                    continue
                free = other not in self.taken and other not in self.owners
                if not free or other.left - last.right > _BESIDE * line.size:
                    break
                self.give(detail, [other], detail.others)
                last = other

    def gather_apart(self, callouts: list[Detail]) -> None:
        """A line such as REPLACES, on a leader, is a detail's if every detail has one so placed."""
        kinds: dict[str, list[Line]] = {}
        for lines in self.frames.values() if callouts else ():
            for line in lines.all:
                found = len(line.text) > 4 and line not in self.taken and _APART.match(line.text)
                if found and line not in self.owners:
                    kinds.setdefault(found[0].upper(), []).append(line)
        for alike in kinds.values():
            if len(alike) == len(callouts):
                self.share_out(alike, callouts)

    def share_out(self, lines: list[Line], callouts: list[Detail]) -> None:
        firsts = [spot(detail, detail.line, True, ACROSS_A_PICTURE) for detail in callouts]
        choice = next(choose(firsts, [spot(n, n, True, ACROSS_A_PICTURE) for n in lines]), None)
        if choice and not choice.rival and len(choice.layout.pairs) == len(lines):
            for pair in choice.layout.pairs:
                detail, line = pair.first.item, pair.second.item
                self.give(detail, [line, *self.walk(line, up=False)[0]], detail.others)

    def give(self, detail: Detail, run: list[Line], where: list[Line]) -> None:
        self.taken.update(run)
        where += [line for line in run if line.text and not self.ends_a_note(line)]

    def ends_a_note(self, line: Line) -> bool:
        """The `GRADE 80.` under `ALL WWR SHALL BE ASTM A1064,` is not said of one mat."""
        above = self.frames[line.angle].next_to(line, up=True)
        if not above or above in self.owners or _LABELED.match(line.text):
            return False
        return len(above.text) < _LONGEST_LINE and bool(_OPEN_NOTE.fullmatch(above.text))


def _following(lines: Lines, line: Line, up: bool) -> Line | None:
    """A block of labels may be double spaced."""
    if (found := lines.next_to(line, up)) or up:
        return found
    below = lines.between(line.level - _DOUBLE_SPACED * line.size, line.level - line.size)
    under = [other for other in below if _lines_up(other, line)]
    return under[-1] if under and _LABELED.match(under[-1].text) else None


def _lines_up(lower: Line, upper: Line) -> bool:
    """Flush left, or as two rows of a form whose cells are centered."""
    if abs(lower.left - upper.left) < 0.5 * upper.size:
        return True
    return ": " in upper.text and lower.left < upper.right and upper.left < lower.right


def _opening(line: Line) -> str:
    return re.sub(r"[0-9]+", "0", line.text.split(":")[0])[:12]
