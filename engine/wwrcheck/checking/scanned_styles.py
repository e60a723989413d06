"""Tells whether a mat's stated weight, areas and counts prove that its style was read rightly."""

import re
from collections.abc import Iterator
from dataclasses import replace

from wwrcheck.calc.geometry import Geometry, geometry
from wwrcheck.model.callout import parse_style
from wwrcheck.model.package import Mat
from wwrcheck.model.style import CalloutError, Style

FIGURES = ("weight", "line_area", "cross_area", "line_wires", "cross_wires")
_LONGEST = 160
_DIGITS = "0123456789"
# Digits that a blot, a break or a coarse scan can turn into each other, by their strokes.
_ALIKE = ("0689", "3589", "568", "147", "127", "238", "49", "79")


def agreeing_figures(mat: Mat) -> list[str]:
    """The columns that are the style's own figures, to their last digit."""
    style = _parsed(mat.style or "")
    return [name for name in FIGURES if style and _agrees(mat, name, geometry(style))]


def is_proven(mat: Mat, figures: list[str]) -> bool:
    """True where no style that is one misread character away has those figures too.

    That a weight agrees is not enough: a light mat weighs the same with W2.5 as with W2.6.
    """
    style = _parsed(mat.style or "")
    if not (mat.style and style and figures) or len(mat.style) > _LONGEST:
        return False
    # The end of a callout is easily lost, and a mat weighs much the same without its overhangs.
    opened = mat.style.count("(")
    if opened and (style.end_overhangs is None or mat.style.count(")") < opened):
        return False
    closes, even = _closes(style), _is_even(style)
    for other in filter(None, map(_parsed, _misreadings(mat.style))):
        # A slip that happens to make an irregular mat regular is too unlikely to count.
        plausible = other != style and _closes(other) >= closes and _is_even(other) >= even
        if plausible and all(_agrees(mat, name, geometry(other)) for name in figures):
            return False
    return True


def _parsed(text: str) -> Style | None:
    try:
        return replace(parse_style(text), notes=())
    except CalloutError:
        return None


def _agrees(mat: Mat, name: str, shape: Geometry) -> bool:
    computed = {
        "weight": shape.weight,
        "line_area": shape.line.area_per_ft,
        "cross_area": shape.cross.area_per_ft,
        "line_wires": shape.line.count,
        "cross_wires": shape.cross.count,
    }[name]
    stated = getattr(mat, name)
    if stated is None or computed is None:
        return False
    decimals = len(f"{stated:.3f}".rstrip("0").partition(".")[2])
    # An area of 0.30 is held as 0.3, and was not rounded to a tenth.
    decimals = max(decimals, 2) if name.endswith("area") else decimals
    return bool(abs(stated - computed) <= 0.505 * 10.0**-decimals)


def _closes(style: Style) -> bool:
    """The spaces add up to the width, and with the overhangs to the length."""
    shape, ends = geometry(style), style.end_overhangs
    between = shape.length - sum(ends) if shape.length and ends else None
    pairs = (shape.line.extent, shape.width), (shape.cross.extent, between)
    return all(abs(spaces - whole) < 0.07 for spaces, whole in pairs if spaces and whole)


def _is_even(style: Style) -> bool:
    return len(set(style.side_overhangs or ())) < 2


def _alike(digit: str) -> set[str]:
    return {other for group in _ALIKE if digit in group for other in group}


def _misreadings(text: str) -> Iterator[str]:
    """The text with one digit changed to a similar one, or a digit or point taken out or put in."""
    for number in re.finditer(r"[0-9.]+", text):
        if text[: number.start()].upper().endswith(("W", "D")) and "." not in number[0]:
            yield f"{text[: number.end()]}.1{text[number.end() :]}"  # its tenths were lost
        for at in range(number.start(), number.end() + 1):
            before, after = text[:at], text[at:]
            if at < number.end():
                yield from (before + other + after[1:] for other in ("", *_alike(text[at])))
            # A lost second decimal, as in D14.75, is finer than wires are made.
            if "." not in text[number.start() : at]:
                yield from (before + other + after for other in f"{_DIGITS}.")
