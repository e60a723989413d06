"""Tells another trade's sheet, which may be bound into a submittal, and another trade's mesh."""

import re

from wwrcheck.intake import topics
from wwrcheck.intake.sighting import sightings

# A whole line: `FIRST FLOOR FINISH PLAN`, `ELECTRICAL DETAILS`, `DOOR SCHEDULE`, `SHEET A-101`.
_TITLE = re.compile(
    r"^(?!SEE|REFER)(?:[A-Z0-9&-]+ ){0,3}"
    r"(?:ARCHITECTURAL|ELECTRICAL|MECHANICAL|PLUMBING|HVAC|LIGHTING|POWER|FINISH|CEILING|ROOFING"
    r"|MASONRY|CMU|LANDSCAPE|PLANTING|DOOR|WINDOW|SPRINKLER|FIRE \w+|STEEL \w+|JOIST|MILLWORK"
    r"|ROOF|FRAMING|SITE|DEMOLITION|INTERIOR|EXTERIOR|FURNITURE|EQUIPMENT)"
    r"(?: [A-Z&]+)? (?:PLANS?|DETAILS|SCHEDULES?|SECTIONS|ELEVATIONS|LEGEND|DRAWINGS?)"
    r"(?: - .{1,30})?\s*$"
    r"|^(?:SHEET |DWG\.? )(?:NO\.? )?[AEMPL]-?[0-9](?:[0-9]{2}|\.[0-9]{1,2})\s*$",
    re.M,
)
_MAT = re.compile(
    r"\bMATS? [A-Z]{0,3}-?[0-9]+(?![0-9]| ?X)|\bMESH\b|\bWIRE (?:CO\b|PRODUCTS|INC\b)|\bPLACING\b"
)
_WHERE = re.compile(
    r"\b(?:AT|UNDER|NEAR|ALONG) (?:THE )?(?:FENCE|GUARD|SCREEN|RAILING|PARTITION)S?"
)
_CONCRETE_WORK = re.compile(r"\b(?:SLAB|SIDEWALK|FOOTING|PAD|TOPPING|(?:STAIR|PAN) INFILL)S?\b")
_FINISHES = re.compile(r"TERRAZZO|PLASTER|STUCCO|\bBED\b|RAIL")


def is_other_trades_sheet(text: str) -> bool:
    """It has such a title, and not a word about welded wire."""
    upper = text.upper()
    if "WWR" in upper or not _TITLE.search(upper):
        return False
    return not any(map(_speaks_of_wwr, upper.splitlines()))


def is_other_mesh(callout: str) -> bool:
    """For a fence or for plaster, and not `SIDEWALK AT FENCE` or `INFILL SLAB`."""
    upper = callout.upper()
    if not topics.OTHER_MESH.search(_WHERE.sub("", upper)):
        return False
    return not _CONCRETE_WORK.search(upper) or bool(_FINISHES.search(upper))


def _speaks_of_wwr(line: str) -> bool:
    if topics.OTHER_MESH.search(line):
        return False
    named = any(words.search(line) for words in (topics.NAMES_WWR, topics.WIRE_CALLOUT, _MAT))
    return named or any(seen.sure for seen in sightings(line))
