"""Reads one cell of a certificate. ValueError says why a cell cannot be read."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace

from wwrcheck.intake.certificates.cells import FAILED, NOTHING, PASSED, THOUSANDS, Entry
from wwrcheck.intake.certificates.labels import (
    LIMIT_FIGURE,
    STRENGTHS,
    UNIT,
    label_of,
    result_position,
    unit_in,
    units_in,
)
from wwrcheck.intake.sighting import readable, sightings
from wwrcheck.model import units
from wwrcheck.model.callout import parse_wire
from wwrcheck.model.notation import quoted
from wwrcheck.model.style import Wire

FORCES = ("LB", "KIP", "KIPS", "N", "KN", "KG")
STRESSES = ("PSI", "KSI", "MPA", "KG/MM2", "KG/CM2")
_MPA_IN = {"KG/MM2": 9.80665, "KG/CM2": 0.0980665}
_USUAL = {"PSI": (20_000, 200_000), "KSI": (20, 200), "MPA": (200, 1000)}
"""The strengths that wire can have, in each unit."""
_LEAST_POUNDS, _MOST_POUNDS = 20, 70_000
_MINIMUMS = {56, 60, 65, 70, 72.5, 75, 77.5, 80, 82.5, 85, 87.5, 90}
_MINIMUMS_MPA = {385, 415, 420, 450, 485, 500, 515, 533, 550, 568, 585, 603, 620}
STRENGTH = re.compile(r"(?<![\w.,-])(?:[4-9][0-9]|1[0-4][0-9]),[0-9]{2}0(?![\w-])")
"""A figure such as 86,200, which on a certificate can be little else than psi."""

REFUSED = re.compile(
    r"(?<!PASS/)(?<!PASS / )(?<!PASS OR )\b(?:FAIL(?:ED|S)?\b|REJECT(?:ED)?\b|NON-?CONFORMING"
    r"|(?:ON|QC|QA) HOLD|^HOLD$|NOT (?:MEET|CONFORM|COMPLY)|BELOW (?:THE )?(?:MIN|SPEC|REQ)"
    r"|OUT OF (?:SPEC|TOL))",
    re.I,
)
"""`Failed`, `does not meet` or `below minimum`; not the heading `Pass/Fail`, nor `Failure mode`."""

# `86,200`, `86 200`, `86.2`, `594,5` or `.433`, and not the 370 of `A370`.
_NUMBER = re.compile(
    rf"(?<![\w.,])(?:{THOUSANDS}(?:, ?| )[0-9]{{3}}(?:\.[0-9]+)?|"
    r"[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)"
    r"(?![0-9])"
)
_BESIDE_A_FIGURE = re.compile(
    r"[\s%*,;/()\[\].:=–-]|\b(?:AND|TO|ACTUAL|AVG|AVERAGE|SQ|IN2?|MM2?)\b|²"
)
# What follows the result in `5.2% in 10 in.`
_GAUGE_LENGTH = re.compile(r"(?<=%) ?\(?(?:IN|OVER|AT|@) .*")
# `(0.2% offset)`, `at 0.35% strain`, `0.5% EUL`
YIELD_METHOD = re.compile(r"(?:\bAT |@ ?)?(?<![0-9])0?\.[235][05]? ?%(?: ?[A-Z]{3,9}\b)?")
# `, and the` or `per ASTM A370`
_REST_OF_SENTENCE = re.compile(
    r"(?:,? (?:AND|THE|WITH|ITS|AN?|PER|OF (?:FOUR|4)|TESTS|ASTM [AE] ?[0-9]+M?)\b)+\.?$"
)
_BRACKETED = re.compile(r"[(\[] ?[0-9]")
_BOX = r"(?:(\[ ?X ?\]|[☒☑■])|\[ *\]|[☐□]) ?"
_TICKED = re.compile(rf"{_BOX}PASS\w* {_BOX}FAIL\w*")
"""`[X] Pass [ ] Fail`"""
# What a bend test is made with: `180°`, `4d`, `1.75 in.`
_BEND_SETUP = re.compile(r"^[0-9][0-9.]* ?(?:°|º|DEG\w*\.?|X? ?D\b|IN\b\.?|MM\b|\"|\b)[ ,/-]*")
_WIRE = re.compile(r"(?<![A-Z0-9])M?[WD][ -]?[0-9]+(?:[.,][0-9]+)?|[0-9]+ ?GA\w*", re.I)
# `D-Size` or `W No.`, over sizes that have no letter. `W or D size` does not tell.
_LETTER_IN_HEADING = re.compile(r"^(?:WIRE )?(M?[WD])[ -](?:SIZE|NO|NUMBER)")


@dataclass(frozen=True, slots=True)
class Figure:
    value: float
    unit: str
    step: float
    """The worth of its last digit."""


def is_blank(entry: Entry) -> bool:
    return bool(NOTHING.match(entry.cell.text)) and not re.search("[0-9]", entry.cell.text)


def figures(entry: Entry) -> list[Figure]:
    """Those that are results, each with the unit after it, or else its heading's."""
    text = _GAUGE_LENGTH.sub("", LIMIT_FIGURE.sub(" ", entry.cell.text.upper()))
    text = _REST_OF_SENTENCE.sub("", text)
    if entry.label.name == "yield":
        text = YIELD_METHOD.sub("", text)
    bare = UNIT.sub(lambda unit: " " * len(unit[0]), text)
    found = list(_NUMBER.finditer(bare))
    rest = _BESIDE_A_FIGURE.sub("", PASSED.sub("", _NUMBER.sub(" ", bare)))
    if rest and not FAILED.fullmatch(rest):
        raise ValueError(f"{quoted(entry.cell.text)} is not a number")
    headed = units_in(entry.label.text)
    results = []
    for index, number in enumerate(found):
        end = found[index + 1].start() if index + 1 < len(found) else len(text)
        paired = headed[index] if 0 < index < len(headed) else entry.label.unit
        own = unit_in(text[number.end() : end])
        figure = _figure(number[0], own or paired or unit_in(text))
        results.append(figure if own else _with_likely_unit(figure, entry, index))
    return _without_limit(results, entry, text)


