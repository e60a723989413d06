"""Gathers each callout on a sheet with the lines that belong to it, and finds its mark."""

import re
from dataclasses import dataclass, field

from wwrcheck.intake.drawing.labels import Mark, mark_in, take_amounts, take_trailing_mark
from wwrcheck.intake.drawing.page import Line, Lines, Page, gap_between
from wwrcheck.intake.harvest import Harvest
from wwrcheck.intake.sighting import Sighting, levelled, readable, sightings
from wwrcheck.model.notation import quoted

LIST = re.compile(r"(?<![A-Za-z])V[12]? ?[=:] ?(?=[0-9(.]|O\.?H)", re.I)
_BROKEN_OFF = re.compile(
    r"[0-9V\"] ?X ?(?:V[12]?|[0-9.]+\"?)[ -]*(?:[WD][0-9.]+ ?[X/-]? ?)?$", re.I
)
_GOES_ON = re.compile(r"[X/-]? ?M?[WD] ?[0-9][0-9.]*(?:$|[ X/,.])", re.I)
_SIZE = re.compile(r"[WD][0-9]+(?![0-9]|\.[1-9])")
REPLACES = re.compile(
    r"\b(?:REPLAC(?:ES|ING|EMENT FOR)|IN (?:LIEU|PLACE) OF|INSTEAD OF|SUBSTITUT\w+ FOR|EQUIV\S* TO"
    r"|WAS|PREVIOUSLY|(?:CHANGED|REVISED) FROM|(?:ORIGINAL(?: DESIGN)?|SPECIFIED)(?=:))",
    re.I,
)
_REPLACED = re.compile(rf"{REPLACES.pattern}:? (?:THE |SPECIFIED |WW[RFM] )*$", re.I)
_STACK_REACH = 8
_ROW_REACH = 30
_TITLE_REACH = 45


@dataclass(slots=True, eq=False)
class Block:
    line: Line
    before: str
    """The text between the last callout on the line, or its start, and this one."""
    text: str
    sure: bool
    mark: tuple[Mark, Line] | None = None
    above: list[Line] = field(default_factory=list)
    below: list[Line] = field(default_factory=list)
    beside: list[Line] = field(default_factory=list)
    far_mark: bool = False


def find_blocks(page: Page, lines: Lines, harvest: Harvest) -> tuple[list[Block], set[Line]]:
    """The blocks from the top down, and the lines that are their callouts and marks."""
    used: set[Line] = set()
    heads: dict[Line, list[Block]] = {}
    for line in lines.all:
        if len(line.text) > 2 and line not in used:
            _join_wrapped(line, lines, used)
            if (found := page.spot(line.text)) and _cut_replaced(page, line, found, harvest):
                found = page.spot(line.text)
            if found:
                heads[line] = _blocks_on(line, found)
    used.update(heads)
    stacked: set[Line] = set(used - heads.keys())
    for line in heads:
        if line not in stacked:
            _share_out(_stack(line, lines, heads, stacked), heads, used)
    for line, blocks in heads.items():
        _look_along_row(line, blocks, lines, heads, used)
    blocks = [block for found in heads.values() for block in found]
    for block in blocks:
        if not block.mark:
            _mark_on_right(block, used)
    _match_titles([block for block in blocks if not block.mark and block.sure], lines, used)
    return blocks, used


def _cut_replaced(page: Page, line: Line, found: list[Sighting], harvest: Harvest) -> bool:
    """The style that a mat replaces is not a mat of the submittal."""
    text = line.text
    for sighting, following in zip(found, [*found[1:], None], strict=True):
        if lead := _REPLACED.search(text, max(sighting.start - 50, 0), sighting.start):
            # `IN LIEU OF 6x6 W1.4/W1.4 USE 6x6 D4/D4` goes on to a mat.
            end = sighting.end if following else len(text)
            reason = f"{quoted(text[lead.start() : end])} names what is replaced, and is not a mat"
            harvest.skip(page.place(line.words), reason)
            line.text = text[: lead.start()].rstrip(" (,-") + text[end:]
            return True
    return False


