"""Reads one cell of a certificate. ValueError says why a cell cannot be read."""

import re
from dataclasses import dataclass

from wwrcheck.intake.certificates.cells import FAILED, NOTHING, PASSED, Entry
from wwrcheck.intake.certificates.labels import LIMIT_FIGURE, label_of, unit_in
from wwrcheck.intake.sighting import readable, sightings
from wwrcheck.model import units
from wwrcheck.model.callout import parse_wire
from wwrcheck.model.notation import quoted
from wwrcheck.model.style import Wire

FORCES = ("LB", "KIP", "KIPS", "N", "KN")
STRESSES = ("PSI", "KSI", "MPA")
STRENGTH = re.compile(r"(?<![\w.,-])(?:[4-9][0-9]|1[0-4][0-9]),[0-9]{2}0(?![\w-])")
"""A figure such as 86,200, which on a certificate can be little else than psi."""

# `86,200`, `86 200`, `86.2`, `594,5` or `.433`, and not the 370 of `A370`.
_NUMBER = re.compile(
    r"(?<![\w.,])(?:[0-9]{1,3}(?:(?:, ?| )[0-9]{3})+(?:\.[0-9]+)?|[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)"
    r"(?![0-9])"
)
_BESIDE_A_FIGURE = re.compile(
    r"[\s%*,;/()\[\].:=–-]|\b(?:AND|TO|ACTUAL|AVG|AVERAGE|SQ|IN2?|MM2?)\b|²"
)
_WIRE = re.compile(r"(?<![A-Z0-9])M?[WD][ -]?[0-9]+(?:[.,][0-9]+)?|[0-9]+ ?GA\w*", re.I)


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
    text = LIMIT_FIGURE.sub(" ", entry.cell.text.upper())
    # What follows `52% in 10 in.` is the gauge length.
    text = re.sub(r"(?<=%) ?\(?(?:IN|OVER|AT|@) .*", "", text)
    found = list(_NUMBER.finditer(text))
    rest = _BESIDE_A_FIGURE.sub("", PASSED.sub("", _without_units(_NUMBER.sub(" ", text))))
    if rest and not FAILED.fullmatch(rest):
        raise ValueError(f"{quoted(entry.cell.text)} is not a number")
    headed = [unit_in(word) for word in re.split(r"[ (\[]", entry.label.text) if unit_in(word)]
    results = []
    for index, number in enumerate(found):
        end = found[index + 1].start() if index + 1 < len(found) else len(text)
        paired = headed[index] if 0 < index < len(headed) else entry.label.unit
        unit = unit_in(text[number.end() : end]) or paired or unit_in(text)
        results.append(_figure(number[0], unit))
    return results


def _without_units(text: str) -> str:
    return re.sub(r"N/MM[2²]?|[A-Z]+", lambda word: "" if unit_in(word[0]) else word[0], text)


def _figure(text: str, unit: str) -> Figure:
    text = text.replace(" ", "")
    # No wire is tested to a thousandth of a psi or a pound, so `86.200` has thousands.
    marks = "[.,]" if unit in ("PSI", "LB", "N") else ","
    if re.fullmatch(rf"[1-9][0-9]{{0,2}}{marks}[0-9]{{3}}(?:\.[0-9]+)?", text):
        text = re.sub(marks, "", text, count=1)
    whole, _, decimals = text.replace(",", ".").partition(".")
    return Figure(float(f"{whole}.{decimals}0"), unit, 10.0 ** -len(decimals))


def ksi(figure: Figure, page_unit: str) -> float:
    """`page_unit` serves where the size of a bare number does not show its unit."""
    unit = figure.unit or (page_unit if 200 < figure.value <= 1000 else "")
    return round(units.STEEL_STRENGTH.read(f"{figure.value:f}".rstrip("0") + "0 " + unit), 3)


def pounds(figure: Figure) -> float:
    if not figure.unit and figure.value < 100:
        raise ValueError(f"{figure.value:g} has no unit, and is too small for pounds")
    return round(units.FORCE.read(f"{figure.value:.4f} {figure.unit}"), 1)


def verdict(entry: Entry) -> str | None:
    """None where the cell gives only the requirement, or the angle of the bend."""
    text = re.sub(r"^(?:180|90)\S* ?(?:DEG\w*\.?)?[ ,-]*", "", entry.cell.text.upper())
    if FAILED.match(text) or re.search(r"\bFAIL", text):
        return "fail"
    if PASSED.match(text):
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