def readable_figures(entries: Iterable[Entry]) -> list[Figure]:
    """Passes over a cell that cannot be read, which is doubted when its row is made."""
    found: list[Figure] = []
    for entry in entries:
        with suppress(ValueError):
            found += figures(entry)
    return found


def _with_likely_unit(figure: Figure, entry: Entry, index: int) -> Figure:
    """A strength's size shows its unit, where the heading names several or the cell gives two."""
    headed = set(units_in(entry.label.text))
    unsure = len(headed) > 1 or (not headed and (index or not figure.unit))
    if entry.label.name not in STRENGTHS or not unsure or figure.unit in FORCES:
        return figure
    for unit, (least, most) in _USUAL.items():
        if least <= figure.value <= most and (unit in headed or (not headed and index)):
            return replace(figure, unit=unit)
    return figure


def _without_limit(found: list[Figure], entry: Entry, text: str) -> list[Figure]:
    """A cell may give its limit too: under `Actual / Min`, or in brackets, as `72,100 (65,000)`."""
    if len(found) != 2 or not 0.3 < found[0].value / max(found[1].value, 1) < 3:
        return found
    if (position := result_position(entry.label.text)) is not None:
        return [found[position]]
    if not _BRACKETED.search(text):
        return found
    if entry.label.name in STRENGTHS and [is_a_minimum(each) for each in found] == [False, True]:
        return found[:1]
    raise ValueError(f"it is not clear which figure of {quoted(entry.cell.text)} is the result")


def is_a_minimum(figure: Figure) -> bool:
    """Whether it is exactly a figure that A1064 asks of some grade."""
    return figure.value in _MINIMUMS_MPA or {figure.value, figure.value / 1000} & _MINIMUMS != set()