def _join_wrapped(line: Line, lines: Lines, used: set[Line]) -> None:
    """A note may break its line in the middle of `6x6-W2.9xW1.4`."""
    below = _BROKEN_OFF.search(levelled(line.text[-30:])) and lines.next_to(line, up=False)
    if not below or below in used or not _GOES_ON.match(levelled(below.text)):
        return
    # Under a whole callout, `W1` is the next mat's mark.
    jointed = {levelled(line.text)[-1], levelled(below.text)[0]} & set("xX/-")
    if jointed or not (sightings(line.text) and mark_in(below.text)):
        line.text, line.words = f"{line.text} {below.text}", line.words + below.words
        below.text = ""
        used.add(below)


def _blocks_on(line: Line, found: list[Sighting]) -> list[Block]:
    text = line.text
    starts = [found[0]]
    for sighting in found[1:]:
        lead = text[starts[-1].start : sighting.start]
        # A second notation in brackets is the same mat.
        if lead.count("(") <= lead.count(")"):
            starts.append(sighting)
    blocks, before = [], text[: starts[0].start]
    for index, sighting in enumerate(starts):
        end = starts[index + 1].start if index + 1 < len(starts) else len(text)
        own, following = text[sighting.start : end], ""
        last = end < len(text) and re.search(r"(?:MAT )?\S+ ?[:=-]? ?$", own[-40:])
        if last and mark_in(last[0], leads_callout=True) and len(own) - len(last[0]) > 6:
            own, following = own[: -len(last[0])], last[0]
        mark = mark_in(before.strip(), leads_callout=True)
        if not mark:
            mark, own = take_trailing_mark(own)
        blocks.append(Block(line, before, own, sighting.sure, (mark, line) if mark else None))
        before = following
    return blocks


def _stack(
    line: Line, lines: Lines, heads: dict[Line, list[Block]], taken: set[Line]
) -> list[Line]:
    """The lines that stand one under another with this one."""
    taken.add(line)
    sides: list[list[Line]] = []
    for up in (True, False):
        side: list[Line] = []
        last, idle = line, 0
        while idle < _STACK_REACH and (other := lines.next_to(last, up)):
            if other.text and other in taken:
                break
            # A line that two blocks stand beside goes to the one that it is nearest.
            back = lines.next_to(other, not up)
            if back is not last and back in heads and back not in taken:
                break
            taken.add(other)
            side += [other] if other.text else []
            last, idle = other, 0 if other in heads else idle + 1
        sides.append(side)
    return [*reversed(sides[0]), line, *sides[1]]


def _share_out(stack: list[Line], heads: dict[Line, list[Block]], used: set[Line]) -> None:
    """Marks stand above their callouts, unless a callout starts the stack and a mark ends it."""
    marks = {line: mark for line in stack if line not in heads and (mark := mark_in(line.text))}
    # A wire's label on the mat's picture, such as D20, is not its mark.
    sizes = {size for line in stack if line in heads for size in _SIZE.findall(line.text)}
    marks = {line: mark for line, mark in marks.items() if mark.certain or mark.text not in sizes}
    if any(mark.certain for mark in marks.values()):
        marks = {
            line: mark
            for line, mark in marks.items()
            if mark.certain or _adjoins_callout(stack, line, heads)
        }
    order = [line for line in stack if line in heads or line in marks]
    # A sheet's number may stand over callouts whose titles are below them.
    stray = order[0] in marks and order[-1] in marks and not marks[order[0]].certain
    if stray and marks[order[-1]].certain and len(marks) > len(order) - len(marks):
        del marks[order.pop(0)]
    titles_below = order[0] in heads and order[-1] in marks
    # Where the first block starts with its quantity, so do the others.
    first_at = stack.index(order[0])
    amounts_lead = order[0] in marks and first_at > 0 and _is_amount(stack[first_at - 1])
    block: Block | None = None
    waiting: list[Line] = []
    for line in stack:
        if line in heads:
            last, first, block = block, heads[line][0], heads[line][-1]
            titles = [other for other in waiting if other in marks]
            if titles and not first.mark:
                title = max(reversed(titles), key=lambda other: marks[other].certain)
                first.mark = marks[title], title
                start = waiting.index(title)
                first.above = waiting[start:]
                earlier = waiting[:start] if start or not last else last.below
                if amounts_lead and earlier and _is_amount(earlier[-1]):
                    first.above.append(earlier.pop())
                used.add(title)
            waiting = []
        elif line in marks and titles_below and block and not block.mark:
            block.mark = marks[line], line
            block.below.append(line)
            used.add(line)
        elif line in marks or waiting or not block:
            waiting.append(line)
        else:
            block.below.append(line)


