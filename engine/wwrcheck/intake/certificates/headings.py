"""Gives each column of a table its heading, which may be wrapped, or shared with its neighbors."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise

from wwrcheck.intake.certificates.cells import Cell, Row, nearest, overlap
from wwrcheck.intake.certificates.labels import RESULTS, Label, label_of, names_nothing

_LONGEST = 7
"""Words in one line of a heading. More make a sentence."""
# `Test 1`, `#2 (lb)` or `Breaking load`
_SHEAR_COLUMN = re.compile(r"(?:^|[ #])[1-9](?: |$)|\bBREAK|\bLOAD\b", re.I)
_LOAD = re.compile(r"[0-9][0-9,.]{2}")
"""The start of `980`, `1,010` or `6.1`; not a row's number."""


@dataclass(slots=True, eq=False)
class _Stack:
    """The lines of one heading, from the top down."""

    cells: list[Cell]

    @property
    def label(self) -> Label:
        return label_of(" ".join(cell.text for cell in self.cells))

    @property
    def foot(self) -> Cell:
        return self.cells[-1]


def headings(rows: list[Row], columns: list[Cell]) -> list[Label]:
    """One label for each column. A column with no heading has an empty one."""
    rows = [
        [part for cell in row for part in _split(cell, columns) if len(part.words) <= _LONGEST]
        for row in rows
    ]
    # A row of limits may start with one cell across several columns, which heads none of them.
    rows[-1] = [c for c in rows[-1] if not (rows[1:] and _spans_as_a_limit(c, columns))]
    stacks = _stacks(rows, columns)
    cells = sorted((cell for row in rows for cell in row), key=lambda cell: cell.left)
    _share_groups(stacks, [cell for cell in cells if cell.label.name in RESULTS])
    labels = _with_roles(stacks, cells)
    if len(stacks) == len(columns):
        return labels
    found = [Label("")] * len(columns)
    # The best fits go last, so that the heading of an empty column displaces none.
    places = [nearest(stack.foot, columns) for stack in stacks]
    fits = [
        (overlap(stack.foot, columns[index]), index, label)
        for stack, index, label in zip(stacks, places, labels, strict=True)
    ]
    for fit, index, label in sorted(fits, key=lambda each: each[0]):
        if fit > -3 * columns[index].size:
            found[index] = label
    return _spread(found, stacks, columns)


def _spread(labels: list[Label], stacks: list[_Stack], columns: list[Cell]) -> list[Label]:
    """One heading, such as `Weld shear`, may serve several columns that have none of their own."""
    for index, column in enumerate(columns):
        over = (s for s in stacks if s.label.name in RESULTS and overlap(s.foot, column) > 0)
        if not labels[index].text and (stack := next(over, None)):
            labels[index] = stack.label
    steps = list(pairwise(range(len(labels))))
    for source, target in (*steps, *(step[::-1] for step in reversed(steps))):
        bare = not labels[target].text and _LOAD.match(columns[target].text)
        if bare and labels[source].name == "weld_shear":
            labels[target] = labels[source]
    return labels


def under_weld_shear(labels: list[Label], captions: list[Cell]) -> list[Label]:
    """Names the columns `Test 1`, `Load` or `Avg` of a table that is all of weld shears.

    Its caption says so, or else its first heading.
    """
    said = [label for label in (*(c.label for c in captions), labels[0]) if label.name in RESULTS]
    if not said or said[-1].name != "weld_shear" or any(each.name == "yield" for each in labels):
        return labels
    return [
        replace(label, name="weld_shear", unit=label.unit or said[-1].unit)
        if _holds_shears(label, first=not index)
        else label
        for index, label in enumerate(labels)
    ]


def _holds_shears(label: Label, first: bool) -> bool:
    if label.name:
        return label.name in ("tensile", "lot") and bool(_SHEAR_COLUMN.search(label.text))
    numbered = _SHEAR_COLUMN.search(label.text) and not first
    partial = label.limit or label.measured or label.average or label.unit
    return bool(partial or numbered) and names_nothing(label)


def _spans_as_a_limit(cell: Cell, columns: list[Cell]) -> bool:
    spanned = sum(overlap(cell, column) > 0 for column in columns)
    return cell.label.limit and not cell.label.name and spanned > 1