def _figure(text: str, unit: str) -> Figure:
    text = text.replace(" ", "")
    # No wire is tested to a thousandth of a psi or a pound, so `86.200` has thousands.
    marks = "[.,]" if unit in ("PSI", "LB", "N") else ","
    if re.fullmatch(rf"[1-9][0-9]{{0,2}}{marks}[0-9]{{3}}(?:\.[0-9]+)?", text):
        text = re.sub(marks, "", text, count=1)
    whole, _, decimals = text.replace(",", ".").partition(".")
    return Figure(float(f"{whole}.{decimals}0"), unit, 10.0 ** -len(decimals))


def ksi(figure: Figure, page_unit: str = "") -> float:
    """`page_unit` serves where the size of a bare number does not show its unit."""
    least, most = _USUAL["MPA"]
    value, unit = figure.value, figure.unit or (page_unit if least < figure.value <= most else "")
    if unit in _MPA_IN:
        value, unit = value * _MPA_IN[unit], "MPA"
    read = units.STEEL_STRENGTH.read(f"{value:f}".rstrip("0").rstrip(".") + f" {unit}".rstrip())
    # The rules know a metric result by its exact value, and hold it to the metric grade.
    return read if unit == "MPA" else round(read, 3)


def pounds(figure: Figure) -> float:
    if not figure.unit and figure.value < 100:
        raise ValueError(f"{figure.value:g} has no unit, and is too small for pounds")
    load = round(units.FORCE.read(f"{figure.value:.4f} {figure.unit}"), 1)
    if not _LEAST_POUNDS <= load <= _MOST_POUNDS:
        raise ValueError(f"{load:,.0f} lb is no load that a wire or a weld breaks at")
    return load


def verdict(entry: Entry) -> str | None:
    """None where the cell gives only the requirement, or the angle of the bend."""
    text = _BEND_SETUP.sub("", entry.cell.text.upper())
    if "PASS" in text and "FAIL" in text:
        # A form prints both, and one is ticked. OCR cannot be trusted with a tick.
        ticked = _TICKED.fullmatch(text) if not entry.cell.words[0].scanned else None
        if not ticked or bool(ticked[1]) == bool(ticked[2]):
            raise ValueError(f"it is not clear which of {quoted(entry.cell.text)} is meant")
        return "pass" if ticked[1] else "fail"
    if FAILED.match(text) or "FAIL" in text.replace("NO FAIL", "") or text in ("U", "✗", "✘"):
        return "fail"
    if PASSED.match(text) or text == "S":
        return "pass"
    if not text or label_of(text).limit:
        return None
    raise ValueError(f"{quoted(entry.cell.text)} is neither a pass nor a failure")


def wire(entry: Entry) -> Wire | None:
    """None where the cell holds a whole style, or no size at all."""
    text = entry.cell.text
    if style_in(text) or not re.search("[0-9]", text):
        return None
    if entry.cell.words[0].scanned:
        text = re.sub(r"^[0O](?=[1-9])", "D", text)
    sizes = _WIRE.findall(text)
    if not sizes and "GA" in entry.label.text.upper():
        return parse_wire(f"{text} ga")
    if not sizes and (letter := _LETTER_IN_HEADING.search(entry.label.text.upper())):
        return parse_wire(f"{letter[1]}{text}")
    if len({size[0] for size in sizes}) < len(sizes) and len(set(sizes)) > 1:
        raise ValueError(f"{quoted(text)} names two wires for one result")
    return parse_wire(sizes[0] if sizes else text)


def style_in(text: str) -> str | None:
    """The callout in a product's description."""
    for sighting in sightings(text):
        for callout in (text[sighting.start :], text[sighting.start : sighting.end]):
            if readable(callout):
                return callout
    return None


def wire_in(text: str) -> Wire | None:
    """The one wire in a product's description, such as `Deformed wire D14.7`."""
    sizes = _WIRE.findall(text)
    try:
        return parse_wire(sizes[0]) if len(sizes) == 1 else None
    except ValueError:
        return None
