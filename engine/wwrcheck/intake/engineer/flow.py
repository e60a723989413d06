"""Follows a list of notes from the foot of one column into the next, or onto the next sheet."""

from dataclasses import dataclass

from wwrcheck.intake.engineer.outline import marker_of
from wwrcheck.intake.engineer.passages import TextLine, is_title

# A note may have this many lines in its new column before the next note's number shows.
_LONGEST_TAIL = 15
_WIDEST_GUTTER = 25

Marker = tuple[str, int]
"""Its kind, and its place in its list."""


@dataclass(slots=True, eq=False)
class Column:
    lines: list[TextLine]
    title: str
    """Of the plan or detail that it is drawn in."""
    right: float
    top: float


def follow(columns: list[Column], earlier: list[Column]) -> list[Column]:
    """Adds each column that goes on from another to it, and returns the rest.

    `columns` are a sheet's, from left to right, and `earlier` those of the sheet before.
    """
    rest: list[Column] = []
    ending: dict[Marker, Column] = {}
    broken_off: Column | None = None
    for at, column in enumerate([*earlier, *columns]):
        fresh = at >= len(earlier)
        lead = _lead(column, ending, broken_off) if fresh else None
        if lead:
            lead.lines += column.lines
            lead.right, lead.top = column.right, column.top
        elif fresh:
            rest.append(column)
        whole = lead or column
        if markers := _markers(whole.lines):
            ending = {marker: each for marker, each in ending.items() if each is not whole}
            ending |= dict.fromkeys(dict(markers).items(), whole)
            broken_off = None if whole.lines[-1].text.endswith(".") else whole
    return rest


def _lead(column: Column, ending: dict[Marker, Column], broken_off: Column | None) -> Column | None:
    """The column whose last note has the number before this one's first, or is unfinished."""
    first = column.lines[0]
    markers = _markers(column.lines[:_LONGEST_TAIL])
    if markers and markers[0][1] > 1:
        return ending.get((markers[0][0], markers[0][1] - 1))
    headed = is_title(first.text) and (not column.lines[1:] or marker_of(column.lines[1].text))
    if not broken_off or marker_of(first.text) or headed:
        return None
    if first.source.page != broken_off.lines[-1].source.page:
        return broken_off if len(first.text) > 20 or first.text.endswith(".") else None
    beside = 0 < first.left - broken_off.right < _WIDEST_GUTTER * first.size
    return broken_off if beside and column.top > broken_off.top - 2 * first.size else None


def _markers(lines: list[TextLine]) -> list[Marker]:
    markers = []
    for line in lines:
        marker = marker_of(line.text)
        name = marker[0].strip("(). ") if marker else ""
        if marker and (name.isdecimal() or (len(name) == 1 and name.isalpha())):
            place = int(name) if name.isdecimal() else ord(name.upper()) - ord("A") + 1
            markers.append((str(marker.lastgroup), place))
    return markers
