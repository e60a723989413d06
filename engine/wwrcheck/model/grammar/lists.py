"""Variable spacing lists, such as `V2 = 12 OH, 3@68, 12 OH`, and the direction each belongs to."""

import re
from dataclasses import dataclass

from wwrcheck.model import notation
from wwrcheck.model.grammar.remainder import Remainder
from wwrcheck.model.grammar.sheet import SheetSize
from wwrcheck.model.notation import LENGTH, quoted
from wwrcheck.model.style import CalloutError, SpacingList
from wwrcheck.model.tolerances import DRAFTING_TOLERANCE

MAX_WIRES = 5000

LIST_START = re.compile(r"(?<![A-Z])(V[12]?) ?[=:] ?")
_OH = r"(?:O\.? ?H\.?|OVERHANGS?)(?![A-Z])"
# `26 @ 8"`, `30" OH`, `5 SPA. AT 6"`.
_ITEM = re.compile(
    rf"(?:\(?([0-9]{{1,12}})\)? ?(?:(?:EQ\.? )?(?:SPACES|SPCS?|SPA|SPS?)\.? ?)?(?:@|AT) ?)?"
    rf"({_OH} ?)?({LENGTH})(?: ?(?:({_OH})|\({_OH}\)())| ?O\.?C\.?(?![A-Z]))?"
)
_NEXT = re.compile(r" ?[,;+] ?(?=[0-9.(]|O\.?H)")


@dataclass(frozen=True, slots=True)
class _Item:
    count: int | None
    space: float
    overhang: bool


Listed = dict[str, tuple[_Item, ...]]


def take_lists(rest: Remainder) -> Listed:
    lists: Listed = {}
    for start in LIST_START.finditer(rest.text):
        name, at, items = start[1], start.end(), []
        while True:
            found = _ITEM.match(rest.text, at)
            if not found:
                raise CalloutError(f"the list {name} cannot be read at {quoted(rest.text[at:])}")
            count, before, space, after, bracketed = found.groups()
            marked = bool(before or after) or bracketed is not None
            length = notation.inches(space) if marked else notation.spacing(space)
            items.append(_Item(int(count) if count else None, length, marked))
            at = found.end()
            if not (comma := _NEXT.match(rest.text, at)):
                break
            at = comma.end()
        tail = rest.text[at:]
        if not items[-1].overhang and re.match(
            r" ?[0-9@X*/-]|[A-Z]| ?,(?! ?(?:V|\||[A-Z]{4}))", tail
        ):
            raise CalloutError(f"the list {name} cannot be read at {quoted(found[0] + tail)}")
        if lists.setdefault(name, tuple(items)) != tuple(items):
            raise CalloutError(f"there are two different lists named {name}")
        rest.strike(start.start(), at)
    return lists


def assign(
    lists: Listed, labels: tuple[str | None, str | None], size: SheetSize
) -> tuple[SpacingList | None, SpacingList | None]:
    """The line wires' list and the cross wires'. `labels` holds the designation's V names."""
    names = list(labels)
    if labels == ("V", "V") and "V" not in lists:
        names = ["V1", "V2"]
    spare = [name for name in lists if name not in names]
    for side, name in enumerate(names):
        if name and name not in lists:
            if len(spare) != 1 or "V" not in (name, spare[0]):
                raise CalloutError(f"the spacing list {name} is missing")
            names[side] = spare.pop()
    for name in spare:
        names[_side_for(name, lists[name], names, size)] = name
    line, cross = (
        _spacing_list(name, lists[name], _extent(size, side)) if name else None
        for side, name in enumerate(names)
    )
    return line, cross


def _side_for(name: str, items: tuple[_Item, ...], names: list[str | None], size: SheetSize) -> int:
    """For a list that the designation does not name."""
    free = [side for side in (0, 1) if names[side] is None]
    if name != "V":
        free = [side for side in free if name == f"V{side + 1}"]
    elif len(free) == 2:
        free = _sides_closed(name, items, size)
    if len(free) != 1:
        raise CalloutError(
            f"the list {name} does not show which wires it spaces; "
            "write V1 or V2 in place of that spacing"
        )
    return free[0]


def _extent(size: SheetSize, side: int) -> float | None:
    if side == 0:
        return size.width
    if size.length is None or size.end_overhangs is None:
        return None
    return size.length - sum(size.end_overhangs)


def _sides_closed(name: str, items: tuple[_Item, ...], size: SheetSize) -> list[int]:
    closed, alike = [], []
    for side, overhangs in enumerate((size.side_overhangs, size.end_overhangs)):
        listed = _spacing_list(name, items, _extent(size, side))
        total = sum(count * space for count, space in listed.runs)
        if side:
            total += sum(listed.overhangs or overhangs or ())
        dimension = size.length if side else size.width
        if dimension is not None and abs(total - dimension) <= DRAFTING_TOLERANCE:
            closed.append(side)
        if overhangs and overhangs == listed.overhangs:
            alike.append(side)
    # A list that closes neither is a slip, and its overhangs may still show where it belongs.
    return closed if len(closed) == 1 else alike


def _spacing_list(name: str, items: tuple[_Item, ...], extent: float | None) -> SpacingList:
    first, last = items[0], items[-1]
    marked = first.overhang or last.overhang
    ends_single = len(items) > 2 and first.count is None and last.count is None
    if any(item.overhang for item in items[1:-1]) or (marked and not ends_single):
        raise CalloutError(f"the list {name} must be an overhang, the spaces, and an overhang")
    total = sum((item.count or 1) * item.space for item in items)
    all_spaces = not marked and extent is not None and abs(total - extent) <= DRAFTING_TOLERANCE
    overhangs = None
    if ends_single and not all_spaces:
        overhangs, items = (first.space, last.space), items[1:-1]
    return SpacingList(_runs(name, items), overhangs)


def _runs(name: str, items: tuple[_Item, ...]) -> tuple[tuple[int, float], ...]:
    runs = tuple((1 if item.count is None else item.count, item.space) for item in items)
    if any(count == 0 or space < 0.01 for count, space in runs):
        raise CalloutError(f"the list {name} has a count or a space of zero")
    if sum(count for count, _ in runs) >= MAX_WIRES:
        raise CalloutError(f"the list {name} has more than {MAX_WIRES:,} wires")
    return runs
