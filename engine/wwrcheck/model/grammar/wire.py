"""Wire sizes: W and D numbers, their metric forms, and steel wire gauges; and bar sizes."""

import re

from wwrcheck.model.notation import plain, quoted
from wwrcheck.model.style import BARS, CalloutError, Wire

# Steel wire gauge: the W size of its diameter. Tables differ on 8 and 2; the smaller is first.
GAUGES: dict[int, tuple[float, ...]] = {
    0: (7.4,),
    1: (6.3,),
    2: (5.4, 5.5),
    3: (4.7,),
    4: (4.0,),
    5: (3.4,),
    6: (2.9,),
    7: (2.5,),
    8: (2.0, 2.1),
    9: (1.7,),
    10: (1.4,),
    11: (1.1,),
    12: (0.9,),
    13: (0.7,),
    14: (0.5,),
    16: (0.3,),
}
SIZE = r"(?:[0-9]{1,3}(?:\.[0-9]{1,3}|,[0-9](?![0-9\"'X]|\.[0-9])|,[0-9](?=X ?M?[WD]))?|\.[0-9])"
SIZE += r"(?![0-9]|\.[0-9])"
GAUGE_WORD = r"(?:GA(?:U?GE)?|GUAGE|G)(?![A-WYZ0-9])\.?"
_LARGEST = 100

_LETTERED = re.compile(rf"(M?[WD])[ -]?({SIZE})")
_GAUGE = re.compile(rf"(?:#|NO\.? ?)?([0-9]{{1,2}})[ -]?{GAUGE_WORD}|GAU?GE ([0-9]{{1,2}})")


def lettered(letter: str, size: str) -> Wire:
    make = Wire.metric if letter.startswith("M") else Wire
    wire = make(letter.endswith("D"), float(size.replace(",", ".")))
    if not 0.1 <= wire.size <= _LARGEST:
        raise CalloutError(f"{letter}{size} is not a wire size")
    return wire


def gauge(number: int) -> Wire:
    if number not in GAUGES:
        raise CalloutError(f"{number} is not a wire gauge of welded wire")
    return Wire(False, GAUGES[number][0])


def gauge_note(number: int) -> str | None:
    smaller, *larger = GAUGES[number]
    if not larger:
        return None
    return f"Gauge {number} is read as W{smaller}, the smaller of W{smaller} and W{larger[0]}."


def parse_wire(text: str) -> Wire:
    """Reads one wire size: `D20`, `w2.9`, `MW18.7` or `10 ga`."""
    words = plain(text[:100])
    if found := _LETTERED.fullmatch(words):
        return lettered(*found.groups())
    if found := _GAUGE.fullmatch(words):
        return gauge(int(found[1] or found[2]))
    raise CalloutError(f"{quoted(text)} is not a wire size such as W2.9, D20 or 10 gauge")


def parse_bar(text: str) -> int:
    found = re.fullmatch(r"(?:#|NO\.?)? ?([0-9]{1,2})(?: BARS?)?", plain(text[:100]))
    if not found or int(found[1]) not in BARS:
        raise CalloutError(f"{quoted(text)} is not a bar size from #3 to #18")
    return int(found[1])
