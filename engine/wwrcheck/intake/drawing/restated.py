"""Notes that only describe the wires of a mat on their sheet."""

import re
from collections.abc import Iterable

from wwrcheck.calc.geometry import geometry
from wwrcheck.intake import accounting
from wwrcheck.intake.drawing.patterns import compiled_later
from wwrcheck.model.callout import parse_wire
from wwrcheck.model.notation import DECIMAL, LENGTH, inches
from wwrcheck.model.style import DIRECTIONS, CalloutError, Direction, Style

# `(6) D31 VERTICALS SPACED AT 4" OC`, `D8 NON-STRUCTURAL WIRES`.
_WIRES = compiled_later(
    rf"(?:\((?P<count>[0-9]{{1,3}})\) ?)?(?<![A-Z0-9./-])(?P<wire>M?[WD]{DECIMAL})(?![A-Z0-9/])"
    rf"(?:(?: [A-Z-]+){{0,3}}?,? ?(?:@|\bAT\b) ?(?P<spacing>{LENGTH}))?"
)
# Words that make them other wires than the mat's, or change the mat.
_OTHER_WIRES = re.compile(
    r"\b(?:ADD\w*|EXTRA|LOOSE|ALSO|SECOND|DOUBLE\w*|LAYERS?|BUNDLED?|OMIT\w*|REMOVE\w*|DELETE\w*"
    r"|SUBSTITUT\w+|REPLAC\w+|INSTEAD|LIEU|CHANGE\w*|REVISE\w*|USE|PROVIDE|MAY|EXCEPT|ONLY|NOT|NO"
    r"|DOWELS?|TIES?|SPLICE|LAP)\b"
)
# In in²/ft: half of the last digit of an area that is given to two places.
AREA_ROUNDING = 0.005001


def restates_wires(note: str, styles: Iterable[Style]) -> bool:
    """Whether all its sizes, spacings and counts are one mat's. `note` is in capitals."""
    named = list(_WIRES().finditer(note))
    if not named or _OTHER_WIRES.search(note):
        return False
    if accounting.topic(_WIRES().sub(" ", note), near_mat=True):
        return False
    return any(all(_is_of(style, found) for found in named) for style in styles)


def _is_of(style: Style, found: re.Match[str]) -> bool:
    spacing, count = found["spacing"] or "", int(found["count"] or 0)
    return any(has_wires(style, way, found["wire"], spacing, count) for way in DIRECTIONS)


def has_wires(style: Style, way: Direction, size: str, spacing: str, count: int) -> bool:
    """An empty spacing, or a count of 0, is one that is not stated."""
    own = style.wires(way)
    try:
        if own.wire != parse_wire(size):
            return False
    except CalloutError:
        return False
    spaces = (
        {own.spacing, *(space for _, space in own.spacing_list.runs)}
        if own.spacing_list
        else {own.spacing}
    )
    if spacing and inches(spacing) not in spaces:
        return False
    return not count or getattr(geometry(style), way).count in (None, count)


def has_area(size: str, spacing: str, area: float) -> bool:
    """Whether these wires give this area for each foot."""
    try:
        return abs(12 * parse_wire(size).area - area * inches(spacing)) <= AREA_ROUNDING * inches(
            spacing
        )
    except CalloutError:
        return False
