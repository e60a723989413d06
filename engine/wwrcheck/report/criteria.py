"""The engineer's notes and requirements as they were read, so that a reviewer can check them."""

from typing import Any

from wwrcheck.model.numbers import show
from wwrcheck.model.report import Report
from wwrcheck.report import words
from wwrcheck.report.scope import Section

# A note's name in the package: its label, and the unit of its number.
_NOTES = {
    "code": ("Code", ""),
    "sdc": ("Seismic design category", ""),
    "method": ("WWR is allowed as", ""),
    "bar_grade": ("Yield strength of the bars", "ksi"),
    "wwr_grade": ("Minimum yield strength of WWR", "ksi"),
    "deformed_grade": ("Minimum yield strength of deformed WWR", "ksi"),
    "coating": ("Coating", ""),
    "deformed_only": ("Deformed wire only", ""),
    "sheets_only": ("Flat sheets only", ""),
    "identical_curtailment": ("Identical curtailment", ""),
    "no_over_steeling": ("Over-steeling forbidden", ""),
    "min_spacing": ("Minimum wire spacing", "in"),
    "max_spacing": ("Maximum wire spacing", "in"),
    "min_lap": ("Minimum lap", "in"),
    "lap_spaces": ("Lap, in wire spaces", ""),
    "lap_extra": ("Lap added to those spaces", "in"),
    "min_end_lap": ("Minimum end lap", "in"),
    "end_lap_spaces": ("End lap, in wire spaces", ""),
    "end_lap_extra": ("End lap added to those spaces", "in"),
    "min_side_lap": ("Minimum side lap", "in"),
    "side_lap_spaces": ("Side lap, in wire spaces", ""),
    "side_lap_extra": ("Side lap added to those spaces", "in"),
    "lap_by_wire": ("Spaces for plain wire, minimum lap for deformed", ""),
    "lap_schedule": ("Lap schedule", "in"),
    "refined_laps": ("Calculated laps accepted", ""),
    "largest_replaced_bar": ("Largest bar that WWR may replace", ""),
    "excluded": ("No substitution in", ""),
}
_MEMBER = {
    "thickness": ("{} thick", "in"),
    "fc": ("f'c {}", "psi"),
    "cover": ("cover {}", "in"),
}


def sections(report: Report) -> list[Section]:
    notes: list[tuple[str, ...]] = [
        (label, _value(report.notes[name], unit, report.metric))
        for name, (label, unit) in _NOTES.items()
        if report.notes.get(name) not in (None, [])
    ]
    requirements = [_requirement(row, report.metric) for row in report.requirements]
    found = [
        Section("Notes in force", ("Note", "Value"), notes),
        Section("Requirements", ("Requirement", "Member", "Calls for", "Mats"), requirements),
    ]
    return [section for section in found if section.rows]


def _requirement(row: dict[str, Any], metric: bool) -> tuple[str, ...]:
    member = [words.choice(row["member"])] if row.get("member") else []
    member += [
        wording.format(_value(row[name], unit, metric))
        for name, (wording, unit) in _MEMBER.items()
        if row.get(name) is not None
    ]
    mats = words.listed(row.get("mats", ())) or ("Elsewhere" if row.get("elsewhere") else "None")
    name = words.place(row["id"], row.get("location"))
    return name, ", ".join(member), row.get("specified") or "", mats


def _value(value: Any, unit: str, metric: bool) -> str:
    if isinstance(value, list | tuple):
        return "; ".join(_value(item, unit, metric) for item in value)
    if isinstance(value, dict) and "up_to" in value:
        return f"{_value(value['lap'], unit, metric)} up to {value['up_to']}"
    if isinstance(value, dict):
        return ", ".join(words.choice(item) for item in value.values() if item)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return show(value, unit, metric=metric)
    return words.choice(value)
