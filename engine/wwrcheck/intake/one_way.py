"""Wires that are given for one direction only, such as `D22 @ 4`: half of a style."""

import re

from wwrcheck.intake.sighting import readable
from wwrcheck.model import notation
from wwrcheck.model.callout import parse_wire
from wwrcheck.model.notation import LENGTH, plain

# `D22 @ 4" o.c.`
SPACED_WIRE = re.compile(
    rf"(M?[WD] ?[0-9.]+)(?: WIRES?)? ?(?:@|AT) ?({LENGTH})(?: ?(?:O[./]?C\b\.?|C/C|ON CENTER))?"
)


def directions_with(style: str, written: str) -> list[str]:
    """Which of a style's directions have these wires: `D22 @ 4`, or `(3) D20`."""
    text, mat = plain(written), readable(style)
    call = SPACED_WIRE.search(text) or re.search(r"(M?[WD] ?[0-9.]+)()", text)
    if not mat or not call:
        return []
    try:
        wire, spacing = parse_wire(call[1]), notation.spacing(call[2]) if call[2] else None
    except ValueError:
        return []
    both = (("line", mat.line), ("cross", mat.cross))
    return [side for side, way in both if way.wire == wire and spacing in (None, way.spacing)]
