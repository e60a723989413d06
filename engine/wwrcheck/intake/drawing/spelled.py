"""Wires that are called out one direction at a time, on leaders or in a block of labels."""

import re
from dataclasses import dataclass, field
from heapq import nsmallest
from math import dist

from wwrcheck.intake.drawing import layouts
from wwrcheck.intake.drawing.details import Detail
from wwrcheck.intake.drawing.page import Line, Lines, around
from wwrcheck.intake.sighting import readable, sightings
from wwrcheck.model.callout import parse_wire
from wwrcheck.model.notation import DECIMAL, LENGTH, digits, inches, plain
from wwrcheck.model.notation import spacing as spacing_of
from wwrcheck.model.style import CalloutError, Style

HINT = re.compile(r"[WD] ?[0-9]|SPACING|SPA?C?G?\.? ?[:=]")

_WAY = r"(?:LINE|LONG(?:ITUDINAL|IT)?|L\.?W|CROSS|TRANS(?:VERSE|V)?|[CT]\.?W)\b\.?"
_SIZE = rf"M?[WD] ?{DECIMAL}"
_CENTERS = r"(?: ?(?:O[./]? ?C\b\.?|C/C|CTRS\.?))?"
# `LINE WIRES: D8 @ 4" O.C.`, `(21) D12 @ 12" TRANS.`, `CROSS WIRE SIZE: D4`, `16 - D30 WIRES`.
_WIRES = re.compile(
    rf"(?:(?P<lead>{_WAY})(?: WIRES?)?(?: SIZE)?[ :=-]{{1,3}})?"
    rf"(?:\((?P<count>[0-9]{{1,3}})\) ?-? ?|(?P<number>[0-9]{{1,3}}) ?- ?)?"
    rf"(?<![A-Z0-9./])(?P<wire>{_SIZE})(?![A-Z0-9/]| ?X ?[WD0-9]+(?![0-9]*['\"]))"
    rf"(?: ?X ?{LENGTH}(?: LONG(?! WIRE))?)?(?: (?P<middle>{_WAY}))?(?P<named> WIRES?)?"
    rf"(?:,? ?(?:@|AT) ?(?P<spacing>{LENGTH}){_CENTERS})?"
    rf"(?(lead)|(?:[ ,(-]{{1,3}}(?P<trail>{_WAY}|E\.?W\b\.?|EACH WAY)(?: WIRES?)?(?! ?[:=])\)?)?)"
)
# `LINE WIRE SPACING: 6"`; after a wire's size, `SPACING: 6"` is enough.
_SPACING = re.compile(
    rf"(?:(?P<lead>{_WAY})(?: WIRES?)? )?(?:SPACING|SPA?C?G?\.?) ?[:=]? ?(?P<spacing>{LENGTH})"
    rf"(?! ?X){_CENTERS}"
)
# `SPACING: 4x12` and `WIRE: D8/D4`.
_BOTH = re.compile(
    rf"(?:(?:WIRE )?SPACINGS?|GRID) ?[:=] ?(?P<spacing>{LENGTH}) ?X ?(?P<spacing2>{LENGTH})"
    rf"|(?:WIRES?|WIRE SIZES?) ?[:=] ?(?P<wire>{_SIZE}) ?[X/] ?(?P<wire2>{_SIZE})"
)
_FILLER = re.compile(r"(?:[\W_]|\b(?:TYP|TYPICAL|AND|X|BY)\b)*")
# No welding machine makes a sheet wider than this, in inches.
_WIDEST = 13 * 12
_NEAREST = 3
_ANY_SPACING = 1


@dataclass(slots=True, eq=False)
class Wires:
    """What the sheet says of the wires in one direction."""

    lines: list[Line]
    way: str = ""
    """`line` or `cross`, where it is said."""
    wire: str = ""
    spacing: str = ""
    count: int = 0

    @property
    def spread(self) -> float:
        return (self.count - 1) * inches(self.spacing) if self.count else 0


@dataclass(slots=True)
class _Labels:
    """The wires named on one sheet. A later line of a block may complete an earlier one."""

    found: list[Wires] = field(default_factory=list)
    blocks: dict[Line, list[Wires]] = field(default_factory=dict)

    def read(self, line: Line, lines: Lines) -> None:
        said, rest = _said_in(line)
        if not said or not _FILLER.fullmatch(rest):
            return
        earlier = [*(o for o in lines.beside(line, 12) if o.left < line.left)][:1]
        earlier += filter(None, [lines.next_to(line, up=True)])
        block = next((self.blocks[other] for other in earlier if other in self.blocks), [])
        self.blocks[line] = block
        for part in said:
            if not _complete(block, part):
                block.append(part)
                self.found.append(part)


