"""Gives each detail the lines that stand in one block of text with its callout or its title."""

import re
from itertools import pairwise

from wwrcheck.intake.drawing.details import Detail
from wwrcheck.intake.drawing.page import Line, Lines

_MOST_LINES = 16
_BESIDE = 12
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
        while len(run) < _MOST_LINES and (line := lines.next_to(last, up)):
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

    def give(self, detail: Detail, run: list[Line], where: list[Line]) -> None:
        self.taken.update(run)
        where += [line for line in run if line.text]


def _opening(line: Line) -> str:
    return re.sub(r"[0-9]+", "0", line.text.split(":")[0])[:12]