def _is_amount(line: Line) -> bool:
    amounts, rest = take_amounts(levelled(line.text))
    return "quantity" in amounts and not rest.strip()


def _adjoins_callout(stack: list[Line], line: Line, heads: dict[Line, list[Block]]) -> bool:
    at = stack.index(line)
    return any(other in heads for other in stack[max(at - 1, 0) : at + 2])


def _look_along_row(
    line: Line, blocks: list[Block], lines: Lines, heads: dict[Line, list[Block]], used: set[Line]
) -> None:
    """In a list with no headings the mark is to the left, and a quantity may be to the right."""
    open_sides = {True, False}
    for other in lines.beside(line, _ROW_REACH):
        on_left = other.left < line.left
        if other in used or other in heads:
            open_sides.discard(on_left)
        if on_left not in open_sides:
            continue
        if on_left and not blocks[0].mark and (mark := mark_in(other.text)):
            blocks[0].mark = mark, other
            used.add(other)
            open_sides.discard(on_left)
        elif not on_left and gap_between(line, other) < 9 * line.size:
            blocks[-1].beside.append(other)


def _mark_on_right(block: Block, used: set[Line]) -> None:
    for other in block.beside:
        mark = None if other in used else mark_in(other.text)
        if mark and (mark.certain or mark.text == other.text) and not _SIZE.fullmatch(mark.text):
            block.mark = mark, other
            used.add(other)
            return


def _match_titles(blocks: list[Block], lines: Lines, used: set[Line]) -> None:
    """A title may stand on the far side of the mat's picture. Each must be the other's nearest."""
    if not blocks or len(blocks) > 200:
        return
    titles = {
        line: mark
        for line in lines.all
        if line not in used
        and len(line.text) < 60
        and (mark := mark_in(line.text))
        and (mark.certain or (mark.text == line.text and line.size > 1.15 * blocks[0].line.size))
    }
    # Only titles with a callout near them count; the title block has marks of its own.
    near = {_title_for(block, titles, side) for block in blocks for side in (1, -1)}
    titles = {line: mark for line, mark in titles.items() if line in near}
    for side in (1, -1):
        # All titles on a sheet are on one side, so the side that gives every block its own wins.
        pairs = {block: _title_for(block, titles, side) for block in blocks}
        chosen = [title for title in pairs.values() if title]
        if len(set(chosen)) == len(chosen) == min(len(blocks), len(titles)):
            for block, title in pairs.items():
                if title:
                    block.mark, block.far_mark = (titles[title], title), True
                    block.beside.append(title)
                    used.add(title)
            return


def _title_for(block: Block, titles: dict[Line, Mark], side: int) -> Line | None:
    line, style = block.line, readable(block.text)

    def reach(title: Line) -> int:
        # A callout with no sheet size has no picture, unless a mat's title is centred on it.
        centred = abs(title.left + title.right - line.left - line.right) < line.size
        pictured = style is None or style.length or (centred and titles[title].certain)
        return _TITLE_REACH if pictured else 6

    near = [
        title
        for title in titles
        if 0 < side * (title.level - line.level) < reach(title) * max(line.size, title.size)
        and title.left < line.right + 3 * line.size
        and line.left < title.right + 3 * line.size
    ]
    return min(near, key=lambda title: gap_between(line, title), default=None)