def find_wires(frames: dict[int, Lines], callouts: list[Detail]) -> list[Wires]:
    labels, taken = _Labels(), {detail.line for detail in callouts}
    for lines in frames.values():
        for line in lines.all:
            if 2 < len(line.text) < 90 and line not in taken and HINT.search(line.text.upper()):
                labels.read(line, lines)
    return [wires for wires in labels.found if wires.wire]


def _said_in(line: Line) -> tuple[list[Wires], str]:
    said: list[Wires] = []

    def both(found: re.Match[str]) -> str:
        for way, suffix in (("line", ""), ("cross", "2")):
            said.append(Wires([line], way, found[f"wire{suffix}"] or ""))
            said[-1].spacing = found[f"spacing{suffix}"] or ""
        return ""

    def wires(found: re.Match[str]) -> str:
        way, count = found["lead"] or found["middle"] or found["trail"], found["count"]
        if not (way or count or found["spacing"] or found["named"] or found["number"]):
            return found[0]
        for each in _ways(way or ""):
            number = int(count or found["number"] or 0)
            said.append(Wires([line], each, found["wire"], found["spacing"] or "", number))
        return ""

    def spacing(found: re.Match[str]) -> str:
        said.append(Wires([line], _ways(found["lead"] or "")[0], spacing=found["spacing"]))
        return ""

    return said, _SPACING.sub(spacing, _WIRES.sub(wires, _BOTH.sub(both, plain(line.text))))


def _ways(word: str) -> tuple[str, ...]:
    if word.startswith("E"):
        return "line", "cross"
    return ("line" if word.startswith("L") else "cross" if word else "",)


def _complete(block: list[Wires], part: Wires) -> bool:
    for known in reversed(block):
        clash = (known.wire and part.wire) or (known.spacing and part.spacing)
        if not clash and part.way in ("", known.way):
            known.wire, known.spacing = known.wire or part.wire, known.spacing or part.spacing
            known.lines += part.lines
            return True
    return False


def repeats(wires: Wires, callouts: list[Detail]) -> bool:
    """Whether a label agrees with a callout near it."""
    at = _middle(wires.lines[0])
    near = nsmallest(_NEAREST, callouts, key=lambda detail: dist(at, _middle(detail.line)))
    return any((style := _mesh(detail.text)) and _agrees(wires, style) for detail in near)


def _mesh(callout: str) -> Style | None:
    """Its wires and spacings alone. A variable spacing is given as `_ANY_SPACING`."""
    seen = sightings(callout)
    head = plain(callout[: seen[0].end] if seen else callout)
    return readable(re.sub(r"V(?:[12]|AR[A-Z.]*)?", str(_ANY_SPACING), head))


def _middle(line: Line) -> tuple[float, float]:
    left, bottom, right, top = around(word.box for word in line.words)
    return (left + right) / 2, (bottom + top) / 2


def _agrees(wires: Wires, style: Style) -> bool:
    try:
        wire = parse_wire(wires.wire)
    except CalloutError:
        return False
    return any(
        wires.way in ("", way)
        and own.wire == wire
        and (not wires.spacing or own.spacing in (_ANY_SPACING, inches(wires.spacing)))
        for way, own in (("line", style.line), ("cross", style.cross))
    )


def join_directions(found: list[Wires]) -> list[tuple[Wires, Wires]]:
    """The line wires and cross wires that go together."""
    whole = [wires for wires in found if wires.spacing]
    _tell_directions([wires for wires in whole if not wires.way])
    along, across = ([w for w in whole if w.way == way] for way in ("line", "cross"))
    pairs = [(a, b) for a in along[:500] for b in across if a.lines[0] is b.lines[0]]
    paired = {wires for pair in pairs for wires in pair}
    turned = len({wires.lines[0].angle for wires in whole}) > 1
    firsts, seconds = (
        [
            layouts.spot(w, w.lines[0], turned, layouts.ACROSS_A_PICTURE)
            for w in way
            if w not in paired
        ]
        for way in (along, across)
    )
    for choice in layouts.choose(firsts, seconds):
        if choice.rival:
            break
        pairs += [(pair.first.item, pair.second.item) for pair in choice.layout.pairs]
    return pairs


def _tell_directions(unnamed: list[Wires]) -> None:
    """Line wires are spread over the width, which a machine limits; cross wires over the length."""
    if len(unnamed) == 2 and len({(w.wire, inches(w.spacing)) for w in unnamed}) == 1:
        unnamed[0].way, unnamed[1].way = "line", "cross"
        return
    for wires in unnamed:
        if wires.spread:
            wires.way = "cross" if wires.spread > _WIDEST else "line"


def as_callout(along: Wires, across: Wires) -> tuple[Detail, list[Line]]:
    """The detail, which stands at the first of its lines, and the other lines."""
    first, *others = sorted(dict.fromkeys(along.lines + across.lines), key=lambda line: -line.level)
    spacings = (digits(round(spacing_of(wires.spacing), 6)) for wires in (along, across))
    return Detail(first, f"{'x'.join(spacings)} {along.wire}/{across.wire}"), others