def _split(cell: Cell, columns: list[Cell]) -> Row:
    """Headings that nearly touch, such as `Yield Tensile`, go each to its own column."""
    groups: dict[int, Cell] = {}
    for word in cell.words:
        index = nearest(Cell.of([word]), columns)
        groups[index] = Cell.of([*groups[index].words, word] if index in groups else [word])
    parts = list(groups.values())
    names = [part.label.name for part in parts if part.label.name]
    repeats = len({part.text for part in parts}) < len(parts)
    numbered = all(part.text.isdecimal() for part in parts)
    over = all(overlap(part, columns[index]) > 0 for index, part in groups.items())
    return parts if parts[1:] and over and (names[1:] or repeats or numbered) else [cell]


def _stacks(rows: list[Row], columns: list[Cell]) -> list[_Stack]:
    stacks: list[_Stack] = []
    for row in reversed(rows):
        for cell in row:
            under = [s for s in stacks if any(overlap(cell, own) > 0 for own in s.cells)]
            if not (under := under or _astride(cell, stacks, columns)):
                stacks.append(_Stack([cell]))
            for stack in under:
                # A title over several whole headings, such as `Tensile test`, renames none.
                known = stack.label.name
                if not known or not cell.label.name or (not under[1:] and known not in RESULTS):
                    stack.cells.insert(0, cell)
    return sorted(stacks, key=lambda stack: stack.foot.left)


def _astride(cell: Cell, stacks: list[_Stack], columns: list[Cell]) -> list[_Stack]:
    """A short heading over two columns may touch neither of their own headings."""
    left = [s for s in stacks if s.foot.middle < cell.middle]
    right = [s for s in stacks if s.foot.middle > cell.middle]
    if not (left and right):
        return []
    pair = [max(left, key=lambda s: s.foot.middle), min(right, key=lambda s: s.foot.middle)]
    first, second = (nearest(stack.foot, columns) for stack in pair)
    below = all(stack.cells[0].level < cell.level - 0.7 * cell.size for stack in pair)
    return pair if below and second - first == 1 else []


def _share_groups(stacks: list[_Stack], groups: list[Cell]) -> None:
    """Gives `Weld shear` to each of `1 2 3 4` below it, though it stands over only some."""
    for group in groups:
        own = [index for index, stack in enumerate(stacks) if group in stack.cells[:-1]]
        if not own or any(label_of(stacks[index].foot.text).name for index in own):
            continue
        first, last = own[0], own[-1]
        flush = abs(group.left - stacks[first].foot.left) < 0.2 * group.size
        while last + 1 < len(stacks) and _is_orphan(stacks[last + 1], group):
            before = first > 0 and _is_orphan(stacks[first - 1], group)
            off_center = group.middle - (stacks[first].foot.middle + stacks[last].foot.middle) / 2
            if not (flush or before or off_center > group.size):
                break
            first, last = first - before, last + 1
        while first > 0 and _is_orphan(stacks[first - 1], group):
            first -= 1
        for stack in stacks[first : last + 1]:
            if group not in stack.cells:
                stack.cells.insert(0, group)


def _is_orphan(stack: _Stack, group: Cell) -> bool:
    """A heading such as `Min`, `MPa` or `#2`, which means nothing without the one above it."""
    label = stack.label
    partial = label.limit or label.measured or label.average or label.unit or label.side
    numbered = label.text[-1].isdigit()
    bare = not label.name and bool(partial or numbered) and names_nothing(label)
    return bare and stack.cells[0].level < group.level


def _with_roles(stacks: list[_Stack], cells: list[Cell]) -> list[Label]:
    """`Specified` and `Actual` may each stand over a yield and a tensile column."""
    labels = [stack.label for stack in stacks]
    counts = Counter(label.name for label in labels)
    roles = [c for c in cells if not c.label.name and (c.label.limit or c.label.measured)]
    # One such word alone is a title, unless it stands over the column, and is in its stack.
    roles = roles if roles[1:] else []
    sides = [c for c in cells if c.label.side and c.label.name in ("", "wire")]
    for index, (stack, label) in enumerate(zip(stacks, labels, strict=True)):
        above = [cell for cell in roles if cell.level > stack.cells[0].level]
        if counts[label.name] > 1 and above and not (label.limit or label.measured):
            role = _over(stack.foot, above).label
            label = replace(label, limit=role.limit, measured=role.measured)
        above = [cell for cell in sides if cell.level > stack.cells[0].level]
        if counts[label.name] > 1 and above and not label.side and label.name != "weld_shear":
            label = replace(label, side=_over(stack.foot, above).label.side)
        labels[index] = label
    return labels


def _over(cell: Cell, groups: list[Cell]) -> Cell:
    return groups[nearest(cell, groups)]
