"""What the drawings call for: `#5 @ 12" O.C.`, `(7) #6 EW B`, `D24 @ 8`, a style, or an area."""

import re

from wwrcheck.model import notation
from wwrcheck.model.grammar import material, wire
from wwrcheck.model.grammar.designation import read_style
from wwrcheck.model.grammar.remainder import Remainder
from wwrcheck.model.notation import DECIMAL, FOOT, LENGTH, NUMBER, quoted
from wwrcheck.model.style import CalloutError, Specified
from wwrcheck.model.units import AREA_PER_FOOT

_BAR = r"(?:#|NO\.?|NUMBER) ?([0-9]{1,2})(?![0-9]|\.[0-9])"
_CALL = re.compile(
    r"(?<![0-9.])(?:(?:\( ?([0-9]{1,4}) ?\)|([0-9]{1,4}))[ X-]{0,3})?"
    rf"(?:{_BAR}|(?<![A-Z])(M?[WD]) ?({wire.SIZE}))"
    rf"(?: ?X ?(?={NUMBER} ?{FOOT}){LENGTH})?"
    rf"(?:[A-Z .,'&()|]{{0,40}}?(?:@|\bAT\b|\bSPACED\b|\bON\b) ?(?:±|\+/-)? ?({LENGTH})"
    rf"|[ ,-]{{1,3}}({LENGTH})(?= ?(?:O[./]?C|ON CENT|C/C)))?"
)
_AREA = re.compile(
    rf"(?:AS ?= ?)?({DECIMAL} ?(?:IN|SQ|MM|CM).{{1,16}}?(?:FT|FOOT|M)\b\.?)([^0-9]*)"
)
_GRID = re.compile(
    rf"[0-9\"V] ?(?:X|BY) ?(?:V|{NUMBER}(?! ?{FOOT}))|[0-9] ?/ ?[0-9]+[ -]|^[0-9]+[/-][0-9]"
)
_FOREIGN = re.compile(r"(?<![A-Z0-9])(?:[1-5][05]M|[THNYØΦ⌀] ?[0-9]{1,2})(?![A-Z0-9])")
_EXAMPLES = "such as #5 @ 12, (7) #6, D24 @ 8, 6x6 W2.9/W2.9 or 0.36 in2/ft"


def read_specified(callout: str) -> Specified:
    rest = Remainder(callout)
    material.take_standard(rest)
    grade = material.take_grade(rest)
    text = rest.text.strip("| ,")
    if area := _AREA.fullmatch(re.sub(r"^([0-9]),", r"\1.", text)):
        return Specified(area_per_ft=_area(area[1]), grade=grade)
    if re.fullmatch(r"[0-2]?[.,][0-9]{1,9}", text):
        return Specified(area_per_ft=_area(text), grade=grade)
    calls = list(_CALL.finditer(rest.text))
    spaced = any(call[6] or call[7] for call in calls)
    if not spaced or len(calls) > 1 or calls[0][4]:
        try:
            style = read_style(callout)
        except CalloutError as error:
            if _GRID.search(text) and not spaced:
                raise CalloutError(f"{quoted(callout)}: {error}") from None
        else:
            if spaced and not style.line.spacing_list and not style.cross.spacing_list:
                raise CalloutError(f"{quoted(callout)} holds more than one callout")
            return Specified(style=style, grade=grade)
    if not calls:
        if foreign := _FOREIGN.search(text):
            raise CalloutError(f"{foreign[0]} is a bar size from another country's system")
        raise CalloutError(f"{quoted(callout)} is not reinforcement {_EXAMPLES}")
    if len(calls) > 1:
        raise CalloutError(f"{quoted(callout)} holds more than one callout; give one for each use")
    rest.strike(*calls[0].span())
    for piece in rest.pieces():
        if re.search(r"[0-9@]|\b(?:ALT|BUNDLE|DOUBLE|DBL|PAIR|TWO|TWIN)", piece):
            raise CalloutError(f"{quoted(piece)} in {quoted(callout)} cannot be read")
    return _bars_or_wires(calls[0], callout, grade)


def _area(text: str) -> float:
    try:
        area = AREA_PER_FOOT.read(text)
    except ValueError as error:
        raise CalloutError(str(error)) from None
    if not area:
        raise CalloutError("the specified area is zero")
    return area


def _bars_or_wires(call: re.Match[str], callout: str, grade: float | None) -> Specified:
    bracketed, leading, bar, letter, size, at, on_centre = call.groups()
    count = int(bracketed or leading) if bracketed or leading else None
    written = at or on_centre
    spacing = notation.spacing(written) if written else None
    if re.search(r"\b(?:ALT|BUNDLE|DOUBLE|DBL|PAIR)", call[0]):
        raise CalloutError(f"{quoted(callout)} does not give one bar at one spacing")
    if count is None and spacing is None:
        raise CalloutError(f"{quoted(callout)} gives neither a spacing nor a count")
    if count == 0 or (spacing is not None and spacing < 0.25):
        raise CalloutError(f"{quoted(callout)} has a count or a spacing of zero")
    if spacing and spacing > 96:
        raise CalloutError(f"{quoted(callout)}: write the spacing's unit if it is millimetres")
    if written and notation.is_metric(written) and (bar == "10" or letter == "D"):
        raise CalloutError(f"{quoted(callout)} has two readings: a metric bar or a US size")
    if bar:
        return Specified(bar=wire.parse_bar(f"#{bar}"), count=count, spacing=spacing, grade=grade)
    return Specified(wire=wire.lettered(letter, size), count=count, spacing=spacing, grade=grade)
