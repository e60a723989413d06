"""The heart of a callout: two spacings and two wire sizes, in one notation or several."""

import re
from dataclasses import dataclass, field

from wwrcheck.model import notation
from wwrcheck.model.grammar import wire
from wwrcheck.model.grammar.remainder import Remainder
from wwrcheck.model.grammar.sheet import SheetSize, take_designated
from wwrcheck.model.grammar.wire import GAUGE_WORD, GAUGES, SIZE
from wwrcheck.model.notation import INCH, METRIC, NUMBER
from wwrcheck.model.style import CalloutError, Wire

Pair = tuple[str, str]

START = r"(?<![0-9.])(?<![0-9]/)(?<![0-9],)(?<!['#])(?<!'-)"
_NO_UNIT = r"(?![0-9]|\.[0-9]| ?(?:[\"'%@]|(?:FT|FEET|FOOT|IN|INCH|INCHES|[MC]?M|LBS?)(?![A-WYZ])))"
_SPACING = rf"(?:V(?:[12]|AR(?:IES|IABLE|\.)?)?|{NUMBER}(?:[ -]?{INCH}| ?{METRIC})?)"
_FILLER = (
    r"W\.? ?W\.? ?[FMR]|WELDED|WIRES?|MESH|FABRIC|STEEL|REINFORC(?:ING|EMENT)|PLAIN|SMOOTH|DEFORMED"
    r"|GRID|SPACING|OPENINGS?|O\.?C|WITH|SIZE|GALV(?:ANI[SZ]ED)?|EPOXY|COATED|CONCRETE|REMESH|X|BY"
)
_GAP = rf"(?:[ ,:;./(\[_*-]|{_FILLER}){{0,24}}"
# The spacings, just before the wires: `6X6-`, `4 BY 12`.
_BEFORE = re.compile(
    rf"{START}(?<![A-Z]{{4}})(?<![^A-Z][WD])(?<!^[WD])(?:({_SPACING}) ?(?:X|BY|\*) ?({_SPACING})"
    rf"|(?<![A-Z]-)([0-9]{{1,2}})[/-]([0-9]{{1,2}})|(?<![A-Z]-)([23468])(\5)(?= ?[/-])){_GAP}$"
)
_LETTER = r"(?:(?<![A-Z])|(?<=[0-9\" ]X)|(?<=BY)|(?<=[0-9]MM)|(?<=XV))(M?[WD])[ -]?"
# `W2.9XW2.9`, `D20/D8`, `W4/4`.
_LETTERED = re.compile(
    rf"{_LETTER}({SIZE})(?!\"|')(?:(?: ?(?:X|BY|[/*,-]) ?| )?(M?[WD])[ -]?({SIZE})"
    rf"| ?(X|/) ?({SIZE}){_NO_UNIT})?"
)
_G = r"([0-9]{1,2})(?![0-9]|\.[0-9])"
_NAME = r"(?:#|(?<![A-Z])(?:NO\.?|NUMBER|GAU?GE|GA\.?|CAL(?:IBRE|\.)?)) ?"
# In `6x6 gauge 10` the word belongs to the number after it.
_GAUGE_LAST = rf"{GAUGE_WORD}(?!\.? [0-9]{{1,2}}(?:$|[/,;)]| (?:WW|MESH|WIRE)))"
# `10/10 6X6`.
_GAUGES_FIRST = re.compile(
    rf"(?<![0-9./-]){_G}/{_G}(?=[ ,]+(?:WW[FMR] )?[0-9]+\"? ?X ?[0-9]+(?![0-9]| ?['/]))"
)
# `10/10 GA`, `6 GAUGE`.
_NAMED_GAUGES = re.compile(
    rf"(?<![0-9.]){_G}(?:[ -]?{GAUGE_WORD})?(?:/|-| / | ?X ?){_G}[ -]?{_GAUGE_LAST}"
    rf"|(?<![0-9.])(?:#|NO\.? ?)?{_G}[ -]?{_GAUGE_LAST}()"
    rf"|{_NAME}{_G}(?: ?[/X-] ?(?:{_NAME})?{_G})?{_NO_UNIT}(?! (?:AT|BARS?|REBARS?)\b)"
)
# `10/10`, `6-6`.
_BARE_GAUGES = re.compile(
    rf"(?<![0-9.])(?=({_G}(?:( ?[/X-] ?| ){_G})?){_NO_UNIT}"
    r"(?! ?[/X] ?[0-9]{1,2}(?![0-9])(?! ?['X])))"
)
# Only the stock sizes, which are always plain wire, may go without their letter.
_STOCK = r"(1\.4|2\.[019]|4\.0)"
_UNLETTERED = re.compile(rf"(?<![0-9.]){_STOCK} ?[/X] ?{_STOCK}{_NO_UNIT}")
_OLD_SPACING = "(12|16|[23468])"
_OLD_GAUGE = "(1[0-4]|[0-9])"
# `66-1010`, `44-66`.
_RUN_TOGETHER = re.compile(
    rf"(?<![0-9.A-Z/-]){_OLD_SPACING} ?{_OLD_SPACING}(?: ?[/-] ?| |(?=1010)){_OLD_GAUGE}"
    rf"([ X/-]?){_OLD_GAUGE}(?![0-9A-Z]|[./-][0-9])"
)
_RUN_GAUGES = re.compile(r"(?<![0-9.])(10|[2468])(\1)(?![0-9.])" + _NO_UNIT)


