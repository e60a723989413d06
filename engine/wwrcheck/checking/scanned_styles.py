"""Tells whether a mat's stated weight, areas and counts prove that its style was read correctly."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from wwrcheck.calc.geometry import geometry
from wwrcheck.model.callout import parse_style
from wwrcheck.model.package import Mat
from wwrcheck.model.style import CalloutError, Style

FIGURES = ("weight", "line_area", "cross_area", "line_wires", "cross_wires")
_LONGEST = 160
_DIGITS = "0123456789"
_HALF = 0.505
"""Of a last digit: what rounding may add or take, with room for binary fractions."""
_CLOSES_WITHIN = 0.07
"""In inches: a sixteenth, and a little."""

_Stated = tuple[tuple[str, float], ...]
"""Columns of `FIGURES`, with their values."""


def agreeing_figures(mat: Mat) -> list[str]:
    """The columns that are the style's own figures, to their last digit."""
    stated = [(name, value) for name in FIGURES if (value := getattr(mat, name)) is not None]
    style = _parsed(mat.style or "") if stated else None
    return [name for name, value in stated if style and _agrees(style, ((name, value),))]


def is_proven(mat: Mat, figures: list[str]) -> bool:
    """True where no style that is one misread character away has those figures too.

    That a weight agrees is not enough: a light mat weighs the same with W2.5 as with W2.6.
    """
    stated = tuple((name, getattr(mat, name)) for name in figures)
    return bool(mat.style and stated and _is_proven(mat.style, stated))


@lru_cache(maxsize=8192)
def _is_proven(text: str, stated: _Stated) -> bool:
    """Kept, since a review is checked again at each answer."""
    style = _parsed(text)
    if not style or len(text) > _LONGEST:
        return False
    # No figure tells W from D, so a mat with one of each may have had one misread.
    if style.line.wire.deformed != style.cross.wire.deformed:
        return False
    # The end of a callout is easily lost, and a mat weighs much the same without its overhangs.
    opened = text.count("(")
    if opened and (style.end_overhangs is None or text.count(")") < opened):
        return False
    closes, even = _closes(style), _is_even(style)
    for misreadings in _misreadings(text):
        for other in filter(None, map(_parsed, misreadings)):
            if not _agrees(other, stated):
                break  # those after it are further off still
            # A slip that happens to make an irregular mat regular is too unlikely to count.
            if other != style and _closes(other) >= closes and _is_even(other) >= even:
                return False
    return True


def _parsed(text: str) -> Style | None:
    try:
        return replace(parse_style(text), notes=())
    except CalloutError:
        return None


def _agrees(style: Style, stated: _Stated) -> bool:
    shape = geometry(style)
    computed = {
        "weight": shape.weight,
        "line_area": shape.line.area_per_ft,
        "cross_area": shape.cross.area_per_ft,
        "line_wires": shape.line.count,
        "cross_wires": shape.cross.count,
    }
    return all(
        (own := computed[name]) is not None and abs(value - own) <= _HALF * _last_digit(name, value)
        for name, value in stated
    )


def _last_digit(name: str, value: float) -> float:
    decimals = len(f"{value:.3f}".rstrip("0").partition(".")[2])
    # An area of 0.30 is held as 0.3, and was not rounded to a tenth.
    return 10.0 ** -(max(decimals, 2) if name.endswith("area") else decimals)


def _closes(style: Style) -> bool:
    """The spaces add up to the width, and with the overhangs to the length."""
    shape, ends = geometry(style), style.end_overhangs
    between = shape.length - sum(ends) if shape.length and ends else None
    pairs = (shape.line.extent, shape.width), (shape.cross.extent, between)
    return all(abs(spaces - whole) < _CLOSES_WITHIN for spaces, whole in pairs if spaces and whole)


def _is_even(style: Style) -> bool:
    return len(set(style.side_overhangs or ())) < 2


def _misreadings(text: str) -> Iterator[list[str]]:
    """For each number, the texts in which it is larger, then those in which it is smaller.

    Each list starts with the nearest.
    """
    for number in re.finditer(r"[0-9]*\.?[0-9]+", text):
        before, after, own = text[: number.start()], text[number.end() :], float(number[0])
        slips = set(_slips(number[0]))
        if before.upper().endswith(("W", "D")) and "." not in number[0]:
            slips.add(f"{number[0]}.1")  # its tenths were lost
        values = {}
        for slip in sorted(slips):
            with suppress(ValueError):
                values[float(slip)] = slip
        yield [before + values[value] + after for value in sorted(values) if value > own]
        yield [before + values[value] + after for value in sorted(values)[::-1] if value < own]


def _slips(number: str) -> Iterator[str]:
    """The number with one digit changed, or with a digit or a point taken out or put in."""
    for at in range(len(number) + 1):
        before, after = number[:at], number[at:]
        yield from (before + other + after[1:] for other in ("", *_DIGITS) if after)
        # A lost second decimal, as in D14.75, is finer than wires are made.
        if "." not in before:
            yield from (before + other + after for other in f"{_DIGITS}.")
