"""Finds the steel in a `specified` text: `#5 @ 12`, `(7) #6`, `D24 @ 8`, a style, or an area."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from wwrcheck.model import notation
from wwrcheck.model.grammar import standard_form, wire
from wwrcheck.model.grammar.remainder import Remainder, unread_figures
from wwrcheck.model.notation import DECIMAL, FOOT, LENGTH, NUMBER, quoted
from wwrcheck.model.style import METRIC_BARS, CalloutError, Specified
from wwrcheck.model.units import AREA_PER_FOOT

_COUNT = r"(?:\( ?(?P<bracketed>[0-9]{1,4}) ?\)[ X-]{0,3}|(?P<count>[0-9]{1,4})(?![0-9])[ X-]{0,3})"
_BAR = r"(?:#|(?<![A-Z])(?:NO\.?|NUMBER)) ?(?P<bar>[0-9]{1,2})(?![0-9]|\.[0-9])"
_METRIC_BAR = rf"(?P<metric>{'|'.join(map(str, METRIC_BARS))})M(?![A-GI-Z])"
_WIRE = rf"(?<![A-Z/])(?P<letter>M?[WD]) ?(?P<size>{wire.SIZE})"
_AT = r"(?:@|\bAT\b|\bSPACED\b|\bON\b)(?: ?(?:MAX\.?|±|\+/-))? ?"
# `(7) #6H x 7'-6" LONG BOTT. @ 12`: a count, a bar or wire, a hook, a length, words, a spacing.
_BARS = re.compile(
    rf"(?<![0-9.])(?P<steel>{_COUNT}?(?:{_BAR}|{_METRIC_BAR}|{_WIRE})"
    r"(?P<hook>H(?![A-Z]))?(?:'?S(?![A-Z.&/]))?"
    rf"(?: ?X ?(?={NUMBER} ?{FOOT})(?P<length>{LENGTH})(?: (?:LG\.?|LONG\b(?! WAY)))?)?)"
    rf"(?:[A-Z .,'&()|/-]{{0,40}}?(?P<at>{_AT}(?P<spacing>{LENGTH})(?P<square> ?X ?(?P=spacing))?)"
    rf"|(?: (?:RE)?BARS?)?[ ,-]{{1,3}}(?P<centers>{LENGTH})(?= ?(?:O[./]?C|ON CENT|C/C)))?"
)
# `As = 0.36 sq. in. per ft`, `700 mm2/m`.
_AREA = re.compile(
    rf"(?:\bAS ?= ?)?(?<![0-9.])((?:[0-9],[0-9]{{1,2}}|{DECIMAL}) ?"
    r"(?:(?:IN|MM|CM)\.?\^?2|SQ(?:UARE|\.)? ?(?:IN(?:CH(?:ES)?)?|MM)\.?) ?(?:/|PER) ?"
    r"(?:L\.?F|FT|FOOT|M)\b\.?)"
)
_BARE_AREA = re.compile(r"^[| ,]*(?:AS ?= ?)?([0-2]?[.,][0-9]{1,9})(?=[| ,]*$| E)")
# The spacings of a style, `6x6` or `6" x 6"`, just before a wire size.
_AFTER_GRID = re.compile(r"[0-9\"V.] ?(?:X|BY) ?(?:[0-9V][0-9./]*\"?(?: ?IN\.?|MM)?[ ,:(-]*)?$")
_GRID = re.compile(
    rf"[0-9\"V.N] ?(?:X|BY) ?(?:V|{NUMBER}(?! ?{FOOT}))|[0-9] ?/ ?[0-9]+[ -]|^[0-9]+[/-][0-9]"
    r"|[0-9] ?[X/] ?M?[WD] ?[0-9]|^[0-9]{4,6}$"
)
_FOREIGN = re.compile(r"(?<![A-Z0-9])(?:[1-5][05]M|[THNYØΦ⌀] ?[0-9]{1,2})(?![A-Z0-9])")
# The same bars under their soft metric numbers. #10 is also a US bar, so it is left out.
_SOFT_METRIC = {"13": "4", "16": "5", "19": "6", "22": "7", "25": "8", "29": "9", "32": "10"}
_LEAST_MILLIMETERS = 50
_EXAMPLES = "such as #5 @ 12, (7) #6, D24 @ 8, 6x6 W2.9/W2.9 or 0.36 in2/ft"


class Found(NamedTuple):
    start: int
    end: int
    steel: Specified
    text: str
    hooked: bool = False
    length: float | None = None
    each_way: bool = False


def take_areas(rest: Remainder) -> Iterator[Found]:
    for found in (*rest.take(_AREA), *rest.take(_BARE_AREA)):
        try:
            area = AREA_PER_FOOT.read(found[1].replace(",", "."))
        except ValueError as error:
            raise CalloutError(str(error)) from None
        if not area:
            raise CalloutError("the specified area is zero")
        yield Found(*found.span(), Specified(area_per_ft=area), found[1].lower())


def take_bars(rest: Remainder, faults: list[str]) -> Iterator[Found]:
    """Bars and single wires. One that cannot be read stays in the text, and adds to `faults`."""
    for found in _BARS.finditer(text := rest.text):
        size_at = found.start("letter") if found["letter"] else found.start()
        spaced = found["spacing"] or found["centers"]
        if _AFTER_GRID.search(text[max(0, size_at - 24) : size_at]) or (
            found["letter"] and not spaced and re.match(r" ?[X/]", text[found.end() :])
        ):
            continue
        try:
            steel = _bars_or_wires(found)
        except CalloutError as error:
            faults.append(str(error))
            continue
        for part in ("steel", "at", "centers"):
            if found[part]:
                rest.strike(*found.span(part))
        yield Found(
            *found.span("steel"),
            steel,
            found["steel"] + (f" @ {spaced}" if spaced else ""),
            bool(found["hook"]),
            notation.inches(found["length"]) if found["length"] else None,
            bool(found["square"]),
        )


def _bars_or_wires(found: re.Match[str]) -> Specified:
    number = found["bracketed"] or found["count"]
    count, spacing = int(number) if number else None, _spacing(found)
    if count is None and spacing is None:
        raise CalloutError(f"{quoted(found[0])} gives neither a spacing nor a count")
    if count == 0:
        raise CalloutError(f"{quoted(found[0])} has a count of zero")
    if found["metric"]:
        return Specified(metric_bar=int(found["metric"]), count=count, spacing=spacing)
    if found["letter"]:
        size = wire.lettered(found["letter"], found["size"])
        return Specified(wire=size, count=count, spacing=spacing)
    bar = found["bar"]
    if notation.is_metric(_written_spacing(found)):
        bar = _SOFT_METRIC.get(bar, bar)
    return Specified(bar=wire.parse_bar(f"#{bar}"), count=count, spacing=spacing)


def _written_spacing(found: re.Match[str]) -> str:
    """With its unit, where a metric size shows that a bare figure is in millimeters."""
    written = found["spacing"] or found["centers"] or ""
    metric = found["metric"] or found["bar"] in _SOFT_METRIC or found["letter"] in ("MD", "MW")
    bare = metric and written and notation.is_bare(written)
    return f"{written}MM" if bare and notation.inches(written) >= _LEAST_MILLIMETERS else written


def _spacing(found: re.Match[str]) -> float | None:
    if not (written := _written_spacing(found)):
        return None
    try:
        spacing = notation.spacing(written)
    except ValueError as error:
        raise CalloutError(str(error)) from None
    if spacing < 0.25:
        raise CalloutError(f"{quoted(found[0])} has a spacing of zero")
    if spacing > 96:
        raise CalloutError(f"{quoted(found[0])}: write the spacing's unit if it is millimeters")
    if notation.is_metric(written) and (found["bar"] == "10" or found["letter"] == "D"):
        raise CalloutError(f"{quoted(found[0])} has two readings: a metric bar or a US size")
    return spacing


def has_grid(text: str) -> bool:
    return bool(_GRID.search(text))


def read_mesh(text: str) -> tuple[Specified, list[str]]:
    """A style, and the figures beside it that are no part of it."""
    style = standard_form.read_style(text)
    if style is None:
        from wwrcheck.model.grammar.designation import read_style

        style = read_style(text)
    return Specified(style=style), unread_figures(style)


def no_steel(callout: str) -> CalloutError:
    if foreign := _FOREIGN.search(notation.plain(callout)):
        return CalloutError(f"{foreign[0]} is a bar size from another country's system")
    return CalloutError(f"{quoted(callout)} is not reinforcement {_EXAMPLES}")