@dataclass(frozen=True, slots=True)
class Sizes:
    written: str
    wires: tuple[Wire, Wire]
    gauges: tuple[int, int] | None = None
    metric: bool = False


@dataclass(slots=True)
class Mesh:
    """Every spacing pair and size pair in a callout, the surest notation first."""

    spacings: list[tuple[Pair, Sizes]] = field(default_factory=list)
    sizes: list[Sizes] = field(default_factory=list)
    sheets: list[SheetSize] = field(default_factory=list)

    def keep(self, rest: Remainder, sizes: Sizes, start: int, end: int) -> None:
        """Takes a pair of sizes, with the spacings before it and the sheet's size after it."""
        if len(self.sizes) > 8:
            raise CalloutError("it holds several styles; give one for each mat")
        self.sizes.append(sizes)
        if before := _spacings_before(rest.text, start):
            self.spacings.append((before[0], sizes))
            start = before[1]
        rest.strike(start, end)
        if before and (sheet := take_designated(rest, end)):
            self.sheets.append(sheet)


def take_mesh(rest: Remainder) -> Mesh:
    mesh = Mesh()
    for found in _lettered(rest):
        sizes, end = _lettered_sizes(found)
        mesh.keep(rest, sizes, found.start(), end)
    for found in _UNLETTERED.finditer(rest.text):
        wires = wire.lettered("W", found[1]), wire.lettered("W", found[2])
        if not mesh.sizes:
            rest.notes.append(f"{found[0]} has no letters, and is read as plain (W) wire.")
        mesh.keep(rest, Sizes(found[0], wires), *found.span())
    for found in rest.take(_RUN_TOGETHER):
        if not found[4] and found[3] + found[5] in ("10", "11", "12", "13", "14", "16"):
            raise CalloutError(f"{found[0]} has two readings: one gauge or two")
        mesh.sizes.append(gauged(found[0], int(found[3]), int(found[5])))
        mesh.spacings.append(((found[1], found[2]), mesh.sizes[-1]))
    _take_named_gauges(rest, mesh)
    _take_unnamed_gauges(rest, mesh)
    return mesh


def _take_named_gauges(rest: Remainder, mesh: Mesh) -> None:
    at = 0
    while named := _NAMED_GAUGES.search(rest.text, at):
        numbers = [int(number) for number in named.groups() if number]
        at = named.start() + 1
        # In `6x6x10 ga` the `6x10` is the second spacing and the only gauge.
        chained = named[1] and re.search(r"[0-9\"] ?X ?$", rest.text[: named.start()][-4:])
        if not chained or _spacings_before(rest.text, named.start()):
            mesh.keep(rest, gauged(named[0], numbers[0], numbers[-1]), *named.span())
            at = named.end()


def _take_unnamed_gauges(rest: Remainder, mesh: Mesh) -> None:
    for found in _RUN_GAUGES.finditer(rest.text):
        if re.search(r"[0-9\"] ?- ?$", rest.text[: found.start()][-4:]) and not mesh.sizes:
            mesh.keep(rest, gauged(found[0], int(found[1]), int(found[2])), *found.span())
    if not mesh.sizes and (first := _GAUGES_FIRST.search(rest.text)):
        mesh.keep(rest, gauged(first[0], int(first[1]), int(first[2])), *first.span())
    if bare := _bare_gauges(rest.text, alone=not mesh.sizes):
        mesh.keep(rest, *bare)


