"""Turns the laps that were read into a lap for a requirement, or into the job's lap schedule."""

from typing import Any

from wwrcheck.intake.engineer.found import Called, Found, LapColumn, Note
from wwrcheck.intake.engineer.values import wires_of
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.source import Source

LAP_FIELDS = ("min_lap", "lap_spaces", "lap_extra")
EDGE_FIELDS = {
    "": LAP_FIELDS,
    "end": ("min_end_lap", "end_lap_spaces", "end_lap_extra"),
    "side": ("min_side_lap", "side_lap_spaces", "side_lap_extra"),
}
"""The project's fields for the lap of all edges of a sheet, and for that of only some."""

# The largest deformed wire that is no larger than each bar.
_WIRE_OF_BAR = {"#3": "D11", "#4": "D20", "#5": "D31", "#6": "D44"}


def put_lap(clause: list[Note], called: list[Called]) -> bool:
    """Gives one clause's lap to each requirement that it fits. False if there is none."""
    first = clause[0]
    applied = False
    for each in called:
        specified = each.values.get("specified")
        # Only deformed wire takes the place of bars.
        wires = wires_of(specified) or {"deformed"}
        if not specified or not first.speaks_of(each) or first.wire not in ("", *wires):
            continue
        if (length := _least_lap(clause, specified)) > each.values.get("lap", 0):
            each.put("lap", length, first.source)
        applied |= length > 0
    return applied


def _least_lap(clause: list[Note], specified: str) -> float:
    """A requirement has one `lap`, so it is the shorter of the ends' and the sides'."""
    lengths = []
    for edge in {note.edge for note in clause}:
        lap = {note.field: note.value for note in clause if note.edge == edge}
        space = _closest_space(specified) if "lap_spaces" in lap else None
        by_spaces = lap["lap_spaces"] * space + lap.get("lap_extra", 0) if space else 0
        lengths.append(float(max(by_spaces, lap.get("min_lap", 0))))
    return min(lengths)


def _closest_space(specified: str) -> float | None:
    """One `lap` holds for both directions, so it counts the closer spacing."""
    styles = [call.steel.style for call in parse_reinforcement(specified).calls]
    spaces = [way.spacing for style in styles if style for way in (style.line, style.cross)]
    return min((space for space in spaces if isinstance(space, int | float)), default=None)


def lap_schedule(found: Found, called: list[Called]) -> tuple[list[dict[str, Any]], Source] | None:
    """From a table of wires, or from the bars' table where the notes point WWR to it."""
    as_bars = [note for note in found.notes if note.field == "laps_as_bars"]
    columns = [column for column in found.lap_columns if not column.of_bars]
    if not columns and as_bars:
        columns = found.lap_columns
    others = _for_the_concrete([column for column in columns if not column.top], found, called)
    if len({column.laps for column in others}) != 1:
        if columns:
            why = "has no one column for this job's concrete; give lap_schedule to check it"
            found.show(columns[0].source, "lap table", why)
        return None
    column = others[0]
    if any(each.top for each in columns):
        found.assumptions.append(
            f"The lap table ({column.source}) is read for other than top bars."
        )
    wires = dict(pair for note in as_bars for pair in note.value) or _WIRE_OF_BAR
    laps = [
        {"up_to": wires.get(size, size), "lap": lap}
        for size, lap in column.laps
        if size in wires or not column.of_bars
    ]
    return laps, column.source


def _for_the_concrete(
    columns: list[LapColumn], found: Found, called: list[Called]
) -> list[LapColumn]:
    """For each of the job's strengths, the columns of the greatest that does not exceed it."""
    tabled = {column.fc for column in columns if column.fc}
    strengths = {each.values["fc"] for each in called if "fc" in each.values}
    strengths = strengths or {entry.value for entry in found.by_member if entry.field == "fc"}
    if len(tabled) < 2 or not strengths:
        return columns
    chosen = {max((fc for fc in tabled if fc <= own), default=0) for own in strengths}
    return [] if 0 in chosen else [column for column in columns if column.fc in chosen]
