"""The arithmetic that confirms a certificate's scanned values.

That two figures agree is not enough. A figure is confirmed only where the next one up and the next
one down would not agree, so that even its last digit is pinned. Each function returns what the
value agrees with, or nothing.
"""

import re
from statistics import fmean

from wwrcheck.intake.certificates import values
from wwrcheck.intake.certificates.cells import Entry
from wwrcheck.intake.certificates.values import STRESSES, Figure
from wwrcheck.model.notation import MM_PER_INCH
from wwrcheck.model.style import Wire

_SIZE_STEP = 0.1
_HALF = 0.505
"""Of a last digit: what rounding may add or take, with room for binary fractions."""
_ROUNDED_TO = (100, 10, 5)
_ENOUGH_TO_SHOW_ROUNDING = 4
_NOMINAL = re.compile(r"\bNOM", re.I)


def wire_proof(wire: Wire, entries: list[Entry]) -> str:
    """A measured diameter proves nothing, since its tolerance spans several sizes."""
    for entry in entries:
        label = entry.label
        # Deformed wire has no diameter to measure, so the one that is given is nominal.
        nominal = _NOMINAL.search(label.text) or label.name == "area" or wire.deformed
        if nominal and not label.measured and is_size_of(wire, entry):
            return f"the {label.name} beside it"
    return ""


def is_size_of(wire: Wire, entry: Entry) -> bool:
    """Whether an area or a diameter fits this size, and neither size a tenth away."""
    try:
        [figure, *_] = values.figures(entry)
    except ValueError:
        return False
    name = entry.label.name
    metric = "MM" in f"{entry.label.text} {entry.cell.text}".upper()
    scale = MM_PER_INCH ** (2 if name == "area" else 1) if metric else 1
    fits = [
        abs(getattr(Wire(False, size), name) * scale - figure.value) <= _HALF * figure.step
        for size in (max(wire.size - _SIZE_STEP, 0), wire.size, wire.size + _SIZE_STEP)
    ]
    return fits == [False, True, False]


def strength_proof(figure: Figure, restated: list[Figure], on_the_page: list[Figure]) -> str:
    """`on_the_page` are all of its strengths, which show what the mill rounds them to."""
    if figure.unit not in STRESSES:
        return ""
    ksi = values.ksi(figure)
    step = _rounding(figure, [each for each in on_the_page if each.unit == figure.unit])
    step *= ksi / figure.value
    for other in restated:
        if other.unit in STRESSES:
            other_ksi = values.ksi(other)
            slack = other.step * other_ksi / other.value / 2
            # Both may be rounded from one finer reading, so the next figure must lie beyond both.
            if abs(ksi - other_ksi) <= min(2 * _HALF * slack, _HALF * step - slack):
                return "the same strength in another unit"
    return ""


def mean_proof(singles: list[Figure], means: list[Figure]) -> str:
    if len(singles) < 2:
        return ""
    mean = fmean(figure.value for figure in singles)
    shift = max(_rounding(singles[0], singles), min(each.step for each in singles)) / len(singles)
    for stated in means:
        fits = [abs(mean + way * shift - stated.value) <= _HALF * stated.step for way in (-1, 0, 1)]
        if fits == [False, True, False]:
            return "the stated average"
    return ""


def _rounding(figure: Figure, alike: list[Figure]) -> float:
    """Four figures that all end in 00 were rounded to hundreds."""
    shown = _ROUNDED_TO if len({each.value for each in alike}) >= _ENOUGH_TO_SHOW_ROUNDING else ()
    steps = (step for step in shown if not any(each.value % step for each in alike))
    return next(steps, figure.step)