def gauged(written: str, line: int, cross: int) -> Sizes:
    if re.search(r"(?<![0-9])00", written):
        raise CalloutError(f"{written}: write a wire heavier than gauge 0 by its W size")
    return Sizes(written, (wire.gauge(line), wire.gauge(cross)), (line, cross))


def _spacings_before(text: str, at: int) -> tuple[Pair, int] | None:
    found = _BEFORE.search(text, max(0, at - 100), at)
    if not found:
        return None
    # In `6x6 10/10 W1.4` the pair next to the size is the gauges.
    earlier = None if found[1] else _BEFORE.search(text, max(0, at - 100), found.start())
    if earlier and earlier[1]:
        return None
    line, cross = (spacing for spacing in found.groups() if spacing)
    return (line, cross), found.start()


def _lettered(rest: Remainder) -> list[re.Match[str]]:
    """Leaves out a mark or a sheet number, such as the W-1 of `W-1: 6x6 D8/D8`."""
    every = list(_LETTERED.finditer(rest.text))
    if len(every) > 20:
        raise CalloutError("it holds several styles; give one for each mat")
    spaced = [found for found in every if _spacings_before(rest.text, found.start())]

    def is_mark(found: re.Match[str]) -> bool:
        if found in spaced or found[3] or "." in found[0]:
            return False
        leads = bool(spaced) and found.start() < spaced[0].start() and not found[6]
        return leads or "-" in found[0]

    return [found for found in every if not is_mark(found)]


def _lettered_sizes(found: re.Match[str]) -> tuple[Sizes, int]:
    letter, size, other_letter, other_size, joint, unlettered = found.groups()
    line = wire.lettered(letter, size)
    if unlettered and not (joint == "/" or unlettered == size or "." in unlettered):
        raise CalloutError(
            f"{found[0]} could be a steel shape, or two wire sizes with a letter missing"
        )
    cross = wire.lettered(other_letter or letter, other_size or unlettered or size)
    return Sizes(found[0], (line, cross), metric=letter.startswith("M")), found.end()


def _bare_gauges(text: str, alone: bool) -> tuple[Sizes, int, int] | None:
    """`10/10`, `10x10` or `10` with nothing to name it a gauge but its place after a spacing."""
    readings: list[tuple[int, Sizes, int, int]] = []
    for found in _BARE_GAUGES.finditer(text):
        if len(readings) > 20:
            raise CalloutError("it holds several styles; give one for each mat")
        if _may_be_gauges(found, alone):
            written, first, joint, second = found.groups()
            strength = 0 if not second else 2 if "/" in joint else 1
            sizes = gauged(written, int(first), int(second or first))
            readings.append((strength, sizes, found.start(), found.end(1)))
    if not readings:
        return None
    strongest = max(reading[0] for reading in readings)
    best = [reading for reading in readings if reading[0] == strongest]
    if len({reading[1].wires for reading in best}) > 1:
        raise CalloutError(f"it has two readings: {best[0][1].written} or {best[1][1].written}")
    return best[0][1:]


def _may_be_gauges(found: re.Match[str], alone: bool) -> bool:
    written, first, joint, second = found.groups()
    known = {int(first), int(second or first)} <= GAUGES.keys()
    if not known or not (before := _spacings_before(found.string, found.start())):
        return False
    (line, cross), start = before
    lead = found.string[start : found.start()].rstrip()[-1]
    if second:
        # After equal spacings, `5x10` is more likely the sheet in feet than two gauges.
        fits = int(first) == int(second) or "/" in joint or (line != cross and lead in "-/")
    else:
        fits = alone and lead in "X-"
    if not fits or _too_wide(line, cross):
        return False
    _check_not_a_thickness(written, lead)
    return True


def _check_not_a_thickness(written: str, lead: str) -> None:
    if re.fullmatch("1/[248]", written) or (lead == "X" and written in ("3/8", "5/16")):
        raise CalloutError(f"{written} could be two gauges or a thickness in inches")


def _too_wide(line: str, cross: str) -> bool:
    bare = notation.is_bare(line) and notation.is_bare(cross)
    return bare and 24 < max(notation.inches(line), notation.inches(cross)) < 50
